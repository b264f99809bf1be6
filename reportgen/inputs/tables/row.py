"""One row of a table. Reading a bad cell logs it and marks the row as faulty, so that one run lists every problem."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.numbers import Amount, read_amount
from reportgen.inputs.periods import day_comes_first, read_period
from reportgen.inputs.tables.columns import bare_unit
from reportgen.inputs.tables.grid import Line, StoredNumber, is_blank
from reportgen.inputs.tables.header import Field, Header
from reportgen.model.diagnostics import Log, Place
from reportgen.model.indexes import Period

_BLANK_WORDS = {True: ("na", "none", "nil"), False: ("na",)}  # in a column of numbers, and in one of choices
_ACCOUNTING_ZERO = re.compile(r"[$€£¥] ?[-–]+|[-–]+ ?[$€£¥]")


@dataclass
class Context:
    """What the rows of one file share."""

    file: str
    log: Log
    decimal_mark: str = "."
    day_first: bool | None = None


class Figure(NamedTuple):
    """A number, with each unit or sign that was given for it."""

    value: float
    prefix: str
    suffix: str
    column_unit: str
    field: Field

    @property
    def unit(self) -> str:
        """The nearest to the number wins."""
        return self.suffix or self.column_unit or self.field.unit


class Row:
    __slots__ = ("_cells", "_texts", "context", "faulty", "header", "heading", "line")

    def __init__(self, line: Line, header: Header, heading: str, context: Context) -> None:
        self.line = line
        self.header = header
        self.heading = heading  # the section heading that it stands under
        self.context = context
        self.faulty = False
        self._cells: dict[int, str] = {}
        self._texts: dict[str, str] = {}
        for field in header.all_fields:
            cell, column = line.cell(field.index), field.column
            if cell and not is_blank(cell) and (column.label or cell.lower() not in _BLANK_WORDS[column.numeric]):
                self._cells[field.index] = cell
                earlier = self._texts.get(column.name)
                self._texts[column.name] = f"{earlier}; {cell}" if earlier else cell

    @property
    def place(self) -> Place:
        return Place(self.context.file, self.line.number)

    def at(self, column: str | Field) -> Place:
        if isinstance(column, str) and column in self.header.fields:
            column = self.header.fields[column][0]
        return Place(self.context.file, self.line.number, column if isinstance(column, str) else column.typed)

    def error(self, code: str, message: str, column: str | Field | Place, hint: str) -> None:
        self.faulty = True
        self.context.log.error(code, message, column if isinstance(column, Place) else self.at(column), hint)

    def cell(self, field: Field) -> str:
        return self._cells.get(field.index, "")

    def text(self, name: str) -> str:
        """Empty if the cell is blank or the column is absent. Repeated columns are joined."""
        return self._texts.get(name, "")

    def require(self, *names: str) -> bool:
        blank = [name for name in names if not self.text(name)]
        for name in blank:
            self.error("missing-value", f"This row has no {name}.", name, "Fill it in, or delete the row.")
        return not blank

    def amount(self, field: Field, cell: str) -> Amount:
        """Raises BadValueError."""
        if field.column.money and _ACCOUNTING_ZERO.fullmatch(cell):
            return Amount(0.0, cell.strip("-– "))
        return read_amount(cell, "." if isinstance(cell, StoredNumber) else self.context.decimal_mark)

    def figure_in(self, field: Field, cell: str) -> Figure | None:
        """`cell` is the field's text, or the part of it that is the number and its unit."""
        if not cell:
            return None
        try:
            value, prefix, suffix = self.amount(field, cell)
        except BadValueError as fault:
            self.error("bad-number", str(fault), field, fault.hint)
            return None
        if prefix and not field.column.money:
            message = f"{quoted(cell)} is not a number."
            self.error("bad-number", message, field, "Write the number first, with nothing before it.")
            return None
        return Figure(value, prefix, suffix, self.column_unit(field), field)

    def column_unit(self, field: Field) -> str:
        unit = "" if field.unit_index is None else self.line.cell(field.unit_index)
        return "" if is_blank(unit) else bare_unit(unit)

    def figure(self, name: str) -> Figure | None:
        if name not in self._texts:
            return None
        field = self.header.fields[name][0]
        return self.figure_in(field, self.cell(field))

    def number(self, name: str) -> float | None:
        """A plain number, with no unit in its cell."""
        figure = self.figure(name)
        if figure and (figure.prefix or figure.suffix):
            self.error(
                "bad-number", f"{quoted(self.text(name))} is not a plain number.", name, "Write only the number."
            )
            return None
        return figure.value if figure else None

    def period(self, name: str) -> Period | None:
        if not (text := self.text(name)):
            return None
        try:
            return read_period(text, day_first=self.context.day_first)
        except BadValueError as fault:
            self.error("bad-date", str(fault), name, fault.hint)
            return None


def settle_date_order(rows: list[Row]) -> bool | None:
    """Whether the day comes first in the file's dates, if they show it and agree."""
    shown = {
        day_comes_first(cell)
        for row in rows
        for cell in row.line.cells
        if 6 <= len(cell) <= 22 and cell[0].isdigit() and (cell.count("/") == 2 or cell.count("-") == 2)
    } - {None}
    return shown.pop() if len(shown) == 1 else None
