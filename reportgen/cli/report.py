"""reportgen report"""

from pathlib import Path

import click

from reportgen.cli import console, options
from reportgen.cli.progress import progress_bar

_KINDS = (".pdf", ".html", ".xlsx")


@click.command()
@options.case
@click.option("--out", "-o", type=options.PATH, metavar="FILE", help="A .pdf, .html or .xlsx.  [default: NAME.pdf]")
def report(case: Path, out: Path | None) -> None:
    """Write the report of one case as a single file."""
    from reportgen.inputs.folders import absolute
    from reportgen.publish.files import project_of
    from reportgen.publish.single import write_report

    out = out or Path(f"{absolute(case).name}.pdf")
    if out.suffix.lower() not in _KINDS:
        raise click.BadParameter("the name must end in .pdf, .html or .xlsx.", param_hint="--out")
    project = project_of(case)
    with console.reporting_faults(project), progress_bar("Sampling") as progress:
        diagnostics = write_report(case, out, progress)
    console.show_diagnostics(diagnostics, project)
    console.say(f"Wrote {out}")
