"""`index update`: fetch every feed, and keep the news only if all of it is sound."""

from collections.abc import Iterable
from datetime import date

from reportgen.indexes import fetched_file
from reportgen.indexes.outcome import Change, Fetched, Update
from reportgen.indexes.plausibility import check_news
from reportgen.indexes.replies import FeedError, Reply
from reportgen.indexes.storage import replace_file, taking_turns
from reportgen.inputs.folders import PROJECT_FILES, find_files
from reportgen.inputs.index_files import bundled_values, read_fetched
from reportgen.inputs.project import Project
from reportgen.model.diagnostics import Log, Place, Severity
from reportgen.model.indexes import IndexValue, Period
from reportgen.model.names import name_key
from reportgen.model.project import Feed


def update_indexes(project: Project) -> Update:
    """The file is written only if every feed answers soundly and something is new."""
    # A misspelt `url` must not send its request to the real service.
    log = Log(found for found in project.diagnostics if found.severity is Severity.ERROR)
    if not project.feeds and not log.has_errors:
        hint = 'Add one, such as [feeds.WPU114] with provider = "bls".'
        log.note("no-feeds", "The project has no feeds, so there is nothing to fetch.", Place("project.toml"), hint)
    if log.diagnostics:
        return Update(fetched_file.NAME, diagnostics=log.diagnostics)

    from reportgen.indexes.providers import fetch_all

    today = max(project.today, date.today())  # a pinned date must not hide the newest years
    outcomes = fetch_all(project.feeds, project.folder, today.year)
    with taking_turns(project.folder):
        path = find_files(project.folder, PROJECT_FILES, "", log).get("indexes.fetched")
        stored = read_fetched(path, log)
        fetched, changes = [], []
        for feed in project.feeds:
            outcome = outcomes[feed.series]
            if isinstance(outcome, FeedError):
                log.error("feed-failed", f"{feed.series} was not fetched. {outcome}", feed.place, outcome.hint)
                continue
            values = _as_values(outcome, feed, stored, project.today)
            changes += _sound_changes(values, feed, stored, project, today, log)
            fetched.append(Fetched(feed.series, feed.provider, len(values), values[-1]))
        path = path or project.folder / fetched_file.NAME
        if changes and not log.has_errors:
            merged = {(value.index, value.period): value for value in (*stored, *(change.new for change in changes))}
            replace_file(path, fetched_file.file_content(merged.values()), log)
    return Update(path.name, () if log.has_errors else tuple(changes), tuple(fetched), log.diagnostics)


def _of_series(values: Iterable[IndexValue], series: str) -> dict[Period, IndexValue]:
    return {value.period: value for value in values if name_key(value.index) == name_key(series)}


def _as_values(reply: Reply, feed: Feed, stored: list[IndexValue], today: date) -> list[IndexValue]:
    """A value that is as it was keeps its source and its date."""
    held = _of_series(stored, feed.series)
    name = next((value.index for value in held.values()), feed.series)
    values = []
    for period, figure, status in reply.observations:
        new = IndexValue(name, period, figure, status or "final", reply.source, "fetched", today)
        old = held.get(period)
        values.append(old if old and old.value == figure and status in (None, old.status) else new)
    return values


def _sound_changes(
    values: list[IndexValue], feed: Feed, stored: list[IndexValue], project: Project, today: date, log: Log
) -> list[Change]:
    held = _of_series(stored, feed.series)
    news = [value for value in values if value != held.get(value.period)]
    own = {value.period: value for value in project.indexes.values(feed.series) if value.origin == "user"}
    try:
        check_news(news, _of_series(bundled_values(), feed.series) | held, own, today)
    except FeedError as error:
        log.error("implausible-feed", f"The reply for {feed.series} was not kept. {error}", feed.place, error.hint)
        return []
    if news and news[-1].period.start > Period(today.year, today.month).end:
        message = f"{feed.series} has a value for {news[-1].period.label}, which is still to come."
        log.warn("doubtful-index", message, feed.place, "Check the feed, and this computer's date.")
    return [Change(value, held.get(value.period)) for value in news]
