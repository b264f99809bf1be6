from dataclasses import dataclass

import pytest

import reportgen
from reportgen.core.estimate import estimate
from reportgen.model.costs import Capital, PricedItem
from reportgen.model.diagnostics import Diagnostic, InputError, Log

# With the CEPCI pinned at a book's base, its correlations are not escalated.
BASE_CEPCI = {"lang": 323.8, "peters": 390.4, "smith": 391.1, "guthrie": 115, "brown": 395.6, "towler": 532.9}


@dataclass
class Priced:
    rows: dict[str, PricedItem]
    capital: Capital
    diagnostics: tuple[Diagnostic, ...]

    @property
    def row(self):
        (only,) = self.rows.values()
        return only

    @property
    def codes(self):
        return {found.code for found in self.diagnostics}

    def said(self, code):
        return " ".join(found.message for found in self.diagnostics if found.code == code)

    def line(self, name):
        return sum(line.amount for line in self.capital.lines if line.name == name)

    def step(self, label):
        return [step.value for step in self.row.steps if step.label == label][-1]


@pytest.fixture
def price(write_case):
    """Price a list by a method at its base date. Give the list's text, or one row as keywords."""

    def run(method, equipment=None, *, settings="", escalation=None, correlations=None, **row):
        if equipment is None:
            equipment = f"tag,{','.join(row)}\nX-1,{','.join(map(str, row.values()))}\n"
        escalation = f"value = {BASE_CEPCI.get(method, 397)}" if escalation is None else escalation
        toml = f'method = "{method}"\n{settings}\n[escalation]\n{escalation}\n[operating]\nmethod = "none"\n'
        folder = write_case(toml, equipment=equipment)
        if correlations:
            (folder.parent / "correlations.csv").write_text(correlations, encoding="utf-8")
        case = reportgen.load_case(folder)
        log = Log(found for found in case.diagnostics if found.file == "correlations.csv")
        found = estimate(case, log)
        return Priced({item.tag: item for item in found.equipment}, found.capital, log.diagnostics)

    return run


@pytest.fixture
def refusal(price):
    """The first error of a list that cannot be priced."""

    def run(*args, **row):
        with pytest.raises(InputError) as raised:
            price(*args, **row)
        error = raised.value.diagnostics[0]
        assert error.hint
        return error

    return run
