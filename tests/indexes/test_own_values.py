"""`index add` and `index import` lose nothing of the user's file."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from reportgen.indexes import add_value, import_values
from reportgen.inputs.project import load_project

from support import codes, write_files

OWN = "index,period,value,status,source\ncepci,2024,800,preliminary,Magazine\n"


def add(folder, content, *value):
    write_files(folder, {} if content is None else {"indexes.csv": content})
    return add_value(load_project(folder), *value), (folder / "indexes.csv").read_bytes()


def test_the_first_value_makes_the_file(tmp_path):
    result, content = add(tmp_path, None, "CEPCI", "Mar 2025", "812.4", "preliminary", 'The "March" issue, p. 5')
    assert content == b'index,period,value,status,source\ncepci,2025-03,812.4,preliminary,"The ""March"" issue, p. 5"\n'
    assert (len(result.changes), result.diagnostics) == (1, ())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_rows_columns_and_dialect_are_kept(tmp_path, encoding):
    head = 'Our subscription\r\nDate;Checked by;Series;Value\r\n2024;"Büro;\r\nNord";CEPCI;800,5\r\n'
    _, content = add(tmp_path, (head + "\r\nAsk before sharing").encode(encoding), "cepci", "2025-03", 812.4)
    assert content == (head + "2025-03;;cepci;812,4\r\n\r\nAsk before sharing").encode(encoding)


def test_a_value_replaces_its_row_and_gains_the_columns_that_it_needs(tmp_path):
    before = "index,period,value,note\nCEPCI,2024,800,keep me\nCEPCI,2025,810,"
    result, content = add(tmp_path, before, "cepci", "2024", "801", "estimate", "Call")
    assert content == b"index,period,value,note,status,source\nCEPCI,2024,801,keep me,estimate,Call\nCEPCI,2025,810,"
    assert result.changes[0].old.value == 800


def test_a_source_stays_only_while_its_value_does(tmp_path):
    assert add(tmp_path, OWN, "cepci", "2024", "800")[1].endswith(b"800,final,Magazine\n")
    assert add(tmp_path, OWN, "cepci", "2024", "801")[1].endswith(b"801,final,\n")


def test_letters_beyond_the_files_code_page_are_not_lost(tmp_path):
    add(tmp_path, OWN.replace("Magazine", "Büro").encode("cp1252"), "cepci", "2025", "810", "final", "Журнал")
    assert [value.source for value in load_project(tmp_path).indexes.values("cepci")[-2:]] == ["Büro", "Журнал"]


@pytest.mark.parametrize(
    "value",
    [
        ("cepci", "2025-13", "800"),
        ("cepci", "2025", "nan"),
        ("cepci", "2025", "-5"),
        ("cepci", "2025", "812,4"),
        ("=A1", "2025", "800"),
        ("cepci", "2025", "800", "guess"),
    ],
)
def test_a_bad_value_is_refused(tmp_path, value):
    result, content = add(tmp_path, OWN, *value)
    assert (result.failed, content) == (True, OWN.encode())
    assert result.diagnostics[0].hint


@pytest.mark.parametrize("value", [("cepci", "2025", "8100"), ("cepsi", "2025", "810"), ("cepci", "2052", "810")])
def test_a_doubtful_value_is_added_with_a_warning(tmp_path, value):
    result, _ = add(tmp_path, OWN, *value)
    assert (codes(result.diagnostics), len(result.changes)) == (["doubtful-index"], 1)


def test_a_file_with_a_faulty_row_is_left_alone(tmp_path):
    result, content = add(tmp_path, OWN + "cepci,soon,1\n", "cepci", "2025", "810")
    assert (codes(result.diagnostics), content) == (["bad-date"], OWN.encode() + b"cepci,soon,1\n")


def test_a_full_disk_loses_nothing(tmp_path, monkeypatch):
    def no_space(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", no_space)
    result, content = add(tmp_path, OWN, "cepci", "2025", "810")
    assert (codes(result.diagnostics), result.changes, content) == (["unwritable-file"], (), OWN.encode())
    assert [path.name for path in tmp_path.iterdir()] == ["indexes.csv"]


def test_values_added_at_once_all_arrive(tmp_path):
    project = load_project(tmp_path)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda month: add_value(project, "steel", f"2025-{month:02}", 100 + month), range(1, 9)))
    assert len(load_project(tmp_path).indexes.values("steel")) == 8


def test_an_import_sets_all_of_its_values_or_none(tmp_path):
    rows = "Series;Period;Value\nCEPCI;2024;801,5\nCEPCI;Jan 2025;805,0\n"
    write_files(tmp_path, {"cases/indexes.csv": OWN, "good.csv": rows, "bad.csv": rows + "CEPCI;2026;?\n"})
    project, own = load_project(tmp_path / "cases"), tmp_path / "cases" / "indexes.csv"
    (error,) = import_values(project, tmp_path / "bad.csv").diagnostics
    assert (error.file, error.line, own.read_text()) == ("bad.csv", 4, OWN)
    assert len(import_values(project, tmp_path / "good.csv").changes) == 2
    assert own.read_text().splitlines()[1:] == ["cepci,2024,801.5,final,", "cepci,2025-01,805,final,"]
    assert import_values(project, tmp_path / "good.csv").changes == ()
