"""Tanks, vessels and any other cylinder."""

import math

from reportgen.core.sizing.sizer import Derivation
from reportgen.core.worksheet import Worksheet
from reportgen.model.measures import ATMOSPHERE

FILL = {"tank": 1.0, "reactor": 1.0, "vessel": 0.5}  # the families that are sized by their holdup
CYLINDERS = (*FILL, "tower", "packing", "mixer", "crystallizer", "dryer", "gas cleaning")
LENGTH_TO_DIAMETER = 4.0
STEEL_DENSITY = 7850.0  # kg/m³
THINNEST_WALL = 0.0063  # m
THIN_WALL_LIMIT = 320.0  # barg; above it the wall is over a quarter of the diameter
DEEP_VACUUM = -0.5  # barg
BAR = 1e5


def volume_as_drawn(row: Derivation) -> float:
    row.only_if(row.has("diameter", "length"))
    return volume_of_cylinder(row)


def volume_from_holdup(row: Derivation) -> float:
    row.only_for(*FILL)
    row.only_if(row.has("holdup"))
    flow, holdup, fill = row.need("flow"), row.need("holdup"), row.share("fill", FILL[row.sizer.family])
    numbers = (flow, holdup, fill)
    return row.work("Volume", "{} × {} / {}", numbers, flow * holdup / fill, "m³", "Flow × holdup / fill")


def volume_of_cylinder(row: Derivation) -> float:
    row.only_for(*CYLINDERS)
    diameter, length = row.need("diameter"), row.need("length")
    return row.work("Volume", "π / 4 × {}^2 × {}", (diameter, length), math.pi / 4 * diameter**2 * length, "m³")


def diameter_from_length(row: Derivation) -> float:
    row.only_for(*CYLINDERS)
    row.only_if(row.has("length"))
    length = row.need("length")
    if _holds_a_volume(row):
        volume = row.need("volume")
        diameter = math.sqrt(4 * volume / (math.pi * length))
        return row.work("Diameter", "(4 × {} / (π × {}))^0.5", (volume, length), diameter, "m")
    ratio = row.need("length_to_diameter")
    return row.work("Diameter", "{} / {}", (length, ratio), length / ratio, "m")


def diameter_from_shape(row: Derivation) -> float:
    """A tower has no usual shape, so it needs its own length to diameter."""
    row.only_for(*CYLINDERS)
    row.only_if(_holds_a_volume(row) and (row.sizer.family in FILL or row.has("length_to_diameter")))
    volume = row.need("volume")
    return diameter_holding(volume, row.or_default("length_to_diameter", LENGTH_TO_DIAMETER), row)


def diameter_holding(volume: float, ratio: float, sheet: Worksheet) -> float:
    diameter, source = math.cbrt(4 * volume / (math.pi * ratio)), "From the volume and the length / diameter"
    return sheet.work("Diameter", "(4 × {} / (π × {}))^(1 / 3)", (volume, ratio), diameter, "m", source)


def length_as_drawn(row: Derivation) -> float:
    row.only_if(row.has("volume", "diameter"))
    return length_from_volume(row)


def length_from_volume(row: Derivation) -> float:
    row.only_for(*CYLINDERS)
    diameter = row.need("diameter")
    if _holds_a_volume(row):
        volume = row.need("volume")
        return row.work("Length", "4 × {} / (π × {}^2)", (volume, diameter), 4 * volume / (math.pi * diameter**2), "m")
    ratio = row.need("length_to_diameter")
    return row.work("Length", "{} × {}", (ratio, diameter), ratio * diameter, "m")


def shell_mass(row: Derivation) -> float:
    return _shell_mass(row, row.given("pressure") or ATMOSPHERE)


def atmospheric_shell_mass(row: Derivation) -> float:
    """For a book whose pressure factor allows for the wall."""
    return row.need("mass") if row.has("mass") else _shell_mass(row, ATMOSPHERE)


def wall_factor(label: str, pressure: float, diameter: float, sheet: Worksheet) -> float:
    """Turton's wall thickness as a multiple of the thinnest, with P in barg and D in m.

    F = max(1, ((P + 1) D / (2 (850 - 0.6 (P + 1))) + 0.00315) / 0.0063), and 1.25 below -0.5 barg.
    """
    barg, source = (pressure - ATMOSPHERE) / BAR, "Turton et al., wall formula (barg, m)"
    if barg < DEEP_VACUUM:
        return sheet.state(label, 1.25, source="Turton et al., for a vacuum below −0.5 barg")
    stress = 850 - 0.6 * (barg + 1)
    if stress <= 0:
        message = f"{sheet.tag} is at {barg:,.0f} barg, for which the wall formula has no answer."
        sheet.log.error("impossible-sizing", message, sheet.place.at("pressure"), "Check the unit, or give a cost.")
        raise sheet.stop()
    if barg > THIN_WALL_LIMIT:
        message = f"{sheet.tag} is at {barg:,.0f} barg; the wall formula is for thin walls, up to about 320 barg."
        sheet.log.warn("factor-out-of-range", message, sheet.place.at("pressure"), "A quote would be safer.")
    factor = max(1.0, ((barg + 1) * diameter / (2 * stress) + 0.00315) / THINNEST_WALL)
    formula = "max(1, (({} + 1) × {} / (2 × (850 − 0.6 × ({} + 1))) + 0.00315) / 0.0063)"
    return sheet.work(label, formula, (barg, diameter, barg), factor, source=source)


def _shell_mass(row: Derivation, pressure: float) -> float:
    row.only_for(*FILL, "tower")
    diameter, length = row.need("diameter"), row.need("length")
    wall = wall_factor("Wall factor", pressure, diameter, row)
    mass = math.pi * STEEL_DENSITY * diameter * (length + 0.8 * diameter) * wall * THINNEST_WALL
    numbers = (STEEL_DENSITY, diameter, length, diameter, wall, THINNEST_WALL)
    source = "π × density × D × (L + 0.8 D) × wall" + (", at atmospheric pressure" if pressure == ATMOSPHERE else "")
    return row.work("Shell mass", "π × {} × {} × ({} + 0.8 × {}) × {} × {}", numbers, mass, "kg", source)


def _holds_a_volume(row: Derivation) -> bool:
    return row.has("volume") or row.has("holdup")
