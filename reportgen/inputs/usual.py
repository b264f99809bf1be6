"""Warnings for sizes and prices so far from the usual that their unit is probably a slip."""

import csv
import math
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from reportgen.bundled import DATA
from reportgen.inputs.cells import spoken
from reportgen.inputs.numbers import number_text
from reportgen.inputs.units import read_unit, tidy_unit, unit_size
from reportgen.model.catalog import Catalog
from reportgen.model.diagnostics import Log, Place
from reportgen.model.lists import MEASURES
from reportgen.model.measures import Kind, Measure, Price

_FAR = 100  # times the usual
_MARGIN = 3  # times the end of the published ranges; nearer than that, `size-out-of-range` says enough

_SIZE_UNITS = {
    "m": ("mm", "cm", "in", "m"),
    "m2": ("cm2", "mm2", "ft2", "m2"),
    "m3": ("L", "gal", "ft3", "m3"),
    "kg": ("g", "kg", "t"),
    "W": ("W", "kW", "MW", "Btu/h", "kcal/h", "kJ/h", "MMBtu/h"),
    "m3/s": ("L/h", "L/min", "gal/min", "m3/h", "m3/s"),
    "kg/s": ("kg/h", "t/h", "kg/s"),
    "Pa": ("Pa", "kPa", "bar", "MPa"),
    "kg/m3": ("kg/m3", "g/cm3"),
    "W/m2/K": ("W/m2/K", "kW/m2/K"),
    "N/m": ("mN/m", "N/m"),
}
_PRICE_UNITS = {
    Kind.ENERGY: ("kWh", "MWh", "MJ", "GJ"),
    Kind.MASS: ("kg", "t"),
    Kind.VOLUME: ("L", "gal", "m3", "1000 gal", "1000 m3"),
    Kind.MOLES: ("scf", "Nm3", "Mscf", "1000 Nm3"),
}
# Units of a currency to the dollar, to an order of magnitude. Prices in other currencies are not judged.
ROUGH_RATES = {
    **dict.fromkeys(("USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD"), 1),
    **dict.fromkeys(("BRL", "CNY", "DKK", "NOK", "SEK", "PLN", "SAR", "AED", "MYR", "HKD"), 6),
    **dict.fromkeys(("MXN", "ZAR", "CZK", "THB", "TWD"), 25),
    **dict.fromkeys(("INR", "JPY"), 100),
    "KRW": 1000,
}


class _Usual(NamedTuple):
    """In SI. A value outside `low` and `high` gets the warning."""

    value: float
    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def distance(self, value: float) -> float:
        return abs(math.log(value) - math.log(self.value))

    def compare(self, value: float) -> str:
        times = number_text(float(f"{math.exp(min(self.distance(value), 200)):.1g}"))
        return f"about {times} times {'above' if value > self.value else 'below'} the usual"

    def likeliest(self, readings: Iterable[tuple[str, float]]) -> str:
        """Of some other readings of a number, those that would make it ordinary."""
        fitting = sorted((self.distance(value), text) for text, value in readings if self.holds(value))
        return " or ".join(text for _, text in fitting[:2])


def check_size(
    type_name: str, name: str, size: Measure, number: float, catalog: Catalog, place: Place, log: Log
) -> None:
    """`number` is the size as typed, without its unit."""
    usual = _usual_size(type_name, name, catalog)
    if not usual or usual.holds(size.value):
        return
    si_unit = MEASURES[name]
    units = _SIZE_UNITS.get(si_unit, ())
    meant = usual.likeliest((tidy_unit(unit), number * unit_size(unit, si_unit)) for unit in units)
    hint = f"Is the number in {meant}?" if meant else "Check the number and its unit."
    log.warn("unusual-size", f"The {spoken(name)}, {size.text}, is {usual.compare(size.value)}.", place, hint)


def check_price(utility: str, price: Price, place: Place, log: Log) -> None:
    usual = _usual_price(utility, price.per.kind)
    if not usual or price.currency not in ROUGH_RATES:
        return
    dollars = abs(price.amount) / ROUGH_RATES[price.currency]
    value = dollars / price.per.si
    if value == 0 or usual.holds(value):
        return
    readings = [(f"per {unit.text}", dollars / unit.si) for unit in map(read_unit, _PRICE_UNITS[price.per.kind])]
    meant = usual.likeliest([*readings, ("in cents", value / 100)])
    typed = f"{number_text(price.amount)} {price.currency}/{price.per.text}"
    hint = f"Is the price {meant}?" if meant else "Check the number and its unit."
    log.warn("unusual-price", f"The price of {utility}, {typed}, is {usual.compare(value)}.", place, hint)


@lru_cache(maxsize=1024)
def _usual_size(type_name: str, name: str, catalog: Catalog) -> _Usual | None:
    """The middle of the type's published ranges; for a size that has none, what is usual in any equipment."""
    ends = [
        end * size.si
        for correlation in catalog.correlations
        if type_name in correlation.types
        for size in correlation.sizes
        if size.name == name and size.low and size.high
        for end in (size.low, size.high)
    ]
    if ends:
        middle = math.sqrt(min(ends) * max(ends))
        return _Usual(middle, min(middle / _FAR, min(ends) / _MARGIN), max(middle * _FAR, max(ends) * _MARGIN))
    row = next((row for row in _rows("usual-sizes.csv") if row["measure"] == name), None)
    return _scaled(row, unit_size(row["unit"], MEASURES[name])) if row else None


@lru_cache(maxsize=256)
def _usual_price(utility: str, kind: Kind) -> _Usual | None:
    words = " ".join(re.findall(r"[^\W_]+", utility.casefold()))
    for row in _rows("usual-prices.csv"):
        if re.search(rf"\b(?:{row['words']})\b", words) and (unit := read_unit(row["per"])).kind is kind:
            return _scaled(row, 1 / unit.si)
    return None


def _scaled(row: dict[str, str], si: float) -> _Usual:
    return _Usual(*(float(row[column]) * si for column in ("usual", "low", "high")))


@cache
def _rows(name: str) -> list[dict[str, str]]:
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
