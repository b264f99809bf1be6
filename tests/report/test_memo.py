import html
import re
from datetime import date

import pytest

import reportgen
from reportgen.model.project import Branding
from reportgen.render.memo import case_memo
from reportgen.render.memo.prose import plural, with_article

from support import EXAMPLES


def plant(capital=1e6, sales=6e5, cost=2e5, economics="", top=""):
    """Untaxed, so that with the defaults it clears 400,000 a year on a million."""
    return (
        f'method = "custom"\ntitle = "Unit 7"\n{top}\n[capital]\nfixed = {capital}\n[operating]\nrevenue = {sales}\n'
        f'[operating.lines]\nRunning = {cost}\n[economics]\ntax_rate = "0%"\n{economics}\n'
    )


def markup(results):
    return "".join(case_memo(results, Branding(), date(2026, 12, 24)).parts.values())


def words(results):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup(results))).split())


def missing(results, *phrases):
    text = words(results)
    return [(phrase, text) for phrase in phrases if phrase not in text]


@pytest.mark.parametrize(
    ("example", "phrases"),
    [
        (
            "lang-acid-neutralization",
            [
                "two storage tanks, three pumps and a heat exchanger",
                "$3.39 million of capital",
                "$6.09 million a year",
                "operating cost of $4.78 million",
                "19.3% after tax, above the company minimum of 15%",
                "We recommend building the plant.",
                "(AACE class 4), good for choosing a course but too rough for a budget",
                "30% lower or 50% higher, which puts it between $2.37 million and $5.08 million",
                "if selling prices fell by 10.8% or the capital cost doubled.",
                "The verdict depends on the method: the seven costing methods that we tried put the fixed capital betw",
                "the project would not pay by one of them (Smith).",
            ],
        ),
        (
            "peters-benzene-plant",
            ["We recommend not building", "costs rise faster than sales", "no discounted cash"],
        ),
        (
            "flows-water-heater-efficient",
            ["$550 of capital", "$129 a year", "yearly cost is $184", "is $1,840, undisc"],
        ),
        ("flows-closing-cost", ["which we took as given", "outlay of $800", "zero at two rates", "the safer guide"]),
        ("decision-levelized-cost", ["no price yet", "levelized cost is $", "is worth at least $", "are the owners’"]),
        ("decision-price-risk", ["the chance of a loss (a negative NPV) is "]),
        ("smith-packing-revamp", ["two beds of structured packing"]),
    ],
)
def test_the_known_examples(example, phrases):
    assert not missing(reportgen.evaluate(reportgen.load_case(EXAMPLES / example)), *phrases)


def test_a_saving_leads_with_the_yearly_amount_and_the_payback(write_case, evaluate):
    write_case(plant(0, 0, 7e5).replace("Unit 7", "As it is"), name="now")
    results = evaluate(plant(1e6, 0, 2e5, top='baseline = "../now"'), memo="# Background\nSteam is dear.")
    assert words(results).startswith(
        "This project would save $500,000 a year and pay back in 2.0 years. Steam is dear."
    )
    assert not missing(results, "(2) to leave things as they are", "We recommend going ahead.")


def test_a_debottleneck_speaks_of_its_increment(write_case, evaluate):
    write_case(plant(0, 9e6, 5e6), name="now")
    results = evaluate(plant(1e6, 9.6e6, 5.2e6, top='baseline = "../now"'))
    assert not missing(results, "raises sales by $600,000 a year and the operating cost by $200,000", "is 30.0%")


