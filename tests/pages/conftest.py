import csv
import io
import json

import pytest

from support.browser import browser, serving  # noqa: F401
from support.sites import ESCAPE, MARKUP, ODD_NAME, ODD_STUDY, built_site

LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><script>alert(1)</script><circle r="9"/></svg>'
EXCHANGER = "tag,type,area [m2]\nE-1,heat exchanger,80\n"


def marked(field):
    return f"{field} {MARKUP}"


def toml(field):
    return json.dumps(marked(field))


def table(*rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def steam(rate):
    return f"tag,utility,rate,unit,price,price_unit\nH-1,steam,{rate},GJ/yr,10,$/GJ\n"


PROJECT = {
    "project.toml": f"""
        [site]
        title = {toml("site")}
        company = {toml("firm")}
        logo = "logo.svg"
        accent = "#ffe000"
        [defaults]
        method = "lang"
        [feeds.WPU114]
        provider = "bls"
        [proxy.cepci]
        WPU114 = "100%"
    """,
    "logo.svg": LOGO,
    "indexes.fetched.csv": table(
        ("index", "period", "value", "status", "source", "retrieved"),
        ("WPU114", "2024-06", 300, "final", "BLS", "2026-12-01"),
        ("WPU114", "2026-09", 330, "final", "BLS", "2026-12-01"),
        ("WPU114", "2026-10", 345, "preliminary", marked("BLS"), "2026-12-01"),
    ),
    "as-is/case.toml": f'title = "Boiler as it is"\nstudy = "{ODD_STUDY}"',
    "as-is/utilities.csv": steam(90_000),
    f"{ODD_NAME}/case.toml": f'title = "Économiser"\nstudy = "{ODD_STUDY}"\nbaseline = "../as-is"',
    f"{ODD_NAME}/equipment.csv": EXCHANGER,
    f"{ODD_NAME}/utilities.csv": steam(20_000),
    "loser/case.toml": f'title = "{"Loser" * 16}"\n[economics]\ncash_flows = [-9e9, 1e6, 1e6]',
    "euro/case.toml": 'title = "Works in Lyon"\ncurrency = "EUR"\n[economics]\ncash_flows = [-1000, 900, 900]',
    "broken/equipment.csv": table(("tag", "type", "area [m2]"), ("E-1", marked("kind"), 80)),
    "marked/case.toml": f"""
        title = {toml("title")}
        study = {toml("study")}
        [capital.lines]
        {toml("capital-line")} = 5000
        [operating.lines]
        {toml("operating-line")} = 5000
        [events.{toml("event")}]
        cost = 1000
        year = 2
        [scenarios.{toml("scenario")}]
        selling_prices = "-10%"
        [notes]
        "economics.tax_rate" = {toml("assumption")}
        [memo]
        to = {toml("to")}
        from = {toml("from")}
        company = {toml("company")}
        subject = {toml("subject")}
        date = {toml("date")}
    """,
    "marked/equipment.csv": table(
        ("tag", "type", "description", "section", "note", "cost"),
        (marked("tag"), marked("type"), marked("description"), marked("section"), marked("note") + ESCAPE, 40_000),
        ("<i>$a$ & $b$", "package", "", "", "", 30_000),
    ),
    "marked/utilities.csv": table(
        ("tag", "utility", "rate", "unit", "price", "price_unit", "note"),
        (marked("user"), marked("utility"), 1000, "GJ/yr", 10, "$/GJ", marked("utility-note")),
    ),
    "marked/streams.csv": table(
        ("name", "kind", "rate", "unit", "price", "price_unit"),
        (marked("product"), "product", 1000, "t/yr", 900, "$/t"),
    ),
    "marked/memo.md": "# Background\n\nwords <img src=x onerror=alert(1)> ![picture](../../../outside.png)\n",
}


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """One site with every kind of page, a failed case, two currencies, odd names and a hard accent colour."""
    return built_site(tmp_path_factory.mktemp("site"), PROJECT, status=1)


@pytest.fixture(scope="session")
def on_disk(site):
    return site.as_uri() + "/"


@pytest.fixture(scope="session", params=["disk", "sub-path"])
def root(request, site, on_disk):
    """The site's address, each way that people open it."""
    if request.param == "disk":
        yield on_disk
    else:
        with serving(site) as address:
            yield address
