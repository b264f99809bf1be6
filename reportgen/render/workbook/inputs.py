"""The first sheet: the key figures, and the assumptions behind them."""

import re
from collections.abc import Mapping
from datetime import date

from reportgen.model.economics import Verdict
from reportgen.model.indexes import index_title
from reportgen.model.settings import Assumption
from reportgen.render.formats import MINUS, long_date
from reportgen.render.workbook.cash_flow import Discounting
from reportgen.render.workbook.formulas import Cell, link
from reportgen.render.workbook.sheet import GIVEN_RATE, MONEY, PLAIN, RATE, Book, Column, Sheet, figure_format

_DISCOUNT_RATE = "economics.discount_rate"
_TOTALS = {
    "fixed_capital": "Fixed capital",
    "working_capital": "Working capital",
    "total_capital": "Total capital",
    "operating_cost": "Yearly operating cost",
    "revenue": "Yearly revenue",
}
_FIGURE = re.compile(
    r"(?P<sign>[A-Z]{3} |[A-Z]{0,2}[$€£¥₹₩₺])?"
    r"(?P<number>[-−]?(?:0|[1-9]\d{0,2}(?:,\d{3})*)(?:\.(?P<decimals>\d+))?)"
    r"(?P<unit>%| [A-Za-z°³/ ]{1,60})?"
)


class InputsSheet:
    """The other sheets use its discount rate, and it shows their totals, so it is written in two steps."""

    def __init__(self, book: Book, today: date) -> None:
        self._results = results = book.results
        columns = [Column("", 38), Column("", 44, PLAIN), Column("", 12), Column("", 36), Column("", 40)]
        when = long_date(results.inputs.settings.memo.date or today)
        self._sheet = sheet = Sheet(book, "Inputs", f"{results.method_info.title} method. {when}.", columns)
        sheet.note(
            "Black figures are live formulas. Blue ones are values: given in the case, or worked out by reportgen."
        )
        sheet.note(
            "The yearly amounts of the cash flow are values, so to try a change, edit the case and build it again."
        )
        self._rows = self._key_figures()
        self.discounting = self._assumptions()

    def show(self, cells: Mapping[str, Cell]) -> None:
        for name, row in self._rows.items():
            self._sheet.number(1, link(cells[name]), RATE if name == "irr" else MONEY, row)

    def _key_figures(self) -> dict[str, int]:
        """Gives the rows that wait for a cell of another sheet."""
        results, sheet, metrics = self._results, self._sheet, self._results.judged_metrics
        over = " over the baseline" if results.incremental else ""
        sheet.header("Key figure", "Value", "Unit")
        rows = {name: sheet.add_row(label, "", results.currency) for name, label in _TOTALS.items()}
        rows["npv"] = sheet.add_row(f"NPV{over}", "", results.currency)
        if results.judgement.measure == "levelized_cost":
            sheet.remark(3, "Without sales of the product, which has no price. Judge by the levelized cost.")
        elif results.verdict is Verdict.COST_ONLY and metrics.npv < 0:
            sheet.remark(3, "A cost over the life. The case is not expected to pay.")
        if metrics.irr is not None:
            rows["irr"] = sheet.add_row(f"IRR (DCFRR){over}")
        if metrics.roi is not None:
            sheet.add_row(f"ROI{over}")
            sheet.number(1, metrics.roi, RATE)
        if metrics.payback is not None:
            sheet.add_row(f"Payback{over}", "", "years")
            sheet.number(1, metrics.payback, "0.00")
        if results.product and (cost := results.metrics.levelized_cost) is not None:
            sheet.add_row("Levelized cost", "", f"{results.currency}/{results.product.unit}")
            sheet.number(1, cost, figure_format(cost))
        sheet.add_row("Verdict", results.verdict.value)
        if (index := results.escalation).used and index.value is not None:
            when = f"{index.period.label}, " if index.period else ""
            sheet.add_row(f"{index_title(index.index)} ({when}{index.status})")
            sheet.number(1, index.value, "#,##0.0")
        return rows

    def _assumptions(self) -> Discounting:
        sheet, settings = self._sheet, self._results.inputs.settings
        assumptions = {assumption.key: assumption for assumption in settings.assumptions}
        sheet.header("Discounting", "Value", "Origin", "Key", "Note")
        self._describe(assumptions.pop(_DISCOUNT_RATE, Assumption(_DISCOUNT_RATE, "Discount rate", "", False)))
        rate = sheet.number(1, settings.economics.discount_rate, GIVEN_RATE)
        sheet.add_row("Flows are discounted to year")
        present_year = sheet.number(1, self._results.judgement.present_year)
        sheet.header("Assumption", "Value", "Origin", "Key", "Note")
        for assumption in assumptions.values():
            self._describe(assumption)
            if assumption.key == "baseline":  # a title, whatever it looks like
                sheet.text(1, assumption.value)
            else:
                self._value(assumption.value)
        return Discounting(rate, present_year, settings.economics.discounting == "continuous")

    def _describe(self, assumption: Assumption) -> None:
        origin = "given" if assumption.given else "default"
        self._sheet.add_row(assumption.label, "", origin, assumption.key, assumption.note)

    def _value(self, text: str) -> None:
        """'25%', '$800,000' and '10 years' become numbers that are shown the same way."""
        match = _FIGURE.fullmatch(text)
        if not match:
            self._sheet.text(1, text)
            return
        value, unit = float(match["number"].replace(",", "").replace(MINUS, "-")), match["unit"] or ""
        digits = "#,##0" + ("." + "0" * len(match["decimals"]) if match["decimals"] else "")
        if unit == "%":
            self._sheet.number(1, value / 100, f"{digits}%")
        else:
            before, after = (f'"{words}"' if words else "" for words in (match["sign"], unit))
            self._sheet.number(1, value, before + digits + after)
