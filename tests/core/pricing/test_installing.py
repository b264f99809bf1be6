"""From a row's cost to fixed capital: modules, known costs and retrofits."""

import pytest

from support.calculator import assert_steps_check

# Fixed capital for each unit of a row that is installed already.
ON_INSTALLED = {
    "lang": 1,
    "peters": 1,
    "smith": 1,
    "guthrie": 1.65,
    "brown": 1.18 * 1.3,
    "turton": 1.68,
    "towler": 1.3 * 1.4,
    "custom": 1,
}
QUOTED = {"type": "heat exchanger", "cost": 100_000}
DELIVERED = {"cost": 100_000, "cost_basis": "delivered"}


@pytest.mark.parametrize("method", ON_INSTALLED)
@pytest.mark.parametrize(
    ("row", "purchased", "installed"),
    [
        ({"cost_basis": "installed"}, None, 100_000),
        ({"cost_basis": "installed", "installation_factor": 3}, None, 100_000),
        ({"installed_cost": 250_000, "quantity": 2}, 200_000, 500_000),
        ({"installation_factor": 3}, 100_000, 300_000),
        ({"scope": "existing"}, 0, 0),
        ({"scope": "repipe"}, 0, 0.7 * 110_000),
        ({"scope": "relocate"}, 0, 2.7 * 110_000),
        ({"type": "sieve trays", "scope": "replace trays"}, 100_000, 2.3 * 110_000),
    ],
)
def test_nothing_is_installed_twice(price, method, row, purchased, installed):
    priced = price(method, **QUOTED | row)
    assert (priced.row.purchased, priced.row.installed) == pytest.approx((purchased, installed))
    assert priced.capital.fixed == pytest.approx(installed * ON_INSTALLED[method])
    bare = method in ("lang", "peters", "smith") and row.get("scope") not in ("existing", "relocate")
    assert ("no-contingency" in priced.codes) == bare
    assert_steps_check(priced.row)


@pytest.mark.parametrize(
    ("method", "plant", "site", "fixed", "working"),
    [
        ("lang", "fluid", "new", 6, 0),
        ("peters", "fluid", "new", 5.04, 0.89),
        ("peters", "solid-fluid", "new", 4.28, 0.75),
        ("peters", "solid", "new", 3.97, 0.70),
        ("peters", "fluid", "existing", 5.04 - 0.98, 0.89),
        ("smith", "fluid", "new", 4.8, 0.7),
        ("smith", "solid", "new", 3.8, 0.6),
        ("smith", "solid-fluid", "new", 4.3, 0.65),
        ("smith", "fluid", "existing", 3.7, 0),
        ("towler", "fluid", "new", 3.2 * 1.3 * 1.4, 0.15 * 3.2 * 1.3 * 1.4),
        ("towler", "solid", "existing", 2.5 * 1.3, 0.15 * 2.5 * 1.3),
        ("guthrie", "fluid", "existing", 3.29 * 1.25, 0),
        ("turton", "fluid", "existing", 3.29 * 1.18, 0.15 * 3.29 * 1.18),
        ("brown", "fluid", "existing", 3.13988 * 1.18, 0.125 * 3.13988 * 1.18),
    ],
)
def test_the_lines_sum_to_the_books_totals(price, method, plant, site, fixed, working):
    settings = f'[capital]\nplant = "{plant}"\nsite = "{site}"\ndelivery = "0%"'
    capital = price(method, settings=settings, **QUOTED).capital
    assert (capital.fixed, capital.working) == pytest.approx((fixed * 100_000, working * 100_000))


def test_smith_interpolates_by_the_share_of_solids(price):
    assert price(
        "smith", settings='[capital]\nsolids_share = "30%"', type="kiln", **DELIVERED
    ).capital.fixed == pytest.approx(450_000)


@pytest.mark.parametrize(
    ("method", "row", "fixed"),
    [
        ("smith", {"type": "heat exchanger", **DELIVERED}, 1.7 + 3.1 / 2.9),
        ("smith", {"type": "kiln", **DELIVERED}, 1.7 + 3.1 / 2.4),
        ("smith", {"type": "kiln", "material_factor": 2, **DELIVERED}, 1.7 + 3.1 / 2),
        ("smith", {"type": "kiln", "scope": "relocate", **DELIVERED}, 0.7 + 2 / 2.4),
        ("towler", QUOTED, (1.8 + 1.4 / 1.3) * 1.3 * 1.4),
        ("peters", QUOTED, 1.1 * 5.04),
    ],
)
def test_a_known_cost_in_an_alloy_is_taken_back_to_carbon_steel(price, method, row, fixed):
    assert price(method, material="SS304", **row).capital.fixed == pytest.approx(fixed * 100_000)


