"""What would change the answer: one driver at a time, and named scenarios."""

from collections.abc import Sequence

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.finance.appraisal import Appraisal, Outcome
from reportgen.core.finance.figures import describe_change, existing
from reportgen.core.finance.returns import break_even, payback
from reportgen.core.finance.solver import Indices, nearest_roots
from reportgen.model.economics import ScenarioResult, Sensitivity
from reportgen.model.records import Table
from reportgen.model.settings import ACCURACY, Scenario

_PRICE_RANGE = (-0.1, 0.1)
_USUAL_RANGES = {
    "selling_prices": _PRICE_RANGE,
    "raw_materials": _PRICE_RANGE,
    "utilities": _PRICE_RANGE,
    "output": (-0.2, 0.0),
    "delay": (0.0, 1.0),
}
# A switching value is looked for from -100% to a hundredfold rise, or from no delay to one of 100 years.
_TRIAL_CHANGES = np.array([-1, -0.75, -0.5, -0.25, -0.1, 0, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30, 100])


def sensitivity(appraisal: Appraisal) -> Table[Sensitivity]:
    """The usual drivers that the case or its baseline has, and those that it names, widest swing first."""
    settings = appraisal.settings
    usual = {"capital": ACCURACY[settings.estimate_class]} | _USUAL_RANGES
    ranges = {driver: ends for driver, ends in usual.items() if appraisal.has_driver(driver)} | dict(
        settings.sensitivity
    )
    drivers = list(ranges)
    ends = _one_at_a_time(appraisal, drivers, np.ravel(list(ranges.values())), np.repeat(np.arange(len(drivers)), 2))
    npv, levelized = ends.npv.reshape(-1, 2), ends.levelized_cost.reshape(-1, 2)
    per_unit = appraisal.is_judged_per_unit
    judged, base = (levelized, appraisal.base.levelized_cost) if per_unit else (npv, appraisal.base.npv)
    swing = np.nan_to_num(np.ptp(np.column_stack([judged, np.repeat(base, len(drivers))]), axis=1), nan=np.inf)
    switching = _switching_values(appraisal, drivers)
    return Table(
        Sensitivity(
            name=drivers[row],
            npv_low=float(npv[row, 0]),
            npv_high=float(npv[row, 1]),
            switching_value=existing(switching[row]),
            label=appraisal.label_of(drivers[row]),
            low=float(ranges[drivers[row]][0]),
            high=float(ranges[drivers[row]][1]),
            levelized_cost_low=existing(levelized[row, 0]),
            levelized_cost_high=existing(levelized[row, 1]),
        )
        for row in np.argsort(-swing, kind="stable")
    )


def _one_at_a_time(appraisal: Appraisal, drivers: Sequence[str], changes: Array, which: Indices) -> Outcome:
    """A sample for each change, which moves the one driver that `which` numbers."""
    return appraisal.run({driver: np.where(which == number, changes, 0.0) for number, driver in enumerate(drivers)})


def _switching_values(appraisal: Appraisal, drivers: Sequence[str]) -> Array:
    """For each driver, the smallest change at which the NPV is zero."""
    if not appraisal.has_returns or appraisal.plant.lacks_price:
        return np.full(len(drivers), np.nan)
    if appraisal.base.npv[0] == 0:  # no change is needed, and none of a driver that cancels out would do
        moved = _one_at_a_time(appraisal, drivers, np.ones(len(drivers)), np.arange(len(drivers))).npv != 0
        return np.where(moved, 0.0, np.nan)
    grids = np.array([np.maximum(_TRIAL_CHANGES, 0) if driver == "delay" else _TRIAL_CHANGES for driver in drivers])
    return nearest_roots(
        lambda changes, which: _one_at_a_time(appraisal, drivers, changes, which).npv, grids, np.zeros(len(drivers))
    )


def scenarios(appraisal: Appraisal) -> Table[ScenarioResult]:
    return Table(_scenario(appraisal, scenario) for scenario in appraisal.settings.scenarios)


def _scenario(appraisal: Appraisal, scenario: Scenario) -> ScenarioResult:
    outcome = appraisal.run({driver: np.array([float(change)]) for driver, change in scenario.changes.items()})
    returns = appraisal.has_returns
    broke_even = break_even(outcome, discounted=True) if returns else None
    changes = (
        f"{_in_a_sentence(appraisal.label_of(driver))} {describe_change(driver, change)}"
        for driver, change in scenario.changes.items()
    )
    return ScenarioResult(
        name=scenario.name,
        npv=float(outcome.npv[0]),
        irr=existing(outcome.irr[0]) if returns else None,
        payback=payback(outcome.judged) if returns else None,
        discounted_payback=broke_even.years if broke_even else None,
        description=", ".join(changes) or "no change",
        levelized_cost=existing(outcome.levelized_cost[0]),
    )


def _in_a_sentence(label: str) -> str:
    return label[:1].lower() + label[1:]
