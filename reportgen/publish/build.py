"""Builds the site: skip what has not changed, make the rest side by side, then put it all in place.

The program's heavy modules load only once there is something to make.
"""

from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from reportgen.inputs.clock import today
from reportgen.model.diagnostics import Diagnostic, Log
from reportgen.model.records import as_plain
from reportgen.publish.faults import diagnose, placed_in, require_pdf
from reportgen.publish.fingerprints import Fingerprints, digest_of
from reportgen.publish.manifest import Part
from reportgen.publish.output import Output, open_output, refuse_folder
from reportgen.publish.projects import (
    check_study_names,
    open_project,
    opts_out,
    report_unreadable,
    require_cases,
    study_members,
)
from reportgen.publish.site_results import RESULTS, SiteResults
from reportgen.publish.workers import Workers, usable_cores

if TYPE_CHECKING:
    from reportgen.inputs.project import Project
    from reportgen.publish.jobs import Made

Progress = Callable[[int, int], None]
_SHARED = ""  # the folder of the shared pages


@dataclass(frozen=True)
class Options:
    cases: Path
    out: Path
    pdf: bool = True
    jobs: int | None = None  # one for each core
    force: bool = False


@dataclass
class Tally:
    built: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Built:
    cases: Tally
    studies: Tally
    diagnostics: tuple[Diagnostic, ...]  # those of skipped parts too


class _Task(NamedTuple):
    name: str
    inputs: tuple[str, ...]
    job: "Callable[[Project], Made]"
    study: str | None


def build_site(options: Options, progress: Progress = lambda done, total: None) -> Built:
    """Raises InputError, with the site as it was, for a fault that is not one case's or one study's."""
    folders = require_cases(options.cases)
    workers: Workers[Made] = Workers(options.jobs or usable_cores())
    with open_output(options.out, folders) as output, closing(workers):
        return _Build(options, output, workers, progress).run()


def refuse_early(options: Options) -> None:
    """The faults that would stop any build, for a command that does other work first."""
    refuse_folder(options.out, require_cases(options.cases))
    if options.pdf:
        require_pdf()


