"""Brown: a bare module built up from materials, labor and indirect costs."""

from reportgen.core.factors.job import Factors, Job, plain_factors
from reportgen.core.factors.rates import Rates
from reportgen.core.methods.method import (
    CapitalRules,
    Method,
    ModuleFactor,
    OperatingRules,
    Purchase,
    labor_line,
    rate_line,
    standing_line,
)
from reportgen.core.worksheet import Worksheet
from reportgen.model.catalog import Catalog, Correlation
from reportgen.model.costs import MethodInfo
from reportgen.model.lines import Line, RowTotal, Share, Shares
from reportgen.model.settings import CapitalSettings

_DIRECT = "raw_materials catalysts waste utilities labor supervision laboratory maintenance supplies -by_product_sales"


def factors(job: Job) -> Factors:
    if job.correlation.sizes[0].high is None:
        message = "Brown states no size ranges, so the sizes priced by his correlations are not checked against any."
        job.sheet.log.note("no-size-range", message)
    return plain_factors(job)


def module_factor(sheet: Worksheet, correlation: Correlation, unit_cost: float | None) -> ModuleFactor:
    materials, labor = correlation.module_factors
    rates = Rates("brown", CapitalSettings(), sheet.catalog)
    freight, overhead, engineering = map(rates.printed, ("freight", "construction_overhead", "engineering"))
    factor = (1 + materials) * (1 + labor * (1 + overhead) + engineering) + freight
    formula, numbers = "(1 + {}) × (1 + {} × (1 + {}) + {}) + {}", (materials, labor, overhead, engineering, freight)
    source = f"Brown ({correlation.description}): materials, labor, overhead, engineering, freight"
    return ModuleFactor(sheet.work("Module factor", formula, numbers, factor, source=source))


def parts(row: Purchase) -> dict[str, float]:
    """Another book's module factor has its own freight and engineering, so that module stays in one piece."""
    module = row.module()
    if module.factors_from is None or module.factors_from.book != "brown":
        return {"other_modules": module.cost}
    materials, labor = module.factors_from.module_factors
    cost = row.purchased
    return {"equipment": cost, "materials": materials * cost, "installation_labor": labor * (1 + materials) * cost}


def capital(settings: CapitalSettings, catalog: Catalog) -> CapitalRules:
    rates = Rates("brown", settings, catalog)
    lines = (
        Line("equipment", RowTotal(), "Purchased equipment", "direct"),
        Line("materials", RowTotal(), "Installation materials", "direct", ("equipment",)),
        Line("installation_labor", RowTotal(), "Installation labor", "direct", ("equipment", "materials")),
        rates.line("freight", "equipment"),
        rates.line("construction_overhead", "installation_labor"),
        rates.line("engineering", "equipment", "materials"),
        Line("other_modules", RowTotal(), "Modules by other factors", "module", ("equipment",)),
        standing_line("module"),
    )
    modules = [line.name for line in lines]
    return CapitalRules(
        lines=(*lines, rates.line("contingency", *modules), rates.line("auxiliary", *modules, "contingency")),
        installed=frozenset(modules),
        working=Share(rates.on_site("working"), ("fixed_capital",)),
        subtotals={
            "Direct cost": ("direct",),
            "Bare modules": ("direct", "module"),
            "Total module cost": ("direct", "module", "contingency"),
        },
    )


_GENERAL = Shares((Share(0.15, ("labor",)), Share(0.05, (*_DIRECT.split(), "royalties"))))

METHOD = Method(
    info=MethodInfo(
        name="brown",
        title="Brown",
        summary=(
            "Each item's bare module is its purchased cost plus installation materials and labor, freight, "
            "construction overhead and engineering. Contingency and auxiliary facilities follow. "
            "The correlations state no size ranges."
        ),
        installed_means="its bare-module cost",
    ),
    capital=capital,
    operating=OperatingRules(
        lines=(
            labor_line("direct"),
            rate_line("supervision", 0.15, "labor", "Supervision", "direct"),
            rate_line("laboratory", 0.15, "labor", "Laboratory", "direct"),
            rate_line("maintenance", 0.06, "fixed_capital", "Maintenance and repairs", "direct"),
            rate_line("supplies", 0.15, "maintenance", "Operating supplies", "direct"),
            rate_line("royalties", 0.03, _DIRECT, "Patents and royalties", "direct"),
            rate_line("overhead", 0.6, "labor supervision maintenance", "Overhead", "indirect"),
            rate_line("property_tax", 0.015, "fixed_capital", "Property tax", "indirect"),
            rate_line("insurance", 0.007, "fixed_capital", "Insurance", "indirect"),
            Line("general", _GENERAL, "General expenses", "indirect", ("labor",)),
        ),
        listed_group="direct",
        subtotals={"Direct cost": ("direct",), "Indirect cost": ("indirect",)},
    ),
    parts=parts,
    factors=factors,
    module_factor=module_factor,
)
