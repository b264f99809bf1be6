"""A row's cost, before it is installed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.core.escalation import Escalator
from reportgen.core.methods.method import Method
from reportgen.core.worksheet import Worksheet
from reportgen.model.case import Case
from reportgen.model.catalog import Correlation
from reportgen.model.lists import CostBasis


@dataclass(frozen=True, slots=True)
class Pricing:
    """What holds for every row of one list, priced by one method."""

    case: Case
    method: Method
    escalator: Escalator
    listed: frozenset[str]  # the families of its rows


@dataclass(frozen=True, slots=True)
class Cost:
    amount: float  # for the whole row, in the case's money
    basis: CostBasis
    over_base: float = 1.0  # the amount over that in the correlation's own material, at mild conditions
    over_steel: float = 1.0  # and over that in carbon steel
    installed: float | None = None  # where it is known beside the amount
    correlation: Correlation | None = None
    unit_cost: float | None = None  # of one unit, as the correlation gives it
    size: str = ""
    borrowed: bool = False


def multiply(sheet: Worksheet, basis: CostBasis, terms: Mapping[str, float], currency: str) -> float:
    """The first term times the factors, of which those that are 1 go unwritten."""
    first = next(iter(terms))
    shown = {name: term for name, term in terms.items() if term != 1 or name == first}
    formula, names = " × ".join("{}" for _ in shown), " × ".join(shown)
    label, amount = f"{basis.capitalize()} cost", math.prod(shown.values())
    return sheet.work(label, formula if len(shown) > 1 else "", [*shown.values()], amount, currency, names)
