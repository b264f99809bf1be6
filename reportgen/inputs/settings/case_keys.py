"""Every key of case.toml, with the kind of value that it takes."""

from typing import Annotated, Any

from reportgen.inputs.settings import drivers, money
from reportgen.inputs.settings.tables import Drivers, Keys, OrPlainLine, key
from reportgen.inputs.settings.values import (
    DATE,
    FLAG,
    NOT_NEGATIVE,
    POSITIVE,
    RATE_SCHEMA,
    SHARE,
    TEXT,
    Bounds,
    Reads,
    choice,
    measure,
    number,
    rate,
    read_currency,
    read_date,
    read_day,
    whole,
)
from reportgen.model.records import FORMAT

MAX_LIFE = 100
MAX_SAMPLES = 10_000_000
HOURS_IN_A_LEAP_YEAR = 8784

_RATES = {"type": "array", "items": RATE_SCHEMA}
_SHAPES = {"type": "object", "properties": dict.fromkeys(drivers.SHAPES, _RATES), "additionalProperties": False}


def _date_or_latest(value: Any) -> Any:
    return None if isinstance(value, str) and value.strip().casefold() == "latest" else read_date(value)


Text = Annotated[str, TEXT]
Flag = Annotated[bool, FLAG]
Format = Annotated[int, whole(1, FORMAT, "Write format = 1, or leave it out.")]
Money = Annotated[float, number()]
Cost = Annotated[float, number(NOT_NEGATIVE, "Write it as a positive amount.")]
Count = Annotated[float, number(NOT_NEGATIVE)]
Factor = Annotated[float, number(POSITIVE)]
Years = Annotated[int, whole(1, MAX_LIFE, f"It is a number of years, and the limit is {MAX_LIFE}.")]
Part = Annotated[float, rate(SHARE, "It is a share of the whole, from 0% to 100%.")]
Efficiency = Annotated[float, rate(Bounds(0, 1, above=True), 'Write it like "75%".')]
Growth = Annotated[float, rate(Bounds(-0.5, 10), 'It is a yearly rate, such as "8%".')]
Interest = Annotated[float, rate(Bounds(0, 10), 'It is a yearly rate, such as "8%".')]
Output = Annotated[float, rate(Bounds(0, 10), 'It is a share of full output, such as "60%".')]
AmountOrRate = Annotated[Any, Reads(money.read_amount_or_rate, RATE_SCHEMA)]
Schedule = Annotated[Any, Reads(money.read_depreciation, {"anyOf": [{"enum": list(money.SCHEDULES)}, _RATES]})]
LineAmount = Annotated[Any, Reads(money.read_line_amount, RATE_SCHEMA, with_currency=True)]
Distributions = Annotated[dict[str, Any], Drivers(drivers.read_distribution, _SHAPES)]
Temperature = Annotated[Any, measure("K", "100 degC")]
Approach = Annotated[Any, measure("K", "5 K", difference=True)]


class EscalationKeys(Keys):
    index: Text = key("The cost index: cepci (the default), another bundled series, or one of your own.")
    date: Annotated[Any, Reads(_date_or_latest, DATE.schema)] = key('"latest" (the default), 2023 or "2024-06".')
    value: Factor = key("Pins the index value.")
    factor: Factor = key("Pins the update factor of this method's correlations.")
    projection: Annotated[str, choice("linear", "none")] = key("linear allows a date past the index's data.")
    projection_years: Annotated[int, whole(2, 100)] = key("The annual values that a projection is fitted to: 5.")
    location: Text = key('A country or region with a published location factor, such as "Germany".')
    location_factor: Factor = key("Your own location factor, against the US Gulf Coast.")


class CapitalLineKeys(Keys):
    amount: LineAmount = key('An amount, or a rate such as "5% of purchased".')
    depreciation: Schedule = key("A schedule for this line alone.")
    depreciation_years: Years = key("The years of this line's schedule; else the life.")


