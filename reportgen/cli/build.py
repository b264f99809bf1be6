"""reportgen build"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli import console, options
from reportgen.cli.progress import progress_bar

if TYPE_CHECKING:
    from reportgen.publish.build import Built, Options, Tally


@click.command()
@options.cases
@options.out
@options.no_pdf
@options.jobs
@click.option("--force", is_flag=True, help="Build unchanged cases too.")
@options.strict
def build(cases: Path, out: Path, no_pdf: bool, jobs: int | None, force: bool, strict: bool) -> None:
    """Build every report and the site. Only what has changed is built again."""
    from reportgen.publish.build import Options

    if not succeeded(run_build(Options(cases, out, not no_pdf, jobs, force)), strict=strict):
        raise click.exceptions.Exit(1)


def run_build(chosen: "Options") -> "Built | None":
    """Build, and say how it went. None if a fault stopped the whole build."""
    from reportgen.model.diagnostics import Severity
    from reportgen.publish.build import build_site
    from reportgen.publish.faults import diagnose

    try:
        with progress_bar("Building") as progress:
            built = build_site(chosen, progress)
    except Exception as fault:
        console.show_diagnostics(diagnose(fault), chosen.cases)
        console.say("The build stopped, and the site is not up to date.")
        return None
    console.show_diagnostics((found for found in built.diagnostics if found.severity != Severity.NOTE), chosen.cases)
    studies = f" Studies: {_tally(built.studies)}." if any(vars(built.studies).values()) else ""
    console.say(f"Cases: {_tally(built.cases)}.{studies} Open {chosen.out / 'index.html'}")
    return built


def succeeded(built: "Built | None", *, strict: bool) -> bool:
    from reportgen.model.diagnostics import Severity

    return built is not None and not built.has(Severity.ERROR) and not (strict and built.has(Severity.WARNING))


def _tally(tally: "Tally") -> str:
    return f"{len(tally.built):,} built, {len(tally.skipped):,} skipped, {len(tally.failed):,} failed"
