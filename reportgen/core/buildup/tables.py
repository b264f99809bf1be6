"""The solved books as the capital and operating tables."""

from collections.abc import Mapping, Sequence

from reportgen.core.buildup.books import Books
from reportgen.core.buildup.entries import AppliedRate, Entry
from reportgen.core.buildup.ledger import Account
from reportgen.model.costs import Capital, CostLine, Operating, PricedItem, RateOnBase, SectionCost, Subtotal
from reportgen.model.names import name_key
from reportgen.model.records import Table

Values = Mapping[Account, float]


def capital_table(books: Books, values: Values, equipment: Sequence[PricedItem]) -> Capital:
    lines = _lines(books.capital, values, books.flows.main_price)
    working = _line(books.working, values, books.flows.main_price)
    fixed, land = sum((line.amount for line in lines), 0.0), books.case.settings.capital.land
    return Capital(
        purchased=books.purchased.given.value(),
        delivered=books.delivered.given.value(),
        installed=sum((item.installed for item in equipment), 0.0),
        fixed=fixed,
        working=working.amount,
        land=land,
        total=fixed + working.amount + land,
        lines=lines,
        subtotals=_subtotals(books.capital_rules.subtotals, lines),
        sections=_sections(equipment),
        working_line=working,
    )


def operating_table(books: Books, values: Values, method: str) -> Operating:
    flows = books.flows
    lines = _lines(books.operating, values, flows.main_price)
    return Operating(
        raw_materials=flows.total("raw_materials").value(),
        utilities=flows.total("utilities").value(),
        total=sum((line.amount for line in lines), 0.0),
        revenue=books.revenue.given.value(flows.main_price),
        lines=lines,
        subtotals=_subtotals(books.operating_rules.subtotals, lines),
        other_revenue=books.plain_revenue.value(),
        method=method,
    )


def _lines(entries: Sequence[Entry], values: Values, main_price: float) -> Table[CostLine]:
    """An empty line is left out, unless the case emptied it: a reader should see that."""
    lines = (_line(entry, values, main_price) for entry in entries)
    return Table(line for line in lines if line.amount or line.given)


def _line(entry: Entry, values: Values, main_price: float) -> CostLine:
    rates = tuple(_rate_on_base(rate, values) for rate in entry.rates)
    amount = entry.account.given.value(main_price) + sum(rate.rate * rate.base_amount for rate in rates)
    line = entry.line
    return CostLine(line.name, amount, entry.account.label, line.group, rates, entry.basis, entry.given, entry.steps)


def _rate_on_base(applied: AppliedRate, values: Values) -> RateOnBase:
    base = [(sign, account) for sign, account in applied.base if values[account]] or applied.base
    label = " ".join(f"{'−' if sign < 0 else '+'} {_in_a_sentence(account.label)}" for sign, account in base)
    names = tuple(("-" if sign < 0 else "") + account.name for sign, account in base)
    amount = sum((sign * values[account] for sign, account in base), 0.0)
    return RateOnBase(applied.rate, names, label.removeprefix("+ "), amount)


def _in_a_sentence(label: str) -> str:
    return label[0].lower() + label[1:] if label[1:].islower() else label


def _subtotals(wanted: Mapping[str, tuple[str, ...]], lines: Sequence[CostLine]) -> tuple[Subtotal, ...]:
    """Only those that say something: of several lines, and not the same lines as the one before or the total."""
    subtotals, seen = [], [list(lines)]
    for label, groups in wanted.items():
        members = [line for line in lines if line.group in groups]
        if len(members) > 1 and members not in seen:
            seen.append(members)
            subtotals.append(Subtotal(label, groups, sum(line.amount for line in members)))
    return tuple(subtotals)


def _sections(equipment: Sequence[PricedItem]) -> tuple[SectionCost, ...]:
    sections: dict[str, list[PricedItem]] = {}
    for item in equipment:
        sections.setdefault(name_key(item.section), []).append(item)
    if not any(sections):
        return ()
    return tuple(
        SectionCost(
            items[0].section or "No section",
            len(items),
            sum((item.purchased or 0.0 for item in items), 0.0),
            sum((item.installed for item in items), 0.0),
        )
        for items in sections.values()
    )
