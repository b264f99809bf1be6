"""The diameter and height of a tower, and of the trays or packing in it."""

import math

from reportgen.core.sizing.sizer import Derivation

COLUMNS = ("tower", "trays", "packing")
TRAY_SPACING = 0.61  # m
ENDS = 6.0  # m, for feed, disengagement and skirt
SHARE_OF_FLOODING = 0.8


def cross_section(row: Derivation) -> float:
    row.only_for("trays", "internals")
    diameter = row.need("diameter")
    return row.work("Cross-section", "π / 4 × {}^2", (diameter,), math.pi / 4 * diameter**2, "m²")


def diameter_from_area(row: Derivation) -> float:
    row.only_for("trays")
    row.only_if(row.has("area"))
    area = row.need("area")
    return row.work("Diameter", "(4 × {} / π)^0.5", (area,), math.sqrt(4 * area / math.pi), "m")


def diameter_from_flooding(row: Derivation) -> float:
    """Fair's flooding correlation. The vapor runs at 80% of flooding, through all but the downcomers."""
    row.only_for(*COLUMNS)
    vapor, liquid = row.need("vapor_flow"), row.need("liquid_flow")
    light, heavy = row.need("vapor_density"), row.need("liquid_density")
    row.require(heavy > light, "liquid_density", "its liquid is no denser than its vapor", "Check both densities.")
    flow_parameter = liquid / vapor * math.sqrt(light / heavy)
    row.work("Flow parameter", "{} / {} × ({} / {})^0.5", (liquid, vapor, light, heavy), flow_parameter)
    flooding = _flooding_velocity(row, flow_parameter, light, heavy)
    downcomers = _downcomer_share(row, flow_parameter)
    area = vapor / (light * SHARE_OF_FLOODING * flooding * (1 - downcomers))
    formula = "(4 × {} / (π × {} × {} × {} × (1 − {})))^0.5"
    numbers = (vapor, light, SHARE_OF_FLOODING, flooding, downcomers)
    return row.work("Diameter", formula, numbers, math.sqrt(4 * area / math.pi), "m", "At 80% of flooding")


def tray_height(row: Derivation) -> float:
    row.only_for("tower", "trays")
    trays, spacing = row.need("trays"), row.or_default("tray_spacing", TRAY_SPACING)
    row.only_if(trays > 1 or row.sizer.family == "tower")  # one tray makes no stack
    gaps = max(trays, 1) - 1
    return _with_ends(row, row.work("Stack height", "({} − 1) × {}", (gaps + 1, spacing), gaps * spacing, "m"))


def packed_height(row: Derivation) -> float:
    row.only_for("tower", "packing", "gas cleaning")
    units, height = row.need("transfer_units"), row.need("transfer_unit_height")
    return _with_ends(row, row.work("Packed height", "{} × {}", (units, height), units * height, "m"))


def trays_in_stack(row: Derivation) -> float:
    row.only_for("trays")
    row.only_if(row.has("length"))
    height, spacing = row.need("length"), row.or_default("tray_spacing", TRAY_SPACING)
    return row.work("Trays", "{} / {} + 1", (height, spacing), height / spacing + 1)


def _with_ends(row: Derivation, inside: float) -> float:
    if row.sizer.family != "tower":
        return inside
    return row.work("Height", "{} + {}", (inside, ENDS), inside + ENDS, "m", "With feed, disengagement and skirt")


def _flooding_velocity(row: Derivation, flow_parameter: float, light: float, heavy: float) -> float:
    tension, spacing = row.need("surface_tension") * 1000, row.or_default("tray_spacing", TRAY_SPACING) * 1000
    capacity = 0.0105 + 8.127e-4 * spacing**0.755 * math.exp(-1.463 * flow_parameter**0.842)
    formula = "0.0105 + 0.0008127 × {}^0.755 × exp(−1.463 × {}^0.842)"
    row.work("Capacity factor", formula, (spacing, flow_parameter), capacity, "m/s", "Tray spacing in mm")
    velocity = capacity * (tension / 20) ** 0.2 * math.sqrt((heavy - light) / light)
    formula, numbers = "{} × ({} / 20)^0.2 × (({} − {}) / {})^0.5", (capacity, tension, heavy, light, light)
    return row.work("Flooding velocity", formula, numbers, velocity, "m/s", "Surface tension in mN/m")


def _downcomer_share(row: Derivation, flow_parameter: float) -> float:
    label = "Downcomers' share of the area"
    if flow_parameter <= 0.1:
        return row.state(label, 0.1, source="For a flow parameter of 0.1 or less")
    if flow_parameter >= 1:
        return row.state(label, 0.2, source="For a flow parameter of 1 or more")
    return row.work(label, "0.1 + ({} − 0.1) / 9", (flow_parameter,), 0.1 + (flow_parameter - 0.1) / 9)
