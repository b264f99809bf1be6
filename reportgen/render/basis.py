"""What an estimate leaves out, and the index series that it rests on."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from reportgen.model.indexes import IndexBook, IndexValue, index_title
from reportgen.model.results import Results

_BLS = re.compile(r"\bBLS\b|bls\.gov|Labor Statistics|\b(WP[US]|PCU|CE[SU]|CU[US]R|CIU)\d", re.IGNORECASE)


def exclusions(results: Results) -> list[str]:
    """The usual costs for which the case has neither a setting nor a line."""
    settings, capital = results.inputs.settings, results.capital
    economics = settings.economics
    lines = " ".join(line.label for line in (*capital.lines, *results.operating.lines) if line.amount).casefold()
    has = {  # by the words that a line for it would hold
        ("land", r"\bland\b"): capital.land,
        ("working capital", "working"): capital.working,
        ("contingency", "contingenc"): False,
        ("operating labor", "labou?r|staff|operators"): False,
        ("maintenance", "maintenance"): False,
        ("start-up", "start.?up|commissioning"): economics.startup.amount or economics.startup.rate,
        ("inflation", "inflation|escalation"): results.judgement.nominal,
        ("financing", "financ|interest"): economics.loan,
        ("salvage or closing costs", "salvage|closing|decommission"): economics.salvage.amount
        or economics.salvage.rate,
    }
    return [name for (name, words), given in has.items() if not given and not re.search(words, lines)]


@dataclass(frozen=True)
class IndexCredit:
    title: str
    source: str
    retrieved: date | None
    from_bls: bool  # its terms ask for a notice


def index_credits(results: Results) -> list[IndexCredit]:
    """The index of the estimate, any proxy that carries it forward, and the indexes of prices."""
    credits = {}
    for value in _values_used(results):
        title = f"{index_title(value.index)}, {value.period.label}"
        from_bls = value.origin != "bundled" and bool(_BLS.search(f"{value.index} {value.source}"))
        credits[title] = IndexCredit(title, value.source or "the project's own value", value.retrieved, from_bls)
    return list(credits.values())


def _values_used(results: Results) -> Iterator[IndexValue]:
    case, escalation = results.inputs, results.escalation
    names = [escalation.index] if escalation.used and escalation.status != "pinned" else []
    names += [case.settings.operating.prices_index or ""]
    names += [row.price_index or "" for rows in (case.utilities, case.streams) for row in rows]
    for name in dict.fromkeys(filter(None, names)):
        if value := _as_of(case.indexes, name, escalation.period.end if escalation.period else None):
            yield value
            if value.origin == "proxy":
                proxies = (series for series in case.indexes.series if series != value.index and series in value.source)
                yield from filter(None, (_as_of(case.indexes, series, value.period.end) for series in proxies))


def _as_of(indexes: IndexBook, name: str, month: int | None) -> IndexValue | None:
    values = [value for value in indexes.values(name) if month is None or value.period.end <= month]
    return values[-1] if values else None
