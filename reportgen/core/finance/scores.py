"""The one figure by which the options of a study are ranked."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.core.finance.cautions import listed
from reportgen.model.diagnostics import Log
from reportgen.model.measures import Unit
from reportgen.model.names import name_key
from reportgen.model.project import RankBy
from reportgen.model.results import Results

_MORE_IS_BETTER = ("npv", "equivalent_annual_value", "economic_potential")
_PER_UNIT = ("unit_cost", "levelized_cost", "break_even_price")


@dataclass(frozen=True)
class Scores:
    measure: str  # a field of Metrics
    values: Mapping[str, float | None]  # by case; None where it cannot be ranked
    unit: str

    def order(self, case: Results) -> tuple[bool, float]:
        """Sorts the best first. Scores that differ only by rounding are a tie."""
        value = self.values[case.case]
        rounded = float(f"{value or 0:.11e}")
        return value is None, -rounded if self.measure in _MORE_IS_BETTER else rounded


def worth_measure(cases: Sequence[Results]) -> str:
    """NPVs over different lives cannot be compared, but their even yearly amounts can."""
    lives = {case.inputs.settings.economics.life for case in cases}
    return "npv" if len(lives) == 1 else "equivalent_annual_value"


def score(cases: Sequence[Results], rank_by: RankBy | None, log: Log) -> Scores:
    unpriced = any(case.judgement.measure == "levelized_cost" for case in cases)
    measure: str = rank_by or ("levelized_cost" if unpriced else "npv")
    if measure == "npv":
        measure = worth_measure(cases)
    values: dict[str, float | None] = dict.fromkeys(case.case for case in cases)
    scored = []
    for case in _in_one_currency(cases, log):
        values[case.case] = getattr(case.metrics, measure)
        if values[case.case] is None:
            _warn_unranked(case, case.metrics.missing[measure], log)
        else:
            scored.append(case)
    units = {case.case: case.product_unit for case in scored if case.product_unit and measure in _PER_UNIT}
    if not units:
        _review_prices(scored, measure, log)
        return Scores(measure, values, "")
    ((common, _),) = Counter(units.values()).most_common(1)
    for case in scored:
        values[case.case] = _convert(getattr(case.metrics, measure), units[case.case], common)
        if values[case.case] is None:
            reason = f"Its product is counted in {units[case.case].text}, which cannot be converted to {common.text}."
            _warn_unranked(case, reason, log)
    _review_products(scored, log)
    return Scores(measure, values, common.text)


def _convert(amount: float, per: Unit, to: Unit) -> float | None:
    return amount * (to.si / per.si) if per.kind is to.kind else None


def _in_one_currency(cases: Sequence[Results], log: Log) -> Sequence[Results]:
    """The options in the currency that most of them share, or none where no currency has the most."""
    counts = Counter(case.currency for case in cases).most_common()
    if len(counts) == 1:
        return cases
    (currency, most), (_, next_most) = counts[:2]
    outcome = f"Only those in {currency} are ranked." if most > next_most else "They are not ranked."
    message = f"The options are in different currencies: {listed(sorted(code for code, _ in counts))}. {outcome}"
    odd = next(case for case in cases if case.currency != currency)
    hint = "Give all the options one currency; [exchange_rates] converts single prices and costs."
    log.warn("study-currencies", message, odd.inputs.settings.place_of("currency"), hint)
    return [case for case in cases if case.currency == currency and most > next_most]


def _warn_unranked(case: Results, reason: str, log: Log) -> None:
    hint = "Give every option the same main product, or set another rank_by for this study in project.toml."
    log.warn("option-not-ranked", f"'{case.title}' is not ranked. {reason}", case.inputs.settings.place_of(""), hint)


def _review_products(cases: Sequence[Results], log: Log) -> None:
    products = {name_key(case.product.name): f"'{case.product.name}'" for case in cases if case.product}
    if len(products) > 1:
        message = f"The options are ranked per unit of different products: {listed(list(products.values()))}."
        hint = "Check that a unit of each is worth the same."
        log.warn("study-products", message, cases[0].inputs.settings.place_of("study"), hint)


def _review_prices(cases: Sequence[Results], measure: str, log: Log) -> None:
    unpriced = [case for case in cases if case.judgement.measure == "levelized_cost"]
    outputs = {(case.product.output, case.product.unit) for case in unpriced if case.product}
    mixed = len(unpriced) < len(cases) and measure != "total_annual_cost"
    if unpriced and (mixed or len(outputs) > 1):
        names = listed([f"'{case.title}'" for case in unpriced])
        message = f"The ranking gives no value to the main product of {names}, which has no price."
        hint = 'Price the product, or set rank_by = "levelized_cost" for this study in project.toml.'
        log.warn("study-products", message, unpriced[0].inputs.settings.place_of("study"), hint)
