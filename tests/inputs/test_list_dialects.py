"""However a list is saved, it reads the same; however it is damaged, it gives diagnostics."""

import csv
import io
import re
import zipfile
from dataclasses import dataclass, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.model.diagnostics import NOWHERE

from support import PROJECT
from support.lists import equipment, read_list, workbook

SYNONYMS = {
    "tag": "Item No.",
    "type": "Equipment Type",
    "description": "Service",
    "quantity": "Qty",
    "material": "MOC",
    "cost": "Purchase Cost",
    "unit": "Units",
    "rate": "Consumption",
}
NUMBER = re.compile(r"(-?)(\d+)(?:\.(\d+))?( .*|%)?")
TEXT_COLUMNS = ("tag", "description", "note", "cost_date", "price_date")


@dataclass(frozen=True)
class Dialect:
    encoding: str = "utf-8"  # or "xlsx"
    separator: str = ","
    sep_line: bool = False
    line_end: str = "\n"
    marks: str = "."  # the decimal mark, then any thousands separator
    quote_all: bool = False
    synonyms: bool = False
    capitals: bool = False
    reverse: bool = False
    units_row: bool = False
    title: bool = False
    margin: int = 0
    gaps: bool = False
    repeated_header: bool = False
    footer: bool = False
    blank: str = ""


dialects = st.builds(
    Dialect,
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252", "xlsx"]),
    separator=st.sampled_from(",;\t"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    marks=st.sampled_from([".", ".,", ",", ",.", ",\xa0", ".'"]),
    margin=st.integers(0, 2),
    blank=st.sampled_from(["", "-", "n/a"]),
    **{name: st.booleans() for name, value in vars(Dialect()).items() if value is False},
)


def respell(cell, column, dialect):
    number = NUMBER.fullmatch(cell) if column not in TEXT_COLUMNS else None
    if not number:
        return cell or dialect.blank
    sign, whole, decimals, unit = number.groups("")
    if dialect.encoding == "xlsx" and not unit:
        return float(cell)
    grouped = f"{int(whole):,}".replace(",", dialect.marks[1:])
    # A fourth decimal shows the mark: three could be a group of thousands.
    return f"{sign}{grouped}{dialect.marks[0]}{decimals:0<4}{unit}" if decimals or len(whole) > 3 else cell


def lay_out(rows, dialect):
    names = rows[0]
    body = [[respell(cell, name, dialect) for cell, name in zip(row, names, strict=True)] for row in rows[1:]]
    head = [[SYNONYMS.get(name, name) if dialect.synonyms else name for name in names]]
    if dialect.units_row and any("[" in name for name in names):
        head = [list(parts) for parts in zip(*(name.rstrip("]").partition(" [")[::2] for name in head[0]), strict=True)]
    if dialect.capitals:
        head[0] = [name.upper().replace("_", " ") for name in head[0]]
    table = [*head, *body[:1], *[[]] * dialect.gaps, *head * dialect.repeated_header, *body[1:]]
    table = [row[::-1] if dialect.reverse else row for row in table]
    above = [["Plant 7, revision B"], ["Date", "3 March 2026"], []] * dialect.title
    below = [["Total"], [], ["Note: prices exclude tax."], ["Prepared by", "Process group"]] * dialect.footer
    return [[""] * dialect.margin + row + [""] * (len(names) - len(row)) for row in (*above, *table, *below)]


def save(rows, dialect):
    sheet = lay_out(rows, dialect)
    if dialect.encoding == "xlsx":
        return workbook({"Cover": [["Plant 7"]], "List": sheet})
    text = io.StringIO(newline="")
    text.write(f"sep={dialect.separator}{dialect.line_end}" * dialect.sep_line)
    quoting = csv.QUOTE_ALL if dialect.quote_all else csv.QUOTE_MINIMAL
    csv.writer(text, delimiter=dialect.separator, lineterminator=dialect.line_end, quoting=quoting).writerows(sheet)
    return text.getvalue().encode(dialect.encoding)


def meaning(read):
    return [replace(row, place=NOWHERE) for row in read.rows], sorted(found.code for found in read.diagnostics)


def numbers(low, high):
    return st.decimals(low, high, places=2).map(lambda number: f"{number.normalize():f}")


words = st.text("abcXYZ äöéñ&<>{}$=;,\"'/", max_size=12).map(lambda text: f"Duty {text}".strip())
priced = st.tuples(
    st.just("skid"), st.just(""), st.just(""), numbers(1, 5_000_000), st.sampled_from(["", "2019", "2024-06"])
)
sized = st.tuples(
    st.sampled_from(["tank", "vertical vessel"]),
    numbers(5, 2000),
    st.sampled_from(["m3", "ft3"]),
    st.just(""),
    st.just(""),
)
details = st.tuples(words, st.sampled_from("123"), st.sampled_from(["", "CS", "SS316"]), st.just("") | numbers(0, 90))
HEADER = ["tag", "type", "size", "unit", "cost", "cost_date", "description", "quantity", "material", "pressure [barg]"]
lists = st.lists(st.tuples(priced | sized, details), min_size=1, max_size=6).map(
    lambda rows: [HEADER, *([f"X-{number}", *main, *rest] for number, (main, rest) in enumerate(rows))]
)


@settings(max_examples=100)
@given(lists, dialects)
def test_a_random_list_reads_back_from_any_dialect(rows, dialect):
    read = equipment(save(rows, dialect))
    assert meaning(read) == meaning(equipment(save(rows, Dialect())))
    assert [(row.description, row.quantity, row.cost and row.cost.amount) for row in read.rows] == [
        (row[6], int(row[7]), float(row[4]) if row[4] else None) for row in rows[1:]
    ]


@pytest.mark.parametrize(
    "dialect",
    [
        Dialect("cp1252", ";", line_end="\r\n", marks=",.", synonyms=True, title=True, footer=True),
        Dialect("utf-16", "\t", marks=".,", capitals=True, units_row=True, blank="-"),
        Dialect("utf-8-sig", ";", sep_line=True, line_end="\r", marks=",\xa0", quote_all=True, reverse=True),
        Dialect(margin=2, gaps=True, repeated_header=True, marks=".,", blank="n/a"),
        Dialect("xlsx", synonyms=True, units_row=True, title=True, margin=1, footer=True),
    ],
    ids=["european", "unicode text", "sep line", "untidy", "workbook"],
)
def test_the_example_project_s_lists_read_the_same_when_saved_again(dialect):
    paths = sorted(path for path in PROJECT.glob("*/*.csv") if path.stem in ("equipment", "utilities", "streams"))
    assert paths
    for path in paths:
        rows = list(csv.reader(io.StringIO(path.read_text(encoding="utf-8"))))
        original = meaning(read_list(path.stem, path.read_bytes()))
        assert meaning(read_list(path.stem, save(rows, dialect))) == original, path


SCRAPS = [*(bytes([byte]) for byte in b'\0\xff\x1b",;\t\r\n#(-.0e<'), b"Total", b"#REF!", b"1e400", b"9" * 400, b"[m^"]
edits = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 12), st.sampled_from(SCRAPS) | st.binary(max_size=4)),
    min_size=1,
    max_size=5,
)


