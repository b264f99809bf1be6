"""Peters, Timmerhaus & West: percentages of the delivered equipment."""

import math

from reportgen.core.factors.job import Factors, Job
from reportgen.core.factors.rates import Rates
from reportgen.core.factors.tables import interpolated, table_source
from reportgen.core.methods.method import (
    STANDING,
    CapitalRules,
    Method,
    OperatingRules,
    labor_line,
    rate_line,
    standing_line,
)
from reportgen.model.catalog import Catalog
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Line, RowTotal, Share
from reportgen.model.settings import CapitalSettings

LOW_PRESSURE_SHELL = 1035e3  # Pa
VACUUM = 50e3  # Pa; below it a tower's wall must resist buckling, which the table leaves out
_TWO_SIDED = "peters exchangers"
_LSM = "labor supervision maintenance"


def factors(job: Job) -> Factors:
    conditions = {"pressure": job.pressure(_pressure_factor if job.correlation.pressure_table else None)}
    design = {"tubes": _tube_geometry, "trays": _tray_quantity}.get(job.correlation.factor_form)
    return Factors(job.material(), conditions, design(job) if design else {})


def _pressure_factor(job: Job, pressure: float) -> float:
    table = job.correlation.pressure_table
    if table == _TWO_SIDED:
        table += ", tube side" if job.shell_pressure <= LOW_PRESSURE_SHELL * (1 + 1e-9) else ", both sides"
    holds_below = pressure >= VACUUM or job.sizer.family == "exchanger"
    return interpolated(job.sheet, table, "Pressure factor", pressure, open_below=holds_below)


def _tube_geometry(job: Job) -> dict[str, float]:
    sheet, found = job.sheet, {}
    for row in sheet.catalog.tables["peters-tube-geometry"]:
        if size := sheet.given(row["measure"]):
            k, exponent = float(row["k"]), float(row["exponent_per_m"])
            factor, source = k * math.exp(exponent * size), table_source(sheet.catalog, "peters tube geometry, in m")
            sheet.work(row["label"], "{} × exp({} × {})", (k, exponent, size), factor, source=source)
            if not 0.5 <= factor <= 2:
                message = f"The {row['label'].lower()} of {sheet.tag} is {factor:.3g}, far from that of usual tubes."
                sheet.log.warn("factor-out-of-range", message, sheet.place.at(row["measure"]), "Check the unit.")
            found[row["measure"].replace("_", " ")] = factor
    return found


def _tray_quantity(job: Job) -> dict[str, float]:
    trays = job.sizer.take("trays", job.sheet) or 1.0
    label = "Quantity factor"
    return {"quantity factor": interpolated(job.sheet, "peters tray quantity", label, trays, open_above=True)}


def capital(settings: CapitalSettings, catalog: Catalog) -> CapitalRules:
    rates = Rates("peters", settings, catalog)
    rated = rates.names("direct", "indirect")
    return CapitalRules(
        lines=(
            Line("equipment", RowTotal(), "Delivered equipment", "direct"),
            *(rates.line(name, "equipment") for name in rated),
            standing_line("standing"),
        ),
        installed=frozenset({"equipment", *rates.names("direct"), STANDING}),
        working=Share(rates.on_site("working"), ("equipment",)),
        working_on_fixed=rates.on_site("working") / (1 + sum(map(rates.on_site, rated))),
        subtotals={"Direct cost": ("direct",), "Indirect cost": ("indirect",)},
    )


OPERATING = OperatingRules(
    lines=(
        labor_line("variable"),
        rate_line("supervision", 0.15, "labor", "Supervision", "variable"),
        rate_line("maintenance", 0.06, "fixed_capital", "Maintenance and repairs", "variable"),
        rate_line("supplies", 0.15, "maintenance", "Operating supplies", "variable"),
        rate_line("laboratory", 0.15, "labor", "Laboratory", "variable"),
        rate_line("royalties", 0.01, "operating_cost", "Royalties", "variable"),
        rate_line("property_tax", 0.02, "fixed_capital", "Property tax", "fixed"),
        rate_line("financing", 0.0, "fixed_capital", "Financing", "fixed"),
        rate_line("insurance", 0.01, "fixed_capital", "Insurance", "fixed"),
        rate_line("rent", 0.0, "fixed_capital", "Rent", "fixed"),
        rate_line("overhead", 0.6, _LSM, "Plant overhead", "overhead"),
        rate_line("administration", 0.2, _LSM, "Administration", "general"),
        rate_line("distribution", 0.05, "operating_cost", "Distribution and selling", "general"),
        rate_line("research", 0.04, "operating_cost", "Research and development", "general"),
    ),
    listed_group="variable",
    subtotals={
        "Variable cost": ("variable",),
        "Fixed charges": ("fixed",),
        "Overhead": ("overhead",),
        "Manufacturing cost": ("variable", "fixed", "overhead"),
        "General expense": ("general",),
    },
)

METHOD = Method(
    info=MethodInfo(
        name="peters",
        title="Peters, Timmerhaus & West",
        summary=(
            "Each direct and indirect cost, and the working capital, is a percentage of the delivered cost of the "
            "equipment. The percentages depend on whether the plant handles fluids, solids or both."
        ),
        installed_means="its share of the direct cost",
    ),
    capital=capital,
    operating=OPERATING,
    parts=lambda row: {"equipment": row.delivered},
    factors=factors,
    lines_on_standing=False,
)
