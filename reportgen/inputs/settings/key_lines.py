"""The line of every key in a TOML text, which tomllib does not keep."""

import re
import tomllib

_STRING = r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*\''''
_TOKEN = re.compile(rf"""\#[^\n]*|{_STRING}|[\[\]{{}}=,.\n]|[^\s\[\]{{}}=,.\#"']+""", re.DOTALL)

Path = tuple[str | int, ...]


def dotted(path: Path) -> str:
    return ".".join(str(part) for part in path)


def key_lines(text: str) -> dict[str, int]:
    """By dotted key, with an array's entries under their positions. The text must be valid TOML."""
    return _Scanner(text).scan()


class _Scanner:
    def __init__(self, text: str) -> None:
        self.tokens = (match.group() for match in _TOKEN.finditer(text) if match.group()[0] != "#")
        self.token = ""
        self.line = 1
        self.lines: dict[str, int] = {}

    def scan(self) -> dict[str, int]:
        table: Path = ()
        self._advance()
        while self.token:
            if self.token == "[":
                table = self._key((), "]")
            elif self.token in ("\n", "]"):
                self._advance()
            else:
                self._value(self._key(table, "="))
        return self.lines

    def _advance(self) -> None:
        self.line += self.token.count("\n")
        self.token = next(self.tokens, "")

    def _key(self, path: Path, end: str) -> Path:
        while self.token not in (end, ""):
            if self.token not in (".", "["):
                path += (tomllib.loads(f"name = {self.token}")["name"] if self.token[0] in "\"'" else self.token,)
                self.lines.setdefault(dotted(path), self.line)
            self._advance()
        self._advance()
        return path

    def _value(self, path: Path) -> None:
        end = {"[": "]", "{": "}"}.get(self.token)
        if end is None:
            while self.token not in ("\n", ",", "]", "}", ""):
                self._advance()
            return
        position = 0
        self._advance()
        while self.token not in (end, ""):
            if self.token in ("\n", ","):
                self._advance()
            elif end == "}":
                self._value(self._key(path, "="))
            else:
                self.lines[dotted((*path, position))] = self.line
                self._value((*path, position))
                position += 1
        self._advance()
