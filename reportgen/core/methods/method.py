"""What a costing method must say for itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.model.catalog import Catalog
from reportgen.model.costs import MethodInfo, PricedItem
from reportgen.model.lines import Line, Rule
from reportgen.model.settings import CapitalSettings


@dataclass(frozen=True)
class PricedRow:
    """A row before the capital lines are shared out, so `item.installed` is still to come."""

    item: PricedItem
    # What the row gives to each RowTotal line, and to each of the method's own bases
    parts: Mapping[str, float]


@dataclass(frozen=True)
class CapitalRules:
    # In the book's order. A line's usual base names earlier lines and `bases`. A dropped line has a rate of 0.
    lines: tuple[Line, ...]
    installed: frozenset[str]  # the lines that make up a row's installed cost
    working: Rule
    working_on_fixed: float | None = None  # the same rule as a rate on fixed capital, where it is one on equipment
    bases: Mapping[str, str] = field(default_factory=dict)  # row parts that are no line, with their labels
    subtotals: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # each label, and the groups it sums


@dataclass(frozen=True)
class OperatingRules:
    # Bases may name other lines, the public bases, and "catalysts", "waste" and "by_product_sales".
    lines: tuple[Line, ...] = ()
    listed_group: str = ""  # the group of the listed streams and utilities
    subtotals: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    borrowed_from: str | None = None  # the method whose lines these are, where the book's own are not held


@dataclass(frozen=True)
class Method:
    info: MethodInfo
    capital: Callable[[CapitalSettings, Catalog], CapitalRules]
    operating: OperatingRules
