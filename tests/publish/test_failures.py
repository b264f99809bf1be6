"""Cases that fail, and cases that are not to be published."""

import os

import pytest

from reportgen.model.diagnostics import InputError
from reportgen.render import pages

from support import codes, write_files
from support.commands import FLOWS, build, build_command, contents, edit, run, site_results


def test_a_failed_case_loses_its_old_figures_and_the_rest_build(root):
    edit(root / "cases/child/case.toml", "life", "lfe")
    write_files(root / "cases", {"extra/case.toml": FLOWS})
    done = run(*build_command(root))
    assert done.exit_code == 1
    assert f"{root / 'cases/child/case.toml'}:3: error [unknown-key]" in done.stderr
    assert "1 built, 3 skipped, 1 failed" in done.stderr
    page = contents(root / "site/cases/child")
    assert b"lfe" in page["index.html"]
    assert "workbook.xlsx" not in page
    assert b"npv" not in page.get("results.json", b"")
    results = site_results(root)
    assert [case["case"] for case in results["cases"]] == ["as-is", "extra", "option", "parent"]
    assert [(case["case"], case["diagnostics"][0]["code"]) for case in results["failed"]] == [("child", "unknown-key")]
    assert run(*build_command(root)).exit_code == 1


def test_an_unexpected_exception_fails_one_case_until_it_passes(root, monkeypatch):
    before = contents(root / "site")
    (root / "site/cases/child/index.html").unlink()
    with monkeypatch.context() as patch:
        patch.setattr(pages, "case_files", lambda *arguments, **named: {}[str(root)])
        built = build(root)
    assert (built.cases.failed, codes(built.diagnostics)[0]) == (["child"], "internal-error")
    assert str(root).encode() not in (root / "site/cases/child/index.html").read_bytes()
    assert build(root).cases.built == ["child"]
    assert contents(root / "site") == before


def test_a_study_says_which_option_is_missing(root):
    write_files(root / "cases", {"third/case.toml": 'study = "Savings"\nmethod = "guess"\n'})
    assert "study-incomplete" in codes(build(root).diagnostics)
    assert "third" in (root / "site/studies/Savings/index.html").read_text()


def test_study_names_that_nearly_match_get_a_warning(root):
    write_files(root / "cases", {"third/case.toml": 'study = "Sav-ings"\n' + FLOWS})
    assert "study-name-clash" in codes(build(root).diagnostics)


def test_cases_that_differ_only_in_letter_case_get_a_warning(root):
    if (root / "cases/Child").exists():
        pytest.skip("this system ignores letter case")
    write_files(root / "cases", {"Child/case.toml": FLOWS})
    assert "case-name-clash" in codes(build(root).diagnostics)
    assert "case-name-clash" in run("check", root / "cases").stdout


def test_settings_for_a_study_that_no_case_has_get_a_warning(tmp_path):
    root = write_files(tmp_path, {"cases/only/case.toml": 'study = "Savings"\n' + FLOWS})
    ranked = "".join(f'[studies.{name}]\nrank_by = "npv"\n' for name in ("savings", "Secret", "Savnigs"))
    write_files(root / "cases", {"project.toml": ranked, "secret/case.toml": 'publish = false\nstudy = "Secret"\n'})
    for _ in ("built", "skipped"):
        assert [found.column for found in build(root).diagnostics if found.code == "unknown-study"] == [
            "studies.Savnigs"
        ]


def test_a_broken_project_leaves_the_site_as_it_was(root):
    before = contents(root / "site")
    write_files(root / "cases", {"project.toml": "[site\n"})
    done = run(*build_command(root))
    assert done.exit_code == 1
    assert "project.toml:1" in done.stderr
    assert contents(root / "site") == before


@pytest.mark.parametrize("folder", ["nowhere", "empty", "cases/parent"])
def test_a_folder_without_cases_never_empties_the_site(root, folder):
    before = contents(root / "site")
    (root / "empty").mkdir()
    done = run("build", root / folder, "--out", root / "site")
    assert (done.exit_code, "no-cases" in done.stderr) == (1, True)
    assert contents(root / "site") == before


def test_an_unreadable_folder_is_an_error(root, monkeypatch):
    (root / "cases/locked").mkdir()
    scandir = os.scandir

    def refuse(path):
        if str(path).endswith("locked"):
            raise PermissionError(13, "Permission denied")
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refuse)
    assert codes(build(root).diagnostics)[0] == "unreadable-folder"


def test_strict_counts_the_warnings_of_skipped_cases(root):
    assert run(*build_command(root, "--strict")).exit_code == 0
    write_files(root / "cases", {"twice/case.toml": "[economics]\ncash_flows = [-100, 230, -132]\n"})
    assert run(*build_command(root)).exit_code == 0
    done = run(*build_command(root, "--strict"))
    assert (done.exit_code, "multiple-irr" in done.stderr, "0 built" in done.stderr) == (1, True, True)


def test_unpublished_cases_leave_no_trace(root):
    before = contents(root / "site")
    write_files(root / "cases", {"secret/case.toml": 'study = "Savings"\n' + FLOWS})
    assert "secret" in build(root).cases.built
    write_files(
        root / "cases",
        {
            "secret/case.toml": 'publish = false\nstudy = "Savings"\n' + FLOWS,
            "heir/case.toml": 'extends = "../secret"\n',
            "broken/case.toml": "publish = false\nlife = = 3\n",
        },
    )
    done = run(*build_command(root))
    assert done.exit_code == 0
    assert contents(root / "site") == before


def test_a_failed_case_does_not_name_or_quote_an_unpublished_one(root):
    files = {
        "secret/case.toml": "publish = false\nsecret_key = 1\n",
        "compared/case.toml": 'baseline = "../secret"\n',
        "misspelt/case.toml": 'baseline = "../secrt"\n',
    }
    write_files(root / "cases", files)
    built = build(root)
    assert (built.cases.failed, codes(built.diagnostics)[:2]) == (
        ["compared", "misspelt"],
        ["unpublished-fault", "unknown-case"],
    )
    assert [path for path, content in contents(root / "site").items() if b"secret" in (content or b"")] == []
    listed = run("check", root / "cases").stdout
    assert ("secret_key" in listed, "Did you mean '../secret'?" in listed) == (True, True)


@pytest.mark.skipif(os.name == "nt", reason="Windows allows no such names")
def test_no_folder_name_drops_a_case_in_silence(root):
    write_files(root / "cases", {f"{name}/case.toml": FLOWS for name in ("#2 boiler?", "~5 MW", " ", ".old")})
    built = build(root)
    assert built.cases.built == [" ", "#2 boiler?", "~5 MW"]
    assert [found.file for found in built.diagnostics if found.code == "hidden-case"] == [".old"]
    assert 'href="cases/%232%20boiler%3F/index.html"' in (root / "site/index.html").read_text()


def test_missing_pango_is_one_message_before_any_work(root, monkeypatch):
    before = contents(root / "site")
    monkeypatch.setattr("reportgen.render.pdf.pdf_problem", lambda: "No PDF. Install Pango; --no-pdf works.")
    with pytest.raises(InputError, match="--no-pdf") as raised:
        build(root, pdf=True)
    assert codes(raised.value.diagnostics) == ["pdf-unavailable"]
    assert contents(root / "site") == before
