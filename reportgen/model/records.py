"""Records as plain data, for JSON and for pandas."""

import dataclasses
import math
from collections.abc import Mapping
from datetime import date
from enum import Enum
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from reportgen.model.indexes import Period

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
UNLISTED = {"listed": False}  # field metadata: for the report's use, and left out of JSON and DataFrames

Row = TypeVar("Row")


class Table(tuple[Row, ...]):
    """The rows of one result table."""

    __slots__ = ()

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame([as_plain(row) for row in self])


def as_plain(value: Any) -> Any:
    """Dicts, lists, text and finite numbers only. A figure that does not exist is None."""
    if isinstance(value, Enum):
        return value.value
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return float(value) + 0.0 if math.isfinite(value) else None  # adding 0.0 clears a negative zero
    if isinstance(value, Period | date):
        return str(value)
    if dataclasses.is_dataclass(value):
        record: type = type(value)
        return {name: as_plain(getattr(value, name)) for name in _listed_fields(record)}
    if isinstance(value, Mapping):
        return {str(key): as_plain(entry) for key, entry in value.items()}
    return [as_plain(entry) for entry in value]


@cache
def _listed_fields(record: Any) -> tuple[str, ...]:
    return tuple(field.name for field in dataclasses.fields(record) if field.metadata.get("listed", True))
