"""How sure the figures are: the estimate's accuracy, and the chance of a loss."""

from collections.abc import Callable

from reportgen.model.economics import Verdict
from reportgen.model.settings import ACCURACY
from reportgen.render.formats import chance, rate
from reportgen.render.memo.facts import Facts, Kind, is_nothing

# What each AACE class is called, and what it is good for.
_CLASSES = {
    5: ("an order-of-magnitude", "good only for screening ideas"),
    4: ("a feasibility", "good for choosing a course but too rough for a budget"),
    3: ("a budget", "good enough to approve funds on"),
    2: ("a control", "firm enough to hold spending to"),
    1: ("a definitive", "as firm as a bid"),
}


def accuracy(facts: Facts) -> str | None:
    low, high = sorted(facts.results.judgement.capital_range)
    if is_nothing(high - low):
        return None
    grade, capital = facts.settings.estimate_class, facts.results.capital
    (kind, use), (under, over) = _CLASSES[grade], ACCURACY[grade]
    opening = "We take the outlay as" if facts.known_flows else "This is"
    fixed = "fixed " if capital.working or capital.land else ""
    name, end = "the total" if fixed else "it", "top"
    if not is_nothing(facts.capital - capital.total):
        name = "the extra capital"
    if high <= 0:
        name, end, low, high = "the capital saved", "worse end", -high, -low
    text = (
        f"{opening} {kind} estimate (AACE class {grade}), {use}. The {fixed}capital could be {rate(-under)} lower or "
        f"{rate(over)} higher, which puts {name} {between(facts.money, low, high)}"
    )
    npv = facts.results.judgement.npv_at_high_capital
    if facts.results.verdict in (Verdict.PROCEED, Verdict.MARGINAL):
        return f"{text}; at the {end} of that range the NPV is {'still ' if npv > 0 else ''}{facts.money(npv)}."
    return f"{text}."


def between(format_: Callable[[float], str], low: float, high: float) -> str:
    return f"near {format_(low)}" if format_(low) == format_(high) else f"between {format_(low)} and {format_(high)}"


def chance_of_loss(facts: Facts) -> str | None:
    risk = facts.results.uncertainty
    if risk is None:
        return None
    opening = "With all the uncertain figures varied together,"
    if facts.kind is Kind.UNPRICED and risk.levelized_cost.p10 is not None and risk.levelized_cost.p90 is not None:
        spread = between(facts.per_unit, risk.levelized_cost.p10, risk.levelized_cost.p90)
        return f"{opening} there is an 80% chance that the levelized cost lies {spread}."
    if risk.loss_probability == 0:
        return f"{opening} none of {risk.samples:,} trials made a loss."
    if risk.loss_probability is not None:
        return f"{opening} the chance of a loss (a negative NPV) is {chance(risk.loss_probability)}."
    if risk.npv.p10 is None or risk.npv.p90 is None:
        return None
    name, ends = ("NPV", (risk.npv.p10, risk.npv.p90))
    if risk.npv.p90 < 0:
        name, ends = ("extra lifetime cost" if facts.baseline else "lifetime cost", (-risk.npv.p90, -risk.npv.p10))
    return f"{opening} there is an 80% chance that the {name} lies {between(facts.money, *ends)}."
