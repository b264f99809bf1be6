import pytest
import pyxirr
from pytest import approx

from reportgen.model.economics import Reason

from support import codes
from support.plants import STREAMS_HEADER, annuity, column, named, plant, product


def known(flows, rate=0.1):
    return f"[economics]\ndiscount_rate = {rate}\ncash_flows = {flows}"


def test_each_metric_of_a_small_plant(evaluate):
    case = plant(capital="working = 200\nland = 50", revenue=700, tax_rate=0.4, annualization_years=2)
    metrics = evaluate(case).metrics
    flows = [-1250, 460, 460, 460, 710]  # (700 - 100 - 250) x 0.6 = 210 of net profit, and 250 of depreciation
    annualized = 1250 / annuity(0.1, 2)
    assert metrics.npv == approx(pyxirr.npv(0.1, flows))
    assert metrics.mirr == approx(pyxirr.mirr(flows, 0.1, 0.1))
    assert (metrics.roi, metrics.cash_roi, metrics.payback) == approx((210 / 1250, 460 / 1250, 1000 / 460))
    assert metrics.break_even_time == approx(1250 / 460)
    assert metrics.discounted_payback == approx(3 + (1250 - 460 * annuity(0.1, 3)) / (710 / 1.1**4))
    assert metrics.net_return == approx(210 - 125)
    assert metrics.annualized_capital == approx(annualized)
    assert metrics.total_annual_cost == approx(100 + annualized + 140)
    assert metrics.economic_potential == approx(700 - 240 - annualized)
    assert metrics.equivalent_annual_value == approx(metrics.npv / annuity(0.1, 4))


def test_costs_per_unit_of_a_product_with_no_price(evaluate):
    streams = product(100) + "Ash,by-product,10,t/y,3,$/t\n"
    tables = "[events.Clean]\ncost = 80\nyear = 2"
    results = evaluate(plant(revenue=0, ramp="[0.5]", salvage=20, startup=30, tables=tables), streams=streams)
    metrics, years = results.metrics, annuity(0.1, 4)
    made = 100 * (years - 0.5 / 1.1)
    parts = {
        "Fixed capital": 1000,
        "Running": 100 * years,
        "Start-up": 30 / 1.1,
        "Clean": 80 / 1.1**2,
        "Salvage": -20 / 1.1**4,
        "Other sales": -0.3 * made,
    }
    assert {part.name: part.amount * made for part in results.levelized_parts} == approx(parts)
    assert metrics.levelized_cost == approx(sum(parts.values()) / made)
    assert metrics.break_even_price == approx(metrics.levelized_cost)  # as it must be without tax or a loan
    assert metrics.cash_unit_cost == approx((100 + 20 - 30) / 100)
    assert metrics.unit_cost == approx(0.9 + 1000 / years / 100)
    assert (results.verdict, results.judgement.measure) == ("cost-only", "levelized_cost")
    assert (metrics.irr, metrics.irr_roots, metrics.payback) == (None, (), None)
    assert "no price" in metrics.missing["irr"]


def test_the_break_even_price_is_negative_where_by_products_pay_for_all(evaluate):
    metrics = evaluate(plant(revenue=900), streams=product(100)).metrics
    assert metrics.break_even_price == approx((1000 / annuity(0.1, 4) - 800) / 100)


def test_a_plant_that_never_runs_has_no_unit_cost(evaluate):
    results = evaluate(plant(revenue=0, life=1, ramp="[0]"), streams=product())
    assert results.metrics.missing["levelized_cost"] == "None of the main product is made."
    assert results.judgement.measure == "npv"


def test_break_even_is_when_the_cumulative_flow_stays_above_zero(evaluate):
    assert evaluate(known([-100, 150, -100, 200])).metrics.break_even_time == approx(2.25)


def test_flows_that_cancel_but_for_rounding_have_broken_even(evaluate):
    assert evaluate(known([-0.8, 0.1, 0.7], rate=0)).metrics.break_even_time == approx(2)
    results = evaluate(known([-100, 110]))
    assert (results.metrics.npv, results.metrics.discounted_payback) == (0, approx(1))
    assert results.verdict == "marginal"


