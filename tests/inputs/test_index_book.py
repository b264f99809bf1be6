"""Which value wins, and the proxy that carries an index forward."""

import pytest

from reportgen.inputs.index_files import FETCHED_HEADER
from reportgen.inputs.project import load_project
from reportgen.model.indexes import Period

from support import PROJECT, codes, write_files

HEADER = "index,period,value,status\n"
PROXY = '[feeds.A]\n[feeds.B]\n[proxy.CEPCI]\nA = "75%"\nB = "25%"\n'
FETCHED = "A,2024-06,100\nA,2024-07,104\nA,2025-01,110\nA,2025-02,120\n"
FETCHED += "B,2024-06,50\nB,2024-07,49\nB,2025-01,60\nB,2025-02,66\n"
JUNE_2024 = 798.8


def project_of(folder, settings="", fetched="", own=""):
    files = {"project.toml": settings, "indexes.fetched.csv": HEADER + fetched, "indexes.csv": HEADER + own}
    return load_project(write_files(folder, files))


def after_june_2024(project):
    values = project.indexes.values("cepci")
    return {str(value.period): value for value in values if value.period.end > Period(2024, 6).end}


def test_the_users_value_wins_over_the_fetched_and_that_over_the_bundled(tmp_path):
    project = project_of(tmp_path, fetched="cepci,2022,810\ncepci,2023,790\n", own="CEPCI,2023,795\n")
    found = [(value.value, value.origin) for value in project.indexes.values("cepci")[-4:]]
    assert found == [(708.8, "bundled"), (810, "fetched"), (795, "user"), (JUNE_2024, "bundled")]


def test_a_month_wins_a_tie_with_its_year(tmp_path):
    project = project_of(tmp_path, own="cepci,2025-12,820\ncepci,2025,810\ncepci,2025-11,815\n")
    assert list(after_june_2024(project)) == ["2025-11", "2025", "2025-12"]


def test_the_proxy_is_the_weighted_mean_of_each_series_movement(tmp_path):
    project = project_of(tmp_path, PROXY, FETCHED + "A,2025-03,121\n")
    values = after_june_2024(project)
    assert {period: value.value / JUNE_2024 for period, value in values.items()} == pytest.approx(
        {"2024-07": 1.025, "2025-01": 1.125, "2025-02": 1.23}
    )
    assert {(value.status, value.origin, value.from_user) for value in values.values()} == {
        ("estimate", "proxy", False)
    }
    assert values["2025-02"].source == "CEPCI 798.8 (June 2024) × (75% × A 120 / 100 + 25% × B 66 / 50)"
    assert project.diagnostics == ()


def test_a_published_value_replaces_the_estimate_and_carries_on_from_there(tmp_path):
    values = after_june_2024(project_of(tmp_path, PROXY, FETCHED, "cepci,2025-01,800\n"))
    assert [value.status for value in values.values()] == ["estimate", "final", "estimate"]
    assert values["2025-02"].value == pytest.approx(800 * (0.75 * 120 / 110 + 0.25 * 66 / 60))
    assert [value.from_user for value in values.values()] == [False, False, True]


def test_a_published_year_is_compared_with_the_mean_of_that_years_months(tmp_path):
    values = after_june_2024(project_of(tmp_path, PROXY, FETCHED, "cepci,2024,790\n"))
    assert list(values) == ["2024", "2025-01", "2025-02"]
    assert values["2025-01"].value == pytest.approx(790 * (0.75 * 110 / 102 + 0.25 * 60 / 49.5))


def test_the_users_own_estimate_stands_but_is_not_carried_forward(tmp_path):
    values = after_june_2024(project_of(tmp_path, PROXY, FETCHED, "cepci,2025-01,850,estimate\n"))
    assert [values["2025-01"].value, values["2025-02"].value] == pytest.approx([850, JUNE_2024 * 1.23])


def test_a_proxy_that_is_still_to_be_fetched_is_no_fault(tmp_path):
    project = project_of(tmp_path, PROXY)
    assert (after_june_2024(project), project.diagnostics) == ({}, ())


@pytest.mark.parametrize("fetched", [FETCHED.replace("B,2024-06,50\n", ""), FETCHED + "A,2026-01,125\n"])
def test_a_series_that_starts_late_or_has_stopped_is_warned_of(tmp_path, fetched):
    assert codes(project_of(tmp_path, PROXY, fetched).diagnostics) == ["proxy-gap"]


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("cepci,2025,0", "out-of-range"),
        ("cepci,2025-13,800", "bad-date"),
        ("cepci,2025,800,guess", "bad-value"),
        ("cepci,2024,801", "duplicate-value"),
        ("cepci,2025,8000", "doubtful-index"),
        ("cepsi,2025,800", "doubtful-index"),
    ],
)
def test_a_faulty_or_doubtful_row_is_reported_at_its_line(tmp_path, row, code):
    (found,) = project_of(tmp_path, own=f"cepci,2024,800\n{row}\n").diagnostics
    assert (found.code, found.file, found.line) == (code, "indexes.csv", 3)


@pytest.mark.parametrize("row", ["A,2025-13,100", "A,2025-02,nan", "A,2025-02,-1", "A,2025-01,101", ",2025-02,100"])
def test_damage_to_the_fetched_file_is_reported_at_its_line(tmp_path, row):
    text = f"{','.join(FETCHED_HEADER)}\nA,2025-01,100,final,Feed,2026-01-05,\n{row},final,Feed,2026-01-05,\n"
    (found,) = load_project(write_files(tmp_path, {"indexes.fetched.csv": text})).diagnostics
    assert (found.severity, found.file, found.line) == ("error", "indexes.fetched.csv", 3)


def test_the_example_project_is_at_current_prices_without_the_network():
    project = load_project(PROJECT)
    machinery = {value.period: value.value for value in project.indexes.values("WPU114")}
    latest = project.indexes.values("cepci")[-1]
    assert project.diagnostics == ()
    assert (latest.status, "BLS" in latest.source, latest.period.year >= 2026) == ("estimate", True, True)
    assert latest.value == pytest.approx(JUNE_2024 * machinery[latest.period] / machinery[Period(2024, 6)])
