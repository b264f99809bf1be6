"""A project's correlations.csv, in the columns of `catalog --csv`."""

import math
import re
from collections.abc import Collection, Iterable
from dataclasses import replace

from reportgen.inputs.cells import choose, positive
from reportgen.inputs.correlation_rows import KILOPASCAL, PER_MEASURES
from reportgen.inputs.currencies import read_money_unit, settle_currency
from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.list_columns import DRIVERS
from reportgen.inputs.materials import read_materials
from reportgen.inputs.tables import Column, Row, Table
from reportgen.inputs.units import tidy_unit, unit_size
from reportgen.model.catalog import DOUBTS, FORMS, USER, Catalog, Correlation, CostDate, EquipmentType, SizeRange
from reportgen.model.indexes import Period
from reportgen.model.lists import MEASURES, CostBasis
from reportgen.model.names import name_key, nearest_name

_REQUIRED = ("type", "coefficients", "size", "size_unit", "date")
_NUMBERS = ("size_min", "size_max", "size2_min", "size2_max", "rating_kpa", "design_factor")
_BOOK_FACTORS = ("material_table", "pressure_table", "factor_form")
_WORDS = (
    "method",
    "also_prices",
    "form",
    "size2",
    "size2_unit",
    "per",
    "basis",
    "currency",
    "indexes",
    "material",
    "driver",
)
COLUMNS = (
    *(Column(name, required=True, key=name == "type") for name in _REQUIRED),
    *(Column(name, numeric=True) for name in _NUMBERS),
    *(Column(name) for name in (*_WORDS, *_BOOK_FACTORS, "module_factors", "doubt")),
    *(Column(name, label=True) for name in ("id", "description", "source", "checked", "note")),
)
_COUNTS = {"power": (2,), "scaled": (3,), "offset-power": (3,), "polynomial": range(1, 11), "log-quadratic": (3,)}
_SIZES = ("area", "volume", "power", "ideal_power", "duty", "flow", "mass_flow", "molar_flow", "flow_pressure")
_SIZE_NAMES = {name: name for name in (*_SIZES, "mass", "diameter", "length")} | {"height": "length"}


def add_user_correlations(catalog: Catalog, table: Table) -> Catalog:
    """`table` is read with COLUMNS. A faulty row is logged and left out."""
    types, own = dict(catalog.types), dict[str, Correlation]()
    for row in table.rows:
        correlation = _correlation(row, catalog, types)
        if correlation and own.setdefault(name_key(correlation.id), correlation) is not correlation:
            row.error("bad-value", f"The id {quoted(correlation.id)} is used twice.", "id", "Give each row its own.")
    return replace(catalog, types=types, correlations=(*catalog.correlations, *own.values()))


def _correlation(row: Row, catalog: Catalog, types: dict[str, EquipmentType]) -> Correlation | None:
    if not row.require(*_REQUIRED):
        return None
    book = choose(row, "method", _choices((*catalog.methods, USER))) or ""
    book = "" if book == USER else book
    sizes = [size for mark in ("", "2") if (size := _size(row, mark, catalog))]
    form, period = choose(row, "form", _choices(FORMS)) or "power", row.period("date")
    coefficients, rating = _numbers(row, "coefficients"), positive(row, "rating_kpa")
    if row.faulty or period is None:
        return None
    named = (row.text("type"), *filter(None, row.text("also_prices").split("|")))
    kind, *others = (_type(name.strip(), sizes[0], row, catalog, types) for name in named)
    correlation = Correlation(
        id=row.text("id") or f"{USER}-{re.sub(r'[^0-9a-z]+', '-', kind.lower()).strip('-')}-{row.line.number}",
        method=USER,
        type=kind,
        description=row.text("description") or kind,
        form=form,
        coefficients=coefficients,
        sizes=tuple(sizes),
        basis=choose(row, "basis", {basis.value: basis for basis in CostBasis}) or CostBasis.PURCHASED,
        date=_date(period, row, catalog),
        source=row.text("source") or row.context.file,
        material=_material(row),
        currency=_currency(row),
        checked=row.text("checked"),
        note=row.text("note"),
        doubt=choose(row, "doubt", _choices(DOUBTS)) or "",
        also_prices=tuple(others),
        per=_per(row),
        rating=rating and rating * KILOPASCAL,
        driver=choose(row, "driver", DRIVERS),
        book=book,
        material_table=row.text("material_table"),
        pressure_table=row.text("pressure_table"),
        factor_form=row.text("factor_form"),
        design_factor=positive(row, "design_factor"),
        module_factors=_numbers(row, "module_factors"),
    )
    _check_coefficients(row, correlation)
    _check_book_factors(row, correlation, [found for found in catalog.correlations if found.method == book])
    return None if row.faulty else correlation


