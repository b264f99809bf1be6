"""The plant in a sentence, from the equipment list."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.model.catalog import Catalog
from reportgen.model.costs import PricedItem
from reportgen.model.lists import Scope
from reportgen.model.results import Results
from reportgen.render.formats import join_words
from reportgen.render.memo.prose import head_noun, number_word, plural, with_article

_KINDS_NAMED = 6
_EVERYDAY = ("pump", "compressor")  # a manager needs no more than the family of these
_UNCOUNTED = re.compile(
    r"equipment|piping|pipework|ductwork|packing|instrumentation|insulation|refrigeration|machinery|catalyst|"
    r"steel|steelwork|work|software|installation|.*[^sui]s"
)
_PLAIN_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9 ,&/()'-]{0,39}")  # English grammar suits nothing else
_KEPT = {Scope.EXISTING: "reuse", Scope.REPIPE: "repipe", Scope.RELOCATE: "relocate"}


@dataclass
class _Group:
    name: str | None  # None: it cannot be named in a sentence
    plural: str | None  # None: it is not counted, like "piping"
    count: float = 0
    cost: float = 0

    def __str__(self) -> str:
        if self.name is None or self.plural is None:
            return self.name or ""
        return with_article(self.name) if self.count == 1 else f"{number_word(self.count)} {self.plural}"


def plant_sentence(results: Results) -> str | None:
    """'The design calls for two storage tanks, three pumps and a heat exchanger.'"""
    items, catalog = results.equipment, results.inputs.catalog
    bought = [item for item in items if item.scope not in _KEPT]
    kept = [item for item in items if item.scope in _KEPT]
    if len(items) == len(bought) == 1 and _is_lump_sum(items[0], catalog):
        return "The equipment is priced as one lump sum, not item by item."
    clauses = [f"calls for {_listed(bought, catalog)}"] if bought else []
    clauses += [_kept(kept, catalog)] if kept else []
    return f"The design {'; it also '.join(clauses)}." if clauses else None


def _is_lump_sum(item: PricedItem, catalog: Catalog) -> bool:
    group = _group_of(item.type, catalog)
    return item.correlation is None and item.quantity == 1 and group.name is not None and group.plural is None


def _kept(items: Sequence[PricedItem], catalog: Catalog) -> str:
    """'reuses three heat exchangers, with one repiped and one relocated'."""
    counts = {scope: sum(item.quantity for item in items if item.scope is scope) for scope in _KEPT}
    scopes = [scope for scope in _KEPT if counts[scope]]
    if len(scopes) == 1:
        return f"{_KEPT[scopes[0]]}s {_listed(items, catalog)}"
    altered = (f"{number_word(counts[scope])} {_KEPT[scope]}d" for scope in scopes if scope is not Scope.EXISTING)
    return f"reuses {_listed(items, catalog)}, with {join_words(altered)}"


def _listed(items: Sequence[PricedItem], catalog: Catalog) -> str:
    groups: dict[str | None, _Group] = {}
    by_type = {kind: _group_of(kind, catalog) for kind in {item.type for item in items}}
    for item in items:
        group = groups.setdefault(by_type[item.type].name, by_type[item.type])
        group.count += item.quantity
        group.cost += item.installed
    nameable = [group for group in groups.values() if group.name]
    costliest = sorted(nameable, key=lambda group: -group.cost)
    named = {group.name for group in costliest[: _KINDS_NAMED - (len(groups) > _KINDS_NAMED)]}
    phrases = [str(group) for group in nameable if group.name in named]
    if rest := sum(group.count for group in groups.values() if group.name not in named):
        noun = "item" if rest == 1 else "items"
        phrases.append(f"{number_word(rest)} other {noun}" if phrases else f"{number_word(rest)} {noun} of equipment")
    return join_words(phrases)


def _group_of(kind: str, catalog: Catalog) -> _Group:
    if known := catalog.types.get(kind):
        if known.family in _EVERYDAY:
            return _Group(known.family, plural(known.family))
        # The plural tells how a type is counted: "sets of sieve trays", "refrigeration units".
        counter, of, thing = known.plural.partition(" of ")
        return _Group(known.name if known.plural == plural(known.name) else counter[:-1] + of + thing, known.plural)
    if not _PLAIN_NAME.fullmatch(kind):
        return _Group(None, None)
    name = _without_title_case(kind)
    return _Group(name, None if _UNCOUNTED.fullmatch(head_noun(name)) else plural(name))


def _without_title_case(name: str) -> str:
    """'Feed Filter' and 'FEED FILTER' become 'feed filter'; 'HP' and 'NaOH' stay."""
    if name.isupper() and len(name) > 4:
        return name.lower()
    return re.sub(r"\b[A-Z][a-z]{2,}\b", lambda word: word[0].lower(), name)
