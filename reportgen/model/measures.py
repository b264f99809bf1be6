"""Quantities after their units are read. Values are SI, with pressures absolute and temperatures in kelvin."""

from dataclasses import dataclass
from enum import StrEnum

ATMOSPHERE = 101_325.0  # Pa
ZERO_CELSIUS = 273.15  # K


class Kind(StrEnum):
    """What a unit of amount measures."""

    ENERGY = "energy"  # J
    MASS = "mass"  # kg
    VOLUME = "volume"  # m3
    MOLES = "moles"  # mol
    COUNT = "count"  # pieces


@dataclass(frozen=True, slots=True)
class Measure:
    value: float  # SI
    text: str  # as the user gave it, tidied for print: "514,814 gal", "20 barg"


@dataclass(frozen=True, slots=True)
class Unit:
    """A unit in which something is bought or sold."""

    text: str  # "GJ", "t", "m³", "1000 gal"
    kind: Kind
    si: float  # the size of one, in SI


@dataclass(frozen=True, slots=True)
class Price:
    amount: float
    per: Unit
    currency: str  # ISO code


class Per(StrEnum):
    HOUR = "hour"  # runs for the operating hours
    YEAR = "year"  # the yearly total
    PRODUCT = "product"  # follows the main product


@dataclass(frozen=True, slots=True)
class Rate:
    """`amount` of `unit` per hour, year or `product_unit`: 500 kW is 500 kWh per hour, and 48 t/d is 2 t per hour."""

    amount: float
    unit: Unit
    per: Per
    text: str  # as the user gave it: "48 t/d"
    product_unit: Unit | None = None
