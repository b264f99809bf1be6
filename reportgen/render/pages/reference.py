"""The method and catalog pages, from the same data that prices the cases."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from reportgen.model.catalog import USER, Catalog, Correlation, EquipmentType, Source
from reportgen.model.indexes import index_title
from reportgen.model.overview import MethodDefaults
from reportgen.render.formats import number, sentence_case
from reportgen.render.pages.default_lines import ListedLine, capital_lines, operating_lines

Row = Mapping[str, str]


@dataclass(frozen=True)
class CatalogType:
    kind: EquipmentType
    correlations: tuple[tuple[Correlation, Markup], ...]  # each with its formula


@dataclass(frozen=True)
class MethodFacts:
    info: MethodDefaults
    source: Source | None
    base_indexes: tuple[str, ...]  # "CEPCI 397"
    correlations: tuple[Correlation, ...]
    type_count: int
    capital: list[ListedLine]
    operating: list[ListedLine]
    materials: Mapping[str, list[Row]]  # by what each table is for
    conditions: Mapping[str, list[Row]]


def catalog_context(catalog: Catalog) -> dict[str, Any]:
    by_type = defaultdict(list)
    for correlation in catalog.correlations:
        for name in correlation.types:
            by_type[name].append((correlation, _typeset(correlation)))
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


def methods_context(methods: Sequence[MethodDefaults], catalog: Catalog) -> dict[str, Any]:
    places = {name: place for place, name in enumerate(catalog.methods)}
    ordered = sorted(methods, key=lambda info: places.get(info.name, len(places)))
    return {"methods": [_facts(info, catalog) for info in ordered], "locations": catalog.tables["location-factors"]}


def _facts(info: MethodDefaults, catalog: Catalog) -> MethodFacts:
    source = catalog.sources.get(info.name)
    indexes = source.date.indexes if source and source.date else {}
    correlations = tuple(correlation for correlation in catalog.correlations if correlation.method == info.name)
    return MethodFacts(
        info=info,
        source=source,
        base_indexes=tuple(f"{index_title(name)} {number(value)}" for name, value in indexes.items()),
        correlations=correlations,
        type_count=len({name for correlation in correlations for name in correlation.types}),
        capital=capital_lines(info, catalog.tables["capital-rates"]),
        operating=operating_lines(info),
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


def _typeset(correlation: Correlation) -> Markup:
    """Its formula, with real exponents. It holds numbers and our own symbols only."""
    text = re.sub(r"^10\^\((.*)\)$", r"log cost = \1", correlation.formula).replace("log10(S)^", "(log S)^")
    text = text.replace("log10(S)", "log S").replace(" / ", "/").replace(" ×", "").replace("S2", "S<sub>2</sub>")
    return Markup(re.sub(r"\^(\([^)]*\)|\S+)", r"<sup>\1</sup>", text))
