"""reportgen new"""

from pathlib import Path

import click

from reportgen.cli import console, options


def _methods() -> list[str]:
    from reportgen.core.methods import all_methods

    return [method.info.name for method in all_methods()]


def _examples() -> list[str]:
    from reportgen.publish.starter import example_names

    return example_names()


@click.command()
@click.argument("folder", type=options.PATH, metavar="DIR")
@click.option("--method", type=options.LateChoice(_methods), metavar="M", help="Its costing method.  [default: peters]")
@click.option("--example", type=options.LateChoice(_examples), metavar="NAME", help="Copy a bundled example instead.")
def new(folder: Path, method: str | None, example: str | None) -> None:
    """Write a starter case, or an example, that builds as it is."""
    from reportgen.publish.starter import write_example, write_starter

    if method and example:
        raise click.UsageError("An example has its own method. Give --method or --example, not both.")
    written = write_example(folder, example) if example else write_starter(folder, method or "peters")
    for path in written.files:
        console.say(f"Wrote {path}")
    for path in written.kept:
        console.say(f"Kept {path}, which the example refers to.")
    console.say(
        "Next: `reportgen report` writes one case's PDF, and `reportgen build` a site for a folder of cases.",
        "`reportgen refresh` also fetches the cost index, which brings them to current prices.",
    )
