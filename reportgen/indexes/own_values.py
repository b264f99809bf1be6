"""`index add` and `index import`: the user's own values, which win over all others."""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from reportgen.indexes import own_file
from reportgen.indexes.outcome import Change, Update
from reportgen.indexes.storage import replace_file, taking_turns
from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.folders import PROJECT_FILES, find_files
from reportgen.inputs.index_files import COLUMNS, STATUSES, Placed, index_book, read_values, spellings
from reportgen.inputs.periods import read_period
from reportgen.inputs.project import Project
from reportgen.inputs.tables import Table, parse_table, read_table
from reportgen.inputs.text import read_bytes
from reportgen.model.diagnostics import NOWHERE, Log, Place, Severity
from reportgen.model.indexes import IndexValue, Period, Status
from reportgen.model.names import name_key

NAME = "indexes.csv"


def add_value(
    project: Project, index: str, period: str | Period, value: str | float, status: str = "final", source: str = ""
) -> Update:
    """Set one value. It replaces the user's earlier one for that period."""
    log = Log()
    name, when, figure = _name(index, project, log), _period(period, log), _figure(value, log)
    known_status: Status | None = next((one for one in STATUSES if one == name_key(status)), None)
    if known_status is None:
        log.error("bad-value", f"There is no status called {quoted(status)}.", hint=f"Use {', '.join(STATUSES)}.")
    if not (name and when and figure and known_status):
        return Update(NAME, diagnostics=log.diagnostics)
    return _store(project, [IndexValue(name, when, figure, known_status, _one_line(source or ""), "user")], log)


def import_values(project: Project, path: str | os.PathLike[str]) -> Update:
    """Set every value of a list with the columns index, period and value; or none, if any row is faulty."""
    log, path = Log(), Path(path)
    values = read_values(read_table(path, path.name, COLUMNS, log), "user", _known_names(project))
    if not values and not log.has_errors:
        log.error("missing-value", "The file holds no index values.", Place(path.name), "Add a row for each period.")
    if log.has_errors:
        return Update(NAME, diagnostics=log.diagnostics)
    return _store(project, [replace(value, retrieved=None) for value in values], log)


def _known_names(project: Project) -> list[str]:
    return [*(feed.series for feed in project.feeds), *project.indexes.series]


def _one_line(text: str) -> str:
    return "".join(letter for letter in " ".join(text.split()) if letter.isprintable())


def _name(index: str, project: Project, log: Log) -> str | None:
    name = _one_line(index)
    if not name[:1].isalnum():
        log.error("bad-value", f"{quoted(name)} cannot name a series.", hint="Start with a letter or a digit: cepci.")
        return None
    return spellings(_known_names(project)).get(name_key(name), name)


def _period(period: str | Period, log: Log) -> Period | None:
    try:
        return read_period(str(period))
    except BadValueError as error:
        log.error("bad-date", str(error), NOWHERE, error.hint)
        return None


def _figure(value: str | float, log: Log) -> float | None:
    with suppress(ValueError):
        if 0 < float(value) < 1e12:
            return float(value)
    hint = "Write a number above zero, with a decimal point and no commas: 812.4."
    log.error("bad-number", f"{quoted(str(value))} is not an index value.", NOWHERE, hint)
    return None


def _store(project: Project, values: list[IndexValue], log: Log) -> Update:
    with taking_turns(project.folder):
        path = find_files(project.folder, PROJECT_FILES, "", log).get("indexes") or project.folder / NAME
        content, table, held = _read(path, project, log)
        changes = _changes(values, held)
        if table and changes and not log.has_errors:
            content = own_file.with_changes(content, table, held, changes)
            if _reads_back(content, path.name, project, held, changes, log):
                replace_file(path, content, log)
    return Update(path.name, () if log.has_errors else tuple(changes), diagnostics=log.diagnostics)


def _read(path: Path, project: Project, log: Log) -> tuple[bytes, Table | None, Placed]:
    content = read_bytes(path, path.name, log) if os.path.lexists(path) else b""
    if content is None:
        return b"", None, {}
    content = content if content.strip(b"\xef\xbb\xbf \t\r\n") else own_file.EMPTY
    found = Log()
    table = parse_table(content, path.name, COLUMNS, found)
    held = read_values(table, "user", _known_names(project))
    log.extend(one for one in found.diagnostics if one.severity is Severity.ERROR)
    if table and table.reading.separator is None:
        hint = "Add the values in the workbook, or save it as indexes.csv and remove the workbook."
        log.error("unwritable-file", "Values cannot be added to a workbook.", Place(path.name), hint)
    return content, table, held


def _changes(values: Iterable[IndexValue], held: Placed) -> list[Change]:
    by_period = {(value.index, value.period): value for value in held}
    changes = []
    for value in values:
        old = by_period.get((value.index, value.period))
        if old and old.value == value.value:  # its source still holds
            value = replace(value, source=value.source or old.source, retrieved=old.retrieved)
        changes += [Change(value, old)] if value != old else []
    return changes


def _reads_back(content: bytes, file: str, project: Project, held: Placed, changes: list[Change], log: Log) -> bool:
    """Whether the new text gives exactly the old values and the new. It also warns of new ones that look wrong."""
    found = Log()
    after = read_values(parse_table(content, file, COLUMNS, found), "user", _known_names(project))
    news = [change.new for change in changes]
    if found.has_errors or _figures(after) != _figures([*held, *news]):
        message = "The file's layout is such that a value cannot be added safely, so it is as it was."
        log.error("unwritable-file", message, Place(file), "Add the row in an editor or a spreadsheet.")
        return False
    fetched = (value for values in project.indexes.series.values() for value in values if value.origin == "fetched")
    doubts = Log()
    index_book(fetched, after, doubts)
    log.extend(doubts.diagnostics)
    now = Period(project.today.year, project.today.month)
    for value in news:
        if value.status != "estimate" and value.period.start > now.end:
            message = f"{value.period.label} is still to come, and cases at the latest date will now use its value."
            log.warn("doubtful-index", message, Place(file), "Check the period, and mark a forecast as an estimate.")
    return True


def _figures(values: Iterable[IndexValue]) -> dict[tuple[str, Period], tuple[float, Status]]:
    return {(value.index, value.period): (value.value, value.status) for value in values}
