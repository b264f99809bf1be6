"""reportgen catalog"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli import console, options

if TYPE_CHECKING:
    from reportgen.model.catalog import Catalog, Correlation, EquipmentType, SizeRange


@click.command()
@click.argument("words", nargs=-1, metavar="[WORD]")
@click.option("--csv", "as_csv", is_flag=True, help="Print every figure, in the columns of correlations.csv.")
@click.option("--cases", type=options.PATH, help="Add the correlations.csv of this folder of cases.")
def catalog(words: tuple[str, ...], as_csv: bool, cases: Path | None) -> None:
    """List equipment types, with the size that each method needs, its range and its source."""
    from reportgen.model.diagnostics import Log
    from reportgen.model.names import suggest

    known, word = _load(cases), " ".join(words)
    found = _search(known, word)
    if not found:
        log = Log()
        hint = suggest(word, known.type_names, "`reportgen catalog` lists them all.")
        log.error("unknown-type", f"No equipment type matches '{word}'.", hint=hint)
        log.raise_errors()
    if as_csv:
        listed = {correlation.id for correlations in found.values() for correlation in correlations}
        console.show_data(_csv([correlation for correlation in known.correlations if correlation.id in listed]))
    else:
        console.show(*(line for kind, correlations in found.items() for line in _type_lines(kind, correlations)))


def _load(cases: Path | None) -> "Catalog":
    if cases is None:
        from reportgen.inputs.catalog import bundled_catalog

        return bundled_catalog()
    from reportgen.publish.projects import open_project

    with console.reporting_faults(cases):
        return open_project(cases).catalog


def _search(known: "Catalog", word: str) -> "dict[EquipmentType, list[Correlation]]":
    """The types whose name, family or alias holds the word; failing that, the correlations whose id or text does.

    The type that the word means comes first, then those that have it in their own name.
    """
    from reportgen.model.names import name_key

    key, exact = name_key(word), known.find_type(word)
    rows = {kind: [row for row in known.correlations if kind.name in row.types] for kind in known.types.values()}
    by_type = {
        kind: correlations
        for kind, correlations in rows.items()
        if kind == exact or any(key in name_key(name) for name in (kind.name, kind.plural, kind.family, *kind.aliases))
    }
    by_text = {
        kind: matching
        for kind, correlations in rows.items()
        if (matching := [row for row in correlations if key in name_key(f"{row.id} {row.description}")])
    }
    found = by_type or by_text
    return dict(sorted(found.items(), key=lambda entry: (entry[0] != exact, key not in name_key(entry[0].name))))


def _type_lines(kind: "EquipmentType", correlations: "list[Correlation]") -> list[str]:
    import textwrap

    aliases = textwrap.wrap(", ".join(kind.aliases), 100, initial_indent="  also: ", subsequent_indent=" " * 8)
    rows = [(row.method, _needs(row), row.id, row.source, row.doubt) for row in correlations]
    return [kind.name, *aliases, *console.table(rows, indent="  "), ""]


def _needs(correlation: "Correlation") -> str:
    return "; ".join(map(_size, correlation.sizes)) or "no size"


def _size(size: "SizeRange") -> str:
    from reportgen.render.formats import number

    name = size.name.replace("_", " ")
    if size.low is None and size.high is None:
        return f"{name} in {size.unit}, no stated range" if size.unit else f"{name}, no stated range"
    if size.low is None or size.high is None:
        span = f"up to {number(size.high)}" if size.low is None else f"from {number(size.low)}"
    else:
        span = number(size.low) if size.low == size.high else f"{number(size.low)} to {number(size.high)}"
    return f"{name} {span} {size.unit}".strip()


def _csv(correlations: "list[Correlation]") -> bytes:
    import csv
    import io

    from reportgen.inputs.catalog import catalog_rows

    rows = catalog_rows(correlations)
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([*map(list, rows[:1]), *(row.values() for row in rows)])
    return text.getvalue().encode()
