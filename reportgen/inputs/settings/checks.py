"""Settings that are each sound, but do not fit one another or the case's lists."""

from collections.abc import Iterator

from reportgen.inputs.settings.case_keys import MAX_LIFE, CaseKeys
from reportgen.inputs.settings.drivers import read_driver
from reportgen.inputs.settings.given import Given
from reportgen.inputs.settings.unknown_keys import ANY_NAME, known_keys, names_a_setting
from reportgen.inputs.settings.values import percent
from reportgen.inputs.units import is_bare_pressure
from reportgen.inputs.usual import ROUGH_RATES, check_price
from reportgen.model.case import Case
from reportgen.model.diagnostics import Log, Place
from reportgen.model.names import name_key, nearest_name, suggest
from reportgen.model.settings import PRICE_DRIVER, Settings

# What known cash flows take the place of
_COSTING = ("escalation", "capital", "operating", "prices", "steam", "refrigeration", "events", "forecast")
_CASH_FLOW = (
    *("tax_rate", "tax_losses", "depreciation", "depreciation_years", "construction", "ramp", "startup", "salvage"),
    *("recover_working_capital", "inflation", "loan"),
)
_PRICED_FROM = ("fuel", "electricity")  # other prices are derived from these
_UNUSUAL_RATE = 0.6
_DAYS_A_YEAR = range(250, 367)
_SMALLEST_PLANT = 50_000  # in money
_SMALLEST_FIXED = 1_000
_UNUSUAL_EXCHANGE = 4  # times the rough rate, or as far below it


def check_settings(given: Given, settings: Settings, log: Log) -> None:
    _check_rivals(given.at("escalation"), "value", "factor", log)
    _check_rivals(given.at("escalation"), "location", "location_factor", log)
    _check_unused(given, settings, log)
    _check_rates(given.at("economics"), log)
    _check_exchange_rates(settings, given.at("exchange_rates"), log)
    _check_hours(given.at("operating", "hours"), log)
    _check_steam(given.at("steam"), log)
    _check_notes(given.at("notes"), log)
    if given.has("economics", "cash_flows"):
        _check_cash_flows(given, settings, log)
        return
    life = settings.economics.life if given.at("economics", "life").is_sound else MAX_LIFE
    _check_loan(given.at("economics", "loan"), life, log)
    for event in given.at("events"):
        if event.is_sound:
            _check_event(event, life, log)
    if len(settings.economics.ramp) > life:
        message = f"The ramp runs for {len(settings.economics.ramp)} years, and the life is {life}."
        log.warn("unused-setting", message, settings.place_of("economics.ramp"), "Shorten it, or lengthen the life.")


def check_names(given: Given, case: Case, log: Log) -> None:
    """The names under [prices] and in price drivers, against those in the lists of the case and its baseline."""
    cases = [case, *([case.baseline] if case.baseline else [])]
    listed = [row.name for each in cases for rows in (each.utilities, each.streams) for row in rows]
    used = {name_key(name) for name in (*listed, *_PRICED_FROM)}
    for price in given.at("prices"):
        if name_key(price.name) in used:
            check_price(price.name, price.get(), price.place, log)
        elif nearest := _nearest_unpriced(price.name, given, listed):
            message = f"Nothing uses the price of '{price.name}', and its name nearly matches '{nearest}'."
            log.warn("unused-price", message, price.place, f"Rename it to '{nearest}', or remove it.")
    priced = [name for each in cases for name in (*each.settings.prices, *_mains(each.settings))]
    known = {name_key(name): PRICE_DRIVER + name for name in (*priced, *listed)}
    # An inherited driver may name what this case has removed. It is then idle, which gets a warning later.
    for driver in (one for one in _drivers(given) if one.place.file == case.settings.places[""].file):
        name = read_driver(driver.name)
        if name.startswith(PRICE_DRIVER) and name_key(name.removeprefix(PRICE_DRIVER)) not in known:
            message = f"The case has no utility, stream or price called '{name.removeprefix(PRICE_DRIVER)}'."
            hint = suggest(name, known.values(), "After 'price.', write a name from the lists or from [prices].")
            log.error("unknown-driver", message, driver.place, hint)


def _nearest_unpriced(name: str, given: Given, listed: list[str]) -> str | None:
    """'HP steam' beside a priced 'LP steam' is no slip."""
    nearest = nearest_name(name, {other for other in (*listed, *_PRICED_FROM) if not given.has("prices", other)})
    is_other_grade = nearest and name.casefold().split()[1:] == nearest.casefold().split()[1:] and name[2:3] == " "
    return None if is_other_grade else nearest


