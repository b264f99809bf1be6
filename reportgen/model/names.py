"""Names match whatever their case, spaces, hyphens or underscores."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_SEPARATORS = re.compile(r"[\s\-_\u2010-\u2015]+")


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """The form in which two names are compared: 'Fixed-tube exchanger' is 'fixedtubeexchanger'."""
    return _SEPARATORS.sub("", unicodedata.normalize("NFKC", name).casefold())


def nearest_name(name: str, known: Iterable[str], cutoff: float = 0.8) -> str | None:
    """The known name that `name` is probably a slip for. It is for suggesting, never for guessing."""
    by_key = {name_key(candidate): candidate for candidate in known}
    matches = difflib.get_close_matches(name_key(name), by_key, n=1, cutoff=cutoff)
    return by_key[matches[0]] if matches else None


def suggest(name: str, known: Iterable[str], otherwise: str) -> str:
    """A hint for an unknown name."""
    nearest = nearest_name(name, known, cutoff=0.7)
    return f"Did you mean '{nearest}'?" if nearest else otherwise
