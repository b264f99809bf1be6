"""Any exception as diagnostics, so that a user never meets a traceback."""

import os
import traceback
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from reportgen.model.diagnostics import Diagnostic, InputError, Log


def diagnose(fault: Exception) -> tuple[Diagnostic, ...]:
    """The messages hold no absolute path, because those of a failed case are published."""
    if isinstance(fault, InputError):
        return fault.diagnostics
    if os.environ.get("REPORTGEN_DEBUG"):
        traceback.print_exception(fault)
    log = Log()
    if isinstance(fault, OSError):
        message = f"A file could not be read or written{_which_file(fault)}: {fault.strerror or fault}."
        log.error("system-error", message, hint="Check the permissions and the free space, then run it again.")
    elif isinstance(fault, MemoryError):
        log.error("out-of-memory", "The memory ran out.", hint="Use fewer samples, or build with --jobs 1.")
    else:
        message = f"reportgen met a fault of its own ({type(fault).__name__}{_origin(fault)})."
        hint = "Run it again with REPORTGEN_DEBUG=1 set, and report the traceback to the maintainers."
        log.error("internal-error", message, hint=hint)
    return log.diagnostics


def placed_in(case: str, diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Among the messages of many cases, one that names no file must still name its case."""
    return [found if found.file else replace(found, file=case) for found in diagnostics]


def _which_file(fault: OSError) -> str:
    name = fault.filename2 or fault.filename  # of a rename, the target
    if not isinstance(name, str | bytes | Path):
        return ""
    path = Path(os.fsdecode(name))
    return f" ({path.name if path.is_absolute() else path})"


def _origin(fault: Exception) -> str:
    frames = traceback.extract_tb(fault.__traceback__)
    return f" in {Path(frames[-1].filename).name}, line {frames[-1].lineno}" if frames else ""


def require_pdf() -> None:
    from reportgen.render.pdf import pdf_problem

    log = Log()
    if problem := pdf_problem():
        message, _, hint = problem.partition(". ")
        log.error("pdf-unavailable", f"{message}.", hint=hint)
    log.raise_errors()
