"""The catalog: the bundled figures."""

import csv
from functools import cache
from pathlib import Path

from reportgen.bundled import DATA
from reportgen.inputs.correlation_rows import bundled_correlation, catalog_rows
from reportgen.model.catalog import Catalog, CostDate, EquipmentType, Source
from reportgen.model.indexes import Period

__all__ = ["bundled_catalog", "catalog_rows"]


@cache
def bundled_catalog() -> Catalog:
    tables = {path.stem: _rows(path) for path in sorted(DATA.glob("*.csv"))}
    books = {row["name"]: row for row in tables["sources"]}
    sources = {name: _source(row) for name, row in books.items()}
    units = {row["unit"]: row for row in tables["size-units"]}
    lenders = sorted((int(row["borrowing_order"]), name) for name, row in books.items() if row["borrowing_order"])
    return Catalog(
        methods=tuple(name for name, row in books.items() if row["kind"] == "method"),
        types={row["type"]: _equipment_type(row) for row in tables["types"]},
        correlations=tuple(
            bundled_correlation(row, source, source.date, books[name]["basis"], units)
            for name, source in sources.items()
            if source.date
            for row in _rows(DATA / "correlations" / f"{name}.csv")
        ),
        sources=sources,
        tables=tables,
        borrowing_order=tuple(name for _, name in lenders),
    )


def _rows(path: Path) -> tuple[dict[str, str], ...]:
    with path.open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def _equipment_type(row: dict[str, str]) -> EquipmentType:
    aliases = tuple(filter(None, row["aliases"].split("|")))
    return EquipmentType(row["type"], row["family"], row["plural"], aliases, row["power_means"], row["length_means"])


def _source(row: dict[str, str]) -> Source:
    date = None
    if row["date"]:
        pairs = (pair.split("=") for pair in row["indexes"].split())
        date = CostDate(Period(*map(int, row["date"].split("-"))), {index: float(value) for index, value in pairs})
    return Source(row["name"], row["title"], row["citation"], date, row["date_doubt"])
