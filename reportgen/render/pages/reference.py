"""The method and catalog pages, from the same data that prices the cases."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from reportgen.model.catalog import USER, Catalog, Correlation, EquipmentType, Source
from reportgen.model.costs import MethodInfo
from reportgen.model.indexes import index_title
from reportgen.render.formats import MINUS, number, sentence_case

Row = Mapping[str, str]


@dataclass(frozen=True)
class CatalogType:
    kind: EquipmentType
    correlations: tuple[tuple[Correlation, Markup], ...]  # each with its formula


@dataclass(frozen=True)
class MethodFacts:
    info: MethodInfo
    source: Source | None
    base_indexes: tuple[str, ...]  # "CEPCI 397"
    correlations: tuple[Correlation, ...]
    type_count: int
    rates: tuple[Row, ...]
    materials: Mapping[str, list[Row]]  # by what each table is for
    conditions: Mapping[str, list[Row]]


def catalog_context(catalog: Catalog) -> dict[str, Any]:
    by_type = defaultdict(list)
    for correlation in catalog.correlations:
        for name in correlation.types:
            by_type[name].append((correlation, formula(correlation)))
    kinds = sorted(
        (kind for kind in catalog.types.values() if kind.name in by_type), key=lambda kind: kind.name.lower()
    )
    methods = dict.fromkeys(correlation.method for correlation in catalog.correlations)
    return {
        "types": [CatalogType(kind, tuple(by_type[kind.name])) for kind in kinds],
        "correlation_count": len(catalog.correlations),
        "methods": {name: "This project" if name == USER else sentence_case(name) for name in sorted(methods)},
        "families": {name: sentence_case(name) for name in sorted({kind.family for kind in kinds})},
    }


def methods_context(methods: Sequence[MethodInfo], catalog: Catalog) -> dict[str, Any]:
    return {"methods": [_facts(info, catalog) for info in methods], "tables": catalog.tables}


def _facts(info: MethodInfo, catalog: Catalog) -> MethodFacts:
    source = catalog.sources.get(info.name)
    indexes = source.date.indexes if source and source.date else {}
    correlations = tuple(correlation for correlation in catalog.correlations if correlation.method == info.name)
    return MethodFacts(
        info=info,
        source=source,
        base_indexes=tuple(f"{index_title(name)} {number(value)}" for name, value in indexes.items()),
        correlations=correlations,
        type_count=len({name for correlation in correlations for name in correlation.types}),
        rates=tuple(row for row in catalog.tables["capital-rates"] if row["method"] == info.name),
        materials=_tables_of(info.name, catalog.tables["material-factors"]),
        conditions=_tables_of(info.name, catalog.tables["condition-factors"]),
    )


def _tables_of(method: str, rows: Iterable[Row]) -> dict[str, list[Row]]:
    """A factor table's name is its method's, then what it is for."""
    tables = defaultdict(list)
    for row in rows:
        owner, _, subject = row["table"].partition(" ")
        if owner == method:
            tables[sentence_case(subject)].append(row)
    return dict(tables)


def formula(correlation: Correlation) -> Markup:
    """The cost of one item, with S for its size and S₂ for a second one."""
    figures = [number(coefficient, 10) for coefficient in correlation.coefficients]
    return Markup(_FORMS[correlation.form](*figures).replace(f"+ {MINUS}", f"{MINUS} "))


def _scaled(cost: str, *bases_and_exponents: str) -> str:
    terms = zip(("S", "S<sub>2</sub>"), bases_and_exponents[::2], bases_and_exponents[1::2], strict=False)
    return " ".join([cost, *(f"({size}/{base})<sup>{exponent}</sup>" for size, base, exponent in terms)])


def _polynomial(constant: str, *factors: str) -> str:
    powers = ("S" if power == 1 else f"S<sup>{power}</sup>" for power in range(1, len(factors) + 1))
    return " + ".join([constant, *(f"{factor}\u00a0{power}" for factor, power in zip(factors, powers, strict=True))])


_FORMS: dict[str, Callable[..., str]] = {
    "power": "{}\u00a0S<sup>{}</sup>".format,
    "offset-power": "{} + {}\u00a0S<sup>{}</sup>".format,
    "scaled": _scaled,
    "polynomial": _polynomial,
    "log-quadratic": "log\u00a0cost = {} + {}\u00a0log\u00a0S + {}\u00a0(log\u00a0S)<sup>2</sup>".format,
}
