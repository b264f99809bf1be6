"""Metrics as they are worked out: each with its formula, or with the reason why it does not exist."""

import math

from reportgen.model.working import Step, figure

_LABELS = {
    "npv": "Net present value",
    "irr": "Internal rate of return (DCFRR)",
    "mirr": "Modified internal rate of return",
    "roi": "Return on investment",
    "cash_roi": "Cash return on investment",
    "payback": "Payback",
    "break_even_time": "Break-even time",
    "discounted_payback": "Discounted payback",
    "net_return": "Net return",
    "annualized_capital": "Annualized capital",
    "total_annual_cost": "Total annual cost",
    "economic_potential": "Economic potential",
    "unit_cost": "Unit cost",
    "cash_unit_cost": "Cash unit cost",
    "levelized_cost": "Levelized cost",
    "break_even_price": "Break-even price",
    "equivalent_annual_value": "Equivalent yearly value",
}


class Figures:
    def __init__(self, currency: str) -> None:
        self.currency = currency
        self.values: dict[str, float | None] = {}
        self.missing: dict[str, str] = {}
        self.working: dict[str, Step] = {}

    def give(self, name: str, value: float, formula: str, unit: str, rule: str) -> None:
        if not math.isfinite(value):
            self.lack("The figure is too large to be worked out.", name)
            return
        self.values[name] = float(value) + 0.0
        self.working[name] = Step(_LABELS[name], formula, self.values[name], unit, rule)

    def lack(self, reason: str, *names: str) -> None:
        self.values |= dict.fromkeys(names)
        self.missing |= dict.fromkeys(names, reason)


def existing(value: float) -> float | None:
    """A plain float, or None for NaN."""
    return float(value) + 0.0 if math.isfinite(value) else None


def number(value: float) -> str:
    """A figure in a formula, with a true minus sign."""
    return figure(value).replace("-", "−")


def operand(value: float) -> str:
    """A figure that follows an operator."""
    return f"({number(value)})" if value < 0 else number(value)


def sum_of(*terms: float) -> str:
    """'5 + 3 − 2', without the terms that are zero."""
    first, *others = [term for term in terms if term] or [0.0]
    return number(first) + "".join(f" {'−' if term < 0 else '+'} {figure(abs(term))}" for term in others)


def bracketed_sum(*terms: float) -> str:
    return f"({sum_of(*terms)})" if sum(map(bool, terms)) > 1 else sum_of(*terms)


def spread_over(amount: float, rate: float, years: int) -> str:
    """The formula of an amount as an even yearly payment."""
    if not rate:
        return f"{number(amount)} / {years}"
    growth = f"{figure(1 + rate, 10)}^{years}"
    return f"{number(amount)} × {operand(rate)} × {growth} / ({growth} − 1)"


def describe_change(driver: str, change: float) -> str:
    """'+10%', or '1.5 years' for a delay."""
    if driver == "delay":
        return f"{number(change)} {'year' if abs(change) == 1 else 'years'}"
    return f"{'+' if change > 0 else ''}{number(change * 100)}%"
