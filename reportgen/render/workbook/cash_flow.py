"""A cash-flow sheet: the yearly amounts as values, and all that follows from them as formulas."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.model.economics import CashFlowYear, Metrics
from reportgen.render.workbook.formulas import Cell, Formula, column_sum, giving, product, signed_sum, span
from reportgen.render.workbook.sheet import MONEY, RATE, Book, Column, Sheet

_HEADINGS = {
    "revenue": "Revenue",
    "salvage": "Salvage",
    "cost": "Operating and event cost",
    "startup": "Start-up",
    "depreciation": "Depreciation",
    "interest": "Interest",
    "deferred": "Deduction deferred",
    "taxable_profit": "Taxable profit",
    "tax": "Tax",
    "net_profit": "Net profit",
    "investment": "Investment",
    "recoveries": "Capital recovered",
    "loan": "Loan drawn less repaid",
    "cash_flow": "Cash flow",
    "cumulative": "Cumulative",
    "discount_factor": "Discount factor",
    "discounted": "Discounted",
    "cumulative_discounted": "Cumulative discounted",
}
_IF_ANY = ("salvage", "startup", "interest", "deferred", "recoveries", "loan")
_IDENTITIES = {
    "taxable_profit": "+revenue +salvage -cost -startup -depreciation -interest +deferred",
    "net_profit": "+taxable_profit -tax",
    "cash_flow": "+net_profit +depreciation -deferred -investment +recoveries +loan",
}
_RUNNING = {"cumulative": "cash_flow", "cumulative_discounted": "discounted"}


@dataclass(frozen=True)
class Discounting:
    rate: Cell
    present_year: Cell
    continuous: bool

    def factor(self, year: Cell) -> Formula:
        rate, cell = self.rate.value, self.rate.pinned
        text = f"1/(1+{cell})^({year.address}-{self.present_year.pinned})"
        value = (1 + rate) ** (self.present_year.value - year.value)
        if self.continuous:
            return Formula(
                f"{text}*IF({cell}=0,1,{cell}/LN(1+{cell}))", value * (rate / math.log1p(rate) if rate else 1)
            )
        return Formula(text, value)


def cash_flow_sheet(
    book: Book, name: str, subject: str, years: Sequence[CashFlowYear], metrics: Metrics, discounting: Discounting
) -> dict[str, Cell]:
    """Gives the cells of "npv" and, where there is one, "irr"."""
    fields = [field for field in _HEADINGS if field not in _IF_ANY or any(getattr(year, field) for year in years)]
    sheet = Sheet(book, name, subject, [Column("Year", 7, "0"), *(_column(field, years) for field in fields)])
    sheet.header(frozen_columns=1)
    rows: list[dict[str, Cell]] = []
    for year in years:
        sheet.add_row()
        cells = {"year": sheet.number(0, year.year)}
        for column, field in enumerate(fields, 1):
            formula = _formula(field, cells, rows[-1] if rows else None, discounting)
            cells[field] = sheet.number(column, giving(getattr(year, field), formula))
        rows.append(cells)
    sheet.add_row("Total", look="total")
    for column, field in enumerate(fields, 1):
        if field not in (*_RUNNING, "discount_factor"):
            sheet.number(column, column_sum([cells[field] for cells in rows]))
    sheet.add_row()
    return _returns(sheet, rows, metrics)


def _column(field: str, years: Sequence[CashFlowYear]) -> Column:
    """Wide enough for its total, and the first for the NPV under it."""
    amounts = (abs(getattr(year, name)) for year in years for name in (field, "cash_flow"))
    width = max(15, len(f"{sum(amounts):,.0f}") + 2)
    return Column(_HEADINGS[field], width, "0.000000" if field == "discount_factor" else MONEY)


def _formula(
    field: str, cells: dict[str, Cell], before: dict[str, Cell] | None, discounting: Discounting
) -> Formula | None:
    if field in _IDENTITIES:
        terms = ((-1 if term[0] == "-" else 1, term[1:]) for term in _IDENTITIES[field].split())
        return signed_sum((sign, cells[name]) for sign, name in terms if name in cells)
    if field in _RUNNING:
        return signed_sum((1, cell) for cell in (before and before[field], cells[_RUNNING[field]]) if cell)
    if field == "discounted":
        return product((cells["cash_flow"], cells["discount_factor"]))
    return discounting.factor(cells["year"]) if field == "discount_factor" else None


def _returns(sheet: Sheet, rows: list[dict[str, Cell]], metrics: Metrics) -> dict[str, Cell]:
    """A spreadsheet's IRR finds the root nearest its guess, so each root is given as one."""
    flows = span(rows[0]["cash_flow"], rows[-1]["cash_flow"])

    def irr(root: float) -> Cell:
        return sheet.number(1, Formula(f"IRR({flows},{root:.6f})", root), RATE)

    sheet.add_row("NPV")
    cells = {"npv": sheet.number(1, giving(metrics.npv, column_sum([cells["discounted"] for cells in rows])))}
    sheet.remark(2, "The sum of the discounted flows. The NPV function would discount the first year too.")
    sheet.add_row("IRR")
    if metrics.irr is None:
        sheet.text(1, "none")
        sheet.remark(2, metrics.missing.get("irr", ""))
        return cells
    cells["irr"] = irr(metrics.irr)
    sheet.remark(2, "The DCFRR: the discount rate at which the NPV is zero.")
    for root in metrics.irr_roots:
        if root != metrics.irr:
            sheet.add_row("Also")
            irr(root)
            sheet.remark(2, "The NPV is zero at this rate too, so judge by the NPV.")
    return cells
