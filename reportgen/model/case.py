"""A checked design case: all that the calculation reads."""

from dataclasses import dataclass, field
from datetime import date

from reportgen.model.catalog import Catalog
from reportgen.model.diagnostics import Diagnostic
from reportgen.model.indexes import IndexBook
from reportgen.model.lists import Item, Reading, Stream, StreamKind, Utility
from reportgen.model.settings import Settings


@dataclass(frozen=True)
class Case:
    name: str  # its folder's
    settings: Settings
    catalog: Catalog = field(repr=False)
    indexes: IndexBook = field(repr=False)
    today: date  # the core has no clock; this tells it how old an index value is
    equipment: tuple[Item, ...] = ()
    utilities: tuple[Utility, ...] = ()
    streams: tuple[Stream, ...] = ()
    baseline: "Case | None" = None
    readings: tuple[Reading, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()  # the warnings and notes from reading it

    @property
    def main_product(self) -> Stream | None:
        return next((stream for stream in self.streams if stream.kind is StreamKind.PRODUCT), None)
