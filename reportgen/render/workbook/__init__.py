"""A case as a spreadsheet in which a reviewer can follow every total."""

import io
from datetime import date, datetime, time

import xlsxwriter

from reportgen.model.project import Branding
from reportgen.model.results import Results
from reportgen.render.workbook.bases import Bases
from reportgen.render.workbook.buildup import capital_sheet, operating_sheet
from reportgen.render.workbook.cash_flow import Discounting, cash_flow_sheet
from reportgen.render.workbook.formulas import Cell
from reportgen.render.workbook.inputs import InputsSheet
from reportgen.render.workbook.lists import equipment_sheet, streams_sheet, utilities_sheet
from reportgen.render.workbook.sheet import Book, Column, Sheet, writable

__all__ = ["workbook_bytes"]


def workbook_bytes(results: Results, branding: Branding, today: date) -> bytes:
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        company = results.inputs.settings.memo.company or branding.company or ""
        created = datetime.combine(today, time())  # else the clock's time, and no two builds would match
        workbook.set_properties({"title": writable(results.title), "company": writable(company), "created": created})
        _fill(Book(workbook, results, branding), today)
    return output.getvalue()


def _fill(book: Book, today: date) -> None:
    inputs, bases = InputsSheet(book, today), Bases()
    capital = capital_sheet(book, bases, bases.name(equipment_sheet(book)))
    operating = operating_sheet(book, bases, bases.name(utilities_sheet(book) | streams_sheet(book)))
    bases.write()
    inputs.show(capital | operating | _cash_flow_sheets(book, inputs.discounting))
    _warnings_sheet(book)


def _cash_flow_sheets(book: Book, discounting: Discounting) -> dict[str, Cell]:
    """Gives the NPV and IRR of the judged flows."""
    results = book.results
    money = f"in {results.currency} of each year" if results.judgement.nominal else f"in {results.currency}"
    whose = "The owners' cash flow" if results.inputs.settings.economics.loan else "Cash flow"
    subject = f"{whose}, {money}. Costs and investment are positive when spent."
    returns = cash_flow_sheet(book, "Cash flow", subject, results.cash_flow, results.metrics, discounting)
    if change := results.incremental:
        subject = f"This case less its baseline, {change.baseline_title}, {money}. The verdict rests on these flows."
        return cash_flow_sheet(book, "Increment", subject, change.cash_flow, change.metrics, discounting)
    return returns


def _warnings_sheet(book: Book) -> None:
    if not book.results.diagnostics:
        return
    columns = [Column("Kind", 10), Column("Code", 26), Column("Where", 40), Column("Message", 90)]
    sheet = Sheet(book, "Warnings", "What to know before relying on these figures.", columns)
    sheet.header(frozen_columns=0)
    for found in book.results.diagnostics:
        sheet.add_row(found.severity.value, found.code, str(found.place), f"{found.message} {found.hint}".strip())
