import json
import os
import subprocess
from importlib import metadata

import pytest
import yaml

from support import ROOT, need_program, write_files
from support.commands import run


def job(*arguments):
    return yaml.safe_load(run("schedule", "github", *arguments).stdout)["jobs"]["refresh"]


def test_the_committed_workflow_is_what_the_command_prints():
    printed = run("schedule", "github", "--pages", "--install", ".").stdout
    assert (ROOT / ".github/workflows/refresh.yml").read_text() == printed


@pytest.mark.parametrize("flags", [["--pages"], ["--install", "git+https://example.org/a b.git#x: 'y' \"z\""]])
def test_the_workflow_passes_actionlint(flags):
    workflow = run("schedule", "github", *flags).stdout
    done = subprocess.run([need_program("actionlint"), "-"], input=workflow, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")


def test_only_pages_makes_the_site_public():
    private, public = (run("schedule", "github", *flags).stdout for flags in ([], ["--pages"]))
    assert "pages" not in private.lower()
    assert "upload-artifact" in private
    assert yaml.safe_load(public)["permissions"] == {"contents": "write", "pages": "write", "id-token": "write"}


def test_what_the_user_names_stays_text():
    spec = 'a b; $(c) `d` "e" #f: g'
    assert job("--install", spec, "--cases", "my cases")["env"] == {"REPORTGEN_INSTALL": spec, "CASES": "my cases"}
    assert run("schedule", "github", "--install", "${{ secrets.X }}").exit_code == 1
    assert run("schedule", "github", "--cases", "../elsewhere").exit_code == 1


@pytest.mark.parametrize(
    ("origin", "spec"),
    [
        ({}, "reportgen=="),
        (
            {"url": "https://me:secret@example.org/r.git", "vcs_info": {"vcs": "git", "commit_id": "abc"}},
            "git+https://example.org/r.git@abc",
        ),
        (
            {"url": "ssh://git@example.org/r.git", "vcs_info": {"vcs": "git", "commit_id": "abc"}},
            "git+ssh://git@example",
        ),
        ({"url": "https://example.org/r.whl?token=secret"}, "https://example.org/r.whl"),
        ({"url": (ROOT / "my tools").as_uri(), "dir_info": {}}, "./my tools"),
    ],
)
def test_it_installs_from_where_this_copy_came(origin, spec, monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(metadata.PathDistribution, "read_text", lambda self, name: json.dumps(origin))
    installed = job()["env"]["REPORTGEN_INSTALL"]
    assert installed.startswith(spec)
    assert "secret" not in installed


def test_a_source_that_a_runner_lacks_gets_a_warning(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(metadata.PathDistribution, "read_text", lambda self, name: json.dumps({"url": ROOT.as_uri()}))
    assert "local-install" in run("schedule", "github").stderr


def test_the_commit_step_pushes_new_values_and_nothing_else(tmp_path):
    git, bash = need_program("git"), need_program("bash")
    step = next(step["run"] for step in job("--install", ".")["steps"] if step.get("id") == "commit")
    environment = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "CASES": "my cases"}

    def call(*command, folder="clone"):
        return subprocess.run(command, cwd=tmp_path / folder, env=environment, check=True, capture_output=True).stdout

    call(git, "init", "--bare", "remote", folder=".")
    call(git, "clone", "remote", "clone", folder=".")
    write_files(tmp_path / "clone", {"my cases/indexes.fetched.csv": "new", "site/index.html": "built"})
    for _ in range(2):  # the second time there is nothing to commit
        call(bash, "-e", "-c", step)
    assert call(git, "log", "--format=", "--name-only", folder="remote") == b"my cases/indexes.fetched.csv\n"


@pytest.mark.parametrize("command", [("github", "--install", "."), ("cron",)])
def test_a_schedule_that_could_not_work_says_so(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    early = run("schedule", *command)
    assert (early.exit_code, "empty-schedule" in early.stderr, "refresh" in early.stdout) == (0, True, True)
    write_files(tmp_path, {"cases/one/case.toml": ""})
    assert run("schedule", *command).stderr == ""
    overlapping = run("schedule", *command, "--cases", ".")
    assert (overlapping.exit_code, "out-overlaps-cases" in overlapping.stderr, overlapping.stdout) == (1, True, "")
