"""Reads a case folder, with the cases that it extends and its baseline, into a Case."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from reportgen.inputs import extending
from reportgen.inputs.equipment import read_equipment
from reportgen.inputs.flows import read_streams, read_utilities
from reportgen.inputs.folders import warn_of_project_files
from reportgen.inputs.memo import read_memo
from reportgen.inputs.outline import publishing
from reportgen.inputs.project import Project
from reportgen.inputs.settings import checks, layers
from reportgen.inputs.settings.assumptions import list_assumptions
from reportgen.inputs.settings.family import CaseFolder, lineage, named_case, report_cycle
from reportgen.inputs.settings.given import Given
from reportgen.inputs.settings.records import make_settings
from reportgen.inputs.text import read_bytes
from reportgen.model.case import Case
from reportgen.model.diagnostics import Diagnostic, Log, Place, Severity
from reportgen.model.lists import Reading
from reportgen.model.measures import Per

_Parsed = tuple[tuple[Any, ...], Reading | None, tuple[Diagnostic, ...]]
_READERS: dict[str, tuple[Callable[..., tuple[tuple[Any, ...], Reading | None]], extending.ListKind[Any]]] = {
    "equipment": (read_equipment, extending.EQUIPMENT),
    "utilities": (lambda path, file, _, *rest: read_utilities(path, file, *rest), extending.UTILITIES),
    "streams": (lambda path, file, _, *rest: read_streams(path, file, *rest), extending.STREAMS),
}
_MOST_KEPT = 12  # lists of parents and baselines


def read_case(folder: Path, project: Project, log: Log, judged_by: Sequence[Path] = ()) -> Case:
    """With errors in `log`, the case holds only the rows that can still be checked without repeating them.

    `judged_by` holds the cases whose baseline this is.
    """
    folders, is_whole = lineage(folder, log)
    own = folders[-1]
    warn_of_project_files(folder, log)
    documents = [case.document for case in folders]
    given = layers.merge(project.defaults, documents, log)
    settings = make_settings(given, own.document.file, folder.name, project.catalog, project.indexes, log)
    if is_whole:
        checks.check_settings(given, settings, log)
    if settings.publish and not all(publishing(project.defaults, documents[:-1])):
        message = "The case is published, but the one that it extends is not, and the report would show its figures."
        hint = "Set publish = false here too, or publish that case."
        log.error("unpublished-parent", message, own.document.place("extends"), hint)
    if "memo" in own.files and not judged_by:
        memo = read_memo(own.files["memo"], own.file("memo"), project.folder, settings.memo, log)
        settings = replace(settings, memo=memo)

    list_log = Log()
    lists = _read_lists(folders, project, bool(judged_by), list_log)
    log.extend(list_log.diagnostics)
    case = Case(folder.name, settings, project.catalog, project.indexes, project.today, **lists)
    if settings.economics.cash_flows:
        for reading in case.readings:
            checks.warn_void(reading.file, Place(reading.file), log)
    case = replace(case, baseline=_read_baseline(case, own, project, log, judged_by))

    is_misnamed = any(found.code == "misnamed-file" for found in log.diagnostics)
    has_names = is_whole and not (list_log.has_errors or is_misnamed) and given.at("prices").is_sound
    if has_names and bool(case.baseline) == given.has("baseline"):
        checks.check_names(given, case, log)
    checks.check_amounts(given, case, log)
    if log.has_errors:
        if not is_whole or any(_hides_a_base(found, case) for found in log.diagnostics):
            case = _without_lines(case)
        return _checkable(case, given, is_whole, list_log.has_errors or is_misnamed)
    settings = replace(settings, assumptions=list_assumptions(case, given))
    return replace(case, settings=settings, diagnostics=log.diagnostics)


def _read_lists(folders: list[CaseFolder], project: Project, is_baseline: bool, log: Log) -> dict[str, Any]:
    """The case's three lists and their readings. Each file's money is in the currency of its own case."""
    currencies = layers.currencies(project.defaults, [case.document for case in folders])
    lists: dict[str, Any] = {"readings": ()}
    for role, (_, kind) in _READERS.items():
        rows: tuple[Any, ...] = ()
        read: list[Any] = []
        found = Log()
        for case, currency in zip(folders, currencies, strict=True):
            if role in case.files:
                is_shared = is_baseline or case is not folders[-1]
                own, reading, diagnostics = _read_list(case, role, currency, project, is_shared)
                found.extend(diagnostics)
                rows = extending.extend(rows, own, kind, Log() if found.has_errors else log)
                read += own
                lists["readings"] += (reading,) if reading else ()
        # A warning on a row that was replaced says nothing about this case.
        gone = {(row.place.file, row.place.line) for row in read} - {(row.place.file, row.place.line) for row in rows}
        log.extend(
            one for one in found.diagnostics if one.severity is Severity.ERROR or (one.file, one.line) not in gone
        )
        lists[role] = rows
    return lists


def _read_list(case: CaseFolder, role: str, currency: str, project: Project, is_shared: bool) -> _Parsed:
    """A list that other cases build on is parsed once for as long as its bytes stay the same."""
    path = case.files[role]
    key = (path, currency, sha256(read_bytes(path, path.name, Log()) or b"").digest()) if is_shared else None
    parsed: _Parsed | None = project.shared_lists.get(key)
    if parsed:
        return parsed
    log = Log()
    parsed = (*_READERS[role][0](path, case.file(role), project.catalog, currency, log), log.diagnostics)
    if key:
        if len(project.shared_lists) >= _MOST_KEPT:
            project.shared_lists.clear()
        project.shared_lists[key] = parsed
    return parsed


def _read_baseline(case: Case, own: CaseFolder, project: Project, log: Log, judged_by: Sequence[Path]) -> Case | None:
    folder = named_case(own, "baseline", log)
    if folder is None:
        return None
    chain = [*judged_by, own.path]
    if folder in chain:
        report_cycle([*chain, folder], "baseline", own, log)
        return None
    found = Log()
    baseline = read_case(folder, project, found, chain)
    log.extend(one for one in found.diagnostics if one.severity is not Severity.NOTE)
    if found.has_errors:
        return None
    place = case.settings.place_of("baseline")
    if case.settings.publish and not baseline.settings.publish:
        message = "The case is published, but its baseline is not, and the report would show the baseline's figures."
        log.error("unpublished-baseline", message, place, "Set publish = false here too, or publish the baseline.")
    return baseline


def _hides_a_base(found: Diagnostic, case: Case) -> bool:
    """Whether a line, a method or a whole list may have been lost to this fault."""
    if found.severity is not Severity.ERROR:
        return False
    if (found.file or "").endswith(".toml"):
        table, _, key = (found.column or "").partition(".")
        return not key or table in ("capital", "operating", "defaults") or key == "cash_flows"
    return found.file not in {reading.file for reading in case.readings}


def _without_lines(case: Case) -> Case:
    capital, operating = case.settings.capital, case.settings.operating
    capital, operating = replace(capital, lines=(), working=None), replace(operating, lines=())
    return replace(case, settings=replace(case.settings, capital=capital, operating=operating))


def _checkable(case: Case, given: Given, is_whole: bool, lacks_rows: bool) -> Case:
    def are_sound(*keys: str) -> bool:
        return is_whole and all(
            given.at(*key.split(".")).is_sound for key in (*keys, "currency", "exchange_rates", "escalation")
        )

    if not are_sound("method"):
        case = replace(case, equipment=())
    if not are_sound("prices", "steam", "refrigeration", "operating.prices_date", "operating.prices_index"):
        return replace(case, utilities=(), streams=())
    if lacks_rows:  # the main product may be among those that could not be read
        utilities = tuple(row for row in case.utilities if row.rate.per is not Per.PRODUCT)
        return replace(
            case, utilities=utilities, streams=tuple(row for row in case.streams if row.rate.per is not Per.PRODUCT)
        )
    return case
