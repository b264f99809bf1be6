"""The costs of a case as a linear function of its drivers, so that no sample needs the equipment priced again."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.core.driven import MAIN_PRICE, Driven, driver_key
from reportgen.model.lines import Depreciation

Array = NDArray[np.float64]
# By driver, 1 + its change. A driver that is left out, or that the case does not have, changes nothing.
Multipliers = Mapping[str, Array]


@dataclass(frozen=True)
class CapitalAmounts:
    """Each array broadcasts to (samples, 1), in money of the estimate date."""

    fixed: Array
    working: Array
    land: float
    own_schedules: tuple[tuple[Depreciation, Array], ...]  # the parts of `fixed` with a schedule of their own


@dataclass(frozen=True)
class YearlyAmounts:
    """Each array broadcasts to (samples, operating years), in money of the estimate date."""

    cost: Array
    main_sales: Array  # of the main product; or the plain `revenue`, where the case lists no product
    other_sales: Array
    output: Array  # of the main product, in its unit


@dataclass(frozen=True)
class CostModel:
    """`design` multipliers have the shape (samples, 1), and `by_year` ones (1, operating years)."""

    drivers: Mapping[str, str]  # those that move this case, with their labels; price drivers are "price.NAME"
    fixed: Driven
    working: Driven
    land: float
    own_schedules: tuple[tuple[Depreciation, Driven], ...]
    cost: Driven
    lines: Mapping[str, Driven]  # the parts of `cost`, by label
    main_sales: Driven
    other_sales: Driven
    output: Driven
    main_price: float

    def capital(self, design: Multipliers, main_price: Array | None = None) -> CapitalAmounts:
        design = self._with_price(design, main_price)
        return CapitalAmounts(
            fixed=_spread(self.fixed, design, {}),
            working=np.maximum(_spread(self.working, design, {}), 0.0),
            land=self.land,
            own_schedules=tuple((schedule, _spread(part, design, {})) for schedule, part in self.own_schedules),
        )

    def yearly(self, design: Multipliers, by_year: Multipliers, main_price: Array | None = None) -> YearlyAmounts:
        design, by_year = self._with_price(design, main_price), _by_key(by_year)
        amounts = (self.cost, self.main_sales, self.other_sales, self.output)
        return YearlyAmounts(*(_spread(amount, design, by_year) for amount in amounts))

    def yearly_lines(self, by_year: Multipliers) -> dict[str, Array]:
        """Each operating line of the base case, year by year."""
        design, by_year = self._with_price({}, None), _by_key(by_year)
        return {label: _spread(amount, design, by_year) for label, amount in self.lines.items()}

    def _with_price(self, design: Multipliers, main_price: Array | None) -> Multipliers:
        return {**_by_key(design), MAIN_PRICE: np.full((1, 1), self.main_price) if main_price is None else main_price}


def _by_key(multipliers: Multipliers) -> dict[str, Array]:
    merged: dict[str, Array] = {}
    for driver, multiplier in multipliers.items():
        key = driver_key(driver)
        merged[key] = merged[key] * multiplier if key in merged else multiplier
    return merged


def _spread(amount: Driven, design: Multipliers, by_year: Multipliers) -> Array:
    """An amount over samples and years. Terms that move alike are added first, since few drivers are ever in play."""
    alike: dict[tuple[str, ...], dict[tuple[str, ...], float]] = defaultdict(lambda: defaultdict(float))
    for on, term in amount.terms.items():
        alike[_in_play(on.yearly, by_year)][_in_play(on.design, design)] += term
    total = np.zeros((1, 1))
    for yearly_drivers, terms in alike.items():
        column = sum((term * _product(drivers, design) for drivers, term in terms.items()), np.zeros((1, 1)))
        total = total + column * _product(yearly_drivers, by_year)
    return total


def _in_play(drivers: frozenset[str], multipliers: Multipliers) -> tuple[str, ...]:
    return tuple(sorted(drivers.intersection(multipliers)))  # sorted, so that rounding is the same in every run


def _product(drivers: tuple[str, ...], multipliers: Multipliers) -> Array:
    product = np.ones((1, 1))
    for driver in drivers:
        product = product * multipliers[driver]
    return product
