"""Smith: installation factors on the carbon steel cost, so that an alloy raises only equipment and piping."""

from reportgen.core.factors.job import Factors, Job
from reportgen.core.factors.materials import AVERAGE
from reportgen.core.factors.rates import Rates
from reportgen.core.factors.tables import interpolated
from reportgen.core.methods.method import (
    STANDING,
    CapitalRules,
    Method,
    OperatingRules,
    Purchase,
    rate_line,
    standing_line,
)
from reportgen.model.catalog import Catalog
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Line, RowTotal, Share
from reportgen.model.settings import CapitalSettings


def factors(job: Job) -> Factors:
    material, conditions = job.material(), {"pressure": job.pressure(_pressure_factor)}
    if temperature := job.sheet.given("temperature"):
        conditions["temperature"] = interpolated(job.sheet, "smith temperature", "Temperature factor", temperature)
    return Factors(material, conditions)


def _pressure_factor(job: Job, highest: float) -> float:
    """A vacuum on one side may cost more than the pressure on the other."""
    sides = {highest, job.shell_pressure, job.sheet.given("pressure") or highest}
    if len(sides) > 1:
        highest = max(sorted(sides), key=lambda side: interpolated(job.sheet.scratch(), "smith pressure", "f", side))
    return interpolated(job.sheet, "smith pressure", "Pressure factor", highest)


def parts(row: Purchase) -> dict[str, float]:
    return {"equipment": row.delivered, "carbon_steel": row.in_carbon_steel(row.delivered)}


def capital(settings: CapitalSettings, catalog: Catalog) -> CapitalRules:
    rates = Rates("smith", settings, catalog)
    rated = rates.names("direct", "indirect")
    return CapitalRules(
        lines=(
            Line("equipment", RowTotal(), "Delivered equipment", "direct"),
            *(rates.line(name, "equipment" if name == "piping" else "carbon_steel") for name in rated),
            standing_line("standing"),
        ),
        installed=frozenset({"equipment", *rates.names("direct"), STANDING}),
        working=Share(rates.on_site("working"), ("carbon_steel",)),
        working_on_fixed=rates.on_site("working") / (1 + sum(map(rates.on_site, rated))),
        bases={"carbon_steel": "equipment in carbon steel"},
        subtotals={"Installed equipment": ("direct",), "Indirect cost": ("indirect",)},
    )


METHOD = Method(
    info=MethodInfo(
        name="smith",
        title="Smith",
        summary=(
            "Equipment and piping are priced in their real material, pressure and temperature. Every other cost is a "
            "rate on what the equipment would cost in carbon steel at mild conditions."
        ),
        installed_means="its share of all but engineering and contingency",
    ),
    capital=capital,
    operating=OperatingRules((rate_line("maintenance", 0.06, "fixed_capital", "Maintenance", ""),)),
    parts=parts,
    factors=factors,
    general_table=AVERAGE,
    size_names={"mass": "atmospheric_mass"},
    lines_on_standing=False,
)
