"""The lists of utilities and of streams."""

import re
from collections.abc import Callable
from pathlib import Path

from reportgen.inputs.cells import check_money_remarks, choose, find_choice, money_of, report_unit, unit_of
from reportgen.inputs.currencies import money_unit
from reportgen.inputs.equipment_measures import read_as
from reportgen.inputs.faults import BadValueError, UnitError, quoted
from reportgen.inputs.list_columns import STREAM_COLUMNS, STREAM_KINDS, UTILITY_COLUMNS
from reportgen.inputs.tables import Figure, Row, read_table
from reportgen.inputs.units import read_rate, read_unit, si_unit_of, split_price_unit
from reportgen.inputs.usual import check_price
from reportgen.model.diagnostics import Log
from reportgen.model.indexes import Period
from reportgen.model.lists import Reading, Stream, StreamKind, Utility
from reportgen.model.measures import Measure, Per, Price, Rate
from reportgen.model.names import name_key

_YEARLY = re.compile(r"annual|yearly", re.IGNORECASE)
_MOST_STAGES = 10


def read_utilities(path: Path, file: str, currency: str, log: Log) -> tuple[tuple[Utility, ...], Reading | None]:
    """`file` is the name for diagnostics, and `currency` the case's. A faulty row is logged and left out."""
    table = read_table(path, file, UTILITY_COLUMNS, log)
    if not table:
        return (), None
    check_money_remarks(table, currency, log)
    utilities = tuple(filter(None, (_utility(row, currency) for row in table.rows)))
    _warn_of_repeats(table.rows, lambda row: row.text("tag") and f"{row.text('utility')} for {row.text('tag')}")
    return utilities, table.reading


def read_streams(path: Path, file: str, currency: str, log: Log) -> tuple[tuple[Stream, ...], Reading | None]:
    table = read_table(path, file, STREAM_COLUMNS, log)
    if not table:
        return (), None
    check_money_remarks(table, currency, log)
    streams = tuple(filter(None, (_stream(row, currency) for row in table.rows)))
    _warn_of_repeats(table.rows, lambda row: row.text("name"))
    return streams, table.reading


def _utility(row: Row, currency: str) -> Utility | None:
    row.require("utility", "rate")
    rate = _rate(row)
    price, date = _price(row, rate, currency), _price_date(row)
    temperature, stages = _measure(row, "temperature"), _measure(row, "stages")
    if stages and stages.value > _MOST_STAGES:
        row.error("bad-value", f"A cascade cannot have {stages.text} stages.", "stages", "Most have two or three.")
    if row.faulty or not rate:
        return None
    if price:
        check_price(row.text("utility"), price, row.at("price"), row.context.log)
    return Utility(
        tag=row.text("tag"),
        name=row.text("utility"),
        rate=rate,
        price=price,
        price_date=date,
        price_index=row.text("price_index") or None,
        temperature=temperature,
        stages=int(stages.value) if stages else 1,
        note=row.text("note"),
        place=row.place,
    )


def _stream(row: Row, currency: str) -> Stream | None:
    row.require("name", "rate")
    rate = _rate(row)
    kind = choose(row, "kind", STREAM_KINDS) or find_choice(row.heading, STREAM_KINDS)
    if rate and rate.amount == 0:  # it only removes an inherited row
        kind = kind or StreamKind.RAW_MATERIAL
    elif not kind and not row.text("kind"):
        hint = f"Add a 'kind' that is one of {', '.join(StreamKind)}."
        row.error("missing-value", "This row does not say what kind of stream it is.", "kind", hint)
    if rate and rate.amount < 0:
        hint = "Write it without the sign. Its kind says whether it is bought or sold."
        row.error("bad-value", f"The rate of a stream cannot be {rate.text}.", "rate", hint)
    price, date = _price(row, rate, currency), _price_date(row)
    if row.faulty or not rate or not kind:
        return None
    if price and price.amount < 0:
        _doubt_negative_price(row, kind)
    index = row.text("price_index") or None
    return Stream(row.text("name"), kind, rate, price, date, index, row.text("note"), row.place)


