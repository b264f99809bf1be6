import pytest

from support.commands import copy_built_project


@pytest.fixture
def root(tmp_path):
    """A folder with a small project in cases/, already built into site/."""
    return copy_built_project(tmp_path)
