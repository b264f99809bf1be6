import json
from dataclasses import replace

from reportgen.model.diagnostics import Log, Place
from reportgen.render.results_json import failure_json, results_json

from support.odd_cases import results_of


def test_a_figure_that_does_not_exist_is_null():
    results = results_of("no-irr")
    content = results_json(replace(results, metrics=replace(results.metrics, mirr=float("nan"))))
    metrics = json.loads(content)["metrics"]
    assert (metrics["irr"], metrics["mirr"]) == (None, None)


def test_any_text_reads_back_and_none_can_steer_a_terminal():
    title = "Ψυγείο \x1b[2J \x9b \u202e \u2028 \udc80"
    content = results_json(replace(results_of("empty"), title=title))
    assert json.loads(content)["title"] == title
    assert "Ψυγείο" in content.decode()
    assert content.decode().replace("\n", "").isprintable()


def test_a_failure_holds_only_the_format_and_the_diagnostics():
    log = Log()
    log.error("unknown-key", "No such key.", Place("a/case.toml", 3, "lief"), "Did you mean 'life'?")
    data = json.loads(failure_json(found for found in log.diagnostics))
    assert list(data) == ["format", "diagnostics"]
    assert [(found["code"], found["line"]) for found in data["diagnostics"]] == [("unknown-key", 3)]
