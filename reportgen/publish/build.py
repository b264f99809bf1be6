"""Builds the site: keep what has not changed, make the rest side by side, then put it all in place.

The program's heavy modules load only once there is something to make.
"""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import asdict, dataclass, replace
from functools import partial

from reportgen.model.diagnostics import Diagnostic, Log
from reportgen.publish.faults import placed_in, require_pdf
from reportgen.publish.fingerprints import digest_of
from reportgen.publish.manifest import Part
from reportgen.publish.output import open_output, refuse_folder
from reportgen.publish.parts import Options as Options
from reportgen.publish.parts import Parts, Progress, Tally, Task
from reportgen.publish.projects import (
    check_case_names,
    check_study_names,
    opts_out,
    report_left_out,
    require_cases,
    study_members,
)
from reportgen.publish.site_results import RESULTS


@dataclass(frozen=True)
class Built:
    cases: Tally
    studies: Tally
    diagnostics: tuple[Diagnostic, ...]  # those of skipped parts too


def build_site(options: Options, progress: Progress = lambda done, total: None) -> Built:
    """Raises InputError, with the site as it was, for a fault that is not one case's or one study's."""
    folders = require_cases(options.cases)
    with open_output(options.out, folders) as output, closing(Parts(options, output, progress)) as parts:
        _build_cases(parts)
        _build_studies(parts)
        _build_shared(parts)
        parts.commit()
    return Built(parts.tally("cases"), parts.tally("studies"), _diagnostics(parts))


def refuse_early(options: Options) -> None:
    """The faults that would stop any build, for a command that does other work first."""
    refuse_folder(options.out, require_cases(options.cases))
    if options.pdf:
        require_pdf()


def _build_cases(parts: Parts) -> None:
    known = parts.prints.known()
    tasks = {}
    for name in parts.prints.cases:
        is_settled = parts.keep("cases", name, known) or opts_out(parts.options.cases / name)
        if not is_settled and (task := _case_task(parts, name)):
            tasks[name] = task
    parts.make("cases", tasks)


def _case_task(parts: Parts, name: str) -> Task | None:
    """None for a case that is not published."""
    from reportgen.inputs.outline import outline_case

    outline = outline_case(parts.options.cases / name, parts.project)
    if not outline.publish:
        return None
    from reportgen.publish.jobs import make_case

    # Digests and not names, so that an unpublished parent leaves no trace.
    related = sorted(parts.prints.cases.get(other, "missing") for other in outline.related)
    inputs = (parts.prints.setup, parts.prints.cases[name], *related)
    return Task(partial(make_case, name=name, pdf=parts.options.pdf), inputs, outline.study)


def _build_studies(parts: Parts) -> None:
    cases = parts.of("cases")
    links = {name: (part.study, (part.summary or {}).get("baseline")) for name, part in cases.items()}
    tasks = {}
    for name, members in study_members(links).items():
        built = [member for member in members if cases[member].summary]
        inputs = (parts.prints.setup, digest_of({member: cases[member].inputs for member in members}))
        if built and not parts.keep("studies", name, set(inputs)):
            from reportgen.publish.jobs import make_study

            failed = [member for member in members if not cases[member].summary]
            job = partial(make_study, name=name, members=built, failed=failed, pdf=parts.options.pdf)
            tasks[name] = Task(job, inputs)
    parts.make("studies", tasks)


def _build_shared(parts: Parts) -> None:
    cases, studies = parts.of("cases"), parts.of("studies")
    inputs = (parts.prints.setup, _digest(cases), _digest(studies))
    if parts.keep("shared", "pages", set(inputs)):
        return
    from reportgen.publish.jobs import make_shared

    made = make_shared(parts.project, cases, list(studies.values()), pdf=parts.options.pdf)
    files = {**(made.files or {}), RESULTS: parts.results.chunks(cases, studies)}
    parts.add("shared", "pages", replace(made, files=files), inputs)


def _digest(parts: Mapping[str, Part]) -> str:
    return digest_of({name: asdict(part) for name, part in parts.items()})


def _diagnostics(parts: Parts) -> tuple[Diagnostic, ...]:
    log = Log(parts.of("shared")["pages"].diagnostics)
    for name, part in parts.of("cases").items():
        log.extend(placed_in(name, part.diagnostics))
    for part in parts.of("studies").values():
        log.extend(part.diagnostics)
    check_case_names(parts.of("cases"), log)
    check_study_names(parts.options.cases, parts.of("studies"), log)
    report_left_out(parts.options.cases, log)
    return log.diagnostics
