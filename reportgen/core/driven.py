"""An amount of money that knows which drivers move it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.model.names import name_key
from reportgen.model.settings import PRICE_DRIVER

# The main product's price is a multiplier like the drivers, so that a product with no price yet can be given one.
MAIN_PRICE = "main price"


class Dependence(NamedTuple):
    """The drivers whose multipliers scale one term."""

    design: frozenset[str] = frozenset()  # for the whole life
    yearly: frozenset[str] = frozenset()  # year by year, as a ramp or a forecast does


@dataclass(frozen=True)
class Driven:
    """A sum of terms, each an amount times the multipliers of its drivers."""

    terms: Mapping[Dependence, float] = field(default_factory=dict)

    @classmethod
    def of(cls, amount: float) -> "Driven":
        return cls({Dependence(): amount} if amount else {})

    @classmethod
    def total(cls, parts: Iterable["Driven"]) -> "Driven":
        return cls._collect(term for part in parts for term in part.terms.items())

    @classmethod
    def _collect(cls, terms: Iterable[tuple[Dependence, float]]) -> "Driven":
        sums: dict[Dependence, float] = defaultdict(float)
        for dependence, amount in terms:
            sums[dependence] += amount
        return cls(dict(sums))

    def __add__(self, other: "Driven") -> "Driven":
        return Driven.total((self, other))

    def __mul__(self, factor: float) -> "Driven":
        return Driven({dependence: amount * factor for dependence, amount in self.terms.items()} if factor else {})

    def following(self, *drivers: str) -> "Driven":
        """The same amount, moved by these drivers too."""
        return self._collect(
            (Dependence(on.design.union(drivers), on.yearly.union(drivers)), amount)
            for on, amount in self.terms.items()
        )

    def at_design(self) -> "Driven":
        """The same amount, settled once for the plant and not again each year."""
        return self._collect((Dependence(on.design), amount) for on, amount in self.terms.items())

    def value(self, main_price: float = 0.0) -> float:
        """The amount with no driver moved."""
        return sum((amount * (main_price if MAIN_PRICE in on.design else 1) for on, amount in self.terms.items()), 0.0)


def driver_key(driver: str) -> str:
    """A driver in the form that terms hold it: prices match whatever their spelling."""
    return price_driver(driver.removeprefix(PRICE_DRIVER)) if driver.startswith(PRICE_DRIVER) else driver


def price_driver(name: str) -> str:
    return PRICE_DRIVER + name_key(name)
