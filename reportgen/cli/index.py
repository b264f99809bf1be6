"""reportgen index"""

from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli import console, options

if TYPE_CHECKING:
    from reportgen.indexes import Change, Update
    from reportgen.inputs.project import Project

_CHANGES_SHOWN = 6


@click.group()
def index() -> None:
    """Show, add, import and fetch cost indexes."""


@index.command()
@click.argument("name", required=False)
@options.cases_option
@click.pass_context
def show(context: click.Context, name: str | None, cases: Path) -> None:
    """Show the latest value of each series, or every value of one."""
    from reportgen.cli.index_tables import latest_lines, series_lines
    from reportgen.inputs.project import load_project
    from reportgen.publish.projects import open_project

    is_default = context.get_parameter_source("cases") is click.core.ParameterSource.DEFAULT
    with console.reporting_faults(cases):
        # Outside a project there are still the bundled series.
        project = load_project(cases) if is_default and not cases.exists() else open_project(cases)
        console.show(*(series_lines(project, name) if name else latest_lines(project)))
    console.show_diagnostics(project.diagnostics, cases)


@index.command(context_settings={"ignore_unknown_options": True})  # so that -5 is refused as a value, not an option
@click.argument("name")
@click.argument("period")
@click.argument("value")
@click.option("--status", type=click.Choice(["final", "preliminary", "estimate"]), default="final", show_default=True)
@click.option("--source", default="", help="Where the value is from.")
@options.cases_option
def add(name: str, period: str, value: str, status: str, source: str, cases: Path) -> None:
    """Set one value in indexes.csv, such as: cepci 2025-03 812.4"""
    from reportgen.indexes import add_value

    _finish(add_value(_load(cases), name, period, value, status, source), cases)


@index.command("import")
@click.argument("file", type=options.PATH)
@options.cases_option
def import_(file: Path, cases: Path) -> None:
    """Add a list with the columns index, period and value to indexes.csv."""
    from dataclasses import replace

    from reportgen.indexes import import_values
    from reportgen.inputs.folders import absolute

    update = import_values(_load(cases), file)
    if file.name != update.file:  # its faults are placed by its name alone, and it is seldom among the cases
        whole = str(absolute(file))
        found = (replace(one, file=whole) if one.file == file.name else one for one in update.diagnostics)
        update = replace(update, diagnostics=tuple(found))
    _finish(update, cases)


@index.command()
@options.cases_option
def update(cases: Path) -> None:
    """Fetch the feeds of project.toml into indexes.fetched.csv."""
    from reportgen.indexes import update_indexes

    _finish(update_indexes(_load(cases)), cases)


def _load(cases: Path) -> "Project":
    from reportgen.inputs.project import load_project
    from reportgen.publish.projects import require_folder

    require_folder(cases)
    return load_project(cases)


def update_lines(update: "Update", cases: Path) -> list[str]:
    if update.failed or not update.changes:
        return [f"{'Failed' if update.failed else 'Nothing new'}: {cases / update.file} is as it was."]
    by_series = defaultdict(list)
    for change in sorted(update.changes, key=lambda change: change.new.period.order):
        by_series[change.new.index].append(change)
    lines = []
    for name, changes in by_series.items():
        if len(changes) > _CHANGES_SHOWN:
            lines.append(
                f"{name}: {len(changes) - 1:,} values from {changes[0].new.period} to {changes[-2].new.period}"
            )
            del changes[:-1]
        lines += map(_change_line, changes)
    return [*lines, f"Wrote {console.counted(len(update.changes), 'value')} to {cases / update.file}"]


def _change_line(change: "Change") -> str:
    new, old = change.new, change.old
    was = f"; it was {old.value:.10g} ({old.status})" if old else ""
    return f"{new.index} {new.period}: {new.value:.10g} ({new.status}){was}"


def _finish(update: "Update", cases: Path) -> None:
    console.show_diagnostics(update.diagnostics, cases)
    if update.failed:
        console.say(*update_lines(update, cases))
        raise click.exceptions.Exit(1)
    console.show(*update_lines(update, cases))
