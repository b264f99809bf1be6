"""What each column of a header means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from reportgen.inputs.faults import quoted
from reportgen.inputs.tables.columns import (
    FALLBACK,
    Column,
    Meaning,
    Vocabulary,
    bare_unit,
    is_any_unit,
    with_unit,
)
from reportgen.inputs.tables.grid import Line, is_blank, starts_as_number
from reportgen.model.diagnostics import Log, Place
from reportgen.model.names import name_key

UNIT = "unit"  # the column that holds other columns' units
_SAMPLE = 7  # different cells that are enough to tell what a column holds
_MONEY_LABEL = re.compile(r"\D*(?<!\d)000s?\D*|\(.*(?:19|20)\d\d.*[^\d.,]\)")  # "$000", "(2019 USD)"
_UNIT_OF = re.compile(r"(.+?)[ _-]*(?:units?|uom)", re.IGNORECASE)


@dataclass(slots=True)
class Field:
    """One column of a file."""

    column: Column
    index: int
    typed: str
    unit: str = ""  # from the header or the units row
    year: int | None = None
    unit_index: int | None = None  # the column that gives each row's unit


@dataclass
class Header:
    line: Line  # with a header of two rows joined
    fields: dict[str, list[Field]] = field(default_factory=dict)
    clashes: list[tuple[Field, int, bool]] = field(default_factory=list)  # the winner, the loser's index, a tie?
    units: Line | None = None

    @cached_property
    def all_fields(self) -> list[Field]:
        return [one for fields in self.fields.values() for one in fields]

    @cached_property
    def numeric(self) -> list[Field]:
        return [one for one in self.all_fields if one.column.numeric]

    @cached_property
    def keys(self) -> list[Field]:
        """The fields that name a row, from left to right."""
        texts = sorted((one for one in self.all_fields if not one.column.numeric), key=lambda one: one.index)
        return [one for one in texts if one.column.key or one.column.required] or texts

    def missing(self, columns: Sequence[Column]) -> list[str]:
        return [column.name for column in columns if column.required and column.name not in self.fields]

    def meanings(self) -> dict[int, str]:
        """By index, for the columns in use."""
        found = {one.index: one.column.name + (f" [{one.unit}]" if one.unit else "") for one in self.all_fields}
        units = {one.unit_index: f"unit of {one.column.name}" for one in self.all_fields if one.unit_index is not None}
        return found | units


def read_header(line: Line, below: Sequence[Line], vocabulary: Vocabulary) -> Header:
    """`below` is the next few lines, which may start with a row of units."""
    header = Header(line)
    options = {index: found for index, cell in enumerate(line.cells) if cell and (found := vocabulary.meanings(cell))}
    unit_columns = [index for index, found in options.items() if found[0].column.name == UNIT]
    if below and _is_units_row(below[0], line, options):
        header.units = below[0]
    data = below[1:] if header.units else below
    options = {index: fitting for index, found in options.items() if (fitting := _fitting(found, index, data))}
    for index, found in options.items():
        if _holds_numbered_labels(header, index, options, data):
            options[index] = found[1:]
    for index in sorted(options.keys() - unit_columns, key=lambda index: _precedence(options[index], index)):
        _assign(header, index, options)
    _attach_units(header, unit_columns, data, vocabulary)
    return header


def _fitting(meanings: tuple[Meaning, ...], index: int, below: Sequence[Line]) -> tuple[Meaning, ...]:
    """The cells tell an 'Area' of the plant from an area in m², and a 'Status' that is a scope from any other."""
    items = [line for line in below if any(map(starts_as_number, line.cells))]
    cells = [line.cell(index) for line in items if not is_blank(line.cell(index))]

    def fits(meaning: Meaning) -> bool:
        in_doubt = not meaning.unit and (meaning.rank == FALLBACK or len(meanings) > 1)
        return not (in_doubt and cells and meaning.column.fits) or any(map(meaning.column.fits, cells))

    return tuple(filter(fits, meanings))


def _holds_numbered_labels(
    header: Header, index: int, options: dict[int, tuple[Meaning, ...]], below: Sequence[Line]
) -> bool:
    """An 'Area' of 100 or 200 in every row, with no unit and with the sizes in another column, is one of the plant."""
    measure, *labels = options[index]
    if not labels or not labels[0].column.label or not measure.column.numeric or measure.unit:
        return False
    beside = header.line.cell(index + 1)
    has_unit = (header.units and not is_blank(header.units.cell(index))) or (
        not beside and _holds_units(index + 1, below)
    )
    if has_unit or _UNIT_OF.fullmatch(f"{measure.column.name} {beside}"):
        return False
    sizes = [
        at
        for at, (one, *_) in options.items()
        if at != index and (one.column.takes_unit or one.column is measure.column)
    ]
    cells = [line.cell(index) for line in below if any(starts_as_number(line.cell(at)) for at in sizes)]
    return bool(cells) and all(map(str.isdigit, cells))


def _precedence(meanings: Sequence[Meaning], index: int) -> tuple[int, int, int]:
    """The plainest names choose first, then those with the fewest meanings."""
    return meanings[0].rank, len(meanings), index


def _assign(header: Header, index: int, options: dict[int, tuple[Meaning, ...]]) -> None:
    typed = header.line.cells[index]
    for meaning in options[index]:
        if header.units and meaning.column.numeric and header.units.cell(index) != typed:
            meaning = _with_units_row(meaning, header.units.cell(index))
        taken = header.fields.get(meaning.column.name, [])
        new = Field(meaning.column, index, typed, meaning.unit, meaning.year)
        if not taken or (meaning.rank < FALLBACK and _may_repeat(new, taken)):
            header.fields.setdefault(meaning.column.name, []).append(new)
            return
        if meaning.rank < FALLBACK:
            header.clashes.append((taken[0], index, options[taken[0].index][0].rank == meaning.rank))
            return


def _with_units_row(meaning: Meaning, cell: str) -> Meaning:
    """A unit in both places is read as one, so 'USD' above 'thousands' works and 'm2' above 'ft2' is refused."""
    below = with_unit(meaning, "" if is_blank(cell) else cell)
    if name_key(below.unit) == name_key(meaning.unit):
        return below
    return below._replace(unit=f"{meaning.unit} {below.unit}".strip())


def _may_repeat(new: Field, taken: list[Field]) -> bool:
    return new.column.repeats and all((one.typed, one.unit) != (new.typed, new.unit) for one in taken)


def _is_units_row(line: Line, header: Line, options: dict[int, tuple[Meaning, ...]]) -> bool:
    filled = [
        (options[index][0], cell)
        for index, cell in enumerate(line.cells)
        if index in options and not is_blank(cell) and cell != header.cell(index)
    ]
    numeric = [(meaning, cell) for meaning, cell in filled if meaning.column.numeric]
    if any(starts_as_number(cell) and not _MONEY_LABEL.fullmatch(cell) for _, cell in numeric):
        return False
    texts = [cell for meaning, cell in filled if not meaning.column.numeric and bare_unit(cell) == cell]
    has_unit = any(is_any_unit(with_unit(meaning, cell).unit or "?") for meaning, cell in numeric)
    return has_unit and sum(not is_any_unit(cell) for cell in texts) <= 1


def _attach_units(header: Header, unit_columns: list[int], below: Sequence[Line], vocabulary: Vocabulary) -> None:
    """A column of units belongs to the size or rate, to the column that it names, or to the numbers on its left."""
    numeric = {one.index: one for one in header.numeric}
    main = next((one for one in numeric.values() if one.column.takes_unit), None)
    used = header.meanings()
    for index in range(max(len(line.cells) for line in (header.line, *below))):
        typed, left = header.line.cell(index), numeric.get(index - 1)
        owner = None
        if index in unit_columns and main and len(unit_columns) == 1 and not (main.unit and left and not left.unit):
            owner = main
        elif index in unit_columns or not typed:
            owner = left if left and _holds_units(index, below) else main if typed else None
        elif index not in used and (named := _UNIT_OF.fullmatch(typed)) and (found := vocabulary.meanings(named[1])):
            owner = next((one for one in numeric.values() if one.column == found[0].column), None)
        if owner and owner.unit_index is None:
            owner.unit_index = index


def _holds_units(index: int, below: Sequence[Line]) -> bool:
    cells = [line.cell(index) for line in below if not is_blank(line.cell(index))]
    return sum(is_any_unit(cell) and not cell.isdigit() for cell in cells) * 2 > len(cells)


def report_columns(header: Header, lines: Sequence[Line], vocabulary: Vocabulary, file: str, log: Log) -> None:
    """Say which columns clash and which are not used. `lines` are the header's rows."""
    for winner, index, tie in header.clashes:
        _report_clash(winner, header.line.cells[index], tie, Place(file, header.line.number), log)
    settled = header.meanings().keys() | {index for _, index, _ in header.clashes}
    for index in range(max(len(line.cells) for line in (header.line, *lines))):
        typed = header.line.cell(index)
        cells = [] if index in settled else [line.cell(index) for line in lines if not is_blank(line.cell(index))]
        place = Place(file, header.line.number, typed or None)
        if typed and index not in settled:
            _report_unused(typed, cells, header, vocabulary, place, log)
        elif cells and index < len(header.line.cells):  # a cell past the header's end is an error of its row
            log.note("unused-column", f"Column {index + 1} has no header, and is not used.", place)


