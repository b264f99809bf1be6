"""Lists with the columns and habits of offices, vendors and simulators."""

import pytest

from support.lists import equipment, item, read_list, workbook

EXCHANGER = {"type": "heat exchanger", "area [m2]": 75}


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Location", "Plant 1"),
        ("Shell thickness (mm)", "8"),
        ("Shell passes", "1"),
        ("Tube passes", "2"),
        ("TEMA Type", "BEM"),
        ("Inlet nozzle", '4"'),
        ("Total weight (kg)", "500"),
        ("Duty", "Continuous"),
    ],
)
def test_a_data_sheets_other_columns_get_no_warning(header, cell):
    read = item(**EXCHANGER, **{header: cell})
    assert list(read.row.measures) == ["area"]
    assert all(found.severity == "note" for found in read.diagnostics)


def test_an_operating_pressure_is_doubted_only_where_there_is_no_design_pressure():
    operating = {**EXCHANGER, "Operating Pressure (barg)": 30}
    assert item(**operating).found == ["warning misspelt-column 1"]
    assert item(**operating, pressure="40 barg").found == ["note unused-column 1"]


@pytest.mark.parametrize(
    ("header", "cell", "meant"),
    [
        ("P (barg)", "40", "pressure"),
        ("Druck", "40 barg", "pressure"),
        ("T [C]", "400", "temperature"),
        ("Wetted parts", "316L", "material"),
        ("USD", "99000", "cost"),
        ("Budget", "$99000", "cost"),
    ],
)
def test_an_unused_column_is_known_by_what_it_holds(header, cell, meant):
    (found,) = item(**EXCHANGER, **{header: cell}).diagnostics
    assert found.severity == "warning"
    assert f"'{meant}'" in found.hint


@pytest.mark.parametrize(("header", "cell"), [("Hours", 4000), ("Load factor", 0.5), ("Qty", 2), ("$/kWh", 0.2)])
def test_an_unused_column_that_would_change_a_utilitys_cost_gets_a_warning(header, cell):
    read = read_list("utilities", f"utility,rate,{header}\nelectricity,500 kW,{cell}\n")
    assert read.found == ["warning misspelt-column 1"]


def test_a_german_quote():
    read = equipment("Pos.;Bezeichnung;Anzahl;Werkstoff;Preis [€]\n1;Kühler;2;Edelstahl;12.500,00\n", "EUR")
    row = read.row
    assert (row.description, row.quantity, row.material.name, row.cost.amount) == ("Kühler", 2, "SS304", 12500)
    assert read.found == []


def test_a_turkish_total_and_month():
    read = equipment("tag;Adet;Fiyat;cost_date\nA-1;2;100;Mayıs 2022\nA-2;1;50;2022\nGenel Toplam;;250;\n")
    assert (read.tags, str(read.rows[0].cost.date), read.found) == (["A-1", "A-2"], "2022-05", [])


def test_a_simulators_equipment_summary():
    read = equipment(
        "Area Name,Component Name,Component Type,Total Direct Cost,Equipment Cost,Utility Cost [USD/HR]\n"
        "Main,B1,DCP CENTRIF,30000,5000,1.2\n"
    )
    assert (read.row.section, read.row.tag, read.row.cost.amount, read.row.cost.installed) == ("Main", "B1", 5e3, 3e4)
    assert read.found == ["note unused-column 1"]


@pytest.mark.parametrize("header", ["Cost per Hour", "Cost ($/yr)"])
def test_a_cost_for_a_time_is_not_a_price(header):
    read = read_list("utilities", f"Name,Rate,Rate Units,{header}\nElectricity,500,KW,35\n")
    assert (read.row.price, read.found) == (None, ["note unused-column 1"])


@pytest.mark.parametrize(
    "text", ["Utility,Consumption,Rate\npower,500 kW,$0.07/kWh", "Utility,Usage,Unit,Price,Per\npower,500,kW,0.07,kWh"]
)
def test_a_tariff_in_other_words(text):
    read = read_list("utilities", text)
    assert (read.row.rate.amount, read.row.price.amount, read.row.price.per.text, read.found) == (500, 0.07, "kWh", [])


def test_a_numbered_area_beside_the_sizes_is_a_section():
    read = equipment("Area,tag,type,size,unit\n100,E-1,heat exchanger,75,m2\n200,P-1,pump,5,kW\n")
    assert ([row.section for row in read.rows], read.found) == (["100", "200"], [])
    assert item(type="heat exchanger", area=100).found == ["error wrong-unit 2"]


def test_a_size_need_not_be_readable_beside_a_known_cost():
    assert item(type="pump", cost=5000, size="3x2-8").found == ["note unused-value 2"]
    assert item(type="pump", cost=5000, size="0 kW").found == ["error bad-value 2"]
    assert item(type="pump", size="3x2-8").found == ["error bad-number 2"]


