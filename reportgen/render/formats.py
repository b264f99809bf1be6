"""Numbers as a reader sees them. This is the only place where a result is rounded."""

import math
from collections.abc import Callable, Iterable
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal

from reportgen.model.currency_signs import CURRENCY_SIGNS

MINUS = "−"
NO_FIGURE = "–"

_SCALES = ((10**12, "trillion"), (10**9, "billion"), (10**6, "million"))
_MONTHS = "January February March April May June July August September October November December"
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)  # halves round up, as on a calculator


def rounded(value: float, decimals: int = 0) -> Decimal:
    return Decimal(repr(float(value))).quantize(Decimal(1).scaleb(-decimals), context=_EXACT)


def _to_digits(value: float, digits: int) -> Decimal:
    if value == 0:
        return Decimal(0)
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    return rounded(value, decimals - (len(rounded(value, decimals).as_tuple().digits) > digits))  # 9.996 is 10.0


def _text(value: Decimal) -> str:
    return f"{MINUS if value < 0 else ''}{value.copy_abs():,f}"


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def fixed(value: float | None, decimals: int = 2) -> str:
    """'1,234.50'."""
    return NO_FIGURE if value is None or not math.isfinite(value) else _text(rounded(value, decimals))


def whole(amount: float | None) -> str:
    """'3,386,403'."""
    return fixed(amount, 0)


def significant(value: float | None, digits: int = 3) -> str:
    """'3.40', '12,300'."""
    return NO_FIGURE if value is None or not math.isfinite(value) else _text(_to_digits(value, digits))


def number(value: float | None, digits: int = 6) -> str:
    """A figure to calculate with: no trailing zeros, and never fewer digits than its whole part."""
    if value is not None and abs(value) >= 10**digits:
        return whole(value)
    return _trimmed(significant(value, digits))


def decimals_for(values: Iterable[float]) -> int:
    """The decimals for a column of prices: five digits in the largest, and cents unless it is 10,000 or more."""
    largest = max(map(abs, values), default=0) or 1
    return 0 if largest >= 10_000 else max(2, 4 - math.floor(math.log10(largest)))


def amount(value: float, digits: int = 3) -> str:
    """'3.39 million', '457,000', '0.0712'."""
    figure = _to_digits(value, digits)
    for size, word in _SCALES:
        if abs(figure) >= size:
            return f"{significant(float(figure / size), digits)} {word}"
    return _text(figure)


def quantity(value: float) -> str:
    """An amount of material: '5 million', '1.25 million', '48,800'."""
    figure, space, scale = amount(value).partition(" ")
    return _trimmed(figure) + space + scale


def currency_sign(code: str) -> str:
    """'$', '€', or the code where no sign is plain to every reader."""
    return CURRENCY_SIGNS.get(code, code)


def with_currency(figure: str, currency: str) -> str:
    sign = currency_sign(currency)
    return f"{MINUS if figure.startswith(MINUS) else ''}{sign}{' ' if sign.isalpha() else ''}{figure.lstrip(MINUS)}"


def money(value: float | None, currency: str) -> str:
    """'$3.39 million', '−€457,000', 'CHF 338', '$45.63'."""
    if value is None or not abs(value) < 1:
        return price(value, currency)
    return with_currency(fixed(value) if abs(value) >= 0.005 else "0", currency)


def price(value: float | None, currency: str, unit: str = "") -> str:
    """Money for one unit, which may be far under a cent: '$0.0712/kWh'."""
    if value is None or not math.isfinite(value):
        return NO_FIGURE
    return _as_price(fixed(value) if 1 <= abs(value) < 99.995 else amount(value), currency, unit)


def exact_price(value: float, currency: str, unit: str) -> str:
    """A price to calculate with: '$22.3339/t', '$0.07/kWh'."""
    return _as_price(number(value), currency, unit)


def _as_price(figure: str, currency: str, unit: str) -> str:
    cents = "0" if figure[-2:-1] == "." else ""  # $45.60, as money is written
    per = "" if not unit else f" per {unit}" if " " in unit or " " in figure else f"/{unit}"
    return with_currency(figure + cents, currency) + per


def percent(rate: float | None, decimals: int = 1) -> str:
    """A rate that was worked out: '19.3%', '250%'."""
    if rate is None or not math.isfinite(rate):
        return NO_FIGURE
    return f"{fixed(round(rate * 100, 10), decimals - 1 if abs(rate) >= 0.9995 and decimals else decimals)}%"


def rate(value: float) -> str:
    """A rate that was given, as it was given: '15%', '7.25%'."""
    return f"{number(round(value * 100, 10))}%"


def change(value: float) -> str:
    """'+50%', '−12.3%'."""
    return f"{'+' if value > 0 else ''}{_trimmed(percent(value)[:-1])}%"


def percent_beside(value: float | None, limit: float | None) -> str:
    """A rate with the decimals that it takes to tell it from a limit: 14.96% beside 15%."""
    if value is None or limit is None:
        return percent(value)
    decimals = 1
    while decimals < 6 and not math.isclose(value, limit) and _on_wrong_side(percent(value, decimals), value, limit):
        decimals += 1
    return percent(value, decimals)


def _on_wrong_side(shown: str, value: float, limit: float) -> bool:
    gap = float(shown[:-1].replace(MINUS, "-").replace(",", "")) - limit * 100
    return abs(gap) < 1e-9 or (gap > 0) != (value > limit)


def chance(share: float) -> str:
    """A probability from samples, which never rounds to none or to all."""
    if 0 < share < 0.005:
        return "under 1%"
    return "over 99%" if 0.995 <= share < 1 else percent(share, 0)


def years(span: float | None) -> str:
    """'3.4 years', '1 year', '0.04 years'."""
    if span is None or not math.isfinite(span):
        return NO_FIGURE
    figure = _trimmed(fixed(span, 1 if abs(span) >= 0.095 else 2))
    return f"{figure} year" if figure == "1" else f"{figure} years"


def time_taken(span: float | None) -> str:
    """A time that was worked out, which keeps its decimal: '5.0 years'."""
    return years(span) if span is None or not 0.095 <= span < 99.95 else f"{fixed(span, 1)} years"


def long_date(day: date | str) -> str:
    """'24 December 2026', whatever the machine's language. Text stands as typed."""
    return day if isinstance(day, str) else f"{day.day} {_MONTHS.split()[day.month - 1]} {day.year}"


def join_words(words: Iterable[str], last: str = "and") -> str:
    """'a, b and c'."""
    *first, final = list(words) or [""]
    return f"{', '.join(first)} {last} {final}" if first else final


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 row', '1,200 rows'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


FILTERS: dict[str, Callable[..., str]] = {
    format_.__name__: format_
    for format_ in (
        *(fixed, whole, significant, number, amount, currency_sign, with_currency, money, price, exact_price),
        *(percent, rate, change, percent_beside, chance, years, time_taken),
        *(long_date, join_words, counted, sentence_case),
    )
}
