"""A pair of axes on a canvas."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from reportgen.render.charts.canvas import LEADER, Canvas, spread, widest
from reportgen.render.charts.lettering import text_width
from reportgen.render.charts.marks import LEADING, Box, Dot, Pen, Point, Stroke, Tone, Words
from reportgen.render.formats import currency_sign, fixed

AXIS = Pen(Tone.MUTED, 0.7)
GRID = Pen(Tone.GRID, 0.5)
HEIGHT = 126.0

_FAINT = Pen(Tone.MUTED, 0.5, (0.5, 3))
_MULTIPLES = ((1e12, " trillion"), (1e9, " billion"), (1e6, " million"), (1e3, " thousand"))


@dataclass(frozen=True)
class Axis:
    title: str
    values: Sequence[float]  # it spans these
    multiple: float = 1.0  # ticks are written in this unit
    write: Callable[[float], str] | None = None  # for an axis of years, whose ticks are whole

    def ticks(self, most: int) -> dict[float, str]:
        from reportgen.render.charts.backend import round_ticks

        low, high = min(self.values), max(self.values)
        if math.isclose(low, high):
            low, high = low - max(abs(low) / 20, 1), high + max(abs(high) / 20, 1)
        ticks = round_ticks(low, high, most, whole=self.write is not None)
        decimals = max(0, -math.floor(math.log10((ticks[1] - ticks[0]) / self.multiple) + 1e-6))
        write = self.write or (lambda tick: fixed(tick / self.multiple, decimals if tick else 0))
        return {tick: write(tick) for tick in ticks}


def money_axis(quantity: str, values: Iterable[float], currency: str, per: str = "") -> Axis:
    """'NPV, $ million'."""
    amounts = list(values)
    largest = max(map(abs, amounts))
    multiple, word = next(((size, word) for size, word in _MULTIPLES if largest >= max(size, 1e4)), (1.0, ""))
    return Axis(f"{quantity}, {currency_sign(currency)}{word}{f' per {per}' if per else ''}", amounts, multiple)


def year_axis(first: float, last: float) -> Axis:
    return Axis("Year (construction ends in year 0)", (first, last), write=lambda year: fixed(year, 0))


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / (self.high - self.low or 1) * (self.end - self.start)

    def stretched(self, start: float, end: float) -> "Scale":
        """The same scale over a longer line."""
        inverse = Scale(self.start, self.end, self.low, self.high)
        return Scale(inverse(start), inverse(end), start, end)


class Plot:
    """The upright axis has its title above it, so that no text is turned."""

    def __init__(
        self, canvas: Canvas, x: Axis, y: Axis, *, height: float = HEIGHT, margin: float = 12, headroom: float = 0
    ) -> None:
        self.canvas = canvas
        canvas.paragraph(y.title)
        ticks = y.ticks(6)
        left = max(map(text_width, ticks.values())) + 6
        top = canvas.bottom + LEADING + headroom
        self.box = Box(left, top, canvas.width - margin, top + height)
        self.x = Scale(min(x.values), max(x.values), left + 4, self.box.right - 4)
        self.y = Scale(min(ticks), max(ticks), self.box.bottom, top)
        for tick, text in ticks.items():
            ends = (left, self.y(tick)), (self.box.right, self.y(tick))
            if tick:
                canvas.guide(*ends, GRID)
            else:
                canvas.add(Stroke(ends, AXIS))
            canvas.write([Words(text, Tone.MUTED)], left - 5, self.y(tick), "right")
        canvas.bottom = self.box.bottom
        draw_level_axis(canvas, x, self.x)

    def at(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def curve(self, xs: Iterable[float], ys: Iterable[float], pen: Pen) -> Point:
        """Draws it, and gives its end."""
        points = tuple(self.at(x, y) for x, y in zip(xs, ys, strict=True))
        self.canvas.add(Stroke(points, pen))
        return points[-1]

    def point_out(self, point: Point, *lines: Words) -> None:
        box = self.box
        self.canvas.point_out(point, lines, Box(box.left + 1, box.top - LEADING + 1, box.right, box.bottom))

    def label_ends(self, ends: Sequence[Point], labels: Sequence[Sequence[Words]]) -> None:
        """Name curves in the right margin, which `end_margin` sizes."""
        sizes = [len(lines) * LEADING + 2 for lines in labels]
        column = self.box.right + _end_gap(labels)
        middles = spread([y for _, y in ends], sizes, self.box.top - LEADING, self.box.bottom + 4)
        for (x, y), middle, lines in zip(ends, middles, labels, strict=True):
            if x < self.box.right - 8:  # it ends early, and its leader must not look like more of it
                self.canvas.add(Dot((x, y), Tone.MUTED, radius=1.5))
                self.canvas.add(Stroke(((x, y), (self.box.right - 2, y), (column - 2, middle)), _FAINT))
            elif abs(middle - y) > 4:
                self.canvas.add(Stroke(((x + 2, y), (column - 2, middle)), LEADER))
            self.canvas.write(lines, column, middle)


def end_margin(labels: Sequence[Sequence[Words]]) -> float:
    return _end_gap(labels) + max(map(widest, labels)) + 1


def _end_gap(labels: Sequence[Sequence[Words]]) -> float:
    """The more labels, the more room their leaders need to fan out."""
    return min(6 + 1.5 * len(labels), 36)


def draw_level_axis(canvas: Canvas, axis: Axis, scale: Scale) -> None:
    """Ticks and a title, under what is on the canvas."""
    top, length = canvas.bottom, scale.end - scale.start
    room = max(map(text_width, axis.ticks(6).values())) + 14
    for tick, text in axis.ticks(max(2, min(12, int(length / room)))).items():
        x, half = scale(tick), text_width(text) / 2
        if scale.start - 0.01 <= x <= scale.end + 0.01 and half <= x <= canvas.width - half:
            canvas.add(
                Stroke(
                    (
                        (x, top),
                        (x, top + 3),
                    ),
                    LEADER,
                )
            )
            canvas.write([Words(text, Tone.MUTED)], x, top + 11.5, "center")
    canvas.bottom += 18
    slack = canvas.width - text_width(axis.title) - 1
    canvas.paragraph(axis.title, left=max(0, min(slack, (scale.start + scale.end - text_width(axis.title)) / 2)))
