"""Choosing and borrowing a correlation, and sizes out of its range."""

import math
from pathlib import Path

import pytest

from support.calculator import assert_steps_check

PLANT = (Path(__file__).parent / "ordinary-plant.csv").read_text()


def column(diameter, height):
    """Peters' curves, as printed."""
    a, b, c = {
        1: (1850.6, 2028.4, 13.929),
        2: (7166.9, 3139.4, 3.011),
        3: (10945, 5119.4, -23.555),
        4: (24285, 5021.1, -4.9723),
    }[diameter]
    return a + b * height + c * height**2


def test_an_ordinary_plant_is_priced_by_every_method(price):
    fixed = []
    for method in ("lang", "peters", "smith", "guthrie", "brown", "turton", "towler"):
        priced = price(method, PLANT, escalation="value = 800")
        assert len(priced.rows) == 20
        for item in priced.rows.values():
            assert_steps_check(item)
            assert item.borrowed == (f"{item.tag} is priced by" in priced.said("borrowed-correlation"))
        fixed.append(priced.capital.fixed)
    assert max(fixed) / min(fixed) < 2.5


@pytest.mark.parametrize(
    ("method", "row", "chosen"),
    [
        ("peters", {"type": "heat exchanger", "area": "50 m2"}, "peters-fixed-tube-cs"),
        ("turton", {"type": "heat exchanger", "area": "50 m2"}, "turton-floating-head"),
        ("guthrie", {"type": "heat exchanger", "area": "50 m2"}, "guthrie-floating-head"),
        ("smith", {"type": "U-tube exchanger", "area": "100 m2"}, "smith-exchanger"),
        ("towler", {"type": "fired heater", "duty": "40 MW"}, "towler-cylindrical-furnace"),
        ("towler", {"type": "furnace", "duty": "40 MW"}, "towler-box-furnace"),
        ("peters", {"type": "floating-head", "area": "50 m2"}, "peters-floating-head-690"),
        ("peters", {"type": "floating-head", "area": "50 m2", "pressure": "1500 kPa"}, "peters-floating-head-2070"),
        (
            "peters",
            {"type": "floating-head", "area": "50 m2", "shell_pressure": "3000 kPa"},
            "peters-floating-head-3105",
        ),
        ("peters", {"type": "fired heater", "duty": "150 kW"}, "peters-fired-heater-cs-3450"),  # the range comes first
        ("peters", {"type": "fired heater", "duty": "500 kW"}, "peters-fired-heater-cs-690"),
        ("peters", {"type": "exchanger", "area": "50 m2", "material": "Monel"}, "peters-fixed-tube-ss316"),
        ("smith", {"type": "pump", "power": "0.5 kW"}, "smith-pump-small"),
        ("smith", {"type": "pump", "power": "6 kW"}, "smith-pump-large"),
        ("smith", {"type": "pump", "power": "6 kW", "material": "SS316"}, "smith-pump-small"),
        ("towler", {"type": "reactor", "volume": "40 m3", "material": "glass-lined"}, "towler-glass-lined-reactor"),
        ("lang", {"type": "tower", "volume": "50 m3"}, "turton-tower"),
        ("lang", {"type": "tower", "mass": "20 t"}, "towler-vertical-vessel-cs"),
        ("turton", {"type": "pump", "flow": "20 m3/h"}, "towler-centrifugal-pump"),
        ("turton", {"type": "silo", "volume": "100 m3"}, "smith-silo"),
        ("turton", {"type": "pump", "flow": "20 m3/h", "correlation": "lang-pump"}, "lang-pump"),
    ],
)
def test_choice(price, method, row, chosen):
    priced = price(method, **row)
    assert priced.row.correlation == chosen
    assert priced.row.borrowed == ("borrowed-correlation" in priced.codes) == (not chosen.startswith(method))


def test_a_borrowed_correlation_keeps_its_own_date_basis_and_factors(price):
    row = price("turton", type="silo", volume="60 m3", material="SS304").row
    assert row.delivered == pytest.approx(17_200 * 2.4 * 397 / 391.1)
    assert row.purchased == pytest.approx(row.delivered / 1.1)


def test_a_pressure_above_every_rating_takes_the_highest(price):
    priced = price("peters", type="floating-head", area="50 m2", pressure="100 bara")
    assert priced.row.correlation == "peters-floating-head-6895"
    assert "pressure-out-of-range" in priced.codes


