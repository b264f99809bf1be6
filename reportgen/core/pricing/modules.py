"""A row's bare-module cost, by the method's own factor or a borrowed one."""

from reportgen.core.methods import method_named
from reportgen.core.methods.method import Module, ModuleFactor
from reportgen.core.pricing.cost import Cost, Pricing
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import USER, Correlation

USUAL_FACTOR = 2.5  # where no book has one


def module_cost(type_name: str, cost: Cost, purchased: float, sheet: Worksheet, pricing: Pricing) -> Module:
    lender = _lender(type_name, cost.correlation, sheet, pricing.method.info.name)
    own = lender is cost.correlation
    factor = _factor(lender, cost.unit_cost if own else None, sheet)
    _remark_on_lender(lender, cost, sheet, pricing)
    currency, over = pricing.case.settings.currency, cost.over_base if own else cost.over_steel
    base = purchased / over
    if over != 1 and factor.on_base:
        sheet.work("Cost at base conditions", "{} / {}", (purchased, over), base, currency, "Without the factors above")
    total = factor.on_base * base + factor.on_real * purchased
    if factor.on_base:
        formula, numbers = "{} × {} + {} × {}", [factor.on_base, base, factor.on_real, purchased]
    else:
        formula, numbers = "{} × {}", [factor.on_real, purchased]
    sheet.work("Bare-module cost", formula, numbers, total, currency)
    return Module(total, factor.on_base + factor.on_real, over, lender)


def _lender(type_name: str, priced_by: Correlation | None, sheet: Worksheet, method: str) -> Correlation | None:
    """The first correlation of the type with a module factor. Of one book's, it is the one that priced the row."""
    if priced_by and priced_by.module_factors and priced_by.method == USER:
        return priced_by
    for book in (method, *sheet.catalog.borrowing_order):
        if priced_by and priced_by.book == book and priced_by.module_factors:
            return priced_by
        for correlation in sheet.catalog.correlations_for(type_name, book):
            if correlation.module_factors:
                return correlation
    return None


def _factor(lender: Correlation | None, unit_cost: float | None, sheet: Worksheet) -> ModuleFactor:
    if lender is None:
        return ModuleFactor(sheet.state("Module factor", USUAL_FACTOR, source="Assumed: no book has one"))
    if rule := lender.book and method_named(lender.book).module_factor:
        return rule(sheet, lender, unit_cost)
    return ModuleFactor(sheet.state("Module factor", lender.module_factors[0], source=lender.source))


def _remark_on_lender(lender: Correlation | None, cost: Cost, sheet: Worksheet, pricing: Pricing) -> None:
    if lender is None:
        message = f"No book has a module factor for {sheet.tag}, so it is installed at {USUAL_FACTOR} times its cost."
        hint = "Give its installation_factor or installed_cost, or a type from `reportgen catalog`."
        sheet.log.warn("borrowed-factor", message, sheet.place, hint)
    elif lender.book != pricing.method.info.name and lender is not cost.correlation:
        message = f"The {pricing.method.info.name} method has no module factor for {sheet.tag}, "
        message += f"so it takes that of '{lender.id}' from {lender.source.rstrip('.')}."
        sheet.log.note("borrowed-factor", message, sheet.place)
