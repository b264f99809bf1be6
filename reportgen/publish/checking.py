"""Every problem in the inputs of a project, or of one case."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from jinja2 import Environment, TemplateSyntaxError

from reportgen import api
from reportgen.inputs.folders import absolute, find_cases, is_case, project_files
from reportgen.inputs.outline import outline_case
from reportgen.inputs.project import Project, load_project
from reportgen.model.diagnostics import Diagnostic, Log, Place
from reportgen.model.lists import Reading
from reportgen.model.results import Results
from reportgen.publish.faults import diagnose, placed_in
from reportgen.publish.movement import quick_results, study_of
from reportgen.publish.projects import (
    check_case_names,
    check_study_names,
    report_left_out,
    require_cases,
    study_members,
)


@dataclass(frozen=True)
class Findings:
    cases: int
    readings: tuple[Reading, ...]
    diagnostics: tuple[Diagnostic, ...]


def is_one_case(path: Path) -> bool:
    """A folder of cases may have a stray list in it too."""
    return is_case(path) and not (find_cases(path) and (absolute(path).name == "cases" or project_files(path)))


def check_case(folder: Path) -> Findings:
    project = load_project(absolute(folder).parent)
    log = _project_log(project)
    readings, _ = _inspect(folder, project, log)
    return Findings(1, (*project.readings, *readings), log.diagnostics)


def check_project(folder: Path, progress: Callable[[int, int], None]) -> Findings:
    """Unpublished cases too."""
    cases = require_cases(folder)
    project = load_project(folder)
    log = _project_log(project)
    report_left_out(folder, log)
    readings = {reading.file: reading for reading in project.readings}
    links = {}
    for done, case in enumerate(cases, 1):
        read, results = _inspect(case, project, log)
        readings |= {reading.file: reading for reading in read}  # a parent's lists come again with each child
        outline = outline_case(case, project)
        if results and outline.publish:
            links[case.name] = (outline.study, results.incremental.baseline if results.incremental else None)
        progress(done, len(cases))
    check_case_names(links, log)
    _check_studies(project, study_members(links), log)
    return Findings(len(cases), tuple(readings.values()), log.diagnostics)


def _project_log(project: Project) -> Log:
    log = Log(project.diagnostics)
    for name, source in project.branding.templates.items():
        try:
            if not name.startswith("static/"):
                Environment().parse(source)
        except TemplateSyntaxError as fault:
            message = f"A template of this project cannot be used: {(fault.message or '').rstrip('.')}."
            hint = "Correct the template, or remove it to use the built-in one."
            log.error("template-error", message, Place(f"templates/{name}", fault.lineno), hint)
    return log


def _inspect(folder: Path, project: Project, log: Log) -> tuple[tuple[Reading, ...], Results | None]:
    own = Log()
    readings: tuple[Reading, ...] = ()
    results = None
    try:
        case = api.inspect_case(folder, project, own)
        readings = case.readings
        own.raise_errors()
        results = api.evaluate(case, analyses=False)
        if any(_is_left_out(results, path) for path in case.settings.memo.paths):
            results = api.evaluate(case)
        own.extend(results.diagnostics)
    except Exception as fault:
        own.extend(diagnose(fault))
    log.extend(placed_in(absolute(folder).name, own.diagnostics))
    return readings, results


def _is_left_out(results: Results, path: str) -> bool:
    """Whether the memo quotes one of the analyses, so that it takes them to check the path."""
    return not getattr(results, path.replace("[", ".").partition(".")[0], True)


def _check_studies(project: Project, members: Mapping[str, Sequence[str]], log: Log) -> None:
    check_study_names(project.folder, members, log)
    for name, cases in members.items():
        try:
            options = [results for case in cases if (results := quick_results(project, case))]
            log.extend(study_of(name, options, project).diagnostics)
        except Exception as fault:
            log.extend(diagnose(fault))
