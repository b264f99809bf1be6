"""Encodings, separators, workbooks and limits."""

import datetime
import io
import zipfile

import openpyxl
import pytest

from support.lists import equipment, workbook

LIST = "tag,type,description,size,unit\nP-1,pump,Kühlwasser,11.5,m³/h\nE-1,exchanger,Cooler,76,m²\n"
HEADER = ["Tag", "Type", "Cost"]
ROWS = [HEADER, ["P-1", "pump", 1200.5], ["E-1", "exchanger", 3400]]


@pytest.mark.parametrize(
    ("codec", "name"),
    [
        ("utf-8", "UTF-8"),
        ("utf-8-sig", "UTF-8"),
        ("utf-16", "UTF-16"),
        ("utf-16-be", "UTF-16"),
        ("cp1252", "Windows-1252"),
    ],
)
def test_encodings(codec, name):
    read = equipment(LIST.encode(codec))
    assert (read.rows, read.reading.encoding, read.found) == (equipment(LIST).rows, name, [])


@pytest.mark.parametrize(
    ("codec", "words"),
    [
        ("cp1251", "Насос охлаждающей воды для теплообменника"),
        ("cp1253", "Αντλία νερού ψύξης του εναλλάκτη"),
        ("cp1254", "Soğutma suyu pompası ve ısı değiştirici"),
        ("cp1250", "Pompa ciepła i zbiornik wody chłodzącej"),
    ],
)
def test_other_code_pages_are_read_with_a_note(codec, words):
    read = equipment(f"tag,description,cost\nP-1,{words},100\n".encode(codec))
    assert (read.row.description, read.found) == (words, ["note guessed-encoding None"])


def test_a_pound_sign_in_a_short_western_file_stays_one():
    assert equipment("tag,type,cost\nF-1,filter,£30000\n".encode("cp1252")).row.cost.currency == "GBP"


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_separators_and_line_ends(separator, end):
    read = equipment(LIST.replace(",", separator).replace("\n", end))
    assert (read.rows, read.reading.separator) == (equipment(LIST).rows, separator)


def test_a_sep_line_names_the_separator_and_counts_as_a_line():
    read = equipment("sep=;\r\ntag;cost;type\r\nP-1;100;pump, big, red\r\n")
    assert (read.row.type, read.row.place.line, read.reading.header_line) == ("pump, big, red", 3, 2)


def test_lines_are_counted_through_a_cell_of_several():
    read = equipment('tag,note,cost\nP-1,"one,\ntwo",100\nP-2,,x\n')
    assert (read.row.note, read.found) == ("one, two", ["error bad-number 4"])


@pytest.mark.parametrize("rows", ['P-1,"6 inch,100\nP-2,pump,200\n', 'P-1,",100\nP-2,",200\n'])
def test_a_stray_quote_never_swallows_rows(rows):
    assert equipment(f"tag,type,cost\n{rows}").found == ["error unreadable-file 2"]


@pytest.mark.parametrize("text", ["tag,type,cost\nP-1,pump,1,250\n", "tag,type,cost,note\nP-1,pump,1,250,\n"])
def test_a_comma_that_splits_a_number_is_refused(text):
    assert equipment(text).found == ["error extra-cells 2"]


def test_trailing_separators_are_harmless():
    read = equipment("tag,type,quantity,cost\nP-1,pump,2,500,\nP-2,pump,1,300,\n")
    assert (read.tags, read.found) == (["P-1", "P-2"], [])


def test_text_loses_its_control_characters_and_nothing_else():
    typed = "<b>{{ x }}</b> =1+1 $x$ \x1b[31mred\x1b[0m\x1b]0;title\x07\u202e\x08"
    assert equipment(f"tag,description,cost\nP-1,{typed},1\n").row.description == "<b>{{ x }}</b> =1+1 $x$ red"


def test_tags_stay_as_typed():
    assert equipment('tag,cost\n001,1\n1E5,2\nNA,4\n="007",8\n#1,16\n').tags == ["001", "1E5", "NA", "007", "#1"]


