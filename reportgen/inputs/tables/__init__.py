"""The one reader of lists, index files and correlations.

    columns = (Column("period", ("date",), required=True), Column("value", numeric=True, required=True))
    if table := read_table(path, "indexes.csv", columns, log):
        for row in table.rows:
            period, value = row.period("period"), row.number("value")
            if row.require("period", "value") and not row.faulty:
                ...

Nothing here raises on bad input: every fault goes to the log, with its line and column.
"""

from reportgen.inputs.tables.columns import Column
from reportgen.inputs.tables.grid import looks_like_tag, starts_as_number
from reportgen.inputs.tables.header import Field
from reportgen.inputs.tables.reader import Table, parse_table, read_table
from reportgen.inputs.tables.row import Figure, Row

__all__ = [
    "Column",
    "Field",
    "Figure",
    "Row",
    "Table",
    "looks_like_tag",
    "parse_table",
    "read_table",
    "starts_as_number",
]
