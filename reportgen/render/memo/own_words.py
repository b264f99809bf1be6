"""The engineer's own words: Markdown with no raw HTML and no images, and with each {result.path} filled in."""

import re
from functools import cache
from typing import TYPE_CHECKING

from markupsafe import Markup

from reportgen.model.paths import PATH_IN_TEXT
from reportgen.model.results import Results
from reportgen.render.memo.figures import figure_at
from reportgen.render.memo.prose import unbroken_amounts

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_SAFE_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)
_TEXT_BETWEEN_TAGS = re.compile(r"(?<=>)[^<]+")
# Stands for a figure while the Markdown is read, so that no figure or name is taken for markup.
_SLOT = re.compile("\ue000(\\d+)\ue001")


def own_words(results: Results, heading: str) -> Markup:
    """What memo.md says under one heading, as HTML; empty if it says nothing."""
    text = results.inputs.settings.memo.sections.get(heading, "").replace("\ue000", "")
    if not text.strip():
        return Markup()
    figures: list[str] = []

    def hold(braces: re.Match[str]) -> str:
        figures.append(Markup.escape(figure_at(results, braces[1])))
        return f"\ue000{len(figures) - 1}\ue001"

    page = _as_html(PATH_IN_TEXT.sub(hold, text))
    page = _SLOT.sub(lambda slot: figures[int(slot[1])] if int(slot[1]) < len(figures) else "", page)
    return Markup(_TEXT_BETWEEN_TAGS.sub(lambda found: unbroken_amounts(found[0]), page))


def _as_html(text: str) -> str:
    markdown = _markdown()
    tokens = markdown.parse(text)
    for token in tokens:
        if token.type in ("heading_open", "heading_close"):
            token.tag = "h3"  # below the memo's own heading, whatever level was typed
    return str(markdown.renderer.render(tokens, markdown.options, {}))


@cache
def _markdown() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    class Restricted(MarkdownIt):
        def validateLink(self, url: str) -> bool:
            return bool(_SAFE_LINK.match(url))

    return Restricted("commonmark", {"html": False}).disable("image").enable("table")
