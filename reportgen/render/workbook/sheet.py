"""A worksheet that is filled a row at a time, in the house style."""

import math
import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.model.project import Branding
from reportgen.model.results import Results
from reportgen.render.colours import readable
from reportgen.render.workbook.formulas import Cell, Formula, sheet_prefix

MONEY = "#,##0"  # with a section for negatives, a total that cancels would show as -0
RATE = "0.00%"
GIVEN_RATE = "0.0###%"  # never rounded, so that rate x base can be checked
PLAIN = "General"

_LONGEST_TEXT = 32_767
_LINE_HEIGHT, _TALLEST_ROW = 15, 405  # points
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_LOOKS: dict[str, dict[str, Any]] = {
    "row": {},
    "subtotal": {"italic": True, "top": 1, "top_color": "#c5cad0"},
    "total": {"bold": True, "top": 1, "top_color": "#1b1f24"},
}


@dataclass(frozen=True)
class Column:
    heading: str
    width: float
    number_format: str | None = None  # None for a column of text


def writable(text: str) -> str:
    return _UNWRITABLE.sub(" ", text)[:_LONGEST_TEXT]


def figure_format(value: float) -> str:
    """Six significant figures without trailing zeros, for a price or an amount of any size."""
    if value and abs(value) < 1e-6:
        return "0.000E+00"
    decimals = len(f"{float(f'{value:.6g}'):.12f}".rstrip("0").partition(".")[2]) if abs(value) < 1e3 else 0
    return "#,##0" + ("." + "0" * decimals if decimals else "")


class Book:
    """A case's workbook, and the formats that its sheets share."""

    def __init__(self, workbook: Any, results: Results, branding: Branding) -> None:
        self.workbook, self.results, self.branding = workbook, results, branding
        self.accent = readable(branding.accent)
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def format(self, **look: Any) -> Any:
        key = tuple(sorted(look.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"valign": "top", **look})
        return self._formats[key]


class Sheet:
    """Its name is one of ours, never the user's. Given numbers are blue and formulas black, as reviewers expect."""

    def __init__(self, book: Book, name: str, subject: str, columns: Sequence[Column]) -> None:
        self.book, self.name, self.columns = book, name, columns
        self.row = 0
        self._looks: dict[int, str] = {}
        self._lines: dict[int, int] = {}  # of the rows that have more than one
        self._page = book.workbook.add_worksheet(name)
        self._page.hide_gridlines(2)
        for number, column in enumerate(columns):
            self._page.set_column(number, number, column.width)
        self._set_up_printing()
        self._text(0, 0, book.results.title, bold=True, font_size=14, font_color=book.accent)
        self._page.set_row(0, 21)
        self.note(subject)

    def note(self, text: str) -> None:
        """A line that runs across the columns."""
        self.row += 1
        self._text(self.row, 0, text, font_color="#59626c")

    def header(self, *headings: str, frozen_columns: int | None = None) -> None:
        """After an empty row. A frozen one stays in view, and repeats on each printed page."""
        self.row += 2
        for number, column in enumerate(self.columns):
            heading = (*headings, *[""] * len(self.columns))[number] if headings else column.heading
            look = {"bold": True, "font_color": "#ffffff", "bg_color": self.book.accent}
            self._text(self.row, number, heading, text_wrap=True, **self._alignment(number), **look)
        if frozen_columns is not None:
            self._page.freeze_panes(self.row + 1, frozen_columns)
            self._page.repeat_rows(self.row)

    def add_row(self, *texts: str, look: str = "row") -> int:
        """Start the next row, with the text of its first columns."""
        self.row += 1
        self._looks[self.row] = look
        if look != "row":
            self._page.write_row(self.row, 0, [None] * len(self.columns), self.book.format(**_LOOKS[look]))
        for column, text in enumerate(texts):
            self.text(column, text)
        return self.row

    def text(self, column: int, text: str) -> None:
        if text:
            look = _LOOKS[self._looks[self.row]]
            self._text(self.row, column, text, text_wrap=True, **self._alignment(column), **look)

    def remark(self, column: int, text: str) -> None:
        """Text that runs on across the empty cells to its right."""
        self._text(self.row, column, text, font_color="#59626c", indent=1, align="left")

    def number(self, column: int, figure: Formula | float, number_format: str = "", row: int | None = None) -> Cell:
        row = self.row if row is None else row
        look = {"num_format": number_format or self.columns[column].number_format, **_LOOKS[self._looks[row]]}
        if isinstance(figure, Formula):
            text = figure.text.replace(sheet_prefix(self.name), "")
            self._page.write_formula(row, column, f"={text}", self.book.format(**look), figure.value)
            return Cell(self.name, row, column, figure.value)
        if math.isfinite(figure):
            self._page.write_number(row, column, figure, self.book.format(font_color="#0b4fb8", **look))
        return Cell(self.name, row, column, figure)

    def filter_rows(self, first: int) -> None:
        """The header gains a line, or the filters' buttons would cover the ends of its figures' headings."""
        self._page.set_row(first - 1, (self._lines.get(first - 1, 1) + 1) * _LINE_HEIGHT)
        self._page.autofilter(first - 1, 0, self.row, len(self.columns) - 1)

    def _alignment(self, column: int) -> dict[str, Any]:
        if self.columns[column].number_format:
            return {"align": "right"}
        return {"align": "left", "indent": int(column > 0 and self.columns[column - 1].number_format is not None)}

    def _text(self, row: int, column: int, text: str, **look: Any) -> None:
        text = writable(text)
        if look.get("text_wrap"):
            self._make_room(row, text, int(self.columns[column].width) - 1)
        if text.lstrip().startswith(("=", "+", "-", "@")):
            look["quote_prefix"] = True  # so that it stays text when someone edits the cell
        if text.startswith("<r>"):  # xlsxwriter would copy such a string into the file as XML
            self._page.write_rich_string(row, column, text[0], self.book.format(), text[1:], self.book.format(**look))
        else:
            self._page.write_string(row, column, text, self.book.format(**look))

    def _make_room(self, row: int, text: str, width: int) -> None:
        """LibreOffice does not fit a row to its wrapped text."""
        if len(text) > width or "\n" in text:
            lines = sum(len(textwrap.wrap(line, width)) or 1 for line in text[:2000].splitlines())
            self._lines[row] = max(lines, self._lines.get(row, 1))
            self._page.set_row(row, min(self._lines[row] * _LINE_HEIGHT, _TALLEST_ROW))

    def _set_up_printing(self) -> None:
        self._page.set_paper({"A4": 9, "Letter": 1}[self.book.branding.paper])
        self._page.set_landscape()
        self._page.fit_to_pages(1, 0)
        self._page.set_margins(0.6, 0.6, 0.6, 0.75)
        self._page.set_footer("&L&A&RPage &P of &N")
