"""Headers, headings, totals, notes and the decimal mark."""

import pytest

from support.lists import equipment, item, read_list

COSTS = "tag,type,quantity,cost\nP-1,pump,2,100\nP-2,pump,1,250\nE-1,exchanger,1,4000\n"


def test_the_reading_tells_how_a_busy_sheet_was_read():
    read = equipment(
        ";ACME;;;;\n;Description;Acid plant;Date;2024;\n\n"
        ";Item No.;Equipment;Area;Purchase Cost;Vendor\n;;;[m²];k€;\n"
        ";Reaction;;;;\n;E-1;exchanger;12,5;10;A\n;E-2;exchanger;20;15,5;B\n;Subtotal;;;25,5;\n"
        ";Item No.;Equipment;Area;Purchase Cost;Vendor\n"
        ";Utilities:;;;;\n;E-3;air cooler;40;30;C\n;Grand total;;;55,5;\n\n"
        ";Notes:;;;;\n;1;All prices are ex works.;;;\n;Prepared by;Process group;;;\n"
    )
    assert [(row.section, row.tag, row.cost.amount, row.cost.currency) for row in read.rows] == [
        ("Reaction", "E-1", 10_000, "EUR"),
        ("Reaction", "E-2", 15_500, "EUR"),
        ("Utilities", "E-3", 30_000, "EUR"),
    ]
    assert read.found == ["note unused-column 4"]
    assert (read.reading.separator, read.reading.decimal_mark, read.reading.header_line) == (";", ",", 4)
    assert read.reading.columns == (
        ("Item No.", "tag"),
        ("Equipment", "type"),
        ("Area", "area [m²]"),
        ("Purchase Cost", "cost [k€]"),
        ("Vendor", "not used"),
    )
    assert dict(read.reading.skipped) == {
        1: "title",
        2: "title",
        5: "units",
        6: "heading",
        9: "total",
        10: "repeated header",
        11: "heading",
        13: "total",
        15: "note",
        16: "note",
        17: "note",
    }


@pytest.mark.parametrize(
    "header",
    ["area [ft2]", "Area (ft2)", "AREA, sq ft", "area_ft2", "Area ft²", "Area in ft2", "Heat-transfer area (ft^2)"],
)
def test_a_header_may_carry_the_unit(header):
    assert item(type="exchanger", **{header: 100}).row.measures["area"].text == "100 ft²"


def test_units_may_have_columns_of_their_own():
    read = equipment("tag,type,Flow,Unit,Head,Unit,Pressure,,power,power_unit\nP-1,pump,5,gpm,30,ft,2,barg,4,hp\n")
    assert [one.text for one in read.row.measures.values()] == ["5 gal/min", "30 ft", "2 barg", "4 hp"]
    assert read.found == []


@pytest.mark.parametrize(
    "header",
    [",,Purchased,Installed\nTag,Type,Cost,Cost\n", "Equipment,,Cost,\nTag,Type,Purchased,Installed cost\n"],
)
def test_a_header_may_run_over_two_rows(header):
    cost = equipment(f"{header}P-1,pump,100,300\n").row.cost
    assert (cost.amount, cost.installed) == (100, 300)


def test_each_block_may_have_its_own_header():
    read = equipment("Tanks\ntag,type,size [m3]\nT-1,tank,50\n\nPumps\ntype,tag,size [kW]\npump,P-1,5\n")
    assert [(row.section, row.tag, *row.measures) for row in read.rows] == [
        ("Tanks", "T-1", "volume"),
        ("Pumps", "P-1", "power"),
    ]


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("Equipment,Service", "pump,Feed", ("Feed", "centrifugal pump", "Feed")),
        ("Equipment,Type", "P-1,pump", ("P-1", "centrifugal pump", "")),
        ("Tag,Equipment,Type", "P-1,Feed,pump", ("P-1", "centrifugal pump", "Feed")),
        ("Equipment,Description", "P-1,Centrifugal pumps", ("P-1", "centrifugal pump", "Centrifugal pumps")),
        ("No.,Name,Equipment", "1,Feed,pump", ("1", "centrifugal pump", "Feed")),
    ],
)
def test_loose_names_take_the_column_that_is_free(header, row, expected):
    read = equipment(f"{header},power [kW]\n{row},5\n")
    assert ((read.row.tag, read.row.type, read.row.description), read.found) == (expected, [])


