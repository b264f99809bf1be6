"""The memo: one page of prose, in which every figure and every judgement comes from the results."""

from collections.abc import Mapping
from datetime import date

from markupsafe import Markup

from reportgen.model import settings
from reportgen.model.project import Branding
from reportgen.model.results import Results
from reportgen.render.document import Memo
from reportgen.render.formats import long_date
from reportgen.render.memo.design import design
from reportgen.render.memo.facts import Facts
from reportgen.render.memo.next_step import next_step
from reportgen.render.memo.problem import problem
from reportgen.render.memo.recommendation import recommendation

__all__ = ["case_memo", "memo_heading"]


def case_memo(results: Results, branding: Branding, today: date) -> Memo:
    facts = Facts(results)
    parts = {part.__name__: part(facts) for part in (problem, design, recommendation, next_step)}
    return memo_heading(facts.settings.memo, branding, today, f"{results.title}: {facts.topic}", parts)


def memo_heading(
    given: settings.Memo, branding: Branding, today: date, subject: str, parts: Mapping[str, Markup]
) -> Memo:
    """The parts under the heading that a case gives, with roles where it names nobody."""
    return Memo(
        company=given.company or branding.company,
        to=given.to or "Supervisor, Process Group",
        author=given.author or "Design Engineer, Process Group",
        date=long_date(given.date or today),
        subject=given.subject or subject,
        parts=parts,
    )
