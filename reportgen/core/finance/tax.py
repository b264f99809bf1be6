"""Tax on each year's profit, and what becomes of a loss."""

from collections.abc import Callable

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.model.settings import TaxLosses


def _carried_forward(profit: Array) -> Array:
    taxed = np.empty_like(profit, order="F")
    loss = np.zeros(len(profit))
    for year in range(profit.shape[1]):
        left = profit[:, year] - loss
        np.maximum(left, 0, out=taxed[:, year])
        loss = taxed[:, year] - left
    return taxed


_TAXED: dict[TaxLosses, Callable[[Array], Array]] = {
    "credit": lambda profit: profit,
    "lost": lambda profit: np.maximum(profit, 0),
    "carry-forward": _carried_forward,
}


def tax_on(taxable_profit: Array, rate: float, losses: TaxLosses) -> Array:
    return rate * _TAXED[losses](taxable_profit)


def usual_tax_losses(*, has_baseline: bool, sells: bool) -> TaxLosses:
    """A project inside a going business sets its losses against that business's profit; a new plant cannot."""
    return "credit" if has_baseline or not sells else "carry-forward"
