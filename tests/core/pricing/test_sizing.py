"""Each sizing rule, against figures worked in other units or by another route."""

import math

import pytest

from support.calculator import assert_steps_check

COLUMN = {"type": "sieve trays", "diameter": "2 m"}
SPLIT = {**COLUMN, "volatility": 2.5, "light_recovery": "99%", "heavy_recovery": "95%"}
LOADS = {
    "type": "sieve trays",
    "trays": 30,
    "vapor_flow": "36000 kg/h",
    "vapor_density": "2 kg/m3",
    "liquid_density": "800 kg/m3",
    "surface_tension": "25 mN/m",
}
GAS = {"type": "compressor", "flow": "360 kmol/h", "inlet_temperature": "300 K", "inlet_pressure": "1 bara"}
COOLER = {"type": "heat exchanger", "duty": "400 kW", "u": "850 W/m2/K"}


def ends(*celsius):
    return {
        name: f"{value} degC" for name, value in zip(("hot_in", "hot_out", "cold_in", "cold_out"), celsius, strict=True)
    }


@pytest.mark.parametrize(
    ("method", "row", "label", "expected"),
    [
        ("turton", {"type": "tank", "flow": "10 m3/h", "holdup": "2 d"}, "Volume", 480),
        ("turton", {"type": "tank", "flow": "10 m3/h", "holdup": "2 d", "fill": "80%"}, "Volume", 600),
        # 9 t/h at 750 kg/m³ is 12 m³/h: 2 m³ in ten minutes, half full
        ("turton", {"type": "drum", "flow": "9 t/h", "density": "750 kg/m3", "holdup": "10 min"}, "Volume", 4),
        ("turton", {"type": "drum", "diameter": "2 m", "length": "5 m"}, "Volume", 15.70796),
        # at four diameters long, V = π D³
        ("guthrie", {"type": "drum", "volume": f"{math.pi * 8} m3"}, "Diameter", 2 / 0.3048),
        ("guthrie", {"type": "drum", "volume": f"{math.pi * 8} m3"}, "Length", 8 / 0.3048),
        ("guthrie", {"type": "drum", "volume": f"{math.pi * 6} m3", "length_to_diameter": 3}, "Length", 6 / 0.3048),
        ("guthrie", {"type": "drum", "volume": f"{math.pi * 5} m3", "diameter": "2 m"}, "Length", 5 / 0.3048),
        ("guthrie", {"type": "drum", "volume": f"{math.pi * 5} m3", "length": "5 m"}, "Diameter", 2 / 0.3048),
        # Turton's example 7.13 has this tower's wall at 6.47 times 6.3 mm: 40.77 mm on 305.4 m² of steel
        ("towler", {"type": "tower", "diameter": "3 m", "length": "30 m", "pressure": "20 barg"}, "Shell mass", 97726),
        ("smith", {"type": "tower", "diameter": "3 m", "length": "30 m", "pressure": "20 barg"}, "Shell mass", 15101.7),
        ("towler", {"type": "tower", "diameter": "3 m", "length": "30 m", "pressure": "0.2 bara"}, "Wall factor", 1.25),
        ("turton", COOLER | ends(100, 60, 20, 40), "Area", 9.5404),  # LMTD 49.326 K
        ("turton", COOLER | ends(100, 60, 20, 60), "Area", 11.7647),  # 40 K at both ends
        ("turton", COOLER | {"lmtd": "36 degF"}, "Area", 23.5294),
        ("turton", {"type": "pump", "flow": "36 m3/h", "pressure_rise": "450 kPa"}, "Power", 10),
        # 200 gpm x 100 ft / 3956 is 5.056 hp of water at 1000 kg/m³, or 3.77 kW
        (
            "turton",
            {"type": "pump", "flow": "200 gpm", "head": "100 ft", "density": "1000 kg/m3", "efficiency": "50%"},
            "Power",
            7.5433,
        ),
        ("guthrie", {"type": "pump", "flow": "100 gpm", "pressure_rise": "50 psi"}, "Flow × pressure rise", 5000),
        # three stages of ratio 2.1544, each heating 100 mol/s by 73.56 K at Cp = 29.10 J/mol/K
        ("turton", GAS | {"outlet_pressure": "10 bara", "gamma": 1.4}, "Ideal power", 642.18),
        ("turton", GAS | {"outlet_pressure": "6.25 bara", "gamma": 1.4}, "Stages", 2),
        ("turton", GAS | {"outlet_pressure": "10 bara", "gamma": 1.4, "stages": 1}, "Ideal power", 812.51),
        ("peters", {"type": "compressor", "ideal_power": "720 kW"}, "Power", 1000),
        ("peters", {"type": "compressor", "ideal_power": "640 kW", "driver": "turbine"}, "Power", 1000),
        # 20.223 stages for the light key and 15.465 for the heavy
        ("towler", SPLIT, "Trays", 24.089),
        ("towler", SPLIT, "Reflux ratio", 1.4733),
        # Nmin = ln(1881) / ln(2.5); the distillate is 95.19% light, so Rmin = 1.1090
        ("towler", SPLIT | {"feed_fraction": 0.5}, "Fewest stages", 8.2283),
        ("towler", SPLIT | {"feed_fraction": 0.5}, "Least reflux ratio", 1.10897),
        ("towler", SPLIT | {"feed_fraction": 0.5}, "Trays", 24.886),
        ("towler", COLUMN | {"recovery": "99%"}, "Stages", 10.036),
        ("towler", COLUMN | {"recovery": "99%"}, "Trays", 50.18),
        ("towler", COLUMN | {"recovery": "90%", "absorption_factor": 1, "efficiency": "50%"}, "Trays", 18),
        # Flv 0.05, Csb 0.10210 m/s, flooding at 2.1325 m/s: 5 m³/s through 90% of the area
        ("towler", LOADS | {"liquid_flow": "36000 kg/h"}, "Diameter", 2.0362),
        ("towler", LOADS | {"liquid_flow": "396000 kg/h"}, "Downcomers' share of the area", 0.15),
        ("towler", LOADS | {"liquid_flow": "900000 kg/h"}, "Downcomers' share of the area", 0.2),
        ("peters", {"type": "tower", "diameter": "2 m", "trays": 31, "tray_spacing": "0.5 m"}, "Height", 21),
        ("guthrie", COLUMN | {"trays": 21}, "Stack height", 12.2),
        ("towler", COLUMN | {"length": "12.2 m"}, "Trays", 21),
        (
            "peters",
            {"type": "tower", "diameter": "2 m", "transfer_units": 8, "transfer_unit_height": "0.75 m"},
            "Height",
            12,
        ),
        (
            "smith",
            {"type": "structured packing", "diameter": "2 m", "transfer_units": 8, "transfer_unit_height": "0.75 m"},
            "Pro rata",
            1.2,
        ),
        ("guthrie", {"type": "chiller", "duty": "2400000 Btu/h"}, "Duty", 200),
    ],
)
def test_rule(price, method, row, label, expected):
    priced = price(method, **row)
    assert priced.step(label) == pytest.approx(expected, rel=2e-4)
    assert_steps_check(priced.row)


