"""A case with its baseline, ready to be run under any changes to its drivers."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.driven import driver_key
from reportgen.core.estimate import Estimate
from reportgen.core.finance.discounting import Discounting, first_construction_year
from reportgen.core.finance.engine import Engine
from reportgen.core.finance.irr import irr
from reportgen.core.finance.known_flows import KnownFlows
from reportgen.core.finance.table import NOISE, Flows, total
from reportgen.core.finance.tax import usual_tax_losses
from reportgen.model.case import Case
from reportgen.model.names import name_key
from reportgen.model.settings import PRICE_DRIVER, Economics, Settings, TaxLosses

# By driver, its change in each sample: relative, but in years for `delay`.
Changes = Mapping[str, Array]
# No price, cost or output falls by more than all of it, and year 1 comes no earlier than year 0.
LEAST_CHANGE = -1.0


@dataclass(frozen=True)
class Plant:
    """One case: what it costs, and the engine that turns that into cash flows."""

    case: Case
    estimate: Estimate
    economics: Economics  # for a baseline, those that it is compared under
    engine: Engine | KnownFlows

    @property
    def has_income(self) -> bool:
        if isinstance(self.engine, KnownFlows):
            return self.engine.has_income
        return self.estimate.operating.revenue > 0 or self.estimate.operating.total < 0

    @property
    def lacks_price(self) -> bool:
        return self.estimate.product is not None and self.estimate.product.price is None

    @property
    def has_main_sales(self) -> bool:
        if isinstance(self.engine, KnownFlows):
            return self.engine.has_income
        if product := self.estimate.product:
            return bool(product.price)
        return self.estimate.operating.other_revenue > 0


@dataclass(frozen=True)
class Outcome:
    """One run. Each figure has a value for each sample, and NaN where it does not exist."""

    own: Flows
    judged: Flows  # the increment where there is a baseline
    discounting: Discounting
    delay: Array | None
    samples: int

    @cached_property
    def npv(self) -> Array:
        cash = self.judged.cash_flow
        npv, turnover = self._present_value(cash, self.judged), self._present_value(np.abs(cash), self.judged)
        return np.where(np.abs(npv) <= NOISE * turnover, 0.0, npv)

    @cached_property
    def irr(self) -> Array:
        rates = irr(self.judged.cash_flow, int(self.judged.years[0]), self.discounting.rate, self.delay)
        return np.broadcast_to(rates, self.samples)

    @cached_property
    def levelized_cost(self) -> Array:
        """Of the case's own flows, before tax and financing."""
        own = self.own
        spent = sum(self._present_value(column, own) for column in (own.investment, own.cost, own.startup))
        credits = self._present_value(total(own.recoveries, own.salvage, own.other_sales), own)
        output = self._present_value(own.output, own)
        return np.asarray((spent - credits) / np.where(output > 0, output, np.nan))

    def _present_value(self, column: Array, flows: Flows) -> Array:
        return np.broadcast_to(self.discounting.present_value(column, flows.years, self.delay), self.samples)


@dataclass(frozen=True)
class Appraisal:
    plant: Plant
    baseline: Plant | None
    tax_losses: TaxLosses

    @classmethod
    def of(cls, case: Case, estimate: Estimate, baseline_estimate: Estimate | None) -> "Appraisal":
        economics = case.settings.economics
        sells = estimate.product is not None or estimate.operating.revenue > 0
        tax_losses = economics.tax_losses or usual_tax_losses(has_baseline=case.baseline is not None, sells=sells)
        inflation_from = first_construction_year(economics)

        def plant(case: Case, settings: Settings, estimate: Estimate) -> Plant:
            terms = settings.economics
            if terms.cash_flows:
                return Plant(case, estimate, terms, KnownFlows(terms.cash_flows, terms.life))
            return Plant(case, estimate, terms, Engine(settings, estimate.model, tax_losses, inflation_from))

        baseline = None
        if case.baseline and baseline_estimate:
            baseline = plant(case.baseline, _on_the_terms_of(economics, case.baseline.settings), baseline_estimate)
        return cls(plant(case, case.settings, estimate), baseline, tax_losses)

    @property
    def settings(self) -> Settings:
        return self.plant.case.settings

    @cached_property
    def discounting(self) -> Discounting:
        return Discounting.of(self.plant.economics)

    @cached_property
    def base(self) -> Outcome:
        return self.run({})

    @property
    def is_cost_only(self) -> bool:
        return self.settings.required or self.plant.lacks_price or not (self.plant.has_income or self.baseline)

    @property
    def is_judged_per_unit(self) -> bool:
        """A product with no price is judged on its levelized cost."""
        return self.plant.lacks_price and not np.isnan(self.base.levelized_cost[0])

    @property
    def has_returns(self) -> bool:
        """Whether a rate of return or a payback means anything."""
        return not self.is_cost_only or self.baseline is not None or self.plant.has_main_sales

    def alone(self) -> "Appraisal":
        """The case on its own table, under the same conventions."""
        return replace(self, baseline=None) if self.baseline else self

    def run(self, changes: Changes, main_price: Array | None = None) -> Outcome:
        """A driver moves both cases, but a delay moves only the increment."""
        limited = {driver: np.maximum(change, LEAST_CHANGE) for driver, change in changes.items()}
        samples = max((len(values) for values in (*limited.values(), main_price) if values is not None), default=1)
        delay = limited.pop("delay", None)
        design = {driver: 1 + change[:, None] for driver, change in limited.items()}
        price = None if main_price is None else main_price[:, None]
        own = judged = self.plant.engine.flows(design, price)
        if self.baseline:
            judged = own.less(self.baseline.engine.flows(design, price if self._share_a_price else None))
        return Outcome(own, judged, self.discounting, delay, samples)

    def has_driver(self, driver: str) -> bool:
        """Whether there is anything for it to move, in the case or in its baseline."""
        return driver_key(driver) in self._labels

    def label_of(self, driver: str) -> str:
        if self.has_driver(driver):
            return self._labels[driver_key(driver)]
        is_price = driver.startswith(PRICE_DRIVER)
        return f"Price of {driver.removeprefix(PRICE_DRIVER)}" if is_price else driver.replace("_", " ").capitalize()

    @cached_property
    def _labels(self) -> dict[str, str]:
        plants = (self.baseline, self.plant) if self.baseline else (self.plant,)
        labels = {driver_key(driver): label for plant in plants for driver, label in plant.engine.drivers.items()}
        return labels | {"delay": "Start-up delay"}

    @cached_property
    def _share_a_price(self) -> bool:
        """Whether the baseline sells the same product at the same price, so that a trial price holds for both."""
        ours, theirs = self.plant.estimate.product, self.baseline.estimate.product if self.baseline else None
        if ours is None or theirs is None:
            return False
        return (name_key(ours.name), ours.unit, ours.price) == (name_key(theirs.name), theirs.unit, theirs.price)


def _on_the_terms_of(economics: Economics, baseline: Settings) -> Settings:
    """Two tables can be subtracted only over the same years and under the same tax and inflation."""
    terms = replace(baseline.economics, life=economics.life, tax_rate=economics.tax_rate, inflation=economics.inflation)
    return replace(baseline, economics=terms)
