"""What a refresh moved, as text, as Markdown and as plain data."""

import re
from collections.abc import Sequence
from typing import Any

from reportgen.cli import console
from reportgen.cli.summary import index_label
from reportgen.model.diagnostics import Diagnostic
from reportgen.model.overview import CaseMove, CaseSummary, Movement, StudyMove
from reportgen.render.formats import change, number, whole

_HEADINGS = (
    *("Case", "Index before", "Index after", "Currency"),
    *("Capital before", "Capital after", "Change", "NPV before", "NPV after", "Verdict"),
)
_ALIGN = "llllrrrrrl"
_NOTHING = "No case moved."
_MARKUP = re.compile(r"[\\`*_\[\]<>|&~$#!:@]")


def as_text(movement: Movement) -> list[str]:
    rows = [_HEADINGS, *map(_row, movement.cases)]
    return [*(console.table(rows, _ALIGN) if movement.cases else [_NOTHING]), *_levelized(movement), *_flips(movement)]


def as_markdown(movement: Movement, problems: Sequence[Diagnostic]) -> str:
    rule = ["---:" if side == "r" else "---" for side in _ALIGN]
    rows = [_HEADINGS, rule, *([_plain(cell) for cell in _row(move)] for move in movement.cases)]
    blocks = [
        ["## What moved"],
        [f"| {' | '.join(row)} |" for row in rows] if movement.cases else [_NOTHING],
        [f"- {_plain(sentence)}" for sentence in _levelized(movement)],
        [f"- **{_plain(flip)}**" for flip in _flips(movement)],
        ["## What failed"] if problems else [],
        [f"- {_plain(str(found))}" for found in problems],
    ]
    return "".join("\n".join(block) + "\n\n" for block in blocks if block)


def as_data(movement: Movement) -> dict[str, Any]:
    cases = [
        {
            "case": move.after.name,
            "title": move.after.title,
            "currency": move.after.currency,
            "before": _figures(move.before),
            "after": _figures(move.after),
            "flipped": move.before.verdict != move.after.verdict,
        }
        for move in movement.cases
    ]
    studies = [
        {"name": move.after.name}
        | {when: {"ranking": study.ranking, "recommended": study.recommended} for when, study in vars(move).items()}
        for move in movement.studies
    ]
    return {"cases": cases, "studies": studies}


def _figures(case: CaseSummary) -> dict[str, Any]:
    index = {name: getattr(case.escalation, name) for name in ("index", "period", "value", "status")}
    figures = {"capital": case.total_capital, "npv": case.npv, "levelized_cost": case.levelized_cost}
    return {"escalation": index, **figures, "verdict": case.verdict}


def _row(move: CaseMove) -> tuple[str, ...]:
    before, after = move.before, move.after
    return (
        after.name,
        index_label(before.escalation),
        index_label(after.escalation),
        after.currency,
        whole(before.total_capital),
        whole(after.total_capital),
        change(after.total_capital / before.total_capital - 1) if before.total_capital else "",
        *("n/a" if case.unpriced else whole(case.npv) for case in (before, after)),
        after.verdict if before.verdict == after.verdict else f"{before.verdict}, now {after.verdict}",
    )


def _levelized(movement: Movement) -> list[str]:
    """In place of the NPV of a case whose product has no price, which lacks the sales."""
    return [
        f"The levelized cost of {move.after.name} went from {number(move.before.levelized_cost)} "
        f"to {number(move.after.levelized_cost)} {move.after.currency}/{move.after.product_unit}."
        for move in movement.cases
        if move.after.unpriced
    ]


def _flips(movement: Movement) -> list[str]:
    verdicts = [
        f"The verdict on {move.after.name} flipped from {move.before.verdict} to {move.after.verdict}."
        for move in movement.cases
        if move.before.verdict != move.after.verdict
    ]
    return verdicts + [sentence for move in movement.studies for sentence in _study_flips(move)]


def _study_flips(move: StudyMove) -> list[str]:
    before, after = move.before, move.after
    flips = []
    if before.ranking != after.ranking:
        flips.append(
            f"The study '{after.name}' now ranks {', '.join(after.ranking)}; it was {', '.join(before.ranking)}."
        )
    if before.recommended != after.recommended:
        now, then = (study.recommended or "no option" for study in (after, before))
        flips.append(f"The study '{after.name}' now recommends {now}; it was {then}.")
    return flips


def _plain(text: str) -> str:
    """Text that Markdown shows as it is."""
    return _MARKUP.sub(r"\\\g<0>", console.printable(text, "utf-8"))
