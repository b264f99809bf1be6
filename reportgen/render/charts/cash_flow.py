"""Charts of the judged flows: year by year, summed, and against the discount rate."""

from reportgen.model.economics import Verdict
from reportgen.model.results import Results
from reportgen.render.charts.canvas import Canvas
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.lettering import text_width
from reportgen.render.charts.marks import LEADING, Block, Box, Dot, Pen, Tone, Words
from reportgen.render.charts.plot import Axis, Plot, end_margin, money_axis, year_axis
from reportgen.render.formats import (
    MINUS,
    fixed,
    join_words,
    money,
    percent,
    rate,
    sentence_case,
    significant,
    time_taken,
)

MAIN = Pen(Tone.ACCENT, 1.8)
SECOND = Pen(Tone.MUTED, 1.2, (4, 2))
_CROWDED = 24  # two points this close share a label
_NOTHING = 0.005  # less than a cent


def cumulative_chart(results: Results, accent: str) -> Chart | None:
    if not _has_flows(results):
        return None
    rows, metrics, currency = results.judged_cash_flow, results.judged_metrics, results.currency
    discount_rate = results.inputs.settings.economics.discount_rate
    span = [row.year for row in rows]
    plain, discounted = [row.cumulative for row in rows], [row.cumulative_discounted for row in rows]
    curves = [("Undiscounted", plain, SECOND if discount_rate else MAIN, metrics.break_even_time, "Break-even")]
    if discount_rate:
        curves.append(("Discounted", discounted, MAIN, metrics.discounted_payback, "Discounted break-even"))

    def draw(canvas: Canvas) -> None:
        labels = [[Words(name), Words(money(values[-1], currency), bold=True)] for name, values, *_ in curves]
        amounts = money_axis("Cumulative cash flow", (0, *plain, *discounted), currency)
        plot = Plot(canvas, year_axis(span[0], span[-1]), amounts, margin=end_margin(labels))
        plot.label_ends([plot.curve(span, values, pen) for _, values, pen, *_ in curves], labels)
        crossings = [
            (plot.at(results.judgement.present_year + time, 0), name, time, pen)
            for _, values, pen, time, name in curves
            if time and min(values) < 0 and results.judgement.present_year + time <= span[-1]
        ]
        for point, *_, pen in crossings:
            canvas.add(Dot(point, pen.tone, hollow=pen is SECOND))
        if len(crossings) == 2 and abs(crossings[0][0][0] - crossings[1][0][0]) < _CROWDED:
            times = (
                Words(f"Break-even: {time_taken(crossings[0][2])}"),
                Words(f"Discounted: {time_taken(crossings[1][2])}"),
            )
            plot.point_out(crossings[1][0], *times)
            return
        for point, name, time, _ in crossings:
            plot.point_out(point, Words(name), Words(time_taken(time), bold=True))

    lowest = min(rows, key=lambda row: row.cumulative)
    alt = f"{_title(results, 'cumulative cash flow')} ends at {money(plain[-1], currency)} in year {_year(span[-1])}."
    if lowest.cumulative < 0 and lowest is not rows[-1]:
        alt += f" It is lowest in year {_year(lowest.year)}, at {money(lowest.cumulative, currency)}."
    alt += f" It {_breaks_even(metrics.break_even_time, plain)}."
    if discount_rate:
        alt += f" Discounted at {rate(discount_rate)}, it ends at {money(discounted[-1], currency)}"
        alt += f" and {_breaks_even(metrics.discounted_payback, discounted)}."
    how = f", undiscounted and discounted at {rate(discount_rate)}" if discount_rate else ""
    if results.judgement.present_year:
        how += f"; times are counted from year {_year(results.judgement.present_year)}"
    return Chart("cumulative", f"{_title(results, 'cumulative cash flow')}{how}", alt, accent, draw)


