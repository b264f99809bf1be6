"""Each method's default lines as plain records, for the site to list."""

from reportgen.core.methods import all_methods
from reportgen.core.methods.method import Method
from reportgen.model.catalog import Catalog
from reportgen.model.lines import Line
from reportgen.model.overview import MethodDefaults
from reportgen.model.settings import CapitalSettings


def method_defaults(catalog: Catalog) -> list[MethodDefaults]:
    return [_defaults(method, catalog) for method in all_methods()]


def _defaults(method: Method, catalog: Catalog) -> MethodDefaults:
    capital = method.capital(CapitalSettings(), catalog)
    return MethodDefaults(
        **vars(method.info),
        capital=(*capital.lines, Line("working", capital.working, "Working capital")),
        operating=method.operating.lines,
        bases=capital.bases,
        operating_from=method.operating.borrowed_from,
    )
