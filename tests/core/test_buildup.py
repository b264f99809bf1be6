"""Capital and operating lines. Each expected figure is worked from the books' rates."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import reportgen
from reportgen.core.estimate import estimate, estimate_by
from reportgen.model.diagnostics import Log

from support import codes

METHODS = ["lang", "peters", "smith", "guthrie", "brown", "turton", "towler", "custom"]
KNOWN = "tag,type,cost,cost_basis,section\nE-1,heat exchanger,600,delivered,ISBL\nP-1,pump,400,delivered,Warehouse\n"
SIZED = "tag,type,area [m2],material,section\nE-1,heat exchanger,90,SS304,A\nE-2,heat exchanger,200,CS,B\n"
SALES = "name,kind,rate,unit,price,price_unit\nProduct,product,80,t/y,100,$/t\nFeed,raw material,100,t/y,30,$/t\n"


@pytest.fixture
def price(write_case):
    def run(settings, **files):
        log = Log()
        return estimate(reportgen.load_case(write_case(settings, **files)), log), log.diagnostics

    return run


def amounts(table):
    return {line.name: line.amount for line in table.lines}


def test_a_case_changes_drops_and_adds_lines(price):
    lines = 'piping = "50%"\nbuildings = 0\nPermits = 250\n"Site works" = "9% of (isbl + warehouse)"'
    found, _ = price(f"[capital.lines]\n{lines}", equipment=KNOWN)
    direct = 1000 * (3.6 - 0.18 - 0.18)
    assert amounts(found.capital)["piping"] == approx(500)
    assert amounts(found.capital)["Site works"] == approx(0.09 * direct)
    assert found.capital.fixed == approx(1.09 * direct + 1440 + 250)
    assert [row.installed for row in found.equipment] == approx([0.6 * direct, 0.4 * direct])
    assert found.capital.working == approx(890)


def test_a_line_that_an_existing_site_drops_can_be_put_back(price):
    found, _ = price('[capital]\nsite = "existing"\n[capital.lines]\nyard = "5%"', equipment=KNOWN)
    assert found.capital.fixed == approx(1000 * (5.04 - 0.18 - 0.1 - 0.7 + 0.05))


def test_a_share_of_a_total_that_contains_it_is_exact(price):
    found, _ = price(
        'method = "custom"\n[capital]\nworking = "15% of total_capital"\nland = 70\n'
        '[capital.lines]\nPlant = 900\nContingency = "10% of fixed_capital"'
    )
    assert found.capital.fixed == approx(1000)
    assert found.capital.total == approx(1070 / 0.85)


def test_an_added_line_is_in_no_base_of_the_method(price):
    plain, _ = price('method = "towler"', equipment=KNOWN)
    added, _ = price('method = "towler"\n[capital.lines]\nPermits = 5000', equipment=KNOWN)
    assert added.capital.fixed == approx(plain.capital.fixed + 5000)


@pytest.mark.parametrize(
    ("lines", "code"),
    [
        ('[capital.lines]\nFee = "100% of fixed_capital"', "circular-lines"),
        ('[capital.lines]\nFee = "5% of instaled"', "unknown-base"),
        ('[capital.lines]\nFee = "5%"', "missing-base"),
        ("[capital.lines]\nrevenue = 5000", "name-taken"),
        ("[capital.lines]\nmaintenance = 5000", "name-taken"),
        ('[operating.lines]\nBags = "4 /t of product"', "missing-product"),
        ('[operating.lines]\nlabor = { model = "peters", steps = 2, wage = 30, process = "batch" }', "missing-product"),
    ],
)
def test_a_faulty_line_is_refused_at_its_place(price, lines, code):
    with pytest.raises(reportgen.InputError) as raised:
        price(lines, equipment=KNOWN)
    fault = raised.value.diagnostics[0]
    assert (fault.code, fault.line, bool(fault.hint)) == (code, 2, True)


def test_a_section_may_not_take_the_name_of_a_base(price):
    with pytest.raises(reportgen.InputError) as raised:
        price("", equipment=KNOWN.replace("Warehouse", "Piping"))
    assert (raised.value.diagnostics[0].code, raised.value.diagnostics[0].line) == ("name-taken", 3)


@pytest.mark.parametrize(
    ("settings", "code"),
    [
        ('[capital.lines]\npipng = "5% of delivered"', "similar-line"),
        ('[operating.lines]\nFee = "5% of revenue"', "empty-base"),
        ("", "missing-labor"),
        ("[capital.lines]\nEquipment = 5000", "replaced-rows"),
        ('method = "guthrie"\n[capital]\nland = 500', "land-counted-twice"),
        ('[capital]\nfixed = 9000\n[capital.lines]\npiping = "5%"', "unused-line"),
        ('method = "towler"', "borrowed-lines"),
        ('method = "guthrie"\n[operating.lines]\nCredit = -90000', "negative-working-capital"),
    ],
)
def test_what_may_be_a_slip_is_pointed_out(price, settings, code):
    assert code in codes(price(settings, equipment=KNOWN)[1])


def test_known_fixed_capital_keeps_the_methods_share_of_working_capital(price):
    found, _ = price("[capital]\nfixed = 5040")
    assert (found.capital.fixed, found.capital.working) == approx((5040, 890))


def test_a_case_that_sells_nothing_has_no_selling_lines(price):
    selling = {"royalties", "distribution", "research"}
    assert not selling & set(amounts(price("", equipment=KNOWN)[0].operating))
    assert selling <= set(amounts(price("", equipment=KNOWN, streams=SALES)[0].operating))


def test_browns_operating_lines(price):
    streams = SALES + "Meal,by-product,10,t/y,20,$/t\n"
    found, _ = price('method = "brown"\n[capital]\nfixed = 10_000\n[operating.lines]\nlabor = 1000', streams=streams)
    direct = 3000 + 1000 + 150 + 150 + 600 + 90 - 200
    lines = amounts(found.operating)
    assert lines["royalties"] == approx(0.03 * direct)
    assert lines["general"] == approx(150 + 0.05 * 1.03 * direct)
    assert found.operating.revenue == 8200


def test_peters_labor_model(price):
    found, _ = price(
        "[operating]\nhours = 7200\n[operating.lines]\n"
        'labor = { model = "peters", process = "average", steps = 4, wage = 33.67 }',
        streams="name,kind,rate,unit\nProduct,product,30000,t/y\n",
    )
    assert amounts(found.operating)["labor"] == approx(3.3226 * 100_000**0.2353 * 4 * 300 * 33.67)


def test_turtons_labor_model_counts_the_items_that_need_tending(price):
    rows = "C,compressor,1\nE,heat exchanger,7\nH,fired heater,1\nR,reactor,1\nT,tower,1\nP,pump,4\nV,vessel,4\n"
    equipment = "tag,type,quantity,cost\n" + rows.replace("\n", ",1000\n")
    found, _ = price('[operating.lines]\nlabor = { model = "turton", salary = 52_900 }', equipment=equipment)
    assert amounts(found.operating)["labor"] == math.ceil(4.5 * (6.29 + 0.23 * 11) ** 0.5) * 52_900 == 740_600


@pytest.mark.parametrize("method", METHODS)
def test_lines_sum_to_their_totals_and_equal_rate_times_base(price, method):
    found, _ = price(f'method = "{method}"\n[operating.lines]\nlabor = 5000', equipment=SIZED, streams=SALES)
    assert sum(amounts(found.capital).values()) == approx(found.capital.fixed)
    assert sum(section.installed for section in found.capital.sections) == approx(found.capital.installed)
    named = {**amounts(found.capital), **amounts(found.operating)}
    named |= {"fixed_capital": found.capital.fixed, "operating_cost": found.operating.total}
    rates = [rate for line in found.operating.lines for rate in line.rates if set(rate.base) <= set(named)]
    assert [rate.base_amount for rate in rates] == approx([sum(named[name] for name in rate.base) for rate in rates])
    assert [row.steps[-1].value for row in found.equipment] == approx([row.installed for row in found.equipment])


@pytest.mark.parametrize("method", METHODS[:-1])
def test_the_cross_check_equals_the_case_set_to_that_method(write_case, method):
    common = '[operating]\nmethod = "peters"\n[operating.lines]\nlabor = 5000\n[capital.lines]\nPermits = 7000\n'
    case = reportgen.load_case(write_case(common + 'piping = "10%"', equipment=SIZED, streams=SALES))
    direct = reportgen.load_case(write_case(f'method = "{method}"\n{common}', equipment=SIZED, streams=SALES))
    checked, expected = estimate_by(method, case, estimate(case, Log())), estimate(direct, Log())
    assert (checked.capital.total, checked.operating.total) == approx(
        (expected.capital.total, expected.operating.total)
    )


@given(
    method=st.sampled_from(METHODS),
    changes=st.tuples(*[st.floats(0.3, 2)] * 4),
    working=st.sampled_from(["", 'working = "30% of revenue"', 'working = "10% of total_capital"']),
)
def test_moving_the_drivers_equals_editing_the_inputs(price, method, changes, working):
    def plant(capital, selling, feed, output):
        return price(
            f'method = "{method}"\n[capital]\n{working}\n[operating.lines]\nlabor = 900\nBags = "4 /t of product"',
            equipment=f"tag,type,cost\nE-1,heat exchanger,{1000 * capital:.9f}\n",
            streams="name,kind,rate,unit,price,price_unit\n"
            f"Product,product,{80 * output:.9f},t/y,{100 * selling:.9f},$/t\n"
            f"Feed,raw material,2,t/t of product,{30 * feed:.9f},$/t\n",
        )[0]

    model, edited = plant(1, 1, 1, 1).model, plant(*changes)
    names = ("capital", "selling_prices", "raw_materials", "output")
    design = {name: np.full((1, 1), change) for name, change in zip(names, changes, strict=True)}
    capital, year = model.capital(design), model.yearly(design, {})
    moved = [amount.item() for amount in (capital.fixed, capital.working, year.cost, year.main_sales)]
    assert moved == approx(
        [edited.capital.fixed, edited.capital.working, edited.operating.total, edited.operating.revenue]
    )


def test_a_slow_year_changes_no_capital(price):
    found, _ = price(
        'method = "custom"\n[capital]\nfixed = 1000\nworking = "25% of revenue"\n'
        '[operating.lines]\nInterest = "10% of total_capital"',
        streams=SALES,
    )
    assert found.model.yearly({}, {"output": np.array([[0.5, 1]])}).cost[0] == approx([1500 + 300, 3000 + 300])


@pytest.mark.parametrize(("line", "warned"), [("contingency = 15", True), ("piping = 500", False), ("Fee = 15", False)])
def test_a_small_amount_in_place_of_a_rate_is_warned_of(price, line, warned):
    _, said = price(f"[capital.lines]\n{line}", equipment=KNOWN)
    assert ("small-amount" in codes(said)) is warned


def test_turtons_labor_counts_a_row_that_only_names_its_correlation(price):
    found, _ = price(
        '[operating.lines]\nlabor = { model = "turton", salary = 1000 }',
        equipment="tag,correlation,area [m2],quantity\nE-1,turton-u-tube,100,30\n",
    )
    assert amounts(found.operating)["labor"] == 1000 * math.ceil(4.5 * math.sqrt(6.29 + 0.23 * 30))


def test_working_capital_follows_given_capital_through_the_operating_cost(price):
    found, _ = price(
        'method = "smith"\n[capital]\nfixed = 1000\nworking = "50% of operating_cost"\n[operating.lines]\nRent = 200'
    )
    doubled = found.model.capital({"capital": np.full((1, 1), 2.0)})
    assert doubled.working.item() == approx(0.5 * (200 + 0.06 * 2000))


def test_every_book_whose_figures_are_shown_is_credited(evaluate):
    credited = [source.name for source in evaluate('method = "smith"', equipment=SIZED).sources]
    assert (credited[0], sorted(credited)) == ("smith", sorted([*METHODS[:-1], "cepci"]))
