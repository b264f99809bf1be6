"""The share of a cost that is deducted from taxable profit in each operating year."""

from collections.abc import Callable, Sequence

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.model.lines import Depreciation


def _straight_line(years: int) -> list[float]:
    return [1 / years] * years


def _sum_of_digits(years: int) -> list[float]:
    return [left / (years * (years + 1) / 2) for left in range(years, 0, -1)]


def _declining_balance(years: int) -> list[float]:
    """Twice the straight-line rate on the book value, until a straight line over the years left gives more."""
    shares, book_value = [], 1.0
    for left in range(years, 0, -1):
        shares.append(book_value * min(1.0, max(2 / years, 1 / left)))
        book_value -= shares[-1]
    return shares


_FORMULAS: dict[str, Callable[[int], list[float]]] = {
    "straight-line": _straight_line,
    "sum-of-digits": _sum_of_digits,
    "declining-balance": _declining_balance,
}


def depreciation_shares(schedule: Depreciation, life: int) -> Array:
    """For years 1 to `life`. What the schedule leaves is written off in the last, so the shares sum to 1."""
    shares = np.zeros(life)
    if schedule.name == "none":
        return shares
    formula = _FORMULAS.get(schedule.name)
    rates: Sequence[float] = formula(schedule.years or life) if formula else schedule.rates
    shares[: len(rates)] = rates[:life]
    if abs(left := 1 - shares.sum()) > 1e-12:
        shares[-1] += left
    return shares


def remaining_life_shares(year: int, life: int) -> Array:
    """For capital that is spent in `year`: a straight line over the later years, or all at once in the last."""
    start = min(max(year, 0), life - 1)
    shares = np.zeros(life)
    shares[start:] = 1 / (life - start)
    return shares
