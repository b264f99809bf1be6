"""The trays of a distillation column or an absorber. The count is not rounded."""

import math

from reportgen.core.sizing.sizer import Derivation

DISTILLATION_EFFICIENCY = 0.8
ABSORBER_EFFICIENCY = 0.2
REFLUX_FACTOR = 1.2
ABSORPTION_FACTOR = 1.4


def by_westerberg(row: Derivation) -> float:
    stages = _westerberg(row, "Stages", (12.3, 2 / 3, 1 / 6), "12.3 / (({} − 1)^(2 / 3) × (1 − {})^(1 / 6))")
    _westerberg(row, "Reflux ratio", (1.38, 0.9, 0.1), "1.38 / (({} − 1)^0.9 × (1 − {})^0.1)")
    message = f"The trays of {row.tag} come from Westerberg's shortcut, whose constants are unverified."
    row.log.note("doubtful-data", message, row.place, "Give feed_fraction to use Fenske, Underwood and Gilliland.")
    return _trays(row, stages, DISTILLATION_EFFICIENCY)


def by_fenske_underwood_gilliland(row: Derivation) -> float:
    """For two keys and a saturated liquid feed, with Molokanov's equation for Gilliland's chart."""
    row.only_if(row.has("feed_fraction"))
    volatility, light, heavy = _split(row)
    fewest = math.log(light / (1 - light) * heavy / (1 - heavy)) / math.log(volatility)
    formula, numbers = "ln({} / (1 − {}) × {} / (1 − {})) / ln({})", (light, light, heavy, heavy, volatility)
    row.work("Fewest stages", formula, numbers, fewest, source="Fenske")
    least = _least_reflux(row, volatility, light, heavy)
    factor = row.or_default("reflux_factor", REFLUX_FACTOR)
    row.require(factor > 1.0001, "reflux_factor", "its reflux is not above the minimum", "A usual factor is 1.2.")
    reflux = row.work("Reflux ratio", "{} × {}", (factor, least), factor * least)
    x = row.work("Gilliland's X", "({} − {}) / ({} + 1)", (reflux, least, reflux), (reflux - least) / (reflux + 1))
    y = 1 - math.exp((1 + 54.4 * x) / (11 + 117.2 * x) * (x - 1) / math.sqrt(x))
    formula = "1 − exp((1 + 54.4 × {}) / (11 + 117.2 × {}) × ({} − 1) / {}^0.5)"
    row.work("Gilliland's Y", formula, (x,) * 4, y, source="Molokanov's equation")
    stages = row.work("Stages", "({} + {}) / (1 − {})", (fewest, y, y), (fewest + y) / (1 - y))
    return _trays(row, stages, DISTILLATION_EFFICIENCY)


def by_kremser(row: Derivation) -> float:
    row.only_for("tower", "trays")
    recovery, factor = row.share("recovery", whole=False), row.or_default("absorption_factor", ABSORPTION_FACTOR)
    fault = "no number of stages recovers more than its absorption factor"
    row.require(factor > recovery, "absorption_factor", fault, "Raise the absorption factor; 1.4 is usual.")
    if math.isclose(factor, 1):
        formula, numbers, stages = "{} / (1 − {})", [recovery, recovery], recovery / (1 - recovery)
    else:
        formula, numbers = "ln(({} − {}) / ({} × (1 − {}))) / ln({})", [factor, recovery, factor, recovery, factor]
        stages = math.log((factor - recovery) / (factor * (1 - recovery))) / math.log(factor)
    return _trays(row, row.work("Stages", formula, numbers, stages, source="Kremser"), ABSORBER_EFFICIENCY)


def _split(row: Derivation) -> tuple[float, float, float]:
    row.only_for("tower", "trays")
    volatility = row.need("volatility")
    light, heavy = row.share("light_recovery", whole=False), row.share("heavy_recovery", whole=False)
    fault = "its relative volatility is not above 1"
    row.require(volatility > 1, "volatility", fault, "Give that of the light key over the heavy key.")
    hint = "Give the light key's recovery in the distillate, and the heavy key's in the bottoms."
    row.require(light + heavy > 1, "heavy_recovery", "its recoveries make no separation", hint)
    return volatility, light, heavy


def _westerberg(row: Derivation, label: str, constants: tuple[float, float, float], formula: str) -> float:
    """The figure for each key, weighted 0.8 to the larger and 0.2 to the smaller."""
    (scale, on_volatility, on_loss), (volatility, *recoveries) = constants, _split(row)
    each = []
    for key, recovery in zip(("light", "heavy"), recoveries, strict=True):
        value = scale / ((volatility - 1) ** on_volatility * (1 - recovery) ** on_loss)
        each.append(row.work(f"{label}, {key} key", formula, (volatility, recovery), value, source="Westerberg"))
    return row.work(label, "0.8 × {} + 0.2 × {}", (max(each), min(each)), 0.8 * max(each) + 0.2 * min(each))


def _least_reflux(row: Derivation, volatility: float, light: float, heavy: float) -> float:
    feed = row.share("feed_fraction", whole=False)
    top = feed * light / (feed * light + (1 - feed) * (1 - heavy))
    formula, numbers = "{} × {} / ({} × {} + (1 − {}) × (1 − {}))", (feed, light, feed, light, feed, heavy)
    row.work("Light key in the distillate", formula, numbers, top)
    least = (top / feed - volatility * (1 - top) / (1 - feed)) / (volatility - 1)
    row.require(least > 0, "volatility", "so easy a split needs no reflux", "Give the number of trays instead.")
    formula = "({} / {} − {} × (1 − {}) / (1 − {})) / ({} − 1)"
    numbers = (top, feed, volatility, top, feed, volatility)
    return row.work("Least reflux ratio", formula, numbers, least, source="Underwood, saturated liquid feed")


def _trays(row: Derivation, stages: float, usual_efficiency: float) -> float:
    efficiency = row.share("efficiency", usual_efficiency)
    return row.work("Trays", "{} / {}", (stages, efficiency), stages / efficiency, source="Stages / efficiency")
