import errno
import itertools
import json
import os
import re
import tomllib

import jsonschema
import pytest

import reportgen
from reportgen.core.methods import all_methods
from reportgen.publish.starter import example_names

from support import PROJECT, write_files
from support.commands import contents, run


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def results(case):
    return reportgen.evaluate(reportgen.load_case(case), analyses=False)


@pytest.mark.parametrize("method", [method.info.name for method in all_methods()])
def test_the_starter_pays_without_a_warning_once_the_index_is_current(method):
    assert run("new", "cases/mine", "--method", method).exit_code == 0
    assert [found.code for found in results("cases/mine").diagnostics if found.severity == "warning"] == ["old-index"]
    run("index", "add", "cepci", "2026-10", "850")
    assert run("check", "--strict").exit_code == 0
    assert (results("cases/mine").method, results("cases/mine").metrics.npv > 0) == (method, True)


def test_the_starter_builds_with_its_pdf(tmp_path):
    run("new", "cases/my-plant")
    assert run("build").exit_code == 0
    files = contents(tmp_path / "site/cases/my-plant")
    assert files.keys() == {"index.html", "report.pdf", "results.json", "workbook.xlsx"}
    assert json.loads(files["results.json"])["title"] == "My plant"


def test_each_commented_setting_of_the_starter_works(tmp_path):
    run("new", "cases/mine")
    for path in (tmp_path / "cases/mine/case.toml", tmp_path / "cases/project.toml"):
        needs_more = ("# baseline", "# extends", "# logo")
        lines = [line for line in path.read_text().splitlines() if not line.startswith(needs_more)]
        path.write_text("\n".join(re.sub(r'^# (?=\[|(\w+|".+") = )', "", line) for line in lines))
    case = reportgen.load_case("cases/mine")
    assert (case.settings.economics.loan.years, len(case.settings.uncertainty.drivers)) == (10, 2)
    assert run("check").exit_code == 0


@pytest.mark.parametrize("example", example_names())
def test_an_example_gives_its_figures_under_another_name(example):
    assert run("new", "cases/copy", "--example", example).exit_code == 0
    copy, original = results("cases/copy"), results(PROJECT / example)
    assert (copy.title, copy.operating.revenue) == (original.title, original.operating.revenue)


def test_an_example_keeps_a_related_case_that_is_there(tmp_path):
    run("new", "cases/small", "--example", "heat-recovery-small")
    write_files(tmp_path, {"cases/heat-recovery-as-is/memo.md": "## Background\n\nMine.\n"})
    before = contents(tmp_path / "cases/heat-recovery-as-is")
    assert "Kept" in run("new", "cases/large", "--example", "heat-recovery-large").stderr
    assert contents(tmp_path / "cases/heat-recovery-as-is") == before
    assert run("new", "other/heat-recovery-as-is", "--example", "heat-recovery-small").exit_code == 1


def test_a_project_file_is_written_only_in_a_cases_folder_that_has_none(tmp_path):
    run("new", "cases/one")
    project = tomllib.loads((tmp_path / "cases/project.toml").read_text())
    assert (project["feeds"], project["proxy"]) == ({"WPU114": {"provider": "bls"}}, {"cepci": {"WPU114": "100%"}})
    write_files(tmp_path, {"cases/project.toml": "# mine"})
    run("new", "cases/two")
    assert (tmp_path / "cases/project.toml").read_text() == "# mine"
    run("new", "elsewhere/three")
    assert [path.name for path in (tmp_path / "elsewhere").iterdir()] == ["three"]


@pytest.mark.parametrize(
    "file", ["cases/mine/Equipment.xlsx", "cases/mine/memo.md", "cases/mine/inner/case.toml", "cases/mine"]
)
def test_nothing_is_overwritten(tmp_path, file):
    write_files(tmp_path, {file: "mine"})
    before = contents(tmp_path)
    assert run("new", "cases/mine").exit_code == 1
    assert contents(tmp_path) == before


def test_a_full_disk_leaves_no_half_case(tmp_path, monkeypatch):
    calls = itertools.count()

    def fill(descriptor):
        if next(calls) == 2:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill)
    assert "No space left" in run("new", "cases/mine").stderr
    assert contents(tmp_path / "cases/mine") == {}


@pytest.mark.parametrize(
    "flags", [("--method", "guess"), ("--example", "../cases"), ("--method", "lang", "--example", "benzene-plant")]
)
def test_wrong_usage(flags):
    assert run("new", "cases/mine", *flags).exit_code == 2


@pytest.mark.parametrize("folder", ["cases/mine", 'loose/a "b" $c'])
def test_the_schema_is_where_the_directive_points(tmp_path, folder):
    run("new", folder)
    text = (tmp_path / folder / "case.toml").read_text()
    schema = (tmp_path / folder / text.splitlines()[0].removeprefix("#:schema ")).read_text()
    assert schema == run("schema").stdout
    jsonschema.validate(tomllib.loads(text), json.loads(schema))
    assert run("check", folder).exit_code == 0


def test_the_example_project_has_the_current_schema():
    """Renew it with: reportgen schema > cases/case.schema.json"""
    assert (PROJECT / "case.schema.json").read_text() == run("schema").stdout
