"""Given prices, in the case's currency and money of the estimate date."""

import math
from dataclasses import dataclass

from reportgen.core.driven import Driven, price_driver
from reportgen.core.escalation import Escalator
from reportgen.model.case import Case
from reportgen.model.diagnostics import Log, Place
from reportgen.model.indexes import Period
from reportgen.model.lists import Stream, Utility
from reportgen.model.measures import Price, Unit
from reportgen.model.names import name_key
from reportgen.model.working import Step, figure

OLD_PRICE_YEARS = 2


@dataclass(frozen=True)
class Quote:
    """A price that is ready to use."""

    price: Driven
    per: Unit
    steps: tuple[Step, ...] = ()


class PriceList:
    def __init__(self, case: Case, escalator: Escalator, log: Log) -> None:
        self._case, self._escalator, self._log = case, escalator, log
        self._general = {name_key(name): (name, price) for name, price in case.settings.prices.items()}

    @property
    def names(self) -> list[str]:
        return list(self._case.settings.prices)

    def unit_of(self, per: Unit) -> str:
        return f"{self._case.settings.currency}/{per.text}"

    def for_row(self, row: Utility | Stream) -> Quote | None:
        """The row's own price, else the one under [prices]."""
        if row.price:
            return self._quote(row.name, row.price, row.place, row)
        return self._from_settings(row.name, row)

    def for_name(self, name: str) -> Quote | None:
        """The price under [prices], else that of the first utility of this name."""
        rows = (row for row in self._case.utilities if row.price and name_key(row.name) == name_key(name))
        return self._from_settings(name, None) or next(map(self.for_row, rows), None)

    def to_estimate_date(self, row: Utility | Stream | None = None) -> Step | None:
        """The escalation of a row's price, or else of the case's other prices and operating amounts."""
        settings = self._case.settings
        period, index = settings.operating.prices_date, settings.operating.prices_index
        place = settings.place_of("operating.prices_index" if index else "operating.prices_date")
        if row and (row.price_date or row.price_index):
            period, index, place = row.price_date or period, row.price_index or index, row.place
        if index and period:
            return self._escalator.price_since(period, index, place)
        if index:
            message = f"Prices are to follow the index '{index}', but have no date to follow it from."
            self._log.error("missing-price-date", message, place, "Give a price_date, or operating.prices_date.")
        elif period:
            self._warn_if_old(period, place)
        return None

    def _from_settings(self, name: str, row: Utility | Stream | None) -> Quote | None:
        if name_key(name) not in self._general:
            return None
        key, price = self._general[name_key(name)]
        return self._quote(name, price, self._case.settings.place_of(f"prices.{key}"), row)

    def _quote(self, name: str, price: Price, place: Place, row: Utility | Stream | None) -> Quote:
        factors = [
            step for step in (self.to_estimate_date(row), self._escalator.exchange(price.currency, place)) if step
        ]
        amount = price.amount * math.prod(factor.value or 1.0 for factor in factors)
        steps: tuple[Step, ...] = ()
        if factors:
            formula = " × ".join(figure(number or 0) for number in (price.amount, *(step.value for step in factors)))
            given = Step("Price as given", "", price.amount, f"{price.currency}/{price.per.text}")
            steps = (given, *factors, Step(f"Price of {name}", formula, amount, self.unit_of(price.per)))
        return Quote(Driven.of(amount).following(price_driver(name)), price.per, steps)

    def _warn_if_old(self, period: Period, place: Place) -> None:
        now = self._escalator.escalation.period
        if now is None:
            return
        years_behind = (now.end - period.end) / 12 if now.month and period.month else now.year - period.year
        if years_behind >= OLD_PRICE_YEARS:
            message = f"Prices of {period.label} are not escalated, though the estimate is dated {now.label}."
            self._log.warn("old-prices", message, place, "Update them, or name an index in prices_index.")
