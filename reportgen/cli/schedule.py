"""reportgen schedule"""

from pathlib import Path

import click

from reportgen.cli import console, options


@click.group()
def schedule() -> None:
    """Print a schedule that runs `refresh` each week."""


@schedule.command()
@click.option("--pages", is_flag=True, help="Publish on GitHub Pages. Without it the site is a private artifact.")
@click.option("--install", metavar="SPEC", help="What pip installs.  [default: where this copy came from]")
@options.cases_option
def github(pages: bool, install: str | None, cases: Path) -> None:
    """Print a workflow for GitHub Actions."""
    from reportgen.model.diagnostics import Log
    from reportgen.publish.schedule import github_workflow

    log = Log()
    console.show_data(github_workflow(cases, install, log, pages=pages).encode())
    console.show_diagnostics(log.diagnostics, cases)


@schedule.command()
@options.cases_option
@options.out
@options.no_pdf
def cron(cases: Path, out: Path, no_pdf: bool) -> None:
    """Print an entry for a crontab."""
    from reportgen.model.diagnostics import Log
    from reportgen.publish.schedule import crontab

    log = Log()
    console.show_data(crontab(cases, out, log, pdf=not no_pdf).encode())
    console.show_diagnostics(log.diagnostics, cases)
