"""Accounts that are rates on one another, solved together, so that a share of a total that contains it is exact."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from reportgen.core.driven import Driven


@dataclass(eq=False)
class Account:
    """Its amount is `given` plus a multiple of each account in `terms`."""

    name: str
    label: str
    given: Driven = field(default_factory=Driven)
    terms: list[tuple[float, "Account"]] = field(default_factory=list)


class CircularError(ValueError):
    """Some accounts take 100% or more of a total that contains them."""

    def __init__(self, accounts: Sequence[Account]) -> None:
        super().__init__(", ".join(account.name for account in accounts))
        self.accounts = accounts


class Solution:
    def __init__(self, accounts: Sequence[Account], held: Mapping[Account, Driven] | None = None) -> None:
        """Solve the accounts. Those in `held` take that amount in place of their own rule."""
        held = held or {}
        self._position = {account: position for position, account in enumerate(accounts)}
        self._given = [held.get(account, account.given) for account in accounts]
        rates = np.zeros((len(accounts), len(accounts)))
        for account in accounts:
            for rate, base in () if account in held else account.terms:
                rates[self._position[account], self._position[base]] += rate
        if not held and np.abs(np.linalg.eigvals(rates)).max() > 1 - 1e-9:
            raise CircularError([accounts[position] for position in _on_a_cycle(rates)])
        self._weights = np.linalg.inv(np.identity(len(accounts)) - rates)
        self._weights[np.abs(self._weights) < 1e-13] = 0  # rounding noise would give an empty line an amount

    def amount(self, account: Account) -> Driven:
        weights = self._weights[self._position[account]]
        return Driven.total(self._given[source] * float(weights[source]) for source in weights.nonzero()[0])

    def values(self, main_price: float) -> dict[Account, float]:
        """Every account with no driver moved."""
        solved = self._weights @ np.array([given.value(main_price) for given in self._given])
        return dict(zip(self._position, solved.tolist(), strict=True))


def _on_a_cycle(rates: np.ndarray) -> list[int]:
    reaches = rates != 0
    for _ in range(len(rates).bit_length()):
        reaches |= reaches @ reaches
    return [int(position) for position in reaches.diagonal().nonzero()[0]]