def test_a_given_size_wins_over_one_that_could_be_derived(price):
    assert price("turton", **COOLER, lmtd="20 K", area="100 m2").row.size == "100 m²"


def test_a_tower_of_known_volume_has_no_assumed_shape(price):
    assert price("peters", type="tower", volume="50 m3").row.correlation == "turton-tower"


@pytest.mark.parametrize(
    ("row", "code"),
    [
        (COOLER | ends(100, 30, 40, 60), "temperature-cross"),
        (COOLER | ends(100, 60, 20, 100), "temperature-cross"),
        (COOLER | ends(60, 100, 20, 40), "impossible-sizing"),
        (GAS | {"outlet_pressure": "0.5 bara"}, "impossible-sizing"),
        (COLUMN | {"recovery": "95%", "absorption_factor": 0.9}, "impossible-sizing"),
        (LOADS | {"liquid_flow": "1 kg/s", "liquid_density": "1 kg/m3"}, "impossible-sizing"),
        ({"type": "drum", "volume": "5 m3", "pressure": "1500 barg"}, "impossible-sizing"),
        ({"type": "drum", "diameter": "2 m"}, "missing-size"),
        (COLUMN, "missing-size"),
    ],
)
def test_inputs_that_cannot_be_true_are_refused_at_their_row(refusal, row, code):
    error = refusal("turton", **row)
    assert (error.code, error.line) == (code, 2)
    assert "X-1" in error.message


def test_what_is_assumed_is_said(price):
    assert "air" in price("peters", **GAS, outlet_pressure="5 bara").said("assumed-input")
    assert "high-stage-ratio" in price("peters", **GAS, outlet_pressure="9 bara", stages=1).codes
    assert "Westerberg" in price("towler", **SPLIT).said("doubtful-data")
    assert "missing-internals" in price("turton", type="tower", diameter="2 m", trays=30).codes


def test_the_hint_for_a_mass_flow_asks_for_its_density(refusal):
    assert "density" in refusal("turton", type="tank", flow="10 t/h", holdup="1 d").hint
