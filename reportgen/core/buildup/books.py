"""Open an account for every total, line and section of a case, and give each its rule."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from reportgen.core.buildup.entries import Entry, Scope, apply_rate, claim_name, merge_lines, scope_of, usual_base
from reportgen.core.buildup.labor import labor_cost
from reportgen.core.buildup.ledger import Account
from reportgen.core.buildup.shares import InstalledShares, sum_parts
from reportgen.core.driven import Driven
from reportgen.core.escalation import Escalator
from reportgen.core.flows.yearly import Flows
from reportgen.core.methods.method import CapitalRules, OperatingRules, PricedRow
from reportgen.model.case import Case
from reportgen.model.diagnostics import Log
from reportgen.model.lines import Amount, HeadCount, Line, PerUnit, PetersLabor, RowTotal, Share, Shares, TurtonLabor
from reportgen.model.lists import Item
from reportgen.model.names import name_key
from reportgen.model.working import Step, figure, percentage

SELLING_LINES = ("royalties", "distribution", "research")  # a case that sells nothing has none
_LISTED = {
    "raw_materials": "Raw materials",
    "catalysts": "Catalysts",
    "waste": "Waste treatment",
    "utilities": "Utilities",
}


class Books:
    def __init__(
        self,
        case: Case,
        rows: Sequence[PricedRow],
        rules: tuple[CapitalRules, OperatingRules],
        flows: Flows,
        escalator: Escalator,
        log: Log,
        foreign_bases: Mapping[str, float] | None = None,
    ) -> None:
        """`foreign_bases` stand in for the lines of another method that the case's own lines name."""
        self.case, self.rows, self.flows, self._escalator, self._log = case, rows, flows, escalator, log
        self.capital_rules, self.operating_rules = rules
        self._parts = sum_parts(rows)
        self._open_totals()
        self._open_capital()
        self._open_operating()
        self._open_names(foreign_bases or {})
        for entry in (*self._method_capital, *self._added_capital, self.working):
            self._define(entry, self._capital_scope, None)
        for entry in self._operating_lines:
            self._define(entry, self._operating_scope, flows.price_update)

    @property
    def capital(self) -> list[Entry]:
        """The lines that sum to fixed capital."""
        return [*([self._known_fixed] if self._known_fixed else self._method_capital), *self._added_capital]

    @property
    def operating(self) -> list[Entry]:
        """The lines that sum to operating cost."""
        return [*self._listed, *self._operating_lines]

    @property
    def accounts(self) -> list[Account]:
        """Every account that the results rest on. A section that no line names is left out."""
        found = dict.fromkeys([*self._totals.values(), *(entry.account for entry in self._method_capital)])
        waiting = list(found)
        while waiting:
            for _, base in waiting.pop().terms:
                if base not in found:
                    found[base] = None
                    waiting.append(base)
        return list(found)

    def drop_working_capital(self) -> None:
        self.working.account.given, self.working.account.terms = Driven(), []
        self.working.rates, self.working.basis = [], "Never negative"

    def _open_totals(self) -> None:
        items = [row.item for row in self.rows]
        purchased = _capital(sum(item.purchased or 0.0 for item in items))
        delivered = _capital(sum(item.delivered or 0.0 for item in items))
        self.purchased = Account("purchased", "purchased equipment", purchased)
        self.delivered = Account("delivered", "delivered equipment", delivered)
        self.installed = Account("installed", "installed equipment")
        self.fixed = Account("fixed_capital", "fixed capital")
        self.total = Account("total_capital", "total capital", Driven.of(self.case.settings.capital.land))
        self.operating_cost = Account("operating_cost", "operating cost")
        update = self.flows.price_update
        plain = self.case.settings.operating.revenue * ((update and update.value) or 1.0)
        self.plain_revenue = Driven.of(plain).following("selling_prices", "output")
        self.other_products = self.flows.total("other_product_sales") + self.flows.total("by_product_sales")
        self.revenue = Account(
            "revenue", "revenue", self.flows.total("main_sales") + self.other_products + self.plain_revenue
        )

    def _open_capital(self) -> None:
        settings, rules = self.case.settings.capital, self.capital_rules
        entries = merge_lines(rules.lines, settings.lines, self._log)
        self._method_capital = [entry for entry in entries if not entry.added]
        self._added_capital = [entry for entry in entries if entry.added]
        self._known_fixed, working = None, rules.working
        if settings.fixed is not None:
            self._known_fixed = Entry.of(
                Line("known_fixed_capital", Amount(settings.fixed), "Known fixed capital"), given=True
            )
            self._define(self._known_fixed, {}, None)
            if rules.working_on_fixed is not None:
                working = Share(rules.working_on_fixed, ("fixed_capital",))
        line = Line("working_capital", working, "Working capital")
        if settings.working is not None:
            place = self.case.settings.place_of("capital.working")
            line = replace(line, rule=settings.working, usual_base=usual_base(line), place=place)
        self.working = Entry.of(line, given=settings.working is not None)
        self.shares = InstalledShares(rules, self._method_capital, self._parts)
        self.installed.terms = self.shares.terms(self._parts)
        self.fixed.terms = [(1.0, entry.account) for entry in self.capital]
        self.total.terms = [(1.0, self.fixed), (1.0, self.working.account)]

    def _open_operating(self) -> None:
        rules, flows = self.operating_rules, self.flows
        self._listed = []
        for name, label in _LISTED.items():
            entry = Entry.of(Line(name, RowTotal(), label, rules.listed_group))
            entry.account.given, entry.basis = (
                flows.total(name),
                f"Listed {'utilities' if name == 'utilities' else 'streams'}",
            )
            self._listed.append(entry)
        sells = flows.product is not None or bool(self.revenue.given.terms)
        own = [
            line
            if sells or line.name not in SELLING_LINES
            else replace(line, rule=Amount(0), usual_base=usual_base(line))
            for line in rules.lines
        ]
        self._operating_lines = merge_lines(own, self.case.settings.operating.lines, self._log)
        self.operating_cost.terms = [(1.0, entry.account) for entry in self.operating]

    def _open_names(self, foreign_bases: Mapping[str, float]) -> None:
        """The method's lines see only its own names, so that an added line counts in no base of theirs."""
        listed = scope_of(entry.account for entry in self._listed)
        totals = (self.purchased, self.delivered, self.installed, self.fixed, self.working.account, self.total)
        self._totals = scope_of(
            (*totals, self.revenue, self.operating_cost, listed["rawmaterials"], listed["utilities"])
        )
        capital = scope_of(entry.account for entry in self._method_capital)
        operating = scope_of(entry.account for entry in self._operating_lines if not entry.added)
        bases = self.capital_rules.bases
        parts = scope_of(Account(name, bases[name], _capital(self._parts.get(name, 0.0))) for name in bases)
        credit = Account("by_product_sales", "by-product sales", self.flows.total("by_product_sales"))
        self._capital_scope = {**self._totals, **parts, **capital}
        self._operating_scope = {**self._totals, **listed, **scope_of([credit]), **operating}

        in_use = {key: account for key, account in listed.items() if account.given.terms}
        self.names = {**capital, **operating, **in_use, **self._totals}
        for entry in (*self._added_capital, *(entry for entry in self._operating_lines if entry.added)):
            claim_name(self.names, entry.account, "line", entry.line.place, self._log)
        self._open_sections()
        for name, amount in foreign_bases.items():
            self.names.setdefault(name_key(name), Account(name, name, _capital(amount)))
        self.capital_side = [entry.account for entry in (*self._method_capital, *self.capital)]

    def _open_sections(self) -> None:
        """A heading such as "Utilities" is ordinary in a list, so it gives way to the base of that name."""
        firsts: dict[str, Item] = {}  # of the list, so that a row that could not be priced still names its section
        for item in self.case.equipment:
            if item.section:
                firsts.setdefault(name_key(item.section), item)
        rows: dict[str, list[PricedRow]] = {key: [] for key in firsts}
        for row in self.rows:
            if row.item.section:
                rows[name_key(row.item.section)].append(row)
        headings = {name_key(item.section) for item in self.case.equipment if item.section_is_heading}
        for key, first in firsts.items():
            if key not in headings or key not in self.names:
                section = Account(first.section, first.section, terms=self.shares.terms(sum_parts(rows[key])))
                claim_name(self.names, section, "section", first.place.at("section"), self._log)

    def _define(self, entry: Entry, own_names: Scope, update: Step | None) -> None:
        line, account = entry.line, entry.account
        match line.rule:
            case Share() | Shares():
                for share in line.rule.parts if isinstance(line.rule, Shares) else (line.rule,):
                    names = self.names if entry.given and share.base else own_names
                    entry.rates.append(apply_rate(share.rate, share.base or line.usual_base, names, line, self._log))
                account.terms = [(sign * rate.rate, base) for rate in entry.rates for sign, base in rate.base]
                return
            case RowTotal():
                account.given, entry.basis = _capital(self._parts.get(line.name, 0.0)), "Sum of the equipment rows"
                return
            case Amount(amount, variable):
                account.given = Driven.of(amount * (1 - variable)) + Driven.of(amount * variable).following("output")
                entry.basis = f"Given; {percentage(variable)} follows output" if variable else "Given"
            case PerUnit():
                self._define_per_unit(entry, line.rule)
            case HeadCount() | PetersLabor() | TurtonLabor():
                self._define_labor(entry, line.rule)
        if update and update.value and account.given.terms:
            before = account.given.value()
            account.given *= update.value
            formula = f"{figure(before)} × {figure(update.value)}"
            entry.basis += f", escalated by {figure(update.value)}"
            entry.steps += (
                update,
                Step(account.label, formula, account.given.value(), f"{self.case.settings.currency}/y"),
            )

    def _define_per_unit(self, entry: Entry, rule: PerUnit) -> None:
        product, unit, price = self.flows.product, self.flows.product_unit, rule.price
        if product is None or unit is None or unit.kind is not price.per.kind:
            message = f"'{entry.line.name}' is per {price.per.text} of product, but no main product is measured so."
            hint = "List the product in streams.csv with a rate in a unit of that kind, or give a yearly amount."
            self._log.error("missing-product", message, entry.line.place, hint)
            return
        exchange = self._escalator.exchange(price.currency, entry.line.place)
        output, rate = product.output * unit.si / price.per.si, (exchange and exchange.value) or 1.0
        entry.account.given = Driven.of(price.amount * rate * output).following("output")
        entry.basis = f"{figure(price.amount)} {price.currency}/{price.per.text} × {figure(output)} {price.per.text}"
        entry.basis += f" × {figure(rate)} {exchange.unit}" if exchange else ""

    def _define_labor(self, entry: Entry, rule: HeadCount | PetersLabor | TurtonLabor) -> None:
        steps = labor_cost(rule, self.case, self.flows)
        if steps is None:
            message = "Peters' labor model needs the mass of the main product, which this case lacks."
            hint = "List the product in streams.csv by mass, or give labor as { count = ..., salary = ... }."
            self._log.error("missing-product", message, entry.line.place, hint)
            return
        entry.account.given, entry.basis = Driven.of(steps[-1].value or 0.0), steps[-1].formula
        entry.steps = tuple(steps) if len(steps) > 1 else ()


def _capital(amount: float) -> Driven:
    return Driven.of(amount).following("capital").at_design()
