"""What a build must know of a case before reading it, and even when it is broken."""

import re
from dataclasses import dataclass
from pathlib import Path

from reportgen.inputs.folders import absolute
from reportgen.inputs.project import Project
from reportgen.inputs.settings.document import UNREADABLE, Document
from reportgen.inputs.settings.family import lineage, named_case
from reportgen.model.diagnostics import Log
from reportgen.model.names import nearest_name

_PRIVATE = re.compile(r"""^[^#\n]*\bpublish["']?\s*[=:]\s*(?!true\b)\S""", re.MULTILINE | re.IGNORECASE)


@dataclass(frozen=True)
class Outline:
    name: str
    publish: bool
    study: str | None
    related: tuple[str, ...]  # the cases that it extends or is compared with, and theirs in turn


def outline_case(folder: Path, project: Project) -> Outline:
    folder = absolute(folder)
    cases, _ = lineage(folder, Log())
    publish, study = True, None
    for document in (project.defaults, *(case.document for case in cases)):
        publish = _publishes(document, publish)
        name = document.data.get("study")
        study = name.strip() if isinstance(name, str) and name.strip() and name != UNREADABLE else study
    return Outline(folder.name, publish, study, _related(folder))


def _publishes(document: Document, inherited: bool) -> bool:
    """A faulty attempt to keep a case private still keeps it off the site."""
    if "publish" in document.data:
        return document.data["publish"] is True
    misspelt = any(nearest_name(key, ["publish"]) and value is not True for key, value in document.data.items())
    return inherited and not misspelt and not _PRIVATE.search(document.text)


def _related(folder: Path) -> tuple[str, ...]:
    names: set[str] = set()
    compared: set[Path] = set()
    current: Path | None = folder
    while current and current not in compared:
        compared.add(current)
        cases, _ = lineage(current, Log())
        names.update(case.path.name for case in cases)
        current = named_case(cases[-1], "baseline", Log())
    return tuple(sorted(names - {folder.name}))
