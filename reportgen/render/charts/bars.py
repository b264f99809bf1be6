"""Level bars, each with its name before it and its figure at its end."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.render.charts.canvas import Canvas, name_lines, widest
from reportgen.render.charts.lettering import printable, shortened, text_width
from reportgen.render.charts.marks import LEADING, Block, Box, Stroke, Tone, Words
from reportgen.render.charts.plot import AXIS

_THICKNESS = 9.0
_GAP = 4.0  # between rows, and between a bar and its figure
_NAME_SHARE = 0.38  # of the width, at most


@dataclass(frozen=True)
class Bar:
    value: float | None  # None leaves the figure alone, to say why
    figure: str
    note: str = ""
    tone: Tone = Tone.ACCENT
    bold: bool = False

    @property
    def label_width(self) -> float:
        return _GAP + text_width(self.figure, self.bold) + (text_width(self.note) + 6 if self.note else 0)


@dataclass(frozen=True)
class Panel:
    heading: str
    bars: Sequence[Bar]


@dataclass(frozen=True)
class Rows:
    """Where the bars go, once their names are written."""

    left: float
    middles: Sequence[float]


def draw_bars(canvas: Canvas, names: Sequence[str], *panels: Panel, beside: Sequence[str] = ()) -> None:
    """Panels share the names: side by side on a page, and one under another on a phone.

    The bars start far enough in for the names `beside` too, so that two sets line up.
    """
    if canvas.narrow and len(panels) > 1:
        for panel in panels:
            draw_bars(canvas, names, panel)
            canvas.bottom += 8
        return
    heading = canvas.bottom + LEADING / 2
    canvas.bottom += LEADING + _GAP
    rows = write_names(canvas, names, [bar.bold for bar in panels[0].bars], beside)
    width = (canvas.width - rows.left + 12) / len(panels)
    for number, panel in enumerate(panels):
        left = rows.left + number * width
        canvas.write([Words(shortened(printable(panel.heading), width - 12), Tone.MUTED)], left, heading)
        _draw_panel(canvas, panel.bars, rows.middles, left, left + width - 12)


def write_names(canvas: Canvas, names: Sequence[str], bold: Sequence[bool], beside: Sequence[str] = ()) -> Rows:
    """In a column before the bars; on a phone, each above its bar."""
    width, most = (canvas.width - 4, 1) if canvas.narrow else (canvas.width * _NAME_SHARE, 2)
    labels = [name_lines(name, width, most, heavy) if name else [] for name, heavy in zip(names, bold, strict=True)]
    column = max(map(widest, (*labels, *(name_lines(name, width, most) for name in beside))))
    middles = []
    for lines in labels:
        if canvas.narrow:
            canvas.write(lines, 0, canvas.bottom + LEADING / 2)
            canvas.bottom += LEADING * len(lines)
        height = LEADING * max(1, len(lines))
        middles.append(canvas.bottom + height / 2)
        if not canvas.narrow:
            canvas.write(lines, column, middles[-1], "right")
        canvas.bottom += height + _GAP
    return Rows(0.5 if canvas.narrow else column + 7, middles)


def draw_bar(canvas: Canvas, start: float, end: float, middle: float, tone: Tone) -> None:
    canvas.add(Block(Box.around((start, middle - _THICKNESS / 2), (end, middle + _THICKNESS / 2)), tone))


def _draw_panel(canvas: Canvas, bars: Sequence[Bar], middles: Sequence[float], left: float, right: float) -> None:
    """A negative bar has its figure on the other side of zero, where its row is empty."""
    low = min(0.0, *(bar.value or 0 for bar in bars))
    reaches = [(max(bar.value or 0, 0) - low, right - left - bar.label_width - 1) for bar in bars]
    points_per_unit = min((room / reach for reach, room in reaches if reach), default=0.0)
    zero = left - low * points_per_unit
    for bar, middle in zip(bars, middles, strict=True):
        end = zero + (bar.value or 0) * points_per_unit
        draw_bar(canvas, zero, end, middle, bar.tone)
        x = max(zero, end) + _GAP
        canvas.write([Words(bar.figure, Tone.MUTED if bar.value is None else Tone.INK, bar.bold)], x, middle)
        if bar.note:
            canvas.write([Words(bar.note, Tone.MUTED)], x + text_width(bar.figure, bar.bold) + 6, middle)
    half = LEADING / 2
    spans = [(middle, middle) for middle in middles] if canvas.narrow else [(middles[0] - 1, middles[-1] + 1)]
    for top, bottom in spans:
        canvas.add(Stroke(((zero, top - half), (zero, bottom + half)), AXIS))
