"""Materials of construction, by their usual spellings."""

import csv
import re
from functools import cache, lru_cache

from reportgen.bundled import DATA
from reportgen.inputs.faults import BadValueError, quoted
from reportgen.model.lists import Material
from reportgen.model.names import name_key, suggest

_STAINLESS = r"(?:stainlesssteel|stainless|ss|sst|stst|inox|aisi|sus|type|tp|grade)"
_GRADED = re.compile(rf"(?:s?a(?:182|213|240|312))?{_STAINLESS}*(304|316|321)(?:l|h|ti|/(?:304|316)l)?{_STAINLESS}*")
_UNGRADED = re.compile(r"stainlesssteel|stainless|ss|sst|stst|inox|s/s")
_STEEL = r"(?:c\.?s\.?|carbon steel|steel)"
_CLAD = re.compile(
    rf"(?:{_STEEL} ?(?:\+|with|w/|,) ?)?(.+?)[ (-]*\bclad(?:ding|ded)?\)?(?: (?:on )?{_STEEL})?"
    rf"|(?:{_STEEL} )?clad (?:with )?(.+)",
    re.IGNORECASE,
)
# What a data sheet adds: the standard, the word "grade" after its number, and a corrosion allowance.
_ASIDES = re.compile(r"^AS(?:TM|ME) ?|(?<=\d\d) ?gr(?:ade|\.)? ?|[+,(] ?[\d.,/]+ ?(?:mm|in|\") ?c\.?a\b", re.IGNORECASE)
_SIDE = re.compile(r"[(:]?\b(shell|tube)s?(?:[ -]?side)?\b[):]?", re.IGNORECASE)


@lru_cache(maxsize=512)
def read_material(text: str) -> Material:
    """'C.S.', '304 Stainless Steel', '316L clad'. Stainless steel with no grade is SS304."""
    clad = _CLAD.fullmatch(text.strip()[:80])
    if name := _name((clad[1] or clad[2]) if clad else text):
        return Material(name, clad=bool(clad))
    raise BadValueError(f"{quoted(text)} is not a known material.", _hint(text[:80]))


@lru_cache(maxsize=256)  # a slip often runs down a whole column
def _hint(text: str) -> str:
    names = ", ".join(dict.fromkeys(_spellings().values()))
    return suggest(text, _spellings(), f"Use the nearest of {names}, and a material_factor if you know a better one.")


@lru_cache(maxsize=512)
def read_materials(text: str) -> tuple[Material, Material]:
    """The shell's and the tubes': 'CS/SS304', 'SS304 tubes, CS shell'. One material is both."""
    sides = [side.lower() for side in _SIDE.findall(text)]
    parts = re.split(r"[/;,]|\band\b|&" if len(sides) == 2 else "(?<! w)/", _SIDE.sub("", text))
    if len(parts) != 2 or _name(text):
        return read_material(text), read_material(text)
    first, second = (read_material(part.strip()) for part in parts)
    return (second, first) if sides[:1] == ["tube"] and len(sides) == 2 else (first, second)


def _name(text: str) -> str | None:
    key = _key(text)
    if graded := _GRADED.fullmatch(key):
        return f"SS{graded[1]}"
    return "SS304" if _UNGRADED.fullmatch(key) else _names_by_key().get(key)


def _key(text: str) -> str:
    return re.sub(r"[.,()®™]|^solid", "", name_key(_ASIDES.sub("", text[:80])))


@cache
def _names_by_key() -> dict[str, str]:
    return {_key(spelling): name for spelling, name in _spellings().items()}


@cache
def _spellings() -> dict[str, str]:
    with (DATA / "materials.csv").open(encoding="utf-8", newline="") as file:
        return {
            spelling: row["material"]
            for row in csv.DictReader(file)
            for spelling in (row["material"], row["title"], *row["aliases"].split("|"))
            if spelling
        }
