"""Finding the files, project.toml, and the JSON Schema."""

import pickle
import tomllib

import jsonschema
import pytest

import reportgen
from reportgen.inputs.folders import find_cases, project_files
from reportgen.inputs.project import load_project
from reportgen.inputs.schema import json_schema

from support import EXAMPLES, codes, write_files
from support.loading import errors_of

EQUIPMENT = "tag,type,cost\nE-1,skid,100\n"
SVG = '<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>'


def project_of(folder, settings, **files):
    return load_project(write_files(folder, {"project.toml": settings, **files}))


def test_file_names_match_in_any_letter_case(tmp_path):
    case = reportgen.load_case(write_files(tmp_path / "a", {"Equipment.CSV": EQUIPMENT, "CASE.toml": 'title = "T"'}))
    assert (case.settings.title, case.equipment[0].place.file) == ("T", "a/Equipment.CSV")


@pytest.mark.parametrize(
    "name",
    [
        "utilites.csv",
        "utility.csv",
        "stream.xlsx",
        "equipments.csv",
        "Utilities List.xlsx",
        "streams.xls",
        "case.toml.txt",
        "caes.toml",
    ],
)
def test_a_name_that_nearly_matches_is_an_error(tmp_path, name):
    (error,) = errors_of(write_files(tmp_path / "a", {"equipment.csv": EQUIPMENT, name: ""}))
    assert (error.code, error.file) == ("misnamed-file", f"a/{name}")


def test_other_files_are_ignored(tmp_path):
    others = [
        "equipment-old.csv",
        "equipment2.csv",
        "equipment.csv.bak",
        "~$equipment.xlsx",
        "equipment.pdf",
        "memo.docx",
    ]
    write_files(tmp_path, {"pyproject.toml": "", "case.schema.json": "", "new-indexes.csv": ""})
    folder = write_files(tmp_path / "a", {"equipment.csv": EQUIPMENT, **dict.fromkeys(others, "")})
    assert reportgen.load_case(folder).diagnostics == ()


def test_a_list_in_both_formats_is_an_error(tmp_path):
    folder = write_files(tmp_path / "a", {"equipment.csv": EQUIPMENT, "equipment.xlsx": ""})
    assert codes(errors_of(folder)) == ["duplicate-file"]


def test_cases_are_the_folders_with_a_file_of_a_case(tmp_path):
    names = ["b/memo.md", "a/utilites.csv", "notes/readme.txt", ".git/case.toml", "templates/macros.html"]
    assert [folder.name for folder in find_cases(write_files(tmp_path, dict.fromkeys(names, "")))] == ["a", "b"]


def test_a_case_may_be_named_by_its_file_or_from_inside(write_case, monkeypatch):
    folder = write_case("", name="plant")
    monkeypatch.chdir(folder)
    assert [reportgen.load_case(path).name for path in (".", "case.toml")] == ["plant", "plant"]
    assert [codes(errors_of(path)) for path in ("..", "../plnt")] == [["not-a-case"]] * 2


def test_the_site_settings_with_logo_and_templates(tmp_path):
    settings = """
        site = { company = "Acme", logo = "art/logo.svg", paper = "letter", downloads = ["PDF"] }
        studies.Heat.rank_by = "unit cost"
    """
    project = project_of(tmp_path, settings, **{"art/logo.svg": SVG, "templates/report/memo.html": "Hello"})
    branding = project.branding
    assert (branding.company, branding.paper, branding.downloads) == ("Acme", "Letter", ("pdf",))
    assert (branding.logo.media_type, branding.templates) == ("image/svg+xml", {"report/memo.html": "Hello"})
    assert project.rank_by == {"Heat": "unit_cost"}
    assert [path.name for path in project_files(tmp_path)] == ["project.toml", "logo.svg", "memo.html"]
    assert pickle.loads(pickle.dumps(project)).branding == branding


@pytest.mark.parametrize(("typed", "colour"), [("#1F5F8B", "#1f5f8b"), ("#a0c", "#aa00cc"), ("Dark Green", "#006400")])
def test_an_accent_comes_out_as_six_digits(tmp_path, typed, colour):
    assert project_of(tmp_path, f'site.accent = "{typed}"').branding.accent == colour


@pytest.mark.parametrize(
    ("settings", "code", "column"),
    [
        ('site.accent = "red; color: blue"', "bad-value", "site.accent"),
        ('site.accent = "transparent"', "bad-value", "site.accent"),
        ('site.logo = "missing.png"', "bad-logo", "site.logo"),
        ('site.logo = "project.toml"', "bad-logo", "site.logo"),
        ('site.downloads = ["docx"]', "bad-value", "site.downloads"),
        ("defaults.economics.lfe = 3", "unknown-key", "defaults.economics.lfe"),
        ('defaults.baseline = "../a"', "unknown-key", "defaults.baseline"),
        ("economics.life = 3", "unknown-key", "economics"),
        ('feeds.X.provider = "csv"', "missing-key", "feeds.X"),
        ('proxy.cepci.nelson_farrar = "60%"', "shares-not-whole", "proxy.cepci"),
        ('proxy.cepci.WPU114 = "100%"', "unknown-index", "proxy.cepci"),
    ],
)
def test_a_fault_of_the_project_fails_its_cases(write_case, settings, code, column):
    folder = write_case("")
    write_files(folder.parent, {"project.toml": settings})
    (error,) = errors_of(folder)
    assert (error.code, error.file, error.line, error.column) == (code, "project.toml", 1, column)


@pytest.mark.parametrize(
    ("link", "settings"),
    [
        ("logo.svg", 'site.logo = "logo.svg"'),
        ("unused.svg", 'site.logo = "../outside.svg"'),
        ("templates/macros.html", ""),
        ("templates/report", ""),
        ("plant/memo.md", ""),
    ],
)
def test_nothing_is_taken_from_outside_the_project(tmp_path, link, settings):
    write_files(tmp_path, {"outside.svg": SVG, "outside/memo.html": ""})
    folder = write_files(tmp_path / "cases", {"project.toml": settings, "plant/case.toml": "", "templates/a.html": ""})
    (folder / link).symlink_to(tmp_path / ("outside.svg" if "." in link else "outside"))
    assert codes(errors_of(folder / "plant")) == ["outside-project"]


def test_the_schema_accepts_the_examples_and_refuses_an_unknown_key():
    validator = jsonschema.Draft202012Validator(json_schema())
    validator.check_schema(validator.schema)
    refused = [
        path.parent.name
        for path in EXAMPLES.glob("*/case.toml")
        if not validator.is_valid(tomllib.loads(path.read_text(encoding="utf-8")))
    ]
    assert refused == ["list-refused-unknown-key"]


def test_every_key_of_the_schema_has_help():
    schema = json_schema()
    keys = [key for table in (schema, *schema["$defs"].values()) for key in table["properties"].values()]
    assert len(keys) > 80
    assert all(key["description"] and "default" not in key for key in keys)
