"""`index update`, against a server on loopback."""

import json
from datetime import date

import pytest

from reportgen.indexes import add_value, bls, transport, update_indexes
from reportgen.inputs.project import load_project
from reportgen.model.indexes import BLS_NOTICE

from support import codes, write_files
from support.feeds import Answer, FeedServer, bls_answer, bls_reply, bls_series, fred_reply

KEY = "my-secret-key"
MONTHS = {"2025-09": 100, "2025-10": 101.5, "2025-11": 102}
REFUSED = "REQUEST_NOT_PROCESSED"


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(transport, "PAUSES", (0, 0))
    monkeypatch.setenv("BLS_API_KEY", KEY)
    with FeedServer() as server:
        yield server


@pytest.fixture
def update(tmp_path, server):
    def run(*answers, provider="bls", series=("WPU114",), url=None, today=date(2026, 1, 5)):
        server.answer(*answers or [""])
        feeds = (f'[feeds.{name}]\nprovider = "{provider}"\nurl = "{url or server.url}"\n' for name in series)
        return update_indexes(load_project(write_files(tmp_path, {"project.toml": "".join(feeds)}), today))

    return run


def held(folder, series="WPU114"):
    return {str(value.period): (value.value, value.status) for value in load_project(folder).indexes.values(series)}


def test_a_bls_reply_with_an_annual_mean_a_gap_and_a_preliminary_month(update, server, tmp_path, monkeypatch):
    monkeypatch.setenv("REPORTGEN_CONTACT", "costs@example.com")
    values = {"2025": 100.7, "2025-09": 100, "2025-10": "-", "2025-11": 102}
    result = update(bls_reply("WPU114", values, preliminary=["2025-11"]), today=date(2099, 1, 5))
    assert held(tmp_path) == {"2025-09": (100, "final"), "2025-11": (102, "preliminary"), "2025": (100.7, "final")}
    assert (result.diagnostics, len(result.changes), result.fetched[0].count) == ((), 3, 3)
    text = (tmp_path / "indexes.fetched.csv").read_text()
    assert BLS_NOTICE in text
    assert "2099-01-05" in text
    (request,) = server.requests
    assert (request.method, request.headers["Content-Type"]) == ("POST", "application/json")
    assert json.loads(request.body) == {"seriesid": ["WPU114"], "startyear": "2090", "endyear": "2099"}
    assert request.headers["User-Agent"].startswith("reportgen/")
    assert "costs@example.com" in request.headers["User-Agent"]


def test_results_may_be_a_list(update, tmp_path):
    update(json.dumps({"status": "REQUEST_SUCCEEDED", "Results": [{"series": [bls_series("WPU114", MONTHS)]}]}))
    assert list(held(tmp_path)) == list(MONTHS)


@pytest.mark.parametrize(
    ("url", "key", "version", "sizes", "first_year", "sent"),
    [
        (None, "", "v1", [25, 25, 1], "2017", None),
        (None, KEY, "v2", [50, 1], "2007", KEY),
        ("https://api.bls.gov.example.com/v2/", KEY, "v2", [25, 25, 1], "2017", None),
        (bls.KEYED_ADDRESS.replace("https", "http"), KEY, "v2", [25, 25, 1], "2017", None),
    ],
)
def test_the_key_goes_to_the_bls_address_only(url, key, version, sizes, first_year, sent):
    queries = list(bls.queries([f"S{number}" for number in range(51)], url, key, 2026))
    assert [len(query.body["seriesid"]) for query in queries] == sizes
    assert {query.address for query in queries} == {url or f"https://api.bls.gov/publicAPI/{version}/timeseries/data/"}
    assert {(query.body["startyear"], query.body.get("registrationkey")) for query in queries} == {(first_year, sent)}


