"""reportgen serve"""

import signal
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
    from reportgen.publish.build import Options, refuse_early
    from reportgen.publish.preview import saves, serving

    chosen = Options(cases, out, not no_pdf, jobs)
    with console.reporting_faults(cases):
        refuse_early(chosen)  # before a folder that is not a site is served
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a script's background job would ignore it
    with serving(out, port) as address, suppress(KeyboardInterrupt):
        for _ in saves(cases):
            run_build(chosen)
            console.say(f"Serving {address} (Ctrl-C stops)")
