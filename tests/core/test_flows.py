"""Yearly amounts and prices of streams and utilities."""

import pytest
from pytest import approx

from reportgen import InputError
from reportgen.core.flows.refrigeration import refrigeration_work
from reportgen.core.flows.steam import steam_mains
from reportgen.model.measures import Measure
from reportgen.model.settings import RefrigerationSettings, SteamSettings

from support import codes

ENERGY = 'method = "custom"\n[prices]\nfuel = "4 /GJ"\nelectricity = "0.07 /kWh"\n'
MAINS = '[steam]\nmains = { "HP steam" = "41 barg", "LP steam" = "1 MPa" }\n'
HEADER = "tag,utility,rate,unit,price,price_unit,temperature,stages\n"


def test_steam_matches_the_published_steam_tables():
    # 3,214.4 kJ/kg at 4 MPa and 400 °C; 419.1 for water at 100 °C; latent heats of 1,713.5 and 2,014.4
    high, low = steam_mains(SteamSettings({"LP": Measure(1e6, "1 MPa"), "HP": Measure(4e6, "4 MPa")}))
    assert high.fuel == approx((3214.4 - 419.1) / 0.75 / 1000, rel=1e-4)
    assert (high.latent_heat, low.latent_heat) == approx((1.7135, 2.0144), rel=2e-4)
    assert (high.work, low.fuel) == (0, high.fuel)


def test_a_cascade_passes_heat_and_work_across_one_more_approach():
    middle = (200 * 308.15) ** 0.5
    lower = (middle - 200) / (0.6 * 200)
    upper = (1 + lower) * (308.15 - (middle - 5)) / (0.6 * (middle - 5))
    assert refrigeration_work(205, 2, RefrigerationSettings())[0] == approx(lower + upper)


@pytest.mark.parametrize(
    ("row", "cost"),
    [
        ("500,kW,0.1,$/kWh", 500 * 8000 * 0.1),
        ("48,t/d,10,$/t", 2 * 8000 * 10),
        ("1000,GJ/y,3,$/MMBtu", 1000 / 1.055056 * 3),
        ("2,kWh/kg of product,50,$/MWh", 2 * 80_000 * 0.05),
        ("-500,kW,0.1,$/kWh", -500 * 8000 * 0.1),
    ],
)
def test_a_rate_becomes_a_yearly_cost(evaluate, row, cost):
    results = evaluate(
        'method = "custom"',
        utilities=f"{HEADER}A,service,{row},,\n",
        streams="name,kind,rate,unit\nProduct,product,10,kg/h\n",
    )
    assert results.utilities[0].cost == results.operating.utilities == approx(cost, rel=1e-6)


def test_a_steam_duty_converts_by_the_latent_heat_of_its_main(evaluate):
    results = evaluate(ENERGY + MAINS, utilities=HEADER + "A,lp-steam,2014.4,kW,,,,\nB,LP steam,3.6,t/h,,,,\n")
    assert results.utilities[0].cost == approx(results.utilities[1].cost, rel=2e-4)


def test_steam_by_mass_can_be_priced_by_its_heat(evaluate):
    results = evaluate(ENERGY + MAINS, utilities=HEADER + "A,LP steam,1000,t/y,8,$/GJ,,\n")
    assert results.utilities[0].cost == approx(1000 * 2.0144 * 8, rel=2e-4)


def test_derived_prices_follow_those_of_fuel_and_electricity(evaluate):
    rows = HEADER + "A,LP steam,3,t/h,,,,\nB,cooling water,900,kW,,,,\nC,refrigeration,90,kW,,,-20 degC,\n"
    scenario = '[scenarios.Dear]\n"price.fuel" = "+50%"\n"price.Electricity" = "+100%"\n'
    moved = evaluate(ENERGY + MAINS + scenario, utilities=rows)
    edited = evaluate(ENERGY.replace("4 /", "6 /").replace("0.07", "0.14") + MAINS, utilities=rows)
    assert moved.scenarios[0].npv == approx(edited.metrics.npv)


@pytest.mark.parametrize(
    ("settings", "row", "code"),
    [
        (ENERGY.replace("0.07", "0.5") + MAINS, "LP steam,1,t/h,,,,", "negative-steam-price"),
        (ENERGY, "refrigeration,1,MW,,,-60 degC,", "needs-cascade"),
    ],
)
def test_a_doubtful_derived_price_gets_a_warning(evaluate, settings, row, code):
    assert code in codes(evaluate(settings, utilities=f"{HEADER}A,{row}\n").diagnostics)


@pytest.mark.parametrize(
    ("settings", "row", "code"),
    [
        (ENERGY, "nitrogen,1,t/h,,,,", "missing-price"),
        (ENERGY, "cooling water,100,m3/h,,,,", "missing-price"),
        (ENERGY, "refrigeration,1,MW,,,,", "missing-price"),
        ('method = "custom"\n' + MAINS, "HP steam,1,t/h,,,,", "missing-price"),
        (ENERGY, "steam,100,kW,15,$/t,,", "wrong-unit"),
        (ENERGY, "electricity,2,kWh/kg of product,,,,", "missing-product"),
        (ENERGY, "refrigeration,1,MW,,,60 degC,", "impossible-refrigeration"),
        (ENERGY + MAINS + 'temperature = "200 degC"', "HP steam,1,t/h,,,,", "impossible-steam"),
    ],
)
def test_a_row_that_cannot_be_priced_is_refused(evaluate, settings, row, code):
    with pytest.raises(InputError) as raised:
        evaluate(settings, utilities=f"{HEADER}A,{row}\n")
    fault = raised.value.diagnostics[0]
    assert (fault.code, bool(fault.line), bool(fault.hint)) == (code, True, True)


def test_only_the_main_product_may_go_without_a_price(evaluate):
    with pytest.raises(InputError) as raised:
        evaluate('method = "custom"', streams="name,kind,rate,unit\nA,product,1,t/h\nB,product,1,t/h\n")
    assert [(fault.code, fault.line) for fault in raised.value.diagnostics] == [("missing-price", 3)]
