"""Every internal rate of return of a series of yearly flows, for one series or a million.

The unknown is the force of interest, s = ln(1 + rate), so that NPV is a sum of exponentials in s. That holds with a
fractional delay too, where NPV is no longer a polynomial.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.core.cost_model import Array
from reportgen.core.finance.solver import Indices, nearest, solve_bracketed

# Beyond the outer knots a rate cannot be told from -100%, or is above 10^15. The inner ones only shorten the search.
_KNOTS = np.array([-30.0, -2.1, -0.43, 0.031, 0.37, 1.3, 4.1, 35.0])
_TOUCHES_ZERO = 4e-15  # of the sum of the terms' sizes
_NEWTON_STEPS = 12
_NEWTON_DONE = 1e-7  # the error after a step is about the square of that step


@dataclass(frozen=True)
class _Series:
    """Yearly amounts, as (years, samples). Those from row `late` on come `delay` years later."""

    amounts: Array
    late: int
    delay: Array | None

    def take(self, which: Indices) -> "_Series":
        return _Series(self.amounts.take(which, axis=1), self.late, None if self.delay is None else self.delay[which])

    def sizes(self) -> "_Series":
        return _Series(np.abs(self.amounts), self.late, self.delay)

    def times(self) -> Array:
        years = np.arange(len(self.amounts), dtype=float)[:, None]
        return years if self.delay is None else years + (years >= self.late) * self.delay

    def weighted(self, weights: Array) -> "_Series":
        return _Series(self.amounts * weights, self.late, self.delay)

    def value(self, force: Array) -> Array:
        """NPV at the first year, by Horner's rule. An overflow keeps its sign, which is all that a bracket needs."""
        factor = np.exp(-force)
        total: Array = self.amounts[-1] * np.ones_like(force)
        for year in range(len(self.amounts) - 1, 0, -1):
            total *= factor
            if year == self.late and self.delay is not None:
                total *= np.exp(-force * self.delay)
            total += self.amounts[year - 1]
        return total


def irr_roots(cash: Array) -> tuple[float, ...]:
    """Every rate above -100% at which the NPV of one series is zero, in rising order."""
    with np.errstate(all="ignore"):
        forces, _ = _all_roots(_series(cash[None, :], 0, None))
    return tuple(float(rate) for rate in _rates(forces[0]) if not np.isnan(rate))


def falls_through(cash: Array) -> bool:
    """Whether NPV goes from a gain near -100% to a loss at high rates, as that of an investment does."""
    flows = cash[cash != 0]
    return bool(flows.size and flows[0] < 0 < flows[-1])


def irr(cash: Array, first_year: int, discount_rate: float, delay: Array | None = None) -> Array:
    """The IRR of each row of `cash`, or NaN where it has none. A `delay` moves the years after year 0.

    Of several roots, it is the one nearest the discount rate among those where NPV falls as the rate rises.
    """
    series = _series(cash, first_year, delay)
    rates = np.full(series.amounts.shape[1], np.nan)
    changes = _sign_changes(series.amounts)
    if not changes.any():
        return rates
    with np.errstate(all="ignore"):
        forces, falling = _newton(series, np.log1p(discount_rate))
        settled = _is_the_answer(series, changes, forces, falling)
        rates[settled] = _rates(forces[settled])
        if (hard := np.flatnonzero(~settled & (changes > 0))).size:
            rates[hard] = _choose(*_all_roots(series.take(hard)), discount_rate)
    return rates


def _series(cash: Array, first_year: int, delay: Array | None) -> _Series:
    if delay is not None:
        cash = np.broadcast_to(cash, (len(delay), cash.shape[1]))
    start = int(cash.any(axis=0).argmax())  # empty years at the start change no root, and would underflow
    return _Series(np.ascontiguousarray(cash.T[start:]), 1 - first_year - start, delay)


