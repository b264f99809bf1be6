"""What every provider's reply is read into."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from reportgen.model.indexes import Period, Status


class FeedError(Exception):
    """A reply that cannot be used. The message is a sentence that holds no key and no address."""

    def __init__(self, message: str, hint: str = "Try again later.") -> None:
        super().__init__(message)
        self.hint = hint


class Observation(NamedTuple):
    period: Period
    value: float
    status: Status | None = None  # None: the provider does not say


class Reply(NamedTuple):
    source: str
    observations: tuple[Observation, ...]  # oldest first


def make_reply(source: str, observations: Iterable[Observation]) -> Reply:
    by_period: dict[Period, Observation] = {}
    for observation in observations:
        label = observation.period.label
        if not math.isfinite(observation.value) or observation.value <= 0:
            raise FeedError(f"The reply's value for {label} is {observation.value:g}, which no index can be.")
        if by_period.setdefault(observation.period, observation).value != observation.value:
            raise FeedError(f"The reply has two values for {label}.", "A feed holds one value a month or a year.")
    if not by_period:
        raise FeedError("The reply holds no values.", "Check the series' name; series do get discontinued.")
    return Reply(source, tuple(sorted(by_period.values(), key=lambda observation: observation.period.order)))


def refuse_web_page(body: bytes) -> None:
    if body.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        hint = "Try again later. If it persists, check the series' name and the feed's url."
        raise FeedError("The server answered with a web page, not with data.", hint)
