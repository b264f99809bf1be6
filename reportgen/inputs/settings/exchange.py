"""Inherited money, where a case has another currency than its parent or the project's defaults."""

from dataclasses import replace
from typing import Any

from reportgen.inputs.settings.given import REFUSED, TABLE, Entry, Given, Key
from reportgen.inputs.settings.unknown_keys import ANY_NAME, is_match
from reportgen.inputs.settings.values import Refusal, read_currency
from reportgen.model.diagnostics import Log
from reportgen.model.lines import Amount
from reportgen.model.settings import AmountOrRate

RATES = "exchange_rates"

# Bare numbers that are money. A price carries its own currency, and is converted where it is used.
_MONEY_KEYS: tuple[Key, ...] = (
    ("capital", "land"),
    ("capital", "fixed"),
    ("operating", "revenue"),
    ("operating", "lines", ANY_NAME, "salary"),
    ("operating", "lines", ANY_NAME, "wage"),
    ("economics", "cash_flows"),
    ("events", ANY_NAME, "cost"),
)


def check_rates(layer: Given, currency: str, log: Log) -> None:
    for rate in layer.at(RATES):
        try:
            code = read_currency(rate.name)
        except Refusal as refusal:
            log.error("bad-value", f"'{rate.name}' is not a currency's three-letter code.", rate.place, refusal.hint)
            continue
        if code == currency and rate.get(default=1) != 1:
            hint = f"List the other currencies, each as {currency} per unit; or set `currency` at the top of the file."
            log.error("bad-value", f"{code} is the case's own currency, so its rate can only be 1.", rate.place, hint)


def restate_rates(below: Given, layer: Given, old: str, new: str) -> None:
    """Turn the inherited rates from `old` per unit into `new` per unit, or drop them if nothing links the two."""
    rates = below.at(RATES)
    link = layer.get(RATES, old) if old != new else None
    if link is None and rates.get(new):
        link = 1 / rates.get(new)
    if link is None:
        if old != new:
            below.remove(RATES)
        return
    place = rates.at(new).place
    rates.remove(new)
    for rate in rates:
        if rate.entry and rate.is_sound:
            rate.entry = replace(rate.entry, value=rate.entry.value * link)
    if old != new:
        below.put(Entry((RATES, old), link, place))


def convert_money(given: Given, currency: str, log: Log) -> None:
    for entry in list(given.entries()):
        if entry.currency in ("", currency) or _scaled(entry, 0.0) == entry.value:
            continue
        if rate := given.get(RATES, entry.currency):
            given.put(replace(entry, value=_scaled(entry, rate), currency=currency))
            message = f"The amounts in {entry.place.file} are in {entry.currency}, and are converted at {rate:.6g}."
            log.note("converted-amounts", message, given.at("currency").place)
        elif given.at(RATES).is_sound:
            log.error(
                "missing-exchange-rate",
                f"The amounts in {entry.place.file} are in {entry.currency}, and this case is in {currency}.",
                given.at("currency").place,
                f"Give {entry.currency} under [exchange_rates], as {currency} per {entry.currency}.",
            )


def _scaled(entry: Entry, rate: float) -> Any:
    value = entry.value
    if isinstance(value, Amount | AmountOrRate):
        return replace(value, amount=value.amount * rate)
    if value is REFUSED or value is TABLE or not any(is_match(entry.key, key) for key in _MONEY_KEYS):
        return value
    return tuple(flow * rate for flow in value) if isinstance(value, tuple) else value * rate
