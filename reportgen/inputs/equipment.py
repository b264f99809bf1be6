"""The equipment list."""

import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from reportgen.inputs.cells import check_money_remarks, choose, cost_columns, positive
from reportgen.inputs.equipment_measures import Sizes, bare_pressures, read_sizes
from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.known_costs import read_known_cost
from reportgen.inputs.list_columns import DRIVERS, EQUIPMENT_COLUMNS, SCOPES
from reportgen.inputs.materials import read_material, read_materials
from reportgen.inputs.numbers import number_text
from reportgen.inputs.tables import Row, read_table
from reportgen.inputs.usual import check_size
from reportgen.model.catalog import Catalog, EquipmentType
from reportgen.model.diagnostics import Log
from reportgen.model.lists import Item, Material, Reading, Scope
from reportgen.model.names import name_key, suggest

_MOST_ITEMS = 1_000_000
_PIECES = re.compile(r"(?:x|×|off|ea|each|pcs?|pieces?|nos?|units?|items?|sets?|lots?)?\.?", re.IGNORECASE)
_ROLE = r" ?\(?(?:w|s|sb|d|op|operating|working|duty|running|spare|stand-?by)?s?\.?\)?"
_SHARES = re.compile(r"(\d{1,6}) ?[x×*] ?\d{1,3}(?:[.,]\d+)? ?%|(\d{1,6}) ?\(\d+ ?[+x×] ?\d+ ?%?\)", re.IGNORECASE)
_WITH_SPARES = re.compile(rf"(\d{{1,6}}){_ROLE} ?\+ ?(\d{{1,6}}){_ROLE}", re.IGNORECASE)
_TWIN_TAG = re.compile(r"\d ?A(?:/[B-H])+$")
_TUBES_FIRST = re.compile(r"tube.*shell", re.IGNORECASE)  # "Material (tubes/shell)"
_HAVE_TUBES = ("exchanger", "evaporator", "heater")


def read_equipment(
    path: Path, file: str, catalog: Catalog, currency: str, log: Log
) -> tuple[tuple[Item, ...], Reading | None]:
    """`file` is the name for diagnostics, and `currency` the case's. A faulty row is logged and left out."""
    table = read_table(path, file, EQUIPMENT_COLUMNS, log)
    if not table:
        return (), None
    check_money_remarks(table, currency, log)
    noted: set[tuple[str, str]] = set()
    read = [(row, item) for row in table.rows if (item := _item(row, catalog, currency, noted))]
    sections = dict.fromkeys(row.text("section") or row.heading for row in table.rows)
    return _labelled(read, log), replace(table.reading, sections=tuple(filter(None, sections)))


def _item(row: Row, catalog: Catalog, currency: str, noted: set[tuple[str, str]]) -> Item | None:
    quantity = _quantity(row)
    if quantity == 0:  # it only removes an inherited row, so its tag is all that it needs
        return Item(row.text("tag"), row.text("type"), row.text("description"), quantity=0, place=row.place)
    scope = choose(row, "scope", SCOPES) or Scope.NEW
    has_cost = bool(cost_columns(row))
    type_name, kind = _type(row, catalog, free_text=has_cost or scope is Scope.EXISTING)
    sizes = read_sizes(row, kind)
    material, tube_material = _materials(row, kind, needed=not (has_cost or scope is Scope.EXISTING))
    item = Item(
        tag=row.text("tag"),
        type=type_name,
        description=row.text("description"),
        section=row.text("section") or row.heading,
        note=row.text("note"),
        quantity=quantity,
        measures=sizes.measures,
        material=material,
        tube_material=tube_material,
        driver=choose(row, "driver", DRIVERS),
        cost=read_known_cost(row, quantity, sizes, kind, currency),
        correlation=row.text("correlation") or None,
        material_factor=positive(row, "material_factor"),
        pressure_factor=positive(row, "pressure_factor"),
        location_factor=positive(row, "location_factor"),
        installation_factor=positive(row, "installation_factor"),
        scope=scope,
        place=row.place,
        section_is_heading=bool(row.heading) and not row.text("section"),
    )
    if row.faulty:
        return None
    _check_cost(row, item)
    _check_sizes(row, item, sizes, catalog, noted)
    return item


def _quantity(row: Row) -> int:
    """Spares count: '2x100%' and '1+1' are each two items."""
    text = row.text("quantity")
    if spared := _SHARES.fullmatch(text) or _WITH_SPARES.fullmatch(text):
        return sum(int(count) for count in spared.groups() if count)
    if not (figure := row.figure("quantity")):
        if not text and _TWIN_TAG.search(tag := row.text("tag")):
            message = f"The tag {quoted(tag)} names more than one item, and the row is counted once."
            row.context.log.note("spare-in-tag", message, row.at("tag"), "Give its quantity.")
        return 1
    if not (_PIECES.fullmatch(figure.suffix) and figure.value.is_integer() and 0 <= figure.value <= _MOST_ITEMS):
        hint = "Write a whole number of items, or spares as in '2x100%' or '1+1'."
        row.error("bad-value", f"The quantity cannot be {quoted(text)}.", "quantity", hint)
        return 1
    return int(figure.value)