@pytest.mark.parametrize("header", ["observation_date", "DATE"])
@pytest.mark.parametrize("missing", ["", "."])
def test_a_fred_download(update, server, tmp_path, header, missing):
    values = {"2025-06": 99, "2025-07": 99.5, "2025-08": missing, "2025-10": 101}
    update(fred_reply("PCU325325", values, header), provider="fred", series=["PCU325---325---"])
    assert server.requests[0].path == "/?id=PCU325325"
    expected = {"2025-06": (99, "final"), "2025-07": (99.5, "preliminary"), "2025-10": (101, "preliminary")}
    assert held(tmp_path, "PCU325---325---") == expected


@pytest.mark.parametrize(
    "text",
    [
        "period,value\n2025-03,100.5\n2025-04,\n",
        "2025-03,100.5\n",
        "Date;Value\r\n01.03.2025;100,5\r\n",
        "observation_date,WPU114\n2025-03-01,100.5\n2025-04-01,.\n",
        "index,period,value\nWPU114,2025-03,100.5\nother,2025-04,7\n",
    ],
)
def test_a_csv_feed(update, tmp_path, text):
    assert not update(text, provider="csv").diagnostics
    assert held(tmp_path) == {"2025-03": (100.5, "final")}


def test_a_csv_feed_whose_values_all_have_three_decimals(update, tmp_path):
    assert update("period;value\n2025-03;290.125\n", provider="csv").failed
    assert not update("period,value\n2025-03,290.125\n", provider="csv").diagnostics
    assert held(tmp_path) == {"2025-03": (290.125, "final")}


def test_a_csv_feeds_file_must_be_in_the_project(update, tmp_path, tmp_path_factory):
    outside = write_files(tmp_path_factory.mktemp("outside"), {"feed.csv": "period,value\n2025,100\n"})
    (tmp_path / "link.csv").symlink_to(outside / "feed.csv")
    for url in (f"../{outside.name}/feed.csv", "link.csv", (outside / "feed.csv").as_uri()):
        assert "outside the project" in update(provider="csv", url=url).diagnostics[0].message
    write_files(tmp_path, {"data/feed.csv": "period,value\n2025,100\n"})
    assert len(update(provider="csv", url="data/feed.csv").changes) == 1


def test_a_secret_in_the_address_is_in_no_output(update, server, tmp_path):
    url = f"{server.url}feed?token={KEY}"
    results = [update(answer, provider="csv", url=url) for answer in ("period,value\n2025,100\n", Answer(status=404))]
    assert KEY not in repr(results) + (tmp_path / "indexes.fetched.csv").read_text()


@pytest.mark.parametrize(
    ("provider", "answer", "reason", "requests"),
    [
        ("bls", bls_answer(status=REFUSED, message=[f"The key:{KEY} is not valid."]), "not valid", 1),
        ("bls", bls_answer(status=REFUSED, message=[f"The daily threshold for {KEY} is reached."]), "tomorrow", 1),
        ("bls", bls_answer(), "no values", 1),
        ("bls", bls_answer(bls_series("WPU114", {}), message=["Invalid Series for Series WPU114"]), "Invalid", 1),
        ("bls", bls_reply("OTHER", MONTHS), "no values", 1),
        ("bls", bls_reply("WPU114", {"2025-12": "NaN"}), "no index can be", 1),
        ("bls", bls_reply("WPU114", {"2025-12": 123}), "+20.6%", 1),
        ("bls", bls_reply("WPU114", {"2025-12": 81}), "-20.6%", 1),
        ("bls", bls_reply("WPU114", dict.fromkeys(MONTHS, 10)), "revises September 2025", 1),
        ("bls", bls_reply("WPU114", {"2199-01": 103}), "still to come", 1),
        ("bls", bls_reply("WPU114", MONTHS)[:-20], "not in the form", 1),
        ("bls", "[]", "not in the form", 1),
        ("bls", Answer(status=429), "tomorrow", 1),
        ("bls", Answer(status=307, headers={"Location": "/elsewhere"}), "HTTP 307", 1),
        ("bls", Answer(status=503), "HTTP 503", 3),
        ("fred", "<!DOCTYPE html><p>Busy", "web page", 1),
        ("fred", "", "not in the form", 1),
        ("fred", fred_reply("OTHER", MONTHS), "another series", 1),
        ("fred", "DATE,WPU114\n2025-12-01,103\n2025-12-02,103\n", "daily", 1),
        ("fred", Answer(fred_reply("WPU114", MONTHS), headers={"Content-Length": 999}), "broke off", 3),
        ("csv", "period,value\n2025-12,lots\n", "line 2", 1),
        ("csv", "period,value\n2025-12,103\n2025-12,104\n", "two values", 1),
    ],
)
def test_a_bad_reply_changes_nothing_and_says_why(update, server, tmp_path, provider, answer, reason, requests):
    update(bls_reply("WPU114", MONTHS))
    before = (tmp_path / "indexes.fetched.csv").read_bytes()
    result = update(answer, provider=provider)
    (error,) = result.diagnostics
    assert (result.failed, result.changes, error.file, len(server.requests) - 1) == (True, (), "project.toml", requests)
    assert reason in str(error)
    assert KEY not in repr(result) + repr(server.requests)
    assert (tmp_path / "indexes.fetched.csv").read_bytes() == before


