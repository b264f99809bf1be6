"""Charts of what could change the answer: of the NPV, or of the levelized cost where the product has no price."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

from reportgen.model.economics import Sensitivity
from reportgen.model.results import Results
from reportgen.render.charts.bars import draw_bar, write_names
from reportgen.render.charts.canvas import LEADER, Canvas, spread, widest
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.lettering import text_width
from reportgen.render.charts.marks import LEADING, Block, Box, Pen, Stroke, Tone, Words
from reportgen.render.charts.plot import AXIS, Axis, Plot, Scale, draw_level_axis, money_axis
from reportgen.render.formats import chance, change, join_words, money, price, sentence_case, years

_MOST_DRIVERS = 12
_BASE = Pen(Tone.INK, 0.7)
_MARKER = Pen(Tone.INK, 0.7, (2.5, 1.5))


@dataclass(frozen=True)
class _Measure:
    results: Results

    @property
    def is_npv(self) -> bool:
        return self.results.judgement.measure == "npv"

    @property
    def name(self) -> str:
        if not self.is_npv:
            return "levelized cost"
        return "NPV over the baseline" if self.results.incremental else "NPV"

    @property
    def base(self) -> float | None:
        return self.results.judged_metrics.npv if self.is_npv else self.results.metrics.levelized_cost

    @property
    def unit(self) -> str:
        return "" if self.is_npv or self.results.product is None else self.results.product.unit

    def write(self, value: float | None) -> str:
        return money(value, self.results.currency) if self.is_npv else price(value, self.results.currency)

    def spell(self, value: float | None) -> str:
        return self.write(value) + (f" per {self.unit}" if self.unit else "")

    def axis(self, values: Iterable[float]) -> Axis:
        return money_axis(sentence_case(self.name), values, self.results.currency, self.unit)


@dataclass(frozen=True)
class _Swing:
    """A driver at one end of its range."""

    change: str
    value: float


def tornado_chart(results: Results, accent: str) -> Chart | None:
    measure = _Measure(results)
    if (base := measure.base) is None:
        return None
    drivers = [(row.label, swings) for row in results.sensitivity if (swings := _swings(row, measure, base))]
    if not drivers:
        return None
    findings = (
        f"{label}: {join_words(f'{measure.write(swing.value)} at {swing.change}' for swing in swings)}."
        for label, swings in drivers[:3]
    )
    alt = f"The {measure.name} is {measure.spell(base)} in the base case. Widest swings first. {' '.join(findings)}"
    caption = f"{sentence_case(measure.name)} when one driver moves at a time, widest swing first"
    if len(drivers) > _MOST_DRIVERS:
        caption += f" ({_MOST_DRIVERS} of {len(drivers)} drivers)"
    return Chart("tornado", caption, alt, accent, lambda canvas: _draw_tornado(canvas, drivers, measure, base))


def _swings(row: Sensitivity, measure: _Measure, base: float) -> list[_Swing]:
    values = (row.npv_low, row.npv_high) if measure.is_npv else (row.levelized_cost_low, row.levelized_cost_high)
    write = years if row.name == "delay" else change
    return [
        _Swing(write(end), value)
        for end, value in zip((row.low, row.high), values, strict=True)
        if value is not None and abs(value - base) > 1e-9 * max(abs(base), abs(value))
    ]


def _draw_tornado(canvas: Canvas, drivers: list[tuple[str, list[_Swing]]], measure: _Measure, base: float) -> None:
    rows: list[tuple[str, list[_Swing]]] = []
    for label, swings in drivers[:_MOST_DRIVERS]:
        if len(swings) == 2 and (swings[0].value > base) == (swings[1].value > base):
            rows += [(label, swings[:1]), ("", swings[1:])]  # in one row, the longer bar would hide the other
        else:
            rows.append((label, swings))

    def words(swing: _Swing) -> Words:
        return Words(swing.change if canvas.narrow else f"{swing.change}: {measure.write(swing.value)}")

    def margin(above: bool) -> float:
        return widest([words(swing) for _, swings in rows for swing in swings if (swing.value > base) == above]) + 5

    heading = canvas.bottom + LEADING / 2
    canvas.bottom += LEADING + 4
    placed = write_names(canvas, [label for label, _ in rows], [False] * len(rows))
    axis = measure.axis((base, *(swing.value for _, swings in rows for swing in swings)))
    scale = Scale(min(axis.values), max(axis.values), placed.left + margin(False), canvas.width - margin(True))
    for (_, swings), middle in zip(rows, placed.middles, strict=True):
        for swing in swings:
            end, above = scale(swing.value), swing.value > base
            draw_bar(canvas, scale(base), end, middle, Tone.ACCENT if above == measure.is_npv else Tone.GREY)
            canvas.write([words(swing)], end + (4 if above else -4), middle, "left" if above else "right")
    title = Words(f"Base case: {measure.write(base)}", bold=True)
    half = widest([title]) / 2
    canvas.write([title], min(max(scale(base), half), canvas.width - half), heading, "center")
    canvas.guide((scale(base), heading + LEADING / 2), (scale(base), canvas.bottom), _BASE)
    for middle in placed.middles:
        canvas.add(Stroke(((scale(base), middle - LEADING / 2), (scale(base), middle + LEADING / 2)), _BASE))
    scale = scale.stretched(placed.left, canvas.width - 1)
    if scale.low < 0 < scale.high and measure.is_npv and not canvas.narrow:
        canvas.guide((scale(0), heading + LEADING / 2), (scale(0), canvas.bottom), _MARKER)
    canvas.guide((placed.left, canvas.bottom), (canvas.width, canvas.bottom), AXIS)
    draw_level_axis(canvas, replace(axis, values=(scale.low, scale.high)), scale)


def distribution_chart(results: Results, accent: str) -> Chart | None:
    risk, measure = results.uncertainty, _Measure(results)
    if risk is None or sum(share > 0 for share in risk.histogram.shares) < 2:
        return None
    figures = risk.npv if measure.is_npv else risk.levelized_cost
    if figures.p10 is None or figures.p50 is None or figures.p90 is None:
        return None
    percentiles = {"P10": figures.p10, "P50": figures.p50, "P90": figures.p90}
    edges, shares, loss = risk.histogram.edges, risk.histogram.shares, risk.loss_probability
    has_loss = measure.is_npv and loss is not None

    def draw(canvas: Canvas) -> None:
        axis = measure.axis((*edges, *percentiles.values()))
        share_axis = Axis("Share of samples, %", (0, max(shares)), 0.01)
        plot = Plot(canvas, axis, share_axis, height=104, headroom=2 * LEADING + 4)
        zero = plot.x(0) if has_loss else 0.0
        for (low, high), share in zip(pairwise(edges), shares, strict=True):
            gap = (plot.x(high) - plot.x(low)) * 0.06
            left, right = plot.x(low) + gap, plot.x(high) - gap
            for start, end, tone in ((left, min(right, zero), Tone.MUTED), (max(left, zero), right, Tone.TINT)):
                if share and end > start:
                    canvas.add(Block(Box(start, plot.y(share), end, plot.y(0)), tone))
        _mark_percentiles(plot, percentiles, measure)
        if measure.is_npv and loss is not None:
            _mark_loss(plot, loss)

    alt = f"Of {risk.samples:,} samples of the {measure.name}, a tenth lie below {measure.spell(figures.p10)},"
    alt += f" half below {measure.write(figures.p50)} and a tenth above {measure.write(figures.p90)}."
    if measure.is_npv and loss is not None:
        alt += f" The chance of a loss is {chance(loss)}."
    caption = f"Distribution of the {measure.name} over {risk.samples:,} samples; a tenth lie below P10"
    return Chart("distribution", caption, alt, accent, draw)


def _mark_percentiles(plot: Plot, percentiles: dict[str, float], measure: _Measure) -> None:
    canvas, top = plot.canvas, plot.box.top
    labels = [[Words(name), Words(measure.write(value), bold=True)] for name, value in percentiles.items()]
    lines = [plot.x(value) for value in percentiles.values()]
    middles = spread(lines, [widest(label) + 8 for label in labels], 0, canvas.width)
    for label, x, middle in zip(labels, lines, middles, strict=True):
        canvas.write(label, middle, top - LEADING - 9, "center")
        for pen in (Pen(Tone.PAPER, 1.6), _MARKER):  # the first keeps it visible on a dark bar
            canvas.add(Stroke(((x, plot.box.bottom - 0.5), (x, top)), pen))
        canvas.add(Stroke(((x, top), (middle, top - 8)), LEADER))


def _mark_loss(plot: Plot, loss: float) -> None:
    """Beside the axis's title, where there is always room."""
    canvas, words = plot.canvas, Words(f"Chance of a loss: {chance(loss)}", bold=True)
    middle = 1 + LEADING / 2
    canvas.write([words], canvas.width, middle, "right")
    if plot.x.low < 0:
        key = canvas.width - text_width(words.text, bold=True) - 4
        draw_bar(canvas, key - 9, key, middle, Tone.MUTED)
    if plot.x.low < 0 < plot.x.high:
        canvas.add(Stroke(((plot.x(0), plot.box.bottom), (plot.x(0), plot.box.top)), AXIS))
