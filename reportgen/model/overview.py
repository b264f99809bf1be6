"""What the site's shared pages need to know of each case, small enough to keep for thousands of them."""

import hashlib
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.model.case import Case
from reportgen.model.costs import Escalation, MethodInfo
from reportgen.model.diagnostics import Diagnostic, Severity
from reportgen.model.economics import Verdict
from reportgen.model.lines import Line
from reportgen.model.results import Results

_UNSAFE = re.compile(r'[<>:"/\\|?*]')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)", re.IGNORECASE)  # on Windows
_DIGEST = re.compile(r"~[0-9a-f]{10}$", re.IGNORECASE)
_LONGEST_FOLDER = 120  # bytes


def study_folder(name: str) -> str:
    """A study's folder under studies/: its name, where every system allows that as a file name.

    Any other name is cleaned and ends in a digest of itself, so two names never give one folder.
    """
    printable = "".join(letter if letter.isprintable() else " " for letter in unicodedata.normalize("NFC", name))
    clean = _UNSAFE.sub("-", printable).encode()[:_LONGEST_FOLDER].decode(errors="ignore").strip(". ")
    if clean and clean == name and not _DEVICE.match(name) and not _DIGEST.search(name):
        return name
    digest = hashlib.sha256(name.encode(errors="backslashreplace")).hexdigest()[:10]
    return f"{clean.replace('.', '-').strip('- ') or 'study'}~{digest}"


@dataclass(frozen=True)
class CaseSummary:
    """NPV, IRR, ROI and payback are those of the judged flows."""

    name: str
    title: str
    study: str | None
    baseline: str | None
    method: str
    currency: str
    escalation: Escalation
    fixed_capital: float
    total_capital: float
    operating_cost: float
    revenue: float
    npv: float
    irr: float | None
    roi: float | None
    payback: float | None
    levelized_cost: float | None
    product_unit: str | None
    verdict: Verdict
    life: int
    discount_rate: float
    tax_rate: float
    estimate_class: int
    warnings: int
    costed: bool = True  # False where known cash flows stand in place of all costing
    other_indexes: tuple[str, ...] = ()  # the series that its prices or its baseline follow
    unpriced: bool = False  # its product has no price, so its NPV lacks the sales

    @classmethod
    def of(cls, results: Results) -> "CaseSummary":
        settings, judged = results.inputs.settings, results.judged_metrics
        return cls(
            name=results.case,
            title=results.title,
            study=settings.study,
            baseline=results.incremental.baseline if results.incremental else None,
            method=results.method,
            currency=results.currency,
            escalation=results.escalation,
            fixed_capital=results.capital.fixed,
            total_capital=results.capital.total,
            operating_cost=results.operating.total,
            revenue=results.operating.revenue,
            npv=judged.npv,
            irr=judged.irr,
            roi=judged.roi,
            payback=judged.payback,
            levelized_cost=results.metrics.levelized_cost,
            product_unit=results.product.unit if results.product else None,
            verdict=results.verdict,
            life=settings.economics.life,
            discount_rate=settings.economics.discount_rate,
            tax_rate=settings.economics.tax_rate,
            estimate_class=settings.estimate_class,
            warnings=sum(found.severity is Severity.WARNING for found in results.diagnostics),
            costed=settings.economics.cash_flows is None,
            other_indexes=tuple(sorted(_other_indexes(results.inputs))),
            unpriced=results.judgement.measure == "levelized_cost",
        )


def _other_indexes(case: Case) -> set[str]:
    named = (*(row.price_index for row in case.utilities), *(row.price_index for row in case.streams))
    own = {name for name in (case.settings.operating.prices_index, *named) if name}
    if not case.baseline:
        return own
    escalation = case.baseline.settings.escalation
    apart = {escalation.index} if escalation != case.settings.escalation else set()
    return own | apart | _other_indexes(case.baseline)


@dataclass(frozen=True)
class FailedCase:
    name: str
    diagnostics: tuple[Diagnostic, ...]


@dataclass(frozen=True)
class StudySummary:
    name: str
    folder: str  # under studies/
    ranking: tuple[str, ...]
    recommended: str | None
    failed: tuple[str, ...] = ()  # its cases that did not build, and so are not ranked


@dataclass(frozen=True)
class CaseMove:
    """One case at two values of the indexes."""

    before: CaseSummary
    after: CaseSummary


@dataclass(frozen=True)
class StudyMove:
    before: StudySummary
    after: StudySummary


@dataclass(frozen=True)
class Movement:
    cases: tuple[CaseMove, ...] = ()
    studies: tuple[StudyMove, ...] = ()  # only those whose ranking or recommendation changed


@dataclass(frozen=True)
class Overview:
    cases: tuple[CaseSummary, ...]
    failed: tuple[FailedCase, ...]
    studies: tuple[StudySummary, ...]
    movement: Movement  # from the index value before the latest to the latest


@dataclass(frozen=True, kw_only=True)
class MethodDefaults(MethodInfo):
    """A method with the lines that it gives a fluid plant on a new site."""

    capital: tuple[Line, ...]  # the last is its working capital
    operating: tuple[Line, ...]
    bases: Mapping[str, str]  # the labels of its own bases that are no line
    operating_from: str | None  # the method whose operating lines it borrows
