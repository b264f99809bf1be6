"""A new case: the starter, or a copy of a bundled example."""

import json
import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from string import Template

from reportgen import bundled
from reportgen.inputs.folders import absolute, case_files, find_cases, is_case, project_files
from reportgen.model.diagnostics import Log
from reportgen.publish.files import project_of, write_whole

SCHEMA = "case.schema.json"
_STARTER = bundled.TEMPLATES / "starter"
_SETTINGS = "case.toml"
_DIRECTIVE = re.compile(rb"\A#:schema [^\n]*\n")


@dataclass(frozen=True)
class Written:
    files: tuple[Path, ...]
    kept: tuple[Path, ...] = ()  # cases that the example needs, and that were there already


def example_names() -> list[str]:
    return [case.name for case in find_cases(bundled.EXAMPLES)]


def schema_file() -> bytes:
    from reportgen.inputs.schema import json_schema

    return json.dumps(json_schema(), indent=2).encode() + b"\n"


def write_starter(folder: Path, method: str) -> Written:
    files = _read_case(_STARTER / "case")
    words = re.sub(r"[\s_-]+", " ", absolute(folder).name.encode(errors="replace").decode()).strip() or "New case"
    title = json.dumps(words[0].upper() + words[1:], ensure_ascii=False)
    files[_SETTINGS] = Template(files[_SETTINGS].decode()).substitute(title=title, method=method).encode()
    return Written(_write_cases(folder, {folder: files}))


def write_example(folder: Path, example: str) -> Written:
    """The cases that it extends or is compared with go beside it, under their own names."""
    from reportgen.inputs.outline import outline_case
    from reportgen.inputs.project import load_project

    related = outline_case(bundled.EXAMPLES / example, load_project(bundled.EXAMPLES)).related
    log = Log()
    if absolute(folder).name in related:
        message = f"The example '{example}' needs a case named '{absolute(folder).name}' beside it."
        log.error("case-exists", message, hint="Give the new folder another name.")
    log.raise_errors()
    beside = {project_of(folder) / name: name for name in sorted(related)}
    kept = tuple(filter(is_case, beside))
    sources = {folder: example} | {path: name for path, name in beside.items() if path not in kept}
    cases = {target: _read_case(bundled.EXAMPLES / name) for target, name in sources.items()}
    return Written(_write_cases(folder, cases), kept)


def _read_case(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in case_files(folder)}


def _write_cases(folder: Path, cases: Mapping[Path, Mapping[str, bytes]]) -> tuple[Path, ...]:
    project = project_of(folder)
    in_project = absolute(project).name == "cases"  # any other folder is the user's, and gets no file of ours
    directive = f"#:schema {'..' if in_project else '.'}/{SCHEMA}\n".encode()
    files = {
        case / name: directive + _DIRECTIVE.sub(b"", content) if name == _SETTINGS else content
        for case, contents in cases.items()
        for name, content in contents.items()
    }
    taken = [case for case in cases if is_case(case) or find_cases(case)]
    _refuse_existing(taken or [*filter(os.path.lexists, files)])
    extras = dict.fromkeys((home / SCHEMA for home in ([project] if in_project else cases)), schema_file())
    shared = project_files(project) if project.is_dir() else []
    if in_project and not any(path.name.lower() == "project.toml" for path in shared):
        extras[project / "project.toml"] = (_STARTER / "project.toml").read_bytes()
    files |= {path: content for path, content in extras.items() if not os.path.lexists(path)}
    _write_all(files)
    return tuple(files)


def _refuse_existing(paths: list[Path]) -> None:
    log = Log()
    for path in paths:
        log.error("case-exists", f"{path} exists already, and nothing was written.", hint="Name a new folder.")
    log.raise_errors()


def _write_all(files: Mapping[Path, bytes]) -> None:
    """Half a case would build with wrong figures, so a failure takes back what was written."""
    written = []
    try:
        for path, content in files.items():
            write_whole(path, content)
            written.append(path)
    except BaseException:
        for path in written:
            with suppress(OSError):
                path.unlink()
        raise
