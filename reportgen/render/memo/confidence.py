"""How sure the recommendation is: the estimate's accuracy, what would reverse it, and the chance of a loss."""

import math
from collections.abc import Callable

from reportgen.model.economics import Sensitivity, Verdict
from reportgen.model.settings import ACCURACY, PRICE_DRIVER
from reportgen.render.formats import chance, change, join_words, sentence_case, years
from reportgen.render.memo.facts import Facts, Kind, is_nothing
from reportgen.render.memo.prose import in_sentence

_DRIVERS = {
    "capital": "the capital cost",
    "selling_prices": "selling prices",
    "raw_materials": "raw material prices",
    "utilities": "utility prices",
    "operating_cost": "the operating cost",
    "output": "output",
}
_SMALL_CHANGE, _FAIR_CHANCE = 0.05, 0.25
_MUCH_THE_SAME = 0.1
_FAR_OFF = 10  # a driver at over ten times its value is no longer the same case


def accuracy(facts: Facts) -> str | None:
    low, high = sorted(facts.results.judgement.capital_range)
    if is_nothing(high - low):
        return None
    grade, capital = facts.settings.estimate_class, facts.results.capital
    band = " to ".join(map(change, ACCURACY[grade])) + (" on fixed capital" if capital.working or capital.land else "")
    name, end = "capital" if is_nothing(facts.capital - capital.total) else "extra capital", "top"
    if high <= 0:
        name, end, low, high = "capital saved", "worse end", -high, -low
    sentence = (
        f"The estimate is AACE class {grade} ({band}), so the {name} could lie {_between(facts.money, low, high)}"
    )
    npv = facts.results.judgement.npv_at_high_capital
    if facts.results.verdict in (Verdict.PROCEED, Verdict.MARGINAL):
        return f"{sentence}; at the {end} of that range the NPV is {'still ' if npv > 0 else ''}{facts.money(npv)}."
    return f"{sentence}."


def _between(format_: Callable[[float], str], low: float, high: float) -> str:
    return f"near {format_(low)}" if format_(low) == format_(high) else f"between {format_(low)} and {format_(high)}"


def what_would_change_it(facts: Facts) -> str | None:
    if not facts.results.sensitivity:
        return None
    if facts.results.verdict is Verdict.COST_ONLY:
        return _widest_swing(facts)
    changes = join_words((_as_change(row, value) for row, value in _nearest_switches(facts)), "or")
    verdict = facts.results.verdict
    effect = "make it break even" if verdict is Verdict.REJECT else "bring the NPV to zero"
    if not changes:
        return f"None of the changes that we tried, taken alone, would {effect}."
    if verdict is Verdict.REJECT:
        return f"It would take {changes} to {effect}."
    return f"{sentence_case(changes)} would {effect}{' and reverse this advice' if verdict is Verdict.PROCEED else ''}."


def is_fragile(facts: Facts) -> bool:
    """It pays, but a small change or a fair share of the samples would undo that."""
    risk = facts.results.uncertainty
    near = any(row.name != "delay" and abs(value) < _SMALL_CHANGE for row, value in _nearest_switches(facts))
    return near or bool(risk and (risk.loss_probability or 0) >= _FAIR_CHANCE)


def _nearest_switches(facts: Facts) -> list[tuple[Sensitivity, float]]:
    """The smallest switching value, and then the one that lies nearest to its driver's own range."""
    possible = [
        (row, value)
        for row in facts.results.sensitivity
        if (value := row.switching_value) is not None and (value > 0 if row.name == "delay" else -1 < value < _FAR_OFF)
    ]
    if not possible:
        return []
    first = min(possible, key=lambda pair: (pair[0].name == "delay", round(abs(pair[1]), 6), pair[0].name == "output"))
    # A driver with much the same switching value moves the same money, as output and selling prices often do.
    others = [pair for pair in possible if not math.isclose(pair[1], first[1], rel_tol=_MUCH_THE_SAME)]
    others.sort(key=lambda pair: abs(pair[1]) / (max(abs(pair[0].low), abs(pair[0].high)) or 1))
    return [first, *others[:1]]


def _as_change(row: Sensitivity, value: float) -> str:
    """'a fall of 12.5% in selling prices'."""
    if row.name == "delay":
        return f"a delay of {years(value)} in start-up"
    size = change(abs(value)).lstrip("+") if abs(value) >= 0.0005 else "under 0.1%"
    driver = f"the {in_sentence(row.label)}" if row.name.startswith(PRICE_DRIVER) else _DRIVERS[row.name]
    return f"a {'rise' if value > 0 else 'fall'} of {size} in {driver}"


def _widest_swing(facts: Facts) -> str | None:
    by_unit = facts.kind is Kind.UNPRICED and facts.results.metrics.levelized_cost is not None
    outcomes = [
        (cost, row, value)
        for row in facts.results.sensitivity
        for value, cost in (
            (row.low, row.levelized_cost_low if by_unit else -row.npv_low),
            (row.high, row.levelized_cost_high if by_unit else -row.npv_high),
        )
        if value and cost is not None
    ]
    if not outcomes:
        return None
    cost, row, value = max(outcomes, key=lambda outcome: outcome[0])
    base = (facts.results.metrics.levelized_cost or 0) if by_unit else max(0, -facts.metrics.npv)
    if cost <= base or math.isclose(cost, base):
        return None
    effect = f"bring the lifetime cost to {facts.money(cost)}{' above the baseline' if facts.baseline else ''}"
    if by_unit:
        effect = f"raise the levelized cost to {facts.per_unit(cost)}"
    if len(facts.results.sensitivity) == 1:
        return f"{sentence_case(_as_change(row, value))} would {effect}."
    return f"Of the changes that we tried, {_as_change(row, value)} matters most: it would {effect}."


def chance_of_loss(facts: Facts) -> str | None:
    risk = facts.results.uncertainty
    if risk is None:
        return None
    opening = "With the uncertainties that the case declares,"
    if facts.kind is Kind.UNPRICED and risk.levelized_cost.p10 is not None and risk.levelized_cost.p90 is not None:
        spread = _between(facts.per_unit, risk.levelized_cost.p10, risk.levelized_cost.p90)
        return f"{opening} there is an 80% chance that the levelized cost lies {spread}."
    if risk.loss_probability == 0:
        return f"{opening} none of {risk.samples:,} samples made a loss."
    if risk.loss_probability is not None:
        return f"{opening} the chance of a loss (a negative NPV) is {chance(risk.loss_probability)}."
    if risk.npv.p10 is None or risk.npv.p90 is None:
        return None
    name, ends = ("NPV", (risk.npv.p10, risk.npv.p90))
    if risk.npv.p90 < 0:
        name, ends = ("extra lifetime cost" if facts.baseline else "lifetime cost", (-risk.npv.p90, -risk.npv.p10))
    return f"{opening} there is an 80% chance that the {name} lies {_between(facts.money, *ends)}."
