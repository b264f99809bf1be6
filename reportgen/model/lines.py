"""Lines are data: a name, and a rule that gives its amount."""

from dataclasses import dataclass
from typing import Literal

from reportgen.model.diagnostics import NOWHERE, Place
from reportgen.model.measures import Price


@dataclass(frozen=True, slots=True)
class Depreciation:
    name: str = "straight-line"  # declining-balance, sum-of-digits, macrs-N, none, or "list"
    years: int | None = None  # else the life
    rates: tuple[float, ...] = ()  # the yearly shares of a MACRS schedule or a list


@dataclass(frozen=True, slots=True)
class Amount:
    amount: float
    variable: float = 0.0  # the share that follows output


@dataclass(frozen=True, slots=True)
class Share:
    """A rate on the sum of some bases. A base written with a leading "-" is subtracted."""

    rate: float
    base: tuple[str, ...] = ()  # empty: the line's usual base


@dataclass(frozen=True, slots=True)
class Shares:
    """Several rates, each on its own base."""

    parts: tuple[Share, ...]


@dataclass(frozen=True, slots=True)
class RowTotal:
    """The sum of what the equipment rows give under this line's name."""


@dataclass(frozen=True, slots=True)
class PerUnit:
    price: Price  # of the main product


@dataclass(frozen=True, slots=True)
class HeadCount:
    count: float
    salary: float


@dataclass(frozen=True, slots=True)
class PetersLabor:
    process: Literal["batch", "average", "automated"]
    steps: float
    wage: float


@dataclass(frozen=True, slots=True)
class TurtonLabor:
    salary: float
    solids_steps: float = 0


Rule = Amount | Share | Shares | RowTotal | PerUnit | HeadCount | PetersLabor | TurtonLabor


@dataclass(frozen=True, slots=True)
class Line:
    name: str  # the key that a case would use
    rule: Rule
    label: str = ""  # for print; else the name
    group: str = ""  # the subtotal that the book shows it under
    usual_base: tuple[str, ...] = ()  # what a bare rate is taken on
    depreciation: Depreciation | None = None  # a capital line's own schedule
    place: Place = NOWHERE
