"""Digests of all that a build reads. They come from file contents alone, and need no heavy import."""

import hashlib
import json
import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import reportgen
from reportgen import bundled
from reportgen.inputs.folders import case_files, find_cases, project_files

_DIGITS = 32
_LIBRARIES = ("jinja2", "markdown_it_py", "matplotlib", "numpy", "pint", "scipy", "weasyprint", "xlsxwriter")
_INDEX_FILES = ("indexes.csv", "indexes.xlsx", "indexes.fetched.csv")
_NOT_PROGRAM = {"__pycache__", "examples"}


@dataclass(frozen=True)
class Fingerprints:
    setup: str  # the program, the options, and the project's own files but for its indexes
    indexes: str  # the index files, and the month, which decides how old their values are
    cases: Mapping[str, str]  # each case's own folder, by name

    @classmethod
    def take(cls, project: Path, today: date, *, pdf: bool) -> "Fingerprints":
        shared = project_files(project)
        indexes = [path for path in shared if path.name.lower() in _INDEX_FILES]
        others = [path for path in shared if path not in indexes]
        return cls(
            setup=digest_of([_program(), pdf, _files(others, project)]),
            indexes=digest_of([today.year, today.month, _files(indexes, project)]),
            cases={case.name: digest_of([case.name, _files(case_files(case), case)]) for case in find_cases(project)},
        )

    def known(self) -> set[str]:
        return {self.setup, *self.cases.values()}


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:_DIGITS]


def digest_of(plain: object) -> str:
    return digest(json.dumps(plain, sort_keys=True).encode())


def file_digest(path: Path) -> str | None:
    """None for all but a plain file that can be read."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()[:_DIGITS]
    except OSError:
        return None


def _files(paths: Iterable[Path], root: Path) -> dict[str, tuple[bool, str | None]]:
    # A link counts as another file than its target, since some inputs are refused through one.
    return {_name(path, root): (path.is_symlink(), file_digest(path)) for path in paths}


def _name(path: Path, root: Path) -> str:
    return path.relative_to(root).as_posix() if path.is_relative_to(root) else path.name


def _program() -> object:
    """The code, data and templates themselves, so that an install from a checkout counts each change."""
    trees = [dict(_tree(root)) for root in (bundled.PACKAGE, bundled.TEMPLATES)]
    return [reportgen.__version__, sys.version_info[:2], _library_versions(), trees]


def _tree(folder: Path, prefix: str = "") -> Iterator[tuple[str, str | None]]:
    for path in folder.iterdir():
        if not path.is_dir():
            yield prefix + path.name, file_digest(path)
        elif path.name not in _NOT_PROGRAM:
            yield from _tree(path, f"{prefix}{path.name}/")


def _library_versions() -> list[str]:
    """From the names of their records, which is many times quicker than importlib.metadata."""
    records = {path.stem.lower() for entry in sys.path for path in Path(entry).glob("*.dist-info")}
    return sorted(record for record in records if record.partition("-")[0] in _LIBRARIES)