@pytest.mark.parametrize(
    ("case", "figure", "words"),
    [
        (plant(cost=600), "irr", "No year has a positive cash flow"),
        (plant(cost=600), "payback", "never pays back"),
        (plant(cost=400), "break_even_time", "never breaks even"),
        (plant(fixed=0), "irr", "No year has a negative cash flow"),
        (plant(fixed=0), "roi", "No capital is spent"),
        (plant(fixed=0, capital="working = 200", cost=600), "payback", "adds no fixed capital"),
        (plant(fixed=0, tables="[events.Revamp]\ncost = 90\nyear = 2\ncapital = true"), "roi", "Events aside"),
        (known([-100, 90, 90, -100]), "break_even_time", "above zero for a time, but ends below"),
        (known([-100, 55, 55, -100]), "discounted_payback", "never breaks even"),
        (plant(fixed=0, cost=500), "irr", "Every cash flow is zero"),
        (plant(revenue=0), "mirr", "sells nothing"),
        (plant(), "levelized_cost", "no main product"),
        (known([-100, 200, -150]), "irr", "negative at every discount rate"),
        (known([-100, 200]), "total_annual_cost", "Known cash flows"),
    ],
)
def test_a_missing_figure_has_its_reason(evaluate, case, figure, words):
    metrics = evaluate(case).metrics
    assert getattr(metrics, figure) is None
    assert words in metrics.missing[figure]


def test_several_roots_are_named_in_a_warning(evaluate):
    results = evaluate(known([-1000, 3600, -4310, 1716], rate=0.25))
    (warning,) = results.diagnostics
    assert (warning.code, warning.line) == ("multiple-irr", 3)
    assert "10%, 20% and 30%" in warning.message
    assert results.metrics.irr == results.metrics.irr_roots[2]


def test_the_irr_of_a_borrowing_is_not_passed_off_as_a_return(evaluate):
    results = evaluate(known([100, -150]))
    assert (results.metrics.irr, results.verdict) == (approx(0.5), "reject")
    assert codes(results.diagnostics) == ["irr-not-a-return"]


def test_a_zero_rate_and_a_one_year_life(evaluate):
    metrics = evaluate(plant(revenue=2100, life=1, discount_rate=0, discounting='"continuous"')).metrics
    assert (metrics.npv, metrics.irr, metrics.mirr, metrics.roi) == approx((1000, 1, 1, 1))
    assert (metrics.annualized_capital, metrics.payback, metrics.discounted_payback) == approx((1000, 0.5, 0.5))


@pytest.mark.parametrize(
    ("case", "streams", "verdict", "reason"),
    [
        (plant(revenue=600), None, "proceed", Reason.PAYS),
        (plant(revenue=600, minimum_roi=0.25), None, "proceed", Reason.PAYS),
        (plant(revenue=600, minimum_roi=0.26), None, "marginal", Reason.BELOW_MINIMUM_ROI),
        (plant(fixed=0, minimum_roi=0.26), None, "proceed", Reason.PAYS),
        (plant(), None, "marginal", Reason.FAILS_AT_HIGH_CAPITAL),
        (plant("estimate_class = 2"), None, "proceed", Reason.PAYS),
        (plant(revenue=400), None, "reject", Reason.NEGATIVE_NPV),
        (plant(revenue=0, cost=-600), None, "proceed", Reason.PAYS),
        (plant(revenue=0), STREAMS_HEADER + "Ash,by-product,10,t/y,3,$/t\n", "reject", Reason.NEGATIVE_NPV),
        (plant("required = true", revenue=400), None, "cost-only", Reason.REQUIRED),
        (plant(revenue=9000), product(), "cost-only", Reason.NO_PRICE),
        (plant(revenue=0), None, "cost-only", Reason.NO_INCOME),
    ],
)
def test_verdict(evaluate, case, streams, verdict, reason):
    results = evaluate(case, streams=streams)
    assert (results.verdict, results.judgement.reason) == (verdict, reason)


def test_a_required_case_has_returns_only_if_it_sells_its_main_product(evaluate):
    selling = evaluate(plant("required = true", revenue=0), streams=product(price=5))
    saving = evaluate(plant("required = true", revenue=0, cost=-400))
    assert (selling.metrics.payback, saving.metrics.payback) == (2.5, None)


def test_land_stays_out_of_the_range_of_capital(evaluate):
    results = evaluate(plant(capital='land = 100\nworking = "10% of fixed_capital"'))
    assert results.judgement.capital_range == approx((870, 1750))
    assert results.judgement.npv_at_high_capital == approx(named(results.sensitivity, "capital").npv_high)


@pytest.mark.parametrize("flows", [[-100, 60, 70], [-100, 10, 5], [-1, 90, 90]])
def test_the_npv_profile_passes_through_the_discount_rate_and_the_irr(evaluate, flows):
    results = evaluate(known(flows))
    rates = column(results.npv_profile, "rate")
    assert column(results.npv_profile, "npv") == approx([pyxirr.npv(rate, flows) for rate in rates], abs=1e-9)
    assert {0.1, results.metrics.irr} < set(rates[1:-1])
