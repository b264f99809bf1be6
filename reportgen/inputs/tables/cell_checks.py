"""Faults of a row that show before any value is read: error cells, shifted cells, hidden rows, merged amounts."""

import itertools
import re
from collections.abc import Sequence

from reportgen.inputs.faults import quoted
from reportgen.inputs.tables.grid import NO_STORED_VALUE, Grid, is_broken
from reportgen.inputs.tables.row import Row
from reportgen.model.diagnostics import Log

_QUOTE_IT = 'Put quotes around a cell that holds the separator, as in "1,250", or give the extra column a header.'


def check_cells(rows: Sequence[Row], grid: Grid, log: Log) -> None:
    """Marks the rows that cannot be trusted as faulty."""
    same_width = len(rows) > 1 and len({len(row.line.cells) for row in rows}) == 1
    for row in rows:
        if any(map(is_broken, row.line.cells)):
            _report_broken(row)
        if grid.separator and len(row.line.cells) > len(row.header.line.cells):
            _check_width(row, grid.separator, same_width)
        elif grid.separator == ",":
            _doubt_split_money(row, log)
        if grid.merged:
            _note_merged_money(row, grid, log)
    _warn_counted([row for row in rows if row.line.number in grid.hidden_lines], "hidden", log)
    _warn_counted([row for row in rows if row.line.number in grid.struck_lines], "struck through", log)


def _warn_counted(rows: Sequence[Row], state: str, log: Log) -> None:
    if rows:
        numbers = ", ".join(str(row.line.number) for row in rows[:10]) + (" and others" * (len(rows) > 10))
        counted = f"Row {numbers} is {state}, and is" if len(rows) == 1 else f"Rows {numbers} are {state}, and are"
        log.warn("hidden-rows", f"{counted} counted.", rows[0].place, "Delete the rows that should not count.")


def _report_broken(row: Row) -> None:
    for index in row.header.meanings():
        cell, place = row.line.cell(index), row.place.at(row.header.line.cell(index))
        if cell == NO_STORED_VALUE:
            hint = "Open the workbook in a spreadsheet program and save it, so that its formulas are calculated."
            row.error("cell-error", "This cell is a formula with no stored value.", place, hint)
        elif is_broken(cell):
            hint = "Mend the formula, or type the value."
            row.error("cell-error", f"This cell holds the spreadsheet error {cell}.", place, hint)


def _check_width(row: Row, separator: str, same_width: bool) -> None:
    """A separator inside a cell moves every later cell one column on. Empty extra cells alone are harmless."""
    cells, width = row.line.cells, len(row.header.line.cells)
    numeric = {field.index for field in row.header.numeric}
    split = separator == "," and any(
        index in numeric
        and re.fullmatch(r"\D{0,4}\d+", left)
        and re.match(r"\d", right)
        and not (same_width and index + 1 in numeric)
        for index, (left, right) in enumerate(itertools.pairwise(cells))
    )
    if split or any(cells[width:]):
        message = f"This row has {len(cells)} cells, and the header has {width}."
        row.error("extra-cells", message, row.place, _QUOTE_IT)


def _doubt_split_money(row: Row, log: Log) -> None:
    """12,500 without quotes leaves the row no longer than its header, if the note after it was left off."""
    for field in row.header.fields.get("note", ()):
        cost = next((one for one in row.header.numeric if one.index == field.index - 1 and one.column.money), None)
        if cost and re.fullmatch(r"\D{0,4}\d{1,3},\d{3}(?:\.\d+)?", both := f"{row.cell(cost)},{row.cell(field)}"):
            message = f"{quoted(both)} is read as two cells: the {cost.column.name} and a note."
            log.warn("ambiguous-number", message, row.at(cost), "If it is one number, drop its comma.")


def _note_merged_money(row: Row, grid: Grid, log: Log) -> None:
    for field in row.header.numeric:
        if field.column.money and field.column.adds_up and (row.line.number, field.index) in grid.merged:
            message = "This cost is merged with the cell above, and counts again for this row."
            log.note("merged-cost", message, row.at(field), "If it is one price for several rows, keep one row.")
