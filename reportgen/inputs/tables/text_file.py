"""The cells of a CSV file, whatever its encoding, separator and line ends."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator

from reportgen.inputs.tables.encodings import decode
from reportgen.inputs.tables.grid import (
    MAX_COLUMNS,
    MAX_LINES,
    Grid,
    Line,
    UnreadableError,
    clean,
    too_many_columns,
    too_many_rows,
)

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')  # how exports stop a spreadsheet from turning 001 into 1
_QUOTE_HINT = 'Close the quote or remove it. Inside quotes, write a quote mark twice ("").'


def read_text_file(data: bytes, names_in: Callable[[list[str]], int]) -> Grid:
    """`names_in` counts the known column names in a row. The separator is the one that reveals the most."""
    text, encoding = decode(data)
    text = text.lstrip("\ufeff").replace("\r\r\n", "\n")
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _most_names(text, candidate, names_in))
    lines = list(itertools.islice(_lines(text, separator), MAX_LINES + 1))
    if len(lines) > MAX_LINES:
        raise too_many_rows()
    if all(len(line.cells) == 1 for line in lines):
        lines = [_unwrapped(line, separator) for line in lines]
    return Grid(lines, encoding, separator)


def _unwrapped(line: Line, separator: str) -> Line:
    """A spreadsheet that expects another separator takes each line for one cell, and saves it in quotes."""
    inner = next(_lines(line.cells[0], separator), line)
    return Line(line.number, inner.cells)


def _most_names(text: str, separator: str, names_in: Callable[[list[str]], int]) -> int:
    start = [line for line in re.split("[\r\n]+", text[:60_000]) if not line.startswith("# ")][:100]
    return max((names_in([clean(cell.strip('" ')) for cell in line.split(separator)]) for line in start), default=0)


def _lines(text: str, separator: str) -> Iterator[Line]:
    source: list[str] = []  # the file's lines that make up the current row

    def feed() -> Iterator[str]:
        for line in io.StringIO(text, newline=""):
            if line.count(separator) > 20_000:
                raise too_many_columns(number)
            source.append(line)
            yield line

    number = 1
    try:
        for cells in csv.reader(feed(), delimiter=separator, skipinitialspace=True):
            if len(source) > 1 and _swallows_rows(source, separator, len(cells)):
                raise UnreadableError("has a quote mark that runs on into the rows below", _QUOTE_HINT, number)
            if any(cells[MAX_COLUMNS:]):
                raise too_many_columns(number)
            if any(cells) and any(cleaned := [_cell(cell) for cell in cells[:MAX_COLUMNS]]):
                yield Line(number, cleaned)
            number += len(source)
            source.clear()
    except csv.Error:
        raise UnreadableError(
            "has a cell too long to be meant", f"A quote may be open. {_QUOTE_HINT}", number
        ) from None


def _cell(text: str) -> str:
    kept = text.startswith('="') and _KEPT_AS_TEXT.fullmatch(text)
    return clean(kept[1] if kept else text)


def _swallows_rows(source: list[str], separator: str, width: int) -> bool:
    """Whether a cell of several lines comes from a stray quote, such as a ditto mark, and not from a line break."""
    try:
        list(csv.reader(source, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return width > 2 and all(line.count(separator) == width - 1 for line in source)
