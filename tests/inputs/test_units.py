import pytest

from reportgen.inputs.units import UnitError, is_bare_pressure, read_measure, read_price, read_rate, unit_size
from reportgen.model.measures import Kind, Per

# SI unit, size of one, spellings. The sizes follow from the units' definitions.
SIZES = [
    ("m2", 1, "m2|m²|m^2|m**2|M2|sq m|sqm|square metres"),
    ("m2", 0.09290304, "ft2|ft²|sq ft|sq. ft.|sq.ft|SQFT|square feet"),
    ("m3", 1, "m3|m³|cubic meters|cu m|cu.m|kL"),
    ("m3", 0.003785411784, "gal|gallons|US gal|U.S. gallons|USG"),
    ("m3", 0.00454609, "imperial gallons|UK gal"),
    ("m3", 1e-3, "L|l|litres|liters"),
    ("m3", 1e3, "ML"),
    ("m3", 1e-6, "mL|ml"),
    ("m", 0.0254, 'in|inches|"'),
    ("m", 1e-3, "mm|MM"),
    ("kg", 1000, "t|T|MT|tonnes|metric tons"),
    ("kg", 907.18474, "short ton|short tons|US ton"),
    ("s", 3600, "h|hr|hrs|hours"),
    ("m3/s", 6.30901964e-5, "gpm|GPM|USGPM|US gpm|gal/min|gallons per minute"),
    ("m3/s", 1 / 3600, "m3/h|M3/HR|m³/hr|m3 h-1|m³·h⁻¹|cubic meters per hour"),
    ("m3/s", 1e-3 / 60, "L/min|lpm"),
    ("m3/s", 4.719474432e-4, "cfm|ACFM|ft3/min"),
    ("m3/s", 0.158987294928 / 86400, "bbl/d|bpd"),
    ("kg/s", 0.45359237 / 3600, "lb/hr|lbs/h|pph"),
    ("kg/s", 1000 / 86400, "tpd|t/d|MTPD|tonnes/day"),
    ("kg/s", 1 / 3600, "Kg/hr|kg H2O/h|kg steam/h"),
    ("mol/s", 453.59237 / 3600, "lbmol/h|lb-mol/hr|lb mol/h"),
    ("mol/s", 1 / 0.02241397 / 3600, "Nm3/h|Nm³/hr|normal m3/h"),
    ("mol/s", 453.59237 / 379.48 / 60, "scfm|SCFM"),
    ("W", 1000, "kW|KW|kw|kWe|kWth|kilowatts|kJ/s"),
    ("W", 1e6, "MW|mw"),
    ("W", 745.69987, "hp|HP|bhp"),
    ("W", 293071.07, "MMBtu/hr|MMBTU/h|MM Btu/h|million Btu/h|10^6 Btu/h|mmBtu/h"),
    ("W", 1.163e6, "Gcal/h|MMkcal/h"),
    ("W", 3516.8528, "TR|RT|ton|tons|tons of refrigeration|ton refrigeration"),
    ("W", 1000 / 60, "m3 kPa/min|m3/min x kPa|m3/min*kPa"),
    ("W/m2/K", 1, "W/m2K|W/m2/K|W/(m2.K)|W/m²·°C|W/m2*K|W m-2 K-1|W/m2-C"),
    ("W/m2/K", 5.678263, "Btu/h-ft2-F|Btu/hr ft2 °F|BTU/(h·ft²·°F)|Btu/hr/sq ft/degF"),
    ("W/m2/K", 1.163, "kcal/m2hC|kcal/h m2 °C"),
    ("N/m", 1e-3, "dyn/cm|dynes/cm|mN/m"),
    ("Pa", 98066.5, "kg/cm2|kgf/cm²"),
    ("Pa", 133.3224, "mmHg|mm Hg"),
    ("Pa", 249.089, "inH2O|in. w.c.|in wg"),
]


@pytest.mark.parametrize(("si_unit", "size", "spellings"), SIZES)
def test_spellings_of_a_unit(si_unit, size, spellings):
    sizes = {spelling: unit_size(spelling, si_unit) for spelling in spellings.split("|")}
    assert sizes == pytest.approx(dict.fromkeys(sizes, size), rel=2e-5)


@pytest.mark.parametrize("unit", ["ton", "Tons/h", "mW", "mPa", "MBtu/h", "MBTU", "Mgal", "Mlb/h", "Mt/y", "MTPA"])
def test_a_unit_that_reads_two_ways_is_refused(unit):
    with pytest.raises(UnitError, match="ambiguous") as raised:
        unit_size(unit, "kg")
    assert "Write" in raised.value.hint or "write" in raised.value.hint


