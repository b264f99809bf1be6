"""A study's document: a decision memo, and the comparison that supports it."""

from datetime import date

from reportgen.model.project import Branding
from reportgen.model.study import Study
from reportgen.render.charts import study_chart
from reportgen.render.document import Document
from reportgen.render.study.memo import study_memo
from reportgen.render.study.standing import Standing
from reportgen.render.tables import HELPERS

__all__ = ["study_document"]


def study_document(study: Study, branding: Branding, today: date) -> Document:
    """Its sections are the numbered templates in templates/study."""
    standing = Standing(study)
    context = {"study": study, "standing": standing, "chart": study_chart(study, branding.accent), **HELPERS}
    memo = study_memo(standing, branding, today)
    return Document(study.name, "Study of alternatives", memo, "study", context, branding, today)
