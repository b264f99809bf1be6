"""reportgen schema and reportgen completion"""

import click

from reportgen.cli import console


@click.command()
def schema() -> None:
    """Print the JSON Schema of case.toml, for editors."""
    from reportgen.publish.starter import schema_file

    console.show_data(schema_file())


@click.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Print the script that completes commands in a shell."""
    from click.shell_completion import BashComplete, FishComplete, ZshComplete

    kind = {"bash": BashComplete, "zsh": ZshComplete, "fish": FishComplete}[shell]
    console.show_data(kind(context.find_root().command, {}, "reportgen", "_REPORTGEN_COMPLETE").source().encode())
