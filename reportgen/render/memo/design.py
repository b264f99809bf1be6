"""The memo's second part: the design and its economics."""

from collections.abc import Iterator

from markupsafe import Markup

from reportgen.render.formats import (
    join_words,
    percent,
    percent_beside,
    quantity,
    rate,
    sentence_case,
    time_taken,
    years,
)
from reportgen.render.memo.facts import Facts, Kind, is_nothing
from reportgen.render.memo.own_words import own_words
from reportgen.render.memo.plant import plant_sentence
from reportgen.render.memo.prose import continued, in_sentence, number_word, paragraph, run_on


def design(facts: Facts) -> Markup:
    words, schedule = own_words(facts.results, "design"), own_words(facts.results, "schedule")
    description = run_on(continued(words, plant_sentence(facts.results)), schedule)
    given = _known_flows(facts) if facts.known_flows else (_capital(facts), _full_year(facts))
    outcome = {Kind.UNPRICED: _cost_of_product, Kind.COST: _cost_of_owning}.get(facts.kind, _returns)
    economics = paragraph(*given, *outcome(facts), _loan(facts))
    return description + economics if description.count(".") > 1 else run_on(description, economics)


def _known_flows(facts: Facts) -> Iterator[str]:
    capital = facts.results.capital.total
    outlay = "have no outlay at the start" if is_nothing(capital) else f"start with an outlay of {facts.money(capital)}"
    yield f"The cash flows, which we took as given, {outlay}."
    if facts.baseline:
        yield "The figures that follow are the change from the baseline."


def _full_year(facts: Facts) -> str:
    year = _yearly_change(facts) if facts.baseline else _year(facts)
    if facts.costs_only_to_run:
        year = f"there is nothing to buy, and {year}"
    return f"At full output, {year}." if facts.economics.ramp else f"{sentence_case(year)}."


def _capital(facts: Facts) -> str | None:
    if facts.costs_only_to_run:
        return None
    capital = facts.results.capital
    sum_ = "no" if is_nothing(capital.total) else f"{facts.money(capital.total)} of"
    needs = f"{sentence_case(facts.thing)} needs {sum_} capital"
    if facts.baseline and not is_nothing(facts.capital - capital.total):
        if is_nothing(facts.capital):
            return f"{needs}, the same as the baseline."
        return (
            f"{needs}, {facts.money(abs(facts.capital))} {'more' if facts.capital > 0 else 'less'} than the baseline."
        )
    if capital.working > 0 and is_nothing(capital.total - capital.working):
        return f"{needs}, all of it working capital."
    parts = {"of working capital": capital.working, "for land": capital.land}
    included = join_words(f"{facts.money(part)} {name}" for name, part in parts.items() if part > 0)
    return f"{needs}, including {included}." if included else f"{needs}."


def _year(facts: Facts) -> str:
    cost = facts.money(abs(facts.cost))
    if is_nothing(facts.sales):
        if is_nothing(facts.cost):
            return "we have counted no operating cost"
        return (
            f"the operating cost is {cost} a year"
            if facts.cost > 0
            else f"its credits exceed its costs by {cost} a year"
        )
    sales = f"{'other sales' if facts.kind is Kind.UNPRICED else 'sales'} are {facts.money(facts.sales)} a year"
    if is_nothing(facts.cost):
        return f"{sales}, and we have counted no operating cost"
    if facts.cost < 0:
        return f"{sales}, and its credits exceed its costs by {cost} a year"
    if facts.kind is Kind.UNPRICED:
        return f"the operating cost is {cost} a year, and {sales}"
    return f"{sales}, against an operating cost of {cost}"


def _yearly_change(facts: Facts) -> str:
    changes = [
        f"{'raises' if change > 0 else 'cuts'} {name} by {facts.money(abs(change))} a year"
        for name, change in (("sales", facts.sales), ("the operating cost", facts.cost))
        if not is_nothing(change)
    ]
    if not changes:
        return "it leaves sales and the operating cost as they are in the baseline"
    if len(changes) > 1 and (facts.sales > 0) == (facts.cost > 0):
        changes[1] = changes[1].partition(" ")[2]  # one verb serves both
    total = facts.results.operating.total
    to = f", to {facts.money(total)}" if total > 0 and not is_nothing(facts.cost) else ""
    return f"compared with the baseline, it {join_words(changes)}{to}"


def _returns(facts: Facts) -> Iterator[str]:
    yield _roi(facts)
    npv = facts.money(facts.metrics.npv)
    basis = f"at {facts.discount_rate}" if facts.economics.discount_rate else "at 0% (the plain sum of the cash flows)"
    yield f"{facts.horizon}, the net present value (NPV) {basis} is {npv}{_dcfrr(facts)}"


