"""Price the equipment list by one method."""

from collections.abc import Sequence

from reportgen.core.escalation import Escalator
from reportgen.core.methods.method import STANDING, Method, PricedRow
from reportgen.core.pricing.cost import Pricing
from reportgen.core.pricing.rows import price_row
from reportgen.core.worksheet import Worksheet
from reportgen.model.case import Case
from reportgen.model.diagnostics import InputError, Log
from reportgen.model.lists import Scope

_SIZED_BY_INTERNALS = ("trays", "volatility", "recovery", "transfer_units")


def price_rows(
    case: Case, method: Method, escalator: Escalator, log: Log, *, traced: bool = True
) -> tuple[PricedRow, ...]:
    """A row that cannot be priced is logged and left out. Without `traced`, the rows have no steps."""
    kinds = (case.catalog.find_type(name) for name in {item.type for item in case.equipment})
    pricing, rows = Pricing(case, method, escalator, frozenset(kind.family for kind in kinds if kind)), []
    for item in case.equipment:
        sheet = Worksheet(item, case.catalog)
        try:
            rows.append(price_row(sheet, pricing, traced=traced))
        except InputError as fault:
            log.extend(fault.diagnostics)
        except (OverflowError, ZeroDivisionError):
            message = f"The figures of {item.tag} are too large or too small to give a cost."
            log.error("impossible-cost", message, item.place, "Check its sizes and their units.")
        else:
            sheet.tell(log)
    _remark_on_empty_towers(pricing, log)
    if not method.lines_on_standing:
        _remark_on_standing(rows, log)
    return tuple(rows)


def _remark_on_empty_towers(pricing: Pricing, log: Log) -> None:
    if pricing.listed & {"trays", "packing"}:
        return
    for item in pricing.case.equipment:
        if not item.cost and item.scope is Scope.NEW and any(name in item.measures for name in _SIZED_BY_INTERNALS):
            kind = pricing.case.catalog.find_type(item.type)
            if kind and kind.family == "tower":
                message = f"{item.tag} is priced as an empty shell, and the list has no trays or packing for it."
                log.warn("missing-internals", message, item.place, "Add a row of type 'sieve trays' or 'packing'.")


def _remark_on_standing(rows: Sequence[PricedRow], log: Log) -> None:
    """Smith's factors for relocating hold a contingency of their own."""
    items = [row.item for row in rows if row.parts.get(STANDING) and row.item.scope is not Scope.RELOCATE]
    if not items:
        return
    if len(items) == 1:
        message = f"{items[0].tag} enters fixed capital at its installed cost, and carries no contingency."
    else:
        others = items[1].tag if len(items) == 2 else f"{len(items) - 1:,} other rows"
        message = f"{items[0].tag} and {others} enter fixed capital at their installed cost, and carry no contingency."
    log.note("no-contingency", message, items[0].place)
