"""The working of one equipment row: its steps, and what there is to say about them."""

from collections.abc import Sequence

from reportgen.model.catalog import Catalog
from reportgen.model.diagnostics import InputError, Log
from reportgen.model.lists import Item
from reportgen.model.working import Step, figure

_Entry = tuple[str, str, tuple[float, ...], float | None, str, str]


class Worksheet:
    """A trial can be worked on a sheet of its own and thrown away. Formulas are written out only when asked for."""

    __slots__ = ("_entries", "_log", "catalog", "item", "place", "tag")

    def __init__(self, item: Item, catalog: Catalog) -> None:
        self.item, self.catalog, self.tag, self.place = item, catalog, item.tag, item.place
        self._log: Log | None = None  # a row takes many sheets, and most have nothing to say
        self._entries: dict[_Entry, None] = {}  # a step that two sizes share is kept once

    @property
    def log(self) -> Log:
        if self._log is None:
            self._log = Log()
        return self._log

    def tell(self, log: Log) -> None:
        """Pass on what this sheet has to say."""
        if self._log is not None:
            log.extend(self._log.diagnostics)

    def work(
        self, label: str, formula: str, numbers: Sequence[float], value: float, unit: str = "", source: str = ""
    ) -> float:
        """Record a calculation. `formula` has a {} for each of `numbers`."""
        self._entries[label, formula, tuple(numbers), value, unit, source] = None
        return value

    def state(self, label: str, value: float, unit: str = "", source: str = "") -> float:
        """Record a value that is given or looked up."""
        return self.work(label, "", (), value, unit, source)

    def copy(self, step: Step) -> float:
        """Record a factor that was worked out elsewhere."""
        value = 1.0 if step.value is None else step.value
        return self.work(step.label, step.formula, (), value, step.unit, step.source)

    def scratch(self) -> "Worksheet":
        return Worksheet(self.item, self.catalog)

    def include(self, other: "Worksheet") -> None:
        self._entries.update(other._entries)
        if other._log is not None:
            other.tell(self.log)

    def stop(self) -> InputError:
        """What to raise once an error is logged: the row cannot be priced."""
        return InputError(self.log.diagnostics)

    def given(self, measure: str) -> float | None:
        found = self.item.measures.get(measure)
        return found.value if found else None

    def steps(self) -> tuple[Step, ...]:
        return tuple(
            Step(label, formula.format(*map(_operand, numbers)), value, unit, source)
            for label, formula, numbers, value, unit, source in self._entries
        )


def _operand(number: float) -> str:
    return f"(−{figure(-number)})" if number < 0 else figure(number)
