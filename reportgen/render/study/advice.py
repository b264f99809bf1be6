"""The last parts of the study's memo: what to do, how sure we are, and the next step."""

from collections.abc import Iterator

from markupsafe import Markup

from reportgen.model.diagnostics import Severity
from reportgen.model.economics import Reason, Verdict
from reportgen.render.formats import rate, sentence_case
from reportgen.render.memo.confidence import accuracy, chance_of_loss, what_would_change_it
from reportgen.render.memo.facts import Facts
from reportgen.render.memo.prose import paragraph, quoted, strong
from reportgen.render.study.comparison import is_tie
from reportgen.render.study.standing import Entry, Standing
from reportgen.render.study.upsets import firmness_of_lead


def recommendation(standing: Standing) -> Markup:
    preferred = standing.preferred
    if not standing.ranked:
        return paragraph(strong("We make no recommendation until the options can be compared."), *_cautions(standing))
    sentences = _against_all(standing) if preferred is None or preferred.is_baseline else _in_favor(standing, preferred)
    return paragraph(*sentences) + paragraph(*_cautions(standing))


def _against_all(standing: Standing) -> Iterator[str | None]:
    proposals = [entry for entry in standing.ranked if not entry.is_baseline]
    if standing.preferred:
        yield strong("We recommend doing nothing.")
    else:
        yield strong("We recommend none of these options." if proposals[1:] else "We recommend against it.")
    if not proposals or not all(entry.option.rejected for entry in proposals):
        return
    nearest = max(proposals, key=lambda entry: entry.results.judged_metrics.npv)
    loss = nearest.money(-nearest.results.judged_metrics.npv)
    against = " against the baseline" if nearest.results.incremental else ""
    if len(proposals) == 1:
        yield f"{sentence_case(nearest.name)} would lose {loss} in present value{against}."
    else:
        yield f"Every option loses money{against}; {nearest.name} loses least, {loss} in present value."
    yield what_would_change_it(Facts(nearest.results))


def _in_favor(standing: Standing, preferred: Entry) -> Iterator[str | None]:
    results, facts = preferred.results, Facts(preferred.results)
    choice = f"{preferred.name}, {quoted(results.title)}"
    if results.judgement.reason is Reason.NO_PRICE and results.metrics.break_even_price is not None:
        price = facts.per_unit(results.metrics.break_even_price)
        yield strong(f"We recommend {choice}, if the product is worth at least {price}.")
    elif standing.on_cost and standing.runner_up and not is_tie(standing):
        yield strong(f"We recommend {choice}, as the cheapest way to do the job.")
    elif results.verdict is Verdict.MARGINAL:
        yield strong(f"We recommend {choice}, but it is marginal, and not yet a case to commit to.")
    else:
        yield strong(f"We recommend {choice}.")
    if results.judgement.reason is Reason.BELOW_MINIMUM_ROI and facts.economics.minimum_roi is not None:
        yield f"Its ROI of {facts.roi()} misses the {rate(facts.economics.minimum_roi)} minimum."
    if is_tie(standing):
        yield "The figures leave a tie, so other grounds may decide."
    yield accuracy(facts)
    yield None if is_tie(standing) else firmness_of_lead(standing)
    if results.verdict is not Verdict.COST_ONLY:
        yield what_would_change_it(facts)
    yield chance_of_loss(facts)


def _cautions(standing: Standing) -> Iterator[str]:
    diagnostics = standing.study.diagnostics
    if any(found.code == "study-differs" for found in diagnostics):
        yield "The options do not all rest on the same assumptions, and that may sway the ranking."
    count = sum(found.severity is Severity.WARNING for found in diagnostics)
    count += len(standing.warnings_of_options())
    if count:
        yield f"Before signing, please read the {'warning' if count == 1 else 'warnings'} at the end of the comparison."


def next_step(standing: Standing) -> Markup:
    return paragraph(f"The next step is to {_step(standing)}.")


def _step(standing: Standing) -> str:
    preferred = standing.preferred
    if len(standing.ranked) < len(standing.entries):
        return "put all the options on one footing, and to rank them again"
    if preferred is None or preferred.is_baseline:
        return "close this study, and to open it again only if costs or prices change or a better option is found"
    if len(standing.entries) == 1:
        return "cost an alternative on the same basis"
    if preferred.results.judgement.reason is Reason.NO_PRICE:
        return "find what the product would sell for, or would cost to buy, and to set that beside these figures"
    if preferred.results.judgement.reason is Reason.BELOW_MINIMUM_ROI:
        return f"look for a better return from {preferred.name}, or to decide whether the minimum may be waived"
    if preferred.results.verdict is Verdict.MARGINAL:
        return f"firm up the capital cost of {preferred.name}, and then to decide"
    return f"confirm the main costs and prices of {preferred.name}, and then to ask for the funds"
