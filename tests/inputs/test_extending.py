"""Defaults, `extends` and `baseline`."""

import pytest

import reportgen
from reportgen.inputs.outline import Outline, outline_case
from reportgen.inputs.project import load_project
from reportgen.model.lines import Amount, Depreciation, HeadCount, TurtonLabor
from reportgen.model.settings import Distribution, Loan

from support import codes, write_files
from support.loading import errors_of, settings_of

EXTENDS = 'extends = "../base"\n'


@pytest.fixture
def child(write_case):
    def write(parent, own):
        write_case(parent, name="base")
        return write_case(EXTENDS + own, name="child")

    return write


def test_a_case_wins_over_its_parent_and_the_parent_over_the_defaults(child):
    folder = child("economics = { life = 15, tax_rate = 0.3 }", "economics.life = 20")
    write_files(folder.parent, {"project.toml": "[defaults.economics]\nlife = 5\ntax_rate = 0.1\ndiscount_rate = 0.07"})
    settings = settings_of(folder)
    economics = settings.economics
    assert (economics.life, economics.tax_rate, economics.discount_rate) == (20, 0.3, 0.07)
    files = [settings.place_of(f"economics.{key}").file for key in ("life", "tax_rate", "discount_rate")]
    assert files == ["child/case.toml", "base/case.toml", "project.toml"]


def test_title_baseline_and_memo_are_not_inherited_but_privacy_is(write_case):
    write_case("", name="as-is")
    parent = 'title = "Base"\nstudy = "S"\nbaseline = "../as-is"\npublish = false\nmemo.subject = "Old"'
    folder = write_case(parent, name="base", memo="# Design\nOld words")
    write_files(folder.parent, {"project.toml": 'defaults.memo.to = "Director"'})
    case = reportgen.load_case(write_case(EXTENDS, name="child"))
    settings, memo = case.settings, case.settings.memo
    assert (settings.title, settings.study, settings.publish, case.baseline) == ("child", "S", False, None)
    assert (memo.to, memo.subject, memo.sections) == ("Director", None, {})


def test_tables_merge_key_by_key_and_names_match_loosely(child):
    parent = """
        economics.loan = { share = 0.6, rate = 0.08, years = 5 }
        events."Catalyst change" = { cost = 1e5, every = 3 }
        scenarios.Squeeze = { output = "-10%", capital = "+10%" }
        uncertainty.drivers.capital = { normal = [0, 0.1] }
    """
    own = """
        economics.loan.rate = "9%"
        events.catalyst-change.year = 4
        scenarios.squeeze.output = "-20%"
        uncertainty.drivers.capital = { uniform = [0, 0.1] }
    """
    settings = settings_of(child(parent, own))
    assert settings.economics.loan == Loan(0.6, 0.09, 5)
    assert [(event.cost, event.year, event.every) for event in settings.events] == [(1e5, 4, None)]
    assert [scenario.changes for scenario in settings.scenarios] == [{"output": -0.2, "capital": 0.1}]
    assert settings.uncertainty.drivers == {"capital": Distribution("uniform", (0, 0.1))}


@pytest.mark.parametrize(
    ("parent", "own", "rule"),
    [
        ("{ count = 20, salary = 34_000 }", "{ count = 25 }", HeadCount(25, 34_000)),
        ("{ count = 20, salary = 34_000 }", '{ model = "turton", salary = 5e4 }', TurtonLabor(5e4)),
        ('{ model = "turton", salary = 5e4 }', "{ count = 2, salary = 6e4 }", HeadCount(2, 6e4)),
        ("{ amount = 100, variable = 0.5 }", "200", Amount(200)),
        ("{ amount = 100, variable = 0.5 }", "{ amount = 200 }", Amount(200, 0.5)),
        ("100", "{ variable = 0.5 }", Amount(100, 0.5)),
    ],
)
def test_a_line_merges_with_one_of_its_own_kind_and_replaces_any_other(child, parent, own, rule):
    settings = settings_of(child(f'operating.lines."Site labor" = {parent}', f"operating.lines.site_labor = {own}"))
    assert [line.rule for line in settings.operating.lines] == [rule]


