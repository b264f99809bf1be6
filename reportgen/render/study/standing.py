"""How the options of a study stand, and the terms in which to speak of them."""

import math
from dataclasses import dataclass

from reportgen.model.diagnostics import Severity
from reportgen.model.economics import Verdict
from reportgen.model.results import Results
from reportgen.model.study import Difference, Option, Study
from reportgen.render.formats import currency_sign, money, price, sentence_case
from reportgen.render.remarks import Remark

_WARNINGS_OF_A_KIND = 3


@dataclass(frozen=True)
class Measure:
    name: str
    period: str = ""  # " a year"
    more_is_better: bool = False
    sign: int = 1  # a cost is shown as a positive figure


_MEASURES = {
    "npv": Measure("NPV", more_is_better=True),
    "equivalent_annual_value": Measure("equivalent yearly value", " a year", more_is_better=True),
    "economic_potential": Measure("economic potential", " a year", more_is_better=True),
    "total_annual_cost": Measure("total annual cost", " a year"),
    "unit_cost": Measure("unit cost"),
    "levelized_cost": Measure("levelized cost"),
    "break_even_price": Measure("break-even price"),
}
_AS_COSTS = {
    "npv": Measure("lifetime cost", sign=-1),
    "equivalent_annual_value": Measure("equivalent yearly cost", " a year", sign=-1),
}


@dataclass(frozen=True, eq=False)
class Entry:
    """An option with its number, which is its place in the ranking."""

    number: int
    option: Option
    is_baseline: bool

    @property
    def results(self) -> Results:
        return self.option.results

    @property
    def name(self) -> str:
        return f"option {self.number}"

    def money(self, amount: float | None) -> str:
        return money(amount, self.results.currency)


class Standing:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.entries = [
            Entry(number, option, study.has_baseline and option.results.case == study.reference)
            for number, option in enumerate(study.options, 1)
        ]
        self.ranked = [entry for entry in self.entries if entry.option.score is not None]
        self.proposals = [entry for entry in self.entries if not entry.is_baseline]
        by_case = {entry.results.case: entry for entry in self.entries}
        self.reference = by_case[study.reference]
        self.preferred = by_case.get(study.recommended or "")
        self.irr_choice = by_case.get(study.irr_prefers or "")
        self.currencies = sorted({entry.results.currency for entry in self.entries})
        self.lives = sorted({entry.results.inputs.settings.economics.life for entry in self.entries})
        # Where nothing earns, an NPV is only a cost with a minus sign.
        self.on_cost = all(
            entry.results.verdict is Verdict.COST_ONLY and entry.results.metrics.npv <= 0 for entry in self.entries
        )
        self.measure = (_MEASURES | _AS_COSTS if self.on_cost else _MEASURES)[study.rank_by]

    @property
    def runner_up(self) -> Entry | None:
        """The best of those behind the preferred option: one that could be chosen, if there is any."""
        behind = self.ranked[self.preferred.number :] if self.preferred else []
        return next((entry for entry in behind if not entry.option.rejected), behind[0] if behind else None)

    @property
    def is_tie(self) -> bool:
        first, second = self.preferred, self.runner_up
        return bool(first and second and math.isclose(first.option.score or 0, second.option.score or 0, rel_tol=1e-9))

    @property
    def least_loser(self) -> Entry | None:
        """The proposal that comes nearest to paying, where every one that is ranked is rejected."""
        proposals = [entry for entry in self.ranked if not entry.is_baseline]
        if not all(entry.option.rejected for entry in proposals):
            return None
        return max(proposals, key=lambda entry: entry.results.judged_metrics.npv, default=None)

    @property
    def over_baseline(self) -> bool:
        """Whether every proposal is judged against the study's baseline."""
        changes = [entry.results.incremental for entry in self.proposals]
        return self.study.has_baseline and all(change and change.baseline == self.study.reference for change in changes)

    @property
    def sign(self) -> str:
        """For a table's headings. Where currencies differ, each row names its own."""
        return currency_sign(self.currencies[0]) if len(self.currencies) == 1 else ""

    @property
    def score_heading(self) -> tuple[str, str]:
        per = self.study.unit or ("y" if self.measure.period else "")
        return sentence_case(self.measure.name), f"{self.sign}/{per}" if per else self.sign

    def score(self, entry: Entry) -> float | None:
        return None if entry.option.score is None else self.measure.sign * entry.option.score

    def spell(self, score: float | None) -> str:
        """A score, or the gap between two."""
        currency = self.ranked[0].results.currency
        return (
            price(score, currency, self.study.unit) if self.study.unit else money(score, currency) + self.measure.period
        )

    def outcome(self, entry: Entry) -> str:
        if entry is self.preferred:
            return "Recommended" + (" (marginal)" if self.is_marginal(entry) else "")
        if entry.option.rejected:
            return "Rejected"
        if entry.is_baseline:
            return "Baseline"
        return "Not ranked" if entry.option.score is None else "Marginal" if self.is_marginal(entry) else "Acceptable"

    def is_marginal(self, entry: Entry) -> bool:
        return entry.results.verdict is Verdict.MARGINAL and not entry.is_baseline

    def holders(self, difference: Difference) -> dict[str, list[str]]:
        """Each value of an assumption, with the numbers of the options that have it."""
        numbers: dict[str, list[str]] = {}
        for entry, value in zip(self.entries, difference.values, strict=True):
            numbers.setdefault(value, []).append(str(entry.number))
        return numbers

    def warnings_of_options(self) -> list[Remark]:
        """The first few messages of each code, each with the numbers of the options that raise it."""
        by_code: dict[str, dict[str, dict[str, None]]] = {}
        for entry in self.entries:
            for found in entry.results.diagnostics:
                if found.severity is Severity.WARNING:
                    by_code.setdefault(found.code, {}).setdefault(found.message, {})[str(entry.number)] = None
        remarks = []
        for code, messages in by_code.items():
            *first, last = kept = list(messages)[:_WARNINGS_OF_A_KIND]
            remarks += [Remark(code, message, tuple(messages[message])) for message in first]
            remarks.append(Remark(code, last, tuple(messages[last]), more_like_it=len(messages) - len(kept)))
        return remarks
