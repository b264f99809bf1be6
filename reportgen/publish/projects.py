"""A folder of cases. The heavy readers are imported only where a question needs them."""

import os
import tomllib
from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.inputs.folders import find_cases, find_files, is_case
from reportgen.inputs.text import read_text
from reportgen.model.diagnostics import Log, Place
from reportgen.model.names import name_key, suggest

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
        report_left_out(project, log)
        hint = "A case is a folder with a case.toml or a list. `reportgen new` writes one."
        log.error("no-cases", f"There is no case in {project}.", hint=hint)
    log.raise_errors()
    return cases


def opts_out(case: Path) -> bool:
    """Whether the case itself plainly says `publish = false`.

    The manifest cannot remember such a case, and this spares a build with nothing to do from loading the project.
    """
    return _peek(case, "case").get("publish") is False


def report_left_out(project: Path, log: Log) -> None:
    """No case may drop out in silence: neither a hidden one, nor a folder that cannot be listed and may be one."""
    for folder in sorted(project.iterdir()):
        if folder.name.startswith(".") and is_case(folder):
            message = "The folder is hidden, so the case in it is left out."
            log.warn("hidden-case", message, Place(folder.name), "Rename it without the dot, or move it elsewhere.")
        elif not folder.name.startswith((".", "lost+found")) and folder.is_dir():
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


def check_case_names(published: Iterable[str], log: Log) -> None:
    names: dict[str, str] = {}
    for name in published:
        if (other := names.setdefault(name.casefold(), name)) != name:
            message = f"On Windows or macOS, the pages of '{other}' and '{name}' would share one folder."
            log.warn("case-name-clash", message, Place(name), "Rename one, so that more than letter case differs.")


def check_study_names(project: Path, published: Iterable[str], log: Log) -> None:
    """A slip in a study's name would split it in two, or rank it by the wrong measure."""
    names: dict[str, str] = {}
    for name in published:
        if (other := names.setdefault(name_key(name), name)) != name:
            message = f"The studies '{other}' and '{name}' are ranked apart, though their names nearly match."
            log.warn("study-name-clash", message, hint="Spell `study` the same way in each case of one study.")
    ranked = _peek(project, "project").get("studies")
    for name in ranked if isinstance(ranked, dict) else ():
        if name_key(name) not in names and name_key(name) not in _all_study_keys(project):
            message = f"No case belongs to the study '{name}', so its settings have no effect."
            hint = suggest(name, names.values(), "Set `study` in each of its cases.")
            log.warn("unknown-study", message, Place("project.toml", None, f"studies.{name}"), hint)


def open_project(folder: Path, today: date | None = None) -> "Project":
    """A project whose own files are sound."""
    from reportgen.inputs.project import load_project

    require_folder(folder)
    project = load_project(folder, today)
    Log(project.diagnostics).raise_errors()
    return project


def _all_study_keys(folder: Path) -> set[str]:
    """Those of unpublished and broken cases too."""
    from reportgen.inputs.outline import outline_case
    from reportgen.inputs.project import load_project

    project = load_project(folder)
    return {name_key(outline_case(case, project).study or "") for case in find_cases(folder)}


def _peek(folder: Path, name: str) -> dict[str, Any]:
    """A settings file, unchecked. Its faults are reported where it is really read."""
    path = find_files(folder, {name: (".toml",)}, "", Log()).get(name)
    try:
        return tomllib.loads((path and read_text(path, path.name, Log())) or "")
    except (ValueError, RecursionError):
        return {}
