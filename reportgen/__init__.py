"""Cost estimates, cash flows and design reports for process plants.

>>> results = reportgen.evaluate(reportgen.load_case("cases/acid-neutralization"))
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from reportgen.api import evaluate, load_case
    from reportgen.model.case import Case
    from reportgen.model.diagnostics import Diagnostic, InputError
    from reportgen.model.results import Results

__version__ = "0.1.0"
__all__ = ["Case", "Diagnostic", "InputError", "Results", "__version__", "evaluate", "load_case"]

# Loaded on first use, so that `reportgen --help` imports nothing heavy.
_HOMES = {
    "evaluate": "reportgen.api",
    "load_case": "reportgen.api",
    "Case": "reportgen.model.case",
    "Diagnostic": "reportgen.model.diagnostics",
    "InputError": "reportgen.model.diagnostics",
    "Results": "reportgen.model.results",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'reportgen' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return list(__all__)
