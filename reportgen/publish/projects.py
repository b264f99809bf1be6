"""A folder of cases. Only `open_project` needs a heavy import."""

import os
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.inputs.folders import CASE_FILES, find_cases, find_files, is_case
from reportgen.inputs.text import read_text
from reportgen.model.diagnostics import Log, Place
from reportgen.model.names import name_key

if TYPE_CHECKING:
    from reportgen.inputs.project import Project


def require_folder(project: Path) -> None:
    log = Log()
    if not project.is_dir():
        hint = "Give the folder that holds the case folders, or start one with `reportgen new cases/mine`."
        log.error("no-cases", f"There is no folder {project}.", hint=hint)
    log.raise_errors()


def require_cases(project: Path) -> list[Path]:
    """Its case folders. Having none is an error, so that a slip in the path never empties a site."""
    require_folder(project)
    cases = find_cases(project)
    log = Log()
    if not cases and is_case(project):
        hint = "Give the folder above it, or use `reportgen report` for one case."
        log.error("no-cases", f"{project} is one case, not a folder of cases.", hint=hint)
    elif not cases:
        report_unreadable(project, log)
        hint = "A case is a folder with a case.toml or a list. `reportgen new` writes one."
        log.error("no-cases", f"There is no case in {project}.", hint=hint)
    log.raise_errors()
    return cases


def opts_out(case: Path) -> bool:
    """Whether the case itself plainly says `publish = false`.

    The manifest cannot remember such a case, and this spares a build with nothing to do from loading the project.
    """
    settings = find_files(case, CASE_FILES, "", Log()).get("case")
    try:
        return bool(settings and tomllib.loads(read_text(settings, "", Log()) or "").get("publish") is False)
    except (ValueError, RecursionError):
        return False


def report_unreadable(project: Path, log: Log) -> None:
    """A folder that cannot be listed may be a case, which must not drop out in silence."""
    for folder in sorted(project.iterdir()):
        if not folder.name.startswith((".", "lost+found")) and folder.is_dir():
            try:
                os.scandir(folder).close()
            except OSError as fault:
                message = f"The folder cannot be read ({fault.strerror}), so any case in it is left out."
                log.error("unreadable-folder", message, Place(folder.name), "Check its permissions.")


def study_members(cases: Mapping[str, tuple[str | None, str | None]]) -> dict[str, list[str]]:
    """The cases of each study and their baselines, from each case's (study, baseline)."""
    members: dict[str, set[str]] = defaultdict(set)
    for name, (study, baseline) in cases.items():
        if study:
            members[study] |= {name, baseline or name} & cases.keys()
    return {study: sorted(members[study]) for study in sorted(members)}


def warn_of_like_studies(names: Iterable[str], log: Log) -> None:
    first: dict[str, str] = {}
    for name in names:
        if (other := first.setdefault(name_key(name), name)) != name:
            message = f"The studies '{other}' and '{name}' are ranked apart, though their names nearly match."
            log.warn("study-name-clash", message, hint="Spell `study` the same way in each case of one study.")


def open_project(folder: Path, today: date | None = None) -> "Project":
    """A project whose own files are sound."""
    from reportgen.inputs.project import load_project

    require_folder(folder)
    project = load_project(folder, today)
    Log(project.diagnostics).raise_errors()
    return project
