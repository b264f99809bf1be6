"""The sizes and conditions of an equipment row, each filed under its name in MEASURES."""

import math
import re
from dataclasses import dataclass, field
from functools import lru_cache

from reportgen.inputs.cells import cost_columns, measure_of, report_unit, spoken, unit_of
from reportgen.inputs.faults import BadValueError, UnitError, quoted
from reportgen.inputs.tables import Field, Figure, Row
from reportgen.inputs.units import is_bare_pressure, is_flow_times_pressure, si_unit_of, standard_volume, tidy_unit
from reportgen.model.catalog import EquipmentType
from reportgen.model.lists import MEASURES
from reportgen.model.measures import ATMOSPHERE, Measure

FLOWS = {"m3/s": "flow", "kg/s": "mass_flow", "mol/s": "molar_flow"}
_SIZES = {"m2": "area", "m3": "volume", "kg": "mass", "m": "length", "W": "power", **FLOWS}
_STEPS = frozenset(("lmtd", "superheat", "pressure_rise"))
_PRESSURES = frozenset(name for name, unit in MEASURES.items() if unit == "Pa") - _STEPS
_TEMPERATURES = frozenset(name for name, unit in MEASURES.items() if unit == "K") - _STEPS
_COUNTS = frozenset(("trays", "stages"))
_UP_TO_ONE = frozenset(("fill", "efficiency"))
_BELOW_ONE = frozenset(("light_recovery", "heavy_recovery", "recovery", "feed_fraction"))
_ABOVE_ONE = frozenset(("gamma", "volatility", "reflux_factor"))
_MOVES_AIR = ("fan", "gas cleaning", "utility")  # families that the books size by standard volume

_PRESSURE_WORDS = {
    **dict.fromkeys(("atm", "atm.", "atmos", "atmos.", "atmospheric", "ambient"), Measure(ATMOSPHERE, "atmospheric")),
    **dict.fromkeys(("fv", "f.v.", "full vacuum"), Measure(ATMOSPHERE - 1e5, "full vacuum")),
}
_AMBIENT = frozenset(("amb", "amb.", "ambient"))
_AND_VACUUM = re.compile(r"^F\.?V\.? ?[/&+] ?| ?[/&+] ?F\.?V\.?(?= |$)", re.IGNORECASE)
_COUNTED = re.compile(r"trays?|plates?|stages?|no\.?|#", re.IGNORECASE)


@dataclass
class Sizes:
    """What a row's columns gave."""

    measures: dict[str, Measure] = field(default_factory=dict)
    figures: dict[str, Figure] = field(default_factory=dict)  # as typed, by the same names
    main: str | None = None  # the name under which `size` is filed


def read_sizes(row: Row, kind: EquipmentType | None) -> Sizes:
    sizes = Sizes()
    for column in row.header.numeric:
        name = column.column.name
        if not (name in MEASURES or name == "size") or not (cell := row.cell(column)):
            continue
        if name in _PRESSURES and cell.lower() in _PRESSURE_WORDS:
            sizes.measures.setdefault(name, _PRESSURE_WORDS[cell.lower()])
        elif name == "temperature" and cell.lower() in _AMBIENT:
            continue
        elif name == "size" and not _is_priced_by_size(row) and not _is_a_size(row, column, kind):
            message = f"The size {quoted(cell)} cannot be read, and is not needed beside a known cost."
            row.context.log.note("unused-value", message, row.at(column))
        elif figure := row.figure_in(column, _without_vacuum(row, column, cell) if name in _PRESSURES else cell):
            _file(row, figure, kind, sizes)
    _add_standard_flow(sizes, kind)
    return sizes


@lru_cache(maxsize=1024)
def size_name(unit: str, kind: EquipmentType | None) -> str:
    """The measure that a main size in this unit is. Raises UnitError."""
    if re.fullmatch("trays?", unit, re.IGNORECASE):
        return "trays"
    if not unit:
        raise UnitError("The size has no unit.", "Put one in the cell, in the header or in a 'unit' column.")
    cooling = kind is not None and kind.power_means == "duty" and kind.family in ("refrigeration", "utility")
    si_unit = "W" if cooling and unit.lower() in ("ton", "tons") else si_unit_of(unit, _SIZES)
    if si_unit is None:
        hint = "A size is an area, volume, mass, length, power, duty or flow. Other values have columns of their own."
        raise UnitError(f"{quoted(unit)} is not the unit of a size.", hint)
    if si_unit == "W" and not cooling and is_flow_times_pressure(unit):
        return "flow_pressure"
    by_type = {"W": kind.power_means, "m": kind.length_means} if kind else {}
    return by_type.get(si_unit, _SIZES[si_unit])


