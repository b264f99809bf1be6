"""Depreciation, loans, tax losses, events and discount factors, each against figures worked out apart."""

import numpy as np
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from reportgen.core.finance.depreciation import depreciation_shares, remaining_life_shares
from reportgen.core.finance.discounting import Discounting, capital_recovery_factor
from reportgen.core.finance.events import event_years
from reportgen.core.finance.loans import loan_flows
from reportgen.core.finance.tax import tax_on
from reportgen.model.lines import Depreciation
from reportgen.model.settings import Event, Loan

MACRS_5 = Depreciation("macrs-5", rates=(0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576))


@pytest.mark.parametrize(
    ("schedule", "life", "shares"),
    [
        (Depreciation(), 4, [0.25] * 4),
        (Depreciation(years=2), 4, [0.5, 0.5, 0, 0]),
        (Depreciation(years=10), 3, [0.1, 0.1, 0.8]),
        (Depreciation("sum-of-digits"), 4, [0.4, 0.3, 0.2, 0.1]),
        (Depreciation("declining-balance"), 5, [0.4, 0.24, 0.144, 0.108, 0.108]),
        (Depreciation("declining-balance", 1), 2, [1, 0]),
        (MACRS_5, 7, [0.2, 0.32, 0.192, 0.1152, 0.1152, 0.0576, 0]),
        (MACRS_5, 3, [0.2, 0.32, 0.48]),
        (Depreciation("none"), 3, [0, 0, 0]),
    ],
)
def test_depreciation_schedules(schedule, life, shares):
    assert depreciation_shares(schedule, life) == pytest.approx(shares, abs=1e-12)


@given(
    st.sampled_from(["straight-line", "declining-balance", "sum-of-digits"]), st.integers(1, 100), st.integers(1, 100)
)
def test_every_schedule_writes_off_everything(name, years, life):
    shares = depreciation_shares(Depreciation(name, years), life)
    assert shares.sum() == pytest.approx(1)
    assert shares.min() >= 0


@pytest.mark.parametrize(
    ("year", "shares"), [(-1, [0.25] * 4), (0, [0.25] * 4), (2, [0, 0, 0.5, 0.5]), (4, [0, 0, 0, 1])]
)
def test_later_capital_is_depreciated_over_the_years_that_remain(year, shares):
    assert remaining_life_shares(year, 4) == pytest.approx(shares)


def test_an_annuity_matches_pyxirr():
    (interest,), (net,) = loan_flows(Loan(0.5, 0.08, 5), np.array([[800.0, 1200.0]]), 6)
    assert interest[:2] == pytest.approx([32, 80])
    assert net[:2] == pytest.approx([400, 600])
    assert interest[2:] == pytest.approx([*(-pyxirr.ipmt(0.08, year, 5, 1000) for year in range(1, 6)), 0])
    assert net[2:] == pytest.approx([*(pyxirr.ppmt(0.08, year, 5, 1000) for year in range(1, 6)), 0])


@pytest.mark.parametrize(
    ("loan", "interest", "net"),
    [
        (Loan(1, 0.1, 2, "bullet"), [10, 10, 10, 0], [100, 0, -100, 0]),
        (Loan(1, 0, 2), [0, 0, 0, 0], [100, -50, -50, 0]),
        (Loan(1, 0, 10), [0, 0, 0, 0], [100, -10, -10, -80]),  # the life ends first
    ],
)
def test_repayment(loan, interest, net):
    np.testing.assert_allclose(np.vstack(loan_flows(loan, np.array([[100.0]]), 3)), [interest, net], atol=1e-12)


@pytest.mark.parametrize(
    ("losses", "tax"),
    [("credit", [-50, 30, 40, -5, 25]), ("lost", [0, 30, 40, 0, 25]), ("carry-forward", [0, 0, 20, 0, 20])],
)
def test_tax_losses(losses, tax):
    assert tax_on(np.array([[-100.0, 60, 80, -10, 50]]), 0.5, losses)[0] == pytest.approx(tax)


@pytest.mark.parametrize(
    ("event", "years"),
    [
        (Event("", every=3), [3, 6]),
        (Event("", every=9), []),
        (Event("", year=9), [9]),
        (Event("", year=10), []),
        (Event("", year=-1), [-1]),
    ],
)
def test_event_years(event, years):
    assert event_years(event, 9) == years


@pytest.mark.parametrize(("rate", "years", "factor"), [(0.05, 5, 0.230975), (0, 4, 0.25), (1e-18, 4, 0.25)])
def test_capital_recovery_factor(rate, years, factor):
    assert capital_recovery_factor(rate, years) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize("rate", [0, 0.15, -0.05])
def test_a_continuous_flow_is_spread_over_the_year_before_its_date(rate):
    years = np.array([-2, 0, 3])
    expected = [quad(lambda time: (1 + rate) ** -time, year - 1, year)[0] for year in years]
    assert Discounting(rate, 0, continuous=True).factors(years) == pytest.approx(expected)
