"""Cells, and formulas that know what they come to."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

_MOST_RANGES = 200  # a spreadsheet's SUM takes 255


@dataclass(frozen=True, slots=True)
class Cell:
    sheet: str
    row: int
    column: int
    value: float

    @property
    def address(self) -> str:
        return f"{sheet_prefix(self.sheet)}{xl_rowcol_to_cell(self.row, self.column)}"

    @property
    def pinned(self) -> str:
        """An address that stays put when its formula is copied down."""
        return f"{sheet_prefix(self.sheet)}{xl_rowcol_to_cell(self.row, self.column, True, True)}"


@dataclass(frozen=True, slots=True)
class Formula:
    text: str  # without its "="
    value: float  # stored with it, for viewers that do not calculate


def sheet_prefix(sheet: str) -> str:
    return f"{quote_sheetname(sheet)}!"


def link(cell: Cell) -> Formula:
    return Formula(cell.address, cell.value)


def span(first: Cell, last: Cell) -> str:
    return first.address if first == last else f"{first.address}:{xl_rowcol_to_cell(last.row, last.column)}"


def column_sum(cells: Sequence[Cell]) -> Formula | float:
    """Of cells down one column. Rows that are too scattered for one formula give a plain value."""
    runs = [[cell for _, cell in run] for _, run in groupby(enumerate(cells), lambda entry: entry[1].row - entry[0])]
    total = math.fsum(cell.value for cell in cells)
    if not 0 < len(runs) <= _MOST_RANGES:
        return total
    return Formula(f"SUM({','.join(span(run[0], run[-1]) for run in runs)})", total)


def signed_sum(terms: Iterable[tuple[int, Cell]]) -> Formula:
    cells = list(terms)
    text = "".join(f"{'-' if sign < 0 else '+'}{cell.address}" for sign, cell in cells).removeprefix("+")
    return Formula(text or "0", sum(sign * cell.value for sign, cell in cells))


def product(*pairs: tuple[Cell, Cell]) -> Formula:
    """Summed, where there are several."""
    text = "+".join(f"{first.address}*{second.address}" for first, second in pairs)
    return Formula(text, sum(first.value * second.value for first, second in pairs))


def giving(figure: float, formula: Formula | float | None) -> Formula | float:
    """The formula if it comes to the report's figure, else that figure: the two must never disagree."""
    if isinstance(formula, Formula) and math.isclose(formula.value, figure, rel_tol=1e-9, abs_tol=1e-4):
        return Formula(formula.text, figure)
    return figure
