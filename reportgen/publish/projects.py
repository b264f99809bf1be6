"""Finding a project's cases, without a heavy import."""

import tomllib
from collections.abc import Iterable
from pathlib import Path

from reportgen.inputs.folders import case_files, find_cases, is_case
from reportgen.model.diagnostics import Log
from reportgen.model.names import name_key

_LARGEST_SETTINGS = 1_000_000  # bytes; a larger file is left to the reader, which has the limits


def require_cases(project: Path) -> list[Path]:
    """Its case folders. Having none is an error, so that a slip in the path never empties a site."""
    cases = find_cases(project) if project.is_dir() else []
    log = Log()
    if not project.is_dir():
        hint = "Give the folder that holds the case folders, or start one with `reportgen new cases/mine`."
        log.error("no-cases", f"There is no folder {project}.", hint=hint)
    elif not cases and is_case(project):
        hint = "Give the folder above it, or use `reportgen report` for one case."
        log.error("no-cases", f"{project} is one case, not a folder of cases.", hint=hint)
    elif not cases:
        hint = "A case is a folder with a case.toml or a list. `reportgen new` writes one."
        log.error("no-cases", f"There is no case in {project}.", hint=hint)
    log.raise_errors()
    return cases


def opts_out(case: Path) -> bool:
    """Whether the case itself plainly says `publish = false`.

    The manifest cannot remember such a case, and this spares a build with nothing to do from loading the project.
    """
    try:
        settings = [path for path in case_files(case) if path.name.lower() == "case.toml" and path.is_file()]
        if not settings or settings[0].stat().st_size > _LARGEST_SETTINGS:
            return False
        return tomllib.loads(settings[0].read_text("utf-8-sig")).get("publish") is False
    except (OSError, ValueError, RecursionError):
        return False


def warn_of_like_studies(names: Iterable[str], log: Log) -> None:
    first: dict[str, str] = {}
    for name in names:
        if (other := first.setdefault(name_key(name), name)) != name:
            message = f"The studies '{other}' and '{name}' are ranked apart, though their names nearly match."
            log.warn("study-name-clash", message, hint="Spell `study` the same way in each case of one study.")
