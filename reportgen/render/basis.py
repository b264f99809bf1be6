"""What an estimate leaves out, and the index series that it rests on."""

import math
import re
from dataclasses import dataclass
from datetime import date

from reportgen.model.indexes import BLS_NOTICE, IndexValue, index_title
from reportgen.model.results import Results

_BLS = re.compile(r"\bBLS\b|bls\.gov|Labor Statistics|\b(WP[US]|PCU|CE[SU]|CU[US]R|CIU)\d", re.IGNORECASE)


def exclusions(results: Results) -> list[str]:
    """The usual costs for which the case has neither a setting nor a line."""
    settings, capital = results.inputs.settings, results.capital
    economics = settings.economics
    lines = " ".join(line.label for line in (*capital.lines, *results.operating.lines) if line.amount).casefold()
    all_in = results.method == "lang" and settings.capital.fixed is None  # its one factor covers these
    has = {  # by the words that a line for it would hold
        ("land", r"\bland\b"): capital.land,
        ("working capital", "working"): capital.working or all_in,
        ("contingency", "contingenc"): all_in,
        ("operating labor", "labou?r|staff|operators"): False,
        ("maintenance", "maintenance"): False,
        ("start-up", "start.?up|commissioning"): economics.startup.amount or economics.startup.rate,
        ("inflation", "inflation|escalation"): results.judgement.nominal,
        ("financing", "financ|interest"): economics.loan,
        ("closing costs", "salvage|closing|decommission"): economics.salvage.amount or economics.salvage.rate,
    }
    return [name for (name, words), given in has.items() if not given and not re.search(words, lines)]


@dataclass(frozen=True)
class IndexCredit:
    index: str
    title: str
    source: str
    retrieved: date | None
    notice: str  # what its terms of use ask to be shown


def index_credits(results: Results) -> list[IndexCredit]:
    """The index of the estimate and those of prices, each by its last value up to the estimate date."""
    case, escalation = results.inputs, results.escalation
    names = [escalation.index if escalation.used and escalation.status != "pinned" else None]
    names += [case.settings.operating.prices_index]
    names += [row.price_index for rows in (case.utilities, case.streams) for row in rows]
    month = escalation.period.end if escalation.period else math.inf
    credits = {}
    for name in dict.fromkeys(filter(None, names)):
        if values := [value for value in case.indexes.values(name) if value.period.end <= month]:
            credits[values[-1].index] = _credit(values[-1])
    return list(credits.values())


def _credit(value: IndexValue) -> IndexCredit:
    title = f"{index_title(value.index)}, {value.period.label}"
    from_bls = value.origin != "bundled" and _BLS.search(f"{value.index} {value.source}")
    return IndexCredit(
        value.index, title, value.source or "the project's own value", value.retrieved, BLS_NOTICE if from_bls else ""
    )
