"""What a build must know of a case before reading it, and even when it is broken."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportgen.inputs.folders import absolute
from reportgen.inputs.project import Project
from reportgen.inputs.settings.document import UNREADABLE, Document
from reportgen.inputs.settings.family import lineage, named_case
from reportgen.model.diagnostics import Log
from reportgen.model.names import nearest_name

# For a file that cannot be parsed
_PRIVATE = re.compile(r"""^[^#\n]*\bpublish["']?\s*[=:]\s*(?!true\b)\S""", re.MULTILINE | re.IGNORECASE)
_PARENT = re.compile(r"""^\s*extends\s*=\s*["'“]?(?:\.\.[/\\]+)?([^"'”/\\\n]+)""", re.MULTILINE)


@dataclass(frozen=True)
class Outline:
    name: str
    publish: bool
    study: str | None
    related: tuple[str, ...]  # the cases that it extends or is compared with, and theirs in turn


def outline_case(folder: Path, project: Project) -> Outline:
    folder = absolute(folder)
    documents, study = _documents(folder), None
    for document in (project.defaults, *documents):
        name = document.data.get("study")
        study = name.strip() if isinstance(name, str) and name.strip() and name != UNREADABLE else study
    return Outline(folder.name, publishing(project.defaults, documents)[-1], study, _related(folder))


def publishing(defaults: Document, documents: Sequence[Document]) -> list[bool]:
    """Whether each case of a lineage is meant for the site."""
    found = [_publishes(defaults, True)]
    for document in documents:
        found.append(_publishes(document, found[-1]))
    return found[1:]


def _documents(folder: Path) -> list[Document]:
    """Those of the lineage. A parent may be private, so it is sought even where its child's syntax is broken."""
    documents = [case.document for case in lineage(folder, Log())[0]]
    is_broken = not documents[0].whole or documents[0].data.get("extends") == UNREADABLE
    if is_broken and (parent := _PARENT.search(documents[0].text)):
        return [*(case.document for case in lineage(folder.parent / parent[1].strip(), Log())[0]), *documents]
    return documents


def _publishes(document: Document, inherited: bool) -> bool:
    """A faulty attempt to keep a case private still keeps it off the site."""
    if "publish" in document.data:
        return document.data["publish"] is True
    if not document.whole:
        return inherited and not _PRIVATE.search(document.text)
    return inherited and not _asks_for_privacy(document.data, 4)


def _asks_for_privacy(table: Mapping[str, Any], depth: int) -> bool:
    """By a key that is misspelt, or that stands under a [table] by mistake."""
    return any(
        depth and _asks_for_privacy(value, depth - 1)
        if isinstance(value, dict)
        else (value is False or value == UNREADABLE) and nearest_name(key, ["publish"])
        for key, value in table.items()
    )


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
