"""A case's design report."""

from datetime import date

from reportgen.model.indexes import index_title
from reportgen.model.project import Branding
from reportgen.model.results import Results
from reportgen.model.settings import ACCURACY
from reportgen.render.basis import exclusions, index_credits
from reportgen.render.cash_rules import cash_rules
from reportgen.render.cash_tables import cash_tables
from reportgen.render.charts import case_charts
from reportgen.render.document import Document
from reportgen.render.formats import currency_sign
from reportgen.render.memo import case_memo
from reportgen.render.memo.prose import in_sentence
from reportgen.render.remarks import remarks
from reportgen.render.tables import HELPERS
from reportgen.render.trace import installing_factors, row_traces

_OWN_HELPERS = (cash_rules, cash_tables, in_sentence, index_title, installing_factors, remarks, row_traces)


def case_document(results: Results, branding: Branding, today: date) -> Document:
    """Its sections are the numbered templates in templates/report."""
    settings = results.inputs.settings
    context = {
        "results": results,
        "settings": settings,
        "currency": results.currency,
        "sign": currency_sign(results.currency),
        "known_flows": settings.economics.cash_flows is not None,
        "accuracy": ACCURACY[settings.estimate_class],
        "exclusions": exclusions(results),
        "index_credits": index_credits(results),
        "charts": case_charts(results, branding.accent),
        **{helper.__name__: helper for helper in _OWN_HELPERS},
        **HELPERS,
    }
    memo = case_memo(results, branding, today)
    return Document(results.title, "Design report", memo, "report", context, branding, today)
