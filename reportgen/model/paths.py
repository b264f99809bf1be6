"""A result by its path, such as `capital.total` or `equipment[E-101].purchased`. It is looked up, never evaluated."""

import re
from collections.abc import Mapping
from dataclasses import Field, fields, is_dataclass
from types import UnionType
from typing import Any, get_args, get_origin

from reportgen.model.indexes import Period
from reportgen.model.names import name_key, suggest
from reportgen.model.records import Table, as_plain
from reportgen.model.results import Results

# A path in a memo's text. Doubled braces, and a brace after a backslash, are ordinary text.
PATH_IN_TEXT = re.compile(r"(?<![\\{])\{ *([A-Za-z_][^{}\n]*?) *\}(?!\})")

_PATH = re.compile(r"\w+(?:\.\w+|\[[^\[\]]+\])*")
_STEP = re.compile(r"(\w+)|\[([^\[\]]+)\]")
_ROW_KEYS = ("tag", "name", "year", "code", "utility")
_EXAMPLE = "`evaluate --json` prints every result. Write one like {capital.total} or {equipment[E-101].installed}."


class PathError(LookupError):
    def __init__(self, message: str, hint: str = _EXAMPLE) -> None:
        super().__init__(message)
        self.hint = hint


def look_up(results: Results, path: str) -> Any:
    """One number, text or None, as the JSON has it. Raises PathError.

    A row is picked by its tag, name or year, or by its position from 0, as in `[#0]`.
    """
    node: Any = results
    for name, row, before in _steps(path):
        if node is None:
            raise PathError(f"This case has no '{before}'.")
        node = _member(_members(node), name, before) if name else _row(node, row.strip(), before)
    if members := _members(node):
        raise PathError("It is a group of results, not one figure.", f"Add one of: {', '.join(members)}.")
    if isinstance(node, tuple | Mapping):
        raise PathError("It is a table, not one figure.")
    return as_plain(node)


def check_names(path: str) -> None:
    """Raises PathError for a path that no case's results have. Its rows can only be checked by `look_up`."""
    kind: Any = Results
    for name, _, before in _steps(path):
        kind = get_args(kind)[0] if get_origin(kind) is UnionType else kind
        if name and is_dataclass(kind):
            kind = _member({field.name: field.type for field in _listed(kind)}, name, before)
        elif not name and get_origin(kind) in (Table, tuple):
            kind = get_args(kind)[0]
        else:
            return


def _steps(path: str) -> list[tuple[str, str, str]]:
    """Each step's name or row, and the path up to it."""
    if not _PATH.fullmatch(path):
        raise PathError("It is not the path of a result.", f"{_EXAMPLE} For a brace as text, write \\{{.")
    return [(step[1], step[2], path[: step.start()].rstrip(".")) for step in _STEP.finditer(path)]


def _listed(record: Any) -> list[Field[Any]]:
    return [field for field in fields(record) if field.metadata.get("listed", True)]


def _members(node: Any) -> Mapping[str, Any]:
    if is_dataclass(node) and not isinstance(node, Period):
        return {field.name: getattr(node, field.name) for field in _listed(node)}
    return node if isinstance(node, Mapping) else {}


def _member(members: Mapping[str, Any], name: str, before: str) -> Any:
    if name not in members:
        otherwise = f"The names here are {', '.join(members)}." if members and before else _EXAMPLE
        where = f" in '{before}'" if before else ""
        raise PathError(f"There is no result '{name}'{where}.", suggest(name, members, otherwise))
    return members[name]


def _row(node: Any, name: str, before: str) -> Any:
    if not isinstance(node, tuple):
        raise PathError(f"'{before}' is not a table, so it has no rows.")
    if re.fullmatch(r"#[0-9]{1,9}", name) and int(name[1:]) < len(node):
        return node[int(name[1:])]
    labelled = [(str(getattr(row, key)), row) for row in node for key in _ROW_KEYS if hasattr(row, key)]
    found = [row for label, row in labelled if label == name]
    # Loosely only for words: the year -1 is not the year 1.
    found = found or [
        row for label, row in labelled if name_key(label) == name_key(name) and not name_key(name).isdigit()
    ]
    if not found:
        hint = suggest(name, (label for label, _ in labelled), "Pick a row by its tag, name or year.")
        raise PathError(f"'{before}' has no row '{name}'.", hint)
    if any(row is not found[0] for row in found):
        raise PathError(f"'{before}' has several rows called '{name}'.", "Pick one by its position from 0, as in [#0].")
    return found[0]
