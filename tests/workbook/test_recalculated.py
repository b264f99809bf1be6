"""Recalculated by LibreOffice, the workbook gives the report's figures."""

import html
import json
import re

import pytest

from reportgen.model.diagnostics import Log
from reportgen.model.project import Branding
from reportgen.render.document import document_body
from reportgen.render.formats import money, percent, whole
from reportgen.render.pdf import document_pdf
from reportgen.render.report import case_document
from reportgen.render.results_json import results_json

from support.odd_cases import CASES, results_of
from support.pdfs import read_pages, text_of
from support.workbooks import TODAY, column_of, figure, opened, recalculated, workbook_of


def close_to(expected):
    return pytest.approx(expected, rel=1e-8, abs=1e-4)


@pytest.mark.parametrize("name", CASES)
def test_every_formula_comes_to_its_stored_value(name):
    for stored in opened(workbook_of(name), data_only=True):
        worked_out = recalculated()[name][stored.title]
        for cell in (cell for row in stored.iter_rows() for cell in row if cell.data_type == "n"):
            value = worked_out[cell.coordinate].value
            assert value == (None if cell.value is None else close_to(cell.value)), (stored.title, cell.coordinate)


@pytest.mark.parametrize("name", CASES)
def test_the_figures_are_the_reports(name):
    results, book = results_of(name), recalculated()[name]
    assert figure(book["Capital"], "Fixed capital", 4) == close_to(results.capital.fixed)
    assert figure(book["Inputs"], "Total capital") == close_to(results.capital.total)
    assert figure(book["Inputs"], "Yearly operating cost") == close_to(results.operating.total)
    assert figure(book["Inputs"], "Yearly revenue") == close_to(results.operating.revenue)
    tables = {"Cash flow": results} | ({"Increment": results.incremental} if results.incremental else {})
    for title, table in tables.items():
        sheet, metrics = book[title], table.metrics
        assert column_of(sheet, "Cash flow") == close_to([year.cash_flow for year in table.cash_flow])
        assert column_of(sheet, "Discounted") == close_to([year.discounted for year in table.cash_flow])
        assert figure(sheet, "NPV") == close_to(metrics.npv)
        assert figure(sheet, "IRR") == ("none" if metrics.irr is None else pytest.approx(metrics.irr, rel=1e-6))


def test_each_of_several_rates_of_return_is_found():
    rows = recalculated()["three-irrs"]["Cash flow"].iter_rows(values_only=True)
    assert sorted(row[1] for row in rows if row[0] in ("IRR", "Also")) == pytest.approx([0.1, 0.2, 0.3])


@pytest.mark.parametrize("name", ["acid-neutralization-today", "heat-recovery-large"])
def test_the_same_totals_stand_in_the_memo_the_page_the_pdf_the_json_and_the_workbook(name):
    results, inputs = results_of(name), recalculated()[name]["Inputs"]
    data, over = json.loads(results_json(results)), " over the baseline" if results.incremental else ""
    judged = data["incremental"] or data["metrics"]
    capital, cost, npv, irr = data["capital"]["total"], data["operating"]["total"], judged["npv"], judged["irr"]
    labels = ("Total capital", "Yearly operating cost", f"NPV{over}", f"IRR (DCFRR){over}")
    assert [figure(inputs, label) for label in labels] == close_to([capital, cost, npv, irr])

    document = case_document(results, Branding(), TODAY)
    memo, _, report = document_body(document, paged=False).partition("</section>")
    first_page, *other_pages = read_pages(document_pdf(document, Log()))
    yearly = -judged["operating_cost"] if results.incremental else cost
    for text in (_words(memo), text_of(first_page)):
        for rounded in (*(money(amount, "USD") for amount in (capital, yearly, npv)), percent(irr)):
            assert rounded in text
    for text in (_words(report), text_of(*other_pages)):
        for exact in (*map(whole, (capital, cost, npv)), percent(irr)):
            assert exact in text


def _words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", str(markup))).split())
