"""Whether a change that both reports tried would put the runner-up first."""

from collections.abc import Iterator

from reportgen.model.results import Results
from reportgen.model.settings import PRICE_DRIVER
from reportgen.render.memo.changes import Change
from reportgen.render.study.standing import Standing

Trial = tuple[str, float]  # a driver, and its change

_TRIED_ON_REQUEST = (PRICE_DRIVER, "operating_cost")  # any other driver that has no row moves nothing


def firmness_of_lead(standing: Standing) -> str | None:
    first, second = standing.preferred, standing.runner_up
    if (
        first is None
        or second is None
        or second.is_baseline
        or not _comparable(standing, first.results, second.results)
    ):
        return None
    leads = dict(_leads(first.results, second.results))
    if not leads:
        return None
    (driver, size), lead = min(leads.items(), key=lambda trial: trial[1])
    row = next(row for row in (*first.results.sensitivity, *second.results.sensitivity) if row.name == driver)
    condition = Change(row, size).supposed
    if lead < 0:
        return f"The choice could turn: if {condition} for both, {second.name} would lead by {standing.spell(-lead)}."
    return (
        f"It stays ahead of {second.name} under every change that we tried on both;"
        f" at worst, if {condition}, it would lead by {standing.spell(lead)}."
    )


def _comparable(standing: Standing, first: Results, second: Results) -> bool:
    """Their sensitivities must be of the figure that ranks them, and on one footing."""
    if not (first.sensitivity and second.sensitivity):
        return False
    if any(results.judgement.measure != standing.study.rank_by for results in (first, second)):
        return False
    if standing.study.unit:
        return all(results.product and results.product.unit == standing.study.unit for results in (first, second))
    return len({results.incremental and results.incremental.baseline for results in (first, second)}) == 1


def _leads(first: Results, second: Results) -> Iterator[tuple[Trial, float]]:
    tried = [_outcomes(results) for results in (first, second)]
    for trial in tried[0] | tried[1]:
        ahead, behind = (
            outcomes.get(trial, _unmoved(results, trial[0]))
            for results, outcomes in zip((first, second), tried, strict=True)
        )
        if ahead is not None and behind is not None:
            yield trial, ahead - behind if first.judgement.measure == "npv" else behind - ahead


def _outcomes(results: Results) -> dict[Trial, float | None]:
    by_npv = results.judgement.measure == "npv"
    return {
        (row.name, size): npv if by_npv else cost
        for row in results.sensitivity
        for size, npv, cost in (
            (row.low, row.npv_low, row.levelized_cost_low),
            (row.high, row.npv_high, row.levelized_cost_high),
        )
        if size
    }


def _unmoved(results: Results, driver: str) -> float | None:
    """The base figure, if the driver is known not to move it."""
    if driver.startswith(_TRIED_ON_REQUEST) or any(row.name == driver for row in results.sensitivity):
        return None
    return results.judged_metrics.npv if results.judgement.measure == "npv" else results.metrics.levelized_cost
