import http.server
import io
import os
import re
import subprocess
import sys
import threading
from datetime import date

import pdfplumber
import pytest

import reportgen
from reportgen.bundled import TEMPLATES
from reportgen.model.diagnostics import Log
from reportgen.model.project import Branding, Logo
from reportgen.render.pdf import document_pdf
from reportgen.render.report import case_document

from support import EXAMPLES, codes
from support.odd_cases import results_of
from support.pdfs import filled_share, outside_margins, overprinted, read_pages, stranded_heading, text_of

TODAY = date(2026, 12, 24)
NO_SECTIONS = {f"report/{path.name}": "" for path in (TEMPLATES / "report").glob("[0-9]*")}
ONE_PAGE = {"document.html": '{% include "memo.html" %}', **NO_SECTIONS}
FLOWS = "[economics]\ncash_flows = [-100, 70, 70]\n"


def pdf_of(results, log=None, **branding):
    return document_pdf(case_document(results, Branding(**branding), TODAY), log or Log())


def assert_well_laid_out(pages):
    for page in pages:
        assert (outside_margins(page), overprinted(page), stranded_heading(page)) == ("", [], None), page
    assert min(filled_share(page) for page in pages[2:-1]) > 0.5


def case_named(evaluate, name, top=""):
    """A case with this text wherever a user can put text."""
    cell = '"' + name.replace('"', '""') + '"'
    key = "'" + name + "'"
    return evaluate(
        f'title = {key}\nstudy = {key}\nmethod = "custom"\n{top}\n[operating.lines]\n{key} = 5000\n'
        f"[memo]\nto = {key}\nfrom = {key}\ncompany = {key}\n[notes]\n'economics.life' = {key}\n"
        f"[events.{key}]\ncost = 900\nyear = 2\n[scenarios.{key}]\ncapital = '+10%'",
        equipment=f'tag,type,description,section,note,cost\n{cell},{cell},{cell},{cell[:-1]}2",{cell},250000\nB,fan,,,,90\n',
        utilities=f"tag,utility,rate,unit,price,price_unit,note\n{cell},{cell},50,kW,0.1,$/kWh,{cell}\n",
        streams=f"name,kind,rate,unit,price,price_unit,note\n{cell},product,1000,t/y,600,$/t,{cell}\n",
    )


@pytest.fixture(scope="module")
def acid():
    return pdf_of(reportgen.evaluate(reportgen.load_case(EXAMPLES / "lang-acid-neutralization")))


@pytest.fixture(scope="module")
def acid_pages(acid):
    """Each is parsed once."""
    return read_pages(acid)


def test_page_one_is_the_memo(acid_pages):
    first, second = (text_of(page) for page in acid_pages[:2])
    for phrase in ("Memorandum", "$3.39 million", "$6.09 million", "$4.78 million", "19.3%", "15%", "The next step"):
        assert phrase in first
    assert "Contents" in second


def test_the_furniture_of_the_pages(acid_pages):
    pages = acid_pages
    assert_well_laid_out(pages)
    texts = [text_of(page) for page in pages]
    assert all(text.endswith(f"Page {number} of {len(pages)}") for number, text in enumerate(texts, 1))
    assert all(text.startswith("Acid neutralization 24 December 2026") for text in texts[1:])
    contents = re.findall(r"(\d+ [A-Z][a-z -]+) (\d+)(?= \d)", texts[1].partition("Contents")[2])
    assert len(contents) > 9
    assert all(title in texts[int(page) - 1] for title, page in contents)
    assert len(pages[1].annots) >= len(contents)


def test_it_is_tagged_bookmarked_and_set_in_one_family(acid, acid_pages):
    with pdfplumber.open(io.BytesIO(acid)) as pdf:
        assert "StructTreeRoot" in pdf.doc.catalog
        assert pdf.metadata["Title"] == "Acid neutralization"
        assert [entry[1] for entry in pdf.doc.get_outlines()][:3] == ["Memorandum", "Contents", "1 Key figures"]
    assert all("Source-Sans-3" in letter["fontname"] for page in acid_pages for letter in page.chars)


def test_the_charts_are_drawn(acid_pages):
    text = text_of(*acid_pages)
    for axis in ("Cumulative cash flow, $", "Year (construction ends in year 0)", "Base case: $"):
        assert axis in text


def test_a_long_list_is_summarised(evaluate):
    rows = "".join(f"E-{row},heat exchanger,Area {row % 4},{4100 + row},m2\n" for row in range(500))
    results = evaluate('method = "smith"', equipment=f"tag,type,section,size,unit\n{rows}")
    pages = read_pages(pdf_of(results))
    assert_well_laid_out(pages)
    text = text_of(*pages)
    for phrase in (
        "E-499 ",
        "470 other rows",
        "Area 3 125",
        f"{results.capital.installed:,.0f}",
        "(4,106 m²) and 493 more",
    ):
        assert phrase in text
    assert "E-250 " not in text
    assert text.count("Step Working Result Source") > 1


def test_a_long_trace_has_a_line_for_each_step(evaluate):
    rows = "".join(f"E-{row},heat exchanger,{100 + row},m2\n" for row in range(41))
    results = evaluate('method = "smith"', equipment=f"tag,type,size,unit\n{rows}")
    only_trace = {name: "" for name in NO_SECTIONS if "trace" not in name} | {"document.html": "{{ sections[0].body }}"}
    pages = read_pages(pdf_of(results, templates=only_trace))
    assert "Given: area 140 m². Base cost: 32,800 × (140 / 80)^0.68 = 47,988" in text_of(*pages[-2:])
    assert (outside_margins(pages[0]), overprinted(pages[0])) == ("", [])