@pytest.mark.parametrize("unit", ["kft", "m22", "m5", "5 m", "m + m", "/", "m" * 500, "__import__('os')", "m^", "м"])
def test_nonsense_is_no_unit(unit):
    with pytest.raises(UnitError, match="not a known unit"):
        unit_size(unit, "m")


def test_a_unit_of_the_wrong_kind_says_what_it_measures():
    with pytest.raises(UnitError, match="'kg' measures a mass, not an area"):
        read_measure("818 kg", "m2")


@pytest.mark.parametrize(
    ("text", "pascals"),
    [
        *((f"10 {unit}", 1_101_325) for unit in ("barg", "bar g", "bar(g)", "BARG", "bar (gauge)", "bar-g")),
        *((f"10 {unit}", 1e6) for unit in ("bar", "bara", "bar(a)", "bar abs")),
        ("150 psig", 1_135_538.6),
        ("14.696 psia", 101_325.4),
        ("500 kPag", 601_325),
        ("500 kPa", 500_000),
        ("1 MPag", 1_101_325),
        ("-0.5 barg", 51_325),
        ("2 kg/cm2g", 297_458),
    ],
)
def test_pressures_are_absolute_in_si(text, pascals):
    assert read_measure(text, "Pa").value == pytest.approx(pascals, abs=0.1)


def test_only_bar_and_psi_leave_gauge_in_doubt():
    texts = ["41 bar", "psi", "41 barg", "41 bara", "500 kPa", "1 atm"]
    assert [is_bare_pressure(text) for text in texts] == [True, True, False, False, False, False]


@pytest.mark.parametrize("text", ["100 degC", "100 °C", "100°C", "100 C", "100 deg C", "100 ºC", "212 °F", "373.15 K"])
def test_temperatures(text):
    assert read_measure(text, "K").value == pytest.approx(373.15)


def test_a_difference_has_no_zero_point():
    assert read_measure("9 degF", "K", difference=True).value == pytest.approx(5)
    assert read_measure("3 barg", "Pa", difference=True).value == 3e5


def test_a_measure_keeps_its_own_unit_for_print():
    assert read_measure("514814 gallons", "m3").text == "514,814 gal"
    assert read_measure("76.5 sq m", "m2").text == "76.5 m²"


@pytest.mark.parametrize(
    ("text", "amount", "per", "currency"),
    [
        ("0.07 /kWh", 0.07, "kWh", "CAD"),
        ("$4/GJ", 4, "GJ", "CAD"),
        ("US$4 per GJ", 4, "GJ", "USD"),
        ("40 EUR/t", 40, "t", "EUR"),
        ("7 cents/kWh", 0.07, "kWh", "CAD"),
        ("2.5 $/1,000 gal", 2.5, "1000 gal", "CAD"),
        ("1,200 £/tonne", 1200, "t", "GBP"),
        ("-5 /m3", -5, "m³", "CAD"),
        ("$3 each", 3, "piece", "CAD"),
    ],
)
def test_prices(text, amount, per, currency):
    price = read_price(text, "CAD")
    assert (price.amount, price.per.text, price.currency) == (pytest.approx(amount), per, currency)


@pytest.mark.parametrize("text", ["4", "4 GJ", "4 /kW", "€4 USD/GJ", "cheap", "40 /ton", "4 kr/GJ"])
def test_a_bad_price_is_refused(text):
    with pytest.raises(UnitError):
        read_price(text, "USD")


@pytest.mark.parametrize(
    ("unit", "amount", "text", "kind", "per"),
    [
        ("kW", 48, "kWh", Kind.ENERGY, Per.HOUR),
        ("t/d", 2, "t", Kind.MASS, Per.HOUR),
        ("gpm", 2880, "gal", Kind.VOLUME, Per.HOUR),
        ("Nm3/h", 48, "Nm³", Kind.MOLES, Per.HOUR),
        ("kt/a", 48, "kt", Kind.MASS, Per.YEAR),
        ("GJ per year", 48, "GJ", Kind.ENERGY, Per.YEAR),
        ("pieces/y", 48, "piece", Kind.COUNT, Per.YEAR),
        ("kWh/kg of product", 48, "kWh", Kind.ENERGY, Per.PRODUCT),
    ],
)
def test_rates(unit, amount, text, kind, per):
    rate = read_rate(48, unit)
    assert (rate.amount, rate.unit.text, rate.unit.kind, rate.per) == (pytest.approx(amount), text, kind, per)


def test_a_power_is_so_much_energy_an_hour():
    assert read_rate(1, "hp").unit.si == pytest.approx(745.69987 * 3600)


@pytest.mark.parametrize("unit", ["kWh", "t", "m2/h", "kW/h", "kg/h of product"])
def test_an_amount_is_not_a_rate(unit):
    with pytest.raises(UnitError, match="not a rate"):
        read_rate(1, unit)
