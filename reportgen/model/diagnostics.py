"""Diagnostics are values: the terminal, the report and --strict all read the same list."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Place:
    """Where an input stands."""

    file: str | None = None  # relative to the project's folder, with forward slashes
    line: int | None = None  # from 1; the row number in a workbook
    column: str | None = None  # a list's header as typed, or a setting's dotted key

    def at(self, column: str) -> "Place":
        return Place(self.file, self.line, column)

    def __str__(self) -> str:
        where = ":".join(str(part) for part in (self.file, self.line) if part)
        return f"{where} ({self.column})".strip() if self.column else where


NOWHERE = Place()


@dataclass(frozen=True, slots=True)
class Diagnostic:
    severity: Severity
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    column: str | None = None
    hint: str = ""

    @property
    def place(self) -> Place:
        return Place(self.file, self.line, self.column)

    def __str__(self) -> str:
        parts = (str(self.place), f"{self.severity} [{self.code}]", f"{self.message} {self.hint}".strip())
        return ": ".join(part for part in parts if part)


class InputError(Exception):
    """A fault in the input. It carries every diagnostic that was found, errors first."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(str(diagnostic) for diagnostic in self.diagnostics)


class Log:
    """Collects diagnostics, so that one run lists every problem. A repeat is kept once."""

    def __init__(self, diagnostics: Iterable[Diagnostic] = ()) -> None:
        self._found = dict.fromkeys(diagnostics)

    def error(self, code: str, message: str, place: Place = NOWHERE, hint: str = "") -> None:
        self._add(Severity.ERROR, code, message, place, hint)

    def warn(self, code: str, message: str, place: Place = NOWHERE, hint: str = "") -> None:
        self._add(Severity.WARNING, code, message, place, hint)

    def note(self, code: str, message: str, place: Place = NOWHERE, hint: str = "") -> None:
        self._add(Severity.NOTE, code, message, place, hint)

    def extend(self, diagnostics: Iterable[Diagnostic]) -> None:
        self._found.update(dict.fromkeys(diagnostics))

    @property
    def diagnostics(self) -> tuple[Diagnostic, ...]:
        """Errors, then warnings, then notes, each in the order found."""
        order = list(Severity)
        return tuple(sorted(self._found, key=lambda found: order.index(found.severity)))

    @property
    def has_errors(self) -> bool:
        return any(found.severity is Severity.ERROR for found in self._found)

    def raise_errors(self) -> None:
        if self.has_errors:
            raise InputError(self.diagnostics)

    def _add(self, severity: Severity, code: str, message: str, place: Place, hint: str) -> None:
        self._found[Diagnostic(severity, code, message, place.file, place.line, place.column, hint)] = None