def test_a_server_that_hangs_is_given_up_on(update, monkeypatch):
    monkeypatch.setattr(transport, "TIMEOUT", 0.05)
    assert "did not answer in time" in update(Answer(hangs=True), provider="fred").diagnostics[0].message


def test_a_passing_fault_is_retried(update):
    assert len(update(Answer(status=502), bls_reply("WPU114", MONTHS)).changes) == 3


def test_series_share_a_query_and_one_failure_keeps_all_from_being_written(update, server, tmp_path):
    result = update(bls_reply("WPU114", MONTHS), series=["WPU114", "GONE"])
    assert (codes(result.diagnostics), len(server.requests)) == (["feed-failed"], 1)
    assert not (tmp_path / "indexes.fetched.csv").exists()


def test_an_unchanged_reply_does_not_touch_the_file(update, tmp_path):
    update(bls_reply("WPU114", MONTHS))
    before = (tmp_path / "indexes.fetched.csv").stat()
    result = update(bls_reply("WPU114", MONTHS), today=date(2026, 2, 5))
    after = (tmp_path / "indexes.fetched.csv").stat()
    assert (result.changes, result.failed) == ((), False)
    assert (after.st_ino, after.st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_a_revision_replaces_its_month_and_older_months_stay(update, tmp_path):
    update(bls_reply("WPU114", MONTHS, preliminary=["2025-10", "2025-11"]))
    result = update(bls_reply("WPU114", {"2025-10": 101.5, "2025-11": 102.4, "2025-12": 122.88}))
    assert [change.old and change.old.value for change in result.changes] == [101.5, 102, None]
    assert list(held(tmp_path).values()) == [(100, "final"), (101.5, "final"), (102.4, "final"), (122.88, "final")]


def test_a_large_step_in_old_history_is_believed(update):
    assert not update(fred_reply("WPU114", {"1946-06": 10, "1946-07": 13, **MONTHS}), provider="fred").failed


def test_the_user_can_confirm_a_large_step(update, tmp_path):
    reply = bls_reply("WPU114", MONTHS | {"2025-12": 130})
    assert "index add WPU114 2025-12 130" in update(reply).diagnostics[0].hint
    add_value(load_project(tmp_path), "WPU114", "2025-12", "130")
    assert len(update(reply).changes) == 4


def test_nothing_is_fetched_for_a_project_with_errors(update, server, tmp_path):
    write_files(tmp_path, {"indexes.fetched.csv": "index,period,value\nWPU114,2025-09,oops\n"})
    assert (update(bls_reply("WPU114", MONTHS)).failed, server.requests) == (True, [])
