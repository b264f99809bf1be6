"""A TOML file as data, with the place of each key and every slip of syntax explained."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from reportgen.inputs.settings import key_lines
from reportgen.inputs.text import read_text
from reportgen.model.diagnostics import Diagnostic, Log, Place
from reportgen.model.records import FORMAT

UNREADABLE = "\0unreadable"  # stands for a value whose syntax error is already reported
_MOST_SLIPS = 20
_SHORT_FILE = 100_000  # characters; a longer file is parsed once, and not kept

_ASSIGNMENT = re.compile(r"""\s*((?:[\w\-. ]|"[^"]*"|'[^']*')+)=""")
_POSITION = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
# What the faulty line looks like, and the advice for it. The first that fits is given.
_ADVICE = (
    (r"[“”„‘’«»]", 'It has typographic quotes, as a word processor writes them. Use straight ones: "15%".'),
    (r"[\u00a0\u2007\u202f\u200b\ufeff]", "It has a no-break or invisible space. Type the line again."),
    (r"^[^\"']*[−–—]", "It has a typographic dash. Use a plain hyphen as the minus sign."),
    (r"^\s*\[[^\]\"']*\w[ &/()]+\w", 'Put a name with spaces in quotes: [events."Catalyst change"].'),
    (
        r"^\s*[^\"'=\[]*\w([ &/()]+\w|[^\x00-\x7f])[^=]*=",
        'Put a name with spaces or signs in quotes: "Site works" = 1e5.',
    ),
    (r"^[^=\[]*$", "A line reads key = value, and a comment starts with #."),
    (r"=\s*(#.*)?$", "Give the key a value, or remove the line."),
    (r"=\s*(True|False|TRUE|FALSE|[Yy]es|[Nn]o)\b", "Write true or false, in small letters."),
    (r"=[^\"']*%", 'Put a percentage in quotes: "15%".'),
    (
        r"=\s*[-+$€£]*\d[\d.]*[, ]\d[\d,. ]*(#.*)?$|=\s*[$€£]",
        "Write a number as 250_000 or 0.15, with no comma or sign.",
    ),
    (r"=\s*-?\.\d", "Write a zero before the decimal point: 0.15."),
    (r"=.*\\", "A backslash is special in quotes. Write a path with forward slashes."),
    (r"=\s*[^\s\"'\[{]", 'Put text, a month, or a number with its unit in quotes: "2024-06", "41 barg".'),
)
_OTHER_ADVICE = "Check the quotes, commas and brackets on this line and the one before it."
_REPEATED = "A key or [table] may stand only once in a file. Merge the two, or remove one."


@dataclass(frozen=True)
class Document:
    file: str
    text: str = field(default="", repr=False)
    data: Mapping[str, Any] = field(default_factory=dict)  # shared between readers, so never changed
    lines: Mapping[str, int] = field(default_factory=dict)
    whole: bool = True  # False: it could not be parsed, so what it sets is not known
    prefix: tuple[str, ...] = ()  # where `data` stands in the file

    def place(self, *path: str | int) -> Place:
        """Of a key, or else of the nearest table around it."""
        path = (*self.prefix, *path)
        around = (key_lines.dotted(path[:length]) for length in range(len(path), 0, -1))
        line = next((self.lines[key] for key in around if key in self.lines), None)
        return Place(self.file, line, ".".join(part for part in path if isinstance(part, str)) or None)

    def table(self, name: str) -> "Document":
        data = self.data.get(name)
        return replace(self, data=data if isinstance(data, dict) else {}, prefix=(*self.prefix, name))


def read_document(path: Path, file: str, log: Log) -> Document:
    text = read_text(path, file, log)
    if text is None:
        return Document(file, whole=False)
    document, diagnostics = (_parse if len(text) < _SHORT_FILE else _parse.__wrapped__)(text, file)
    log.extend(diagnostics)
    version = document.data.get("format")
    if type(version) is int and FORMAT < version < 10_000:
        # Its keys may mean something else, so none of them is read.
        message = f"The file is in format {version}, and this version of reportgen reads format {FORMAT}."
        log.error("newer-format", message, document.place("format"), "Upgrade reportgen.")
        return Document(file, text, whole=False)
    return document


@lru_cache(maxsize=64)
def _parse(text: str, file: str) -> tuple[Document, tuple[Diagnostic, ...]]:
    """A value that cannot be parsed is set aside, so that the faults after it are found in the same run."""
    log = Log()
    lines = text.split("\n")
    for _ in range(_MOST_SLIPS):
        mended = "\n".join(lines)
        try:
            return Document(file, text, tomllib.loads(mended), key_lines.key_lines(mended)), log.diagnostics
        except (ValueError, RecursionError) as error:
            number = _report(error, lines, file, log)
        assignment = _ASSIGNMENT.match(lines[number - 1])
        if not assignment or _is_set_aside(lines[number - 1]) or _is_unbalanced(lines[number - 1]):
            break
        key = assignment[1].strip()
        key = key if re.fullmatch(r"[A-Za-z0-9_.-]+|.*[\"'].*", key) else f'"{key}"'
        lines[number - 1] = f'{key} = "\\u0000unreadable"'
    return Document(file, text, whole=False), log.diagnostics


def _report(error: Exception, lines: list[str], file: str, log: Log) -> int:
    position = _POSITION.search(str(error))
    number = int(position[1]) if position and position[1] else len("\n".join(lines).rstrip().split("\n"))
    line = lines[number - 1]
    if not _is_set_aside(line):
        cause = _POSITION.sub("", str(error)) if position else "A value is too long or too deeply nested"
        if re.search("twice|overwrite|redefine|Duplicate|immutable", cause):
            cause, hint = "It repeats an earlier key or table", _REPEATED
        else:
            hint = next((advice for sign, advice in _ADVICE if re.search(sign, line[:200])), _OTHER_ADVICE)
        key = _ASSIGNMENT.match(line)
        place = Place(file, number, key[1].strip() if key else None)
        log.error("toml-syntax", f"The line is not valid TOML: {cause[0].lower()}{cause[1:]}.", place, hint)
    return number


def _is_set_aside(line: str) -> bool:
    return line.endswith('"\\u0000unreadable"')


def _is_unbalanced(line: str) -> bool:
    """The value may go on over the next lines, which would then be faults too."""
    return line.count("[") != line.count("]") or line.count("{") != line.count("}") or '"""' in line
