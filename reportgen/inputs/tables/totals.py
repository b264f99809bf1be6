"""Totals and subtotals: never counted as items, and checked against their rows."""

import itertools
import re
from collections import defaultdict
from collections.abc import Sequence
from enum import Enum, auto

from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.numbers import number_text
from reportgen.inputs.tables.grid import is_broken, looks_like_tag
from reportgen.inputs.tables.row import Row
from reportgen.model.diagnostics import Log

_WORD = r"(?:(?:grand|sub|sous|zwischen|ara|genel)[ -]?)?(?:total[se]?|totaal|sum|summe|gesamt(?:summe)?|toplam|σ)"
_FILLER = r"(?:all|of|for|the|plant|project|section|area|equipment|purchased?|installed|capital|costs?|utilities|\d+)"
_END = r"[ :.*=-]*(?: [(\[].*)?"
_PLAIN = re.compile(
    rf"[ *-]*(?:{_FILLER}\W+)*{_WORD}(?:\W+{_FILLER})*{_END}|(?:.* )?sub[ -]?totals?(?:[ :,].*)?|overall:?",
    re.I,
)
_LOOSE = re.compile(rf"{_WORD}[ :,](?!condenser|reboiler|reflux|organic).*|.* (?!sum\b){_WORD}{_END}", re.I)
_SURCHARGE = re.compile(r"\b(?:VAT|tax|MwSt|USt|TVA|IVA|KDV|contingency|discount|freight|shipping)\b", re.IGNORECASE)
_HAS_WORD = re.compile("tota|sum|gesamt|toplam|overall|σ", re.IGNORECASE)

_Figures = dict[str, tuple[float, str]]  # by column: the number, and its unit or currency


class _Kind(Enum):
    ITEM = auto()
    TOTAL = auto()
    PERHAPS = auto()  # a total if its figure is the sum of its neighbours'


class _Sums:
    """The sums that a total could mean: of the column, or weighted by quantity; over one unit, or over all."""

    def __init__(self) -> None:
        self.count = 0
        self._sums: dict[tuple[str, str | None], list[float]] = defaultdict(lambda: [0.0, 0.0])
        self._units: dict[str, set[str]] = defaultdict(set)

    def add(self, figures: _Figures, quantity: float) -> None:
        self.count += 1
        for name, (value, unit) in figures.items():
            self._units[name].add(unit)
            for key in ((name, unit), (name, None)):
                sums = self._sums[key]
                sums[0] += value
                sums[1] += value * quantity

    def of(self, name: str, unit: str | None = None) -> list[float]:
        return self._sums.get((name, unit), [0.0, 0.0])

    def mixes_units(self, name: str) -> bool:
        """Rows in several currencies cannot be added here."""
        return len(self._units[name]) > 1

    def agrees(self, name: str, value: float, unit: str, share: float) -> bool:
        """Within a share of the total, or what rounding each row to a whole number explains."""
        allowed = max(share * abs(value), min(0.5 * self.count, 0.01 * abs(value)))
        return any(abs(value - total) <= allowed for total in (*self.of(name, unit), *self.of(name)))


def is_total_label(text: str) -> bool:
    if len(text) >= 100 or not _HAS_WORD.search(text) or (looks_like_tag(text) and " " not in text):  # a sump, SUM-1
        return False
    return bool(_PLAIN.fullmatch(text) or _LOOSE.fullmatch(text))


