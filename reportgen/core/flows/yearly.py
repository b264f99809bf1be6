"""Each stream and utility as a yearly amount times its price."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.core.driven import MAIN_PRICE, Driven, price_driver
from reportgen.core.escalation import Escalator
from reportgen.core.flows.derived import DerivedPrices
from reportgen.core.flows.price_list import PriceList, Quote
from reportgen.core.flows.steam import TABLES
from reportgen.model.case import Case
from reportgen.model.costs import PricedStream, PricedUtility, Product
from reportgen.model.diagnostics import Log
from reportgen.model.lists import Stream, StreamKind, Utility
from reportgen.model.measures import Kind, Per, Unit
from reportgen.model.names import suggest
from reportgen.model.records import Table
from reportgen.model.working import Step, figure

# The total that each kind of stream counts in, and the driver that moves its price
_ACCOUNTS = {
    StreamKind.RAW_MATERIAL: ("raw_materials", ("raw_materials",)),
    StreamKind.CATALYST: ("catalysts", ()),
    StreamKind.WASTE: ("waste", ()),
    StreamKind.PRODUCT: ("other_product_sales", ("selling_prices",)),
    StreamKind.BY_PRODUCT: ("by_product_sales", ("selling_prices",)),
}


@dataclass(frozen=True)
class Flows:
    utilities: Table[PricedUtility]
    streams: Table[PricedStream]
    product: Product | None
    product_unit: Unit | None
    totals: Mapping[str, Driven]  # "utilities", "main_sales" and the accounts above, where the case has such rows
    price_update: Step | None  # the escalation of the case's operating amounts

    @property
    def main_price(self) -> float:
        return (self.product and self.product.price) or 0.0

    def total(self, account: str) -> Driven:
        return self.totals.get(account, Driven())


def price_flows(case: Case, escalator: Escalator, log: Log) -> Flows:
    return _Pricer(case, escalator, log).flows()


class _Pricer:
    def __init__(self, case: Case, escalator: Escalator, log: Log) -> None:
        self._case, self._log, self._main = case, log, case.main_product
        self._prices = PriceList(case, escalator, log)
        self._derived = DerivedPrices(case.settings, self._prices, log)
        self._accounts: dict[str, list[Driven]] = defaultdict(list)

    def flows(self) -> Flows:
        utilities = Table(filter(None, map(self._utility, self._case.utilities)))
        streams, product, product_unit = [], None, None
        for row in self._case.streams:
            quote = self._prices.for_row(row)
            if priced := self._stream(row, quote):
                streams.append(priced)
                if row is self._main:
                    product = Product(row.name, priced.amount, priced.unit, priced.price)
                    product_unit = quote.per if quote else row.rate.unit
        totals = {account: Driven.total(parts) for account, parts in self._accounts.items()}
        return Flows(utilities, Table(streams), product, product_unit, totals, self._prices.to_estimate_date())

    def _utility(self, row: Utility) -> PricedUtility | None:
        quote = self._prices.for_row(row)
        if quote is None:
            quote = self._derived.quote(row) if self._derived.covers(row) else self._unpriced(row)
        steps = quote and self._yearly_amount(row, quote.per)
        if not (quote and steps):
            return None
        amount, price = steps[-1].value or 0.0, quote.price.value()
        self._accounts["utilities"].append((quote.price * amount).following("utilities", "output"))
        steps += [*quote.steps, self._worth("Yearly cost", amount, price)]
        unit, price_unit = quote.per.text, self._prices.unit_of(quote.per)
        return PricedUtility(
            row.tag,
            row.name,
            row.rate.text,
            amount,
            unit,
            price,
            price_unit,
            amount * price,
            row.note,
            row.place,
            tuple(steps),
        )

    def _stream(self, row: Stream, quote: Quote | None) -> PricedStream | None:
        if quote is None and row is not self._main:
            self._unpriced(row)
            return None
        per = quote.per if quote else row.rate.unit
        steps = self._yearly_amount(row, per)
        if steps is None:
            return None
        amount, price, value = steps[-1].value or 0.0, None, None
        account, drivers = _ACCOUNTS[row.kind]
        if quote:
            price, value = quote.price.value(), amount * quote.price.value()
            steps += [
                *quote.steps,
                self._worth("Yearly sales" if account.endswith("sales") else "Yearly cost", amount, price),
            ]
        if row is self._main:
            sales = Driven.of(amount).following(MAIN_PRICE, price_driver(row.name), "output", *drivers)
            self._accounts["main_sales"].append(sales)
        elif quote:
            self._accounts[account].append((quote.price * amount).following("output", *drivers))
        price_unit = self._prices.unit_of(per)
        return PricedStream(
            row.name,
            row.kind,
            row.rate.text,
            amount,
            per.text,
            price,
            price_unit,
            value,
            row.note,
            row.place,
            tuple(steps),
        )

    def _worth(self, label: str, amount: float, price: float) -> Step:
        return Step(label, f"{figure(amount)} × {figure(price)}", amount * price, f"{self._case.settings.currency}/y")

    def _unpriced(self, row: Utility | Stream) -> Quote | None:
        hint = suggest(row.name, self._prices.names, "Fill in its price and price_unit, or list it under [prices].")
        self._log.error("missing-price", f"'{row.name}' has no price.", row.place.at("price"), hint)
        return None

    def _yearly_amount(self, row: Utility | Stream, unit: Unit) -> list[Step] | None:
        """The working of a row's yearly amount, whose last step is that amount in `unit`."""
        rate, multiple = row.rate, self._multiple(row)
        if multiple is None:
            return None
        amount = rate.amount * multiple
        formula = "" if rate.per is Per.YEAR else f"{figure(rate.amount)} × {figure(multiple)}"
        times = {Per.YEAR: "", Per.HOUR: " × operating hours", Per.PRODUCT: " × output"}[rate.per]
        steps = [Step("Yearly amount", formula, amount, f"{rate.unit.text}/y", rate.text + times)]
        if rate.unit.kind is not unit.kind:
            latent = self._latent_heat(row, unit)
            return [*steps, latent, _by_latent_heat(amount, rate.unit, unit, latent.value or 1.0)] if latent else None
        if (ratio := rate.unit.si / unit.si) != 1:
            equal = f"1 {rate.unit.text} = {figure(ratio)} {unit.text}"
            formula = f"{figure(amount)} × {figure(ratio)}"
            steps.append(Step("In the unit of its price", formula, amount * ratio, f"{unit.text}/y", equal))
        return steps

    def _multiple(self, row: Utility | Stream) -> float | None:
        """How many of the rate's hours, years or units of product make a year."""
        rate, main = row.rate, self._main
        if rate.per is not Per.PRODUCT:
            return self._case.settings.operating.hours if rate.per is Per.HOUR else 1.0
        if main is None or row is main:
            message = f"The rate of '{row.name}' follows the main product, but the case has no other product to follow."
            hint = "List a product with a rate per hour or per year in streams.csv, or give this row such a rate."
            self._log.error("missing-product", message, row.place.at("unit"), hint)
            return None
        if rate.product_unit is None or rate.product_unit.kind is not main.rate.unit.kind:
            message = f"'{rate.text}' does not fit {main.name}, whose rate is {main.rate.text}."
            self._log.error(
                "wrong-unit", message, row.place.at("unit"), f"Give it per {main.rate.unit.text} of product."
            )
            return None
        multiple = self._multiple(main)
        return None if multiple is None else main.rate.amount * multiple * main.rate.unit.si / rate.product_unit.si

    def _latent_heat(self, row: Utility | Stream, unit: Unit) -> Step | None:
        """Only the steam of a known main can be used by duty and priced by mass, or the other way round."""
        by_heat_and_mass = {row.rate.unit.kind, unit.kind} == {Kind.ENERGY, Kind.MASS}
        main = self._derived.main(row.name) if by_heat_and_mass else None
        if main:
            return Step(f"Latent heat of {main.name}", "", main.latent_heat * 1e3, "kJ/kg", TABLES)
        hint = f"Give the price per {row.rate.unit.text}, or the rate in {unit.text} per hour or per year."
        if by_heat_and_mass and "steam" in row.name.lower():
            hint += " Or give this main's pressure under [steam] in case.toml, and its latent heat converts them."
        message = f"'{row.name}' is measured by {row.rate.unit.kind} ({row.rate.text}) but priced per {unit.text}."
        self._log.error("wrong-unit", message, row.place.at("price_unit" if row.price else "unit"), hint)
        return None


def _by_latent_heat(amount: float, given: Unit, wanted: Unit, latent_heat: float) -> Step:
    """Heat as a mass of steam, or the other way round. The latent heat is in kJ/kg."""
    if given.kind is Kind.ENERGY:
        size, per, operator, factor, route = given.si / 1e3, wanted.si, "/", 1 / latent_heat, "kJ, kg"
    else:
        size, per, operator, factor, route = given.si, wanted.si / 1e3, "×", latent_heat, "kg, kJ"
    formula = f"{figure(amount)} × {figure(size)} {operator} {figure(latent_heat)} / {figure(per)}"
    source = f"From {given.text} to {route} and {wanted.text}"
    return Step("In the unit of its price", formula, amount * size * factor / per, f"{wanted.text}/y", source)
