"""The columns of the three lists, and the other names that they go by."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from reportgen.inputs.currencies import read_money
from reportgen.inputs.materials import read_materials
from reportgen.inputs.tables import Column, looks_like_tag, starts_as_number
from reportgen.inputs.units import read_measure, read_price
from reportgen.model.lists import MEASURES, CostBasis, Scope, StreamKind
from reportgen.model.names import name_key


def _names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(",") if name.strip())


def _choices(spellings: Mapping[Any, str]) -> dict[str, Any]:
    return {name: choice for choice, others in spellings.items() for name in (str(choice), *_names(others))}


def _one_of(choices: Mapping[str, Any]) -> Callable[[str], bool]:
    keys = {name_key(name) for name in choices}
    return lambda cell: name_key(cell) in keys


COST_BASES: Mapping[str, CostBasis] = _choices(
    {
        CostBasis.PURCHASED: "purchase, purchased cost, FOB, f.o.b., ex works, EXW, equipment only",
        CostBasis.DELIVERED: "delivered cost, DAP, DDP",
        CostBasis.INSTALLED: "installed cost, bare module",
    }
)
SCOPES: Mapping[str, Scope] = _choices(
    {
        Scope.NEW: "",
        Scope.EXISTING: "reuse, reused",
        Scope.REPIPE: "repiped, repiping",
        Scope.RELOCATE: "relocated, relocation",
        Scope.REPLACE_TRAYS: "retray",
        Scope.REPLACE_PACKING: "repack",
    }
)
DRIVERS: Mapping[str, str] = _choices(
    {
        "motor": "electric motor, electric, electrical",
        "turbine": "steam turbine, steam",
        "gas turbine": "",
        "engine": "gas engine, diesel engine, diesel",
    }
)
STREAM_KINDS: Mapping[str, StreamKind] = _choices(
    {
        StreamKind.RAW_MATERIAL: "raw, feed, feedstock, reactant, reagent, chemical, consumable",
        StreamKind.CATALYST: "catalysts and solvents",
        StreamKind.WASTE: "effluent, disposal, waste disposal, waste treatment, waste stream",
        StreamKind.PRODUCT: "main product",
        StreamKind.BY_PRODUCT: "co-product, side product",
    }
)

# In the order in which they give a row's cost, each with the basis that its name implies.
COST_COLUMNS = {
    "cost": None,
    "delivered_cost": CostBasis.DELIVERED,
    "total_cost": None,
    "installed_cost": CostBasis.INSTALLED,
}

# The measures whose columns have other names. `mass_flow` and `molar_flow` are a `flow`, filed by its unit.
_MEASURE_NAMES = {
    "area": "heat transfer area, surface area, surface, exchanger area, exchange area, filter area, HT area,"
    "design area, heat exchange area",
    "volume": "vol, total volume, tank volume, vessel volume",
    "power": "shaft power, absorbed power, brake power, horsepower",
    "duty": "heat duty, heat load, thermal duty, cooling duty, heating duty",
    "flow": "flow rate, volume flow, volumetric flow, volumetric flow rate, mass flow, mass flow rate, molar flow,"
    "molar flow rate, design flow, rated flow, throughput",
    "mass": "weight, shell mass, shell weight",
    "diameter": "dia, diam, inside diameter, inner diameter, internal diameter, Ø",
    "length": "height, T/T, T/T length, tan-tan, tangent length, length/height, height/length, packed height",
    "trays": "number of trays, no. of trays, no. trays, tray count",
    "pressure_rise": "differential pressure, diff. pressure, pressure increase",
    "pressure": "design pressure, design press, des. press, des. pressure, press, design P, P design,"
    "tube pressure, tube-side pressure, tube design pressure",
    "shell_pressure": "shell-side pressure, shell design pressure",
    "temperature": "design temperature, design temp, des. temp, temp, design T, T design",
    "holdup": "residence time, holdup time, retention time",
    "length_to_diameter": "L/D, L/D ratio",
    "head": "pump head, differential head, TDH",
    "efficiency": "eff",
    "u": "U value, overall U, heat transfer coefficient, overall heat transfer coefficient",
    "hot_in": "hot inlet",
    "hot_out": "hot outlet",
    "cold_in": "cold inlet",
    "cold_out": "cold outlet",
    "ideal_power": "isentropic power, adiabatic power, fluid power",
    "inlet_temperature": "inlet temp, suction temperature",
    "outlet_pressure": "discharge pressure",
    "gamma": "Cp/Cv, heat capacity ratio",
    "stages": "number of stages, no. of stages",
    "volatility": "relative volatility",
    "vapor_flow": "vapour flow",
    "vapor_density": "vapour density",
    "transfer_units": "NTU",
    "transfer_unit_height": "HTU",
}
_MEASURE_FALLBACKS = {"power": "motor, motor power, rated power, installed power, driver power", "mass": "empty weight"}
_MEASURE_DOUBTS = {"diameter": "ID, OD, D", "length": "L, H", "shell_pressure": "shell P, P shell"}
_DESIGN_VALUES = ("pressure", "temperature")  # a row is priced without them, so their loss would not show
_FILED_AS_FLOW = ("mass_flow", "molar_flow")


def _measure(name: str) -> Column:
    return Column(
        name,
        _names(_MEASURE_NAMES.get(name, "")),
        numeric=True,
        repeats=True,
        si_unit=MEASURES[name],
        doubtful=_names(_MEASURE_DOUBTS.get(name, "")),
        telltale=partial(read_measure, si_unit=MEASURES[name]) if name in _DESIGN_VALUES else None,
        fallbacks=_names(_MEASURE_FALLBACKS.get(name, "")),
        fits=starts_as_number,  # else an "Area" is one of the plant, and a "Duty" a service
    )


def _money(name: str, synonyms: str, fallbacks: str = "", **more: Any) -> Column:
    return Column(name, _names(synonyms), numeric=True, money=True, adds_up=True, fallbacks=_names(fallbacks), **more)


_TAGS = (
    "tag no, tag number, item no, item number, item tag, equipment no, equipment number, equipment tag, equipment id"
)
_NOTE = Column("note", _names("source, remark, comment, reference"), label=True, repeats=True)
_CURRENCY = Column("currency", _names("curr, ccy"))
_UNITS = "uom, unit of measure, size unit, rate unit, Einheit, birim"
_PRICES = "unit price, unit cost, Preis, Einzelpreis, prix, prix unitaire, precio, precio unitario, fiyat, birim fiyat"

EQUIPMENT_COLUMNS = (
    Column(
        "type",
        _names("equipment type, type of equipment, item type, equip. type, component type"),
        key=True,
        label=True,
        fallbacks=_names("equipment, equipment item, kind, category"),
        fits=lambda cell: not looks_like_tag(cell),
    ),
    Column(
        "tag",
        _names(f"{_TAGS}, equip. no, eq. no, tag id, component name"),
        key=True,
        label=True,
        fallbacks=_names("id, no, number, pos, ref, code, label, item, name, equipment name, item name, equipment"),
    ),
    Column(
        "size",
        _names("capacity, design capacity, rated capacity"),
        numeric=True,
        takes_unit=True,
        repeats=True,
    ),
    Column("unit", _names(_UNITS)),
    Column(
        "material",
        _names("MOC, material of construction, materials of construction, construction material, matl, metallurgy,")
        + _names("shell material, shell MOC, Werkstoff, matériau, malzeme"),
        telltale=read_materials,
        companions=_names("clad, cladding, lining"),
    ),
    _money(
        "cost",
        "purchase cost, purchased cost, equipment cost, purchased equipment cost, cost each, cost per item,"
        f"cost per unit, price, price each, purchase price, quoted cost, quoted price, FOB cost, Kosten, {_PRICES}",
        "quote, estimated cost, est. cost, budget price, budget cost",
        telltale=read_money,
    ),
    Column(
        "description",
        _names("service, desc, equipment description, item description, service description, designation,")
        + _names("Bezeichnung, Beschreibung, désignation, descripción, açıklama"),
        key=True,
        label=True,
        repeats=True,
        fallbacks=_names("item, name, equipment name, item name, equipment, equipment item, duty"),
    ),
    Column("section", _names("plant section, plant area, process area, area name"), label=True, fallbacks=("area",)),
    _NOTE,
    Column(
        "quantity",
        _names("qty, count, no. off, no. req, no. reqd, no. required, number required, no. of units, number of units,")
        + _names("no. of items, number of items, pcs, quantity required, qty required, qty reqd, total qty,")
        + _names("total quantity, Anzahl, Menge, Stück, Stk, qté, cantidad, adet, miktar"),
        numeric=True,
        adds_up=True,
        doubtful=_names("no, nos, number, nombre, unit, units, amount"),
        companions=_names("spare, spares, standby"),
    ),
    *(_measure(name) for name in MEASURES if name not in _FILED_AS_FLOW),
    Column(
        "tube_material",
        _names("tube MOC, tubes MOC, tubes material"),
        fallbacks=("tubes",),
        fits=lambda cell: not cell.isdigit(),
    ),
    Column("driver", _names("drive, driver type"), fits=_one_of(DRIVERS)),
    _money("delivered_cost", "delivered price, delivered equipment cost", doubtful=("delivered",)),
    _money(
        "installed_cost",
        "bare module cost, installed price, installed equipment cost",
        "total direct cost",
        doubtful=_names("installed, total installed, TIC"),
    ),
    _money(
        "total_cost",
        "total price, line total, extended cost, extended price, total purchase cost, total equipment cost",
        "total",
    ),
    Column("cost_date", _names("cost year, quote date, quote year, price date, base year"), fallbacks=("year", "date")),
    Column("cost_basis", _names("price basis"), fallbacks=("basis",), fits=_one_of(COST_BASES)),
    _CURRENCY,
    Column("cost_size", _names("base size, reference size, quoted size"), numeric=True),
    Column("exponent", _names("scaling exponent, scale exponent, cost exponent"), numeric=True),
    Column("correlation", _names("correlation id")),
    Column("material_factor", ("Fm",), numeric=True),
    Column("pressure_factor", ("Fp",), numeric=True),
    Column("location_factor", numeric=True),
    Column("installation_factor", _names("install factor"), numeric=True),
    Column("scope", _names("new/existing"), fallbacks=("status",), fits=_one_of(SCOPES)),
)

_RATE_AND_PRICE = (
    Column(
        "rate",
        _names("consumption, usage, flow, flow rate, mass flow, demand, consumption rate"),
        numeric=True,
        required=True,
        takes_unit=True,
        adds_up=True,
        fallbacks=_names("amount, quantity, qty, duty, load, power, production, annual consumption, annual usage,")
        + _names("annual amount, annual quantity, annual production, yearly consumption, yearly amount"),
        companions=_names("hours, hrs, load factor, service factor, duty cycle, utilization, utilisation, qty"),
        fits=lambda cell: not re.search("[$€£¥]", cell),  # else a "Rate" is a tariff
    ),
    Column("unit", _names(f"{_UNITS}, per")),
    Column(
        "price",
        _names(f"tariff, {_PRICES}"),
        numeric=True,
        money=True,
        fallbacks=("cost", "rate"),
        telltale=partial(read_price, currency="USD"),
    ),
    _CURRENCY,
    Column("price_date", _names("price year"), fallbacks=("year", "date")),
    Column("price_index", ("index",)),
    _NOTE,
)
UTILITY_COLUMNS = (
    Column(
        "utility",
        _names("utility type, utility name, medium"),
        required=True,
        label=True,
        fallbacks=_names("type, name, service"),
    ),
    Column(
        "tag",
        _names(f"{_TAGS}, user, consumer"),
        key=True,
        label=True,
        fallbacks=_names("equipment, item, id, name, service, description"),
    ),
    *_RATE_AND_PRICE,
    Column("temperature", _names("temp, process temperature"), numeric=True),
    Column("stages", _names("number of stages, no. of stages"), numeric=True),
)
STREAM_COLUMNS = (
    Column(
        "name",
        _names("stream name"),
        required=True,
        label=True,
        fallbacks=_names("stream, material, chemical, component, substance, item, description"),
    ),
    Column("kind", _names("stream type, stream kind"), key=True, fallbacks=_names("type, category, class, role")),
    *_RATE_AND_PRICE,
)
