"""The same case by each costing method."""

from reportgen.core.estimate import Estimate, can_cross_check, estimate_by
from reportgen.core.finance.appraisal import Appraisal, Plant
from reportgen.core.finance.figures import existing
from reportgen.core.finance.verdict import judge
from reportgen.core.methods import all_methods
from reportgen.model.costs import MethodInfo
from reportgen.model.diagnostics import InputError
from reportgen.model.economics import MethodCheck
from reportgen.model.records import Table


def cross_check(appraisal: Appraisal) -> Table[MethodCheck]:
    """A row for each book's method, and for `custom` where that is the case's own."""
    case = appraisal.plant.case
    if not can_cross_check(case):
        return Table()
    methods = (method.info for method in all_methods())
    return Table(
        _check(appraisal, info) for info in methods if info.name != "custom" or case.settings.method == "custom"
    )


def _check(appraisal: Appraisal, method: MethodInfo) -> MethodCheck:
    if method.name != appraisal.settings.method:
        try:
            baseline = _priced_by(method, appraisal.baseline) if appraisal.baseline else None
            appraisal = Appraisal.of(appraisal.plant.case, _priced_by(method, appraisal.plant), baseline)
        except InputError:
            return MethodCheck(method.name, None, None, None, method.title, None)
    estimate = appraisal.plant.estimate
    return MethodCheck(
        name=method.name,
        fixed=estimate.capital.fixed,
        npv=existing(appraisal.base.npv[0]),
        coverage=estimate.coverage,
        title=method.title,
        verdict=judge(appraisal)[0],
        levelized_cost=existing(appraisal.base.levelized_cost[0]),
    )


def _priced_by(method: MethodInfo, plant: Plant) -> Estimate:
    return estimate_by(method.name, plant.case, plant.estimate) if can_cross_check(plant.case) else plant.estimate