def _report_clash(winner: Field, loser: str, tie: bool, place: Place, log: Log) -> None:
    both = f"The columns {quoted(winner.typed)} and {quoted(loser)} could both be the {winner.column.name}"
    hint = "Rename or remove the one that is not."
    if tie and not winner.column.label:
        log.error("ambiguous-column", f"{both}.", place.at(loser), hint)
    else:
        log.warn("ambiguous-column", f"{both}. {quoted(winner.typed)} is used.", place.at(loser), hint)


def _report_unused(
    typed: str, cells: list[str], header: Header, vocabulary: Vocabulary, place: Place, log: Log
) -> None:
    is_serial = all(cell.rstrip(".") == str(number) for number, cell in enumerate(cells, 1))  # or empty
    likely = None if vocabulary.meanings(typed) else vocabulary.nearly(typed)
    if not likely and not is_serial:
        likely = vocabulary.mentioned(typed, list(dict.fromkeys(cells))[:_SAMPLE], header.fields)
    unused = f"The column {quoted(typed)} is not used."
    if cells and (changed := vocabulary.changed_by(typed)):
        hint = f"If it changes the {changed}, allow for it there. Then remove or rename the column."
        log.warn("misspelt-column", unused, place, hint)
    elif likely:
        log.warn("misspelt-column", unused, place, f"Did you mean '{likely}'? If so, rename the column.")
    else:
        log.note("unused-column", unused, place)
