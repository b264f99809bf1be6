"""Identities that hold for any case."""

import dataclasses
import math
from dataclasses import replace

import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import reportgen
from reportgen.model.settings import Distribution, Scenario, UncertaintySettings

from support.plants import STREAMS_HEADER, column, plant, steam

MONEY = {"abs": 1e-3}  # on amounts of millions


def shares(low, high):
    return st.integers(low, high).map(lambda percent: f'"{percent}%"')


def one_of(*words):
    return st.sampled_from([f'"{word}"' for word in words])


@st.composite
def cases(draw):
    """The files of a plant that may use any of the cash flow's settings."""
    life = draw(st.integers(1, 25))
    optional = {
        "discount_rate": shares(0, 30),
        "tax_losses": one_of("lost", "credit", "carry-forward"),
        "depreciation": one_of("straight-line", "declining-balance", "sum-of-digits", "macrs-5", "macrs-20"),
        "construction": st.sampled_from(["[0.4, 0.6]", "[0, 0.7, 0.3]"]),
        "ramp": st.just("[0.5]"),
        "startup": shares(0, 15),
        "salvage": shares(-90, 20),
        "present": one_of("project-start"),
        "discounting": one_of("continuous"),
        "inflation": st.builds("{{ capital = {}, costs = {}, sales = {} }}".format, *[shares(0, 6)] * 3),
        "loan": st.builds(
            "{{ share = {}, rate = {}, years = {}, repayment = {} }}".format,
            *(shares(10, 100), shares(0, 12), st.integers(1, life), one_of("annuity", "bullet")),
        ),
    }
    events = [
        f"[events.Revamp]\ncost = 3e6\ncapital = true\nyear = {draw(st.integers(0, life))}",
        "[events.Training]\ncost = 2e5\nyear = 0",
        '[events.Turnaround]\ncost = 2e6\nevery = 3\noutput = "80%"',
        '[forecast]\nraw_materials = ["+5%"]',
    ]
    settings = plant(
        fixed=draw(st.integers(1, 20)) * 1e6,
        revenue=0,
        cost=3e5,
        capital='land = 2e5\nworking = "15% of revenue"',
        lines='Upkeep = "4% of fixed_capital"\nRoyalty = "2% of revenue"',
        tables="\n".join(event for event in events if draw(st.booleans())),
        life=life,
        **draw(st.fixed_dictionaries({"tax_rate": shares(0, 50)}, optional=optional)),
    )
    streams = f"{STREAMS_HEADER}Feed,raw material,9000,t/y,300,$/t\nAsh,by-product,500,t/y,40,$/t\n"
    streams += f"Solvent,product,10000,t/y,{draw(st.integers(300, 1500))},$/t\n"
    return {"settings": settings, "streams": streams, "utilities": steam(5e4)}


@pytest.fixture
def load(write_case):
    return lambda files: reportgen.load_case(write_case(**files))


def changed(case, **settings):
    return reportgen.evaluate(replace(case, settings=replace(case.settings, **settings)))


@given(cases())
def test_the_columns_add_up_in_every_year(load, files):
    results = reportgen.evaluate(load(files), analyses=False)
    table = results.cash_flow
    for row in table:
        deducted = row.cost + row.startup + row.depreciation + row.interest - row.deferred
        assert row.taxable_profit == approx(row.revenue + row.salvage - deducted, **MONEY)
        assert row.net_profit == approx(row.taxable_profit - row.tax, **MONEY)
        added = row.depreciation - row.deferred - row.investment + row.recoveries + row.loan
        assert row.cash_flow == approx(row.net_profit + added, **MONEY)
    assert (table[-1].cumulative_discounted, sum(column(table, "discounted"))) == approx([results.metrics.npv] * 2)
    assert sum(column(table, "loan")) == approx(0, **MONEY)
    depreciable = sum(column(table, "investment")) - table[-1].recoveries
    assert sum(column(table, "depreciation")) == approx(depreciable)
    assert sum(column(results.levelized_parts, "amount")) == approx(results.metrics.levelized_cost)


