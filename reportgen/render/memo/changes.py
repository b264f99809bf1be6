"""What would change the answer: the switching values, or for a cost, the change that raises it most."""

import math
from dataclasses import dataclass

from reportgen.model.economics import Sensitivity, Verdict
from reportgen.model.settings import PRICE_DRIVER
from reportgen.render.formats import change, join_words, significant, years
from reportgen.render.memo.facts import Facts, Kind
from reportgen.render.memo.prose import in_sentence

_DRIVERS = {
    "capital": "the capital cost",
    "selling_prices": "selling prices",
    "raw_materials": "raw material prices",
    "utilities": "utility prices",
    "operating_cost": "the operating cost",
    "output": "output",
    "delay": "start-up",
}
_PAST = {"rise": "rose", "fall": "fell", "double": "doubled", "slip": "slipped"}
_SMALL_CHANGE, _FAIR_CHANCE = 0.05, 0.25
_MUCH_THE_SAME = 0.1
_HALVED, _DOUBLED, _LONG_DELAY = -0.5, 1.005, 3  # past these, a change is no risk to plan for
_FAR_OFF = 10  # a driver at over ten times its value is no longer the same case


@dataclass(frozen=True)
class Change:
    row: Sensitivity
    size: float  # relative, or years of delay

    @property
    def is_remote(self) -> bool:
        if self.row.low <= self.size <= self.row.high:
            return False
        return self.size > _LONG_DELAY if self.row.name == "delay" else not _HALVED <= self.size <= _DOUBLED

    @property
    def supposed(self) -> str:
        """'selling prices fell by 12.5%', to follow 'if'."""
        verb, extent = self._move()
        return f"{self._driver} {_PAST[verb]}{extent}"

    @property
    def needed(self) -> str:
        """'selling prices would have to fall by 12.5%'."""
        verb, extent = self._move()
        return f"{self._driver} would have to {verb}{extent}"

    @property
    def _driver(self) -> str:
        name = self.row.name
        return f"the {in_sentence(self.row.label)}" if name.startswith(PRICE_DRIVER) else _DRIVERS[name]

    def _move(self) -> tuple[str, str]:
        if self.row.name == "delay":
            return "slip", f" by {years(self.size)}"
        if change(self.size) == "+100%":
            return "double", ""
        if self.size > 1:
            return "rise", f" to {significant(1 + self.size)} times our figure"
        share = change(abs(self.size)).lstrip("+") if abs(self.size) >= 0.0005 else "under 0.1%"
        return "rise" if self.size > 0 else "fall", f" by {share}"


def what_would_change_it(facts: Facts, name: str = "it") -> str | None:
    verdict = facts.results.verdict
    if not facts.results.sensitivity:
        return None
    if verdict is Verdict.COST_ONLY:
        return _costliest_change(facts)
    switches = _nearest_switches(facts)
    if not switches:
        effect = f"make {name} break even" if verdict is Verdict.REJECT else "bring the NPV to zero"
        return f"None of the changes that we tried, taken alone, would {effect}."
    if verdict is Verdict.REJECT:
        return f"For {name} to break even, {', or '.join(switch.needed for switch in switches)}."
    if verdict is Verdict.PROCEED and switches[0].is_remote:
        return f"It would take a large change to wipe out the NPV: {switches[0].needed}."
    condition = join_words((switch.supposed for switch in switches), "or")
    if verdict is Verdict.MARGINAL:
        return f"The NPV would be wiped out if {condition}."
    care = "There is little room for error: the" if _is_fragile(facts, switches) else "The"
    return f"{care} NPV would be wiped out, and this advice reversed, if {condition}."


def _is_fragile(facts: Facts, switches: list[Change]) -> bool:
    """It pays, but a small change or a fair share of the samples would undo that."""
    risk = facts.results.uncertainty
    near = any(switch.row.name != "delay" and abs(switch.size) < _SMALL_CHANGE for switch in switches)
    return near or bool(risk and (risk.loss_probability or 0) >= _FAIR_CHANCE)


def _nearest_switches(facts: Facts) -> list[Change]:
    """The smallest switching value, and then the one nearest to its driver's own range, unless that is remote."""
    possible = [
        Change(row, size)
        for row in facts.results.sensitivity
        if (size := row.switching_value) is not None and (size > 0 if row.name == "delay" else -1 < size < _FAR_OFF)
    ]
    if not possible:
        return []
    first = min(
        possible,
        key=lambda one: (one.is_remote, one.row.name == "delay", round(abs(one.size), 6), one.row.name == "output"),
    )
    # A driver with much the same switching value moves the same money, as output and selling prices often do.
    others = [
        one for one in possible if not one.is_remote and not math.isclose(one.size, first.size, rel_tol=_MUCH_THE_SAME)
    ]
    others.sort(key=lambda one: abs(one.size) / (max(abs(one.row.low), abs(one.row.high)) or 1))
    return [first, *others[:1]]


def _costliest_change(facts: Facts) -> str | None:
    by_unit = facts.kind is Kind.UNPRICED and facts.results.metrics.levelized_cost is not None
    outcomes = [
        (cost, Change(row, size))
        for row in facts.results.sensitivity
        for size, cost in (
            (row.low, row.levelized_cost_low if by_unit else -row.npv_low),
            (row.high, row.levelized_cost_high if by_unit else -row.npv_high),
        )
        if size and cost is not None
    ]
    if not outcomes:
        return None
    cost, worst = max(outcomes, key=lambda outcome: outcome[0])
    base = (facts.results.metrics.levelized_cost or 0) if by_unit else max(0, -facts.metrics.npv)
    if cost <= base or math.isclose(cost, base):
        return None
    effect = f"the lifetime cost would be {facts.money(cost)}{' above the baseline' if facts.baseline else ''}"
    if by_unit:
        effect = f"the levelized cost would be {facts.per_unit(cost)}"
    worst_tried = ", the worst of the changes that we tried" if len(facts.results.sensitivity) > 1 else ""
    return f"If {worst.supposed}{worst_tried}, {effect}."