def read_as(row: Row, figure: Figure, name: str) -> Measure | None:
    """The figure as one of MEASURES, if it is in that measure's range."""
    if name in _COUNTS and _COUNTED.fullmatch(figure.unit):
        found: Measure | None = Measure(figure.value, f"{figure.value:g}")
    else:
        found = measure_of(row, figure, MEASURES[name], difference=name in _STEPS)
    if found and (hint := _out_of_range(name, found.value)):
        row.error("bad-value", f"The {spoken(name)} cannot be {found.text}.", figure.field, hint)
        return None
    return found


def _file(row: Row, figure: Figure, kind: EquipmentType | None, sizes: Sizes) -> None:
    name = figure.field.column.name
    try:
        if name == "size":
            name = size_name(unit_of(row, figure), kind)
            sizes.main = sizes.main or name
        elif name == "flow":
            name = FLOWS[si_unit_of(unit_of(row, figure), FLOWS) or "m3/s"]
    except UnitError as fault:
        report_unit(row, figure, fault)
        return
    if not (found := read_as(row, figure, name)):
        return
    if name not in sizes.measures:
        sizes.measures[name], sizes.figures[name] = found, figure
        _warn_of_tiny_share(row, figure, name, found)
    elif not math.isclose(found.value, sizes.measures[name].value, rel_tol=0.02) and _is_priced_by_size(row):
        both = f"{sizes.measures[name].text} and {found.text}"
        message = f"Two columns give the {spoken(name)} of this row, as {both}."
        row.error("ambiguous-column", message, figure.field, "Keep the one that sets the cost.")


def _out_of_range(name: str, value: float) -> str | None:
    """A hint, if the value cannot be right."""
    if name in _PRESSURES:
        return None if value > 0 else "That is not above a full vacuum. For a gauge pressure, write barg or psig."
    if name in _TEMPERATURES:
        return None if value > 0 else "That is not above absolute zero. Check its unit."
    if name in _UP_TO_ONE:
        return None if 0 < value <= 1 else "Write a share above 0 and up to 100%, as 0.45 or 45%."
    if name in _BELOW_ONE:
        return None if 0 < value < 1 else "Write a share above 0 and below 100%, as 0.99 or 99%."
    if name in _ABOVE_ONE:
        return None if value > 1 else "Give a number above 1."
    if name in _COUNTS:
        return None if value >= 1 and value.is_integer() else "Give a whole number of 1 or more, or leave it blank."
    return None if value > 0 or (value == 0 and name == "superheat") else "Give a value above zero, or leave it blank."


def _is_priced_by_size(row: Row) -> bool:
    return bool(row.text("cost_size")) or not cost_columns(row)


def _is_a_size(row: Row, column: Field, kind: EquipmentType | None) -> bool:
    """A vendor's size may be a frame ('3x2-8') or a rating ('2 MVA'). Zero or less counts, so that it is refused."""
    try:
        amount = row.amount(column, row.cell(column))
        return amount.value <= 0 or bool(size_name(amount.suffix or row.column_unit(column) or column.unit, kind))
    except BadValueError:
        return False


def _warn_of_tiny_share(row: Row, figure: Figure, name: str, found: Measure) -> None:
    if (name in _UP_TO_ONE or name.endswith("recovery")) and found.value <= 0.01 and found.text.endswith("%"):
        hint = f"If you mean {found.value * 1e4:.4g}%, write that."
        row.context.log.warn("unusual-size", f"The {spoken(name)} is only {found.text}.", row.at(figure.field), hint)


def _without_vacuum(row: Row, column: Field, cell: str) -> str:
    """'10 barg / FV' is designed for both."""
    if not _AND_VACUUM.search(cell):
        return cell
    message = f"Of {quoted(cell)}, only the pressure is priced, and not the vacuum."
    row.context.log.note("pressure-and-vacuum", message, row.at(column), "Give a pressure_factor if vacuum governs.")
    return _AND_VACUUM.sub("", cell)


def _add_standard_flow(sizes: Sizes, kind: EquipmentType | None) -> None:
    figure = sizes.figures.get("molar_flow")
    if figure and kind and kind.family in _MOVES_AIR and (volume := standard_volume(figure.unit)):
        molar = sizes.measures["molar_flow"]
        sizes.measures.setdefault("flow", Measure(molar.value * volume, molar.text))


def bare_pressures(sizes: Sizes) -> list[tuple[Field, str]]:
    """The columns of this row that say only 'bar' or 'psi', with that unit."""
    figures = [figure for name, figure in sizes.figures.items() if name in _PRESSURES]
    return [(figure.field, tidy_unit(figure.unit)) for figure in figures if is_bare_pressure(figure.unit)]
