from urllib.parse import quote, urldefrag

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from reportgen.model.overview import study_folder

from support.browser import DESKTOP, PHONE, visiting
from support.sites import MARKUP, ODD_NAME, ODD_STUDY

AS_IS, SAVER, EURO, LOSER, MARKED = "Boiler as it is", "Économiser", "Works in Lyon", "Loser" * 16, f"title {MARKUP}"
SAVER_PAGE = f"cases/{quote(ODD_NAME)}/index.html"
OUR_LINKS = "[...document.links].filter(link => link.text != 'picture').map(link => link.href)"  # that is the memo's
AXE_OPTIONS = {"resultTypes": ["violations"], "preload": False}  # it may not fetch style sheets from file://
KINDS_OF_PAGE = [
    *(f"{name}.html" for name in ("index", "compare", "indexes", "methods", "catalog")),
    SAVER_PAGE,
    "cases/broken/index.html",
    f"studies/{quote(study_folder(ODD_STUDY))}/index.html",
]


def listed(page):
    return page.locator(".cases tbody th a:visible").all_text_contents()


def compared(page):
    return page.locator(".compare thead a").all_text_contents()


def sort_by(page, heading):
    page.get_by_role("button", name=heading).first.click()
    return listed(page)


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
def test_sorting_is_by_number_within_each_currency(browser, root, width):
    with visiting(browser, root, width=width) as page:
        page.goto(root + "index.html")
        assert listed(page) == [AS_IS, SAVER, LOSER, MARKED, EURO]
        assert sort_by(page, "NPV") == [MARKED, SAVER, AS_IS, LOSER, EURO]
        assert sort_by(page, "NPV") == [LOSER, AS_IS, SAVER, MARKED, EURO]
        page.reload()
        assert listed(page) == [LOSER, AS_IS, SAVER, MARKED, EURO]


def test_a_missing_figure_sorts_last_both_ways(browser, on_disk):
    with visiting(browser, on_disk) as page:
        page.goto(on_disk + "index.html")
        assert [sort_by(page, "Levelized cost")[0] for _ in range(2)] == [MARKED, MARKED]


def test_search_and_filters_narrow_the_cases(browser, root):
    with visiting(browser, root) as page:
        page.goto(root + "index.html")
        page.get_by_label("Search").fill("ECONOM lang")
        assert listed(page) == [SAVER]
        expect(page.locator(".filters [role=status]")).to_have_text("1 of 6 cases")
        page.get_by_label("Verdict").select_option("reject")
        assert listed(page) == []
        page.get_by_role("button", name="Clear the search").click()
        page.get_by_label("Study").select_option(ODD_STUDY)
        page.reload()
        assert listed(page) == [AS_IS, SAVER]
        page.goto(root + "index.html?verdict=failed")
        assert listed(page) == []
        expect(page.locator("#failed")).to_contain_text("unknown-type")


def test_ticked_cases_stand_side_by_side_at_a_link_that_can_be_shared(browser, root):
    with visiting(browser, root) as page:
        page.goto(root + "index.html")
        page.get_by_label(f"Compare {SAVER}").check()
        expect(page.get_by_role("button", name="Compare")).to_be_disabled()
        page.get_by_label(f"Compare {AS_IS}").check()
        page.get_by_role("button", name="Compare").click()
        expect(page.locator(".compare thead a")).to_have_text([AS_IS, SAVER])
        expect(page.get_by_text("different currencies")).to_be_hidden()
        page.get_by_text("Choose cases").click()
        page.get_by_label(EURO).check()
        link = page.url
    with visiting(browser, root) as page:
        page.goto(link)
        assert page.evaluate("localStorage.length + sessionStorage.length") == 0  # the link holds it all
        assert compared(page) == [AS_IS, SAVER, EURO]
        expect(page.get_by_text("different currencies")).to_be_visible()
        expect(page.get_by_role("row", name="Total capital").get_by_role("cell").last).to_have_text("€1,000")
        expect(page.get_by_role("row", name="Currency")).to_contain_text("differs", use_inner_text=True)
        expect(page.get_by_role("row", name="Tax rate")).not_to_contain_text("differs", use_inner_text=True)


def test_a_link_to_a_case_that_is_gone_says_so_in_plain_text(browser, on_disk):
    with visiting(browser, on_disk) as page:
        page.goto(f"{on_disk}compare.html?case=euro&case={quote(MARKUP)}")
        assert compared(page) == [EURO]
        expect(page.locator("[data-missing]")).to_contain_text(MARKUP)


