"""A correlation's cost at the row's size, inside its range or out of it."""

import math
from dataclasses import dataclass

from reportgen.core.pricing.choice import EDGE, Fit
from reportgen.core.pricing.forms import POWER_LAWS, cost_at, slope_at
from reportgen.core.sizing import size_label
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import Correlation, SizeRange
from reportgen.model.working import figure

DIMENSIONS = ("diameter", "length")  # two short towers do not make a tall one; every other size adds up


@dataclass(frozen=True, slots=True)
class BaseCost:
    """In the correlation's own money and material."""

    each: float
    units: int  # that one item is split into


def base_cost(fit: Fit, sheet: Worksheet) -> BaseCost:
    correlation, (size, *others) = fit.correlation, fit.sizes
    first, units = correlation.sizes[0], 1
    if first.high and size > first.high * EDGE and first.name not in DIMENSIONS:
        units = math.ceil(size / (first.high * EDGE))
        _warn(sheet, correlation, first, size, f"priced as {units:,} equal units")
        label, source = f"{size_label(first.name).capitalize()} of each unit", "The fewest equal units in the range"
        size = sheet.work(label, "{} / {}", (size, units), size / units, first.unit, source)
    if fit.curves:
        return BaseCost(_on_chart(fit.curves, size, others[0], sheet), units)
    for limits, other in zip(correlation.sizes[1:], others, strict=True):
        if _below(limits, other) or _above(limits, other):
            _warn(sheet, correlation, limits, other, "priced by extrapolation")
    return BaseCost(_on_curve(correlation, (size, *others), sheet, "Base cost"), units)


def is_far_below(fit: Fit) -> bool:
    """Whether it is priced at a minimum that is over twice its size."""
    below = (size * 2 < (low or 0.0) for size, (low, _) in zip(fit.sizes, fit.ranges, strict=True))
    return fit.correlation.form not in POWER_LAWS and any(below)


def _on_curve(correlation: Correlation, sizes: tuple[float, ...], sheet: Worksheet, label: str) -> float:
    limits, size = correlation.sizes[0], sizes[0]
    if not (_below(limits, size) or _above(limits, size)):
        return _evaluate(correlation, sizes, sheet, label)
    if correlation.form in POWER_LAWS:
        _warn(sheet, correlation, limits, size, "priced by extrapolation")
        return _evaluate(correlation, sizes, sheet, label)
    if limits.low and _below(limits, size):
        _warn(sheet, correlation, limits, size, f"priced at the smallest size, {_size_text(limits.low, limits)}")
        return _evaluate(correlation, (limits.low,), sheet, f"{label}, at the smallest size")
    end = limits.high or size
    _warn(sheet, correlation, limits, size, "priced by following the curve's slope from its end")
    at_end = _evaluate(correlation, (end,), sheet, f"{label}, at the largest size")
    return _beyond(correlation, at_end, (size, end), slope_at(correlation, end), sheet, label)


def _on_chart(curves: tuple[Correlation, ...], size: float, second: float, sheet: Worksheet) -> float:
    """Linear between two curves, and along their log-log slope beyond the last."""
    last, limits = curves[-1], curves[-1].sizes[1]
    marks = [curve.sizes[1].low or 0.0 for curve in curves]
    if len(curves) == 1:
        if not math.isclose(second, marks[0], rel_tol=1e-6):
            _warn(sheet, last, limits, second, f"priced by the curve for {_size_text(marks[0], limits)}")
        return _on_curve(last, (size,), sheet, "Base cost")
    x0, x1 = marks
    c0, c1 = (
        _on_curve(curve, (size,), sheet, f"Cost at {_size_text(mark, limits)} {size_label(limits.name)}")
        for curve, mark in zip(curves, marks, strict=True)
    )
    if second > x1:
        _warn(sheet, last, limits, second, "priced by following the slope between the last two curves")
        slope = math.log(c1 / c0) / math.log(x1 / x0)
        sheet.work("Slope", "ln({} / {}) / ln({} / {})", (c1, c0, x1, x0), slope)
        return _beyond(last, c1, (second, x1), slope, sheet, "Base cost")
    formula, numbers = "{} + ({} − {}) × ({} − {}) / ({} − {})", (c0, c1, c0, second, x0, x1, x0)
    cost = c0 + (c1 - c0) * (second - x0) / (x1 - x0)
    return sheet.work("Base cost", formula, numbers, cost, _money(last), "Between the two curves")


def _beyond(
    correlation: Correlation, at_end: float, sizes: tuple[float, float], slope: float, sheet: Worksheet, label: str
) -> float:
    cost, source = at_end * math.pow(sizes[0] / sizes[1], slope), "Along the log-log slope at the end of the range"
    return sheet.work(label, "{} × ({} / {})^{}", (at_end, *sizes, slope), cost, _money(correlation), source)


def _evaluate(correlation: Correlation, sizes: tuple[float, ...], sheet: Worksheet, label: str) -> float:
    cost = cost_at(correlation, sizes)
    if not 0 < cost < math.inf:
        message = f"The correlation '{correlation.id}' gives {sheet.tag} a cost of {figure(cost)}."
        sheet.log.error("impossible-cost", message, sheet.place, "Check the size, and the correlation's coefficients.")
        raise sheet.stop()
    source = f"{correlation.credit}: {correlation.description} ({correlation.id})"
    return sheet.work(label, correlation.template, sizes, cost, _money(correlation), source)


def _money(correlation: Correlation) -> str:
    return f"{correlation.currency} of {correlation.date.period.year}"


def _below(limits: SizeRange, size: float) -> bool:
    return limits.low is not None and size * EDGE < limits.low


def _above(limits: SizeRange, size: float) -> bool:
    return limits.high is not None and size > limits.high * EDGE


def _size_text(size: float, limits: SizeRange) -> str:
    return f"{figure(size, 4)} {limits.unit}"


def _warn(sheet: Worksheet, correlation: Correlation, limits: SizeRange, size: float, outcome: str) -> None:
    side, end = ("below", limits.low) if _below(limits, size) else ("above", limits.high)
    message = (
        f"The {size_label(limits.name)} of {sheet.tag}, {_size_text(size, limits)}, is {side} the range of "
        f"'{correlation.id}', which {'starts' if side == 'below' else 'ends'} at {_size_text(end or size, limits)}. "
        f"It is {outcome}."
    )
    sheet.log.warn("size-out-of-range", message, sheet.place, "Check the size and its unit; a quote would be safer.")
