"""The CSV download of FRED, the St. Louis Fed's data service."""

import csv
import io
import re
from datetime import date

from reportgen.indexes.replies import FeedError, Observation, Reply, make_reply, refuse_web_page
from reportgen.model.indexes import Period
from reportgen.model.names import name_key

ADDRESS = "https://fred.stlouisfed.org/graph/fredgraph.csv"
REVISED_MONTHS = 4  # of a producer price series

_DATE_HEADERS = ("observationdate", "date")
_MISSING = ("", ".")
_PRODUCER_PRICES = re.compile("WP[US]|PCU", re.IGNORECASE)


def series_id(series: str) -> str:
    """FRED drops the dashes of BLS's names: PCU325---325--- is PCU325325."""
    return series.replace("-", "").upper()


def read_reply(body: bytes, series: str) -> Reply:
    refuse_web_page(body)
    try:
        header, *rows = (row for row in csv.reader(io.StringIO(body.decode("utf-8-sig"), newline="")) if row)
        names = [name_key(name) for name in header]
        if names[0] not in _DATE_HEADERS:
            raise ValueError(names[0])
        if name_key(series) not in names:
            raise FeedError("The reply is about another series.", "Check the series' name and the feed's url.")
        column = names.index(name_key(series))
        dated = [
            (date.fromisoformat(row[0]), float(row[column])) for row in rows if row[column].strip() not in _MISSING
        ]
    except (ValueError, IndexError, csv.Error):
        raise FeedError("The reply is not in the form of FRED's download.") from None
    if any(day.day != 1 for day, _ in dated):
        raise FeedError("The series is daily or weekly.", "Choose a monthly or an annual series.")
    is_annual = len(dated) > 1 and all(day.month == 1 for day, _ in dated)
    observations = (Observation(Period(day.year, None if is_annual else day.month), value) for day, value in dated)
    if not _PRODUCER_PRICES.match(series):
        return make_reply(f"FRED series {series_id(series)}", observations)
    return _with_status(make_reply(f"BLS series {series}, from FRED", observations))


def _with_status(reply: Reply) -> Reply:
    """FRED drops the footnotes, but BLS always revises the last four months."""
    settled = reply.observations[-1].period.end - REVISED_MONTHS
    marked = (one._replace(status="preliminary" if one.period.end > settled else "final") for one in reply.observations)
    return reply._replace(observations=tuple(marked))
