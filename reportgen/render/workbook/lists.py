"""The sheets of the three lists. Each gives the cells of its totals, by the names that lines use as bases."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from reportgen.model.costs import PricedItem, PricedStream, PricedUtility
from reportgen.model.lists import Scope, StreamKind
from reportgen.model.names import name_key
from reportgen.render.formats import sentence_case
from reportgen.render.workbook.formulas import Cell, Formula, column_sum, giving, product, span
from reportgen.render.workbook.sheet import MONEY, PLAIN, Book, Column, Sheet, figure_format

Row = TypeVar("Row")

_ITEM_LABELS: dict[str, Callable[[PricedItem], str]] = {
    "Description": lambda item: item.description,
    "Type": lambda item: item.type,
    "Section": lambda item: item.section,
    "Size": lambda item: item.size,
    "Material": lambda item: item.material,
    "Scope": lambda item: "" if item.scope is Scope.NEW else item.scope.value,
}
_ITEM_SOURCES: dict[str, Callable[[PricedItem], str]] = {
    "Source": lambda item: item.source + (" (borrowed)" if item.borrowed else ""),
    "Correlation": lambda item: item.correlation or "",
    "Note": lambda item: item.note,
}
_STREAM_TOTALS = {
    StreamKind.RAW_MATERIAL: ("raw_materials", "Raw materials"),
    StreamKind.CATALYST: ("catalysts", "Catalysts"),
    StreamKind.WASTE: ("waste", "Waste treatment"),
    StreamKind.PRODUCT: ("product_sales", "Sales of products"),
    StreamKind.BY_PRODUCT: ("by_product_sales", "Sales of by-products"),
}


def equipment_sheet(book: Book) -> dict[str, Cell]:
    items, capital, currency = book.results.equipment, book.results.capital, book.results.currency
    labels = {"Tag": lambda item: item.tag, **_in_use(_ITEM_LABELS, items)}
    sources = _in_use(_ITEM_SOURCES, items)
    costs = [
        Column(f"{name} ({currency})", 17, MONEY) for name in ("Purchased, each", "Purchased", "Delivered", "Installed")
    ]
    columns = [*_text_columns(labels, items), Column("Quantity", 11, PLAIN), *costs, *_text_columns(sources, items)]
    sheet = Sheet(book, "Equipment", "Equipment cost at the estimate date. The report traces each row.", columns)
    if not items:
        sheet.note("This case lists no equipment.")
        return {}
    sheet.header(frozen_columns=1)
    first, at = sheet.row + 1, len(labels)
    cells: dict[str, list[Cell]] = {"purchased": [], "delivered": [], "installed": []}
    for item in items:
        sheet.add_row(*(label(item) for label in labels.values()))
        quantity = sheet.number(at, item.quantity)
        if item.purchased is not None:
            each = sheet.number(at + 1, item.purchased / item.quantity)
            cells["purchased"].append(sheet.number(at + 2, giving(item.purchased, product((quantity, each)))))
        if item.delivered is not None:
            cells["delivered"].append(sheet.number(at + 3, item.delivered))
        cells["installed"].append(sheet.number(at + 4, item.installed))
        for column, source in enumerate(sources.values(), at + 5):
            sheet.text(column, source(item))
    sheet.filter_rows(first)
    last = sheet.row
    sheet.add_row("Total", look="total")
    totals = {}
    for column, (name, members) in enumerate(cells.items(), at + 2):
        whole = _filled(members, Cell(sheet.name, first, column, 0), last)
        totals[name] = sheet.number(column, giving(getattr(capital, name), column_sum(whole)))
    if capital.sections:
        sheet.header("By section", *[""] * (at + 3), f"Installed ({currency})")
        totals |= _section_totals(sheet, list(labels), cells["installed"])
    return totals


def _section_totals(sheet: Sheet, headings: list[str], installed: Sequence[Cell]) -> dict[str, Cell]:
    results, totals = sheet.book.results, {}
    sections: dict[str, dict[Cell, str]] = {}
    for item, cell in zip(results.equipment, installed, strict=True):
        sections.setdefault(name_key(item.section), {})[cell] = item.section
    for section, spellings in zip(results.capital.sections, sections.values(), strict=False):
        sheet.add_row()
        sheet.remark(0, section.name)
        total = column_sum(list(spellings))
        if section.name and set(spellings.values()) == {section.name}:
            total = _sum_by_name(sheet, headings.index("Section"), installed, sum(cell.value for cell in spellings))
        totals[section.name] = sheet.number(installed[0].column, giving(section.installed, total))
    return totals


def _sum_by_name(sheet: Sheet, column: int, amounts: Sequence[Cell], value: float) -> Formula:
    """The rows with this row's name in `column`, however they are sorted. SUMIF would take * and < for patterns."""
    ends = (amounts[0], amounts[-1])
    names, name = span(*(replace(end, column=column) for end in ends)), Cell(sheet.name, sheet.row, 0, 0)
    return Formula(f"SUMPRODUCT(EXACT({names},{name.address})*{span(*ends)})", value)


