"""The basis of estimate: each setting that bears on a case, marked given or default, with the user's notes."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.inputs.settings import wording as say
from reportgen.inputs.settings.given import Given, Key, loose
from reportgen.model.case import Case
from reportgen.model.indexes import index_title
from reportgen.model.lines import Line
from reportgen.model.settings import ACCURACY, Assumption, EscalationSettings

_PLANTS = {"fluid": "Fluids", "solid-fluid": "Solids and fluids", "solid": "Solids"}
_TAX_LOSSES = {"lost": "Lost", "credit": "Credited in the same year", "carry-forward": "Carried forward"}
_BY_PLANT = ("peters", "smith", "towler")
_BY_SITE = (*_BY_PLANT, "guthrie", "brown", "turton")


class _Row(NamedTuple):
    key: str
    label: str
    value: str
    applies: bool = True  # otherwise it shows only with a note
    also: tuple[str, ...] = ()  # other keys that its value tells


def list_assumptions(case: Case, given: Given) -> tuple[Assumption, ...]:
    is_costed = case.settings.economics.cash_flows is None
    costing = (*_escalation(case, given), *_capital(case), *_operating(case), *_utilities(case))
    rows = [
        *_general(case, is_costed),
        *(row._replace(applies=row.applies and is_costed) for row in costing),
        *_discounting(case, is_costed),
        *(row._replace(applies=row.applies and is_costed) for row in _cash_flow(case)),
    ]
    notes: dict[str, list[str]] = {}
    for key, note in given.at("notes").values().items():
        row = _row_for(key, rows)
        if row is None:
            rows.append(row := _other(key, given))
        notes.setdefault(row.key, []).append(note)
    return tuple(
        Assumption(
            row.key,
            row.label,
            row.value,
            any(_find(given, key).entry for key in (row.key, *row.also)),
            "; ".join(notes.get(row.key, ())),
        )
        for row in rows
        if row.applies or row.key in notes
    )


def _split(key: str) -> Key:
    return loose(key.split("."))


def _find(given: Given, key: str) -> Given:
    """By a dotted key, whose last name may hold dots itself."""
    splits = (given.at(*key.split(".", count)) for count in range(key.count(".") + 1))
    return next((node for node in splits if node.entry), Given())


def _row_for(key: str, rows: list[_Row]) -> _Row | None:
    """The row of that key, or of the table that holds it."""
    parts = _split(key)
    keyed = [(_split(own), row) for row in rows for own in (row.key, *row.also)]
    holders = (row for own, row in keyed if own == parts[: len(own)] and len(own) > 1)
    return next((row for own, row in keyed if own == parts), None) or next(holders, None)


def _other(key: str, given: Given) -> _Row:
    """For a note on a whole table, or on a setting that the report shows elsewhere."""
    value = _find(given, key).get()
    label = ": ".join(say.spoken(part) for part in key.split(".") if part != "lines")
    text = value if isinstance(value, str) else f"{value:,}" if type(value) is int else "—"
    return _Row(key, label[:1].upper() + label[1:], text)


def _general(case: Case, is_costed: bool) -> Iterator[_Row]:
    settings = case.settings
    low, high = ACCURACY[settings.estimate_class]
    yield _Row("method", "Costing method", settings.method.capitalize(), is_costed)
    yield _Row(
        "estimate_class",
        "Estimate class",
        f"AACE class {settings.estimate_class}, {say.change(low)} to {say.change(high)}",
    )
    yield _Row("currency", "Currency", settings.currency)
    for code, rate in settings.exchange_rates.items():
        value = f"{say.figure(rate)} {settings.currency} per {code}"
        yield _Row(f"exchange_rates.{code}", f"Exchange rate, {code}", value, is_costed and code != settings.currency)
    yield _Row(
        "baseline", "Compared with", case.baseline.settings.title if case.baseline else "Nothing", bool(case.baseline)
    )
    yield _Row(
        "required", "Required project", "Yes: judged on cost alone" if settings.required else "No", settings.required
    )


def _escalation(case: Case, given: Given) -> Iterator[_Row]:
    settings, escalation = case.settings, case.settings.escalation
    correlated = any(item.cost is None for item in case.equipment)
    indexed = correlated or any(item.cost and item.cost.date for item in case.equipment)
    pinned = escalation.value is not None or escalation.factor is not None
    has_date = (indexed or bool(settings.operating.prices_index)) and bool(escalation.date or not pinned)
    date = escalation.date.label if escalation.date else "—" if pinned else "Latest index value"
    yield _Row("escalation.index", "Cost index", index_title(escalation.index), indexed and escalation.factor is None)
    yield _Row("escalation.date", "Estimate date", date, has_date)
    if escalation.value is not None:
        yield _Row("escalation.value", "Index value, pinned", say.figure(escalation.value), indexed)
    if escalation.factor is not None:
        yield _Row("escalation.factor", "Update factor, pinned", say.figure(escalation.factor), indexed)
    if escalation.projection:
        value = f"Straight line through the last {escalation.projection_years} annual values"
        yield _Row("escalation.projection", "Index projection", value, indexed, ("escalation.projection_years",))
    location = _location(escalation, given)
    yield _Row("escalation.location", "Location", location, correlated, ("escalation.location_factor",))


def _location(escalation: EscalationSettings, given: Given) -> str:
    if escalation.location:
        return f"{escalation.location} (factor {escalation.location_factor:.2f})"
    if given.has("escalation", "location_factor"):
        return f"Factor {say.figure(escalation.location_factor)}"
    return "United States (no location factor)"


def _capital(case: Case) -> Iterator[_Row]:
    settings, capital, currency = case.settings, case.settings.capital, case.settings.currency
    factored = bool(case.equipment) and capital.fixed is None
    method = settings.method
    yield _Row("capital.plant", "Plant handles", _PLANTS[capital.plant], factored and method in _BY_PLANT)
    if capital.solids_share is not None:
        yield _Row("capital.solids_share", "Solids share", say.percent(capital.solids_share), method == "smith")
    yield _Row("capital.site", "Site", capital.site.capitalize(), factored and method in _BY_SITE)
    yield _Row("capital.delivery", "Delivery", f"{say.percent(capital.delivery)} of purchased cost", factored)
    yield _Row("capital.factor", "Lang factor", say.figure(capital.factor or 6.0), factored and method == "lang")
    if capital.fixed is not None:
        yield _Row("capital.fixed", "Known fixed capital", say.money(capital.fixed, currency))
    for line in capital.lines:
        yield _line("capital", line, case)
    working = say.rule(capital.working, currency) if capital.working else "By the method's rule"
    yield _Row("capital.working", "Working capital", working, bool(capital.working) or method != "custom")
    yield _Row("capital.land", "Land", say.money(capital.land, currency) if capital.land else "None")


def _line(table: str, line: Line, case: Case) -> _Row:
    value = say.rule(line.rule, case.settings.currency, " a year" if table == "operating" else "")
    if line.depreciation:
        schedule = say.schedule(line.depreciation, case.settings.economics.life)
        value += "; not depreciated" if schedule == "None" else f"; depreciation: {schedule}"
    kind = "Capital" if table == "capital" else "Operating cost"
    return _Row(f"{table}.lines.{line.name}", f"{kind}: {say.spoken(line.name)}", value)


def _operating(case: Case) -> Iterator[_Row]:
    settings, operating = case.settings, case.settings.operating
    lines_of = (operating.method or settings.method).capitalize()
    revenue = f"{say.money(operating.revenue, settings.currency)} a year"
    yield _Row(
        "operating.hours",
        "Operating time",
        f"{say.figure(operating.hours)} h a year",
        bool(case.utilities or case.streams),
    )
    yield _Row("operating.method", "Operating cost factors", lines_of, operating.method is not None)
    yield _Row("operating.revenue", "Other sales" if case.main_product else "Sales", revenue, bool(operating.revenue))
    for line in operating.lines:
        yield _line("operating", line, case)
    if operating.prices_date:
        yield _Row("operating.prices_date", "Date of prices", operating.prices_date.label)
    if operating.prices_index:
        yield _Row("operating.prices_index", "Prices escalated by", index_title(operating.prices_index))


def _utilities(case: Case) -> Iterator[_Row]:
    settings = case.settings
    unpriced = {_split(row.name) for rows in (case.utilities, case.streams) for row in rows if row.price is None}
    derived = unpriced - {_split(name) for name in settings.prices}
    steam = settings.steam
    uses_mains = bool(steam and derived & {_split(name) for name in steam.mains})
    in_use = unpriced | ({("electricity",)} if derived else set()) | ({("fuel",)} if uses_mains else set())
    for name, price in settings.prices.items():
        yield _Row(f"prices.{name}", f"Price of {name}", say.price(price), _split(name) in in_use)
    if steam:
        mains = "; ".join(f"{name} at {pressure.text}" for name, pressure in steam.mains.items())
        yield _Row("steam.mains", "Steam mains", mains, uses_mains)
        yield _Row("steam.temperature", "Steam temperature at the boiler", steam.temperature.text, uses_mains)
        yield _Row("steam.feedwater", "Boiler feedwater", steam.feedwater.text, uses_mains)
        yield _Row("steam.efficiency", "Steam generation efficiency", say.percent(steam.efficiency), uses_mains)
        turbines = uses_mains and len(steam.mains) > 1
        yield _Row("steam.turbine_efficiency", "Turbine efficiency", say.percent(steam.turbine_efficiency), turbines)
    cycle = settings.refrigeration
    cools = any(row.temperature and _split(row.name) in derived and row.price is None for row in case.utilities)
    yield _Row("refrigeration.heat_sink", "Refrigeration heat sink", say.celsius(cycle.heat_sink), cools)
    yield _Row("refrigeration.approach", "Refrigeration approach", f"{say.figure(cycle.approach)} K", cools)
    yield _Row("refrigeration.sink_approach", "Heat sink approach", f"{say.figure(cycle.sink_approach)} K", cools)
    yield _Row(
        "refrigeration.efficiency", "Refrigeration efficiency", f"{say.percent(cycle.efficiency)} of ideal", cools
    )


def _discounting(case: Case, is_costed: bool) -> Iterator[_Row]:
    economics = case.settings.economics
    if not is_costed:
        yield _Row("economics.cash_flows", "Cash flows", f"Known, for years 0 to {economics.life}")
    yield _Row("economics.life", "Operating life", say.years(economics.life), is_costed)
    yield _Row("economics.discount_rate", "Discount rate", say.percent(economics.discount_rate))
    yield _Row("economics.discounting", "Discounting", economics.discounting.capitalize())
    present = "Start-up (year 0)" if economics.present == "start-up" else "First year of construction"
    yield _Row("economics.present", "Present values at", present)
    if economics.minimum_roi is not None:
        yield _Row("economics.minimum_roi", "Minimum ROI", say.percent(economics.minimum_roi))
    period = say.years(economics.annualization_years or economics.life)
    yield _Row("economics.annualization_years", "Capital annualized over", period, bool(economics.annualization_years))


def _cash_flow(case: Case) -> Iterator[_Row]:
    settings, economics, currency = case.settings, case.settings.economics, case.settings.currency
    taxed = economics.tax_rate > 0
    yield _Row("economics.tax_rate", "Tax rate", say.percent(economics.tax_rate))
    yield _Row("economics.tax_losses", "Tax losses", _TAX_LOSSES[economics.tax_losses or _usual_losses(case)], taxed)
    schedule = say.schedule(economics.depreciation, economics.life)
    yield _Row("economics.depreciation", "Depreciation", schedule, also=("economics.depreciation_years",))
    yield _Row("economics.construction", "Construction", say.construction(economics.construction))
    ramp = [say.percent(share) for share in economics.ramp]
    yield _Row("economics.ramp", "Output", f"{say.by_year(ramp)}, then 100%" if ramp else "100% from year 1")
    yield _Row("economics.startup", "Start-up cost", say.amount_or_rate(economics.startup, currency))
    yield _Row("economics.salvage", "Salvage value", say.amount_or_rate(economics.salvage, currency))
    has_working = bool(settings.capital.working) or settings.method not in ("lang", "custom")
    recovered = "In the last year" if economics.recover_working_capital else "No"
    yield _Row("economics.recover_working_capital", "Working capital recovered", recovered, has_working)
    rates = ", ".join(f"{say.percent(rate)} on {name}" for name, rate in vars(economics.inflation).items() if rate)
    yield _Row("economics.inflation", "Yearly inflation", rates or "None")
    yield _Row("economics.loan", "Loan", say.loan(economics.loan) if economics.loan else "None")
    for event in settings.events:
        yield _Row(f"events.{event.name}", f"Event: {event.name}", say.event(event, currency))
    for driver, changes in settings.forecast.items():
        yield _Row(f"forecast.{driver}", f"Forecast: {say.spoken(driver)}", say.forecast(changes))


def _usual_losses(case: Case) -> str:
    sells = case.settings.operating.revenue or any(stream.kind.endswith("product") for stream in case.streams)
    return "carry-forward" if sells and not case.baseline else "credit"
