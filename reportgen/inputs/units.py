"""Quantities with units, read into SI."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from reportgen.inputs.currencies import read_money_unit, settle_currency
from reportgen.inputs.faults import BadValueError, quoted
from reportgen.inputs.faults import UnitError as UnitError
from reportgen.inputs.numbers import number_text, read_amount, split_number
from reportgen.inputs.unit_names import Term, registry, terms_text, unit_terms
from reportgen.model.measures import ATMOSPHERE, Kind, Measure, Per, Price, Rate, Unit

# What each SI unit measures, and units to suggest for it.
_QUANTITIES = {
    "": ("a plain number", "no unit"),
    "m": ("a length", "m or ft"),
    "m2": ("an area", "m2 or ft2"),
    "m3": ("a volume", "m3, L or gal"),
    "kg": ("a mass", "kg, t or lb"),
    "s": ("a time", "min, h or d"),
    "K": ("a temperature", "degC, degF or K"),
    "Pa": ("a pressure", "barg, bara, kPa or psig"),
    "W": ("a power", "kW, hp or MMBtu/h"),
    "J": ("an energy", "kWh, GJ or MMBtu"),
    "m3/s": ("a volume flow", "m3/h or gpm"),
    "kg/s": ("a mass flow", "kg/h, t/d or lb/h"),
    "mol/s": ("a molar flow", "kmol/h or Nm3/h"),
    "kg/m3": ("a density", "kg/m3 or lb/ft3"),
    "W/m2/K": ("a heat-transfer coefficient", "W/m2/K or Btu/h/ft2/degF"),
    "N/m": ("a surface tension", "mN/m or dyn/cm"),
}
_KINDS = {"J": Kind.ENERGY, "kg": Kind.MASS, "m3": Kind.VOLUME, "mol": Kind.MOLES, "piece": Kind.COUNT}
_REFERENCE = re.compile(r"(.+?)[\s_,-]*[(\[]?(g|ga|gauge|gage|ü|a|abs|absolute)\.?[)\]]?", re.IGNORECASE)
_OF_PRODUCT = re.compile(r"(.+?)[\s_-]+(?:of\s+)?(?:the\s+)?(?:main\s+)?prod(?:uct)?\.?", re.IGNORECASE)
_HOUR = 3600.0
_GAS_CONSTANT = 8.314462618
_STANDARD_TEMPERATURES = {"normal_cubic_meter": 273.15, "standard_cubic_meter": 288.15, "standard_cubic_foot": 288.7056}


@dataclass(frozen=True, slots=True)
class _Scale:
    """SI value = size x number + zero."""

    terms: tuple[Term, ...]
    size: float
    dimensions: frozenset[tuple[str, float]]
    text: str
    zero: float = 0.0
    bare_pressure: bool = False


def unit_size(unit_text: str, si_unit: str) -> float:
    """The SI size of one unit: unit_size('ft2', 'm2') is 0.0929."""
    return _scale_as(unit_text, si_unit).size


def si_unit_of(unit_text: str, candidates: Iterable[str]) -> str | None:
    """The first of some SI units that measures the same thing."""
    dimensions = _scale(unit_text).dimensions
    return next((si_unit for si_unit in candidates if _scale(si_unit).dimensions == dimensions), None)


def tidy_unit(unit_text: str) -> str:
    """A unit for print: 'sq ft' is 'ft²'."""
    return _scale(unit_text).text


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    try:
        return bool(_scale(text).terms)
    except UnitError as error:
        return "ambiguous" in str(error)


@lru_cache(maxsize=256)
def is_bare_pressure(text: str) -> bool:
    """Whether a unit, or a number with one, is a 'bar' or 'psi' that says neither gauge nor absolute."""
    typed = split_number(text) if text[:1] in "+-.0123456789" else None
    return _scale(typed.suffix if typed else text).bare_pressure


def is_flow_times_pressure(unit_text: str) -> bool:
    """'m3/min x kPa' has the dimensions of a power, but is a size of its own."""
    return len([term for term in _scale(unit_text).terms if term.power > 0]) > 1


def standard_volume(unit_text: str) -> float | None:
    """The m³ that a mole fills at the unit's own standard conditions; None unless it is such as Nm3/h or scfm."""
    name = _scale(unit_text).terms[0].name
    kelvin = _STANDARD_TEMPERATURES.get("standard_cubic_foot" if name.endswith("_scf") else name)
    return _GAS_CONSTANT * kelvin / ATMOSPHERE if kelvin else None


