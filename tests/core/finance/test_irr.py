import numpy as np
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from reportgen.core.finance.irr import irr, irr_roots
from reportgen.core.finance.solver import nearest_roots, solve_bracketed


def roots_of(flows):
    return irr_roots(np.array(flows, dtype=float))


def irr_of(flows, discount_rate=0.1):
    return irr(np.array([flows], dtype=float), 0, discount_rate)[0]


def flows_with_roots(*rates):
    """An outlay of 1, then the flows whose NPV is zero at exactly these rates."""
    return -np.poly([1 + rate for rate in rates])


def by_eigenvalues(flows):
    growths = np.roots(flows)
    return np.sort(growths[(abs(growths.imag) < 1e-9) & (growths.real > 0)].real) - 1


@pytest.mark.parametrize(
    ("flows", "roots"),
    [
        ([-10, 1.6, 2.8, 4.0, 5.2, 6.4], [0.2241404]),  # Smith, example 2.7
        ([-800, 300, 300, 300, 300, 300, -250], [-0.53151393, 0.20876814]),
        ([-1000, 3600, -4310, 1716], [0.1, 0.2, 0.3]),
        ([-100, 220, -121], [0.1]),  # NPV only touches zero
        ([-1, 3, -3, 1], [0]),  # a triple root
        ([-1, 2, -0.99999999], [-0.0001, 0.0001]),
        ([-1, 2, -1.0001], []),
        ([0, 0, -1, 0, 4, 0, 0], [1]),
        ([-1, 1e9], [1e9 - 1]),
        ([-1e9, 1], [1e-9 - 1]),
        ([-1, *[0] * 99, 1e-200], [-0.99]),
        ([-1, *[0] * 99, 1e200], [99]),
        ([*[0] * 90, -1, 1e6], [1e6 - 1]),
        ([100, -120], [0.2]),
        ([-5, -1, -1], []),
        ([5, 1, 1], []),
        ([0, 0, 0], []),
    ],
)
def test_every_root_is_found(flows, roots):
    assert roots_of(flows) == pytest.approx(roots, rel=1e-6, abs=1e-9)


def test_flows_that_sum_to_zero_return_exactly_nothing():
    assert roots_of([-0.3, 0.1, 0.1, 0.1]) == (0,)


def test_roots_of_random_series_are_those_of_their_polynomials():
    random = np.random.default_rng(0)
    for years in [*random.integers(2, 25, 80), 101]:
        flows = random.normal(size=years) * 10 ** random.uniform(0, 3, years) * (random.random(years) > 0.1)
        assert roots_of(flows) == pytest.approx(by_eigenvalues(flows), rel=1e-6)


@given(st.floats(1, 1e9), st.lists(st.floats(0.01, 2), min_size=1, max_size=40))
def test_pyxirr_agrees_where_there_is_one_root(outlay, returns):
    flows = [-outlay, *(outlay * share for share in returns)]
    assert irr_of(flows) == pytest.approx(pyxirr.irr(flows), abs=1e-7)


@pytest.mark.parametrize(("discount_rate", "chosen"), [(0.0, 0.1), (0.19, 0.1), (0.21, 0.3), (5, 0.3)])
def test_of_several_roots_the_nearest_falling_one_is_the_irr(discount_rate, chosen):
    assert irr_of(flows_with_roots(0.1, 0.2, 0.3), discount_rate) == pytest.approx(chosen)


def test_a_nearer_root_where_npv_rises_is_passed_over():
    assert irr_of(flows_with_roots(0.1, 2.0)) == pytest.approx(2.0)


def test_several_roots_of_which_none_falls_give_no_irr():
    flows = flows_with_roots(0, 0, 1, 1)
    assert roots_of(flows) == pytest.approx([0, 1])
    assert np.isnan(irr_of(flows))


def test_samples_follow_the_same_rule_as_one_series():
    random = np.random.default_rng(1)
    cash = random.normal(0.25, 1, (3000, 9))
    cash[:, 0] -= 1

    def by_the_rule(flows):
        roots = by_eigenvalues(flows)
        falling = [root for root in roots if np.polyval(np.polyder(flows), 1 + root) < 0 or len(roots) == 1]
        return min(falling, key=lambda root: abs(root - 0.1), default=np.nan)

    expected = np.array([by_the_rule(flows) for flows in cash])
    assert np.isnan(expected).any()
    np.testing.assert_allclose(irr(cash, 0, 0.1), expected, rtol=1e-7)


@pytest.mark.parametrize("flows", [[-40, -60, 30, 40, 50, 60], [-40, -60, 150, -120, 90, 80, -30], [5, -90, 70, 70]])
def test_a_fractional_delay_moves_only_the_years_after_zero(flows):
    delays = np.array([-0.5, 0, 0.4, 2.75])
    years = np.arange(len(flows)) - 1

    def npv(rate, delay):
        return sum(flows / (1 + rate) ** (years + delay * (years > 0)))

    expected = [brentq(npv, 0, 3, args=(delay,)) for delay in delays]
    assert irr(np.array([flows], dtype=float), -1, 0.1, delays) == pytest.approx(expected)


def test_the_solver_finds_a_root_of_each_equation():
    targets = np.array([1e-6, 2, 3, 900])
    low, high = np.zeros(4), np.full(4, 10.0)
    roots = solve_bracketed(lambda x, which: x**3 - targets[which], low, high, -targets, 1000 - targets)
    assert roots == pytest.approx(np.cbrt(targets), rel=1e-10)


def test_the_nearest_root_is_taken_even_on_a_grid_point():
    equations = [lambda x: (x + 2.5) * (x - 0.7), lambda x: x - 1, lambda x: x * x + 1, lambda x: 0 * x]

    def values(trials, which):
        return np.array([equations[row](trial) for trial, row in zip(trials, which, strict=True)])

    roots = nearest_roots(values, np.tile(np.arange(-4.0, 5), (4, 1)), np.zeros(4))
    np.testing.assert_allclose(roots, [0.7, 1, np.nan, np.nan])
