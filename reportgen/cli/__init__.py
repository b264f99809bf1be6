"""The command line: options, printing and exit status.

Each command imports the rest of the program inside its function, so that `--help` loads nothing but click.
"""

from typing import Any

import click

from reportgen import __version__
from reportgen.cli import (
    build,
    catalog,
    check,
    console,
    editors,
    evaluate,
    index,
    new,
    refresh,
    report,
    schedule,
    serve,
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        with console.reporting_faults():
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="reportgen", message="%(prog)s %(version)s")
def main() -> None:
    """Cost estimates, cash flows and design reports for process plants.

    Start with `reportgen new cases/mine`, then `reportgen build`.
    """
    from reportgen.publish.process import tune_process

    tune_process()


for _command in (
    build.build,
    catalog.catalog,
    check.check,
    editors.completion,
    editors.schema,
    evaluate.evaluate,
    index.index,
    new.new,
    refresh.refresh,
    report.report,
    schedule.schedule,
    serve.serve,
):
    main.add_command(_command)
