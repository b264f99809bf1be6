"""case.toml: each key's value, and each refusal with its place."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

import reportgen
from reportgen.model.indexes import Period
from reportgen.model.lines import Amount, Depreciation, HeadCount, PetersLabor, Share, Shares, TurtonLabor
from reportgen.model.settings import AmountOrRate, Distribution, Economics, Inflation, Loan

from support import codes, write_files
from support.loading import errors_of, settings_of


def test_an_empty_file_takes_every_default(write_case):
    settings = settings_of(write_case("", name="my-plant"))
    assert (settings.title, settings.method, settings.currency, settings.estimate_class) == (
        "my-plant",
        "peters",
        "USD",
        4,
    )
    assert settings.economics == Economics()
    assert settings.steam is None


def test_every_table_reads(write_case):
    case = write_case("""
        method = "Smith"
        currency = "eur"
        exchange_rates = { usd = 0.92 }
        escalation = { index = "Marshall-Swift", date = "2010-06", projection = "linear", location = "germany" }
        capital = { plant = "solid fluid", solids_share = "30%", working = "30% of revenue", land = 5e4 }
        operating = { hours = 7920, method = "none", prices_date = 2024 }
        prices = { electricity = "0.07 /kWh" }
        steam = { mains = { "HP steam" = "41 barg" }, temperature = "400 degC" }
        refrigeration = { heat_sink = "86 degF", approach = "9 degF" }
        forecast = { selling_prices = ["0%", "-2%"] }
        memo = { from = "Process Group", date = 2026-03-04 }
        sensitivity = { delay = [0, 2], price.electricity = ["-10%", "+10%"] }
        uncertainty = { samples = 1e4, drivers = { capital = { pert = ["-30%", 0, "+50%"] } } }
        [economics]
        depreciation = "MACRS-3"
        startup = "10%"
        salvage = -2e5
        inflation = { costs = "1%" }
        loan = { share = "60%", rate = "8%", years = 10 }
    """)
    settings = settings_of(case)
    assert (settings.method, settings.currency, settings.exchange_rates) == ("smith", "EUR", {"USD": 0.92})
    escalation = settings.escalation
    assert (escalation.index, escalation.date, escalation.projection) == ("marshall_swift", Period(2010, 6), True)
    assert (escalation.location, escalation.location_factor) == ("Germany", 1.11)
    assert (settings.capital.plant, settings.capital.working) == ("solid-fluid", Share(0.3, ("revenue",)))
    assert (settings.operating.method, settings.operating.prices_date) == ("none", Period(2024))
    assert settings.prices["electricity"].currency == "EUR"
    assert settings.steam.mains["HP steam"].value == pytest.approx(4_201_325)
    cycle = settings.refrigeration
    assert (cycle.heat_sink, cycle.approach, cycle.sink_approach) == pytest.approx((303.15, 5, 5))
    economics = settings.economics
    assert economics.depreciation.rates == pytest.approx((0.3333, 0.4445, 0.1481, 0.0741))
    assert (economics.startup, economics.salvage) == (AmountOrRate(rate=0.1), AmountOrRate(amount=-2e5))
    assert (economics.inflation, economics.loan) == (Inflation(costs=0.01), Loan(0.6, 0.08, 10))
    assert settings.forecast == {"selling_prices": (0, -0.02)}
    assert settings.sensitivity == {"delay": (0, 2), "price.electricity": (-0.1, 0.1)}
    assert settings.uncertainty.samples == 10_000
    assert settings.uncertainty.drivers == {"capital": Distribution("pert", (-0.3, 0, 0.5))}
    assert (settings.memo.author, settings.memo.date) == ("Process Group", date(2026, 3, 4))


@pytest.mark.parametrize("text", ['"15%"', '"15 %"', '"+15%"', '"15,0%"', "0.15", '"0.15"'])
def test_a_rate_may_be_written_in_several_ways(write_case, text):
    assert settings_of(write_case(f"economics.tax_rate = {text}")).economics.tax_rate == pytest.approx(0.15)


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ('"50%"', Share(0.5)),
        ("0", Amount(0)),
        ("250_000", Amount(250_000)),
        ("-5000", Amount(-5000)),
        ('"9% of (isbl + warehouse)"', Share(0.09, ("isbl", "warehouse"))),
        ('"3% of (revenue - off-sites)"', Share(0.03, ("revenue", "-off-sites"))),
        ('"3% of Area 100 - Feed (wet)"', Share(0.03, ("Area 100 - Feed (wet)",))),
        ('"15% of labor + 5% of utilities"', Shares((Share(0.15, ("labor",)), Share(0.05, ("utilities",))))),
        ('{ amount = 4e6, variable = "80%" }', Amount(4e6, 0.8)),
        ("{ amount = 5 }", Amount(5)),
        ("{ count = 20, salary = 34_000 }", HeadCount(20, 34_000)),
        ('{ model = "peters", process = "batch", steps = 4, wage = 33.67 }', PetersLabor("batch", 4, 33.67)),
        ('{ model = "turton", salary = 52_900, solids_steps = 1 }', TurtonLabor(52_900, 1)),
    ],
)
def test_the_syntax_of_a_line(write_case, text, rule):
    (line,) = settings_of(write_case(f'[operating.lines]\n"My line" = {text}')).operating.lines
    assert (line.name, line.label, line.rule, line.place.line) == ("My line", "My line", rule, 2)


def test_a_line_per_unit_of_product_and_one_with_its_own_schedule(write_case):
    case = write_case("""
        operating.lines.Packaging = "40 /t of product"
        capital.lines.Licence = { amount = 2e6, depreciation = "none" }
    """)
    settings = settings_of(case)
    price = settings.operating.lines[0].rule.price
    assert (price.amount, price.per.si, price.currency) == (40, 1000, "USD")
    assert settings.capital.lines[0].depreciation == Depreciation("none")


def test_known_cash_flows_set_the_life(write_case):
    assert settings_of(write_case("economics.cash_flows = [-800, 300, 300, 300]")).economics.life == 3


def test_rounded_shares_are_made_whole(write_case):
    case = write_case('economics.construction = ["33.33%", "33.33%", "33.33%"]')
    assert settings_of(case).economics.construction == pytest.approx((1 / 3,) * 3)


@pytest.mark.parametrize(
    ("text", "code", "column", "advice"),
    [
        ('economics.tax_rte = "33%"', "unknown-key", "economics.tax_rte", "'tax_rate'"),
        ('tax_rate = "33%"', "unknown-key", "tax_rate", "under [economics]"),
        ('economics.method = "lang"', "unknown-key", "economics.method", "top of the file"),
        ('capital.piping = "50%"', "unknown-key", "capital.piping", "[capital.lines]"),
        ("economics.tax_rate = 33", "bare-rate", "economics.tax_rate", '"33%"'),
        ('economics.tax_rate = "120%"', "out-of-range", "economics.tax_rate", "25%"),
        ("economics.life = 101", "out-of-range", "economics.life", "100"),
        ("economics.life = 2.5", "bad-value", "economics.life", "Round"),
        ("economics.life = true", "bad-value", "economics.life", "without quotes"),
        ("economics.ramp = 0.5", "bad-value", "economics.ramp", "square brackets"),
        ("economics = 5", "bad-value", "economics", "[economics]"),
        ('economics.inflation = "2%"', "bad-value", "economics.inflation", "capital, costs, sales"),
        ("[[events]]", "bad-value", "events", "[events.NAME]"),
        ("capital.fixed = nan", "bad-value", "capital.fixed", "250_000"),
        ("capital.land = inf", "bad-value", "capital.land", "250_000"),
        ('capital.fixed = "1,000"', "bad-value", "capital.fixed", "without quotes"),
        ("uncertainty.samples = 10_000_001", "out-of-range", "uncertainty.samples", "10 million"),
        ("operating.hours = 9000", "out-of-range", "operating.hours", "8,760"),
        ("format = 2\nnovelty = 1", "newer-format", "format", "Upgrade"),
        ('method = "turtan"', "unknown-method", "method", "'turton'"),
        ('escalation.index = "cepsi"', "unknown-index", "escalation.index", "'cepci'"),
        ('escalation.location = "China"', "unknown-location", "escalation.location", "China, imported"),
        ('escalation.date = "soon"', "bad-value", "escalation.date", "2024-06"),
        ("escalation = { value = 500, factor = 2 }", "conflicting-settings", "escalation.factor", "Keep one"),
        (
            'escalation = { location = "UK", location_factor = 2 }',
            "conflicting-settings",
            "escalation.location_factor",
            "",
        ),
        ("exchange_rates.USD = 0.92", "bad-value", "exchange_rates.USD", "`currency`"),
        ('economics.construction = ["40%", "50%"]', "shares-not-whole", "economics.construction", ""),
        ('economics.depreciation = ["40%", "50%"]', "shares-not-whole", "economics.depreciation", ""),
        ("economics.loan = { share = 0.6, rate = 0.08, years = 11 }", "past-the-life", "economics.loan.years", ""),
        ("economics.loan = { share = 0.6, years = 5 }", "missing-key", "economics.loan", "rate"),
        ("economics.cash_flows = [-5]", "out-of-range", "economics.cash_flows", "year 0"),
        ("events.Revamp = { cost = 1e6, year = 11 }", "past-the-life", "events.Revamp.year", ""),
        ("events.Revamp = { cost = 1e6 }", "missing-key", "events.Revamp", "every"),
        ("events.Revamp = { cost = 1e6, year = 2, every = 3 }", "conflicting-settings", "events.Revamp.every", ""),
        ("capital.lines.piping = 0.5", "likely-rate", "capital.lines.piping", '"50%"'),
        ("capital.lines.piping = 5", "likely-rate", "capital.lines.piping", '"5%"'),
        ('capital.lines.Works = "9% of isbl + yard"', "bad-line", "capital.lines.Works", "(isbl + yard)"),
        ('capital.lines.Works = "a lot"', "bad-line", "capital.lines.Works", "250_000"),
        ("capital.lines = { Works = 100, works = 200 }", "duplicate-name", "capital.lines.works", ""),
        ("operating.lines.labor = { count = 20 }", "bad-line", "operating.lines.labor", "salary"),
        ("operating.lines.labor = { count = 2, amount = 50 }", "bad-line", "operating.lines.labor", ""),
        ('operating.lines.X = { amount = "5%", variable = 1 }', "bad-line", "operating.lines.X.variable", ""),
        ("prices.electricity = 0.07", "wrong-unit", "prices.electricity", "/kWh"),
        ('steam.mains.HP = "41 kg"', "wrong-unit", "steam.mains.HP", ""),
        ('steam.efficiency = "70%"', "missing-key", "steam", "mains"),
        ('scenarios.Low.seling_prices = "-5%"', "unknown-key", "scenarios.Low.seling_prices", "'selling_prices'"),
        ('scenarios.Low."price.steam" = "-5%"', "unknown-driver", "scenarios.Low.price.steam", "[prices]"),
        ('scenarios.Late.delay = "10%"', "bad-value", "scenarios.Late.delay", "years"),
        ('scenarios.Low.output = "-120%"', "out-of-range", "scenarios.Low.output", "relative"),
        ('forecast.capital = ["5%"]', "bad-value", "forecast.capital", "scenario"),
        ('sensitivity.capital = ["50%", "-30%"]', "bad-value", "sensitivity.capital", "lower first"),
        ("uncertainty.drivers.output = { pert = [0, -0.3, 0.5] }", "bad-value", "uncertainty.drivers.output", "low"),
        ("uncertainty.drivers.output = { normal = [0, -0.1] }", "bad-value", "uncertainty.drivers.output", "mean"),
        ('notes.tax_rate = "State"', "unknown-key", "notes.tax_rate", "'economics.tax_rate'"),
    ],
)
def test_a_fault_is_reported_once_with_its_place_and_a_hint(write_case, text, code, column, advice):
    (error,) = errors_of(write_case(f"# A comment\n{text}", name="plant"))
    assert (error.code, error.file, error.line, error.column) == (code, "plant/case.toml", 2, column)
    assert error.hint
    assert advice in error.hint


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ('economics = { cash_flows = [-5, 9], tax_rate = "30%" }', "unused-setting"),
        ("economics = { cash_flows = [-5, 9], life = 10 }", "unused-setting"),
        ("capital.factor = 5", "unused-setting"),
        ('economics = { depreciation = "macrs-5", depreciation_years = 7 }', "unused-setting"),
        ("events.Overhaul = { cost = 1e5, every = 10 }", "unused-setting"),
        ("economics.inflation.costs = 1", "unusual-rate"),
        ("exchange_rates = { JPY = 150, INR = 0.012, GBP = 1.3 }", "unusual-rate"),
        ('prices.electricty = "0.07 /kWh"', "unused-price"),
        ('prices.electricity = "70 /kWh"', "unusual-price"),
        ('steam.mains.HP = "41 bar"', "absolute-pressure"),
    ],
)
def test_a_doubtful_setting_is_pointed_out(write_case, text, code):
    assert codes(reportgen.load_case(write_case(text)).diagnostics) == [code]


def test_every_fault_is_listed_in_one_run(write_case):
    text = """title = "Plant"