class CapitalKeys(Keys):
    plant: Annotated[str, choice("fluid", "solid-fluid", "solid")] = key("What the plant handles; fluid by default.")
    solids_share: Part = key("For smith: the share of a mixed plant that handles solids.")
    site: Annotated[str, choice("new", "existing")] = key("An existing site drops the lines that it has already.")
    delivery: Annotated[float, rate(NOT_NEGATIVE)] = key("Delivery, as a rate on purchased cost: 10%.")
    land: Cost = key("The cost of land, which returns in the last year.")
    factor: Annotated[float, number(Bounds(1), "It multiplies delivered cost.")] = key("Lang's overall factor: 6.0.")
    fixed: Cost = key("A known fixed capital, in place of the estimate.")
    working: Annotated[Any, Reads(money.read_working_capital, RATE_SCHEMA, with_currency=True)] = key(
        'Working capital: an amount, or a rate such as "30% of revenue"; else by the method\'s rule.'
    )
    lines: dict[str, Annotated[CapitalLineKeys, OrPlainLine()]] = key("Changes to the capital lines, and your own.")


class OperatingLineKeys(Keys):
    amount: LineAmount = key("A yearly amount.")
    variable: Part = key("The share of the amount that follows output.")
    count: Count = key("A number of people, each at `salary`.")
    salary: Cost = key("The yearly cost of one person.")
    model: Annotated[str, choice("peters", "turton")] = key("A labor model.")
    process: Annotated[str, choice("batch", "average", "automated")] = key("For peters: the kind of process.")
    steps: Factor = key("For peters: the number of processing steps.")
    wage: Cost = key("For peters: the cost of one hour.")
    solids_steps: Count = key("For turton: the number of steps that handle solids.")


class OperatingKeys(Keys):
    hours: Annotated[float, number(Bounds(0, HOURS_IN_A_LEAP_YEAR, above=True), "A year has 8,760 hours.")] = key(
        "Operating hours a year: 8000."
    )
    method: Text = key("Another method's operating lines, or \"none\"; else those of the case's method.")
    revenue: Cost = key("Yearly sales beyond those in streams.csv.")
    prices_date: Annotated[Any, DATE] = key("The date of all prices and operating amounts.")
    prices_index: Text = key("The series that escalates prices from their date.")
    lines: dict[str, Annotated[OperatingLineKeys, OrPlainLine()]] = key("Changes to the operating lines, and your own.")


class SteamKeys(Keys):
    mains: dict[str, Annotated[Any, measure("Pa", "41 barg")]] = key("The name and pressure of each steam main.")
    temperature: Temperature = key("Of the steam that leaves the boiler: 400 degC.")
    feedwater: Temperature = key("Of the boiler's feedwater: 100 degC.")
    efficiency: Efficiency = key("Of raising and distributing steam: 75%.")
    turbine_efficiency: Efficiency = key("Isentropic, of the turbines between the mains: 80%.")


class RefrigerationKeys(Keys):
    heat_sink: Temperature = key("The temperature that heat is rejected to: 30 degC.")
    approach: Approach = key("The temperature approach to the process: 5 K.")
    sink_approach: Approach = key("The approach to the heat sink; else the same as `approach`.")
    efficiency: Efficiency = key("Against the ideal cycle: 60%.")


class InflationKeys(Keys):
    capital: Growth = key("Yearly inflation of capital.")
    costs: Growth = key("Yearly inflation of operating costs.")
    sales: Growth = key("Yearly inflation of selling prices.")


class LoanKeys(Keys):
    share: Part = key("The share of the investment that is borrowed.")
    rate: Interest = key("The yearly interest rate.")
    years: Years = key("The years of repayment, from year 1.")
    repayment: Annotated[str, choice("annuity", "bullet")] = key("Even payments, or all at the end.")


class EconomicsKeys(Keys):
    life: Years = key("Operating years: 10.")
    discount_rate: Growth = key("The discount rate: 10%.")
    minimum_roi: Annotated[float, rate(NOT_NEGATIVE)] = key("The company's hurdle for return on investment.")
    annualization_years: Years = key("The years that capital is annualized over; else the life.")
    tax_rate: Annotated[float, rate(Bounds(0, 1, below=True), 'Write it like "25%".')] = key("Income tax: 25%.")
    tax_losses: Annotated[str, choice("lost", "credit", "carry-forward")] = key("What becomes of a year's loss.")
    depreciation: Schedule = key("A schedule, or a list of yearly rates; straight-line by default.")
    depreciation_years: Years = key("The years of the schedule; else the life.")
    construction: Annotated[Any, Reads(money.read_split, _RATES)] = key("The share spent each year, to year 0.")
    ramp: list[Output] = key("Output in years 1, 2, ...; then 100%.")
    startup: AmountOrRate = key("An expense of year 1: an amount, or a rate on fixed capital.")
    salvage: AmountOrRate = key("Income of the last year, likewise; negative for a closing cost.")
    recover_working_capital: Flag = key("Whether working capital returns in the last year: true.")
    present: Annotated[str, choice("start-up", "project-start")] = key("The year that flows are discounted to.")
    discounting: Annotated[str, choice("year-end", "continuous")] = key("When in its year a flow falls.")
    cash_flows: list[Money] = key("Known flows from year 0, in place of all costing.")
    inflation: InflationKeys = key("Yearly inflation. With it, the discount rate is nominal.")
    loan: LoanKeys = key("A loan on the investment. With it, the flows are the owners'.")


