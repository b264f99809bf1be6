"""Rows arranged for the report's tables, so that the templates only format them."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from reportgen.model.costs import CostLine, RateOnBase, Subtotal
from reportgen.model.results import Results
from reportgen.render.formats import decimals_for, fixed, rounded

LONGEST_PRINTED = 200  # rows; a longer list is summarised on paper
ROWS_IN_SUMMARY = 30
_TERMS_PRINTED = 3

Row = TypeVar("Row")


@dataclass(frozen=True)
class Listing(Generic[Row]):
    """The rows to show, each with its number in the whole list, and those that a summary leaves out."""

    shown: tuple[tuple[int, Row], ...]
    rest: tuple[Row, ...] = ()


def listing(rows: Sequence[Row], by: str, paged: bool) -> Listing[Row]:
    """All the rows or, for a long list on paper, those with the largest figure named `by`."""
    numbered = tuple(enumerate(rows, 1))
    if not paged or len(rows) <= LONGEST_PRINTED:
        return Listing(numbered)
    ranked = sorted(numbered, key=lambda pair: -abs(getattr(pair[1], by) or 0))
    return Listing(tuple(ranked[:ROWS_IN_SUMMARY]), tuple(row for _, row in ranked[ROWS_IN_SUMMARY:]))


def grouped(numbered: Iterable[tuple[int, Row]], by: str) -> dict[str, list[tuple[int, Row]]]:
    """A listing's rows under each value of one field, in the order in which the values first appear."""
    groups: dict[str, list[tuple[int, Row]]] = {}
    for number, row in numbered:
        groups.setdefault(getattr(row, by), []).append((number, row))
    return groups


def column(rows: Iterable[object], name: str) -> list[float]:
    """One figure of each row that has it."""
    return [value for row in rows if (value := getattr(row, name)) is not None]


def rounding_remark(*sums: tuple[Iterable[float], float], decimals: int = 0) -> str:
    """A sentence if, in any pair of rows and their total, the printed rows do not add up to the printed total."""
    exact = all(sum(rounded(row, decimals) for row in rows) == rounded(total, decimals) for rows, total in sums)
    return "" if exact else "The rows are rounded, so they do not add up exactly."


def with_subtotals(lines: Sequence[CostLine], subtotals: Sequence[Subtotal]) -> list[tuple[CostLine, list[Subtotal]]]:
    """The lines worth printing, each with the subtotals that stand after it."""
    shown = [line for line in lines if line.amount or line.given]
    after: dict[int, list[Subtotal]] = {}
    for subtotal in subtotals:
        members = [place for place, line in enumerate(shown) if line.group in subtotal.groups]
        if 1 < len(members) < len(shown):
            after.setdefault(members[-1], []).append(subtotal)
    return [(line, after.get(place, [])) for place, line in enumerate(shown)]


def base_name(share: RateOnBase, subtotals: Sequence[Subtotal]) -> str:
    """What a rate is taken on: a long sum of lines goes by the subtotal that it equals."""
    equal = (subtotal.label.lower() for subtotal in subtotals if math.isclose(subtotal.amount, share.base_amount))
    return next(equal, share.base_label) if len(share.base) > _TERMS_PRINTED else share.base_label


def per_unit(amount: float, output: float, scale: Iterable[float]) -> str:
    """A yearly amount for each unit of output, to the decimals that suit the largest amount in `scale`."""
    return fixed(amount / output, decimals_for(figure / output for figure in scale))


def beside_baseline(results: Results) -> list[tuple[str, float, float, float]]:
    """Each figure that either case has: its name, this case's, the baseline's and the change."""
    change = results.incremental
    if change is None:
        return []
    figures = (
        ("Total capital", results.capital.total, change.capital),
        ("Sales, a year at full output", results.operating.revenue, change.revenue),
        ("Operating cost, a year at full output", results.operating.total, change.operating_cost),
    )
    return [(name, own, own - difference, difference) for name, own, difference in figures if own or difference]


HELPERS: dict[str, Callable[..., object]] = {
    helper.__name__: helper
    for helper in (
        *(listing, grouped, column, rounding_remark, with_subtotals),
        *(base_name, per_unit, decimals_for, beside_baseline),
    )
}
