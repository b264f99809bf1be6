"""Arguments and options that several commands take."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from click.shell_completion import CompletionItem


class LateChoice(click.ParamType):  # type: ignore[type-arg, unused-ignore]  # older click has no type argument
    """One of some names, which are looked up only when one is given or completed."""

    name = "name"

    def __init__(self, names: Callable[[], list[str]]) -> None:
        self._names = names

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return click.Choice(self._names(), case_sensitive=False).convert(value, param, ctx)

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> "list[CompletionItem]":
        return click.Choice(self._names()).shell_complete(ctx, param, incomplete)


def case_folder(ctx: click.Context, param: click.Parameter, path: Path) -> Path:
    """A file of a case stands for the case."""
    if ctx.resilient_parsing:
        return path
    from reportgen.inputs.folders import case_files

    return path.parent if path in case_files(path.parent) else path


# Whether a path exists or can be read is the input's fault (status 1), not wrong usage (status 2).
PATH = click.Path(path_type=Path, readable=False)

case = click.argument("case", type=PATH, callback=case_folder)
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
