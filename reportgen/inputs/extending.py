"""The rows of a list, laid over those that a case inherits."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from reportgen.model.diagnostics import Log
from reportgen.model.lists import Item, Stream, Utility
from reportgen.model.names import name_key, nearest_name

Row = TypeVar("Row", bound=Item | Utility | Stream)
Identity = tuple[str, ...]


@dataclass(frozen=True)
class ListKind(Generic[Row]):
    identity: Callable[[Row], Identity]  # what a row replaces another by
    amount: Callable[[Row], float]
    amount_column: str


EQUIPMENT = ListKind[Item](lambda item: (item.tag,), lambda item: item.quantity, "quantity")
UTILITIES = ListKind[Utility](lambda use: (use.tag, use.name), lambda use: use.rate.amount, "rate")
STREAMS = ListKind[Stream](lambda stream: (stream.name,), lambda stream: stream.rate.amount, "rate")


def extend(inherited: Sequence[Row], own: Sequence[Row], kind: ListKind[Row], log: Log) -> tuple[Row, ...]:
    """A row takes the place of the one that it replaces, so the main product stays first. Zero rows are dropped."""
    # E-1-11 and E-11-1 are one name when matched loosely, so an exact match comes first.
    exact = {kind.identity(row) for row in inherited if any(kind.identity(row))}
    loose = {_loose(identity): identity for identity in sorted(exact, reverse=True)}
    replacing: dict[Identity, list[Row]] = {}
    added: list[Row] = []
    for row in own:
        identity = kind.identity(row)
        if match := identity if identity in exact else loose.get(_loose(identity)):
            replacing.setdefault(match, []).append(row)
            _check_tag(row, log)
        else:
            added.append(row)
    _report_idle(added, inherited, kind, log)
    replaced = set(replacing)
    rows: list[Row] = []
    for row in inherited:
        rows += replacing.pop(kind.identity(row), []) if kind.identity(row) in replaced else [row]
    return tuple(row for row in (*rows, *added) if kind.amount(row) != 0)


def _check_tag(row: Item | Utility | Stream, log: Log) -> None:
    """A row without a tag goes by its type, and a second pump is as likely to be meant as a larger one."""
    if isinstance(row, Item) and row.quantity and not row.cost and row.tag.split(" (")[0] == row.type:
        message = f"The row has no tag, so it replaces the inherited {row.type} that has none."
        log.warn("untagged-row", message, row.place, "To add a row, give it a tag of its own.")


def _loose(identity: Identity) -> Identity:
    return tuple(name_key(part) for part in identity)


def _title(identity: Identity) -> str:
    return ", ".join(filter(None, identity))


def _report_idle(added: Sequence[Row], inherited: Sequence[Row], kind: ListKind[Row], log: Log) -> None:
    idle = [row for row in added if kind.amount(row) == 0]
    titles = [_title(kind.identity(row)) for row in inherited] if idle else []
    for number, row in enumerate(idle):
        title = _title(kind.identity(row))
        message = f"The row{f' {title!r}' if title else ''} has a {kind.amount_column} of 0"
        if not inherited:
            log.note("zero-row", f"{message}, and is left out.", row.place)
            continue
        nearest = nearest_name(title, titles, 0.7) if number < 10 else None  # each search reads the whole list
        hint = f"Did you mean '{nearest}'?" if nearest else "To remove a row, name it as the extended case does."
        log.warn("nothing-removed", f"{message}, but no inherited row matches it, so none is removed.", row.place, hint)
