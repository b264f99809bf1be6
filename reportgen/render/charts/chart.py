"""A finished chart, for paper and for the screen."""

import base64
import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from markupsafe import Markup

from reportgen.render.charts.canvas import PAGE_WIDTH, PHONE_WIDTH, Canvas
from reportgen.render.charts.lettering import printable
from reportgen.render.charts.marks import Tone
from reportgen.render.colours import readable

_ON_PAPER = {"ink": "#1c2127", "muted": "#59626c", "paper": "#ffffff"}
_FACE = """font-family="'Source Sans 3',sans-serif" stroke-linejoin='round'"""
_WIDE_OR_PHONE = (
    "<style>.chart>svg{display:block;width:100%;height:auto;max-width:48rem;overflow:visible}"
    ".chart>svg+svg{display:none;max-width:28rem}"
    "@media screen and (max-width:620px){.chart>svg{display:none}.chart>svg+svg{display:block}}</style>"
)


@dataclass(frozen=True)
class Chart:
    name: str
    caption: str
    alt: str  # what it shows, with the figures, for a reader who cannot see it
    accent: str
    draw: Callable[[Canvas], None] = field(repr=False, compare=False)

    @cached_property
    def svg(self) -> str:
        """A file of its own, as wide as the PDF's text."""
        height, body = self._page_drawing
        size = f'width="{PAGE_WIDTH:g}pt" height="{height}pt" viewBox="0 0 {PAGE_WIDTH:g} {height}"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {_FACE}>{_coloured(body, self._print_colour)}</svg>'

    @property
    def data_uri(self) -> str:
        return f"data:image/svg+xml;base64,{base64.b64encode(self.svg.encode()).decode()}"

    @cached_property
    def inline(self) -> Markup:
        """For a page, in that page's colours. A phone gets a layout of its own, so that the type stays legible."""
        wide = self._inline_svg(PAGE_WIDTH, *self._page_drawing, _WIDE_OR_PHONE)
        phone = self._inline_svg(PHONE_WIDTH, *self._drawing(PHONE_WIDTH))
        frame = Markup('<div class="chart" role="img" aria-label="{}">{}</div>')
        return frame.format(printable(self.alt), Markup(wide + phone))

    def laid_out(self, width: float) -> Canvas:
        canvas = Canvas(width)
        self.draw(canvas)
        return canvas

    @cached_property
    def _page_drawing(self) -> tuple[int, str]:
        return self._drawing(PAGE_WIDTH)

    def _drawing(self, width: float) -> tuple[int, str]:
        """The height and the marks alone: matplotlib's heading holds ids and styles that would leak into a page."""
        from reportgen.render.charts.backend import draw_svg

        canvas = self.laid_out(width)
        height = math.ceil(canvas.bottom + 1)
        body = draw_svg(canvas.marks, width, height).partition("</defs>")[2].removesuffix("</svg>\n")
        return height, re.sub(r"<[^>]+>", _tidied, re.sub(r"\s*\n\s*", " ", body))

    def _inline_svg(self, width: float, height: int, body: str, style: str = "") -> str:
        marks = _coloured(body, self._screen_colour)
        return f'<svg viewBox="0 0 {width:g} {height}" aria-hidden="true" {_FACE}>{style}{marks}</svg>'

    def _full_colour(self, name: str) -> str:
        return readable(self.accent) if name == "accent" else _ON_PAPER[name]

    def _print_colour(self, tone: Tone) -> str:
        name, strength = tone.value
        channels = bytes.fromhex(self._full_colour(name)[1:])
        return "#" + bytes(round(255 - (255 - channel) * strength / 100) for channel in channels).hex()

    def _screen_colour(self, tone: Tone) -> str:
        name, strength = tone.value
        colour = f"var(--{name},{self._full_colour(name)})"
        return colour if strength == 100 else f"color-mix(in srgb,{colour} {strength}%,var(--paper,#fff))"


def _tidied(tag: re.Match[str]) -> str:
    """The typeface is named once, on the root, and no text is turned."""
    return re.sub(r""" font-family: [^;]+;| transform="rotate\([^"]*\)\"""", "", tag[0])


def _coloured(body: str, colour: Callable[[Tone], str]) -> str:
    from reportgen.render.charts.backend import STAND_INS

    colours = {stand_in: colour(tone) for tone, stand_in in STAND_INS.items()}
    return re.sub(r"<[^>]+>", lambda tag: re.sub(r"#0000\w\w", lambda found: colours[found[0]], tag[0]), body)
