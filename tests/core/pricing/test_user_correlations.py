import pytest

from support.calculator import assert_steps_check

HEADER = "type,coefficients,size,size_unit,date"
MINIMAL = f"{HEADER}\nheat exchanger,900 0.7,area,ft2,2019\n"
EXCHANGER = {"type": "heat exchanger", "area": "1000 ft2"}


@pytest.mark.parametrize("method", ["lang", "peters", "smith", "guthrie", "brown", "turton", "towler", "custom"])
def test_a_minimal_row_wins_in_every_method(price, method):
    row = price(method, correlations=MINIMAL, escalation="value = 1215", **EXCHANGER).row
    assert row.purchased == pytest.approx(900 * 1000**0.7 * 1215 / 607.5)
    assert (row.source, row.borrowed) == ("correlations.csv", False)
    assert_steps_check(row)


@pytest.mark.parametrize(("method", "factor"), [("towler", 1.3), ("turton", 2.4)])
def test_it_takes_the_methods_general_material_factors_or_smiths(price, method, factor):
    plain, alloy = (price(method, correlations=MINIMAL, material=name, **EXCHANGER) for name in ("CS", "SS304"))
    assert alloy.row.purchased == pytest.approx(factor * plain.row.purchased)


def test_a_new_type_with_a_range_a_currency_and_a_module_factor(price):
    own = f"{HEADER},form,size_max,currency,module_factors\nelectrolyzer,4e6 5 0.9,power,MW,2019,scaled,20,EUR,1.8\n"
    settings = "[exchange_rates]\nEUR = 1.1"
    priced = price(
        "turton", correlations=own, settings=settings, escalation="value = 607.5", type="Electrolyzers", size="30 MW"
    )
    assert priced.row.installed == pytest.approx(2 * 4e6 * 3**0.9 * 1.1 * 1.8)
    assert "size-out-of-range" in priced.codes


def test_an_installed_cost_is_not_installed_again(price):
    own = f"{HEADER},basis\nheat exchanger,900 1,area,ft2,2019,installed\n"
    priced = price("peters", correlations=own, escalation="value = 607.5", **EXCHANGER)
    assert (priced.row.purchased, priced.capital.fixed) == (None, pytest.approx(900_000))


def test_a_row_without_its_size_falls_back_with_a_warning(price):
    priced = price("turton", correlations=f"{HEADER}\npump,900 0.7,flow,m3/h,2019\n", type="pump", power="9 kW")
    assert priced.row.correlation == "turton-centrifugal-pump"
    assert "unused-correlation" in priced.codes


@pytest.mark.parametrize(
    ("more", "row", "code", "column"),
    [
        ("", "exchanger,900 0.7,area,kg,2019", "wrong-unit", "size_unit"),
        ("", "exchanger,900 0.7,colour,m2,2019", "unknown-choice", "size"),
        ("", "exchanger,900 0.7,area,m2,", "missing-value", "date"),
        ("", "exchanger,900,area,m2,2019", "bad-value", "coefficients"),
        ("", 'exchanger,"2,400 0.7",area,m2,2019', "bad-number", "coefficients"),
        ("", "exchanger,nan 0.7,area,m2,2019", "bad-number", "coefficients"),
        (",form", "exchanger,900 0 0.7,area,m2,2019,scaled", "bad-value", "coefficients"),
        (",size_min,size_max", "exchanger,900 0.7,area,m2,2019,50,5", "bad-value", "size_max"),
        (",method,pressure_table", "exchanger,900 0.7,area,m2,2019,peters,turton exchangers", "bad-value", "method"),
        (",method,module_factors", "exchanger,900 0.7,area,m2,2019,brown,3", "bad-value", "module_factors"),
        (",material", "exchanger,900 0.7,area,m2,2019,cheese", "unknown-material", "material"),
    ],
)
def test_a_faulty_row_is_refused_at_its_cell(refusal, more, row, code, column):
    error = refusal("peters", correlations=f"{HEADER}{more}\n{row}\n", **EXCHANGER)
    assert (error.code, error.file, error.line, error.column) == (code, "correlations.csv", 2, column)


def test_a_curve_that_goes_negative_is_refused(refusal):
    own = f"{HEADER},form\nexchanger,900 -2,area,ft2,2019,polynomial\n"
    assert refusal("peters", correlations=own, **EXCHANGER).code == "impossible-cost"


def test_a_new_date_wins_over_the_indexes_that_were_copied_with_the_row(price):
    own = f"{HEADER},indexes\nheat exchanger,900 1,area,ft2,2019,cepci=397\n"
    priced = price("peters", correlations=own, escalation="value = 607.5", **EXCHANGER)
    assert priced.row.purchased == pytest.approx(900_000)
    assert "copied-indexes" in priced.codes
