"""Measure text, and fit it to a width."""

import re
import unicodedata
from functools import cache

from reportgen.render.charts.marks import TYPE_SIZE

_SLACK = 1.01  # kerning and hinting differ a little between viewers
_HIDDEN = re.compile("[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """One line, without the characters that XML forbids or that turn text round."""
    return " ".join(_HIDDEN.sub(" ", unicodedata.normalize("NFC", text)).split())


def text_width(text: str, bold: bool = False) -> float:
    return sum(_ems(letter, bold) for letter in text) * TYPE_SIZE * _SLACK


@cache
def _ems(letter: str, bold: bool) -> float:
    from reportgen.render.charts.backend import glyph_width

    width = glyph_width(letter, bold)
    if width is None:  # some other font will show it, so allow for a wide one
        return 1.3 if unicodedata.category(letter) == "So" else 1.05
    return width


def shortened(text: str, width: float, bold: bool = False) -> str:
    """Cut from the middle, since names often differ only at the end."""
    if text_width(text, bold) <= width:
        return text
    room = width - text_width("…", bold)
    end = text[len(text) - _letters_within(text[::-1], room / 3, bold) :].lstrip()
    return f"{text[: _letters_within(text, room - text_width(end, bold), bold)].rstrip()}…{end}"


def wrapped(text: str, width: float, most: int = 2, bold: bool = False) -> list[str]:
    """At most `most` lines, broken at spaces where there are any."""
    lines: list[str] = []
    rest = printable(text)
    while len(lines) < most - 1 and text_width(rest, bold) > width:
        fitting = _letters_within(rest, width, bold)
        space = rest.rfind(" ", 0, fitting + 1)
        end = space if space > fitting / 3 else fitting
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines, shortened(rest, width, bold)]


def _letters_within(text: str, width: float, bold: bool) -> int:
    for count, letter in enumerate(text):
        width -= text_width(letter, bold)
        if width < 0:
            return count
    return len(text)
