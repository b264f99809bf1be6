"""Price a row by one correlation."""

import math
from dataclasses import dataclass, replace

from reportgen.core.factors.job import Job, design_pressure
from reportgen.core.pricing.choice import EDGE, Fit
from reportgen.core.pricing.cost import Cost, Pricing, multiply
from reportgen.core.pricing.ranges import base_cost
from reportgen.core.sizing import Sizer, size_label
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import USER, Correlation, SizeRange
from reportgen.model.working import figure


@dataclass(frozen=True, slots=True)
class Quote:
    fit: Fit
    cost: Cost
    sheet: Worksheet  # its own, so that a quote can be turned down


def quote(fit: Fit, sizer: Sizer, row: Worksheet, pricing: Pricing) -> Quote:
    """correlation(size) x factors x escalation x location x exchange rate x quantity."""
    sheet, correlation = row.scratch(), fit.correlation
    sizes = [_write_size(fit, limits, sizer, sheet) for limits in correlation.sizes]
    count = _count(correlation, sizer, sheet, sizes)
    base = base_cost(fit, sheet)
    unit_size = fit.sizes[0] * correlation.sizes[0].si / base.units
    if not correlation.book:  # the user's own takes the factors that the method has for any item
        correlation = replace(correlation, material_table=fit.book.general_table)
    factors = fit.book.factors(Job(sheet, correlation, sizer, unit_size, pricing.listed))
    exchange = pricing.escalator.exchange(correlation.currency, sheet.place)
    terms = {
        "Base cost": base.each,
        "units": base.units,
        **count,
        **factors.design,
        "material": factors.material.value,
        **factors.conditions,
        "escalation": sheet.copy(pricing.escalator.update(correlation)),
        "location": _location(sheet, pricing),
        "exchange rate": sheet.copy(exchange) if exchange else 1.0,
        "quantity": sheet.item.quantity,
    }
    amount = multiply(sheet, correlation.basis, terms, pricing.case.settings.currency)
    _remark_on_fit(correlation, sheet)
    _remark_on_data(fit, sheet, pricing)
    conditions = math.prod(factors.conditions.values())
    cost = Cost(
        amount,
        correlation.basis,
        over_base=factors.material.value * conditions,
        over_steel=factors.material.over_steel * conditions,
        correlation=correlation,
        unit_cost=base.each,
        size=", ".join(sizes),
        borrowed=correlation.method not in (USER, pricing.method.info.name),
    )
    return Quote(fit, cost, sheet)


def _write_size(fit: Fit, limits: SizeRange, sizer: Sizer, sheet: Worksheet) -> str:
    """Show the size as it was given or derived, and in the correlation's unit. Returns it for print."""
    label = size_label(limits.name).capitalize()
    if given := sheet.item.measures.get(limits.name):
        size = sheet.state(label, given.value / limits.si, limits.unit, f"Given as {given.text}")
    else:
        derived = sizer.take(fit.book.size_names.get(limits.name, limits.name), sheet) or 0.0
        size = derived / limits.si
        if limits.si != 1:
            sheet.work(label, "{} / {}", (derived, limits.si), size, limits.unit, "In the correlation's unit")
    text = f"{figure(size, 4)} {limits.unit}"
    return f"{text} dia." if limits.name == "diameter" else text


def _count(correlation: Correlation, sizer: Sizer, sheet: Worksheet, sizes: list[str]) -> dict[str, float]:
    """For a correlation that prices so many trays, or so much packing. It adds the count to `sizes`."""
    if correlation.per is None:
        return {}
    amount, measure = correlation.per
    total, unit = sizer.take(measure, sheet) or 0.0, "m" if measure == "length" else measure
    sizes.append(f"{figure(total, 4)} {unit}")
    if amount == 1:
        return {measure: total}
    source = f"The correlation is for {figure(amount)} {unit}"
    return {"pro rata": sheet.work("Pro rata", "{} / {}", (total, amount), total / amount, source=source)}


def _location(sheet: Worksheet, pricing: Pricing) -> float:
    escalation = pricing.case.settings.escalation
    if sheet.item.location_factor is not None:
        return sheet.state("Location factor", sheet.item.location_factor, source="Given")
    if escalation.location_factor == 1:
        return 1.0
    source = f"Location factors, {escalation.location}" if escalation.location else "Given"
    return sheet.state("Location factor", escalation.location_factor, source=source)


def _remark_on_fit(correlation: Correlation, sheet: Worksheet) -> None:
    item, pressure = sheet.item, design_pressure(sheet)
    if correlation.rating and pressure and pressure > correlation.rating * EDGE and item.pressure_factor is None:
        message = (
            f"{sheet.tag} is at {figure(pressure / 1e3, 4)} kPa, and '{correlation.id}' is rated for "
            f"{figure(correlation.rating / 1e3)} kPa, so its cost may be low."
        )
        sheet.log.warn("pressure-out-of-range", message, sheet.place, "Give a known cost, or check the pressure.")
    if item.driver and correlation.driver not in (None, item.driver):
        message = f"{sheet.tag} is priced with a {correlation.driver}, since '{correlation.id}' has no other driver."
        sheet.log.note("assumed-input", message, sheet.place)


def _remark_on_data(fit: Fit, sheet: Worksheet, pricing: Pricing) -> None:
    for correlation in fit.curves or (fit.correlation,):
        if correlation.doubt:
            message = f"{sheet.tag} rests on a figure of '{correlation.id}' that is {correlation.doubt}."
            message += f" {correlation.note.rstrip('.')}." if correlation.note else ""
            if correlation.doubt == "suspect":
                sheet.log.warn("doubtful-data", message, sheet.place, "Compare the other methods, or get a quote.")
            else:
                sheet.log.note("doubtful-data", message, sheet.place)
    source, settings = sheet.catalog.sources.get(fit.correlation.book), pricing.case.settings
    if source and source.date_doubt and source.date == fit.correlation.date:
        pinned = settings.escalation.factor is not None and settings.method == source.name
        if not pinned and pricing.escalator.escalation.index != next(iter(fit.correlation.date.indexes)):
            sheet.log.note(
                "doubtful-data", f"{source.title}: {source.date_doubt}", settings.place_of("escalation.index")
            )
