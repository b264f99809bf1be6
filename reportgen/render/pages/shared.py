"""The pages that speak of the whole project, and the files that every page uses."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from reportgen.model.catalog import Catalog
from reportgen.model.economics import Verdict
from reportgen.model.indexes import IndexBook
from reportgen.model.overview import MethodDefaults, Overview
from reportgen.model.project import Branding
from reportgen.render.charts import cases_chart
from reportgen.render.formats import sentence_case
from reportgen.render.pages.assets import asset_files
from reportgen.render.pages.cost_indexes import index_context
from reportgen.render.pages.links import AT_TOP, page
from reportgen.render.pages.reference import catalog_context, methods_context
from reportgen.render.pages.reports import is_offered


def shared_files(
    overview: Overview,
    branding: Branding,
    indexes: IndexBook,
    catalog: Catalog,
    methods: Sequence[MethodDefaults],
    *,
    pdf: bool,
) -> dict[str, bytes]:
    cases = sorted(overview.cases, key=lambda case: (_natural(case.title), case.name))
    common = {"cases": cases, "titles": {case.name: case.title for case in cases}}
    pages = {
        "index.html": ("pages/home.html", _home_context(overview, branding, pdf)),
        "compare.html": ("pages/compare.html", {}),
        "indexes.html": ("pages/indexes.html", index_context(cases, overview.movement, indexes, branding)),
        "methods.html": ("pages/methods.html", methods_context(methods, catalog)),
        "catalog.html": ("pages/catalog.html", catalog_context(catalog)),
    }
    files = {file: page(template, branding, AT_TOP, **common, **own) for file, (template, own) in pages.items()}
    return asset_files(branding) | files


def _natural(title: str) -> str:
    """'Option 2' before 'Option 10', as the page's script sorts them."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), title.casefold())


def _home_context(overview: Overview, branding: Branding, pdf: bool) -> dict[str, Any]:
    cases = overview.cases
    counts = Counter(case.verdict.value for case in cases) + Counter(failed=len(overview.failed))
    verdicts = {verdict: counts[verdict] for verdict in (*map(str, Verdict), "failed") if counts[verdict]}
    studies = sorted({case.study for case in cases if case.study})
    choices = {
        "verdict": {verdict: sentence_case(verdict.replace("-", " ")) for verdict in verdicts},
        "study": {study: study for study in studies},
        "method": {method: sentence_case(method) for method in sorted({case.method for case in cases if case.costed})},
        "currency": {code: code for code, _ in Counter(sorted(case.currency for case in cases)).most_common()},
    }
    return {
        "failed": overview.failed,
        "studies": overview.studies,
        "study_pdfs": is_offered("pdf", branding, pdf=pdf),
        "verdicts": verdicts,
        "currencies": list(choices["currency"]),
        "choices": {name: options for name, options in choices.items() if _narrows(name, options, overview)},
        "charts": cases_chart([case for case in cases if not case.unpriced], branding.accent),
    }


def _narrows(name: str, options: dict[str, str], overview: Overview) -> bool:
    """A filter is offered only where it can leave some case out."""
    has_loose_cases = name == "study" and any(not case.study for case in overview.cases)
    return len(options) + has_loose_cases > 1
