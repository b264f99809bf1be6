"""Charts of where the money goes, and of how far the costing methods agree."""

from collections.abc import Callable, Iterable
from functools import partial

from reportgen.model.costs import PricedItem
from reportgen.model.economics import MethodCheck
from reportgen.model.results import Results
from reportgen.render.charts.bars import Bar, Panel, draw_bars
from reportgen.render.charts.canvas import Canvas
from reportgen.render.charts.chart import Chart
from reportgen.render.charts.lettering import printable
from reportgen.render.charts.marks import Tone
from reportgen.render.formats import chance, counted, join_words, money, percent, price, sentence_case

_MOST_BARS = 12

Part = tuple[str, float]


def equipment_chart(results: Results, accent: str) -> Chart | None:
    """By purchased cost, unless that would leave out a row that has only an installed cost."""
    items = results.equipment
    purchased = all(item.purchased or not item.installed for item in items)
    basis = "purchased" if purchased else "installed"
    parts = [(_item_name(item), (item.purchased or 0) if purchased else item.installed) for item in items]
    caption = f"Equipment by {basis} cost, largest first"
    return _breakdown("equipment", caption, f"{basis} cost", parts, "row", results.currency, accent)


def capital_chart(results: Results, accent: str) -> Chart | None:
    capital = results.capital
    parts = [(line.label, line.amount) for line in capital.lines]
    parts += [("Working capital", capital.working), ("Land", capital.land)]
    return _breakdown("capital", "Total capital by line", "total capital", parts, "line", results.currency, accent)


def operating_chart(results: Results, accent: str) -> Chart | None:
    parts = [(line.label, line.amount) for line in results.operating.lines]
    caption = "Operating cost by line, for a year at full output"
    return _breakdown("operating", caption, "yearly operating cost", parts, "line", results.currency, accent)


def levelized_chart(results: Results, accent: str) -> Chart | None:
    if results.product is None or results.metrics.levelized_cost is None:
        return None
    parts = [(sentence_case(part.name), part.amount) for part in results.levelized_parts]
    caption = "Levelized cost of the product by contributor"
    unit = results.product.unit
    return _breakdown("levelized", caption, "levelized cost", parts, "contributor", results.currency, accent, unit)


def methods_chart(results: Results, accent: str) -> Chart | None:
    checks = sorted((check for check in results.methods if check.fixed), key=lambda check: -(check.fixed or 0))
    if len(checks) < 2:
        return None
    currency = results.currency

    def panel(heading: str, figure: Callable[[MethodCheck], float | None], write: Callable[..., str]) -> Panel:
        own = [check.name == results.method for check in checks]
        bars = [
            Bar(figure(check), write(figure(check), currency), tone=Tone.ACCENT if mine else Tone.GREY, bold=mine)
            for check, mine in zip(checks, own, strict=True)
        ]
        return Panel(heading, bars)

    fixed = panel("Fixed capital", lambda check: check.fixed, money)
    if results.judgement.measure == "npv" or results.product is None:
        measure = "NPV over the baseline" if results.incremental else "NPV"
        outcome = panel(measure, lambda check: check.npv, money)
    else:
        measure = "levelized cost"
        outcome = panel(f"Levelized cost per {results.product.unit}", lambda check: check.levelized_cost, price)
    names = [check.title + ("" if check.coverage is None else f" ({percent(check.coverage, 0)})") for check in checks]
    ends = sorted(outcome.bars, key=lambda bar: bar.value or 0)
    alt = (
        f"Fixed capital runs from {fixed.bars[-1].figure} by {checks[-1].title} to {fixed.bars[0].figure} by"
        f" {checks[0].title}; this report's method gives {money(results.capital.fixed, currency)}."
        f" {outcome.heading} runs from {ends[0].figure} to {ends[-1].figure}."
    )
    caption = f"Fixed capital and {measure} by each method, with its coverage in brackets; this report’s is in bold"
    return Chart("methods", caption, alt, accent, lambda canvas: draw_bars(canvas, names, fixed, outcome))


def _breakdown(
    name: str, caption: str, whole: str, parts: Iterable[Part], noun: str, currency: str, accent: str, unit: str = ""
) -> Chart | None:
    """The largest parts as bars, and the rest as one."""
    write = partial(price if unit else money, currency=currency)
    by_size = sorted((part for part in parts if part[1]), key=lambda part: -abs(part[1]))
    if len(by_size) < 2:
        return None
    total = sum(amount for _, amount in by_size)
    has_shares = all(amount > 0 for _, amount in by_size)  # beside a credit, a share of the total misleads

    def bar(amount: float, tone: Tone) -> Bar:
        return Bar(amount, write(amount), chance(amount / total) if has_shares else "", tone)

    count = len(by_size) if len(by_size) <= _MOST_BARS else _MOST_BARS - 1
    shown, others = sorted(by_size[:count], key=lambda part: -part[1]), by_size[count:]
    names = [label for label, _ in shown]
    bars = [bar(amount, Tone.ACCENT if amount > 0 else Tone.GREY) for _, amount in shown]
    rest, rest_name = sum(amount for _, amount in others), counted(len(others), f"other {noun}")
    dwarfs = abs(rest) > 1.5 * abs(by_size[0][1])
    if others and not dwarfs:
        names.append(rest_name)
        bars.append(bar(rest, Tone.GREY))
    per = f" per {unit}" if unit else ""
    heading = f"{sentence_case(whole)}: {write(total)}{per} in all"

    def draw(canvas: Canvas) -> None:
        draw_bars(canvas, names, Panel(heading, bars))
        if dwarfs:
            canvas.paragraph(f"Not drawn: {rest_name}, which together come to {write(rest)}.")

    largest = join_words(f"{label} ({write(amount)})" for label, amount in by_size[:3])
    alt = f"Of {write(total)}{per} of {whole}, the largest {noun}s are {largest}."
    return Chart(name, caption, alt, accent, draw)


def _item_name(item: PricedItem) -> str:
    what = printable(item.description) or sentence_case(item.type)
    is_named = item.tag.casefold() in ("", what.casefold(), *what.casefold().split())
    return what if is_named else f"{item.tag} · {what}"
