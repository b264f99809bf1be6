"""The manual's table of our figures beside the published ones, from the cases in tests/examples."""

import re

from reportgen.model.working import figure

from support import EXAMPLES
from support.known_answers import known_answers, results_of

INTRODUCTION = """\
# Our figures beside the published ones

The tests run each case in `tests/examples/`, and this page lists every figure for which its source prints a value.
Small differences come from the books' rounding on the way; a larger one is explained under its heading.
`tests/test_manual.py` generates the page: set `UPDATE_MANUAL=1` when you run it to write the page again.
"""


def published_figures():
    return "\n".join([INTRODUCTION, *filter(None, map(_section, sorted(EXAMPLES.glob("*/expected.csv"))))])


def _section(expected):
    folder = expected.parent
    answers = [answer for answer in known_answers(folder) if answer.published]
    if not answers:
        return ""
    results = results_of(folder)
    source = " ".join(re.findall(r"^# (.*)", (folder / "case.toml").read_text(encoding="utf-8"), re.MULTILINE))
    rows = "".join(_row(answer, answer.found_in(results)) for answer in answers)
    return f"## {folder.name}\n\n{source}\n\n| Figure | Ours | Published | Difference |\n|---|--:|--:|--:|\n{rows}"


def _row(answer, ours):
    published = float(answer.published.removeprefix("about "))
    about = "about " if answer.published.startswith("about") else ""
    difference = f"{ours / published - 1:+z.1%}".replace("+0.0%", "0.0%")
    return f"| `{answer.path}` | {figure(ours, 5)} | {about}{figure(published, 5)} | {difference} |\n"
