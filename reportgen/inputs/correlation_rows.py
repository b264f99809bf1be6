"""A correlation as a row of text: as the bundled files hold it, and as `catalog --csv` prints it."""

from collections.abc import Iterable, Mapping

from reportgen.model.catalog import Correlation, CostDate, SizeRange, Source
from reportgen.model.lists import CostBasis

Row = Mapping[str, str]

KILOPASCAL = 1000.0
PER_MEASURES = {"tray": "trays", "trays": "trays", "m": "length"}


def bundled_correlation(row: Row, source: Source, date: CostDate, basis: str, units: Mapping[str, Row]) -> Correlation:
    amount, _, per_unit = row["per"].partition(" ")
    rating = _number(row["rating_kpa"])
    return Correlation(
        id=row["id"],
        method=source.name,
        type=row["type"],
        description=row["description"],
        form=row["form"],
        coefficients=tuple(map(float, row["coefficients"].split())),
        sizes=tuple(_size(row, mark, units[row[f"size{mark}_unit"]]) for mark in ("", "2") if row[f"size{mark}"]),
        basis=CostBasis(basis),
        date=date,
        source=source.title,
        material=row["material"],
        checked=row["checked"],
        note=row["note"],
        doubt=row["doubt"],
        also_prices=tuple(filter(None, row["also_prices"].split("|"))),
        per=(float(amount), PER_MEASURES[per_unit]) if amount else None,
        rating=rating and rating * KILOPASCAL,
        driver=row["driver"] or None,
        book=source.name,
        material_table=row["material_table"],
        pressure_table=row["pressure_table"],
        factor_form=row["factor_form"],
        design_factor=_number(row["design_factor"]),
        module_factors=tuple(map(float, row["module_factors"].split())),
    )


def catalog_rows(correlations: Iterable[Correlation]) -> list[dict[str, str]]:
    """The rows of `catalog --csv`, which read back as a project's correlations.csv."""
    return [_row(correlation) for correlation in correlations]


def _row(correlation: Correlation) -> dict[str, str]:
    first, second = (*correlation.sizes, None)[:2]
    return {
        "id": correlation.id,
        "method": correlation.book,
        "type": correlation.type,
        "also_prices": "|".join(correlation.also_prices),
        "description": correlation.description,
        "form": correlation.form,
        "coefficients": " ".join(map(_text, correlation.coefficients)),
        **_size_cells(first, ""),
        **_size_cells(second, "2"),
        "per": _per_text(correlation.per),
        "basis": correlation.basis.value,
        "currency": correlation.currency,
        "date": str(correlation.date.period),
        "indexes": " ".join(f"{index}={_text(value)}" for index, value in correlation.date.indexes.items()),
        "material": correlation.material or "",
        "rating_kpa": _text(correlation.rating and correlation.rating / KILOPASCAL),
        "driver": correlation.driver or "",
        "material_table": correlation.material_table,
        "pressure_table": correlation.pressure_table,
        "factor_form": correlation.factor_form,
        "design_factor": _text(correlation.design_factor),
        "module_factors": " ".join(map(_text, correlation.module_factors)),
        "source": correlation.source,
        "checked": correlation.checked,
        "doubt": correlation.doubt,
        "note": correlation.note,
    }


def _size(row: Row, mark: str, unit: Row) -> SizeRange:
    low, high = _number(row[f"size{mark}_min"]), _number(row[f"size{mark}_max"])
    return SizeRange(row[f"size{mark}"], unit["printed"], float(unit["si"]), low, high, unit["unit"])


def _size_cells(size: SizeRange | None, mark: str) -> dict[str, str]:
    cells = (size.name, size.spelling, _text(size.low), _text(size.high)) if size else ("",) * 4
    return dict(zip((f"size{mark}", f"size{mark}_unit", f"size{mark}_min", f"size{mark}_max"), cells, strict=True))


def _per_text(per: tuple[float, str] | None) -> str:
    if per is None:
        return ""
    amount, measure = per
    return f"{_text(amount)} {'m' if measure == 'length' else 'tray' if amount == 1 else 'trays'}"


def _number(text: str) -> float | None:
    return float(text) if text else None


def _text(number: float | None) -> str:
    return "" if number is None else f"{number:.15g}"