def test_the_keyboard_alone_sorts_and_compares(browser, on_disk):
    def tab_to(selector):
        for _ in range(40):
            page.keyboard.press("Tab")
            if page.locator(f"{selector}:focus").count():
                return expect(page.locator(":focus")).to_have_css("outline-style", "solid")
        return pytest.fail(f"Tab never reaches {selector}")

    with visiting(browser, on_disk) as page:
        page.goto(on_disk + "index.html")
        tab_to("[data-sort=npv] button")
        page.keyboard.press("Enter")
        for _ in range(2):
            tab_to("[name=case]")
            page.keyboard.press("Space")
        tab_to(".tray [type=submit]")
        page.keyboard.press("Enter")
        expect(page.locator(".compare thead a")).to_have_text([MARKED, SAVER])
        page.go_back()
        expect(page.locator("tr:has(:checked) th a")).to_have_text([MARKED, SAVER])


def test_the_catalog_and_the_methods_can_be_searched(browser, on_disk):
    with visiting(browser, on_disk) as page:
        page.goto(on_disk + "methods.html")
        page.get_by_label("Search").fill("germany")
        expect(page.locator(".method h2:visible")).to_have_text(["Location factors"])
        expect(page.get_by_role("row", name="Germany")).to_be_visible()
        page.goto(on_disk + "methods.html")
        page.locator("#method-lang").get_by_role("link").click()
        page.get_by_label("Search").fill("day tank")
        expect(page.locator("[data-row]:visible")).to_contain_text(["47 S0.61"])


def test_every_link_leads_somewhere_and_no_page_scrolls_sideways_on_a_phone(browser, root, site):
    waiting, anchors, wanted, downloads = [root + "index.html"], {}, set(), set()
    with visiting(browser, root, width=PHONE) as page:
        while waiting:
            if (address := waiting.pop()) in anchors:
                continue
            assert page.goto(address).ok
            page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
            assert page.evaluate("document.documentElement.scrollWidth") <= PHONE, address
            anchors[address] = page.evaluate("[...document.querySelectorAll('[id]')].map(part => part.id)")
            assert len(anchors[address]) == len(set(anchors[address])), address
            for link in page.evaluate(OUR_LINKS):
                target, anchor = urldefrag(link.partition("?")[0])
                assert target.startswith(root), link
                if target.endswith(".html"):
                    waiting.append(target)
                    wanted.add((target, anchor))
                else:
                    downloads.add(target)
    assert [(target, anchor) for target, anchor in wanted if anchor and anchor not in anchors[target]] == []
    files = {root + quote(path.relative_to(site).as_posix()) for path in site.rglob("*.*") if path.is_file()}
    assert set(anchors) == {file for file in files if file.endswith(".html")}
    assert {link.rpartition(".")[2] for link in downloads} == {"xlsx", "json"}
    assert downloads <= files


@pytest.mark.parametrize(
    ("path", "width", "scheme"),
    [(path, DESKTOP, "light") for path in KINDS_OF_PAGE]
    + [(path, PHONE, "dark") for path in ("index.html", "indexes.html", SAVER_PAGE)],
)
def test_axe_finds_nothing_serious(browser, on_disk, path, width, scheme):
    with visiting(browser, on_disk, width=width, color_scheme=scheme) as page:
        page.goto(on_disk + path + ("?q=reboiler" if path == "catalog.html" else ""))  # 400 like rows are slow to check
        found = Axe().run(page, options=AXE_OPTIONS).response["violations"]
    serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in serious] == []


def test_without_javascript_all_can_be_read_and_no_dead_control_shows(browser, on_disk):
    with visiting(browser, on_disk, scripts=False) as page:
        for path in KINDS_OF_PAGE:
            page.goto(on_disk + path)
            assert page.locator(":is(input, select, button):visible").count() == 0, path
        page.goto(on_disk + "index.html")
        assert len(listed(page)) == 5
        page.get_by_role("link", name="side by side", exact=True).click()
        expect(page.locator(".compare thead a")).to_have_count(5)


def test_a_report_leads_to_its_sections_and_its_study_and_prints_without_them(browser, on_disk):
    with visiting(browser, on_disk) as page:
        page.goto(on_disk + SAVER_PAGE)
        page.get_by_role("navigation", name="Contents").get_by_role("link", name="Cash flow").click()
        expect(page.locator("#cash-flow > h2")).to_be_in_viewport()
        expect(page.locator(".outline [aria-current]")).to_contain_text("Cash flow")
        page.locator(".about").get_by_role("link", name=ODD_STUDY).click()
        expect(page.locator("h1")).to_contain_text(ODD_STUDY)
        page.emulate_media(media="print", color_scheme="dark")
        assert page.locator("nav:visible").count() == 0
        expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
