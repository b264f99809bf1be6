"""What the plant costs to build and to run, in money of the estimate date."""

from dataclasses import dataclass, field

from reportgen.model.diagnostics import NOWHERE, Place
from reportgen.model.indexes import Period
from reportgen.model.lists import Scope, StreamKind
from reportgen.model.records import UNLISTED, Table
from reportgen.model.working import Step


@dataclass(frozen=True)
class Escalation:
    index: str
    period: Period | None  # None where a pinned value or factor comes without a date
    value: float | None
    status: str  # final, preliminary, estimate, projection or pinned
    source: str = ""
    factor: float | None = None  # a pinned update factor
    used: bool = True  # False where no figure of the case depends on the index


@dataclass(frozen=True, slots=True)
class PricedItem:
    """Each figure is for the whole row. Purchased and delivered cost are None where only the installed is known."""

    tag: str
    type: str
    quantity: float
    purchased: float | None
    delivered: float | None
    installed: float
    correlation: str | None  # its id; None for a known cost
    description: str = ""
    section: str = ""
    size: str = ""  # the size that was priced, for print: "818 ft²"
    material: str = ""
    scope: Scope = Scope.NEW
    source: str = ""  # short: "Turton et al.", "Known cost"
    borrowed: bool = False
    note: str = ""
    place: Place = field(default=NOWHERE, metadata=UNLISTED)
    steps: tuple[Step, ...] = field(default=(), metadata=UNLISTED)


@dataclass(frozen=True, slots=True)
class RateOnBase:
    rate: float
    base: tuple[str, ...]  # the names that are summed; one with a leading "-" is subtracted
    base_label: str  # "delivered equipment", "labor + supervision + maintenance"
    base_amount: float


@dataclass(frozen=True, slots=True)
class CostLine:
    name: str
    amount: float
    label: str
    group: str = ""  # lines of one group stand together; see `Subtotal`
    rates: tuple[RateOnBase, ...] = ()  # where it is a rate, amount is the sum of rate x base_amount
    basis: str = ""  # otherwise how it arises, in words or with its numbers: "20 × 34,000", "Table of utilities"
    given: bool = False  # set by the case
    steps: tuple[Step, ...] = field(default=(), metadata=UNLISTED)


@dataclass(frozen=True, slots=True)
class Subtotal:
    """A subtotal that the book shows. It stands after the last line of `groups`."""

    label: str
    groups: tuple[str, ...]
    amount: float


@dataclass(frozen=True, slots=True)
class SectionCost:
    name: str
    rows: int
    purchased: float
    installed: float


@dataclass(frozen=True)
class Capital:
    purchased: float
    delivered: float
    installed: float
    fixed: float
    working: float
    land: float
    total: float
    lines: Table[CostLine]  # they sum to `fixed`
    subtotals: tuple[Subtotal, ...] = ()
    sections: tuple[SectionCost, ...] = ()
    working_line: CostLine | None = None  # how `working` arises


@dataclass(frozen=True, slots=True)
class PricedUtility:
    """cost = amount x price."""

    tag: str
    utility: str
    rate: str  # as given
    amount: float  # a year, in `unit`
    unit: str
    price: float  # in the case's currency, escalated
    price_unit: str  # "USD/GJ"
    cost: float
    note: str = ""
    place: Place = field(default=NOWHERE, metadata=UNLISTED)
    steps: tuple[Step, ...] = field(default=(), metadata=UNLISTED)


@dataclass(frozen=True, slots=True)
class PricedStream:
    """value = amount x price: a cost or a sale, by its kind. Only the main product may lack a price."""

    name: str
    kind: StreamKind
    rate: str
    amount: float
    unit: str
    price: float | None
    price_unit: str
    value: float | None
    note: str = ""
    place: Place = field(default=NOWHERE, metadata=UNLISTED)
    steps: tuple[Step, ...] = field(default=(), metadata=UNLISTED)


@dataclass(frozen=True)
class Operating:
    """A year at full output, without depreciation."""

    raw_materials: float
    utilities: float
    total: float
    revenue: float
    lines: Table[CostLine]  # they sum to `total`
    subtotals: tuple[Subtotal, ...] = ()
    other_revenue: float = 0.0  # the part of `revenue` that no stream holds
    method: str = "none"  # whose lines these are


@dataclass(frozen=True)
class Product:
    """The main product, in the unit that its costs and prices are quoted in."""

    name: str
    output: float  # a year
    unit: str
    price: float | None


@dataclass(frozen=True)
class MethodInfo:
    """A costing method, as the report and the site describe it."""

    name: str
    title: str  # "Peters, Timmerhaus & West"
    summary: str  # a few sentences on how it builds up the capital
    installed_means: str  # what a row's installed cost covers
