import pytest

from reportgen.model.indexes import Period
from reportgen.model.lists import CostBasis, KnownCost

from support import EXAMPLES, PROJECT
from support.lists import equipment, item, read_list


@pytest.mark.parametrize(
    ("kind", "size", "name", "value"),
    [
        ("tank", "5000 L", "volume", 5),
        ("exchanger", "50 m2", "area", 50),
        ("exchanger", "400 kW", "duty", 4e5),
        ("compressor", "400 kW", "power", 4e5),
        ("refrigeration", "100 tons", "duty", 351_685.28),
        ("pump", "36 m3/h", "flow", 0.01),
        ("pump", "36 t/h", "mass_flow", 10),
        ("pump", "600 m3/min x kPa", "flow_pressure", 1e4),
        ("compressor", "360 kmol/h", "molar_flow", 100),
        ("sieve trays", "2 m", "diameter", 2),
        ("sieve trays", "40 trays", "trays", 40),
        ("belt conveyor", "20 m", "length", 20),
        ("vessel", "8 t", "mass", 8000),
    ],
)
def test_a_size_is_filed_by_its_unit_and_the_type(kind, size, name, value):
    read = item(type=kind, size=size)
    assert ({key: one.value for key, one in read.row.measures.items()}, read.found) == (
        {name: pytest.approx(value)},
        [],
    )


def test_a_fan_s_standard_flow_is_a_volume_too():
    assert item(type="fan", flow="36000 Nm3/h").row.measures["flow"].value == pytest.approx(10)


def test_conditions_are_absolute_and_differences_are_not():
    cells = {"pressure": "FV", "temperature": "-20 °C", "lmtd": "18 °F", "pressure_rise": "3 bar", "height": "10 ft"}
    read = item(type="exchanger", **cells, **{"efficiency [%]": 45, "fill": "80%"})
    assert {name: one.value for name, one in read.row.measures.items()} == pytest.approx(
        {
            "pressure": 1325,
            "temperature": 253.15,
            "lmtd": 10,
            "pressure_rise": 3e5,
            "length": 3.048,
            "efficiency": 0.45,
            "fill": 0.8,
        }
    )
    assert read.found == []


def test_a_bare_bar_gets_one_note_for_its_column():
    read = equipment("tag,type,pressure [bar]\nV-1,vessel,10\nV-2,vessel,20\nV-3,vessel,10 barg / FV\n")
    assert [row.measures["pressure"].value for row in read.rows] == [10e5, 20e5, 1_101_325]
    assert read.found == ["note absolute-pressure 2", "note pressure-and-vacuum 4"]


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        *(({"size": size}, "bad-value") for size in ("0 m3", "-5 m3", "(5) m3")),
        *(
            ({"size": size}, "bad-number")
            for size in ("nan", "inf m3", "1e999 m3", "5-10 m3", "$5", ">5 m3", "2 × 100 m3", "1/2 in")
        ),
        *(({"size": size}, "wrong-unit") for size in ("5", "5 bar", "5 tons")),
        ({"area": "818"}, "wrong-unit"),
        ({"pressure": "-0.5 bar"}, "bad-value"),
        ({"temperature": "-300 degC"}, "bad-value"),
        ({"efficiency": "45"}, "bad-value"),
        ({"recovery": "100%"}, "bad-value"),
        ({"volatility": "1"}, "bad-value"),
        ({"trays": "22.5"}, "bad-value"),
        *(({"quantity": quantity}, "bad-value") for quantity in ("-1", "1.5", "2 m3", "2 (1 spare)", "1e9")),
        ({"material": "Unobtainium"}, "unknown-material"),
        ({"material_factor": "0"}, "bad-value"),
        ({"scope": "exsting"}, "unknown-choice"),
        ({"driver": "horse"}, "unknown-choice"),
        ({"correlation": "turton-tnak"}, "unknown-correlation"),
        ({"cost": "5 kg"}, "wrong-currency"),
        ({"cost_date": "soon"}, "bad-date"),
    ],
)
def test_a_bad_cell_is_one_error_at_its_place(cells, code):
    read = item(type="tank", **cells)
    (found,) = read.diagnostics
    assert (found.severity, found.code, found.line, found.column, read.rows) == ("error", code, 2, *cells, ())
    assert found.hint