def _choices(names: Iterable[str]) -> dict[str, str]:
    return {name: name for name in names}


def _type(name: str, size: SizeRange, row: Row, catalog: Catalog, types: dict[str, EquipmentType]) -> str:
    """A name that the catalog lacks is a new type."""
    if kind := catalog.find_type(name) or next(
        (new for new in types.values() if name_key(new.name) == name_key(name)), None
    ):
        return kind.name
    if nearest := nearest_name(name, catalog.type_names, cutoff=0.88):
        message = f"{quoted(name)} is taken as a new type, although it nearly matches '{nearest}'."
        row.context.log.warn("new-type", message, row.at("type"), "Correct it if it is a slip.")
    power, length = ("duty" if size.name == "duty" else "power"), ("diameter" if size.name == "diameter" else "length")
    types[name] = EquipmentType(name, "other", name if name.endswith("s") else f"{name}s", (), power, length)
    return name


def _size(row: Row, mark: str, catalog: Catalog) -> SizeRange | None:
    name = choose(row, f"size{mark}", _SIZE_NAMES)
    if name is None or not row.require(f"size{mark}_unit"):
        return None
    unit, high = row.text(f"size{mark}_unit"), positive(row, f"size{mark}_max")
    low = None if row.number(f"size{mark}_min") == 0 else positive(row, f"size{mark}_min")
    if low and high and low > high:
        row.error("bad-value", "The range ends below its start.", f"size{mark}_max", "Swap the two ends.")
    for known in catalog.tables["size-units"]:
        if (known["unit"], known["si_unit"]) == (unit, MEASURES[name]):
            return SizeRange(name, known["printed"], float(known["si"]), low, high, unit)
    try:
        return SizeRange(name, tidy_unit(unit), unit_size(unit, MEASURES[name]), low, high, unit)
    except BadValueError as fault:
        row.error("wrong-unit", str(fault), f"size{mark}_unit", fault.hint)
        return None


def _numbers(row: Row, column: str) -> tuple[float, ...]:
    """A comma inside a number is refused, since it could be a decimal mark, a thousands mark or a separator."""
    text = row.text(column)
    numbers = tuple(map(_finite, re.split(r"[,;]?\s+|;", text))) if text else ()
    if None in numbers:
        hint = "Put spaces between the numbers, with decimal points and no thousands marks: '2400 0.65'."
        row.error("bad-number", f"{quoted(text)} is not a list of numbers.", column, hint)
    return tuple(number for number in numbers if number is not None)


def _finite(text: str) -> float | None:
    try:
        number = float(text.replace("−", "-"))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def _date(period: Period, row: Row, catalog: Catalog) -> CostDate:
    """In a row that was copied and given a new date, the book's index values would silently win over it."""
    indexes = _indexes(row)
    for source in catalog.sources.values():
        if source.date and source.date.indexes == indexes and source.date.period.year != period.year:
            message = f"The indexes are those of {source.date.period.year}, so the row is escalated from its date."
            row.context.log.warn("copied-indexes", message, row.at("indexes"), "Leave them blank.")
            return CostDate(period)
    return CostDate(period, indexes)


