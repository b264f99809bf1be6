"""The memo's third part: what to do, and how sure we are."""

from markupsafe import Markup

from reportgen.model.economics import Verdict
from reportgen.render.formats import percent
from reportgen.render.memo.cautions import cautions
from reportgen.render.memo.changes import what_would_change_it
from reportgen.render.memo.confidence import accuracy, chance_of_loss
from reportgen.render.memo.facts import Facts, Kind, is_nothing
from reportgen.render.memo.prose import paragraphs, strong


def recommendation(facts: Facts) -> Markup:
    advice, reason = _ADVICE[facts.results.verdict](facts)
    return paragraphs(
        (strong(advice), reason, what_would_change_it(facts), chance_of_loss(facts)),
        (accuracy(facts), *cautions(facts)),
    )


def _action(facts: Facts) -> str:
    return "building the plant" if facts.is_new_plant else "going ahead"


def _proceed(facts: Facts) -> tuple[str, str]:
    unless = ", unless the study finds a better alternative" if facts.settings.study else ""
    return f"We recommend {_action(facts)}{unless}.", ""


def _marginal(facts: Facts) -> tuple[str, str]:
    shortfall, roi, minimum = facts.roi_shortfall(), facts.metrics.roi or 0, facts.economics.minimum_roi or 0
    if not shortfall:
        return (
            "The project is marginal, and we recommend firming up the capital cost before committing to it.",
            "It pays at our estimate of the capital, but not at the top of that estimate’s range.",
        )
    gap = minimum / roi - 1 if roi > 0 else None
    need = "" if gap is None else "more than twice the" if gap > 1 else f"{percent(gap)} more"
    return (
        "The project is marginal, and we recommend improving it before committing to it.",
        f"It clears the {facts.discount_rate} discount rate, but its {shortfall}"
        + (f"; to meet that would take {need} net profit from the same capital." if need else "."),
    )


def _reject(facts: Facts) -> tuple[str, str]:
    loss = f"{facts.thing} would lose {facts.money(-facts.metrics.npv)} in present value"
    return f"We recommend not {_action(facts)}.", f"{_why_it_loses(facts)}, and {loss}."


def _why_it_loses(facts: Facts) -> str:
    margin, inflation = facts.sales - facts.cost, facts.economics.inflation
    if not facts.known_flows and margin <= 0:
        if facts.baseline:
            return "From year to year it does no better than the baseline"
        return "Sales do not even cover the operating cost" if margin < 0 else "Sales only cover the operating cost"
    if sum(year.cash_flow for year in facts.results.judged_cash_flow) < 0:
        fails = "never repays what is spent"
    else:
        fails = f"is too small to earn {facts.discount_rate} on what is spent"
    if facts.kind is not Kind.PLANT:
        income = {Kind.SAVING: "saving", Kind.FLOWS: "income", Kind.CHANGE: "gain over the baseline"}
        return f"The {income[facts.kind]} {fails}"
    leaves = f"Sales exceed the operating cost by {facts.money(margin)} a year"
    if inflation.costs > inflation.sales:
        leaves += " before inflation, but costs rise faster than sales"
    return f"{leaves}. That margin {fails}"


def _on_cost(facts: Facts) -> tuple[str, str]:
    metrics = facts.results.metrics
    if facts.required:
        capital = facts.results.capital.total
        if is_nothing(capital):
            return "We recommend doing the work this way, unless another meets the requirement for less.", ""
        budget = f"We recommend allowing {facts.money(capital)} of capital for the work"
        return f"{budget}, unless another way meets the requirement for less.", ""
    if facts.kind is Kind.UNPRICED and metrics.break_even_price is not None:
        if metrics.break_even_price <= 0:
            return "We recommend going ahead if the product can be placed: the other income covers every cost.", ""
        price = facts.per_unit(metrics.break_even_price)
        return f"We recommend going ahead only if the product is worth at least {price}.", ""
    if metrics.npv >= 0:
        return "We make no recommendation on cost, since there is none to compare.", ""
    cost = facts.money(-metrics.npv)
    if facts.costs_only_to_run:
        return f"We recommend taking {cost} as the lifetime cost that any alternative must beat.", ""
    return f"We recommend this option only if no other does the same job for less than {cost} over its life.", ""


_ADVICE = {Verdict.PROCEED: _proceed, Verdict.MARGINAL: _marginal, Verdict.REJECT: _reject, Verdict.COST_ONLY: _on_cost}
