from urllib.parse import quote

import pytest

from reportgen.model.overview import study_folder

from support.browser import visiting
from support.commands import run
from support.sites import MARKUP

IN_A_REPORT = (
    "title to from company subject date assumption capital-line operating-line event scenario "
    "tag description section note user utility utility-note product"
)
FIELDS = {
    "index.html": "site firm title study",
    "compare.html": "title study",
    "indexes.html": "title BLS",
    "cases/marked/index.html": f"{IN_A_REPORT} study",
    f"studies/{quote(study_folder(f'study {MARKUP}'))}/index.html": "title study",
}


def assert_text(page, fields):
    text = page.locator("body").text_content()
    assert [field for field in fields.split() if f"{field} {MARKUP}" not in text] == []
    assert page.locator("[onerror], img:not(.brand img), body script").count() == 0


@pytest.mark.parametrize("path", FIELDS)
def test_every_field_reads_as_it_was_typed(browser, on_disk, path):
    with visiting(browser, on_disk) as page:
        page.goto(on_disk + path)
        assert_text(page, FIELDS[path])
        assert MARKUP in page.title()


@pytest.mark.parametrize("path", ["index.html", "cases/broken/index.html"])
def test_an_error_quotes_its_cell_as_text(browser, on_disk, path):
    with visiting(browser, on_disk) as page:
        page.goto(on_disk + path)
        assert f"kind {MARKUP[:40]}" in page.locator(".findings").text_content()


def test_a_label_in_a_chart_reads_as_it_was_typed(browser, on_disk):
    with visiting(browser, on_disk) as page:
        page.goto(on_disk + "cases/marked/index.html")
        assert "<i>$a$ & $b$" in page.locator("#figure-equipment svg").first.text_content()


def test_a_logo_with_a_script_is_only_ever_an_image(browser, on_disk, site):
    with visiting(browser, on_disk) as page:
        page.goto(on_disk + "index.html")
        assert page.locator(".brand img").evaluate("image => image.naturalWidth") > 0
    assert list(site.rglob("*.svg")) == []


def test_the_stand_alone_report_needs_no_other_file(browser, site, tmp_path):
    report = tmp_path / "report.html"
    assert run("report", site.parent / "cases" / "marked", "--out", report).exit_code == 0
    with visiting(browser, report.as_uri()) as page:
        page.goto(report.as_uri())
        assert_text(page, IN_A_REPORT)
        assert page.locator("a:not([href^='#'])").count() == 0
        assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].some(font => font.status == 'loaded'))")
        assert page.locator(".brand img").evaluate("image => image.naturalWidth") > 0
