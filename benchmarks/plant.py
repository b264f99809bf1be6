"""The plant that every benchmark prices: 17 items, 20 years, Towler's method and four uncertain drivers."""

import csv
from itertools import cycle, islice
from pathlib import Path
from typing import NamedTuple


class Item(NamedTuple):
    tag: str
    type: str
    size: float
    unit: str
    quantity: int
    peer_correlation: str  # the same curve of Towler & Sinnott, under OpenPyTEA's name for it


class Flow(NamedTuple):
    name: str
    yearly: float
    unit: str
    price: float


ITEMS = (
    Item("TK-101", "storage tank", 180, "m3", 1, "cone_roof_tank"),
    Item("TK-102", "storage tank", 150, "m3", 2, "cone_roof_tank"),
    Item("P-101", "centrifugal pump", 5, "L/s", 2, "single_stage_centrifugal_pump"),
    Item("P-102", "centrifugal pump", 11, "L/s", 2, "single_stage_centrifugal_pump"),
    Item("P-103", "centrifugal pump", 18, "L/s", 2, "single_stage_centrifugal_pump"),
    Item("E-101", "floating-head exchanger", 180, "m2", 1, "floating_head_shell_tube_hx"),
    Item("E-102", "U-tube exchanger", 110, "m2", 1, "u_shell_tube_hx"),
    Item("E-103", "floating-head exchanger", 240, "m2", 1, "floating_head_shell_tube_hx"),
    Item("E-104", "kettle reboiler", 85, "m2", 1, "u_tube_kettle_reboiler"),
    Item("E-105", "kettle reboiler", 95, "m2", 1, "u_tube_kettle_reboiler"),
    Item("H-101", "fired heater", 2.4, "MW", 1, "cylindrical_furnace"),
    Item("R-101", "agitated reactor", 22, "m3", 2, "jacketed_agitated_reactor"),
    Item("C-101", "centrifugal compressor", 650, "kW", 1, "centrifugal_compressor"),
    Item("V-101", "vertical vessel", 4200, "kg", 1, "vertical_cs_press_vessel"),
    Item("V-102", "horizontal vessel", 2600, "kg", 2, "horizontal_cs_press_vessel"),
    Item("T-101", "tower", 12000, "kg", 1, "vertical_cs_press_vessel"),
    Item("T-102", "tower", 21000, "kg", 1, "vertical_cs_press_vessel"),
)
PRODUCT = Flow("Solvent", 100_000, "t", 1150)
FEED = Flow("Feedstock", 112_000, "t", 690)
POWER = Flow("electricity", 6_000_000, "kWh", 0.07)
LIFE = 20
SPREAD = 0.05  # the standard deviation of each uncertain driver

_SETTINGS = f"""\
method = "towler"
[escalation]
date = 2023
[operating.lines]
labor = {{ count = 14, salary = 70_000 }}
[economics]
life = {LIFE}
"""
_DRIVERS = ("capital", "selling_prices", "raw_materials", "utilities")


def write_case(folder: Path, *, samples: int = 0, rows: int = len(ITEMS), scale: float = 1.0) -> Path:
    """The plant as a case folder. A longer list repeats the items at slightly different sizes."""
    folder.mkdir(parents=True)
    settings = _SETTINGS
    if samples:
        settings += f"[uncertainty]\nsamples = {samples}\n[uncertainty.drivers]\n"
        settings += "".join(f"{driver} = {{ normal = [0, {SPREAD}] }}\n" for driver in _DRIVERS)
    (folder / "case.toml").write_text(settings)
    equipment: list[tuple[object, ...]] = [("tag", "type", "size", "unit", "quantity")]
    for number, item in enumerate(islice(cycle(ITEMS), rows)):
        repeat = number // len(ITEMS)
        size = round(item.size * scale * (1 + repeat / 1e4), 4)
        equipment.append((f"{item.tag}-{repeat}" if repeat else item.tag, item.type, size, item.unit, item.quantity))
    prices = ("rate", "unit", "price", "price_unit")
    _write_list(folder / "equipment.csv", equipment)
    _write_list(folder / "utilities.csv", [("tag", "utility", *prices), ("Drives", POWER.name, *_priced(POWER))])
    streams = [(PRODUCT.name, "product", *_priced(PRODUCT)), (FEED.name, "raw material", *_priced(FEED))]
    _write_list(folder / "streams.csv", [("name", "kind", *prices), *streams])
    return folder


def write_project(folder: Path, cases: int) -> Path:
    for number in range(cases):
        write_case(folder / f"plant-{number:03}", scale=1 + number / 1e3)
    return folder


def _priced(flow: Flow) -> tuple[object, ...]:
    return flow.yearly, f"{flow.unit}/y", flow.price, f"$/{flow.unit}"


def _write_list(path: Path, rows: list[tuple[object, ...]]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)
