"""The US Bureau of Labor Statistics' time series service. Its failures come with HTTP 200."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from reportgen.indexes.replies import FeedError, Observation, Reply, make_reply, refuse_web_page
from reportgen.model.indexes import Period
from reportgen.model.names import name_key

KEY_VARIABLE = "BLS_API_KEY"
OPEN_ADDRESS = "https://api.bls.gov/publicAPI/v1/timeseries/data/"
KEYED_ADDRESS = "https://api.bls.gov/publicAPI/v2/timeseries/data/"

_MISSING = ("-", "")
_SHAPE = "The reply is not in the form that BLS documents."
_SHAPE_FAULTS = (ValueError, LookupError, TypeError, AttributeError, RecursionError)


@dataclass(frozen=True)
class Query:
    address: str
    series: tuple[str, ...]
    body: dict[str, Any] = field(repr=False)


def queries(series: Sequence[str], url: str | None, key: str, year: int) -> Iterator[Query]:
    """As few as the limits allow. The key goes to BLS's own address and to no other."""
    is_keyed = bool(key) and url in (None, KEYED_ADDRESS)
    most, years = (50, 20) if is_keyed else (25, 10)  # a longer span would lose the newest years
    for start in range(0, len(series), most):
        names = tuple(series[start : start + most])
        body = {"seriesid": [name.upper() for name in names], "startyear": str(year - years + 1), "endyear": str(year)}
        if is_keyed:
            yield Query(KEYED_ADDRESS, names, body | {"registrationkey": key})
        else:
            yield Query(url or OPEN_ADDRESS, names, body)


class Answer:
    """The reply to one query, which may hold several series."""

    def __init__(self, body: bytes, key: str) -> None:
        refuse_web_page(body)
        try:
            answer = json.loads(body)
            messages = answer.get("message") or []
            self._messages = [
                _redact(str(text), key) for text in (messages if isinstance(messages, list) else [messages])
            ]
            if answer["status"] != "REQUEST_SUCCEEDED":
                raise self._refusal()
            results = answer.get("Results") or []
            groups = results if isinstance(results, list) else [results]
            self._data = {name_key(one["seriesID"]): one["data"] for group in groups for one in group.get("series", [])}
        except _SHAPE_FAULTS:
            raise FeedError(_SHAPE) from None

    def reply(self, series: str) -> Reply:
        try:
            observations = [found for entry in self._data.get(name_key(series), ()) if (found := _observation(entry))]
        except _SHAPE_FAULTS:
            raise FeedError(_SHAPE) from None
        reasons = [text for text in self._messages if series.upper() in text.upper()]
        if not observations and reasons:
            hint = "Check the series' name; series do get discontinued."
            raise FeedError(f"BLS sent no values, and says: “{reasons[0]}”.", hint)
        return make_reply(f"BLS series {series}", observations)

    def _refusal(self) -> FeedError:
        reason = " ".join(self._messages[:2]).rstrip(".")
        if "threshold" in reason:
            hint = f"Try again tomorrow. A free key in {KEY_VARIABLE} raises the daily limit."
        else:
            hint = f"Check {KEY_VARIABLE}, or unset it." if "key" in reason else "Try again later."
        return FeedError(f"BLS refused the request: “{reason}”." if reason else "BLS refused the request.", hint)


def _observation(entry: dict[str, Any]) -> Observation | None:
    """None for a missing value, and for a period that is neither a month nor a year."""
    value, period, year = str(entry["value"]).strip(), entry["period"], int(entry["year"])
    if value in _MISSING or not re.fullmatch("M(0[1-9]|1[0-3])|A01", period):
        return None
    if not 1900 <= year <= 2200:
        raise ValueError(year)
    month = None if period in ("M13", "A01") else int(period[1:])
    codes = [code for note in entry.get("footnotes") or () if note for code in str(note.get("code")).split(",")]
    return Observation(Period(year, month), float(value), "preliminary" if "P" in codes else "final")


def _redact(text: str, key: str) -> str:
    """The message on a bad key repeats it."""
    text = re.sub(re.escape(key), "(hidden)", text, flags=re.IGNORECASE) if key else text
    text = re.sub(r"(?i)(?<=key:)\s*\S+|\b[0-9a-f]{32}\b", "(hidden)", text)
    return "".join(letter for letter in " ".join(text.split()) if letter.isprintable())[:300]
