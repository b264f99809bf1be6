"""A feed of period,value rows, from any address or from a file of the project."""

import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from reportgen.indexes.replies import FeedError, Observation, Reply, make_reply, refuse_web_page
from reportgen.inputs.folders import is_inside
from reportgen.inputs.index_files import read_status
from reportgen.inputs.tables import Column, parse_table
from reportgen.inputs.text import read_bytes
from reportgen.model.diagnostics import Log, Severity
from reportgen.model.names import name_key

_FIRST_ROW_OF_DATA = re.compile(rb'(?:\xef\xbb\xbf)?\s*"?\d{4}(?:-\d\d?){0,2}"?([,;\t])')
_FORM = "A csv feed has the columns period and value, with rows such as 2025-03,812.4."


def is_web_address(url: str) -> bool:
    return "://" in url and not url.startswith("file://")


def read_file(url: str, folder: Path) -> tuple[bytes, str]:
    """The content of a feed's file, and its name."""
    path = folder / (url2pathname(urlsplit(url).path) if url.startswith("file://") else url.replace("\\", "/"))
    if not is_inside(path, folder):
        raise FeedError("Its file is outside the project.", "Copy the file into the folder that holds project.toml.")
    log = Log()
    content = read_bytes(path, path.name, log)
    if content is None:
        raise FeedError(log.diagnostics[0].message, "Give its path from the folder that holds project.toml.")
    return content, path.name


def read_reply(body: bytes, series: str, source: str) -> Reply:
    refuse_web_page(body)
    if headless := _FIRST_ROW_OF_DATA.match(body):
        body = b"period" + headless[1] + b"value\n" + body.removeprefix(b"\xef\xbb\xbf")
    columns = (
        Column("period", ("date", "observation_date", "month", "year"), required=True),
        Column("value", fallbacks=(series,), numeric=True, required=True),
        Column("index", ("series",)),
        Column("status"),
    )
    log = Log()
    table = parse_table(body, series, columns, log)
    observations = []
    for row in table.rows if table else ():
        if row.text("value") not in ("", ".") and name_key(row.text("index") or series) == name_key(series):
            row.require("period")
            period, value = row.period("period"), row.number("value")
            status = read_status(row) if row.text("status") else None
            if period and value is not None:
                observations.append(Observation(period, value, status))
    # Nobody is there to read a warning on how a number was taken, so a doubt stops the feed too.
    # Between commas, though, 290.125 has a decimal point: producer price series all have three decimals.
    has_points = table is not None and table.reading.separator == ","
    for found in log.diagnostics:
        if found.severity is not Severity.NOTE and not (has_points and found.code == "ambiguous-number"):
            line = f" at line {found.line - bool(headless)}" if found.line else ""
            raise FeedError(f"The reply cannot be read{line}. {found.message}", _FORM)
    return make_reply(source, observations)
