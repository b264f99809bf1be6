"""Prices of steam, cooling water and refrigeration, from those of fuel and electricity."""

from dataclasses import replace
from functools import cached_property

from reportgen.core.driven import Driven, price_driver
from reportgen.core.flows.price_list import PriceList, Quote
from reportgen.core.flows.refrigeration import PROPANE_BOILS, refrigeration_work
from reportgen.core.flows.steam import Main, SteamError, steam_mains
from reportgen.model.diagnostics import Log
from reportgen.model.lists import Utility
from reportgen.model.measures import Kind, Unit
from reportgen.model.names import name_key
from reportgen.model.settings import Settings
from reportgen.model.working import Step, figure

GIGAJOULE = Unit("GJ", Kind.ENERGY, 1e9)
TONNE = Unit("t", Kind.MASS, 1e3)
COOLING_WATER_SHARE = 0.01  # of the price of electricity, per unit of heat


class DerivedPrices:
    def __init__(self, settings: Settings, prices: PriceList, log: Log) -> None:
        self._settings, self._prices, self._log = settings, prices, log
        self._rules = {"coolingwater": self._cooling_water, "refrigeration": self._refrigeration}
        self._rules |= dict.fromkeys(map(name_key, settings.steam.mains if settings.steam else ()), self._steam)

    def covers(self, row: Utility) -> bool:
        return name_key(row.name) in self._rules

    def quote(self, row: Utility) -> Quote | None:
        """The price of a row that is covered, or None once the fault is logged."""
        quote = self._rules[name_key(row.name)](row)
        return quote and replace(quote, price=quote.price.following(price_driver(row.name)))

    def main(self, name: str) -> Main | None:
        return self._mains.get(name_key(name))

    @cached_property
    def _mains(self) -> dict[str, Main]:
        try:
            mains = steam_mains(self._settings.steam) if self._settings.steam and self._settings.steam.mains else []
        except SteamError as fault:
            self._log.error("impossible-steam", str(fault), self._settings.place_of(fault.key), fault.hint)
            return {}
        return {name_key(main.name): main for main in mains}

    def _steam(self, row: Utility) -> Quote | None:
        main, fuel = self.main(row.name), self._per_gigajoule("fuel", row)
        power = self._per_gigajoule("electricity", row) if main and main.work else Quote(Driven(), GIGAJOULE)
        if not (main and fuel and power):
            return None
        price = fuel.price * main.fuel + power.price * -main.work
        formula = f"{figure(main.fuel)} × {figure(fuel.price.value())}"
        if main.work:
            formula += f" − {figure(main.work)} × {figure(power.price.value())}"
        if price.value() < 0:
            message = f"{main.name} has a negative price: the power made on its way down is worth more than its fuel."
            hint = "Check the prices of fuel and electricity, or give this main a price."
            self._log.warn("negative-steam-price", message, self._settings.place_of("steam.mains"), hint)
        return self._worked_out(row, price, TONNE, formula, [*main.steps, *fuel.steps, *power.steps])

    def _cooling_water(self, row: Utility) -> Quote | None:
        if row.rate.unit.kind is not Kind.ENERGY:
            message = f"'{row.name}' has no price, and one can be derived only for a rate of heat."
            self._log.error("missing-price", message, row.place, "Give it a price, or give its rate as a duty in kW.")
            return None
        power = self._per_gigajoule("electricity", row)
        if power is None:
            return None
        formula = f"{figure(COOLING_WATER_SHARE)} × {figure(power.price.value())}"
        return self._worked_out(row, power.price * COOLING_WATER_SHARE, GIGAJOULE, formula, list(power.steps))

    def _refrigeration(self, row: Utility) -> Quote | None:
        settings, power = self._settings.refrigeration, self._per_gigajoule("electricity", row)
        if row.temperature is None:
            message = "The price of refrigeration depends on its temperature, which this row lacks."
            self._log.error("missing-price", message, row.place, "Give a temperature such as '-20 degC', or a price.")
            return None
        cold = row.temperature.value - settings.approach
        if not settings.approach < cold < settings.heat_sink + settings.sink_approach:
            message = f"No refrigeration cycle runs between {row.temperature.text} and the heat sink."
            hint = "Check the temperature and its unit. Above the heat sink, use cooling water."
            self._log.error("impossible-refrigeration", message, row.place.at("temperature"), hint)
            return None
        if row.stages == 1 and cold < PROPANE_BOILS:
            message = f"One cycle would evaporate at {cold:.0f} K, below the {PROPANE_BOILS:.0f} K where propane boils."
            self._log.warn("needs-cascade", message, row.place, "Give the row 2 or more stages.")
        if power is None:
            return None
        work, steps = refrigeration_work(row.temperature.value, row.stages, settings)
        formula = f"{figure(work)} × {figure(power.price.value())}"
        return self._worked_out(row, power.price * work, GIGAJOULE, formula, [*steps, *power.steps])

    def _per_gigajoule(self, name: str, row: Utility) -> Quote | None:
        quote = self._prices.for_name(name)
        if quote is None or quote.per.kind is not Kind.ENERGY:
            self._log.error(
                "missing-price",
                f"'{row.name}' has no price, and to derive one the case needs a price of {name} per unit of energy.",
                row.place,
                f'Give the row a price, or write {name} = "{"4 /GJ" if name == "fuel" else "0.07 /kWh"}" '
                "with your own figure under [prices] in case.toml.",
            )
            return None
        size = quote.per.si / GIGAJOULE.si
        price = quote.price * (1 / size)
        formula = f"{figure(quote.price.value())} / {figure(size)}" if size != 1 else ""
        source = f"1 {quote.per.text} = {figure(size)} GJ" if size != 1 else ""
        step = Step(f"Price of {name}", formula, price.value(), self._prices.unit_of(GIGAJOULE), source)
        return Quote(price, GIGAJOULE, (*quote.steps, step))

    def _worked_out(self, row: Utility, price: Driven, per: Unit, formula: str, steps: list[Step]) -> Quote:
        result = Step(f"Price of {row.name}", formula, price.value(), self._prices.unit_of(per), "Smith, ch. 2")
        return Quote(price, per, (*steps, result))