[economics]
tax_rate = 33%
lfe = 20
ramp = [
  "50%",  # with a ] and an = in a comment
  80,
]
loan = { share = "60%", rate = "8%", yaers = 10 }
[capital.lines]
Site works = 5000
"""
    case = write_case(text, equipment="tag,type\nP-1,centrifugal pump\n", utilities="utility,rate\nnitrogen,5 kg/h\n")
    found = {(error.code, error.file.split("/")[1], error.line) for error in errors_of(case)}
    assert {fault for fault in found if fault[1] == "case.toml"} == {
        ("toml-syntax", "case.toml", 3),
        ("unknown-key", "case.toml", 4),
        ("bare-rate", "case.toml", 7),
        ("unknown-key", "case.toml", 9),
        ("toml-syntax", "case.toml", 11),
    }
    assert {fault[1:] for fault in found} >= {("equipment.csv", 2), ("utilities.csv", 2)}


@pytest.mark.parametrize(
    "text",
    [
        'prices.nitrogen = "5 /furlong"',
        'price.nitrogen = "5 /t"',
        "[prices",
        "prices.nitrogen = 5 /t",
        'extends = "../gone"',
    ],
)
def test_a_faulty_price_is_not_missed_a_second_time(write_case, text):
    assert len(errors_of(write_case(text, utilities="utility,rate\nnitrogen,5 kg/h\n"))) == 1


def test_lines_are_counted_through_strings_that_look_like_keys(write_case):
    text = 'title = """\n[economics]\nlfe = 1 \\"""\n"""\n[economics] # lfe\n\n\'lfe\' = 1\n'
    assert [error.line for error in errors_of(write_case(text))] == [7]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_a_file_reads_however_it_was_saved(write_case, encoding, line_end):
    text = f'title = "Säure €"{line_end}[economics]{line_end}life = 7{line_end}'
    settings = settings_of(write_case(text.encode(encoding)))
    assert (settings.title, settings.economics.life, settings.place_of("economics.life").line) == ("Säure €", 7, 3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("title = “Plant”", "typographic quotes"),
        ("capital.fixed = 1,000,000", "250_000"),
        ("method = peters", "in quotes"),
        ("publish = False", "small letters"),
        ("capital.land = 1\ncapital.land = 2", "only once"),
        ("[events.Catalyst change]", "name with spaces"),
        ('extends = "..\\my"', "forward slashes"),
    ],
)
def test_a_slip_of_syntax_names_its_cause(write_case, text, cause):
    (error,) = errors_of(write_case(text))
    assert error.code == "toml-syntax"
    assert cause in error.hint


