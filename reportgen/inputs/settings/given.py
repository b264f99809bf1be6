"""The values that files give, each by its key and with its place."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from reportgen.model.diagnostics import Place
from reportgen.model.names import name_key

Key = tuple[str, ...]

TABLE = object()  # the value of a table itself, which keeps its name and place even when it is empty
REFUSED = object()  # the value of a key whose error is already reported


@dataclass(frozen=True, slots=True)
class Entry:
    key: Key  # as typed
    value: Any
    place: Place
    currency: str = ""  # of any money in it


def loose(key: Iterable[str]) -> Key:
    return tuple(name_key(part) for part in key)


@dataclass
class Given:
    """One key, as a tree. Names match loosely, and keep the order in which they first came."""

    entry: Entry | None = None
    members: dict[str, "Given"] = field(default_factory=dict)

    def at(self, *key: str) -> "Given":
        """Empty where nothing is given."""
        node = self
        for part in key:
            node = node.members.get(name_key(part)) or Given()
        return node

    def put(self, entry: Entry) -> None:
        node = self
        for part in loose(entry.key):
            node = node.members.setdefault(part, Given())
        node.entry = entry

    def remove(self, *names: str) -> None:
        for name in names:
            self.members.pop(name_key(name), None)

    def refuse(self) -> None:
        """Mark this key's error as reported."""
        self.entry = self.entry and replace(self.entry, value=REFUSED)

    def has(self, *key: str) -> bool:
        """Whether the key is written, rightly or not."""
        return self.at(*key).entry is not None

    def get(self, *key: str, default: Any = None) -> Any:
        entry = self.at(*key).entry
        return default if entry is None or entry.value is REFUSED or entry.value is TABLE else entry.value

    def values(self) -> dict[str, Any]:
        """The plain values of this table, by their keys as typed."""
        entries = (member.entry for member in self.members.values() if member.entry)
        return {
            entry.key[-1]: entry.value for entry in entries if entry.value is not TABLE and entry.value is not REFUSED
        }

    def entries(self) -> Iterator[Entry]:
        """This key and all under it."""
        if self.entry:
            yield self.entry
        for member in self.members.values():
            yield from member.entries()

    def __iter__(self) -> Iterator["Given"]:
        return iter(list(self.members.values()))

    @property
    def name(self) -> str:
        return self.entry.key[-1].strip() if self.entry and self.entry.key else ""

    @property
    def place(self) -> Place:
        return self.entry.place if self.entry else Place()

    @property
    def is_table(self) -> bool:
        return self.entry is not None and self.entry.value is TABLE

    @property
    def is_sound(self) -> bool:
        """Nothing here was refused. A check of an unsound key would only repeat that fault."""
        return all(entry.value is not REFUSED for entry in self.entries())