def test_an_inherited_period_does_not_apply_to_a_schedule_with_its_own(child):
    case = reportgen.load_case(child("economics.depreciation_years = 7", 'economics.depreciation = "none"'))
    assert (case.settings.economics.depreciation, case.diagnostics) == (Depreciation("none"), ())


@pytest.mark.parametrize("own", ['index = "cepci"', "date = 2010", "factor = 2"])
def test_a_pinned_value_gives_way_to_another_index_date_or_factor(child, own):
    folder = child('escalation = { index = "marshall_swift", value = 1469 }', f"escalation.{own}")
    assert settings_of(folder).escalation.value is None


def test_a_factor_pinned_for_another_method_is_warned_of(child):
    folder = child('method = "guthrie"\nescalation.factor = 3.12', 'method = "turton"')
    assert codes(reportgen.load_case(folder).diagnostics) == ["inherited-factor"]


def test_rows_replace_in_place_and_zero_removes(write_case):
    write_case(
        name="base",
        equipment="tag,type,cost\nE-1,skid,100\nE-2,skid,0\nE-3,skid,300\n",
        utilities="tag,utility,rate\nE-1,steam,5 kW\nE-1,cooling water,6 kW\n",
        streams="name,kind,rate\nAcid,product,1 t/h\nSalt,product,2 t/h\n",
    )
    folder = write_case(
        EXTENDS,
        equipment="tag,type,cost,quantity\nE-4,skid,400,1\nE-2,,,0\ne1,skid,150,2\n",
        utilities="tag,utility,rate\nE-1,Steam,0 kW\n",
        streams="name,kind,rate\nacid,product,3 t/h\n",
    )
    case = reportgen.load_case(folder)
    assert [item.cost.amount for item in case.equipment] == [150, 300, 400]
    assert [use.name for use in case.utilities] == ["cooling water"]
    assert (case.main_product.rate.amount, len(case.streams)) == (3, 2)
    assert "zero-cost" not in codes(case.diagnostics)


def test_removing_a_row_that_is_not_there_is_warned_of(write_case):
    write_case(name="base", equipment="tag,type,cost\nE-101,skid,100\n")
    case = reportgen.load_case(write_case(EXTENDS, equipment="tag,type,quantity\nE-110,mixer,0\n"))
    (warning,) = case.diagnostics
    assert (warning.code, warning.hint, len(case.equipment)) == ("nothing-removed", "Did you mean 'E-101'?", 1)


def test_an_untagged_row_that_replaces_another_is_warned_of(write_case):
    write_case(name="base", equipment="type,area\nheat exchanger,50 m2\n")
    case = reportgen.load_case(write_case(EXTENDS, equipment="type,area\nheat exchanger,80 m2\n"))
    assert (codes(case.diagnostics), len(case.equipment)) == (["untagged-row"], 1)


def test_inherited_money_stays_in_its_own_currency(write_case):
    parent = """
        exchange_rates.GBP = 1.25
        prices.steam = "8 /GJ"
        capital = { land = 1000, lines.Permits = 500 }
        operating.lines.labor = { count = 2, salary = 50_000 }
    """
    write_case(parent, name="base", equipment="tag,type,cost\nE-1,skid,100\n")
    case = reportgen.load_case(
        write_case(EXTENDS + 'currency = "EUR"\nexchange_rates.USD = 0.8\noperating.revenue = 70')
    )
    settings = case.settings
    assert (case.equipment[0].cost.currency, settings.prices["steam"].currency) == ("USD", "USD")
    assert settings.exchange_rates == pytest.approx({"USD": 0.8, "GBP": 1.0})
    assert (settings.capital.land, settings.operating.revenue) == (800, 70)
    assert (settings.capital.lines[0].rule, settings.operating.lines[0].rule) == (Amount(400), HeadCount(2, 40_000))