def _mains(settings: Settings) -> list[str]:
    return list(settings.steam.mains) if settings.steam else []


def _drivers(given: Given) -> Iterator[Given]:
    tables = (given.at("forecast"), given.at("sensitivity"), given.at("uncertainty", "drivers"), *given.at("scenarios"))
    return (driver for table in tables for driver in table if driver.is_sound)


def _is_default(given: Given) -> bool:
    return (given.place.column or "").startswith("defaults.")


def _check_rivals(table: Given, one: str, other: str, log: Log) -> None:
    if table.get(one) is not None and table.get(other) is not None:
        message = f"'{one}' and '{other}' say the same thing in two ways, and both are given."
        log.error("conflicting-settings", message, table.at(other).place, "Keep one of them.")


def _check_unused(given: Given, settings: Settings, log: Log) -> None:
    """Only in the case's own file: what it inherits may be meant for other cases."""
    escalation = settings.escalation
    uncertain = bool(settings.uncertainty.drivers)
    needs = {
        ("capital", "factor"): (settings.method == "lang", 'method = "lang"'),
        ("capital", "solids_share"): (settings.method == "smith", 'method = "smith"'),
        ("escalation", "projection_years"): (escalation.projection, 'projection = "linear"'),
        ("uncertainty", "samples"): (uncertain, "a driver under [uncertainty.drivers]"),
    }
    for key, (is_met, need) in needs.items():
        place = given.at(*key).place
        if not is_met and place.file == settings.places[""].file and given.is_sound:
            message = f"'{key[-1]}' has no effect without {need}."
            log.warn("unused-setting", message, place, "Remove it, or add what it needs.")
    for scenario in given.at("scenarios"):
        if scenario.is_sound and not scenario.members:
            hint = 'Give it a change, such as selling_prices = "-10%".'
            log.warn("unused-setting", f"The scenario '{scenario.name}' changes nothing.", scenario.place, hint)


def _check_rates(economics: Given, log: Log) -> None:
    """A bare 1 is a valid 100%, and is nearly always meant as 1%."""
    for given in (economics.at("discount_rate"), economics.at("loan", "rate"), *economics.at("inflation")):
        rate = given.get(default=0)
        if rate > _UNUSUAL_RATE or (rate < 0 and given.name == "discount_rate"):
            message = f"A yearly rate of {percent(rate)} is unusual."
            log.warn("unusual-rate", message, given.place, 'Check it. One per cent is "1%" or 0.01.')


def _check_hours(hours: Given, log: Log) -> None:
    figure = hours.get(default=_DAYS_A_YEAR.stop)
    if figure <= 1 or figure in _DAYS_A_YEAR:
        meant, each = ("a share of the year", 8760) if figure <= 1 else ("days", 24)
        hint = f"If that is {meant}, write hours = {figure * each:.0f}."
        log.warn("unusual-value", f"The plant runs for only {figure:g} hours a year.", hours.place, hint)


def check_amounts(given: Given, case: Case, log: Log) -> None:
    """Beside a plant's capital, an amount of 15 is a rate that has lost its sign, and one of 150 is in millions."""
    fixed = given.at("capital", "fixed")
    is_plant = fixed.get(default=0) > _SMALLEST_PLANT or any(
        not item.cost or item.cost.amount > _SMALLEST_PLANT for item in case.equipment
    )
    if not is_plant:
        return
    if 0 < fixed.get(default=0) < _SMALLEST_FIXED:
        hint = f"Amounts are in whole units of money. For millions, write {fixed.get():g}e6."
        log.warn("unusual-value", f"The fixed capital is only {fixed.get():g}.", fixed.place, hint)
    economics = given.at("economics")
    lines = (*given.at("capital", "lines"), *given.at("operating", "lines"))
    for setting in (*lines, given.at("capital", "working"), economics.at("startup"), economics.at("salvage")):
        amount = getattr(setting.get(), "amount", None)
        if amount and 0 < amount <= 100:
            message = f"'{setting.name}' is taken as an amount of {amount:g} {case.settings.currency}."
            log.warn("unusual-value", message, setting.place, f'For a rate, write "{amount:g}%".')


def _check_exchange_rates(settings: Settings, rates: Given, log: Log) -> None:
    """Rates are often quoted the other way round, as yen to the dollar."""
    own = settings.currency
    for code, rate in settings.exchange_rates.items():
        if code != own and {code, own} <= ROUGH_RATES.keys():
            usual = ROUGH_RATES[own] / ROUGH_RATES[code]
            if not 1 / _UNUSUAL_EXCHANGE < rate / usual < _UNUSUAL_EXCHANGE:
                hint = f"Give {own} per {code}. If {rate:g} is {code} per {own}, write {code} = {1 / rate:.4g}."
                log.warn("unusual-rate", f"One {code} is taken to be worth {rate:g} {own}.", rates.at(code).place, hint)


