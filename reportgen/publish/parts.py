"""The parts of the site during one build. Each is either kept as it was last built, or made and staged."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from reportgen.inputs.clock import today
from reportgen.publish.faults import diagnose, require_pdf
from reportgen.publish.fingerprints import Fingerprints
from reportgen.publish.manifest import Part
from reportgen.publish.output import Output
from reportgen.publish.projects import open_project
from reportgen.publish.site_results import SiteResults
from reportgen.publish.workers import Workers, usable_cores

if TYPE_CHECKING:
    from reportgen.inputs.project import Project
    from reportgen.publish.jobs import Made

Progress = Callable[[int, int], None]
Kind = Literal["cases", "studies", "shared"]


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


class Task(NamedTuple):
    job: "Callable[..., Made]"  # takes the project, and as `shown` the outcome that the site has already
    inputs: tuple[str, ...]
    study: str | None = None  # that of a case


class Parts:
    def __init__(self, options: Options, output: Output, progress: Progress) -> None:
        self.options, self._output, self._progress = options, output, progress
        self._workers: Workers[Made] = Workers(options.jobs or usable_cores())
        self._today = today()
        self.prints = Fingerprints.take(options.cases, self._today, pdf=options.pdf)
        self.results = SiteResults(output)
        self._old = {} if options.force else output.manifest.parts
        self._new: dict[str, Part] = {}  # by "kind/name", as in the manifest
        self._rendered: set[str] = set()

    @cached_property
    def project(self) -> "Project":
        """A fault in what all cases share stops the build: even which of them may be published is then in doubt."""
        project = open_project(self.options.cases, self._today)
        if self.options.pdf:
            require_pdf()
        return project

    def keep(self, kind: Kind, name: str, known: set[str]) -> bool:
        """Keep a part as it was last built, if all that it read is among these digests and the indexes are the same."""
        key = f"{kind}/{name}"
        old = self._old.get(key)
        is_current = old and old.indexes == self.prints.indexes and (not old.results or old.results in self.results)
        if is_current and (intact := self._intact(key, known)):
            self._new[key] = intact
        return key in self._new

    def make(self, kind: Kind, tasks: Mapping[str, Task]) -> None:
        """Run the tasks side by side. One that fails gets a page that says so."""
        if not tasks:
            return
        from reportgen.publish.jobs import make_failure

        jobs = {}
        for name, task in tasks.items():
            old = self._intact(f"{kind}/{name}", set(task.inputs))
            jobs[name] = partial(task.job, shown=old.outcome if old else "")
        for done, (name, made) in enumerate(self._workers.run(jobs, self.project), 1):
            inputs = tasks[name].inputs
            if isinstance(made, Exception):
                made, inputs = make_failure(self.project, name, diagnose(made)), ()  # so the next build tries again
            self.add(kind, name, made, inputs, tasks[name].study)
            self._progress(done, len(tasks))

    def add(self, kind: Kind, name: str, made: "Made", inputs: tuple[str, ...], study: str | None = None) -> None:
        """Stage what a job made."""
        key = f"{kind}/{name}"
        if made.files is None:
            part = replace(made.part, files=self._old[key].files, diagnostics=self._old[key].diagnostics)
        else:
            files = {_folder(kind, name) + file: content for file, content in made.files.items()}
            part = replace(made.part, files={path: self._output.stage(path, files[path]) for path in files})
            self._rendered.add(key)
        results = self.results.add(made.results) if made.results else ""
        self._new[key] = replace(part, inputs=inputs, indexes=self.prints.indexes, study=study, results=results)

    def of(self, kind: Kind) -> dict[str, Part]:
        """Those kept or made so far, by name."""
        prefix = f"{kind}/"
        return {key.removeprefix(prefix): self._new[key] for key in sorted(self._new) if key.startswith(prefix)}

    def tally(self, kind: Kind) -> Tally:
        tally = Tally()
        for name, part in self.of(kind).items():
            done = tally.built if f"{kind}/{name}" in self._rendered else tally.skipped
            (done if part.summary else tally.failed).append(name)
        return tally

    def commit(self) -> None:
        """Put it all in place. A file saved meanwhile may have been read in either state, so then trust nothing new."""
        if self._rendered and Fingerprints.take(self.options.cases, self._today, pdf=self.options.pdf) != self.prints:
            self._new |= {key: replace(self._new[key], inputs=()) for key in self._rendered}
        self._output.commit(self._new)

    def close(self) -> None:
        self._workers.close()

    def _intact(self, key: str, known: set[str]) -> Part | None:
        """The part as last built, if neither its inputs (the indexes aside) nor its files have changed."""
        old = self._old.get(key)
        return old if old and old.inputs and known.issuperset(old.inputs) and self._output.holds(old) else None


def _folder(kind: Kind, name: str) -> str:
    from reportgen.model.overview import study_folder

    return {"cases": f"cases/{name}/", "studies": f"studies/{study_folder(name)}/", "shared": ""}[kind]