@pytest.mark.parametrize(
    ("typed", "name"),
    [("ASTM A240 TP316L", "SS316"), ("SA-516 Gr. 70", "CS"), ("CS + 3mm CA", "CS"), ("18/8", "SS304")],
)
def test_a_material_as_a_data_sheet_gives_it(typed, name):
    assert item(**EXCHANGER, material=typed).row.material.name == name


def test_the_german_sign_for_gauge():
    assert item(**EXCHANGER, pressure="40 barü").row.measures["pressure"].value == 4_101_325


def test_tax_between_the_totals_of_a_quote_gets_a_warning():
    read = equipment("description,cost\nSkid,1000\nPanel,3000\nSubtotal,4000\nVAT 19%,760\nTotal,4760\n")
    assert read.found == ["warning row-below-list 5"]


def test_a_row_called_overall_is_a_total():
    read = equipment("description,cost\nSkid,1000\nPanel,3000\nOverall,4000\n")
    assert (read.tags, read.found) == (["Skid", "Panel"], [])


def test_a_cost_split_at_its_comma_into_the_note_gets_a_warning():
    assert equipment("tag,type,cost,note\nA-1,skid,12,500\n").found == ["warning ambiguous-number 2"]


@pytest.mark.parametrize(
    ("kind", "price", "severity"),
    [("waste", "(50)", "warning"), ("raw material", "(50)", "warning"), ("raw material", "-50", "note")],
)
def test_a_negative_price_of_a_stream_is_pointed_out(kind, price, severity):
    read = read_list("streams", f"name,kind,rate,price [$/t]\nSludge,{kind},5 t/h,{price}\n")
    assert (read.row.price.amount, read.found) == (-50, [f"{severity} negative-price 2"])


def test_a_row_that_is_struck_through_is_counted_with_a_warning():
    def strike(book):
        book.worksheets()[0].write_row(2, 0, ["A-2", "skid", 6000], book.add_format({"font_strikeout": True}))

    read = equipment(workbook({"List": [["tag", "type", "cost"], ["A-1", "skid", 5000]]}, strike))
    assert (read.tags, read.found) == (["A-1", "A-2"], ["warning hidden-rows 3"])


def test_a_file_whose_every_line_was_saved_as_one_cell():
    read = equipment('"tag,type,cost"\n"A-1,""skid, large"",5000"\n')
    assert (read.row.type, read.row.cost.amount, read.found) == ("skid, large", 5000, [])


def test_the_code_page_of_ms_dos():
    read = equipment("tag;type;description;size;unit\nT-1;tank;Säure;500;m³\n".encode("cp850"))
    assert (read.row.description, read.row.measures["volume"].value) == ("Säure", 500)
    assert read.found == ["note guessed-encoding None"]


@pytest.mark.parametrize(
    "cells",
    [
        {"Material (tubes/shell)": "SS316/CS"},
        {"Material (shell/tubes)": "CS/SS316"},
        {"MOC Shell": "CS", "MOC Tubes": "SS316"},
        {"Material": "CS", "Tubes": "SS316"},
    ],
)
def test_the_materials_of_shell_and_tubes(cells):
    read = item(**EXCHANGER, **cells)
    assert (read.row.material.name, read.row.tube_material.name, read.found) == ("CS", "SS316", [])


@pytest.mark.parametrize("cells", [{"Spares": 1}, {"Qty (spare)": 1}, {"Cladding": "SS316"}])
def test_spares_or_cladding_in_a_column_of_their_own_get_a_warning(cells):
    assert item(**EXCHANGER, qty=2, material="CS", **cells).found == ["warning misspelt-column 1"]


def test_design_conditions_beside_operating_ones_under_merged_headers():
    read = equipment(
        "Tag,Type,Area,Operating,,Design conditions,\n"
        ",,m2,Pressure (barg),Temp (C),Pressure (barg),Temp (C)\n"
        "E-1,heat exchanger,75,5,80,20,150\n"
    )
    assert [read.row.measures[name].text for name in ("pressure", "temperature")] == ["20 barg", "150 °C"]
    assert set(read.found) == {"note unused-column 2"}


def test_a_remark_in_brackets_before_the_unit():
    assert item(**EXCHANGER, **{"Pressure (gauge) [bar]": 20}).row.measures["pressure"].text == "20 barg"
    read = read_list("utilities", "Utility,Rate (max) [kW],Rate (normal) [kW],Price (US cents/kWh)\npower,800,500,7\n")
    assert (read.row.rate.amount, read.row.price.amount) == (500, pytest.approx(0.07))


def test_a_dollar_sign_settles_a_thousands_comma():
    read = equipment('tag,type,cost\nSUM-1,sump,"$12,500"\n')
    assert (read.row.cost.amount, read.found) == (12500, [])
