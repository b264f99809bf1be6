"""The study's memo: the options, how they compare, what to do, and the next step."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from markupsafe import Markup

from reportgen.model import settings
from reportgen.model.project import Branding
from reportgen.render.document import Memo
from reportgen.render.formats import counted, join_words, percent, sentence_case
from reportgen.render.memo import memo_heading
from reportgen.render.memo.facts import is_nothing
from reportgen.render.memo.prose import number_word, paragraph, with_article
from reportgen.render.study.advice import next_step, recommendation
from reportgen.render.study.comparison import comparison
from reportgen.render.study.standing import Entry, Standing

_MOST_LISTED = 6  # any more, and the memo might not fit its page
_ALWAYS_LISTED = 3


def study_memo(standing: Standing, branding: Branding, today: date) -> Memo:
    parts = {
        "problem": _problem(standing),
        "design": comparison(standing),
        "recommendation": recommendation(standing),
        "next_step": next_step(standing),
    }
    return memo_heading(_shared_heading(standing), branding, today, f"{standing.study.name}: choice of option", parts)


def _shared_heading(standing: Standing) -> settings.Memo:
    """Each name that the options' own memos agree on."""
    heading = settings.Memo()
    for field in ("to", "author", "company"):
        names = {getattr(entry.results.inputs.settings.memo, field) for entry in standing.entries} - {None}
        heading = replace(heading, **{field: names.pop()}) if len(names) == 1 else heading
    return heading


def _problem(standing: Standing) -> Markup:
    entries = listed = standing.entries
    if len(entries) > _MOST_LISTED:
        named = (standing.preferred, standing.runner_up, standing.reference, standing.irr_choice)
        listed = [entry for entry in entries if entry.number <= _ALWAYS_LISTED or entry in named]
    item = Markup('<li value="{}">{}</li>')
    items = Markup().join(item.format(entry.number, paragraph(_described(standing, entry))) for entry in listed)
    return paragraph(*_opening(standing, len(listed))) + Markup("<ol>{}</ol>\n").format(items)


def _opening(standing: Standing, listed: int) -> Iterator[str]:
    count = len(standing.entries)
    if count == 1:
        yield "We were asked which option to take, but so far there is only one, which has a report of its own:"
        return
    yield f"We were asked which of {number_word(count)} options to take, and {_preference(standing)}."
    yield "The comparison is attached, and each option has a report of its own."
    which = "the options are" if listed == count else f"the {number_word(listed)} that matter most are"
    yield f"Best first, {which}:" if len(standing.ranked) == count else f"{sentence_case(which)}:"


def _preference(standing: Standing) -> str:
    if not standing.ranked:
        return "find that they cannot be ranked as they stand"
    if standing.preferred is None:
        return "would take none of them" if standing.entries[2:] else "would take neither"
    if standing.is_tie:
        return "find nothing to choose between the best two"
    return f"prefer {standing.preferred.name}{', which is to do nothing' if standing.preferred.is_baseline else ''}"


def _described(standing: Standing, entry: Entry) -> str:
    results = entry.results
    if entry.is_baseline:
        figures = [] if standing.measure.name == "NPV" else _score(standing, entry)
        return f"{results.title}: do nothing{''.join(f', with {figure}' for figure in figures)}."
    change = results.incremental
    capital = change.capital if change else results.capital.total
    figures = [
        _capital(entry, capital, is_extra=change is not None and not is_nothing(capital - results.capital.total))
    ]
    if change and is_nothing(change.revenue) and change.operating_cost < 0:
        figures.append(f"a saving of {entry.money(-change.operating_cost)} a year")
    if not (standing.on_cost or results.judgement.measure == "levelized_cost"):
        judged, apart = results.judged_metrics, change and change.baseline != standing.study.reference
        figures.append(f"an NPV of {entry.money(judged.npv)}{' over its own baseline' if apart else ''}")
        figures += [] if judged.irr is None else [f"a rate of return of {percent(judged.irr)}"]
    elif not standing.study.unit and results.metrics.equivalent_annual_value is not None:
        life = counted(results.inputs.settings.economics.life, "year")
        yearly, lifetime = entry.money(-results.metrics.equivalent_annual_value), entry.money(-results.metrics.npv)
        figures.append(f"a lifetime cost of {lifetime}, or {yearly} a year over {life}")
    if standing.measure.name != "NPV" and standing.measure.sign > 0:
        figures += _score(standing, entry)
    return f"{results.title}: {join_words(figures)}."


def _capital(entry: Entry, capital: float, is_extra: bool) -> str:
    if is_nothing(capital):
        return "no extra capital" if is_extra else "no capital"
    if capital < 0:
        return f"{entry.money(-capital)} less capital"
    return f"{entry.money(capital)} of {'extra ' if is_extra else ''}capital"


def _score(standing: Standing, entry: Entry) -> list[str]:
    score = standing.score(entry)
    return [] if score is None else [f"{with_article(standing.measure.name)} of {standing.spell(score)}"]
