"""The index values of a project: the bundled ones, then the fetched, then the user's, each winning over the last."""

import csv
import io
import math
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import get_args

from reportgen.bundled import DATA
from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.periods import read_period
from reportgen.inputs.tables import Column, Row, Table, parse_table
from reportgen.inputs.tables.grid import MAX_ROWS
from reportgen.inputs.text import read_bytes
from reportgen.model.diagnostics import Log, Place
from reportgen.model.indexes import INDEX_TITLES, IndexBook, IndexValue, Origin, Period, Status, index_title
from reportgen.model.names import name_key, nearest_name

STATUSES: tuple[Status, ...] = get_args(Status)
COLUMNS = (
    Column("index", ("series", "name", "index name"), required=True),
    Column("period", ("date", "year"), required=True, fallbacks=("month",)),
    Column("month_of_year", fallbacks=("month",)),
    Column("value", ("index value",), numeric=True, required=True),
    Column("status"),
    Column("source", ("publisher",), label=True),
    Column("note", ("notice", "comment"), label=True, repeats=True),
    Column("retrieved"),
)
FETCHED_HEADER = ("index", "period", "value", "status", "source", "retrieved", "notice")
# No cost index has moved this far within two years, and a slipped decimal mark always does.
DOUBTFUL_RATIO, DOUBTFUL_MONTHS = 1.6, 24

Placed = dict[IndexValue, Place]

_STATUS: dict[str, Status] = {status: status for status in STATUSES}
_PERIOD = re.compile(r"(?:19|20)\d\d(?:-(?:0[1-9]|1[0-2]))?")


@cache
def bundled_values() -> tuple[IndexValue, ...]:
    with (DATA / "cost-indexes.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            IndexValue(
                row["index"], _period(row["period"]), float(row["value"]), _STATUS[row["status"]], row["publisher"]
            )
            for row in csv.DictReader(file)
        )


def read_fetched(path: Path | None, log: Log) -> list[IndexValue]:
    """Every command reads this long file. While it is as it was written, it needs none of the list reader's care."""
    content = read_bytes(path, path.name, log) if path else None
    if path is None or content is None:
        return []
    with suppress(ValueError, KeyError, csv.Error):
        header, *rows = csv.reader(io.StringIO(content.decode(), newline=""), strict=True)
        names = spellings(())
        values = [
            IndexValue(
                names.setdefault(name_key(name), name),
                _period(period),
                float(value),
                _STATUS[status],
                source,
                "fetched",
                _day(day),
            )
            for name, period, value, status, source, day, _ in rows
        ]
        sound = {(one.index, one.period) for one in values if one.index and 0 < one.value < math.inf}
        if tuple(header) == FETCHED_HEADER and len(sound) == len(values) <= MAX_ROWS:
            return values
    return list(read_values(parse_table(content, path.name, COLUMNS, log), "fetched"))


def _period(text: str) -> Period:
    """As we write it."""
    if not _PERIOD.fullmatch(text):
        raise ValueError(text)
    return Period(*map(int, text.split("-")))


def index_book(fetched: Iterable[IndexValue], users: Placed, log: Log) -> IndexBook:
    by_series: dict[str, dict[Period, IndexValue]] = {}
    for value in (*bundled_values(), *fetched, *users):
        by_series.setdefault(value.index, {})[value.period] = value
    book = {
        name: tuple(sorted(values.values(), key=lambda one: one.period.order)) for name, values in by_series.items()
    }
    for values in book.values():
        _check_steps(values, users, log)
    _check_names(users, log)
    return IndexBook(book)


def spellings(known: Iterable[str]) -> dict[str, str]:
    """Each series' proper name, by the key of any name for it."""
    titles = {name_key(title): name for name, title in INDEX_TITLES.items()}
    return titles | {name_key(name): name for name in (*known, *INDEX_TITLES)}


def read_status(row: Row) -> Status:
    status = name_key(row.text("status")) or "final"
    if status not in STATUSES:
        message = f"There is no status called '{row.text('status')}'."
        row.error("bad-value", message, "status", f"Write one of {', '.join(STATUSES)}, or leave it blank.")
    return _STATUS.get(status, "final")


def read_values(table: Table | None, origin: Origin, known: Iterable[str] = ()) -> Placed:
    """The sound rows of an index file. A series that is bundled or `known` keeps that spelling of its name."""
    names = spellings(known)
    found: dict[tuple[str, Period], tuple[IndexValue, Place]] = {}
    for row in table.rows if table else ():
        name = names.setdefault(name_key(row.text("index")), row.text("index"))
        if value := _read_row(row, name, origin):
            first, place = found.setdefault((name, value.period), (value, row.at("value")))
            if first.value != value.value:
                message = f"{name} has another value for {value.period.label} on line {place.line}."
                row.error("duplicate-value", message, "period", "Keep one of the two rows.")
    return dict(found.values())


def _read_row(row: Row, name: str, origin: Origin) -> IndexValue | None:
    if not row.text("value") and (typed := row.line.cell(row.header.fields["value"][0].index)):
        row.context.log.note("skipped-row", f"The value is {quoted(typed)}, so the row is skipped.", row.at("value"))
        return None
    period, value = _row_period(row), row.number("value")
    row.require("index", "period", "value")
    if value is not None and value <= 0:
        row.error("out-of-range", "An index value must be above zero.", "value", "Correct it, or delete the row.")
    status = read_status(row)
    if row.faulty or period is None or value is None:
        return None
    return IndexValue(name, period, value, status, row.text("source"), origin, _day(row.text("retrieved")))


def _row_period(row: Row) -> Period | None:
    """The month may have a column of its own, beside the year's."""
    period, month = row.period("period"), row.text("month_of_year")
    if period is None or period.month or not month:
        return period
    try:
        return read_period(f"{period.year} {month}")
    except BadValueError:
        row.error("bad-date", f"{quoted(month)} is not a month.", "month_of_year", "Write 1 to 12, or its name.")
        return None


def _day(text: str) -> date | None:
    with suppress(ValueError):
        return date.fromisoformat(text[:10])
    return None


def _check_steps(values: tuple[IndexValue, ...], users: Placed, log: Log) -> None:
    for earlier, later in pairwise(values):
        own = next((value for value in (later, earlier) if value.origin == "user"), None)
        is_close = later.period.end - earlier.period.end <= DOUBTFUL_MONTHS
        if own and is_close and not 1 / DOUBTFUL_RATIO < later.value / earlier.value < DOUBTFUL_RATIO:
            log.warn(
                "doubtful-index",
                f"The {index_title(own.index)} moves by {later.value / earlier.value - 1:+,.0%} "
                f"from {earlier.period.label} to {later.period.label}.",
                users[own],
                "Check the value, its decimal mark and the name of its series.",
            )


def _check_names(users: Placed, log: Log) -> None:
    """A value of 'cepsi' would leave every case at the old CEPCI."""
    for name, place in {value.index: place for value, place in reversed(users.items())}.items():
        nearest = None if name in INDEX_TITLES else nearest_name(name, INDEX_TITLES)
        if nearest and not name_key(name).startswith(name_key(nearest)):
            message = f"'{name}' is read as a series of its own, though its name nearly matches '{nearest}'."
            log.warn("doubtful-index", message, place.at("index"), f"Write '{nearest}' if that is the one you mean.")
