"""What differs from year to year: the ramp, events and forecasts."""

from collections.abc import Sequence

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.model.settings import Event, Settings


def event_years(event: Event, life: int) -> list[int]:
    """A recurring event never falls in the last year, when it would buy nothing."""
    if event.every:
        return list(range(event.every if event.year is None else event.year, life, event.every))
    return [event.year] if event.year is not None and event.year <= life else []


def mean_event_cost(events: Sequence[Event], life: int) -> float:
    """A year, in money of the estimate date."""
    return sum(event.cost * len(event_years(event, life)) for event in events) / life


def yearly_multipliers(settings: Settings) -> dict[str, Array]:
    """By driver, its level in years 1 to the life, as (1, years). Output takes the ramp and the events too."""
    life = settings.economics.life
    levels = {
        driver: 1 + _by_year(changes, changes[-1], life) for driver, changes in settings.forecast.items() if changes
    }
    output = levels.get("output", 1.0) * _by_year(settings.economics.ramp, 1.0, life)
    for event in settings.events:
        if event.output is not None:
            output[0, [year - 1 for year in event_years(event, life) if year > 0]] *= event.output
    if (output != 1).any():
        levels["output"] = output
    return levels


def _by_year(first: Sequence[float], then: float, life: int) -> Array:
    values = np.full((1, life), then, dtype=float)
    values[0, : len(first)] = first[:life]
    return values
