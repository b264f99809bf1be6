"""What a method's factors are worked out from, and what they come to."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from reportgen.core.factors.materials import Build, MaterialFactor, material_factor
from reportgen.core.sizing import Sizer
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import Correlation
from reportgen.model.working import figure

MILD_PRESSURE = 7e5  # Pa; up to here no book's cost rises much
_HOLD_NO_PRESSURE = ("trays", "packing", "internals", "driver")


def design_pressure(sheet: Worksheet) -> float | None:
    """The higher of the two sides."""
    return max(filter(None, (sheet.given("pressure"), sheet.given("shell_pressure"))), default=None)


@dataclass(frozen=True, slots=True)
class Factors:
    """Each factor, under the name that the trace gives it."""

    material: MaterialFactor
    conditions: Mapping[str, float] = field(default_factory=dict)  # pressure and temperature
    design: Mapping[str, float] = field(default_factory=dict)  # these hold in carbon steel at mild conditions too


@dataclass(frozen=True, slots=True)
class Job:
    """One row, priced by one correlation."""

    sheet: Worksheet
    correlation: Correlation
    sizer: Sizer
    unit_size: float  # the first size of one unit, in SI, after any split
    listed: frozenset[str]  # the families of all rows of the list

    @property
    def shell_pressure(self) -> float:
        return self.sheet.given("shell_pressure") or self.sheet.given("pressure") or 0.0

    def material(self, table: str | None = None) -> MaterialFactor:
        table = self.correlation.material_table if table is None else table
        return material_factor(self.sheet, table, Build.named(self.correlation.material), self.unit_size)

    def pressure(self, look_up: Callable[["Job", float], float] | None = None) -> float:
        """The row's own factor, else that of `look_up` at the design pressure."""
        sheet, pressure = self.sheet, design_pressure(self.sheet)
        if sheet.item.pressure_factor is not None:
            return sheet.state("Pressure factor", sheet.item.pressure_factor, source="Given")
        if pressure is None:
            return 1.0
        if look_up:
            return look_up(self, pressure)
        if pressure > MILD_PRESSURE and not self._allows_for_pressure:
            message = (
                f"{sheet.tag} is at {figure(pressure / 1e5, 3)} bara, and {self.correlation.source} has no "
                "pressure factor for it, so its cost may be low."
            )
            sheet.log.note("no-pressure-factor", message, sheet.place, "Give a pressure_factor to allow for it.")
        return 1.0

    @property
    def _allows_for_pressure(self) -> bool:
        by_size = self.correlation.sizes[0].name in ("mass", "flow_pressure")
        return by_size or self.correlation.rating is not None or self.sizer.family in _HOLD_NO_PRESSURE


def plain_factors(job: Job) -> Factors:
    """For a book with no pressure or temperature factors."""
    return Factors(job.material(), {"pressure": job.pressure()})
