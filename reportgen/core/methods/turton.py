"""Turton et al.: bare modules, each with its own material and pressure factors."""

import math
from dataclasses import dataclass
from functools import lru_cache

from reportgen.core.factors.job import Factors, Job
from reportgen.core.factors.rates import Rates
from reportgen.core.factors.tables import in_unit, table_source, warn_past_table
from reportgen.core.methods.method import (
    STANDING,
    CapitalRules,
    Method,
    ModuleFactor,
    OperatingRules,
    Purchase,
    labor_line,
    rate_line,
    standing_line,
)
from reportgen.core.sizing.vessels import LENGTH_TO_DIAMETER, diameter_holding, wall_factor
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import Catalog, Correlation
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Line, RowTotal, Share
from reportgen.model.settings import CapitalSettings

LOW_PRESSURE_SHELL = 5.0  # barg
_PRESSURE = "Pressure factor"
_LSM = "labor supervision maintenance"


@dataclass(frozen=True, slots=True)
class _Band:
    low: float
    high: float
    unit: str
    coefficients: tuple[float, ...]


def factors(job: Job) -> Factors:
    """Where the book puts the material in FBM, the ratio of two FBMs is the material factor."""
    sheet, form = job.sheet, job.correlation.factor_form
    material, conditions = job.material(), {"pressure": _pressure(job)}
    if form.endswith("FT") and (superheat := sheet.given("superheat")):
        conditions["superheat"] = _superheat_factor(sheet, superheat)
    if job.correlation.sizes[0].name == "ideal_power" and "driver" not in job.listed:
        message = f"Turton's cost for {sheet.tag} leaves out its drive, and the list has none."
        sheet.log.note("missing-drive", message, sheet.place, "Add a row for its motor, turbine or engine.")
    return Factors(material, conditions, _trays(job) if form.endswith("Fq") else {})


def _pressure(job: Job) -> float:
    table = job.correlation.pressure_table
    if table == "turton wall formula":
        return job.pressure(_wall)
    if table.endswith("fans") and job.sheet.item.pressure_factor is None:
        rise = job.sizer.take("pressure_rise", job.sheet)
        return _on_curve(job.sheet, table, _PRESSURE, rise) if rise else 1.0
    return job.pressure(_banded if table else None)


def _wall(job: Job, pressure: float) -> float:
    sheet = job.sheet
    has_own = job.sizer.family == "tower" or sheet.given("diameter") or sheet.given("length")
    diameter = job.sizer.take("diameter", sheet) if has_own else None
    if diameter is None:  # that of one unit, where a large vessel is split
        diameter = diameter_holding(job.unit_size, sheet.given("length_to_diameter") or LENGTH_TO_DIAMETER, sheet)
        if has_own:
            message = f"{sheet.tag} has no diameter, so its wall is worked out for a length of four diameters."
            sheet.log.note("assumed-input", message, sheet.place, "Give its diameter.")
    return wall_factor(_PRESSURE, pressure, diameter, sheet)


def _banded(job: Job, pressure: float) -> float:
    table = job.correlation.pressure_table
    if not _bands(job.sheet.catalog, table):
        table += ", tube side" if in_unit(job.shell_pressure, "barg") <= LOW_PRESSURE_SHELL else ", both sides"
    return _on_curve(job.sheet, table, _PRESSURE, pressure)


def _on_curve(sheet: Worksheet, table: str, label: str, value: float) -> float:
    """log10 F = C1 + C2 log10 x + C3 (log10 x)², in the band that holds x. Below the first, F is 1."""
    bands, source = _bands(sheet.catalog, table), table_source(sheet.catalog, table)
    unit, last = bands[-1].unit, bands[-1].high
    at = in_unit(value, unit)
    if at > last:
        warn_past_table(sheet, label, at, unit, last, source)
        at = last
    band = next(band for band in bands if at <= band.high)
    if at <= band.low or not any(band.coefficients):
        return 1.0
    (c1, c2, c3), log = band.coefficients, math.log10(at)
    formula, factor = "10^({} + {} × log10({}) + {} × log10({})^2)", 10 ** (c1 + c2 * log + c3 * log**2)
    return sheet.work(label, formula, (c1, c2, at, c3, at), factor, source=f"{source}, in {unit}")


def _superheat_factor(sheet: Worksheet, superheat: float) -> float:
    band, source = _bands(sheet.catalog, "turton superheat")[0], table_source(sheet.catalog, "turton superheat")
    c0, c1, c2 = band.coefficients
    if superheat > (peak := -c1 / (2 * c2)):
        warn_past_table(sheet, "Superheat factor", superheat, band.unit, peak, source)
        superheat = peak  # the fit falls beyond it
    factor, numbers = c0 + c1 * superheat + c2 * superheat**2, (c0, c1, superheat, c2, superheat)
    return sheet.work("Superheat factor", "{} + {} × {} + {} × {}^2", numbers, factor, source=source)


