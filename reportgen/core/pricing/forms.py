"""Evaluate a correlation. Sizes are in its own units."""

import math
from collections.abc import Callable, Sequence

from reportgen.model.catalog import Correlation

Numbers = Sequence[float]
POWER_LAWS = ("power", "scaled")


def _scaled(coefficients: Numbers, sizes: Numbers) -> float:
    cost, *pairs = coefficients
    return cost * math.prod(
        math.pow(size / base, n) for size, base, n in zip(sizes, pairs[::2], pairs[1::2], strict=False)
    )


_FORMS: dict[str, Callable[[Numbers, Numbers], float]] = {
    "power": lambda c, s: c[0] * math.pow(s[0], c[1]),
    "scaled": _scaled,
    "offset-power": lambda c, s: c[0] + c[1] * math.pow(s[0], c[2]),
    "polynomial": lambda c, s: sum(term * s[0] ** power for power, term in enumerate(c)),
    "log-quadratic": lambda c, s: math.pow(10, sum(term * math.log10(s[0]) ** power for power, term in enumerate(c))),
}


def cost_at(correlation: Correlation, sizes: Numbers) -> float:
    return _FORMS[correlation.form](correlation.coefficients, sizes)


def slope_at(correlation: Correlation, size: float) -> float:
    """d ln(cost) / d ln(size)."""
    step = 1e-6
    above, below = (cost_at(correlation, (size * math.exp(side),)) for side in (step, -step))
    return math.log(above / below) / (2 * step)
