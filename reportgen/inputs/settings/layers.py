"""Lays the settings of a case over those of its parents and the project's defaults."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from reportgen.inputs.settings.case_keys import CaseKeys
from reportgen.inputs.settings.document import Document
from reportgen.inputs.settings.exchange import check_rates, convert_money, restate_rates
from reportgen.inputs.settings.given import Given, Key
from reportgen.inputs.settings.lines import fits_a_form
from reportgen.inputs.settings.validation import validate
from reportgen.inputs.settings.values import Refusal, read_currency
from reportgen.model.diagnostics import Log
from reportgen.model.names import name_key

NOT_INHERITED = ("title", "baseline", "extends", "memo")

# In a table, each key that is given displaces these inherited ones, which say the same thing another way.
_RIVALS: dict[str, dict[str, tuple[str, ...]]] = {
    "escalation": {
        "value": ("factor",),
        "factor": ("value",),
        "date": ("value", "factor"),
        "location": ("location_factor",),
        "location_factor": ("location",),
    },
    "capital": {"plant": ("solids_share",)},
    "events": {"year": ("every",), "every": ("year",)},
}


def currencies(defaults: Document, documents: Sequence[Document]) -> list[str]:
    """The currency of each case of a lineage."""
    found = [_currency(defaults, "USD")]
    for document in documents:
        found.append(_currency(document, found[-1]))
    return found[1:]


def merge(defaults: Document, documents: Sequence[Document], log: Log) -> Given:
    """`documents` run from the eldest parent to the case itself."""
    each_currency = currencies(defaults, documents)
    before = _currency(defaults, each_currency[0])
    given = validate(defaults, CaseKeys, log, before)
    for document, currency in zip(documents, each_currency, strict=True):
        layer = validate(document, CaseKeys, log, currency)
        if document is not documents[-1]:
            layer.remove(*NOT_INHERITED)
        check_rates(layer, currency, log)
        restate_rates(given, layer, before, currency)
        _release_pins(given, layer, log)
        _overlay(given, layer, ())
        before = currency
    convert_money(given, before, log)
    return given


def _currency(document: Document, inherited: str) -> str:
    with suppress(Refusal):
        return read_currency(document.data.get("currency"))
    return inherited


def _release_pins(below: Given, layer: Given, log: Log) -> None:
    """A pinned value belongs to its index, and a pinned factor to its method."""

    def changes(*key: str, default: str) -> bool:
        inherited = below.get(*key, default=default)
        return name_key(layer.get(*key, default=inherited)) != name_key(inherited)

    if changes("escalation", "index", default="cepci"):
        below.at("escalation").remove("value", "factor")
    is_replaced = any(layer.has("escalation", key) for key in ("value", "factor", "date"))
    if changes("method", default="peters") and below.has("escalation", "factor") and not is_replaced:
        log.warn(
            "inherited-factor",
            f"The update factor in {below.at('escalation', 'factor').place.file} was pinned for another method, "
            "whose costs have another base date.",
            layer.at("method").place,
            "Give this case its own date, value or factor under [escalation].",
        )


def _overlay(below: Given, layer: Given, path: Key) -> None:
    if len(path) == 3 and path[1] == "lines":
        _make_room_in_line(below, layer)
    for key, rivals in _RIVALS.get(path[0] if path else "", {}).items():
        if layer.has(key) and len(path) == (2 if path[0] == "events" else 1):
            below.remove(*rivals)
    below.entry = layer.entry
    for name, member in layer.members.items():
        if member.is_table and name in below.members:
            _overlay(below.members[name], member, (*path, name))
        else:
            below.members[name] = member


def _make_room_in_line(below: Given, layer: Given) -> None:
    """The keys of a line merge while they describe the same kind of line; otherwise the new ones stand alone."""
    if below.entry and not below.is_table:
        below.members = {"amount": Given(replace(below.entry, key=(*below.entry.key, "amount")))}
    if not fits_a_form(below.values() | layer.values()):
        below.members = {}
