"""Finding the table among the titles, headings, repeated headers and notes around it."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from reportgen.inputs.faults import quoted
from reportgen.inputs.tables.columns import Vocabulary
from reportgen.inputs.tables.grid import Line, is_blank, is_broken, looks_like_tag, starts_as_number
from reportgen.inputs.tables.header import Header, read_header
from reportgen.inputs.tables.row import Context, Row
from reportgen.inputs.tables.totals import is_total_label
from reportgen.model.diagnostics import Place

_LOOK_AHEAD = 30  # lines
_ORNAMENT = " :-*_"
_COMMENT = re.compile(r"#+ \D|#[A-Za-z]|#$")
_NOTE = re.compile(
    r"(?:notes?|nb|n\.b\.|remarks?|sources?|legend|basis|date|page|rev(?:ision)?\.?"
    r"|(?:prepared|checked|approved)(?: by)?)"
    r" ?(?:\d{0,2}:.*|\d{0,2}$)|(?:prepared|checked|approved) by .*|\*+ ?[^*]*$|\(\d\) .*",
    re.IGNORECASE,
)
_STATE = re.compile("operating|design|test", re.IGNORECASE)
_CONDITION = re.compile("press|temp", re.IGNORECASE)
_NUMBERED = re.compile(r"(?:section|area|unit) ?\w{1,4}:?|\d+00", re.IGNORECASE)


@dataclass
class Layout:
    headers: list[Header]
    rows: list[Row] = field(default_factory=list)  # items and totals
    skipped: dict[int, str] = field(default_factory=dict)


def find_header(lines: Sequence[Line], vocabulary: Vocabulary) -> tuple[Header, int] | None:
    """The first row that names two known columns, with the position of the first line after it.

    A title block can name two as well ("Description", "Date"), so a row that could head a list goes first.
    """
    first = None
    for position, line in enumerate(lines):
        if first and position > first[1] + _LOOK_AHEAD:
            break
        if vocabulary.names_in(line.cells) >= 2 and not _is_comment(line):
            found = _header_at(lines, position, vocabulary, stacked=True)
            if heads_a_list(found[0], vocabulary):
                return found
            first = first or found
    return first


def heads_a_list(header: Header, vocabulary: Vocabulary) -> bool:
    has_numbers = bool(header.numeric) or not any(column.numeric for column in vocabulary.columns)
    return not header.missing(vocabulary.columns) and bool(header.keys) and has_numbers


def lay_out(lines: Sequence[Line], header: Header, start: int, vocabulary: Vocabulary, context: Context) -> Layout:
    layout = Layout([header], skipped={line.number: "title" for line in lines[:start]})
    _mark_header(layout, header)
    footer = _footer_start(lines, start, header)
    heading, position = "", start
    while position < len(lines):
        line = lines[position]
        position += 1
        filled = [cell for cell in line.cells if not is_blank(cell)]
        has_number = _has_number(line, header)
        if _is_comment(line) or not filled:
            layout.skipped[line.number] = "comment" if filled else "empty"
            if has_number:
                message = "This row starts with '#', so it is skipped as a comment."
                context.log.note("skipped-row", message, Place(context.file, line.number))
        elif line.cells == header.line.cells and not header.units:
            layout.skipped[line.number] = "repeated header"
        elif not has_number and _is_header(filled, vocabulary):
            found, position = _header_at(lines, position - 1, vocabulary, stacked=False)
            if not heads_a_list(found, vocabulary):
                position = _skip_other_table(lines, position, line, layout, context)
                continue
            header = _follow(layout, header, found)
            footer = _footer_start(lines, position, header) if header is found else footer
        elif why := _why_not_a_row(line, filled, has_number, position > footer, header, context):
            layout.skipped[line.number] = why
            heading = " ".join(dict.fromkeys(filled)).strip(_ORNAMENT) if why == "heading" else heading
        else:
            layout.rows.append(Row(line, header, heading, context))
    _head_first_block(layout, [line for line in lines[:start] if line.number < layout.headers[0].line.number])
    return layout


def _header_at(lines: Sequence[Line], position: int, vocabulary: Vocabulary, *, stacked: bool) -> tuple[Header, int]:
    """`stacked` allows names that run over two rows: 'Installed' above 'Cost'."""
    line, end = lines[position], position + 1
    if stacked and position and _are_stacked(lines[position - 1], line, vocabulary):
        line = _joined(lines[position - 1], line, vocabulary)
    elif stacked and end < len(lines) and _continues(line, lines[end], vocabulary):
        line, end = _joined(line, lines[end], vocabulary), end + 1
    header = read_header(line, lines[end : end + _LOOK_AHEAD], vocabulary)
    return header, end + bool(header.units)


def _are_stacked(upper: Line, lower: Line, vocabulary: Vocabulary) -> bool:
    """A lone cell in the header's first column is a title, not the top half of a name."""
    first = next(index for index, cell in enumerate(lower.cells) if cell)
    pairs = list(zip(upper.cells, lower.cells, strict=False))
    return (
        upper.number + 1 == lower.number
        and any(upper.cells[first + 1 :])
        and not _is_comment(upper)
        and any(top and bottom and vocabulary.meanings(f"{top} {bottom}") for top, bottom in pairs)
    )


def _continues(upper: Line, lower: Line, vocabulary: Vocabulary) -> bool:
    if upper.number + 1 != lower.number or upper.cells == lower.cells or any(map(starts_as_number, lower.cells)):
        return False
    own = [(upper.cell(index), cell) for index, cell in enumerate(lower.cells) if cell not in ("", upper.cell(index))]
    names = [
        bool(vocabulary.meanings(bottom)) or any(not found.unit for found in vocabulary.meanings(f"{top} {bottom}"))
        for top, bottom in own
    ]
    return sum(names) >= 2 and sum(names) * 2 >= len(names)


