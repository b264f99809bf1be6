"""Whether the plant pays: cash flow, metrics and risk."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from reportgen.model.records import UNLISTED, Table
from reportgen.model.working import Step


class Verdict(StrEnum):
    PROCEED = "proceed"
    MARGINAL = "marginal"
    REJECT = "reject"
    COST_ONLY = "cost-only"


class Reason(StrEnum):
    """Why the verdict is what it is."""

    PAYS = "pays"
    NEGATIVE_NPV = "negative-npv"
    BELOW_MINIMUM_ROI = "below-minimum-roi"
    FAILS_AT_HIGH_CAPITAL = "fails-at-high-capital"
    REQUIRED = "required"
    NO_PRICE = "no-price"
    NO_INCOME = "no-income"


@dataclass(frozen=True, slots=True)
class CashFlowYear:
    """One year, in money of that year.

    taxable_profit = revenue + salvage - cost - startup - depreciation - interest + deferred
    net_profit = taxable_profit - tax
    cash_flow = net_profit + depreciation - deferred - investment + recoveries + loan
    """

    year: int
    investment: float  # fixed, working and land, and events that are capital
    revenue: float
    cost: float  # operating cost, and events that are expensed
    depreciation: float
    interest: float
    taxable_profit: float
    tax: float
    net_profit: float
    loan: float  # drawn less repaid
    cash_flow: float
    cumulative: float
    discounted: float
    startup: float = 0.0
    salvage: float = 0.0
    recoveries: float = 0.0  # land and working capital
    deferred: float = 0.0  # positive: paid before start-up and not deducted then; negative: deducted in year 1
    discount_factor: float = 1.0
    cumulative_discounted: float = 0.0


@dataclass(frozen=True)
class Metrics:
    npv: float
    irr: float | None
    irr_roots: tuple[float, ...]
    mirr: float | None
    roi: float | None
    cash_roi: float | None
    payback: float | None
    break_even_time: float | None
    discounted_payback: float | None
    net_return: float | None
    annualized_capital: float | None
    total_annual_cost: float | None
    economic_potential: float | None
    unit_cost: float | None
    cash_unit_cost: float | None
    levelized_cost: float | None
    break_even_price: float | None
    equivalent_annual_value: float | None = None  # the NPV as an even yearly amount over the life
    missing: Mapping[str, str] = field(default_factory=dict)  # for each figure that is None, a sentence on why
    working: Mapping[str, Step] = field(default_factory=dict, metadata=UNLISTED)  # each figure's formula


@dataclass(frozen=True)
class Incremental:
    """This case less its baseline."""

    baseline: str
    capital: float
    npv: float
    irr: float | None
    roi: float | None
    payback: float | None
    baseline_title: str
    revenue: float  # the change in yearly sales at full output
    operating_cost: float  # the change in yearly cost: negative for a saving
    metrics: Metrics
    cash_flow: Table[CashFlowYear]


@dataclass(frozen=True)
class Judgement:
    """What the verdict, the sensitivity and the risk speak of, and the conventions that were taken."""

    reason: Reason
    measure: str  # "npv", or "levelized_cost" where the product has no price
    capital_range: tuple[float, float]  # the judged capital at the ends of its class's range
    npv_at_high_capital: float
    tax_losses: str  # the rule that applied
    nominal: bool  # with inflation
    present_year: int


@dataclass(frozen=True, slots=True)
class Contribution:
    """One part of the levelized cost, per unit of product. A credit is negative."""

    name: str
    amount: float


@dataclass(frozen=True, slots=True)
class RatePoint:
    rate: float
    npv: float


@dataclass(frozen=True, slots=True)
class MethodCheck:
    """The case by one method; the case's own is among them. A figure is None where the method cannot price it."""

    name: str
    fixed: float | None
    npv: float | None  # of the judged flows
    coverage: float | None
    title: str
    verdict: Verdict | None
    levelized_cost: float | None = None


@dataclass(frozen=True, slots=True)
class Sensitivity:
    """One driver at the low and the high end of its range. Rows come widest swing first."""

    name: str
    npv_low: float
    npv_high: float
    switching_value: float | None
    label: str  # "Selling prices", "Price of steam"
    low: float  # a relative change, or years for `delay`
    high: float
    levelized_cost_low: float | None = None
    levelized_cost_high: float | None = None


@dataclass(frozen=True, slots=True)
class ScenarioResult:
    name: str
    npv: float
    irr: float | None
    payback: float | None
    discounted_payback: float | None
    description: str  # "raw materials +10%, selling prices −10%"
    levelized_cost: float | None = None


@dataclass(frozen=True, slots=True)
class Spread:
    mean: float | None
    p10: float | None
    p50: float | None
    p90: float | None


@dataclass(frozen=True, slots=True)
class SampledDriver:
    name: str
    label: str
    distribution: str  # "triangular: −30%, 0%, +50%"


@dataclass(frozen=True)
class Histogram:
    edges: tuple[float, ...]
    shares: tuple[float, ...]  # of all samples, between each pair of edges


@dataclass(frozen=True)
class Uncertainty:
    samples: int
    loss_probability: float | None  # None for a case that is judged on cost
    npv: Spread
    irr: Spread
    levelized_cost: Spread
    seed: int
    samples_without_irr: int
    drivers: tuple[SampledDriver, ...]
    histogram: Histogram = field(metadata=UNLISTED)  # of the judged measure
