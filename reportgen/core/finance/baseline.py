"""The do-nothing case: its estimate, and whether it can fairly be subtracted."""

from dataclasses import replace

from reportgen.core.estimate import Estimate
from reportgen.core.finance.appraisal import Appraisal, Plant
from reportgen.core.finance.cautions import listed
from reportgen.core.finance.metrics import metrics_of, yearly_amounts
from reportgen.model.case import Case
from reportgen.model.costs import Escalation
from reportgen.model.diagnostics import Log, Severity
from reportgen.model.economics import Incremental
from reportgen.model.indexes import index_title
from reportgen.model.names import name_key
from reportgen.model.working import figure, percentage


def incremental(appraisal: Appraisal, baseline: Case) -> Incremental:
    flows, metrics = appraisal.base.judged, metrics_of(appraisal)
    revenue, operating_cost, _ = yearly_amounts(appraisal)
    return Incremental(
        baseline=baseline.name,
        capital=float(flows.total_capital[0, 0]),
        npv=metrics.npv,
        irr=metrics.irr,
        roi=metrics.roi,
        payback=metrics.payback,
        baseline_title=baseline.settings.title,
        revenue=revenue,
        operating_cost=operating_cost,
        metrics=metrics,
        cash_flow=flows.table(appraisal.discounting),
    )


def pass_on(baseline_log: Log, log: Log) -> None:
    """The baseline's errors and warnings bear on the increment. Those that the case shares are not repeated."""
    known = {(found.code, found.message) for found in log.diagnostics}
    placed = set(log.diagnostics)
    for found in baseline_log.diagnostics:
        if found.severity is Severity.ERROR and found not in placed:
            log.extend([found])
        elif found.severity is Severity.WARNING and (found.code, found.message) not in known:
            log.extend([replace(found, message=f"In the baseline: {found.message}")])


def check_currency(case: Case, baseline: Case, log: Log) -> None:
    ours, theirs = case.settings.currency, baseline.settings.currency
    if ours != theirs:
        log.error(
            "baseline-currency",
            f"This case is in {ours} and its baseline is in {theirs}, so one cannot be taken from the other.",
            case.settings.place_of("baseline"),
            "Give both cases the same currency; [exchange_rates] converts single prices and costs.",
        )


def estimate_date(escalation: Escalation) -> str:
    """The price level of an estimate, in words."""
    if escalation.factor is not None:
        return f"an update factor of {figure(escalation.factor)}"
    if escalation.status == "pinned" and escalation.value is not None:
        return f"{index_title(escalation.index)} {figure(escalation.value)}"
    return escalation.period.label if escalation.period else "no date"


def review_baseline(appraisal: Appraisal, baseline: Plant, log: Log) -> None:
    plant, place = appraisal.plant, appraisal.settings.place_of("baseline")
    hint = "Let this case extend its baseline, so that the two share their settings."
    for what, ours, theirs in _bases(plant, baseline):
        if ours != theirs:
            message = (
                f"This case and its baseline differ in {what} ({ours} against {theirs}), "
                "so part of the increment comes from that and not from the design."
            )
            log.warn("baseline-differs", message, place, hint)
    _review_magnifiers(appraisal, baseline, log)
    _review_prices(appraisal, baseline, log)
    _review_known_flows(appraisal, baseline, log)


def _review_prices(appraisal: Appraisal, baseline: Plant, log: Log) -> None:
    """Sales on one side, against a product with no price on the other, would pass for a gain or a loss."""
    pairs = ((baseline, appraisal.plant, "the baseline", "gain"), (appraisal.plant, baseline, "this case", "loss"))
    for unpriced, other, whose, effect in pairs:
        if unpriced.lacks_price and other.has_main_sales:
            log.warn(
                "baseline-price",
                f"The main product of {whose} has no price, so the increment counts "
                f"all that the other case sells of its own as a {effect}.",
                appraisal.settings.place_of("baseline"),
                "Give the product a price in both cases, or in neither.",
            )


def _review_known_flows(appraisal: Appraisal, baseline: Plant, log: Log) -> None:
    plant, place = appraisal.plant, appraisal.settings.place_of("baseline")
    flows, own = baseline.economics.cash_flows, plant.economics.cash_flows
    costed = baseline if own else plant
    if bool(flows) != bool(own) and any((flows or own or ())[1:]) and set(costed.engine.drivers) - {"capital"}:
        log.warn(
            "baseline-known-flows",
            f"{'This case' if own else 'The baseline'} has known cash flows, which follow neither prices nor output, "
            "so the sensitivity and risk move only one side of the increment.",
            place,
            "Cost both cases, or give known cash flows for both.",
        )
    if flows and len(flows) - 1 != plant.economics.life:
        treatment = "the later ones are left out" if len(flows) - 1 > plant.economics.life else "the rest count as zero"
        message = (
            f"The baseline's known cash flows run to year {len(flows) - 1} and this case to year "
            f"{plant.economics.life}, so {treatment}."
        )
        log.warn("baseline-life", message, place, "Give the baseline a flow for each year of this case's life.")


def _bases(plant: Plant, baseline: Plant) -> list[tuple[str, str, str]]:
    """What should be the same in both cases, where it moves a figure of the baseline."""
    if plant.economics.cash_flows or baseline.economics.cash_flows:
        return []
    ours, theirs = plant.estimate, baseline.estimate
    bases = []
    methods = (plant.case.settings.method, baseline.case.settings.method)
    if methods[0] != methods[1] and baseline.case.equipment:
        bases.append(("method", *methods))
    elif _has_method_lines(ours) or _has_method_lines(theirs):
        bases.append(("the method of their operating lines", ours.operating.method, theirs.operating.method))
    if theirs.escalation.used:
        bases.append(("estimate date", estimate_date(ours.escalation), estimate_date(theirs.escalation)))
    return bases


def _has_method_lines(estimate: Estimate) -> bool:
    return any(line.rates and not line.given for line in estimate.operating.lines)


def _review_magnifiers(appraisal: Appraisal, baseline: Plant, log: Log) -> None:
    rates = {
        name_key(line.name): f"'{line.name}' ({percentage(rate.rate)})"
        for plant in (baseline, appraisal.plant)
        for line in plant.estimate.operating.lines
        for rate in line.rates
        if rate.rate and name_key("operating_cost") in map(name_key, rate.base)
    }
    if rates:
        names = listed(list(rates.values()))
        subject = f"The line {names} is a rate" if len(rates) == 1 else f"The lines {names} are rates"
        log.warn(
            "magnified-saving",
            f"{subject} on operating cost, which magnifies any saving over the baseline.",
            appraisal.settings.place_of("baseline"),
            "Unless such costs really fall with the saving, set them to 0 in [operating.lines] of both cases.",
        )
