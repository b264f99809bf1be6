"""The parts of the site, each a pure job from inputs to bytes that any process can run."""

import dataclasses
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from reportgen import api
from reportgen.core.method_defaults import method_defaults
from reportgen.inputs.folders import is_case
from reportgen.inputs.outline import outline_case
from reportgen.inputs.project import Project
from reportgen.model.diagnostics import Diagnostic, InputError, Log
from reportgen.model.overview import (
    CaseMove,
    CaseSummary,
    FailedCase,
    Movement,
    Overview,
    StudyMove,
    StudySummary,
)
from reportgen.model.results import Results
from reportgen.publish.files import Content
from reportgen.publish.fingerprints import digest
from reportgen.publish.manifest import Part, Plain
from reportgen.publish.movement import before_latest, reordered, study_of, study_summary
from reportgen.publish.site_results import json_line
from reportgen.render import pages
from reportgen.render.basis import index_credits

_SUGGESTED_CASE = re.compile(r"'\.\./(.+)'")


@dataclass(frozen=True)
class Made:
    """What a job hands back."""

    part: Part  # without the digests of its inputs and files
    files: Mapping[str, Content] | None = field(repr=False)  # None: those in the site are still right
    results: bytes = field(default=b"", repr=False)  # a case's line of the site's results.json


def make_case(project: Project, name: str, shown: str, *, pdf: bool) -> Made:
    """`shown` is the outcome that the site has already. The same outcome is not rendered again."""
    results = _evaluate(project, name)
    outcome = _outcome([results, index_credits(results)])
    log = Log(results.diagnostics)
    files = None if outcome == shown else pages.case_files(results, project.branding, project.today, log, pdf=pdf)
    log.raise_errors()
    part = Part(
        outcome=outcome,
        diagnostics=log.diagnostics,
        summary=_plain(CaseSummary.of(results)),
        before=_plain(CaseSummary.of(before_latest(results))),
    )
    return Made(part, files, json_line(results.to_dict()))


def make_study(
    project: Project, name: str, members: Sequence[str], failed: Sequence[str], shown: str, *, pdf: bool
) -> Made:
    options = [_evaluate(project, member) for member in members]
    study = study_of(name, options, project)
    log = Log(study.diagnostics)
    if failed:
        message = f"The study '{name}' is ranked without {', '.join(failed)}, which could not be built."
        log.warn("study-incomplete", message, hint="Its recommendation may change once every case builds.")
    study = replace(study, diagnostics=log.diagnostics)
    outcome = _outcome([study, *map(index_credits, options)])
    files = None if outcome == shown else pages.study_files(study, project.branding, project.today, log, pdf=pdf)
    log.raise_errors()
    earlier = study_of(name, [before_latest(results) for results in options], project)
    part = Part(
        outcome=outcome,
        diagnostics=log.diagnostics,
        summary=_plain(study_summary(study, failed)),
        before=_plain(study_summary(earlier, failed)),
    )
    return Made(part, files)


def make_failure(project: Project, name: str, diagnostics: tuple[Diagnostic, ...]) -> Made:
    """The page that stands in for a case or a study that failed."""
    diagnostics = _publishable(project, diagnostics)
    failed = FailedCase(name, diagnostics)
    try:
        files = pages.failed_case_files(failed, project.branding)
    except InputError:  # the project's own templates may be what failed
        files = pages.failed_case_files(failed, replace(project.branding, templates={}))
    return Made(Part(diagnostics=diagnostics), files)


def make_shared(project: Project, cases: Mapping[str, Part], studies: Sequence[Part], *, pdf: bool) -> Made:
    case_moves = [
        CaseMove(_record(CaseSummary, part.before), _record(CaseSummary, part.summary))
        for part in cases.values()
        if part.summary
    ]
    study_moves = [
        StudyMove(_record(StudySummary, part.before), _record(StudySummary, part.summary))
        for part in studies
        if part.summary
    ]
    overview = Overview(
        cases=tuple(move.after for move in case_moves),
        failed=tuple(FailedCase(name, part.diagnostics) for name, part in cases.items() if not part.summary),
        studies=tuple(move.after for move in study_moves),
        movement=Movement(tuple(case_moves), tuple(filter(reordered, study_moves))),
    )
    methods = method_defaults(project.catalog)
    files = pages.shared_files(overview, project.branding, project.indexes, project.catalog, methods, pdf=pdf)
    return Made(Part(diagnostics=project.diagnostics), files)


def _publishable(project: Project, diagnostics: Sequence[Diagnostic]) -> tuple[Diagnostic, ...]:
    """A case fails with the faults of those that it refers to, but an unpublished one's would name and quote it."""

    @cache
    def is_private(name: str) -> bool:
        return (
            bool(name) and is_case(project.folder / name) and not outline_case(project.folder / name, project).publish
        )

    log = Log()
    for found in diagnostics:
        if (suggested := _SUGGESTED_CASE.search(found.hint)) and is_private(suggested[1]):
            found = replace(found, hint="`reportgen check` suggests a name.")
        if not is_private((found.file or "").partition("/")[0]):
            log.extend([found])
    if not log.has_errors:
        message = "This case refers to one that is not published, and that has faults."
        log.error("unpublished-fault", message, hint="`reportgen check` lists them.")
    return log.diagnostics


def _evaluate(project: Project, name: str) -> Results:
    return api.evaluate(api.load_case(project.folder / name, project))


def _outcome(record: object) -> str:
    """A digest of all that a report takes from the indexes: each figure with its working, and the credits.

    It leaves out `Results.inputs`, so that an update spares a pinned case. A test holds rendering to the same.
    """
    return digest(json.dumps(record, default=_members).encode())


def _members(value: Any) -> object:
    if dataclasses.is_dataclass(value):
        return [getattr(value, member.name) for member in dataclasses.fields(value) if member.compare]
    if isinstance(value, Mapping):
        return list(value.items())
    return sorted(map(str, value)) if isinstance(value, set | frozenset) else str(value)


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def _plain(summary: CaseSummary | StudySummary) -> Plain:
    plain: Plain = json.loads(json.dumps(dataclasses.asdict(summary)))
    return plain


def _record(kind: type, plain: Plain | None) -> Any:
    return _adapter(kind).validate_python(plain)
