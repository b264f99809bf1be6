"""The syntax of lines, prices and depreciation schedules."""

import math
import re
from typing import Any

from reportgen.inputs import units
from reportgen.inputs.faults import UnitError
from reportgen.inputs.settings.values import (
    NUMBER,
    SHARE,
    Refusal,
    percent,
    plain,
    read_choice,
    read_number,
    read_rate,
    shown,
    wrong_kind,
)
from reportgen.model.lines import Amount, Depreciation, PerUnit, Rule, Share, Shares
from reportgen.model.measures import Price
from reportgen.model.settings import AmountOrRate

SCHEDULES = (
    "straight-line",
    "declining-balance",
    "sum-of-digits",
    *(f"macrs-{years}" for years in (3, 5, 7, 10, 15, 20)),
    "none",
)
SMALLEST_AMOUNT = 10  # below this, a bare number is more likely a rate
SUM_TOLERANCE = 0.00051  # shares such as 33.33% may miss 100% by their rounding

_FORMS = 'Write an amount (250_000), a rate ("5%", "5% of fixed_capital") or a price ("40 /t of product").'
_SHARE = re.compile(r"(?P<rate>[-+−–]?[\d.,]+(?:[eE][-+]?\d+)?\s*%?)(?:\s*\bof\b\s*(?P<base>.*))?", re.IGNORECASE)
_PER_PRODUCT = re.compile(r"(?P<price>.+?)\s+(?:of\s+)?(?:the\s+)?(?:main\s+)?product", re.IGNORECASE)
_NEXT_SHARE = re.compile(r"\+\s*(?=[\d.]+\s*%)")
_MINUS = re.compile(r"\s[-−]\s")


def read_rule(value: Any, currency: str) -> Rule:
    """A line that is not a table."""
    if not isinstance(value, str):
        if isinstance(value, list | dict | bool):
            raise wrong_kind(value, "an amount or a rate", _FORMS)
        return Amount(_amount(read_number(value)))
    text = " ".join(value.split())
    if "%" not in text and (match := _PER_PRODUCT.fullmatch(text)) and re.search(r"/|\bper\b", text):
        return PerUnit(read_price(match["price"], currency))
    shares = tuple(_share(part.strip(), value) for part in _NEXT_SHARE.split(text) if part.strip())
    if not shares or (len(shares) > 1 and not all(share.base for share in shares)):
        raise Refusal(f"{shown(value)} is not a line that can be read.", _FORMS, "bad-line")
    return shares[0] if len(shares) == 1 else Shares(shares)


def read_line_amount(value: Any, currency: str) -> Rule:
    """The `amount` of a line's table. Its name says that it is no rate, so it may be small."""
    return read_rule(value, currency) if isinstance(value, str) else Amount(read_number(value))


def read_working_capital(value: Any, currency: str) -> Rule:
    rule = read_rule(value, currency)
    if isinstance(rule, PerUnit) or (isinstance(rule, Amount) and rule.amount < 0):
        hint = 'Write it like 500_000 or "30% of revenue".'
        raise wrong_kind(value, "an amount of zero or more, or a rate on a base", hint)
    return rule


def read_amount_or_rate(value: Any) -> AmountOrRate:
    if isinstance(value, str):
        text = re.sub(r"\s+of\s+fixed[\s_-]*capital\s*$", "", value, flags=re.IGNORECASE)
        if not text.rstrip().endswith("%"):
            raise wrong_kind(value, "an amount, or a rate on fixed capital", 'Write it like 250_000 or "10%".')
        return AmountOrRate(rate=read_rate(text))
    figure = read_number(value)
    return AmountOrRate(rate=figure) if abs(figure) < 1 else AmountOrRate(amount=_amount(figure))


def read_price(value: Any, currency: str) -> Price:
    if not isinstance(value, str):
        hint = 'Write it in quotes, like "0.07 /kWh" or "4 /GJ".'
        raise Refusal(f"A price needs its unit, and this is {shown(value)}.", hint, "wrong-unit")
    try:
        return units.read_price(value, currency)
    except UnitError as error:
        raise Refusal(str(error), error.hint or 'Write it like "0.07 /kWh".', "wrong-unit") from None


def read_depreciation(value: Any) -> Depreciation:
    """A MACRS schedule gets its rates later, from the catalog."""
    if isinstance(value, list):
        return Depreciation("list", rates=read_split(value))
    return Depreciation(read_choice(value, SCHEDULES))


def read_split(value: Any) -> tuple[float, ...]:
    """Yearly shares of a whole. Their rounding is spread, so that nothing is lost."""
    if not isinstance(value, list):
        raise wrong_kind(value, "a list of yearly shares", 'Write it like ["40%", "60%"].')
    if len(value) > 100:
        raise Refusal(f"The list has {len(value)} years, and the limit is 100.", "Shorten it.", "out-of-range")
    shares = [read_rate(share, SHARE, "Each entry is one year's share of the whole.") for share in value]
    total = math.fsum(shares)
    if abs(total - 1) > SUM_TOLERANCE:
        message = f"The yearly shares add up to {percent(total)}, not 100%."
        raise Refusal(message, "Change them so that they cover the whole.", "shares-not-whole")
    return tuple(shares) if math.isclose(total, 1) else tuple(share / total for share in shares)


def _amount(figure: float) -> float:
    if 0 < abs(figure) < SMALLEST_AMOUNT:
        rate = percent(figure) if abs(figure) < 1 else f"{figure:g}%"
        hint = f'For a rate, write "{rate}". Amounts are in whole units of money, such as 2_500_000.'
        raise Refusal(f"{plain(figure)} is too small for an amount, and looks like a rate.", hint, "likely-rate")
    return figure


def _share(text: str, whole_line: str) -> Share:
    match = _SHARE.fullmatch(text)
    if not match or not ("%" in match["rate"] or match["base"]):
        is_figure = re.fullmatch(rf"\W?({NUMBER}|[\d,._ ]+)", text)
        hint = 'Write an amount without quotes or commas (250_000), and a rate with its sign ("5%").'
        raise Refusal(f"{shown(whole_line)} is not a line that can be read.", hint if is_figure else _FORMS, "bad-line")
    rate = read_rate(match["rate"])
    return Share(rate) if match["base"] is None else Share(rate, _base(match["base"], match["rate"].strip()))


def _base(text: str, rate: str) -> tuple[str, ...]:
    """The names of a sum. A minus needs spaces round it, since a name may have a hyphen."""
    bracketed = text.startswith("(") and text.endswith(")") and not re.match(r"\([^(]*\).*\(", text)
    inner = text[1:-1] if bracketed else text
    terms = [_MINUS.split(term) for term in inner.split("+")]
    names = [("-" if position else "") + name.strip() for term in terms for position, name in enumerate(term)]
    if not all(name.strip("-") for name in names):
        raise Refusal(f"A name is missing from the base {shown(text)}.", _FORMS, "bad-line")
    if bracketed:
        return tuple(names)
    if len(terms) > 1:
        message = f"Without brackets, it is not clear whether {rate} is taken on the whole of {shown(text)}."
        raise Refusal(message, f'Write "{rate} of ({text})".', "bad-line")
    return (text.strip(),)  # one name, though it may hold a dash: "Area 100 - Feed"
