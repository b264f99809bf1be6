"""Price a row by the correlation that suits it best, borrowing one where the method has none."""

import math
from collections.abc import Sequence

from reportgen.core.factors.job import design_pressure
from reportgen.core.pricing.choice import Fit, ranked_fits, shelves
from reportgen.core.pricing.cost import Cost, Pricing
from reportgen.core.pricing.quote import Quote, quote
from reportgen.core.pricing.ranges import is_far_below
from reportgen.core.sizing import USUAL_INPUTS, Sizer, size_label
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import USER, Correlation, EquipmentType
from reportgen.model.lists import CostBasis
from reportgen.model.names import suggest
from reportgen.model.working import figure

REACH = 0.25  # a rival's range comes this near the size
DISAGREEMENT = 2.0


def pinned_correlation(name: str, sheet: Worksheet) -> Correlation:
    correlation = sheet.catalog.find_correlation(name)
    if correlation is None:
        hint = suggest(name, (found.id for found in sheet.catalog.correlations), "`reportgen catalog` lists the ids.")
        message = f"The catalog has no correlation '{name}'."
        sheet.log.error("unknown-correlation", message, sheet.place.at("correlation"), hint)
        raise sheet.stop()
    return correlation


def pinned_cost(correlation: Correlation, sizer: Sizer, sheet: Worksheet, pricing: Pricing) -> Cost:
    fits = ranked_fits((correlation,), pricing.method, sizer, sheet)
    if not fits:
        message = f"{sheet.tag} lacks a size for '{correlation.id}'."
        sheet.log.error("missing-size", message, sheet.place, f"Give its {_needs((correlation,))}.")
        raise sheet.stop()
    return _accept(quote(fits[0], sizer, sheet, pricing), sheet, pricing, "the row names that correlation")


def correlated_cost(kind: EquipmentType, sizer: Sizer, sheet: Worksheet, pricing: Pricing) -> Cost:
    passed: list[Correlation] = []
    for shelf in shelves(sheet.catalog, kind.name, pricing.method.info.name):
        if fits := ranked_fits(shelf, pricing.method, sizer, sheet):
            break
        passed += shelf
    else:
        message = f"{sheet.tag} has no size by which any method prices its type, {kind.name}."
        inputs = f"; or {USUAL_INPUTS[kind.family]} to size it from" if kind.family in USUAL_INPUTS else ""
        hint = f"Give its {_needs(passed)}{inputs}; or its cost."
        sheet.log.error("missing-size", message, sheet.place, hint)
        raise sheet.stop()
    best = quote(fits[0], sizer, sheet, pricing)
    _remark_on_users_own(passed, best, sheet)
    if smaller := _cheaper_small_one(best, kind, sizer, sheet, pricing):
        return _accept(smaller, sheet, pricing, f"'{best.fit.correlation.id}' is for much larger ones")
    _compare(best, fits[1:], sizer, pricing)
    name = pricing.method.info.name
    own = [found for found in passed if found.method == name]
    if own:
        return _accept(best, sheet, pricing, f"it lacks the {_needs(own)} that the {name} method needs")
    return _accept(best, sheet, pricing, f"the {name} method has no {kind.name}")


def _accept(chosen: Quote, sheet: Worksheet, pricing: Pricing, reason: str) -> Cost:
    correlation = chosen.fit.correlation
    sheet.include(chosen.sheet)
    if chosen.cost.borrowed:
        message = f"{sheet.tag} is priced by '{correlation.id}' from {correlation.source}, because {reason}."
        sheet.log.note("borrowed-correlation", message, sheet.place)
    return chosen.cost


