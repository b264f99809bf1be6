"""The last parts of the study's memo: what to do, how sure we are, and the next step."""

from collections.abc import Iterator

from markupsafe import Markup

from reportgen.model.diagnostics import Severity
from reportgen.model.economics import Reason, Verdict
from reportgen.render.memo.cautions import dissent, mention_warnings
from reportgen.render.memo.changes import what_would_change_it
from reportgen.render.memo.confidence import accuracy, chance_of_loss
from reportgen.render.memo.facts import Facts
from reportgen.render.memo.next_step import step_paragraph, step_towards
from reportgen.render.memo.prose import paragraphs, strong
from reportgen.render.study.standing import Entry, Standing
from reportgen.render.study.upsets import firmness_of_lead


def recommendation(standing: Standing) -> Markup:
    preferred, cautions = standing.preferred, _cautions(standing)
    if not standing.ranked:
        return paragraphs([strong("We make no recommendation until the options can be compared.")], cautions)
    if preferred is None or preferred.is_baseline:
        return paragraphs(_against_all(standing), cautions)
    return paragraphs(_in_favor(standing, preferred), (accuracy(Facts(preferred.results)), *cautions))


def _against_all(standing: Standing) -> Iterator[str | None]:
    if standing.preferred:
        yield strong("We recommend doing nothing.")
    else:
        yield strong("We recommend none of these options." if standing.ranked[1:] else "We recommend against it.")
    if nearest := standing.least_loser:
        yield what_would_change_it(Facts(nearest.results), nearest.name)


def _in_favor(standing: Standing, preferred: Entry) -> Iterator[str | None]:
    results, facts = preferred.results, Facts(preferred.results)
    choice = f"{preferred.name} ({results.title})"
    if results.judgement.reason is Reason.NO_PRICE and results.metrics.break_even_price is not None:
        price = facts.per_unit(results.metrics.break_even_price)
        yield strong(f"We recommend {choice} if the product is worth at least {price}.")
    elif standing.on_cost and standing.runner_up and not standing.is_tie:
        yield strong(f"We recommend {choice} as the cheapest way to do the job.")
    elif results.verdict is Verdict.MARGINAL:
        yield strong(f"We recommend {choice}, but it is marginal, and not yet a case to commit to.")
    else:
        yield strong(f"We recommend {choice}.")
    if shortfall := facts.roi_shortfall():
        yield f"Its {shortfall}."
    yield "The figures leave a tie, so other grounds may decide." if standing.is_tie else firmness_of_lead(standing)
    if results.verdict is not Verdict.COST_ONLY:
        yield what_would_change_it(facts)
    yield chance_of_loss(facts)


def _cautions(standing: Standing) -> Iterator[str | None]:
    diagnostics, preferred = standing.study.diagnostics, standing.preferred
    best = preferred if preferred and not preferred.is_baseline else standing.least_loser
    if best and (outcomes := dissent(best.results)):
        yield f"The costing methods disagree on {best.name}, which would {outcomes}."
    if any(found.code == "study-differs" for found in diagnostics):
        yield "The options do not all rest on the same assumptions, and that may sway the ranking."
    codes = [found.code for found in diagnostics if found.severity is Severity.WARNING]
    yield mention_warnings(codes + [remark.code for remark in standing.warnings_of_options()], "comparison")


def next_step(standing: Standing) -> Markup:
    return step_paragraph(*_step(standing))


def _step(standing: Standing) -> tuple[str, str]:
    preferred = standing.preferred
    if len(standing.ranked) < len(standing.entries):
        return "put all the options on one footing", "We can then rank them again."
    if preferred is None or preferred.is_baseline:
        return (
            "close this study",
            "It deserves another look only if costs or prices change, or a better option is found.",
        )
    if len(standing.entries) == 1:
        return "cost an alternative on the same basis", "Until then there is nothing to rank."
    return step_towards(Facts(preferred.results), preferred.name)
