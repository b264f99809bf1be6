"""The merged keys as records. A key that is left out takes its record's default."""

import re
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from reportgen.inputs.settings.drivers import read_driver
from reportgen.inputs.settings.given import Given
from reportgen.inputs.settings.lines import read_lines, read_schedule
from reportgen.model import settings as records
from reportgen.model.catalog import Catalog
from reportgen.model.diagnostics import Log, Place
from reportgen.model.indexes import IndexBook
from reportgen.model.measures import Measure
from reportgen.model.names import name_key, suggest

_SHORT_NAMES = {"United States": ("US", "USA"), "United Kingdom": ("UK",), "Netherlands": ("The Netherlands",)}


def make_settings(given: Given, file: str, name: str, catalog: Catalog, book: IndexBook, log: Log) -> records.Settings:
    """`file` is the case's own case.toml, and `name` its folder's."""
    memo = given.at("memo")
    return records.Settings(
        **_plain(given, "study", "required", "publish", "currency", "estimate_class"),
        **_named(given, "method", catalog.methods, log),
        title=given.get("title", default=name),
        escalation=_escalation(given.at("escalation"), catalog, book, log),
        exchange_rates={code.upper(): rate for code, rate in given.at("exchange_rates").values().items()},
        capital=_record(
            records.CapitalSettings, given.at("capital"), lines=read_lines(given.at("capital", "lines"), catalog, log)
        ),
        operating=_record(
            records.OperatingSettings,
            given.at("operating"),
            method=_named(given.at("operating"), "method", (*catalog.methods, "none"), log).get("method"),
            prices_index=_index(given.at("operating", "prices_index"), book, log),
            lines=read_lines(given.at("operating", "lines"), catalog, log),
        ),
        prices=given.at("prices").values(),
        steam=_steam(given.at("steam")),
        refrigeration=_refrigeration(given.at("refrigeration")),
        economics=_economics(given.at("economics"), catalog, log),
        events=tuple(
            _record(records.Event, event, name=event.name, place=event.place)
            for event in given.at("events")
            if event.is_sound
        ),
        forecast=_by_driver(given.at("forecast")),
        sensitivity=_by_driver(given.at("sensitivity")),
        scenarios=tuple(records.Scenario(table.name, _by_driver(table)) for table in given.at("scenarios")),
        uncertainty=_record(
            records.UncertaintySettings, given.at("uncertainty"), drivers=_by_driver(given.at("uncertainty", "drivers"))
        ),
        memo=_record(records.Memo, memo, author=memo.get("from")),
        places={"": Place(file)} | {".".join(entry.key): entry.place for entry in given.entries()},
    )


def _plain(table: Given, *keys: str) -> dict[str, Any]:
    return {key: value for key, value in table.values().items() if key in keys}


def _record(kind: Any, table: Given, **worked_out: Any) -> Any:
    return kind(**_plain(table, *(field.name for field in fields(kind))) | worked_out)


def _by_driver(table: Given) -> dict[str, Any]:
    return {read_driver(name): value for name, value in table.values().items()}


def _named(table: Given, key: str, methods: tuple[str, ...], log: Log) -> dict[str, Any]:
    """The key with a method's proper name, or nothing."""
    name = table.get(key)
    method = next((method for method in methods if name and name_key(method) == name_key(name)), None)
    if name and not method:
        hint = f"{suggest(name, methods, '')} The methods are {', '.join(methods)}.".strip()
        log.error("unknown-method", f"There is no method called '{name}'.", table.at(key).place, hint)
        table.at(key).refuse()
    return {key: method} if method else {}


def _index(given: Given, book: IndexBook, log: Log) -> str | None:
    name = given.get()
    if name is None:
        return None
    if values := book.values(name):
        return values[0].index
    otherwise = f"The series are {', '.join(book.series)}. Add others with `reportgen index add` or `index update`."
    log.error("unknown-index", f"There are no values of '{name}'.", given.place, suggest(name, book.series, otherwise))
    given.refuse()
    return None


def _escalation(table: Given, catalog: Catalog, book: IndexBook, log: Log) -> Any:
    return _record(
        records.EscalationSettings,
        table,
        index=_index(table.at("index"), book, log) or records.EscalationSettings.index,
        projection=table.get("projection") == "linear",
        **_location(table.at("location"), catalog, log),
    )


def _location(given: Given, catalog: Catalog, log: Log) -> dict[str, Any]:
    name = given.get()
    if name is None:
        return {}
    rows = {", ".join(filter(None, (row["country"], row["region"]))): row for row in catalog.tables["location-factors"]}
    key = name_key(re.sub(r"[,.()/]", "", name))
    found = [title for title, row in rows.items() if key in _location_keys(row)]
    if len(found) == 1:
        return {"location": found[0], "location_factor": float(rows[found[0]]["factor"])}
    if found:
        hint = f"Write one of: {'; '.join(found)}."
        log.error("unknown-location", f"'{name}' has several location factors.", given.place, hint)
    else:
        hint = suggest(name, rows, f"Give your own location_factor, or one of: {'; '.join(rows)}.")
        log.error("unknown-location", f"There is no location factor for '{name}'.", given.place, hint)
    return {"location": None}


def _location_keys(row: Mapping[str, str]) -> set[str]:
    region = row["region"]
    countries = (row["country"], *_SHORT_NAMES.get(row["country"], ()))
    return {name_key(name) for country in countries for name in (country, country + region, region + country, region)}


def _steam(table: Given) -> Any:
    mains = table.at("mains").values()
    return _record(records.SteamSettings, table, mains=mains) if mains else None


def _refrigeration(table: Given) -> records.RefrigerationSettings:
    values = {key: value.value if isinstance(value, Measure) else value for key, value in table.values().items()}
    if "approach" in values:
        values.setdefault("sink_approach", values["approach"])
    return records.RefrigerationSettings(**values)


def _economics(table: Given, catalog: Catalog, log: Log) -> Any:
    flows = table.get("cash_flows")
    loan = table.at("loan")
    has_loan = loan.get("share") and loan.get("rate") is not None and loan.get("years")
    return _record(
        records.Economics,
        table,
        **({"life": len(flows) - 1} if flows else {}),
        depreciation=read_schedule(table, catalog, log),
        inflation=_record(records.Inflation, table.at("inflation")),
        loan=_record(records.Loan, loan) if has_loan else None,
    )