def _cheaper_small_one(
    best: Quote, kind: EquipmentType, sizer: Sizer, sheet: Worksheet, pricing: Pricing
) -> Quote | None:
    """For a size under half of a curve's smallest: the first other book whose stated range holds it for less."""
    passed_over = best.fit.correlation
    if passed_over.method == USER or not is_far_below(best.fit):
        return None
    for book in sheet.catalog.borrowing_order:
        others = sheet.catalog.correlations_for(kind.name, book) if book != passed_over.method else ()
        fit = next(iter(ranked_fits(others, pricing.method, sizer, sheet)), None)
        if fit is None or fit.gap > 1 or fit.correlation.sizes[0].low is None:
            continue
        other = quote(fit, sizer, sheet, pricing)
        if _purchased(other.cost, pricing) < _purchased(best.cost, pricing):
            message = (
                f"{sheet.tag}, at {best.cost.size}, is under half the smallest size of '{passed_over.id}'. "
                f"It is priced by '{fit.correlation.id}', whose range holds it."
            )
            other.sheet.log.warn("size-out-of-range", message, sheet.place, "Check the size and its unit.")
            return other
    return None


def _compare(best: Quote, others: Sequence[Fit], sizer: Sizer, pricing: Pricing) -> None:
    """Warn where two stretches of one book's curve do not meet."""
    sheet, currency, chosen = best.sheet, pricing.case.settings.currency, best.fit.correlation
    for fit in others:
        if not (_reaches(fit) and _is_rival(fit.correlation, chosen, sheet)):
            continue
        other = quote(fit, sizer, sheet, pricing).cost
        own, rival = _purchased(best.cost, pricing), _purchased(other, pricing)
        ratio = (rival / other.over_steel) / (own / best.cost.over_steel)
        if abs(math.log(ratio)) > math.log(DISAGREEMENT):
            alike = "" if fit.correlation.material == chosen.material else " in the same material"
            message = (
                f"{sheet.tag} costs {best.cost.amount:,.0f} {currency} by '{chosen.id}', but "
                f"{best.cost.amount * ratio:,.0f} {currency}{alike} by '{fit.correlation.id}': "
                f"{figure(max(ratio, 1 / ratio), 2)} times apart. The first is used."
            )
            by_pressure = "Give its pressure, or name" if chosen.rating and not design_pressure(sheet) else "Name"
            hint = f"{by_pressure} one in the `correlation` column."
            sheet.log.warn("correlations-disagree", message, sheet.place, hint)


def _reaches(fit: Fit) -> bool:
    limits, size = fit.correlation.sizes[0], fit.sizes[0]
    return (limits.low or 0.0) <= size * (1 + REACH) and (limits.high or math.inf) >= size * (1 - REACH)


def _is_rival(rival: Correlation, chosen: Correlation, sheet: Worksheet) -> bool:
    """Another kind, or the same curve in another alloy, rating or driver, is expected to cost something else."""
    if rival.type != chosen.type or (sheet.item.driver and rival.driver != chosen.driver):
        return False
    if (rival.sizes[0].name, rival.sizes[0].low) == (chosen.sizes[0].name, chosen.sizes[0].low):
        return (rival.material, rival.rating, rival.driver) == (chosen.material, chosen.rating, chosen.driver)
    if rival.rating == chosen.rating:
        return True
    # Another rating is a rival unless the row's pressure is what ruled it out.
    pressure, ratings = design_pressure(sheet), (rival.rating or math.inf, chosen.rating or math.inf)
    return rival.material == chosen.material and (pressure is None or pressure <= ratings[0] < ratings[1])


def _remark_on_users_own(passed: Sequence[Correlation], best: Quote, sheet: Worksheet) -> None:
    own = [found for found in passed if found.method == USER]
    if own and best.fit.correlation.method != USER:
        message = f"{sheet.tag} lacks the {_needs(own)} that the project's own correlation needs, so a book prices it."
        sheet.log.warn("unused-correlation", message, sheet.place, "Give that size to use the project's own.")


def _purchased(cost: Cost, pricing: Pricing) -> float:
    delivered = cost.basis is CostBasis.DELIVERED
    return cost.amount / (1 + pricing.case.settings.capital.delivery) if delivered else cost.amount


def _needs(correlations: Sequence[Correlation]) -> str:
    """The sizes that would do: "volume, or length and diameter"."""
    choices = (" and ".join(map(size_label, found.measures)) for found in correlations)
    return ", or ".join(dict.fromkeys(choices))
