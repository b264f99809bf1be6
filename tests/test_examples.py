"""Every case in tests/examples gives the answers in its expected.csv."""

import pytest

from support import EXAMPLES
from support.known_answers import known_answers, results_of

CASES = sorted(path.parent for path in EXAMPLES.glob("*/expected.csv"))


@pytest.mark.parametrize("folder", CASES, ids=lambda folder: folder.name)
def test_known_answers(folder):
    results = results_of(folder)
    answers = known_answers(folder)
    assert answers
    assert {answer.path: answer.found_in(results) for answer in answers} == {
        answer.path: answer.expected for answer in answers
    }
