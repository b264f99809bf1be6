"""`index`, `refresh` and the cron entry, with the feed on loopback."""

import json
import subprocess

import pytest

from support import need_program, write_files
from support.commands import PUMP, contents, edit, run, site_results
from support.feeds import Answer, FeedServer, bls_reply

MONTHS = [f"{year}-{month:02}" for year in (2024, 2025, 2026) for month in range(1, 13)]
TO_OCTOBER = dict.fromkeys(MONTHS[:-2], 300.0)
TO_NOVEMBER = TO_OCTOBER | {"2026-11": 330.0}
# Capital and one year's sales, and no tax or interest: NPV is 1,000 less the capital, which is 950 in October.
PLANT = """
method = "custom"
study = "Options"
estimate_class = 1
[operating]
revenue = 1000
[economics]
life = 1
tax_rate = 0
discount_rate = 0
"""
EQUIPMENT = "tag,type,cost,cost_date,cost_basis\nX-1,package,950,2026-10,installed\n"
REFRESH = ("refresh", "--no-pdf", "--jobs", "1")


@pytest.fixture
def root(tmp_path, monkeypatch):
    folder = tmp_path / "my 100% 'own' plant"
    files = {
        "follows|<b>/case.toml": PLANT,
        "follows|<b>/equipment.csv": EQUIPMENT,
        "pinned/case.toml": PLANT + "[escalation]\nvalue = 800\n[capital]\nfixed = 990\n",
        "private/case.toml": "publish = false\n",
        "private/equipment.csv": PUMP.format(cost=100),
    }
    monkeypatch.chdir(write_files(folder / "cases", files).parent)
    return folder


@pytest.fixture
def feed(root):
    """The project's only feed, already fetched to October."""
    with FeedServer() as server:
        project = f'[feeds.WPU114]\nprovider = "bls"\nurl = "{server.url}"\n[proxy.cepci]\nWPU114 = "100%"\n'
        write_files(root / "cases", {"project.toml": project})
        server.answer(bls_reply("WPU114", TO_OCTOBER))
        assert "Wrote 34 values" in run("index", "update").stdout
        server.answer(bls_reply("WPU114", TO_NOVEMBER))
        yield server


def test_a_new_month_moves_cases_by_its_ratio_and_a_second_run_builds_nothing(root, feed):
    run("build", "--no-pdf", "--jobs", "1")
    done = run(*REFRESH, "--json")
    moved = json.loads(done.stdout)
    assert (done.exit_code, moved["build"]["built"], moved["build"]["skipped"]) == (0, ["follows|<b>"], ["pinned"])
    (case,) = moved["cases"]
    assert [case[when]["capital"] for when in ("before", "after")] == pytest.approx([950, 950 * 330 / 300])
    assert [case[when]["npv"] for when in ("before", "after")] == pytest.approx([50, -45])
    assert (case["after"]["verdict"], case["flipped"], case["after"]["escalation"]["status"]) == (
        "reject",
        True,
        "estimate",
    )
    (study,) = moved["studies"]
    assert (study["before"]["ranking"][0], study["after"]["ranking"][0]) == ("follows|<b>", "pinned")
    assert site_results(root)["cases"][0]["capital"]["total"] == case["after"]["capital"]
    assert "reject" in (root / "site/indexes.html").read_text().lower()

    before = contents(root)
    again = run(*REFRESH)
    assert (again.stdout, "0 built, 2 skipped" in again.stderr) == ("No case moved.\n", True)
    assert contents(root) == before


def test_what_moved_needs_no_earlier_site(root, feed):
    write_files(root, {"summary.md": "Earlier step\n"})
    table = " ".join(run(*REFRESH, "--summary", "summary.md").stdout.split())
    assert "CEPCI 878.7 (2026-11, estimate) USD 950 1,045 +10% 50 −45" in table
    assert "to reject." in table
    assert "now recommends pinned" in table
    summary = (root / "summary.md").read_text()
    assert summary.startswith("Earlier step\n## What moved")
    assert "\n| follows\\|\\<b\\> | CEPCI" in summary
    assert "private" not in table + summary


