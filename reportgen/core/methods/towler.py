"""Towler & Sinnott: the factorial method."""

from dataclasses import replace

from reportgen.core.factors.rates import Rates
from reportgen.core.methods import peters
from reportgen.core.methods.method import STANDING, CapitalRules, Method, Purchase, standing_line
from reportgen.model.catalog import Catalog
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Line, RowTotal, Share
from reportgen.model.settings import CapitalSettings


def parts(row: Purchase) -> dict[str, float]:
    return {"equipment": row.purchased, "carbon_steel": row.in_carbon_steel(row.purchased)}


def capital(settings: CapitalSettings, catalog: Catalog) -> CapitalRules:
    rates = Rates("towler", settings, catalog)
    inside = ("equipment", *rates.names("isbl"), STANDING)
    return CapitalRules(
        lines=(
            Line("equipment", RowTotal(), "Purchased equipment", "isbl"),
            *(rates.line(name, "equipment" if name == "piping" else "carbon_steel") for name in rates.names("isbl")),
            standing_line("isbl"),
            rates.line("off_sites", *inside),
            *(rates.line(name, *inside, "off_sites") for name in rates.names("indirect")),
        ),
        installed=frozenset(inside),
        working=Share(rates.on_site("working"), ("fixed_capital",)),
        bases={"carbon_steel": "equipment in carbon steel"},
        subtotals={"Inside battery limits": ("isbl",), "With off-sites": ("isbl", "osbl")},
    )


METHOD = Method(
    info=MethodInfo(
        name="towler",
        title="Towler & Sinnott",
        summary=(
            "Equipment and piping are priced in their real material, and the other costs inside battery limits are "
            "rates on the equipment in carbon steel. Off-sites, engineering and contingency follow. "
            "The operating lines are those of Peters, Timmerhaus & West."
        ),
        installed_means="its share of the cost inside battery limits",
    ),
    capital=capital,
    operating=replace(peters.OPERATING, borrowed_from="peters"),
    parts=parts,
    general_table="towler materials",
)