def _trays(job: Job) -> dict[str, float]:
    """A demister is one pad, unless the row gives a number of trays."""
    table, trays = "turton tray quantity", job.sizer.take("trays", job.sheet) or 1.0
    few = trays < _bands(job.sheet.catalog, table)[0].high
    factor = _on_curve(job.sheet, table, "Quantity factor", max(trays, 1.0)) if few else 1.0
    return {"quantity factor": factor, "pads": 1.0 if job.correlation.per else trays}


@lru_cache(maxsize=256)
def _bands(catalog: Catalog, table: str) -> tuple[_Band, ...]:
    return tuple(
        _Band(
            float(row["low"] or 0),
            float(row["high"] or "inf"),
            row["unit"],
            (*map(float, row["coefficients"].split()),),
        )
        for row in catalog.tables["turton-curves"]
        if row["table"] == table
    )


def module_factor(sheet: Worksheet, correlation: Correlation, unit_cost: float | None) -> ModuleFactor:
    source = f"Turton et al. ({correlation.description})"
    if len(correlation.module_factors) == 1:
        return ModuleFactor(sheet.state("Module factor FBM", correlation.module_factors[0], source=source))
    b1, b2 = correlation.module_factors
    sheet.state("Module factor B1", b1, source=source)
    return ModuleFactor(sheet.state("Module factor B2", b2, source=source), b1)


def parts(row: Purchase) -> dict[str, float]:
    module = row.module()
    at_base = module.base_factor * row.purchased / module.over_base
    if module.over_base != 1:
        numbers, source = (module.base_factor, row.purchased, module.over_base), "The base of auxiliary facilities"
        row.sheet.work("Bare module at base conditions", "{} × {} / {}", numbers, at_base, row.currency, source)
    return {"equipment": row.purchased, "installation": module.cost - row.purchased, "base_modules": at_base}


def capital(settings: CapitalSettings, catalog: Catalog) -> CapitalRules:
    rates, modules = Rates("turton", settings, catalog), ("equipment", "installation", STANDING)
    return CapitalRules(
        lines=(
            Line("equipment", RowTotal(), "Purchased equipment", "module"),
            Line("installation", RowTotal(), "Installation", "module", ("equipment",)),
            standing_line("module"),
            rates.line("contingency", *modules),
            rates.line("auxiliary", "base_modules"),
        ),
        installed=frozenset(modules),
        working=Share(rates.on_site("working"), ("fixed_capital",)),
        bases={"base_modules": "bare modules at base material and pressure"},
        subtotals={"Bare modules": ("module",), "Total module cost": ("module", "contingency")},
    )


METHOD = Method(
    info=MethodInfo(
        name="turton",
        title="Turton et al.",
        summary=(
            "Each item is priced as a bare module, in its real material and pressure. Contingency and fee are a rate "
            "on the modules, and auxiliary facilities a rate on what they would cost at base material and pressure."
        ),
        installed_means="its bare-module cost",
    ),
    capital=capital,
    operating=OperatingRules(
        lines=(
            labor_line("direct"),
            rate_line("supervision", 0.18, "labor", "Supervision and clerical labor", "direct"),
            rate_line("maintenance", 0.06, "fixed_capital", "Maintenance and repairs", "direct"),
            rate_line("supplies", 0.15, "maintenance", "Operating supplies", "direct"),
            rate_line("laboratory", 0.15, "labor", "Laboratory", "direct"),
            rate_line("royalties", 0.03, "operating_cost", "Patents and royalties", "direct"),
            rate_line("taxes_and_insurance", 0.032, "fixed_capital", "Local taxes and insurance", "fixed"),
            rate_line("overhead", 0.6, _LSM, "Plant overhead", "fixed"),
            rate_line("administration", 0.15, _LSM, "Administration", "general"),
            rate_line("distribution", 0.11, "operating_cost", "Distribution and selling", "general"),
            rate_line("research", 0.05, "operating_cost", "Research and development", "general"),
        ),
        listed_group="direct",
        subtotals={
            "Direct manufacturing cost": ("direct",),
            "Fixed manufacturing cost": ("fixed",),
            "General expenses": ("general",),
        },
    ),
    parts=parts,
    factors=factors,
    module_factor=module_factor,
    standing_parts=(STANDING, "base_modules"),
)
