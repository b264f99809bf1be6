"""What a folder of cases shares: its settings, its correlations and its cost indexes."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from reportgen.inputs import clock
from reportgen.inputs.branding import read_branding
from reportgen.inputs.catalog import bundled_catalog
from reportgen.inputs.folders import PROJECT_FILES, absolute, find_files
from reportgen.inputs.index_files import COLUMNS, index_book, read_fetched, read_values
from reportgen.inputs.proxy import carry_forward
from reportgen.inputs.settings.case_keys import CaseKeys
from reportgen.inputs.settings.document import Document, read_document
from reportgen.inputs.settings.given import Given
from reportgen.inputs.settings.project_keys import ProjectKeys
from reportgen.inputs.settings.validation import validate
from reportgen.inputs.settings.values import percent
from reportgen.inputs.tables import read_table
from reportgen.model.catalog import Catalog
from reportgen.model.diagnostics import Diagnostic, Log
from reportgen.model.indexes import IndexBook
from reportgen.model.lists import Reading
from reportgen.model.project import Branding, Feed, Proxy, RankBy

_ONE_CASE_ONLY = ("title", "extends", "baseline")
_WEIGHT_TOLERANCE = 0.0101  # three weights of 33% are meant as thirds


@dataclass(frozen=True)
class Project:
    folder: Path
    branding: Branding
    rank_by: Mapping[str, RankBy]  # by study
    feeds: tuple[Feed, ...]
    proxies: tuple[Proxy, ...]
    defaults: Document = field(repr=False)
    catalog: Catalog = field(repr=False)
    indexes: IndexBook = field(repr=False)
    today: date
    readings: tuple[Reading, ...]  # of the user's index file and correlations
    diagnostics: tuple[Diagnostic, ...]
    # The parsed lists of parents and baselines, which the case loader keeps here
    shared_lists: dict[Any, Any] = field(default_factory=dict, init=False, repr=False, compare=False)


def load_project(folder: str | os.PathLike[str], today: date | None = None) -> Project:
    """Never raises: the faults are in `diagnostics`, and each case of the project fails with them."""
    folder = absolute(folder)
    log = Log()
    files = find_files(folder, PROJECT_FILES, "", log)
    document, given = Document("project.toml"), Given()
    if path := files.get("project"):
        document = read_document(path, path.name, log)
        given = validate(document, ProjectKeys, log)
    catalog, correlations = bundled_catalog(), None
    if path := files.get("correlations"):
        from reportgen.inputs import user_correlations

        if correlations := read_table(path, path.name, user_correlations.COLUMNS, log):
            catalog = user_correlations.add_user_correlations(catalog, correlations)
    feeds = _feeds(given.at("feeds"), log)
    proxies = _proxies(given.at("proxy"), log)
    fetched = read_fetched(files.get("indexes.fetched"), log)
    own = read_table(path, path.name, COLUMNS, log) if (path := files.get("indexes")) else None
    book = index_book(fetched, read_values(own, "user", {value.index for value in fetched}), log)
    if not log.has_errors:
        book = carry_forward(book, proxies, feeds, log)
    return Project(
        folder=folder,
        branding=read_branding(given.at("site"), folder, log),
        rank_by={study.name: study.get("rank_by") for study in given.at("studies") if study.get("rank_by")},
        feeds=feeds,
        proxies=proxies,
        defaults=_defaults(document.table("defaults"), log),
        catalog=catalog,
        indexes=book,
        today=today or clock.today(),
        readings=tuple(table.reading for table in (own, correlations) if table),
        diagnostics=log.diagnostics,
    )


def _defaults(defaults: Document, log: Log) -> Document:
    for key in _ONE_CASE_ONLY:
        if key in defaults.data:
            message = f"'{key}' belongs to one case, so it cannot be a default."
            log.error("unknown-key", message, defaults.place(key), "Move it to that case's case.toml.")
    defaults = replace(defaults, data={key: value for key, value in defaults.data.items() if key not in _ONE_CASE_ONLY})
    if defaults.data:
        validate(defaults, CaseKeys, log)
    return defaults


def _feeds(table: Given, log: Log) -> tuple[Feed, ...]:
    feeds = tuple(Feed(feed.name, **feed.values(), place=feed.place) for feed in table if feed.is_sound)
    for feed in feeds:
        if feed.provider == "csv" and not feed.url:
            hint = 'Add url = "https://..." or the name of a file in the project.'
            log.error("missing-key", f"The csv feed '{feed.series}' does not say where its file is.", feed.place, hint)
    return feeds


def _proxies(table: Given, log: Log) -> tuple[Proxy, ...]:
    proxies = []
    for proxy in filter(lambda proxy: proxy.is_sound, table):
        weights = proxy.values()
        total = math.fsum(weights.values())
        if abs(total - 1) > _WEIGHT_TOLERANCE:
            message = f"The weights of the proxy for {proxy.name} add up to {percent(total)}, not 100%."
            log.error("shares-not-whole", message, proxy.place, 'Give each series its share, like WPU114 = "100%".')
        else:
            shares = {series: weight / total for series, weight in weights.items() if weight}
            proxies.append(Proxy(proxy.name, shares, proxy.place))
    return tuple(proxies)
