"""The known cost of an equipment row."""

import math
from dataclasses import replace
from typing import NamedTuple

from reportgen.inputs.cells import choose, cost_columns, money_of, positive, report_unit
from reportgen.inputs.equipment_measures import Sizes, read_as, size_name
from reportgen.inputs.faults import BadValueError, UnitError
from reportgen.inputs.list_columns import COST_BASES, COST_COLUMNS
from reportgen.inputs.numbers import number_text
from reportgen.inputs.tables import Figure, Row
from reportgen.inputs.units import si_unit_of
from reportgen.model.catalog import EquipmentType
from reportgen.model.diagnostics import Place
from reportgen.model.indexes import Period
from reportgen.model.lists import MEASURES, CostBasis, KnownCost

_MAIN_SIZES = (
    "area",
    "volume",
    "power",
    "duty",
    "flow",
    "mass_flow",
    "molar_flow",
    "mass",
    "diameter",
    "length",
    "trays",
)


class _Money(NamedTuple):
    amount: float
    currency: str
    year: int | None


def read_known_cost(
    row: Row, quantity: float, sizes: Sizes, kind: EquipmentType | None, currency: str
) -> KnownCost | None:
    given = {name: money for name in cost_columns(row) if (money := _money(row, name, currency))}
    basis, date = choose(row, "cost_basis", COST_BASES), row.period("cost_date")
    if not given:
        if row.text("cost_size") and not row.faulty:
            hint = "Give the cost at that size, or leave cost_size blank."
            row.error("missing-value", "This row has a cost_size but no cost.", "cost", hint)
        return None
    name, (amount, code, year) = next(iter(given.items()))
    amount /= quantity if name == "total_cost" else 1
    cost = KnownCost(
        amount, code, COST_COLUMNS[name] or basis or CostBasis.PURCHASED, date or (Period(year) if year else None)
    )
    if name != "installed_cost" and "installed_cost" in given:
        cost = _with_installed(row, cost, given["installed_cost"])
    if name == "cost" and "total_cost" in given:
        _check_row_total(row, cost, quantity, given["total_cost"])
    return _scaled(row, cost, sizes, kind)


def _money(row: Row, name: str, currency: str) -> _Money | None:
    if not (figure := row.figure(name)):
        return None
    signs = (figure.suffix.removesuffix("each").strip(), figure.prefix, figure.column_unit, figure.field.unit)
    try:
        multiple, code = money_of(row, signs, currency)
    except BadValueError as fault:
        row.error("wrong-currency", str(fault), name, fault.hint)
        return None
    if figure.field.typed.lower() == "total" and "cost" not in row.header.fields and not any(signs):
        place = Place(row.context.file, row.header.line.number, figure.field.typed)
        row.error(
            "ambiguous-column", "The column 'Total' may or may not be a cost.", place, "Name it 'Total cost' if it is."
        )
    return _Money(figure.value * multiple, code, figure.field.year)


def _with_installed(row: Row, cost: KnownCost, installed: _Money) -> KnownCost:
    if installed.currency != cost.currency:
        message = f"The cost is in {cost.currency}, and the installed cost in {installed.currency}."
        row.error("wrong-currency", message, "installed_cost", "Give both in one currency, and mark both.")
    elif cost.basis is CostBasis.INSTALLED:
        if installed.amount != cost.amount:
            hint = "Keep one of them, or change the cost_basis."
            row.error("bad-value", "This row has two different installed costs.", "installed_cost", hint)
        return cost
    elif 0 <= installed.amount < cost.amount:
        message = f"The installed cost, {number_text(installed.amount)}, is below the cost of the item alone."
        hint = "An installed cost includes the item."
        row.context.log.warn("installed-below-cost", message, row.at("installed_cost"), hint)
    return replace(cost, installed=installed.amount)


def _check_row_total(row: Row, cost: KnownCost, quantity: float, total: _Money) -> None:
    products = [amount * quantity for amount in (cost.amount, cost.installed) if amount is not None]
    if (
        total.currency == cost.currency
        and not row.text("cost_size")
        and not any(math.isclose(product, total.amount, rel_tol=0.005, abs_tol=quantity) for product in products)
    ):
        message = f"The row's total is {number_text(total.amount)}, but quantity × cost is {number_text(products[0])}."
        row.context.log.warn("total-mismatch", f"{message} The latter is used.", row.at("total_cost"))


def _scaled(row: Row, cost: KnownCost, sizes: Sizes, kind: EquipmentType | None) -> KnownCost:
    exponent, figure = positive(row, "exponent"), row.figure("cost_size")
    if exponent is not None and exponent > 3:
        row.error("bad-value", f"The exponent cannot be {exponent:g}.", "exponent", "Most lie between 0.3 and 1.")
    if not figure:
        if exponent is not None and not row.faulty:
            message = "The exponent is not used, since the row has no cost_size."
            row.context.log.note("unused-value", message, row.at("exponent"), "Give the size that was priced.")
        return cost
    try:
        name = _compared_size(figure, sizes, kind)
    except UnitError as fault:
        if not row.faulty:  # else the row's own size is at fault, and has been reported
            report_unit(row, figure, fault)
        return cost
    size = read_as(row, figure if figure.unit else figure._replace(suffix=sizes.figures[name].unit), name)
    return replace(cost, size=size, size_name=name, exponent=exponent or cost.exponent)


def _compared_size(figure: Figure, sizes: Sizes, kind: EquipmentType | None) -> str:
    """The row's own size of the same kind as its cost_size. One with no unit takes that size's unit."""
    names = [name for name in sizes.figures if name in _MAIN_SIZES or name == sizes.main]
    if figure.unit:
        named = size_name(figure.unit, kind)
        names = [name for name in names if name == named or si_unit_of(MEASURES[named], [MEASURES[name]])]
    if sizes.main in names:
        return sizes.main
    if len(names) == 1:
        return names[0]
    if names:
        message = f"The cost_size could be compared with the row's {' or its '.join(names)}."
        raise UnitError(message, "Put the one that sets the cost in the 'size' column.")
    raise UnitError(
        "The row has no size of the same kind as its cost_size.", "Give the size that you need, in the 'size' column."
    )
