"""Cases and studies at other values of the indexes."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen import api
from reportgen.core.study import rank_study
from reportgen.inputs.folders import find_cases
from reportgen.inputs.outline import outline_case
from reportgen.inputs.project import Project
from reportgen.model.case import Case
from reportgen.model.diagnostics import InputError
from reportgen.model.indexes import IndexBook
from reportgen.model.names import name_key
from reportgen.model.overview import CaseMove, CaseSummary, Movement, StudyMove, StudySummary, study_folder
from reportgen.model.results import Results
from reportgen.model.study import Study
from reportgen.publish.projects import study_members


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


def what_moved(project: Project, earlier: IndexBook) -> Movement:
    """The published cases and studies that differ between an earlier book and the project's own."""
    if earlier == project.indexes:
        return Movement()
    moves = {}
    for folder in find_cases(project.folder):
        if outline_case(folder, project).publish and (results := quick_results(project, folder.name)):
            moves[folder.name] = CaseMove(CaseSummary.of(at_indexes(results, earlier)), CaseSummary.of(results))
    members = study_members({name: (move.after.study, move.after.baseline) for name, move in moves.items()})
    studies = (_study_move(project, earlier, name, cases) for name, cases in members.items())
    return Movement(tuple(filter(_has_moved, moves.values())), tuple(filter(reordered, studies)))


def quick_results(project: Project, name: str) -> Results | None:
    try:
        return api.evaluate(api.load_case(project.folder / name, project), analyses=False)
    except Exception:  # it is reported where the case itself is built or checked
        return None


def _study_move(project: Project, earlier: IndexBook, name: str, cases: Sequence[str]) -> StudyMove:
    now = [results for case in cases if (results := quick_results(project, case))]
    then = [at_indexes(results, earlier) for results in now]
    return StudyMove(study_summary(study_of(name, then, project)), study_summary(study_of(name, now, project)))


def _has_moved(move: CaseMove) -> bool:
    before, after = ((case.total_capital, case.npv, case.verdict) for case in (move.before, move.after))
    return before != after
