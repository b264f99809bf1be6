import html
import re
from dataclasses import replace

import pytest

from reportgen.core.method_defaults import method_defaults
from reportgen.inputs.catalog import bundled_catalog
from reportgen.model.costs import Escalation
from reportgen.model.economics import Verdict
from reportgen.model.indexes import IndexBook, IndexValue, Period
from reportgen.model.overview import CaseMove, CaseSummary, Movement, Overview, StudyMove, StudySummary
from reportgen.model.project import Branding
from reportgen.render.pages import shared_files

JUNE, JULY, AUGUST = (Period(2024, month) for month in (6, 7, 8))
PUBLISHED = IndexValue("cepci", JUNE, 798.8)
OWN = IndexValue("cepci", JULY, 812.7, source="Our subscription", origin="user")
CARRIED = IndexValue("cepci", AUGUST, 823.4, "estimate", "812.7 × 304 / 300", "proxy", from_user=True)
PLANT = CaseSummary(
    name="plant",
    title="The plant",
    study=None,
    baseline=None,
    method="lang",
    currency="USD",
    escalation=Escalation("cepci", JUNE, 798.8, "final"),
    fixed_capital=0,
    total_capital=0,
    operating_cost=5000,
    revenue=9000,
    npv=100,
    irr=None,
    roi=None,
    payback=None,
    levelized_cost=None,
    product_unit=None,
    verdict=Verdict.PROCEED,
    life=10,
    discount_rate=0.1,
    tax_rate=0.25,
    estimate_class=4,
    warnings=0,
)


def at(value, **changes):
    """The plant at one index value; its capital is that value in thousands."""
    escalation = Escalation(value.index, value.period, value.value, value.status, value.source)
    return replace(PLANT, escalation=escalation, total_capital=value.value * 1000, **changes)


def pages(cases=(), values=(PUBLISHED,), moves=(), studies=(), study_moves=(), pdf=False, **settings):
    overview = Overview(tuple(cases), (), tuple(studies), Movement(tuple(moves), tuple(study_moves)))
    book = IndexBook({name: tuple(v for v in values if v.index == name) for name in {v.index for v in values}})
    methods = method_defaults(bundled_catalog())
    files = shared_files(overview, Branding(**settings), book, bundled_catalog(), methods, pdf=pdf)
    return {name: content.decode() for name, content in files.items() if name.endswith(".html")}


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def index_page(before, after, values, **settings):
    return pages([after], values, [CaseMove(before, after)], **settings)["indexes.html"]


def test_the_home_page_gives_each_figure_and_marks_increments_and_estimates(site):
    home = words((site / "index.html").read_text(encoding="utf-8"))
    # 1,000 buys 900 twice: NPV at 10% is 900/1.1 + 900/1.21 - 1,000, and at 50% it is 0.
    assert "Works in Lyon Known cash flows Proceed 1,000 – 562 50.0% 40.0% 1.1 – Not escalated" in home
    saver = re.search(r"Économiser Lang.*?index", home)[0]
    assert "Δ over “Boiler as it is”" in saver
    assert re.search(r"200,000 Δ [\d,]+ Δ [\d.]+% Δ [\d.]+% Δ [\d.]+ – October 2026 Estimated index$", saver)


def test_the_index_page_tells_the_statuses_apart_and_credits_bls(site):
    page = words((site / "indexes.html").read_text(encoding="utf-8"))
    # 798.8 x 330/300 and 798.8 x 345/300
    assert "from 878.7 in September 2026 (estimated) to 918.6 in October 2026 (estimated), +4.5%" in page
    assert re.search(r"October 2026 345 Preliminary .* September 2026 330 Published", page)
    assert "October 2026 918.6 Estimated" in page
    assert page.count("retrieved on 1 December 2026. BLS.gov cannot vouch for the data") == 2


@pytest.mark.parametrize(("before", "after"), [(PUBLISHED, OWN), (OWN, CARRIED)])
def test_the_users_values_cannot_be_read_from_the_index_page(before, after):
    ends, values = (at(before), at(after, verdict=Verdict.REJECT)), (PUBLISHED, OWN, CARRIED)
    hidden, shown = (index_page(*ends, values, show_index_values=show) for show in (False, True))
    secrets = ["812.7", "823.4", "Our subscription", f"{before.value * 1000:,.0f}"]
    assert [secret for secret in secrets if secret in hidden] == []
    assert [secret for secret in secrets if secret not in shown] == []
    assert "%" not in words(hidden)
    assert f"The plant ${round(before.value) * 1000:,} ${round(after.value) * 1000:,}" in words(hidden)
    assert "June 2024 798.8 Published" in words(hidden)
    assert "The plant went from proceed to reject" in words(hidden)


