"""The memo's first part: what was asked, the options, and which is preferred."""

from markupsafe import Markup

from reportgen.model.economics import Verdict
from reportgen.render.formats import years
from reportgen.render.memo.facts import Facts, Kind, is_nothing
from reportgen.render.memo.own_words import own_words
from reportgen.render.memo.prose import continued, in_sentence, paragraph, quoted

_SUPPORT = "The attached report gives the basis and the working of every figure."
_PREFERENCE = {
    Verdict.PROCEED: "We prefer the first, for the reasons below.",
    Verdict.MARGINAL: "The figures lean to the first, but not by enough to settle it.",
    Verdict.REJECT: "We prefer the second, for the reasons below.",
}
_FINDING = {
    Verdict.PROCEED: "On the figures below, {} pays.",
    Verdict.MARGINAL: "On the figures below, {} is a close call.",
    Verdict.REJECT: "On the figures below, {} does not pay.",
    Verdict.COST_ONLY: "This memo gives the cost of {}.",
}


def problem(facts: Facts) -> Markup:
    background, options = own_words(facts.results, "background"), own_words(facts.results, "options")
    lead = _saving(facts) if facts.kind is Kind.SAVING else None
    if background:
        opening, name = paragraph(lead) + background, facts.name
    else:
        opening, name = paragraph(lead, _question(facts, bool(lead))), "it"
    if not options:
        return continued(opening, _options(facts, name), _study(facts), _SUPPORT)
    if options.startswith(("<ol", "<ul")) and not opening.endswith(":</p>\n"):
        opening = continued(opening, "The options considered were:")
    return opening + continued(options, _FINDING[facts.results.verdict].format(facts.name), _study(facts), _SUPPORT)


def _saving(facts: Facts) -> str:
    saves = f"{facts.name} would save {facts.money(-facts.cost)} a year"
    if facts.capital <= 0 or is_nothing(facts.capital):
        return f"{saves}, and needs no {'extra ' if facts.baseline else ''}capital."
    if not facts.metrics.payback:  # it is zero where all the capital is working capital
        never = facts.metrics.payback is None and facts.metrics.break_even_time is None
        return f"{saves}, but would never pay back its capital." if never else f"{saves}."
    if facts.metrics.payback > facts.economics.life:
        return f"{saves}, but would take {years(facts.metrics.payback)} to pay back, which is longer than its life."
    return f"{saves} and pay back in {years(facts.metrics.payback)}."


def _question(facts: Facts, named_already: bool) -> str:
    if named_already:
        return "We were asked whether it is worth doing."
    product = facts.results.product
    if facts.kind is Kind.UNPRICED and product:
        return (
            f"We were asked what it would cost to make {in_sentence(product.name)} in the design {facts.name}, "
            "and what price the product would need."
        )
    if facts.kind is Kind.FLOWS:
        return f"We were asked whether the cash flows given for {facts.name} make it worth doing."
    if facts.kind is Kind.COST:
        return f"We were asked what {facts.name} would cost over its life."
    worth = "building" if facts.is_new_plant else "doing"
    return f"We were asked what {facts.name} would cost, and whether it is worth {worth}."


def _options(facts: Facts, name: str) -> str:
    if facts.required:
        return "The work is required, so doing nothing is not an option, and we judge it on cost alone."
    if facts.kind is Kind.UNPRICED:
        return "The product has no price yet, so we judge the design on cost alone."
    if facts.kind is Kind.COST:
        return "The case has no income, so we judge it on cost alone."
    act = "build" if facts.is_new_plant else "go ahead with"
    otherwise = f"keep to the baseline, {facts.baseline}" if facts.baseline else "do nothing"
    return f"The options are (1) to {act} {name} and (2) to {otherwise}. {_PREFERENCE[facts.results.verdict]}"


def _study(facts: Facts) -> str | None:
    study = facts.settings.study
    return f"The study {quoted(study)} ranks it against the alternatives." if study else None
