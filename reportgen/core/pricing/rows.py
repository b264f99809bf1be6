"""Price one row, and install it once."""

import math
from collections.abc import Mapping
from dataclasses import replace

from reportgen.core.factors.materials import Build
from reportgen.core.methods.method import PricedRow, Purchase
from reportgen.core.pricing.correlated import correlated_cost, pinned_correlation, pinned_cost
from reportgen.core.pricing.cost import Cost, Pricing
from reportgen.core.pricing.known import known_cost, known_over_steel
from reportgen.core.pricing.modules import module_cost
from reportgen.core.pricing.retrofit import retrofit_cost
from reportgen.core.sizing import sizer_for
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import EquipmentType
from reportgen.model.costs import PricedItem
from reportgen.model.lists import CostBasis, Scope
from reportgen.model.names import suggest

Bought = tuple[float | None, float | None]  # purchased and delivered

BUYS_NOTHING = (Scope.EXISTING, Scope.REPIPE, Scope.RELOCATE)


def price_row(sheet: Worksheet, pricing: Pricing, *, traced: bool) -> PricedRow:
    """Raises InputError for a row that cannot be priced."""
    item = sheet.item
    if item.scope is Scope.EXISTING:
        sheet.state("Installed cost", 0.0, pricing.case.settings.currency, "Existing, and used as it stands")
        return PricedRow(_priced_item(sheet, None, (0.0, 0.0), traced), {})
    kind, cost = _cost(sheet, pricing)
    bought: Bought
    parts: Mapping[str, float]
    if cost.basis is CostBasis.INSTALLED:
        bought, parts = (None, None), _standing(cost.amount, pricing)
    else:
        row = _purchase(kind, cost, sheet, pricing)
        bought, parts = (row.purchased, row.delivered), _install(row, kind, cost, pricing)
    if not all(map(math.isfinite, parts.values())):
        raise OverflowError
    _remark_on_unused(cost, sheet, pricing)
    return PricedRow(_priced_item(sheet, cost, (0.0, 0.0) if item.scope in BUYS_NOTHING else bought, traced), parts)


def _cost(sheet: Worksheet, pricing: Pricing) -> tuple[EquipmentType, Cost]:
    item, catalog = sheet.item, sheet.catalog
    kind = catalog.find_type(item.type)
    if item.cost:
        kind = kind or EquipmentType(item.type, "", item.type)
        return kind, known_cost(item.cost, sizer_for(sheet, kind.family), sheet, pricing)
    if item.correlation:
        correlation = pinned_correlation(item.correlation, sheet)
        pinned_kind = catalog.types[correlation.type]
        if kind and kind.name not in correlation.types and kind.family != pinned_kind.family:
            message = f"{sheet.tag} is of type '{kind.name}', but names a correlation for '{correlation.type}'."
            sheet.log.warn("other-type", message, sheet.place.at("correlation"), "Check the id.")
        kind = kind or pinned_kind
        return kind, pinned_cost(correlation, sizer_for(sheet, kind.family), sheet, pricing)
    if kind is None:
        hint = suggest(item.type, catalog.type_names, "`reportgen catalog` lists the types. Or give its cost.")
        sheet.log.error("unknown-type", f"'{item.type}' is not a known type.", sheet.place.at("type"), hint)
        raise sheet.stop()
    return kind, correlated_cost(kind, sizer_for(sheet, kind.family), sheet, pricing)


def _purchase(kind: EquipmentType, cost: Cost, sheet: Worksheet, pricing: Pricing) -> Purchase:
    settings, amount = pricing.case.settings, cost.amount
    delivery, currency = 1 + settings.capital.delivery, settings.currency
    if cost.basis is CostBasis.DELIVERED:
        purchased, delivered = amount / delivery, amount
        sheet.work("Purchased cost", "{} / {}", (amount, delivery), purchased, currency, "Without delivery")
    else:
        purchased, delivered = amount, amount * delivery
        sheet.work("Delivered cost", "{} × {}", (amount, delivery), delivered, currency, "With delivery")
    return Purchase(
        sheet,
        currency,
        purchased,
        delivered,
        cost.over_steel,
        lambda: module_cost(kind.name, cost, purchased, sheet, pricing),
    )


def _install(row: Purchase, kind: EquipmentType, cost: Cost, pricing: Pricing) -> Mapping[str, float]:
    sheet, item = row.sheet, row.sheet.item
    if cost.installed is not None:
        return _standing(cost.installed, pricing)
    if (factor := item.installation_factor) is not None:
        source = f"The {cost.basis} cost × the given installation factor"
        installed = sheet.work(
            "Installed cost", "{} × {}", (cost.amount, factor), cost.amount * factor, row.currency, source
        )
        return _standing(installed, pricing)
    if item.cost and item.scope in (Scope.NEW, Scope.RELOCATE):
        row = replace(row, over_steel=known_over_steel(kind.name, sheet, pricing))
    if item.scope is Scope.NEW:
        return pricing.method.parts(row)
    return _standing(retrofit_cost(row, kind, pricing), pricing)


def _standing(installed: float, pricing: Pricing) -> dict[str, float]:
    return dict.fromkeys(pricing.method.standing_parts, installed)


def _remark_on_unused(cost: Cost, sheet: Worksheet, pricing: Pricing) -> None:
    item = sheet.item
    installed = cost.basis is CostBasis.INSTALLED or cost.installed is not None
    unused = {
        "installation_factor": installed and item.installation_factor is not None,
        "material_factor": item.cost and item.material_factor is not None and not pricing.method.general_table,
        "pressure_factor": item.cost and item.pressure_factor is not None,
    }
    for column in filter(unused.get, unused):
        reason = "installed cost" if column == "installation_factor" else "cost"
        message = f"The {column} of {sheet.tag} is not used, because its {reason} is known."
        sheet.log.warn("unused-factor", message, sheet.place.at(column), "Leave it blank, or put it into the cost.")


def _priced_item(sheet: Worksheet, cost: Cost | None, bought: Bought, traced: bool) -> PricedItem:
    item, correlation = sheet.item, cost.correlation if cost else None
    own_material = correlation.material if correlation and item.material_factor is None else None
    return PricedItem(
        tag=item.tag,
        type=item.type or (correlation.type if correlation else ""),
        quantity=item.quantity,
        purchased=bought[0],
        delivered=bought[1],
        installed=0.0,
        correlation=correlation.id if correlation else None,
        description=item.description,
        section=item.section,
        size=cost.size if cost else "",
        material=str(Build.of(item) or own_material or ""),
        scope=item.scope,
        source=correlation.credit if correlation else "Known cost" if cost else "Existing",
        borrowed=bool(cost and cost.borrowed),
        note=item.note,
        place=item.place,
        steps=sheet.steps() if traced else (),
    )
