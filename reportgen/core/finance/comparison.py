"""Where the options of a study rest on different assumptions."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from reportgen.core.finance.baseline import estimate_date
from reportgen.core.finance.cautions import listed
from reportgen.core.finance.figures import number
from reportgen.model.diagnostics import Log
from reportgen.model.names import name_key
from reportgen.model.results import Results
from reportgen.model.settings import Assumption
from reportgen.model.study import Difference
from reportgen.model.working import percentage

_NOT_SET = "–"
_IDENTITY = ("title", "study", "baseline", "extends", "publish")  # these tell options apart, and assume nothing
_OF_EQUIPMENT = ("escalation.", "exchange_rates.", "capital.plant", "capital.site", "capital.delivery")


def differences(cases: Sequence[Results]) -> tuple[Difference, ...]:
    rows: dict[str, dict[str, Assumption]] = defaultdict(dict)
    for case in cases:
        for assumption in case.inputs.settings.assumptions:
            if assumption.key not in _IDENTITY:
                rows[name_key(assumption.key)][case.case] = assumption
    return tuple(
        Difference(
            next(iter(row.values())).label,
            tuple(row[case.case].value if case.case in row else _NOT_SET for case in cases),
        )
        for row in rows.values()
        if _differ(list(row.values()), len(cases))
    )


def _differ(assumptions: Sequence[Assumption], options: int) -> bool:
    """An option may lack an assumption only because it has nothing that the assumption would bear on."""
    if len({assumption.value for assumption in assumptions}) > 1:
        return True
    added = any(assumption.given and not assumption.key.startswith(_OF_EQUIPMENT) for assumption in assumptions)
    return added and len(assumptions) < options


def _inflation(case: Results) -> str:
    rates = case.inputs.settings.economics.inflation
    if not case.judgement.nominal:
        return "none"
    return f"capital {percentage(rates.capital)}, costs {percentage(rates.costs)}, sales {percentage(rates.sales)}"


def _discounting(case: Results) -> str:
    """By the year itself, since the start of a longer project is an earlier present."""
    return f"{case.inputs.settings.economics.discounting} to year {number(case.judgement.present_year)}"


def _is_costed(case: Results) -> bool:
    return case.inputs.settings.economics.cash_flows is None


def _is_dated(case: Results) -> bool:
    return _is_costed(case) and (case.escalation.used or case.capital.total > 0)


# What must be alike for a fair ranking: its name, its key, its value, and the cases in which it moves a figure.
_COMMON_GROUND: tuple[tuple[str, str, Callable[[Results], str], Callable[[Results], bool]], ...] = (
    ("method", "method", lambda case: case.method, _is_costed),
    ("estimate date", "escalation.date", lambda case: estimate_date(case.escalation), _is_dated),
    (
        "discount rate",
        "economics.discount_rate",
        lambda case: percentage(case.inputs.settings.economics.discount_rate),
        lambda _: True,
    ),
    ("discounting", "economics.present", _discounting, lambda _: True),
    ("tax rate", "economics.tax_rate", lambda case: percentage(case.inputs.settings.economics.tax_rate), _is_costed),
    ("inflation", "economics.inflation", _inflation, _is_costed),
)


def review_study(cases: Sequence[Results], baseline: Results | None, log: Log) -> None:
    for what, key, value_of, applies in _COMMON_GROUND:
        _review_alike([case for case in cases if applies(case)], what, key, value_of, log)
    # The usual rule depends on the case, so the rules matter only where some loss goes without its credit.
    taxed = [case for case in cases if _is_costed(case) and case.inputs.settings.economics.tax_rate]
    at_a_loss = [case for case in taxed if any(year.taxable_profit < 0 for year in case.cash_flow)]
    _review_alike(at_a_loss, "treatment of tax losses", "economics.tax_losses", _tax_losses, log)
    judged_against = [case for case in cases if case is not baseline and case.incremental]
    _review_alike(judged_against, "baseline", "baseline", _baseline_title, log)


def _tax_losses(case: Results) -> str:
    return case.judgement.tax_losses


def _baseline_title(case: Results) -> str:
    return case.incremental.baseline_title if case.incremental else "none"


def _review_alike(cases: Sequence[Results], what: str, key: str, value_of: Callable[[Results], str], log: Log) -> None:
    groups: dict[str, list[Results]] = defaultdict(list)
    for case in cases:
        groups[value_of(case)].append(case)
    if len(groups) < 2:
        return
    parts = "; ".join(f"{value} for {_titles(group)}" for value, group in groups.items())
    odd = min(groups.values(), key=len)[0]
    log.warn(
        "study-differs",
        f"The options differ in their {what}: {parts}. The ranking may reflect that and not the designs.",
        odd.inputs.settings.place_of(key),
        "Give them all the same, for instance under [defaults] in project.toml.",
    )


def _titles(cases: Sequence[Results]) -> str:
    titles = [f"'{case.title}'" for case in cases]
    return listed(titles if len(titles) <= 4 else [*titles[:3], f"{len(titles) - 3} more"])
