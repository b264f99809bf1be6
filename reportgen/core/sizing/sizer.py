"""Find a row's sizes: as given, or by the first rule whose inputs the row has."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from reportgen.core.worksheet import Worksheet
from reportgen.model.lists import MEASURES

_LABELS = {
    "u": "heat-transfer coefficient",
    "lmtd": "log-mean temperature difference",
    "flow_pressure": "flow × pressure rise",
    "length_to_diameter": "length / diameter",
    "gamma": "heat-capacity ratio",
    "volatility": "relative volatility",
    "hot_in": "hot inlet",
    "hot_out": "hot outlet",
    "cold_in": "cold inlet",
    "cold_out": "cold outlet",
}
_POWERS = str.maketrans("23", "²³")


def size_label(name: str) -> str:
    return _LABELS.get(name) or name.replace("_", " ")


@dataclass(frozen=True, slots=True)
class Size:
    value: float  # SI
    working: Worksheet | None  # None where it is given


class _LackingError(Exception):
    """The row lacks an input of the rule being tried."""


Rule = Callable[["Derivation"], float]


class Sizer:
    def __init__(self, sheet: Worksheet, family: str, rules: Mapping[str, tuple[Rule, ...]]) -> None:
        self.family, self._sheet, self._rules = family, sheet, rules
        self._found: dict[str, Size | None] = {}
        self._open: set[str] = set()  # volume comes from length, and length from volume

    def find(self, name: str) -> Size | None:
        """Raises InputError where the inputs are there, and cannot be true."""
        if given := self._sheet.item.measures.get(name):
            return Size(given.value, None)
        if name in self._found or name in self._open:
            return self._found.get(name)
        self._open.add(name)
        try:
            return self._derive(name)
        finally:
            self._open.discard(name)

    def take(self, name: str, sheet: Worksheet) -> float | None:
        """A size in SI, with its working written on `sheet`."""
        size = self.find(name)
        if size is None:
            return None
        if size.working:
            sheet.include(size.working)
            return size.value
        label, unit = size_label(name).capitalize(), MEASURES[name].translate(_POWERS)
        return sheet.state(label, size.value, unit, f"Given as {sheet.item.measures[name].text}")

    def _derive(self, name: str) -> Size | None:
        for rule in self._rules.get(name, ()):
            derivation = Derivation(self, self._sheet)
            try:
                value = rule(derivation)
            except _LackingError:
                continue
            self._found[name] = Size(value, derivation)
            return self._found[name]
        if len(self._open) == 1:  # within another size's rule, it may fail only because that size is open
            self._found[name] = None
        return None


class Derivation(Worksheet):
    """One try at one rule. It ends at the first input that the row lacks."""

    __slots__ = ("sizer",)

    def __init__(self, sizer: Sizer, sheet: Worksheet) -> None:
        super().__init__(sheet.item, sheet.catalog)
        self.sizer = sizer

    def only_if(self, condition: object) -> None:
        if not condition:
            raise _LackingError

    def only_for(self, *families: str) -> None:
        self.only_if(self.sizer.family in families)

    def has(self, *names: str) -> bool:
        return all(name in self.item.measures for name in names)

    def need(self, name: str) -> float:
        value = self.sizer.take(name, self)
        if value is None:
            raise _LackingError
        return value

    def or_default(self, name: str, default: float) -> float:
        if self.has(name):
            return self.need(name)
        return self.state(size_label(name).capitalize(), default, MEASURES[name], "Default")

    def require(self, condition: bool, name: str, fault: str, hint: str) -> None:
        if not condition:
            self.log.error("impossible-sizing", f"{self.tag} cannot be sized: {fault}.", self.place.at(name), hint)
            raise self.stop()

    def share(self, name: str, default: float | None = None, *, whole: bool = True) -> float:
        """An input that is a fraction. `whole` allows 100%."""
        value = self.need(name) if default is None else self.or_default(name, default)
        limit = "at most" if whole else "below"
        fault = f"its {size_label(name)} must be above 0 and {limit} 100%"
        self.require(0 < value < 1 or (whole and value == 1), name, fault, "Write it as 80% or 0.8.")
        return value
