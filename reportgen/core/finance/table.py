"""The cash-flow table, for any number of samples at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.finance.discounting import Discounting, Years
from reportgen.model.economics import CashFlowYear
from reportgen.model.records import Table

NOISE = 1e-12  # a difference this small beside its terms comes from rounding

_GIVEN = (
    "investment",
    "revenue",
    "cost",
    "depreciation",
    "interest",
    "tax",
    "loan",
    "startup",
    "salvage",
    "recoveries",
    "deferred",
)
_CAPITAL = ("fixed_spent", "total_spent", "total_capital")


def difference(amount: Array, less: Array) -> Array:
    """A subtraction that gives exactly zero for amounts that differ only by rounding."""
    result = amount - less
    result[np.abs(result) <= NOISE * np.abs(amount)] = 0.0
    return result


def over_years(amounts: Array, own: Years, years: Years) -> Array:
    """Yearly amounts on a longer span of years, with zero in those that are added."""
    if len(own) == len(years):
        return amounts
    spread = np.zeros((len(amounts), len(years)), order="F")
    start = own[0] - years[0]
    spread[:, start : start + len(own)] = amounts
    return spread


def joint_years(first: Years, second: Years) -> Years:
    return np.arange(min(first[0], second[0]), max(first[-1], second[-1]) + 1)


@dataclass(frozen=True, kw_only=True)
class Flows:
    """The columns of `CashFlowYear`, each as (samples, years), or as (1, years) where no sample moves it."""

    years: Years
    operating_years: int  # what a yearly mean is taken over
    investment: Array
    revenue: Array
    cost: Array
    depreciation: Array
    interest: Array
    tax: Array
    loan: Array
    startup: Array
    salvage: Array
    recoveries: Array
    deferred: Array
    other_sales: Array  # the part of revenue that is not from the main product
    output: Array  # of the main product
    # Each (samples, 1)
    fixed_spent: Array
    total_spent: Array
    total_capital: Array  # in money of the estimate date

    @cached_property
    def taxable_profit(self) -> Array:
        return (
            self.revenue + self.salvage - self.cost - self.startup - self.depreciation - self.interest + self.deferred
        )

    @cached_property
    def net_profit(self) -> Array:
        return self.taxable_profit - self.tax

    @cached_property
    def cash_flow(self) -> Array:
        """Receipts less payments; depreciation and what is deferred cancel out."""
        receipts = total(self.salvage, self.loan, self.recoveries, self.revenue)
        return difference(receipts, total(self.startup, self.interest, self.investment, self.cost, self.tax))

    def less(self, baseline: "Flows") -> "Flows":
        """The increment over a baseline. What concerns the main product stays this case's own."""
        years = joint_years(self.years, baseline.years)

        def column(flows: Flows, name: str) -> Array:
            return over_years(getattr(flows, name), flows.years, years)

        changed = {name: difference(column(self, name), column(baseline, name)) for name in _GIVEN}
        changed |= {name: difference(getattr(self, name), getattr(baseline, name)) for name in _CAPITAL}
        changed |= {name: column(self, name) for name in ("other_sales", "output")}
        return Flows(years=years, operating_years=self.operating_years, **changed)

    def yearly_mean(self, column: Array) -> float:
        """Of the first sample."""
        return float(column[0].sum()) / self.operating_years

    def table(self, discounting: Discounting) -> Table[CashFlowYear]:
        """Of the first sample."""
        columns = {name: getattr(self, name)[0] for name in (*_GIVEN, "taxable_profit", "net_profit", "cash_flow")}
        columns["discount_factor"] = discounting.factors(self.years)
        columns["discounted"] = columns["cash_flow"] * columns["discount_factor"]
        columns["cumulative"] = running_total(columns["cash_flow"])
        columns["cumulative_discounted"] = running_total(columns["discounted"])
        return Table(
            CashFlowYear(year=int(year), **{name: float(column[at]) + 0.0 for name, column in columns.items()})
            for at, year in enumerate(self.years)
        )


def total(*columns: Array) -> Array:
    """A sum that skips empty columns, and first adds those without samples, which cost next to nothing."""
    first, *others = sorted((column for column in columns if len(column) > 1 or column.any()), key=len) or columns[:1]
    return sum(others, first)


def running_total(amounts: Array) -> Array:
    """A cumulative sum in which flows that cancel give exactly zero."""
    return difference(np.cumsum(np.maximum(amounts, 0)), np.cumsum(np.maximum(-amounts, 0)))