def test_every_fault_of_a_list_is_reported_at_once():
    read = equipment("tag,type,size,unit,material\nA,pmup,0,kW,Wood\nB,pump,5,kW,CS\nC,pump,5 hp,kW,\n")
    assert read.found == ["error unknown-type 2", "error bad-value 2", "error unknown-material 2", "error wrong-unit 4"]
    assert read.tags == ["B"]


def test_a_bad_unit_in_the_header_is_reported_once():
    assert equipment("tag,type,area [kg]\nA,exchanger,5\nB,exchanger,6\n").found == ["error wrong-unit 1"]


@pytest.mark.parametrize(("typed", "meant"), [("heat exchnager", "heat exchanger"), ("caustic unloading pump", "pump")])
def test_an_unknown_type_is_suggested_and_never_guessed(typed, meant):
    (found,) = item(type=typed, size="5 kW").diagnostics
    assert found.code == "unknown-type"
    assert f"{meant}'?" in found.hint


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("", 1),
        ("2x100%", 2),
        ("3 × 50 %", 3),
        ("1+1", 2),
        ("2W + 1S", 3),
        ("1 duty + 1 standby", 2),
        ("2 (1+1)", 2),
        ("4 off", 4),
    ],
)
def test_spares_count(text, count):
    assert item(cost=5, qty=text).row.quantity == count


def test_a_twin_tag_with_no_quantity_gets_a_note():
    assert item(tag="P-101A/B", cost=5).found == ["note spare-in-tag 2"]


@pytest.mark.parametrize(("quantity", "found"), [(1, []), (3, ["warning total-size 2"])])
def test_a_total_volume_of_several_items_is_pointed_out(quantity, found):
    read = item(type="tank", qty=quantity, **{"Total volume (m3)": 90})
    assert (read.row.measures["volume"].value, read.found) == (90, found)


def test_a_row_that_removes_another_needs_only_its_tag():
    read = equipment("tag,quantity\nP-1,0\n")
    assert (read.row.quantity, read.found) == (0, [])


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"cost": "$1.2M"}, KnownCost(1.2e6, "CAD")),
        ({"cost": "48k", "currency": "eur"}, KnownCost(48e3, "EUR")),
        ({"cost": "$500", "currency": "AUD"}, KnownCost(500, "AUD")),
        ({"Cost (2019 USD)": 500}, KnownCost(500, "USD", date=Period(2019))),
        ({"Cost ($'000)": 12}, KnownCost(12e3, "CAD")),
        ({"Unit price [EUR/ea]": 12}, KnownCost(12, "EUR")),
        ({"Cost (installed)": 900}, KnownCost(900, "CAD", CostBasis.INSTALLED)),
        ({"Delivered cost": 900}, KnownCost(900, "CAD", CostBasis.DELIVERED)),
        ({"cost": 100, "installed_cost": 300}, KnownCost(100, "CAD", installed=300)),
        ({"cost": 100, "cost_basis": "FOB", "cost_date": "Jun 2024"}, KnownCost(100, "CAD", date=Period(2024, 6))),
        ({"qty": 4, "Total Cost": 100}, KnownCost(25, "CAD")),
        ({"qty": 4, "Unit Cost": 25, "Total Cost": 100}, KnownCost(25, "CAD")),
    ],
)
def test_known_costs(cells, expected):
    read = item("CAD", type="anything at all", **cells)
    assert (read.row.cost, read.row.type, read.found) == (expected, "anything at all", [])


