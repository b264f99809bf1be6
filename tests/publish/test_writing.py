"""The rules for writing files."""

import errno
import itertools
import json
import os
import shutil
import subprocess
import sys

import pytest

from reportgen.model.diagnostics import InputError
from reportgen.publish.manifest import Manifest
from reportgen.publish.output import MANIFEST, STAGING, open_output

from support import codes, write_files
from support.commands import FLOWS, PROGRAM, build, build_command, contents, edit, run


def refusal(root, **options):
    with pytest.raises(InputError) as raised:
        build(root, **options)
    return set(codes(raised.value.diagnostics))


def test_only_our_own_files_are_deleted(root):
    foreign = {"README.md": b"mine", "cases/child/notes.txt": b"mine too"}
    write_files(root / "site", foreign)
    shutil.rmtree(root / "cases/child")
    shutil.rmtree(root / "cases/option")
    build(root)
    assert contents(root / "site/cases/child") == {"notes.txt": b"mine too"}
    assert (root / "site/README.md").read_bytes() == b"mine"
    assert not (root / "site/cases/option").exists()
    assert not (root / "site/studies").exists()


@pytest.mark.parametrize("out", ["cases", "cases/parent", "cases/new/site", ".", "link/site"])
def test_an_output_that_overlaps_the_cases_is_refused(root, out):
    (root / "link").symlink_to(root / "cases")
    before = contents(root)
    assert refusal(root, out=out) == {"out-overlaps-cases"}
    assert contents(root) == before


def test_another_site_is_refused_at_once(root):
    write_files(root / "other", {"index.html": "mine"})
    assert refusal(root, out="other", force=True) == {"foreign-file"}
    assert contents(root / "other") == {"index.html": b"mine"}
    assert refusal(root, out="other/index.html") == {"foreign-file"}


@pytest.mark.parametrize("path", ["cases/extra/index.html", "cases/extra", "cases/extra/index.html/inside"])
def test_a_foreign_file_in_the_way_stops_the_build(root, path):
    write_files(root / "site", {path: "mine"})
    before = contents(root / "site")
    write_files(root / "cases", {"extra/case.toml": FLOWS})
    assert refusal(root) == {"foreign-file"}
    assert contents(root / "site") == before


@pytest.mark.parametrize("path", ["cases/as-is", "cases/as-is/index.html", ".reportgen", MANIFEST])
def test_nothing_is_written_through_a_link(root, path):
    outside = root / "outside"
    outside.mkdir()
    (root / "site" / path).rename(outside / "target")
    (root / "site" / path).symlink_to(outside / "target")
    before = contents(outside)
    assert refusal(root) == {"link-in-site"}
    assert contents(outside) == before


def test_nothing_is_deleted_through_a_link(root):
    (root / "site/cases/child").rename(root / "outside")
    (root / "site/cases/child").symlink_to(root / "outside")
    before = contents(root / "outside")
    shutil.rmtree(root / "cases/child")
    build(root)
    assert contents(root / "outside") == before


def test_a_manifest_cannot_reach_outside(root):
    kept = {"precious.txt": b"1", "site/.git/config": b"2"}
    write_files(root, kept)
    manifest = json.loads((root / "site" / MANIFEST).read_bytes())
    manifest["files"] += ["../precious.txt", str(root / "precious.txt"), "cases/../../precious.txt", ".git/config"]
    manifest["files"] += ["", "cases", "a\0b", "x" * 5000, "\ud800", 7, None]
    write_files(root / "site", {MANIFEST: json.dumps(manifest)})
    assert build(root).cases.built == []
    assert {name: (root / name).read_bytes() for name in kept} == kept


def test_a_damaged_manifest_costs_a_rebuild(root):
    damages = [b'{"files": ["index', b"[" * 100_000, b'{"files": 3}']
    assert [Manifest.from_bytes(damage) for damage in damages] == [Manifest()] * 3
    before = contents(root / "site")
    write_files(root / "site", {MANIFEST: damages[0]})
    build(root)
    assert contents(root / "site") == before


def test_a_second_build_is_refused_while_one_runs(root):
    with open_output(root / "site", [root / "cases/parent"]) as output:
        output.stage("index.html", [b"the first build's"])
        done = subprocess.run([*PROGRAM, *build_command(root)], capture_output=True, text=True)
        assert (done.returncode, "build-running" in done.stderr) == (1, True)
        assert list(contents(root / "site" / STAGING).values()) == [b"the first build's"]
    assert run(*build_command(root)).exit_code == 0


