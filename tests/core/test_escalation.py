"""Index look-ups and escalation. The expected ratios are read straight from the published series."""

import numpy as np
import pytest
from pytest import approx

from reportgen import InputError
from reportgen.core.series import Series
from reportgen.model.indexes import IndexValue, Period

from support import codes, write_files

EXCHANGER = "tag,type,area [ft2]\nE-1,heat exchanger,818\n"
LANG_1987 = 398 * 818**0.65


def series(values):
    periods = {Period(*map(int, str(period).split("-"))): value for period, value in values.items()}
    return Series([IndexValue("own", period, periods[period]) for period in sorted(periods, key=lambda p: p.order)])


def dated_cost(date):
    return f"tag,type,cost,cost_date\nX-1,skid,1000,{date}\n"


def test_a_month_wins_a_tie_with_its_year():
    assert series({2025: 100, "2025-12": 110, "2025-11": 105}).latest.value == 110
    assert series({2025: 100, "2025-11": 105}).latest.value == 100


def test_a_missing_month_takes_its_year():
    assert series({2024: 100, "2024-02": 90}).at(Period(2024, 7)).value == 100


def test_a_year_without_a_value_takes_the_mean_of_its_months():
    whole = series({f"2024-{month}": 100 + month for month in range(1, 13)}).at(Period(2024))
    part = series({"2024-01": 100, "2024-02": 104}).at(Period(2024))
    assert (whole.value, whole.remark) == (106.5, "")
    assert part.value == 102
    assert "2 of that year's 12 months" in part.remark


def test_a_projection_is_the_least_squares_line(evaluate):
    results = evaluate('method = "lang"\n[escalation]\ndate = 2028\nprojection = "linear"', equipment=EXCHANGER)
    line = np.polyfit(range(2019, 2024), [607.5, 596.2, 708.8, 816.0, 797.9], 1)
    assert (results.escalation.value, results.escalation.status) == (approx(np.polyval(line, 2028)), "projection")
    assert "estimated-index" in codes(results.diagnostics)


@pytest.mark.parametrize("date", ["2030", '"2024-09"', "1950"])
def test_a_date_outside_the_data_is_an_error(evaluate, date):
    with pytest.raises(InputError) as raised:
        evaluate(f'method = "lang"\n[escalation]\ndate = {date}', equipment=EXCHANGER)
    assert ("date-outside-index", 3) in [(found.code, found.line) for found in raised.value.diagnostics]
    assert "estimated-index" not in codes(raised.value.diagnostics)


def test_an_old_latest_value_says_its_age(evaluate):
    results = evaluate('method = "lang"', equipment=EXCHANGER)
    assert results.capital.purchased == approx(LANG_1987 * 798.8 / 323.8)
    assert "30 months old" in next(found.message for found in results.diagnostics if found.code == "old-index")


def test_no_warning_about_an_index_that_is_not_used_or_is_chosen(evaluate):
    unused = evaluate('method = "lang"', equipment="tag,type,cost\nX-1,skid,1000\n")
    chosen = evaluate('method = "lang"\n[escalation]\ndate = 2010', equipment=EXCHANGER)
    assert "old-index" not in codes(unused.diagnostics + chosen.diagnostics)
    assert (unused.escalation.used, chosen.escalation.used) == (False, True)


def test_another_index_takes_its_value_for_the_base_year(evaluate):
    results = evaluate('method = "lang"\n[escalation]\nindex = "nelson_farrar"\ndate = 2010', equipment=EXCHANGER)
    assert results.capital.purchased == approx(LANG_1987 * 2338 / 1122)


def test_a_year_that_a_series_skips_is_bridged_by_the_cepci(evaluate):
    results = evaluate('method = "lang"\n[escalation]\nindex = "cepci_equipment"\ndate = 2020', equipment=EXCHANGER)
    assert results.capital.purchased == approx(LANG_1987 * 722.7 / (428.3 * 323.8 / 381.7))
    assert "index-gap" in codes(results.diagnostics)


def test_a_pinned_factor_implies_a_cepci_for_other_money(evaluate):
    results = evaluate('method = "guthrie"\n[escalation]\nfactor = 3.12', equipment=dated_cost(2019))
    assert results.capital.purchased == approx(1000 * 3.12 * 115 / 607.5)


def test_a_cost_newer_than_the_index_is_taken_as_it_is(evaluate):
    results = evaluate('method = "lang"', equipment=dated_cost("2026-09"))
    assert results.capital.purchased == 1000
    assert "newer-than-index" in codes(results.diagnostics)


def test_a_cost_newer_than_the_estimate_is_brought_back(evaluate):
    results = evaluate('method = "lang"\n[escalation]\ndate = 2019', equipment=dated_cost(2023))
    assert results.capital.purchased == approx(1000 * 607.5 / 797.9)


def test_money_in_a_currency_without_a_rate_is_an_error(evaluate):
    with pytest.raises(InputError) as raised:
        evaluate('method = "lang"\ncurrency = "EUR"', equipment=EXCHANGER)
    assert codes(raised.value.diagnostics)[0] == "missing-exchange-rate"


def test_prices_and_operating_amounts_follow_their_own_index(evaluate, tmp_path):
    write_files(tmp_path, {"cases/indexes.csv": "index,period,value\nchemicals,2020,200\nchemicals,2023,250\n"})
    results = evaluate(
        'method = "custom"\n[escalation]\ndate = 2023\n'
        '[operating]\nprices_date = 2020\nprices_index = "chemicals"\nrevenue = 8000\n[operating.lines]\nSite = 400',
        utilities="tag,utility,rate,unit,price,price_unit,price_date\nA,steam,100,t/y,10,$/t,\nB,gas,100,GJ/y,10,$/GJ,2023\n",
    )
    assert [row.cost for row in results.utilities] == approx([1250, 1000])
    assert (results.operating.revenue, results.operating.total) == approx((10_000, 2750))


@pytest.mark.parametrize(("year", "warned"), [(2021, True), (2022, False)])
def test_prices_two_years_behind_the_estimate_get_a_warning(evaluate, year, warned):
    results = evaluate(f'method = "custom"\n[escalation]\ndate = 2023\n[operating]\nprices_date = {year}\nrevenue = 50')
    assert ("old-prices" in codes(results.diagnostics)) is warned
    assert results.operating.revenue == 50
