"""What a tonne of steam takes in each main, by the IAPWS-IF97 steam tables (after Smith, ch. 2)."""

from dataclasses import dataclass

from reportgen.model.measures import ZERO_CELSIUS
from reportgen.model.settings import SteamSettings
from reportgen.model.working import Step, figure

TABLES = "IAPWS-IF97"
LOWEST_PRESSURE, CRITICAL_PRESSURE = 611.7, 22.064e6  # Pa: between them water boils
HIGHEST_TEMPERATURE = 800  # °C


class SteamError(ValueError):
    def __init__(self, key: str, message: str, hint: str) -> None:
        super().__init__(message)
        self.key, self.hint = key, hint


@dataclass(frozen=True)
class Main:
    """Per tonne of steam in this main."""

    name: str
    fuel: float  # GJ burnt in the boiler
    work: float  # GJ made in the turbines on the way down
    latent_heat: float  # GJ
    steps: tuple[Step, ...]


def steam_mains(settings: SteamSettings) -> list[Main]:
    """The mains from the highest down. The boiler feeds the highest, and a turbine feeds each of the others."""
    import seuif97  # it takes MPa and °C, gives kJ/kg, and returns nonsense out of range: hence _check

    pressures = sorted(settings.mains.items(), key=lambda main: -main[1].value)
    _check(settings)
    top = pressures[0][1]
    enthalpy = seuif97.pt2h(top.value / 1e6, settings.temperature.value - ZERO_CELSIUS)
    feedwater = seuif97.tx2h(settings.feedwater.value - ZERO_CELSIUS, 0)
    fuel, work = (enthalpy - feedwater) / settings.efficiency / 1000, 0.0
    steps = [
        Step(f"Enthalpy at {top.text} and {settings.temperature.text}", "", enthalpy, "kJ/kg", TABLES),
        Step(f"Enthalpy of feedwater at {settings.feedwater.text}", "", feedwater, "kJ/kg", TABLES),
        Step(
            "Fuel", f"({figure(enthalpy)} − {figure(feedwater)}) / {figure(settings.efficiency)} / 1,000", fuel, "GJ/t"
        ),
    ]
    mains, above = [], top.value / 1e6
    for name, pressure in pressures:
        megapascals = pressure.value / 1e6
        if megapascals < above:
            ideal = seuif97.ps2h(megapascals, seuif97.ph2s(above, enthalpy))
            outlet = enthalpy - settings.turbine_efficiency * (enthalpy - ideal)
            drop = f"{figure(settings.turbine_efficiency)} × ({figure(enthalpy)} − {figure(ideal)})"
            steps += [
                Step(f"Enthalpy after an isentropic expansion to {pressure.text}", "", ideal, "kJ/kg", TABLES),
                Step(f"Enthalpy of {name}", f"{figure(enthalpy)} − {drop}", outlet, "kJ/kg"),
            ]
            work, enthalpy, above = work + (enthalpy - outlet) / 1000, outlet, megapascals
        turbines = Step("Turbine work", f"({figure(steps[0].value or 0)} − {figure(enthalpy)}) / 1,000", work, "GJ/t")
        latent_heat = (seuif97.px2h(megapascals, 1) - seuif97.px2h(megapascals, 0)) / 1000
        mains.append(Main(name, fuel, work, latent_heat, (*steps, turbines) if work else tuple(steps)))
    return mains


def _check(settings: SteamSettings) -> None:
    import seuif97

    for name, pressure in settings.mains.items():
        if not LOWEST_PRESSURE < pressure.value < CRITICAL_PRESSURE:
            message = f"Steam does not condense at {pressure.text}, the pressure of '{name}'."
            raise SteamError("steam.mains", message, "Give a pressure between 0.01 and 220 bara.")
    boiling = seuif97.px2t(max(pressure.value for pressure in settings.mains.values()) / 1e6, 0)
    if not boiling < settings.temperature.value - ZERO_CELSIUS <= HIGHEST_TEMPERATURE:
        message = f"The highest main cannot hold steam at {settings.temperature.text}: it boils at {boiling:.1f} °C."
        hint = f"Give a temperature above that, and at most {HIGHEST_TEMPERATURE} °C."
        raise SteamError("steam.temperature", message, hint)
    if not 0 < settings.feedwater.value - ZERO_CELSIUS <= boiling:
        message = f"Feedwater at {settings.feedwater.text} is not liquid in the boiler."
        raise SteamError("steam.feedwater", message, f"Give a temperature between 0 and {boiling:.0f} °C.")
