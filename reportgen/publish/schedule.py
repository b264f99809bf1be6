"""Schedules for `refresh`, ready to use as printed."""

import json
import os
import shlex
import sys
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from reportgen import __version__
from reportgen.bundled import TEMPLATES
from reportgen.inputs.folders import find_cases
from reportgen.model.diagnostics import Log
from reportgen.publish.output import refuse_overlap

_WHEN = "17 6 * * 1"  # weekly, so that a failed fetch is soon tried again; not on the hour, when runners are busiest
_LIBRARIES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
# Where the system libraries are found, which cron's bare environment would forget
_LIBRARY_PATHS = ("LD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH")


def github_workflow(cases: Path, install: str | None, log: Log, *, pages: bool) -> str:
    """`cases` is relative to the repository, which is taken to be the current folder."""
    folder = _in_repository(cases)
    if folder is None:
        hint = "Run this in the repository's top folder, and name the cases from there."
        log.error("bad-schedule", f"{cases} is outside the current folder, so a runner would not have it.", hint=hint)
    else:
        _check_folders(cases, Path("site"), log)
    values = {"cases": folder or "", "install": install or install_source(log)}
    for value in values.values():
        if "${{" in value or not value.isprintable():
            log.error("bad-schedule", f"A workflow cannot hold '{value}' as plain text.", hint="Use another name.")
    log.raise_errors()
    return _fill(
        "github.yml", pages=pages, **{key: json.dumps(text, ensure_ascii=False) for key, text in values.items()}
    )


def crontab(cases: Path, out: Path, log: Log, *, pdf: bool) -> str:
    """Every path is whole, because cron starts in the home folder with hardly any environment."""
    _check_folders(cases, out, log)
    variables = [f"{name}={_cron_word(os.environ[name])}" for name in _LIBRARY_PATHS if os.environ.get(name)]
    # -P keeps a folder named reportgen from standing in for the program.
    words = [sys.executable, "-P", "-m", "reportgen", "refresh", str(cases.absolute()), "--out", str(out.absolute())]
    command = " ".join([*variables, *map(_cron_word, words), *([] if pdf else ["--no-pdf"])])
    if not command.isprintable():
        log.error("bad-schedule", "A crontab cannot hold a path with a control character.", hint="Rename the folder.")
    log.raise_errors()
    return _fill("crontab", command=command)


def install_source(log: Log) -> str:
    """What pip must be given to install this copy again, by the record that it left (PEP 610)."""
    try:
        origin = json.loads(metadata.distribution("reportgen").read_text("direct_url.json") or "{}")
    except metadata.PackageNotFoundError:
        origin = {}
    if "url" not in origin:
        return f"reportgen=={__version__}"
    address = urlsplit(origin["url"])
    if address.scheme == "file":
        if inside := _in_repository(Path(url2pathname(address.path))):
            return inside if inside == "." else f"./{inside}"
        message = "This copy was installed from a local path, which a runner does not have."
        log.warn("local-install", message, hint="Give --install an address, such as git+https://HOST/PATH.git.")
    url = origin["url"]
    if address.netloc and not address.netloc.startswith("git@"):
        url = address._replace(netloc=address.netloc.rpartition("@")[2], query="").geturl()  # either may hold a secret
    if control := origin.get("vcs_info"):
        url = f"{control['vcs']}+{url}@{control['commit_id']}"
    return f"{url}#subdirectory={origin['subdirectory']}" if "subdirectory" in origin else str(url)


def _check_folders(cases: Path, out: Path, log: Log) -> None:
    """Say now what would fail every run. The cases may be still to come, so that is only a warning."""
    refuse_overlap(out, [cases])
    if not find_cases(cases):
        hint = "Run this in the folder above the cases, or name them with --cases."
        log.warn("empty-schedule", f"There is no case in {cases}, so each run would fail.", hint=hint)


def _in_repository(path: Path) -> str | None:
    whole, here = path.resolve(), Path.cwd().resolve()
    return whole.relative_to(here).as_posix() if whole.is_relative_to(here) else None


def _cron_word(word: str) -> str:
    """Cron ends a command at a bare %. Escaped outside the quotes, it reads the same to cron and to a shell."""
    return r"\%".join(map(shlex.quote, word.split("%")))


def _fill(name: str, **values: object) -> str:
    # Square brackets, since a workflow has its own use for braces.
    environment = Environment(
        block_start_string="[%",
        block_end_string="%]",
        variable_start_string="[[",
        variable_end_string="]]",
        loader=FileSystemLoader(TEMPLATES / "schedule"),
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(name).render(when=_WHEN, libraries=_LIBRARIES, **values)
