"""A method's capital rates, and the lines that they make."""

from collections.abc import Mapping
from functools import lru_cache

from reportgen.model.catalog import Catalog
from reportgen.model.lines import Line, Share
from reportgen.model.settings import CapitalSettings

SOLIDS_SHARE = {"fluid": 0.0, "solid-fluid": 0.5, "solid": 1.0}


class Rates:
    def __init__(self, method: str, settings: CapitalSettings, catalog: Catalog) -> None:
        self._rows, self._settings = _rows(catalog, method), settings

    def printed(self, name: str) -> float:
        """For the kind of plant. A book with no column for mixed plants is interpolated."""
        row, settings = self._rows[name], self._settings
        if row["solid-fluid"]:
            return float(row[settings.plant])
        solids = SOLIDS_SHARE[settings.plant] if settings.solids_share is None else settings.solids_share
        return float(row["fluid"]) * (1 - solids) + float(row["solid"]) * solids

    def on_site(self, name: str) -> float:
        dropped = self._settings.site == "existing" and self._rows[name]["existing_site"] == "dropped"
        return 0.0 if dropped else self.printed(name)

    def names(self, *groups: str) -> tuple[str, ...]:
        return tuple(name for name, row in self._rows.items() if row["group"] in groups)

    def line(self, name: str, *base: str) -> Line:
        return Line(name, Share(self.on_site(name)), self._rows[name]["label"], self._rows[name]["group"], base)


@lru_cache(maxsize=64)
def _rows(catalog: Catalog, method: str) -> dict[str, Mapping[str, str]]:
    return {row["line"]: row for row in catalog.tables["capital-rates"] if row["method"] == method}
