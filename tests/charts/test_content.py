"""What the charts say, and that they say it in the same bytes everywhere."""

import os
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from reportgen.model.indexes import IndexValue, Period
from reportgen.model.overview import CaseSummary
from reportgen.render.charts import case_charts, cases_chart, index_chart, study_chart
from reportgen.render.charts.canvas import PAGE_WIDTH
from reportgen.render.charts.marks import Block, Dot, Stroke, Tone
from reportgen.render.formats import money

from support import ROOT
from support.odd_cases import AWKWARD_TEXTS, results_of
from support.odd_studies import study_of

ACCENT = "#1f5f8b"


def charts_of(name):
    return case_charts(results_of(name), ACCENT)


def texts(chart):
    return [node.text for node in ElementTree.fromstring(chart.svg).findall(".//{*}text")]


def shapes(chart, kind):
    return [shape for shape in chart.laid_out(PAGE_WIDTH).shapes if isinstance(shape, kind)]


def test_a_full_case_has_every_chart():
    cash, costs = ["cumulative", "yearly", "npv_profile"], ["equipment", "capital", "operating", "levelized"]
    assert list(charts_of("solvent-plant-financed")) == [*cash, *costs, "methods", "tornado", "distribution"]


@pytest.mark.parametrize(
    ("case", "chart"),
    [
        ("empty", "cumulative"),
        ("empty", "tornado"),
        ("no-spread", "distribution"),
        ("known-flows", "capital"),
        ("known-flows", "methods"),
        ("water-heater-standard", "npv_profile"),
    ],
)
def test_a_chart_with_nothing_to_show_is_left_out(case, chart):
    assert chart not in charts_of(case)


def test_break_even_is_marked_where_each_curve_crosses_zero():
    # -10 + 1.6 + 2.8 + 4 leaves 1.6 of year 4's 5.2; discounted at 10%, the NPV is 4.30 million.
    chart = charts_of("known-flows")["cumulative"]
    assert {"3.3 years", "3.9 years", "$10.0 million", "$4.30 million"} <= set(texts(chart))
    assert "breaks even after 3.3 years" in chart.alt
    curves = [stroke.points for stroke in shapes(chart, Stroke) if len(stroke.points) == 6]
    for points, dot in zip(curves, shapes(chart, Dot), strict=True):
        (x0, y0), (x1, y1), (x, y) = points[3], points[4], dot.centre
        assert y == pytest.approx(y0 + (y1 - y0) * (x - x0) / (x1 - x0))


def test_bars_are_in_proportion_and_two_of_one_name_stay_two():
    chart = charts_of("awkward-text")["equipment"]
    lengths = [block.box.right - block.box.left for block in shapes(chart, Block)]
    assert [length / lengths[-1] for length in lengths] == pytest.approx([n**2 for n in range(9, 0, -1)])
    assert sum(text.startswith("Twin") for text in texts(chart)) == 2


def test_rows_that_are_not_drawn_are_accounted_for():
    rest = money(sum(1000 * n**2 for n in range(1, 50)), "CHF")
    assert f"Not drawn: 49 other rows, which together come to {rest}." in texts(charts_of("long-names")["equipment"])


def test_every_rate_of_return_is_shown_or_said_not_to_exist():
    assert {"25.0%", "400%"} <= set(texts(charts_of("two-irrs")["npv_profile"]))
    assert "10.0%, 20.0% and 30.0%" in charts_of("three-irrs")["npv_profile"].alt
    assert "no DCFRR" in charts_of("no-irr")["npv_profile"].caption


def test_with_a_baseline_the_charts_show_the_increment_and_say_so():
    results, charts = results_of("heat-recovery-large"), charts_of("heat-recovery-large")
    assert money(results.incremental.npv, "USD") in texts(charts["cumulative"])
    for name in ("cumulative", "yearly", "npv_profile", "tornado"):
        assert "over the baseline" in charts[name].caption


def test_without_a_price_the_risk_is_that_of_the_levelized_cost():
    results, charts = results_of("hydrogen-electrolysis"), charts_of("hydrogen-electrolysis")
    assert f"Base case: ${results.metrics.levelized_cost:.2f}" in texts(charts["tornado"])
    assert {"Levelized cost, $ per kg", f"${results.uncertainty.levelized_cost.p90:.2f}"} <= set(
        texts(charts["distribution"])
    )
    assert "loss" not in charts["distribution"].svg