def test_a_mean_or_projection_of_the_users_values_is_withheld_too():
    before, after = (at(IndexValue("cepci", Period(2024), mean)) for mean in (798.8, 805.75))
    assert "805.8" not in index_page(before, after, (PUBLISHED, OWN))


def test_a_series_that_is_all_the_users_is_not_named_and_nor_is_its_effect_on_prices():
    prices = [replace(OWN, index="house-prices", period=period) for period in (JUNE, JULY)]
    before, after = (replace(PLANT, npv=npv, other_indexes=("house-prices",)) for npv in (4321, 8765))
    page = index_page(before, after, (PUBLISHED, *prices))
    assert "house-prices" not in page
    assert "4,321" not in page
    assert "4,321" in index_page(before, after, (PUBLISHED, *prices), show_index_values=True)


def test_a_ranking_that_flipped_is_spelled_out():
    cases = [replace(PLANT, name=name, title=name.title(), study="Size") for name in ("small", "large")]
    before = StudySummary("Size", "Size", ("large", "small"), "large")
    after = StudySummary("Size", "Size", ("small", "large"), "small")
    page = words(pages(cases, study_moves=[StudyMove(before, after)])["indexes.html"])
    assert (
        "Size now recommends Small , where it recommended Large. Ranking now: Small; Large. Before: Large; Small."
        in page
    )


@pytest.mark.parametrize(
    ("pdf", "downloads", "linked"), [(True, ("pdf",), True), (False, ("pdf",), False), (True, ("json",), False)]
)
def test_the_home_page_links_to_a_studys_pdf_only_if_there_is_one(pdf, downloads, linked):
    study = StudySummary("Size", "Size", ("plant",), "plant")
    home = pages([replace(PLANT, study="Size")], studies=[study], pdf=pdf, downloads=downloads)["index.html"]
    assert ("studies/Size/report.pdf" in home) is linked


def test_cases_stand_in_the_order_of_their_titles_with_numbers_as_numbers():
    titles = ["boiler", "Option 2", "Option 10"]
    home = pages([replace(PLANT, name=title, title=title) for title in reversed(titles)])["index.html"]
    assert re.findall(r'data-text="(.*?)"', home) == titles


def test_an_empty_project_says_how_to_start():
    site = pages()
    assert "no cases to show yet" in site["index.html"]
    assert "<table" not in site["index.html"] + site["compare.html"]


def test_the_catalog_page_lists_every_correlation_and_the_methods_page_every_source():
    site, catalog = pages(), bundled_catalog()
    assert set(re.findall(r"<code>(.*?)</code>", site["catalog.html"])) == {row.id for row in catalog.correlations}
    assert "180 (S/10)<sup>0.97</sup> (S<sub>2</sub>/2)<sup>1.45</sup>" in site["catalog.html"]
    assert all(catalog.sources[name].citation in words(site["methods.html"]) for name in catalog.methods)


def test_the_methods_page_gives_each_default_line_with_its_base():
    page = words(pages()["methods.html"])
    lines = [
        "Piping piping On delivered equipment 68% 31% 16%",
        "Buildings buildings On equipment in carbon steel; none on an existing site 20% Interpolated 30%",
        "Working capital working On operating cost 8.33",
        "Plant overhead overhead On operating labor + supervision + maintenance and repairs 60%",
        "operating supplies − by-product sales 3%",
        "General expenses general 15% of operating labor; plus 5% of raw materials +",
        "Operating cost Its lines are those of Peters",
    ]
    assert [line for line in lines if line not in page] == []


@pytest.mark.parametrize("name", ["index.html", "compare.html", "indexes.html"])
def test_a_cost_is_not_shown_as_a_loss_nor_an_unpriced_product_as_having_an_npv(name):
    on_cost = replace(PLANT, verdict=Verdict.COST_ONLY)
    cases = [
        replace(PLANT, name="loser", npv=-111, verdict=Verdict.REJECT),
        replace(on_cost, name="heater", npv=-222),
        replace(on_cost, name="hydrogen", npv=-333, unpriced=True, levelized_cost=3.18, product_unit="kg"),
    ]
    page = words(pages(cases)[name])
    assert re.findall(r"−\$?(\d+) a lifetime cost", page) == ["222"]
    assert not re.search(r"−\$?333", page)
    assert "no price yet" in page
    assert "$3.18/kg" in page


def test_a_payback_longer_than_the_life_is_marked():
    home = words(pages([replace(PLANT, name=str(years), payback=years) for years in (9.5, 10.5)])["index.html"])
    assert re.findall(r"(\S+) beyond its life", home) == ["10.5"]
