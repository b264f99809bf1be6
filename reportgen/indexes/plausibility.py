"""Whether a feed's news can be believed."""

from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise
from math import isclose

from reportgen.indexes.replies import FeedError
from reportgen.model.indexes import IndexValue, Period

MONTHLY_STEP = 0.2
HISTORY_MONTHS = 120  # real series have larger steps further back, as in 1946 and 1974
FUTURE_MONTHS = 12  # allows for a clock that is wrong or pinned

Values = Mapping[Period, IndexValue]


def check_news(news: Sequence[IndexValue], held: Values, confirmed: Values, today: date) -> None:
    """`news` are the new and revised values of one series, oldest first; `confirmed` are the user's own."""
    if not news:
        return
    if news[-1].period.end > Period(today.year, today.month).end + FUTURE_MONTHS:
        raise FeedError(f"It has a value for {news[-1].period.label}, which is still to come.")
    doubted = {value.period for value in news if not _is_confirmed(value, confirmed)}
    series = sorted({**held, **{value.period: value for value in news}}.values(), key=lambda value: value.period.order)
    recent = min(series[-1].period.end - HISTORY_MONTHS, max((period.end for period in held), default=10**9))
    for earlier, later in pairwise(series):
        is_news = {earlier.period, later.period} & doubted and not _is_confirmed(later, confirmed)
        if is_news and later.period.end > recent and not _is_plausible(earlier, later):
            raise FeedError(
                f"It moves by {later.value / earlier.value - 1:+,.1%}, from {earlier.value:g} in "
                f"{earlier.period.label} to {later.value:g} in {later.period.label}.",
                f"If it is right, confirm it: `reportgen index add {later.index} {later.period} {later.value:g}`.",
            )
    for value in news:
        old = held.get(value.period)
        if old and value.period in doubted and _is_outside(value.value / old.value, 1):
            raise FeedError(
                f"It revises {value.period.label} from {old.value:g} to {value.value:g}.",
                "If the series has a new base year, delete its rows from indexes.fetched.csv and update again.",
            )


def _is_confirmed(value: IndexValue, confirmed: Values) -> bool:
    return value.period in confirmed and isclose(confirmed[value.period].value, value.value, rel_tol=0.02)


def _is_plausible(earlier: IndexValue, later: IndexValue) -> bool:
    months = later.period.end - earlier.period.end
    if not (earlier.period.month and later.period.month):
        months = max(months, 12)
    # One step for a month, and slowly more for a longer gap: about +60% for a year.
    return not _is_outside(later.value / earlier.value, min(months, 1.6 + months / 12))


def _is_outside(ratio: float, steps: float) -> bool:
    return not (1 - MONTHLY_STEP) ** steps - 1e-12 <= ratio <= (1 + MONTHLY_STEP) ** steps + 1e-12