def _joined(upper: Line, lower: Line, vocabulary: Vocabulary) -> Line:
    cells, group = [], ""
    for index in range(max(len(upper.cells), len(lower.cells))):
        top, bottom = upper.cell(index), lower.cell(index)
        group = top or group  # a merged cell has its text in its first column only
        if (state := _STATE.match(group)) and _CONDITION.match(bottom):
            cells.append(f"{state[0]} {bottom}")
            continue
        names = (f"{top} {bottom}".strip(), f"{bottom} {top}".strip(), bottom)
        cells.append(next((name for name in names if vocabulary.meanings(name)), names[0] if top != bottom else top))
    return Line(lower.number, cells)


def _is_header(filled: list[str], vocabulary: Vocabulary) -> bool:
    names = vocabulary.names_in(filled)
    return names >= 2 and names * 2 >= len(filled)


def _follow(layout: Layout, header: Header, found: Header) -> Header:
    """A repeated header changes nothing. One with other columns or units rules the rows below it."""
    layout.skipped[found.line.number] = "repeated header"
    if found.line.cells == header.line.cells and not found.units:
        return header
    layout.headers.append(found)
    if found.units:
        layout.skipped[found.units.number] = "units"
    return found


def _mark_header(layout: Layout, header: Header) -> None:
    del layout.skipped[header.line.number]
    if header.units:
        layout.skipped[header.units.number] = "units"


def _skip_other_table(lines: Sequence[Line], position: int, header: Line, layout: Layout, context: Context) -> int:
    """Skip a table of something else, such as revisions, as far as the next empty row."""
    layout.skipped[header.number] = "another table"
    while position < len(lines) and lines[position].number == lines[position - 1].number + 1:
        layout.skipped[lines[position].number] = "another table"
        position += 1
    context.log.warn(
        "skipped-row",
        f"Another table starts here. It is skipped, as far as line {lines[position - 1].number}.",
        Place(context.file, header.number),
        "If its rows belong to the list, give it the list's header.",
    )
    return position


def _head_first_block(layout: Layout, titles: Sequence[Line]) -> None:
    """Where each section has a heading and then a header, the first heading stands above the first header."""
    repeated = (number for number, why in layout.skipped.items() if why == "repeated header")
    filled = [cell for line in titles[-1:] for cell in line.cells if cell]
    if layout.skipped.get(next(repeated, 0) - 1) == "heading" and len(filled) == 1 and _is_heading(filled[0]):
        for row in itertools.takewhile(lambda row: not row.heading, layout.rows):
            row.heading = filled[0].strip(_ORNAMENT)


def _footer_start(lines: Sequence[Line], start: int, header: Header) -> int:
    """The position of the first line that is set apart after the last of the figures."""
    last = next((at for at in reversed(range(start, len(lines))) if _has_number(lines[at], header)), len(lines))
    for position in range(last + 1, len(lines)):
        filled = [cell for cell in lines[position].cells if cell]
        apart = lines[position].number > lines[position - 1].number + 1
        if apart or len(filled[0].split()) > 3 or any(map(is_total_label, lines[position - 1].cells)):
            return position
    return len(lines)


def _why_not_a_row(
    line: Line, filled: list[str], has_number: bool, in_footer: bool, header: Header, context: Context
) -> str | None:
    first = filled[0]
    if has_number and (len(filled) > 3 or not _NOTE.fullmatch(first) or first.startswith(("*", "("))):
        return None
    if any(map(is_broken, filled)) or is_total_label(first):
        return None
    if len(filled) == 2 and not has_number and not in_footer and _NUMBERED.fullmatch(first) and filled[1][0].isupper():
        return "heading"
    marked = bool(_NOTE.fullmatch(first)) or first.endswith(":")
    footnote = len(first.split()) > 2 or (first.isdigit() and len(filled) == 2 and len(filled[1].split()) > 3)
    if len(set(filled)) == 1:
        if not _is_unfinished_item(line, first, header):
            return "heading" if _is_heading(first) and not in_footer else "note"
    elif (marked or (in_footer and footnote)) and not has_number:
        return "note"
    elif not marked and (not in_footer or looks_like_tag(first)):
        return None
    hint = "If it is an item, fill in the rest of the row."
    place = Place(context.file, line.number)
    context.log.warn("skipped-row", f"The row that starts {quoted(first)} is skipped as a note.", place, hint)
    return "note"


def _is_unfinished_item(line: Line, cell: str, header: Header) -> bool:
    """A lone 'P-105' or 'centrifugal pump' is no heading."""
    in_key_column = any(line.cell(key.index) == cell for key in header.keys)
    return in_key_column and (looks_like_tag(cell) or (cell[0].islower() and len(cell.split()) <= 3))


def _is_heading(text: str) -> bool:
    sentence = text.endswith(".") or len(text.split()) > 7 or len(text) > 80
    return any(map(str.isalpha, text)) and not sentence and not _NOTE.fullmatch(text)


def _is_comment(line: Line) -> bool:
    first = line.cells[0]
    if not first.startswith("#") or is_broken(first):
        return False
    return bool(_COMMENT.match(first)) and (first != "#" or not any(line.cells[1:]))


def _has_number(line: Line, header: Header) -> bool:
    return any(starts_as_number(line.cell(one.index)) for one in header.numeric)
