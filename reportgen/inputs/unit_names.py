"""From a unit as it is typed to its terms: 'Btu/h-ft2-°F' is Btu, h⁻¹, ft⁻² and degF⁻¹."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from reportgen.bundled import DATA
from reportgen.inputs.faults import UnitError, quoted
from reportgen.model.names import nearest_name

LONGEST_UNIT = 60  # characters

# Spellings that read two ways. A key in lower case is refused in every letter case.
_AMBIGUOUS = {
    "ton": "Write 'tonne' or 't' for 1,000 kg, 'short ton' for 2,000 lb, or 'TR' for a ton of refrigeration.",
    "mbtu": "M is a thousand to some and a million to others. Write 'kBtu' or 'MMBtu'.",
    "mgal": "M is a thousand to some and a million to others. Write 'kgal' or 'MMgal'.",
    "mlb": "M is a thousand to some and a million to others. Write 'klb' or 'MMlb'.",
    "mbbl": "M is a thousand to some and a million to others. Write '1000 bbl' or 'million bbl'.",
    "mtpa": "Write 't/y' for metric tonnes a year, or 'million t/y'.",
    "Mt": "Write 't' for the metric tonne, or 'million t'.",
    "MG": "Write 'MMgal' for a million gallons, 't' for a megagram, or 'mg'.",
    "Ml": "Write 'ML' for a megalitre, or 'mL'.",
    "MN": "Write 'mN' for a millinewton, or '1000 kN'.",
    **{f"m{unit}": f"A small m is a thousandth. For a million, write 'M{unit}'." for unit in ("W", "Wh", "J", "Pa")},
}
_BY_LOWER_CASE = {"ml": "milliliter", "mg": "milligram"}  # where two units differ only in letter case

_SHORTHAND = {
    **dict.fromkeys(("gpm", "usgpm"), "gal/min"),
    **dict.fromkeys(("cfm", "acfm"), "ft3/min"),
    **dict.fromkeys(("bpd", "bpsd"), "bbl/d"),
    **dict.fromkeys(("tpa", "tpy", "mtpy"), "t/y"),
    **dict.fromkeys(("ktpa", "ktpy", "kta"), "kt/y"),
    **dict.fromkeys(("tpd", "mtpd"), "t/d"),
    **dict.fromkeys(("tph", "mtph"), "t/h"),
    **dict.fromkeys(("cum", "cbm"), "m3"),
    **dict.fromkeys(("cf", "cft", "cuft", "acf"), "ft3"),
    **dict.fromkeys(("sf", "sqft"), "ft2"),
    "gph": "gal/h",
    "gpd": "gal/d",
    "igpm": "UKgal/min",
    "mgd": "MMgal/d",
    "bph": "bbl/h",
    "sqm": "m2",
    "lpm": "L/min",
    "lps": "L/s",
    "lph": "L/h",
    "cfh": "ft3/h",
    "cfs": "ft3/s",
    "cmh": "m3/h",
    "m3h": "m3/h",
    "scfm": "scf/min",
    "scfh": "scf/h",
    "scfd": "scf/d",
    "mscfd": "Mscf/d",
    "mmscfd": "MMscf/d",
    "pph": "lb/h",
    "kpph": "klb/h",
    "stpd": "ston/d",
    "stph": "ston/h",
    "btuh": "Btu/h",
    "mbh": "kBtu/h",
    "mmbtuh": "MMBtu/h",
    "pcf": "lb/ft3",
    "am3": "m3",
    "nm3": "Ncm",
    "sm3": "scm",
    "trh": "TR h",
}

# Spellings of several words, rewritten in this order.
_PHRASES = (
    (r"\bper\s*cent\b|%", " percent"),
    (r"\bp\.\s?a\b\.?", "/y"),
    (r"\bper\b", "/"),
    (r"\b(?:(?:u\.?s\.?|short)\s*)tons?\b", "short_ton"),
    (r"\blong\s*tons?\b", "long_ton"),
    (r"\bmetric\s*ton(?:ne)?s?\b|\bm\.t\b\.?", "tonne"),
    (r"\btons?\s*(?:of\s+)?(?:refrigeration|refrig\b\.?|ref\b\.?|cooling)|\brefrigeration\s+tons?\b", "TR"),
    (r"\btons?(?=[\s.-]*(?:h|hr|hour|day)s?\b)", "TR"),
    (r"\bu\.?s\.?\s*(?=gal|gpm|gph)", ""),
    (r"\b(?:imperial|imp\.?|uk)\s*gal(?:lon)?s?\b", "UKgal"),
    (r"(?:°|\bdeg(?:ree)?s?\.?)\s*(celsius|centigrade|fahrenheit|kelvin|rankine|[CFKR])\b|\bo([CF])\b", r" \1\2"),
    (r"\b(?:square|sq\.?)\s+([a-z]+)|\bsq\.([a-z]+)", r"\1\2^2"),
    (r"\b(?:cubic|cu\.?)\s+([a-z]+)|\bcu\.([a-z]+)", r"\1\2^3"),
    (r"\s+squared\b", "^2"),
    (r"\s+cubed\b", "^3"),
    (r"\b(?:normal\s+|n)(?:m|met(?:er|re)s?)\^?3", "Ncm"),
    (r"\b(?:standard\s+|std\.?\s*|s)(?:m|met(?:er|re)s?)\^?3", "scm"),
    (r"\b(?:standard\s+|std\.?\s*)(?:ft|feet|foot)\^?3", "scf"),
    (r"\b(lb|kg|g)[\s.-]+(mol)", r"\1\2"),
    (r"\b(mm|in)\.?\s*(?:of\s+)?hg", r"\1Hg"),
    (r"\b(mm|m|in|ft)\.?\s*(?:h2o|w\.?[cg]\b\.?)", r"\1wc"),
    (r"\bkgf?\s*/\s*cm\^?2", "kgf/cm2"),
    (r"\s*[*.]\s*(?=(?:k?pa|bar|psi)$)", " x "),
    (r"\bmm\s+(?=btu|gal|lb|scf|kcal)", "MM"),
    (r"\b(hr?)(?=(?:ft|m)\^?2)|(?<=2)(hr?)(?=[CFK]\b)", r"\1\2 "),
    (r"(?<=\w)\s+\(?(?:of\s+)?(?:steam|water|h2o|hhv|lhv|th|thermal|el|electric)\b\)?", ""),
    (r"(?<![\d.,])1[, .]000\b", "1000"),
    (r"\b10\s*\^\s*(\d)\b", r"1e\1"),
    (r"\bthousand\b", "1000"),
    (r"\bmillion\b", "1e6"),
    (r"''|\"|”", "in"),
    (r"['’]", "ft"),
)
_TOKEN = re.compile(
    r"(?P<name>[A-Za-z_]+)(?:\^?(?P<power>-?[1-4])(?![\d,]))?|(?P<number>10*(?:e\+?\d)?)(?![\d.,])|(?P<mark>[/ ().*-])"
)
_POWERS = {1: "", 2: "²", 3: "³", 4: "⁴"}
_PRINTED = {"degC": "°C", "degF": "°F", "degR": "°R", "Ncm": "Nm³", "scm": "Sm³", "percent": "%"}


@dataclass(frozen=True, slots=True)
class Term:
    name: str  # as data/units.txt defines it
    power: int = 1
    times: float = 1  # the 1000 of "1000 gal"

    def __str__(self) -> str:
        symbol = registry().get_symbol(self.name)
        symbol = _PRINTED.get(symbol, symbol.replace("_", " "))
        times = {1: "", 1e6: "million "}.get(self.times, f"{self.times:.0f} ")
        return f"{times}{symbol}{_POWERS[abs(self.power)]}"


@cache
def registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry(str(DATA / "units.txt"))


@lru_cache(maxsize=1024)
def unit_terms(text: str) -> tuple[Term, ...]:
    """Everything after a stroke divides, as engineers write it ('W/m2 K'); a spaced 'x' starts afresh."""
    if len(text) > LONGEST_UNIT:
        raise _unknown(text, text)
    return tuple(term for part in re.split(r"\s+x\s+|×", _spelled_out(text)) for term in _quotient(part, text))


def terms_text(terms: tuple[Term, ...]) -> str:
    above = "·".join(str(term) for term in terms if term.power > 0)
    below = [str(term) for term in terms if term.power < 0]
    if len(below) > 1:
        return f"{above}/({'·'.join(below)})"
    return "/".join([above, *below])


def _spelled_out(text: str) -> str:
    text = re.sub("[º˚⁰](?=\\s?[A-Za-z])", "°", text.replace("10³", "1000 ").replace("10⁶", "1e6 "))
    text = unicodedata.normalize("NFKC", text).replace("**", "^").replace("−", "-")
    text = re.sub(r"[·•∙⋅]", ".", text)
    for pattern, spelling in _PHRASES:
        text = re.sub(pattern, spelling, text, flags=re.IGNORECASE)
    return re.sub(r"[A-Za-z]\w*", lambda word: _SHORTHAND.get(word[0].lower(), word[0]), text)


def _quotient(part: str, typed: str) -> list[Term]:
    terms, sign, times, position = [], 1, 1.0, 0
    while position < len(part):
        token = _TOKEN.match(part, position)
        if not token:
            raise _unknown(typed, typed)
        position = token.end()
        if token["mark"] == "/":
            sign = -1
        elif token["number"]:
            times *= float(token["number"])
        elif token["name"]:
            terms.append(Term(_unit_name(token["name"], typed), sign * int(token["power"] or 1), times))
            times = 1
    if times != 1 or (typed.strip() and not terms):
        raise _unknown(typed, typed)
    return terms


def _unit_name(word: str, typed: str) -> str:
    exact, folded = _spellings()
    singular = word[:-1] if len(word) > 2 and word[-1] in "sS" else word
    for form in (word, singular):
        if hint := _AMBIGUOUS.get(form) or _AMBIGUOUS.get(form.lower()):
            raise UnitError(f"The unit {quoted(typed)} is ambiguous.", hint)
        if name := exact.get(form) or folded.get(form.lower()):
            return name
    raise _unknown(word, typed)


@cache
def _spellings() -> tuple[dict[str, str], dict[str, str]]:
    units = registry()
    exact = {word: units.get_name(word) for word in units if not word.startswith(("delta_", "Δ"))}
    return exact, {word.lower(): name for word, name in exact.items()} | _BY_LOWER_CASE


def _unknown(word: str, typed: str) -> UnitError:
    return UnitError(f"{quoted(typed)} is not a known unit.", _hint(word[:LONGEST_UNIT]))


@lru_cache(maxsize=256)  # a slip often runs down a whole column
def _hint(word: str) -> str:
    nearest = nearest_name(word, [*_spellings()[0], *_SHORTHAND])
    return f"Did you mean '{nearest}'?" if nearest else "Write it as in 'm2', 'gal/min', 'kW', 'barg' or 'degC'."