def _indexes(row: Row) -> dict[str, float]:
    found = {}
    for pair in re.sub(r"\s*=\s*", "=", row.text("indexes")).split():
        index, _, text = pair.partition("=")
        found[index.lower()] = value = _finite(text) or 0.0
        if value <= 0:
            hint = "Write 'cepci=397', or leave it blank to have the index looked up by the date."
            row.error("bad-value", f"{quoted(pair)} is not an index with its value.", "indexes", hint)
    return found


def _per(row: Row) -> tuple[float, str] | None:
    if not (text := row.text("per")):
        return None
    number, _, unit = text.lower().partition(" ")
    amount = _finite(number) or 0.0
    if amount > 0 and unit in PER_MEASURES:
        return amount, PER_MEASURES[unit]
    row.error("bad-value", f"A cost cannot be per {quoted(text)}.", "per", "Write '1 tray', '10 trays' or '5 m'.")
    return None


def _material(row: Row) -> str:
    """A plain "SS" stays so, and stands for every grade."""
    parts = [part.strip() for part in (row.text("material") or "CS").split("/", 1)]
    try:
        return "/".join(part if part == "SS" else str(read_materials(part)[0]) for part in parts)
    except BadValueError as fault:
        row.error("unknown-material", str(fault), "material", fault.hint)
        return "CS"


def _currency(row: Row) -> str:
    text = row.text("currency") or "USD"
    try:
        unit = read_money_unit(text, text.upper() if re.fullmatch("[A-Z]{3}", text) else "USD")
        if unit.multiple != 1:
            raise BadValueError(f"{quoted(text)} is a multiple.", "Scale the coefficients, and write the plain code.")
        return settle_currency([unit.sign], "USD")
    except BadValueError as fault:
        row.error("bad-value", str(fault), "currency", fault.hint)
        return "USD"


def _check_coefficients(row: Row, correlation: Correlation) -> None:
    form, numbers, sizes = correlation.form, correlation.coefficients, correlation.sizes
    counts: Collection[int] = _COUNTS[form]
    if len(sizes) == 2 and not correlation.is_curve:
        if form != "scaled":
            hint = "Use that form, or make size2_min equal size2_max for one curve of a chart."
            row.error("bad-value", "Only the form 'scaled' takes a second size.", "size2", hint)
        counts = (5,)
    if len(numbers) not in counts:
        message = f"The form '{form}', {FORMS[form]}, does not take {len(numbers)} coefficients here."
        hint = f"Give them in the order of the formula, or name another form: {', '.join(FORMS)}."
        row.error("bad-value", message, "coefficients", hint)
    elif form == "scaled" and min(numbers[1::2]) <= 0:
        row.error(
            "bad-value", "A base size must be above zero.", "coefficients", f"The order is that of {FORMS[form]}."
        )


def _check_book_factors(row: Row, correlation: Correlation, of_book: list[Correlation]) -> None:
    """A book's tables work only together, as its own rows use them."""
    used = {tuple(getattr(found, name) for name in _BOOK_FACTORS) for found in of_book}
    given = tuple(getattr(correlation, name) for name in _BOOK_FACTORS)
    if any(given) and given not in used:
        message = "No correlation of this row's method has this material_table, pressure_table and factor_form."
        row.error("bad-value", message, "method", "Copy all four from `reportgen catalog --csv`, or leave them blank.")
    factors = correlation.module_factors
    counts = {len(found.module_factors) for found in of_book} - {0} or {1}
    if factors and (len(factors) not in counts or min(factors) < 0 or not any(factors)):
        message = f"The module factors {quoted(row.text('module_factors'))} do not suit this row's method."
        hint = "With no method, give one number: the installed cost over the purchased cost."
        row.error("bad-value", message, "module_factors", hint)
