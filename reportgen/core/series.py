"""Look up one series of index values at any date."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from reportgen.model.indexes import IndexValue, Period, index_title
from reportgen.model.working import figure

_WEAKEST_FIRST = ("estimate", "preliminary", "final")


@dataclass(frozen=True, slots=True)
class Level:
    """The value of an index at one date, and how it was come by."""

    value: float
    status: str
    source: str = ""
    remark: str = ""  # a sentence for the reader, where the value is not simply the series' own


class Series:
    def __init__(self, values: Sequence[IndexValue]) -> None:
        self.name = values[0].index
        self.title = index_title(self.name)
        self.first, self.latest = values[0], values[-1]
        self._by_period = {value.period: value for value in values}
        self._months: dict[int, list[IndexValue]] = defaultdict(list)
        for value in values:
            if value.period.month:
                self._months[value.period.year].append(value)

    @property
    def years(self) -> list[int]:
        return sorted({period.year for period in self._by_period})

    def ends_before(self, period: Period) -> bool:
        return Period(period.year, period.month or 1).end > self.latest.period.end

    def starts_after(self, period: Period) -> bool:
        return period.year < self.first.period.year

    def at(self, period: Period) -> Level | None:
        """A missing month takes its year's value, and a year without one the mean of its months."""
        if self.ends_before(period):
            return None
        if found := self._by_period.get(period) or self._by_period.get(Period(period.year)):
            return Level(found.value, found.status, found.source)
        months = self._months.get(period.year)
        if not months:
            return None
        status = min((month.status for month in months), key=_WEAKEST_FIRST.index)
        mean = fmean(month.value for month in months)
        source = f"Mean of the monthly values of {period.year}"
        remark = (
            f"The {self.title} for {period.label}, {figure(mean)}, rests on {len(months)} of that year's 12 months."
        )
        return Level(mean, status, source, remark if len(months) < 12 else "")

    def bridged(self, period: Period, bridge: "Series") -> Level | None:
        """A year that this series lacks, carried from its nearest year by the movement of another."""
        target = bridge.at(period)
        for year in sorted(self.years, key=lambda year: abs(year - period.year)):
            own, other = self.at(Period(year)), bridge.at(Period(year))
            if target and own and other:
                value = own.value * target.value / other.value
                working = f"{figure(own.value)} × {figure(target.value)} / {figure(other.value)} = {figure(value)}"
                source = f"Bridged from {year} by the {bridge.title}: {working}"
                remark = f"The {self.title} has no value for {period.label}. {source}."
                return Level(value, "estimate", source, remark)
        return None

    def projected(self, period: Period, count: int) -> Level | None:
        """A least-squares line through the last `count` whole years."""
        whole = [year for year in self.years if Period(year) in self._by_period or len(self._months[year]) == 12]
        levels = {year: level.value for year in whole[-count:] if (level := self.at(Period(year)))}
        if len(levels) < 2:
            return None
        from scipy.stats import linregress

        line = linregress(list(levels), list(levels.values()))
        when = period.year + ((period.month - 6.5) / 12 if period.month else 0)  # a year's value stands at mid-year
        points = ", ".join(f"{year}: {figure(value)}" for year, value in levels.items())
        value = float(line.intercept + line.slope * when)
        slope = f"{figure(line.slope)} a year, with a standard error of {figure(line.stderr, 2)}"
        return Level(value, "projection", f"Least-squares line through {points}; {slope}") if value > 0 else None
