"""Bring money of any date and currency to the case's own."""

from dataclasses import replace

from reportgen.core.series import Level, Series
from reportgen.model.case import Case
from reportgen.model.catalog import Correlation, CostDate
from reportgen.model.costs import Escalation
from reportgen.model.diagnostics import Log, Place
from reportgen.model.indexes import STALE_AFTER_MONTHS, Period, index_title
from reportgen.model.names import name_key, suggest
from reportgen.model.working import Step, figure

BRIDGE = "cepci"  # the one series that has every year
_UNKNOWN = Level(1.0, "unknown")  # stands in after an error, so that the other faults are found too


class Escalator:
    def __init__(self, case: Case, log: Log) -> None:
        self._case, self._settings, self._log = case, case.settings.escalation, log
        self._series: dict[str, Series | None] = {}
        self._updates: dict[tuple[object, ...], Step] = {}
        self._used = False
        self._now = self._estimate_date()

    @property
    def escalation(self) -> Escalation:
        """The index value of the estimate. Read it after pricing, which tells whether it was used."""
        return replace(self._now, used=self._used)

    def update(self, correlation: Correlation) -> Step:
        """The factor from a correlation's base date to the estimate date."""
        key = (correlation.method, correlation.date.period, *correlation.date.indexes.items())
        if key not in self._updates:
            self._updates[key] = self._update(correlation)
        return self._updates[key]

    def since(self, period: Period, place: Place) -> Step:
        """The factor for a known cost of some date."""
        series = self._find(self._now.index)
        if series and series.ends_before(period):
            if self._now.status != "projection":
                return self._as_it_is("cost", period, series, place)
            then = series.projected(period, self._settings.projection_years) or _UNKNOWN
        else:
            then = self._level(self._now.index, period, place)
        self._use()
        return self._ratio(self._now, then, period)

    def price_since(self, period: Period, index: str, place: Place) -> Step:
        """The factor for a price of some date, by an index of its own."""
        if name_key(index) == name_key(self._now.index):
            return self.since(period, place)
        series = self._require(index, place)
        if series is None:
            return Step("Escalation", "", 1.0)
        if series.ends_before(period):
            return self._as_it_is("price", period, series, place)
        now = self._at_estimate_date(series, place)
        self._remark_on(now)
        then = self._outside(series, period, place) if series.starts_after(period) else None
        return self._ratio(now, then or self._level(index, period, place), period)

    def exchange(self, currency: str, place: Place) -> Step | None:
        """The exchange rate into the case's currency, or None for that currency itself."""
        settings = self._case.settings
        if currency == settings.currency:
            return None
        rate = settings.exchange_rates.get(currency)
        if rate is None:
            self._log.error(
                "missing-exchange-rate",
                f"This is priced in {currency}, and the case, which is in {settings.currency}, has no rate for it.",
                place,
                f"Under [exchange_rates] in case.toml, write {currency} = the {settings.currency} that one buys.",
            )
        return Step("Exchange rate", "", rate or 1.0, f"{settings.currency}/{currency}", "Given")

    def _estimate_date(self) -> Escalation:
        settings, place_of = self._settings, self._case.settings.place_of
        if settings.factor is not None:
            return self._implied_by(settings.factor)
        series = self._require(settings.index, place_of("escalation.index"))
        index = series.name if series else settings.index
        if settings.value is not None or series is None:
            return Escalation(index, settings.date, settings.value or 1.0, "pinned", "Given")
        return self._at_estimate_date(series, place_of("escalation.date"))

    def _implied_by(self, factor: float) -> Escalation:
        method = self._case.settings.method
        own = (found.date for found in self._case.catalog.correlations if found.method == method)
        base = next((date.indexes[BRIDGE] for date in own if BRIDGE in date.indexes), None)
        if base is None:
            self._log.error(
                "conflicting-settings",
                f"An update factor starts from a method's base date, and '{method}' has none.",
                self._case.settings.place_of("escalation.factor"),
                "Pin the index with `value` or `date` instead.",
            )
        source = f"Implied by the update factor: {figure(factor)} × {figure(base or 1.0)}"
        return Escalation(BRIDGE, self._settings.date, factor * (base or 1.0), "pinned", source, factor)

    def _at_estimate_date(self, series: Series, place: Place) -> Escalation:
        period = self._settings.date or series.latest.period
        if self._settings.projection and series.ends_before(period):
            level = series.projected(period, self._settings.projection_years) or self._outside(series, period, place)
        elif series.ends_before(period) or series.starts_after(period):
            level = self._outside(series, period, place)
        else:
            level = self._level(series.name, period, place)
        return Escalation(series.name, period, level.value, level.status, level.source)

    def _update(self, correlation: Correlation) -> Step:
        self._use()
        if self._now.factor is not None and correlation.method == self._case.settings.method:
            return Step("Update factor", "", self._now.factor, source="Given")
        return self._ratio(self._now, self._base_level(correlation.date), correlation.date.period)

    def _base_level(self, date: CostDate) -> Level:
        if stated := date.indexes.get(self._now.index):
            return Level(stated, "final")
        period = Period(date.period.year) if date.indexes else date.period
        series = self._find(self._now.index)
        if series and not date.indexes and series.ends_before(period):  # the user's own, newer than the index
            self._as_it_is("correlation", period, series, Place("correlations.csv"))
            return Level(self._now.value or 1.0, "final")
        return self._level(self._now.index, period, self._case.settings.place_of("escalation.index"))

    def _level(self, index: str, period: Period, place: Place) -> Level:
        series, bridge = self._find(index), self._find(BRIDGE)
        if series is None:
            return _UNKNOWN
        level = series.at(period) or (series.bridged(period, bridge) if bridge else None)
        if level is None:
            return self._outside(series, period, place)
        if level.remark:
            self._log.note("index-gap", level.remark, self._case.settings.place_of("escalation.index"))
        return level

    def _outside(self, series: Series, period: Period, place: Place) -> Level:
        span = f"{series.first.period.label} to {series.latest.period.label}"
        hint = f"Choose another date, or add the value with `reportgen index add {series.name} {period} VALUE`."
        if series.ends_before(period) and not self._settings.projection:
            hint += ' To extend the trend instead, set projection = "linear" under [escalation].'
        message = f"The {series.title} has no value for {period.label}; it runs from {span}."
        self._log.error("date-outside-index", message, place, hint)
        return _UNKNOWN

    def _as_it_is(self, what: str, period: Period, series: Series, place: Place) -> Step:
        reason = f"dated {period.label}, after the {series.title} ends in {series.latest.period.label}"
        self._log.note("newer-than-index", f"This {what} is {reason}, so it is taken as it is.", place)
        return Step("Escalation", "", 1.0, source=f"None: {reason}")

    def _ratio(self, now: Escalation, then: Level, period: Period) -> Step:
        value = now.value or 1.0
        when = now.period.label if now.period else "the pinned value"
        label = f" ({now.status})" if now.status in ("estimate", "projection") else ""
        source = f"{index_title(now.index)}, {when}{label} over {period.label}"
        return Step("Escalation", f"{figure(value)} / {figure(then.value)}", value / then.value, source=source)

    def _use(self) -> None:
        if not self._used:
            self._used = True
            self._remark_on(self._now)

    def _remark_on(self, now: Escalation) -> None:
        """Say what is weak about an index value that a figure rests on."""
        if now.period is None or now.status in ("pinned", _UNKNOWN.status):
            return
        place, today = self._case.settings.place_of("escalation.date"), self._case.today
        name = f"{index_title(now.index)} for {now.period.label}"
        if now.status in ("estimate", "projection"):
            kind = "an estimate" if now.status == "estimate" else "a projection"
            message = f"The {name}, {figure(now.value or 0, 4)}, is {kind} and not a published value."
            self._log.note("estimated-index", f"{message} {now.source.rstrip('.')}." if now.source else message, place)
        age = Period(today.year, today.month).end - now.period.end
        if self._settings.date is None and age > STALE_AFTER_MONTHS:
            hint = "Add a newer one with `reportgen index add`, or carry it forward with `reportgen index update`."
            self._log.warn("old-index", f"The latest index value, the {name}, is {age} months old.", place, hint)

    def _find(self, index: str) -> Series | None:
        if index not in self._series:
            values = self._case.indexes.values(index)
            self._series[index] = Series(values) if values else None
        return self._series[index]

    def _require(self, index: str, place: Place) -> Series | None:
        series = self._find(index)
        if series is None:
            hint = suggest(index, self._case.indexes.series, "Add its values with `reportgen index add` or a feed.")
            self._log.error("unknown-index", f"There is no cost index named '{index}'.", place, hint)
        return series
