"""Numbers, dates, currencies and materials, each by itself."""

import pytest

from reportgen.inputs.currencies import money_unit, settle_currency
from reportgen.inputs.faults import BadValueError
from reportgen.inputs.materials import read_materials
from reportgen.inputs.numbers import read_amount
from reportgen.inputs.periods import read_period


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        ("1,948.78", ".", (1948.78, "", "")),
        ("1.948,78", ",", (1948.78, "", "")),
        ("1 948,78 m³", ",", (1948.78, "", "m³")),
        ("1'948.78", ".", (1948.78, "", "")),
        ("12,34,567", ".", (1234567, "", "")),
        ("1,250", ".", (1250, "", "")),
        ("1,250", ",", (1.25, "", "")),
        (".5", ".", (0.5, "", "")),
        ("1,5E+03", ",", (1500, "", "")),
        ("2.5 x 10^6 Btu/h", ".", (2.5e6, "", "Btu/h")),
        ("(1,200)", ".", (-1200, "", "")),
        ("($1,200.50)", ".", (-1200.5, "$", "")),
        ("$ (1,200)", ".", (-1200, "$", "")),
        ("(500) kW", ".", (-500, "", "kW")),
        ("−20 °C", ".", (-20, "", "°C")),
        ("-$5", ".", (-5, "$", "")),
        ("EUR 1.200,-", ",", (1200, "EUR", "")),
        ("Rs. 5,000", ".", (5000, "Rs.", "")),
        ("10 bar(g)", ".", (10, "", "bar(g)")),
        ("500-", ".", (-500, "", "")),
        ("20'-6\"", ".", (20.5, "", "ft")),
        ("５１．５", ".", (51.5, "", "")),
        ("2.5/1000 gal", ".", (2.5, "", "/1000 gal")),
        ("5EUR", ".", (5, "", "EUR")),
    ],
)
def test_numbers(text, mark, expected):
    assert read_amount(text, mark) == expected


@pytest.mark.parametrize(
    "text", ["TBD", "nan", "inf", "1e999", "10-20", "1,25", "1.2.3", "12 34", "--5", "2024-06-15", "=B2*2", "1,2345.6"]
)
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(BadValueError):
        read_amount(text, ".")


@pytest.mark.parametrize(
    "text",
    [
        *("2024-06", "2024/6", "2024M06", "202406", "06/2024", "6.2024", "Jun 2024", "june, 2024", "Jun-24"),
        *("2024-06-15", "2024-06-15T10:30:00Z", "15/06/2024", "6/15/24", "01.06.2024", "06/06/2024", "15-Jun-24"),
        *("June 15th, 2024", "Juni 2024", "juin 2024", "2024 Jun"),
    ],
)
def test_spellings_of_a_month(text):
    assert str(read_period(text)) == "2024-06"


@pytest.mark.parametrize(
    "text", ["soon", "2024-13", "2024-00", "24", "45444", "Q2 2024", "jui 2024", "24-Jun", "2023-24"]
)
def test_what_is_no_date_is_refused(text):
    with pytest.raises(ValueError, match="not a date"):
        read_period(text)


def test_a_date_that_reads_two_ways_needs_its_order():
    with pytest.raises(ValueError, match="either number could be the month"):
        read_period("01/02/2024")
    assert [read_period("01/02/2024", day_first=order).month for order in (True, False)] == [2, 1]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, ("$", 1e3)) for text in ("k$", "$k", "$'000", "$ thousands", "thousands of $", "1000 $")),
        *((text, ("USD", 1e6)) for text in ("MUSD", "USD million", "MM USD")),
        ("Mio. €", ("€", 1e6)),
        ("MXN", ("MXN", 1)),
        ("KRW", ("KRW", 1)),
        ("kg", None),
    ],
)
def test_units_of_money(text, expected):
    assert money_unit(text) == expected


@pytest.mark.parametrize(
    ("signs", "case", "expected"),
    [
        ([], "EUR", "EUR"),
        (["$"], "CAD", "CAD"),
        (["$"], "EUR", "USD"),
        (["$", "AUD"], "USD", "AUD"),
        (["¥"], "CNY", "CNY"),
    ],
)
def test_a_sign_is_the_case_s_currency_if_it_can_be(signs, case, expected):
    assert settle_currency(signs, case) == expected


@pytest.mark.parametrize(
    ("spellings", "shell", "tubes"),
    [
        ("CS|C.S.|Carbon Steel|c/s|SA-516-70|CS/CS", "CS", "CS"),
        ("SS304|304 Stainless Steel|304L SS|stainless steel 304|SS|S/S|1.4301|304/304L", "SS304", "SS304"),
        ("316L|SS-316|AISI 316Ti|316 s.s.|Type 316 stainless|solid SS316", "SS316", "SS316"),
        ("CS/SS304|C.S. / 304 SS|CS shell, SS304 tubes|tubes: SS304; shell: CS", "CS", "SS304"),
        (
            "SS316 clad|316L-clad CS|CS + SS316 clad|CS w/ 316 cladding|clad SS316|SS316 (clad)",
            "SS316 clad",
            "SS316 clad",
        ),
        ("Ti clad/Ti", "titanium clad", "titanium"),
        ("hastelloy c-276|Hastelloy®", "Hastelloy C", "Hastelloy C"),
    ],
)
def test_spellings_of_materials(spellings, shell, tubes):
    read = {text: tuple(map(str, read_materials(text))) for text in spellings.split("|")}
    assert read == dict.fromkeys(read, (shell, tubes))


def test_a_near_miss_of_a_material_is_suggested_and_never_taken():
    with pytest.raises(BadValueError, match="'Monell' is not a known material") as raised:
        read_materials("CS/Monell")
    assert raised.value.hint == "Did you mean 'Monel'?"
