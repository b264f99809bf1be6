"""The memo's last parts: what to do, how sure we are, and the next step."""

from markupsafe import Markup

from reportgen.model.economics import Reason, Verdict
from reportgen.render.formats import percent, rate
from reportgen.render.memo.cautions import cautions
from reportgen.render.memo.confidence import accuracy, chance_of_loss, is_fragile, what_would_change_it
from reportgen.render.memo.facts import Facts, Kind, is_nothing
from reportgen.render.memo.own_words import own_words
from reportgen.render.memo.prose import continued, paragraph, strong

_BUDGET_CLASS = 3  # the AACE class on which funds are commonly approved


def recommendation(facts: Facts) -> Markup:
    advice, reason = _ADVICE[facts.results.verdict](facts)
    confidence = (accuracy(facts), what_would_change_it(facts), chance_of_loss(facts))
    return paragraph(strong(advice), reason, *confidence) + paragraph(*cautions(facts))


def _proceed(facts: Facts) -> tuple[str, str]:
    action = "building the plant" if facts.is_new_plant else "going ahead"
    unless = ", unless the study finds a better alternative" if facts.settings.study else ""
    return f"We recommend {action}{unless}.", "There is little room for error." if is_fragile(facts) else ""


def _marginal(facts: Facts) -> tuple[str, str]:
    roi, minimum = facts.metrics.roi, facts.economics.minimum_roi
    if facts.results.judgement.reason is not Reason.BELOW_MINIMUM_ROI or roi is None or minimum is None:
        return (
            "The case is marginal, and we recommend firming up the capital cost before committing to it.",
            "It pays at the estimated capital, but not across the estimate’s range.",
        )
    gap = f"; meeting it would take {percent(minimum / roi - 1)} more net profit on the same capital" if roi > 0 else ""
    return (
        "The case is marginal, and we recommend improving it before committing to it.",
        f"It earns the {facts.discount_rate} discount rate, "
        f"but its ROI of {facts.roi()} misses the {rate(minimum)} minimum{gap}.",
    )


def _reject(facts: Facts) -> tuple[str, str]:
    action = "building the plant" if facts.is_new_plant else "going ahead"
    return f"We recommend not {action}.", _why_it_loses(facts)


def _why_it_loses(facts: Facts) -> str:
    loss, margin = facts.money(-facts.metrics.npv), facts.sales - facts.cost
    if not facts.known_flows and margin <= 0:
        if facts.baseline:
            return f"It does no better than the baseline from year to year, and is {loss} worse in present value."
        return f"Its sales do not cover its operating cost, and it would lose {loss} in present value."
    income = {Kind.SAVING: "The saving", Kind.FLOWS: "The income", Kind.CHANGE: "The gain over the baseline"}
    subject = income.get(facts.kind, f"The margin of sales over operating cost, {facts.money(margin)} a year,")
    inflation = facts.economics.inflation
    if facts.kind is Kind.PLANT and inflation.costs > inflation.sales:
        subject += " shrinks as costs inflate faster than sales, and"
    if sum(year.cash_flow for year in facts.results.judged_cash_flow) < 0:
        return f"{subject} never recovers what is spent; the project would lose {loss} in present value."
    return f"{subject} is too small to earn {facts.discount_rate} on what is spent, by {loss} in present value."


def _on_cost(facts: Facts) -> tuple[str, str]:
    metrics = facts.results.metrics
    if facts.required:
        capital = facts.results.capital.total
        if is_nothing(capital):
            return "We recommend doing the work this way, unless another meets the requirement for less.", ""
        budget = f"We recommend budgeting {facts.money(capital)} for the work"
        return f"{budget}, unless another way meets the requirement for less.", ""
    if facts.kind is Kind.UNPRICED and metrics.break_even_price is not None:
        if metrics.break_even_price <= 0:
            return "We recommend going ahead if the product can be placed: the other income covers every cost.", ""
        price = facts.per_unit(metrics.break_even_price)
        return f"We recommend going ahead only if the product is worth at least {price}.", ""
    if metrics.npv >= 0:
        return "We make no recommendation on cost: the case shows none to compare.", ""
    cost = facts.money(-metrics.npv)
    return "We recommend choosing on cost.", f"To be better, an alternative must do the same job for less than {cost}."


_ADVICE = {Verdict.PROCEED: _proceed, Verdict.MARGINAL: _marginal, Verdict.REJECT: _reject, Verdict.COST_ONLY: _on_cost}


def next_step(facts: Facts) -> Markup:
    schedule, steps = own_words(facts.results, "schedule"), own_words(facts.results, "next steps")
    return schedule + steps if steps else continued(schedule, f"The next step is to {_usual_step(facts)}.")


def _usual_step(facts: Facts) -> str:
    verdict = facts.results.verdict
    if verdict is Verdict.REJECT:
        return "set this proposal aside, and to look at it again only if its costs or its income change"
    if facts.kind is Kind.UNPRICED and not facts.required:
        return "find what the product would sell for, or would cost to buy, and to set that beside these figures"
    if facts.settings.study:
        return "choose among the study’s alternatives"
    if verdict is Verdict.COST_ONLY:
        return "cost any alternative on the same basis, and to confirm the prices of the cheapest"
    if facts.results.judgement.reason is Reason.BELOW_MINIMUM_ROI:
        return "look for a cheaper design or a better margin, or to decide whether the minimum may be waived"
    return _firm_up(facts)


def _firm_up(facts: Facts) -> str:
    then = "decide" if facts.results.verdict is Verdict.MARGINAL else "ask for the funds"
    if facts.known_flows:
        return f"confirm the cash flows, and then to {then}"
    if facts.capital <= 0 or is_nothing(facts.capital):
        return "confirm the prices and rates, and then to plan the work"
    if facts.settings.estimate_class > _BUDGET_CLASS:
        quotes = " with vendors’ quotes for the main equipment" if facts.results.equipment else ""
        return f"prepare a class {_BUDGET_CLASS} (budget) estimate{quotes}, and then to {then}"
    return f"confirm the main prices, and then to {then}"
