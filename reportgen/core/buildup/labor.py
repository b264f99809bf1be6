"""Operating labor from a head count, or from one of the books' models."""

import math

from reportgen.core.flows.yearly import Flows
from reportgen.model.case import Case
from reportgen.model.catalog import Catalog
from reportgen.model.lines import HeadCount, PetersLabor, TurtonLabor
from reportgen.model.lists import Item
from reportgen.model.measures import Kind
from reportgen.model.working import Step, figure

TURTON_FAMILIES = ("compressor", "tower", "reactor", "heater", "exchanger")
OPERATORS_PER_POSITION = 4.5  # to fill one position on every shift of the year


def labor_cost(rule: HeadCount | PetersLabor | TurtonLabor, case: Case, flows: Flows) -> list[Step] | None:
    """The working, whose last step is the yearly cost. None if the model needs a product's mass and has none."""
    money = f"{case.settings.currency}/y"
    if isinstance(rule, HeadCount):
        return [Step("Salaries", f"{figure(rule.count)} × {figure(rule.salary)}", rule.count * rule.salary, money)]
    return _turton(rule, case, money) if isinstance(rule, TurtonLabor) else _peters(rule, case, flows, money)


def _peters(rule: PetersLabor, case: Case, flows: Flows, money: str) -> list[Step] | None:
    """u x^v hours a day for each process step, with x in kg/day of the main product."""
    if not (flows.product and flows.product_unit and flows.product_unit.kind is Kind.MASS):
        return None
    curve = next(row for row in case.catalog.tables["peters-labor"] if rule.process in row["process"])
    u, v = float(curve["u"]), float(curve["v"])
    operating_hours = case.settings.operating.hours
    days, kilograms = operating_hours / 24, flows.product.output * flows.product_unit.si
    hours = u * (kilograms / days) ** v
    cost = hours * rule.steps * days * rule.wage
    return [
        Step("Operating days", f"{figure(operating_hours)} / 24", days, "d/y"),
        Step("Output while running", f"{figure(kilograms)} / {figure(days)}", kilograms / days, "kg/d"),
        Step("Labor per step", f"{figure(u)} × {figure(kilograms / days)}^{v}", hours, "h/d", "Peters et al."),
        Step("Wages", " × ".join(map(figure, (hours, rule.steps, days, rule.wage))), cost, money),
    ]


def _turton(rule: TurtonLabor, case: Case, money: str) -> list[Step]:
    """sqrt(6.29 + 31.7 P^2 + 0.23 N) operators on each shift."""
    count = sum(item.quantity for item in case.equipment if _family(item, case.catalog) in TURTON_FAMILIES)
    per_shift = math.sqrt(6.29 + 31.7 * rule.solids_steps**2 + 0.23 * count)
    operators = math.ceil(per_shift * OPERATORS_PER_POSITION)
    formula = f"(6.29 + 31.7 × {figure(rule.solids_steps)}^2 + 0.23 × {figure(count)})^0.5"
    return [
        Step("Compressors, towers, reactors, heaters and exchangers", "", count, source="Equipment list"),
        Step("Operators per shift", formula, per_shift, source="Turton et al."),
        Step("Operators", f"{figure(per_shift)} × {OPERATORS_PER_POSITION}", per_shift * OPERATORS_PER_POSITION),
        Step("Salaries, for whole operators", f"{operators} × {figure(rule.salary)}", operators * rule.salary, money),
    ]


def _family(item: Item, catalog: Catalog) -> str | None:
    """A row that names a correlation needs no type."""
    pinned = catalog.find_correlation(item.correlation) if item.correlation else None
    kind = catalog.find_type(item.type) or (catalog.types[pinned.type] if pinned else None)
    return kind.family if kind else None
