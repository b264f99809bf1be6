"""The sources that an estimate rests on."""

from collections.abc import Sequence

from reportgen.core.flows.steam import TABLES
from reportgen.core.flows.yearly import Flows
from reportgen.model.case import Case
from reportgen.model.catalog import Source
from reportgen.model.costs import CostLine, Escalation, Operating, PricedItem, PricedUtility
from reportgen.model.indexes import index_title

STEAM_TABLES = Source(
    "steam",
    TABLES,
    "International Association for the Properties of Water and Steam, Industrial Formulation 1997 (IAPWS-IF97).",
)


def sources_of(
    case: Case, equipment: Sequence[PricedItem], operating: Operating, flows: Flows, escalation: Escalation
) -> tuple[Source, ...]:
    """The method's book first, then every other that a trace names, then the tables and the index."""
    books = case.catalog.sources
    names = [case.settings.method] if equipment else []
    if any(line.rates and not line.given for line in operating.lines):
        names.append(operating.method)
    traced: list[PricedItem | CostLine | PricedUtility] = [*equipment, *operating.lines, *flows.utilities]
    cited = {step.source for row in traced for step in row.steps} | {item.source for item in equipment}
    names += [name for name, book in books.items() if any(book.title in text for text in cited)]
    sources = [books[name] for name in dict.fromkeys(names) if name in books and books[name].citation]
    if TABLES in cited:
        sources.append(STEAM_TABLES)
    if escalation.used:
        sources.append(_index(escalation))
    return tuple(sources)


def _index(escalation: Escalation) -> Source:
    title = index_title(escalation.index)
    when = f" for {escalation.period.label}" if escalation.period else ""
    origin = "pinned in the case" if escalation.status == "pinned" else f"{escalation.status}. {escalation.source}"
    return Source(escalation.index, title, f"{title}{when}: {origin.strip().rstrip('.')}.")
