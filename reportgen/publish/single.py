"""One case as one stand-alone file."""

from collections.abc import Callable
from pathlib import Path

from reportgen import api
from reportgen.inputs.folders import absolute, case_files, find_cases, is_case, project_files
from reportgen.inputs.project import Project, load_project
from reportgen.model.diagnostics import Diagnostic, Log
from reportgen.model.names import nearest_name
from reportgen.model.results import Results
from reportgen.publish.faults import require_pdf
from reportgen.publish.files import is_within, same_file, write_whole

_LISTS = ("equipment", "utilities", "streams", "indexes", "correlations")


def write_report(case: Path, out: Path, progress: Callable[[int, int], None]) -> tuple[Diagnostic, ...]:
    """The suffix of `out` chooses the kind of file. Returns the warnings and notes."""
    kind = out.suffix.lower()
    if kind == ".pdf":
        require_pdf()
    project = load_project(absolute(case).parent)
    _refuse_input(out, project)
    results = api.evaluate(api.load_case(case, project), progress=progress)
    log = Log(results.diagnostics)
    content = _render(kind, results, project, log)
    log.raise_errors()
    write_whole(out, content)
    return log.diagnostics


def _render(kind: str, results: Results, project: Project, log: Log) -> bytes:
    if kind == ".xlsx":
        from reportgen.render.workbook import workbook_bytes

        return workbook_bytes(results, project.branding, project.today)
    if kind == ".html":
        from reportgen.render.pages import standalone_html

        return standalone_html(results, project.branding, project.today)
    from reportgen.render.pdf import document_pdf
    from reportgen.render.report import case_document

    return document_pdf(case_document(results, project.branding, project.today), log)


def _refuse_input(out: Path, project: Project) -> None:
    """Neither an input, nor a name that the next run would take for one."""
    inputs = project_files(project.folder) + [path for case in find_cases(project.folder) for path in case_files(case)]
    among_inputs = is_case(out.parent) or same_file(out.parent, project.folder)
    like_a_list = among_inputs and out.suffix.lower() == ".xlsx" and nearest_name(out.stem, _LISTS)
    log = Log()
    if like_a_list or is_within(out, project.folder / "templates") or any(same_file(out, path) for path in inputs):
        log.error("out-is-input", f"{out} is an input, or would be read as one.", hint="Give --out another name.")
    log.raise_errors()
