"""The results of one case, for a terminal."""

from collections.abc import Callable, Sequence

from reportgen.cli.console import table
from reportgen.model.costs import Escalation
from reportgen.model.economics import Metrics, Spread
from reportgen.model.indexes import index_title
from reportgen.model.results import Results
from reportgen.render.formats import chance, percent, whole, years

Rows = list[tuple[str, ...]]


def summary_lines(results: Results) -> list[str]:
    basis = [results.method_info.title, f"amounts in {results.currency}"]
    if results.escalation.used:
        basis.append(index_label(results.escalation))
    lines = [results.title, "; ".join(basis)]
    for rows in (
        _capital(results),
        _operating(results),
        _profitability(results),
        _increment(results),
        _methods(results),
        _sensitivity(results),
        _scenarios(results),
        _risk(results),
    ):
        if len(rows) > 1:
            heading, *body = rows
            indented = [(f"  {label}", *figures) for label, *figures in body]
            lines += ["", *table([heading, *indented], align="lrrr")]
    return [*lines, "", f"Verdict: {results.verdict}"]


def index_label(escalation: Escalation) -> str:
    """'CEPCI 800.8 (2023)', with any status other than final."""
    if escalation.value is None:
        return "pinned update factor" if escalation.factor else "no index"
    remarks = [str(escalation.period or ""), "" if escalation.status == "final" else escalation.status]
    return f"{index_title(escalation.index)} {escalation.value:,.1f} ({', '.join(filter(None, remarks))})"


def _cell(figure: float | None, form: Callable[[float], str] = whole) -> str:
    return "none" if figure is None else form(figure)


def _price(figure: float) -> str:
    return f"{figure:,.2f}" if abs(figure) >= 10 else f"{figure:.4g}"


def _amounts(heading: str, amounts: Sequence[tuple[str, float]]) -> Rows:
    return [(heading, ""), *((label, whole(amount)) for label, amount in amounts if amount)]


def _capital(results: Results) -> Rows:
    capital = results.capital
    amounts = [
        ("Purchased equipment", capital.purchased),
        ("Fixed capital", capital.fixed),
        ("Working capital", capital.working),
        ("Land", capital.land),
        ("Total capital", capital.total),
    ]
    return _amounts("Capital", amounts)


def _operating(results: Results) -> Rows:
    operating = results.operating
    amounts = [
        ("Sales", operating.revenue),
        ("Raw materials", operating.raw_materials),
        ("Utilities", operating.utilities),
        ("Total operating cost", operating.total),
    ]
    return _amounts("A year at full output", amounts)


def _returns(metrics: Metrics) -> Rows:
    rates = ", ".join(map(percent, metrics.irr_roots)) if len(metrics.irr_roots) > 1 else _cell(metrics.irr, percent)
    return [
        ("Net present value", whole(metrics.npv)),
        ("DCFRR (IRR)", rates),
        ("Return on investment", _cell(metrics.roi, percent)),
        ("Payback", _cell(metrics.payback, years)),
    ]


def _profitability(results: Results) -> Rows:
    metrics = results.metrics
    rows = [("Profitability", ""), *_returns(metrics)]
    if metrics.total_annual_cost is not None:
        rows.append(("Total annual cost", whole(metrics.total_annual_cost)))
    prices = {"Levelized cost": metrics.levelized_cost, "Break-even price": metrics.break_even_price}
    for label, price in prices.items():
        if results.product and price is not None:
            rows.append((f"{label} per {results.product.unit}", _price(price)))
    return rows


def _increment(results: Results) -> Rows:
    if (increment := results.incremental) is None:
        return []
    return [(f"Over {increment.baseline}", ""), ("Capital", whole(increment.capital)), *_returns(increment.metrics)]


def _methods(results: Results) -> Rows:
    rows = [(row.name, _cell(row.fixed), _cell(row.npv), _cell(row.coverage, percent)) for row in results.methods]
    return [("By method", "Fixed capital", "NPV", "Coverage"), *rows]


def _sensitivity(results: Results) -> Rows:
    if results.judgement.measure == "levelized_cost":
        ends = [
            (row.label, _cell(row.levelized_cost_low, _price), _cell(row.levelized_cost_high, _price))
            for row in results.sensitivity
        ]
        return [("Sensitivity of levelized cost", "Driver low", "Driver high"), *ends]
    ends = [(row.label, whole(row.npv_low), whole(row.npv_high)) for row in results.sensitivity]
    return [("Sensitivity of NPV", "Driver low", "Driver high"), *ends]


def _scenarios(results: Results) -> Rows:
    rows = [(row.name, whole(row.npv), _cell(row.irr, percent)) for row in results.scenarios]
    return [("Scenarios", "NPV", "DCFRR"), *rows]


def _risk(results: Results) -> Rows:
    if (risk := results.uncertainty) is None:
        return []
    rows: Rows = [(f"Risk, from {risk.samples:,} samples", "P10", "P50", "P90")]
    spreads: list[tuple[str, Spread, Callable[[float], str]]] = [
        ("Net present value", risk.npv, whole),
        ("DCFRR (IRR)", risk.irr, percent),
        ("Levelized cost", risk.levelized_cost, _price),
    ]
    for label, spread, form in spreads:
        if spread.p50 is not None:
            rows.append((label, *(_cell(figure, form) for figure in (spread.p10, spread.p50, spread.p90))))
    if risk.loss_probability is not None:
        rows.append((f"Chance of a loss: {chance(risk.loss_probability)}", "", "", ""))
    return rows
