"""The cash flow as tables that fit the page: years run down it, and an empty column is dropped."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import dropwhile

from reportgen.model.economics import CashFlowYear
from reportgen.render.formats import currency_sign, fixed, rounded, with_currency

_HEADINGS = {
    "revenue": "Sales",
    "salvage": "Salvage",
    "cost": "Cost",
    "startup": "Start-up",
    "depreciation": "Depreciation",
    "interest": "Interest",
    "deferred": "Deferred",
    "taxable_profit": "Taxable profit",
    "tax": "Tax",
    "net_profit": "Net profit",
    "investment": "Investment",
    "recoveries": "Recovered",
    "loan": "Loan",
    "cash_flow": "Cash flow",
    "cumulative": "Cumulative",
    "discount_factor": "Discount factor",
    "discounted": "Discounted",
    "cumulative_discounted": "Cumulative discounted",
}
# Each sum's terms, with their signs.
_PROFIT = {"revenue": 1, "salvage": 1, "cost": -1, "startup": -1, "depreciation": -1, "interest": -1, "deferred": 1}
_CASH = {"net_profit": 1, "depreciation": 1, "deferred": -1, "investment": -1, "recoveries": 1, "loan": 1}
_DISCOUNTING = ("cumulative", "discount_factor", "discounted", "cumulative_discounted")
_NOT_TOTALLED = {"cumulative", "discount_factor", "cumulative_discounted"}
_FACTOR_DECIMALS = 6

_SCALES = {1: "", 10**3: "1,000", 10**6: "million", 10**9: "billion", 10**12: "trillion"}
# In points, for print.css's text block and the small type of these tables.
_PAGE_WIDTH, _YEAR_WIDTH, _LETTER_WIDTH, _COLUMN_GAP = 480, 24, 4.1, 8
_MOST_COLUMNS = 9


@dataclass(frozen=True)
class CashTable:
    name: str  # profit, cash or discounting
    columns: tuple[tuple[str, str], ...]  # heading and unit
    rows: tuple[tuple[int, tuple[str, ...]], ...]  # the year and its figures
    totals: tuple[str, ...]
    equation: str
    adds_up: bool


def cash_tables(years: Sequence[CashFlowYear], currency: str, with_profit: bool) -> list[CashTable]:
    """In whole units of money if they fit, else in thousands, millions and so on."""
    profit, cash = _filled(years, _PROFIT), _filled(years, _CASH)
    discounting = _DISCOUNTING if any(year.discount_factor != 1 for year in years) else _DISCOUNTING[:1]
    taxed = ("taxable_profit", "tax") if _filled(years, ("tax",)) else ()
    layout = {"profit": (*profit, *taxed, "net_profit")} if with_profit and profit else {}
    if len(cash) + 1 + len(discounting) <= _MOST_COLUMNS:
        layout["cash"] = (*cash, "cash_flow", *discounting)
    else:
        layout |= {"cash": (*cash, "cash_flow"), "discounting": ("cash_flow", *discounting)}
    for scale in _SCALES:
        tables = [_table(name, fields, years, currency, scale) for name, fields in layout.items()]
        if all(_width(table) <= _PAGE_WIDTH for table in tables):
            break
    return tables


def _filled(years: Sequence[CashFlowYear], fields: Iterable[str]) -> list[str]:
    return [field for field in fields if any(abs(getattr(year, field)) >= 0.005 for year in years)]


def _table(name: str, fields: Sequence[str], years: Sequence[CashFlowYear], currency: str, scale: int) -> CashTable:
    decimals = 2 if max(abs(year.cash_flow) for year in years) < 100 * scale else 0
    if name == "profit":  # a year of construction has none, unless it bears interest or an expense
        years = list(dropwhile(lambda year: not _filled([year], fields), years))
    unit = currency_sign(currency)
    if scale > 1:
        unit = with_currency("1,000", currency) if scale == 1000 else f"{unit} {_SCALES[scale]}"
    figures = {field: [getattr(year, field) / scale for year in years] for field in fields}
    cells = {field: [fixed(figure, decimals) for figure in column] for field, column in figures.items()}
    if "discount_factor" in fields:
        cells["discount_factor"] = [fixed(year.discount_factor, _FACTOR_DECIMALS) for year in years]
    totals = {field: sum(figures[field]) for field in fields if field not in _NOT_TOTALLED}
    return CashTable(
        name=name,
        columns=tuple((_HEADINGS[field], "" if field == "discount_factor" else unit) for field in fields),
        rows=tuple((year.year, tuple(cells[field][row] for field in fields)) for row, year in enumerate(years)),
        totals=tuple(fixed(totals[field], decimals) if field in totals else "" for field in fields),
        equation=_equation(name, fields),
        adds_up=all(
            rounded(figure, decimals) == rounded(figure, decimals + 3) for field in totals for figure in figures[field]
        ),
    )


def _equation(name: str, fields: Sequence[str]) -> str:
    """How the table's result follows from the columns that it shows."""
    if name == "cash":
        return f"Cash flow = {_sum_of(fields, _CASH)}." if fields[0] in _CASH else ""
    if name != "profit":
        return ""
    if "tax" in fields:
        return f"Taxable profit = {_sum_of(fields, _PROFIT)}. Net profit = taxable profit − tax."
    return f"Net profit = {_sum_of(fields, _PROFIT)}; no tax is due."


def _sum_of(fields: Sequence[str], signs: dict[str, int]) -> str:
    terms = " ".join(f"{'+' if signs[key] > 0 else '−'} {_HEADINGS[key].lower()}" for key in fields if key in signs)
    return terms.removeprefix("+ ") if terms.startswith("+") else f"0 {terms}"


def _width(table: CashTable) -> float:
    figures = zip(table.totals, *(cells for _, cells in table.rows), strict=True)
    words = (f"{heading} ({unit})".split() for heading, unit in table.columns)
    longest = (max(map(len, (*column, *heading))) for column, heading in zip(figures, words, strict=True))
    return _YEAR_WIDTH + sum(letters * _LETTER_WIDTH + _COLUMN_GAP for letters in longest)
