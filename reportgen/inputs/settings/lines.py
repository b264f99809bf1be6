"""A case's capital and operating lines, from their merged keys."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from reportgen.inputs.settings.given import Given
from reportgen.model.catalog import Catalog
from reportgen.model.diagnostics import Log
from reportgen.model.lines import Amount, Depreciation, HeadCount, Line, PetersLabor, Rule, TurtonLabor


@dataclass(frozen=True)
class _Form:
    """One kind of line that is written as a table."""

    model: str | None
    needed: tuple[str, ...]
    optional: tuple[str, ...]
    example: str
    rule: Callable[[Mapping[str, Any]], Rule]

    def takes(self, keys: Mapping[str, Any]) -> bool:
        return keys.get("model") == self.model and set(keys) <= {"model", *self.needed, *self.optional}


_FORMS = (
    _Form(
        None,
        ("amount",),
        ("variable", "depreciation", "depreciation_years"),
        "{ amount = 2e6, ... }",
        lambda keys: replace(keys["amount"], variable=keys["variable"]) if "variable" in keys else keys["amount"],
    ),
    _Form(None, ("count", "salary"), (), "{ count = 20, salary = 34_000 }", lambda keys: HeadCount(**keys)),
    _Form(
        "peters",
        ("steps", "wage"),
        ("process",),
        '{ model = "peters", process = "average", steps = 4, wage = 33.67 }',
        lambda keys: PetersLabor(keys.get("process", "average"), keys["steps"], keys["wage"]),
    ),
    _Form(
        "turton",
        ("salary",),
        ("solids_steps",),
        '{ model = "turton", salary = 52_900 }',
        lambda keys: TurtonLabor(keys["salary"], keys.get("solids_steps", 0)),
    ),
)


def fits_a_form(keys: Mapping[str, Any]) -> bool:
    is_rate_with_share = "variable" in keys and not isinstance(keys.get("amount", Amount(0)), Amount)
    return any(form.takes(keys) for form in _FORMS) and not is_rate_with_share


def read_lines(table: Given, catalog: Catalog, log: Log) -> tuple[Line, ...]:
    lines = []
    for given in table:
        if given.is_sound and (rule := _rule_of_table(given, log) if given.is_table else given.get()):
            own_schedule = given.has("depreciation") or given.has("depreciation_years")
            depreciation = read_schedule(given, catalog, log) if own_schedule else None
            lines.append(Line(given.name, rule, label=given.name, depreciation=depreciation, place=given.place))
    return tuple(lines)


def read_schedule(table: Given, catalog: Catalog, log: Log) -> Depreciation:
    """From a table's `depreciation` and `depreciation_years`."""
    schedule: Depreciation = table.get("depreciation", default=Depreciation())
    if schedule.name.startswith("macrs-"):
        rows = (row for row in catalog.tables["macrs"] if f"macrs-{row['recovery_period_years']}" == schedule.name)
        schedule = replace(schedule, rates=tuple(float(row["percent"]) / 100 for row in rows))
    years = table.at("depreciation_years")
    if not schedule.rates and schedule.name != "none":
        return replace(schedule, years=years.get())
    if years.get() and years.place.file == table.at("depreciation").place.file:
        message = "The depreciation schedule has its own length, so 'depreciation_years' has no effect."
        log.warn("unused-setting", message, years.place, "Remove it, or choose a schedule such as straight-line.")
    return schedule


def _rule_of_table(given: Given, log: Log) -> Rule | None:
    keys = given.values()
    form = next((form for form in _FORMS if form.takes(keys)), None)
    if form is None:
        forms = [form.example for form in _FORMS if form.model == keys.get("model") or "model" not in keys]
        message = f"The keys of the line '{given.name}' do not go together: {', '.join(keys)}."
        log.error("bad-line", message, given.place, f"Write it like {' or '.join(forms)}.")
    elif missing := [key for key in form.needed if key not in keys]:
        message = f"The line '{given.name}' needs {' and '.join(repr(key) for key in missing)}."
        log.error("bad-line", message, given.place, f"Write it like {form.example}.")
    elif not fits_a_form(keys):
        message = "'variable' goes with an amount. A rate follows its base, and a price follows output."
        log.error("bad-line", message, given.at("variable").place, "Remove it, or give the line as an amount.")
    else:
        return form.rule(keys)
    return None
