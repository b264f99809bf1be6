"""What a chart is made of. Lengths are in points, from the top left corner."""

from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple

Point = tuple[float, float]
Align = Literal["left", "center", "right"]

TYPE_SIZE = 9.0
LEADING = 11.0


class Tone(Enum):
    """A colour by its part in the chart: a CSS property of the page, thinned with paper to a percentage."""

    INK = ("ink", 100)
    MUTED = ("muted", 100)
    GREY = ("muted", 45)
    GRID = ("muted", 20)
    PAPER = ("paper", 100)
    ACCENT = ("accent", 100)
    TINT = ("accent", 45)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, *points: Point) -> "Box":
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and other.right <= self.right
            and self.top <= other.top <= other.bottom <= self.bottom
        )

    def is_crossed_by(self, start: Point, end: Point) -> bool:
        (x0, y0), (x1, y1) = start, end
        if not self.overlaps(Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))):
            return False
        corners = ((x, y) for x in (self.left, self.right) for y in (self.top, self.bottom))
        return len({(x1 - x0) * (y - y0) > (y1 - y0) * (x - x0) for x, y in corners}) > 1


@dataclass(frozen=True, slots=True)
class Pen:
    tone: Tone
    width: float = 1.0
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True, slots=True)
class Words:
    """One line of text."""

    text: str
    tone: Tone = Tone.INK
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Label:
    words: Words
    box: Box
    align: Align


@dataclass(frozen=True, slots=True)
class Stroke:
    points: tuple[Point, ...]
    pen: Pen


@dataclass(frozen=True, slots=True)
class Block:
    box: Box
    tone: Tone


@dataclass(frozen=True, slots=True)
class Dot:
    centre: Point
    tone: Tone
    hollow: bool = False
    radius: float = 2.6


Mark = Label | Stroke | Block | Dot
