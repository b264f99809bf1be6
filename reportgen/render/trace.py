"""The equipment's trace, arranged so that it holds every step and repeats as little as it can."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, takewhile

from reportgen.model.costs import Capital, CostLine, PricedItem
from reportgen.model.working import Step, figure
from reportgen.render.formats import number

_GIVEN_AS = "Given as "
_SIZING_ENDS, _MODULE, _INSTALLED = "Base cost", "Bare-module cost", "Installed cost"
_STEPS_WORTH_SHARING = 8
_LONG_SOURCE = 44  # letters; a longer one takes a second line


@dataclass(frozen=True)
class RowTrace:
    number: int  # in the whole list
    item: PricedItem
    inputs: str  # what was given or assumed, in a sentence or two
    steps: tuple[Step, ...]


def row_traces(numbered: Iterable[tuple[int, PricedItem]], paged: bool) -> Iterator[RowTrace]:
    """On screen a reader jumps to one row, so only paper refers back to an earlier one."""
    first_use: dict[tuple[str, str], str] = {}
    above: PricedItem | None = None
    for place, item in numbered:
        steps, shared = _without_repeats(item), ""
        if paged:
            steps, shared = _beyond(above, steps)
            steps = [_referring_back(step, item.tag or f"row {place}", first_use) for step in steps]
        given = _listed("Given", (step for step in steps if _is_given(step)))
        defaults = _listed("By default", (step for step in steps if _is_default(step)))
        worked = tuple(step for step in steps if not (_is_given(step) or _is_default(step)))
        yield RowTrace(place, item, " ".join(filter(None, (shared, given, defaults))), worked)
        above = item


def _without_repeats(item: PricedItem) -> list[Step]:
    """The heading names the correlation, and a bare-module cost may be the installed cost already."""
    steps = [replace(step, source=step.source.removesuffix(f" ({item.correlation})")) for step in item.steps]
    modules = [step.value or 0 for step in steps if step.label == _MODULE]
    if modules and steps[-1].label == _INSTALLED and math.isclose(modules[-1], item.installed):
        steps.pop()
    return steps


def _beyond(above: PricedItem | None, steps: list[Step]) -> tuple[list[Step], str]:
    """Leaves out a long sizing that the row above has shown, as a tower's is for its trays."""
    sizing = takewhile(lambda step: step.label != _SIZING_ENDS, steps)
    shared = [step for step in sizing if above and step in above.steps]
    if len(shared) < _STEPS_WORTH_SHARING:
        return steps, ""
    own = [step for step in steps if step not in shared]
    numbers = {word.strip("()") for step in own for word in step.formula.replace("^", " ").replace("(", " ").split()}
    used = [step for step in shared if step.value is not None and figure(step.value) in numbers]
    return own, _listed("From the row above", used) or "Sized as the row above."


def _referring_back(step: Step, name: str, first_use: dict[tuple[str, str], str]) -> Step:
    if len(step.source) <= _LONG_SOURCE or _is_given(step):
        return step
    first = first_use.setdefault((step.label, step.source), name)
    return step if first == name else replace(step, source=f"As for {first}")


def _is_given(step: Step) -> bool:
    return not step.formula and step.value is not None and (step.source == "Given" or step.source.startswith(_GIVEN_AS))


def _is_default(step: Step) -> bool:
    return not step.formula and step.value is not None and step.source == "Default"


def _listed(lead: str, steps: Iterable[Step]) -> str:
    """'Given: duty 1,900 kW = 1,900,000 W; efficiency 0.8.'"""
    phrases = []
    for step in steps:
        used = f"{number(step.value)} {step.unit}".strip()
        typed = step.source.removeprefix(_GIVEN_AS) if step.source.startswith(_GIVEN_AS) else used
        value = typed if typed.split()[:1] == used.split()[:1] else f"{typed} = {used}"
        phrases.append(f"{step.label[:1].lower()}{step.label[1:]} {value}")
    return f"{lead}: {'; '.join(phrases)}." if phrases else ""


def installing_factors(capital: Capital, items: Sequence[PricedItem]) -> list[str]:
    """How each factor of the rows' last step follows from the capital lines: '1.8 = 1 + 0.8 on purchased equipment'."""
    formulas = (step.formula for item in items for step in item.steps[-1:] if step.label == _INSTALLED)
    used = {term.partition(" × ")[2] for formula in formulas for term in formula.split(" + ")}
    row_totals = {line.name for line in capital.lines if not line.rates}
    rates: dict[str, list[float]] = {}
    for line in _installing_lines(capital):
        for share in line.rates:
            rates.setdefault(share.base_label, [1.0] if row_totals.issuperset(share.base) else []).append(share.rate)
    return [
        f"{figure(sum(terms))} = {' + '.join(map(figure, terms))} on {base}"
        for base, terms in rates.items()
        if figure(sum(terms)) in used
    ]


def _installing_lines(capital: Capital) -> Sequence[CostLine]:
    """The leading rates that bring the rows' own totals up to the installed cost; none if no run of them does."""
    rated = [line for line in capital.lines if line.rates and line.amount]
    plain = [line.amount for line in capital.lines if not line.rates]
    for count, added in enumerate(accumulate(line.amount for line in rated), 1):
        if any(math.isclose(rows + added, capital.installed) for rows in accumulate(plain)):
            return rated[:count]
    return ()
