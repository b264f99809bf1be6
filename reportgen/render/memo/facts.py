"""What kind of case the memo is about, and the figures that it speaks of."""

from enum import Enum, auto

from reportgen.model.economics import Reason, Verdict
from reportgen.model.lists import Scope
from reportgen.model.results import Results
from reportgen.render import formats


class Kind(Enum):
    PLANT = auto()  # it sells something, and is judged on its own table
    SAVING = auto()  # it pays by what it saves
    CHANGE = auto()  # any other change from a baseline, such as a debottleneck
    FLOWS = auto()  # only its cash flows are known
    UNPRICED = auto()  # its product has no price yet
    COST = auto()  # it is required, or has no income


class Facts:
    """With a baseline, `capital`, `sales`, `cost` and `metrics` are the change from it."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.settings = results.inputs.settings
        self.economics = self.settings.economics
        self.metrics = results.judged_metrics
        change = results.incremental
        self.capital = change.capital if change else results.capital.total
        self.sales = change.revenue if change else results.operating.revenue
        self.cost = change.operating_cost if change else results.operating.total
        self.baseline = change.baseline_title if change else None
        self.required = self.settings.required
        self.known_flows = self.economics.cash_flows is not None
        self.kind = self._kind()
        revamp = self.settings.capital.site == "existing" or any(
            row.scope is not Scope.NEW for row in results.equipment
        )
        self.is_new_plant = self.kind is Kind.PLANT and not revamp and results.capital.fixed > 0
        self.thing = "the plant" if self.is_new_plant else "the project"
        # As a do-nothing baseline does.
        self.costs_only_to_run = self.kind is Kind.COST and is_nothing(results.capital.total) and not change

    def _kind(self) -> Kind:
        if self.results.judgement.measure == "levelized_cost" or self.results.judgement.reason is Reason.NO_PRICE:
            return Kind.UNPRICED
        if self.results.verdict is Verdict.COST_ONLY:
            return Kind.COST
        if self.known_flows:
            return Kind.FLOWS
        if is_nothing(self.sales) and self.cost < 0:
            return Kind.SAVING
        return Kind.CHANGE if self.baseline else Kind.PLANT

    @property
    def topic(self) -> str:
        topics = {Kind.UNPRICED: "cost of production", Kind.COST: "cost estimate", Kind.SAVING: "cost and saving"}
        return topics.get(self.kind, "cost and profitability")

    @property
    def horizon(self) -> str:
        """'Over 10 years'."""
        return "Over a single year" if self.economics.life == 1 else f"Over {formats.years(self.economics.life)}"

    @property
    def discount_rate(self) -> str:
        return formats.rate(self.economics.discount_rate)

    def money(self, amount: float) -> str:
        return formats.money(amount, self.results.currency)

    def per_unit(self, price: float | None) -> str:
        """Money for one unit of the main product."""
        product = self.results.product
        return formats.price(price, self.results.currency, product.unit if product else "")

    def roi(self) -> str:
        return formats.percent_beside(self.metrics.roi, self.economics.minimum_roi)

    def roi_shortfall(self) -> str | None:
        """'ROI of 10.0% misses the 15% minimum', where that is what makes the case marginal."""
        minimum = self.economics.minimum_roi
        if self.results.judgement.reason is not Reason.BELOW_MINIMUM_ROI or minimum is None:
            return None
        return f"ROI of {self.roi()} misses the {formats.rate(minimum)} minimum"


def is_nothing(amount: float) -> bool:
    """Under half a cent, as the difference of two equal sums can be."""
    return abs(amount) < 0.005
