import html
import re
from datetime import date

import pytest

import reportgen
from reportgen.bundled import TEMPLATES
from reportgen.model.diagnostics import InputError
from reportgen.model.indexes import BLS_NOTICE
from reportgen.model.project import Branding
from reportgen.render.document import document_body
from reportgen.render.report import case_document

from support import EXAMPLES
from support.odd_cases import results_of

TODAY = date(2026, 12, 24)
NO_CHARTS = {"macros.html": (TEMPLATES / "macros.html").read_text().replace("{% if chart %}", "{% if false %}")}
FLOWS = "[economics]\ncash_flows = {}\n"


def example(name):
    return reportgen.evaluate(reportgen.load_case(EXAMPLES / name))


def words(markup):
    inline = re.sub(r"</?(?:span|a|b|strong)\b[^>]*>", "", re.sub(r"<svg.*?</svg>", "", str(markup), flags=re.S))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", inline)).split())


def sections(results):
    return {section.id: words(section.body) for section in case_document(results, Branding(), TODAY).sections}


def body(results, templates=None):
    return str(document_body(case_document(results, Branding(templates=templates or {}), TODAY), paged=False))


@pytest.fixture(scope="module")
def acid():
    return example("lang-acid-neutralization")


@pytest.fixture(scope="module")
def full():
    """A case with something to say in every section."""
    return results_of("solvent-plant-financed")


@pytest.fixture(scope="module")
def full_body(full):
    return body(full)


def test_the_sections_and_their_order(full_body):
    assert re.findall(r'<section class="\w+" id="([\w-]+)"', full_body) == [
        *("memo", "key-figures", "basis", "equipment", "capital", "utilities-and-streams", "operating-cost"),
        *("cash-flow", "profitability", "cross-check", "risk", "warnings", "trace", "sources"),
    ]


def test_a_section_with_nothing_to_say_is_left_out(evaluate):
    assert not {"equipment", "capital", "operating-cost", "trace", "warnings"} & set(
        sections(evaluate(FLOWS.format([-100, 70, 70])))
    )


def test_tables_and_figures_are_numbered_in_order_and_every_link_lands(full, full_body):
    for kind in ("Table", "Figure"):
        numbers = [int(number) for number in re.findall(rf"<b>{kind} (\d+)\.</b>", full_body)]
        assert numbers == list(range(1, max(numbers) + 1))
    targets = re.findall(r'<a href="#([^"]+)"', full_body)
    assert sum(target.startswith("trace-") for target in targets) == len(full.equipment)
    assert all(full_body.count(f' id="{target}"') == 1 for target in targets)


def test_no_sentences_run_together(full_body):
    assert not re.findall(r".{20}[a-z0-9)]\.[A-Z][a-z]+ ", words(full_body))


def test_an_estimated_index_is_labelled_and_carries_the_notice_of_its_source(full_body, acid):
    assert "The value is an estimate, not a published one." in full_body
    assert BLS_NOTICE in full_body
    assert BLS_NOTICE not in sections(acid)["sources"]


def test_the_published_figures_of_the_acid_plant(acid):
    text = sections(acid)
    assert "Total capital 3,386,403" in text["capital"]
    assert "500% × 564,401" in text["capital"]
    assert "do not add up exactly" in text["capital"]  # 564,401 + 2,822,003
    assert "do not add up exactly" not in text["operating-cost"]
    assert "47 × 514,814^0.61" in text["trace"]
    assert "equipment.csv:2" in text["trace"]
    assert "Tax rate 33% Given" in text["basis"]
    assert "Discount rate 10% Default" in text["basis"]
    assert not re.search("Interest|Loan|Salvage", text["cash-flow"])


@pytest.mark.parametrize(
    ("settings", "section", "phrase"),
    [
        (FLOWS.format([-100, 230, -132]), "profitability", "zero at several rates: 10.0% and 20.0%"),
        (FLOWS.format([-100, 150, -100]), "key-figures", "(DCFRR) None The NPV is"),
        (FLOWS.format([-100, 10, 10]), "cash-flow", "does not break even"),
        (FLOWS.format([0, 10, 10]), "profitability", "nothing to earn a return on"),
        (FLOWS.format([-100, 120]), "key-figures", "1 year at 10%"),
        (FLOWS.format([-100, 70, 70]) + 'discount_rate = "0%"', "basis", "a present value is a plain sum"),
    ],
)
def test_what_is_unusual_is_said_in_words(evaluate, settings, section, phrase):
    assert phrase in sections(evaluate(settings))[section]


def test_a_change_from_a_baseline_can_be_checked_from_the_report():
    text = sections(example("decision-heat-recovery"))["cash-flow"]
    figures = re.search(r"Operating cost, a year at full output (\S+) (\S+) −(\S+)", text).groups()
    own, baseline, saving = (int(figure.replace(",", "")) for figure in figures)
    assert baseline == round(example("decision-as-is").operating.total) == own + saving


