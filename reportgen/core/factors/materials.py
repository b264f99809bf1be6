"""Material factors: the book's own, else Smith's averages."""

import math
from dataclasses import dataclass
from functools import lru_cache

from reportgen.core.factors.tables import remark_on_doubt, table_source, warn_past_table
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import Catalog
from reportgen.model.lists import Item
from reportgen.model.working import figure

AVERAGE = "smith average"
LABEL = "Material factor"
SQUARE_FOOT = 0.09290304  # m²
_PLAIN_STAINLESS = "SS304"  # what a book's "stainless" is, in a table that tells the grades apart


@dataclass(frozen=True, slots=True)
class Build:
    """What an item is made of. One material is both its shell and its tubes."""

    shell: str
    tubes: str

    @classmethod
    def of(cls, item: Item) -> "Build | None":
        shell, tubes = item.material or item.tube_material, item.tube_material or item.material
        return cls(str(shell), str(tubes)) if shell else None

    @staticmethod
    @lru_cache(maxsize=256)
    def named(text: str | None) -> "Build":
        shell, _, tubes = (text or "CS").partition("/")
        return Build(shell, tubes or shell)

    @property
    def solid(self) -> "Build":
        return Build(self.shell.removesuffix(" clad"), self.tubes.removesuffix(" clad"))

    def is_a(self, other: "Build") -> bool:
        return other.shell in _names(self.shell) and other.tubes in _names(self.tubes)

    def __str__(self) -> str:
        return self.shell if self.shell == self.tubes else f"{self.shell}/{self.tubes}"


STEEL = Build("CS", "CS")


@dataclass(frozen=True, slots=True)
class MaterialFactor:
    value: float = 1.0  # on the correlation's own material
    base_over_steel: float = 1.0  # the cost in that material over the cost in carbon steel

    @property
    def over_steel(self) -> float:
        """A material that is cheaper than steel (a cast iron pump) is installed on its own cost, and not on more."""
        ratio = self.value * self.base_over_steel
        return max(ratio, 1.0) if self.base_over_steel < 1 else ratio


@dataclass(frozen=True, slots=True)
class _Entry:
    material: str
    factor: float
    area_up_to: float  # ft²
    checked: str
    note: str


def material_factor(sheet: Worksheet, table: str, base: Build, area: float = 0.0) -> MaterialFactor:
    """From the `base` material to the row's. `area` (m²) is for a table that has steps of it."""
    catalog, wanted = sheet.catalog, Build.of(sheet.item)
    over_steel = _over_steel(catalog, table, base)
    if sheet.item.material_factor is not None:
        return MaterialFactor(_given_factor(sheet, sheet.item.material_factor, base, over_steel), over_steel)
    if wanted is None or wanted.is_a(base):
        return MaterialFactor(1.0, over_steel)
    if own := _entry(catalog, table, base):
        factor = listed_factor(sheet, table, LABEL if own.factor == 1 else f"{LABEL} of {wanted}", area)
        if factor is not None:
            return MaterialFactor(_divided(sheet, factor, own.factor, base), over_steel)
    return _borrowed(sheet, table, wanted, base)


def listed_factor(sheet: Worksheet, table: str, label: str, area: float = 0.0) -> float | None:
    """The table's own entry for the row's material, as it is printed."""
    wanted, feet = Build.of(sheet.item), round(area / SQUARE_FOOT, 6)
    if wanted is None:
        return None
    entry = _entry(sheet.catalog, table, wanted, feet) or _entry(sheet.catalog, table, wanted.solid, feet)
    if entry is None:
        return None
    source = table_source(sheet.catalog, table)
    if wanted != wanted.solid and "clad" not in entry.material:
        message = f"{source} has no factor for {wanted}, so {sheet.tag} takes that for solid {wanted.solid}."
        sheet.log.note("borrowed-factor", message, sheet.place, "Give a material_factor to allow for the cladding.")
    if "/" not in entry.material and wanted.shell not in (STEEL.shell, wanted.tubes):
        message = f"{source} has no factor for a {wanted.shell} shell, so {sheet.tag} takes that of its tubes."
        sheet.log.note("borrowed-factor", message, sheet.place, "Give a material_factor to allow for the shell.")
    if feet > entry.area_up_to:
        warn_past_table(sheet, LABEL, feet, "ft²", entry.area_up_to, source)
    remark_on_doubt(sheet, LABEL, entry.factor, entry.checked, source)
    remarks = (
        source,
        entry.material,
        entry.note,
        f"up to {entry.area_up_to:,g} ft²" if entry.area_up_to < math.inf else "",
    )
    return sheet.state(label, entry.factor, source=", ".join(filter(None, remarks)))


