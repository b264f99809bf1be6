"""The published figures: types, correlations, factor tables and their sources."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.model.indexes import Period
from reportgen.model.lists import CostBasis


@dataclass(frozen=True, slots=True)
class EquipmentType:
    """A method-neutral kind of equipment."""

    name: str
    family: str  # "tank", "vessel", "tower", "trays", "packing", "reactor", "exchanger", "heater", "pump", ...
    plural: str
    aliases: tuple[str, ...] = ()
    power_means: str = "power"  # what a bare `size` in kW is: "power" or "duty"
    length_means: str = "length"  # what a bare `size` in m is: "length" or "diameter"


@dataclass(frozen=True, slots=True)
class CostDate:
    """The date of a correlation's money, with the index values that its source states for it."""

    period: Period
    indexes: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Source:
    name: str  # a method's name, or that of another table
    title: str  # short, for a table cell: "Turton et al."
    citation: str


@dataclass(frozen=True, slots=True)
class SizeRange:
    """One size that a correlation takes."""

    name: str  # a key of MEASURES
    unit: str  # for print
    si: float  # the size of one unit, in SI
    low: float | None = None  # in `unit`
    high: float | None = None


@dataclass(frozen=True, slots=True)
class Correlation:
    id: str
    method: str  # or "user"
    type: str
    description: str
    form: str
    coefficients: tuple[float, ...]
    sizes: tuple[SizeRange, ...]
    basis: CostBasis
    date: CostDate
    source: str  # short, for a table cell
    material: str | None = None  # the base material
    currency: str = "USD"
    checked: str = ""
    note: str = ""


@dataclass(frozen=True)
class Catalog:
    methods: tuple[str, ...]  # their names
    types: Mapping[str, EquipmentType]
    correlations: tuple[Correlation, ...]
    sources: Mapping[str, Source]
    tables: Mapping[str, tuple[Mapping[str, str], ...]]  # the rows of each data file, by its name without ".csv"
