"""The cash-flow engine: a case's settings and its cost model in, the table for each sample out."""

from collections.abc import Mapping

import numpy as np

from reportgen.core.cost_model import Array, CapitalAmounts, CostModel, Multipliers
from reportgen.core.finance.depreciation import depreciation_shares, remaining_life_shares
from reportgen.core.finance.discounting import first_construction_year
from reportgen.core.finance.events import event_years, yearly_multipliers
from reportgen.core.finance.loans import loan_flows
from reportgen.core.finance.table import Flows, total
from reportgen.core.finance.tax import tax_on
from reportgen.model.settings import AmountOrRate, Event, Settings, TaxLosses


class Engine:
    """Whatever no driver moves is worked out once, as a row of yearly amounts or shares."""

    def __init__(self, settings: Settings, model: CostModel, tax_losses: TaxLosses, inflation_from: int) -> None:
        self.model, self.events, self.economics = model, settings.events, settings.economics
        self.drivers: Mapping[str, str] = model.drivers
        self._tax_losses = tax_losses
        self._by_year = yearly_multipliers(settings)

        life, inflation = self.economics.life, self.economics.inflation
        self._start = first_construction_year(self.economics)
        first = min([self._start, *(year for event in self.events for year in event_years(event, life))])
        self.years = np.arange(first, life + 1)
        self._operating = slice(1 - first, None)
        self._capital_level, self._cost_level, self._sales_level = (
            np.asarray((1.0 + rate) ** (self.years - inflation_from)[None, :])
            for rate in (inflation.capital, inflation.costs, inflation.sales)
        )
        self._nothing = np.zeros((1, len(self.years)))
        shares = enumerate(self.economics.construction, self._start)
        self._spend = total(*(share * self._in_year(year) for year, share in shares)) * self._capital_level
        self._growth = float(self._spend.sum())  # capital as spent / capital at the estimate date

        self._event_capital = total(self._nothing, *(self.event_costs(event) for event in self.events if event.capital))
        self._event_expense = total(
            self._nothing, *(self.event_costs(event) for event in self.events if not event.capital)
        )
        spent = zip(self.years.tolist(), self._event_capital[0], strict=True)
        self._event_depreciation = total(
            self._nothing, *(self._running(cost * remaining_life_shares(year, life)) for year, cost in spent if cost)
        )
        early_expense = self._event_expense * (self.years <= 0)
        self._deferred_expense = early_expense - early_expense.sum() * self._in_year(1)

    def flows(self, design: Multipliers, main_price: Array | None = None) -> Flows:
        economics, last = self.economics, self.economics.life
        capital = self.model.capital(design, main_price)
        yearly = self.model.yearly(design, self._by_year, main_price)

        fixed, working = _per_sample(capital.fixed), _per_sample(capital.working)
        fixed_spent, working_spent = fixed * self._growth, working * self._growth
        investment = total(
            _outer(fixed, self._spend),
            self._once(working_spent, 0),
            capital.land * self._in_year(self._start) + self._event_capital,
        )
        returned = working_spent if economics.recover_working_capital else np.zeros((1, 1))
        interest, loan, deferred = self._financing(investment)

        other_sales = self._running(yearly.other_sales, self._sales_level)
        revenue = total(self._running(yearly.main_sales, self._sales_level), other_sales)
        cost = total(self._running(yearly.cost, self._cost_level), self._event_expense)
        depreciation = self._depreciation(capital)
        startup = self._once(_amount(economics.startup, fixed_spent), 1)
        salvage = self._once(_amount(economics.salvage, fixed_spent), last)
        taxable_profit = total(salvage, deferred, revenue) - total(startup, interest, depreciation, cost)
        return Flows(
            years=self.years,
            operating_years=last,
            investment=investment,
            revenue=revenue,
            cost=cost,
            depreciation=depreciation,
            interest=interest,
            tax=tax_on(taxable_profit, economics.tax_rate, self._tax_losses),
            loan=loan,
            startup=startup,
            salvage=salvage,
            recoveries=self._once(returned + capital.land, last),
            deferred=deferred,
            other_sales=other_sales,
            output=self._running(yearly.output),
            fixed_spent=fixed_spent,
            total_spent=fixed_spent + working_spent + capital.land,
            total_capital=fixed + working + capital.land,
        )

    def event_costs(self, event: Event) -> Array:
        """As (1, years), in money of each year."""
        falls = np.isin(self.years, event_years(event, self.economics.life))
        return np.asarray(event.cost * falls * (self._capital_level if event.capital else self._cost_level))

    def operating_lines(self) -> dict[str, Array]:
        """Each line of the base case by its label, as (1, years), in money of each year."""
        lines = self.model.yearly_lines(self._by_year)
        return {label: self._running(amounts, self._cost_level) for label, amounts in lines.items()}

    def construction_spend(self) -> Array:
        """The base case's fixed capital, as (1, years), in money of each year."""
        return _per_sample(self.model.capital({}).fixed) * self._spend

    def _depreciation(self, capital: CapitalAmounts) -> Array:
        rest = capital.fixed - sum(amount for _, amount in capital.own_schedules)
        parts = (
            _outer(
                _per_sample(amount) * self._growth, self._running(depreciation_shares(schedule, self.economics.life))
            )
            for schedule, amount in ((self.economics.depreciation, rest), *capital.own_schedules)
        )
        return total(self._event_depreciation, *parts)

    def _financing(self, investment: Array) -> tuple[Array, Array, Array]:
        """The columns of interest, loan and what is deferred.

        Nothing is drawn before construction starts, and interest before year 1 is never deducted.
        """
        if self.economics.loan is None:
            return self._nothing, self._nothing, self._deferred_expense
        financed = investment[:, : self._operating.start] * (self.years[: self._operating.start] >= self._start)
        interest, loan = loan_flows(self.economics.loan, financed, self.economics.life)
        return interest, loan, interest * (self.years <= 0) + self._deferred_expense

    def _in_year(self, year: int) -> Array:
        return self._once(np.ones((1, 1)), year)

    def _once(self, amount: Array, year: int) -> Array:
        """A column with an amount for each sample in one year."""
        if not amount.any():
            return self._nothing
        column = np.zeros((len(amount), len(self.years)), order="F")
        column[:, year - self.years[0]] = amount[:, 0]
        return column

    def _running(self, amounts: Array, level: Array | None = None) -> Array:
        """A column with amounts for the operating years, at a price level."""
        amounts = np.atleast_2d(amounts)
        # With each year's samples side by side in memory, the loops over the years in tax and IRR run fastest.
        column = np.empty((len(amounts), len(self.years)), order="F")
        column[:, : self._operating.start] = 0.0
        np.multiply(amounts, 1.0 if level is None else level[:, self._operating], out=column[:, self._operating])
        return column


def _per_sample(amount: Array) -> Array:
    return np.reshape(amount, (-1, 1))


def _outer(per_sample: Array, per_year: Array) -> Array:
    return np.asarray(np.multiply(per_sample, per_year, order="F"))


def _amount(given: AmountOrRate, fixed_spent: Array) -> Array:
    return given.rate * fixed_spent if given.rate else np.full((1, 1), float(given.amount))
