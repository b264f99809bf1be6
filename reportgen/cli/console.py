"""Printing. Results go to standard output, messages to standard error, and users' text is only ever text."""

import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from reportgen.model.diagnostics import Diagnostic

_COLOURS = {"error": "red", "warning": "yellow", "note": "cyan"}
_STAND_INS = {"−": "-", "–": "-", "—": "-", "×": "x", "°": "deg", "‘": "'", "’": "'", "“": '"', "”": '"', "€": "EUR "}
_DIRECTION_MARKS = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


def show(*lines: str) -> None:
    """Print results."""
    click.echo("\n".join(printable(line, _encoding(err=False)) for line in lines))


def show_data(content: bytes) -> None:
    """Print a file's worth of results, as UTF-8 whatever the console is."""
    click.echo(content, nl=not content.endswith(b"\n"))


def say(*lines: str) -> None:
    """Print a message."""
    click.echo("\n".join(printable(line, _encoding(err=True)) for line in lines), err=True)


def printable(text: str, encoding: str) -> str:
    """One line that holds no control character, and that the encoding can hold."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(_printable_character(character, encoding) for character in text)


def _encoding(*, err: bool) -> str:
    return getattr(sys.stderr if err else sys.stdout, "encoding", None) or "ascii"


def _printable_character(character: str, encoding: str) -> str:
    if character in "\t\r\n\u2028\u2029":
        return " "
    escaped = character.encode("unicode_escape").decode()
    if unicodedata.category(character) in ("Cc", "Cs") or character in _DIRECTION_MARKS:
        return escaped
    if character.encode(encoding, "ignore"):
        return character
    return (
        _STAND_INS.get(character)
        or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
        or escaped
    )


def table(rows: Sequence[Sequence[str]], align: str = "", indent: str = "") -> list[str]:
    """Lines of padded cells. `align` has an "r" at the position of each column of figures."""
    cells = [[printable(cell, _encoding(err=False)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    pads = [str.rjust if side == "r" else str.ljust for side in align.ljust(len(widths))]
    return [
        (indent + "  ".join(pad(cell, width) for cell, width, pad in zip(row, widths, pads, strict=False))).rstrip()
        for row in cells
    ]


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def show_diagnostics(diagnostics: "Iterable[Diagnostic]", project: Path, *, err: bool = True) -> None:
    """Print each as path:line, which an editor's terminal can open, with its hint below."""
    encoding = _encoding(err=err)
    for found in diagnostics:
        path = os.path.normpath(project / found.file) if found.file else ""
        where = ":".join(str(part) for part in (path, found.line) if part)
        column = f" ({found.column})" if found.column else ""
        label = click.style(f"{found.severity} [{found.code}]", fg=_COLOURS[found.severity], bold=True)
        parts = (printable(where, encoding), label + printable(column, encoding), printable(found.message, encoding))
        click.echo(": ".join(part for part in parts if part), err=err)
        if found.hint:
            click.echo(f"    hint: {printable(found.hint, encoding)}", err=err)


@contextmanager
def reporting_faults(project: Path = Path(), *, as_json: bool = False) -> Iterator[None]:
    """Turn any fault into messages and exit status 1."""
    try:
        yield
    except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
        raise  # click ends each of these quietly
    except Exception as fault:
        from reportgen.publish.faults import diagnose

        diagnostics = diagnose(fault)
        show_diagnostics(diagnostics, project)
        if as_json:
            from reportgen.render.results_json import failure_json

            show_data(failure_json(diagnostics))
        raise click.exceptions.Exit(1) from fault
