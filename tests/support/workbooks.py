"""Workbooks as LibreOffice works them out."""

import io
import subprocess
import tempfile
from datetime import date
from functools import cache
from pathlib import Path

import openpyxl

from reportgen.model.project import Branding
from reportgen.render.workbook import workbook_bytes

from support import need_program
from support.odd_cases import CASES, results_of

TODAY = date(2026, 12, 24)


@cache
def workbook_of(name):
    return workbook_bytes(results_of(name), Branding(), TODAY)


def opened(content, **options):
    return openpyxl.load_workbook(io.BytesIO(content), **options)


@cache
def recalculated():
    """Every odd case's workbook, by name. Saving through openpyxl drops the stored values, so none can be reused."""
    program = need_program("soffice", "libreoffice")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        files = [folder / f"{name}.xlsx" for name in CASES]
        for file in files:
            opened(workbook_of(file.stem)).save(file)
        assert figure(opened(files[0].read_bytes(), data_only=True)["Inputs"], "Total capital") is None
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *files]
        subprocess.run(command, check=True, capture_output=True, timeout=600)
        return {file.stem: opened((folder / "out" / file.name).read_bytes(), data_only=True) for file in files}


def row_of(sheet, label):
    """The last row that starts with this label."""
    return [row for row in sheet.iter_rows(min_row=3, values_only=True) if row[0] == label][-1]


def figure(sheet, label, column=1):
    return row_of(sheet, label)[column]


def column_of(sheet, heading):
    """The cells under a heading, down to the total."""
    rows = list(sheet.iter_rows(values_only=True))
    start = next(number for number, row in enumerate(rows) if heading in row)
    end = next(number for number, row in enumerate(rows) if row[0] == "Total")
    return [row[rows[start].index(heading)] for row in rows[start + 1 : end]]
