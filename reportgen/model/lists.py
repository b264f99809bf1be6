"""The rows of a case's three lists."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from reportgen.model.diagnostics import NOWHERE, Place
from reportgen.model.indexes import Period
from reportgen.model.measures import Measure, Price, Rate


class CostBasis(StrEnum):
    PURCHASED = "purchased"
    DELIVERED = "delivered"
    INSTALLED = "installed"


class Scope(StrEnum):
    NEW = "new"
    EXISTING = "existing"
    REPIPE = "repipe"
    RELOCATE = "relocate"
    REPLACE_TRAYS = "replace trays"
    REPLACE_PACKING = "replace packing"


class StreamKind(StrEnum):
    RAW_MATERIAL = "raw material"
    CATALYST = "catalyst"
    WASTE = "waste"
    PRODUCT = "product"
    BY_PRODUCT = "by-product"


# Every measure that an equipment row can hold, with its SI unit. A `flow` is filed by its unit, as one of three.
MEASURES: Mapping[str, str] = {
    # sizes
    "area": "m2",
    "volume": "m3",
    "power": "W",
    "duty": "W",
    "flow": "m3/s",
    "mass_flow": "kg/s",
    "molar_flow": "mol/s",
    "mass": "kg",
    "diameter": "m",
    "length": "m",
    "trays": "",
    "tray_spacing": "m",
    "pressure_rise": "Pa",
    "flow_pressure": "W",  # flow x pressure rise, as some books size a pump
    # design conditions
    "pressure": "Pa",
    "shell_pressure": "Pa",
    "suction_pressure": "Pa",
    "temperature": "K",
    "superheat": "K",
    "tube_diameter": "m",
    "tube_length": "m",
    "old_tray_spacing": "m",
    # vessels and pumps
    "holdup": "s",
    "density": "kg/m3",
    "fill": "",
    "length_to_diameter": "",
    "head": "m",
    "efficiency": "",
    # exchangers
    "u": "W/m2/K",
    "lmtd": "K",
    "hot_in": "K",
    "hot_out": "K",
    "cold_in": "K",
    "cold_out": "K",
    # compressors
    "ideal_power": "W",
    "inlet_temperature": "K",
    "inlet_pressure": "Pa",
    "outlet_pressure": "Pa",
    "gamma": "",
    "stages": "",
    # columns
    "volatility": "",
    "light_recovery": "",
    "heavy_recovery": "",
    "feed_fraction": "",
    "reflux_factor": "",
    "absorption_factor": "",
    "recovery": "",
    "vapor_flow": "kg/s",
    "liquid_flow": "kg/s",
    "vapor_density": "kg/m3",
    "liquid_density": "kg/m3",
    "surface_tension": "N/m",
    "transfer_units": "",
    "transfer_unit_height": "m",
}


@dataclass(frozen=True, slots=True)
class Material:
    name: str  # as in data/materials.csv
    clad: bool = False

    def __str__(self) -> str:
        return f"{self.name} clad" if self.clad else self.name


@dataclass(frozen=True, slots=True)
class KnownCost:
    """The price of one item, in place of a correlation."""

    amount: float
    currency: str  # ISO code
    basis: CostBasis = CostBasis.PURCHASED
    date: Period | None = None
    installed: float | None = None  # a known installed cost beside `amount`, in the same money
    size: Measure | None = None  # the size that was priced, where the row's own differs
    size_name: str | None = None  # which of the row's measures `size` is compared with
    exponent: float = 0.6


@dataclass(frozen=True, slots=True)
class Item:
    """One row of the equipment list."""

    tag: str
    type: str  # a type of the catalog, or free text beside a known cost
    description: str = ""
    section: str = ""
    note: str = ""
    quantity: float = 1
    measures: Mapping[str, Measure] = field(default_factory=dict)  # by the names in MEASURES
    material: Material | None = None  # the body, or an exchanger's shell
    tube_material: Material | None = None  # the same as `material` where one material is given
    driver: str | None = None  # "motor", "turbine" (steam), "gas turbine" or "engine"
    cost: KnownCost | None = None
    correlation: str | None = None  # a pinned id
    material_factor: float | None = None
    pressure_factor: float | None = None
    location_factor: float | None = None
    installation_factor: float | None = None
    scope: Scope = Scope.NEW
    place: Place = NOWHERE
    section_is_heading: bool = False  # the section comes from a heading row, not from the `section` column


@dataclass(frozen=True, slots=True)
class Utility:
    tag: str
    name: str
    rate: Rate  # negative for a credit
    price: Price | None = None
    price_date: Period | None = None
    price_index: str | None = None
    temperature: Measure | None = None  # of the process, for refrigeration
    stages: int = 1
    note: str = ""
    place: Place = NOWHERE


@dataclass(frozen=True, slots=True)
class Stream:
    name: str
    kind: StreamKind
    rate: Rate
    price: Price | None = None
    price_date: Period | None = None
    price_index: str | None = None
    note: str = ""
    place: Place = NOWHERE


@dataclass(frozen=True, slots=True)
class Reading:
    """How one file was read, for `check` to show."""

    file: str
    encoding: str  # or "xlsx"
    separator: str | None
    sheet: str | None
    decimal_mark: str
    header_line: int
    columns: tuple[tuple[str, str], ...]  # each header as typed, and its meaning ("area [m²]", "not used")
    rows: int
    skipped: tuple[tuple[int, str], ...]  # each line, and why ("title", "total")
    sections: tuple[str, ...] = ()  # of an equipment list, with those of its faulty rows
