"""What is built again, and what is left alone."""

import json
import random
import shutil
import subprocess
import sys
import traceback

import pytest

import reportgen
from reportgen import api, bundled
from reportgen.core.study import rank_study
from reportgen.inputs.project import load_project
from reportgen.model.diagnostics import Log
from reportgen.model.indexes import IndexBook
from reportgen.publish import jobs
from reportgen.publish.output import MANIFEST
from reportgen.render import pages
from reportgen.render.basis import index_credits

from support import PROJECT, write_files
from support.commands import FLOWS, PUMP, build, build_command, contents, edit, site_results, stamps

ALL = ["as-is", "child", "option", "parent"]
DAY = 24 * 3600
DECEMBER_24 = 1798070400


def test_nothing_changed_touches_nothing(root):
    before = stamps(root / "site")
    (root / "cases/parent/equipment.csv").touch()
    write_files(root / "cases", {"parent/notes.txt": "no input", "case.schema.json": "{}"})
    built = build(root)
    assert (built.cases.skipped, built.studies.skipped) == (ALL, ["Savings"])
    after = stamps(root / "site")
    assert {path.name for path in after if after[path] != before[path]} <= {"lock"}


def test_nothing_changed_loads_no_heavy_library(root):
    write_files(root / "cases", {"private/case.toml": "publish = false\n" + FLOWS})
    script = (
        "import sys; from reportgen.cli import main; main(sys.argv[1:], standalone_mode=False);"
        "print(sorted({'numpy', 'pydantic', 'pint', 'jinja2', 'matplotlib'} & sys.modules.keys()))"
    )
    done = subprocess.run([sys.executable, "-c", script, *build_command(root)], capture_output=True, text=True)
    assert done.stdout == "[]\n"
    assert "0 built, 4 skipped, 0 failed" in done.stderr


@pytest.mark.parametrize(
    ("file", "text", "cases", "studies"),
    [
        pytest.param("child/equipment.csv", PUMP.format(cost=5), ["child"], [], id="a list"),
        pytest.param("child/memo.md", "## Background\n\nWords.\n", ["child"], [], id="a memo"),
        pytest.param("parent/equipment.csv", PUMP.format(cost=5), ["child", "parent"], [], id="a parent"),
        pytest.param("as-is/case.toml", FLOWS, ["as-is", "option"], ["Savings"], id="a baseline"),
        pytest.param("project.toml", "[defaults]\nestimate_class = 3\n", ALL, ["Savings"], id="a default"),
        pytest.param("templates/static/site.css", "body { margin: 0 }", ALL, ["Savings"], id="a template"),
        pytest.param("indexes.csv", "index,period,value\ncepci,2026-11,870\n", ["child", "parent"], [], id="an index"),
    ],
)
def test_an_edit_rebuilds_what_reads_it(root, file, text, cases, studies):
    write_files(root / "cases", {file: text})
    built = build(root)
    assert (built.cases.built, built.studies.built) == (cases, studies)


def test_an_index_value_leaves_a_pinned_case_untouched(root, monkeypatch):
    before = stamps(root / "site/cases/option") | stamps(root / "site/studies")
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(DECEMBER_24 + 30 * DAY))  # a page made again would have this date
    edit(root / "cases/indexes.csv", "860", "870")
    build(root)
    assert stamps(root / "site/cases/option") | stamps(root / "site/studies") == before
    assert [case["escalation"]["value"] for case in site_results(root)["cases"]] == [700, 870, 700, 870]


@pytest.mark.parametrize("pin", ["factor = 2.0", "date = 2023", 'date = "2026-09"'])
def test_an_index_value_leaves_every_kind_of_pin_alone(root, pin):
    project = load_project(root / "cases")
    write_files(root / "cases", {"child/case.toml": f'extends = "../parent"\n[escalation]\n{pin}\n'})
    shown = jobs.make_case(project, "child", "", pdf=False).part.outcome
    edit(root / "cases/indexes.csv", "860\n", "865\ncepci,2026-11,870\n")
    assert jobs.make_case(load_project(root / "cases"), "child", shown, pdf=False).files is None


def test_rendering_reads_the_indexes_only_through_what_is_hashed(monkeypatch):
    """Otherwise an index update could change a page that the build takes to be the same. See `jobs._outcome`."""
    project = load_project(PROJECT)
    names = ("heat-recovery-as-is", "heat-recovery-small", "solvent-plant-financed")
    hashed = [api.evaluate(api.load_case(PROJECT / name, project)) for name in names]
    study = rank_study("Study", hashed[:2], None)
    readers = set()

    def watched(book, name):
        frames = (frame for frame, _ in traceback.walk_stack(sys._getframe()))
        credits = next((frame for frame in frames if frame.f_code is index_credits.__code__), None)
        assert credits, "The indexes were read outside index_credits."
        readers.add(id(credits.f_locals["results"]))
        return object.__getattribute__(book, name)

    monkeypatch.setattr(IndexBook, "__getattribute__", watched)
    pages.study_files(study, project.branding, project.today, Log(), pdf=False)
    assert readers <= set(map(id, hashed[:2]))
    for results in hashed[1:]:
        readers.clear()
        pages.case_files(results, project.branding, project.today, Log(), pdf=False)
        assert readers <= {id(results)}
    assert readers


