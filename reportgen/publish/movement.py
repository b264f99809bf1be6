"""Cases and studies at other values of the indexes."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen import api
from reportgen.core.study import rank_study
from reportgen.inputs.project import Project
from reportgen.model.case import Case
from reportgen.model.diagnostics import InputError
from reportgen.model.indexes import IndexBook
from reportgen.model.names import name_key
from reportgen.model.overview import StudyMove, StudySummary, study_folder
from reportgen.model.results import Results
from reportgen.model.study import Study


def at_indexes(results: Results, book: IndexBook) -> Results:
    """The same case with another book. One that cannot be priced with it has nothing to move from, and stays."""
    try:
        return api.evaluate(_with_book(results.inputs, book), analyses=False)
    except InputError:
        return results


def before_latest(results: Results) -> Results:
    case = results.inputs
    return at_indexes(results, case.indexes.before_latest(case.settings.escalation.index))


def study_of(name: str, options: Sequence[Results], project: Project) -> Study:
    rank_by = {name_key(study): measure for study, measure in project.rank_by.items()}
    return rank_study(name, options, rank_by.get(name_key(name)))


def study_summary(study: Study, failed: Sequence[str] = ()) -> StudySummary:
    return StudySummary(study.name, study_folder(study.name), study.ranking, study.recommended, tuple(failed))


def reordered(move: StudyMove) -> bool:
    return (move.before.ranking, move.before.recommended) != (move.after.ranking, move.after.recommended)


def _with_book(case: Case, book: IndexBook) -> Case:
    return replace(case, indexes=book, baseline=_with_book(case.baseline, book) if case.baseline else None)
