"""indexes.fetched.csv: what the feeds have sent, with the day on which each value came."""

import csv
import io
from collections.abc import Iterable

from reportgen.indexes.storage import number_text
from reportgen.inputs.index_files import FETCHED_HEADER
from reportgen.model.indexes import BLS_NOTICE, IndexValue

NAME = "indexes.fetched.csv"


def file_content(values: Iterable[IndexValue]) -> bytes:
    """BLS's notice stands on the first row of each series that comes from there."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(FETCHED_HEADER)
    noticed: set[str] = set()
    for value in sorted(values, key=lambda value: (value.index, value.period.order)):
        notice = BLS_NOTICE if "BLS" in value.source and value.index not in noticed else ""
        noticed.update([value.index] if notice else [])
        figure = number_text(value.value)
        writer.writerow((value.index, value.period, figure, value.status, value.source, value.retrieved, notice))
    return text.getvalue().encode()
