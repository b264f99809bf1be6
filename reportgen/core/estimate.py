"""Price a case: its equipment, its capital and a year of operation."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from reportgen.core.buildup.books import Books
from reportgen.core.buildup.ledger import CircularError, Solution
from reportgen.core.buildup.response import cost_model
from reportgen.core.buildup.review import review
from reportgen.core.buildup.tables import Values, capital_table, operating_table
from reportgen.core.cost_model import CostModel
from reportgen.core.credits import sources_of
from reportgen.core.escalation import Escalator
from reportgen.core.flows.yearly import Flows, price_flows
from reportgen.core.methods import method_named
from reportgen.core.methods.method import CapitalRules, OperatingRules
from reportgen.core.pricing import price_rows
from reportgen.model.case import Case
from reportgen.model.catalog import Source
from reportgen.model.costs import (
    Capital,
    Escalation,
    MethodInfo,
    Operating,
    PricedItem,
    PricedStream,
    PricedUtility,
    Product,
)
from reportgen.model.diagnostics import InputError, Log
from reportgen.model.lines import Amount, Share
from reportgen.model.names import name_key
from reportgen.model.records import Table


@dataclass(frozen=True)
class Estimate:
    escalation: Escalation
    equipment: Table[PricedItem]
    capital: Capital
    operating: Operating
    model: CostModel
    method_info: MethodInfo
    sources: tuple[Source, ...]
    flows: Flows = field(repr=False)

    @property
    def utilities(self) -> Table[PricedUtility]:
        return self.flows.utilities

    @property
    def streams(self) -> Table[PricedStream]:
        return self.flows.streams

    @property
    def product(self) -> Product | None:
        return self.flows.product

    @property
    def coverage(self) -> float:
        """The share of the equipment's cost that was priced without borrowing."""
        costs = [(item.purchased or item.installed, item.borrowed) for item in self.equipment]
        total = sum(cost for cost, _ in costs)
        return sum(cost for cost, borrowed in costs if not borrowed) / total if total else 1.0


def estimate(case: Case, log: Log) -> Estimate:
    """The case by its own method. Raises InputError, with all that is in `log`, if any of it is an error."""
    escalator = Escalator(case, log)
    books = _open_books(case, case.settings.method, escalator, log)
    log.raise_errors()
    solution, values = _solve(books, log)
    review(books, values, log)
    log.raise_errors()
    return _assemble(books, solution, values, case.settings.method, escalator)


def estimate_by(method: str, case: Case, own: Estimate) -> Estimate:
    """The case by another method's default capital lines, with its own operating lines.

    Amounts that the case adds to its capital are scope beyond the equipment list, so every method keeps them.
    """
    settings, log = case.settings, Log()
    lines = (method_named(name).capital(settings.capital, case.catalog).lines for name in (settings.method, method))
    allowed_for = {name_key(line.name) for rules in lines for line in rules}
    extras = tuple(
        line
        for line in settings.capital.lines
        if isinstance(line.rule, Amount) and name_key(line.name) not in allowed_for
    )
    working = settings.capital.working
    if isinstance(working, Share) and not working.base and own.capital.fixed:  # the usual base is the method's own
        working = Share(own.capital.working / own.capital.fixed, ("fixed_capital",))
    case = replace(case, settings=replace(settings, capital=replace(settings.capital, lines=extras, working=working)))
    escalator = Escalator(case, log)
    foreign = {line.name: line.amount for line in own.capital.lines}
    books = _open_books(case, method, escalator, log, own.flows, foreign)
    log.raise_errors()
    return _assemble(books, *_solve(books, log), method, escalator)


def can_cross_check(case: Case) -> bool:
    """Whether the method makes any difference to the capital."""
    settings = case.settings
    return bool(case.equipment) and settings.capital.fixed is None and settings.economics.cash_flows is None


def check_rows(case: Case, log: Log) -> None:
    """Log the faults in the rows and lines of a case that has other faults already, and so may lack some rows."""
    escalator, method, of_lines = Escalator(case, log), case.settings.method, Log()
    rows = price_rows(case, method_named(method), escalator, log, traced=False)
    flows = price_flows(case, escalator, log)
    from_rows = ("catalysts", "waste", *(section for reading in case.readings for section in reading.sections))
    Books(case, rows, _rules(case, method), flows, escalator, of_lines, dict.fromkeys(from_rows, 0.0))
    log.extend(found for found in of_lines.diagnostics if found.code != "missing-product")


def _operating_method(case: Case) -> str:
    settings = case.settings
    return "none" if settings.economics.cash_flows is not None else settings.operating.method or settings.method


def _rules(case: Case, method: str) -> tuple[CapitalRules, OperatingRules]:
    operating = _operating_method(case)
    return (
        method_named(method).capital(case.settings.capital, case.catalog),
        OperatingRules() if operating == "none" else method_named(operating).operating,
    )


def _open_books(
    case: Case,
    method: str,
    escalator: Escalator,
    log: Log,
    flows: Flows | None = None,
    foreign_bases: Mapping[str, float] | None = None,
) -> Books:
    rows = price_rows(case, method_named(method), escalator, log, traced=foreign_bases is None)
    rules, flows = _rules(case, method), flows or price_flows(case, escalator, log)
    # A name that is free in the case's own method may be taken in another; there the case's meaning stands.
    return Books(case, rows, rules, flows, escalator, log if foreign_bases is None else Log(), foreign_bases)


def _solve(books: Books, log: Log) -> tuple[Solution, Values]:
    try:
        solution = Solution(books.accounts)
    except CircularError as circle:
        entries = (*books.capital, books.working, *books.operating)
        own = [entry.line for entry in entries if entry.given and entry.account in circle.accounts]
        names = ", ".join(f"'{line.name}'" for line in own) or "Some lines"
        place = own[0].place if own else books.case.settings.place_of("")
        message = f"{names} would take 100% or more of a total that they are part of."
        log.error("circular-lines", message, place, "Lower the rates, or take them on another base.")
        raise InputError(log.diagnostics) from None
    values = solution.values(books.flows.main_price)
    if values[books.working.account] >= 0:
        return solution, values
    message = "Working capital would be negative, and is taken as zero."
    log.note("negative-working-capital", message, books.case.settings.place_of("capital.working"))
    books.drop_working_capital()
    return _solve(books, log)


def _assemble(books: Books, solution: Solution, values: Values, method: str, escalator: Escalator) -> Estimate:
    case, escalation = books.case, escalator.escalation
    equipment = books.shares.install(books.rows, values, case.settings.currency)
    operating = operating_table(books, values, _operating_method(case))
    return Estimate(
        escalation=escalation,
        equipment=Table(equipment),
        capital=capital_table(books, values, equipment),
        operating=operating,
        model=cost_model(books, solution),
        method_info=method_named(method).info,
        sources=sources_of(case, equipment, operating, books.flows, escalation),
        flows=books.flows,
    )
