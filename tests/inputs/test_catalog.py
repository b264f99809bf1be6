"""The bundled data holds together."""

import pytest

from reportgen.core.methods import all_methods
from reportgen.inputs.catalog import bundled_catalog
from reportgen.inputs.materials import read_materials
from reportgen.inputs.units import unit_size
from reportgen.model.lists import MEASURES

CATALOG = bundled_catalog()


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Shell & Tube Heat Exchanger", "heat exchanger"),
        ("S and T", "heat exchanger"),
        ("PUMPS", "centrifugal pump"),
        ("Pump, reciprocating", "reciprocating pump"),
        ("Compressor (axial)", "axial compressor"),
        ("sieve_tray", "sieve trays"),
        ("filter presses", "plate-and-frame filter"),
        ("Knockout drum", "vertical vessel"),
    ],
)
def test_a_type_is_found_however_it_is_spelt(typed, name):
    assert CATALOG.find_type(typed).name == name


@pytest.mark.parametrize("typed", ["heat exchnager", "", "s", "pump house"])
def test_a_near_miss_is_never_guessed(typed):
    assert CATALOG.find_type(typed) is None


def test_no_name_belongs_to_two_types():
    for kind in CATALOG.types.values():
        assert {CATALOG.find_type(name).name for name in (kind.name, *kind.aliases)} == {kind.name}


def test_each_type_has_a_correlation_and_each_correlation_a_type_and_an_id_of_its_own():
    assert {name for found in CATALOG.correlations for name in found.types} == set(CATALOG.types)
    assert all(CATALOG.find_correlation(found.id) is found for found in CATALOG.correlations)


def test_each_method_in_the_sources_has_its_file():
    assert sorted(CATALOG.methods) == [method.info.name for method in all_methods()]


def test_the_catalogs_units_are_those_of_the_lists():
    for size in {size for found in CATALOG.correlations for size in found.sizes}:
        assert size.si == pytest.approx(unit_size(size.spelling, MEASURES[size.name]), rel=1e-6), size


def test_each_material_in_a_table_is_one_that_a_list_can_name():
    names = {row["material"] for row in CATALOG.tables["material-factors"]}
    names |= {found.material for found in CATALOG.correlations}
    for name in {part for pair in names for part in pair.split("/")} - {"SS", "SS clad"}:
        assert str(read_materials(name)[0]) == name


def test_each_doubt_has_its_reason():
    assert all(found.note for found in CATALOG.correlations if found.doubt)
