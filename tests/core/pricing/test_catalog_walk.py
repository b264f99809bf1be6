"""Every correlation, through the list reader and the pricing."""

import csv
import io
import math

import numpy as np
import pytest

from reportgen.core.pricing.forms import cost_at
from reportgen.inputs.catalog import bundled_catalog, catalog_rows

from support.calculator import assert_steps_check

CATALOG = bundled_catalog()
BOOKS = CATALOG.borrowing_order

# Two units for each size, with what one of each is in SI.
UNITS = {
    "area": (("m2", 1), ("in2", 0.0254**2)),
    "volume": (("m3", 1), ("ft3", 0.3048**3)),
    "mass": (("kg", 1), ("lb", 0.45359237)),
    "length": (("m", 1), ("in", 0.0254)),
    "diameter": (("m", 1), ("mm", 0.001)),
    "power": (("kW", 1e3), ("hp", 550 * 0.3048 * 0.45359237 * 9.80665)),
    "ideal_power": (("kW", 1e3), ("MW", 1e6)),
    "duty": (("kW", 1e3), ("GJ/h", 1e9 / 3600)),
    "flow": (("m3/s", 1), ("gpm", 231 * 0.0254**3 / 60)),
    "mass_flow": (("kg/s", 1), ("lb/h", 0.45359237 / 3600)),
}
ORDINARY_SIZES = (3, 30, 300)  # in its own unit, for a correlation that states no range

# The source's own curve falls near one end of its range.
FALLING = {
    "turton-sieve-tray",
    "turton-floating-head",
    "turton-spiral-plate",
    "turton-centrifugal-radial-fan",
    "turton-backward-curve-fan",
    "turton-axial-tube-fan",
    "turton-axial-vane-fan",
    "turton-drive-gas-turbine",
    "turton-rotary-screen",
    "turton-stationary-screen",
    "turton-vibrating-screen",
}


def points(correlation):
    first = correlation.sizes[0]
    if first.low is None:
        return [(size,) for size in ORDINARY_SIZES]
    spans = ((size.low, (size.low + size.high) / 2, size.high) for size in correlation.sizes)
    return list(zip(*spans, strict=True))


def cells(correlation, point, system):
    row = {}
    for size, value in zip(correlation.sizes, point, strict=True):
        name, si = size.name, value * size.si
        if name == "flow_pressure":
            name, si, row["pressure_rise"] = "flow", si / 5e5, ("500 kPa", "0.5 MPa")[system]
        unit, scale = UNITS[name][system]
        row[name.removeprefix("mass_")] = f"{si / scale!r} {unit}"
    if correlation.per:
        row |= {"trays": "25"} if correlation.per[1] == "trays" else {"length": "8 m"}
    return row


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def of_book(book):
    return [found for found in CATALOG.correlations if found.method == book]


@pytest.mark.parametrize("book", BOOKS)
def test_each_correlation_is_positive_rising_and_the_same_in_other_units(book, price):
    rows = [
        {"tag": f"{found.id} {at} {system}", "type": found.type, "correlation": found.id, **cells(found, point, system)}
        for found in of_book(book)
        for at, point in enumerate(points(found))
        for system in (0, 1)
    ]
    priced = price(book, as_csv(rows))
    assert "size-out-of-range" not in priced.codes
    for found in of_book(book):
        costs, again = ([priced.rows[f"{found.id} {at} {system}"].purchased for at in range(3)] for system in (0, 1))
        assert all(0 < cost < math.inf for cost in costs), found.id
        assert again == pytest.approx(costs, rel=1e-8), found.id
        assert costs == sorted(costs) or found.id in FALLING, found.id
    for item in priced.rows.values():
        assert_steps_check(item)


def falls(correlation):
    first, *others = correlation.sizes
    sizes = np.geomspace(first.low or ORDINARY_SIZES[0], first.high or ORDINARY_SIZES[-1], 200)
    costs = [cost_at(correlation, (size, *(other.low for other in others))) for size in sizes]
    return costs != sorted(costs)


def test_only_the_listed_curves_fall_anywhere_in_their_range():
    assert {found.id for found in CATALOG.correlations if falls(found)} == FALLING


def rows_by_type(correlations):
    """For each correlation, rows that name only its type, material, pressure, driver and size."""
    return [
        {
            "tag": f"{found.id} {at}",
            "type": found.type,
            "material": found.material.replace("SS", "SS304") if found.material.endswith("SS") else found.material,
            "pressure": f"{found.rating / 1e3} kPa" if found.rating else "",
            "driver": found.driver or "",
            **cells(found, point, 0),
        }
        for found in correlations
        for at, point in enumerate(points(found))
    ]


@pytest.mark.parametrize("book", BOOKS)
def test_each_correlation_is_reached_by_a_type(book, price):
    reached = {item.correlation for item in price(book, as_csv(rows_by_type(of_book(book)))).rows.values()}
    assert reached >= {found.id for found in of_book(book)}


@pytest.mark.parametrize("method", CATALOG.methods)
def test_each_method_prices_each_type_in_any_material_and_at_any_pressure(method, price):
    rows = rows_by_type(CATALOG.correlations)[1::3]
    materials = ("SS316", "Monel", "titanium", "SS304 clad", "glass-lined", "CS", "")
    for number, row in enumerate(rows):
        row |= {"material": materials[number % 7], "pressure": ("0.2 bara", "30 barg", "180 barg")[number % 3]}
        row["temperature"] = ("-60 degC", "350 degC")[number % 2]
    priced = price(method, as_csv(rows))
    assert len(priced.rows) == len(rows)
    for item in priced.rows.values():
        assert 0 < item.purchased <= item.installed * (1 + 1e-12) < math.inf, item.tag
        assert_steps_check(item)


@pytest.mark.parametrize("book", BOOKS)
def test_the_printed_catalog_reads_back_as_the_users_own(book, price):
    equipment = as_csv([row | {"material": "SS316"} for row in rows_by_type(of_book(book))[1::3]])
    bundled = price(book, equipment, escalation="value = 800")
    own = price(book, equipment, escalation="value = 800", correlations=as_csv(catalog_rows(CATALOG.correlations)))
    assert {item.source for item in own.rows.values()} == {f"Own, after {CATALOG.sources[book].title}"}
    assert own.capital.fixed == pytest.approx(bundled.capital.fixed, rel=1e-12)
