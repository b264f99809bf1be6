"""The [site] settings, the logo and the project's own templates."""

import re
from pathlib import Path, PureWindowsPath
from typing import Any

from reportgen.inputs.faults import quoted
from reportgen.inputs.folders import is_inside, template_files
from reportgen.inputs.settings.given import Given
from reportgen.inputs.text import read_bytes, read_text
from reportgen.model.diagnostics import Log, Place
from reportgen.model.project import Branding, Logo

_IMAGE_SIGNS = {
    "image/png": rb"\A\x89PNG\r\n\x1a\n",
    "image/jpeg": rb"\A\xff\xd8\xff",
    "image/svg+xml": rb"(?s)\A(?:\xef\xbb\xbf)?\s*(?:<svg|<[?!].*<svg)[\s>]",
}


def read_branding(site: Given, folder: Path, log: Log) -> Branding:
    values: dict[str, Any] = site.values() | {"logo": _read_logo(site.at("logo"), folder, log)}
    if "downloads" in values:
        values["downloads"] = tuple(dict.fromkeys(values["downloads"]))
    return Branding(**values, templates=_read_templates(folder, log))


def _read_logo(given: Given, folder: Path, log: Log) -> Logo | None:
    name = given.get()
    if name is None:
        return None
    path = folder / name.replace("\\", "/")
    if PureWindowsPath(name).anchor or "://" in name or not is_inside(path, folder):
        hint = "Copy it into the folder that holds project.toml, and give its name."
        log.error("outside-project", "The logo is not a file inside the project.", given.place, hint)
        return None
    faults = Log()
    content = read_bytes(path, name, faults)
    if content is None:
        message = faults.diagnostics[0].message.replace("The file", f"The logo {quoted(name)}", 1)
        log.error("bad-logo", message, given.place, "Give its path from the folder that holds project.toml.")
        return None
    for media_type, sign in _IMAGE_SIGNS.items():
        if re.match(sign, content):
            return Logo(content, media_type)
    log.error(
        "bad-logo", f"The logo {quoted(name)} is not a PNG, JPEG or SVG image.", given.place, "Save it as one of those."
    )
    return None


def _read_templates(folder: Path, log: Log) -> dict[str, str]:
    templates = {}
    for name, path in template_files(folder).items():
        file = path.relative_to(folder).as_posix()
        if not is_inside(path, folder):
            message = "The template is a link to a place outside the project."
            log.error("outside-project", message, Place(file), "Copy the file into the project's templates folder.")
        elif (text := read_text(path, file, log)) is not None:
            templates[name] = text
    return templates
