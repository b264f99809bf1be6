"""memo.md: the engineer's own words, under the headings that the memo has room for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from reportgen.inputs.folders import is_inside
from reportgen.inputs.text import read_text
from reportgen.model.diagnostics import Log, Place
from reportgen.model.names import name_key, suggest
from reportgen.model.paths import PATH_IN_TEXT, PathError, check_names
from reportgen.model.settings import Memo

HEADINGS = ("Background", "Options", "Design", "Schedule", "Next steps")

_SECTIONS = {name_key(heading).removesuffix("s"): heading.lower() for heading in HEADINGS}
_HEADING = re.compile(r" {0,3}(#{1,6})(?:\s+|(?=[A-Z]))(.*)")
_UNDERLINE = re.compile(r" {0,3}(={2,}|-{2,})\s*")
_FENCE = re.compile(r" {0,3}(```|~~~)")


@dataclass
class _Part:
    """A heading and the numbered lines under it."""

    title: str = ""
    level: int = 0
    line: int = 1
    body: list[tuple[int, str]] = field(default_factory=list)

    @property
    def section(self) -> str | None:
        return _section_of(self.title)


def read_memo(path: Path, file: str, project_folder: Path, memo: Memo, log: Log) -> Memo:
    """`memo` with the file's sections, and the result paths in them."""
    if not is_inside(path, project_folder):
        message = "The memo is a link to a file outside the project."
        log.error("outside-project", message, Place(file), "Copy the file into the case's folder.")
        return memo
    sections = _gather(list(_parts(read_text(path, file, log) or "")), file, log)
    paths: dict[str, Place] = {}
    for number, line in sorted(line for lines in sections.values() for line in lines):
        for match in PATH_IN_TEXT.finditer(line):
            paths.setdefault(match[1], Place(file, number, match[1]))
    for result, place in paths.items():
        try:
            check_names(result)
        except PathError as error:
            log.error("unknown-path", f"The memo quotes {{{result}}}. {error}", place, error.hint)
    texts = {name: "\n".join(line for _, line in lines).strip("\n") for name, lines in sections.items()}
    return replace(memo, sections={name: text for name, text in texts.items() if text.strip()}, paths=paths)


def _section_of(title: str) -> str | None:
    return _SECTIONS.get(name_key(re.sub(r"^\d+[.)]|[*:#.]", "", title)).removesuffix("s"))


def _parts(text: str) -> Iterator[_Part]:
    part = _Part()
    is_code = False
    # A comment is the writer's own. Its line ends stay, so that the lines keep their numbers.
    text = re.sub(r"^<!--(?:(?!<!--).)*?-->", lambda comment: "\n" * comment[0].count("\n"), text, flags=re.S | re.M)
    for number, line in enumerate(text.split("\n"), 1):
        is_code ^= bool(_FENCE.match(line))
        if not is_code and (heading := _HEADING.fullmatch(line)):
            yield part
            part = _Part(heading[2].rstrip("# "), len(heading[1]), number)
        elif not is_code and _section_of(line) and re.fullmatch(r"\*\*.*\*\*:?|[^-*].*:", line.strip()):
            yield part
            part = _Part(line.strip(), 2, number)
        elif not is_code and _UNDERLINE.fullmatch(line) and part.body and _section_of(part.body[-1][1]):
            title = part.body.pop()[1]
            yield part
            part = _Part(title, 1 if "=" in line else 2, number - 1)
        else:
            part.body.append((number, line))
    yield part


def _gather(parts: list[_Part], file: str, log: Log) -> dict[str, list[tuple[int, str]]]:
    """No words are lost: those under no known heading stay with the section before, or open the background."""
    sections: dict[str, list[tuple[int, str]]] = {}
    section, level = "background", 0
    for position, part in enumerate(parts):
        is_title = position == 1 and part.level == 1 and not suggest(part.title, HEADINGS, "")
        if part.section:
            section, level = part.section, part.level
        elif part.title and not is_title:
            part.body[:0] = [(part.line, f"**{part.title}**"), (part.line, "")]
            if not 0 < level < part.level:
                log.warn(
                    "unknown-heading",
                    f"The memo has no section called '{part.title}', so its text stands under {section.capitalize()}.",
                    Place(file, part.line),
                    suggest(part.title, HEADINGS, f"The headings are {', '.join(HEADINGS)}."),
                )
        sections.setdefault(section, []).extend([(part.line, ""), *part.body])
    return sections
