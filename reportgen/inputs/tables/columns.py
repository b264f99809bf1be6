"""The columns that a list may have, and the names that people give them."""

import re
from collections.abc import Callable, Container, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from reportgen.inputs.currencies import money_unit
from reportgen.inputs.faults import BadValueError
from reportgen.inputs.tables.grid import starts_as_number
from reportgen.inputs.units import is_unit, si_unit_of, split_price_unit
from reportgen.model.names import name_key, nearest_name

EXACT, SYNONYM, FALLBACK = range(3)
_LONGEST_HEADER = 80
_BRACKETED = re.compile(r"[(\[{](.*)[)\]}]")
_ASIDE = re.compile(r"(.+?) ?[(\[]([A-Za-z .-]+)[)\]](.*)")  # "Pressure (shell) [barg]"
_SAYS_NOTHING = ("each", "per item", "per unit", "normal", "average", "avg", "design", "approx", "approx.")
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
# Words that are a unit only after a column in this SI unit: "Diameter in" has one; "Temp in" and "price_unit" do not.
_UNITS_OR_WORDS = {"in": "m", "min": "s", "unit": "piece", "units": "piece"}
_EACH = re.compile(r"(?:^|[ ,]+|/ ?|\bper )(?:each|ea\.?|item|unit|piece)$", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    synonyms: tuple[str, ...] = ()
    numeric: bool = False
    required: bool = False
    fallbacks: tuple[str, ...] = ()  # loose names, which mean the first column that lists them and is still free
    doubtful: tuple[str, ...] = ()  # names that might mean this column: never taken for it, but warned of
    companions: tuple[str, ...] = ()  # words of a header that would change its value, as "spare" does a quantity's
    si_unit: str | None = None
    telltale: Callable[[str], object] | None = None  # reads its values, and raises BadValueError for all else
    label: bool = False  # free text, in which "NA" is a word and not a blank
    key: bool = False  # it names the row; by default the required columns of text do
    money: bool = False
    adds_up: bool = False  # a total of it is checked
    repeats: bool = False  # it may come more than once, as in two units
    takes_unit: bool = False  # a column headed "unit" belongs to it
    fits: Callable[[str], bool] | None = None  # where its header is loose or has other meanings, a cell must fit


class Meaning(NamedTuple):
    """One way to read a header."""

    column: Column
    rank: int
    unit: str = ""
    year: int | None = None  # of the money, as in "Cost (2019 USD)"


class Vocabulary:
    """Finds the columns that a header may mean."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = tuple(columns)
        self._by_key: dict[str, list[Meaning]] = {}
        self._spellings: dict[str, str] = {}
        for column in columns:
            for rank, names in enumerate(((column.name,), column.synonyms, column.fallbacks)):
                for name in names:
                    self._by_key.setdefault(header_key(name), []).append(Meaning(column, rank))
                    self._spellings.setdefault(name, column.name)
        for meanings in self._by_key.values():
            meanings.sort(key=lambda meaning: meaning.rank)
        self.meanings = lru_cache(maxsize=4096)(self._meanings)

    def names_in(self, cells: Sequence[str]) -> int:
        return len({found[0].column.name for cell in cells if cell and (found := self.meanings(cell))})

    def nearly(self, header: str) -> str | None:
        """The column that an unknown header may be a slip for."""
        name = re.split(r"[(\[]", header[:_LONGEST_HEADER])[0]
        nearest = nearest_name(name, self._spellings) if len(name.strip()) > 2 and not self._named(name) else None
        return self._spellings[nearest] if nearest and not _differ_by_a_word(name, nearest) else None

    def mentioned(self, header: str, cells: Sequence[str], present: Container[str]) -> str | None:
        """A column that the list lacks, and that an unused one may be: 'Vendor cost', or 'P' above '20 barg'."""
        key, words = header_key(re.split(r"[(\[]", header)[0]), _words(header)
        has_numbers = any(map(starts_as_number, cells))
        for column in self.columns:
            if column.name not in present and (
                key in map(header_key, column.doubtful)
                or (column.numeric and has_numbers and _is_named_in(column, words))
                or _holds_values_of(column, header, cells)
            ):
                return column.name
        return None

    def changed_by(self, header: str) -> str | None:
        """A column whose value an unused one may bear on."""
        text = f" {' '.join(_words(header))} "
        return next((one.name for one in self.columns if any(f" {words} " in text for words in one.companions)), None)

    def _meanings(self, header: str) -> tuple[Meaning, ...]:
        if len(header) > _LONGEST_HEADER:
            return ()
        if named := self._named(header):
            return tuple(named)
        if aside := _ASIDE.fullmatch(header):
            name, word, rest = aside.groups()
            if self._named(f"{word} {name}"):
                return self._meanings(f"{word} {name}{rest}")
            if word.lower() in _SAYS_NOTHING:
                return self._meanings(name + rest)
            if unit := _BRACKETED.fullmatch(rest.strip()):
                if word.lower() in ("g", "gauge", "a", "abs", "absolute"):
                    return self._meanings(f"{name} [{unit[1]} {word}]")
                if not is_any_unit(word):
                    return ()
        for boundary in reversed([found.start() for found in re.finditer(r"[ _,/(\[{$€£]", header)]):
            named = self._named(header[:boundary])
            if found := tuple(filter(None, (_qualified(meaning, header[boundary:]) for meaning in named))):
                return found
        return ()

    def _named(self, name: str) -> list[Meaning]:
        key = header_key(name)
        forms = [key, key.removesuffix("s"), re.sub("ies$", "y", key)] if len(key) > 3 else [key]
        if len(words := name.split()) == 2 and all(word.isalpha() for word in words) and not is_any_unit(words[1]):
            forms.append(header_key(words[1] + words[0]))  # "MOC shell", "Cost installed"
        return next((self._by_key[form] for form in forms if form in self._by_key), [])


def _words(header: str) -> list[str]:
    return re.findall(r"[^\W_]+", header[:_LONGEST_HEADER].casefold())


def _differ_by_a_word(one: str, other: str) -> bool:
    """'Shell passes' has most of the letters of 'shell mass', and is no slip for it."""
    words, others = _words(one), _words(other)
    return len(words) == len(others) > 1 and any(
        len(word) > 3 and sorted(word) != sorted(meant) and not nearest_name(word, [meant])
        for word, meant in zip(words, others, strict=True)
    )


def _is_named_in(column: Column, words: Sequence[str]) -> bool:
    """Each word of its name is there, perhaps cut short."""
    parts = column.name.split("_")
    return all(any(word == part or (len(word) > 3 and part.startswith(word)) for word in words) for part in parts)


def _holds_values_of(column: Column, header: str, cells: Sequence[str]) -> bool:
    if not column.telltale or not cells:
        return False
    bracketed = _BRACKETED.search(header)
    unit = bracketed[1] if bracketed else header if is_any_unit(header) else ""
    read = 0
    for cell in cells:
        with suppress(BadValueError):
            column.telltale(f"{cell} {unit}".strip() if column.numeric else cell)
            read += 1
    return read * 2 > len(cells)


def _is_per_time(unit: str) -> bool:
    with suppress(BadValueError):
        return si_unit_of(split_price_unit(unit)[1], ["s"]) is not None
    return False


def header_key(name: str) -> str:
    return re.sub(r"\(s\)|[.:*'’?]", "", name_key(name[:_LONGEST_HEADER].replace("#", "no")))


def bare_unit(text: str) -> str:
    """A unit without the brackets around it. '[-]' is no unit."""
    bracketed = _BRACKETED.fullmatch(text)
    unit = bracketed[1].strip() if bracketed else text
    return "" if unit in ("-", "–", "—") else unit


def is_any_unit(text: str) -> bool:
    """Of a quantity, of money, or of a price."""
    money, per = split_price_unit(text)
    return bool(money_unit(text) or is_unit(text) or (money_unit(money) and is_unit(per)))


def with_unit(meaning: Meaning, text: str) -> Meaning:
    unit = bare_unit(text)
    if not meaning.column.money:
        return meaning._replace(unit=unit)
    year = _YEAR.search(unit)
    unit = bare_unit(_YEAR.sub("", unit).strip(" ,"))
    if meaning.column.adds_up:  # the cost of an item, unlike a price, is per nothing
        unit = _EACH.sub("", unit)
    return meaning._replace(unit=unit, year=int(year[0]) if year else meaning.year)


def _qualified(meaning: Meaning, rest: str) -> Meaning | None:
    """The meaning of a known name that more follows: a unit, or a remark in brackets."""
    rest = re.sub(r"^[ _,]*(?:in |/ )?", "", rest)
    bracketed = bool(_BRACKETED.fullmatch(rest))
    if not meaning.column.numeric:
        return meaning if bracketed else None
    if _UNITS_OR_WORDS.get(rest.lower(), meaning.column.si_unit) != meaning.column.si_unit:
        return None
    found = with_unit(meaning, rest)
    if not bracketed and not is_any_unit(found.unit):
        found = with_unit(meaning, rest.replace("_", " "))
    if meaning.rank == FALLBACK and meaning.column.money and _is_per_time(found.unit):
        return None  # "Cost ($/y)" is what a row comes to, and no price
    if not found.unit or is_any_unit(found.unit):
        # Only money comes in money or in bare thousands: "Rate ($/kWh)" is a price.
        return found if meaning.column.money or not found.unit or is_unit(found.unit) else None
    return found._replace(rank=FALLBACK) if bracketed else None
