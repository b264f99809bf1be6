"""evaluate, check, report, catalog, and what all commands share."""

import csv
import io
import json
import os
import subprocess
import sys
import zipfile

import pytest

import reportgen
from reportgen.cli import progress

from support import EXAMPLES, need_program, write_files
from support.commands import FLOWS, PROGRAM, PUMP, contents, run

ACID = EXAMPLES / "lang-acid-neutralization"


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_help_loads_nothing_but_click():
    script = (
        "import sys, click; before = set(sys.modules); from reportgen.cli import main;"
        "main(['--help'], standalone_mode=False);"
        "print([name for name in sys.modules.keys() - before if name.split('.')[0] not in sys.stdlib_module_names"
        " and not name.startswith(('click', 'reportgen.cli'))])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "['reportgen']"


def test_version_and_usage():
    assert run("--version").stdout == f"reportgen {reportgen.__version__}\n"
    assert [run(*words).exit_code for words in (["bild"], ["evaluate"], ["build", "--jobs", "0"])] == [2, 2, 2]


@pytest.mark.parametrize(("typed", "offered"), [("ev", "evaluate"), ("new x --method tu", "turton")])
def test_the_shell_completes(typed, offered):
    assert "_REPORTGEN_COMPLETE=fish_complete" in run("completion", "fish").stdout
    subprocess.run([need_program("bash"), "-n"], input=run("completion", "bash").stdout, text=True, check=True)
    asked = {
        "_REPORTGEN_COMPLETE": "bash_complete",
        "COMP_WORDS": f"reportgen {typed}",
        "COMP_CWORD": str(len(typed.split())),
    }
    done = subprocess.run(PROGRAM, env=os.environ | asked, capture_output=True, text=True)
    assert done.stdout == f"plain,{offered}\n"


def test_evaluate_prints_a_summary_or_json():
    results = reportgen.evaluate(reportgen.load_case(ACID))
    assert json.loads(run("evaluate", ACID / "case.toml", "--json").stdout) == results.to_dict()
    summary = " ".join(run("evaluate", ACID).stdout.split())
    assert f"Total capital {results.capital.total:,.0f}" in summary
    assert "Return on investment 19.3%" in summary
    assert summary.endswith("Verdict: proceed")


@pytest.mark.parametrize(
    ("example", "words"),
    [
        ("decision-heat-recovery", "Over decision-as-is"),
        ("decision-levelized-cost", "Levelized cost per"),
        ("decision-price-risk", "Chance of a loss"),
    ],
)
def test_the_summary_has_what_the_case_is_judged_on(example, words):
    assert words in run("evaluate", EXAMPLES / example).stdout


def test_the_summary_does_not_round_a_chance_up_to_certainty(write_case):
    drivers = "[uncertainty.drivers]\ncapital = { uniform = ['-50.01%', '50%'] }"  # only a fall of over 50% pays
    case = write_case(f"[economics]\ncash_flows = [-100, 55]\n{drivers}")
    assert "Chance of a loss: over 99%" in run("evaluate", case).stdout


def test_on_an_error_the_json_holds_only_the_diagnostics(write_case):
    write_case("\nlfe = 3\n", name="bad")
    done = run("evaluate", "cases/bad", "--json")
    assert (done.exit_code, list(json.loads(done.stdout))) == (1, ["format", "diagnostics"])
    assert done.stderr.startswith(f"{os.path.normpath('cases/bad/case.toml')}:2: error [unknown-key]")
    assert "\n    hint: " in done.stderr
    assert json.loads(run("evaluate", "missing", "--json").stdout)["diagnostics"][0]["code"] == "not-a-case"


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_any_console_can_show_any_text(write_case, encoding):
    case = write_case('title = "Café Şişli Ω"\n[economics]\ncash_flows = [-100, 10]\n')
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run([*PROGRAM, "evaluate", case], env=environment, capture_output=True, check=True)
    text = done.stdout.decode(encoding)
    assert text.splitlines()[0] == f"{'Café' if encoding == 'cp1252' else 'Cafe'} Sisli \\u03a9"
    assert " -91\n" in text.replace("\r", "")


@pytest.mark.skipif(os.name == "nt", reason="no such names there")
def test_no_escape_reaches_the_terminal(write_case):
    write_case(
        '"\\u001b]0;x\\u0007\\u202e" = 1\n', name="\x1b[2J\x9b", equipment="tag,type,\x1b]8;;\nA,\x1b]0;y\x07,1\n"
    )
    output = run("check").output
    assert "\\x1b[2J\\x9b" in output
    assert output.replace("\n", "").isprintable()


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*PROGRAM, "catalog"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert done.stderr == b""


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_on_a_terminal(monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "_PATIENCE", -1)
    monkeypatch.setenv("TERM", "xterm")
    with progress.progress_bar("Sampling") as advance:
        advance(1, 4)
    assert ("1/4" in stream.getvalue()) == is_terminal


def test_check_lists_every_problem_and_how_files_were_read(write_case, tmp_path):
    write_case("lfe = 3\n", name="one", equipment="Plant A\nTag;Type;Area (m2)\nE-1;heat exchangr;12,5\n")
    write_case("publish = false\n" + FLOWS, name="two", memo="## Background\n\n{scenarios[None].npv}\n")
    write_case('study = "Sizes"\n' + FLOWS, name="three")
    write_case('study = "Sizes"\ncurrency = "EUR"\n' + FLOWS, name="four")
    write_files(
        tmp_path / "cases", {"project.toml": '[studies.Size]\nrank_by = "npv"\n', "templates/macros.html": "\n{% if %}"}
    )
    done = run("check")
    assert done.exit_code == 1
    printed = " ".join(done.stdout.replace(os.sep, "/").split())
    for words in (
        "cases/one/equipment.csv: encoding UTF-8, separator semicolon, decimal comma, header on line 2",
        "Area (m2) -> area",
        "skipped line 1",
        "cases/one/case.toml:1: error [unknown-key]",
        "cases/one/equipment.csv:3: error [unknown-type]",
        "cases/two/memo.md:3: error [unknown-path]",
        "cases/templates/macros.html:2: error [template-error]",
        "[unknown-study]",
        "Did you mean 'Sizes'?",
        "EUR",
        "Checked 4 cases: 4 errors",
    ):
        assert words in printed


def test_check_takes_one_case_and_strict_counts_warnings(write_case):
    write_case("lfe = 3\n")
    case = write_case("[economics]\ncash_flows = [-100, 230, -132]\n")
    assert [run("check", case, *flags).exit_code for flags in ([], ["--strict"])] == [0, 1]
    assert run("check", "missing").exit_code == 1


def test_report_writes_each_kind_with_the_branding_of_the_project(write_case, tmp_path):
    case = write_case("publish = false\n" + FLOWS, name="private")
    write_files(tmp_path / "cases", {"project.toml": '[site]\ncompany = "Example Works"\n'})
    for flags in ([], ["--out", "sent/one.HTML"], ["--out", "one.xlsx"]):
        assert run("report", case, *flags).exit_code == 0
    assert (tmp_path / "private.pdf").read_bytes().startswith(b"%PDF")
    assert "Example Works" in (tmp_path / "sent/one.HTML").read_text()
    assert zipfile.is_zipfile("one.xlsx")
    assert run("report", case, "--out", "one.docx").exit_code == 2


@pytest.mark.parametrize(
    "out", ["cases/one/Equipment.xlsx", "cases/indexes.xlsx", "cases/templates/macros.html", "link.xlsx"]
)
def test_report_neither_replaces_nor_makes_an_input(write_case, tmp_path, out):
    case = write_case(name="one", equipment=PUMP.format(cost=100))
    (tmp_path / "link.xlsx").symlink_to(case / "equipment.csv")
    before = contents(tmp_path)
    assert "out-is-input" in run("report", case, "--out", out).stderr
    assert contents(tmp_path) == before


def test_a_failed_report_leaves_the_old_file(write_case, tmp_path):
    write_files(tmp_path, {"old.html": "old"})
    assert run("report", write_case("lfe = 3\n"), "--out", "old.html").exit_code == 1
    assert (tmp_path / "old.html").read_text() == "old"


def test_catalog_searches_types_and_aliases():
    listed = " ".join(run("catalog", "reflux", "pump").stdout.split())
    assert listed.startswith("centrifugal pump")
    assert "turton power 1 to 300 kW turton-centrifugal-pump Turton" in listed
    assert "exchanger" not in listed
    assert run("catalog", "pump").stdout.startswith("centrifugal pump")  # and not the cooling tower, which has pumps
    missed = run("catalog", "centrifgual pump")
    assert (missed.exit_code, "Did you mean 'centrifugal pump'?" in missed.stderr) == (1, True)


def test_the_catalog_as_csv_reads_back_as_a_projects_own(tmp_path):
    everything = list(csv.DictReader(io.StringIO(run("catalog", "--csv").stdout)))
    assert len({row["id"] for row in everything}) == len(everything) > 150
    own = run("catalog", "vacuum pump", "--csv").stdout.replace("smith-vacuum-pump", "our-pump")
    write_files(tmp_path, {"cases/correlations.csv": own})
    assert "our-pump" in run("catalog", "vacuum pump", "--cases", "cases").stdout
