"""Sets values in the text of the user's indexes.csv, and leaves its other rows, its columns and its dialect alone."""

import csv
import io
import re
from collections.abc import Sequence

from reportgen.indexes.outcome import Change
from reportgen.indexes.storage import number_text
from reportgen.inputs.index_files import Placed
from reportgen.inputs.tables import Table
from reportgen.model.indexes import IndexValue
from reportgen.model.names import name_key

EMPTY = b"index,period,value,status,source\n"

_UNSAID = {"status": "final", "source": ""}  # a file needs no column to say these


def with_changes(content: bytes, table: Table, held: Placed, changes: Sequence[Change]) -> bytes:
    codec = _codec(content, table.reading.encoding)
    text = _Sheet(content.decode(codec, errors="surrogateescape"), table)
    added = []
    for change in changes:
        cells = _cells(change.new, table.reading.decimal_mark)
        if change.old:
            del cells["index"], cells["period"]  # they stay as the user spelt them
            text.change_row(held[change.old].line or 0, cells)
        else:
            added.append(cells)
    text.add_rows(added)
    try:
        return str(text).encode(codec, errors="surrogateescape")
    except UnicodeEncodeError:  # a new source has letters that the file's code page lacks
        return str(text).encode("utf-8-sig", errors="replace")


def _codec(content: bytes, encoding: str) -> str:
    """One that keeps a byte-order mark as a character, so that the same bytes are written back."""
    if encoding in ("UTF-16", "UTF-32"):
        return f"{encoding}-be" if content.startswith((b"\xfe\xff", b"\0")) else f"{encoding}-le"
    return re.sub("Windows-|DOS-", "cp", encoding)


def _cells(value: IndexValue, decimal_mark: str) -> dict[str, str]:
    figure = number_text(value.value).replace(".", decimal_mark)
    figure += "0" if re.fullmatch(r"\d{1,3}[.,]\d{3}", figure) else ""  # 812.345 could be read as thousands
    period = str(value.period)
    return {"index": value.index, "period": period, "value": figure, "status": value.status, "source": value.source}


class _Sheet:
    """The file's lines. A changed row goes into the first of its old lines, so that no line number moves."""

    def __init__(self, text: str, table: Table) -> None:
        self._mark = "\ufeff" if text.startswith("\ufeff") else ""
        self._lines = list(io.StringIO(text.removeprefix(self._mark), newline=""))
        self._separator = table.reading.separator or ","
        line_end = re.search(r"\r\n|\r|\n", text)
        self._line_end = line_end[0] if line_end else "\n"
        self._header = table.rows[-1].header.line.number if table.rows else table.reading.header_line
        self._last = table.rows[-1].line.number if table.rows else self._header
        self._width = max(len(self._row(line)[0]) for line in (self._header, *(row.line.number for row in table.rows)))
        meanings = {name_key(typed): meaning for typed, meaning in table.reading.columns}
        headers = [meanings.get(name_key(cell), "").split(" ")[0] for cell in self._row(self._header)[0]]
        self._columns = {name: position for position, name in reversed(list(enumerate(headers)))}

    def __str__(self) -> str:
        return self._mark + "".join(self._lines)

    def change_row(self, line: int, values: dict[str, str]) -> None:
        self._add_columns(values)
        self._write(line, self._filled(self._row(line)[0], values))

    def add_rows(self, rows: list[dict[str, str]]) -> None:
        """Below the last row, and so above any notes that follow the table."""
        if not rows:
            return
        for values in rows:
            self._add_columns(values)
        end = self._last + self._row(self._last)[1] - 2
        if not self._lines[end].endswith(("\n", "\r")):
            self._lines[end] += self._line_end
        self._lines[end] += "".join(self._text(self._filled([], values)) for values in rows)

    def _add_columns(self, values: dict[str, str]) -> None:
        for name, unsaid in _UNSAID.items():
            if name not in self._columns and values[name] != unsaid:
                self._columns[name] = self._width
                self._width += 1
                self._write(self._header, self._filled(self._row(self._header)[0], {name: name}))

    def _filled(self, cells: list[str], values: dict[str, str]) -> list[str]:
        cells = cells + [""] * (self._width - len(cells))
        for name in values.keys() & self._columns.keys():
            cells[self._columns[name]] = values[name]
        return cells

    def _row(self, line: int) -> tuple[list[str], int]:
        """The cells of the row that starts on a line, and how many lines it takes."""
        lines = (self._lines[index] for index in range(line - 1, len(self._lines)))
        reader = csv.reader(lines, delimiter=self._separator, skipinitialspace=True)
        return next(reader), reader.line_num

    def _write(self, line: int, cells: list[str]) -> None:
        count = self._row(line)[1]
        self._lines[line - 1 : line - 1 + count] = [self._text(cells), *[""] * (count - 1)]

    def _text(self, cells: list[str]) -> str:
        text = io.StringIO()
        csv.writer(text, delimiter=self._separator, lineterminator="\r\n").writerow(cells)
        return text.getvalue().removesuffix("\r\n") + self._line_end
