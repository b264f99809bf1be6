"""The cells of a file or of one sheet, before anything is known of their meaning."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

MAX_ROWS = 50_000
MAX_LINES = MAX_ROWS + 5_000  # with room for titles, headings and totals
MAX_COLUMNS = 256

_ESCAPE = re.compile(r"(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|(?:\x1b\]|\x9d)[^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_SPREADSHEET_ERROR = re.compile(r"#[¡¿]?[A-ZÀ-Ý][A-ZÀ-Ý/0_]+[!?]|#N/[AD]|#NV|#{3,}|Err:\d{3}")
_TAG = re.compile(r"(?!(?i:area|unit|zone|part|step))(?:\d+-)?[A-Za-z]{1,4}[-_ ]?\d{1,5}[A-Z/]{0,5}")
_NUMBER_START = re.compile(r"[-−+(]? ?(?:[A-Z]{3} ?|[A-Z]{0,2}[$€£¥₹] ?)?[-(]?[.,]?\d")
_NOTHING = frozenset(("", "-", "--", "---", "–", "—", "−", "n/a", "N/A", "N/a", "n.a.", "N.A."))
NO_STORED_VALUE = "#FORMULA!"


class UnreadableError(Exception):
    """A file that cannot be read at all. The message follows the words 'The file'."""

    def __init__(self, message: str, hint: str, line: int | None = None) -> None:
        super().__init__(message)
        self.hint = hint
        self.line = line


class TooLargeError(UnreadableError):
    """A file past one of the limits."""


class StoredNumber(str):
    """A workbook's number. Its decimal mark is a point, whatever the text cells around it use."""

    __slots__ = ()


class Line(NamedTuple):
    number: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Grid:
    lines: list[Line]  # those that hold anything
    encoding: str
    separator: str | None = None
    sheet: str | None = None
    hidden_sheet: bool = False
    hidden_lines: set[int] = field(default_factory=set)
    struck_lines: set[int] = field(default_factory=set)
    merged: set[tuple[int, int]] = field(default_factory=set)  # (line, index) of cells filled from the one above


def clean(text: str) -> str:
    """One line of printable text. Terminal escapes and invisible characters go; markup stays as typed."""
    if text.isprintable():
        return text.strip()
    return " ".join(_INVISIBLE.sub("", _ESCAPE.sub("", text)).split())


def is_blank(cell: str) -> bool:
    return cell in _NOTHING


def is_broken(cell: str) -> bool:
    """A spreadsheet's error value, or a formula that was never calculated."""
    return cell.startswith(("#", "Err:")) and bool(_SPREADSHEET_ERROR.fullmatch(cell))


def starts_as_number(cell: str) -> bool:
    return bool(_NUMBER_START.match(cell))


def looks_like_tag(cell: str) -> bool:
    return bool(_TAG.fullmatch(cell))


def too_many_rows() -> TooLargeError:
    return TooLargeError(f"has more than {MAX_ROWS:,} rows", "Split the list, or merge like rows with a quantity.")


def too_many_columns(line: int) -> TooLargeError:
    return TooLargeError(f"has more than {MAX_COLUMNS} columns", "Delete the columns beside the list.", line)
