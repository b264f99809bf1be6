"""All that the charts ask of matplotlib: glyph widths, round ticks and SVG.

Marks go straight to its SVG renderer. That is several times faster than a Figure, and it passes by
mathtext, the font search and the user's styles.
"""

import io
import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from reportgen.bundled import TEMPLATES
from reportgen.render.charts.marks import TYPE_SIZE, Block, Dot, Label, Mark, Pen, Stroke, Tone


@contextmanager
def _quietly() -> Iterator[None]:
    """On import, matplotlib complains of a read-only home folder or a faulty matplotlibrc. Neither affects us."""
    logger = logging.getLogger("matplotlib")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        yield
    finally:
        logger.setLevel(level)


with _quietly():
    import matplotlib
    from matplotlib.backends.backend_svg import RendererSVG
    from matplotlib.font_manager import FontProperties
    from matplotlib.ft2font import FT2Font
    from matplotlib.path import Path
    from matplotlib.text import Text
    from matplotlib.ticker import MaxNLocator
    from matplotlib.transforms import Affine2D

# Each tone is drawn in a stand-in colour, which `Chart` replaces for paper or for the screen.
STAND_INS = {tone: f"#0000{number:02x}" for number, tone in enumerate(Tone, 1)}

_SETTINGS: Any = {"svg.fonttype": "none", "text.usetex": False, "path.simplify": False, "axes.autolimit_mode": "data"}
_BASELINE = 0.77  # of a label's height, from its top


@cache
def _face(bold: bool) -> FT2Font:
    face = FT2Font(str(TEMPLATES / "static" / "fonts" / f"SourceSans3-{'Semibold' if bold else 'Regular'}.ttf"))
    face.set_size(100, 72)
    return face


def glyph_width(letter: str, bold: bool) -> float | None:
    """In ems; None where the typeface lacks the letter."""
    face = _face(bold)
    return face.load_char(ord(letter)).linearHoriAdvance / 65536 / 100 if face.get_char_index(ord(letter)) else None


def round_ticks(low: float, high: float, most: int, *, whole: bool = False) -> list[float]:
    """Evenly spaced round numbers that span a range."""
    with matplotlib.rc_context(_SETTINGS):
        locator = MaxNLocator(most, steps=[1, 2, 5, 10], integer=whole)
        return [float(tick) for tick in locator.tick_values(low, high)]


def draw_svg(marks: Iterable[Mark], width: float, height: float) -> str:
    output = io.StringIO()
    with matplotlib.rc_context(_SETTINGS):
        painter = _Painter(output, width, height)
        for mark in marks:
            painter.draw(mark)
        painter.renderer.finalize()
    return output.getvalue()


class _Painter:
    def __init__(self, output: io.StringIO, width: float, height: float) -> None:
        no_metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        backend: Any = RendererSVG  # it has no type hints
        self.renderer = backend(width, height, output, metadata=no_metadata)
        self.flip = Affine2D().scale(1, -1).translate(0, height)
        self.anchor = Text()

    def draw(self, mark: Mark) -> None:
        match mark:
            case Label():
                self._write(mark)
            case Stroke(points, pen):
                self._outline(Path([(round(x, 2), round(y, 2)) for x, y in points]), pen)
            case Block(box, tone):
                left, top, right, bottom = (round(side, 2) for side in box)
                corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
                self._outline(Path(corners, closed=True), Pen(tone, 0), tone)
            case Dot(centre, tone, hollow, radius):
                self._outline(Path.circle(centre, radius), Pen(tone), Tone.PAPER if hollow else tone)

    def _outline(self, path: Path, pen: Pen, fill: Tone | None = None) -> None:
        context = self._context(pen.tone)
        context.set_linewidth(pen.width)
        context.set_dashes(0, pen.dashes or None)
        self.renderer.draw_path(context, path, self.flip, fill and matplotlib.colors.to_rgb(STAND_INS[fill]))

    def _write(self, label: Label) -> None:
        box, words = label.box, label.words
        x = round({"left": box.left, "center": (box.left + box.right) / 2, "right": box.right}[label.align], 2)
        y = round(box.top + (box.bottom - box.top) * _BASELINE, 2)
        self.anchor.set_x(x)
        self.anchor.set_horizontalalignment(label.align)
        self.renderer.draw_text(self._context(words.tone), x, y, words.text, _font(words.bold), 0, mtext=self.anchor)

    def _context(self, tone: Tone) -> Any:
        context = self.renderer.new_gc()
        context.set_foreground(STAND_INS[tone])
        return context


@cache
def _font(bold: bool) -> FontProperties:
    face: Any = dict.fromkeys(("style", "variant", "stretch"), "normal")  # else they follow the user's settings
    return FontProperties(family="Source Sans 3", weight=600 if bold else 400, size=TYPE_SIZE, **face)