def test_the_dark_bars_of_the_distribution_are_the_chance_of_a_loss():
    chart, loss = charts_of("century")["distribution"], results_of("century").uncertainty.loss_probability
    bars = [(block.tone, block.box.bottom - block.box.top) for block in shapes(chart, Block) if block.box.top > 20]
    dark = sum(height for tone, height in bars if tone is Tone.MUTED)
    assert dark / sum(height for _, height in bars) == pytest.approx(loss, abs=0.005)
    assert {"P10", "P50", "P90", f"Chance of a loss: {loss:.0%}"} <= set(texts(chart))


def test_a_study_over_a_baseline_draws_the_increments():
    assert {"$0", "−$386,000", "−$2.16 million"} <= set(texts(study_chart(study_of("every-option-loses"), ACCENT)))


def test_currencies_never_share_an_axis():
    assert study_chart(study_of("currencies"), ACCENT).caption.endswith("in USD")
    case = CaseSummary.of(results_of("known-flows"))
    cases = [replace(case, name=str(n), currency=currency) for n, currency in enumerate(["EUR", "USD"] * 2)]
    assert [chart.caption[-6:] for chart in cases_chart(cases, ACCENT)] == ["in EUR", "in USD"]


def test_an_index_tells_its_kinds_of_value_apart_without_colour():
    statuses = ("final", "final", "preliminary", "estimate")
    values = [IndexValue("own", Period(2020 + n), 100.0 + n, status) for n, status in enumerate(statuses)]
    chart = index_chart("own", values, ACCENT)
    assert {"Published", "Preliminary", "Estimated"} <= set(texts(chart))
    assert any(stroke.pen.dashes for stroke in shapes(chart, Stroke))
    assert "103 in 2023 (estimated)" in chart.alt
    assert index_chart("own", values[:1], ACCENT) is None


def test_text_stays_text():
    chart = charts_of("awkward-text")["equipment"]
    for typed in AWKWARD_TEXTS:
        assert any(text.startswith(typed) for text in texts(chart))
    page = ElementTree.fromstring(chart.inline)
    assert {node.tag for node in page.iter()} == {"div", "svg", "style", "path", "text"}
    assert page.get("aria-label") == chart.alt


def test_control_characters_cannot_break_the_file():
    results = results_of("awkward-text")
    items = [replace(item, tag="a\x00\x1b[31m\ud800\u202e\nb") for item in results.equipment]
    chart = case_charts(replace(results, equipment=items), ACCENT)["equipment"]
    assert "a [31m b · Skid" in texts(chart)
    assert chart.data_uri.isascii()


def test_on_a_page_a_chart_has_no_id_and_takes_the_colours_of_the_page():
    for chart in charts_of("solvent-plant-financed").values():
        assert " id=" not in chart.inline
        assert all("var(--" in colour for colour in re.findall(r"(?:fill|stroke): (?!none)([^;\"]+)", chart.inline))


def test_a_pale_accent_is_darkened_for_paper():
    assert "#ffff00" not in case_charts(results_of("known-flows"), "#ffff00")["cumulative"].svg


def test_the_same_bytes_whatever_the_users_settings_and_home(tmp_path):
    settings = (
        "svg.fonttype: path\ntext.usetex: True\nfont.size: 30\nfont.weight: bold\npath.sketch: 1,1,1\nno such key: 1"
    )
    (tmp_path / "matplotlibrc").write_text(settings)
    (tmp_path / "not-a-folder").touch()
    script = (
        "import sys; from support.odd_cases import results_of; from reportgen.render.charts import case_charts\n"
        f"sys.stdout.buffer.write(case_charts(results_of('known-flows'), '{ACCENT}')['cumulative'].svg.encode())\n"
        "import matplotlib; assert matplotlib.rcParams['svg.fonttype'] == 'path'\n"
        "assert 'matplotlib.pyplot' not in sys.modules"
    )
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "MPL"))}
    environment = inherited | {"HOME": str(tmp_path / "not-a-folder"), "PYTHONPATH": str(ROOT / "tests")}
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, check=False
    )
    assert run.stderr == b""
    assert run.stdout.decode() == charts_of("known-flows")["cumulative"].svg
