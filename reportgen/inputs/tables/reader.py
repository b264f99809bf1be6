"""From a file to a table, step by step."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from reportgen.inputs.faults import quoted
from reportgen.inputs.tables.cell_checks import check_cells
from reportgen.inputs.tables.columns import Column, Vocabulary
from reportgen.inputs.tables.decimals import settle_decimal_mark
from reportgen.inputs.tables.encodings import WESTERN
from reportgen.inputs.tables.grid import MAX_ROWS, Grid, Line, TooLargeError, UnreadableError, too_many_rows
from reportgen.inputs.tables.header import Header, report_columns
from reportgen.inputs.tables.layout import Layout, find_header, heads_a_list, lay_out
from reportgen.inputs.tables.row import Context, Row, settle_date_order
from reportgen.inputs.tables.text_file import read_text_file
from reportgen.inputs.tables.totals import find_totals
from reportgen.inputs.text import MAX_BYTES, read_bytes
from reportgen.model.diagnostics import Log, Place
from reportgen.model.lists import Reading
from reportgen.model.names import name_key

_ZIP, _OLD_WORKBOOK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Table:
    rows: tuple[Row, ...]
    reading: Reading
    columns: frozenset[str]
    remarks: tuple[Line, ...]  # the titles and notes around it

    def has(self, name: str) -> bool:
        return name in self.columns


def read_table(path: Path, file: str, columns: Sequence[Column], log: Log) -> Table | None:
    """None if the file cannot be read as a table; the log then says why. `file` is its name in diagnostics."""
    data = read_bytes(path, file, log)
    return None if data is None else parse_table(data, file, columns, log)


def parse_table(data: bytes, file: str, columns: Sequence[Column], log: Log) -> Table | None:
    vocabulary = Vocabulary(columns)
    try:
        chosen = _choose_sheet(_grids(data, vocabulary), vocabulary, file, log)
        return _table(*chosen, vocabulary, Context(file, log)) if chosen else None
    except TooLargeError as error:
        log.error("too-large", f"The file {error}.", Place(file, error.line), error.hint)
    except UnreadableError as error:
        log.error("unreadable-file", f"The file {error}.", Place(file, error.line), error.hint)
    return None


def _grids(data: bytes, vocabulary: Vocabulary) -> list[Grid]:
    """The contents tell the format, since a file's name is often wrong."""
    if len(data) > MAX_BYTES:
        raise TooLargeError("is over 20 MB", "Keep only the list in it.")
    if data.startswith(_OLD_WORKBOOK):
        raise UnreadableError("is an old .xls workbook, or has a password", "Save it as .xlsx with no password.")
    if data.startswith(_ZIP):
        from reportgen.inputs.tables.workbook import read_workbook

        return read_workbook(data)
    return [read_text_file(data, vocabulary.names_in)]


def _choose_sheet(grids: list[Grid], vocabulary: Vocabulary, file: str, log: Log) -> tuple[Grid, Header, int] | None:
    """A visible sheet that holds a list: the one named like the file, else the first with the most known columns."""
    found = [(grid, *header) for grid in grids if (header := find_header(grid.lines, vocabulary))]
    if not found:
        _report_no_header(grids, vocabulary, file, log)
        return None
    subject = name_key(PurePosixPath(file).stem)[:6]
    lists = [entry for entry in found if heads_a_list(entry[1], vocabulary)] or found[:1]
    chosen = max(
        lists,
        key=lambda entry: (not entry[0].hidden_sheet, subject in name_key(entry[0].sheet or ""), len(entry[1].fields)),
    )
    if others := [quoted(entry[0].sheet or "") for entry in lists if entry is not chosen]:
        read = quoted(chosen[0].sheet or "")
        log.warn(
            "several-sheets",
            f"Only the sheet {read} is read, though {', '.join(others[:5])} could be the list too.",
            Place(file),
            "Put the whole list on one sheet, and move the others to another workbook.",
        )
    return chosen


def _report_no_header(grids: list[Grid], vocabulary: Vocabulary, file: str, log: Log) -> None:
    names = ", ".join(column.name for column in vocabulary.columns[:6])
    hint = f"Put a row of column names above the list, separated by commas, semicolons or tabs: {names}."
    lines = [line for grid in grids for line in grid.lines[:10]]
    if not lines:
        log.error("no-header", "The file is empty.", Place(file), f"{hint} Or delete the file.")
        return
    widest = max(lines, key=lambda line: sum(map(bool, line.cells)))
    for cell in widest.cells[:20]:
        if not vocabulary.meanings(cell) and (nearest := vocabulary.nearly(cell)):
            hint = f"Is {quoted(cell)} meant to be '{nearest}'? {hint}"
    log.error("no-header", "No row names two known columns.", Place(file, widest.number), hint)


def _table(grid: Grid, header: Header, start: int, vocabulary: Vocabulary, context: Context) -> Table | None:
    file, log = context.file, context.log
    if grid.encoding.startswith(("Windows", "DOS")) and grid.encoding != WESTERN:
        message = f"The file is not UTF-8, and is read as {grid.encoding}."
        log.note("guessed-encoding", message, Place(file), "If a name looks wrong, save the file as CSV (UTF-8).")
    layout = lay_out(grid.lines, header, start, vocabulary, context)
    _report_columns(layout, vocabulary, context)
    if missing := header.missing(vocabulary.columns):
        for name in missing:
            place = Place(file, header.line.number)
            log.error("missing-column", f"The list has no column '{name}'.", place, f"Add a column headed '{name}'.")
        return None
    context.decimal_mark = settle_decimal_mark(layout.rows, grid.separator, log)
    context.day_first = settle_date_order(layout.rows)
    totals = find_totals(layout.rows, log)
    rows = [row for row in layout.rows if row.line.number not in totals]
    if len(rows) > MAX_ROWS:
        raise too_many_rows()
    check_cells(rows, grid, log)
    reading = Reading(
        file=file,
        encoding=grid.encoding,
        separator=grid.separator,
        sheet=grid.sheet,
        decimal_mark=context.decimal_mark,
        header_line=header.line.number,
        columns=tuple(dict.fromkeys(meaning for one in layout.headers for meaning in _column_meanings(one))),
        rows=len(rows),
        skipped=tuple(sorted((layout.skipped | dict.fromkeys(totals, "total")).items())),
    )
    names = frozenset(name for one in layout.headers for name in one.fields)
    remarks = tuple(line for line in grid.lines if layout.skipped.get(line.number) in ("title", "note", "heading"))
    return Table(tuple(row for row in rows if not row.faulty), reading, names, remarks)


def _report_columns(layout: Layout, vocabulary: Vocabulary, context: Context) -> None:
    lines: dict[int, list[Line]] = {header.line.number: [] for header in layout.headers}
    for row in layout.rows:
        lines[row.header.line.number].append(row.line)
    for header in layout.headers:
        report_columns(header, lines[header.line.number], vocabulary, context.file, context.log)


def _column_meanings(header: Header) -> list[tuple[str, str]]:
    meanings = header.meanings()
    indexes = sorted({index for index, cell in enumerate(header.line.cells) if cell} | meanings.keys())
    return [(header.line.cell(index) or f"column {index + 1}", meanings.get(index, "not used")) for index in indexes]
