"""What several test files share."""

import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "tests" / "examples"  # cases with known answers
PROJECT = ROOT / "cases"


def write_files(folder, files):
    """Write text or bytes under a folder, by relative path."""
    for name, content in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def need_program(*names):
    """The path of a program that a test needs. Without it the test skips, but never in CI."""
    for name in names:
        if path := shutil.which(name):
            return path
    if os.environ.get("CI"):
        pytest.fail(f"{names[0]} is not installed")
    return pytest.skip(f"{names[0]} is not installed")


def codes(diagnostics):
    return [found.code for found in diagnostics]