def test_inherited_amounts_need_an_exchange_rate(child):
    assert codes(errors_of(child("capital.land = 1000", 'currency = "EUR"'))) == ["missing-exchange-rate"]


@pytest.mark.parametrize("key", ["extends", "baseline"])
def test_a_cycle_is_an_error(write_case, key):
    write_case(f'{key} = "../a"', name="b")
    (error,) = errors_of(write_case(f'{key} = "../b"', name="a"))
    assert (error.code, error.file, error.column) == ("case-cycle", "b/case.toml", key)
    assert "a → b → a" in error.message


@pytest.mark.parametrize("key", ["extends", "baseline"])
@pytest.mark.parametrize("target", ["../../other/plant", "../link", "{root}/other/plant", ".."])
def test_a_case_outside_the_project_is_refused(write_case, tmp_path, key, target):
    outside = write_files(tmp_path / "other" / "plant", {"case.toml": ""})
    folder = write_case(f'{key} = "{target.format(root=tmp_path.as_posix())}"')
    (folder.parent / "link").symlink_to(outside)
    (error,) = errors_of(folder)
    assert error.code == "outside-project"
    assert str(tmp_path) not in str(error)


def test_a_misspelt_parent_gets_a_suggestion(write_case):
    write_case("", name="base")
    assert [error.hint for error in errors_of(write_case('extends = "../bsae"'))] == ["Did you mean '../base'?"]


def test_a_published_case_needs_a_published_baseline(write_case):
    write_case("publish = false", name="as-is")
    assert codes(errors_of(write_case('baseline = "../as-is"'))) == ["unpublished-baseline"]
    assert reportgen.load_case(write_case('baseline = "../as-is"\npublish = false')).baseline.name == "as-is"


def test_a_fault_of_the_baseline_fails_the_case(write_case):
    write_case("economics.life = 0", name="as-is")
    assert [error.file for error in errors_of(write_case('baseline = "../as-is"'))] == ["as-is/case.toml"]


def test_a_parent_is_parsed_once_until_it_changes(write_case):
    base = write_case(name="base", equipment="tag,type,cost\nE-1,skid,100\n")
    one, other = write_case(EXTENDS), write_case(EXTENDS)
    project = load_project(base.parent)
    assert reportgen.load_case(one, project).equipment[0] is reportgen.load_case(other, project).equipment[0]
    write_files(base, {"equipment.csv": "tag,type,cost\nE-1,skid,200\n"})
    assert reportgen.load_case(one, project).equipment[0].cost.amount == 200


def test_an_outline_names_every_case_that_is_read(write_case):
    write_case("", name="old")
    write_case("", name="unrelated")
    write_case('extends = "../old"', name="as-is")
    write_case('study = "Heat"\nbaseline = "../unrelated"', name="base")
    folder = write_case(EXTENDS + 'baseline = "../as-is"\nlfe = 3', name="child")
    assert outline_case(folder, load_project(folder.parent)) == Outline("child", True, "Heat", ("as-is", "base", "old"))


@pytest.mark.parametrize(
    "text",
    ["publish = false\n[oops", "publish = False", 'publish = "no"', "publsh = false", "[memo]\npublish = false"],
)
def test_a_broken_private_case_and_its_children_stay_private(child, text):
    folder = child(text, "")
    assert not outline_case(folder, load_project(folder.parent)).publish


@pytest.mark.parametrize("text", [EXTENDS + "[oops", "extends = ../base"])
def test_a_broken_child_of_a_private_case_stays_private(write_case, text):
    write_case("publish = false", name="base")
    folder = write_case(text)
    assert not outline_case(folder, load_project(folder.parent)).publish


def test_talk_of_publishing_does_not_make_a_case_private(write_case):
    folder = write_case('title = "To publish: plant A"\nnotes.publish = "Approved"')
    assert outline_case(folder, load_project(folder.parent)).publish
