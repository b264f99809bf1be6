"""Everything that is known about one case once it is evaluated."""

from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

from reportgen.model.case import Case
from reportgen.model.catalog import Source
from reportgen.model.costs import (
    Capital,
    Escalation,
    MethodInfo,
    Operating,
    PricedItem,
    PricedStream,
    PricedUtility,
    Product,
)
from reportgen.model.diagnostics import Diagnostic
from reportgen.model.economics import (
    CashFlowYear,
    Contribution,
    Incremental,
    Judgement,
    MethodCheck,
    Metrics,
    RatePoint,
    ScenarioResult,
    Sensitivity,
    Uncertainty,
    Verdict,
)
from reportgen.model.measures import Unit
from reportgen.model.records import FORMAT, UNLISTED, Table, as_plain

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True)
class Results:
    """Unrounded figures, under the names that `evaluate --json` prints. Rates are fractions."""

    format: int = FORMAT
    case: str
    title: str
    method: str
    currency: str
    escalation: Escalation
    equipment: Table[PricedItem]
    capital: Capital
    utilities: Table[PricedUtility]
    streams: Table[PricedStream]
    product: Product | None
    operating: Operating
    cash_flow: Table[CashFlowYear]
    metrics: Metrics
    levelized_parts: Table[Contribution]
    incremental: Incremental | None
    verdict: Verdict
    judgement: Judgement
    methods: Table[MethodCheck]
    sensitivity: Table[Sensitivity]
    scenarios: Table[ScenarioResult]
    uncertainty: Uncertainty | None
    diagnostics: Table[Diagnostic]
    product_unit: Unit | None = field(metadata=UNLISTED, repr=False)  # the size of `product.unit`
    npv_profile: tuple[RatePoint, ...] = field(metadata=UNLISTED, repr=False)  # of the judged flows
    method_info: MethodInfo = field(metadata=UNLISTED, repr=False)
    sources: tuple[Source, ...] = field(metadata=UNLISTED, repr=False)  # those that its figures rest on
    inputs: Case = field(metadata=UNLISTED, repr=False, compare=False)

    @property
    def judged_metrics(self) -> Metrics:
        """The increment over the baseline where there is one, else the case's own."""
        return self.incremental.metrics if self.incremental else self.metrics

    @property
    def judged_cash_flow(self) -> Table[CashFlowYear]:
        return self.incremental.cash_flow if self.incremental else self.cash_flow

    def to_dict(self) -> dict[str, Any]:
        """What `evaluate --json` prints."""
        plain: dict[str, Any] = as_plain(self)
        return plain

    def to_frames(self) -> "dict[str, pd.DataFrame]":
        """Every table as a DataFrame, by name."""
        members = {member.name: getattr(self, member.name) for member in fields(self)}
        members |= {"capital_lines": self.capital.lines, "operating_lines": self.operating.lines}
        return {name: table.to_frame() for name, table in members.items() if isinstance(table, Table)}
