"""Drivers, and the changes that a forecast, a sensitivity, a scenario or a distribution makes to them."""

import re
from collections.abc import Callable
from typing import Any, cast

from reportgen.inputs.settings.values import (
    NUMBER,
    Bounds,
    Refusal,
    read_number,
    read_rate,
    shown,
    wrong_kind,
)
from reportgen.model.names import name_key, suggest
from reportgen.model.settings import DRIVERS, PRICE_DRIVER, Distribution, Shape

# Each shape, and the figures that it takes
SHAPES = {
    "triangular": ("low", "most likely", "high"),
    "pert": ("low", "most likely", "high"),
    "uniform": ("low", "high"),
    "normal": ("mean", "standard deviation"),
    "lognormal": ("mean", "standard deviation"),
}

_KNOWN = f'The drivers are {", ".join(DRIVERS)} and "price.NAME".'


def read_driver(name: str) -> str:
    """Whether the case has the price that "price.NAME" names is checked once its lists are read."""
    if name.casefold().startswith(PRICE_DRIVER) and name[len(PRICE_DRIVER) :].strip():
        return PRICE_DRIVER + name[len(PRICE_DRIVER) :].strip()
    for driver in DRIVERS:
        if name_key(driver) == name_key(name):
            return driver
    hint = f"{suggest(name, DRIVERS, '')} {_KNOWN}".strip()
    raise Refusal(f"There is no driver called '{name}'.", hint, "unknown-key")


def read_change(value: Any, driver: str) -> float:
    if driver != "delay":
        return read_rate(value, Bounds(-1, 1000), 'A driver is a relative change: "-10%" is a tenth less.')
    if isinstance(value, str):
        match = re.fullmatch(rf"({NUMBER})\s*(?:years?|yr?)", value.strip())
        if not match:
            raise wrong_kind(value, "a number of years", "A delay is in years, such as 1 or 0.5.")
        value = float(match[1])
    return read_number(value, Bounds(-1, 100), "A delay is in years, such as 1 or 0.5.")


def read_forecast(value: Any, driver: str) -> tuple[float, ...]:
    if driver in ("capital", "delay"):
        message = f"A forecast runs over the operating years, and '{driver}' is settled before them."
        raise Refusal(message, "Put it in a scenario instead.")
    if not isinstance(value, list) or not value:
        raise wrong_kind(value, "a list with a change for each year", 'Write it like ["0%", "-2%", "-5%"].')
    return tuple(read_change(change, driver) for change in value)


def read_range(value: Any, driver: str) -> tuple[float, float]:
    example = "[0, 2]" if driver == "delay" else '["-30%", "+50%"]'
    if not isinstance(value, list) or len(value) != 2:
        raise Refusal("A range is a list of two changes, low and high.", f"Write it like {example}.")
    low, high = (read_change(change, driver) for change in value)
    if low > high:
        raise Refusal("The low end of the range is above its high end.", f"Put the lower first: {example}.")
    return low, high


def read_distribution(value: Any, driver: str) -> Distribution:
    example = '{ triangular = ["-30%", "0%", "+50%"] }'
    if not isinstance(value, dict) or len(value) != 1:
        raise Refusal("A distribution names one shape and its figures.", f"Write it like {example}.")
    ((name, figures),) = value.items()
    shape = name_key(name)
    if shape not in SHAPES:
        hint = suggest(name, SHAPES, f"The shapes are {', '.join(SHAPES)}.")
        raise Refusal(f"There is no distribution called {shown(name)}.", hint, "unknown-key")
    order = f"Write {shape} = [{', '.join(SHAPES[shape])}]."
    if not isinstance(figures, list) or len(figures) != len(SHAPES[shape]):
        raise Refusal(f"A {shape} distribution takes a list of {len(SHAPES[shape])} figures.", order)
    parameters = tuple(read_change(figure, driver) for figure in figures)
    if fault := _fault(shape, parameters):
        raise Refusal(fault, order)
    return Distribution(cast(Shape, shape), parameters)


def by_driver(read: Callable[[Any, str], Any]) -> Callable[[tuple[str, Any]], Any]:
    """A reader for a value that comes paired with its key, since `delay` is read differently."""
    return lambda pair: read(pair[1], read_driver(pair[0]))


def _fault(shape: str, parameters: tuple[float, ...]) -> str | None:
    if SHAPES[shape][0] == "low":
        return None if list(parameters) == sorted(parameters) else "The figures are not in rising order."
    mean, deviation = parameters
    if deviation < 0:
        return "The standard deviation is negative."
    return "A lognormal distribution's mean must be above −100%." if shape == "lognormal" and mean <= -1 else None