@pytest.mark.parametrize("name", ["acid-neutralization", "solvent-plant-financed"])
def test_the_longest_memos_keep_to_one_page_of_letter_paper(name):
    pdf = pdf_of(results_of(name), paper="Letter", company="Works", templates=ONE_PAGE)
    assert len(read_pages(pdf)) == 1


def test_one_item_over_forty_years_with_every_column_fits_letter_paper(evaluate):
    results = evaluate(
        'method = "custom"\ncurrency = "IDR"\n[capital]\nworking = 3e11\nland = 2e10\n[operating]\nrevenue = 9e12\n'
        "[operating.lines]\nRunning = 6e12\n[economics]\nlife = 40\nconstruction = ['40%', '60%']\nstartup = '5%'\n"
        "salvage = '5%'\nminimum_roi = '90%'\ninflation = { capital = '3%', costs = '3%', sales = '3%' }\n"
        "loan = { share = '60%', rate = '8%', years = 10 }\n[events.Training]\ncost = 1e10\nyear = 0\n"
        "[uncertainty]\nsamples = 1000\n[uncertainty.drivers]\ncapital = { uniform = ['-10%', '30%'] }",
        equipment="tag,type,cost\nR-1,reformer furnace,2e12\n",
    )
    pages = read_pages(pdf_of(results, paper="Letter"))
    assert (pages[0].width, pages[0].height) == (612, 792)
    assert_well_laid_out(pages)
    assert "The next step" in text_of(pages[0])
    assert "billion)" in text_of(*pages)


def test_names_of_eighty_letters_without_a_space(evaluate):
    assert_well_laid_out(read_pages(pdf_of(case_named(evaluate, "WM" * 40))))


def test_other_scripts_and_markup_stay_text(evaluate):
    names = ("Işığı Ωμέγα Насос", "<b>x</b> {{ 7*7 }}", '$a$ &amp; "q"')
    log = Log()
    pages = read_pages(pdf_of(case_named(evaluate, " ".join(names)), log))
    assert_well_laid_out(pages)
    text = text_of(*pages)
    assert all(text.count(name) > 12 for name in names)
    assert not log.diagnostics


def test_the_checks_of_geometry_see_a_bad_page(evaluate):
    bad = '<p style="margin-left: -1cm">Out</p><p style="line-height: 0">A<br>B</p><h2>Alone</h2>'
    (page,) = read_pages(pdf_of(evaluate(FLOWS), templates=ONE_PAGE | {"document.html": bad}))
    assert (outside_margins(page), len(overprinted(page)), stranded_heading(page)) == ("Out", 1, "Alone")


def test_a_character_that_no_font_has_gets_a_warning(evaluate):
    log = Log()
    pdf_of(evaluate(f'title = "Unit \\U0010FF00"\n{FLOWS}'), log, templates=ONE_PAGE)
    assert codes(log.diagnostics) == ["missing-glyphs"]


@pytest.mark.parametrize("logo", [Logo(b"\x89PNG\r\n\x1a\ncut", "image/png"), Logo(b"<svg><g></svg>", "image/svg+xml")])
def test_a_logo_that_cannot_be_drawn_gets_a_warning(evaluate, logo):
    log = Log()
    pdf_of(evaluate(FLOWS), log, logo=logo, templates=ONE_PAGE)
    assert codes(log.diagnostics) == ["missing-picture"]
    assert "lacks the logo" in log.diagnostics[0].message


def test_a_chart_that_cannot_be_drawn_gets_a_warning(evaluate):
    log = Log()
    pdf_of(evaluate(FLOWS), log, templates=ONE_PAGE | {"document.html": '<img src="data:image/svg+xml,cut" alt="">'})
    assert codes(log.diagnostics) == ["missing-picture"]
    assert "lacks a chart" in log.diagnostics[0].message


def test_it_loads_the_logo_and_nothing_from_outside(evaluate, tmp_path):
    requests = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    picture = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text y="20">{}</text>{}</svg>'
    private = tmp_path / "private.svg"
    private.write_text(picture.format("PRIVATE", ""))
    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        logo = Logo(picture.format("OURS", f'<image href="{address}/a.png"/>').encode(), "image/svg+xml")
        extras = (
            f'<img src="{private.as_uri()}" alt=""><img src="{address}/b.png" alt=""><img src="../memo.html" alt="">'
            f'<link rel="stylesheet" href="{address}/c.css"><link rel="attachment" href="{private.as_uri()}">'
        )
        log = Log()
        pdf = pdf_of(
            evaluate(FLOWS), log, logo=logo, templates=ONE_PAGE | {"document.html": ONE_PAGE["document.html"] + extras}
        )
        server.shutdown()
    text = text_of(*read_pages(pdf))
    assert ("OURS" in text, "PRIVATE" in text, requests) == (True, False, [])
    assert codes(log.diagnostics) == ["pdf-resource-refused"] * 5


def test_the_same_case_gives_the_same_bytes_in_another_process(write_case, tmp_path):
    case, out = write_case(FLOWS), tmp_path / "report.pdf"
    command = [sys.executable, "-m", "reportgen", "report", case, "--out", out]
    subprocess.run(command, check=True, capture_output=True, env=os.environ | {"PYTHONHASHSEED": "7"})
    assert pdf_of(reportgen.evaluate(reportgen.load_case(case))) == out.read_bytes()


def test_without_pango_there_is_one_line_of_advice_and_no_banner(tmp_path):
    (tmp_path / "weasyprint.py").write_text("print('banner')\nraise OSError('cannot load library')")
    code = "from reportgen.render.pdf import pdf_problem; print(pdf_problem())"
    run = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True, capture_output=True, text=True)
    (line,) = run.stdout.splitlines()
    assert all(word in line for word in ("Debian", "macOS", "Windows", "--no-pdf"))
