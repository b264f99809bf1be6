"""The time value of money."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.core.cost_model import Array
from reportgen.model.settings import Economics

Years = NDArray[np.int64]


def capital_recovery_factor(rate: float, years: int) -> float:
    """The even yearly payment that repays 1 with interest: i (1 + i)^n / ((1 + i)^n - 1), or 1 / n at 0%."""
    return rate / -math.expm1(-years * math.log1p(rate)) if rate else 1 / years


def first_construction_year(economics: Economics) -> int:
    """Construction ends in year 0, and known cash flows start there."""
    return 0 if economics.cash_flows else 1 - len(economics.construction)


@dataclass(frozen=True)
class Discounting:
    rate: float
    present_year: int
    continuous: bool

    @classmethod
    def of(cls, economics: Economics) -> "Discounting":
        present_year = first_construction_year(economics) if economics.present == "project-start" else 0
        return cls(economics.discount_rate, present_year, economics.discounting == "continuous")

    def factors(self, times: Years | Array) -> Array:
        """What 1 at each time is worth at the present. A continuous flow is spread over the year that ends then."""
        spread = self.rate / math.log1p(self.rate) if self.continuous and self.rate else 1.0
        return np.asarray(spread * (1.0 + self.rate) ** (self.present_year - times.astype(float)))

    def present_value(self, amounts: Array, years: Years, delay: Array | None = None) -> Array:
        """Of each row of `amounts`. A `delay` moves the years after year 0."""
        factors, late = self.factors(years), 1 - int(years[0])
        before = np.einsum("sy,y->s", amounts[:, :late], factors[:late])
        after = np.einsum("sy,y->s", amounts[:, late:], factors[late:])
        return np.asarray(before + (after if delay is None else after * (1 + self.rate) ** -delay))
