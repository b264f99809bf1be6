"""What a folder of cases shares."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from reportgen.model.diagnostics import NOWHERE, Place

RankBy = Literal["npv", "total_annual_cost", "economic_potential", "unit_cost", "levelized_cost", "break_even_price"]


@dataclass(frozen=True)
class Logo:
    content: bytes = field(repr=False)
    media_type: str  # image/png, image/jpeg or image/svg+xml


@dataclass(frozen=True)
class Branding:
    """The [site] settings, with the logo and the project's own templates already read."""

    title: str = "Design cases"
    company: str | None = None
    logo: Logo | None = None
    accent: str = "#1f5f8b"  # always #rrggbb
    paper: Literal["A4", "Letter"] = "A4"
    downloads: tuple[str, ...] = ("pdf", "xlsx", "json")
    show_index_values: bool = False
    templates: Mapping[str, str] = field(default_factory=dict, repr=False)  # source text, by path under templates/


@dataclass(frozen=True)
class Feed:
    series: str
    provider: Literal["bls", "fred", "csv"] = "bls"
    url: str | None = None
    place: Place = NOWHERE


@dataclass(frozen=True)
class Proxy:
    """The series that carry an index past its last published value."""

    index: str
    weights: Mapping[str, float]  # by series; they sum to 1
    place: Place = NOWHERE
