"""What is a formula, what is a number and what is text."""

import io
import zipfile
from dataclasses import replace

import pytest

from reportgen.model.project import Branding
from reportgen.render.workbook import workbook_bytes

from support.odd_cases import AWKWARD_TEXTS, CASES, results_of
from support.workbooks import TODAY, column_of, figure, opened, row_of, workbook_of

LIVE = ("Taxable profit", "Net profit", "Cash flow", "Cumulative", "Discount factor", "Discounted")


def is_formula(value):
    return isinstance(value, str) and value.startswith("=")


@pytest.mark.parametrize("name", CASES)
def test_whatever_follows_from_other_cells_is_a_formula(name):
    """A formula that missed the report's figure would have been written as a value, and would show here."""
    results, book = results_of(name), opened(workbook_of(name))
    live = [figure(book["Capital"], "Total capital", 4)]
    live += [figure(book["Capital"], "Fixed capital", 4)] if results.capital.lines else []
    live += [figure(book["Operating cost"], "Operating cost", 4)] if results.operating.lines else []
    live += [figure(book["Operating cost"], "Revenue", 4)] if results.operating.revenue else []
    for title, lines in (("Capital", results.capital.lines), ("Operating cost", results.operating.lines)):
        live += [figure(book[title], line.label, 4) for line in lines if line.rates]
    for title in {"Cash flow", "Increment"} & set(book.sheetnames):
        live += [figure(book[title], "NPV"), *(cell for heading in LIVE for cell in column_of(book[title], heading))]
    if results.utilities:
        live += column_of(book["Utilities"], f"Yearly cost ({results.currency})")
    if results.equipment:
        live += [cell for cell in row_of(book["Equipment"], "Total")[1:] if cell is not None]
    assert [cell for cell in live if not is_formula(cell)] == []


def test_the_sheets():
    always = ["Inputs", "Equipment", "Capital", "Operating cost", "Cash flow"]
    assert opened(workbook_of("empty")).sheetnames[:5] == always
    assert {"Utilities", "Increment"} <= set(opened(workbook_of("heat-recovery-large")).sheetnames)
    assert "Streams" in opened(workbook_of("solvent-plant")).sheetnames


def test_a_share_of_a_total_that_contains_it_is_solved_without_a_circular_reference():
    book = opened(workbook_of("continuous"))
    assert row_of(book["Operating cost"], "Royalties")[2:] == (0.03, "=SUM(E5)/(1-C6-C7)", "=C6*D6")
    assert figure(book["Capital"], "Working capital", 3) == "=SUM(E6,E8)/(1-C7)"


def test_a_longer_loop_is_broken_by_a_value():
    assert figure(opened(workbook_of("nested-shares"))["Operating cost"], "Royalties", 3) == pytest.approx(4e6 / 0.917)


def test_a_base_refers_to_the_sheet_that_holds_it():
    book = opened(workbook_of("benzene-plant"))
    bases = [
        row[3] for sheet in ("Capital", "Operating cost") for row in book[sheet].iter_rows(min_row=5, values_only=True)
    ]
    assert all(is_formula(base) for base in bases if base is not None)
    assert figure(book["Capital"], "Delivered equipment", 4).startswith("=Equipment!")
    assert any(base.startswith("=Capital!") for base in bases if base)


def test_inputs_are_numbers_with_formats():
    sheet = opened(workbook_of("century"))["Inputs"]
    cells = {row[3].value: row[1] for row in sheet.iter_rows()}
    shown = [(cells[key].value, cells[key].number_format) for key in ("economics.tax_rate", "economics.life")]
    assert shown == [(0.25, "#,##0%"), (100, '#,##0" years"')]


def test_a_row_is_as_tall_as_its_wrapped_text():
    sheet = opened(workbook_of("long-names"))["Equipment"]
    assert sheet.row_dimensions[5].height >= 30


def test_headers_stay_in_view_and_repeat_in_print():
    book = opened(workbook_bytes(results_of("solvent-plant"), Branding(paper="Letter"), TODAY))
    for sheet in book.worksheets[1:]:
        assert sheet.freeze_panes in ("A5", "B5")
        assert sheet.print_title_rows == "$4:$4"
        assert (sheet.page_setup.paperSize, sheet.page_setup.orientation) == (1, "landscape")


def test_text_stays_text():
    sheet = opened(workbook_of("awkward-text"))["Equipment"]
    tags = [row[0] for row in sheet.iter_rows(min_row=5, max_row=4 + len(AWKWARD_TEXTS))]
    assert [(cell.value, cell.data_type) for cell in tags] == [(text, "s") for text in AWKWARD_TEXTS]
    assert [cell.value for cell in tags if cell.quotePrefix] == ["=1+1"]
    assert sheet["A1"].value == "<r>=SUM(A1) & $x$</r>"


@pytest.mark.parametrize("text", ["001", "1E5", "http://example.org", "{=1+1}", "_x0041_", "<r>"])
def test_text_that_looks_like_something_else_is_kept_as_typed(text):
    book = opened(workbook_bytes(replace(results_of("empty"), title=text), Branding(), TODAY))
    assert (book["Inputs"]["A1"].value, book["Inputs"]["A1"].data_type) == (text, "s")


def test_text_that_a_file_cannot_hold_does_not_break_it():
    results = replace(results_of("empty"), title="a\x00\x1b\ud800\uffffb" + "c" * 40_000)
    assert opened(workbook_bytes(results, Branding(company="\x07"), TODAY))["Inputs"]["A1"].value.startswith("a    bc")


def test_the_same_inputs_give_the_same_bytes():
    content = workbook_bytes(results_of("solvent-plant"), Branding(), TODAY)
    assert content == workbook_of("solvent-plant")
    package = zipfile.ZipFile(io.BytesIO(content))
    assert {member.date_time[0] for member in package.infolist()} == {1980}
    assert package.read("docProps/core.xml").count(b"2026-12-24T00:00:00Z") == 2


def test_a_sections_total_finds_its_rows_by_name_unless_they_spell_it_differently(evaluate):
    rows = "tag,type,section,cost\nA,pump,Feed*,100\nB,pump,Tank farm,200\nC,pump,Feed*,400\nD,pump,tank-farm,800\n"
    results = evaluate('method = "lang"', equipment=rows)
    sheet = opened(workbook_bytes(results, Branding(), TODAY))["Equipment"]
    totals = [next(filter(is_formula, row_of(sheet, name))) for name in ("Feed*", "Tank farm")]
    assert totals == ["=SUMPRODUCT(EXACT(C5:C8,A12)*H5:H8)", "=SUM(H6,H8)"]