def damage(content, edits):
    for where, length, scrap in edits:
        start = int(where * len(content))
        content = content[:start] + scrap + content[start + length :]
    return content


def assert_accounted_for(read):
    errors = [found for found in read.diagnostics if found.severity == "error"]
    assert read.reading or errors
    assert all(found.hint and found.file for found in errors)
    assert not any(re.search("[\0-\x1f\x7f-\x9f]", str(found)) for found in read.diagnostics)
    assert errors or len(read.rows) == read.reading.rows


@settings(max_examples=100)
@given(lists, dialects, edits)
def test_a_damaged_file_gives_diagnostics(rows, dialect, edits):
    assert_accounted_for(equipment(damage(save(rows, dialect), edits)))


@settings(max_examples=100)
@given(edits)
def test_damaged_flows_give_diagnostics(edits):
    text = b"name,utility,kind,rate,unit,price\nA,steam,feed,2.5,t/h,$20/t\nB,power,product,5,kWh/kg,7 ct/kWh\n"
    for name in ("utilities", "streams"):
        assert_accounted_for(read_list(name, damage(text, edits)))


@given(lists, st.sampled_from(["sheet2.xml", "workbook.xml", "sharedStrings.xml", "styles.xml"]), edits)
def test_a_workbook_damaged_inside_gives_diagnostics(rows, part, edits):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(save(rows, Dialect("xlsx")))) as whole, zipfile.ZipFile(packed, "w") as damaged:
        for name in whole.namelist():
            damaged.writestr(name, damage(whole.read(name), edits if name.endswith(part) else []))
    assert_accounted_for(equipment(packed.getvalue()))
