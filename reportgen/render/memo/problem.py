"""The memo's first part: what was asked, the options, and which is preferred."""

import re

from markupsafe import Markup

from reportgen.model.economics import Verdict
from reportgen.render.formats import time_taken
from reportgen.render.memo.facts import Facts, Kind, is_nothing
from reportgen.render.memo.own_words import own_words
from reportgen.render.memo.prose import continued, in_sentence, paragraph, quoted, run_on

_SUPPORT = "The attached report gives the basis and the working of every figure."
_PREFERENCE = {
    Verdict.PROCEED: "We prefer the first, for the reasons below.",
    Verdict.MARGINAL: "The figures lean to the first, but not by enough to settle it.",
    Verdict.REJECT: "We prefer the second, for the reasons below.",
}
# What follows a list of options that the engineer wrote.
_FINDING = {
    Verdict.PROCEED: "We prefer the option that is priced here, for the reasons below.",
    Verdict.MARGINAL: "The option that is priced here turns out to be a close call.",
    Verdict.REJECT: "The option that is priced here turns out not to pay.",
}
_STATES_A_CHOICE = re.compile(r"\b(prefer|recommend|cho(o?se|ice)|select|propos|favou?r)", re.IGNORECASE)


def problem(facts: Facts) -> Markup:
    background, options = own_words(facts.results, "background"), own_words(facts.results, "options")
    lead = _saving(facts) if facts.kind is Kind.SAVING else None
    opening = run_on(paragraph(lead), background) if background else paragraph(lead, _question(facts))
    if not options:
        return continued(opening, _options(facts, "it" if not background else facts.thing), _study(facts), _SUPPORT)
    if options.startswith(("<ol", "<ul")) and not opening.endswith(":</p>\n"):
        opening = continued(opening, "The options considered were:")
    verdict = facts.results.verdict
    said_already = verdict is Verdict.PROCEED and _STATES_A_CHOICE.search(options)
    return opening + continued(options, None if said_already else _FINDING.get(verdict), _study(facts), _SUPPORT)


def _saving(facts: Facts) -> str:
    saves, payback = f"This project would save {facts.money(-facts.cost)} a year", facts.metrics.payback
    if facts.capital <= 0 or is_nothing(facts.capital):
        return f"{saves}, and needs no {'extra ' if facts.baseline else ''}capital."
    if not payback:  # it is zero where all the capital is working capital
        never = payback is None and facts.metrics.break_even_time is None
        return f"{saves}, but would never pay back its capital." if never else f"{saves}."
    if payback > facts.economics.life:
        return f"{saves}, but would take {time_taken(payback)} to pay back, which is longer than its life."
    return f"{saves} and pay back in {time_taken(payback)}."


def _question(facts: Facts) -> str:
    product = facts.results.product
    if facts.kind is Kind.SAVING:
        return "We were asked whether it is worth doing."
    if facts.kind is Kind.UNPRICED and product:
        return f"We were asked what it would cost to make {in_sentence(product.name)}, and what price it would need."
    if facts.kind is Kind.FLOWS:
        return "We were given the cash flows of this project, and asked whether it is worth doing."
    if facts.kind is Kind.COST:
        return f"We were asked what this {'option' if facts.costs_only_to_run else 'project'} would cost over its life."
    thing, worth = ("plant", "building") if facts.is_new_plant else ("project", "doing")
    return f"We were asked what the proposed {thing} would cost, and whether it is worth {worth}."


def _options(facts: Facts, thing: str) -> str:
    if facts.required:
        return "The work is required, so doing nothing is not an option, and we judge it on cost alone."
    if facts.kind is Kind.UNPRICED:
        return "The product has no price yet, so we judge the design on cost alone."
    if facts.kind is Kind.COST:
        return "There is no income to count, so we judge it on cost alone."
    act = "build" if facts.is_new_plant else "go ahead with"
    return f"The options are (1) to {act} {thing} and (2) to {_otherwise(facts)}. {_PREFERENCE[facts.results.verdict]}"


def _otherwise(facts: Facts) -> str:
    if facts.baseline is None:
        return "do nothing"
    if is_nothing(facts.capital - facts.results.capital.total):
        return "leave things as they are, which is our baseline"
    return f"keep to the baseline design, {quoted(facts.baseline)}"


def _study(facts: Facts) -> str | None:
    study = facts.settings.study
    return f"A separate study ({study}) ranks all the alternatives." if study else None
