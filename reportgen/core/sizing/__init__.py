"""Derive a missing size from a row's duties and flows."""

from reportgen.core.sizing import columns, exchangers, machines, stages, vessels
from reportgen.core.sizing.sizer import Rule, Sizer, size_label
from reportgen.core.worksheet import Worksheet

__all__ = ["USUAL_INPUTS", "Sizer", "size_label", "sizer_for"]

# For each size, the rules that give it, in the order tried.
RULES: dict[str, tuple[Rule, ...]] = {
    "volume": (vessels.volume_as_drawn, vessels.volume_from_holdup, vessels.volume_of_cylinder),
    "diameter": (
        columns.diameter_from_area,
        vessels.diameter_from_length,
        columns.diameter_from_flooding,
        vessels.diameter_from_shape,
    ),
    "length": (vessels.length_as_drawn, columns.packed_height, columns.tray_height, vessels.length_from_volume),
    "mass": (vessels.shell_mass,),
    "atmospheric_mass": (vessels.atmospheric_shell_mass,),
    "area": (exchangers.area, columns.cross_section),
    "lmtd": (exchangers.log_mean_difference,),
    "flow": (machines.volume_flow,),
    "mass_flow": (machines.mass_flow,),
    "pressure_rise": (machines.rise_from_head,),
    "flow_pressure": (machines.hydraulic_power,),
    "ideal_power": (machines.adiabatic_power, machines.power_as_ideal),
    "power": (machines.pump_power, machines.compressor_power),
    "trays": (stages.by_fenske_underwood_gilliland, stages.by_westerberg, stages.by_kremser, columns.trays_in_stack),
}

# For a hint: by family, the inputs that most often stand in for a size.
USUAL_INPUTS = {
    **dict.fromkeys(vessels.FILL, "flow and holdup (with density, for a mass flow)"),
    "tower": "diameter and trays",
    **dict.fromkeys(("exchanger", "evaporator"), "duty, u and lmtd (or hot_in, hot_out, cold_in and cold_out)"),
    "pump": "flow, head and density",
    "compressor": "a molar flow, inlet_temperature, inlet_pressure and outlet_pressure",
}


def sizer_for(sheet: Worksheet, family: str) -> Sizer:
    return Sizer(sheet, family, RULES)
