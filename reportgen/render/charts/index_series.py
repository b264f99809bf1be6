"""The chart of one cost index, with published, preliminary and estimated values told apart."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from reportgen.model.indexes import IndexValue, index_title
from reportgen.render.charts.canvas import Canvas
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.lettering import text_width
from reportgen.render.charts.marks import LEADING, Dot, Pen, Point, Stroke, Tone, Words
from reportgen.render.charts.plot import Axis, Plot, end_margin
from reportgen.render.formats import number

_RECENT_YEARS = 5
_NAMES = {"final": "Published", "preliminary": "Preliminary", "estimate": "Estimated"}
_PENS = {
    "final": Pen(Tone.ACCENT, 1.6),
    "preliminary": Pen(Tone.ACCENT, 0.8),
    "estimate": Pen(Tone.MUTED, 1.2, (3, 1.5)),
}


def index_chart(name: str, values: Sequence[IndexValue], accent: str) -> Chart | None:
    """A long series whose end is unsettled gets a second plot of its last years, where that end can be seen."""
    by_month = {value.period.year for value in values if value.period.month}
    series = sorted(
        (value for value in values if value.period.month or value is values[-1] or value.period.year not in by_month),
        key=_time,
    )
    if len(series) < 2 or _time(series[0]) == _time(series[-1]):
        return None
    title, first, last = index_title(name), series[0], series[-1]
    recent = [value for value in series if value.period.year >= last.period.year - _RECENT_YEARS]
    is_long = last.period.year - first.period.year > 4 * _RECENT_YEARS
    has_close_up = is_long and len(recent) > 2 and any(value.status != "final" for value in recent)

    def draw(canvas: Canvas) -> None:
        _draw_series(canvas, "Index value", series, labelled=not has_close_up)
        if has_close_up:
            canvas.bottom += 4
            _draw_series(canvas, f"Index value since {recent[0].period.year}", recent, labelled=True)
        if any(value.status != "final" for value in series):
            _draw_key(canvas, [status for status in _NAMES if any(value.status == status for value in series)])

    alt = f"{title} goes from {_spelled(first)} to {_spelled(last)}."
    if last.status == "estimate" and (published := _last_published(series)):
        alt += f" The last published value is {_spelled(published)}."
    return Chart(f"index-{name}", f"{title}, {first.period.label} to {last.period.label}", alt, accent, draw)


def _draw_series(canvas: Canvas, title: str, series: list[IndexValue], *, labelled: bool) -> None:
    years = Axis("Year", (series[0].period.year, _time(series[-1])), write=lambda year: f"{year:.0f}")
    last, published = series[-1], _last_published(series)
    margin = end_margin([_label(last)])
    plot = Plot(canvas, years, Axis(title, [value.value for value in series]), height=112, margin=margin)

    def point(value: IndexValue) -> Point:
        return plot.at(_time(value), value.value)

    for status, run in groupby(pairwise(series), key=lambda step: step[1].status):
        steps = list(run)
        canvas.add(Stroke((point(steps[0][0]), *(point(end) for _, end in steps)), _PENS[status]))
    for value in series:
        if value.status == "preliminary":
            canvas.add(Dot(point(value), Tone.ACCENT, hollow=True, radius=2))
    if labelled:
        plot.label_ends([point(last)], [_label(last)])
        if published and published is not last:
            plot.point_out(point(published), *_label(published))


def _label(value: IndexValue) -> list[Words]:
    status = [] if value.status == "final" else [Words(_NAMES[value.status].lower(), Tone.MUTED)]
    return [Words(value.period.label), Words(_figure(value), bold=True), *status]


def _draw_key(canvas: Canvas, statuses: list[str]) -> None:
    x, middle = 0.0, canvas.bottom + 2 + LEADING / 2
    for status in statuses:
        canvas.add(Stroke(((x, middle), (x + 18, middle)), _PENS[status]))
        if status == "preliminary":
            canvas.add(Dot((x + 9, middle), Tone.ACCENT, hollow=True, radius=2))
        canvas.write([Words(_NAMES[status])], x + 22, middle)
        x += 22 + text_width(_NAMES[status]) + 14
    canvas.bottom += LEADING + 2


def _time(value: IndexValue) -> float:
    """The middle of its period."""
    period = value.period
    return period.year + ((period.month - 0.5) / 12 if period.month else 0.5)


def _last_published(series: list[IndexValue]) -> IndexValue | None:
    return next((value for value in reversed(series) if value.status != "estimate"), None)


def _figure(value: IndexValue) -> str:
    return number(value.value, 5 if value.value >= 1000 else 4)


def _spelled(value: IndexValue) -> str:
    status = "" if value.status == "final" else f" ({_NAMES[value.status].lower()})"
    return f"{_figure(value)} in {value.period.label}{status}"
