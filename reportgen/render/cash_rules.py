"""How each year of the cash flow follows from the estimate, in sentences that a checker can key in."""

from collections.abc import Iterator

from reportgen.model.results import Results
from reportgen.model.settings import Economics
from reportgen.render.formats import join_words, number, rate, whole

_SCHEDULES = {
    "straight-line": "1/{n} of it a year",
    "declining-balance": "2/{n} of its book value a year, until an even share of the years left is more",
    "sum-of-digits": "by the years left of {n}, over the sum of 1 to {n}",
}


def cash_rules(results: Results) -> list[tuple[str, str]]:
    """A name and a rule for each thing that applies to the case."""
    economics = results.inputs.settings.economics
    costed = economics.cash_flows is None
    rules = {
        "Investment": costed and _investment(results, economics),
        "Output": costed and " ".join(_output(results, economics)),
        "Inflation": costed and _inflation(economics),
        "Depreciation": costed and _depreciation(results, economics),
        "Loan": costed and _loan(economics),
        "Tax": costed and _tax(results, economics),
        "Discounting": _discounting(results, economics),
    }
    return [(name, rule) for name, rule in rules.items() if rule]


def _investment(results: Results, economics: Economics) -> str:
    capital, first = results.capital, 1 - len(economics.construction)
    shares = join_words(
        f"{rate(share)} in year {whole(year)}" for year, share in enumerate(economics.construction, first)
    )
    parts = (
        (capital.fixed, f"Fixed capital is spent {shares if first else 'in year 0'}."),
        (capital.land, f"Land is bought in year {whole(first)}."),
        (capital.working, "Working capital is put up in year 0."),
    )
    return " ".join(sentence for amount, sentence in parts if amount)


def _output(results: Results, economics: Economics) -> Iterator[str]:
    settings = results.inputs.settings
    if economics.ramp:
        shares = join_words(f"{rate(share)} in year {year}" for year, share in enumerate(economics.ramp, 1))
        yield f"Output is {shares}, and then full."
    if economics.ramp or "output" in settings.forecast or any(event.output is not None for event in settings.events):
        yield (
            "Sales, streams, utilities and variable amounts follow output, "
            "and each line that is a rate on them is worked out anew."
        )
    if (variable := _variable_cost(results, economics)) is not None:
        yield f"In all, {whole(variable)} of the yearly operating cost follows output."
    if settings.forecast:
        yield "A forecast in the assumptions changes its driver year by year, and its last entry holds to the end."


def _variable_cost(results: Results, economics: Economics) -> float | None:
    """Read back from year 1, where nothing but the ramp moves that year's cost."""
    settings = results.inputs.settings
    disturbed = settings.forecast or any(1 in (event.year, event.every) for event in settings.events)
    if disturbed or not economics.ramp or economics.ramp[0] == 1:
        return None
    cost = next(year.cost for year in results.cash_flow if year.year == 1)
    uninflated = cost / (1 + economics.inflation.costs) ** len(economics.construction)
    return (results.operating.total - uninflated) / (1 - economics.ramp[0])


def _inflation(economics: Economics) -> str:
    inflation, lead = economics.inflation, len(economics.construction) - 1
    rates = {"fixed capital": inflation.capital, "costs": inflation.costs, "sales": inflation.sales}
    power = f"(year + {lead})" if lead else "year"
    factors = join_words(f"{name} by {number(1 + growth)}^{power}" for name, growth in rates.items() if growth)
    working = " Working capital grows as the fixed capital does in all." if inflation.capital and lead else ""
    return f"Multiply {factors}.{working}" if factors else ""


def _depreciation(results: Results, economics: Economics) -> str:
    schedule, settings = economics.depreciation, results.inputs.settings
    if not results.capital.fixed or schedule.name == "none":
        return ""
    span = len(schedule.rates) or schedule.years or economics.life
    shares = f"{join_words(map(rate, schedule.rates))} of it in turn"
    how = _SCHEDULES[schedule.name].format(n=span) if schedule.name in _SCHEDULES else shares
    rule = f"The fixed capital, as spent, is written off from year 1: {how}."
    if span > economics.life:
        rule += " What is left goes in the last year."
    if any(line.depreciation for line in settings.capital.lines):
        rule += " A capital line with a schedule of its own follows that."
    if any(event.capital for event in settings.events):
        rule += " A capital event is written off evenly over the years after it."
    return rule


def _loan(economics: Economics) -> str:
    loan = economics.loan
    if loan is None:
        return ""
    repaid = (
        f"in {loan.years} even payments with the interest" if loan.repayment == "annuity" else f"in year {loan.years}"
    )
    return (
        f"The loan pays {rate(loan.share)} of each construction year’s investment, bears {rate(loan.rate)} a year "
        f"on the balance after that year’s draw, and is repaid {repaid}."
    )


def _tax(results: Results, economics: Economics) -> str:
    if not any(year.tax for year in results.judged_cash_flow):
        return ""
    losses = {"carry-forward": ", less any loss brought forward", "credit": ", and negative on a loss", "lost": ""}
    made_a_loss = any(year.taxable_profit < 0 for year in (*results.cash_flow, *results.judged_cash_flow))
    return f"{rate(economics.tax_rate)} of the taxable profit{losses[results.judgement.tax_losses] * made_a_loss}."


def _discounting(results: Results, economics: Economics) -> str:
    if not economics.discount_rate:
        return ""
    growth, lead = number(1 + economics.discount_rate), -results.judgement.present_year
    spread = f"{number(economics.discount_rate)} / ln({growth})" if economics.discounting == "continuous" else "1"
    return f"The factor is {spread} / {growth}^{f'(year + {lead})' if lead else 'year'}."
