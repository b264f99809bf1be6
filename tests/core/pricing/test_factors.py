"""Each book's factors, as the cost of a row over that of the same row without them."""

import math

import pytest

from support.calculator import assert_steps_check

EXCHANGER = {"type": "heat exchanger", "area": "90 m2"}  # 969 ft²
TOWER = {"type": "tower", "diameter": "2 m", "length": "30 m"}
TRAYS = {"type": "sieve trays", "diameter": "2 m", "length": "15 m"}
PUMP = {"type": "pump", "flow": "100 m3/h", "pressure_rise": "400 kPa"}
FURNACE = {"type": "furnace", "duty": "10 MW"}


def turton(c1, c2, c3, at):
    return 10 ** (c1 + c2 * math.log10(at) + c3 * math.log10(at) ** 2)


@pytest.mark.parametrize(
    ("method", "plain", "change", "ratio", "code"),
    [
        ("lang", EXCHANGER, {"material": "CS/SS316"}, 3.4, "borrowed-factor"),
        ("lang", EXCHANGER, {"material": "Teflon"}, 1, "no-material-factor"),
        ("lang", EXCHANGER, {"pressure": "8 bara"}, 1, "no-pressure-factor"),
        ("lang", EXCHANGER, {"pressure": "7 bara"}, 1, None),
        ("lang", EXCHANGER, {"material_factor": 2, "pressure_factor": 1.5, "location_factor": 1.1}, 3.3, None),
        ("peters", TOWER, {"material": "SS316", "pressure": "7500 kPa"}, 3 * 3.9, None),
        ("peters", TOWER, {"pressure": "568 kPa"}, 1.3, None),
        ("peters", TOWER, {"pressure": "50000 kPa"}, 15.8, "factor-out-of-range"),
        ("peters", TOWER, {"material": "SS304"}, 2.4, "borrowed-factor"),
        ("peters", EXCHANGER, {"pressure": "10000 kPa"}, 1.24, None),
        ("peters", EXCHANGER, {"pressure": "10000 kPa", "shell_pressure": "1035 kPa"}, 1.10, None),
        ("peters", EXCHANGER, {"tube_length": "6 m"}, 1.4754 * math.exp(-0.456), None),
        ("peters", EXCHANGER, {"tube_diameter": "1.5 in"}, 0.6132 * math.exp(20.456 * 0.0381), None),
        ("peters", EXCHANGER, {"material": "SS304", "material_factor": 2}, 2, None),
        ("peters", EXCHANGER | {"material": "SS316"}, {"material": "Monel"}, 4.1 / 3.4, "borrowed-factor"),
        ("peters", {"type": "floating-head", "area": "90 m2"}, {"material": "CS/SS316"}, 1.7, None),
        ("peters", {"type": "valve trays", "diameter": "2 m", "trays": 20}, {"trays": 10}, 0.75, None),
        (
            "smith",
            EXCHANGER,
            {"material": "CS/Monel", "pressure": "75 bara", "temperature": "200 degC"},
            2.1 * 1.7 * 1.3,
            None,
        ),
        ("smith", EXCHANGER, {"material": "SS316"}, 3.4, "borrowed-factor"),
        ("smith", EXCHANGER, {"pressure": "10 bara", "shell_pressure": "0.1 bara"}, 1.3, None),
        ("smith", EXCHANGER, {"temperature": "600 degC"}, 2.1, "factor-out-of-range"),
        ("smith", {"type": "drum", "mass": "10 t"}, {"material": "CS"}, 1 / 2.1, None),
        ("smith", {"type": "drum", "mass": "10 t"}, {"material_factor": 1.5}, 1.5, "factor-on-alloy"),
        ("smith", TOWER, {"material": "Inconel", "pressure": "50 bara"}, 3.9 * 1.5, None),
        ("guthrie", TOWER, {"material": "SS316 clad", "pressure": "101 psig"}, 2.25 * 1.15, None),
        ("guthrie", TOWER, {"pressure": "100 psig"}, 1.05, None),
        ("guthrie", TOWER, {"pressure": "1500 psig"}, 2.5, "factor-out-of-range"),
        (
            "guthrie",
            EXCHANGER,
            {"type": "kettle reboiler", "material": "CS/SS304", "pressure": "350 psig"},
            2.25 * 1.6,
            None,
        ),
        ("guthrie", EXCHANGER, {"pressure": "350 psig", "pressure_factor": 1.1}, 1.1, None),
        (
            "guthrie",
            FURNACE,
            {"type": "reformer", "material": "SS304", "pressure": "1200 psig"},
            1.35 + 0.75 + 0.15,
            None,
        ),
        ("guthrie", FURNACE, {"material": "Inconel"}, 4.4, "borrowed-factor"),
        ("guthrie", TRAYS, {"material": "SS304", "tray_spacing": "18 in"}, 1.4 + 1.7, None),
        ("guthrie", TRAYS, {"tray_spacing": "0.6 m"}, 1, None),
        ("guthrie", TRAYS, {"type": "bubble-cap trays"}, 2.8, "doubtful-data"),
        (
            "guthrie",
            PUMP,
            {"material": "bronze", "suction_pressure": "200 psig", "temperature": "600 degF"},
            1.28 * 2.9,
            None,
        ),
        ("guthrie", {"type": "compressor", "power": "500 kW"}, {"driver": "turbine"}, 1.15, None),
        ("guthrie", {"type": "chiller", "duty": "700 kW"}, {"temperature": "-20 degF"}, 3.95, "doubtful-data"),
        (
            "turton",
            EXCHANGER,
            {"material": "CS/SS304", "pressure": "50 barg"},
            1.81 * turton(0.03881, -0.11272, 0.08183, 50),
            None,
        ),
        (
            "turton",
            EXCHANGER,
            {"pressure": "50 barg", "shell_pressure": "5 barg"},
            turton(-0.00164, -0.00627, 0.0123, 50),
            None,
        ),
        ("turton", EXCHANGER, {"pressure": "4 barg"}, 1, None),
        ("turton", EXCHANGER, {"pressure": "200 barg"}, turton(0.03881, -0.11272, 0.08183, 140), "factor-out-of-range"),
        (
            "turton",
            {"type": "double-pipe", "area": "5 m2"},
            {"pressure": "200 barg"},
            turton(13.1467, -12.6574, 3.0705, 200),
            None,
        ),
        ("turton", TOWER, {"material": "SS304 clad", "pressure": "0.3 bara"}, 1.74 * 1.25, None),
        ("turton", PUMP, {"material": "CS"}, 1.55, None),
        (
            "turton",
            {"type": "fan", "flow": "20 m3/s"},
            {"pressure_rise": "10 kPa"},
            turton(0, 0.20899, -0.0328, 10),
            None,
        ),
        ("turton", {"type": "boiler", "duty": "5 MW"}, {"superheat": "100 K"}, 1.1505, "doubtful-data"),
        ("turton", {"type": "compressor", "ideal_power": "1 MW"}, {"material": "SS316"}, 5.75 / 2.73, "missing-drive"),
        ("turton", TRAYS | {"trays": 20}, {"trays": 10}, 0.5 * turton(0.4771, 0.08516, -0.3473, 10), None),
        ("turton", {"type": "packing", "volume": "5 m3"}, {"material": "CS"}, 7.09 / 2.4, "borrowed-factor"),
        ("towler", EXCHANGER, {"material": "CS/Monel"}, 1.65, None),
        ("towler", EXCHANGER, {"material": "titanium"}, 5.8, "borrowed-factor"),
        ("towler", {"type": "plate exchanger", "area": "90 m2"}, {"material": "Monel"}, 1.65 / 1.3, None),
    ],
)
def test_factor(price, method, plain, change, ratio, code):
    before, after = price(method, **plain), price(method, **plain | change)
    assert after.row.purchased / before.row.purchased == pytest.approx(ratio)
    assert code in after.codes if code else after.codes <= before.codes
    assert_steps_check(after.row)


def test_location_exchange_rate_and_quantity_multiply(price):
    settings = 'currency = "EUR"\n[exchange_rates]\nUSD = 0.9'
    row = price(
        "brown", settings=settings, escalation="value = 791.2\nlocation_factor = 1.2", quantity=3, **EXCHANGER
    ).row
    assert row.purchased == pytest.approx(2400 * 90**0.65 * 2 * 1.2 * 0.9 * 3)
    assert_steps_check(row)


def test_a_listed_drive_silences_the_note_on_turtons_compressor(price):
    priced = price("turton", "tag,type,power [kW]\nC-1,compressor,900\nM-1,motor,1000\n")
    assert priced.codes == {"assumed-input"}


def test_an_alloy_shell_that_no_factor_covers_is_pointed_out(price):
    row = {"type": "heat exchanger", "area": "100 m2"}
    assert "SS316 shell" in price("towler", material="SS316/CS", **row).said("borrowed-factor")
    assert not price("towler", material="CS/SS316", **row).codes
