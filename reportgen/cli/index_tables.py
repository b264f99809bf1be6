"""The cost indexes, for a terminal."""

from collections.abc import Iterable

from reportgen.cli.console import table
from reportgen.inputs.project import Project
from reportgen.model.diagnostics import Log
from reportgen.model.indexes import BLS_NOTICE, STALE_AFTER_MONTHS, IndexValue, Period, index_title
from reportgen.model.names import suggest
from reportgen.render.formats import number

_MORE = "`reportgen index show NAME` lists every value of a series, with its source."


def latest_lines(project: Project) -> list[str]:
    book = {name: values for name, values in project.indexes.series.items() if values}
    rows: list[tuple[str, ...]] = [("Index", "From", "Latest", "Value", "Status", "Origin", "")]
    rows += [
        (name, str(values[0].period), *_cells(values[-1]), _age(values[-1], project)) for name, values in book.items()
    ]
    remarks = [remark for values in book.values() for remark in _estimate_remarks(values)]
    return [*table(rows, "lllr"), "", *remarks, *_terms(values[-1] for values in book.values()), _MORE]


def series_lines(project: Project, name: str) -> list[str]:
    values = project.indexes.values(name)
    log = Log()
    if not values:
        hint = suggest(name, project.indexes.series, "`reportgen index show` lists them.")
        log.error("unknown-index", f"There is no cost index named '{name}'.", hint=hint)
    log.raise_errors()
    rows = [("Period", "Value", "Status", "Origin", "Source"), *((*_cells(value), value.source) for value in values)]
    ages = [f"The latest value is {age}."] if (age := _age(values[-1], project)) else []
    return [*table(rows, "lr"), *_estimate_remarks(values), *ages, *_terms(values)]


def _cells(value: IndexValue) -> tuple[str, ...]:
    return str(value.period), number(value.value), value.status, value.origin


def _age(value: IndexValue, project: Project) -> str:
    months = Period(project.today.year, project.today.month).end - value.period.end
    return f"{months} months old" if months > STALE_AFTER_MONTHS else ""


def _estimate_remarks(values: tuple[IndexValue, ...]) -> list[str]:
    published = [value for value in values if value.status != "estimate"]
    if values[-1].status != "estimate" or not published:
        return []
    last = f"{number(published[-1].value)}, for {published[-1].period.label}"
    return [f"The latest {index_title(values[-1].index)} is an estimate. The last published value is {last}."]


def _terms(values: Iterable[IndexValue]) -> list[str]:
    dates = [value.retrieved for value in values if value.retrieved and "BLS" in value.source]
    return [f"BLS data retrieved on {max(dates)}. {BLS_NOTICE}"] if dates else []
