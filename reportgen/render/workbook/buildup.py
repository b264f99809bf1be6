"""The sheets of capital and operating cost: lines, each a rate on a base or an amount, and their totals."""

from collections.abc import Mapping, Sequence

from reportgen.model.costs import CostLine, Subtotal
from reportgen.render.formats import sentence_case
from reportgen.render.workbook.bases import Bases
from reportgen.render.workbook.formulas import Cell, Formula, column_sum, giving, link, product, signed_sum
from reportgen.render.workbook.sheet import GIVEN_RATE, MONEY, Book, Column, Sheet

_RATE, _BASE, _AMOUNT = 2, 3, 4  # columns


def capital_sheet(book: Book, bases: Bases, equipment: Mapping[str, Cell]) -> dict[str, Cell]:
    capital = book.results.capital
    sheet = _sheet(book, "Capital", "Capital cost at the estimate date.", book.results.currency)
    same = [equipment[name] for name in ("delivered", "purchased", "installed") if name in equipment]
    sources = {line.name: same for line in capital.lines if not line.given}
    fixed = _build_up(sheet, bases, capital.lines, capital.subtotals, sources, "Fixed capital", capital.fixed)
    working_line = capital.working_line or CostLine("working_capital", capital.working, "Working capital")
    working = _line(sheet, bases, working_line, ())
    sheet.add_row("Land")
    parts = [fixed, working, sheet.number(_AMOUNT, capital.land)]
    sheet.add_row("Total capital", look="total")
    total = sheet.number(_AMOUNT, giving(capital.total, column_sum(parts)))
    bases.add_total(total, parts)
    return bases.name({"fixed_capital": fixed, "working_capital": working, "total_capital": total})


def operating_sheet(book: Book, bases: Bases, listed: Mapping[str, Cell]) -> dict[str, Cell]:
    """`listed` has the totals of the utilities and the streams."""
    operating = book.results.operating
    subject = "Operating cost and sales for a year at full output, without depreciation."
    sheet = _sheet(book, "Operating cost", subject, f"{book.results.currency} a year")
    sources = {name: [cell] for name, cell in listed.items()}
    cost = _build_up(sheet, bases, operating.lines, operating.subtotals, sources, "Operating cost", operating.total)
    sheet.add_row()
    sales = []
    for name, label in (("product_sales", "Sales of products"), ("by_product_sales", "Sales of by-products")):
        if name in listed:
            sheet.add_row(label, "Listed streams")
            sales.append(sheet.number(_AMOUNT, link(listed[name])))
    if operating.other_revenue:
        sheet.add_row("Other sales" if sales else "Sales", "Given")
        sales.append(sheet.number(_AMOUNT, operating.other_revenue))
    sheet.add_row("Revenue", look="total")
    revenue = sheet.number(_AMOUNT, giving(operating.revenue, column_sum(sales)))
    if operating.revenue:
        sheet.add_row("Revenue less operating cost")
        sheet.number(_AMOUNT, signed_sum([(1, revenue), (-1, cost)]))
    return bases.name({"operating_cost": cost, "revenue": revenue})


def _sheet(book: Book, name: str, subject: str, unit: str) -> Sheet:
    figures = [
        Column("Rate", 10, GIVEN_RATE),
        Column(f"Base ({unit})", 20, MONEY),
        Column(f"Amount ({unit})", 22, MONEY),
    ]
    sheet = Sheet(book, name, subject, [Column("Line", 38), Column("Basis", 56), *figures])
    sheet.header(frozen_columns=1)
    return sheet


def _build_up(
    sheet: Sheet,
    bases: Bases,
    lines: Sequence[CostLine],
    subtotals: Sequence[Subtotal],
    sources: Mapping[str, Sequence[Cell]],
    title: str,
    figure: float,
) -> Cell:
    members = {subtotal: [n for n, line in enumerate(lines) if line.group in subtotal.groups] for subtotal in subtotals}
    cells: list[Cell] = []
    for number, line in enumerate(lines):
        cells.append(_line(sheet, bases, line, sources.get(line.name, ())))
        for subtotal, numbers in members.items():
            if numbers[-1:] == [number]:
                sheet.add_row(subtotal.label, look="subtotal")
                sheet.number(_AMOUNT, giving(subtotal.amount, column_sum([cells[n] for n in numbers])))
    sheet.add_row(title, look="total")
    total = sheet.number(_AMOUNT, giving(figure, column_sum(cells)))
    bases.add_total(total, cells)
    return total


def _line(sheet: Sheet, bases: Bases, line: CostLine, sources: Sequence[Cell]) -> Cell:
    """A line of several rates has a row for each. One without any is linked to the source that equals it."""
    if not line.rates:
        sheet.add_row(line.label, line.basis)
        links = (giving(line.amount, link(source)) for source in sources)
        amount = sheet.number(_AMOUNT, next((found for found in links if isinstance(found, Formula)), line.amount))
        bases.name({line.name: amount})
        return amount
    pairs = []
    for number, part in enumerate(line.rates):
        row = sheet.add_row(
            "" if number else line.label, f"plus, on {part.base_label}" if number else sentence_case(part.base_label)
        )
        pairs.append((sheet.number(_RATE, part.rate), Cell(sheet.name, row, _BASE, part.base_amount)))
    amount = sheet.number(_AMOUNT, giving(line.amount, product(*pairs)), row=pairs[0][0].row)
    bases.name({line.name: amount})
    for part, (rate, base) in zip(line.rates, pairs, strict=True):
        bases.add_share(sheet, amount, rate, base, part.base)
    return amount
