import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.model.overview import study_folder


@pytest.mark.parametrize("name", ["Heat recovery", "Isı geri kazanımı", "Phase 2.1 (50% & #3)", "Console"])
def test_a_safe_name_is_kept(name):
    assert study_folder(name) == name


@pytest.mark.parametrize("name", ["..", "", "CON", "nul.txt", "Ends.", " starts", "e\u0301", "я" * 200])
def test_a_name_that_some_system_refuses_or_alters_is_changed(name):
    assert re.fullmatch(r"[^. ][^.]*~[0-9a-f]{10}", study_folder(name))


def test_a_changed_name_is_recognisable_and_never_changes_again():
    assert study_folder("a/b") == "a-b~c14cddc033"


def test_names_that_clean_alike_get_different_folders():
    names = ["a/b", "a:b", "a-b", study_folder("a/b")]
    assert len({study_folder(name) for name in names}) == len(names)


@given(st.text())
def test_any_name_gives_one_plain_folder(name):
    folder = study_folder(name)
    assert folder.isprintable()
    assert folder == folder.strip(". ")
    assert not set(folder) & set('<>:"/\\|?*')
    assert 0 < len(folder.encode()) < 143
