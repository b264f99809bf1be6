"""reportgen refresh"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from reportgen.cli import console, options
from reportgen.cli.build import run_build, succeeded
from reportgen.cli.index import update_lines

if TYPE_CHECKING:
    from reportgen.indexes import Update
    from reportgen.publish.build import Built


@click.command()
@options.cases
@options.out
@options.no_pdf
@options.jobs
@options.strict
@click.option("--json", "as_json", is_flag=True, help="Print what moved as JSON.")
@click.option("--summary", type=options.PATH, metavar="FILE", help="Add what moved to a file, as Markdown.")
def refresh(
    cases: Path, out: Path, no_pdf: bool, jobs: int | None, strict: bool, as_json: bool, summary: Path | None
) -> None:
    """Fetch the cost indexes, build, and say what moved."""
    from reportgen.cli import moved
    from reportgen.indexes import update_indexes
    from reportgen.inputs.project import load_project
    from reportgen.model.diagnostics import Log, Severity
    from reportgen.model.records import FORMAT
    from reportgen.publish.build import Options, refuse_early
    from reportgen.publish.movement import what_moved
    from reportgen.render.results_json import json_bytes

    chosen = Options(cases, out, not no_pdf, jobs)
    with console.reporting_faults(cases, as_json=as_json):
        refuse_early(chosen)
        earlier = load_project(cases)
        update = update_indexes(earlier)
        console.show_diagnostics((one for one in update.diagnostics if one not in earlier.diagnostics), cases)
        console.say(*update_lines(update, cases))
        built = run_build(chosen)
        movement = what_moved(load_project(cases), earlier.indexes)
    diagnostics = Log((*update.diagnostics, *built.diagnostics)).diagnostics
    if as_json:
        plain = {"format": FORMAT, **moved.as_data(movement), **_work_done(update, built), "diagnostics": diagnostics}
        console.show_data(json_bytes(plain))
    else:
        console.show(*moved.as_text(movement))
    if summary:
        with summary.open("a", encoding="utf-8") as file:
            file.write(moved.as_markdown(movement, [one for one in diagnostics if one.severity is Severity.ERROR]))
    if not succeeded(diagnostics, strict=strict):
        raise click.exceptions.Exit(1)


def _work_done(update: "Update", built: "Built") -> dict[str, Any]:
    feeds = [
        {"series": feed.series, "period": feed.latest.period, "value": feed.latest.value, "status": feed.latest.status}
        for feed in update.fetched
    ]
    return {"update": {"failed": update.failed, "changes": len(update.changes), "feeds": feeds}, "build": built.cases}