@pytest.mark.parametrize(
    ("settings", "phrases"),
    [
        (
            plant(sales=449_600, economics='minimum_roi = "15%"\ndiscount_rate = "5%"'),
            ["is marginal", "ROI of 14.96% misses the 15% minimum", "0.3% more net profit"],
        ),
        (plant(sales=4e5), ["is marginal", "firming up the capital", "top of that range the NPV is −$271,000"]),
        (
            plant(sales=3.2e5),
            ["not building", "too small to earn 10%", "lose $263,000", "capital cost would have to fall by 26.3%"],
        ),
        (plant(sales=1e5), ["not building", "Sales do not even cover the operating cost", "never paid back"]),
        (plant(sales=2.5e5), ["payback would take 20.0 years, which is longer than the project’s life"]),
        (plant(sales=0, top="required = true"), ["is required", "We recommend allowing $1.00 million"]),
        (plant(sales=9.4e6, cost=9e6), ["the plant. There is little room for error: ", "prices fell by 2.5%"]),
        (plant(capital=0, economics="salvage = -3e6"), ["(DCFRR) is −", "but it is no guide here"]),
        (plant(capital=0), ["needs no capital", "no return on investment", "We recommend going ahead."]),
        (plant(economics='discount_rate = "0%"'), ["at 0% (the plain sum of the cash flows) is $3.00 million"]),
        (plant(sales=2e6), ["a large change to wipe out the NPV: selling prices would have to fall by 81.9%."]),
        (plant(0, 0), ["nothing to buy", "taking $1.23 million as the lifetime cost that any alternative must beat"]),
        (plant(sales=0), ["only if no other does the same job for less than $2.23 million"]),
        (plant(sales=3e6, economics="life = 1"), ["Over a single year, "]),
        (plant(4e9, 2e9, 5e8, top='currency = "CHF"'), ["CHF 4.00 billion of capital", "CHF 500 million"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_each_kind_of_verdict(evaluate, settings, phrases):
    results = evaluate(settings)
    assert not missing(results, *phrases)
    assert not re.search(r"None|nan|Unit 7|–|\s[,.;]", words(results).replace("None of the", ""))


def test_it_claims_no_analysis_that_was_not_run(write_case):
    results = reportgen.evaluate(reportgen.load_case(write_case(plant())), analyses=False)
    assert not re.search("reverse|wipe|we tried|method|chance|minimum|warning", words(results))


def test_it_tells_a_signer_of_warnings_and_of_a_projected_index(evaluate):
    settings = 'method = "smith"\n[escalation]\ndate = 2028\nprojection = "linear"'
    results = evaluate(settings, equipment="tag,type,size,unit\nE-1,heat exchanger,9000,m2\n")
    assert not missing(
        results, "to 2028 by a projection of the cost index (CEPCI)", "Before you decide", "outside the size range"
    )


@pytest.mark.parametrize(
    ("rows", "sentence"),
    [
        ("air cooler,1,\nU-tube exchanger,1,", "calls for an air cooler and a U-tube exchanger."),
        ("sieve trays,1,\nrefrigeration,1,", "calls for a set of sieve trays and a refrigeration unit."),
        (
            "Filter Wash Press,2,\nHP knockout,1,\nSite piping,3,",
            "two filter wash presses, an HP knockout and site piping.",
        ),
        ("motor,12,\nIsı değiştirici,1,", "calls for 12 motors and one other item."),
        ("Насос,2,", "calls for two items of equipment."),
        ("process modules,1,", "The equipment is priced as one lump sum"),
        (
            "tower,1,relocate\ntower,1,repipe\ntower,2,existing",
            "reuses four towers, with one repiped and one relocated.",
        ),
        ("motor,1,\ntower,2,existing", "calls for a motor; it also reuses two towers."),
        (
            "silo,1,\ntower,2,\nfan,2,\nmotor,1,\nboiler,2,\ndryer,2,\nmixer,2,",
            "two towers, two fans, two boilers, two dryers, two mixers and two other items.",
        ),
    ],
)
def test_the_plant_in_a_sentence(evaluate, rows, sentence):
    listed = "".join(f"T-{number},{row},1000,installed\n" for number, row in enumerate(rows.split("\n")))
    assert not missing(
        evaluate('method = "custom"', equipment=f"tag,type,qty,scope,cost,cost_basis\n{listed}"), sentence
    )


def test_methods_that_only_install_a_given_cost_are_not_offered_as_a_check(evaluate):
    settings = 'method = "lang"\n[operating]\nrevenue = 9e7'
    assert "methods" not in words(evaluate(settings, equipment="tag,type,cost\nA,skid,1e5\n"))
    sized = evaluate(settings, equipment="tag,type,size,unit\nE-1,heat exchanger,90,m2\n")
    assert not missing(sized, "and all give the same verdict")


def test_a_preference_is_stated_once_and_never_against_the_figures(evaluate):
    memo = "# Options\n1. Build.\n2. Wait.\n\nWe prefer the first."
    assert words(evaluate(plant(), memo=memo)).count("prefer") == 1
    assert not missing(evaluate(plant(sales=1e5), memo=memo), "turns out not to pay")


def test_articles_and_plurals():
    nouns = ("evaporator", "unit heater", "SCR unit", "DSM screen", "8-inch line")
    assert [with_article(noun).split()[0] for noun in nouns] == ["an", "a", "an", "a", "an"]
    assert [plural(noun) for noun in ("assembly", "pump for acid", "tray")] == ["assemblies", "pumps for acid", "trays"]


@pytest.mark.parametrize(
    ("path", "figure"),
    [
        ("capital.total", "$1.00 million"),
        ("metrics.roi", "30.0%"),
        ("metrics.irr_roots[#0]", "38.5%"),
        ("metrics.payback", "2.5 years"),
        ("metrics.cash_unit_cost", "$200/t"),
        ("streams[Salt].price", "$600/t"),
        ("streams[Salt].amount", "1,000"),
        ("operating.lines[Running].amount", "$200,000"),
        ("cash_flow[3].year", "3"),
        ("sensitivity[selling_prices].low", "−10%"),
        ("sensitivity[delay].high", "1 year"),
        ("title", "Unit 7"),
    ],
)
def test_a_path_is_formatted_by_what_it_is(evaluate, path, figure):
    streams = "name,kind,rate,unit,price,price_unit\nSalt,product,1000,t/y,600,$/t\n"
    results = evaluate(plant(sales=0), streams=streams, memo=f"# Design\nIt is {{{path}}} today.")
    assert not missing(results, f"It is {figure} today.")


def test_own_words_are_markdown_without_html_images_or_unsafe_links(evaluate):
    memo = (
        "# Options\n1. *Build*\n2. Wait\n\n# Next steps\n<b>x</b> ![a](https://example.org/a.png) [b](javascript:x) "
        "[c](file:///c) [d](https://example.org/d) {title} {{ 7 * 7 }} \\{title}"
    )
    page = markup(evaluate(plant().replace("Unit 7", "*<i>*"), memo=memo))
    assert "The options considered were:</p>\n<ol>\n<li><em>Build</em></li>" in page
    assert "*&lt;i&gt;* {{ 7 * 7 }} {title}" in page
    assert not re.search("<b>|<i>|<img|The next step is", page)
    assert set(re.findall(r'href="(\w+):', page)) == {"https"}


def test_the_heading_uses_roles_where_the_case_names_nobody(evaluate):
    branding, today = Branding(company="Works"), date(2026, 12, 24)
    memo = case_memo(evaluate(plant()), branding, today)
    assert (memo.company, memo.to, memo.date) == ("Works", "Supervisor, Process Group", "24 December 2026")
    memo = case_memo(
        evaluate(plant() + '[memo]\nto = "The board"\nfrom = "Projects"\ndate = 2025-01-02'), branding, today
    )
    assert (memo.to, memo.author, memo.date) == ("The board", "Projects", "2 January 2025")
