"""Cash flows that the case gives as they are, in place of all costing."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from reportgen.core.cost_model import Array, Multipliers
from reportgen.core.finance.table import Flows
from reportgen.model.case import Case
from reportgen.model.costs import Capital, CostLine
from reportgen.model.records import Table
from reportgen.model.settings import CapitalSettings, OperatingSettings
from reportgen.model.working import figure


def without_costing(case: Case) -> Case:
    """Known flows stand in place of all costing, so nothing that the case lists is priced."""
    settings = replace(case.settings, capital=CapitalSettings(), operating=OperatingSettings(), steam=None, prices={})
    return replace(case, settings=settings, equipment=(), utilities=(), streams=())


class KnownFlows:
    """The leading negative flows are the fixed capital; the rest are net profit + straight-line depreciation.

    The flows say nothing of prices or output, so capital is the one cost driver.
    """

    def __init__(self, cash_flows: Sequence[float], life: int) -> None:
        """A baseline's flows are cut off at `life`, or filled up to it with zeros."""
        self._flows = np.zeros((1, life + 1))
        self._flows[0, : len(cash_flows)] = cash_flows[: life + 1]
        self.years = np.arange(life + 1)
        self._building = self.years < _building_years(self._flows[0])
        self._outlay = 0.0 - self._flows * self._building
        self.drivers: Mapping[str, str] = {"capital": "Capital"} if self._outlay.any() else {}

    @property
    def has_income(self) -> bool:
        return bool((self._flows > 0).any())

    def capital(self) -> Capital:
        outlays = [float(outlay) for outlay in self._outlay[0] if outlay]
        fixed = float(sum(outlays))
        basis = " + ".join(map(figure, outlays)) if len(outlays) > 1 else "The known cash flows"
        lines = [CostLine("fixed_capital", fixed, "Fixed capital", basis=basis, given=True)] if outlays else []
        return Capital(0.0, 0.0, 0.0, fixed=fixed, working=0.0, land=0.0, total=fixed, lines=Table(lines))

    def flows(self, design: Multipliers, main_price: Array | None = None) -> Flows:
        investment = self._outlay * design.get("capital", 1.0)
        fixed = investment.sum(axis=1, keepdims=True)
        running = ~self._building & (self.years > 0)
        later, nothing = self._flows * ~self._building, np.zeros_like(self._flows)
        return Flows(
            years=self.years,
            operating_years=int(running.sum()),
            investment=investment,
            revenue=np.maximum(later, 0),
            cost=np.maximum(-later, 0),
            depreciation=fixed * running / running.sum(),
            interest=nothing,
            tax=nothing,
            loan=nothing,
            startup=nothing,
            salvage=nothing,
            recoveries=nothing,
            deferred=nothing,
            other_sales=nothing,
            output=nothing,
            fixed_spent=fixed,
            total_spent=fixed,
            total_capital=fixed,
        )


def _building_years(flows: Array) -> int:
    """Up to the last outlay before the first income. Where no income follows, the years after 0 are running costs."""
    income = np.flatnonzero(flows > 0)
    outlays = np.flatnonzero(flows[: income[0] if income.size else 1] < 0)
    return int(outlays[-1]) + 1 if outlays.size else 0
