"""reportgen serve"""

from contextlib import suppress
from pathlib import Path

import click

from reportgen.cli import console, options
from reportgen.cli.build import run_build


@click.command()
@options.cases
@click.option("--port", type=click.IntRange(0, 65535), default=8000, metavar="N", help="0 takes any.  [default: 8000]")
@options.out
@options.no_pdf
@options.jobs
def serve(cases: Path, port: int, out: Path, no_pdf: bool, jobs: int | None) -> None:
    """Show the site on this machine, and rebuild it when a file is saved."""
    from reportgen.publish.build import Options
    from reportgen.publish.faults import require_pdf
    from reportgen.publish.output import refuse_folder
    from reportgen.publish.preview import saves, serving
    from reportgen.publish.projects import require_cases

    refuse_folder(out, require_cases(cases))  # before a folder that is not a site is served
    if not no_pdf:
        require_pdf()
    with serving(out, port) as address, suppress(KeyboardInterrupt):
        for _ in saves(cases):
            run_build(Options(cases, out, not no_pdf, jobs))
            console.say(f"Serving {address} (Ctrl-C stops)")