def find_totals(rows: Sequence[Row], log: Log) -> set[int]:
    """The line numbers of the rows that are totals."""
    labels = [[cell for field in row.header.keys if (cell := row.cell(field)) and not cell.isdigit()] for row in rows]
    usual = sorted(map(len, labels))[len(labels) // 2] if rows else 0
    kinds = [_kind(row, names, usual) for row, names in zip(rows, labels, strict=True)]
    if all(kind is _Kind.ITEM for kind in kinds):
        _doubt_last_row(rows, labels, log)
        return set()
    figures = [_figures(row) for row in rows]
    quantities = [_quantity(row) for row in rows]
    below, everything = _sums_below(rows, kinds, figures, quantities)
    totals, above, since_total, in_section = set(), _Sums(), _Sums(), _Sums()
    for position, (row, kind) in enumerate(zip(rows, kinds, strict=True)):
        if position and row.heading != rows[position - 1].heading:
            in_section = _Sums()
        groups = (above, since_total, in_section, below.get(position, above), everything)
        if kind is _Kind.TOTAL:
            _check_total(row, figures[position], groups, log)
        elif kind is _Kind.PERHAPS and _is_sum(figures[position], groups):
            message = "This row equals the sum of the rows beside it, so it is taken as a total and not counted."
            hint = "Label it 'Total'. If it is an item, give it a tag and a name like the others."
            log.warn("unlabelled-total", message, row.place, hint)
        else:
            for sums in (above, since_total, in_section):
                sums.add(figures[position], quantities[position])
            continue
        totals.add(row.line.number)
        since_total = _Sums()
    _doubt_rows_below(rows, kinds, totals, log)
    return totals


def _kind(row: Row, labels: list[str], usual_labels: int) -> _Kind:
    cells = row.line.cells
    if _HAS_WORD.search("\n".join(cells)) and (named := [cell for cell in cells if is_total_label(cell)]):
        first = next(cell for cell in cells if cell and not cell.isdigit())
        plain = bool(_PLAIN.fullmatch(named[0])) and named[0] in (first, *labels[:1])
        return _Kind.TOTAL if plain or set(labels) <= set(named) else _Kind.PERHAPS
    lean = len(labels) < min(usual_labels, 2) or (len(labels) == 1 and _SURCHARGE.search(labels[0]))
    return _Kind.PERHAPS if lean and not any(map(looks_like_tag, labels)) else _Kind.ITEM


def _doubt_last_row(rows: Sequence[Row], labels: list[list[str]], log: Log) -> None:
    """It is labelled like an item, so it counts; but a total can have any name."""
    if len(rows) < 4 or not _figures(rows[-1]).keys() - {"quantity"} or any(map(looks_like_tag, labels[-1])):
        return
    above = _Sums()
    for row in rows[:-1]:
        above.add(_figures(row), _quantity(row))
    if _is_sum(_figures(rows[-1]), [above]):
        message = "This row equals the sum of the rows above it, and is counted as an item."
        log.warn("unlabelled-total", message, rows[-1].place, "If it is a total, label it 'Total'.")


def _doubt_rows_below(rows: Sequence[Row], kinds: list[_Kind], totals: set[int], log: Log) -> None:
    """Below the last item, and set apart from it, come contingencies and exchange rates."""
    last = max((position for position, kind in enumerate(kinds) if kind is _Kind.ITEM), default=len(rows))
    apart = False
    for above, row in itertools.pairwise(rows[last:]):
        apart = apart or above.line.number in totals or row.line.number > above.line.number + 1
        if apart and row.line.number not in totals and _figures(row):
            message = "This row stands below the list, and is counted as an item."
            log.warn("row-below-list", message, row.place, "Delete it if it is not one, or move it into the list.")


def _figures(row: Row) -> _Figures:
    figures = {}
    for field in row.header.numeric:
        if field.column.adds_up and row.cell(field):
            try:
                value, prefix, suffix = row.amount(field, row.cell(field))
            except BadValueError:
                continue
            currency = row.text("currency") if field.column.money else ""
            figures[field.column.name] = value, prefix + suffix + row.column_unit(field) + currency
    return figures


def _quantity(row: Row) -> float:
    """Near enough to check a total: '2', '2x100%' and '1+1' are each two."""
    counts = re.findall(r"(?:^|\+) ?(\d{1,9})", row.text("quantity"))
    return sum(map(int, counts)) if counts else 1


def _sums_below(
    rows: Sequence[Row], kinds: list[_Kind], figures: list[_Figures], quantities: list[float]
) -> tuple[dict[int, _Sums], _Sums]:
    """The run of items under each possible total, since some lists put it first; and all the items."""
    below: dict[int, _Sums] = {}
    run, everything = _Sums(), _Sums()
    for position, kind in enumerate(kinds):
        if position and rows[position].heading != rows[position - 1].heading:
            run = _Sums()
        if kind is _Kind.ITEM:
            for sums in (run, everything):
                sums.add(figures[position], quantities[position])
        else:
            run = below[position] = _Sums()
    return below, everything


def _is_sum(figures: _Figures, groups: Sequence[_Sums]) -> bool:
    amounts = {name: figure for name, figure in figures.items() if name != "quantity" and figure[0]}
    return bool(amounts) and any(
        sums.count > 1 and all(sums.agrees(name, value, unit, 1e-6) for name, (value, unit) in amounts.items())
        for sums in groups
    )


def _check_total(row: Row, figures: _Figures, groups: Sequence[_Sums], log: Log) -> None:
    above, since_total = groups[:2]
    label = next(cell for cell in row.line.cells if is_total_label(cell))
    hint = "Look for a row that is missing or counted twice. If this row is an item, give it another name."
    for field in row.header.numeric:
        name = field.column.name
        if is_broken(row.cell(field)):
            log.warn("total-mismatch", "This total has no value, so it cannot be checked.", row.at(field), hint)
        if name not in figures or (name == "quantity" and len(figures) > 1):
            continue
        value, unit = figures[name]
        if any(sums.agrees(name, value, unit, 1e-3) for sums in groups):
            continue
        if not (field.column.money and above.mixes_units(name) and _PLAIN.fullmatch(label)):
            found = min((*above.of(name), *since_total.of(name)), key=lambda total: abs(total - value))
            message = f"The row {quoted(label)} is skipped as a total. It says {number_text(value)}, but"
            log.warn("total-mismatch", f"{message} the rows above add up to {number_text(found)}.", row.at(field), hint)
