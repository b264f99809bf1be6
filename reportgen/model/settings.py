"""A case's settings, after defaults, inheritance and units are resolved. Rates are fractions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from reportgen.model.diagnostics import NOWHERE, Place
from reportgen.model.indexes import Period
from reportgen.model.lines import Depreciation, Line, Rule
from reportgen.model.measures import Measure, Price

# Beside these, "price.NAME" moves one utility or stream. Changes are relative, but `delay` is in years.
DRIVERS = ("capital", "selling_prices", "raw_materials", "utilities", "operating_cost", "output", "delay")
PRICE_DRIVER = "price."

# The outer range of each AACE class.
ACCURACY = {5: (-0.5, 1.0), 4: (-0.3, 0.5), 3: (-0.2, 0.3), 2: (-0.15, 0.2), 1: (-0.1, 0.15)}

Plant = Literal["fluid", "solid-fluid", "solid"]
Shape = Literal["triangular", "pert", "uniform", "normal", "lognormal"]
TaxLosses = Literal["lost", "credit", "carry-forward"]


@dataclass(frozen=True)
class EscalationSettings:
    index: str = "cepci"
    date: Period | None = None  # None: the latest
    value: float | None = None
    factor: float | None = None
    projection: bool = False
    projection_years: int = 5
    location: str | None = None
    location_factor: float = 1.0  # looked up already, where a location is named


@dataclass(frozen=True)
class CapitalSettings:
    plant: Plant = "fluid"
    solids_share: float | None = None
    site: Literal["new", "existing"] = "new"
    delivery: float = 0.1
    land: float = 0.0
    factor: float | None = None
    fixed: float | None = None
    working: Rule | None = None  # else the method's rule
    lines: tuple[Line, ...] = ()


@dataclass(frozen=True)
class OperatingSettings:
    hours: float = 8000
    method: str | None = None  # "none", or another method; else the case's
    revenue: float = 0.0
    prices_date: Period | None = None
    prices_index: str | None = None
    lines: tuple[Line, ...] = ()


@dataclass(frozen=True)
class SteamSettings:
    mains: Mapping[str, Measure]  # name and pressure, in any order
    temperature: Measure = Measure(673.15, "400 °C")
    feedwater: Measure = Measure(373.15, "100 °C")
    efficiency: float = 0.75
    turbine_efficiency: float = 0.8


@dataclass(frozen=True)
class RefrigerationSettings:
    heat_sink: float = 303.15  # K
    approach: float = 5.0
    sink_approach: float = 5.0
    efficiency: float = 0.6


@dataclass(frozen=True)
class Inflation:
    capital: float = 0.0
    costs: float = 0.0
    sales: float = 0.0


@dataclass(frozen=True)
class Loan:
    share: float
    rate: float
    years: int
    repayment: Literal["annuity", "bullet"] = "annuity"


@dataclass(frozen=True)
class AmountOrRate:
    """An amount, or a rate on fixed capital as spent. At most one is not zero."""

    amount: float = 0.0
    rate: float = 0.0


@dataclass(frozen=True)
class Economics:
    life: int = 10
    discount_rate: float = 0.1
    minimum_roi: float | None = None
    annualization_years: int | None = None
    tax_rate: float = 0.25
    tax_losses: TaxLosses | None = None  # else by what the case sells and whether it has a baseline
    depreciation: Depreciation = Depreciation()
    construction: tuple[float, ...] = (1.0,)
    ramp: tuple[float, ...] = ()
    startup: AmountOrRate = AmountOrRate()
    salvage: AmountOrRate = AmountOrRate()
    recover_working_capital: bool = True
    present: Literal["start-up", "project-start"] = "start-up"
    discounting: Literal["year-end", "continuous"] = "year-end"
    cash_flows: tuple[float, ...] | None = None  # with these, `life` is their count less one
    inflation: Inflation = Inflation()
    loan: Loan | None = None


@dataclass(frozen=True)
class Event:
    name: str
    cost: float = 0.0
    year: int | None = None
    every: int | None = None
    capital: bool = False
    output: float | None = None  # that year's, as a share
    place: Place = NOWHERE


@dataclass(frozen=True)
class Scenario:
    name: str
    changes: Mapping[str, float]  # by driver


@dataclass(frozen=True)
class Distribution:
    shape: Shape
    parameters: tuple[float, ...]


@dataclass(frozen=True)
class UncertaintySettings:
    samples: int = 100_000
    seed: int = 1
    drivers: Mapping[str, Distribution] = field(default_factory=dict)


@dataclass(frozen=True)
class Memo:
    """The memo's heading, and the engineer's own words."""

    to: str | None = None
    author: str | None = None  # the `from` key
    company: str | None = None
    subject: str | None = None
    date: date | str | None = None  # text stands as typed
    # Markdown with its {result.paths}, under "background", "options", "design", "schedule" and "next steps"
    sections: Mapping[str, str] = field(default_factory=dict)
    paths: Mapping[str, Place] = field(default_factory=dict)  # each result path in the text, and where it stands


@dataclass(frozen=True)
class Assumption:
    """One setting as the basis of estimate shows it."""

    key: str  # "economics.tax_rate"
    label: str  # "Tax rate"
    value: str  # "33%"
    given: bool  # False: the program's default
    note: str = ""


@dataclass(frozen=True)
class Settings:
    title: str
    study: str | None = None
    required: bool = False
    publish: bool = True
    method: str = "peters"
    currency: str = "USD"
    estimate_class: int = 4
    escalation: EscalationSettings = EscalationSettings()
    exchange_rates: Mapping[str, float] = field(default_factory=dict)
    capital: CapitalSettings = CapitalSettings()
    operating: OperatingSettings = OperatingSettings()
    prices: Mapping[str, Price] = field(default_factory=dict)
    steam: SteamSettings | None = None
    refrigeration: RefrigerationSettings = RefrigerationSettings()
    economics: Economics = Economics()
    events: tuple[Event, ...] = ()
    forecast: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    sensitivity: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    scenarios: tuple[Scenario, ...] = ()
    uncertainty: UncertaintySettings = UncertaintySettings()
    memo: Memo = Memo()
    assumptions: tuple[Assumption, ...] = ()
    places: Mapping[str, Place] = field(default_factory=dict)  # of each given key; "" is the case's own file

    def place_of(self, key: str) -> Place:
        """Where a dotted key stands, or where it would go."""
        return self.places.get(key) or Place(self.places.get("", NOWHERE).file, None, key)
