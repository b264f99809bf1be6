"""One bracketed root finder for many equations at once. Importing scipy's takes longer than a whole evaluation."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from reportgen.core.cost_model import Array

Indices = NDArray[np.intp]
# Takes a trial value for some of the equations, and which of them those are.
Equations = Callable[[Array, Indices], Array]

_TOLERANCE = 1e-14
_MAX_STEPS = 200  # bisection alone needs about 50


def solve_bracketed(equations: Equations, low: Array, high: Array, at_low: Array, at_high: Array) -> Array:
    """A root of each equation, between two ends at which its values differ in sign.

    This is Chandrupatla's method: inverse quadratic interpolation where that is safe, else bisection.
    """
    roots = np.empty(len(low))
    unsolved = np.arange(len(low))
    tolerance = _TOLERANCE * np.maximum(np.abs(low), np.abs(high))
    a, b, fa, fb = low, high, at_low, at_high
    share = np.full(len(low), 0.5)
    for _ in range(_MAX_STEPS):
        if not unsolved.size:
            break
        trial = a + share * (b - a)
        value = equations(trial, unsolved)
        same_side = (value > 0) == (fa > 0)
        c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
        b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
        a, fa = trial, value
        roots[unsolved] = np.where(np.abs(fa) < np.abs(fb), a, b)
        going = (np.abs(b - a) > 2 * tolerance) & (fa != 0)
        if not going.all():
            unsolved = unsolved[going]
            a, b, c, fa, fb, fc, tolerance = (values[going] for values in (a, b, c, fa, fb, fc, tolerance))
        least = tolerance / np.abs(b - a)
        share = np.clip(_next_share(a, b, c, fa, fb, fc), least, 1 - least)
    return roots


def _next_share(a: Array, b: Array, c: Array, fa: Array, fb: Array, fc: Array) -> Array:
    """How far from a towards b to try next; c is the point that was dropped last."""
    with np.errstate(all="ignore"):
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        smooth = (phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi)
        share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
    return np.where(smooth & np.isfinite(share), share, 0.5)


def nearest_roots(equations: Equations, grids: Array, origins: Array) -> Array:
    """For each row of rising `grids`, its equation's root that is nearest its origin; NaN where none is crossed."""
    count, points = grids.shape
    rows = np.arange(count)
    values = equations(grids.ravel(), np.repeat(rows, points)).reshape(count, points)
    signs = np.sign(values)
    crossed = signs[:, :-1] * signs[:, 1:] < 0
    row, left = np.nonzero(crossed)
    found = np.full((count, points), np.nan)
    found[row, left] = solve_bracketed(
        lambda trial, which: equations(trial, row[which]),
        grids[row, left],
        grids[row, left + 1],
        values[row, left],
        values[row, left + 1],
    )
    on_grid = (signs[:, 1:-1] == 0) & (signs[:, :-2] * signs[:, 2:] < 0)
    found[:, 1:-1][on_grid] = grids[:, 1:-1][on_grid]
    return nearest(found, origins[:, None])


def nearest(candidates: Array, target: Array | float) -> Array:
    """Of each row of candidates, which may hold NaN, the one that is nearest the target."""
    distance = np.abs(candidates - target)
    best = np.where(np.isnan(distance), np.inf, distance).argmin(axis=1)
    return np.take_along_axis(candidates, best[:, None], axis=1)[:, 0]
