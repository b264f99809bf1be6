"""Every metric of the judged flows, each with its working."""

from dataclasses import replace
from typing import Any

import numpy as np

from reportgen.core.finance.appraisal import Appraisal, Plant
from reportgen.core.finance.discounting import capital_recovery_factor
from reportgen.core.finance.events import mean_event_cost
from reportgen.core.finance.figures import Figures, number, operand, spread_over, sum_of
from reportgen.core.finance.known_flows import KnownFlows
from reportgen.core.finance.returns import RETURNS, add_returns
from reportgen.core.finance.table import difference
from reportgen.core.finance.unit_costs import add_unit_costs
from reportgen.model.economics import Metrics, RatePoint

_PROFILE_POINTS = 61


def metrics_of(appraisal: Appraisal) -> Metrics:
    figures = Figures(appraisal.settings.currency)
    _add_worth(figures, appraisal)
    roots: tuple[float, ...] = ()
    if appraisal.has_returns:
        roots = add_returns(figures, appraisal.base)
    else:
        figures.lack(_why_no_returns(appraisal), *RETURNS)
    _add_yearly_costs(figures, appraisal)
    add_unit_costs(figures, appraisal, _annualized(appraisal, float(appraisal.base.own.total_capital[0, 0])))
    values: dict[str, Any] = figures.values
    return Metrics(**values, irr_roots=roots, missing=figures.missing, working=figures.working)


def _why_no_returns(appraisal: Appraisal) -> str:
    if appraisal.plant.lacks_price:
        return "The main product has no price yet, so there is no return to measure."
    if appraisal.plant.has_income:
        return "The case is judged on cost and sells no main product, so there is no return to measure."
    return "The case sells nothing, so there is no return to measure."


def _add_worth(figures: Figures, appraisal: Appraisal) -> None:
    flows, rate, life = appraisal.base.judged, appraisal.discounting.rate, appraisal.plant.economics.life
    npv, yearly = float(appraisal.base.npv[0]), f"{figures.currency}/y"
    discounted = flows.cash_flow[0] * appraisal.discounting.factors(flows.years)
    formula = sum_of(discounted[discounted > 0].sum(), discounted[discounted < 0].sum())
    rule = f"Inflows less outflows, each discounted to year {number(appraisal.discounting.present_year)}"
    figures.give("npv", npv, formula, figures.currency, rule)

    even = npv * capital_recovery_factor(rate, life)
    rule = "The NPV as an even yearly amount over the life"
    figures.give("equivalent_annual_value", even, spread_over(npv, rate, life), yearly, rule)

    profit, capital = flows.yearly_mean(flows.net_profit), float(flows.total_capital[0, 0])
    formula = f"{number(profit)} − {operand(rate)} × {operand(capital)}"
    rule = "Mean yearly net profit − discount rate × total capital"
    figures.give("net_return", profit - rate * capital, formula, yearly, rule)


def _annualization_years(appraisal: Appraisal) -> int:
    return appraisal.plant.economics.annualization_years or appraisal.plant.economics.life


def _annualized(appraisal: Appraisal, capital: float) -> float:
    return capital * capital_recovery_factor(appraisal.discounting.rate, _annualization_years(appraisal))


def _add_yearly_costs(figures: Figures, appraisal: Appraisal) -> None:
    flows, yearly = appraisal.base.judged, f"{figures.currency}/y"
    capital = float(flows.total_capital[0, 0])
    annualized = _annualized(appraisal, capital)
    formula = spread_over(capital, appraisal.discounting.rate, _annualization_years(appraisal))
    figures.give("annualized_capital", annualized, formula, yearly, "Total capital as an even yearly payment")

    revenue, operating, events = yearly_amounts(appraisal)
    costs = (operating, events, annualized, max(flows.yearly_mean(flows.tax), 0.0))
    if isinstance(appraisal.plant.engine, KnownFlows) and appraisal.plant.has_income:
        figures.lack("Known cash flows do not tell the costs from the sales.", "total_annual_cost")
    else:
        rule = "Operating cost + mean yearly event cost + annualized capital + mean yearly tax, if positive"
        figures.give("total_annual_cost", sum(costs), sum_of(*costs), yearly, rule)
    rule = "Yearly revenue − total annual cost"
    figures.give("economic_potential", revenue - sum(costs), sum_of(revenue, -sum(costs)), yearly, rule)


def yearly_amounts(appraisal: Appraisal) -> tuple[float, float, float]:
    """Revenue, operating cost and mean event cost of a year at full output, less the baseline's."""
    amounts = np.array(_yearly_amounts(appraisal.plant))
    if appraisal.baseline:
        amounts = difference(amounts, np.array(_yearly_amounts(appraisal.baseline)))
    revenue, operating, events = amounts.tolist()
    return revenue, operating, events


def _yearly_amounts(plant: Plant) -> tuple[float, float, float]:
    if isinstance(plant.engine, KnownFlows):
        flows = plant.engine.flows({})
        return flows.yearly_mean(flows.revenue), flows.yearly_mean(flows.cost), 0.0
    events = mean_event_cost(plant.case.settings.events, plant.economics.life)
    return float(plant.estimate.operating.revenue), float(plant.estimate.operating.total), events


def npv_profile(appraisal: Appraisal, metrics: Metrics) -> tuple[RatePoint, ...]:
    """The NPV of the judged flows over a range of rates that holds 0%, the discount rate and the IRR."""
    flows, discounting = appraisal.base.judged, appraisal.discounting
    # A far root, such as the negative one of a closing cost, would flatten the rest of the curve.
    marked = [0.0, discounting.rate, *(root for root in metrics.irr_roots if root == metrics.irr or -0.2 < root < 10)]
    least = min(marked)
    low, high = max(1.25 * least, least - 0.05 * (1 + least)), max(0.2, 2 * discounting.rate, 1.3 * max(marked))
    points = []
    for rate in sorted({*np.linspace(low, high, _PROFILE_POINTS).tolist(), *marked}):
        npv = float(replace(discounting, rate=rate).present_value(flows.cash_flow, flows.years)[0])
        if np.isfinite(npv):
            points.append(RatePoint(rate, npv))
    return tuple(points)
