"""Running the commands, and a small project to run them on."""

import json
import shutil
import sys
import tempfile
from functools import cache
from pathlib import Path

from click.testing import CliRunner

from reportgen.cli import main
from reportgen.publish.build import Options, build_site

from support import write_files

PROGRAM = (sys.executable, "-m", "reportgen")
PUMP = "tag,type,cost,cost_date\nP-1,pump,{cost},2020\n"
FLOWS = "[economics]\ncash_flows = [-100, 60, 70]\n"
_PINNED = 'method = "custom"\n[escalation]\nvalue = 700\n[economics]\nlife = 2\n'

# `child` extends `parent`; `option` is judged against `as-is` in a study, and neither follows an index.
SMALL_PROJECT = {
    "indexes.csv": "index,period,value\ncepci,2026-09,850\ncepci,2026-10,860\n",
    "parent/case.toml": 'method = "lang"\n[operating]\nrevenue = 400_000\n[operating.lines]\nlabor = 0\n',
    "parent/equipment.csv": PUMP.format(cost=100_000),
    "child/case.toml": 'extends = "../parent"\n[economics]\nlife = 3\n',
    "as-is/case.toml": _PINNED + "[operating.lines]\nFuel = 50_000\n",
    "option/case.toml": f'study = "Savings"\nbaseline = "../as-is"\n{_PINNED}[capital]\nfixed = 40_000\n',
}


def run(*arguments, **runner):
    """Run a command in this process. No exception may escape it."""
    return CliRunner(**runner).invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def build(root, out="site", **options):
    """Build root/cases, without PDFs."""
    return build_site(Options(root / "cases", root / out, **{"pdf": False, "jobs": 1} | options))


def build_command(root, *more):
    return ["build", str(root / "cases"), "--out", str(root / "site"), "--no-pdf", "--jobs", "1", *more]


def contents(folder):
    """All under a folder, hidden or not: each file's bytes, and None for a folder."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None for path in folder.rglob("*")
    }


def stamps(folder):
    """What changes when a file is written again, even with the same bytes."""
    return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in folder.rglob("*") if path.is_file()}


def site_results(root):
    return json.loads((root / "site/results.json").read_bytes())


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def copy_built_project(root):
    """The small project and its site, which is built only once."""
    return shutil.copytree(_built_project().name, root, dirs_exist_ok=True)


@cache
def _built_project():
    home = tempfile.TemporaryDirectory()
    write_files(Path(home.name) / "cases", SMALL_PROJECT)
    assert build(Path(home.name)).cases.built == ["as-is", "child", "option", "parent"]
    return home
