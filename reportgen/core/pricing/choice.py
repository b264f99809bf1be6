"""Choose among the correlations that fit a row."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen.core.factors.job import design_pressure
from reportgen.core.factors.materials import STEEL, Build, average_factor
from reportgen.core.methods import method_named
from reportgen.core.methods.method import Method
from reportgen.core.sizing import Sizer
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import USER, Catalog, Correlation

EDGE = 1 + 1e-9  # a size at the end of a range stays inside it, in whatever unit it was given


@dataclass(frozen=True, slots=True)
class Fit:
    """A correlation for which the row has the sizes."""

    correlation: Correlation
    book: Method  # whose factors go with it
    sizes: tuple[float, ...]  # in the correlation's units
    curves: tuple[Correlation, ...] = ()  # of a chart: the one or two that the second size falls at or between

    @property
    def gap(self) -> float:
        """How far outside the range the sizes are, as a ratio; 1 inside it."""
        ratios = [1.0]
        for size, (low, high) in zip(self.sizes, self.ranges, strict=True):
            ratios += [(low or 0.0) / size, size / (high or math.inf)]
        return 1.0 if max(ratios) <= EDGE else max(ratios)

    @property
    def ranges(self) -> list[tuple[float | None, float | None]]:
        ranges = [(size.low, size.high) for size in self.correlation.sizes]
        if self.curves:
            ranges[1] = (self.curves[0].sizes[1].low, self.curves[-1].sizes[1].high)
        return ranges


def shelves(catalog: Catalog, type_name: str, method: str) -> Iterator[Sequence[Correlation]]:
    """The correlations to try, in turn: the user's own, the method's, then those that it may borrow."""
    books = dict.fromkeys((method, *catalog.borrowing_order))
    if own := catalog.correlations_for(type_name, USER):
        for book in books:
            yield [found for found in own if (found.book or method) == book]
    for book in books:
        yield catalog.correlations_for(type_name, book)


def ranked_fits(correlations: Sequence[Correlation], method: Method, sizer: Sizer, sheet: Worksheet) -> list[Fit]:
    """Those that the row has the sizes for, the best first."""
    fits = [fit for correlation in correlations if (fit := _fit(correlation, method, sizer))]
    if any(fit.correlation.is_curve for fit in fits):
        fits = _join_curves(fits)
    return sorted(fits, key=lambda fit: _rank(fit, sheet)) if len(fits) > 1 else fits


def _fit(correlation: Correlation, method: Method, sizer: Sizer) -> Fit | None:
    book, sizes = method_named(correlation.book) if correlation.book else method, []
    for wanted in correlation.sizes:
        size = sizer.find(book.size_names.get(wanted.name, wanted.name))
        if size is None:
            return None
        sizes.append(size.value / wanted.si)
    if correlation.per and sizer.find(correlation.per[1]) is None:
        return None
    return Fit(correlation, book, tuple(sizes))


def _join_curves(fits: Sequence[Fit]) -> list[Fit]:
    """One fit for each chart, named for its nearest curve."""
    charts: dict[object, list[Fit]] = {}
    for fit in fits:
        found = fit.correlation
        charts.setdefault((found.material, found.rating) if found.is_curve else found.id, []).append(fit)
    return [_on_chart(curves) if curves[0].correlation.is_curve else curves[0] for curves in charts.values()]


def _on_chart(curves: list[Fit]) -> Fit:
    def position(fit: Fit) -> float:
        return (fit.correlation.sizes[1].low or 0.0) / fit.sizes[1]  # 1 on the curve

    below = sorted((fit for fit in curves if position(fit) <= EDGE), key=position)
    above = sorted((fit for fit in curves if position(fit) > EDGE), key=position)
    used = below[-1:] + above[:1] if above else below[-2:]
    if below and position(below[-1]) * EDGE >= 1:
        used = below[-1:]
    nearest = min(used, key=lambda fit: abs(position(fit) - 1))
    return replace(nearest, curves=tuple(fit.correlation for fit in used))


def _rank(fit: Fit, sheet: Worksheet) -> tuple[float, ...]:
    """Ties keep the catalog's order, in which the most ordinary kind comes first."""
    item, correlation = sheet.item, fit.correlation
    # The row's own factors are on the plainest build, so they choose no alloy and no rating.
    wanted = (item.material_factor is None and Build.of(item)) or STEEL
    pressure = (item.pressure_factor is None and design_pressure(sheet)) or 0.0
    base, rating = Build.named(correlation.material), correlation.rating or math.inf
    wanted_factor, base_factor = average_factor(sheet.catalog, wanted), average_factor(sheet.catalog, base)
    other_material = not wanted.is_a(base)
    return (
        max(pressure / rating, EDGE),
        other_material and wanted_factor is None,  # no factor could make up for it
        fit.gap,
        other_material,
        abs(math.log((wanted_factor or 1.0) / (base_factor or 1.0))),
        base_factor is None,
        bool(item.driver) and correlation.driver != item.driver,
        rating,
    )
