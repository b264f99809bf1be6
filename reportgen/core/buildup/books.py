"""Open an account for every total, line and section of a case, and settle what each name means."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from reportgen.core.buildup.entries import Entry, claim_name, merge_lines, scope_of, usual_base
from reportgen.core.buildup.ledger import Account
from reportgen.core.buildup.rules import RuleReader, as_capital
from reportgen.core.buildup.shares import InstalledShares, sum_parts
from reportgen.core.driven import Driven
from reportgen.core.escalation import Escalator
from reportgen.core.flows.yearly import Flows
from reportgen.core.methods.method import CapitalRules, OperatingRules, PricedRow
from reportgen.model.case import Case
from reportgen.model.diagnostics import Log
from reportgen.model.lines import Amount, Line, RowTotal, Share
from reportgen.model.lists import Item
from reportgen.model.names import name_key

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
        self.case, self.rows, self.flows, self._log = case, rows, flows, log
        self.capital_rules, self.operating_rules = rules
        self.row_totals = sum_parts(rows)
        self._open_totals()
        self._open_capital()
        self._open_operating()
        self._open_names(foreign_bases or {})
        reader = RuleReader(case, flows, self.row_totals, self.names, escalator, log)
        for entry in dict.fromkeys((*self._method_capital, *self.capital, self.working)):
            reader.define(entry, self._capital_scope)
        for entry in self._operating_lines:
            reader.define(entry, self._operating_scope)
            reader.escalate(entry)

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
        purchased = as_capital(sum(item.purchased or 0.0 for item in items))
        delivered = as_capital(sum(item.delivered or 0.0 for item in items))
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
            known = Line("known_fixed_capital", Amount(settings.fixed), "Known fixed capital")
            self._known_fixed = Entry.of(known, given=True)
            if rules.working_on_fixed is not None:
                working = Share(rules.working_on_fixed, ("fixed_capital",))
        line = Line("working_capital", working, "Working capital")
        if settings.working is not None:
            place = self.case.settings.place_of("capital.working")
            line = replace(line, rule=settings.working, usual_base=usual_base(line), place=place)
        self.working = Entry.of(line, given=settings.working is not None)
        self.shares = InstalledShares(rules, self._method_capital, self.row_totals)
        self.installed.terms = self.shares.terms(self.row_totals)
        self.fixed.terms = [(1.0, entry.account) for entry in self.capital]
        self.total.terms = [(1.0, self.fixed), (1.0, self.working.account)]

    def _open_operating(self) -> None:
        rules, flows = self.operating_rules, self.flows
        self._listed = []
        for name, label in _LISTED.items():
            entry = Entry.of(Line(name, RowTotal(), label, rules.listed_group))
            entry.account.given = flows.total(name)
            entry.basis = "Listed utilities" if name == "utilities" else "Listed streams"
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
        parts = scope_of(Account(name, bases[name], as_capital(self.row_totals.get(name, 0.0))) for name in bases)
        credit = Account("by_product_sales", "by-product sales", self.flows.total("by_product_sales"))
        self._capital_scope = {**self._totals, **parts, **capital}
        self._operating_scope = {**self._totals, **listed, **scope_of([credit]), **operating}

        in_use = {key: account for key, account in listed.items() if account.given.terms}
        self.names = {**capital, **operating, **in_use, **self._totals}
        for entry in (*self._added_capital, *(entry for entry in self._operating_lines if entry.added)):
            claim_name(self.names, entry.account, "line", entry.line.place, self._log)
        self._open_sections()
        for name, amount in foreign_bases.items():
            self.names.setdefault(name_key(name), Account(name, name, as_capital(amount)))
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