@lru_cache(maxsize=1024)
def average_factor(catalog: Catalog, build: Build) -> float | None:
    """Smith's average for a material; for an exchanger, by its tubes."""
    entry = _entry(catalog, AVERAGE, build.solid)
    return entry.factor if entry else None


def _given_factor(sheet: Worksheet, factor: float, base: Build, over_steel: float) -> float:
    if over_steel > 1:
        message = f"The material_factor of {sheet.tag} multiplies a correlation that is already for {base}."
        sheet.log.note("factor-on-alloy", message, sheet.place, f"Give it relative to {base}, not to carbon steel.")
    return sheet.state(LABEL, factor, source="Given")


def _divided(sheet: Worksheet, factor: float, base_factor: float, base: Build) -> float:
    if base_factor == 1:
        return factor
    return sheet.work(LABEL, "{} / {}", (factor, base_factor), factor / base_factor, "", f"Over the factor of {base}")


def _borrowed(sheet: Worksheet, table: str, wanted: Build, base: Build) -> MaterialFactor:
    catalog = sheet.catalog
    factor, base_factor = average_factor(catalog, wanted), _base_average(catalog, table, base)
    if factor is None or base_factor is None:
        outcome = "is installed as if it were" if sheet.item.cost else "is priced in"
        message = f"No table has a factor from {base} to {wanted}, so {sheet.tag} {outcome} {base}."
        sheet.log.warn("no-material-factor", message, sheet.place, "Give a material_factor.")
        return MaterialFactor(1.0, _over_steel(catalog, table, base))
    tubes, source = wanted.solid.tubes, table_source(catalog, AVERAGE)
    sheet.state(LABEL if base_factor == 1 else f"{LABEL} of {tubes}", factor, source=f"{source}, {tubes}")
    value = _divided(sheet, factor, base_factor, base)
    over = "" if base_factor == 1 else f", over {figure(base_factor, 3)} for the correlation's {base}"
    which = "" if str(wanted) == tubes else f" for {tubes}"
    outcome = f"is priced as {base}" if value == 1 else f"takes Smith's average{which}, {figure(factor)}{over}"
    message = f"{sheet.tag} is in {wanted}, for which its source has no factor, so it {outcome}."
    sheet.log.note("borrowed-factor", message, sheet.place)
    return MaterialFactor(value, base_factor)


def _base_average(catalog: Catalog, table: str, base: Build) -> float | None:
    """Where Smith lacks the base (polyethylene packing), the book's own factor for stainless ties it to his."""
    if (average := average_factor(catalog, base)) is not None:
        return average
    stainless = Build.named(_PLAIN_STAINLESS)
    own, link, average = (
        _entry(catalog, table, base),
        _entry(catalog, table, stainless),
        average_factor(catalog, stainless),
    )
    return average * own.factor / link.factor if own and link and average else None


@lru_cache(maxsize=1024)
def _over_steel(catalog: Catalog, table: str, base: Build) -> float:
    if base == STEEL:
        return 1.0
    own, steel = _entry(catalog, table, base), _entry(catalog, table, STEEL)
    return own.factor / steel.factor if own and steel and steel.factor else _base_average(catalog, table, base) or 1.0


def _entry(catalog: Catalog, table: str, build: Build, feet: float = 0.0) -> _Entry | None:
    steps = _entries(catalog, table, build)
    return next((entry for entry in steps if feet <= entry.area_up_to), steps[-1]) if steps else None


@lru_cache(maxsize=4096)
def _entries(catalog: Catalog, table: str, build: Build) -> tuple[_Entry, ...]:
    """By shell and tubes where the table has both, and else by the tubes."""
    rows = [row for row in catalog.tables["material-factors"] if row["table"] == table]
    shells, tubes = (
        (*_names(name), *([_PLAIN_STAINLESS] if name == "SS" else [])) for name in (build.shell, build.tubes)
    )
    for key in (*(f"{shell}/{tube}" for shell in shells for tube in tubes), *tubes):
        if found := [row for row in rows if row["material"] == key]:
            return tuple(
                _Entry(key, float(row["factor"]), float(row["area_up_to_ft2"] or "inf"), row["checked"], row["note"])
                for row in found
            )
    return ()


def _names(material: str) -> tuple[str, ...]:
    """A grade of stainless is also plain "SS"."""
    if material.startswith("SS"):
        return material, "SS clad" if material.endswith(" clad") else "SS"
    return (material,)
