import pytest
from pytest import approx

import reportgen
from reportgen.core.study import rank_study

from support import codes
from support.plants import annuity, plant, product

AGAINST = 'baseline = "../idle"'
YEARS = annuity(0.1, 4)


@pytest.fixture
def study(write_case):
    """Rank cases, each given by its settings, or by those and its streams."""

    def rank(rank_by=None, leave_out=(), **cases):
        files = {name: case if isinstance(case, tuple) else (case, None) for name, case in cases.items()}
        folders = [write_case(settings, name=name, streams=streams) for name, (settings, streams) in files.items()]
        results = [
            reportgen.evaluate(reportgen.load_case(folder)) for folder in folders if folder.name not in leave_out
        ]
        return rank_study("Options", results, rank_by)

    return rank


def test_options_are_ranked_by_npv_and_irr_is_said_to_disagree(study):
    ranked = study(small=plant(fixed=100, revenue=200), large=plant(revenue=600), poor=plant(revenue=200))
    assert (ranked.rank_by, ranked.ranking, ranked.recommended) == ("npv", ("large", "small", "poor"), "large")
    assert (ranked.reference, ranked.has_baseline, ranked.irr_prefers) == ("small", False, "small")
    large, small, poor = ranked.options
    assert (large.extra_capital, large.incremental_npv) == approx((900, 400 * YEARS - 900))
    assert 400 * annuity(large.incremental_irr, 4) == approx(900)
    assert (small.incremental_npv, poor.incremental_irr, poor.rejected) == (None, None, True)
    assert ranked.diagnostics == ()


def test_lives_that_differ_are_ranked_by_the_yearly_value(study):
    ranked = study(long=plant(life=12, revenue=400), short=plant(revenue=600))
    assert (ranked.rank_by, ranked.ranking) == ("equivalent_annual_value", ("short", "long"))
    assert codes(ranked.diagnostics) == ["study-lives"]
    short, long = ranked.options
    assert short.results.metrics.npv < long.results.metrics.npv
    assert short.score == approx(500 - 1000 / YEARS)
    assert ("12", "4") in [tuple(sorted(value.split()[0] for value in found.values)) for found in ranked.differences]


@pytest.mark.parametrize("revenue", [0, 50])  # with some income, the baseline's own verdict is to reject it
@pytest.mark.parametrize("leave_out", [(), ("idle",)])
def test_where_every_option_loses_doing_nothing_is_recommended(study, revenue, leave_out):
    ranked = study(
        leave_out=leave_out,
        idle=plant(fixed=0, revenue=revenue, cost=300),
        a=plant(AGAINST, revenue=revenue, cost=250),
        b=plant(AGAINST, revenue=revenue, cost=200),
    )
    assert (ranked.ranking, ranked.recommended, ranked.has_baseline) == (("idle", "b", "a"), "idle", True)
    assert ranked.options[1].incremental_npv == approx(100 * YEARS - 1000)


def test_doing_nothing_is_no_option_where_the_work_is_required(study):
    required = f"{AGAINST}\nrequired = true"
    ranked = study(
        idle=plant(fixed=0, revenue=0), a=plant(required, revenue=0), b=plant(required, revenue=0, fixed=800)
    )
    assert (ranked.ranking, ranked.recommended) == (("idle", "b", "a"), "b")


def test_an_option_may_be_the_baseline_of_another(study):
    ranked = study(
        idle=plant(fixed=0), first=plant(AGAINST, revenue=1000), second=plant('baseline = "../first"', revenue=1100)
    )
    assert (ranked.reference, ranked.recommended) == ("idle", "second")
    assert ranked.options[0].incremental_npv == approx(600 * YEARS - 1000)


def test_nothing_is_recommended_where_all_are_rejected(study):
    ranked = study(a=plant(revenue=200), b=plant(revenue=300))
    assert (ranked.ranking, ranked.recommended, ranked.irr_prefers) == (("b", "a"), None, None)


