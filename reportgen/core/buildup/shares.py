"""Share the lines that install equipment back out to the rows, in proportion to their usual bases."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from math import isclose

from reportgen.core.buildup.entries import Entry, usual_base
from reportgen.core.buildup.ledger import Account
from reportgen.core.methods.method import CapitalRules, PricedRow
from reportgen.model.costs import PricedItem
from reportgen.model.lines import Amount, RowTotal, Share
from reportgen.model.working import Step, figure

Parts = Mapping[str, float]


def sum_parts(rows: Iterable[PricedRow]) -> dict[str, float]:
    total: dict[str, float] = {}
    for row in rows:
        for name, amount in row.parts.items():
            total[name] = total.get(name, 0.0) + amount
    return total


class InstalledShares:
    def __init__(self, rules: CapitalRules, entries: Sequence[Entry], totals: Parts) -> None:
        # Each line is first written as a blend of the rows' parts, which is the same for every row.
        blends: dict[str, Parts] = {name: {name: 1.0} for name in rules.bases}
        self._per_part: dict[Account, Parts] = {}  # a line's share for each unit of each part
        for line, entry in zip(rules.lines, entries, strict=False):
            blend: Counter[str] = Counter()
            for base in (line.name,) if isinstance(line.rule, RowTotal) else usual_base(line):
                blend.update(blends.get(base, {base: 1.0}))
            if not _dot(blend, totals):  # a row total that the case sets itself
                blend.update(dict.fromkeys(usual_base(line), 1.0))
            whole = _dot(blend, totals)
            if line.name in rules.installed and whole:
                self._per_part[entry.account] = {part: weight / whole for part, weight in blend.items()}
            blends[line.name] = {part: weight * _scale(entry, whole) for part, weight in blend.items()}

    def terms(self, parts: Parts) -> list[tuple[float, Account]]:
        """The installed cost of some rows, as shares of the lines."""
        return [(_dot(per_part, parts), account) for account, per_part in self._per_part.items()]

    def install(self, rows: Sequence[PricedRow], values: Mapping[Account, float], currency: str) -> list[PricedItem]:
        factors: Counter[str] = Counter()
        for account, per_part in self._per_part.items():
            factors.update({part: share * values[account] for part, share in per_part.items()})
        return [_installed(row, factors, currency) for row in rows]


def _dot(weights: Parts, parts: Parts) -> float:
    return sum((weight * parts.get(name, 0.0) for name, weight in weights.items()), 0.0)


def _scale(entry: Entry, whole: float) -> float:
    """A line's amount over its blend, so that the lines taken on it are shared out alike."""
    rule = entry.line.rule
    if isinstance(rule, Share):
        return rule.rate
    return rule.amount / whole if isinstance(rule, Amount) and whole else 1.0


def _installed(row: PricedRow, factors: Parts, currency: str) -> PricedItem:
    terms = [(amount, factors[name]) for name, amount in row.parts.items() if amount and factors.get(name)]
    installed = sum((amount * factor for amount, factor in terms), 0.0)
    steps = row.item.steps
    if steps and not (isclose(steps[-1].value or 0.0, installed) and all(isclose(factor, 1) for _, factor in terms)):
        formula = " + ".join(figure(amount) + ("" if isclose(by, 1) else f" × {figure(by)}") for amount, by in terms)
        steps += (Step("Installed cost", formula, installed, currency, "With its share of the capital lines"),)
    return replace(row.item, installed=installed, steps=steps)
