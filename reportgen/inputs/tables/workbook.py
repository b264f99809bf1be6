"""The cells of an .xlsx workbook: stored values, with merged cells filled in."""

import datetime
import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field
from functools import lru_cache
from typing import IO, Any
from xml.etree.ElementTree import iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import is_builtin
from openpyxl.utils.cell import coordinate_to_tuple

from reportgen.inputs.currencies import money_unit
from reportgen.inputs.tables.grid import (
    MAX_COLUMNS,
    MAX_LINES,
    NO_STORED_VALUE,
    Grid,
    Line,
    StoredNumber,
    TooLargeError,
    UnreadableError,
    clean,
    too_many_rows,
)
from reportgen.inputs.text import MAX_BYTES
from reportgen.inputs.units import is_unit

_LAST_ROW = 1_048_576
_ESCAPED = re.compile(r"_x(00[01][0-9A-F])_")  # how a workbook stores a control character


@dataclass
class _Outline:
    """What openpyxl does not tell of a sheet that it reads row by row. Rows and columns count from 1."""

    filled: set[int] = field(default_factory=set)
    width: int = 1
    hidden: set[int] = field(default_factory=set)
    uncalculated: set[tuple[int, int]] = field(default_factory=set)
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # top, bottom, column


def read_workbook(data: bytes) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in archive.infolist()) > MAX_BYTES:
                raise TooLargeError("is over 20 MB when unpacked", "Copy the list alone into a new workbook.")
            return _sheets(data, archive)
    except UnreadableError:
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile, zlib or its XML parser raises
        hint = "Open it in a spreadsheet program, and save it again as .xlsx or CSV."
        raise UnreadableError("is damaged, or is not an .xlsx workbook", hint) from error


def _sheets(data: bytes, archive: zipfile.ZipFile) -> list[Grid]:
    # Read-only, since otherwise openpyxl makes an object for each cell of a merged range, however large.
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    reader.read()
    paths = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    grids = []
    for sheet in reader.wb.worksheets:
        with archive.open(paths[sheet.title]) as source:
            grids.append(_grid(sheet, _outline(source)))
    return grids


def _outline(source: IO[bytes]) -> _Outline:
    outline, row = _Outline(), 0
    for _, element in iterparse(source):
        space, _, tag = element.tag.rpartition("}")
        if tag == "row":
            row = int(element.get("r", row + 1))
            if element.get("hidden") in ("1", "true"):
                outline.hidden.add(row)
            _outline_row(outline, row, element, f"{space}}}")
            element.clear()
        elif tag == "mergeCell":
            first, _, last = element.attrib["ref"].partition(":")
            top, column = coordinate_to_tuple(first)
            outline.merged.append((top, coordinate_to_tuple(last or first)[0], column))
    return outline


def _outline_row(outline: _Outline, row: int, cells: Any, space: str) -> None:
    column = 0
    for cell in cells:
        column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
        if not len(cell) or column > MAX_COLUMNS:
            continue
        if len(outline.filled) > MAX_LINES or row > _LAST_ROW:
            raise too_many_rows()
        outline.filled.add(row)
        outline.width = max(outline.width, column)
        stored = cell.findtext(f"{space}v")
        gave_empty_text = stored == "" and cell.get("t") == "str"
        if cell.find(f"{space}f") is not None and not stored and not gave_empty_text:
            outline.uncalculated.add((row, column))


def _grid(sheet: Any, outline: _Outline) -> Grid:
    rows = sheet.iter_rows(min_row=1, min_col=1, max_row=max(outline.filled, default=1), max_col=outline.width)
    texts, struck = {}, set()
    for number, row in enumerate(rows, 1):
        if number in outline.filled:
            texts[number] = [_text(cell) for cell in row]
            if any(cell.font.strike for cell in [cell for cell in row if cell.value is not None][:2]):
                struck.add(number)
    for number, column in outline.uncalculated:
        texts[number][column - 1] = NO_STORED_VALUE
    merged = _fill_merged(texts, outline)
    lines = [Line(number, cells) for number, cells in texts.items() if any(cells)]
    is_hidden = sheet.sheet_state != "visible"
    return Grid(lines, "xlsx", None, clean(sheet.title), is_hidden, outline.hidden, struck, merged)


def _fill_merged(texts: dict[int, list[str]], outline: _Outline) -> set[tuple[int, int]]:
    """A row with nothing of its own stays empty, so that an item two rows tall is counted once."""
    own = {number for number, cells in texts.items() if any(cells)}
    last, filled = max(own, default=0), set()
    reached: dict[int, int] = {}  # by column; only a damaged file has ranges that overlap
    for top, bottom, column in sorted(outline.merged):
        if top in own and column <= outline.width and top > reached.get(column, 0):
            reached[column] = bottom
            for number in own.intersection(range(top + 1, min(bottom, last) + 1)):
                texts[number][column - 1] = texts[top][column - 1]
                filled.add((number, column - 1))
    return filled


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime.date):
        return f"{value.year}-{value.month:02}-{value.day:02}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        return StoredNumber(_number_text(value, cell.number_format or ""))
    return clean(_ESCAPED.sub(lambda found: chr(int(found[1], 16)), str(value)))


def _number_text(value: float, number_format: str) -> str:
    """Every stored digit, with what the format adds to the meaning: a percent sign, a currency or a unit."""
    if re.fullmatch("00+", number_format) and value == int(value):
        return f"{int(value):0{len(number_format)}}"
    shown = _shown_with(number_format)
    return f"{value * 100:.15g}%" if shown == "%" else f"{value:.15g} {shown}".strip()


@lru_cache(maxsize=256)
def _shown_with(number_format: str) -> str:
    positive = re.sub(r"[_*].", "", number_format.split(";")[0])
    if "%" in re.sub(r'"[^"]*"|\\.', "", positive):
        return "%"
    if is_builtin(number_format):  # its "$" stands for the currency of whichever computer opens the file
        return ""
    parts = re.findall(r'\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|"([^"]*)"|\\(.)|([$€£¥₹])', positive)
    words = clean("".join("".join(part) for part in parts))
    if money := money_unit(words):
        if money.multiple == 1 or re.search(r"[0#],+(?![0#])", positive):  # "#,##0,k" only shortens what is shown
            return money.sign
        return words
    return words if is_unit(words) else ""
