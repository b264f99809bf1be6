"""Currency signs and codes, and the multiples that go with them: '€', 'US$', 'kUSD', '$ million', 'cents'."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.numbers import read_amount

_CODES = frozenset(
    "AED ARS AUD AZN BDT BGN BHD BRL CAD CHF CLP CNY COP CZK DKK DZD EGP EUR GBP GHS HKD HUF IDR ILS INR IQD IRR ISK "  # noqa: SIM905
    "JOD JPY KES KRW KWD KZT LKR MAD MXN MYR NGN NOK NZD OMR PEN PHP PKR PLN QAR RON RSD RUB SAR SEK SGD THB TND TRY "
    "TTD TWD UAH USD UYU VND ZAR".split()
)
_DOLLARS = ("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "TWD", "MXN", "ARS", "CLP", "COP", "TTD", "UYU")

# What each sign can stand for. It is the case's own currency if that is among them, else the first.
_SIGNS: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("$", "dollar", "dollars"), _DOLLARS),
    **dict.fromkeys(("us$", "$us", "usdollars"), ("USD",)),
    **dict.fromkeys(("€", "euro", "euros"), ("EUR",)),
    **dict.fromkeys(("c$", "ca$", "can$"), ("CAD",)),
    **dict.fromkeys(("a$", "au$"), ("AUD",)),
    **dict.fromkeys(("rmb", "元", "cn¥", "yuan"), ("CNY",)),
    **dict.fromkeys(("¥", "￥"), ("JPY", "CNY")),
    **dict.fromkeys(("₺", "tl"), ("TRY",)),
    "£": ("GBP", "EGP"),
    "₹": ("INR",),
    "rs": ("INR", "PKR", "LKR"),
    "₩": ("KRW",),
    "₽": ("RUB",),
    "₪": ("ILS",),
    "r$": ("BRL",),
    "nz$": ("NZD",),
    "s$": ("SGD",),
    "hk$": ("HKD",),
    "mx$": ("MXN",),
    "nt$": ("TWD",),
    "zł": ("PLN",),
    "kč": ("CZK",),
    "฿": ("THB",),
    "₦": ("NGN",),
    "rm": ("MYR",),
    "rp": ("IDR",),
    "kr": ("SEK", "NOK", "DKK", "ISK"),
}
_NO_USUAL_MEANING = {"kr"}
_MULTIPLES = {
    **dict.fromkeys(("k", "thousand", "thousands", "000", "000s", "1000", "1000s", "x1000", "tsd"), 1e3),
    **dict.fromkeys(("m", "mm", "mn", "mio", "million", "millions"), 1e6),
    **dict.fromkeys(("bn", "billion", "billions"), 1e9),
    **dict.fromkeys(("¢", "c", "ct", "cent", "cents"), 0.01),
}


class MoneyUnit(NamedTuple):
    sign: str = ""  # a code, a key of _SIGNS, or nothing
    multiple: float = 1.0


@lru_cache(maxsize=256)
def money_unit(text: str, currency: str = "") -> MoneyUnit | None:
    """None if the text is not a unit of money. `currency` is a code that counts even if it is a rare one."""
    word = re.sub(r"\b(?:in|of)\b|[\s.,'’()]", "", text.casefold())
    if word in ("p", "pence"):
        return MoneyUnit("GBP", 0.01)
    word = re.sub("^us(?=cent|¢)", "usd", word)
    splits = [(word, 1.0)]
    for name, multiple in sorted(_MULTIPLES.items(), key=lambda entry: -len(entry[0])):
        splits += [(rest, multiple) for rest in (word.removeprefix(name), word.removesuffix(name)) if rest != word]
    for sign, multiple in splits:
        if sign.upper() in _CODES or sign.upper() == currency:
            return MoneyUnit(sign.upper(), multiple)
        if not sign or sign in _SIGNS:
            return MoneyUnit(sign, multiple)
    return None


def read_money_unit(text: str, currency: str) -> MoneyUnit:
    if unit := money_unit(text, currency):
        return unit
    raise BadValueError(
        f"{quoted(text)} is not a known currency.", "Write a sign or a code, such as '$', 'EUR' or 'kUSD'."
    )


def read_money(text: str) -> float:
    """An amount that says it is money, by a sign or a code."""
    amount = read_amount(text)
    unit = read_money_unit(amount.prefix + amount.suffix, "")
    if not unit.sign:
        raise BadValueError(f"{quoted(text)} names no currency.", "Write a sign or a code, such as '$' or 'EUR'.")
    return amount.value * unit.multiple


def could_be(sign: str, currency: str) -> bool:
    return currency in _SIGNS.get(sign, (sign,))


def settle_currency(signs: Iterable[str], currency: str) -> str:
    """The one code that every sign given for an amount can stand for. `currency` is the case's."""
    given = [sign for sign in signs if sign]
    if not given:
        return currency
    first, *others = (_SIGNS.get(sign, (sign,)) for sign in given)
    possible = [code for code in first if all(code in other for other in others)]
    if not possible:
        names = " and ".join(dict.fromkeys(f"'{sign}'" for sign in given))
        raise BadValueError(
            f"This amount is marked as both {names}.",
            "Make the cell, the header and the currency column agree, or keep only one of them.",
        )
    if currency in possible:
        return currency
    if len(possible) > 1 and given[0] in _NO_USUAL_MEANING:
        raise BadValueError(f"'{given[0]}' is the sign of several currencies.", f"Write {' or '.join(possible)}.")
    return possible[0]
