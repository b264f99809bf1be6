"""A sheet that grows downwards as marks are put on it, and keeps its labels clear of the rest."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from reportgen.render.charts.lettering import printable, text_width, wrapped
from reportgen.render.charts.marks import LEADING, Align, Block, Box, Dot, Label, Mark, Pen, Point, Stroke, Tone, Words

PAGE_WIDTH = 482.0  # 170 mm
PHONE_WIDTH = 256.0

LEADER = Pen(Tone.MUTED, 0.5)

# Where a label may stand from its point, best first. Negative is left, or up.
_DIRECTIONS = ((-1, -1), (1, 1), (1, -1), (-1, 1), (0, -1), (0, 1))
_DISTANCES = (4, 8, 14, 22, 32, 44, 58, 74, 92)
_NEAR = 8  # any further, and a leader line ties the label to its point


class Canvas:
    def __init__(self, width: float) -> None:
        self.width = width
        self.bottom = 1.0  # where the next part starts
        self.labels: list[Label] = []
        self.shapes: list[Stroke | Block | Dot] = []
        self._guides: list[Stroke] = []

    @property
    def narrow(self) -> bool:
        return self.width < PAGE_WIDTH

    @property
    def marks(self) -> list[Mark]:
        """In the order of drawing."""
        guides = (part for guide in self._guides for part in self._around_labels(guide))
        return [*guides, *sorted(self.shapes, key=lambda shape: not isinstance(shape, Block)), *self.labels]

    def add(self, shape: Stroke | Block | Dot) -> None:
        self.shapes.append(shape)

    def guide(self, start: Point, end: Point, pen: Pen) -> None:
        """A level or upright line behind everything else, which breaks for any label in its way."""
        self._guides.append(Stroke((start, end), pen))

    def write(self, lines: Sequence[Words], x: float, middle: float, align: Align = "left") -> None:
        top = middle - len(lines) * LEADING / 2
        for number, words in enumerate(lines):
            width = text_width(words.text, words.bold)
            left = x - {"left": 0, "center": width / 2, "right": width}[align]
            box = Box(left, top + number * LEADING, left + width, top + (number + 1) * LEADING)
            self.labels.append(Label(words, box, align))

    def paragraph(self, text: str, tone: Tone = Tone.MUTED, left: float = 0) -> None:
        lines = [Words(line, tone) for line in wrapped(text, self.width - left, 3)]
        self.write(lines, left, self.bottom + len(lines) * LEADING / 2)
        self.bottom += len(lines) * LEADING

    def point_out(self, point: Point, lines: Sequence[Words], within: Box) -> None:
        """Label a point from the nearest clear space or, where there is none, under the chart."""
        for distance, box in _places(point, widest(lines), len(lines) * LEADING, within):
            foot = (min(max(point[0], box.left - 1), box.right + 1), min(max(point[1], box.top), box.bottom))
            if within.holds(box) and self._is_clear(box) and not self._crosses_label(point, foot):
                if distance > _NEAR:
                    self.shapes.insert(0, Stroke((point, foot), LEADER))
                is_left = box.right - point[0] < (point[0] - box.left) / 3
                x, middle = box.right if is_left else box.left, (box.top + box.bottom) / 2
                self.write(lines, x, middle, "right" if is_left else "left")
                return
        self.paragraph("; ".join(words.text for words in lines), Tone.INK)

    def _is_clear(self, box: Box) -> bool:
        apart = box._replace(left=box.left - 8, right=box.right + 8)  # else two labels read as one
        if any(
            (box if label.words.tone is Tone.MUTED else apart).grown(1).overlaps(label.box) for label in self.labels
        ):
            return False
        return not any(_touches(shape, box.grown(1)) for shape in self.shapes)

    def _crosses_label(self, start: Point, end: Point) -> bool:
        return any(label.box.is_crossed_by(start, end) for label in self.labels)

    def _around_labels(self, guide: Stroke) -> Iterator[Stroke]:
        line = Box.around(*guide.points)
        level = line.top == line.bottom
        boxes = [label.box for label in self.labels if label.box.overlaps(line)]
        gaps = sorted((box.left - 2, box.right + 2) if level else (box.top - 1, box.bottom + 1) for box in boxes)
        start, end = (line.left, line.right) if level else (line.top, line.bottom)
        for stop, resume in (*gaps, (end, end)):
            if stop > start:
                ends = ((start, line.top), (stop, line.top)) if level else ((line.left, start), (line.left, stop))
                yield Stroke(ends, guide.pen)
            start = max(start, resume)


def _places(point: Point, width: float, height: float, within: Box) -> Iterator[tuple[float, Box]]:
    """One that is straight above or below the point may slide sideways to stay within bounds."""
    for distance in _DISTANCES:
        for across, down in _DIRECTIONS:
            left = point[0] + across * distance + (across - 1) * width / 2
            left = left if across else min(max(left, within.left), within.right - width - 0.01)
            top = point[1] + down * distance + (down - 1) * height / 2
            yield distance, Box(left, top, left + width, top + height)


def _touches(shape: Stroke | Block | Dot, box: Box) -> bool:
    if isinstance(shape, Stroke):
        return any(box.is_crossed_by(start, end) for start, end in pairwise(shape.points))
    return box.overlaps(shape.box if isinstance(shape, Block) else Box.around(shape.centre).grown(shape.radius))


def widest(lines: Sequence[Words]) -> float:
    return max((text_width(words.text, words.bold) for words in lines), default=0.0)


def name_lines(name: str, width: float, most: int = 2, bold: bool = False) -> list[Words]:
    return [Words(line, bold=bold) for line in wrapped(printable(name), width, most, bold)]


def spread(wanted: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """The middles of labels along one line, in their order and as near to where they are wanted as fits."""
    runs: list[tuple[list[int], float]] = []  # labels that touch, and where the first of them starts
    for index in sorted(range(len(wanted)), key=lambda index: wanted[index]):
        run = [index]
        while True:
            length = sum(sizes[member] for member in run)
            centre = sum(wanted[member] for member in run) / len(run)
            start = max(low, min(centre - length / 2, high - length))
            if not runs or runs[-1][1] + sum(sizes[member] for member in runs[-1][0]) <= start:
                break
            run = runs.pop()[0] + run
        runs.append((run, start))
    middles = [0.0] * len(wanted)
    for run, start in runs:
        for member in run:
            middles[member] = start + sizes[member] / 2
            start += sizes[member]
    return middles
