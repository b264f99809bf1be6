import pytest
from pytest import approx

from reportgen.model.diagnostics import InputError

from support import codes
from support.plants import annuity, column, named, plant, product, steam

AGAINST = 'baseline = "../as-is"'
EXCHANGER = "tag,type,area [m2]\nE-1,heat exchanger,{}\n"


@pytest.fixture
def against(write_case, evaluate):
    """The results of a case against a baseline, each from its settings and lists."""

    def judge(case, baseline, lists=None, baseline_lists=None):
        write_case(baseline, name="as-is", **baseline_lists or {})
        return evaluate(case, **lists or {})

    return judge


@pytest.fixture
def saving(against):
    """1,000 of capital saves 600 of steam a year."""
    return lambda **more: against(
        plant(AGAINST, revenue=0, **more),
        plant(fixed=0, revenue=0),
        {"utilities": steam(40, "HP steam")},
        {"utilities": steam(100, "hp_steam")},
    )


def test_a_saving_is_judged_on_its_increment(saving):
    results = saving(tax_rate=0.2)
    increment = results.incremental
    assert column(increment.cash_flow, "cash_flow") == approx([-1000, 530, 530, 530, 530])
    assert (increment.capital, increment.revenue, increment.operating_cost) == approx((1000, 0, -600))
    assert (increment.npv, increment.roi, increment.payback) == approx((530 * annuity(0.1, 4) - 1000, 0.28, 1 / 0.53))
    assert (results.verdict, results.judgement.tax_losses) == ("proceed", "credit")
    assert results.metrics.npv < 0
    assert results.diagnostics == ()


def test_a_driver_moves_both_cases_and_a_delay_only_the_increment(saving):
    results = saving(tables='[scenarios.Cheap]\n"price.HP steam" = "-50%"\n[scenarios.Late]\ndelay = 1.5')
    assert named(results.scenarios, "Cheap").npv == approx(300 * annuity(0.1, 4) - 1000)
    assert named(results.scenarios, "Late").npv == approx(600 * annuity(0.1, 4) / 1.1**1.5 - 1000)


def test_the_baseline_takes_the_terms_of_the_case_and_keeps_its_other_settings(against):
    case = plant(AGAINST, life=3, tax_rate=0.5, construction="[0.5, 0.5]", inflation='{ sales = "10%" }', revenue=900)
    baseline = plant(fixed=600, life=9, discount_rate=0.3, ramp="[0.5]", tables="[events.Far]\ncost = 99\nyear = 8")
    results = against(case, baseline)
    table = results.incremental.cash_flow
    assert column(table, "investment") == approx([500, -100, 0, 0, 0])
    assert column(table, "revenue") == approx([0, 0, 650 * 1.1**2, 400 * 1.1**3, 400 * 1.1**4])
    assert column(table, "depreciation") == approx([0, 0, *[400 / 3] * 3])
    assert column(table, "cost") == [0] * 5
    assert table[-1].tax == approx(0.5 * (400 * 1.1**4 - 400 / 3))
    assert table[-1].discount_factor == approx(1.1**-3)


def test_an_increment_of_rounding_alone_is_zero(against):
    lines = ["A = 10.1", "B = 20.2", "C = 30.3"]
    results = against(plant(AGAINST, lines="\n".join(lines)), plant(cost=160.6))
    assert set(column(results.incremental.cash_flow, "cash_flow")) == {0}
    assert (results.incremental.npv, results.incremental.irr, results.incremental.roi) == (0, None, None)


def test_a_debottleneck_breaks_even_at_the_price_that_pays_for_its_extra_output(against):
    lists = [{"streams": product(rate, price=9)} for rate in (150, 100)]
    results = against(plant(AGAINST, revenue=0), plant(fixed=0, revenue=0), *lists)
    assert results.incremental.metrics.break_even_price == approx(1000 / annuity(0.1, 4) / 50)
    assert results.metrics.break_even_price == approx((1000 / annuity(0.1, 4) + 100) / 150)


def test_a_driver_that_moves_both_cases_alike_comes_last_with_no_swing(against):
    results = against(plant(AGAINST, cost=100), plant(fixed=0, cost=700))
    assert column(results.sensitivity, "name") == ["capital", "delay", "selling_prices", "output"]
    for row in results.sensitivity[2:]:
        assert (row.npv_low, row.npv_high, row.switching_value) == approx((*[results.incremental.npv] * 2, None))


def test_less_capital_than_the_baseline_earns_no_roi(against):
    results = against(plant(AGAINST, fixed=400, cost=200), plant())
    assert (results.incremental.roi, results.incremental.payback, results.verdict) == (None, None, "proceed")
    assert "less total capital" in results.incremental.metrics.missing["roi"]
    assert "irr-not-a-return" in codes(results.diagnostics)


