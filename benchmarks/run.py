"""Time reportgen against its goals, and print a table: `python benchmarks/run.py [NAME ...]`."""

import compileall
import json
import math
import os
import platform
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from plant import write_case, write_project
from timing import Timing, run_once, side_by_side

HERE = Path(__file__).resolve().parent
REPORTGEN = Path(sys.executable).with_name("reportgen")
PEER = (sys.executable, HERE / "peer.py")


class Row(NamedTuple):
    work: str
    ours: Timing
    against: str
    theirs: Timing
    ratio: str
    goal: str
    met: bool


def evaluate(folder: Path) -> Iterator[Row]:
    for samples, speed_goal, runs in ((0, 2, 7), (100_000, 4, 5), (1_000_000, 12, 3)):
        command = (REPORTGEN, "evaluate", write_case(folder / f"samples-{samples}", samples=samples), "--json")
        if not samples:
            _check_same_plant(command)
        ours, peer = side_by_side(command, (*PEER, str(samples)), runs=runs)
        speed = peer.seconds / ours.seconds
        work = f"`evaluate`, {samples:,} samples" if samples else "`evaluate`, with cross-check and sensitivity"
        goal = f"{speed_goal}× the speed; under 200 MB"
        yield Row(
            work, ours, "OpenPyTEA", peer, f"{speed:.1f}× the speed", goal, speed >= speed_goal and ours.megabytes < 200
        )


def start_up(folder: Path) -> Iterator[Row]:
    ours, click = side_by_side((REPORTGEN, "--help"), (sys.executable, "-c", "import click"), runs=31)
    yield _at_most(2, "`--help`", ours, "`import click`", click)


def pdf(folder: Path) -> Iterator[Row]:
    case, alone = write_case(folder / "plant", samples=100_000), (sys.executable, HERE / "weasyprint_alone.py")
    run_once((*alone, "prepare", case, folder / "page"))
    report = (REPORTGEN, "report", case, "--out", folder / "report.pdf")
    ours, floor = side_by_side(report, (*alone, "render", folder / "page"), runs=5)
    row = _at_most(1.8, "One PDF report, cold", ours, "WeasyPrint alone", floor)
    yield row._replace(goal=f"{row.goal}; under 250 MB", met=row.met and ours.megabytes < 250)


def rows(folder: Path) -> Iterator[Row]:
    long, short = (write_case(folder / str(count) / "plant", rows=count) for count in (10_000, 1_000))
    ours, tenth = side_by_side(
        (REPORTGEN, "evaluate", long, "--json"), (REPORTGEN, "evaluate", short, "--json"), runs=3
    )
    yield _at_most(12, "`evaluate`, 10,000 rows", ours, "1,000 rows", tenth)
    ours, tenth = side_by_side(_build(long.parent, "--force"), _build(short.parent, "--force"), runs=1)
    yield _at_most(12, "`build`, 10,000 rows", ours, "1,000 rows", tenth)


def cases(folder: Path) -> Iterator[Row]:
    twenty = write_project(folder / "twenty", 20)
    one, two = side_by_side(_build(twenty, "--force", "--jobs", "1"), _build(twenty, "--force", "--jobs", "2"), runs=1)
    speed = one.seconds / two.seconds
    yield Row("20 cases, `--jobs 2`", two, "`--jobs 1`", one, f"{speed:.2f}× the speed", "1.6× the speed", speed >= 1.6)

    (again,) = side_by_side(_build(twenty), runs=5)
    share = again.seconds / two.seconds
    yield Row("20 cases, unchanged", again, "a full build", two, f"{share:.1%} of the time", "under 5%", share < 0.05)

    many = run_once(_build(write_project(folder / "many", 200), "--jobs", "2"))
    row = _at_most(12, "200 cases", many, "20 cases", two)
    yield row._replace(goal=f"{row.goal}; memory within 20%", met=row.met and many.megabytes < 1.2 * two.megabytes)


def _build(project: Path, *flags: str) -> tuple[str | Path, ...]:
    return (REPORTGEN, "build", project, "--out", project.with_name(f"{project.name}-site"), *flags)


def _at_most(limit: float, work: str, ours: Timing, against: str, theirs: Timing) -> Row:
    ratio = ours.seconds / theirs.seconds
    return Row(work, ours, against, theirs, f"{ratio:.2f}× the time", f"at most {limit}×", ratio <= limit)


def _check_same_plant(command: tuple[str | Path, ...]) -> None:
    """This also warms the caches. The two differ by their base index: January 2010 here, the year's mean there."""
    ours = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["capital"]["fixed"]
    theirs = float(subprocess.run((*PEER, "0"), capture_output=True, check=True).stdout)
    if not math.isclose(ours, theirs, rel_tol=0.05):
        sys.exit(f"The two programs do not price the same plant: fixed capital is {ours:,.0f} against {theirs:,.0f}.")


def main(names: list[str]) -> None:
    benchmarks = {benchmark.__name__: benchmark for benchmark in (evaluate, start_up, pdf, rows, cases)}
    if unknown := set(names) - set(benchmarks):
        sys.exit(f"Choose from {', '.join(benchmarks)}, not {', '.join(unknown)}.")
    # pip compiles what it installs, the peer included, but not the source of an editable install.
    compileall.compile_dir(HERE.parent / "reportgen", quiet=1)
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    print(f"{machine}, OpenPyTEA {version('openpytea')}, WeasyPrint {version('weasyprint')}\n")
    print("| Work | reportgen | Against | Ratio | Goal | Met |\n|---|---|---|---|---|---|")
    for name in names or benchmarks:
        with tempfile.TemporaryDirectory() as folder:
            for row in benchmarks[name](Path(folder)):
                cells = (
                    row.work,
                    row.ours,
                    f"{row.against}: {row.theirs}",
                    row.ratio,
                    row.goal,
                    "yes" if row.met else "**no**",
                )
                print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