def _type(row: Row, catalog: Catalog, *, free_text: bool) -> tuple[str, EquipmentType | None]:
    """With no type given, a pinned correlation or a description that is exactly a type's name tells it."""
    typed, pinned = row.text("type"), catalog.find_correlation(row.text("correlation"))
    if row.text("correlation") and not pinned:
        _report_correlation(row, catalog)
    labels = [*row.text("description").split("; "), row.text("tag")]
    names = [typed] if typed else [pinned.type] if pinned else labels
    if kind := next(filter(None, (catalog.find_type(name) for name in names if name)), None):
        return kind.name, kind
    if typed and not free_text:
        row.error(
            "unknown-type", f"{quoted(typed)} is not a known type of equipment.", "type", _type_hint(typed, catalog)
        )
    elif not free_text and not row.faulty:
        hint = "Give its type, as 'reportgen catalog' lists them, or its cost."
        row.error("missing-value", "This row has neither a type nor a cost.", "type", hint)
    return typed or row.text("description") or row.text("tag") or "equipment", None


@lru_cache(maxsize=256)
def _type_hint(typed: str, catalog: Catalog) -> str:
    """The nearest spelling, else a type that ends the name: 'caustic dosing pump' may be a 'pump'."""
    otherwise = "Use a type that 'reportgen catalog' lists, or give the row a cost."
    words = typed[:80].split()
    endings = (catalog.find_type(" ".join(words[start:])) for start in range(1, len(words)))
    if kind := next(filter(None, endings), None):
        otherwise = f"Did you mean '{kind.name}'? {otherwise}"
    return suggest(typed[:80], catalog.type_names, otherwise)


def _report_correlation(row: Row, catalog: Catalog) -> None:
    typed, ids = row.text("correlation"), (correlation.id for correlation in catalog.correlations)
    hint = suggest(typed[:80], ids, "Use an id that 'reportgen catalog' lists.")
    row.error("unknown-correlation", f"No correlation has the id {quoted(typed)}.", "correlation", hint)


def _materials(row: Row, kind: EquipmentType | None, *, needed: bool) -> tuple[Material | None, Material | None]:
    body, tubes, column = row.text("material"), row.text("tube_material"), "material"
    if not (body or tubes):
        return None, None
    log = row.context.log
    try:
        shell, tube = read_materials(body or "CS")
        if body and "shell" not in body.lower() and _TUBES_FIRST.search(row.at("material").column or ""):
            shell, tube = tube, shell
        column = "tube_material"
        tube = read_material(tubes) if tubes else tube
    except BadValueError as fault:
        if row.text("material_factor"):
            log.note("unknown-material", f"{fault} The row's material_factor stands for it.", row.at(column))
        elif needed:
            row.error("unknown-material", str(fault), column, fault.hint)
        else:
            log.warn("unknown-material", f"{fault} The row is taken as it stands.", row.at(column), fault.hint)
        return None, None
    if shell != tube and kind and kind.family not in _HAVE_TUBES:
        message = f"This row has two materials but no tubes, so all of it is priced in {shell}."
        log.warn("two-materials", message, row.at("material"), "Give one material, or a row to each part.")
        return shell, shell
    return shell, tube


def _check_cost(row: Row, item: Item) -> None:
    if not item.cost or item.cost.amount > 0 or item.scope is Scope.EXISTING:
        return
    log, place = row.context.log, row.at(cost_columns(row)[0])
    name = quoted(item.tag or item.type)
    if item.cost.amount == 0:
        hint = "Give its cost, or leave the cell blank to have it estimated from its type and size."
        log.warn("zero-cost", f"The cost of {name} is zero.", place, hint)
    else:
        message = f"The cost of {name} is {number_text(item.cost.amount)}, which lowers the capital."
        log.warn("negative-cost", message, place, "The method's installation factors apply to it as to any cost.")


def _check_sizes(row: Row, item: Item, sizes: Sizes, catalog: Catalog, noted: set[tuple[str, str]]) -> None:
    """`noted` holds the columns whose bare 'bar' has had its note."""
    log = row.context.log
    for field, unit in bare_pressures(sizes):
        if (field.typed, unit) not in noted:
            noted.add((field.typed, unit))
            hint = f"Write '{unit}g' for a gauge pressure, or '{unit}a'."
            log.note("absolute-pressure", f"A pressure in '{unit}' is taken as absolute.", row.at(field), hint)
    if item.cost and not item.cost.size:
        return
    for name, figure in sizes.figures.items():
        place = row.at(figure.field)
        check_size(item.type, name, sizes.measures[name], figure.value, catalog, place, log)
        if item.quantity > 1 and "total" in figure.field.typed.lower():
            size = sizes.measures[name].text
            message = f"The {quoted(figure.field.typed)} of {size} is taken as that of each of {item.quantity} items."
            log.warn("total-size", message, place, "Give the size of one item, and drop 'total' from the header.")


def _labelled(read: list[tuple[Row, Item]], log: Log) -> tuple[Item, ...]:
    """Warn of a repeated tag, and name each row that has none after its description or type."""
    first_lines: dict[str, int] = {}
    for row, item in read:
        first = first_lines.setdefault(name_key(item.tag), row.line.number)
        if item.tag and first != row.line.number:
            message = f"The tag {quoted(item.tag)} is on line {first} too. Both rows are counted."
            log.warn("repeated-tag", message, row.at("tag"), "Give each row a tag of its own, or delete one.")
    uses = Counter(first_lines.keys())
    items = []
    for _, item in read:
        if not item.tag:
            label = item.description or item.type
            uses[name_key(label)] += 1
            count = uses[name_key(label)]
            item = replace(item, tag=label if count == 1 else f"{label} ({count})")
        items.append(item)
    return tuple(items)
