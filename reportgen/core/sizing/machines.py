"""Pumps and compressors."""

import math

from reportgen.core.sizing.sizer import Derivation

GRAVITY = 9.80665  # m/s²
GAS_CONSTANT = 8.314462618  # J/mol/K
PUMP_EFFICIENCY = 0.45  # of pump and motor together
COMPRESSOR_EFFICIENCY = 0.8
MOTOR_EFFICIENCY = 0.9
TURBINE_EFFICIENCY = 0.8  # and an engine's
STAGE_RATIO = 2.5  # the most in one stage
AIR_GAMMA = 1.4


def volume_flow(row: Derivation) -> float:
    row.only_if(row.has("mass_flow"))
    mass, density = row.need("mass_flow"), row.need("density")
    return row.work("Flow", "{} / {}", (mass, density), mass / density, "m³/s")


def mass_flow(row: Derivation) -> float:
    row.only_if(row.has("flow"))
    flow, density = row.need("flow"), row.need("density")
    return row.work("Mass flow", "{} × {}", (flow, density), flow * density, "kg/s")


def rise_from_head(row: Derivation) -> float:
    head, density = row.need("head"), row.need("density")
    return row.work("Pressure rise", "{} × {} × {}", (density, GRAVITY, head), density * GRAVITY * head, "Pa")


def hydraulic_power(row: Derivation) -> float:
    flow, rise = row.need("flow"), row.need("pressure_rise")
    return row.work("Flow × pressure rise", "{} × {}", (flow, rise), flow * rise, "W")


def pump_power(row: Derivation) -> float:
    row.only_for("pump")
    hydraulic, efficiency = row.need("flow_pressure"), row.share("efficiency", PUMP_EFFICIENCY)
    return row.work("Power", "{} / {}", (hydraulic, efficiency), hydraulic / efficiency, "W")


def compressor_power(row: Derivation) -> float:
    row.only_for("compressor")
    ideal, efficiency = row.need("ideal_power"), row.share("efficiency", COMPRESSOR_EFFICIENCY)
    driver = row.item.driver or "motor"
    drive = MOTOR_EFFICIENCY if driver == "motor" else TURBINE_EFFICIENCY
    source = f"Ideal power / (efficiency × the {driver}'s efficiency)"
    return row.work("Power", "{} / ({} × {})", (ideal, efficiency, drive), ideal / (efficiency * drive), "W", source)


def adiabatic_power(row: Derivation) -> float:
    """W = N n R T γ / (γ - 1) (r^((γ - 1) / γ) - 1), for an ideal gas in N intercooled stages of ratio r."""
    row.only_for("compressor")
    flow, temperature = row.need("molar_flow"), row.need("inlet_temperature")
    inlet, outlet = row.need("inlet_pressure"), row.need("outlet_pressure")
    fault = "its outlet pressure is not above its inlet pressure"
    row.require(outlet > inlet, "outlet_pressure", fault, "Check both, and whether they are gauge or absolute.")
    gamma = _gamma(row)
    stages, ratio = _stages(row, inlet, outlet)
    power = stages * flow * GAS_CONSTANT * temperature * gamma / (gamma - 1) * (ratio ** ((gamma - 1) / gamma) - 1)
    formula = "{} × {} × {} × {} × {} / ({} − 1) × ({}^(({} − 1) / {}) − 1)"
    numbers = (stages, flow, GAS_CONSTANT, temperature, gamma, gamma, ratio, gamma, gamma)
    return row.work("Ideal power", formula, numbers, power, "W", "Adiabatic work in equal, intercooled stages")


def power_as_ideal(row: Derivation) -> float:
    row.only_if(row.has("power"))
    message = f"{row.tag} is priced by its power in place of its ideal power, which overstates its size."
    row.log.note("assumed-input", message, row.place, "Give ideal_power as well.")
    return row.need("power")


def _gamma(row: Derivation) -> float:
    if not row.has("gamma"):
        message = f"{row.tag} is sized with the heat-capacity ratio of air, {AIR_GAMMA}."
        row.log.note("assumed-input", message, row.place, "Give gamma for another gas.")
    gamma = row.or_default("gamma", AIR_GAMMA)
    row.require(gamma > 1, "gamma", "its gamma is not above 1", "Gamma is Cp / Cv: 1.4 for air, 1.3 for methane.")
    return gamma


def _stages(row: Derivation, inlet: float, outlet: float) -> tuple[float, float]:
    if row.has("stages"):
        stages = row.need("stages")
        row.require(stages >= 1 and stages % 1 == 0, "stages", "its stages are not a whole number", "Give 1 or more.")
    else:
        fewest = max(1, math.ceil(math.log(outlet / inlet, STAGE_RATIO) - 1e-9))
        stages = row.state("Stages", fewest, source=f"The fewest with a ratio of at most {STAGE_RATIO}")
    ratio = row.work("Stage ratio", "({} / {})^(1 / {})", (outlet, inlet, stages), (outlet / inlet) ** (1 / stages))
    if ratio > STAGE_RATIO * (1 + 1e-6):
        message = f"{row.tag} has a pressure ratio of {ratio:.3g} in each stage; the usual limit is {STAGE_RATIO}."
        row.log.warn("high-stage-ratio", message, row.place.at("stages"), "Leave stages blank to have them counted.")
    return stages, ratio
