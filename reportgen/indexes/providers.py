"""Asks each feed's provider for its series."""

import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import httpx

from reportgen.indexes import bls, csv_feed, fred
from reportgen.indexes.replies import FeedError, Reply
from reportgen.indexes.transport import download, open_client, web_address
from reportgen.model.project import Feed

Outcome = Reply | FeedError


def fetch_all(feeds: Sequence[Feed], folder: Path, year: int) -> dict[str, Outcome]:
    """Each series' reply, or why there is none."""
    try:
        client = open_client()
    except FeedError as error:
        return {feed.series: error for feed in feeds}
    with client:
        outcomes = dict(_from_bls(client, [feed for feed in feeds if feed.provider == "bls"], year))
        for feed in feeds:
            if feed.provider != "bls":
                outcomes[feed.series] = _outcome(_SINGLE[feed.provider], client, feed, folder)
    return outcomes


def _outcome(fetch: Callable[..., Reply], *arguments: object) -> Outcome:
    try:
        return fetch(*arguments)
    except FeedError as error:
        return error


def _from_bls(client: httpx.Client, feeds: list[Feed], year: int) -> Iterator[tuple[str, Outcome]]:
    """Series share queries, since a day allows few. After a refusal, that address is not asked again."""
    key = os.environ.get(bls.KEY_VARIABLE, "").strip()
    for url in dict.fromkeys(feed.url for feed in feeds):
        waiting = [feed.series for feed in feeds if feed.url == url]
        try:
            for query in bls.queries(tuple(waiting), url, key, year):
                answer = bls.Answer(download(client, web_address(query.address), query.body), key)
                yield from ((series, _outcome(answer.reply, series)) for series in query.series)
                del waiting[: len(query.series)]
        except FeedError as error:
            yield from ((series, error) for series in waiting)


def _from_fred(client: httpx.Client, feed: Feed, folder: Path) -> Reply:
    address = web_address(feed.url or fred.ADDRESS)
    if "id" not in address.params:
        address = address.copy_add_param("id", fred.series_id(feed.series))
    return fred.read_reply(download(client, address), feed.series)


def _from_csv(client: httpx.Client, feed: Feed, folder: Path) -> Reply:
    url = feed.url or ""
    if csv_feed.is_web_address(url):
        address = web_address(url)
        body, origin = download(client, address), address.host
    else:
        body, origin = csv_feed.read_file(url, folder)
    return csv_feed.read_reply(body, feed.series, f"Feed from {origin}")


_SINGLE = {"fred": _from_fred, "csv": _from_csv}
