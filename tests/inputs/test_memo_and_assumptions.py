"""The engineer's own words, the result paths in them, and the basis of estimate."""

import pytest

import reportgen
from reportgen.model.paths import PathError, look_up

from support import codes
from support.loading import errors_of, settings_of

PLANT = 'method = "custom"\n'
EQUIPMENT = "tag,type,cost,cost_basis\nE-1.a,skid,1000,installed\nE-2,skid,500,installed\n"


def assumptions_of(folder):
    return {one.key: (one.value, one.given, one.note) for one in settings_of(folder).assumptions}


def test_the_memo_is_split_at_its_headings(write_case):
    text = (
        "# Acid plant\nFirst words.\n\n## OPTIONS:\n1. A pond\n### Rejected\nClosing\n\n"
        "Design\n------\n```\n# Schedule\n```\n<!-- {not.this} -->\n**Next step**\nSpend {capital.total}, {{x}}."
    )
    case = reportgen.load_case(write_case(memo=text))
    memo = case.settings.memo
    assert memo.sections == {
        "background": "First words.",
        "options": "1. A pond\n\n**Rejected**\n\nClosing",
        "design": "```\n# Schedule\n```",
        "next steps": "Spend {capital.total}, {{x}}.",
    }
    assert {path: place.line for path, place in memo.paths.items()} == {"capital.total": 16}
    assert case.diagnostics == ()


def test_words_under_an_unknown_heading_are_kept_and_warned_of(write_case):
    case = reportgen.load_case(write_case(memo="## Design\nA tank.\n## Schedul\nIn May."))
    (warning,) = case.diagnostics
    assert (warning.code, warning.line, warning.hint) == ("unknown-heading", 3, "Did you mean 'Schedule'?")
    assert "In May." in case.settings.memo.sections["design"]


def test_a_path_finds_a_figure_by_name_tag_year_or_position(evaluate):
    results = evaluate(PLANT, equipment=EQUIPMENT)
    paths = (
        "capital.total",
        "equipment[E-1.a].installed",
        "equipment[#1].installed",
        "cash_flow[0].investment",
        "verdict",
    )
    assert [look_up(results, path) for path in paths] == [1500, 1000, 500, 1500, "cost-only"]


@pytest.mark.parametrize(
    "path",
    [
        "capital",
        "equipment",
        "capital.total * 2",
        "inputs.name",
        "title.upper",
        "__class__",
        "equipment[#2].tag",
        "incremental.npv",
        "cash_flow[-1].tax",
    ],
)
def test_anything_else_is_no_path(evaluate, path):
    with pytest.raises(PathError):
        look_up(evaluate(PLANT, equipment=EQUIPMENT), path)


def test_a_misspelt_path_is_listed_with_the_other_faults(write_case):
    _, error = errors_of(write_case("lfe = 1", memo="# Design\nIt costs {incremental.cash_flow[0].investmnt}."))
    assert (error.code, error.line, error.hint) == ("unknown-path", 2, "Did you mean 'investment'?")


def test_a_row_that_the_results_lack_is_an_error_at_its_line(evaluate):
    with pytest.raises(reportgen.InputError) as raised:
        evaluate(PLANT, equipment=EQUIPMENT, memo="# Design\nIt costs {equipment[E-22].installed}.")
    error = raised.value.diagnostics[0]
    assert (error.code, error.line, error.hint) == ("unknown-path", 2, "Did you mean 'E-2'?")


@pytest.mark.parametrize(("sales", "words"), [("", "Credited"), ("operating.revenue = 500", "Carried")])
def test_the_defaults_that_are_shown_are_those_that_were_used(evaluate, sales, words):
    results = evaluate(f'method = "lang"\n{sales}', equipment="tag,type,cost\nE-1,skid,1000\n")
    shown = {one.key: one.value for one in results.inputs.settings.assumptions}
    assert shown["economics.tax_losses"].startswith(words)
    assert results.judgement.tax_losses[:3] == words[:3].lower()
    assert float(shown["capital.factor"]) == pytest.approx(results.capital.fixed / results.capital.delivered)


def test_a_figure_that_does_not_exist_is_warned_of(evaluate):
    assert "missing-figure" in codes(evaluate(PLANT, equipment=EQUIPMENT, memo="It earns {metrics.irr}.").diagnostics)


def test_assumptions_are_worded_and_marked_given_or_default(write_case):
    text = """
        capital.land = 1_250_000
        economics = { depreciation_years = 7, loan = { share = 0.6, rate = 0.08, years = 5 } }
        notes = { "economics.tax_rate" = "Federal and state", economics.loan.rate = "Bank's offer" }
    """
    found = assumptions_of(write_case(text, utilities="utility,rate,price\nelectricity,5 kW,0.07 /kWh\n"))
    assert found["capital.land"] == ("$1,250,000", True, "")
    assert found["operating.hours"] == ("8,000 h a year", False, "")
    assert found["economics.depreciation"] == ("Straight line over 7 years", True, "")
    assert found["economics.tax_rate"] == ("25%", False, "Federal and state")
    loan = "60% of the investment at 8%, repaid in equal yearly payments over 5 years"
    assert found["economics.loan"] == (loan, True, "Bank's offer")
    assert not [key for key in found if key.startswith(("steam", "refrigeration", "escalation"))]


def test_known_cash_flows_leave_out_the_costing_but_never_a_note(write_case):
    notes = {"capital.land": "Leased", "steam": "Bought in", "sensitivity.price.coal": "Volatile", "title": "Draft"}
    text = "economics.cash_flows = [-5, 9]\n[notes]\n" + "\n".join(f'"{key}" = "{note}"' for key, note in notes.items())
    found = assumptions_of(write_case(text))
    assert "economics.tax_rate" not in found
    assert {key: note for key, (_, _, note) in found.items() if note} == notes
