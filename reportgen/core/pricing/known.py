"""Price a row from its known cost."""

import math

from reportgen.core.factors.materials import STEEL, material_factor
from reportgen.core.pricing.cost import Cost, Pricing, multiply
from reportgen.core.sizing import Sizer, size_label
from reportgen.core.worksheet import Worksheet
from reportgen.model.lists import CostBasis, KnownCost


def known_cost(known: KnownCost, sizer: Sizer, sheet: Worksheet, pricing: Pricing) -> Cost:
    """It takes only its own scaling, escalation, exchange rate and location factor."""
    item, escalator, currency = sheet.item, pricing.escalator, pricing.case.settings.currency
    exchange = escalator.exchange(known.currency, sheet.place)
    factors = {
        "scale": _scale(known, sizer, sheet),
        "escalation": sheet.copy(escalator.since(known.date, sheet.place)) if known.date else 1.0,
        "location": _location(sheet, pricing),
        "exchange rate": sheet.copy(exchange) if exchange else 1.0,
        "quantity": item.quantity,
    }
    amount, installed = multiply(sheet, known.basis, {"Known cost": known.amount, **factors}, currency), None
    if known.installed is not None and known.basis is not CostBasis.INSTALLED:
        installed = multiply(sheet, CostBasis.INSTALLED, {"Known installed cost": known.installed, **factors}, currency)
    size = item.measures.get(known.size_name or "")
    return Cost(amount, known.basis, installed=installed, size=size.text if size else "")


def known_over_steel(type_name: str, sheet: Worksheet, pricing: Pricing) -> float:
    """The factor that takes a known cost back to carbon steel, in a method whose rates are on that."""
    method = pricing.method
    if not method.general_table:
        return 1.0
    own = sheet.catalog.correlations_for(type_name, method.info.name)
    return material_factor(sheet, own[0].material_table if own else method.general_table, STEEL).value


def _scale(known: KnownCost, sizer: Sizer, sheet: Worksheet) -> float:
    if known.size is None:
        return 1.0
    name = known.size_name or "size"
    size = sizer.take(name, sheet)
    if size is None:
        message = f"{sheet.tag} has a cost_size, but no {size_label(name)} of its own to scale the cost to."
        sheet.log.error("missing-size", message, sheet.place, "Give its size, or leave cost_size blank.")
        raise sheet.stop()
    ratio, source = size / known.size.value, f"From the {known.size.text} that was priced"
    if not 0.1 <= round(ratio, 9) <= 10:
        message = f"The cost of {sheet.tag} is scaled to {ratio:.3g} times the size that was priced."
        sheet.log.warn("size-out-of-range", message, sheet.place, "Scaling holds to about tenfold; check both units.")
    numbers = (size, known.size.value, known.exponent)
    return sheet.work("Scale", "({} / {})^{}", numbers, math.pow(ratio, known.exponent), source=source)


def _location(sheet: Worksheet, pricing: Pricing) -> float:
    settings = pricing.case.settings
    if sheet.item.location_factor is not None:
        return sheet.state("Location factor", sheet.item.location_factor, source="Given")
    if settings.escalation.location or settings.escalation.location_factor != 1:
        key = "escalation.location" if settings.escalation.location else "escalation.location_factor"
        message = "Known costs are taken to be local, so the case's location factor does not apply to them."
        sheet.log.note("local-cost", message, settings.place_of(key), "Give such a row its own location_factor.")
    return 1.0
