"""Warnings and notes as a report lists them. On paper, those that say the same of several rows are said once."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from reportgen.model.catalog import Catalog
from reportgen.model.diagnostics import Diagnostic, Place, Severity
from reportgen.model.results import Results
from reportgen.render.formats import join_words, sentence_case
from reportgen.render.tables import LONGEST_PRINTED

_NAMED_IN_SUMMARY = 6  # rows, or places
_MESSAGES_IN_SUMMARY = 4  # of each code
_UNIT = r"%| (?!(?:and|by|for|from|in|is|of|or|to)\b)(?:equal )?\S*[^\s,.;:)]"  # the word after a figure, as a rule
_FIGURE = re.compile(rf"(?<![\w-])([−$€£¥]*\d(?:[\d,.]*\d)?)({_UNIT})?")
_QUOTED = re.compile(r"(?<!\w)'([^']+)'(?!\w)")


@dataclass(frozen=True)
class Remark:
    """One message, with every place that it was raised at."""

    code: str
    message: str
    places: tuple[str, ...]
    more_places: int = 0
    more_like_it: int = 0  # messages of the same code that a summary leaves out


def remarks(results: Results, severity: str, paged: bool) -> list[Remark]:
    """The diagnostics of one severity, by code. On paper, those of a long list are cut to a few of each code."""
    longest = max(len(results.equipment), len(results.utilities), len(results.streams), len(results.diagnostics))
    summary = paged and longest > LONGEST_PRINTED
    tags = {(item.place.file, item.place.line): item.tag for item in results.equipment} if paged else {}
    by_code: dict[str, dict[str, list[Diagnostic]]] = {}
    for found in results.diagnostics:
        if found.severity is Severity(severity):
            by_code.setdefault(found.code, {}).setdefault(_pattern(found, tags), []).append(found)
    listed = []
    for code, groups in by_code.items():
        kept = list(groups.values())[: _MESSAGES_IN_SUMMARY if summary else None]
        left_out = sum(map(len, groups.values())) - sum(map(len, kept))
        for group in kept:
            most = _NAMED_IN_SUMMARY if summary else None
            message = _typeset(group[0].message, results.inputs.catalog) if paged else group[0].message
            places = list(dict.fromkeys(found.place for found in group if str(found.place)))
            more_places, more_like_it = len(places) - len(places[:most]), left_out if group is kept[-1] else 0
            message += _likewise(group, tags, most)
            listed.append(Remark(code, message, _by_file(places[:most]), more_places, more_like_it))
    return listed


Tags = Mapping[tuple[str | None, int | None], str]  # by file and line


def _tag(found: Diagnostic, tags: Tags) -> str:
    return tags.get((found.file, found.line), "")


def _untagged(found: Diagnostic, tags: Tags) -> str | None:
    """The message without the tag of its row; None unless it names that tag, as a word, exactly once."""
    tag = _tag(found, tags)
    text, count = re.subn(rf"(?<![\w.,-]){re.escape(tag)}(?![\w-]|[.,]\d)", "#", found.message)
    return text if tag and count == 1 else None


def _pattern(found: Diagnostic, tags: Tags) -> str:
    text = _untagged(found, tags)
    return _FIGURE.sub(r"#\2", text) if text else found.message


def _likewise(group: Sequence[Diagnostic], tags: Tags, most: int | None) -> str:
    """' The same goes for E-101 and E-202 (13 bara).', with the figures in which each differs from the first."""

    def figures(found: Diagnostic) -> list[str]:
        return ["".join(parts) for parts in _FIGURE.findall(_untagged(found, tags) or "")]

    first = group[0]
    others = [found for found in group if found.message != first.message]
    names = []
    for found in others[:most]:
        own = [figure for figure, usual in zip(figures(found), figures(first), strict=False) if figure != usual]
        names.append(_tag(found, tags) + (f" ({'; '.join(own)})" if own else ""))
    if len(others) > len(names):
        names.append(f"{len(others) - len(names):,} more")
    return f" The same goes for {join_words(names)}." if names else ""


def _typeset(message: str, catalog: Catalog) -> str:
    """With printers' quotation marks, and a correlation or a method by its name where a terminal has its key."""

    def spelled(quoted: re.Match[str]) -> str:
        if quoted[1] in catalog.methods:
            return quoted[1].capitalize()
        correlation = catalog.find_correlation(quoted[1])
        return f"the curve “{correlation.description}”" if correlation and correlation.description else f"“{quoted[1]}”"

    method = rf"(?<=the )({'|'.join(catalog.methods)})(?= method)"
    text = re.sub(method, lambda name: name[0].capitalize(), _QUOTED.sub(spelled, message))
    return sentence_case(text) if text.startswith("the ") else text


def _by_file(places: Iterable[Place]) -> tuple[str, ...]:
    """'equipment.csv:4', then only '5' and '9'."""
    named = []
    for _, run in groupby(places, key=lambda place: (place.file, place.column, place.line is None)):
        first, *rest = run
        named += [str(first), *(str(place.line) for place in rest)]
    return tuple(named)