def measure(number: float, unit_text: str, si_unit: str, *, difference: bool = False) -> Measure:
    """`difference` reads a temperature or a pressure as a step, with no zero point."""
    scale = _scale_as(unit_text, si_unit)
    value = number * scale.size + (0.0 if difference else scale.zero)
    space = "" if scale.text in ("", "%") else " "
    return Measure(value, f"{number_text(number)}{space}{scale.text}")


def read_measure(text: str, si_unit: str, *, difference: bool = False) -> Measure:
    """'41 barg', '400 degC'."""
    example = f"Write a number and its unit ({_QUANTITIES.get(si_unit, ('', si_unit))[1]})."
    try:
        number, prefix, unit_text = read_amount(text)
    except BadValueError as error:
        raise UnitError(str(error), example) from None
    if prefix:
        raise UnitError(f"{quoted(text)} does not start with a number.", example)
    return measure(number, unit_text, si_unit, difference=difference)


def read_unit(text: str) -> Unit:
    """A unit in which something is bought or sold: 'GJ', 't', '1000 gal'."""
    if unit := _amount_unit(_scale(text).terms):
        return unit
    raise UnitError(
        f"{quoted(text)} is not an amount of energy, mass, volume, moles or pieces.",
        "Use a unit such as kWh, GJ, t, kg, m3 or 1000 gal.",
    )


def split_price_unit(text: str) -> tuple[str, str]:
    """The money and the amount of '$/GJ' or 'USD per t'. With no stroke, all of it is the amount."""
    parts = re.split(r"/|\bper\b|\b(?=each$|ea$)", text, maxsplit=1, flags=re.IGNORECASE)
    return (parts[0].strip(), parts[1].strip()) if len(parts) == 2 else ("", text.strip())


def read_price(text: str, currency: str) -> Price:
    """'0.07 /kWh', '$4/GJ', '40 EUR/t'. `currency` is the case's."""
    try:
        number, prefix, suffix = read_amount(text)
        money_text, per = split_price_unit(suffix)
        if per == suffix and per.lower() not in ("each", "ea"):
            raise UnitError(f"The price {quoted(text)} does not say what it is per.", "Write it as in '0.07 /kWh'.")
        before, after = read_money_unit(prefix, currency), read_money_unit(money_text, currency)
        code = settle_currency([before.sign, after.sign], currency)
    except BadValueError as error:
        raise UnitError(str(error), error.hint) from None
    return Price(number * before.multiple * after.multiple, read_unit(per), code)


def read_rate(number: float, unit_text: str) -> Rate:
    """'kW', 't/d', 'GJ/y' or 'kWh/kg of product'."""
    one = _unit_rate(unit_text)
    return Rate(number * one.amount, one.unit, one.per, f"{number_text(number)} {one.text}", one.product_unit)


