"""The kinds of value that a setting takes. Each reader refuses in an engineer's words."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import core_schema

from reportgen.inputs.faults import UnitError
from reportgen.inputs.periods import read_period
from reportgen.inputs.units import read_measure
from reportgen.model.indexes import Period
from reportgen.model.measures import Measure
from reportgen.model.names import name_key, suggest

LARGEST = 1e18  # beyond any sum of money, and far from overflow
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
RATE_SCHEMA = {"type": ["number", "string"]}


class Refusal(ValueError):
    """A value that cannot be taken. `code` names the diagnostic."""

    def __init__(self, message: str, hint: str, code: str = "bad-value") -> None:
        super().__init__(message)
        self.hint = hint
        self.code = code


@dataclass(frozen=True, eq=False)
class Reads:
    """Tells pydantic how to read a value, and editors what to offer for it."""

    read: Callable[..., Any]
    schema: Mapping[str, Any]
    with_currency: bool = False  # `read` takes the file's currency too

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        if self.with_currency:
            return core_schema.with_info_plain_validator_function(lambda value, info: self.read(value, info.context))
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return dict(self.schema)


@dataclass(frozen=True)
class Bounds:
    low: float = -LARGEST
    high: float = LARGEST
    above: bool = False  # `low` itself is refused
    below: bool = False

    def check(self, number: float, show: Callable[[float], str], hint: str) -> float:
        if number < self.low or (self.above and number == self.low):
            limit = f"{'above' if self.above else 'at least'} {show(self.low)}"
        elif number > self.high or (self.below and number == self.high):
            limit = f"{'below' if self.below else 'at most'} {show(self.high)}"
        else:
            return number
        raise Refusal(f"The value is {show(number)}, and it must be {limit}.", hint, "out-of-range")


def shown(value: Any) -> str:
    """A value as the file has it, for a message."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a table"
    if isinstance(value, int) and abs(value) > LARGEST:
        return "a number so large"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    text = text if len(text) <= 60 else f"{text[:60]}…"
    return f'"{text}"' if isinstance(value, str) else text


def wrong_kind(value: Any, wanted: str, hint: str) -> Refusal:
    return Refusal(f"The value must be {wanted}, not {shown(value)}.", hint)


def plain(number: float) -> str:
    return f"{number:,.10g}"


def percent(rate: float) -> str:
    return f"{rate * 100:,.8g}%"


def read_number(value: Any, bounds: Bounds = Bounds(), hint: str = "Check the figure.") -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise wrong_kind(value, "a number", "Write it without quotes, commas or units, such as 250_000 or 1.15.")
    if abs(value) > LARGEST or math.isnan(value):
        raise wrong_kind(value, "an ordinary, finite number", "Write a figure such as 250_000 or 1.15.")
    return bounds.check(float(value), plain, hint)


def read_rate(value: Any, bounds: Bounds = Bounds(), hint: str = "Check the figure.") -> float:
    """From "15%" or 0.15."""
    if isinstance(value, str):
        text = re.sub(r"(?<=\d),(?=\d\d?\s*%)", ".", value.strip().replace("−", "-").replace("–", "-"))
        if match := re.fullmatch(rf"({NUMBER})\s*%", text):
            return bounds.check(read_number(float(match[1])) / 100, percent, hint)
        value = float(text) if re.fullmatch(NUMBER, text) else value
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise wrong_kind(value, "a rate", 'Write it as "15%" or 0.15.')
    rate = read_number(value)
    if abs(rate) > 1:
        advice = f'Write it with its sign and in quotes, as "{rate:g}%".'
        raise Refusal(f"A bare {plain(rate)} would be a rate of {percent(rate)}.", advice, "bare-rate")
    return bounds.check(rate, percent, hint)


def read_text(value: Any) -> str:
    if not isinstance(value, str):
        raise wrong_kind(value, "text", "Put it in quotes.")
    if not value.strip():
        raise Refusal("The text is empty.", "Fill it in, or remove the key.")
    return value.strip()


def read_flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise wrong_kind(value, "true or false", "Write true or false, without quotes.")
    return value


def read_choice(value: Any, options: tuple[str, ...]) -> str:
    choices = f"The choices are {', '.join(options)}."
    if not isinstance(value, str):
        raise wrong_kind(value, "a name in quotes", choices)
    for option in options:
        if name_key(option) == name_key(value):
            return option
    hint = f"{suggest(value, options, '')} {choices}".strip()
    raise Refusal(f"There is no choice called {shown(value)}.", hint)


def read_currency(value: Any) -> str:
    if not isinstance(value, str) or not re.fullmatch("[A-Za-z]{3}", value.strip()):
        raise wrong_kind(value, "a currency's three-letter code", 'Write it like "USD", "EUR" or "GBP".')
    return value.strip().upper()


def read_date(value: Any) -> Period:
    if isinstance(value, date):
        return Period(value.year, value.month)
    try:
        if isinstance(value, str) or type(value) is int:
            return read_period(str(value))
    except ValueError:
        pass
    raise wrong_kind(value, "a year or a month", 'Write it like 2023 or "2024-06".')


def read_day(value: Any) -> date | str:
    """A date, or text that stands as typed."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    text = read_text(str(value) if type(value) is int else value)
    try:
        return date.fromisoformat(text) if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else text
    except ValueError:
        raise Refusal(f"There is no such day as {text}.", "Write it as year-month-day.") from None


def number(bounds: Bounds = Bounds(), hint: str = "Check the figure.") -> Reads:
    return Reads(lambda value: read_number(value, bounds, hint), {"type": "number"})


def rate(bounds: Bounds = Bounds(), hint: str = "Check the figure.") -> Reads:
    return Reads(lambda value: read_rate(value, bounds, hint), RATE_SCHEMA)


def whole(low: int, high: int, hint: str = "Check the figure.") -> Reads:
    def read(value: Any) -> int:
        figure = read_number(value, Bounds(low, high), hint)
        if not figure.is_integer():
            raise wrong_kind(value, "a whole number", "Round it up or down.")
        return int(value)

    return Reads(read, {"type": "integer", "minimum": low, "maximum": high})


def choice(*options: str) -> Reads:
    return Reads(lambda value: read_choice(value, options), {"enum": list(options)})


def measure(si_unit: str, example: str, *, difference: bool = False) -> Reads:
    def read(value: Any) -> Measure:
        if not isinstance(value, str):
            hint = f'Write it in quotes, like "{example}".'
            raise Refusal(f"The value must be a number with its unit, not {shown(value)}.", hint, "wrong-unit")
        try:
            quantity = read_measure(value, si_unit, difference=difference)
        except UnitError as error:
            raise Refusal(str(error), error.hint or f'Write it like "{example}".', "wrong-unit") from None
        if quantity.value < 0 or (quantity.value == 0 and not difference):
            raise Refusal(f"{shown(value)} is less than is possible.", "Check its sign and unit.", "out-of-range")
        return quantity

    return Reads(read, {"type": "string", "examples": [example]})


TEXT = Reads(read_text, {"type": "string"})
FLAG = Reads(read_flag, {"type": "boolean"})
DATE = Reads(read_date, {"type": ["integer", "string"]})
NOT_NEGATIVE = Bounds(0)
POSITIVE = Bounds(0, above=True)
SHARE = Bounds(0, 1)
