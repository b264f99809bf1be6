"""What a person who signs the memo must know about its footing."""

from collections.abc import Sequence

from reportgen.model.diagnostics import Severity
from reportgen.model.economics import Verdict
from reportgen.model.indexes import index_title
from reportgen.model.results import Results
from reportgen.render.formats import join_words
from reportgen.render.memo.confidence import between
from reportgen.render.memo.facts import Facts
from reportgen.render.memo.prose import number_word

_BY_METHOD = {Verdict.PROCEED: "pay", Verdict.MARGINAL: "be marginal", Verdict.REJECT: "not pay"}
_METHODS_NAMED = 2
_UNPUBLISHED = {
    "estimate": "an estimated value of the cost index ({}), not a published one",
    "projection": "a projection of the cost index ({}) past its published values",
    "preliminary": "a preliminary value of the cost index ({})",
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


def cautions(facts: Facts) -> tuple[str | None, ...]:
    codes = [found.code for found in facts.results.diagnostics if found.severity is Severity.WARNING]
    return _methods(facts), _index(facts), mention_warnings(codes, "report")


def _methods(facts: Facts) -> str | None:
    results = facts.results
    checks = [check for check in results.methods if check.verdict and check.fixed is not None]
    if len(checks) < 2:
        return None
    capitals = [check.fixed or 0 for check in checks]
    spread = f"the fixed capital {between(facts.money, min(capitals), max(capitals))}"
    methods = f"{number_word(len(checks))} costing methods"
    if outcomes := dissent(results):
        tried = f"the {methods} that we tried put {spread}"
        return f"The verdict depends on the method: {tried}, and the project would {outcomes}."
    # Costs that were given are the same by every method, so to agree on them is no check.
    if sum(item.installed for item in results.equipment if item.correlation) <= results.capital.installed / 2:
        return None
    same = "" if results.verdict is Verdict.COST_ONLY else ", and all give the same verdict"
    return f"The {methods} that we tried put {spread}{same}."


def dissent(results: Results) -> str:
    """'pay by four of them and not pay by two (Smith and Towler)'; empty where the methods agree."""
    checks, own = results.methods, results.verdict
    if own is Verdict.COST_ONLY:
        return ""
    clauses: list[str] = []
    for verdict, outcome in _BY_METHOD.items():
        names = [check.name.capitalize() for check in checks if check.verdict is verdict and verdict is not own]
        if names:
            which = f" ({join_words(names)})" if len(names) <= _METHODS_NAMED else ""
            clauses.append(f"{outcome} by {number_word(len(names))}{'' if clauses else ' of them'}{which}")
    return join_words(clauses) if clauses else ""


def _index(facts: Facts) -> str | None:
    escalation = facts.results.escalation
    if not (escalation.used and escalation.period and escalation.status in _UNPUBLISHED):
        return None
    value = _UNPUBLISHED[escalation.status].format(index_title(escalation.index))
    return f"Costs are brought to {escalation.period.label} by {value}."


def mention_warnings(codes: Sequence[str], document: str) -> str | None:
    """From the code of each warning that the document holds."""
    if not codes:
        return None
    named = [code for code in _CONCERNS if code in codes][:_CONCERNS_NAMED]
    about = f", about {join_words(_CONCERNS[code] for code in named)}" if named else ""
    if named and set(codes) != set(named):
        about += ", among other things"
    count = "warning" if len(codes) == 1 else f"{number_word(len(codes))} warnings"
    return f"Before you decide, please read the {count} in the {document}{about}."
