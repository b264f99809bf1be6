"""The manual's commands and examples work as printed.

A page runs from top to bottom in a copy of the example project, or in an empty folder if it starts its own. A block
whose fence names a path is written there, and the lines of a `text output` block must be in the output before it.
"""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import jsonschema
import pytest
from markdown_it import MarkdownIt

from reportgen.inputs.project import load_project
from reportgen.inputs.schema import json_schema
from reportgen.model.diagnostics import Severity

from support import PROJECT, ROOT, write_files
from support.feeds import FeedServer, bls_reply
from support.published import published_figures

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
FROM_AN_EMPTY_FOLDER = {"first-case.md"}
PROJECT_TABLES = {"site", "defaults", "studies", "feeds", "proxy"}
SEVERITIES = {"error": "error", "warn": "warning", "note": "note"}


def blocks(page):
    """The language, the rest of the fence and the text of each block."""
    fences = [token for token in MarkdownIt().parse(page.read_text(encoding="utf-8")) if token.type == "fence"]
    return [(*fence.info.partition(" ")[::2], fence.content) for fence in fences]


def pages_with(*languages):
    chosen = [page for page in PAGES if any(language in languages for language, _, _ in blocks(page))]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


def keep_feeds_on_loopback(folder, url):
    for path in folder.rglob("project.toml"):
        text = re.sub(r"(?m)^url = .*\n", "", path.read_text(encoding="utf-8"))
        text = re.sub(r"(?m)^\[feeds\..*\n", lambda table: f'{table[0]}url = "{url}"\n', text)
        assert all(feed["url"] == url for feed in tomllib.loads(text).get("feeds", {}).values())
        path.write_text(text, encoding="utf-8")


def run(language, code, folder):
    command = ["bash", "-e", "-c", code] if language == "sh" else [sys.executable, "-c", code]
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, f"{code}\n{done.stderr}"
    return done.stdout


@pytest.mark.skipif(not shutil.which("bash"), reason="the manual's commands are written for a POSIX shell")
@pages_with("sh", "python")
def test_commands_and_examples_run(page, tmp_path):
    if page.name not in FROM_AN_EMPTY_FOLDER:
        shutil.copytree(PROJECT, tmp_path / "cases")
    printed = ""
    with FeedServer() as feed:
        feed.answer(bls_reply("WPU114", {"2026-10": 382.669, "2026-11": 384.0}))
        for language, rest, text in blocks(page):
            if language in ("sh", "python"):
                keep_feeds_on_loopback(tmp_path, feed.url)
                printed = run(language, text, tmp_path)
            elif rest == "output":
                assert set(text.splitlines()) <= set(printed.splitlines())
            elif rest:
                write_files(tmp_path, {rest: text})


@pages_with("toml")
def test_settings_are_valid(page, tmp_path):
    for text in (text for language, _, text in blocks(page) if language == "toml"):
        settings = tomllib.loads(text)
        if PROJECT_TABLES & set(settings):
            write_files(tmp_path, {"project.toml": text, "logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>'})
            faults = [found for found in load_project(tmp_path).diagnostics if found.severity is Severity.ERROR]
            assert faults == []
        else:
            jsonschema.validate(settings, json_schema())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in DOCS.glob("*.md") if f"(docs/{page.name})" not in readme] == []


def test_the_table_of_published_figures_is_current():
    page, generated = DOCS / "published-figures.md", published_figures()
    if os.environ.get("UPDATE_MANUAL"):
        page.write_text(generated, encoding="utf-8")
    assert page.read_text(encoding="utf-8") == generated


def logged_codes():
    """Each code that the source gives to a Log as a literal, with its severity."""
    for path in (ROOT / "reportgen").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(ast.Attribute(attr=method), [ast.Constant(str(code)), _, *_]) if method in SEVERITIES:
                    yield code, SEVERITIES[method]


def test_every_diagnostic_is_explained_and_every_explained_one_exists():
    page = (DOCS / "diagnostics.md").read_text(encoding="utf-8")
    rows = re.findall(r"(?m)^\| `([a-z-]+)` \| ([a-z, ]+) \|", page)
    explained = {(code, severity) for code, severities in rows for severity in severities.split(", ")}
    assert set(logged_codes()) - explained == set()
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "reportgen").rglob("*.py"))
    assert [code for code, _ in rows if f'"{code}"' not in source] == []
