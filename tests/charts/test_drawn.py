"""The layout holds in the real typeface: in a PDF, and in a browser at both widths."""

from dataclasses import replace
from itertools import combinations

import pytest
from weasyprint import HTML
from weasyprint.text.fonts import FontConfiguration

from reportgen.bundled import TEMPLATES
from reportgen.render.charts import case_charts, study_chart
from reportgen.render.charts.marks import Box

from support.browser import DESKTOP, PHONE, browser, visiting  # noqa: F401
from support.odd_cases import AWKWARD_TEXTS, results_of
from support.odd_studies import study_of
from support.pdfs import outside_margins, overprinted, read_pages, text_of

ACCENT = "#1f5f8b"
FONTS = f'<meta charset="utf-8"><link rel="stylesheet" href="{(TEMPLATES / "static" / "fonts.css").as_uri()}">'
MEASURE = """() => [...document.querySelectorAll('.chart svg')].filter(svg => svg.clientWidth).map(svg => ({
    width: svg.viewBox.baseVal.width,
    scale: svg.getBoundingClientRect().width / svg.viewBox.baseVal.width,
    texts: [...svg.querySelectorAll('text')].map(t => [t.getBBox().x, t.getBBox().width, t.y.baseVal[0].value]),
    ink: getComputedStyle(svg.querySelector('text')).fill,
}))"""


@pytest.fixture(scope="module")
def charts():
    long, century = (case_charts(results_of(name), ACCENT) for name in ("long-names", "century"))
    awkward = results_of("awkward-text")
    in_our_typeface = [item for item in awkward.equipment if item.tag != AWKWARD_TEXTS[-1]]
    return [
        *(long[name] for name in ("equipment", "methods", "tornado")),
        *(century[name] for name in ("cumulative", "distribution")),
        case_charts(replace(awkward, equipment=in_our_typeface), ACCENT)["equipment"],
        study_chart(study_of("twenty"), ACCENT),
    ]


def test_in_a_pdf(charts):
    images = "".join(f'<img style="width: 170mm; display: block" src="{chart.data_uri}">' for chart in charts)
    page = f"{FONTS}<style>@page {{ margin: 24mm 20mm }} body {{ margin: 0 }}</style>{images}"
    pages = read_pages(HTML(string=page).write_pdf(font_config=FontConfiguration()))
    assert "Теплообменник Ψυγείο Soğutucu" in text_of(*pages)
    assert [(outside_margins(page), overprinted(page)) for page in pages] == [("", [])] * len(pages)
    assert all("Source" in letter["fontname"] for page in pages for letter in page.chars if letter["text"].isdigit())


@pytest.mark.parametrize("width", [PHONE, DESKTOP])
def test_in_a_browser(browser, charts, tmp_path, width):  # noqa: F811
    file = tmp_path / "charts.html"
    colours = "<style>:root { --muted: rgb(1, 2, 3); --ink: rgb(1, 2, 3) } body { margin: 16px }</style>"
    file.write_text(FONTS + colours + "".join(chart.inline for chart in charts), encoding="utf-8")
    with visiting(browser, "file:", width=width) as page:
        page.goto(file.as_uri())
        page.evaluate("document.fonts.ready")
        drawn = page.evaluate(MEASURE)
    assert len(drawn) == len(charts)
    for svg in drawn:
        boxes = [Box(x, baseline - 7, x + length, baseline + 2) for x, length, baseline in svg["texts"]]
        assert all(box.left > -1 and box.right < svg["width"] + 1 for box in boxes)
        assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
        assert 9 * svg["scale"] >= 12  # pixels
        assert svg["ink"] == "rgb(1, 2, 3)"