@given(cases())
def test_npv_is_zero_at_each_root_and_pyxirr_agrees_with_a_lone_one(load, files):
    results = reportgen.evaluate(load(files), analyses=False)
    flows, roots = column(results.cash_flow, "cash_flow"), results.metrics.irr_roots
    for root in roots:
        assert abs(pyxirr.npv(root, flows)) < 1e-9 * pyxirr.npv(root, [abs(flow) for flow in flows])
    if len(roots) == 1:
        # pyxirr gives up near -100%. The same flows in reverse have the reciprocal growth, which it finds.
        expected = pyxirr.irr(flows) if roots[0] >= 0 else 1 / (1 + pyxirr.irr(flows[::-1])) - 1
        assert results.metrics.irr == approx(expected, abs=1e-6)


@given(cases())
def test_npv_is_zero_at_each_switching_value_and_at_the_break_even_price(load, files):
    case = load(files)
    results = reportgen.evaluate(case)
    switches = [
        Scenario(row.name, {row.name: row.switching_value}) for row in results.sensitivity if row.switching_value
    ]
    assert switches
    assert column(changed(case, scenarios=switches).scenarios, "npv") == approx([0] * len(switches), **MONEY)
    *others, main = case.streams
    repriced = replace(main, price=replace(main.price, amount=results.metrics.break_even_price))
    assert reportgen.evaluate(replace(case, streams=(*others, repriced)), analyses=False).metrics.npv == approx(
        0, **MONEY
    )


@given(cases())
def test_samples_with_no_spread_equal_the_base_case(load, files):
    flat = {
        "capital": Distribution("triangular", (0, 0, 0)),
        "output": Distribution("pert", (0, 0, 0)),
        "delay": Distribution("uniform", (0, 0)),
        "selling_prices": Distribution("normal", (0, 0)),
        "utilities": Distribution("lognormal", (0, 0)),
    }
    results = changed(load(files), uncertainty=UncertaintySettings(20, 1, flat))
    for name in ("npv", "irr", "levelized_cost"):
        assert dataclasses.astuple(getattr(results.uncertainty, name)) == approx([getattr(results.metrics, name)] * 4)
    assert results.uncertainty.loss_probability == (results.metrics.npv < 0)
    assert sum(results.uncertainty.histogram.shares) == 1


@given(cases())
def test_a_case_against_itself_has_no_increment(load, files):
    case = load(files)
    increment = reportgen.evaluate(replace(case, baseline=case)).incremental
    assert set(column(increment.cash_flow, "cash_flow")) == {0}
    assert (increment.capital, increment.npv, increment.irr, increment.roi, increment.payback) == (
        0,
        0,
        None,
        None,
        None,
    )


def numbers_in(record):
    if dataclasses.is_dataclass(record):
        record = [getattr(record, field.name) for field in dataclasses.fields(record) if field.name != "inputs"]
    if isinstance(record, dict):
        record = list(record.values())
    if isinstance(record, list | tuple):
        return [number for member in record for number in numbers_in(member)]
    return [record] if hasattr(record, "__float__") else []


def on_a_calculator(formula):
    for sign, operator in {"×": "*", "−": "-", "^": "**", ",": ""}.items():
        formula = formula.replace(sign, operator)
    return eval(formula, {"__builtins__": {}})


@given(cases())
def test_each_figure_is_plain_and_comes_with_its_working_or_a_reason(load, files):
    results = changed(load(files), uncertainty=UncertaintySettings(50, 1, {"output": Distribution("normal", (0, 1))}))
    assert all(type(number) in (bool, int, float) and math.isfinite(number) for number in numbers_in(results))
    metrics = results.metrics
    names = {field.name for field in dataclasses.fields(metrics)} - {"irr_roots", "missing", "working"}
    assert set(metrics.missing) == {name for name in names if getattr(metrics, name) is None}
    assert set(metrics.working) == names - set(metrics.missing)
    for name, step in metrics.working.items():
        assert step.value == getattr(metrics, name)
        if step.formula:
            slack = 3 if step.unit in ("USD", "USD/y") else 1e-5  # amounts in a formula are rounded to whole units
            assert on_a_calculator(step.formula) == approx(step.value, rel=1e-4, abs=slack)
