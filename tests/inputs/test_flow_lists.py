import pytest

from reportgen.model.indexes import Period
from reportgen.model.measures import Per

from support.lists import read_list


def utility(currency="USD", /, **cells):
    cells = {"tag": "E-1", "utility": "steam", **cells}
    return read_list("utilities", "\t".join(cells) + "\n" + "\t".join(map(str, cells.values())), currency)


@pytest.mark.parametrize(
    ("cells", "currency"),
    [
        *(({"price": 9.5, "price_unit": unit}, "USD") for unit in ("$/GJ", "USD/GJ", "/GJ", "GJ", "$ per GJ")),
        ({"price": "$9.50/GJ"}, "USD"),
        ({"price": "950 ¢/GJ"}, "USD"),
        ({"Price (€/GJ)": 9.5}, "EUR"),
        ({"Unit cost [EUR]": 9.5, "Unit cost unit": "/GJ"}, "EUR"),
        ({"price": 9.5, "price_unit": "/GJ", "currency": "GBP"}, "GBP"),
        ({"price [cents/kWh]": "9.5 $/GJ"}, "USD"),
        ({"price": 9.5, "Unit": "$/GJ"}, "USD"),
    ],
)
def test_a_price_s_unit_may_stand_anywhere(cells, currency):
    read = utility(**{"rate [kW]": 500}, **cells)
    price = read.row.price
    assert (price.amount, price.per.text, price.currency, read.found) == (pytest.approx(9.5), "GJ", currency, [])


def test_two_unit_columns_each_follow_their_number():
    row = read_list("utilities", "Equipment,Service,Consumption,Unit,Price,Unit\nE-1,steam,(2),t/h,20,$/t\n").row
    assert (row.tag, row.name, row.rate.amount, row.price.per.text) == ("E-1", "steam", -2, "t")


def test_an_annual_amount_is_a_rate_per_year():
    rate = utility(**{"Annual consumption (MWh)": 4000}).row.rate
    assert (rate.amount, rate.unit.text, rate.per) == (4000, "MWh", Per.YEAR)


def test_the_other_columns_of_a_utility():
    cells = {"temperature": "-40 °F", "stages": 2, "price_date": "06/2024", "price_index": "WPU06", "source": "Vendor"}
    row = utility(utility="refrigeration", rate="100 tons", **cells).row
    assert (row.temperature.value, row.rate.unit.si) == pytest.approx((233.15, 12_000 * 1055.05585))
    assert (row.stages, row.price, row.price_date) == (2, None, Period(2024, 6))
    assert (row.price_index, row.note) == ("WPU06", "Vendor")


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        ({"rate": "", "unit": "kW", "price": "4 /GJ"}, "error missing-value 2"),
        ({"rate": 5}, "error wrong-unit 2"),
        ({"rate": 5, "unit": "kWh"}, "error wrong-unit 2"),
        ({"rate": 5, "unit": "ton/h"}, "error wrong-unit 2"),
        ({"rate": "5 kW", "price": 4}, "error wrong-unit 2"),
        ({"rate": "5 kW", "price": "4 $/kW"}, "error wrong-unit 2"),
        ({"rate": "5 kW", "price": "4 $/GJ", "price_unit": "$/MWh"}, "error wrong-unit 2"),
        ({"rate": "5 kW", "price": "€4", "price_unit": "$/GJ"}, "error wrong-currency 2"),
        ({"rate": "5 kW", "stages": 1.5}, "error bad-value 2"),
        ({"price": "4 $/GJ"}, "error missing-column 1"),
        ({"rate": "5 kWh/kg"}, "note per-product 2"),
    ],
)
def test_faults_of_a_utility(cells, found):
    assert utility(**cells).found == [found]


@pytest.mark.parametrize(
    ("name", "price", "meant"),
    [
        ("electricity", "7 $/kWh", "in cents"),
        ("electricity", "80 $/kWh", "per MWh"),
        ("Electric power", "0.07 $/MWh", "per kWh"),
        ("HP steam", "20 $/kg", "per t"),
        ("natural gas", "4 $/kWh", "per GJ"),
    ],
)
def test_a_price_far_from_the_usual_names_the_likely_slip(name, price, meant):
    (found,) = utility(utility=name, rate="5 kW", price=price).diagnostics
    assert (found.severity, found.code) == ("warning", "unusual-price")
    assert meant in found.hint


def test_a_price_in_a_small_currency_is_not_taken_for_a_slip():
    assert utility("JPY", utility="electricity", rate="5 kW", price="25 /kWh").found == []


def test_a_stream_s_kind_comes_from_its_column_or_its_heading():
    read = read_list(
        "streams",
        "Stream,Type,Flow,Units\nRaw Materials,,,\nToluene,,10,t/h\nPtRe,Catalyst,2,t/y\n"
        "Products,,,\nBenzene,,8,t/h\nFuel gas,byproducts,0.1,kg/kg of product\n",
    )
    assert [(row.name, row.kind) for row in read.rows] == [
        ("Toluene", "raw material"),
        ("PtRe", "catalyst"),
        ("Benzene", "product"),
        ("Fuel gas", "by-product"),
    ]
    assert read.found == []


@pytest.mark.parametrize(
    ("row", "found"),
    [
        ("Toluene,,10 t/h", ["error missing-value 2"]),
        ("Toluene,prodcut,10 t/h", ["error unknown-choice 2"]),
        ("Toluene,feed,-10 t/h", ["error bad-value 2"]),
        ("Toluene,feed,1 t/h\ntoluene,feed,2 t/h", ["warning repeated-tag 3"]),
        ("Toluene,,0", []),
    ],
)
def test_faults_of_a_stream(row, found):
    assert read_list("streams", f"name,kind,rate\n{row}\n").found == found


def test_a_rate_in_money_is_the_price():
    row = utility(**{"Quantity": 500, "Unit": "kW", "Rate ($/GJ)": 9}).row
    assert (row.rate.text, row.price.amount) == ("500 kW", 9)


def test_a_multiple_in_the_rate_s_header_is_never_ignored():
    assert utility(**{"Rate (x1000)": 5, "Unit": "kg/h"}).found[0] == "error missing-column 1"
