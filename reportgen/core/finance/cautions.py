"""What a reader must know before trusting the cash flow."""

from reportgen.core.finance.appraisal import Appraisal, Plant
from reportgen.core.finance.irr import falls_through
from reportgen.core.finance.known_flows import KnownFlows
from reportgen.model.diagnostics import Log, Place
from reportgen.model.economics import Metrics
from reportgen.model.lines import Amount
from reportgen.model.names import name_key
from reportgen.model.settings import Settings
from reportgen.model.working import figure

# Nobody expects these to fall with output.
_FIXED_BY_NATURE = frozenset(
    name_key(name)
    for name in (
        *("labor", "labour", "supervision", "laboratory", "maintenance", "supplies", "overhead", "administration"),
        *("insurance", "property_tax", "taxes_and_insurance", "rent", "financing", "general"),
    )
)


def listed(words: list[str]) -> str:
    """'a, b and c'."""
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def review_irr(appraisal: Appraisal, metrics: Metrics, log: Log) -> None:
    flows = "The incremental cash flow" if appraisal.baseline else "The cash flow"
    warn_of_several_roots(flows, metrics, appraisal.settings, log)
    if len(metrics.irr_roots) == 1 and not falls_through(appraisal.base.judged.cash_flow[0]):
        message = (
            f"{flows} is not an outlay followed by returns: its NPV does not fall through zero at the IRR of "
            f"{_rate(metrics.irr_roots[0])}, so a higher IRR is not better."
        )
        log.warn("irr-not-a-return", message, _place_of_flows(appraisal.settings), "Judge the case by its NPV.")


def warn_of_several_roots(flows: str, metrics: Metrics, settings: Settings, log: Log) -> None:
    if len(metrics.irr_roots) < 2:
        return
    taken = "None of them is a rate of return, since the NPV never falls through zero."
    if metrics.irr is not None:
        taken = f"The IRR shown, {_rate(metrics.irr)}, is the nearest to the discount rate at which the NPV is falling."
    roots = listed([_rate(root) for root in metrics.irr_roots])
    message = f"{flows} changes sign more than once, and its NPV is zero at {roots}. {taken}"
    log.warn("multiple-irr", message, _place_of_flows(settings), "Judge the case by its NPV.")


def _place_of_flows(settings: Settings) -> Place:
    return settings.place_of("economics.cash_flows" if settings.economics.cash_flows else "")


def _rate(rate: float) -> str:
    percent = rate * 100
    return f"{figure(percent, 3 if percent > -99.9 else 8)}%".replace("-", "−")


def review_drivers(appraisal: Appraisal, log: Log) -> None:
    """A driver with nothing to move would make the case look safer than it is."""
    settings = appraisal.settings
    declared = [
        *(("forecast", driver) for driver in settings.forecast),
        *(("sensitivity", driver) for driver in settings.sensitivity),
        *((f"scenarios.{scenario.name}", driver) for scenario in settings.scenarios for driver in scenario.changes),
        *(("uncertainty.drivers", driver) for driver in settings.uncertainty.drivers),
    ]
    known = isinstance(appraisal.plant.engine, KnownFlows)
    hint = (
        "Only 'capital' and 'delay' move known cash flows."
        if known
        else "It moves listed streams and utilities only; 'operating_cost' moves plain amounts too."
    )
    for table, driver in declared:
        if not (appraisal.alone() if table == "forecast" else appraisal).has_driver(driver):
            message = f"The driver '{driver}' has nothing to move in this case, so it changes no figure."
            is_cost = driver in ("raw_materials", "utilities")
            place = settings.place_of(f"{table}.{driver}")
            log.warn("idle-driver", message, place, hint if known or is_cost else "Remove it, or add what it moves.")


def review_plain_amounts(appraisal: Appraisal, log: Log) -> None:
    """Where sales fall with output and a cost does not, the loss from lower output is overstated."""
    plant, baseline = appraisal.plant, appraisal.baseline
    amounts = _plain_amounts(plant)
    if baseline:
        before = {name_key(name): amount for name, amount in _plain_amounts(baseline).items()}
        amounts = {name: amount for name, amount in amounts.items() if amount > before.get(name_key(name), 0)}
    if not amounts or not (plant.estimate.operating.revenue > 0 or plant.estimate.product):
        return
    names = listed([f"'{name}'" for name in amounts])
    subject = f"{names} is a plain amount that does" if len(amounts) == 1 else f"{names} are plain amounts that do"
    log.note(
        "fixed-amounts",
        f"{subject} not follow output. If such costs do in fact vary with it, the loss from lower output is "
        "overstated, and so is the gain from higher.",
        next(line.place for line in appraisal.settings.operating.lines if line.name in amounts),
        'Give the share that follows output, as in { amount = 4e6, variable = "80%" }.',
    )


def _plain_amounts(plant: Plant) -> dict[str, float]:
    if isinstance(plant.engine, KnownFlows):
        return {}
    return {
        line.name: line.rule.amount
        for line in plant.case.settings.operating.lines
        if isinstance(line.rule, Amount)
        and line.rule.amount > 0
        and not line.rule.variable
        and name_key(line.name) not in _FIXED_BY_NATURE
    }
