"""Cells that mean the same in every list: quantities, money, counts and choices."""

import re
from collections.abc import Iterable, Mapping
from typing import TypeVar

from reportgen.inputs.currencies import MoneyUnit, could_be, money_unit, read_money_unit, settle_currency
from reportgen.inputs.faults import BadValueError, UnitError, quoted
from reportgen.inputs.list_columns import COST_COLUMNS
from reportgen.inputs.tables import Figure, Row, Table
from reportgen.inputs.units import measure, tidy_unit
from reportgen.model.diagnostics import Log, Place
from reportgen.model.measures import Measure
from reportgen.model.names import name_key, suggest

Choice = TypeVar("Choice")

_ZERO = re.compile(r"[^1-9]*[-0][^1-9]*")
_MONEY_WORDS = re.compile(
    r"(?i:\bin (?:thousands?|millions?)\b|\beuros?\b)"
    r"|(?:\b(?:k|K|MM?))?[$€£¥₹](?: ?(?:k|K|MM?|'?000)\b)?|\b[kM]?[A-Z]{3}\b"
)


def unit_of(row: Row, figure: Figure) -> str:
    """Raises UnitError if the cell and the unit column disagree."""
    if figure.suffix and figure.column_unit and tidy_unit(figure.suffix) != tidy_unit(figure.column_unit):
        message = f"The number is in {quoted(figure.suffix)}, and its unit column says {quoted(figure.column_unit)}."
        raise UnitError(message, "Keep one of them.")
    return figure.unit


def report_unit(row: Row, figure: Figure, fault: BadValueError) -> None:
    """At the cell that holds the unit. A fault in the header is thereby logged once, and not for each row."""
    field, header = figure.field, row.header
    place = row.at(field)
    if figure.column_unit and not figure.suffix and field.unit_index is not None:
        place = row.place.at(header.line.cell(field.unit_index) or field.typed)
    elif field.unit and not figure.suffix:
        in_units_row = header.units and header.units.cell(field.index)
        place = Place(place.file, (header.units if header.units and in_units_row else header.line).number, field.typed)
    row.error("wrong-unit", str(fault), place, fault.hint)


def measure_of(row: Row, figure: Figure, si_unit: str, *, difference: bool = False) -> Measure | None:
    try:
        return measure(figure.value, unit_of(row, figure), si_unit, difference=difference)
    except UnitError as fault:
        report_unit(row, figure, fault)
        return None


def positive(row: Row, name: str) -> float | None:
    """A factor or an exponent."""
    figure = row.figure(name)
    found = measure_of(row, figure, "") if figure else None
    if found and found.value <= 0:
        row.error(
            "bad-value", f"The {spoken(name)} is {found.text}.", name, "Give a number above zero, or leave it blank."
        )
        return None
    return found.value if found else None


def money_of(row: Row, texts: Iterable[str], currency: str) -> tuple[float, str]:
    """The multiple and the currency of an amount, from its signs, the nearest first. Raises BadValueError."""
    units = [read_money_unit(text, currency) for text in texts if text]
    if typed := row.text("currency"):
        rare_code = re.fullmatch("[A-Z]{3}", typed)  # it needs an exchange rate, which is where a slip shows
        units.append(MoneyUnit(typed) if rare_code and typed != "RMB" else read_money_unit(typed, currency))
    multiple = next((unit.multiple for unit in units if unit.multiple != 1), 1.0)
    return multiple, settle_currency([unit.sign for unit in units], currency)


def cost_columns(row: Row) -> list[str]:
    """Those that this row fills. Beside a blank cost, a total of zero is only what its formula gives."""
    names = [name for name in COST_COLUMNS if row.text(name)]
    if names == ["total_cost"] and "cost" in row.header.fields and _ZERO.fullmatch(row.text("total_cost")):
        return []
    return names


def check_money_remarks(table: Table, currency: str, log: Log) -> None:
    """A title such as 'All costs in k€' is not applied, so say so if any amount lacks a sign of its own."""
    remarked = next(((line, words) for line in table.remarks if (words := _money_words(line.cells, currency))), None)
    if remarked and any(
        field.column.money and re.fullmatch(r"[\d., ]+", row.cell(field)) and not (field.unit or row.column_unit(field))
        for row in table.rows
        if not row.text("currency")
        for field in row.header.numeric
    ):
        line, words = remarked
        message = f"This line mentions {quoted(words)}, but amounts with no sign are read as they stand, in {currency}."
        hint = "If it applies to them, put it in the header, as in 'cost [kEUR]'."
        log.warn("money-in-note", message, Place(table.reading.file, line.number), hint)


def _money_words(cells: list[str], currency: str) -> str | None:
    for found in _MONEY_WORDS.finditer(" ".join(cells)[:2000]):
        unit = money_unit(found[0])
        if unit and (unit.multiple > 1 or not could_be(unit.sign, currency)):
            return found[0]
    return None


def choose(row: Row, name: str, choices: Mapping[str, Choice]) -> Choice | None:
    if not (text := row.text(name)):
        return None
    if (choice := find_choice(text, choices)) is None:
        known = ", ".join(dict.fromkeys(f"'{choice}'" for choice in choices.values()))
        hint = suggest(text[:80], choices, f"Use one of {known}.")
        row.error("unknown-choice", f"{quoted(text)} is not a known {spoken(name)}.", name, hint)
    return choice


def find_choice(text: str, choices: Mapping[str, Choice]) -> Choice | None:
    key = name_key(text)
    return next((choice for name, choice in choices.items() if name_key(name) in (key, key.removesuffix("s"))), None)


def spoken(name: str) -> str:
    return {"u": "U", "lmtd": "LMTD"}.get(name, name.replace("_", " "))
