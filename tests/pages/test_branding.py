import io
import re
from datetime import date

import pytest
from fontTools.ttLib import TTFont

from reportgen.model.diagnostics import Log
from reportgen.model.project import Branding, Logo
from reportgen.render.colours import contrast
from reportgen.render.environment import static_file
from reportgen.render.pages import case_files
from reportgen.render.pages.assets import asset_files

from support.sites import built_site

FLOWS = "[economics]\ncash_flows = [-100, 60, 70]\n"


@pytest.mark.parametrize(
    ("downloads", "pdf", "files"),
    [
        (("pdf", "json"), True, {"report.pdf", "results.json"}),
        (("pdf", "xlsx"), False, {"workbook.xlsx"}),
        ((), True, set()),
    ],
)
def test_a_page_links_to_the_downloads_that_exist_and_no_others(evaluate, monkeypatch, downloads, pdf, files):
    monkeypatch.setattr("reportgen.render.pages.reports.document_pdf", lambda document, log: b"%PDF")
    made = case_files(evaluate(FLOWS), Branding(downloads=downloads), date(2026, 12, 24), Log(), pdf=pdf)
    assert set(made) == {"index.html", *files}
    assert set(re.findall(r'href="(\w+\.\w+)"', made["index.html"].decode())) == files


@pytest.mark.parametrize("accent", ["#ffffff", "#000000", "#ffe000", "#0000ff", "#777777"])
def test_any_accent_is_readable_in_light_and_in_dark(accent):
    styles = asset_files(Branding(accent=accent))["assets/site.css"].decode()
    washes, accents = (re.findall(rf"--{name}: (#\w+)", styles) for name in ("wash", "accent-(?:light|dark)"))
    assert len(washes) == 2
    assert all(contrast(colour, wash) >= 4.5 for colour, wash in zip(accents, washes, strict=True))


def test_navy_is_still_blue_in_the_dark():
    styles = asset_files(Branding(accent="#0a0a30"))["assets/site.css"].decode()
    red, _, blue = bytes.fromhex(re.search(r"--accent-dark: #(\w+)", styles)[1])
    assert blue - red > 50


def test_the_sites_fonts_are_those_of_the_pdf_compressed_and_otherwise_unchanged():
    def tables(content):
        font = TTFont(io.BytesIO(content)).reader
        return {tag: font[tag] for tag in font.tables if tag not in ("head", "DSIG")}  # WOFF2 alters these

    fonts = {name: content for name, content in asset_files(Branding()).items() if name.endswith(".woff2")}
    assert len(fonts) == 3
    for name, content in fonts.items():
        original = static_file(name.removeprefix("assets/").replace(".woff2", ".ttf"), Branding())
        assert tables(content) == tables(original)
        assert len(content) < len(original) / 2


def test_a_picture_logo_is_one_file_that_every_page_shares(evaluate):
    branding = Branding(logo=Logo(b"\x89PNG", "image/png"), downloads=())
    page = case_files(evaluate(FLOWS), branding, date(2026, 12, 24), Log(), pdf=False)["index.html"]
    assert b'<img src="../../assets/logo.png"' in page
    assert asset_files(branding)["assets/logo.png"] == b"\x89PNG"


def test_a_project_replaces_one_template_adds_a_section_and_adds_styles(tmp_path):
    files = {
        "project.toml": '[site]\ncompany = "A & B"',
        "templates/layouts/footer.html": "<footer>{{ branding.company }}: for internal use</footer>",
        "templates/report/62-approval.html": '{% set title = "Assent" %}{{ results.capital.total | money(currency) }}',
        "templates/static/site-extra.css": ".masthead { background: pink; }",
        "plant/case.toml": FLOWS,
    }
    site = built_site(tmp_path, files)
    home, report = ((site / name).read_text(encoding="utf-8") for name in ("index.html", "cases/plant/index.html"))
    assert all("<footer>A &amp; B: for internal use</footer>" in page for page in (home, report))
    assert re.search(r'href="#approval".*Assent', report)
    assert (site / "assets/site.css").read_text(encoding="utf-8").endswith("background: pink; }")
