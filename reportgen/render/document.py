"""A document is a memo and a folder of section templates. A case's report and a study's are both made this way."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from markupsafe import Markup

from reportgen.model.project import Branding
from reportgen.render.environment import render, run_template, template_names

_SECTION_FILE = re.compile(r".*/(\d+)-([\w-]+)\.html")


@dataclass(frozen=True)
class Memo:
    company: str | None
    to: str
    author: str
    date: str
    subject: str
    parts: Mapping[str, Markup]  # paragraphs of HTML, in order: "problem", "design", "recommendation", "next_step"


@dataclass(frozen=True)
class Section:
    id: str
    number: int
    title: str
    body: Markup = field(repr=False)


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    memo: Memo
    folder: str  # of templates; each NN-id.html in it is a section, which sets `title`, and is left out if empty
    context: Mapping[str, Any] = field(repr=False)  # what those templates see, beside `branding` and `paged`
    branding: Branding = field(repr=False)
    today: date

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        """As the screen shows them."""
        return _sections(self, paged=False)


class Numbering:
    """Numbers tables and figures in the order in which they are first named."""

    def __init__(self) -> None:
        self._numbers: dict[str, dict[str, int]] = {}

    def of(self, kind: str, name: str) -> int:
        numbers = self._numbers.setdefault(kind, {})
        return numbers.setdefault(name, len(numbers) + 1)


def document_body(document: Document, *, paged: bool) -> Markup:
    """The memo and the sections as HTML, for a layout to wrap. On paper the contents stand between them."""
    sections = _sections(document, paged=True) if paged else document.sections
    context = {**document.context, "document": document, "memo": document.memo, "sections": sections, "paged": paged}
    return Markup(render("document.html", document.branding, **context))


def _sections(document: Document, *, paged: bool) -> tuple[Section, ...]:
    files = filter(None, map(_SECTION_FILE.fullmatch, template_names(document.folder, document.branding)))
    context = {**document.context, "paged": paged, "numbering": Numbering()}
    sections: list[Section] = []
    for file in sorted(files, key=lambda file: int(file[1])):
        template = run_template(file[0], document.branding, **context)
        if body := str(template).strip():
            title = getattr(template, "title", file[2].replace("-", " ").capitalize())
            sections.append(Section(file[2], len(sections) + 1, title, Markup(body)))
    return tuple(sections)
