"""What a costing method must say for itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.core.factors.job import Factors, Job, plain_factors
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import Catalog, Correlation
from reportgen.model.costs import MethodInfo, PricedItem
from reportgen.model.lines import Amount, Line, RowTotal, Rule, Share
from reportgen.model.settings import CapitalSettings

STANDING = "installed_items"  # the line of the rows that enter as they stand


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


@dataclass(frozen=True, slots=True)
class ModuleFactor:
    """Bare module = on_real x purchased cost + on_base x that cost in the base material, at mild conditions."""

    on_real: float
    on_base: float = 0.0


@dataclass(frozen=True, slots=True)
class Module:
    cost: float
    base_factor: float  # the module over the purchased cost, in the base material at mild conditions
    over_base: float  # the purchased cost over that at those conditions
    factors_from: Correlation | None  # None where no book has a factor


@dataclass(frozen=True, slots=True)
class Purchase:
    """A row of new equipment, priced and still to be installed. Amounts are for the whole row."""

    sheet: Worksheet
    currency: str
    purchased: float
    delivered: float
    over_steel: float  # its cost over that in carbon steel at mild conditions
    module: Callable[[], Module]  # works out its bare module, on the sheet

    def in_carbon_steel(self, cost: float) -> float:
        if self.over_steel == 1:
            return cost
        label, source = "Cost in carbon steel", "Without the material, pressure and temperature factors"
        return self.sheet.work(label, "{} / {}", (cost, self.over_steel), cost / self.over_steel, self.currency, source)


@dataclass(frozen=True)
class Method:
    info: MethodInfo
    capital: Callable[[CapitalSettings, Catalog], CapitalRules]
    operating: OperatingRules
    parts: Callable[[Purchase], Mapping[str, float]]  # see PricedRow
    factors: Callable[[Job], Factors] = plain_factors  # for its book's correlations, whichever method uses them
    # A correlation's module factor, given one unit's cost by that correlation where it priced the row
    module_factor: Callable[[Worksheet, Correlation, float | None], ModuleFactor] | None = None
    general_table: str = ""  # its material factors for any item; with one, a known cost is taken back to carbon steel
    size_names: Mapping[str, str] = field(default_factory=dict)  # the sizes that it derives in its own way
    standing_parts: tuple[str, ...] = (STANDING,)  # what a row that enters as it stands counts in
    lines_on_standing: bool = True  # False: such a row carries no contingency


def standing_line(group: str) -> Line:
    return Line(STANDING, RowTotal(), "Items at their installed cost", group, ("equipment",))


def rate_line(name: str, rate: float, base: str, label: str, group: str) -> Line:
    """`base` is one name, or several with spaces between."""
    return Line(name, Share(rate), label, group, tuple(base.split()))


def labor_line(group: str) -> Line:
    """The place for the case's own labor."""
    return Line("labor", Amount(0), "Operating labor", group)
