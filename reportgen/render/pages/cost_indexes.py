"""What the cost-index page shows, and what it withholds.

The user's own values are often licensed. Unless the project says otherwise, the page shows neither them nor a
figure from which one can be read back: an estimate carried forward from it, or a case's two capitals unrounded.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from reportgen.model.costs import Escalation
from reportgen.model.indexes import BLS_NOTICE, IndexBook, IndexValue, index_title
from reportgen.model.names import name_key
from reportgen.model.overview import CaseMove, CaseSummary, Movement
from reportgen.model.project import Branding
from reportgen.render.charts import Chart, index_chart

_DEFAULT_INDEX = "cepci"
_NO_STEP = Escalation("", None, None, "pinned")  # both ends, where the case's own index value stayed


@dataclass(frozen=True)
class ShownSeries:
    title: str
    values: tuple[IndexValue, ...]  # newest first
    decimals: int
    chart: Chart | None
    is_partial: bool  # some of its values are withheld
    retrieved: date | None
    notice: str


@dataclass(frozen=True)
class MovedCase:
    before: CaseSummary
    after: CaseSummary
    capital_change: float | None


@dataclass(frozen=True)
class IndexStep:
    """The cases of one currency that one new value moved."""

    title: str
    before: Escalation
    after: Escalation
    change: float | None
    currency: str
    cases: tuple[MovedCase, ...]


def index_context(
    cases: Sequence[CaseSummary], movement: Movement, book: IndexBook, branding: Branding
) -> dict[str, Any]:
    moved = {move.after.name: move for move in movement.cases if _has_moved(move)}
    moves = [moved[case.name] for case in cases if case.name in moved]
    shown: list[CaseMove] = []
    withheld: list[CaseMove] = []
    for move in moves:
        (shown if branding.show_index_values or not _reveals(move, book) else withheld).append(move)
    series = (_shown_series(name, book.series[name], branding) for name in _relevant(cases, book))
    return {
        "series": [one for one in series if one.values],
        "steps": _steps(shown),
        "withheld": withheld,
        "moved": set(moved),
        "flips": [(move.before.verdict, move.after) for move in moves if move.before.verdict != move.after.verdict],
        "study_moves": movement.studies,
    }


def _has_moved(move: CaseMove) -> bool:
    before, after = ((case.total_capital, case.operating_cost, case.npv) for case in (move.before, move.after))
    return before != after or (move.after.escalation.used and move.before.escalation != move.after.escalation)


def _is_private(value: IndexValue) -> bool:
    return value.origin == "user" or value.from_user


def _reveals(move: CaseMove, book: IndexBook) -> bool:
    before, after = move.before.escalation, move.after.escalation
    if before != after and not (_is_public(before, book) and _is_public(after, book)):
        return True
    return any(_is_private(value) for index in move.after.other_indexes for value in book.values(index))


def _is_public(escalation: Escalation, book: IndexBook) -> bool:
    """A mean, a bridge or a projection is no value of the series, and may rest on any of them."""
    values = book.values(escalation.index)
    same = [value for value in values if (value.period, value.value) == (escalation.period, escalation.value)]
    return not any(map(_is_private, same or values))


def _steps(moves: Iterable[CaseMove]) -> list[IndexStep]:
    groups: dict[tuple[Escalation, Escalation, str], list[MovedCase]] = {}
    for move in moves:
        before, after = move.before, move.after
        ends = (before.escalation, after.escalation) if before.escalation != after.escalation else (_NO_STEP, _NO_STEP)
        case = MovedCase(before, after, _change(before.total_capital, after.total_capital))
        groups.setdefault((*ends, after.currency), []).append(case)
    return [
        IndexStep(index_title(after.index), before, after, _change(before.value, after.value), currency, tuple(cases))
        for (before, after, currency), cases in sorted(groups.items(), key=lambda group: -len(group[1]))
    ]


def _change(before: float | None, after: float | None) -> float | None:
    return after / before - 1 if before and after is not None else None


def _relevant(cases: Sequence[CaseSummary], book: IndexBook) -> list[str]:
    """The series that a case follows, then those that the project adds to."""
    own = [case.escalation.index for case in cases if case.escalation.used and case.escalation.status != "pinned"]
    others = [index for case in cases for index in case.other_indexes]
    followed = {name_key(index) for index in (*own, *others)} or {_DEFAULT_INDEX}
    added = {name for name, values in book.series.items() if any(value.origin != "bundled" for value in values)}
    names = (name for name in book.series if name_key(name) in followed or name in added)
    return sorted(names, key=lambda name: (name != _DEFAULT_INDEX, name_key(name) not in followed, name))


def _shown_series(name: str, values: tuple[IndexValue, ...], branding: Branding) -> ShownSeries:
    shown = [value for value in values if branding.show_index_values or not _is_private(value)]
    return ShownSeries(
        title=index_title(name),
        values=tuple(reversed(shown)),
        decimals=_decimals(shown),
        chart=index_chart(name, shown, branding.accent),
        is_partial=len(shown) < len(values),
        retrieved=max((value.retrieved for value in shown if value.retrieved), default=None),
        notice=BLS_NOTICE if any("BLS" in value.source for value in shown) else "",
    )


def _decimals(values: list[IndexValue]) -> int:
    """As many as its publisher gives, up to three. An estimate has no more than that."""
    given = [value.value for value in values if value.origin != "proxy"]
    return next((count for count in range(3) if all(round(value, count) == value for value in given)), 3)