def _check_steam(steam: Given, log: Log) -> None:
    mains = steam.at("mains")
    if steam.is_table and steam.is_sound and not mains.members and not _is_default(steam):
        hint = 'List them, like mains = { "HP steam" = "41 barg" }.'
        log.error("missing-key", "[steam] prices the steam mains, and it lists none.", steam.place, hint)
    for main in mains:
        if main.is_sound and is_bare_pressure(main.get().text):
            message = f"The pressure of {main.name}, {main.get().text}, is read as absolute."
            log.note("absolute-pressure", message, main.place, "For a gauge pressure, write barg or psig.")


def _check_notes(notes: Given, log: Log) -> None:
    for note in notes:
        if not names_a_setting(note.name):
            keys = [".".join(key) for key in known_keys(CaseKeys) if ANY_NAME not in key]
            ending = [key for key in keys if key.endswith(f".{note.name}")]
            hint = suggest(ending[0] if ending else note.name, keys, 'Name a setting in full: "economics.tax_rate".')
            log.error("unknown-key", f"The note is on '{note.name}', which is not a setting.", note.place, hint)


def _check_cash_flows(given: Given, settings: Settings, log: Log) -> None:
    flows = given.at("economics", "cash_flows")
    if not flows.is_sound:
        return
    if not 2 <= len(flows.get()) <= MAX_LIFE + 1:
        message = f"There are {len(flows.get())} cash flows, and there must be 2 to {MAX_LIFE + 1}."
        log.error("out-of-range", message, flows.place, f"List year 0, then each year, up to {MAX_LIFE} of them.")
        return
    void = [given.at(name) for name in _COSTING] + [given.at("economics", name) for name in _CASH_FLOW]
    if given.get("economics", "life") != settings.economics.life:
        void.append(given.at("economics", "life"))
    for setting in void:
        if setting.entry and not _is_default(setting):
            warn_void(f"'{setting.place.column}'", setting.place, log)


def warn_void(subject: str, place: Place, log: Log) -> None:
    message = f"The known cash flows take the place of all costing, so {subject} has no effect on them."
    log.warn("unused-setting", message, place, "Allow for it in the flows and remove it, or remove cash_flows.")


def _check_loan(loan: Given, life: int, log: Log) -> None:
    if not loan.is_table or not loan.is_sound or loan.get("share") == 0:
        return
    if missing := [key for key in ("share", "rate", "years") if not loan.has(key)]:
        hint = 'Write it like loan = { share = "60%", rate = "8%", years = 10 }.'
        log.error("missing-key", f"The loan needs {' and '.join(repr(key) for key in missing)}.", loan.place, hint)
    elif loan.get("years") > life:
        message = f"The loan runs for {loan.get('years')} years, and the plant's life is only {life}."
        log.error("past-the-life", message, loan.at("years").place, "Shorten the loan, or lengthen the life.")


def _check_event(event: Given, life: int, log: Log) -> None:
    year, every = event.get("year"), event.get("every")
    _check_rivals(event, "year", "every", log)
    if year is None and every is None:
        message = f"The event '{event.name}' does not say when it happens."
        log.error("missing-key", message, event.place, "Add year = 5 for one time, or every = 3 for a repeat.")
    if not event.has("cost") and not event.has("output"):
        message = f"The event '{event.name}' has neither a cost nor an output."
        log.error("missing-key", message, event.place, 'Add cost = 400_000, or output = "90%".')
    if event.get("cost", default=0) == 0 and event.get("output", default=1) == 1:
        return  # this is how an inherited event is switched off
    if year is not None and year > life:
        message = f"The event '{event.name}' is in year {year}, and the plant's life ends in year {life}."
        hint = "Years count from start-up, and the first is 1. To switch off an inherited event, set its cost to 0."
        log.error("past-the-life", message, event.at("year").place, hint)
    if every is not None and every >= life:
        message = f"The event '{event.name}' never happens, since a repeat never falls in or after the last year."
        log.warn("unused-setting", message, event.at("every").place, "Give it a year, or a shorter interval.")
    if year is not None and year < 1 and event.has("output"):
        message = f"The event '{event.name}' is before start-up, when there is no output to change."
        log.warn("unused-setting", message, event.at("output").place, "Give lost production as the event's cost.")
