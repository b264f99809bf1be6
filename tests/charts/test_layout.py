"""No label is clipped, touches another, or lies on a curve or a bar: on a page or on a phone."""

from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.inputs.project import load_project
from reportgen.model.overview import CaseSummary
from reportgen.render.charts import case_charts, cases_chart, index_chart, study_chart
from reportgen.render.charts.canvas import PAGE_WIDTH, PHONE_WIDTH, spread
from reportgen.render.charts.lettering import text_width, wrapped
from reportgen.render.charts.marks import Block, Box, Stroke

from support import PROJECT
from support.odd_cases import CASES, EXAMPLE_CASES, LONG_NAME, evaluated, results_of
from support.odd_studies import STUDIES, study_of

ACCENT = "#1f5f8b"


def faults(chart):
    found = []
    for width in (PAGE_WIDTH, PHONE_WIDTH):
        canvas = chart.laid_out(width)
        sheet = Box(0, 0, width, canvas.bottom + 1).grown(0.01)
        labels = [(label.words.text, label.box.grown(-0.01)) for label in canvas.labels]
        found += [(width, "clipped", text) for text, box in labels if not sheet.holds(box)]
        found += [(width, "collide", a[0], b[0]) for a, b in combinations(labels, 2) if a[1].overlaps(b[1])]
        for mark in canvas.marks:
            if isinstance(mark, Block):
                found += [(width, "on a bar", text) for text, box in labels if box.overlaps(mark.box)]
                found += [] if sheet.holds(mark.box) else [(width, "bar clipped")]
            elif isinstance(mark, Stroke):
                steps = list(pairwise(mark.points))
                found += [(width, "on a line", t) for t, box in labels if any(box.is_crossed_by(*s) for s in steps)]
                found += [] if sheet.holds(Box.around(*mark.points)) else [(width, "line clipped")]
    return [(chart.name, *fault) for fault in found]


@pytest.mark.parametrize("name", CASES)
def test_the_charts_of_a_case(name):
    assert [fault for chart in case_charts(results_of(name), ACCENT).values() for fault in faults(chart)] == []


@pytest.mark.parametrize("name", STUDIES)
def test_the_chart_of_a_study(name):
    assert faults(study_chart(study_of(name), ACCENT)) == []


@pytest.mark.parametrize("count", [2, 14, 20, 200])
def test_the_chart_of_all_cases(count):
    cases = [CaseSummary.of(results_of(name)) for name in EXAMPLE_CASES]
    many = [replace(cases[n % len(cases)], name=str(n), title=f"{LONG_NAME}{n}") for n in range(count)]
    (chart,) = cases_chart(many, ACCENT)
    assert faults(chart) == []


def test_the_chart_of_every_index():
    series = load_project(PROJECT).indexes.series
    charts = [index_chart(name, part, ACCENT) for name, values in series.items() for part in (values, values[-2:])]
    assert [fault for chart in charts for fault in faults(chart)] == []


@given(st.lists(st.integers(-999, 999), min_size=2, max_size=30), st.integers(0, 8))
def test_the_charts_of_any_cash_flows(flows, power):
    (results,) = evaluated({"case": {"case.toml": f"[economics]\ncash_flows = {[f * 10**power for f in flows]}"}})
    assert [fault for chart in case_charts(results, ACCENT).values() for fault in faults(chart)] == []


@given(st.lists(st.floats(-50, 250), min_size=1, max_size=15))
def test_spread_labels_keep_their_order_and_their_distance(wanted):
    middles = spread(wanted, [12] * len(wanted), 0, 200)
    in_order = [middle for _, middle in sorted(zip(wanted, middles, strict=True))]
    assert all(later - earlier > 11.999 for earlier, later in pairwise(in_order))
    assert 5.999 < in_order[0] <= in_order[-1] < 194.001


def test_a_name_that_is_cut_keeps_both_ends():
    first, second = wrapped(f"{LONG_NAME}{LONG_NAME}99", 150)
    assert first.startswith("Wasser")
    assert second.endswith("799")
    assert max(text_width(first), text_width(second)) <= 150
