"""Dates as people type them, kept to the year or the month."""

import re
import unicodedata

from reportgen.inputs.faults import BadValueError, quoted
from reportgen.model.indexes import Period

# English, German, French, Spanish, Italian, Dutch, Portuguese and Turkish. Any first three letters or more will do.
_MONTHS = (
    "january januar janvier enero gennaio januari janeiro ocak",
    "february februar fevrier febrero febbraio februari fevereiro subat",
    "march marz mrz mars marzo maart mrt marco mart",
    "april avril abril aprile nisan",
    "may mai mayo maggio mei maio mayis",
    "june juni juin junio giugno junho haziran",
    "july juli juillet julio luglio julho temmuz",
    "august aout agosto augustus agustos",
    "september septembre septiembre settembre setembro eylul",
    "october oktober octobre octubre ottobre outubro ekim",
    "november novembre noviembre novembro kasim",
    "december dezember decembre diciembre dicembre dezembro aralik",
)
_TIME = re.compile(r"[ t]\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|z|[+-]\d\d:?\d\d)?$")
_YEAR, _SMALL, _NAME = r"(?P<year>\d{4})", r"\d{1,2}", r"(?P<name>[a-z]{3,})"
_ANY_YEAR, _MONTH, _DAY = r"'?(?P<year>\d{4}|\d\d)", rf"(?P<month>{_SMALL})", rf"(?P<day>{_SMALL})(?:st|nd|rd|th)?"
_GAP = r"[-/., ]+"
_FORMS = (
    rf"{_YEAR}(?:[.,]0)?",
    rf"{_YEAR}(?:[-/ ]|[- ]?m){_MONTH}",
    rf"{_YEAR}\.?(?P<month>\d\d)",
    rf"{_YEAR}(?P<month>\d\d)(?P<day>\d\d)",
    rf"{_YEAR}{_GAP}{_MONTH}{_GAP}{_DAY}",
    rf"{_YEAR}{_GAP}{_NAME}(?:{_GAP}{_DAY})?",
    rf"{_MONTH}{_GAP}{_YEAR}",
    rf"{_NAME}[-/., ]*{_ANY_YEAR}",
    rf"{_NAME}{_GAP}{_DAY}{_GAP}{_ANY_YEAR}",
    rf"{_DAY}[-/., ]*{_NAME}[-/., ]*{_ANY_YEAR}",
    rf"{_DAY}\. ?{_MONTH}\. ?{_ANY_YEAR}",
)
_EITHER_ORDER = re.compile(rf"({_SMALL})[-/]({_SMALL})[-/](\d{{4}}|\d\d)")
_SERIAL = re.compile(r"[2-5]\d{4}")
_HINT = "Write a year, such as 2024, or a month, such as 2024-06 or Jun 2024."


def read_period(text: str, *, day_first: bool | None = None) -> Period:
    """`day_first` settles a date such as 01/02/2024, which is refused without it."""
    plain = _plain(text)
    if found := _EITHER_ORDER.fullmatch(plain):
        first, second = int(found[1]), int(found[2])
        day_first = day_comes_first(text) if max(first, second) > 12 else day_first
        if day_first is None and first != second:
            raise BadValueError(f"In {quoted(text)} either number could be the month.", _HINT)
        day, month = (first, second) if day_first else (second, first)
        return _period(text, found[3], month, day)
    for form in _FORMS:
        if found := re.fullmatch(form, plain):
            parts = found.groupdict()
            month_given = _month_named(parts["name"]) if "name" in parts else parts.get("month")
            number = None if month_given is None else int(month_given)
            return _period(text, parts["year"], number, int(parts.get("day") or 1))
    serial = "A spreadsheet stores a date as such a number: format the cell as a date. " * bool(
        _SERIAL.fullmatch(plain)
    )
    raise BadValueError(f"{quoted(text)} is not a date.", serial + _HINT)


def day_comes_first(text: str) -> bool | None:
    """What one date shows of its writer's habit: True for 15/06/2024, False for 06/15/2024, else None."""
    found = _EITHER_ORDER.fullmatch(_plain(text))
    return int(found[1]) > 12 if found and max(int(found[1]), int(found[2])) > 12 else None


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text[:60].strip().casefold().replace("’", "'").replace("–", "-"))
    letters = letters.replace("ı", "i")
    return _TIME.sub("", "".join(letter for letter in letters if not unicodedata.combining(letter)))


def _month_named(name: str) -> int:
    """0 if no month, or more than one, starts so."""
    months = [number for number, names in enumerate(_MONTHS, 1) if f" {name}" in f" {names}"]
    return months[0] if len(months) == 1 else 0


def _period(text: str, year_text: str, month: int | None, day: int) -> Period:
    year = int(year_text)
    if len(year_text) == 2:
        year += 2000 if year < 50 else 1900
    if not (1900 <= year <= 2200 and 1 <= day <= 31 and (month is None or 1 <= month <= 12)):
        raise BadValueError(f"{quoted(text)} is not a date.", _HINT)
    return Period(year, month)