@lru_cache(maxsize=256)
def _unit_rate(unit_text: str) -> Rate:
    of_product = _OF_PRODUCT.fullmatch(unit_text.strip())
    scale = _scale(_tons_as_power(of_product[1] if of_product else unit_text))
    above = tuple(term for term in scale.terms if term.power > 0)
    below = tuple(replace(term, power=-term.power) for term in scale.terms if term.power < 0)
    unit, product_unit, time = _amount_unit(above), _amount_unit(below), _combined(below)
    if unit and product_unit:
        return Rate(1, unit, Per.PRODUCT, f"{scale.text} of product", product_unit)
    if unit and not of_product and time.dimensions == _scale("s").dimensions:
        yearly = below == (Term("year"),)
        return Rate(1 if yearly else _HOUR / time.size, unit, Per.YEAR if yearly else Per.HOUR, scale.text)
    if not below and not of_product and scale.dimensions == _scale("W").dimensions:
        text = f"{scale.text}h" if scale.text.endswith("W") else f"{scale.text}·h"
        return Rate(1, Unit(text, Kind.ENERGY, scale.size * _HOUR), Per.HOUR, scale.text)
    shown = unit.text if unit else "t"
    raise UnitError(
        f"{quoted(unit_text)} is not a rate.",
        f"Write '{shown}/y' for a yearly total, '{shown}/h' or 'kW' while running, or '{shown}/kg of product'.",
    )


def _amount_unit(terms: tuple[Term, ...]) -> Unit | None:
    scale = _combined(terms)
    kind = next((kind for si_unit, kind in _KINDS.items() if _scale(si_unit).dimensions == scale.dimensions), None)
    return Unit(scale.text, kind, scale.size) if kind else None


def _tons_as_power(unit_text: str) -> str:
    """Where only a power will do, a ton is one of refrigeration."""
    return "TR" if unit_text.strip().lower() in ("ton", "tons") else unit_text


@lru_cache(maxsize=1024)
def _scale_as(unit_text: str, si_unit: str) -> _Scale:
    scale = _scale(_tons_as_power(unit_text) if si_unit == "W" else unit_text)
    if scale.dimensions == _scale(si_unit).dimensions:
        return scale
    wanted, examples = _QUANTITIES.get(si_unit, (f"a quantity in {si_unit}", si_unit))
    if not scale.terms:
        raise UnitError(f"The number has no unit, and {wanted} needs one.", f"Add its unit, such as {examples}.")
    found = si_unit_of(unit_text, _QUANTITIES)
    measured = "is not" if found is None else f"measures {_QUANTITIES[found][0]}, not"
    raise UnitError(f"{quoted(unit_text)} {measured} {wanted}.", f"Use {examples}.")


@lru_cache(maxsize=1024)
def _scale(unit_text: str) -> _Scale:
    if pressure := _referenced_pressure(unit_text):
        return pressure
    scale = _combined(unit_terms(unit_text))
    if scale.terms in ((Term("celsius"),), (Term("fahrenheit"),)):
        return replace(scale, zero=registry().Quantity(0.0, scale.terms[0].name).to("kelvin").magnitude)
    return replace(scale, bare_pressure=scale.text in ("bar", "psi", "kgf/cm²"))


def _referenced_pressure(unit_text: str) -> _Scale | None:
    """A pressure that says gauge or absolute: 'barg', 'kPa(a)', 'psi gauge'."""
    found = _REFERENCE.fullmatch(unit_text.strip()[:80])
    if not found:
        return None
    try:
        scale = _combined(unit_terms(found[1]))
    except UnitError:
        return None
    if scale.dimensions != _combined((Term("pascal"),)).dimensions:
        return None
    letter = "a" if found[2][0] in "aA" else "g"
    joined = scale.text in ("bar", "mbar", "psi") or (letter == "g" and scale.text.endswith("Pa"))
    text = f"{scale.text}{letter}" if joined else f"{scale.text}({letter})"
    return replace(scale, text=text, zero=ATMOSPHERE if letter == "g" else 0.0)


@lru_cache(maxsize=1024)
def _combined(terms: tuple[Term, ...]) -> _Scale:
    units = registry()
    size, dimensions = 1.0, Counter[str]()
    for term in terms:
        one = float(units.get_root_units(term.name, check_nonmult=False)[0])
        size *= one**term.power * term.times ** math.copysign(1, term.power)
        for dimension, power in units.get_dimensionality(term.name).items():
            dimensions[dimension] += int(power) * term.power
    return _Scale(terms, size, frozenset(entry for entry in dimensions.items() if entry[1]), terms_text(terms))
