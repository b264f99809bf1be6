"""Factors against one design condition, interpolated or in steps."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import DOUBTS, Catalog
from reportgen.model.measures import ATMOSPHERE, ZERO_CELSIUS
from reportgen.model.working import figure

PSI = 6894.757293168361  # Pa

# From SI to the unit that a table is printed in.
_CONVERSIONS: Mapping[str, Callable[[float], float]] = {
    "kPa": lambda pascals: pascals / 1e3,
    "bara": lambda pascals: pascals / 1e5,
    "barg": lambda pascals: (pascals - ATMOSPHERE) / 1e5,
    "psig": lambda pascals: (pascals - ATMOSPHERE) / PSI,
    "°C": lambda kelvin: kelvin - ZERO_CELSIUS,
    "°F": lambda kelvin: (kelvin - ZERO_CELSIUS) * 1.8 + 32,
    "in": lambda metres: metres / 0.0254,
    "trays": float,
}


@dataclass(frozen=True, slots=True)
class _Table:
    source: str
    unit: str
    at: tuple[float, ...]  # rising
    factors: tuple[float, ...]
    checked: tuple[str, ...]


def in_unit(value: float, unit: str) -> float:
    """Rounded only so that 150 psig, converted to SI and back, is not a hair over 150."""
    return round(_CONVERSIONS[unit](value), 8)


def table_source(catalog: Catalog, table: str) -> str:
    """A table's name starts with its book's: "peters columns"."""
    book, _, subject = table.partition(" ")
    return f"{catalog.sources[book].title} ({subject})"


def interpolated(
    sheet: Worksheet, name: str, label: str, value: float, *, open_below: bool = False, open_above: bool = False
) -> float:
    """Linear between entries. Past an end its factor holds, with a warning unless the table is open there."""
    table = _table(sheet.catalog, name)
    at = in_unit(value, table.unit)
    if (at < table.at[0] and not open_below) or (at > table.at[-1] and not open_above):
        warn_past_table(sheet, label, at, table.unit, table.at[0] if at < table.at[0] else table.at[-1], table.source)
    upper = min(bisect_left(table.at, at), len(table.at) - 1)
    lower = upper - 1 if table.at[0] < at < table.at[upper] else upper
    source = f"{table.source}, at {figure(at)} {table.unit}"
    for entry in {lower, upper}:
        remark_on_doubt(sheet, label, table.factors[entry], table.checked[entry], table.source)
    (x0, x1), (f0, f1) = ((column[lower], column[upper]) for column in (table.at, table.factors))
    if f0 == f1:
        return f0 if f0 == 1 else sheet.state(label, f0, source=source)
    factor = f0 + (f1 - f0) * (at - x0) / (x1 - x0)
    return sheet.work(label, "{} + ({} − {}) × ({} − {}) / ({} − {})", (f0, f1, f0, at, x0, x1, x0), factor, "", source)


def step_up_to(sheet: Worksheet, name: str, label: str, value: float) -> float:
    """The factor of the first step that reaches up to `value`."""
    table = _table(sheet.catalog, name)
    at = in_unit(value, table.unit)
    if at > table.at[-1]:
        warn_past_table(sheet, label, at, table.unit, table.at[-1], table.source)
    return _step(sheet, table, label, min(bisect_left(table.at, at), len(table.at) - 1), "up to")


def step_down_to(sheet: Worksheet, name: str, label: str, value: float, slack: float) -> float:
    """For a duty that grows harder as `value` falls. `slack`, in the table's unit, lets 0.6 m count as 24 in."""
    table = _table(sheet.catalog, name)
    at = in_unit(value, table.unit)
    entry = bisect_left(table.at, at + slack) - 1
    if entry < 0:
        warn_past_table(sheet, label, at, table.unit, table.at[0], table.source)
    return _step(sheet, table, label, max(entry, 0), "down to")


def warn_past_table(sheet: Worksheet, label: str, at: float, unit: str, end: float, source: str) -> None:
    message = (
        f"{sheet.tag} is at {figure(at, 4)} {unit}, past the end of the table in {source}, "
        f"so it takes the {in_a_sentence(label)} for {figure(end)} {unit}."
    )
    sheet.log.warn("factor-out-of-range", message, sheet.place, "The cost may be too low; a quote would be safer.")


def remark_on_doubt(sheet: Worksheet, label: str, factor: float, checked: str, source: str) -> None:
    if checked in DOUBTS:
        message = f"{sheet.tag} rests on a {in_a_sentence(label)} of {figure(factor)} in {source} that is {checked}."
        sheet.log.note("doubtful-data", message, sheet.place)


def in_a_sentence(label: str) -> str:
    return label[0].lower() + label[1:]


def _step(sheet: Worksheet, table: _Table, label: str, entry: int, reach: str) -> float:
    remark_on_doubt(sheet, label, table.factors[entry], table.checked[entry], table.source)
    return sheet.state(label, table.factors[entry], source=f"{table.source}, {reach} {table.at[entry]:,g} {table.unit}")


@lru_cache(maxsize=256)
def _table(catalog: Catalog, name: str) -> _Table:
    rows = sorted((row for row in catalog.tables["condition-factors"] if row["table"] == name), key=_position)
    return _Table(
        source=table_source(catalog, name),
        unit=rows[0]["unit"],
        at=tuple(map(_position, rows)),
        factors=tuple(float(row["factor"]) for row in rows),
        checked=tuple(row["checked"] for row in rows),
    )


def _position(row: Mapping[str, str]) -> float:
    return float(row["at"])
