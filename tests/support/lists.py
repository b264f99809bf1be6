"""Reading one list from its text or bytes, and saving rows as a workbook."""

import io
import tempfile
from dataclasses import dataclass
from pathlib import Path

import xlsxwriter

from reportgen.inputs.catalog import bundled_catalog
from reportgen.inputs.equipment import read_equipment
from reportgen.inputs.flows import read_streams, read_utilities
from reportgen.model.diagnostics import Log


@dataclass
class Read:
    rows: tuple
    reading: object
    diagnostics: tuple

    @property
    def row(self):
        assert len(self.rows) == 1, self.diagnostics
        return self.rows[0]

    @property
    def tags(self):
        return [row.tag for row in self.rows]

    @property
    def found(self):
        """Each diagnostic as 'severity code line'."""
        return [f"{found.severity} {found.code} {found.line}" for found in self.diagnostics]


def read_list(name, content, currency="USD"):
    readers = {
        "equipment": lambda *place: read_equipment(*place, bundled_catalog(), currency, log),
        "utilities": lambda *place: read_utilities(*place, currency, log),
        "streams": lambda *place: read_streams(*place, currency, log),
    }
    log = Log()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"{name}.csv")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Read(*readers[name](path, f"case/{name}.csv"), log.diagnostics)


def equipment(content, currency="USD"):
    return read_list("equipment", content, currency)


def item(currency="USD", /, **cells):
    """A list of one row. A header that is no Python name can come as **{"area [m2]": 5}."""
    cells = {"tag": "X-1", **cells}
    return equipment("\t".join(cells) + "\n" + "\t".join(map(str, cells.values())) + "\n", currency)


def workbook(sheets, finish=lambda book: None):
    """`sheets` maps each name to its rows. `finish` may add formats, merges and formulas."""
    output = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "default_date_format": "dd/mm/yyyy"}
    with xlsxwriter.Workbook(output, options) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        finish(book)
    return output.getvalue()