def test_a_folder_that_cannot_be_written_is_named(root, monkeypatch):
    def refuse(path, *arguments, **named):
        raise PermissionError(errno.EACCES, "Permission denied", path)

    monkeypatch.chdir(root)
    monkeypatch.setattr(os, "mkdir", refuse)
    done = run("build", "--out", "locked", "--no-pdf")
    assert (done.exit_code, f"(locked{os.sep}.reportgen): Permission denied" in done.stderr) == (1, True)


def test_a_full_disk_loses_nothing(root, monkeypatch):
    edit(root / "cases/child/case.toml", "life = 3", "life = 4")
    before = contents(root / "site")
    writes = []
    monkeypatch.setattr(os, "fsync", writes.append)
    build(shutil.copytree(root, root / "trial"))
    for room in (0, len(writes) // 2, len(writes) - 1):
        calls = itertools.count()

        def fill(descriptor, room=room, calls=calls):
            if next(calls) >= room:
                raise OSError(errno.ENOSPC, "No space left on device")

        monkeypatch.setattr(os, "fsync", fill)
        done = run(*build_command(root))
        assert (done.exit_code, "No space left" in done.stderr) == (1, True)
        assert contents(root / "site") == before


# Builds a copy of the project whole, counting the steps that change the disk. Each further copy is built by a fork,
# which has the program loaded already, and kills itself at a random step.
_KILLED_BUILDS = """
import os, random, shutil, signal, sys
from reportgen.cli import main

def count(event, arguments):
    global steps
    if event in ("os.rename", "os.remove", "os.rmdir", "os.mkdir") and "site" in str(arguments[0]).split(os.sep):
        steps += 1
        if steps == fatal:
            os.kill(os.getpid(), signal.SIGKILL)

def build_copy(folder, last_step):
    global steps, fatal
    for name in ("cases", "site"):
        shutil.copytree(name, f"{folder}/{name}")
    steps, fatal = 0, last_step
    main(["build", f"{folder}/cases", "--out", f"{folder}/site", "--no-pdf", "--jobs", "1"], standalone_mode=False)

steps, fatal = 0, None
sys.addaudithook(count)
build_copy("whole", None)
chance = random.Random(6)
# One moment while files are staged; the others while they are put in place and the old ones deleted.
for step in (chance.randrange(2, steps - 25), *chance.sample(range(steps - 25, steps), 4)):
    if os.fork() == 0:
        build_copy(f"killed-{step}", step)
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
"""


@pytest.mark.skipif(os.name == "nt", reason="needs SIGKILL")
def test_a_killed_build_leaves_whole_files_and_the_next_completes_it(root):
    def visible(folder):
        return {path: content for path, content in contents(folder / "site").items() if not path.startswith(".")}

    shutil.rmtree(root / "cases/child")
    write_files(root / "cases", {"extra/case.toml": FLOWS})
    done = subprocess.run([sys.executable, "-c", _KILLED_BUILDS], cwd=root, capture_output=True, text=True)
    old, new, trials = visible(root), visible(root / "whole"), list(root.glob("killed-*"))
    assert (done.stdout.split(), len(trials)) == (["-9"] * 5, 5)
    for trial in trials:
        left = visible(trial)
        assert all(content in (old.get(path), new.get(path)) for path, content in left.items())
        assert left.keys() >= (old if left["index.html"] == old["index.html"] else new).keys()
        build(trial)
        assert contents(trial / "site") == contents(root / "whole/site")


def test_files_of_an_interrupted_build_are_known_as_ours(root, monkeypatch):
    before = contents(root / "site")
    write_files(root / "cases", {"extra/case.toml": FLOWS})
    rename = type(root).replace

    def stop_at_home_page(source, target):
        if target == root / "site/index.html":
            raise KeyboardInterrupt
        return rename(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(type(root), "replace", stop_at_home_page)
        assert run(*build_command(root)).exit_code == 1
    assert (root / "site/cases/extra/index.html").exists()
    shutil.rmtree(root / "cases/extra")
    build(root)
    assert contents(root / "site") == before
