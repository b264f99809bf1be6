"""Whether to go ahead, and why."""

import numpy as np

from reportgen.core.finance.appraisal import Appraisal
from reportgen.core.finance.returns import roi
from reportgen.model.economics import Judgement, Reason, Verdict
from reportgen.model.settings import ACCURACY, Inflation

_VERDICTS = {
    Reason.PAYS: Verdict.PROCEED,
    Reason.NEGATIVE_NPV: Verdict.REJECT,
    Reason.BELOW_MINIMUM_ROI: Verdict.MARGINAL,
    Reason.FAILS_AT_HIGH_CAPITAL: Verdict.MARGINAL,
    Reason.REQUIRED: Verdict.COST_ONLY,
    Reason.NO_PRICE: Verdict.COST_ONLY,
    Reason.NO_INCOME: Verdict.COST_ONLY,
}


def judge(appraisal: Appraisal) -> tuple[Verdict, Judgement]:
    economics = appraisal.plant.economics
    ends = appraisal.run({"capital": np.array(ACCURACY[appraisal.settings.estimate_class])})
    low, high = np.broadcast_to(ends.judged.total_capital[:, 0], 2).tolist()
    npv_at_high_capital = float(ends.npv[1])
    reason = _reason(appraisal, npv_at_high_capital)
    return _VERDICTS[reason], Judgement(
        reason=reason,
        measure="levelized_cost" if appraisal.is_judged_per_unit else "npv",
        capital_range=(low, high),
        npv_at_high_capital=npv_at_high_capital,
        tax_losses=appraisal.tax_losses,
        nominal=economics.inflation != Inflation(),
        present_year=appraisal.discounting.present_year,
    )


def _reason(appraisal: Appraisal, npv_at_high_capital: float) -> Reason:
    earned, minimum = roi(appraisal.base.judged), appraisal.plant.economics.minimum_roi
    tests = (
        (Reason.REQUIRED, appraisal.settings.required),
        (Reason.NO_PRICE, appraisal.plant.lacks_price),
        (Reason.NO_INCOME, appraisal.is_cost_only),
        (Reason.NEGATIVE_NPV, appraisal.base.npv[0] < 0),
        (Reason.BELOW_MINIMUM_ROI, earned is not None and minimum is not None and earned < minimum - 1e-12),
        (Reason.FAILS_AT_HIGH_CAPITAL, npv_at_high_capital < 0),
    )
    return next((reason for reason, applies in tests if applies), Reason.PAYS)
