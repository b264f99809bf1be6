"""A result that the engineer's words name by its path, formatted by what it is."""

import re
from collections.abc import Callable
from typing import Any

from reportgen.model.indexes import Period
from reportgen.model.paths import look_up
from reportgen.model.results import Results
from reportgen.render import formats

_LAST_NAME = re.compile(r"(\w+)(?:\.(?:mean|p10|p50|p90|\d+))?$")  # `irr` in uncertainty.irr.p10
_RATES = {"irr", "irr_roots", "mirr", "roi", "cash_roi", "coverage"}
_YEARS = {"payback", "break_even_time", "discounted_payback"}
_CHANGES = {"switching_value", "low", "high"}
_PER_UNIT = {
    *("unit_cost", "cash_unit_cost", "break_even_price"),
    *("levelized_cost", "levelized_cost_low", "levelized_cost_high"),
}
_FORMATS: dict[str, Callable[[float], str]] = {
    **dict.fromkeys(_RATES, formats.percent),
    **dict.fromkeys(_YEARS, formats.years),
    **dict.fromkeys(("quantity", "factor", "discount_factor"), formats.number),
    "loss_probability": formats.chance,
    "rate": formats.rate,
    "output": formats.amount,
}


def figure_at(results: Results, path: str) -> str:
    value = look_up(results, path)
    if value is None:
        return "none"
    if isinstance(value, tuple):
        return formats.join_words(_formatted(results, path, entry) for entry in value) or "none"
    return _formatted(results, path, value)


def _formatted(results: Results, path: str, value: Any) -> str:
    if isinstance(value, Period):
        return value.label
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return str(value)
    found = _LAST_NAME.search(path)
    name, table, row = found[1] if found else "", path.partition(".")[0], path.rpartition(".")[0]
    if ".lines." in path and name != "rate":  # a line may have any name
        return formats.money(value, results.currency)
    if name in _PER_UNIT or table == "levelized_parts":
        return formats.price(value, results.currency, results.product.unit if results.product else "")
    if name in _CHANGES:
        return formats.years(value) if look_up(results, f"{row}.name") == "delay" else formats.change(value)
    if name == "price":
        return formats.price(value, results.currency, look_up(results, f"{row}.unit"))
    return _plain(results, table, name, value)


def _plain(results: Results, table: str, name: str, value: float) -> str:
    if name in _FORMATS:
        return _FORMATS[name](value)
    if table == "escalation" or name in ("format", "year", "present_year", "line", "seed"):
        return formats.number(value).replace(",", "")
    if name in ("samples", "samples_without_irr", "rows"):
        return formats.whole(value)
    if name == "amount" and table in ("utilities", "streams"):
        return formats.amount(value)
    return formats.money(value, results.currency)
