"""Work on an existing plant, by Smith's factors on the delivered cost."""

import math

from reportgen.core.factors.rates import Rates
from reportgen.core.methods.method import Purchase
from reportgen.core.pricing.cost import Pricing
from reportgen.core.sizing.columns import TRAY_SPACING
from reportgen.model.catalog import EquipmentType
from reportgen.model.lists import Scope
from reportgen.model.names import name_key

_ON_CARBON_STEEL = ("erection", "instrumentation", "engineering", "contingency")
_REMOVED = {Scope.REPLACE_TRAYS: "trays", Scope.REPLACE_PACKING: "packing"}


def retrofit_cost(row: Purchase, kind: EquipmentType, pricing: Pricing) -> float:
    sheet, scope = row.sheet, row.sheet.item.scope
    if scope in _REMOVED:
        return _replace_internals(row, _REMOVED[scope], kind)
    rates = Rates("smith", pricing.case.settings.capital, sheet.catalog)
    piping = rates.printed("piping")
    _remark_on_changed_lines(("piping", *(_ON_CARBON_STEEL if scope is Scope.RELOCATE else ())), row, pricing)
    if scope is Scope.REPIPE:
        cost = piping * row.delivered
        return sheet.work("Cost to repipe", "{} × {}", (piping, row.delivered), cost, row.currency, "Smith: piping")
    others, steel = [*map(rates.printed, _ON_CARBON_STEEL)], row.in_carbon_steel(row.delivered)
    formula, numbers = "{} × {} + ({} + {} + {} + {}) × {}", (piping, row.delivered, *others, steel)
    cost, source = piping * row.delivered + sum(others) * steel, f"Smith: piping, {', '.join(_ON_CARBON_STEEL)}"
    return sheet.work("Cost to relocate", formula, numbers, cost, row.currency, source)


def _remark_on_changed_lines(names: tuple[str, ...], row: Purchase, pricing: Pricing) -> None:
    for line in pricing.case.settings.capital.lines:
        if name_key(line.name) in names:
            message = f"'{line.name}' does not apply to rows that are repiped or relocated, which take Smith's rate."
            row.sheet.log.note("retrofit-rate", message, line.place, "Give such a row an installation_factor.")


def _replace_internals(row: Purchase, removed: str, kind: EquipmentType) -> float:
    sheet, fitted, spacing = row.sheet, kind.family, ""
    if fitted not in _REMOVED.values():
        message = f"{sheet.tag} replaces {removed}, so the row must be the trays or packing that go in."
        hint = "Give it a type such as 'sieve trays' or 'structured packing', or an installation_factor."
        sheet.log.error("wrong-scope", message, sheet.place.at("scope"), hint)
        raise sheet.stop()
    if removed == fitted == "trays":
        new = sheet.given("tray_spacing") or TRAY_SPACING
        spacing = "same" if math.isclose(sheet.given("old_tray_spacing") or new, new, rel_tol=0.02) else "different"
    factors = next(
        entry
        for entry in sheet.catalog.tables["smith-column-retrofit"]
        if (entry["removed"], entry["fitted"], entry["spacing"]) == (removed, fitted, spacing)
    )
    if factors["note"]:
        message = f"{sheet.tag} replaces {removed} with {fitted}. {factors['note']}."
        sheet.log.note("doubtful-data", message, sheet.place)
    if fitted == "packing" and kind.name != "structured packing":
        message = f"Smith has no installation factor for {kind.name}, so {sheet.tag} takes that of structured packing."
        sheet.log.note("borrowed-factor", message, sheet.place)
    removal, low, high = (float(factors[name]) for name in ("removal", "installation_min", "installation_max"))
    cost = row.delivered * (1 + removal + (low + high) / 2)
    source = f"Smith: removing {removed}, and installing {fitted}" + (f" ({spacing} spacing)" if spacing else "")
    formula, numbers = "{} × (1 + {} + ({} + {}) / 2)", (row.delivered, removal, low, high)
    return sheet.work("Cost to replace", formula, numbers, cost, row.currency, source)
