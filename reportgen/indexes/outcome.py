"""What a change to the index files came to."""

from dataclasses import dataclass

from reportgen.model.diagnostics import Diagnostic, Severity
from reportgen.model.indexes import IndexValue


@dataclass(frozen=True)
class Change:
    new: IndexValue
    old: IndexValue | None = None  # what it replaces in the same file


@dataclass(frozen=True)
class Fetched:
    """One feed's sound reply."""

    series: str
    provider: str
    count: int
    latest: IndexValue


@dataclass(frozen=True)
class Update:
    file: str  # in the project's folder; it was written only if there are changes
    changes: tuple[Change, ...] = ()
    fetched: tuple[Fetched, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()

    @property
    def failed(self) -> bool:
        return any(found.severity is Severity.ERROR for found in self.diagnostics)
