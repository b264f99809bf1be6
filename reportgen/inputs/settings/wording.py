"""Settings in the words of a report."""

from collections.abc import Iterable

from reportgen.model import working
from reportgen.model.currency_signs import CURRENCY_SIGNS
from reportgen.model.lines import (
    Amount,
    Depreciation,
    HeadCount,
    PerUnit,
    PetersLabor,
    Rule,
    Share,
    Shares,
    TurtonLabor,
)
from reportgen.model.measures import ZERO_CELSIUS, Price
from reportgen.model.settings import PRICE_DRIVER, AmountOrRate, Event, Loan

_SCHEDULES = {
    "straight-line": "Straight line",
    "declining-balance": "Double declining balance",
    "sum-of-digits": "Sum of the years' digits",
}
_BASES = {name: f"{name} equipment cost" for name in ("purchased", "delivered", "installed")}


def figure(number: float) -> str:
    return working.figure(number).replace("-", "−")


def money(amount: float, currency: str) -> str:
    size = abs(amount)
    has_cents = size < 1000 and size != int(size) and size == round(size, 2)
    digits = f"{size:.2f}" if has_cents else figure(round(size) if size >= 1000 else size)
    sign = CURRENCY_SIGNS.get(currency, f"{currency}\N{NO-BREAK SPACE}")
    return f"{'−' if amount < 0 else ''}{sign}{digits}"


def percent(rate: float) -> str:
    return f"{figure(rate * 100)}%"


def change(rate: float) -> str:
    return f"+{percent(rate)}" if rate > 0 else percent(rate)


def percents(rates: Iterable[float]) -> str:
    return ", ".join(percent(rate) for rate in rates)


def years(count: int) -> str:
    return "1 year" if count == 1 else f"{count} years"


def celsius(kelvin: float) -> str:
    return f"{figure(round(kelvin - ZERO_CELSIUS, 2))} °C"


def spoken(name: str) -> str:
    """A key as words: selling_prices is "selling prices"."""
    return f"price of {name.removeprefix(PRICE_DRIVER)}" if name.startswith(PRICE_DRIVER) else name.replace("_", " ")


def price(value: Price) -> str:
    return f"{money(value.amount, value.currency)} per {value.per.text}"


def amount_or_rate(value: AmountOrRate, currency: str) -> str:
    if value.rate:
        return f"{percent(value.rate)} of fixed capital"
    return money(value.amount, currency) if value.amount else "None"


def schedule(depreciation: Depreciation, life: int) -> str:
    if depreciation.name in _SCHEDULES:
        return f"{_SCHEDULES[depreciation.name]} over {years(depreciation.years or life)}"
    if depreciation.name.startswith("macrs-"):
        return f"MACRS, {depreciation.name.removeprefix('macrs-')}-year class"
    return f"By year: {percents(depreciation.rates)}" if depreciation.rates else "None"


def construction(shares: tuple[float, ...]) -> str:
    return "All spent in year 0" if len(shares) == 1 else f"{years(len(shares))}, spending {percents(shares)}"


def by_year(texts: list[str]) -> str:
    return f"{texts[0]} in year 1" if len(texts) == 1 else f"{', '.join(texts)} in years 1 to {len(texts)}"


def forecast(changes: tuple[float, ...]) -> str:
    return f"{by_year([change(rate) for rate in changes])}, then held"


def loan(terms: Loan) -> str:
    repaid = "in equal yearly payments over" if terms.repayment == "annuity" else "in one sum after"
    return f"{percent(terms.share)} of the investment at {percent(terms.rate)}, repaid {repaid} {years(terms.years)}"


def event(one: Event, currency: str) -> str:
    effects = [f"{money(one.cost, currency)} {'of capital' if one.capital else 'expensed'}"] if one.cost else []
    effects += [] if one.output is None else [f"{percent(one.output)} output"]
    when = f"in year {figure(one.year or 0)}" if one.every is None else f"every {years(one.every).removeprefix('1 ')}"
    return f"{' and '.join(effects)}, {when}" if effects else "None"


def rule(value: Rule, currency: str, period: str = "") -> str:
    """`period` follows an amount: " a year"."""
    match value:
        case Amount(amount, variable) if amount:
            return money(amount, currency) + period + (f", {percent(variable)} of it variable" if variable else "")
        case Share(rate, base):
            return f"{percent(rate)} of {_base(base)}" if base else percent(rate)
        case Shares(parts):
            return " + ".join(rule(part, currency) for part in parts)
        case PerUnit(unit_price):
            return f"{price(unit_price)} of product"
        case HeadCount(people, salary):
            return f"{figure(people)} at {money(salary, currency)} a year"
        case PetersLabor(process, steps, wage):
            count = "1 step" if steps == 1 else f"{figure(steps)} steps"
            return f"Peters' model: {process} process, {count}, {money(wage, currency)} an hour"
        case TurtonLabor(salary, solids_steps):
            solids = f", with {figure(solids_steps)} of the steps handling solids" if solids_steps else ""
            return f"Turton's model at {money(salary, currency)} a year{solids}"
    return "None"


def _base(names: tuple[str, ...]) -> str:
    terms = [f"− {spoken(name[1:])}" if name[0] == "-" else f"+ {_BASES.get(name, spoken(name))}" for name in names]
    text = " ".join(terms).removeprefix("+ ")
    return text if len(names) == 1 else f"({text})"