@pytest.mark.parametrize("value", ["#REF!", "#DIV/0!", "#N/A", "#WERT!", "#####"])
def test_an_error_value_is_an_error_at_its_cell(value):
    (found,) = equipment(f"tag,type,Size,unit,MOC\nP-1,pump,5,kW,{value}\n").diagnostics
    assert (found.code, found.line, found.column) == ("cell-error", 2, "MOC")


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "no-header"),
        (b"P-1,pump,100\n", "no-header"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "unreadable-file"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "unreadable-file"),
        (workbook({"List": ROWS})[:900], "unreadable-file"),
        (b"tag,cost\n" + b"x" * 21 * 2**20, "too-large"),
        (b"tag,cost\n" + b"P,1\n" * 50_001, "too-large"),
        (b"tag,cost\n" + b"P,1\n" * 900_000, "too-large"),
        (b"tag,cost" + b",x" * 300, "too-large"),
    ],
    ids=["empty", "headless", "picture", "xls", "cut short", "bytes", "rows", "many rows", "columns"],
)
def test_a_file_that_is_no_list_gets_one_error(content, code):
    (found,) = equipment(content).diagnostics
    assert (found.severity, found.code, found.file) == ("error", code, "case/equipment.csv")
    assert found.hint


def test_a_workbook_is_measured_unpacked():
    packed = io.BytesIO(workbook({"List": ROWS}))
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", b" " * 21 * 2**20)
    assert equipment(packed.getvalue()).found == ["error too-large None"]


def test_the_list_may_be_on_a_later_sheet():
    read = equipment(workbook({"Cover": [["Description", "Acid plant", "Date", 2024]], "Blank": [], "List": ROWS}))
    assert (read.tags, read.reading.sheet, read.found) == (["P-1", "E-1"], "List", [])


def test_of_two_lists_the_one_named_like_the_file_is_read_with_a_warning():
    read = equipment(workbook({"Old": ROWS, "Equipment list": ROWS[:2]}))
    assert (read.tags, read.found) == (["P-1"], ["warning several-sheets None"])


def test_merged_cells_apply_to_every_row_that_they_span():
    def merge(book):
        sheet = book.worksheets()[0]
        sheet.merge_range("A2:A3", "Reaction")
        sheet.merge_range("B4:B5", "E-1")  # an item two rows tall
        sheet.merge_range("A7:XFD7", "Checked by the process group")

    rows = [["Section", "Tag", "Cost"], [None, "P-1", 100], [None, "P-2", 200], ["Cooling", None, 450]]
    read = equipment(workbook({"List": rows}, merge))
    assert [(row.section, row.tag) for row in read.rows] == [
        ("Reaction", "P-1"),
        ("Reaction", "P-2"),
        ("Cooling", "E-1"),
    ]
    assert read.found == []


def test_hidden_rows_are_counted_with_a_warning():
    read = equipment(workbook({"List": ROWS}, lambda book: book.worksheets()[0].set_row(2, options={"hidden": True})))
    assert (read.tags, read.found) == (["P-1", "E-1"], ["warning hidden-rows 3"])


def test_a_formula_gives_its_stored_value():
    def formulas(book):
        book.worksheets()[0].write_formula("C2", "=2*600", None, 1200)
        book.worksheets()[0].write_formula("C3", "=Gone!A1", None, "#REF!")

    read = equipment(workbook({"List": ROWS}, formulas))
    assert (read.row.cost.amount, read.found) == (1200, ["error cell-error 3"])


def test_a_formula_with_no_stored_value_is_never_a_blank():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["tag", "type", "quantity", "cost"], ["P-1", "pump", "=1+1", 100]):
        book.active.append(row)
    book.save(saved)
    (found,) = equipment(saved.getvalue()).diagnostics
    assert (found.code, found.line, found.column) == ("cell-error", 2, "quantity")


def test_a_workbook_s_numbers_and_dates_need_no_guessing():
    rows = [["tag", "cost", "cost_date"], [101, 1.299, datetime.date(2024, 6, 1)], ["P-2", "1.200,50", 2019]]
    read = equipment(workbook({"List": rows}))
    assert [(row.tag, row.cost.amount, str(row.cost.date)) for row in read.rows] == [
        ("101", 1.299, "2024-06"),
        ("P-2", 1200.5, "2019"),
    ]
    assert read.found == []


def test_a_number_s_format_may_hold_its_currency_unit_or_zeros():
    def formats(book):
        cells = [(7, "000"), (1250, "#,##0 [$€-407]"), (15, '0.0 "kW"'), (0.7, "0%")]
        for column, (value, shown) in enumerate(cells):
            book.worksheets()[0].write(1, column, value, book.add_format({"num_format": shown}))

    row = equipment(workbook({"List": [["tag", "cost", "power", "efficiency [%]"]]}, formats)).row
    assert (row.tag, row.cost.currency, row.measures["power"].value) == ("007", "EUR", 15e3)
    assert row.measures["efficiency"].value == pytest.approx(0.7)
