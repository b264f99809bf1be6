"""Faults in lines are listed with all the others, and no fault is reported as a second one."""

import pytest

from reportgen.model.diagnostics import InputError

BAD_UNIT = "tag,type,area,section\nE-1,heat exchanger,5 kg,Cooling\n"
NO_U = "tag,type,duty,section\nE-1,heat exchanger,5 MW,Cooling\n"


@pytest.fixture
def errors(evaluate):
    def run(settings, **files):
        with pytest.raises(InputError) as raised:
            evaluate(settings, **files)
        return {found.code for found in raised.value.diagnostics if found.severity == "error"}

    return run


def test_faults_in_lines_are_listed_with_those_of_reading(errors):
    settings = '[economics]\nlfe = 5\n[capital.lines]\nFee = "5% of nowhere"\nSpares = "2%"'
    assert errors(settings, equipment=BAD_UNIT) == {"unknown-key", "wrong-unit", "unknown-base", "missing-base"}


@pytest.mark.parametrize(("equipment", "code"), [(BAD_UNIT, "wrong-unit"), (NO_U, "missing-size")])
def test_a_section_whose_rows_are_all_faulty_is_still_a_base(errors, equipment, code):
    assert errors('[capital.lines]\nFee = "5% of cooling"', equipment=equipment) == {code}


@pytest.mark.parametrize(
    ("settings", "files"),
    [
        ('metod = "smith"\n[capital.lines]\nerection = "50%"', {}),
        ('method = "smth"\n[capital.lines]\nerection = "50%"', {}),
        ('[capital.lines]\nFee = 0.5\nTax = "5% of fee"', {}),
        ('[capital.lines]\nFee = 5%\nTax = "5% of fee"', {}),
        ('[capital.lines]\nFee = "5% of cooling"', {"equipment": "one,two\n1,2\n"}),
        (
            '[operating.lines]\nBags = "4 /t of product"\nFee = "5% of catalysts"',
            {"streams": "name,kind,rate,price\nP,product,5 blobs,1 /t\nC,catalyst,5 blobs,1 /t\n"},
        ),
    ],
)
def test_a_base_that_another_fault_hides_is_not_reported(errors, settings, files):
    assert not errors(settings, **files) & {"unknown-base", "missing-base", "missing-product"}
