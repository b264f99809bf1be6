"""Carries an index past its last published value, by the movement of free price series.

value = last published x weighted mean of (series now / series then)
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from reportgen.inputs.index_files import bundled_values
from reportgen.model.diagnostics import Log
from reportgen.model.indexes import IndexBook, IndexValue, Period, index_title
from reportgen.model.names import name_key, suggest
from reportgen.model.project import Feed, Proxy

LAG_MONTHS = 6  # a series further behind its fellows than this has probably been discontinued

Series = dict[Period, IndexValue]


def carry_forward(book: IndexBook, proxies: Sequence[Proxy], feeds: Sequence[Feed], log: Log) -> IndexBook:
    """The book with an estimate for each later period that has no value of its own."""
    series = dict(book.series)
    for proxy in proxies:
        if _check_names(proxy, book, feeds, log):
            own = book.values(proxy.index)
            values = (*own, *_estimates(proxy, book, log))
            series[own[0].index] = tuple(sorted(values, key=lambda value: value.period.order))
    return IndexBook(series)


def _check_names(proxy: Proxy, book: IndexBook, feeds: Sequence[Feed], log: Log) -> bool:
    """Whether every series has values. One that is still to be fetched is no fault."""
    names = (proxy.index, *proxy.weights)
    known = [*book.series, *(feed.series for feed in feeds)]
    for name in names:
        if name_key(name) not in map(name_key, known):
            hint = suggest(name, known, f"Add [feeds.{name}] to fetch it, or give its values in indexes.csv.")
            log.error("unknown-index", f"The proxy names '{name}', which has no values and no feed.", proxy.place, hint)
    return all(book.values(name) for name in names)


def _estimates(proxy: Proxy, book: IndexBook, log: Log) -> list[IndexValue]:
    own = book.values(proxy.index)
    published = [value for value in own if value.status != "estimate"]
    if not published:
        return []
    # From the end of the bundled history, so that a newer published value leaves no gap behind it.
    start = max((value.period.end for value in bundled_values() if value.index == own[0].index), default=0)
    start = start or published[-1].period.end
    inputs = {name: {value.period: value for value in book.values(name)} for name in proxy.weights}
    _check_lag(proxy, inputs, log)
    taken = {value.period for value in own}
    estimates = []
    for period in _shared_periods(list(inputs.values())):
        if period.end > start and not {period, Period(period.year)} & taken:
            anchor = next(value for value in reversed(published) if value.period.end <= period.end)
            if anchor.period.end < period.end and (estimate := _estimate(proxy, anchor, period, inputs, log)):
                estimates.append(estimate)
    return estimates


def _shared_periods(inputs: list[Series]) -> list[Period]:
    """The months that every series has, and the years for which they share no month."""
    months = {period for period in inputs[0] if period.month and all(period in series for series in inputs)}
    years = {period for series in inputs for period in series if not period.month}
    years -= {Period(month.year) for month in months}
    whole_years = {year for year in years if all(_values_in(series, year) for series in inputs)}
    return sorted(months | whole_years, key=lambda period: period.order)


def _values_in(series: Series, period: Period) -> list[IndexValue]:
    """Those whose mean is the period's value: its own, its year's, or its months'."""
    if value := series.get(period) or series.get(Period(period.year)):
        return [value]
    months = () if period.month else (Period(period.year, month) for month in range(1, 13))
    return [series[month] for month in months if month in series]


def _estimate(
    proxy: Proxy, anchor: IndexValue, period: Period, inputs: dict[str, Series], log: Log
) -> IndexValue | None:
    title = index_title(anchor.index)
    ratio, terms, used = 0.0, [], [anchor]
    for name, weight in proxy.weights.items():
        now, then = _values_in(inputs[name], period), _values_in(inputs[name], anchor.period)
        if not then:
            message = (
                f"{name} has no value for {anchor.period.label}, so it cannot carry the {title} forward from then."
            )
            log.warn(
                "proxy-gap", message, proxy.place, "Add that value with `reportgen index add`, or use another series."
            )
            return None
        ratio += weight * _mean(now) / _mean(then)
        terms.append(f"{'' if weight == 1 else f'{weight * 100:.4g}% × '}{name} {_mean(now):.7g} / {_mean(then):.7g}")
        used += now + then
    movement = terms[0] if len(terms) == 1 else f"({' + '.join(terms)})"
    credit = ", from BLS data" if any("BLS" in value.source for value in used[1:]) else ""
    return replace(
        anchor,
        period=period,
        value=anchor.value * ratio,
        status="estimate",
        source=f"{title} {anchor.value:.7g} ({anchor.period.label}) × {movement}{credit}",
        origin="proxy",
        retrieved=max((value.retrieved for value in used if value.retrieved), default=None),
        from_user=any(value.origin == "user" for value in used),
    )


def _mean(values: list[IndexValue]) -> float:
    return math.fsum(value.value for value in values) / len(values)


def _check_lag(proxy: Proxy, inputs: dict[str, Series], log: Log) -> None:
    ends = {name: next(reversed(series)) for name, series in inputs.items()}
    newest = max(period.end for period in ends.values())
    for name, period in ends.items():
        if newest - period.end > (LAG_MONTHS if period.month else LAG_MONTHS + 12):
            message = f"{name} ends in {period.label}, so the estimate of the {index_title(proxy.index)} stops there."
            log.warn("proxy-gap", message, proxy.place, "If the series is discontinued, take it out of the proxy.")
