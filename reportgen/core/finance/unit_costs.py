"""What a unit of the main product costs, and the price that it needs."""

import numpy as np

from reportgen.core.cost_model import Array
from reportgen.core.finance.appraisal import Appraisal
from reportgen.core.finance.engine import Engine
from reportgen.core.finance.events import mean_event_cost
from reportgen.core.finance.figures import Figures, bracketed_sum, number
from reportgen.core.finance.solver import nearest_roots
from reportgen.model.economics import Contribution
from reportgen.model.records import Table

_UNIT_COSTS = ("unit_cost", "cash_unit_cost", "levelized_cost", "break_even_price")
_MULTIPLES = 4.0 ** np.arange(-3, 11)  # of a typical price, between which the break-even price is looked for
_TRIAL_PRICES = np.concatenate([-_MULTIPLES[::-1], [0.0], _MULTIPLES])


def add_unit_costs(figures: Figures, appraisal: Appraisal, annualized_capital: float) -> None:
    """The costs are the case's own, baseline or not; the break-even price is that of the judged flows."""
    plant, levelized = appraisal.plant, float(appraisal.base.levelized_cost[0])
    product = plant.estimate.product
    if product is None:
        figures.lack("The case lists no main product to spread the cost over.", *_UNIT_COSTS)
        return
    if np.isnan(levelized) or product.output <= 0:
        figures.lack("None of the main product is made.", *_UNIT_COSTS)
        return
    unit, output = f"{figures.currency}/{product.unit}", number(product.output)
    other_sales = plant.estimate.model.yearly({}, {}).other_sales.item()
    events = mean_event_cost(appraisal.settings.events, plant.economics.life)
    costs = (plant.estimate.operating.total, events, -other_sales)
    rule = "(Operating cost + mean yearly event cost − other sales{}) / yearly output"
    for name, terms, more in (
        ("unit_cost", (*costs, annualized_capital), " + annualized capital"),
        ("cash_unit_cost", costs, ""),
    ):
        figures.give(name, sum(terms) / product.output, f"{bracketed_sum(*terms)} / {output}", unit, rule.format(more))

    made = _present_value(appraisal, appraisal.base.own.output)
    rule = "Discounted costs less credits / discounted output, before tax and financing"
    figures.give("levelized_cost", levelized, f"{number(levelized * made)} / {number(made)}", unit, rule)
    _add_break_even_price(figures, appraisal, max(abs(levelized), abs(product.price or 0)) or 1.0, unit)


def _add_break_even_price(figures: Figures, appraisal: Appraisal, typical: float, unit: str) -> None:
    grid = typical * _TRIAL_PRICES[None, :]
    (price,) = nearest_roots(lambda prices, _: appraisal.run({}, prices).npv, grid, np.array([typical]))
    if np.isnan(price):
        figures.lack("No price of the main product brings the NPV to zero.", "break_even_price")
    else:
        figures.give("break_even_price", price, "", unit, "The price of the main product at which the NPV is zero")


def levelized_parts(appraisal: Appraisal) -> Table[Contribution]:
    """The levelized cost by contributor: capital, each operating line and event, and the credits."""
    engine, own = appraisal.plant.engine, appraisal.base.own
    if not isinstance(engine, Engine) or np.isnan(appraisal.base.levelized_cost[0]):
        return Table()
    events = [(event, engine.event_costs(event)) for event in engine.events]
    fixed = engine.construction_spend()
    tied_up = own.investment - fixed - sum(costs for event, costs in events if event.capital) - own.recoveries
    parts = [
        ("Fixed capital", fixed),
        ("Working capital and land", tied_up),
        *engine.operating_lines().items(),
        ("Start-up", own.startup),
        *((event.name, costs) for event, costs in events),
        ("Salvage" if own.salvage.sum() > 0 else "Closing cost", -own.salvage),
        ("Other sales", -own.other_sales),
    ]
    made = _present_value(appraisal, own.output)
    amounts = [(name, _present_value(appraisal, column) / made) for name, column in parts]
    noise = 1e-12 * sum(abs(amount) for _, amount in amounts)
    return Table(Contribution(name, amount) for name, amount in amounts if abs(amount) > noise)


def _present_value(appraisal: Appraisal, column: Array) -> float:
    return float(appraisal.discounting.present_value(column, appraisal.base.own.years)[0])