def test_the_cells_tell_an_area_of_the_plant_and_a_status_that_is_a_scope():
    row = item(cost=5, Area="Tank farm", Status="Existing").row
    assert (row.section, row.scope, row.measures) == ("Tank farm", "existing", {})
    assert item(cost=5, Status="Ordered").found == ["note unused-column 1"]


@pytest.mark.parametrize(
    ("column", "found"),
    [
        ("Quantty", "warning misspelt-column 1"),
        ("Presure [barg]", "warning misspelt-column 1"),
        ("Operating pressure", "warning misspelt-column 1"),
        ("Spares", "warning misspelt-column 1"),
        ("No.", "warning misspelt-column 1"),
        ("Temp in", "warning misspelt-column 1"),
        ("ID (m)", "warning misspelt-column 1"),
        ("Vendor", "note unused-column 1"),
        ("Purchase Cost", "warning ambiguous-column 1"),
        ("Cost", "error ambiguous-column 1"),
    ],
)
def test_a_column_is_never_dropped_in_silence(column, found):
    read = item(cost=100, **{column: 2})
    assert (read.found, read.row.quantity, read.row.cost.amount) == ([found], 1, 100)


def test_two_columns_of_one_size_must_agree():
    assert item(type="exchanger", **{"area [m2]": 100, "area [ft2]": 1076}).found == []
    assert item(type="exchanger", area="100 m2", size="120 m2").found == ["error ambiguous-column 2"]


@pytest.mark.parametrize(
    "total",
    [
        *("Total,,,4350", "TOTAL:,,4,4450", ",Total equipment cost,,4450", "Grand Total (USD),all items,,4350"),
        *("Total pumps and exchangers,,,4450", "Summe,,,4450", "4,Total,,4450", "Total,,,"),
    ],
)
def test_a_total_is_never_an_item(total):
    read = equipment(f"{COSTS}{total}\n")
    assert (read.tags, read.found) == (["P-1", "P-2", "E-1"], [])


def test_a_total_that_disagrees_gets_a_warning():
    (found,) = equipment(f"{COSTS}Total,,,5000\n").diagnostics
    assert (found.severity, found.code, found.line) == ("warning", "total-mismatch", 5)
    assert "5,000" in found.message
    assert "4,450" in found.message


@pytest.mark.parametrize(
    "text",
    [
        f"{COSTS},,,4450\n",
        f"{COSTS}Insgesamt,,,4350\n",
        COSTS.replace("P-1", "Pumps,,,450\nP-1").replace("E-1", "Exchangers,,,\nE-1"),
    ],
)
def test_a_sum_with_no_label_is_not_counted_twice(text):
    read = equipment(text)
    assert (read.tags, [found.code for found in read.diagnostics]) == (["P-1", "P-2", "E-1"], ["unlabelled-total"])


@pytest.mark.parametrize(
    "row",
    [
        "E-2,Total condenser,1,900",
        "Total condenser,,1,900",
        "X-1,Sump,1,9",
        "X-1,Total spares,1,9",
        "Lump sum,,1,9",
        "=SUM(A1:A9),,1,9",
        "E-2,,1,4350",
    ],
)
def test_an_item_may_have_total_in_its_name(row):
    read = equipment(f"{COSTS}{row}\n")
    assert (len(read.rows), read.found) == (4, [])


def test_a_last_row_that_may_be_a_total_counts_with_a_warning():
    read = equipment("Name,Cost\nPump,100\nFan,250\nCooler,4000\nEverything,4350\n")
    assert (len(read.rows), read.found) == (4, ["warning unlabelled-total 5"])


def test_one_row_may_stand_for_the_whole_plant():
    read = equipment("tag,type,cost\nALL,Total equipment cost,900000\n")
    assert (read.row.cost.amount, read.found) == (900_000, [])


def test_a_total_of_rates_is_checked_in_its_own_unit():
    text = "tag,utility,rate,unit\nE-1,steam,2,t/h\nP-1,electricity,50,kW\nE-2,steam,3,t/h\nTotal steam,,{},t/h\n"
    assert read_list("utilities", text.format(5)).found == []
    assert read_list("utilities", f"{text.format(5)}Total,water,9,m3/h\n").found == ["warning total-mismatch 6"]
    assert read_list("utilities", text.format(6)).found == ["warning total-mismatch 5"]


