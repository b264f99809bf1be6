"""No book's lines: the rows' installed costs, and whatever lines the case adds."""

from reportgen.core.methods.method import CapitalRules, Method, OperatingRules
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Amount, Line, RowTotal

_CAPITAL = CapitalRules((Line("equipment", RowTotal(), "Installed equipment"),), frozenset({"equipment"}), Amount(0))

METHOD = Method(
    info=MethodInfo(
        name="custom",
        title="Custom",
        summary=(
            "Fixed capital is the installed cost of the equipment, plus the lines that the case gives. "
            "There are no default lines, and no working capital unless the case gives it."
        ),
        installed_means="its known installed cost, or else its bare-module cost",
    ),
    capital=lambda settings, catalog: _CAPITAL,
    operating=OperatingRules(),
    parts=lambda row: {"equipment": row.module().cost},
    standing_parts=("equipment",),
)