class _Build:
    def __init__(self, options: Options, output: Output, workers: "Workers[Made]", progress: Progress) -> None:
        self.options, self.output, self.workers, self.progress = options, output, workers, progress
        self.today = today()
        self.prints = Fingerprints.take(options.cases, self.today, pdf=options.pdf)
        self.old = {} if options.force else output.manifest.parts
        self.results = SiteResults(output)
        self.parts: dict[str, Part] = {}  # by folder
        self.rendered: set[str] = set()

    @cached_property
    def project(self) -> "Project":
        """A fault in what all cases share stops the build: even which of them may be published is then in doubt."""
        project = open_project(self.options.cases, self.today)
        if self.options.pdf:
            require_pdf()
        return project

    def run(self) -> Built:
        cases = self._build_cases()
        studies = self._build_studies(_studies({name: self.parts[folder] for name, folder in cases.items()}))
        self._build_shared(cases, studies)
        self._distrust_edited()
        self.output.commit(self.parts)
        log = Log(self.parts[_SHARED].diagnostics)
        for name, folder in cases.items():
            log.extend(placed_in(name, self.parts[folder].diagnostics))
        for folder in studies.values():
            log.extend(self.parts[folder].diagnostics)
        check_study_names(self.options.cases, studies, log)
        report_unreadable(self.options.cases, log)
        return Built(self._tally(cases), self._tally(studies), log.diagnostics)

    def _build_cases(self) -> dict[str, str]:
        """Returns the folder of each published case."""
        known = self.prints.known()
        folders = {name: f"cases/{name}/" for name in self.prints.cases}
        tasks = {}
        for name, folder in folders.items():
            old = self._intact(folder, known)
            if old and old.indexes == self.prints.indexes and old.results in self.results:
                self.parts[folder] = old
            elif not opts_out(self.options.cases / name) and (task := self._case_task(name, old)):
                tasks[folder] = task
        self._make(tasks)
        return {name: folder for name, folder in folders.items() if folder in self.parts}

    def _case_task(self, name: str, old: Part | None) -> _Task | None:
        from reportgen.inputs.outline import outline_case

        outline = outline_case(self.options.cases / name, self.project)
        if not outline.publish:
            return None
        from reportgen.publish.jobs import make_case

        # Digests and not names, so that an unpublished parent leaves no trace.
        related = sorted(self.prints.cases.get(other, "missing") for other in outline.related)
        job = partial(make_case, name=name, rendered=old.outcome if old else "", pdf=self.options.pdf)
        return _Task(name, (self.prints.setup, self.prints.cases[name], *related), job, outline.study)

    def _build_studies(self, studies: Mapping[str, Mapping[str, Part]]) -> dict[str, str]:
        """Returns the folder of each study."""
        earlier = {part.study: folder for folder, part in self.old.items() if folder.startswith("studies/")}
        folders, tasks = {}, {}
        for name, members in studies.items():
            inputs = (self.prints.setup, digest_of({member: part.inputs for member, part in members.items()}))
            old = self._intact(earlier[name], set(inputs)) if name in earlier else None
            if old and old.indexes == self.prints.indexes:
                folders[name] = earlier[name]
                self.parts[folders[name]] = old
            else:
                from reportgen.model.overview import study_folder

                folders[name] = f"studies/{study_folder(name)}/"
                tasks[folders[name]] = _Task(name, inputs, self._study_job(name, members, old), name)
        self._make(tasks)
        return folders

    def _study_job(self, name: str, members: Mapping[str, Part], old: Part | None) -> "Callable[[Project], Made]":
        from reportgen.publish.jobs import make_study

        built = [member for member, part in members.items() if part.summary]
        failed = [member for member, part in members.items() if not part.summary]
        rendered = old.outcome if old else ""
        return partial(make_study, name=name, members=built, failed=failed, rendered=rendered, pdf=self.options.pdf)

    def _build_shared(self, case_folders: Mapping[str, str], study_folders: Mapping[str, str]) -> None:
        cases = {name: self.parts[folder] for name, folder in case_folders.items()}
        studies = [self.parts[folder] for folder in study_folders.values()]
        shown = digest_of({folder: asdict(part) for folder, part in self.parts.items()})
        inputs = (self.prints.setup, self.prints.indexes, shown)
        if old := self._intact(_SHARED, set(inputs)):
            self.parts[_SHARED] = old
            return
        from reportgen.publish.jobs import make_shared

        made = make_shared(self.project, cases, studies, pdf=self.options.pdf)
        lines = [part.results for part in cases.values() if part.summary]
        files = self._stage(_SHARED, made.files or {})
        files[RESULTS] = self.output.stage(RESULTS, self.results.chunks(lines, _other_results(cases, studies)))
        self.parts[_SHARED] = replace(made.part, inputs=inputs, files=files)

    def _intact(self, folder: str, known: set[str]) -> Part | None:
        """The part as last built, if neither its inputs (the indexes aside) nor its files have changed."""
        old = self.old.get(folder)
        return old if old and old.inputs and known.issuperset(old.inputs) and self.output.holds(old) else None

    def _make(self, tasks: Mapping[str, _Task]) -> None:
        if not tasks:
            return
        jobs = {folder: task.job for folder, task in tasks.items()}
        for done, (folder, made) in enumerate(self.workers.run(jobs, self.project), 1):
            task = tasks[folder]
            if isinstance(made, Exception):
                from reportgen.publish.jobs import make_failure

                task = task._replace(inputs=())  # so that the next build tries again
                made = make_failure(self.project, task.name, diagnose(made))
            if made.files is None:
                part = replace(made.part, files=self.old[folder].files, diagnostics=self.old[folder].diagnostics)
            else:
                part = replace(made.part, files=self._stage(folder, made.files))
                self.rendered.add(folder)
            line = self.results.add(made.results) if made.results else ""
            self.parts[folder] = replace(
                part, inputs=task.inputs, indexes=self.prints.indexes, study=task.study, results=line
            )
            self.progress(done, len(tasks))

    def _stage(self, folder: str, files: Mapping[str, bytes]) -> dict[str, str]:
        return {folder + name: self.output.stage(folder + name, [content]) for name, content in files.items()}

    def _distrust_edited(self) -> None:
        """A file saved during the build may have been read in either state, so what was just made is made again."""
        if self.rendered and Fingerprints.take(self.options.cases, self.today, pdf=self.options.pdf) != self.prints:
            for folder in self.rendered:
                self.parts[folder] = replace(self.parts[folder], inputs=())

    def _tally(self, folders: Mapping[str, str]) -> Tally:
        tally = Tally()
        for name, folder in folders.items():
            done = tally.built if folder in self.rendered else tally.skipped
            (done if self.parts[folder].summary else tally.failed).append(name)
        return tally


def _studies(cases: Mapping[str, Part]) -> dict[str, dict[str, Part]]:
    """The cases of each study, with their baselines. A study needs one case that was built."""
    links = {name: (part.study, (part.summary or {}).get("baseline")) for name, part in cases.items()}
    studies = {study: {name: cases[name] for name in names} for study, names in study_members(links).items()}
    return {study: parts for study, parts in studies.items() if any(part.summary for part in parts.values())}


def _other_results(cases: Mapping[str, Part], studies: Iterable[Part]) -> dict[str, object]:
    summaries = [part.summary for part in studies if part.summary]
    failed = {name: part for name, part in cases.items() if not part.summary}
    return {
        "studies": [{key: summary[key] for key in ("name", "ranking", "recommended")} for summary in summaries],
        "failed": [{"case": name, "diagnostics": as_plain(part.diagnostics)} for name, part in failed.items()],
    }
