"""Sensitivity, scenarios and Monte Carlo."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import reportgen
from reportgen.core.finance import uncertainty
from reportgen.core.finance.sampling import sampler
from reportgen.model.settings import Distribution

from support import codes
from support.plants import annuity, column, named, plant, product, steam

YEARS = annuity(0.1, 4)


def uncertain(*drivers, samples=2000, seed=1, **settings):
    tables = f"[uncertainty]\nsamples = {samples}\nseed = {seed}\n[uncertainty.drivers]\n" + "\n".join(drivers)
    return plant(tables=tables, **settings)


def test_every_case_gets_the_usual_drivers_that_move_it_widest_first(evaluate):
    results = evaluate(plant(revenue=700), utilities=steam(20))
    npv = 400 * YEARS - 1000
    assert {row.name: (row.npv_low - npv, row.npv_high - npv, row.switching_value) for row in results.sensitivity} == {
        "capital": approx((300, -500, npv / 1000)),
        "selling_prices": approx((-70 * YEARS, 70 * YEARS, -npv / (700 * YEARS))),
        "output": approx((-100 * YEARS, 0, -npv / (500 * YEARS))),
        "utilities": approx((20 * YEARS, -20 * YEARS, npv / (200 * YEARS))),
        "delay": approx((0, -400 * YEARS / 11, math.log(0.4 * YEARS) / math.log(1.1))),
    }
    assert column(results.sensitivity, "name") == ["capital", "selling_prices", "output", "utilities", "delay"]


def test_a_case_adds_drivers_and_changes_their_ranges(evaluate):
    tables = '[sensitivity]\ncapital = ["-5%", "+5%"]\n"price.Steam" = ["-50%", "+200%"]'
    results = evaluate(plant(revenue=700, tables=tables), utilities=steam(20))
    first = results.sensitivity[0]
    assert (first.name, first.label) == ("price.Steam", "Price of steam")
    assert first.npv_low - first.npv_high == approx(500 * YEARS)
    assert named(results.sensitivity, "capital").npv_high == approx(results.metrics.npv - 50)


def test_there_is_no_switching_value_where_npv_never_crosses_zero(evaluate):
    losing = evaluate(plant(cost=600), utilities=steam(1)).sensitivity
    assert [named(losing, name).switching_value for name in ("capital", "utilities", "delay")] == [None] * 3
    assert set(column(evaluate(plant(revenue=0), utilities=steam(1)).sensitivity, "switching_value")) == {None}


def test_a_product_with_no_price_is_swung_on_its_levelized_cost(evaluate):
    results = evaluate(plant(revenue=0), streams=product(100))
    cost, output = results.metrics.levelized_cost, named(results.sensitivity, "output")
    assert (output.levelized_cost_low, output.levelized_cost_high) == approx((cost / 0.8, cost))
    assert named(results.sensitivity, "delay").levelized_cost_high == approx(1 + 11 / YEARS)


def test_a_delay_in_a_scenario_moves_the_returns(evaluate):
    (late,) = evaluate(plant(revenue=700, tables='[scenarios.Late]\ndelay = 0.5\ncapital = "+10%"')).scenarios
    assert late.description == "start-up delay 0.5 years, capital +10%"
    assert 600 * annuity(late.irr, 4) / (1 + late.irr) ** 0.5 == approx(1100)
    owed = 1100 - 600 * annuity(0.1, 2) / 1.1**0.5
    assert late.discounted_payback == approx(2.5 + owed / (600 / 1.1**3.5))


def test_a_driver_with_nothing_to_move_gets_a_warning(evaluate):
    results = evaluate(plant(tables='[scenarios.Dear]\nraw_materials = "+30%"'))
    (warning,) = (found for found in results.diagnostics if found.code == "idle-driver")
    assert warning.line is not None
    assert results.scenarios[0].npv == results.metrics.npv


@pytest.mark.parametrize(
    ("case", "noted"),
    [
        (plant(), True),
        (plant(cost='{ amount = 100, variable = "80%" }'), False),
        (plant(cost=0, lines="labor = 100"), False),
        (plant(revenue=0), False),
    ],
)
def test_plain_amounts_are_said_to_overstate_the_loss_from_lower_output(evaluate, case, noted):
    assert ("fixed-amounts" in codes(evaluate(case).diagnostics)) is noted


@pytest.mark.parametrize(
    ("driver", "shape", "parameters", "expected"),
    [
        ("capital", "triangular", (-0.3, 0, 0.5), stats.triang(0.375, -0.3, 0.8)),
        ("capital", "pert", (-0.3, 0, 0.5), stats.beta(2.5, 3.5, -0.3, 0.8)),
        ("capital", "uniform", (-0.3, 0.5), stats.uniform(-0.3, 0.8)),
        ("capital", "normal", (0.1, 0.2), stats.norm(0.1, 0.2)),
        ("capital", "lognormal", (0.25, 0.9375), stats.lognorm(math.sqrt(2 * math.log(1.25)), -1, 1)),
        ("delay", "lognormal", (1.25, 0.9375), stats.lognorm(math.sqrt(2 * math.log(1.25)), 0, 1)),
    ],
)
def test_draws_follow_their_distribution(driver, shape, parameters, expected):
    draws = sampler(driver, Distribution(shape, parameters), seed=1)(50_000)
    assert stats.kstest(draws, expected.cdf).statistic < 0.008


def test_drivers_are_drawn_independently():
    draws = [sampler(driver, Distribution("normal", (0, 1)), 1)(20_000) for driver in ("capital", "output", "price.a")]
    assert np.corrcoef(draws) == approx(np.eye(3), abs=0.03)


def test_a_linear_case_gives_the_normal_distribution(evaluate):
    risk = evaluate(uncertain('selling_prices = { normal = ["0%", "10%"] }', samples=50_000)).uncertainty
    npv = stats.norm(400 * YEARS - 1000, 50 * YEARS)
    assert (risk.npv.mean, risk.npv.p10, risk.npv.p50, risk.npv.p90) == approx(npv.ppf([0.5, 0.1, 0.5, 0.9]), abs=4)
    assert risk.loss_probability == approx(npv.cdf(0), abs=0.004)
    assert annuity(risk.irr.p10, 4) * (risk.npv.p10 + 1000) / YEARS == approx(1000, rel=1e-5)
    assert risk.histogram.shares == approx(np.diff(npv.cdf(risk.histogram.edges)), abs=0.004)
    assert 0 in risk.histogram.edges


def test_another_driver_leaves_the_draws_alone_and_another_seed_does_not(evaluate):
    price = 'selling_prices = { normal = ["0%", "10%"] }'
    alone = evaluate(uncertain(price)).uncertainty.npv
    assert evaluate(uncertain("capital = { uniform = [0, 1e-12] }", price)).uncertainty.npv.p10 == approx(alone.p10)
    assert evaluate(uncertain(price, seed=2)).uncertainty.npv.p10 != approx(alone.p10)


def test_the_size_of_a_chunk_changes_nothing_but_the_progress(write_case, monkeypatch):
    drivers = (
        "capital = { pert = [-0.3, 0, 0.5] }",
        "delay = { lognormal = [1, 1] }",
        "output = { normal = [0, 0.1] }",
    )
    case = reportgen.load_case(write_case(uncertain(*drivers, samples=1000, salvage=-700)))
    whole, calls = reportgen.evaluate(case).uncertainty, []
    monkeypatch.setattr(uncertainty, "CHUNK_CELLS", 5 * 333)
    assert reportgen.evaluate(case, progress=lambda *call: calls.append(call)).uncertainty == whole
    assert calls == [(333, 1000), (666, 1000), (999, 1000), (1000, 1000)]


def test_samples_without_an_irr_are_counted(evaluate):
    results = evaluate(uncertain('selling_prices = { uniform = ["-100%", "0%"] }', samples=20_000))
    assert results.uncertainty.samples_without_irr == approx(4000, abs=200)  # sales are under the cost of 100
    assert "samples-without-irr" in codes(results.diagnostics)


def test_a_fall_of_over_100_percent_is_held_there_with_a_warning(evaluate):
    results = evaluate(uncertain('selling_prices = { normal = ["0%", "150%"] }'))
    assert results.uncertainty.npv.p10 == approx(-1000 - 100 * YEARS)
    assert "samples-limited" in codes(results.diagnostics)


def test_the_risk_of_a_product_with_no_price_is_in_its_levelized_cost(evaluate):
    risk = evaluate(uncertain('capital = { uniform = ["0%", "100%"] }', revenue=0), streams=product(100)).uncertainty
    assert risk.levelized_cost.p90 == approx(1 + 19 / YEARS, rel=0.01)
    assert risk.histogram.edges[0] < risk.levelized_cost.p10 < risk.levelized_cost.p90 < risk.histogram.edges[-1]
    assert (risk.loss_probability, risk.irr.p50) == (None, None)


def test_the_analyses_can_be_left_out(write_case):
    case = reportgen.load_case(write_case(uncertain("capital = { normal = [0, 0.1] }")))
    brief = reportgen.evaluate(case, analyses=False)
    assert (brief.sensitivity, brief.uncertainty) == ((), None)
    assert brief.metrics == reportgen.evaluate(case).metrics
