"""Guthrie's modules, as Biegler, Grossmann & Westerberg give them."""

import math
from collections.abc import Callable
from functools import partial

from reportgen.core.factors.job import Factors, Job
from reportgen.core.factors.materials import MaterialFactor, listed_factor
from reportgen.core.factors.rates import Rates
from reportgen.core.factors.tables import step_down_to, step_up_to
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
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import Catalog, Correlation
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Amount, Line, RowTotal, Share
from reportgen.model.settings import CapitalSettings

MODULE_STEP = 200_000  # of one item's base cost, from MF2 to MF4 and so on


def factors(job: Job) -> Factors:
    """The book's MPF. A borrowed factor, or the row's own, multiplies it."""
    return _FORMS.get(job.correlation.factor_form, _design_only)(job)


def _vessel(job: Job) -> Factors:
    return Factors(
        job.material(), {"pressure": job.pressure(_pressure_step if job.correlation.pressure_table else None)}
    )


def _exchanger(job: Job) -> Factors:
    material = job.material()
    added, multiplier = _added_pressure(job)
    return Factors(material, {"design and pressure": _sum(job, {"Fd": _design(job), **added}), "pressure": multiplier})


def _furnace(job: Job) -> Factors:
    (alloy, material), (added, multiplier) = _added_material(job), _added_pressure(job)
    return Factors(material, {"MPF": _sum(job, {"Fd": _design(job), **alloy, **added}), "pressure": multiplier})


def _trays(job: Job) -> Factors:
    sheet, terms = job.sheet, {"Fs": 1.0}
    if spacing := sheet.given("tray_spacing"):
        terms["Fs"] = step_down_to(sheet, "guthrie tray spacing", "Spacing factor", spacing, slack=0.5)
    if job.correlation.design_factor:
        terms["Ft"] = sheet.state("Tray-type factor", job.correlation.design_factor, source=job.correlation.source)
    alloy, material = _added_material(job)
    return Factors(material, {"MPF": _sum(job, terms | alloy), "pressure": job.pressure()})


def _pump(job: Job) -> Factors:
    sheet, material, steps = job.sheet, job.material(), [1.0]
    if (suction := sheet.given("suction_pressure")) and sheet.item.pressure_factor is None:
        steps.append(step_up_to(sheet, "guthrie pump suction", "Suction-pressure factor", suction))
    if temperature := sheet.given("temperature"):
        steps.append(step_up_to(sheet, "guthrie pump temperature", "Temperature factor", temperature))
    return Factors(material, {"the larger operating factor": max(steps), "pressure": job.pressure()})


def _refrigeration(job: Job) -> Factors:
    conditions = {"pressure": job.pressure()}
    if cold := job.sheet.given("temperature"):
        conditions["temperature"] = step_down_to(
            job.sheet, "guthrie refrigeration", "Temperature factor", cold, slack=1
        )
    return Factors(job.material(), conditions)


def _design_only(job: Job) -> Factors:
    return Factors(job.material(), {"design": _design(job), "pressure": job.pressure()})


_FORMS: dict[str, Callable[[Job], Factors]] = {
    "Fm*Fp": _vessel,
    "Fm*(Fd+Fp)": _exchanger,
    "Fd+Fm+Fp": _furnace,
    "Fs+Ft+Fm": _trays,
    "Fm*Fo": _pump,
    "Ft": _refrigeration,
}


def _design(job: Job) -> float:
    factor = job.correlation.design_factor or 1.0
    return factor if factor == 1 else job.sheet.state("Design factor", factor, source=job.correlation.source)


def _pressure_step(job: Job, pressure: float, label: str = "Pressure factor") -> float:
    return step_up_to(job.sheet, job.correlation.pressure_table, label, pressure)


def _added_pressure(job: Job) -> tuple[dict[str, float], float]:
    """Fp to add, and a multiplier. At most one of them is in play."""
    if job.sheet.item.pressure_factor is not None or not job.correlation.pressure_table or not job.shell_pressure:
        return {}, job.pressure()
    return {"Fp": job.pressure(partial(_pressure_step, label="Added pressure factor"))}, 1.0


def _added_material(job: Job) -> tuple[dict[str, float], MaterialFactor]:
    """Fm to add, and a multiplier. At most one of them is in play."""
    if job.sheet.item.material_factor is None:
        added = listed_factor(job.sheet, job.correlation.material_table, "Added material factor")
        if added is not None:
            return {"Fm": added}, MaterialFactor()
    return {}, job.material("")


def _sum(job: Job, terms: dict[str, float]) -> float:
    terms = {name: term for name, term in terms.items() if term}
    if len(terms) == 1:
        return sum(terms.values())
    formula = " + ".join("{}" for _ in terms)
    return job.sheet.work("Sum of the factors", formula, [*terms.values()], sum(terms.values()), "", " + ".join(terms))


def module_factor(sheet: Worksheet, correlation: Correlation, unit_cost: float | None) -> ModuleFactor:
    """Module = BC (MPF + MF - 1). A cost from elsewhere has no BC, and takes the first step."""
    step = min(max(math.ceil((unit_cost or 0) / MODULE_STEP), 1), len(correlation.module_factors))
    factor, source = correlation.module_factors[step - 1], f"Guthrie, MF{2 * step} − 1 ({correlation.description})"
    return ModuleFactor(1.0, sheet.work("Installation factor", "{} − 1", (factor,), factor - 1, source=source))


def parts(row: Purchase) -> dict[str, float]:
    return {"equipment": row.purchased, "installation": row.module().cost - row.purchased}


def capital(settings: CapitalSettings, catalog: Catalog) -> CapitalRules:
    rates, modules = Rates("guthrie", settings, catalog), ("equipment", "installation", STANDING)
    return CapitalRules(
        lines=(
            Line("equipment", RowTotal(), "Purchased equipment", "module"),
            Line("installation", RowTotal(), "Installation", "module", ("equipment",)),
            standing_line("module"),
            rates.line("contingency", *modules),
            rates.line("buildings", *modules),
        ),
        installed=frozenset(modules),
        working=Share(1 / 12, ("operating_cost",)),
        subtotals={"Bare modules": ("module",)},
    )


METHOD = Method(
    info=MethodInfo(
        name="guthrie",
        title="Guthrie",
        summary=(
            "Each item is priced as an installed module, from its base cost and its material, pressure and module "
            "factors. Contingency and buildings are rates on the modules. Working capital is a month's operating cost."
        ),
        installed_means="its bare-module cost",
    ),
    capital=capital,
    operating=OperatingRules(
        lines=(
            labor_line("staff"),
            Line("supervision", Amount(0), "Supervision", "staff", ("labor",)),
            Line("laboratory", Amount(0), "Laboratory", "staff", ("labor",)),
            rate_line("maintenance", 0.05, "fixed_capital", "Maintenance", "capital"),
            rate_line("insurance", 0.02, "fixed_capital", "Insurance", "capital"),
        ),
        listed_group="listed",
        subtotals={"Materials and utilities": ("listed",), "Staff": ("staff",)},
    ),
    parts=parts,
    factors=factors,
    module_factor=module_factor,
)
