"""Cases that strain a chart or a workbook, each evaluated once."""

import tempfile
from functools import cache
from pathlib import Path

import reportgen

from support import PROJECT, write_files

LONG_NAME = "Wasseraufbereitungsanlagenerweiterungsbauabschnittsvorplanungskostenvoranschlag-7"
AWKWARD_TEXTS = (
    "$5 to $6",
    "_hidden",
    "=1+1",
    "<r><t>x</t></r>",
    "#000001 & <b>",
    "Теплообменник Ψυγείο Soğutucu",
    "热交换器",
)

_PLANT = """
method = "custom"
[capital]
fixed = 10e6
working = "10% of total_capital"
land = 0.5e6
[operating]
revenue = 9e6
[operating.lines]
Materials = { amount = 4e6, variable = "100%" }
Royalties = "3% of operating_cost"
Selling = "5% of operating_cost"
[economics]
"""
_SPREAD = '\n[uncertainty]\nsamples = 2000\n[uncertainty.drivers]\ncapital = { uniform = ["%s", "%s"] }'


def _flows(*flows):
    return {"case.toml": f"[economics]\ncash_flows = {list(flows)}"}


def _listed(*names):
    rows = "".join(f'"{name}",skid,{1000 * (number + 1) ** 2},"{name}"\n' for number, name in enumerate(names))
    return f"tag,type,cost,note\n{rows}"


_FILES = {
    "continuous": {"case.toml": _PLANT + 'discounting = "continuous"\nsalvage = "10%"\nstartup = 1e6'},
    "project-start": {
        "case.toml": _PLANT
        + 'present = "project-start"\nconstruction = ["20%", "30%", "50%"]\nlife = 40\n'
        + 'inflation = { capital = "2%", costs = "2%", sales = "2%" }\n'
        + 'loan = { share = "50%", rate = "8%", years = 10 }\n'
        + "[events.Training]\ncost = 2e5\nyear = 0"
    },
    "century": {
        "case.toml": _PLANT.replace("e6", "e8").replace("10e8", "4e9") + "life = 100" + _SPREAD % ("-90%", "50%")
    },
    "one-year": {"case.toml": _PLANT + 'life = 1\ndiscount_rate = "0%"'},
    "no-spread": {"case.toml": _PLANT + _SPREAD % ("0%", "0%")},
    "one-sided": {"case.toml": _PLANT + '[sensitivity]\ncapital = ["+10%", "+60%"]'},
    "nested-shares": {
        "case.toml": _PLANT.replace("[economics]", 'Fee = "10% of Royalties"')
        + "\n[capital.lines]\nSpares = '2% of total_capital'"
    },
    "known-flows": _flows(-10e6, 1.6e6, 2.8e6, 4e6, 5.2e6, 6.4e6),
    "two-irrs": _flows(-1600, 10000, -10000),
    "three-irrs": _flows(-1000, 3600, -4310, 1716),
    "no-irr": _flows(100, -300, 250),
    "negative-irr": _flows(-1000, 10, 10, 10),
    "huge-irr": _flows(-10, 5000, 5000, 5000),
    "empty": {"case.toml": 'method = "custom"'},
    "long-names": {
        "case.toml": f'title = "{LONG_NAME}"\ncurrency = "CHF"\nmethod = "lang"\n[operating.lines]\n{LONG_NAME} = 5e5\n'
        f'[sensitivity]\n"price.{LONG_NAME}s" = ["-50%", "+50%"]',
        "equipment.csv": _listed(*(f"{LONG_NAME}{number}" for number in range(60))),
        "utilities.csv": f"tag,utility,rate,unit,price,price_unit\nA,{LONG_NAME}s,-900,kW,0.1,/kWh\n",
    },
    "awkward-text": {
        "case.toml": 'title = "<r>=SUM(A1) & $x$</r>"\nmethod = "lang"',
        "equipment.csv": _listed(*AWKWARD_TEXTS, "Twin", "Twin"),
    },
}

EXAMPLE_CASES = tuple(sorted(path.parent.name for path in PROJECT.glob("*/case.toml")))
CASES = (*_FILES, *EXAMPLE_CASES)


@cache
def results_of(name):
    if name in EXAMPLE_CASES:
        return reportgen.evaluate(reportgen.load_case(PROJECT / name))
    return evaluated({name: _FILES[name]})[0]


def evaluated(cases, analyses=True):
    """The results of the cases of one project, from the text of their files."""
    with tempfile.TemporaryDirectory() as project:
        folders = [write_files(Path(project, name), files) for name, files in cases.items()]
        return [reportgen.evaluate(reportgen.load_case(folder), analyses=analyses) for folder in folders]
