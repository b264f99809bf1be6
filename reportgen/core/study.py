"""Rank the finished results of alternatives. A case's own results never depend on its study."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from reportgen.core.evaluation import evaluate
from reportgen.core.finance.comparison import differences, review_study
from reportgen.core.finance.discounting import Discounting
from reportgen.core.finance.figures import existing
from reportgen.core.finance.irr import irr
from reportgen.core.finance.scores import Scores, score, worth_measure
from reportgen.core.finance.table import difference, joint_years, over_years
from reportgen.model.diagnostics import Log
from reportgen.model.economics import Verdict
from reportgen.model.project import RankBy
from reportgen.model.results import Results
from reportgen.model.study import Option, Study


def rank_study(name: str, results: Sequence[Results], rank_by: RankBy | None) -> Study:
    """Best first, and ties by name. The options' baseline is among them, as the option of doing nothing."""
    log = Log()
    cases = _with_baseline(sorted(results, key=lambda case: case.case))
    baseline = _baseline(cases)
    scores = score(cases, rank_by, log)
    ranked = sorted(cases, key=scores.order)
    reference = baseline or _least_capital(ranked, scores)
    must_act = any(case.inputs.settings.required for case in cases if case is not baseline)

    def is_rejected(case: Results) -> bool:
        # What stands already is no investment to turn down, even where it loses money.
        return must_act and not case.inputs.settings.required if case is baseline else case.verdict is Verdict.REJECT

    options = tuple(
        Option(case, scores.values[case.case], is_rejected(case), *_increment(case, reference, log)) for case in ranked
    )
    viable = [option.results for option in options if option.score is not None and not option.rejected]
    review_study(ranked, baseline, log)
    return Study(
        name=name,
        rank_by=scores.measure,
        options=options,
        recommended=viable[0].case if viable else None,
        reference=reference.case,
        has_baseline=baseline is not None,
        irr_prefers=_irr_prefers([case for case in viable if case is not baseline], worth_measure(cases)),
        differences=differences(ranked),
        diagnostics=log.diagnostics,
        unit=scores.unit,
    )


def _with_baseline(cases: list[Results]) -> list[Results]:
    """The baseline need not name the study."""
    baselines = [case.inputs.baseline for case in cases if case.inputs.baseline]
    if not baselines or {baseline.name for baseline in baselines} & {case.case for case in cases}:
        return cases
    return sorted([*cases, evaluate(baselines[0], analyses=False)], key=lambda case: case.case)


def _baseline(cases: Sequence[Results]) -> Results | None:
    """Of several, the one that most options name. One that is itself judged against another is an option."""
    names = {case.case for case in cases}
    votes = Counter(case.incremental.baseline for case in cases if case.incremental)
    roots = [
        case for case in cases if votes[case.case] and not (case.incremental and case.incremental.baseline in names)
    ]
    return max(roots, key=lambda case: votes[case.case], default=None)


def _least_capital(cases: Sequence[Results], scores: Scores) -> Results:
    """Of those that can be ranked."""
    comparable = [case for case in cases if scores.values[case.case] is not None]
    comparable = comparable or [case for case in cases if case.currency == cases[0].currency]
    return min(comparable, key=lambda case: case.capital.total)


def _increment(case: Results, reference: Results, log: Log) -> tuple[float | None, float | None, float | None]:
    """Extra capital, NPV and IRR over the reference, at the option's own discount rate."""
    if case is reference or case.currency != reference.currency:
        return None, None, None
    if case.incremental and case.incremental.baseline == reference.case:
        return case.incremental.capital, case.incremental.npv, case.incremental.irr
    if case.inputs.settings.economics.life != reference.inputs.settings.economics.life:
        message = (
            f"Not every option has the life of '{reference.title}'. An increment over it counts nothing for the "
            "shorter-lived option in the years after it ends, so its NPV may not follow the ranking."
        )
        log.note("study-lives", message, reference.inputs.settings.place_of("economics.life"))
    own_years = [np.array([row.year for row in option.cash_flow]) for option in (case, reference)]
    years = joint_years(*own_years)
    cash = difference(
        *(
            over_years(np.array([[row.cash_flow for row in option.cash_flow]]), own, years)
            for option, own in zip((case, reference), own_years, strict=True)
        )
    )
    discounting = Discounting.of(case.inputs.settings.economics)
    npv, rate = discounting.present_value(cash, years), irr(cash, int(years[0]), discounting.rate)
    return case.capital.total - reference.capital.total, existing(npv[0]), existing(rate[0])


def _irr_prefers(cases: Sequence[Results], measure: str) -> str | None:
    """The option with the highest IRR, where another has a higher NPV."""
    rates = {case.case: rate for case in cases if (rate := case.judged_metrics.irr) is not None}
    best = max(cases, key=lambda case: getattr(case.metrics, measure), default=None)
    if best is None or best.case not in rates:
        return None
    highest = max(rates, key=rates.__getitem__)
    return highest if rates[highest] > rates[best.case] + 1e-9 else None