def _roi(facts: Facts) -> str:
    roi, minimum = facts.metrics.roi, facts.economics.minimum_roi
    if roi is None:
        return (
            f"With no {'extra ' if facts.baseline else ''}capital to earn on, there is no return on investment (ROI)."
        )
    after_tax = " after tax" if facts.economics.tax_rate and not facts.known_flows else ""
    sentence = f"The return on investment (ROI) is {facts.roi()}{after_tax}"
    if minimum is None:
        return f"{sentence}{_payback(facts)}."
    side = "level with" if abs(roi - minimum) < 1e-9 else "above" if roi > minimum else "below"
    return f"{sentence}, {side} the company minimum of {rate(minimum)}{_payback(facts)}."


def _dcfrr(facts: Facts) -> str:
    name, irr, roots = "discounted cash flow rate of return (DCFRR)", facts.metrics.irr, facts.metrics.irr_roots
    if len(roots) > 1:
        rates = join_words(percent(root) for root in roots)
        taken = f"we quote {percent(irr)} as the {name}" if irr is not None else f"there is no single {name}"
        return (
            f". The NPV is zero at {number_word(len(roots))} rates, {rates}; {taken}, but the NPV is the safer guide."
        )
    if irr is None:
        return f"; there is no {name}, because no rate brings the NPV to zero."
    shown = percent_beside(irr, facts.economics.discount_rate)
    if any(found.code == "irr-not-a-return" for found in facts.results.diagnostics):
        return f". The {name} is {shown}, but it is no guide here, because the NPV does not fall as the rate rises."
    return f" and the {name} is {shown}."


def _payback(facts: Facts) -> str:
    """A clause to follow the ROI. The memo of a saving has opened with it."""
    payback = facts.metrics.payback
    if facts.kind is Kind.SAVING or payback == 0:
        return ""
    if payback is None:
        return ", and the capital is never paid back" if facts.metrics.break_even_time is None else ""
    if payback > facts.economics.life:
        return f", and payback would take {time_taken(payback)}, which is longer than the project’s life"
    return f", and payback takes {time_taken(payback)}"


def _cost_of_owning(facts: Facts) -> Iterator[str]:
    own, economics = facts.results.metrics, facts.economics
    tax = sum(year.tax for year in facts.results.cash_flow)
    if (own.total_annual_cost or 0) > 0 and not facts.known_flows and not is_nothing(facts.results.capital.total):
        spread = years(economics.annualization_years or economics.life)
        interest = f" at {facts.discount_rate}" if economics.discount_rate else ""
        yearly = facts.money(own.total_annual_cost or 0) + (" before tax" if tax < 0 else "")
        yield f"With the capital spread over {spread}{interest}, the yearly cost is {yearly}."
    basis = f"as a present value at {facts.discount_rate}" if economics.discount_rate else "undiscounted"
    basis += " and after tax relief" if tax < 0 else " and after tax" if tax else ""
    if own.npv > 0:
        yield f"{facts.horizon}, it earns {facts.money(own.npv)} more than it costs, {basis}."
    else:
        net = ", net of sales," if facts.results.operating.revenue else ""
        yield f"The lifetime cost {facts.horizon.lower()}{net} is {facts.money(-own.npv)}, {basis}."
    if facts.baseline and not is_nothing(facts.metrics.npv):
        side = "better" if facts.metrics.npv > 0 else "worse"
        yield f"On the same footing, that is {facts.money(abs(facts.metrics.npv))} {side} than the baseline."


def _cost_of_product(facts: Facts) -> Iterator[str]:
    product, metrics = facts.results.product, facts.results.metrics
    if product is None or metrics.levelized_cost is None:
        yield from _cost_of_owning(facts)
        return
    yield (
        f"For {quantity(product.output)} {product.unit} of {in_sentence(product.name)} a year, the levelized cost is "
        f"{facts.per_unit(metrics.levelized_cost)}: that is the capital and the running costs, spread over the output "
        f"of {years(facts.economics.life)} at {facts.discount_rate}, before tax and financing."
    )
    parts = [part for part in facts.results.levelized_parts if part.amount > 0]
    if len(parts) > 1:
        largest = max(parts, key=lambda part: part.amount)
        name = in_sentence(largest.name)
        yield f"The largest part of it is {name}, at {facts.per_unit(largest.amount)}."
    if metrics.break_even_price is not None:
        price = facts.per_unit(metrics.break_even_price)
        against = " against the baseline" if facts.baseline else ""
        yield f"The break-even price, at which the net present value{against} is zero, is {price}."


def _loan(facts: Facts) -> str | None:
    loan = facts.economics.loan
    if not loan or not any(year.loan for year in facts.results.cash_flow):
        return None
    return (
        f"A loan at {rate(loan.rate)} over {years(loan.years)} covers {rate(loan.share)} of the investment, "
        "so the cash flows are the owners’."
    )
