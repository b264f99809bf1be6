"""Which files make up a case and a project. A build asks this of every case, so it imports little."""

import os
import re
import tomllib
from collections.abc import Mapping
from difflib import SequenceMatcher
from pathlib import Path

from reportgen.inputs.text import read_text
from reportgen.model.diagnostics import Log, Place

LIST = (".csv", ".xlsx")
CASE_FILES = {"case": (".toml",), "equipment": LIST, "utilities": LIST, "streams": LIST, "memo": (".md",)}
PROJECT_FILES = {"project": (".toml",), "indexes": LIST, "indexes.fetched": (".csv",), "correlations": LIST}
TEMPLATE_SUFFIXES = (".html", ".css", ".js", ".md", ".txt", ".svg", ".j2", ".jinja")

Names = Mapping[str, tuple[str, ...]]

# What such a file may be saved as by mistake. A PDF or a backup of the same name is no slip.
_WRONG_SUFFIXES = {
    ".toml": ("", ".txt", ".tml", ".tom", ".toml.txt", ".toml.toml", ".yaml", ".yml", ".ini"),
    ".csv": (
        ".txt",
        ".tsv",
        ".cvs",
        ".xls",
        ".xlsm",
        ".xlsb",
        ".ods",
        ".csv.txt",
        ".csv.csv",
        ".csv.xlsx",
        ".xlsx.xlsx",
    ),
    ".md": (".txt", ".markdown", ".md.txt", ".md.md"),
}
_OTHER_FORMS = {"utility": "utilities", "indices": "indexes", "index": "indexes"}
_ADDITION = re.compile(r"[\s_-]*(lists?|table|copy|v?\d+|\(\d+\))?")


def absolute(path: str | os.PathLike[str]) -> Path:
    """Without following links, so that a linked case still belongs to the project that holds the link."""
    return Path(os.path.normpath(Path(path).absolute()))


def is_inside(path: Path, folder: Path) -> bool:
    """Whether the path is in the folder once every link is followed."""
    try:
        return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
    except (OSError, ValueError):
        return False


def find_cases(folder: Path) -> list[Path]:
    """The case folders of a project, by name."""
    return [path for path in _entries(folder) if is_case(path)]


def is_case(folder: Path) -> bool:
    """A misnamed file makes a case too, so that its error is seen."""
    return any(_is_for(path, CASE_FILES) for path in _files(folder))


def case_files(folder: Path) -> list[Path]:
    """Every file of a case whose name or bytes can matter."""
    return [path for path in _files(folder) if _is_for(path, CASE_FILES) or _role(path, PROJECT_FILES)]


def project_files(folder: Path) -> list[Path]:
    """Every file that the cases of a project share, with its logo and templates."""
    named = [path for path in _files(folder) if _is_for(path, PROJECT_FILES)]
    logos = [logo for path in named if _role(path, PROJECT_FILES) == "project" and (logo := _logo_file(path))]
    return [
        path for path in (*named, *logos, *template_files(folder).values()) if path in named or is_inside(path, folder)
    ]


def template_files(folder: Path) -> dict[str, Path]:
    """The project's own templates, by their path under templates/."""
    roots = (root for root in _entries(folder) if root.name.casefold() == "templates" and not is_case(root))
    return {path.relative_to(root).as_posix(): path for root in roots for path in _templates_under(root, folder, 6)}


def _templates_under(path: Path, project: Path, depth: int) -> list[Path]:
    """A link to a folder outside the project is listed as it stands, so that it is refused and not followed."""
    if not os.path.isdir(path):  # noqa: PTH112 - never raises
        return [path] if path.suffix.casefold() in TEMPLATE_SUFFIXES else []
    if not is_inside(path, project):
        return [path]
    return [found for entry in _entries(path) if depth for found in _templates_under(entry, project, depth - 1)]


def find_files(folder: Path, names: Names, prefix: str, log: Log) -> dict[str, Path]:
    """The file for each of `names`, in any letter case. `prefix` leads each file's name in diagnostics."""
    files = _files(folder)
    found: dict[str, Path] = {}
    for path in files:
        if (role := _role(path, names)) and found.setdefault(role, path) != path:
            message = f"Both {found[role].name} and {path.name} are here, and only one can be read."
            log.error("duplicate-file", message, Place(prefix + path.name), "Keep one; move or rename the other.")
    for path in files:
        role = None if _role(path, names) else _meant_role(path, names)
        if role and (role not in found or _is_misspelt(path, role, names[role])):
            wanted = " or ".join(role + suffix for suffix in names[role])
            log.error(
                "misnamed-file",
                f"The name {path.name} nearly matches {role}{names[role][0]}, so the file would not be read.",
                Place(prefix + path.name),
                f"Save it as {wanted}; or, if it is not an input, give it a clearly different name.",
            )
    return found


def warn_of_project_files(folder: Path, log: Log) -> None:
    """In a case's folder they are not read, and the case would go without their values."""
    for path in _files(folder):
        if _role(path, PROJECT_FILES):
            message = f"{path.name} is not read here, since it belongs to the whole project."
            hint = "Move it up, to the folder that holds the cases."
            log.warn("misplaced-file", message, Place(f"{folder.name}/{path.name}"), hint)


def _entries(folder: Path) -> list[Path]:
    """Hidden files, and the lock files of office programs, are left out."""
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith(".") and not _is_lock(path))
    except (OSError, ValueError):
        return []


def _is_lock(path: Path) -> bool:
    """A folder is none: `#2 boiler` is a case."""
    return path.name.startswith(("~", "#")) and not os.path.isdir(path)  # noqa: PTH112 - never raises


def _files(folder: Path) -> list[Path]:
    """A broken link counts, so that it is reported and not passed over."""
    return [path for path in _entries(folder) if not os.path.isdir(path)]  # noqa: PTH112 - never raises


def _is_for(path: Path, names: Names) -> bool:
    return bool(_role(path, names) or _meant_role(path, names))


def _role(path: Path, names: Names) -> str | None:
    stem = path.stem.casefold()
    return stem if path.suffix.casefold() in names.get(stem, ()) else None


def _meant_role(path: Path, names: Names) -> str | None:
    """The file that this one was probably meant to be."""
    name = path.name.casefold()
    for role, suffixes in names.items():
        in_other_format = any(name == role + suffix for suffix in _WRONG_SUFFIXES[suffixes[0]])
        stem = path.stem.casefold().strip()
        with_addition = stem.startswith(role) and _ADDITION.fullmatch(stem.removeprefix(role))
        if in_other_format or (with_addition and name.endswith(suffixes)) or _is_misspelt(path, role, suffixes):
            return role
    return None


def _is_misspelt(path: Path, role: str, suffixes: tuple[str, ...]) -> bool:
    """A slip of the pen. `equipment2.csv` and `pyproject.toml` are other files, named on purpose."""
    stem = path.stem.casefold().strip()
    if path.suffix.casefold() not in suffixes:
        return False
    if _OTHER_FORMS.get(stem) == role or sorted(stem) == sorted(role):
        return True
    if role in stem:
        return len(stem) == len(role) + 1 and stem.isalpha()
    return abs(len(stem) - len(role)) <= 2 and SequenceMatcher(None, stem, role).ratio() >= 0.8


def _logo_file(project_file: Path) -> Path | None:
    try:
        name = tomllib.loads(read_text(project_file, project_file.name, Log()) or "")["site"]["logo"]
        path: Path = project_file.parent / name.replace("\\", "/")
        return path if path.is_file() else None
    except (ValueError, LookupError, TypeError, AttributeError, OSError, RecursionError):
        return None
