"""Read the known answers of a case, and find the same figures in its results."""

import csv
import re
from dataclasses import dataclass

import pytest

import reportgen
from reportgen.model.records import as_plain


@dataclass(frozen=True)
class Answer:
    """`equipment[E-101].purchased` picks a row by its tag, name, year or code, and `irr_roots[#0]` by position."""

    path: str
    value: str
    tolerance: str  # absolute, or relative with a %; none for text
    published: str

    @property
    def expected(self):
        if not self.tolerance:
            return self.value
        if self.tolerance.endswith("%"):
            return pytest.approx(float(self.value), rel=float(self.tolerance[:-1]) / 100)
        return pytest.approx(float(self.value), rel=0, abs=float(self.tolerance))

    def found_in(self, results):
        found = results
        for step in re.finditer(r"\[#(?P<position>\d+)\]|\[(?P<label>.+?)\]|(?P<field>\w+)", self.path):
            if step["field"]:
                found = found[step["field"]]
            elif step["position"]:
                found = found[int(step["position"])]
            else:
                found = next(row for row in found if step["label"] in _labels(row))
        if self.tolerance:
            return found
        return "null" if found is None else str(found)


def _labels(row):
    return {str(row[key]) for key in row.keys() & {"tag", "name", "year", "code"}}


def known_answers(folder):
    with (folder / "expected.csv").open(encoding="utf-8") as file:
        return [Answer(*row) for row in list(csv.reader(file))[1:]]


def results_of(folder):
    """What `evaluate --json` prints, with its exit status."""
    try:
        return {"exit": 0, **reportgen.evaluate(reportgen.load_case(folder)).to_dict()}
    except reportgen.InputError as fault:
        return {"exit": 1, "diagnostics": as_plain(fault.diagnostics)}
