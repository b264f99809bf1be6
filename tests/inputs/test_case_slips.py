"""Case folders as editors save them, and the slips that would otherwise pass in silence."""

import shutil

import pytest

import reportgen
from reportgen.bundled import EXAMPLES
from reportgen.inputs.catalog import bundled_catalog, catalog_rows
from reportgen.inputs.folders import case_files, find_cases, is_case
from reportgen.inputs.project import load_project

from support import write_files
from support.loading import errors_of

PUMP = "tag,type,size,unit\nP-1,pump,5,kW\n"


def found_in(folder):
    return [(found.code, found.line) for found in reportgen.load_case(folder).diagnostics]


def inputs_of(folder):
    project = load_project(folder)
    cases = [reportgen.load_case(case, project) for case in find_cases(folder)]
    problems = [found for case in cases for found in case.diagnostics if found.code != "guessed-encoding"]
    return [case.settings for case in cases], project.branding, problems


@pytest.fixture(scope="module")
def example_inputs():
    return inputs_of(EXAMPLES)


@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("cp1252", "\r\n"), ("utf-8", "\r")],
)
def test_the_example_projects_settings_saved_another_way(tmp_path, example_inputs, encoding, line_end):
    project = shutil.copytree(EXAMPLES, tmp_path / "cases")
    for path in project.rglob("*.toml"):
        text = path.read_text(encoding="utf-8") + "\n# Säure at 40 °C\n"
        path.write_text(text, encoding=encoding, newline=line_end)
    assert example_inputs[0]
    assert inputs_of(project) == example_inputs


@pytest.mark.parametrize(
    "setting",
    [
        "operating.hours = 330",
        "operating.hours = 0.9",
        "capital.fixed = 150",
        "capital.working = 15",
        "capital.lines.piping = 50",
        "economics.salvage = 10",
    ],
)
def test_a_figure_that_has_lost_its_unit_gets_a_warning(write_case, setting):
    assert found_in(write_case(setting, equipment=PUMP)) == [("unusual-value", 1)]


def test_a_small_purchase_may_have_small_amounts(write_case):
    assert found_in(write_case("capital.lines.Fitting = 80", equipment="tag,type,cost\nH-1,heater,338\n")) == []


def test_a_projects_file_in_a_cases_folder_gets_a_warning(write_case, tmp_path):
    folder = write_files(write_case(equipment=PUMP), {"indexes.csv": "index,period,value\n"})
    assert found_in(folder) == [("misplaced-file", None)]
    assert folder / "indexes.csv" in case_files(folder)
    assert not is_case(write_files(tmp_path / "other", {"project.toml": ""}))


def test_a_published_case_cannot_extend_an_unpublished_one(write_case):
    write_case("publish = false", name="secret", equipment=PUMP)
    write_case('extends = "../secret"', name="between")
    for parent in ("secret", "between"):
        (error,) = errors_of(write_case(f'publish = true\nextends = "../{parent}"'))
        assert (error.code, error.line) == ("unpublished-parent", 2)
        assert parent not in str(error)


def test_a_case_may_be_published_over_the_projects_default(write_case):
    parent = write_case("publish = true", name="base", equipment=PUMP)
    write_files(parent.parent, {"project.toml": "[defaults]\npublish = false"})
    assert reportgen.load_case(write_case('extends = "../base"')).settings.publish


@pytest.mark.parametrize(
    "text",
    [
        "index,year,month,value\ncepci,2025,3,812.5\n",
        "index,year,month,value\ncepci,2025,Mar,812.5\n",
        "index,month,value\ncepci,2025-03,812.5\ncepci,2025-04,n/a\n",
    ],
)
def test_index_values_as_a_subscriber_keeps_them(tmp_path, text):
    project = load_project(write_files(tmp_path, {"indexes.csv": text}))
    latest = project.indexes.series["cepci"][-1]
    assert (str(latest.period), latest.value) == ("2025-03", 812.5)
    assert all(found.severity == "note" for found in project.diagnostics)


def test_a_project_tells_how_its_correlations_were_read(tmp_path):
    header = ",".join(catalog_rows(bundled_catalog().correlations[:1])[0])
    project = load_project(write_files(tmp_path, {"correlations.csv": header}))
    assert [reading.file for reading in project.readings] == ["correlations.csv"]
