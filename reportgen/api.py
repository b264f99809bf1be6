"""The Python interface: a case folder in, typed results out."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from reportgen.inputs.case import read_case
from reportgen.inputs.folders import absolute, case_files, find_cases, is_case
from reportgen.inputs.project import Project, load_project
from reportgen.model.case import Case
from reportgen.model.diagnostics import InputError, Log, Place, Severity
from reportgen.model.names import suggest
from reportgen.model.paths import PathError, look_up
from reportgen.model.records import Table
from reportgen.model.results import Results

_ANALYSES = ("methods", "sensitivity", "scenarios", "uncertainty")


def load_case(path: str | os.PathLike[str], project: Project | None = None) -> Case:
    """Read and check a case folder. The project's files are looked for in the folder that holds it.

    Raises InputError, which carries every diagnostic.
    """
    log = Log()
    case = inspect_case(path, project, log)
    log.raise_errors()
    return case


def inspect_case(path: str | os.PathLike[str], project: Project | None, log: Log) -> Case:
    """`load_case` for a faulty case too. With errors in `log`, only the result's `readings` are of use."""
    folder = _case_folder(absolute(path))
    project = project or load_project(folder.parent)
    log.extend(found for found in project.diagnostics if found.severity is not Severity.NOTE)
    is_project_sound = not log.has_errors
    case = read_case(folder, project, log)
    if log.has_errors and is_project_sound:
        from reportgen.core.estimate import check_rows

        more = Log()
        check_rows(case, more)  # its warnings may rest on a default that stands in for a faulty setting
        log.extend(found for found in more.diagnostics if found.severity is Severity.ERROR)
    return case


def evaluate(case: Case, *, analyses: bool = True, progress: Callable[[int, int], None] | None = None) -> Results:
    """Cost a case and judge it. Raises InputError, which carries every diagnostic.

    `analyses=False` leaves out the cross-check, sensitivity, scenarios and Monte Carlo.
    `progress(done, total)` is called as the samples are worked through.
    """
    from reportgen.core import evaluation

    results = evaluation.evaluate(case, analyses=analyses, progress=progress)
    log = Log(results.diagnostics)
    for path, place in case.settings.memo.paths.items():
        if analyses or not path.startswith(_ANALYSES):
            _check_path(results, path, place, log)
    log.raise_errors()
    return replace(results, diagnostics=Table(log.diagnostics))


def _check_path(results: Results, path: str, place: Place, log: Log) -> None:
    try:
        if look_up(results, path) is None:
            message = f"The memo quotes {{{path}}}, and this case has no such figure."
            log.warn("missing-figure", message, place, "Reword the sentence that quotes it.")
    except PathError as error:
        log.error("unknown-path", f"The memo quotes {{{path}}}. {error}", place, error.hint)


def _case_folder(path: Path) -> Path:
    """The folder itself, or the one that holds a file of the case."""
    if is_case(path):
        return path
    if path in case_files(path.parent):
        return path.parent
    log = Log()
    if cases := find_cases(path):
        message = f"'{path.name}' is a folder of cases, not a case."
        log.error("not-a-case", message, Place(path.name), f"Name one of them, such as {path.name}/{cases[0].name}.")
    elif os.path.exists(path):  # noqa: PTH110 - never raises
        hint = (
            "A case is a folder with equipment.csv, utilities.csv, streams.csv or case.toml. `reportgen new` makes one."
        )
        log.error("not-a-case", f"'{path.name}' is not a folder with the files of a case.", Place(path.name), hint)
    else:
        hint = suggest(path.name, (case.name for case in find_cases(path.parent)), "Check the path.")
        log.error("not-a-case", f"There is no folder called '{path.name}'.", Place(path.name), hint)
    raise InputError(log.diagnostics)
