"""The sources that an estimate rests on."""

from collections.abc import Iterable, Sequence

from reportgen.core.flows.steam import TABLES
from reportgen.core.flows.yearly import Flows
from reportgen.model.case import Case
from reportgen.model.catalog import Catalog, Source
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
    sources = list(with_books((), names, case.catalog))
    if TABLES in cited:
        sources.append(STEAM_TABLES)
    if escalation.used:
        sources.append(_index(escalation))
    return tuple(sources)


def with_books(sources: Sequence[Source], methods: Iterable[str], catalog: Catalog) -> tuple[Source, ...]:
    """Add the books of some methods, each once."""
    books = (catalog.sources[name] for name in methods if name in catalog.sources)
    return tuple({source.name: source for source in (*sources, *books) if source.citation}.values())


def _index(escalation: Escalation) -> Source:
    title = index_title(escalation.index)
    if escalation.factor is not None:
        return Source(escalation.index, "Update factor", "Update factor: pinned in the case.")
    when = f" for {escalation.period.label}" if escalation.period else ""
    origin = "pinned in the case" if escalation.status == "pinned" else f"{escalation.status}. {escalation.source}"
    return Source(escalation.index, title, f"{title}{when}: {origin.strip().rstrip('.')}.")
