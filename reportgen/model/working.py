"""Each number carries its working, made where it is computed."""

import math
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Step:
    """One line of a trace. A checker can key `formula` into a calculator and get `value`."""

    label: str
    formula: str  # with its numbers, such as "47 × 514,814^0.61"; empty for a value that is given or looked up
    value: float | None
    unit: str = ""
    source: str = ""  # the table, rule or input behind it


def figure(value: float, digits: int = 6) -> str:
    """A number as it stands in a formula: six significant figures, and never fewer than its whole part."""
    if value == 0 or not math.isfinite(value):
        return f"{value + 0:g}"
    if not 1e-4 <= abs(value) < 1e15:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def percentage(rate: float) -> str:
    """A rate as it stands in a formula."""
    return f"{figure(rate * 100)}%"