@pytest.mark.parametrize(
    ("cells", "found"),
    [
        ({"cost [EUR]": "£500"}, "error wrong-currency"),
        ({"cost": "€500", "currency": "USD"}, "error wrong-currency"),
        ({"cost": "€500", "installed_cost": "£900"}, "error wrong-currency"),
        ({"cost": 5, "cost_basis": "installed", "installed_cost": 9}, "error bad-value"),
        ({"cost": 5, "cost_size": "10 m2", "size": "5 m3"}, "error wrong-unit"),
        ({"cost": 5, "cost_size": "10 m", "diameter": "1 m", "length": "5 m"}, "error wrong-unit"),
        ({"type": "tank", "cost_size": "10 m3"}, "error missing-value"),
        ({"size": "5 m3"}, "error missing-value"),
        ({"cost": 0}, "warning zero-cost"),
        ({"cost": "$ -"}, "warning zero-cost"),
        ({"cost": "(500)"}, "warning negative-cost"),
        ({"cost": 500, "installed_cost": 100}, "warning installed-below-cost"),
        ({"qty": 2, "cost": 500, "total": 500}, "warning total-mismatch"),
        ({"cost": 5, "material": "Duplex"}, "warning unknown-material"),
        ({"type": "pump", "material": "CS/SS316"}, "warning two-materials"),
        ({"cost": 5, "exponent": 0.7}, "note unused-value"),
    ],
)
def test_doubts_about_a_row(cells, found):
    assert item(**cells).found == [f"{found} 2"]


@pytest.mark.parametrize("cost_size", ["100", "9.290304 m2"])
def test_a_cost_size_is_compared_with_the_row_s_own_size(cost_size):
    cost = item(cost=5, size=200, unit="ft2", cost_size=cost_size, exponent=0.7).row.cost
    assert (cost.size_name, cost.size.value, cost.exponent) == ("area", pytest.approx(9.290304), 0.7)


def test_shell_and_tubes_may_have_a_column_each():
    row = item(type="exchanger", **{"Shell material": "C.S.", "Material (tube)": "316L"}).row
    assert (str(row.material), str(row.tube_material)) == ("CS", "SS316")


def test_a_repeated_tag_is_counted_with_a_warning():
    read = equipment("tag,cost\nP-1,5\np 1,6\n")
    assert (len(read.rows), read.found) == (2, ["warning repeated-tag 3"])


def test_rows_with_no_tag_are_named_apart():
    read = equipment("type,cost\nskid,5\nskid,6\n")
    assert (read.tags, read.found) == (["skid", "skid (2)"], [])


@pytest.mark.parametrize(
    ("cells", "meant"),
    [
        ({"type": "tank", "size": "514814 m3"}, "gal"),
        ({"type": "tower", "diameter": "2000 m"}, "mm"),
        ({"type": "pump", "power": "15000 kW"}, "W"),
        ({"type": "compressor", "power": "750 MW"}, "kW"),
        ({"type": "vessel", "pressure": "10 Pa", "volume": "5 m3"}, None),
        ({"type": "vessel", "pressure": "5000 barg"}, "kPa"),
    ],
)
def test_a_size_far_from_the_usual_names_the_likely_slip(cells, meant):
    warnings = [(found.code, meant in found.hint.rstrip("?").split()) for found in item(**cells).diagnostics]
    assert warnings == ([("unusual-size", True)] if meant else [])


def test_ordinary_lists_raise_no_doubts():
    paths = [path for root in (EXAMPLES, PROJECT) for path in root.glob("*/*.csv") if path.stem != "expected"]
    ordinary = [path for path in paths if not path.parent.name.startswith(("list-refused", "list-estimator"))]
    assert len(ordinary) > 30
    assert [found for path in ordinary for found in read_list(path.stem, path.read_bytes()).diagnostics] == []


def test_a_total_column_gives_no_cost_by_accident():
    estimated = item(type="pump", size="5 kW", cost="", Total="0.00")
    assert (estimated.row.cost, estimated.found) == (None, [])
    assert item(type="pump", size="5 kW", Total=2).found == ["error ambiguous-column 1"]