def test_the_cheapest_of_options_that_only_cost_is_recommended(study):
    options = {"lean": plant(revenue=0, fixed=550, cost=50), "plain": plant(revenue=0, fixed=338, cost=172)}
    assert study(**options).recommended == "lean"
    by_cost = study("total_annual_cost", **options)
    assert [option.score for option in by_cost.options] == approx([50 + 550 / YEARS, 172 + 338 / YEARS])


def test_ties_go_by_name_and_one_case_is_a_study(study):
    assert study(b=plant(), c=plant(), a=plant()).ranking == ("a", "b", "c")
    alone = study(a=plant())
    assert (alone.ranking, alone.recommended, alone.differences) == (("a",), "a", ())


def test_products_with_no_price_are_ranked_by_levelized_cost_in_one_unit(study):
    ranked = study(
        a=(plant(revenue=0), product(100)),
        b=(plant(revenue=0, fixed=1500), product(200)),
        c=(plant(revenue=0), product(50_000, unit="kg")),
        d=(plant(revenue=0), product(100, unit="GJ")),
        e=plant(),
    )
    assert (ranked.rank_by, ranked.unit, ranked.ranking) == ("levelized_cost", "t", ("b", "a", "c"))
    assert ranked.options[2].score == approx(2 * ranked.options[1].score)
    assert codes(ranked.diagnostics) == ["option-not-ranked"] * 2


def test_differences_leave_out_what_merely_does_not_apply(write_case):
    shared = 'method = "smith"\n[capital]\nsite = "existing"\n'
    idle = write_case(shared, name="idle")
    option = write_case(
        f"{AGAINST}\n{shared}[operating.lines]\nCleaning = 900", equipment="tag,type,area [m2]\nE-1,heat exchanger,90\n"
    )
    ranked = rank_study("Options", [reportgen.evaluate(reportgen.load_case(case)) for case in (idle, option)], None)
    (difference,) = ranked.differences
    assert ("Cleaning" in difference.label, difference.values[0], "900" in difference.values[1]) == (True, "–", True)


def test_unlike_products_get_a_warning(study):
    options = {"a": (plant(revenue=0), product(100)), "b": (plant(revenue=0), product(200, name="Glue"))}
    assert codes(study(**options).diagnostics) == ["study-products"]
    assert codes(study("total_annual_cost", **options).diagnostics) == ["study-products"]


def test_currencies_are_never_ranked_against_each_other(study):
    options = {"a": plant(), "euro": plant('currency = "EUR"', revenue=9000)}
    two, three = study(**options), study(**options, b=plant(revenue=600))
    assert (two.ranking, two.recommended) == ((), None)
    assert (three.ranking, three.options[-1].incremental_npv) == (("b", "a"), None)
    assert codes(two.diagnostics) == codes(three.diagnostics) == ["study-currencies"]


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (plant().replace("custom", "lang"), "method"),
        (plant(tables="[escalation]\ndate = 2015"), "estimate date"),
        (plant(discount_rate=0.12), "discount rate"),
        (plant(tax_rate=0.3), "tax rate"),
        (plant(inflation='{ costs = "2%" }'), "inflation"),
        (plant(discounting='"continuous"'), "discounting"),
    ],
)
def test_options_on_different_ground_get_a_warning(study, other, words):
    ranked = study(a=plant(), b=plant(), c=other)
    (warning,) = ranked.diagnostics
    assert (warning.code, warning.file) == ("study-differs", "c/case.toml")
    assert f"differ in their {words}:" in warning.message


def test_options_that_are_valued_at_different_years_get_a_warning(study):
    early = '"project-start"'
    assert study(a=plant(), b=plant(present=early)).diagnostics == ()
    (warning,) = study(a=plant(present=early), b=plant(present=early, construction="[0.5, 0.5]")).diagnostics
    assert "year-end to year −1 for" in warning.message
