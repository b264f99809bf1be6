"""Interest on a loan and its repayment."""

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.finance.discounting import capital_recovery_factor
from reportgen.model.settings import Loan


def loan_flows(loan: Loan, investment: Array, life: int) -> tuple[Array, Array]:
    """Interest, and the amount drawn less that repaid, for the years of `investment` and then years 1 to `life`."""
    drawn = loan.share * investment
    balance = np.cumsum(drawn, axis=1)
    owed = _owed_at_start_of_year(loan, life)
    principal, building = balance[:, -1:], investment.shape[1]
    interest, net = (np.empty((len(drawn), building + life), order="F") for _ in range(2))
    interest[:, :building], net[:, :building] = loan.rate * balance, drawn
    interest[:, building:], net[:, building:] = principal * (loan.rate * owed), principal * np.diff(owed, append=0)
    return interest, net


def _owed_at_start_of_year(loan: Loan, life: int) -> Array:
    """As a share of the principal, for years 1 to `life`. What is still owed in the last year is repaid then."""
    owed = np.zeros(life)
    payment = capital_recovery_factor(loan.rate, loan.years)
    for paid in range(min(loan.years, life)):
        owed[paid] = (
            1 if loan.repayment == "bullet" else payment / capital_recovery_factor(loan.rate, loan.years - paid)
        )
    return owed
