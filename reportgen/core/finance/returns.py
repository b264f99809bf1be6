"""What a table of cash flows earns on its capital, and how soon."""

from dataclasses import dataclass

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.finance.appraisal import Outcome
from reportgen.core.finance.figures import Figures, bracketed_sum, number, operand, sum_of
from reportgen.core.finance.irr import irr_roots
from reportgen.core.finance.table import Flows, difference, running_total

RETURNS = ("irr", "mirr", "roi", "cash_roi", "payback", "break_even_time", "discounted_payback")


def add_returns(figures: Figures, outcome: Outcome) -> tuple[float, ...]:
    """Work out each of `RETURNS`, and give every root of the IRR."""
    flows = outcome.judged
    roots = irr_roots(flows.cash_flow[0])
    _add_irr(figures, outcome, roots)
    _add_mirr(figures, outcome)
    _add_roi(figures, flows)
    _add_payback(figures, flows)
    _add_break_even(figures, "break_even_time", outcome, discounted=False)
    _add_break_even(figures, "discounted_payback", outcome, discounted=True)
    return roots


def _add_irr(figures: Figures, outcome: Outcome, roots: tuple[float, ...]) -> None:
    rate, cash = float(outcome.irr[0]), outcome.judged.cash_flow[0]
    if roots and not np.isnan(rate):
        root = min(roots, key=lambda root: abs(root - rate))  # the same to the last digit as its entry in the roots
        figures.give("irr", root, "", "", "The discount rate at which the NPV is zero")
    elif roots:
        figures.lack("The NPV is zero at several rates, and at none of them does it fall as the rate rises.", "irr")
    else:
        sign = "positive" if outcome.npv[0] > 0 else "negative"
        figures.lack(_one_sided(cash) or f"The NPV is {sign} at every discount rate.", "irr")


def _one_sided(cash: Array) -> str | None:
    if not cash.any():
        return "Every cash flow is zero, so there is no rate of return."
    if not (cash > 0).any():
        return "No year has a positive cash flow, so there is no rate of return."
    if not (cash < 0).any():
        return "No year has a negative cash flow, so there is no outlay to earn a return on."
    return None


def _add_mirr(figures: Figures, outcome: Outcome) -> None:
    cash, growth = outcome.judged.cash_flow[0], 1.0 + outcome.discounting.rate
    if reason := _one_sided(cash):
        figures.lack(reason, "mirr")
        return
    span, elapsed = len(cash) - 1, np.arange(len(cash), dtype=float)
    gained = (np.maximum(cash, 0) * growth ** (span - elapsed)).sum()
    spent = (np.maximum(-cash, 0) / growth**elapsed).sum()
    formula = f"({number(gained)} / {number(spent)})^(1/{span}) − 1"
    rule = "Inflows compounded to the last year over outflows discounted to the first, both at the discount rate"
    figures.give("mirr", (gained / spent) ** (1 / span) - 1, formula, "", rule)


def roi(flows: Flows) -> float | None:
    capital = float(flows.total_spent[0, 0])
    return flows.yearly_mean(flows.net_profit) / capital if capital > 0 else None


def _add_roi(figures: Figures, flows: Flows) -> None:
    capital, earned = float(flows.total_spent[0, 0]), roi(flows)
    if earned is None:
        reason = f"{_no_capital(flows, capital, 'total capital')}, so there is nothing to earn a return on."
        figures.lack(reason, "roi", "cash_roi")
        return
    profit, depreciation = flows.yearly_mean(flows.net_profit), flows.yearly_mean(flows.depreciation)
    rule = "Mean yearly net profit / total capital as spent"
    figures.give("roi", earned, f"{number(profit)} / {number(capital)}", "", rule)
    formula = f"{bracketed_sum(profit, depreciation)} / {number(capital)}"
    rule = "Mean yearly (net profit + depreciation) / total capital as spent"
    figures.give("cash_roi", (profit + depreciation) / capital, formula, "", rule)


def _no_capital(flows: Flows, capital: float, kind: str) -> str:
    if capital < 0:
        return f"It takes less {kind} than its baseline"
    return f"Events aside, it adds no {kind}" if flows.investment[0].any() else "No capital is spent"


def payback(flows: Flows) -> float | None:
    """Fixed capital as spent / mean yearly (net profit + depreciation)."""
    fixed, yearly = float(flows.fixed_spent[0, 0]), _yearly_return(flows)
    return fixed / yearly + 0.0 if fixed >= 0 and yearly > 0 else None


def _yearly_return(flows: Flows) -> float:
    return flows.yearly_mean(difference(flows.net_profit, -flows.depreciation))


def _add_payback(figures: Figures, flows: Flows) -> None:
    fixed, years = float(flows.fixed_spent[0, 0]), payback(flows)
    if years is not None:
        yearly = bracketed_sum(flows.yearly_mean(flows.net_profit), flows.yearly_mean(flows.depreciation))
        rule = "Fixed capital as spent / mean yearly (net profit + depreciation)"
        figures.give("payback", years, f"{number(fixed)} / {yearly}", "years", rule)
    elif fixed <= 0:
        figures.lack(f"{_no_capital(flows, fixed, 'fixed capital')}, so there is nothing to pay back.", "payback")
    else:
        figures.lack("It never pays back: on average, net profit plus depreciation is not above zero.", "payback")


@dataclass(frozen=True)
class BreakEven:
    years: float
    formula: str = ""


def break_even(outcome: Outcome, *, discounted: bool) -> BreakEven | None:
    """Years from the present until the cumulative flow stays at or above zero, linear within the year."""
    flows, discounting = outcome.judged, outcome.discounting
    delay = 0.0 if outcome.delay is None else float(outcome.delay[0])
    times = flows.years + delay * (flows.years > 0)
    cash = flows.cash_flow[0] * (discounting.factors(times) if discounted else 1.0)
    cumulative = running_total(cash)
    if cumulative[-1] < 0:
        return None
    if not (short := np.flatnonzero(cumulative < 0)).size:
        return BreakEven(0.0)
    owed, gain = -cumulative[short[-1]], cash[short[-1] + 1]
    start = times[short[-1] + 1] - 1 - discounting.present_year
    years = float(start + min(owed / gain, 1.0))
    return BreakEven(years, f"{sum_of(start)} + {number(owed)} / {operand(gain)}") if years > 0 else BreakEven(0.0)


def _add_break_even(figures: Figures, name: str, outcome: Outcome, *, discounted: bool) -> None:
    found, flow = break_even(outcome, discounted=discounted), "discounted cash flow" if discounted else "cash flow"
    if found is None:
        factors = outcome.discounting.factors(outcome.judged.years) if discounted else 1.0
        if (running_total(outcome.judged.cash_flow[0] * factors) > 0).any():
            figures.lack(f"The cumulative {flow} is above zero for a time, but ends below it.", name)
        else:
            figures.lack(f"It never breaks even: the cumulative {flow} is still below zero in the last year.", name)
        return
    rule = f"Years from the present until the cumulative {flow} stays at or above zero"
    figures.give(name, found.years, found.formula, "years", rule)
