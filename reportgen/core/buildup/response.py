"""How the solved books respond to the drivers."""

from reportgen.core.buildup.books import Books
from reportgen.core.buildup.ledger import Solution
from reportgen.core.cost_model import CostModel
from reportgen.core.driven import MAIN_PRICE, Driven, price_driver
from reportgen.model.settings import PRICE_DRIVER

_LABELS = {
    "capital": "Capital",
    "selling_prices": "Selling prices",
    "raw_materials": "Raw material prices",
    "utilities": "Utility prices",
    "operating_cost": "Operating cost",
    "output": "Output",
}


def cost_model(books: Books, solution: Solution) -> CostModel:
    """Settle capital, then working capital, then the yearly cost: a slow year changes no capital."""
    accounts, flows = books.accounts, books.flows
    capital = {account: solution.amount(account).following("capital").at_design() for account in books.capital_side}
    cost_at_design = Solution(accounts, capital).amount(books.operating_cost).following("operating_cost")
    working = (
        Solution(accounts, {**capital, books.operating_cost: cost_at_design}).amount(books.working.account).at_design()
    )
    yearly = Solution(accounts, {**capital, books.working.account: working})

    lines: dict[str, Driven] = {}
    for entry in books.operating:
        if (amount := yearly.amount(entry.account).following("operating_cost")).terms:
            lines[entry.account.label] = lines.get(entry.account.label, Driven()) + amount
    fixed, cost = Driven.total(capital[entry.account] for entry in books.capital), Driven.total(lines.values())
    main_sales = flows.total("main_sales") if flows.product else books.plain_revenue
    other_sales = books.other_products + books.plain_revenue if flows.product else books.other_products
    output = Driven.of(flows.product.output if flows.product else 0.0).following("output")
    return CostModel(
        drivers=_drivers(books, [fixed, working, cost, main_sales, other_sales, output]),
        fixed=fixed,
        working=working,
        land=books.case.settings.capital.land,
        own_schedules=tuple(
            (entry.line.depreciation, capital[entry.account]) for entry in books.capital if entry.line.depreciation
        ),
        cost=cost,
        lines=lines,
        main_sales=main_sales,
        other_sales=other_sales,
        output=output,
        main_price=flows.main_price,
    )


def _drivers(books: Books, amounts: list[Driven]) -> dict[str, str]:
    moving = {
        driver
        for amount in amounts
        for on, term in amount.terms.items()
        if term and (books.flows.main_price or MAIN_PRICE not in on.design)
        for driver in on.design
    }
    drivers = {driver: label for driver, label in _LABELS.items() if driver in moving}
    case = books.case
    for name in (*(row.name for row in case.utilities), *(row.name for row in case.streams), *case.settings.prices):
        if price_driver(name) in moving:
            moving.remove(price_driver(name))
            drivers[PRICE_DRIVER + name] = f"Price of {name}"
    return drivers
