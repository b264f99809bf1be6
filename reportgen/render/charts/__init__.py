"""Every chart, in one style. A chart is drawn when it is first shown, and left out if it has nothing to show."""

from reportgen.model.results import Results
from reportgen.render.charts.cash_flow import cumulative_chart, npv_profile_chart, yearly_chart
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.comparison import cases_chart, study_chart
from reportgen.render.charts.costs import (
    capital_chart,
    equipment_chart,
    levelized_chart,
    methods_chart,
    operating_chart,
)
from reportgen.render.charts.index_series import index_chart
from reportgen.render.charts.risk import distribution_chart, tornado_chart

__all__ = ["Chart", "case_charts", "cases_chart", "index_chart", "study_chart"]

_OF_A_CASE = (
    cumulative_chart,
    yearly_chart,
    npv_profile_chart,
    equipment_chart,
    capital_chart,
    operating_chart,
    levelized_chart,
    methods_chart,
    tornado_chart,
    distribution_chart,
)


def case_charts(results: Results, accent: str) -> dict[str, Chart]:
    return {chart.name: chart for make in _OF_A_CASE if (chart := make(results, accent))}
