"""The costs of a case as a linear function of its drivers, so that no sample needs the equipment priced again."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from reportgen.model.lines import Depreciation

Array = NDArray[np.float64]
# By driver, 1 + its change. A driver that is left out, or that the case does not have, changes nothing.
Multipliers = Mapping[str, Array]


@dataclass(frozen=True)
class CapitalAmounts:
    """Each array broadcasts to (samples, 1), in money of the estimate date."""

    fixed: Array
    working: Array
    land: float
    own_schedules: tuple[tuple[Depreciation, Array], ...]  # the parts of `fixed` with a schedule of their own


@dataclass(frozen=True)
class YearlyAmounts:
    """Each array broadcasts to (samples, operating years), in money of the estimate date."""

    cost: Array
    main_sales: Array  # of the main product; or the plain `revenue`, where the case lists no product
    other_sales: Array
    output: Array  # of the main product, in its unit


class CostModel(Protocol):
    drivers: Mapping[str, str]  # those that move this case, with their labels; price drivers are "price.NAME"

    def capital(self, design: Multipliers, main_price: Array | None = None) -> CapitalAmounts: ...

    def yearly(self, design: Multipliers, by_year: Multipliers, main_price: Array | None = None) -> YearlyAmounts: ...

    def yearly_lines(self, by_year: Multipliers) -> dict[str, Array]: ...
