"""Checks a document against its keys. A faulty key is reported and set aside, so that the rest still reads."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from pydantic import BaseModel, ValidationError

from reportgen.inputs.settings.document import UNREADABLE, Document
from reportgen.inputs.settings.given import REFUSED, TABLE, Entry, Given, Key
from reportgen.inputs.settings.unknown_keys import explain_table, explain_unknown
from reportgen.inputs.settings.values import Refusal, shown
from reportgen.model.diagnostics import Log
from reportgen.model.names import name_key

_DRIVER_TABLES = (("forecast",), ("sensitivity",), ("uncertainty", "drivers"))


def validate(document: Document, keys: type[BaseModel], log: Log, currency: str = "USD") -> Given:
    """`currency` is that of the money in the document."""
    refused: list[Key] = []
    data = _tidy(document.data, (), refused)
    while True:
        try:
            model = keys.model_validate(data, context=currency)
            break
        except ValidationError as faults:
            for fault in sorted(faults.errors(), key=lambda fault: document.place(*fault["loc"]).line or 0):
                key = tuple(part for part in fault["loc"] if isinstance(part, str))
                meant = _report(fault, key, keys, document, log)
                refused += [key, meant] if meant else [key]
                _drop(data, key)
    given = Given()
    for key, value in _flatten(model, ()):
        _put(given, Entry(key, value, document.place(*key), currency), log)
    for key in refused:
        for length in range(1, len(key) + 1):
            if not given.has(*key[:length]):
                value = REFUSED if length == len(key) else TABLE
                given.put(Entry(key[:length], value, document.place(*key[:length])))
    return given


def _put(given: Given, entry: Entry, log: Log) -> None:
    earlier = given.at(*entry.key)
    if not name_key(entry.key[-1]):
        log.error("bad-value", "A name is missing.", entry.place, "Give this entry a name.")
    elif earlier.entry:
        message = f"'{entry.key[-1]}' and '{earlier.name}' on line {earlier.place.line} are the same name."
        hint = "Names match whatever their case, spaces, hyphens or underscores. Keep one, or rename it."
        log.error("duplicate-name", message, entry.place, hint)
    given.put(entry)


def _tidy(table: Mapping[str, Any], path: Key, refused: list[Key]) -> dict[str, Any]:
    """A copy in which price.steam means "price.steam", as its writer meant, and likewise the keys of notes."""
    tidy: dict[str, Any] = {}
    takes_drivers = path in _DRIVER_TABLES or (len(path) == 2 and path[0] == "scenarios")
    for name, value in table.items():
        if value == UNREADABLE:
            refused.append((*path, name))
        elif not isinstance(value, dict) or len(path) > 5:
            tidy[name] = value
        elif path[:1] == ("notes",) or (takes_drivers and name == "price"):
            tidy |= {f"{name}.{inner}": entry for inner, entry in _tidy(value, (*path, name), refused).items()}
        else:
            tidy[name] = _tidy(value, (*path, name), refused)
    return tidy


def _drop(data: dict[str, Any], key: Key) -> None:
    for part in key[:-1]:
        data = data.get(part, {})
    data.pop(key[-1], None)


def _flatten(table: Any, path: Key) -> Iterator[tuple[Key, Any]]:
    if isinstance(table, BaseModel):
        aliases = _aliases(type(table))
        table = {aliases[name]: value for name, value in table if name in table.model_fields_set}
    for name, value in table.items():
        if isinstance(value, BaseModel | dict):
            yield (*path, name), TABLE
            yield from _flatten(value, (*path, name))
        else:
            yield (*path, name), tuple(value) if isinstance(value, list) else value


@cache
def _aliases(keys: type[BaseModel]) -> dict[str, str]:
    return {name: field.alias or name for name, field in keys.model_fields.items()}


def _report(fault: Any, key: Key, keys: type[BaseModel], document: Document, log: Log) -> Key | None:
    """For an unknown key, returns the key that was probably meant, which is then not missed a second time."""
    place = document.place(*fault["loc"])
    if fault["type"] == "extra_forbidden":
        message, hint, meant = explain_unknown(key, keys, document.prefix)
        log.error("unknown-key", message, place, hint)
        return meant
    refusal = fault.get("ctx", {}).get("error")
    if isinstance(refusal, Refusal):
        log.error(refusal.code, str(refusal), place, refusal.hint)
    elif fault["type"] == "list_type":
        message = f"The value must be a list, not {shown(fault['input'])}."
        log.error("bad-value", message, place, "Put its entries in square brackets, with commas between them.")
    elif fault["type"] in ("dict_type", "model_type"):
        hint = explain_table(key, keys, document.prefix)
        log.error("bad-value", f"'{key[-1]}' must be a table of keys, not {shown(fault['input'])}.", place, hint)
    else:
        log.error("bad-value", "The value cannot be read.", place, "See the manual's page on case files.")
    return None