@pytest.mark.parametrize(
    ("method", "row", "expected"),
    [
        ("peters", {"type": "exchanger", "area": "1500 m2"}, 3 * (4071.2 + 59.628 * 500)),
        ("peters", {"type": "exchanger", "area": "1270 m2"}, 2 * (4071.2 + 59.628 * 635)),
        ("peters", {"type": "exchanger", "area": "2 m2"}, 4071.2 + 59.628 * 3.52),
        ("peters", {"type": "compressor", "power": "30 kW"}, 877.3 * 30**0.9435),
        ("peters", {"type": "tower", "diameter": "1 m", "length": "1.5 m"}, column(1, 2.5)),
        (
            "peters",
            {"type": "tower", "diameter": "1 m", "length": "45 m"},
            column(1, 30) * 1.5 ** ((2028.4 + 2 * 13.929 * 30) * 30 / column(1, 30)),
        ),
        (
            "peters",
            {"type": "tower", "diameter": "5 m", "length": "30 m"},
            column(4, 30) * 1.25 ** math.log(column(4, 30) / column(3, 30), 4 / 3),
        ),
        ("guthrie", {"type": "tower", "diameter": "12 ft", "length": "120 ft"}, 1000 * 30**0.81 * 4**1.05),
        ("towler", {"type": "U-tube", "area": "6 m2"}, 28_000 + 54 * 10**1.2),
    ],
)
def test_out_of_range(price, method, row, expected):
    priced = price(method, **row)
    assert priced.row.purchased == pytest.approx(expected)
    assert "X-1" in priced.said("size-out-of-range")
    assert_steps_check(priced.row)


def test_a_tower_is_interpolated_between_the_diameter_curves(price):
    priced = price("peters", type="tower", diameter="1.25 m", length="20 m")
    assert priced.row.purchased == pytest.approx(0.75 * column(1, 20) + 0.25 * column(2, 20))
    assert not priced.diagnostics


def test_under_half_the_smallest_size_borrows_only_what_is_cheaper(price):
    small = price("turton", type="storage tank", volume="15 m3")
    assert small.row.purchased == pytest.approx((5800 + 1600 * 15**0.7) * 397 / 532.9)
    assert {"size-out-of-range", "borrowed-correlation"} <= small.codes
    assert price("turton", type="storage tank", volume="50 m3").row.correlation == "turton-fixed-roof-tank"
    # Towler's range holds this pump too, and comes first, but costs more than Turton's smallest.
    assert price("turton", type="pump", power="0.4 kW", flow="1 L/s").row.correlation == "peters-pump-small"


def test_curves_that_do_not_meet_are_warned_of_with_both_figures(price):
    said = price("smith", type="pump", power="4 kW", material="CS").said("correlations-disagree")
    assert "9,840" in said
    assert f"{1970 * 4**0.35 / 3.4:,.0f}" in said
    assert "correlations-disagree" in price("smith", type="pump", power="3.3 kW").codes


@pytest.mark.parametrize(
    ("method", "row"),
    [
        ("smith", {"type": "pump", "power": "3 kW"}),
        ("smith", {"type": "pump", "power": "14 kW"}),
        ("peters", {"type": "exchanger", "area": "4 m2", "material": "SS316"}),
        ("peters", {"type": "fired heater", "duty": "1 MW", "pressure": "5 barg"}),
        ("peters", {"type": "fired heater", "duty": "190 kW", "pressure": "20 barg"}),
        ("peters", {"type": "floating-head exchanger", "area": "900 m2"}),
        ("peters", {"type": "pump", "flow": "100 m3/h", "pressure_rise": "400 kPa", "driver": "motor"}),
        ("towler", {"type": "tank", "volume": "100 m3"}),
    ],
)
def test_no_warning_for_a_distant_curve_or_another_alloy_rating_or_kind(price, method, row):
    assert not price(method, **row).diagnostics


@pytest.mark.parametrize("row", [{"duty": "200 kW"}, {"duty": "190 kW", "pressure": "5 barg"}])
def test_a_rating_that_the_pressure_leaves_open_is_compared(price, row):
    said, duty = price("peters", type="fired heater", **row).said("correlations-disagree"), float(row["duty"][:3])
    assert said.count("The first is used") == 1
    assert f"{176.04 * duty**0.7628:,.0f}" in said
    assert f"{913.92 * duty**0.6784:,.0f}" in said


def test_doubtful_figures_say_so(price):
    suspect = [
        found for found in price("brown", type="furnace", duty="10 MW").diagnostics if found.code == "doubtful-data"
    ]
    assert [found.severity for found in suspect] == ["warning"]
    assert "doubtful-data" in price("guthrie", type="drum", volume="5 m3", material="Monel clad").codes
    assert "doubtful-data" in price("peters", type="sieve trays", diameter="1 m", trays=2).codes
    assert "doubtful-data" in price("lang", type="tank", volume="50 m3").codes
    by_own_index = price("lang", type="tank", volume="50 m3", escalation='index = "marshall_swift"\nvalue = 814')
    assert not by_own_index.diagnostics
    assert "no-size-range" in price("brown", type="tank", volume="50 m3").codes


def test_a_missing_size_names_those_that_would_do(refusal):
    error = refusal("peters", type="tower", material="CS")
    assert error.code == "missing-size"
    assert "length and diameter, or volume, or mass" in error.hint