def test_a_file_over_the_limit_is_refused(write_case):
    assert codes(errors_of(write_case(b"#" * (20 * 2**20 + 1)))) == ["too-large"]


KEYS = st.sampled_from(
    [
        "title",
        "method",
        "currency",
        "extends",
        "baseline",
        "escalation.date",
        "escalation.location",
        "exchange_rates.EUR",
        "capital.working",
        "capital.lines.a",
        "capital.lines",
        "operating.lines.a",
        "operating.lines.b.amount",
        "prices.a",
        "steam.mains.a",
        "economics.ramp",
        "economics.loan",
        "economics.loan.years",
        "economics.cash_flows",
        "economics.depreciation",
        "economics.startup",
        "events.a",
        "events.b.year",
        "forecast.output",
        "sensitivity.delay",
        "scenarios.a",
        "scenarios.b.price",
        "uncertainty.drivers.capital",
        "memo.date",
        "notes.title",
        "refrigeration.approach",
    ]
)
PLAIN = st.sampled_from(
    [
        "0",
        "-1",
        "50",
        "1e400",
        "9" * 400,
        "nan",
        "true",
        '""',
        '"5%"',
        '"% of ("',
        '"1 /"',
        '"a"',
        "07:00:00",
        "2024-01-01",
        "=",
    ]
)
VALUES = st.recursive(
    PLAIN,
    lambda inner: (
        st.lists(inner, max_size=3).map(lambda values: f"[{', '.join(values)}]")
        | st.tuples(st.sampled_from(["amount", "normal", "cost", "a", '""']), inner).map("{{ {0[0]} = {0[1]} }}".format)
    ),
    max_leaves=3,
)


@given(settings=st.dictionaries(KEYS, VALUES, min_size=3, max_size=12))
def test_any_value_gives_a_case_or_errors_with_hints(tmp_path_factory, settings):
    text = "\n".join(f"{key} = {value}" for key, value in settings.items())
    folder = write_files(tmp_path_factory.mktemp("project") / "plant", {"case.toml": text})
    assert all(error.hint and error.line for error in errors_of(folder))
