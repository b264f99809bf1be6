"""reportgen build"""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli import console, options
from reportgen.cli.progress import progress_bar

if TYPE_CHECKING:
    from reportgen.model.diagnostics import Diagnostic
    from reportgen.publish.build import Built, Options
    from reportgen.publish.parts import Tally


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

    if not succeeded(run_build(Options(cases, out, not no_pdf, jobs, force)).diagnostics, strict=strict):
        raise click.exceptions.Exit(1)


def run_build(chosen: "Options") -> "Built":
    """Build, and say how it went. No fault is raised, not even one that stops the whole build."""
    from reportgen.publish.build import Built, build_site
    from reportgen.publish.faults import diagnose
    from reportgen.publish.parts import Tally

    try:
        with progress_bar("Building") as progress:
            built = build_site(chosen, progress)
        studies = f" Studies: {_tally(built.studies)}." if built.studies != Tally() else ""
        closing = f"Cases: {_tally(built.cases)}.{studies} Open {chosen.out / 'index.html'}"
    except Exception as fault:
        built, closing = Built(Tally(), Tally(), diagnose(fault)), "The build stopped, and the site is not up to date."
    console.show_diagnostics((found for found in built.diagnostics if found.severity != "note"), chosen.cases)
    console.say(closing)
    return built


def succeeded(diagnostics: "Iterable[Diagnostic]", *, strict: bool) -> bool:
    return not any(found.severity == "error" or (strict and found.severity == "warning") for found in diagnostics)


def _tally(tally: "Tally") -> str:
    return f"{len(tally.built):,} built, {len(tally.skipped):,} skipped, {len(tally.failed):,} failed"
