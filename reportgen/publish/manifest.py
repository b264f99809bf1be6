"""The record of a build: the files that it wrote, and what each part of the site was made from."""

import json
import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from reportgen.model.diagnostics import Diagnostic, Severity
from reportgen.model.records import FORMAT
from reportgen.publish.fingerprints import digest_of

Plain = dict[str, Any]


@dataclass(frozen=True)
class Part:
    """A case, a study or the shared pages, as last built."""

    inputs: tuple[str, ...] = ()  # digests of all that it read but the indexes; none if it failed
    indexes: str = ""
    outcome: str = ""  # the digest of the figures that were rendered
    files: Mapping[str, str] = field(default_factory=dict)  # digests, by path within the site
    diagnostics: tuple[Diagnostic, ...] = ()
    summary: Plain | None = None  # for the shared pages; None if it failed
    before: Plain | None = None  # the summary at the index value before the latest
    study: str | None = None  # that of a case
    results: str = ""  # the digest of a case's line in the site's results.json


@dataclass(frozen=True)
class Manifest:
    files: frozenset[str] = frozenset()  # the only ones that a build may replace or delete
    parts: Mapping[str, Part] = field(default_factory=dict)  # by "kind/name"

    def to_bytes(self) -> bytes:
        parts = {name: asdict(part) for name, part in self.parts.items()}
        plain = {"format": FORMAT, "files": sorted(self.files), "parts": parts, "seal": digest_of(parts)}
        return json.dumps(plain, indent=1, sort_keys=True).encode() + b"\n"

    @classmethod
    def from_bytes(cls, content: bytes) -> "Manifest":
        """As much as can be trusted. Damage costs a rebuild, and never names a path outside the site."""
        try:
            plain = json.loads(content)
            files = frozenset(path for path in plain["files"] if is_site_path(path))
        except (ValueError, LookupError, TypeError, RecursionError):
            return cls()
        try:
            sealed = plain["format"] == FORMAT and plain["seal"] == digest_of(plain["parts"])
            parts = {name: _read_part(part) for name, part in plain["parts"].items()} if sealed else {}
        except (ValueError, LookupError, TypeError, AttributeError):
            parts = {}
        return cls(files, {name: part for name, part in parts.items() if files.issuperset(part.files)})


def is_site_path(path: object) -> bool:
    """A relative path that stays in the site, and away from hidden folders such as .git and our own."""
    if not isinstance(path, str) or path.startswith("."):
        return False
    forbidden, dropped = ("\0\\:", ". ") if os.name == "nt" else ("\0", ".")
    return not any(mark in path for mark in forbidden) and all(step.strip(dropped) for step in path.split("/"))


def _read_part(plain: Plain) -> Part:
    diagnostics = (Diagnostic(**found | {"severity": Severity(found["severity"])}) for found in plain["diagnostics"])
    return replace(
        Part(**plain), inputs=tuple(plain["inputs"]), files=dict(plain["files"]), diagnostics=tuple(diagnostics)
    )