def test_a_product_without_a_price_moves_by_its_levelized_cost(root, feed):
    files = {
        "case.toml": PLANT.replace("revenue = 1000", ""),
        "streams.csv": "name,kind,rate,unit\nH2,product,100,t/y\n",
    }
    write_files(root / "cases/follows|<b>", files)
    table = " ".join(run(*REFRESH).stdout.split())
    assert "950 1,045 +10% n/a n/a cost-only" in table
    assert "The levelized cost of follows|<b> went from 9.5 to 10.45 USD/t." in table


def test_a_failed_update_still_builds_and_exits_1(root, feed):
    fetched = (root / "cases/indexes.fetched.csv").read_bytes()
    feed.answer(Answer(status=429))
    done = run(*REFRESH, "--summary", "summary.md")
    assert (done.exit_code, "feed-failed" in done.stderr, "2 built" in done.stderr) == (1, True, True)
    assert "feed-failed" in (root / "summary.md").read_text()
    assert run("index", "update").exit_code == 1
    assert (root / "cases/indexes.fetched.csv").read_bytes() == fetched


def test_a_broken_project_fetches_nothing_and_still_gives_json(root, feed):
    edit(root / "cases/project.toml", "[proxy.cepci]", "[proxi.cepci]")
    asked = len(feed.requests)
    done = run(*REFRESH, "--json")
    assert (done.exit_code, json.loads(done.stdout)["diagnostics"][0]["code"]) == (1, "unknown-key")
    assert len(feed.requests) == asked


def test_the_cron_entry_runs_in_an_empty_environment(root, feed):
    (entry,) = [line for line in run("schedule", "cron", "--no-pdf").stdout.splitlines() if not line.startswith("#")]
    command = entry.split(maxsplit=5)[5]
    assert "%" not in command.replace("\\%", "")
    as_cron_reads_it = command.replace("\\%", "%")
    done = subprocess.run([need_program("sh"), "-c", as_cron_reads_it], env={}, cwd=root.parent, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert b"1,045" in done.stdout
    assert site_results(root)["cases"][0]["escalation"]["period"] == "2026-11"


def test_show_labels_estimates_and_old_values(root, feed):
    shown = " ".join(run("index", "show").stdout.split())
    assert "cepci 1964 2026-10 798.8 estimate" in shown
    assert "The last published value is 798.8, for June 2024." in shown
    assert "BLS.gov cannot vouch" in shown
    (root / "cases/project.toml").unlink()
    assert "The latest value is 30 months old." in run("index", "show", "CEPCI").stdout
    assert "Did you mean 'cepci'?" in run("index", "show", "cepic").stderr
    assert run("index", "show", "--cases", "missing").exit_code == 1


def test_add_and_import_write_the_users_file(root):
    assert run("index", "add", "cepci", "2025-03", "812.4", "--source", "Subscription").exit_code == 0
    write_files(
        root, {"good.csv": "index,period,value\ncepci,2025-04,815\n", "bad.csv": "index,period,value\ncepci,x,1\n"}
    )
    assert run("index", "import", "good.csv").stdout.startswith("cepci 2025-04: 815 (final)\n")
    before = contents(root)
    failed = run("index", "import", "bad.csv")
    assert (failed.exit_code, f"{root / 'bad.csv'}:2: error" in failed.stderr) == (1, True)
    assert run("index", "add", "cepci", "2025-13", "nan").exit_code == 1
    assert "bad-number" in run("index", "add", "cepci", "2025", "-5").stderr
    assert contents(root) == before
    shown = " ".join(run("index", "show", "cepci").stdout.split())
    assert "2025-03 812.4 final user Subscription 2025-04 815 final user" in shown
