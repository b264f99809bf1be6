"""The memo's last part: what to do now."""

from markupsafe import Markup

from reportgen.model.economics import Reason, Verdict
from reportgen.render.memo.facts import Facts, Kind, is_nothing
from reportgen.render.memo.own_words import own_words
from reportgen.render.memo.prose import paragraph

_BUDGET_CLASS = 3  # the AACE class on which funds are commonly approved


def next_step(facts: Facts) -> Markup:
    return own_words(facts.results, "next steps") or step_paragraph(*_usual_step(facts))


def step_paragraph(step: str, then: str) -> Markup:
    return paragraph(f"The next step is to {step}.", then)


def _usual_step(facts: Facts) -> tuple[str, str]:
    if facts.results.verdict is Verdict.REJECT:
        return "set the proposal aside", "It deserves another look only if its costs or its income change."
    if facts.settings.study and facts.results.judgement.reason is not Reason.NO_PRICE:
        return "choose among the alternatives", "The study’s own memo says which we would take."
    if facts.kind is Kind.COST:
        worth = "" if facts.required else ", or to put a value on what this one makes or saves"
        return f"cost any other option on the same basis{worth}", "The choice can then be made on figures."
    return step_towards(facts, facts.thing)


def step_towards(facts: Facts, name: str) -> tuple[str, str]:
    """What an option that is still in the running needs next, and what follows from that."""
    reason = facts.results.judgement.reason
    if reason is Reason.NO_PRICE:
        return "find what the product would sell for, or would cost to buy", "That price decides whether to go ahead."
    if reason is Reason.BELOW_MINIMUM_ROI:
        return (
            f"look for a cheaper design or a better margin for {name}",
            "Failing that, it can go ahead only if the minimum is waived.",
        )
    marginal = facts.results.verdict is Verdict.MARGINAL
    then = "The decision should wait for that." if marginal else "If the figures hold, we will then ask for the funds."
    if facts.known_flows:
        return f"confirm the cash flows of {name}", then
    if facts.capital <= 0 or is_nothing(facts.capital):
        return f"confirm the prices and rates for {name}", "If they hold, the work can be planned."
    if facts.settings.estimate_class > _BUDGET_CLASS:
        quotes = ", with vendors’ quotes for the main equipment" if facts.results.equipment else ""
        return f"prepare a budget estimate (class {_BUDGET_CLASS}) for {name}{quotes}", then
    return f"confirm the main prices for {name}", then
