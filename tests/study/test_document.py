"""A study's memo says what its figures say, and its PDF is fit to send."""

import html
import re
from datetime import date

import pytest

from reportgen.core.study import rank_study
from reportgen.model.diagnostics import Log
from reportgen.model.project import Branding
from reportgen.render.document import document_body
from reportgen.render.pdf import document_pdf
from reportgen.render.study import study_document

from support.odd_cases import evaluated
from support.odd_studies import STUDIES, study_of
from support.pdfs import outside_margins, overprinted, read_pages, stranded_heading, text_of


def document_of(name, rank_by=None):
    return study_document(study_of(name, rank_by), Branding(), date(2026, 12, 24))


def words(*markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", " ".join(markup).replace("</td>", " "))).split())


def memo_of(name, rank_by=None):
    return words(*document_of(name, rank_by).memo.parts.values())


def section_of(name, section):
    return words(next(found.body for found in document_of(name).sections if found.id == section))


# Ten years at 10% are worth 6.14457 times a year's flow, and there is no tax.
@pytest.mark.parametrize(
    ("name", "sentences"),
    [
        (
            "irr-disagrees",  # 300,000 x 6.14457 - 900,000
            [
                "We recommend option 1 (Large).",
                "ahead of option 2 by $943,000",
                "Although option 2 has the highest rate",
            ],
        ),
        ("every-option-loses", ["We recommend doing nothing.", "option 2 loses least, $386,000"]),
        ("all-rejected", ["We recommend none of these options.", "option 1 loses least, $386,000"]),
        ("required", ["We recommend option 2 (Scrubber).", "doing nothing is not open to us"]),
        ("lives", ["from 5 to 20 years", "$37,600 a year over 20 years", "$46,400 a year over 5 years", "(Alloy)"]),
        ("currencies", ["costed in EUR and USD", "We make no recommendation"]),
        ("unpriced", ["We rank them by levelized cost", "(Heat pump) if the product is worth at least $52.5"]),
        ("close-call", ["if the capital cost rose by 50% for both, option 2 would lead by $455,000"]),
        ("tie", ["have the same NPV", "other grounds may decide"]),
        ("alone", ["there is only one", "it is marginal"]),
        ("twenty", ["which of 20 options", "the four that matter most", "do not all rest on the same assumptions"]),
        ("Water heater", ["a lifetime cost of $1,840, or $184 a year", "is $218, or 10.6%, below that of option 2"]),
        ("Heat recovery", ["Plant as it is: do nothing", "a saving of", "It stays ahead of option 2"]),
    ],
)
def test_the_memo(name, sentences):
    memo = memo_of(name)
    assert [sentence for sentence in sentences if sentence not in memo] == [], memo


def test_the_memo_follows_the_measure_that_the_project_ranks_by():
    assert "We rank them by total annual cost" in memo_of("irr-disagrees", "total_annual_cost")
    assert "We recommend option 1 (Small)" in memo_of("irr-disagrees", "total_annual_cost")
    assert "None of them has a figure for its unit cost" in memo_of("irr-disagrees", "unit_cost")


@pytest.mark.parametrize("name", STUDIES)
def test_no_figure_is_missing_from_the_prose(name):
    assert not re.search(r"None\b(?! of)|\bnan\b|–|<span| [.,;]|\.\.", memo_of(name))
    assert "Ranking" in document_body(document_of(name), paged=False)


def test_the_tables():
    assert "1 Large 1,000,000 400,000 1,457,827 Recommended" in section_of("irr-disagrees", "ranking")
    assert "1 Large 900,000 943,370 31.1%" in section_of("irr-disagrees", "increments")
    assert "2 Insulate 1,000,000 −385,543" in section_of("every-option-loses", "increments")
    assert "20 years 5 years" in section_of("lives", "assumptions")
    assert "differ in their discount rate" in section_of("twenty", "warnings")


def test_a_warning_of_several_options_is_listed_once_with_their_numbers():
    options = evaluated({name: {"case.toml": "[capital]\nfixed = 1e6\n[operating]\nrevenue = 9e6"} for name in "ab"})
    document = study_document(rank_study("No labor", options, None), Branding(), date(2026, 12, 24))
    assert words(document.sections[-1].body).count("Options 1 and 2 · missing-labor") == 1
    assert "please read the warning" in document.memo.parts["recommendation"]


@pytest.mark.parametrize(
    ("method", "saving", "doubt"),
    [("smith", 1e6, "which would be marginal by"), ("brown", 1e6, "which would pay by"), ("smith", 1e8, None)],
)
def test_the_memo_says_when_the_best_option_pays_by_some_methods_only(method, saving, doubt):
    settings = f'method = "{method}"\n[capital]\nsite = "existing"\n[operating]\nmethod = "none"\n'
    cases = {
        "as-is": {"case.toml": f"{settings}[operating.lines]\nSteam = {saving}"},
        "recompress": {
            "case.toml": f'baseline = "../as-is"\n{settings}',
            "equipment.csv": "tag,type,power,material\nK-1,centrifugal compressor,600 kW,SS316\n",
        },
    }
    document = study_document(rank_study("Evaporator", evaluated(cases), None), Branding(), date(2026, 12, 24))
    advice = words(document.memo.parts["recommendation"])
    assert ("The costing methods disagree on option" in advice) == bool(doubt)
    assert not doubt or doubt in advice


def test_each_row_names_its_currency_where_they_differ():
    ranking = section_of("currencies", "ranking")
    assert "In EUR" in ranking
    assert "$" not in ranking


def test_a_title_stays_text():
    body = document_body(document_of("alone"), paged=False)
    assert "<b>$one" not in body
    assert "Only <b>$one$</b>" in memo_of("alone")


@pytest.mark.parametrize("name", ["Heat recovery", "twenty"])
def test_the_pdf(name):
    pages = read_pages(document_pdf(document_of(name), Log()))
    assert "The next step is" in text_of(pages[0])
    assert "Contents" in text_of(pages[1])
    assert f"{len(study_of(name).options)}. " in text_of(pages[0])  # an option keeps its number in a shortened list
    assert [(outside_margins(page), overprinted(page)) for page in pages] == [("", [])] * len(pages)
    assert not any(map(stranded_heading, pages[1:]))