def paper(results, section):
    page = str(document_body(case_document(results, Branding(templates=NO_CHARTS), TODAY), paged=True))
    return words(re.search(rf'<section class="section" id="{section}">(.*?)</section>', page, re.S)[1])


def test_notes_that_say_the_same_are_one_on_paper_and_whole_on_screen(full, full_body):
    notes = paper(full, "warnings")
    assert notes.count("no pressure factor") == 1
    assert "The same goes for E-101, H-101, E-202 (13 bara) and P-201A/B (9.01 bara)." in notes
    assert "equipment.csv:4, 5, 6, 14, 20" in notes
    assert not re.search("turton-|towler|peters", notes)
    assert full_body.count("no pressure factor") == 5


def test_a_tag_that_is_a_number_is_not_taken_for_a_figure(evaluate):
    rows = "tag,type,size,unit\n1,heat exchanger,5100,m2\n6,heat exchanger,6200,m2\n"
    assert "The same goes for 6 (6,200 m²" in paper(evaluate('method = "smith"', equipment=rows), "warnings")


@pytest.mark.parametrize(
    ("method", "working"),
    [
        ("lang", "6 = 1 + 5 on delivered equipment"),
        ("peters", "3.6 = 1 + 0.47 + 0.36 + 0.68 + 0.11 + 0.18 + 0.1 + 0.7 on delivered equipment"),
        ("smith", "1.7 = 1 + 0.7 on delivered equipment; 1.7 = 0.4 + 0.2 + 0.1 + 0.5 + 0.2 + 0.2 + 0.1 on equipment"),
    ],
)
def test_the_trace_says_where_an_installing_factor_comes_from(evaluate, method, working):
    rows = "tag,type,size,unit,scope\nE-1,heat exchanger,90,m2,\nE-2,heat exchanger,90,m2,repipe\n"
    assert working in sections(evaluate(f'method = "{method}"', equipment=rows))["trace"]


def test_trays_refer_to_the_sizing_of_their_tower_on_paper():
    trace = paper(results_of("distillation-unit"), "trace")
    assert trace.count("Fenske") == 1
    assert "Given: vapor flow 17,500 kg/h = 4.86111 kg/s;" in trace
    assert "From the row above: diameter 1.3104 m; trays 30.3862." in trace


def test_a_year_of_the_cash_flow_follows_from_the_rules_beside_it(evaluate):
    results = evaluate(
        'method = "custom"\n[capital]\nfixed = 1e6\n[operating]\nrevenue = 9e5\n[operating.lines]\n'
        'Feed = { amount = 4e5, variable = "75%" }\n[economics]\nconstruction = ["40%", "60%"]\nramp = ["50%"]\n'
        'inflation = { costs = "10%" }\npresent = "project-start"'
    )
    text = sections(results)["cash-flow"]
    for phrase in ("300,000 of the yearly operating cost follows", "costs by 1.1^(year + 1)", "1 / 1.1^(year + 1)"):
        assert phrase in text
    assert " 1 450,000 302,500 100,000 " in text  # (400,000 - 50% x 300,000) x 1.1^2


def test_an_override_replaces_one_template_and_can_add_or_drop_a_section(acid):
    page = body(
        acid,
        {
            "memo.html": "<p>Ours: {{ results.capital.total | money(currency) }}</p>{{ memo.parts.recommendation }}",
            "report/12-safety.html": '{% set title = "Safety & health" %}<p>None yet.</p>',
            "report/65-trace.html": "",
        },
    )
    assert words(page).startswith("Ours: $3.39 million We recommend building")
    assert "2 Safety & health None yet. 3 Basis of estimate" in words(page)
    assert "Calculation trace" not in page


def test_our_templates_give_the_same_page_in_the_sandbox(full, full_body):
    assert body(full, {"unused.html": ""}) == full_body


@pytest.mark.parametrize(
    "source",
    [
        "{% if %}",
        "{{ results.capitol }}",
        "{{ 1 / 0 }}",
        "{{ results.__class__.__name__ }}",
        "{{ results.equipment.to_frame() }}",
        "{{ results.to_frames() }}",
        "{% include '../pyproject.toml' %}",
        "{% include 'memo.html' %}",
    ],
)
def test_a_faulty_or_unsafe_override_is_an_error_at_its_line(evaluate, source):
    with pytest.raises(InputError) as raised:
        body(evaluate(FLOWS.format([-100, 70, 70])), {"memo.html": f"<p>\n{source}"})
    (found,) = raised.value.diagnostics
    assert (found.code, found.file, found.line) == ("template-error", "templates/memo.html", 2)
