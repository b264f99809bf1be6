"""The costing methods. Each is the METHOD of one module here, named as in data/sources.csv."""

import importlib
import pkgutil
from functools import cache

from reportgen.core.methods.method import Method


@cache
def method_named(name: str) -> Method:
    method: Method = importlib.import_module(f"{__name__}.{name}").METHOD
    return method


def all_methods() -> tuple[Method, ...]:
    """In alphabetical order; `Catalog.methods` has the usual one."""
    return tuple(method_named(module.name) for module in pkgutil.iter_modules(__path__) if module.name != "method")
