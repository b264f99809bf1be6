"""Random changes to a driver."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.driven import driver_key
from reportgen.core.finance.figures import describe_change
from reportgen.model.settings import Distribution

if TYPE_CHECKING:
    from numpy.random import Generator  # most cases draw nothing, and so never load it

Draw = Callable[[int], Array]


def sampler(driver: str, distribution: Distribution, seed: int) -> Draw:
    """Each call gives the next changes. The stream is keyed by the driver's name, so no other driver disturbs it."""
    stream = np.random.default_rng(np.random.SeedSequence(seed % 2**64, spawn_key=tuple(driver_key(driver).encode())))
    shape, parameters = distribution.shape, distribution.parameters
    if parameters[-1] == (0 if shape in ("normal", "lognormal") else parameters[0]):
        return lambda count: np.full(count, float(parameters[0]))
    if shape == "lognormal" and driver == "delay" and parameters[0] > 0:
        return lambda count: _positive_lognormal(stream, count, *parameters)
    return lambda count: _SHAPES[shape](stream, count, *parameters)


def describe_distribution(driver: str, distribution: Distribution) -> str:
    """'triangular: −30%, 0%, +50%', 'normal: mean 0%, standard deviation 10%'."""
    values = [describe_change(driver, parameter) for parameter in distribution.parameters]
    if distribution.shape in ("normal", "lognormal"):
        return f"{distribution.shape}: mean {values[0]}, standard deviation {values[1].removeprefix('+')}"
    return f"{'PERT' if distribution.shape == 'pert' else distribution.shape}: {', '.join(values)}"


def _pert(stream: "Generator", count: int, low: float, mode: float, high: float) -> Array:
    width = high - low
    return low + width * stream.beta(1 + 4 * (mode - low) / width, 1 + 4 * (high - mode) / width, count)


def _positive_lognormal(stream: "Generator", count: int, mean: float, deviation: float) -> Array:
    """By the mean and standard deviation of the values themselves, not of their logarithms."""
    variance = math.log1p((deviation / mean) ** 2)
    return stream.lognormal(math.log(mean) - variance / 2, math.sqrt(variance), count)


_SHAPES: dict[str, Callable[..., Array]] = {
    "triangular": lambda stream, count, low, mode, high: stream.triangular(low, mode, high, count),
    "pert": _pert,
    "uniform": lambda stream, count, low, high: stream.uniform(low, high, count),
    "normal": lambda stream, count, mean, deviation: stream.normal(mean, deviation, count),
    "lognormal": lambda stream, count, mean, deviation: _positive_lognormal(stream, count, 1 + mean, deviation) - 1,
}