def _rates(forces: Array) -> Array:
    return np.where(np.abs(forces) < 1e-14, 0.0, np.expm1(forces))


def _choose(forces: Array, falling: NDArray[np.bool_], discount_rate: float) -> Array:
    alone = np.count_nonzero(~np.isnan(forces), axis=1) == 1
    return nearest(np.where(falling | alone[:, None], _rates(forces), np.nan), discount_rate)


def _sign_changes(amounts: Array) -> NDArray[np.int16]:
    """By Descartes' rule, no series has more roots than this."""
    above, below = amounts > 0, amounts < 0
    changes = np.zeros(amounts.shape[1], dtype=np.int16)
    was_above, was_below = above[0], below[0]
    for is_above, is_below in zip(above[1:], below[1:], strict=True):
        changes += (was_above & is_below) | (was_below & is_above)
        was_above, was_below = is_above | (was_above & ~is_below), is_below | (was_below & ~is_above)
    return changes


def _newton(series: _Series, start: float) -> tuple[Array, NDArray[np.bool_]]:
    """The quick way to one root of each series (NaN where it fails), and whether NPV falls there.

    It solves ln(inflows / outflows) = 0, which is nearly a straight line in the force of interest.
    """
    count = series.amounts.shape[1]
    forces, falling = np.full(count, np.nan), np.zeros(count, dtype=bool)
    sides = [_side(series, np.maximum(series.amounts, 0)), _side(series, np.maximum(-series.amounts, 0))]
    unsolved, force, going = np.arange(count), np.full(count, start), np.ones(count, dtype=bool)
    for _ in range(_NEWTON_STEPS):
        (inflow, inflow_time), (outflow, outflow_time) = (_value_and_mean_time(side, force) for side in sides)
        step = np.log(inflow / outflow) / (inflow_time - outflow_time)
        force = force + step
        done = going & (np.abs(step) < _NEWTON_DONE) & (force > _KNOTS[0]) & (force < _KNOTS[-1])
        forces[unsolved[done]], falling[unsolved[done]] = force[done], (inflow_time > outflow_time)[done]
        going &= np.abs(step) >= _NEWTON_DONE
        if not going.any():
            break
        if np.count_nonzero(going) < len(going) / 2:
            keep = np.flatnonzero(going)
            unsolved, force, going = unsolved[keep], force[keep], going[keep]
            sides = [side.take(keep) for side in sides]
    return forces, falling


def _side(series: _Series, amounts: Array) -> _Series:
    """The inflows or the outflows alone, up to the last year that has any."""
    last = int(np.flatnonzero(amounts.any(axis=1))[-1])
    return _Series(amounts[: last + 1], series.late, series.delay)


def _value_and_mean_time(series: _Series, force: Array) -> tuple[Array, Array]:
    """Present value, and the mean time of its parts: the slope of its logarithm, but for the sign."""
    factor = np.exp(-force)
    total, moment = series.amounts[-1].copy(), np.zeros(len(force))
    for year in range(len(series.amounts) - 1, 0, -1):
        if year == series.late and series.delay is not None:
            wait = np.exp(-force * series.delay)
            moment = (moment + total * series.delay) * wait
            total *= wait
        moment += total
        moment *= factor
        total *= factor
        total += series.amounts[year - 1]
    return total, moment / total


def _is_the_answer(
    series: _Series, changes: NDArray[np.int16], forces: Array, falling: NDArray[np.bool_]
) -> NDArray[np.bool_]:
    """Whether a root is provably the only one, or the only one where NPV falls."""
    found = ~np.isnan(forces)
    settled: NDArray[np.bool_] = found & ((changes == 1) | ((changes == 2) & falling))
    if (doubtful := np.flatnonzero(found & falling & (changes > 2))).size:
        settled[doubtful] = _has_lone_neighbours(series.take(doubtful), forces[doubtful])
    return settled