def yearly_chart(results: Results, accent: str) -> Chart | None:
    if not _has_flows(results):
        return None
    rows, currency = results.judged_cash_flow, results.currency
    lowest, highest = min(rows, key=lambda row: row.cash_flow), max(rows, key=lambda row: row.cash_flow)

    def draw(canvas: Canvas) -> None:
        low, high = min(0, lowest.cash_flow), max(0, highest.cash_flow)
        room = (high - low) * 0.17  # for the figures at the ends of the bars
        amounts = money_axis("Cash flow", (low - room * (low < 0), high + room * (high > 0)), currency)
        plot = Plot(canvas, year_axis(rows[0].year - 0.5, rows[-1].year + 0.5), amounts, height=112, margin=2)
        pitch = plot.x(1) - plot.x(0)
        half = min(pitch * 0.36, 22)
        for row in rows:
            x, y = plot.at(row.year, row.cash_flow)
            tone = Tone.ACCENT if row.cash_flow > 0 else Tone.GREY
            canvas.add(Block(Box.around((x - half, plot.y(0)), (x + half, y)), tone))
        figures = {row: _in_axis_unit(row.cash_flow, amounts) for row in rows}
        if max(map(text_width, figures.values())) < pitch - 2:
            for row, figure in figures.items():
                x, y = plot.at(row.year, row.cash_flow)
                canvas.write(
                    [Words(figure)], x, y + (LEADING / 2 + 1) * (1 if row.cash_flow < 0 or not high else -1), "center"
                )
        else:
            for row in dict.fromkeys((lowest, highest)):
                words = Words(f"{money(row.cash_flow, currency)} in year {_year(row.year)}")
                plot.point_out(plot.at(row.year, row.cash_flow), words)

    alt = (
        f"{_title(results, 'yearly cash flow')} from year {_year(rows[0].year)} to year {_year(rows[-1].year)}."
        f" The lowest is {money(lowest.cash_flow, currency)} in year {_year(lowest.year)},"
        f" and the highest {money(highest.cash_flow, currency)} in year {_year(highest.year)}."
    )
    return Chart("yearly", _title(results, "yearly cash flow"), alt, accent, draw)


def npv_profile_chart(results: Results, accent: str) -> Chart | None:
    profile, metrics, currency = results.npv_profile, results.judged_metrics, results.currency
    is_mere_cost = results.verdict is Verdict.COST_ONLY and metrics.irr is None
    if len(profile) < 2 or not _has_flows(results) or is_mere_cost or results.judgement.measure != "npv":
        return None
    discount_rate = results.inputs.settings.economics.discount_rate
    rates, values = [point.rate for point in profile], [point.npv for point in profile]
    roots = [root for root in metrics.irr_roots if rates[0] <= root <= rates[-1]] if metrics.irr is not None else []

    def draw(canvas: Canvas) -> None:
        amounts = money_axis("Net present value", (0, *values), currency)
        plot = Plot(canvas, Axis("Discount rate, %", rates, 0.01), amounts, height=112)
        plot.curve(rates, values, MAIN)
        points = [
            (plot.at(root, 0), "DCFRR" if root == metrics.irr else "Also zero at", percent(root)) for root in roots
        ]
        if rates[0] <= discount_rate <= rates[-1]:
            own = plot.at(discount_rate, metrics.npv), f"NPV at {rate(discount_rate)}", money(metrics.npv, currency)
            points.append(own)
        for point, name, _ in reversed(points):
            canvas.add(Dot(point, Tone.ACCENT, hollow=name != "DCFRR"))
        for point, name, figure in points:
            plot.point_out(point, Words(name), Words(figure, bold=True))

    alt = f"{_title(results, 'net present value')} is {money(metrics.npv, currency)} at {rate(discount_rate)}. "
    caption = f"{_title(results, 'net present value')} at each discount rate"
    if metrics.irr is None:
        alt += f"It runs from {money(values[0], currency)} at {percent(rates[0], 0)}"
        alt += f" to {money(values[-1], currency)} at {percent(rates[-1], 0)}, and there is no DCFRR."
        caption += "; there is no DCFRR"
    elif len(metrics.irr_roots) > 1:
        alt += f"It is zero at {join_words(map(percent, metrics.irr_roots))}; the DCFRR is {percent(metrics.irr)}."
    else:
        alt += f"It is zero at {percent(metrics.irr)}, the DCFRR."
    if metrics.irr is not None and (beyond := [root for root in metrics.irr_roots if root not in roots]):
        caption += f"; off the chart, it is also zero at {join_words(map(percent, beyond))}"
    return Chart("npv_profile", caption, alt, accent, draw)


def _has_flows(results: Results) -> bool:
    rows = results.judged_cash_flow
    return len(rows) > 1 and any(abs(row.cash_flow) >= _NOTHING for row in rows)


def _title(results: Results, quantity: str) -> str:
    """Says which flows these are."""
    title = sentence_case(f"owners' {quantity}" if results.inputs.settings.economics.loan else quantity)
    if results.incremental:
        return f"{title} over the baseline ({results.incremental.baseline_title})"
    return f"{title} before sales of the product" if results.product and results.product.price is None else title


def _breaks_even(time: float | None, cumulative: list[float]) -> str:
    if min(cumulative) >= 0:
        return "is never negative"
    return "never breaks even" if cumulative[-1] < 0 or time is None else f"breaks even after {time_taken(time)}"


def _year(year: int) -> str:
    return str(year).replace("-", MINUS)


def _in_axis_unit(amount: float, axis: Axis) -> str:
    figure = amount / axis.multiple
    return (
        significant(figure)
        if 0.1 <= abs(figure) < 100
        else fixed(figure, 3 if _NOTHING < abs(amount) < axis.multiple else 0)
    )
