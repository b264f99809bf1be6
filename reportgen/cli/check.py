"""reportgen check"""

from collections import Counter, defaultdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from reportgen.cli import console, options
from reportgen.cli.build import succeeded
from reportgen.cli.progress import progress_bar

if TYPE_CHECKING:
    from reportgen.model.lists import Reading

_SEPARATORS = {",": "comma", ";": "semicolon", "\t": "tab"}
_LINES_SHOWN = 12


@click.command()
@click.argument("path", type=options.PATH, default="cases", callback=options.case_folder, metavar="[CASES or CASE]")
@options.strict
def check(path: Path, strict: bool) -> None:
    """List every problem in the inputs, and how each list was read."""
    from reportgen.model.diagnostics import Severity
    from reportgen.publish.checking import check_case, check_project, is_one_case
    from reportgen.publish.files import project_of

    project = project_of(path) if is_one_case(path) else path
    with console.reporting_faults(project), progress_bar("Checking") as progress:
        findings = check_case(path) if is_one_case(path) else check_project(path, progress)
    for reading in findings.readings:
        console.show(*_reading_lines(reading, project), "")
    console.show_diagnostics(findings.diagnostics, project, err=False)
    counts = Counter(found.severity for found in findings.diagnostics)
    tally = ", ".join(console.counted(counts[severity], severity) for severity in Severity)
    console.show(f"Checked {console.counted(findings.cases, 'case')}: {tally}.")
    if not succeeded(findings.diagnostics, strict=strict):
        raise click.exceptions.Exit(1)


def _reading_lines(reading: "Reading", project: Path) -> list[str]:
    facts = [f"sheet '{reading.sheet}'" if reading.sheet else f"encoding {reading.encoding}"]
    if reading.separator:
        facts.append(f"separator {_SEPARATORS.get(reading.separator, reading.separator)}")
    facts.append(f"decimal {'comma' if reading.decimal_mark == ',' else 'point'}")
    facts += [f"header on line {reading.header_line}", console.counted(reading.rows, "row")]
    lines = [f"{project / reading.file}: {', '.join(facts)}"]
    lines += console.table([(header, "->", meaning) for header, meaning in reading.columns], indent="    ")
    skipped = defaultdict(list)
    for line, reason in reading.skipped:
        skipped[reason].append(str(line))
    for reason, numbers in skipped.items():
        more = f" and {len(numbers) - _LINES_SHOWN:,} more" if len(numbers) > _LINES_SHOWN else ""
        noun = "line" if len(numbers) == 1 else "lines"
        lines.append(f"    skipped {noun} {', '.join(numbers[:_LINES_SHOWN])}{more}: {reason}")
    return lines
