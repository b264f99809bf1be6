"""The part of the study's memo that says how the options compare, and by how much."""

from collections.abc import Iterator

from markupsafe import Markup

from reportgen.render.formats import join_words, percent, rate, sentence_case
from reportgen.render.memo.facts import is_nothing
from reportgen.render.memo.prose import paragraph
from reportgen.render.study.standing import Entry, Standing


def comparison(standing: Standing) -> Markup:
    if len(standing.entries) == 1:
        return Markup()
    parts = (_yardstick, _unranked, _passed_over, _all_lose, _lead, _extra_capital, _irr_disagrees)
    return paragraph(*(sentence for part in parts for sentence in part(standing)))


def _yardstick(standing: Standing) -> Iterator[str]:
    if not standing.ranked:
        return
    rates = {entry.results.inputs.settings.economics.discount_rate for entry in standing.ranked}
    discounted = f"at a discount rate of {rate(max(rates))}" if any(rates) else "without discounting"
    discounted = discounted if len(rates) == 1 else "each at its own discount rate"
    name, lives = standing.measure.name, standing.lives
    if standing.study.rank_by == "equivalent_annual_value":
        spread = "lifetime cost" if standing.on_cost else "NPV"
        yield (
            f"Their lives run from {lives[0]} to {lives[-1]} years, so we rank them by {name}:"
            f" the {spread} spread evenly over each option’s life, {discounted}."
        )
    elif name == "lifetime cost":
        yield f"We rank them by lifetime cost, the sum of all costs after any tax, {discounted}."
    else:
        yield f"We rank them by {'net present value (NPV)' if name == 'NPV' else name}, {discounted}."
    if standing.study.has_baseline and not (standing.on_cost or standing.study.unit):
        yield f"Each is measured against doing nothing ({standing.reference.name})."


def _unranked(standing: Standing) -> Iterator[str]:
    left_out = [entry for entry in standing.entries if entry.option.score is None]
    if not left_out:
        return
    if len(standing.currencies) > 1:
        yield f"They are costed in {join_words(standing.currencies)}, and we never rank one currency against another."
    if standing.ranked:
        which = f"Options {left_out[0].number} to {left_out[-1].number} are" if len(left_out) > 2 else None
        which = (
            which or f"{sentence_case(join_words(entry.name for entry in left_out))} {'are' if left_out[1:] else 'is'}"
        )
        yield f"{which} left out of the ranking; the warnings say why."
    elif len(standing.currencies) == 1:
        yield f"None of them has a figure for its {standing.measure.name}, by which this study is to be ranked."


def _passed_over(standing: Standing) -> Iterator[str]:
    if standing.preferred and standing.preferred.number > 1:
        first = standing.ranked[0]
        why = "doing nothing is not open to us: the work is required" if first.is_baseline else "its NPV is negative"
        yield f"{sentence_case(first.name)} ranks first, but {why}."


def _all_lose(standing: Standing) -> Iterator[str]:
    if nearest := standing.least_loser:
        loss = nearest.money(-nearest.results.judged_metrics.npv)
        against = " against the baseline" if nearest.results.incremental else ""
        if len(standing.proposals) == 1:
            yield f"{sentence_case(nearest.name)} would lose {loss} in present value{against}."
        else:
            yield f"Every proposal loses money{against}; {nearest.name} loses least, {loss} in present value."


def _lead(standing: Standing) -> Iterator[str]:
    first, second, measure = standing.preferred, standing.runner_up, standing.measure
    if first is None or second is None or (first.is_baseline and second.option.rejected):
        return
    if standing.is_tie:
        yield f"Options {first.number} and {second.number} have the same {measure.name}."
        return
    ahead, behind = standing.score(first) or 0, standing.score(second) or 0
    gap = standing.spell(abs(ahead - behind))
    if measure.more_is_better:
        extra = first.results.capital.total - second.results.capital.total
        cost = f", for {first.money(extra)} more capital" if extra > 0 and second is not standing.reference else ""
        yield f"{sentence_case(first.name)} is ahead of {second.name} by {gap}{cost}."
        return
    share = f", or {percent(abs(ahead - behind) / behind)}," if ahead > 0 else ""
    yield f"The {measure.name} of {first.name} is {gap}{share} below that of {second.name}."


def _extra_capital(standing: Standing) -> Iterator[str]:
    """What the step from the option with the least capital to the preferred one earns, or the other way round."""
    if standing.study.has_baseline or standing.study.unit or len(standing.lives) > 1:
        return
    step = standing.runner_up if standing.preferred is standing.reference else standing.preferred
    if step is None or not step.option.extra_capital or is_nothing(step.option.extra_capital):
        return
    extra = f"{step.money(step.option.extra_capital)} more capital than {standing.reference.name}"
    named_last = step is standing.preferred and standing.measure.more_is_better and not standing.is_tie
    subject = "It" if named_last and standing.runner_up else sentence_case(step.name)
    yield f"{subject} takes {extra}, {_what_it_earns(step)}."


def _what_it_earns(step: Entry) -> str:
    irr, pays = step.option.incremental_irr, (step.option.incremental_npv or 0) >= 0
    if irr is None or irr <= 0:
        return "and earns it back" if pays else "and does not earn it back"
    return f"and that extra outlay earns {'' if pays else 'only '}{percent(irr)} a year"


def _irr_disagrees(standing: Standing) -> Iterator[str]:
    other, preferred = standing.irr_choice, standing.preferred
    if other is None:
        return
    highest = f"{other.name} has the highest rate of return (a DCFRR of {percent(other.results.judged_metrics.irr)})"
    if other is preferred or standing.study.rank_by not in ("npv", "equivalent_annual_value"):
        yield f"{sentence_case(highest)}, but not the highest NPV."
    else:
        yield (
            f"Although {highest}, we go by NPV, since a rate says nothing of how much money earns it, or for how long."
        )
