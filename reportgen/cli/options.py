"""Arguments and options that several commands take."""

from pathlib import Path

import click

# Whether a path exists or can be read is the input's fault (status 1), not wrong usage (status 2).
PATH = click.Path(path_type=Path, readable=False)

case = click.argument("case", type=PATH)
cases = click.argument("cases", type=PATH, default="cases")
cases_option = click.option("--cases", type=PATH, default="cases", show_default=True, help="The folder of cases.")
out = click.option("--out", type=PATH, default="site", show_default=True, help="The folder of the site.")
no_pdf = click.option("--no-pdf", is_flag=True, help="Leave the PDFs out.")
jobs = click.option(
    "--jobs",
    "-j",
    type=click.IntRange(min=1),
    metavar="N",
    help="Cases to build at once.  [default: one for each core]",
)
strict = click.option("--strict", is_flag=True, help="Exit with status 1 on a warning too.")