def test_time_rebuilds_a_case_only_once_its_index_is_old(root, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(DECEMBER_24 + 60 * DAY))
    assert build(root).cases.built == []
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(DECEMBER_24 + 600 * DAY))
    built = build(root)
    assert built.cases.built == ["child", "parent"]
    assert "old-index" in {found.code for found in built.diagnostics}


def test_a_new_version_rebuilds_all(root, monkeypatch):
    monkeypatch.setattr(reportgen, "__version__", "99.0")
    assert build(root).cases.built == ALL


def test_a_new_version_of_a_library_rebuilds_all(root, monkeypatch):
    write_files(root, {"libraries/matplotlib-99.0.dist-info/METADATA": ""})
    monkeypatch.setattr(sys, "path", [*sys.path, str(root / "libraries")])
    assert build(root).cases.built == ALL


def test_a_changed_bundled_template_rebuilds_all(root, monkeypatch):
    templates = shutil.copytree(bundled.TEMPLATES, root / "bundled")
    monkeypatch.setattr(bundled, "TEMPLATES", templates)
    assert build(root).cases.built == []
    write_files(templates, {"macros.html": "changed"})
    assert build(root).cases.built == ALL


def test_force_rebuilds_all_to_the_same_bytes_in_parallel(root):
    before = contents(root / "site")
    assert build(root, force=True, jobs=2).cases.built == ALL
    assert contents(root / "site") == before


def test_missing_and_altered_outputs_come_back(root):
    before = contents(root / "site")
    (root / "site/cases/as-is/workbook.xlsx").unlink()
    write_files(root / "site", {"studies/Savings/index.html": "altered", "results.json": "{}"})
    shutil.rmtree(root / "site/assets")
    built = build(root)
    assert (built.cases.built, built.studies.built) == (["as-is"], ["Savings"])
    assert contents(root / "site") == before


def test_a_file_saved_during_a_build_is_read_again(root, monkeypatch):
    settings = root / "cases/child/case.toml"
    edit(settings, "life = 3", "life = 4")
    make_case = jobs.make_case

    def save_first(*arguments, **named):
        edit(settings, "life = 4", "life = 5")
        return make_case(*arguments, **named)

    with monkeypatch.context() as patch:
        patch.setattr(jobs, "make_case", save_first)
        build(root)
    edit(settings, "life = 5", "life = 4")
    assert build(root).cases.built == ["child"]


def test_site_results_are_whole_without_json_downloads(root):
    expected = site_results(root)
    assert expected["cases"][0] == json.loads((root / "site/cases/as-is/results.json").read_bytes())
    assert expected["studies"] == [{"name": "Savings", "ranking": ["option", "as-is"], "recommended": "option"}]
    write_files(root / "cases", {"project.toml": "[site]\ndownloads = []\n"})
    build(root)
    write_files(root / "cases", {"as-is/memo.md": "## Background\n\nWords.\n"})
    build(root)
    assert not list((root / "site/cases").rglob("*.json"))
    assert site_results(root) == expected


EDITS = (
    lambda root: write_files(root / "cases", {"parent/equipment.csv": PUMP.format(cost=250_000)}),
    lambda root: write_files(root / "cases", {"indexes.csv": "index,period,value\ncepci,2026-11,901\n"}),
    lambda root: write_files(root / "cases", {"as-is/case.toml": "life = = 3"}),
    lambda root: write_files(root / "cases", {"as-is/case.toml": FLOWS}),
    lambda root: write_files(root / "cases", {"child/case.toml": 'extends = "../parent"\npublish = false\n'}),
    lambda root: write_files(root / "cases", {"extra/case.toml": 'study = "Savings"\n' + FLOWS}),
    lambda root: (root / "cases/option").rename(root / "cases/renamed"),
    lambda root: shutil.rmtree(root / "site/cases"),
    lambda root: write_files(root / "site", {MANIFEST: (root / "site" / MANIFEST).read_text().replace('"npv"', '"x"')}),
)


@pytest.mark.parametrize("seed", [1, 2])
def test_incremental_equals_clean(root, seed):
    for change in random.Random(seed).sample(EDITS, 7):
        change(root)
        build(root)
    build(root, "clean")
    assert contents(root / "site") == contents(root / "clean")
    assert not any(str(root).encode() in (content or b"") for content in contents(root / "site").values())
