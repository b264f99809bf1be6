"""What an unknown key was probably meant to be."""

from collections.abc import Iterator
from functools import cache
from typing import Any, get_args, get_origin

from pydantic import BaseModel

from reportgen.inputs.settings.case_keys import CaseKeys
from reportgen.inputs.settings.given import Key
from reportgen.model.names import name_key, nearest_name

ANY_NAME = "NAME"

# What engineers call some keys, where no likeness of spelling would find them
_OTHER_WORDS = {
    "name": "title",
    "years": "life",
    "lifetime": "life",
    "plantlife": "life",
    "projectlife": "life",
    "tax": "tax_rate",
    "interestrate": "discount_rate",
    "hurdlerate": "discount_rate",
    "wacc": "discount_rate",
    "workingcapital": "working",
    "fixedcapital": "fixed",
    "langfactor": "factor",
    "operatinghours": "hours",
    "sales": "revenue",
    "class": "estimate_class",
    "author": "from",
}


def explain_unknown(key: Key, keys: type[BaseModel], prefix: Key) -> tuple[str, str, Key | None]:
    """A message, a hint, and the key that was meant if one is likely."""
    table, name = key[:-1], key[-1]
    known = known_keys(keys)
    beside = _keys_of(table, keys)
    message = f"There is no key '{name}' {_where((*prefix, *table))}."
    word = _OTHER_WORDS.get(name_key(name), name)
    elsewhere = [path for path in known if name_key(path[-1]) == name_key(word) and path[-1] not in beside]
    nearest = nearest_name(name, beside, 0.85) or nearest_name(word, beside, 0.85 if elsewhere else 0.7)
    if nearest:
        return message, f"Did you mean '{nearest}'?", (*table, nearest)
    if not elsewhere and (nearest := nearest_name(name, (path[-1] for path in known if path[-1] != ANY_NAME))):
        elsewhere = [path for path in known if path[-1] == nearest]
    if elsewhere:
        meant = min(elsewhere, key=lambda path: (ANY_NAME in path, path[: len(table)] != table, len(path)))
        hint = f"'{meant[-1]}' belongs {_where((*prefix, *meant[:-1]))}."
        return message, hint, None if ANY_NAME in meant else meant
    if keys is not CaseKeys and not table and (name,) in known_keys(CaseKeys):
        return message, f"A setting for every case belongs under [defaults], as defaults.{name}.", None
    hint = f"The keys here are {', '.join(beside)}."
    if (*table, "lines") in known:
        hint += f" A line such as '{name}' belongs under [{'.'.join((*prefix, *table))}.lines]."
    return message, hint, None


def explain_table(table: Key, keys: type[BaseModel], prefix: Key) -> str:
    """How to write a table that was given as something else."""
    if _keys_of((*table, ANY_NAME), keys) and table[-1] != "lines":
        table = (*table, ANY_NAME)
    names = [name for name in _keys_of(table, keys) if name != ANY_NAME]
    below = f"its keys below it: {', '.join(names)}" if names else "its entries below it"
    return f"Write [{'.'.join((*prefix, *table))}] on a line of its own, with {below}."


def _keys_of(table: Key, keys: type[BaseModel]) -> list[str]:
    return [path[-1] for path in known_keys(keys) if is_match(table, path[:-1])]


def is_match(key: Key, pattern: Key) -> bool:
    return len(key) == len(pattern) and all(part in (given, ANY_NAME) for given, part in zip(key, pattern, strict=True))


@cache
def known_keys(keys: type[BaseModel]) -> tuple[Key, ...]:
    """Every key and table of a model, with NAME where the user gives the name."""
    return tuple(_walk(keys, ()))


def _walk(kind: Any, path: Key) -> Iterator[Key]:
    if get_origin(kind) is dict:
        yield (*path, ANY_NAME)
        yield from _walk(get_args(kind)[1], (*path, ANY_NAME))
    elif hasattr(kind, "__metadata__"):
        yield from _walk(get_args(kind)[0], path)
    elif isinstance(kind, type) and issubclass(kind, BaseModel):
        for name, field in kind.model_fields.items():
            yield (*path, field.alias or name)
            yield from _walk(field.annotation, (*path, field.alias or name))


def _where(table: Key) -> str:
    return f"under [{'.'.join(table)}]" if table else "at the top of the file, before the first [table]"


def names_a_setting(dotted: str) -> bool:
    """Whether a dotted key, as [notes] has them, is one that a case could give."""
    parts = tuple(dotted.split("."))
    for pattern in known_keys(CaseKeys):
        # A name of the user's may hold dots itself, as "price.steam" does.
        key = parts[: len(pattern)] if pattern[-1] == ANY_NAME else parts
        if is_match(key, pattern) and pattern[0] != "notes":
            return True
    return False