class EventKeys(Keys):
    cost: Money = key("In money of the estimate date.")
    year: Annotated[int, whole(-MAX_LIFE, MAX_LIFE)] = key("Its year; 0 or less is before start-up.")
    every: Years = key("The years between repeats. It never falls in the last year.")
    capital: Flag = key("true: depreciated, not expensed.")
    output: Output = key("That year's output.")


class MemoKeys(Keys):
    to: Text = key("Who the memo is for.")
    author: Text = key("Who it is from.", alias="from")
    company: Text = key("The company line.")
    subject: Text = key("The subject line.")
    date: Annotated[Any, Reads(read_day, {"type": ["string", "integer"]})] = key("Else the day of the build.")


class UncertaintyKeys(Keys):
    samples: Annotated[int, whole(1, MAX_SAMPLES, "The limit is 10 million samples.")] = key("Samples: 100_000.")
    seed: Annotated[int, whole(0, 10**18)] = key("The seed of the random numbers: 1.")
    drivers: Distributions = key(
        'A distribution for each uncertain driver: capital = { triangular = ["-30%", "0%", "+50%"] }.'
    )


class CaseKeys(Keys):
    """The settings of one design case."""

    format: Format = key("The version of this file's format. A file without it is format 1.")
    title: Text = key("The title of the report; else the folder's name.")
    study: Text = key("Cases of one study are alternatives.")
    baseline: Text = key('The do-nothing case, such as "../as-is". This one is judged on the difference.')
    extends: Text = key('The case to start from, such as "../base".')
    required: Flag = key("true: it must be done, so it is judged on cost alone.")
    publish: Flag = key("false: it stays off the site.")
    method: Text = key("The costing method; peters by default.")
    currency: Annotated[str, Reads(read_currency, TEXT.schema)] = key("The currency of the results: USD.")
    estimate_class: Annotated[int, whole(1, 5, "AACE classes run from 1 to 5.")] = key("The AACE class: 4.")
    escalation: EscalationKeys = key("The date and place that costs are brought to.")
    exchange_rates: dict[str, Factor] = key("The case's currency per unit of each other: USD = 0.92.")
    capital: CapitalKeys = key("How the capital is built up.")
    operating: OperatingKeys = key("How the operating cost is built up.")
    prices: dict[str, Annotated[Any, Reads(money.read_price, TEXT.schema, with_currency=True)]] = key(
        'The price of any utility or stream: electricity = "0.07 /kWh".'
    )
    steam: SteamKeys = key("Prices the steam mains from fuel and electricity.")
    refrigeration: RefrigerationKeys = key("Prices refrigeration from electricity.")
    economics: EconomicsKeys = key("The cash flow and its discounting.")
    events: dict[str, EventKeys] = key("One-off or repeating costs, by name.")
    forecast: Annotated[dict[str, Any], Drivers(drivers.read_forecast, _RATES)] = key(
        "A driver's change in years 1, 2, ...; the last holds."
    )
    memo: MemoKeys = key("The memo's heading.")
    notes: dict[str, Text] = key('A note beside an assumption: "economics.tax_rate" = "Federal and state".')
    sensitivity: Annotated[dict[str, Any], Drivers(drivers.read_range, _RATES)] = key("A driver's range, low and high.")
    scenarios: dict[str, Annotated[dict[str, Any], Drivers(drivers.read_change, RATE_SCHEMA)]] = key(
        "Changes to several drivers at once, by name."
    )
    uncertainty: UncertaintyKeys = key("The Monte Carlo analysis.")