def _doubt_negative_price(row: Row, kind: StreamKind) -> None:
    """A ledger puts costs in brackets, where here the kind gives the sign. A feed may well come with a gate fee."""
    is_sold = kind in (StreamKind.PRODUCT, StreamKind.BY_PRODUCT)
    message = f"The price is negative, so this {kind} {'costs' if is_sold else 'earns'} money."
    if kind is StreamKind.RAW_MATERIAL and not row.text("price").startswith("("):
        row.context.log.note("negative-price", message, row.at("price"))
    else:
        hint = "Write it without the sign. What is sold is a by-product, and what costs money to be rid of is waste."
        row.context.log.warn("negative-price", message, row.at("price"), hint)


def _rate(row: Row) -> Rate | None:
    if not (figure := row.figure("rate")):
        return None
    try:
        unit = unit_of(row, figure) if figure.suffix != figure.column_unit else figure.unit
        if not unit and figure.value != 0:
            raise UnitError("The rate has no unit.", "Put one in the cell, in the header or in a 'unit' column.")
        if _YEARLY.search(figure.field.typed) and not re.search(r"/|\bper\b", unit) and _is_amount(unit):
            unit = f"{unit}/y"
        rate = read_rate(figure.value, unit or "t/y")
    except UnitError as fault:
        report_unit(row, figure, fault)
        return None
    if rate.per is Per.PRODUCT and "prod" not in unit.lower():
        message = f"The unit {quoted(unit)} is taken as per unit of the main product."
        row.context.log.note("per-product", message, row.at("rate"), f"Write '{unit} of product' to say so.")
    return rate


def _is_amount(unit: str) -> bool:
    return si_unit_of(unit, ("J", "kg", "m3", "mol", "piece")) is not None


def _price(row: Row, rate: Rate | None, currency: str) -> Price | None:
    if not (figure := row.figure("price")):
        return None
    given = [_money_and_amount(text, currency) for text in (figure.suffix, figure.column_unit, figure.field.unit)]
    if any(all(parts) for parts in given[:2]):  # a whole unit in the row overrules the header's
        given.pop()
    try:
        multiple, code = money_of(row, (figure.prefix, *(money for money, _ in given)), currency)
    except BadValueError as fault:
        row.error("wrong-currency", str(fault), "price", fault.hint)
        return None
    if figure.value == 0 and rate and not any(per for _, per in given):
        return Price(0.0, rate.unit, code)
    try:
        return Price(figure.value * multiple, read_unit(_priced_amount(figure, given)), code)
    except UnitError as fault:
        report_unit(row, figure, fault)
        return None


def _money_and_amount(text: str, currency: str) -> tuple[str, str]:
    return (text, "") if money_unit(text, currency) else split_price_unit(text)


def _priced_amount(figure: Figure, given: list[tuple[str, str]]) -> str:
    amounts = [per for _, per in given if per]
    if not amounts:
        raise UnitError("The price does not say what it is per.", "Give its price_unit, such as '$/t' or '/kWh'.")
    if given[0][1] and given[1][1] and read_unit(given[0][1]) != read_unit(given[1][1]):
        message = f"The price is in {quoted(figure.suffix)}, and its unit column says {quoted(figure.column_unit)}."
        raise UnitError(message, "Keep one of them.")
    return amounts[0]


def _price_date(row: Row) -> Period | None:
    year = next((field.year for field in row.header.fields.get("price", ()) if row.cell(field)), None)
    return row.period("price_date") or (Period(year) if year else None)


def _measure(row: Row, name: str) -> Measure | None:
    figure = row.figure(name)
    return read_as(row, figure, name) if figure else None


def _warn_of_repeats(rows: tuple[Row, ...], label: Callable[[Row], str]) -> None:
    first_lines: dict[str, int] = {}
    for row in rows:
        if (name := label(row)) and (
            first := first_lines.setdefault(name_key(name), row.line.number)
        ) != row.line.number:
            message = f"{quoted(name)} is on line {first} too. Both rows are counted."
            row.context.log.warn("repeated-tag", message, row.place, "Give each row a name of its own, or delete one.")
