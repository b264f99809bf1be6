"""The lines of a build-up: the method's own, as the case changes them, and those that the case adds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from reportgen.core.buildup.ledger import Account
from reportgen.model.diagnostics import Log, Place
from reportgen.model.lines import Amount, Line, Share
from reportgen.model.names import name_key, nearest_name, suggest
from reportgen.model.working import Step, figure

Scope = Mapping[str, Account]  # by the key of each name


@dataclass(frozen=True)
class AppliedRate:
    rate: float
    base: tuple[tuple[int, Account], ...]  # each account with its sign


@dataclass(eq=False)
class Entry:
    line: Line
    account: Account
    given: bool = False  # its rule is the case's
    added: bool = False  # the method has no such line
    rates: list[AppliedRate] = field(default_factory=list)
    basis: str = ""
    steps: tuple[Step, ...] = ()

    @classmethod
    def of(cls, line: Line, *, given: bool = False, added: bool = False) -> "Entry":
        label = line.label or line.name
        if added and label.isidentifier() and label.islower():  # a bare key, such as site_works
            label = label.replace("_", " ").capitalize()
        return cls(line, Account(line.name, label), given, added)


def usual_base(line: Line) -> tuple[str, ...]:
    return line.usual_base or (line.rule.base if isinstance(line.rule, Share) else ())


def merge_lines(own: Sequence[Line], changes: Sequence[Line], log: Log) -> list[Entry]:
    """The method's lines in its order, then the added ones in the case's."""
    pending = {name_key(line.name): line for line in changes}
    entries = []
    for line in own:
        change = pending.pop(name_key(line.name), None)
        if change:
            _remark_on_small_amount(line, change, log)
            changed = replace(line, rule=change.rule, depreciation=change.depreciation, place=change.place)
            entries.append(Entry.of(replace(changed, usual_base=usual_base(line)), given=True))
        else:
            entries.append(Entry.of(line))
    for line in pending.values():
        if near := nearest_name(line.name, (known.name for known in own)):
            message = f"'{line.name}' is added as a new line, beside the method's own '{near}'."
            log.warn("similar-line", message, line.place, f"To change that line instead, name it '{near}'.")
        entries.append(Entry.of(line, given=True, added=True))
    return entries


def _remark_on_small_amount(line: Line, change: Line, log: Log) -> None:
    if isinstance(change.rule, Amount) and 0 < change.rule.amount <= 100 and usual_base(line):
        amount = figure(change.rule.amount)
        message = f"'{change.name}' is taken as an amount of money, {amount}, though the method has it as a rate."
        log.warn("small-amount", message, change.place, f'For a rate, write "{amount}%".')


def scope_of(accounts: Iterable[Account]) -> dict[str, Account]:
    return {name_key(account.name): account for account in accounts}


def claim_name(scope: dict[str, Account], account: Account, what: str, place: Place, log: Log) -> None:
    """Give a line or section its name, which must not be that of another base."""
    if taken := scope.get(name_key(account.name)):
        log.error(
            "name-taken",
            f"The {what} '{account.name}' has the name of another base ({taken.label}), so a rate on it is ambiguous.",
            place,
            f"Rename it, for example to '{account.name} {'area' if what == 'section' else 'allowance'}'."
            + ("" if what == "section" else " To change a method's line, put it in the table that holds that line."),
        )
    scope[name_key(account.name)] = account


def apply_rate(rate: float, names: Sequence[str], scope: Scope, line: Line, log: Log) -> AppliedRate:
    if not names:
        hint = f'Name the base, as in "{rate * 100:g}% of fixed_capital".'
        log.error("missing-base", f"'{line.name}' is a rate, but has no usual base to be taken on.", line.place, hint)
    base = []
    for name in names:
        if account := scope.get(name_key(name)):
            base.append((-1 if name.startswith("-") else 1, account))
        else:
            known = [account.name for account in scope.values()]
            hint = suggest(name, known, "A base is a total such as fixed_capital or revenue, a section, or a line.")
            log.error("unknown-base", f"'{line.name}' is a rate on '{name}', which is not known.", line.place, hint)
    return AppliedRate(rate, tuple(base))
