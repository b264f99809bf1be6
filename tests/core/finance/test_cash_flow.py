"""The rules of the table, each on a case that is small enough to follow."""

import math

import pytest
from pytest import approx

from reportgen.model.diagnostics import InputError

from support import codes
from support.plants import annuity, column, plant, product


def test_land_is_bought_first_and_returns_untaxed_with_working_capital(evaluate):
    table = evaluate(plant(capital="land = 50\nworking = 200", construction="[0.4, 0.6]", tax_rate=0.5)).cash_flow
    assert column(table, "year") == [-1, 0, 1, 2, 3, 4]
    assert column(table, "tax") == approx([0, 0, 75, 75, 75, 75])
    assert column(table, "cash_flow") == approx([-450, -800, 325, 325, 325, 575])


def test_land_returns_even_where_working_capital_does_not(evaluate):
    results = evaluate(plant(capital="land = 50\nworking = 200", recover_working_capital="false"))
    assert results.cash_flow[-1].recoveries == 50


def test_inflation_compounds_from_the_first_construction_year(evaluate):
    rates = '{ capital = "10%", costs = "20%", sales = "30%" }'
    events = "[events.Clean]\ncost = 10\nyear = 2\n[events.Revamp]\ncost = 100\nyear = 1\ncapital = true"
    results = evaluate(
        plant(capital="working = 200", construction="[0.5, 0.5]", inflation=rates, startup='"10%"', tables=events)
    )
    _, zero, first, second, *_, last = results.cash_flow
    assert zero.investment == approx(550 + 200 * 1.05)
    assert (first.revenue, first.cost, first.startup) == approx((500 * 1.3**2, 100 * 1.2**2, 105))
    assert (first.investment, first.depreciation) == approx((121, 1050 / 4))
    assert (second.cost, second.depreciation) == approx((110 * 1.2**3, 1050 / 4 + 121 / 3))
    assert last.recoveries == approx(210)
    assert results.judgement.nominal
    assert results.metrics.roi == approx(sum(column(results.cash_flow, "net_profit")) / 4 / 1260)


def test_an_expense_before_start_up_is_paid_then_and_deducted_in_year_one(evaluate):
    table = evaluate(plant(tax_rate=0.5, tables="[events.Training]\ncost = 40\nyear = 0")).cash_flow
    assert column(table, "taxable_profit")[:3] == approx([0, 110, 150])
    assert column(table, "cash_flow")[:3] == approx([-1040, 345, 325])


def test_interest_before_start_up_is_paid_then_and_never_deducted(evaluate):
    loan = '{ share = "50%", rate = "10%", years = 2, repayment = "bullet" }'
    table = evaluate(plant(capital="land = 100\nworking = 100", construction="[0.5, 0.5]", tax_rate=0.5, loan=loan))
    assert column(table.cash_flow, "interest") == approx([30, 60, 60, 60, 0, 0])
    assert column(table.cash_flow, "taxable_profit") == approx([0, 0, 90, 90, 150, 150])
    assert column(table.cash_flow, "cash_flow") == approx([-330, -360, 295, -305, 325, 525])


def test_a_loan_pays_for_no_capital_event_before_construction(evaluate):
    events = "[events.Pilot]\ncost = 80\nyear = -1\ncapital = true\n[events.Spare]\ncost = 40\nyear = 0\ncapital = true"
    table = evaluate(plant(loan='{ share = "50%", rate = "10%", years = 2 }', tables=events)).cash_flow
    assert column(table, "loan")[:2] == approx([0, 520])
    assert column(table, "interest")[:2] == approx([0, 52])


def test_no_line_is_a_rate_on_an_event_and_no_driver_moves_it(evaluate):
    tables = '[events.Clean]\ncost = 70\nyear = 1\n[scenarios.Dear]\noperating_cost = "+100%"'
    results = evaluate(plant(lines='Royalty = "50% of operating_cost"', tables=tables))
    assert column(results.cash_flow, "cost")[1:3] == approx([270, 200])
    assert results.scenarios[0].npv == approx(results.metrics.npv - 200 * annuity(0.1, 4))


def test_ramp_event_and_forecast_multiply_the_output(evaluate):
    tables = '[events.Stop]\nyear = 1\noutput = "50%"\n[forecast]\noutput = ["+10%", "-10%"]'
    results = evaluate(plant(ramp='["60%"]', lines='Royalty = "10% of revenue"', tables=tables))
    assert column(results.cash_flow, "revenue") == approx([0, 165, 450, 450, 450])
    assert column(results.cash_flow, "cost") == approx([0, 116.5, 145, 145, 145])


def test_salvage_is_taxed_and_nothing_is_written_off_without_depreciation(evaluate):
    last = evaluate(plant(salvage='"10%"', depreciation='"none"', tax_rate=0.5)).cash_flow[-1]
    assert (last.depreciation, last.tax, last.cash_flow) == approx((0, 250, 250))


@pytest.mark.parametrize(
    ("case", "streams", "rule"),
    [
        (plant(), None, "carry-forward"),
        (plant(revenue=0), None, "credit"),
        (plant(revenue=0), product(), "carry-forward"),
        (plant(tax_losses='"lost"'), None, "lost"),
    ],
)
def test_the_usual_rule_for_tax_losses(evaluate, case, streams, rule):
    assert evaluate(case, streams=streams).judgement.tax_losses == rule


def test_the_present_and_continuous_discounting_scale_npv_and_leave_irr(evaluate):
    usual, early, continuous = (
        evaluate(plant(construction="[0.5, 0.5]", **more)).metrics
        for more in ({}, {"present": '"project-start"'}, {"discounting": '"continuous"'})
    )
    assert usual.npv == approx(-550 - 500 + 400 * annuity(0.1, 4))
    assert (early.npv, continuous.npv) == approx((usual.npv / 1.1, usual.npv * 0.1 / math.log(1.1)))
    assert (early.irr, continuous.irr) == approx((usual.irr, usual.irr))
    assert (usual.break_even_time, early.break_even_time) == approx((2.5, 3.5))


def test_the_leading_negative_known_flows_are_the_capital(evaluate):
    results = evaluate("[economics]\ncash_flows = [-100, -50, 90, -30, 120]")
    assert (results.capital.fixed, results.capital.total) == (150, 150)
    assert sum(column(results.capital.lines, "amount")) == 150
    assert column(results.cash_flow, "cash_flow") == [-100, -50, 90, -30, 120]
    assert column(results.cash_flow, "net_profit") == approx([0, 0, 40, -80, 70])
    assert (results.metrics.roi, results.metrics.payback) == approx((10 / 150, 2.5))
    assert set(column(results.sensitivity, "name")) == {"capital", "delay"}


def test_known_flows_without_income_are_an_outlay_and_running_costs(evaluate):
    results = evaluate("[economics]\ndiscount_rate = 0\ncash_flows = [-300, -50, -50, -50]")
    assert results.verdict == "cost-only"
    assert (results.capital.total, results.metrics.total_annual_cost) == approx((300, 150))


def test_a_cash_flow_that_overflows_is_refused(evaluate):
    with pytest.raises(InputError) as raised:
        evaluate(plant(life=100, construction=[0.01] * 100, inflation='{ sales = "1000%" }'))
    assert codes(raised.value.diagnostics)[0] == "figures-too-large"
