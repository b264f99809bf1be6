"""Alternatives, ranked."""

from dataclasses import dataclass

from reportgen.model.diagnostics import Diagnostic
from reportgen.model.results import Results


@dataclass(frozen=True)
class Option:
    results: Results
    score: float | None  # what it is ranked by; None where it cannot be ranked
    rejected: bool  # doing nothing is rejected only where an option is required
    # Over the study's reference; None for the reference itself
    extra_capital: float | None = None
    incremental_npv: float | None = None
    incremental_irr: float | None = None


@dataclass(frozen=True)
class Difference:
    """An assumption on which the options differ."""

    label: str
    values: tuple[str, ...]  # one for each option, in their order


@dataclass(frozen=True)
class Study:
    name: str
    rank_by: str  # a field of Metrics
    options: tuple[Option, ...]  # best first; those that cannot be ranked come last
    recommended: str | None  # a case's name
    reference: str  # the baseline, else the case with the least capital
    has_baseline: bool  # the reference is a do-nothing case
    irr_prefers: str | None  # the case that IRR would pick, where that is another than NPV's
    differences: tuple[Difference, ...]
    diagnostics: tuple[Diagnostic, ...]
    unit: str = ""  # of the product, where the scores are per unit: each is converted to this one

    @property
    def ranking(self) -> tuple[str, ...]:
        return tuple(option.results.case for option in self.options if option.score is not None)