def test_known_flows_of_another_length_are_not_cut_silently(against):
    results = against(
        f"{AGAINST}\n[economics]\ncash_flows = [-100, 50, 50]", "[economics]\ncash_flows = [0, -30, -30, -30]"
    )
    assert column(results.incremental.cash_flow, "cash_flow") == [-100, 80, 80]
    assert codes(results.diagnostics) == ["baseline-life"]


def test_a_rate_on_operating_cost_is_said_to_magnify_the_saving(saving):
    (warning,) = saving(lines='Royalty = "5% of operating_cost"').diagnostics
    assert warning.code == "magnified-saving"
    assert "'Royalty' (5%)" in warning.message


def test_two_currencies_are_never_subtracted(against):
    with pytest.raises(InputError) as raised:
        against(plant(f'{AGAINST}\ncurrency = "EUR"'), plant())
    assert "baseline-currency" in codes(raised.value.diagnostics)


def test_the_errors_of_both_cases_are_listed_at_once(against):
    unpriced = {"utilities": "tag,utility,rate,unit\nE-1,brine,5,kW\n"}
    with pytest.raises(InputError) as raised:
        against(plant(AGAINST), plant(), unpriced, unpriced)
    assert {found.file for found in raised.value.diagnostics} == {"as-is/utilities.csv", "case-1/utilities.csv"}


def test_a_warning_of_the_baseline_reaches_the_case(against):
    settings = 'method = "{}"\n[escalation]\ndate = {}\n'
    results = against(
        f"{AGAINST}\n{settings.format('smith', 2019)}",
        settings.format("turton", 2015),
        {"equipment": EXCHANGER.format(100)},
        {"equipment": EXCHANGER.format(5000)},
    )
    (passed_on,) = (found for found in results.diagnostics if found.code == "size-out-of-range")
    assert passed_on.message.startswith("In the baseline: ")
    differing = " ".join(found.message for found in results.diagnostics if found.code == "baseline-differs")
    assert "smith against turton" in differing
    assert "2019 against 2015" in differing


def test_the_cross_check_prices_both_cases_by_each_method(against):
    def by(method):
        settings = f'method = "{method}"\n[operating]\nmethod = "smith"\n'
        lists = [
            {"equipment": EXCHANGER.format(area), "utilities": steam(use)} for area, use in ((300, 1e3), (90, 3e4))
        ]
        return against(f"{AGAINST}\n{settings}", settings, *lists)

    own, other = by("towler"), by("turton")
    assert set(column(own.methods, "name")) == {"lang", "peters", "smith", "guthrie", "brown", "turton", "towler"}
    for results in (own, other):
        row = named(own.methods, results.method)
        assert (row.fixed, row.npv) == approx((results.capital.fixed, results.incremental.npv))
        assert row.verdict == results.verdict


def test_custom_is_cross_checked_only_as_the_case_s_own_method(evaluate):
    results = evaluate('method = "custom"', equipment="tag,type,cost,installation_factor\nE-1,heat exchanger,900,3\n")
    assert len(results.methods) == 8
    assert named(results.methods, "custom").fixed == approx(2700)
    assert evaluate(plant()).methods == ()


@pytest.mark.parametrize(
    ("price", "baseline_price", "words"), [(9, "", "the baseline"), ("", 9, "this case"), ("", "", None), (9, 8, None)]
)
def test_a_price_on_one_side_only_gets_a_warning(against, price, baseline_price, words):
    lists = ({"streams": product(price=price)}, {"streams": product(price=baseline_price)})
    results = against(plant(AGAINST, revenue=0), plant(fixed=0, revenue=0), *lists)
    warnings = [found.message for found in results.diagnostics if found.code == "baseline-price"]
    assert [f"product of {words} has no price" in message for message in warnings] == ([True] if words else [])


@pytest.mark.parametrize(
    ("case", "baseline", "warned"),
    [
        (plant(AGAINST), "[economics]\ncash_flows = [0, 90, 90, 90, 90]", True),
        (f"{AGAINST}\n[economics]\ncash_flows = [-900, 800, 800, 800, 800]", plant(fixed=0), True),
        (plant(AGAINST), "[economics]\ncash_flows = [-50, 0, 0, 0, 0]", False),
        (f"{AGAINST}\n[economics]\ncash_flows = [-900, 2000]", "[economics]\ncash_flows = [0, 90]", False),
    ],
)
def test_known_flows_on_one_side_only_get_a_warning(against, case, baseline, warned):
    assert ("baseline-known-flows" in codes(against(case, baseline).diagnostics)) == warned


def test_a_case_against_itself_switches_only_on_a_driver_that_moves_it(against):
    rows = against(plant(AGAINST), plant()).sensitivity
    assert {(row.npv_low, row.npv_high, row.switching_value) for row in rows} == {(0, 0, None)}
    even = against(plant(AGAINST, revenue=750, discount_rate=0), plant(fixed=0)).sensitivity
    assert (named(even, "capital").switching_value, named(even, "delay").switching_value) == (0, None)