@pytest.mark.parametrize(
    ("method", "kind", "factor", "borrowed"),
    [
        ("turton", "pump", 1.89 + 1.35, False),
        ("guthrie", "pump", 3.38, False),
        ("custom", "pump", 1.89 + 1.35, True),
        ("guthrie", "reactor", 4, True),
        ("brown", "reactor", 4, True),
        ("turton", "storage tank", 1.9292, True),
        ("turton", "chiller", 1.42, True),
        ("brown", "silo", 2.5, True),
        ("custom", "vendor package", 2.5, True),
    ],
)
def test_module_factor(price, method, kind, factor, borrowed):
    priced = price(method, type=kind, cost=100_000)
    assert priced.row.installed == pytest.approx(factor * 100_000)
    assert ("borrowed-factor" in priced.codes) == borrowed


def test_guthries_module_factor_steps_with_one_items_base_cost(price):
    base = 23_000 * 30**0.77  # 315,600
    row = price(
        "guthrie", type="compressor", power="3000 hp", driver="turbine", quantity=3, escalation="factor = 5"
    ).row
    assert row.installed == pytest.approx(3 * 5 * base * (1.15 + 3.01 - 1))


def test_turtons_auxiliary_is_on_the_module_at_base_conditions(price):
    plain, alloy = (price("turton", type="exchanger", area="100 m2", material=name) for name in ("CS", "SS304"))
    assert plain.row.purchased == pytest.approx(25_328, rel=1e-4)
    assert alloy.row.installed == pytest.approx(plain.row.purchased * (1.63 + 1.66 * 2.73))
    assert alloy.line("auxiliary") == pytest.approx(0.5 * 3.29 * plain.row.purchased)


def test_a_borrowed_alloy_row_is_installed_on_its_carbon_steel_cost(price):
    priced = price("smith", type="kettle reboiler", area="50 m2", material="SS304")
    assert priced.capital.fixed == pytest.approx(priced.row.delivered * (1.7 + 3.1 / 2.73))


@pytest.mark.parametrize(
    ("row", "factor"),
    [
        ({"type": "valve trays", "scope": "replace trays", "old_tray_spacing": "24 in"}, 2.3),
        ({"type": "valve trays", "scope": "replace trays", "old_tray_spacing": "18 in"}, 2.55),
        ({"type": "valve trays", "scope": "replace packing"}, 2.52),
        ({"type": "structured packing", "scope": "replace trays"}, 1.75),
        ({"type": "structured packing", "scope": "replace packing"}, 1.72),
    ],
)
def test_replacing_internals(price, row, factor):
    assert price("smith", **row, **DELIVERED).row.installed == pytest.approx(factor * 100_000)


def test_only_internals_replace_internals(refusal):
    assert refusal("smith", scope="replace trays", **QUOTED).code == "wrong-scope"


def test_an_existing_item_needs_no_size(price):
    assert price("turton", "tag,type,scope,cost\nT-1,tower,existing,\nP-1,pump,new,1000\n").rows["T-1"].installed == 0


def test_a_known_cost_takes_only_its_own_factors(price):
    row = {**QUOTED, "area": "200 m2", "cost_size": "100 m2", "cost_date": 2019, "pressure": "90 barg"}
    priced = price("peters", escalation="value = 1215\nlocation_factor = 1.5", material_factor=3, **row)
    assert priced.row.purchased == pytest.approx(100_000 * 2**0.6 * 1215 / 607.5)
    assert priced.codes == {"local-cost", "unused-factor"}
    assert_steps_check(priced.row)
    assert price("peters", location_factor=1.2, **QUOTED).row.purchased == pytest.approx(120_000)


@pytest.mark.parametrize(("method", "factor"), [("towler", 3.2), ("guthrie", 3.38), ("smith", 1.1 * 3.4)])
@pytest.mark.parametrize("material", ["", "cast iron", "CS"])
def test_a_cast_iron_pump_is_not_installed_as_a_dearer_one(price, method, factor, material):
    row = price(method, type="pump", power="20 kW", material=material, correlation="turton-centrifugal-pump").row
    assert row.installed == pytest.approx(factor * row.purchased)


def test_packing_in_any_alloy_has_one_carbon_steel_cost(price):
    rows = [
        price("towler", type="random packing", volume="20 m3", material=alloy) for alloy in ("CS", "SS304", "SS316")
    ]
    assert [row.line("erection") for row in rows] == pytest.approx([0.3 * rows[0].row.purchased] * 3)


def test_a_changed_line_that_a_retrofit_does_not_follow_is_pointed_out(price):
    priced = price("smith", settings='[capital.lines]\npiping = "50%"', type="pump", scope="repipe", **DELIVERED)
    assert priced.row.installed == pytest.approx(70_000)
    assert "retrofit-rate" in priced.codes