def _has_lone_neighbours(series: _Series, root: Array) -> NDArray[np.bool_]:
    """Whether there is at most one more root on each side. Next to a falling root, NPV can only rise through zero.

    Dividing NPV by a root leaves the series of its cumulative discounted flows. By Laguerre's rule, that has no more
    roots above this one than its partial sums have sign changes, and no more below than its remainders have.
    """
    times = series.times()
    discounted = series.amounts * np.exp(-root * times)
    sums = _partial_sums(_partial_sums(discounted)[:-1] * np.diff(times, axis=0))
    remainders = sums[-1] - np.vstack([np.zeros_like(root), sums[:-1]])
    noise = 1e-9 * np.abs(discounted).sum(axis=0)
    above, below = ((_sign_changes(side) <= 1) & (np.abs(side).min(axis=0) > noise) for side in (sums, remainders))
    return np.asarray(above & below)


def _partial_sums(amounts: Array) -> Array:
    """Down the years; several times faster than `np.cumsum` on this axis."""
    sums = amounts.copy()
    for year in range(1, len(sums)):
        sums[year] += sums[year - 1]
    return sums


def _all_roots(series: _Series) -> tuple[Array, NDArray[np.bool_]]:
    """Every root of each series, as (samples, roots) padded with NaN, and whether NPV falls at each.

    By Rolle's theorem the roots lie one to an interval between the turning points, and those are the roots of a
    series with one sign change fewer.
    """
    count = series.amounts.shape[1]
    knots = np.tile(_KNOTS, (count, 1))
    if (turning := np.flatnonzero(_sign_changes(series.amounts) > 1)).size:
        points, _ = _all_roots(_slope(series.take(turning)))
        turns = np.full((count, points.shape[1]), _KNOTS[-1])
        turns[turning] = np.where(np.isnan(points), _KNOTS[-1], points)
        knots = np.sort(np.hstack([knots, turns]), axis=1)
    return _roots_between(series, knots)


def _slope(series: _Series) -> _Series:
    """The derivative of NPV as seen from the time of the first sign change, which takes that change away."""
    signs, samples = np.sign(series.amounts), np.arange(series.amounts.shape[1])
    first = signs[(signs != 0).argmax(axis=0), samples]
    times = np.broadcast_to(series.times(), signs.shape)
    pivot = times[(signs == -first).argmax(axis=0), samples]
    return series.weighted((pivot - times) / np.abs(series.amounts).max(axis=0))


def _roots_between(series: _Series, knots: Array) -> tuple[Array, NDArray[np.bool_]]:
    """The roots of series that have at most one from each knot to the next."""
    forces = np.ascontiguousarray(knots.T)
    values, noise = series.value(forces).T, _TOUCHES_ZERO * series.sizes().value(forces).T
    signs = np.where(np.abs(values) < noise, 0, np.sign(values))
    roots, falling = np.full(knots.shape, np.nan), np.zeros(knots.shape, dtype=bool)

    row, left = np.nonzero(signs[:, :-1] * signs[:, 1:] < 0)
    crossing = series.take(row)
    roots[row, left] = solve_bracketed(
        lambda force, which: (crossing if len(which) == len(row) else crossing.take(which)).value(force),
        knots[row, left],
        knots[row, left + 1],
        values[row, left],
        values[row, left + 1],
    )
    falling[row, left] = signs[row, left] > 0

    # A repeated root is a turning point at which NPV is zero.
    row, left = np.nonzero((signs[:, :-2] != 0) & (signs[:, 1:-1] == 0) & (values[:, 2:] != 0))
    roots[row, left + 1] = knots[row, left + 1]
    falling[row, left + 1] = (signs[row, left] > 0) & (signs[row, left + 2] < 0)

    width = max(1, int(np.count_nonzero(~np.isnan(roots), axis=1).max()))
    order = np.argsort(roots, axis=1)[:, :width]
    return np.take_along_axis(roots, order, axis=1), np.take_along_axis(falling, order, axis=1)
