"""What a person who signs the memo must know about its footing."""

from collections.abc import Iterator

from reportgen.model.diagnostics import Severity
from reportgen.model.economics import Verdict
from reportgen.model.indexes import index_title
from reportgen.render.formats import join_words
from reportgen.render.memo.facts import Facts
from reportgen.render.memo.prose import number_word

_BY_METHOD = {Verdict.PROCEED: "would pay", Verdict.MARGINAL: "would be marginal", Verdict.REJECT: "would not pay"}
_UNPUBLISHED = {
    "estimate": "an estimate, not a published value",
    "projection": "a projection past the published data",
    "preliminary": "a preliminary value",
}
# The warnings that a manager can weigh, most serious first. Any other is only counted.
_CONCERNS = {
    "zero-cost": "equipment that is listed at no cost",
    "missing-labor": "the lack of any operating labor",
    "missing-internals": "a tower with no trays or packing",
    "skipped-row": "rows of a list that were not counted",
    "total-mismatch": "a list whose total disagrees with its rows",
    "ambiguous-number": "numbers that can be read in two ways",
    "unusual-price": "an unusual price",
    "unusual-size": "an unusual size",
    "magnified-saving": "overheads that magnify the saving",
    "old-index": "an old cost index",
    "old-prices": "old prices",
    "size-out-of-range": "equipment outside the size range of its cost curve",
    "pressure-out-of-range": "pressures beyond the published data",
    "correlations-disagree": "cost curves that disagree",
    "doubtful-data": "published figures that are in doubt",
    "borrowed-correlation": "costs borrowed from another method",
    "borrowed-factor": "factors borrowed from another method",
    "multiple-irr": "a cash flow with several rates of return",
}
_CONCERNS_NAMED = 3


def cautions(facts: Facts) -> Iterator[str]:
    yield from _method(facts)
    yield from _index(facts)
    yield from _warnings(facts)


def _method(facts: Facts) -> Iterator[str]:
    results = facts.results
    others = [check for check in results.methods if check.name != results.method and check.verdict]
    if results.verdict is Verdict.COST_ONLY or not others:
        return
    differing = {
        outcome: [check.name.capitalize() for check in others if check.verdict is verdict]
        for verdict, outcome in _BY_METHOD.items()
        if verdict is not results.verdict
    }
    clauses = [
        f"{outcome} if costed by the {join_words(names, 'or')} method" for outcome, names in differing.items() if names
    ]
    if clauses:
        yield f"The verdict depends on the costing method: the project {', and '.join(clauses)}."
    elif len(others) > 1:
        yield f"The {number_word(len(others))} other costing methods that we checked give the same verdict."


def _index(facts: Facts) -> Iterator[str]:
    escalation = facts.results.escalation
    if escalation.used and escalation.period and escalation.status in _UNPUBLISHED:
        index = f"{index_title(escalation.index)} for {escalation.period.label}"
        yield f"Costs are escalated to the {index}, which is {_UNPUBLISHED[escalation.status]}."


def _warnings(facts: Facts) -> Iterator[str]:
    codes = [found.code for found in facts.results.diagnostics if found.severity is Severity.WARNING]
    if not codes:
        return
    named = [code for code in _CONCERNS if code in codes][:_CONCERNS_NAMED]
    sentence = f"Before signing, please read the {number_word(len(codes))} warnings in the report"
    if len(codes) == 1:
        sentence = "Before signing, please read the warning in the report"
    if not named:
        yield f"{sentence}."
        return
    lead = (
        "it concerns"
        if len(codes) == 1
        else "they concern"
        if set(codes) == set(named)
        else "among other things, they concern"
    )
    yield f"{sentence}; {lead} {join_words(_CONCERNS[code] for code in named)}."
