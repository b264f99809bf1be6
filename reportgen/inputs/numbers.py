"""Numbers as people type them: '1,948.78', '1.948,78', '1 948,78', '(500)', '$1.2M', '20 barg'."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from reportgen.inputs.faults import BadValueError, quoted

_AMOUNT = re.compile(
    r"(?P<sign>[-+]?) ?(?P<prefix>(?:[^\d\s.,+()-]{1,4}\.?(?= )|[^\d\s.,+()-]{0,4})) ?(?P<inner_sign>[-+]?)"
    r"(?P<digits>\d{1,3}(?:[ '’]\d{3})+(?![\d])(?:[.,]\d+)?|\d+(?:[.,_]\d+)*(?:[.,](?![\w.,]))?|[.,]\d+)"
    r"(?:[eE](?P<exponent>[-+]?\d{1,4})|\s?[x×*]\s?10\^(?P<power>[-+]?\d{1,3}))? ?(?P<suffix>.*)",
    re.ASCII | re.DOTALL,
)
_SIMPLE = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,20})?")
_FEET_AND_INCHES = re.compile(r"([0-9]{1,4}) ?(?:['’]|ft) ?-? ?([0-9]{1,2}(?:\.[0-9]+)?) ?(?:\"|”|''|in)")
_BRACKETS = re.compile(r"([^\d()-]{0,5})\(([^()-]*\d[^()]*)\)(.*)")
_PLAIN_SIGNS = str.maketrans("−–‒‐‑－０１２３４５６７８９．，", "------0123456789.,")
_SECOND_NUMBER = re.compile(
    r"(?!(?:/ ?1[,. ]?00+|1000) ?[A-Za-z$€£])[-+.,/*×x]? ?\d"
)  # "5-10 m3", but not "2/1000 gal"
_WELL_FORMED = {
    ".": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?"),  # the third is Indian
    ",": re.compile(r"(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+)(?:,\d*)?"),
}
_SPACERS = str.maketrans("", "", " '’_")
_LONGEST = 100  # characters, with the unit
MARK_NAMES = {".": "point", ",": "comma"}


class Typed(NamedTuple):
    """A number whose decimal mark is not settled yet, with the words around it."""

    digits: str
    exponent: int
    negative: bool
    prefix: str
    suffix: str

    @property
    def marks(self) -> str:
        """The decimal marks under which the digits are a number: both for '1,250' and for '12'."""
        if self.digits.isdigit():
            return ".,"
        return "".join(mark for mark, form in _WELL_FORMED.items() if form.fullmatch(self.digits))

    def value(self, mark: str) -> float:
        plain = self.digits.replace("," if mark == "." else ".", "").replace(",", ".")
        return float(f"{'-' if self.negative else ''}{plain}e{self.exponent}") + 0.0  # adding 0.0 clears "-0"


class Amount(NamedTuple):
    value: float
    prefix: str = ""  # a currency sign
    suffix: str = ""  # a unit


@lru_cache(maxsize=4096)
def split_number(text: str) -> Typed | None:
    if len(text) > _LONGEST:
        return None
    text = text.strip().translate(_PLAIN_SIGNS)
    bracketed = _BRACKETS.fullmatch(text)
    found = _AMOUNT.fullmatch("".join(bracketed.groups()).strip() if bracketed else text)
    if not found or (found["sign"] and found["inner_sign"]):
        return None
    suffix = re.sub(r"^[.,]-+", "", found["suffix"]).strip()  # "1.200,- €"
    if suffix.startswith("-") and found["digits"][-1] in ".,":
        suffix = suffix.lstrip("- ")
    negative = bool(bracketed) or "-" in (found["sign"], found["inner_sign"], suffix)  # ledgers write "500-"
    exponent = int(found["exponent"] or found["power"] or 0)
    return Typed(
        found["digits"].translate(_SPACERS), exponent, negative, found["prefix"], suffix if suffix != "-" else ""
    )


def read_amount(text: str, mark: str | None = None) -> Amount:
    """With no `mark`, the text settles its own, and '1,250' is 1250."""
    if mark != "," and _SIMPLE.fullmatch(text):
        return Amount(float(text))
    if both := _FEET_AND_INCHES.fullmatch(text):
        return Amount(int(both[1]) + float(both[2]) / 12, "", "ft")
    typed = split_number(text)
    if not typed or not typed.marks or _SECOND_NUMBER.match(typed.suffix):
        raise BadValueError(f"{quoted(text)} is not a number.", "Write one number, such as 1250.5, or leave it blank.")
    mark = mark or typed.marks[0]
    if mark not in typed.marks:
        raise BadValueError(
            f"{quoted(text)} is not a number with a decimal {MARK_NAMES[mark]}, which the rest of the file uses.",
            "Use one decimal mark throughout the file.",
        )
    value = typed.value(mark)
    if not math.isfinite(value) or abs(value) > 1e30:
        raise BadValueError(f"{quoted(text)} is too large to be meant.", "Check the number and its exponent.")
    return Amount(value, typed.prefix, typed.suffix)


def number_text(value: float) -> str:
    """A number for print, with every digit that a person would have typed."""
    text = f"{value:,.10g}"
    return f"{value:,.0f}" if "e+" in text and abs(value) < 1e15 else text
