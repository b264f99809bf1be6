"""Charts that set cases side by side."""

from collections.abc import Sequence
from itertools import cycle

from reportgen.model.economics import Verdict
from reportgen.model.overview import CaseSummary
from reportgen.model.study import Study
from reportgen.render.charts.bars import Bar, Panel, draw_bars
from reportgen.render.charts.canvas import Canvas, name_lines
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.lettering import text_width
from reportgen.render.charts.marks import LEADING, Block, Box, Pen, Stroke, Tone, Words
from reportgen.render.charts.plot import HEIGHT, Axis, Plot, end_margin, money_axis, year_axis
from reportgen.render.formats import counted, money, whole

_MOST_BARS = 20
_PREFERRED = Pen(Tone.ACCENT, 2.0)
_OTHERS = tuple(Pen(Tone.MUTED, 1.0, dashes) for dashes in ((), (5, 2), (1.2, 1.6), (6, 2, 1.2, 2)))
_TONES = {Verdict.PROCEED: Tone.ACCENT, Verdict.MARGINAL: Tone.TINT}


def study_chart(study: Study, accent: str) -> Chart | None:
    """The options' cumulative discounted flows, numbered as they are ranked. One axis cannot hold two currencies."""
    currency = study.options[0].results.currency
    options = {n: option.results for n, option in enumerate(study.options, 1) if option.results.currency == currency}
    over_baseline = study.has_baseline and all(
        results.case == study.reference or (results.incremental and results.incremental.baseline == study.reference)
        for results in options.values()
    )
    curves = {}
    for number, results in options.items():
        rows = results.judged_cash_flow if over_baseline else results.cash_flow
        is_zero = over_baseline and results.case == study.reference
        curves[number] = {row.year: 0.0 if is_zero else row.cumulative_discounted for row in rows}
    span = [year for curve in curves.values() for year in curve]
    values = [value for curve in curves.values() for value in curve.values()]
    if not any(values) or min(span) == max(span):
        return None
    ends = {number: money(curve[max(curve)], currency) for number, curve in curves.items()}
    others = cycle(_OTHERS)
    pens = {n: _PREFERRED if results.case == study.recommended else next(others) for n, results in options.items()}

    def label(canvas: Canvas, number: int) -> list[Words]:
        bold, name = pens[number] is _PREFERRED, f"{number}. {options[number].title}"
        if canvas.narrow:
            return [Words(str(number), bold=bold)]
        if len(options) > 6:
            return name_lines(name, 160, 1, bold)
        return [*name_lines(name, 140, 2, bold), Words(ends[number], Tone.MUTED)]

    def draw(canvas: Canvas) -> None:
        labels = [label(canvas, number) for number in reversed(options)]
        height = max(HEIGHT + 24, sum(len(lines) * LEADING + 2 for lines in labels))
        amounts = money_axis("Cumulative discounted cash flow", (0, *values), currency)
        plot = Plot(canvas, year_axis(min(span), max(span)), amounts, height=height, margin=end_margin(labels))
        plot.label_ends([plot.curve(curves[n], curves[n].values(), pens[n]) for n in reversed(options)], labels)
        if canvas.narrow:
            canvas.bottom += 4
            for number, results in options.items():
                _write_key(canvas, pens[number], f"{number}. {results.title}", ends[number])

    subject = f"Cumulative discounted cash flow of each option{' over the baseline' if over_baseline else ''}"
    subject += f" in {currency}" if len(options) < len(study.options) else ""
    alt = f"{subject}. The curves end at: {'; '.join(f'{options[n].title}, {ends[n]}' for n in options)}."
    return Chart("study", subject, alt, accent, draw)


def _write_key(canvas: Canvas, pen: Pen, name: str, figure: str) -> None:
    middle = canvas.bottom + LEADING / 2
    canvas.add(Stroke(((0, middle), (18, middle)), pen))
    canvas.write(name_lines(name, canvas.width - text_width(figure) - 30, 1, pen is _PREFERRED), 22, middle)
    canvas.write([Words(figure, Tone.MUTED)], canvas.width, middle, "right")
    canvas.bottom += LEADING + 2


def cases_chart(summaries: Sequence[CaseSummary], accent: str) -> list[Chart]:
    """The NPV of every case: a chart for each currency that has more than one."""
    by_currency: dict[str, list[CaseSummary]] = {}
    for case in sorted(summaries, key=lambda case: (-case.npv, case.name)):
        by_currency.setdefault(case.currency, []).append(case)
    return [
        _cases_in(cases, f" in {currency}" if len(by_currency) > 1 else "", accent)
        for currency, cases in sorted(by_currency.items(), key=lambda entry: (-len(entry[1]), entry[0]))
        if len(cases) > 1 and any(case.npv for case in cases)
    ]


def _cases_in(cases: list[CaseSummary], which: str, accent: str) -> Chart:
    """A cost is not a loss, so the cases that are judged on cost have a scale of their own."""
    currency = cases[0].currency
    earning = [case for case in cases if case.verdict is not Verdict.COST_ONLY]
    costing = [case for case in cases if case.verdict is Verdict.COST_ONLY]
    groups = {title: group for title, group in (("NPV", earning), ("NPV of cases judged on cost", costing)) if group}

    def draw(canvas: Canvas) -> None:
        named = [case.title for group in groups.values() if len(group) <= _MOST_BARS for case in group]
        for title, group in groups.items():
            if len(group) <= _MOST_BARS:
                draw_bars(canvas, [case.title for case in group], Panel(title, list(map(_bar, group))), beside=named)
            else:
                _draw_many_cases(canvas, title, group)
            canvas.bottom += 8

    def finding(title: str, group: list[CaseSummary]) -> str:
        best, worst = (f"{money(case.npv, currency)} ({case.title})" for case in (group[0], group[-1]))
        return (
            f"{title}: {best}." if len(group) == 1 else f"{title}: {len(group):,} cases, from {best} down to {worst}."
        )

    caption = f"Net present value of each case{which}"
    caption += ", over its baseline where it has one" if any(case.baseline for case in cases) else ""
    alt = " ".join(finding(title, group) for title, group in groups.items())
    return Chart(f"cases-{currency.lower()}", caption, alt, accent, draw)


def _bar(case: CaseSummary) -> Bar:
    verdict = "" if case.verdict is Verdict.COST_ONLY else case.verdict.value
    return Bar(case.npv, money(case.npv, case.currency), verdict, _TONES.get(case.verdict, Tone.GREY))


def _draw_many_cases(canvas: Canvas, title: str, cases: list[CaseSummary]) -> None:
    """Too many to name: a thin column each, with the two ends named underneath."""
    currency = cases[0].currency
    ranks = Axis(f"{counted(len(cases), 'case')}, highest NPV first", (0.5, len(cases) + 0.5), write=whole)
    plot = Plot(canvas, ranks, money_axis(title, (0, *(case.npv for case in cases)), currency))
    for rank, case in enumerate(cases, 1):
        column = Box.around(plot.at(rank - 0.42, 0), plot.at(rank + 0.42, case.npv))
        canvas.add(Block(column, _TONES.get(case.verdict, Tone.GREY)))
    canvas.bottom += 4
    for end, case in (("Highest", cases[0]), ("Lowest", cases[-1])):
        canvas.paragraph(f"{end}: {money(case.npv, currency)}, {case.title}", Tone.INK)