@pytest.mark.parametrize(
    ("row", "found"),
    [
        ("P-3,,,", "warning skipped-row 5"),
        (",centrifugal pump,,", "warning skipped-row 5"),
        ("P-3,pump,,TBD", "error bad-number 5"),
        ("\nP-3,pmup,,", "error unknown-type 6"),
        ("\nDate,Description,Note\n2024-06,First issue,", "warning skipped-row 6"),
    ],
)
def test_an_unfinished_row_is_never_dropped_in_silence(row, found):
    assert equipment(f"{COSTS}{row}\n").found == [found]


def test_comment_lines_are_skipped():
    read = equipment(f"# Columns: tag, type, cost\n{COSTS}# P-9,pump,1,100\n")
    assert (read.tags, read.found) == (["P-1", "P-2", "E-1"], ["note skipped-row 6"])


@pytest.mark.parametrize(
    ("text", "costs"),
    [
        ("tag;cost\nA;1.299\nB;12,5\n", [1299, 12.5]),
        ("tag;cost\nA;1.299\nB;0.250\n", [1.299, 0.25]),
        ("tag;cost\nA;1,250\nB;1,000,000\n", [1250, 1e6]),
        ('tag,cost\nA,"1,250"\nB,"12,5"\n', [1.25, 12.5]),
    ],
)
def test_one_telling_number_settles_the_decimal_mark(text, costs):
    read = equipment(text)
    assert ([row.cost.amount for row in read.rows], read.found) == (costs, [])


@pytest.mark.parametrize(
    ("text", "value"),
    [('tag,cost\nA,"1,250"\n', "1250"), ("tag,cost\nA,1.299\n", "1.299"), ("tag;cost\nA;1.299\n", "1299")],
)
def test_a_number_that_nothing_settles_says_how_it_was_read(text, value):
    read = equipment(text)
    assert (read.row.cost.amount, read.found) == (float(value), ["warning ambiguous-number 2"])
    assert f"is read as {value}," in read.diagnostics[0].message


def test_a_file_has_one_decimal_mark():
    assert equipment("tag;cost\nA;1,5\nB;2,5\nC;3.5\n").found == ["error bad-number 4"]


def test_one_telling_date_settles_the_order_of_day_and_month():
    text = "tag,cost,cost_date\nA,1,01/02/2024\n"
    assert equipment(text).found == ["error bad-date 2"]
    assert [row.cost.date.month for row in equipment(f"{text}B,2,25/03/2024\n").rows] == [2, 3]


@pytest.mark.parametrize("units", [",,m2,m3/h,k$", "Units,,[m2],(m3/h),$000", "-,-,m²,m³/h,USD thousands"])
def test_a_units_row(units):
    read = equipment(f"tag,type,area,flow,cost\n{units}\nE-1,exchanger,50,4,12\n")
    assert ({one.text for one in read.row.measures.values()}, read.row.cost.amount) == ({"50 m²", "4 m³/h"}, 12_000)


def test_a_units_row_may_not_contradict_the_header():
    assert equipment("tag,type,area [m2]\n,,m²\nE-1,exchanger,50\n").found == []
    assert equipment("tag,type,area [m2]\n,,ft2\nE-1,exchanger,50\n").found == ["error wrong-unit 2"]


def test_a_heading_may_have_a_number():
    read = equipment(COSTS.replace("E-1", "Area 200,Cooling,,\nE-1"))
    assert ([row.section for row in read.rows], read.found) == (["", "", "Area 200 Cooling"], [])


def test_a_figure_below_the_total_counts_with_a_warning():
    assert equipment(f"{COSTS}Total,,,4450\nContingency,,,445\n").found == ["warning row-below-list 6"]


@pytest.mark.parametrize(
    ("title", "header", "warned"),
    [
        ("All costs in thousands", "cost", True),
        ("Costs in k$", "cost", True),
        ("Prices in EUR", "cost", True),
        ("Prices in EUR", "cost [EUR]", False),
        ("Prices in USD ($) for the HCL plant", "cost", False),
    ],
)
def test_money_named_only_in_a_title_is_not_applied_in_silence(title, header, warned):
    assert equipment(f"{title}\ntag,{header}\nP-1,5\n").found == ["warning money-in-note 1"] * warned
