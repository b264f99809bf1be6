"""A result that the engineer's words name by its path, formatted by what it is."""

import re
from collections.abc import Callable

from reportgen.model.paths import look_up
from reportgen.model.results import Results
from reportgen.render import formats

# The table, the row and the name that tells what a figure is: `irr` in uncertainty.irr.p10 and in irr_roots[#0].
_PARTS = re.compile(r"(?P<row>(?P<table>\w*).*?)\.?\b(?P<name>\w+)(?:\.(?:mean|p10|p50|p90)|\[[^\]]*\])?")
_CHANGES = ("switching_value", "low", "high")
_PER_UNIT = ("unit_cost", "cash_unit_cost", "break_even_price", "levelized_cost")
_FORMATS: dict[str, Callable[[float], str]] = {
    **dict.fromkeys(("irr", "irr_roots", "mirr", "roi", "cash_roi", "coverage"), formats.percent),
    **dict.fromkeys(("payback", "break_even_time", "discounted_payback"), formats.time_taken),
    **dict.fromkeys(("quantity", "factor", "discount_factor", "samples", "samples_without_irr"), formats.number),
    **dict.fromkeys(("format", "year", "present_year", "line", "rows", "seed"), str),
    "loss_probability": formats.chance,
    "rate": formats.rate,
    "output": formats.quantity,
}


def figure_at(results: Results, path: str) -> str:
    value = look_up(results, path)
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return results.escalation.period.label if path == "escalation.period" and results.escalation.period else value
    parts = _PARTS.fullmatch(path)
    return _formatted(results, value, *parts.group("table", "row", "name")) if parts else str(value)


def _formatted(results: Results, value: float, table: str, row: str, name: str) -> str:
    if name.startswith(_PER_UNIT) or table == "levelized_parts":
        return formats.price(value, results.currency, results.product.unit if results.product else "")
    if name in _CHANGES:
        return formats.years(value) if look_up(results, f"{row}.name") == "delay" else formats.change(value)
    if name == "price":
        return formats.price(value, results.currency, look_up(results, f"{row}.unit"))
    if name in _FORMATS:
        return _FORMATS[name](value)
    if table == "escalation":
        return formats.number(value)
    if name == "amount" and table in ("utilities", "streams"):
        return formats.quantity(value)
    return formats.money(value, results.currency)
