"""The folder of one case or study, and a report as a single file. None of them depends on the rest of the site."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from reportgen.model.diagnostics import Log
from reportgen.model.overview import CaseSummary, FailedCase
from reportgen.model.project import Branding
from reportgen.model.results import Results
from reportgen.model.study import Study
from reportgen.render.document import Document, document_body
from reportgen.render.pages.assets import inline_script, inline_styles
from reportgen.render.pages.links import IN_FOLDER, page
from reportgen.render.pdf import document_pdf
from reportgen.render.report import case_document
from reportgen.render.results_json import failure_json, results_json
from reportgen.render.study import study_document
from reportgen.render.workbook import workbook_bytes


@dataclass(frozen=True)
class Download:
    file: str
    label: str


_DOWNLOADS = {
    "pdf": Download("report.pdf", "Report (PDF)"),
    "xlsx": Download("workbook.xlsx", "Workbook (Excel)"),
    "json": Download("results.json", "Results (JSON)"),
}


def is_offered(kind: str, branding: Branding, *, pdf: bool) -> bool:
    return kind in branding.downloads and (pdf or kind != "pdf")


def case_files(results: Results, branding: Branding, today: date, log: Log, *, pdf: bool) -> dict[str, bytes]:
    document = case_document(results, branding, today)
    makers = {
        "pdf": lambda: document_pdf(document, log),
        "xlsx": lambda: workbook_bytes(results, branding, today),
        "json": lambda: results_json(results),
    }
    return _folder("pages/case.html", document, makers, pdf, results=results, case=CaseSummary.of(results))


def study_files(study: Study, branding: Branding, today: date, log: Log, *, pdf: bool) -> dict[str, bytes]:
    document = study_document(study, branding, today)
    return _folder("pages/study.html", document, {"pdf": lambda: document_pdf(document, log)}, pdf, study=study)


def failed_case_files(failed: FailedCase, branding: Branding) -> dict[str, bytes]:
    files = {"index.html": page("pages/failed.html", branding, IN_FOLDER, failed=failed)}
    if "json" in branding.downloads:
        files[_DOWNLOADS["json"].file] = failure_json(failed.diagnostics)
    return files


def standalone_html(results: Results, branding: Branding, today: date) -> bytes:
    document = case_document(results, branding, today)
    inlined = {"styles": inline_styles(branding), "script": inline_script(branding)}
    return _report_page("layouts/standalone.html", document, None, results=results, downloads=[], **inlined)


def _folder(
    template: str, document: Document, makers: Mapping[str, Callable[[], bytes]], pdf: bool, /, **context: Any
) -> dict[str, bytes]:
    """A page and its downloads. It links to those that are made, and to no other."""
    offered = {_DOWNLOADS[kind]: make for kind, make in makers.items() if is_offered(kind, document.branding, pdf=pdf)}
    index = _report_page(template, document, IN_FOLDER, downloads=list(offered), **context)
    return {"index.html": index, **{download.file: make() for download, make in offered.items()}}


def _report_page(template: str, document: Document, root: str | None, /, **context: Any) -> bytes:
    body = document_body(document, paged=False)
    return page(template, document.branding, root, document=document, body=body, **context)
