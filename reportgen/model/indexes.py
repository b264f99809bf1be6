"""Cost indexes: periods, values and the book that holds every series of a project."""

import calendar
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal

from reportgen.model.names import name_key

STALE_AFTER_MONTHS = 18
# The terms of use ask for this, and the retrieval date, beside any value whose `source` names BLS.
BLS_NOTICE = (
    "BLS.gov cannot vouch for the data or analyses derived from these data "
    "after the data have been retrieved from BLS.gov."
)

Status = Literal["final", "preliminary", "estimate"]
Origin = Literal["bundled", "user", "fetched", "proxy"]


@dataclass(frozen=True, slots=True)
class Period:
    """A year, or one month of it."""

    year: int
    month: int | None = None

    @property
    def start(self) -> int:
        """The first month of the period, counted from year 0."""
        return self.year * 12 + (self.month or 1)

    @property
    def end(self) -> int:
        """The last month of the period, counted from year 0."""
        return self.year * 12 + (self.month or 12)

    @property
    def order(self) -> tuple[int, bool]:
        """Sorts by the end of the period; a month wins a tie with its year."""
        return self.end, self.month is not None

    @property
    def label(self) -> str:
        return f"{calendar.month_name[self.month]} {self.year}" if self.month else str(self.year)

    def __str__(self) -> str:
        return f"{self.year}-{self.month:02}" if self.month else str(self.year)


@dataclass(frozen=True, slots=True)
class IndexValue:
    index: str
    period: Period
    value: float
    status: Status = "final"
    source: str = ""  # for a proxy's value, the working
    origin: Origin = "bundled"
    retrieved: date | None = None  # for a proxy's value, that of its newest input
    from_user: bool = False  # a proxy's value from which one of the user's own can be read back


@dataclass(frozen=True)
class IndexBook:
    """Every series, with the user's values already winning over the rest and the proxies carried forward."""

    series: Mapping[str, tuple[IndexValue, ...]] = field(default_factory=dict)  # each in `Period.order`

    def values(self, index: str) -> tuple[IndexValue, ...]:
        key = name_key(index)
        return next((values for name, values in self.series.items() if name_key(name) == key), ())

    def before_latest(self, index: str) -> "IndexBook":
        """The book as it stood before the newest value of one series."""
        key = name_key(index)
        series = {name: values[:-1] if name_key(name) == key else values for name, values in self.series.items()}
        return replace(self, series=series)


INDEX_TITLES = {
    "cepci": "CEPCI",
    "cepci_equipment": "CE equipment index",
    "marshall_swift": "Marshall & Swift index",
    "marshall_swift_process": "Marshall & Swift process-industry index",
    "nelson_farrar": "Nelson-Farrar index",
}


def index_title(index: str) -> str:
    return INDEX_TITLES.get(index, index)
