import itertools
import os

import pytest
from hypothesis import HealthCheck, settings

import reportgen
from reportgen.publish.process import tune_process

from support import write_files

# 24 December 2026. It pins the date of memos, and how old each index value is.
os.environ["SOURCE_DATE_EPOCH"] = "1798070400"

tune_process()  # as the commands do: it makes each PDF faster

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=40, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def write_case(tmp_path):
    """Write a case folder in a project of the test's own, from the text of its files."""
    numbers = itertools.count(1)

    def write(settings=None, *, name=None, equipment=None, utilities=None, streams=None, memo=None):
        files = {
            "case.toml": settings,
            "equipment.csv": equipment,
            "utilities.csv": utilities,
            "streams.csv": streams,
            "memo.md": memo,
        }
        folder = tmp_path / "cases" / (name or f"case-{next(numbers)}")
        return write_files(folder, {name: text for name, text in files.items() if text is not None})

    return write


@pytest.fixture
def evaluate(write_case):
    """The results of a case, from the text of its files."""
    return lambda *args, **files: reportgen.evaluate(reportgen.load_case(write_case(*args, **files)))
