"""reportgen evaluate"""

from pathlib import Path

import click

from reportgen.cli import console, options
from reportgen.cli.progress import progress_bar


@click.command()
@options.case
@click.option("--json", "as_json", is_flag=True, help="Print every result, unrounded, as JSON.")
def evaluate(case: Path, as_json: bool) -> None:
    """Print the results of one case."""
    from reportgen import api
    from reportgen.publish.files import project_of
    from reportgen.render.results_json import results_json

    project = project_of(case)
    with console.reporting_faults(project, as_json=as_json), progress_bar("Sampling") as progress:
        results = api.evaluate(api.load_case(case), progress=progress)
    console.show_diagnostics(results.diagnostics, project)
    if as_json:
        console.show_data(results_json(results))
    else:
        from reportgen.cli.summary import summary_lines

        console.show(*summary_lines(results))
