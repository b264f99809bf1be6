"""From a checked case to its results."""

from dataclasses import replace

import numpy as np

from reportgen.core.credits import with_books
from reportgen.core.estimate import Estimate, estimate
from reportgen.core.finance.appraisal import Appraisal
from reportgen.core.finance.baseline import check_currency, incremental, pass_on, review_baseline
from reportgen.core.finance.cautions import review_drivers, review_irr, review_plain_amounts, warn_of_several_roots
from reportgen.core.finance.cross_check import cross_check
from reportgen.core.finance.known_flows import KnownFlows, without_costing
from reportgen.core.finance.metrics import metrics_of, npv_profile
from reportgen.core.finance.sensitivity import scenarios, sensitivity
from reportgen.core.finance.uncertainty import Progress, uncertainty
from reportgen.core.finance.unit_costs import levelized_parts
from reportgen.core.finance.verdict import judge
from reportgen.model.case import Case
from reportgen.model.diagnostics import InputError, Log
from reportgen.model.records import Table
from reportgen.model.results import Results

_LARGEST = 1e200  # leaves room for sums and sensitivities below the largest float


def evaluate(case: Case, *, analyses: bool = True, progress: Progress | None = None) -> Results:
    """Price the case and judge it. A fault in its input raises InputError, with every diagnostic.

    Without `analyses` there is no cross-check, sensitivity, scenario or Monte Carlo run.
    `progress(done, total)` is called after each chunk of samples.
    """
    log = Log(case.diagnostics)
    with np.errstate(all="ignore"):  # a figure that overflows is refused or left out, not printed as a numpy warning
        appraisal = _appraise(case, log)
        results = _base_results(appraisal, log)
        if analyses:
            methods = cross_check(appraisal)
            results = replace(
                results,
                methods=methods,
                sources=with_books(results.sources, (check.name for check in methods), case.catalog),
                sensitivity=sensitivity(appraisal),
                scenarios=scenarios(appraisal),
                uncertainty=uncertainty(appraisal, log, progress),
            )
    return replace(results, diagnostics=Table(log.diagnostics))


def _appraise(case: Case, log: Log) -> Appraisal:
    own, baseline = _estimate(case, log), None
    if case.baseline:
        baseline_log = Log(case.baseline.diagnostics)
        baseline = _estimate(case.baseline, baseline_log)
        pass_on(baseline_log, log)
        check_currency(case, case.baseline, log)
    if own is None or log.has_errors:
        raise InputError(log.diagnostics)
    appraisal = Appraisal.of(case, own, baseline)
    _check_size(appraisal, log)
    return appraisal


def _estimate(case: Case, log: Log) -> Estimate | None:
    """None for a case with faults, which are then in `log`; so those of its baseline are listed in the same run."""
    try:
        if flows := case.settings.economics.cash_flows:
            return replace(estimate(without_costing(case), log), capital=KnownFlows(flows, len(flows) - 1).capital())
        return estimate(case, log)
    except InputError as error:
        log.extend(error.diagnostics)
        return None


def _check_size(appraisal: Appraisal, log: Log) -> None:
    for flows in (appraisal.base.own, appraisal.base.judged):
        amounts = np.abs(flows.cash_flow) + np.abs(flows.investment) + np.abs(flows.revenue) + np.abs(flows.cost)
        if not (amounts * np.maximum(appraisal.discounting.factors(flows.years), 1) < _LARGEST).all():
            message = "The cash flow is too large to be worked out."
            hint = "Look for an amount, a rate or a price with a wrong exponent."
            log.error("figures-too-large", message, appraisal.settings.place_of(""), hint)
    log.raise_errors()


def _base_results(appraisal: Appraisal, log: Log) -> Results:
    case, priced, alone = appraisal.plant.case, appraisal.plant.estimate, appraisal.alone()
    metrics = metrics_of(alone)
    increment = incremental(appraisal, case.baseline) if case.baseline else None
    judged = increment.metrics if increment else metrics
    verdict, judgement = judge(appraisal)

    review_irr(appraisal, judged, log)
    sources = priced.sources
    if appraisal.baseline:
        warn_of_several_roots("This case's own cash flow", metrics, case.settings, log)
        sources += tuple(source for source in appraisal.baseline.estimate.sources if source not in sources)
        review_baseline(appraisal, appraisal.baseline, log)
    review_drivers(appraisal, log)
    review_plain_amounts(appraisal, log)
    return Results(
        case=case.name,
        title=case.settings.title,
        method=case.settings.method,
        currency=case.settings.currency,
        escalation=priced.escalation,
        equipment=priced.equipment,
        capital=priced.capital,
        utilities=priced.utilities,
        streams=priced.streams,
        product=priced.product,
        operating=priced.operating,
        cash_flow=alone.base.own.table(alone.discounting),
        metrics=metrics,
        levelized_parts=levelized_parts(alone),
        incremental=increment,
        verdict=verdict,
        judgement=judgement,
        methods=Table(),
        sensitivity=Table(),
        scenarios=Table(),
        uncertainty=None,
        diagnostics=Table(),
        product_unit=priced.flows.product_unit,
        npv_profile=npv_profile(appraisal, judged),
        method_info=priced.method_info,
        sources=sources,
        inputs=case,
    )
