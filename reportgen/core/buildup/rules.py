"""Turn each kind of rule into an account's amount, or its rates on other accounts."""

from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.core.buildup.entries import Entry, Scope, apply_rate
from reportgen.core.buildup.labor import labor_cost
from reportgen.core.driven import Driven
from reportgen.core.escalation import Escalator
from reportgen.core.flows.yearly import Flows
from reportgen.model.case import Case
from reportgen.model.diagnostics import Log
from reportgen.model.lines import Amount, HeadCount, PerUnit, PetersLabor, RowTotal, Share, Shares, TurtonLabor
from reportgen.model.working import Step, figure, percentage


def as_capital(amount: float) -> Driven:
    return Driven.of(amount).following("capital").at_design()


@dataclass(frozen=True)
class RuleReader:
    case: Case
    flows: Flows
    row_totals: Mapping[str, float]
    names: Scope  # the bases that a case may name
    escalator: Escalator
    log: Log

    def define(self, entry: Entry, own_names: Scope) -> None:
        """`own_names` are the bases of the method's lines."""
        line, account = entry.line, entry.account
        match line.rule:
            case Share() | Shares():
                for share in line.rule.parts if isinstance(line.rule, Shares) else (line.rule,):
                    names = self.names if entry.given and share.base else own_names
                    entry.rates.append(apply_rate(share.rate, share.base or line.usual_base, names, line, self.log))
                account.terms = [(sign * rate.rate, base) for rate in entry.rates for sign, base in rate.base]
            case RowTotal():
                account.given = as_capital(self.row_totals.get(line.name, 0.0))
                entry.basis = "Sum of the equipment rows"
            case Amount(amount, variable):
                account.given = Driven.of(amount * (1 - variable)) + Driven.of(amount * variable).following("output")
                entry.basis = f"Given; {percentage(variable)} follows output" if variable else "Given"
            case PerUnit():
                self._per_unit(entry, line.rule)
            case HeadCount() | PetersLabor() | TurtonLabor():
                self._labor(entry, line.rule)

    def escalate(self, entry: Entry) -> None:
        """Bring an operating amount from the date of the prices to the estimate date."""
        update, account = self.flows.price_update, entry.account
        if update and update.value and account.given.terms:
            formula = f"{figure(account.given.value())} × {figure(update.value)}"
            account.given *= update.value
            escalated = Step(account.label, formula, account.given.value(), f"{self.case.settings.currency}/y")
            entry.basis += f", escalated by {figure(update.value)}"
            entry.steps += (update, escalated)

    def _per_unit(self, entry: Entry, rule: PerUnit) -> None:
        product, unit, price = self.flows.product, self.flows.product_unit, rule.price
        if product is None or unit is None or unit.kind is not price.per.kind:
            message = f"'{entry.line.name}' is per {price.per.text} of product, but no main product is measured so."
            hint = "List the product in streams.csv with a rate in a unit of that kind, or give a yearly amount."
            self.log.error("missing-product", message, entry.line.place, hint)
            return
        exchange = self.escalator.exchange(price.currency, entry.line.place)
        output, rate = product.output * unit.si / price.per.si, (exchange and exchange.value) or 1.0
        entry.account.given = Driven.of(price.amount * rate * output).following("output")
        entry.basis = f"{figure(price.amount)} {price.currency}/{price.per.text} × {figure(output)} {price.per.text}"
        entry.basis += f" × {figure(rate)} {exchange.unit}" if exchange else ""

    def _labor(self, entry: Entry, rule: HeadCount | PetersLabor | TurtonLabor) -> None:
        steps = labor_cost(rule, self.case, self.flows)
        if steps is None:
            message = "Peters' labor model needs the mass of the main product, which this case lacks."
            hint = "List the product in streams.csv by mass, or give labor as { count = ..., salary = ... }."
            self.log.error("missing-product", message, entry.line.place, hint)
            return
        entry.account.given, entry.basis = Driven.of(steps[-1].value or 0.0), steps[-1].formula
        entry.steps = tuple(steps) if len(steps) > 1 else ()