def utilities_sheet(book: Book) -> dict[str, Cell]:
    rows = book.results.utilities
    if not rows:
        return {}
    labels: dict[str, Callable[[PricedUtility], str]] = {"Tag": lambda row: row.tag, "Utility": lambda row: row.utility}
    sheet = _flow_sheet(book, "Utilities", _text_columns(labels, rows), "cost", rows)
    costs = [_flow_row(sheet, row, row.cost, row.tag, row.utility) for row in rows]
    sheet.filter_rows(costs[0].row)
    sheet.add_row("Total", look="total")
    return {"utilities": sheet.number(7, giving(book.results.operating.utilities, column_sum(costs)))}


def streams_sheet(book: Book) -> dict[str, Cell]:
    rows = book.results.streams
    if not rows:
        return {}
    columns = [*_text_columns({"Stream": lambda row: row.name}, rows, least=22), Column("Kind", 13)]
    sheet = _flow_sheet(book, "Streams", columns, "value", rows)
    totals = {}
    for kind, (name, label) in _STREAM_TOTALS.items():
        of_kind = [row for row in rows if row.kind is kind]
        values = [_flow_row(sheet, row, row.value, row.name, sentence_case(kind.value)) for row in of_kind]
        if any(row.value is not None for row in of_kind):
            sheet.add_row(label, look="total")
            totals[name] = sheet.number(7, column_sum(values))
    return totals


def _flow_sheet(
    book: Book, name: str, labels: list[Column], worth: str, rows: Sequence[PricedUtility | PricedStream]
) -> Sheet:
    columns = [
        *labels,
        *_text_columns({"Rate as given": lambda row: row.rate}, rows),
        Column("Yearly amount", 15, MONEY),
        *_text_columns({"Unit": lambda row: row.unit}, rows),
        Column("Price", 12, PLAIN),
        *_text_columns({"Price unit": lambda row: row.price_unit}, rows),
        Column(f"Yearly {worth} ({book.results.currency})", 18, MONEY),
        *_text_columns(_in_use({"Note": lambda row: row.note}, rows), rows),
    ]
    sheet = Sheet(book, name, f"{name} for a year at full output, at the prices of the estimate date.", columns)
    sheet.header(frozen_columns=1)
    return sheet


def _flow_row(sheet: Sheet, row: PricedUtility | PricedStream, worth: float | None, *labels: str) -> Cell:
    sheet.add_row(*labels, row.rate)
    amount = sheet.number(3, row.amount, figure_format(row.amount))
    sheet.text(4, row.unit)
    sheet.text(8, row.note)
    if row.price is None or worth is None:
        sheet.text(5, "no price")
        return Cell(sheet.name, sheet.row, 7, 0.0)
    price = sheet.number(5, row.price, figure_format(row.price))
    sheet.text(6, row.price_unit)
    return sheet.number(7, giving(worth, product((amount, price))))


def _in_use(texts: dict[str, Callable[[Row], str]], rows: Sequence[Row]) -> dict[str, Callable[[Row], str]]:
    return {heading: text for heading, text in texts.items() if any(map(text, rows))}


def _text_columns(texts: dict[str, Callable[[Row], str]], rows: Sequence[Row], least: int = 0) -> list[Column]:
    """As wide as their longest entry, up to a width at which text wraps."""
    return [
        Column(heading, min(42, max(least, len(heading) + 2, *(len(text(row)) for row in rows)) + 3))
        for heading, text in texts.items()
    ]


def _filled(cells: list[Cell], first: Cell, last_row: int) -> list[Cell]:
    """With the empty cells between them, so that one range sums the column."""
    by_row = {cell.row: cell for cell in cells}
    return [by_row.get(row) or Cell(first.sheet, row, first.column, 0.0) for row in range(first.row, last_row + 1)]
