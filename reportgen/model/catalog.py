"""The published figures: types, correlations, factor tables and their sources."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from reportgen.model.indexes import Period
from reportgen.model.lists import CostBasis
from reportgen.model.names import name_key
from reportgen.model.working import figure

USER = "user"  # the method of the project's own correlations
DOUBTS = ("suspect", "inferred", "unverified")

# Each form of correlation, with its coefficients in the order in which a row gives them. S is the size.
FORMS = {
    "power": "a × S^n",
    "scaled": "C0 × (S / S0)^n",  # with a second size, its base and exponent follow
    "offset-power": "a + b × S^n",
    "polynomial": "c0 + c1 × S + c2 × S^2 + ...",
    "log-quadratic": "10^(K1 + K2 × log10(S) + K3 × log10(S)^2)",
}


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
    date: CostDate | None = None  # of its correlations
    date_doubt: str = ""  # why the year is in doubt, where the book dates its costs only by the first of its indexes


@dataclass(frozen=True, slots=True)
class SizeRange:
    """One size that a correlation takes."""

    name: str  # a key of MEASURES
    unit: str  # for print
    si: float  # the size of one unit, in SI
    low: float | None = None  # in `unit`
    high: float | None = None
    spelling: str = ""  # of the unit, in a file


@dataclass(frozen=True, slots=True)
class Correlation:
    id: str
    method: str  # or "user"
    type: str
    description: str
    form: str  # a key of FORMS
    coefficients: tuple[float, ...]
    sizes: tuple[SizeRange, ...]
    basis: CostBasis
    date: CostDate
    source: str  # short, for a table cell
    material: str | None = None  # the base material: "CS", "SS" for any stainless, "CS/brass" for shell and tubes
    currency: str = "USD"
    checked: str = ""
    note: str = ""
    doubt: str = ""  # one of DOUBTS; the note says why
    also_prices: tuple[str, ...] = ()  # other types that the book prices by this row
    per: tuple[float, str] | None = None  # the cost is for so many "trays", or so much "length" in m
    rating: float | None = None  # the highest design pressure, in Pa
    driver: str | None = None
    book: str = ""  # the method whose factor tables go with it; none for a user's own that names no method
    material_table: str = ""
    pressure_table: str = ""
    factor_form: str = ""  # how the book puts its factors together
    design_factor: float | None = None
    module_factors: tuple[float, ...] = ()  # in the book's own terms

    @property
    def types(self) -> tuple[str, ...]:
        return self.type, *self.also_prices

    @property
    def is_curve(self) -> bool:
        """Whether it is one curve of a chart, drawn for one value of its second size."""
        return any(size.low is not None and size.low == size.high for size in self.sizes[1:])

    @property
    def credit(self) -> str:
        """A row that the user copied from a book and changed must not pass for the book's."""
        return f"Own, after {self.source}" if self.method == USER and self.book else self.source

    @property
    def measures(self) -> tuple[str, ...]:
        """What a row must give, or have derived."""
        return (*(size.name for size in self.sizes), *(self.per[1:] if self.per else ()))

    @property
    def template(self) -> str:
        """The formula with its coefficients, and {0} and {1} for its sizes."""
        return _template(self.form, self.coefficients)

    @property
    def formula(self) -> str:
        """For print: "47 × S^0.61". A second size is S2."""
        return self.template.format("S", "S2")


# It compares and hashes by identity, so that what is parsed from its tables can be cached.
@dataclass(frozen=True, eq=False)
class Catalog:
    methods: tuple[str, ...]  # their names
    types: Mapping[str, EquipmentType]
    correlations: tuple[Correlation, ...]  # of one method and type, the most ordinary kind comes first
    sources: Mapping[str, Source]
    tables: Mapping[str, tuple[Mapping[str, str], ...]]  # the rows of each data file, by its name without ".csv"
    borrowing_order: tuple[str, ...] = ()

    def find_type(self, name: str) -> EquipmentType | None:
        """The type with this name or alias, in the singular or the plural."""
        key = _type_key(name)
        spellings = (key, key.removesuffix("s"), key.removesuffix("es"), f"{key}s")
        return next((self._types_by_key[one] for one in spellings if one in self._types_by_key), None)

    def find_correlation(self, name: str) -> Correlation | None:
        return self._correlations_by_id.get(name_key(name))

    def correlations_for(self, type_name: str, method: str) -> tuple[Correlation, ...]:
        """Those of one method that price a type."""
        return self._correlations_by_type.get((type_name, method), ())

    @property
    def type_names(self) -> tuple[str, ...]:
        """Every name and alias, to suggest from."""
        return tuple(name for kind in self.types.values() for name in (kind.name, *kind.aliases))

    @cached_property
    def _types_by_key(self) -> dict[str, EquipmentType]:
        return {_type_key(name): kind for kind in self.types.values() for name in (kind.name, *kind.aliases)}

    @cached_property
    def _correlations_by_id(self) -> dict[str, Correlation]:
        return {name_key(correlation.id): correlation for correlation in self.correlations}

    @cached_property
    def _correlations_by_type(self) -> dict[tuple[str, str], tuple[Correlation, ...]]:
        found: dict[tuple[str, str], list[Correlation]] = {}
        for correlation in self.correlations:
            for type_name in correlation.types:
                found.setdefault((type_name, correlation.method), []).append(correlation)
        return {key: tuple(correlations) for key, correlations in found.items()}


@lru_cache(maxsize=4096)
def _type_key(name: str) -> str:
    """Lists also put the kind last, as in "Pump, centrifugal" and "Pump (centrifugal)"."""
    noun, _, kind = name.replace("(", ",").replace(")", "").partition(",")
    return name_key(f"{kind} {noun}".replace("&", "and"))


@lru_cache(maxsize=1024)
def _template(form: str, coefficients: tuple[float, ...]) -> str:
    numbers = [figure(coefficient, 10).replace("-", "−", coefficient < 0) for coefficient in coefficients]
    if form == "scaled":
        pairs = enumerate(zip(numbers[1::2], numbers[2::2], strict=True))
        return " × ".join([numbers[0], *(f"({{{size}}} / {base})^{exponent}" for size, (base, exponent) in pairs)])
    if form in ("power", "offset-power"):
        return " + ".join([*numbers[:-2], f"{numbers[-2]} × {{0}}^{numbers[-1]}"]).replace("+ −", "− ")
    size = "{0}" if form == "polynomial" else "log10({0})"
    powers = ("", f" × {size}", *(f" × {size}^{power}" for power in range(2, len(numbers))))
    series = " + ".join(number + power for number, power in zip(numbers, powers, strict=False)).replace("+ −", "− ")
    return series if form == "polynomial" else f"10^({series})"
