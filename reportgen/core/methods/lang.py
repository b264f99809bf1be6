"""Lang's method: one overall factor on the delivered equipment."""

from reportgen.core.factors.rates import Rates
from reportgen.core.methods.method import STANDING, CapitalRules, Method, OperatingRules, standing_line
from reportgen.model.catalog import Catalog
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Amount, Line, RowTotal, Share
from reportgen.model.settings import CapitalSettings


def capital(settings: CapitalSettings, catalog: Catalog) -> CapitalRules:
    factor = Rates("lang", settings, catalog).printed("factor") if settings.factor is None else settings.factor
    label = f"Installation and all other costs (overall factor {factor:g})"
    lines = (
        Line("equipment", RowTotal(), "Delivered equipment"),
        Line("installation", Share(factor - 1), label, usual_base=("equipment",)),
        standing_line(""),
    )
    return CapitalRules(lines, frozenset({"equipment", "installation", STANDING}), Amount(0))


METHOD = Method(
    info=MethodInfo(
        name="lang",
        title="Lang factor",
        summary=(
            "Fixed capital is the delivered cost of the equipment times one overall factor, which covers working "
            "capital too. The equipment is priced by Solen & Harb's power laws, which state no size ranges."
        ),
        installed_means="its share of fixed capital",
    ),
    capital=capital,
    operating=OperatingRules(),
    parts=lambda row: {"equipment": row.delivered},
    lines_on_standing=False,
)
