"""The site's folder, and the rules for writing in it.

A build first stages every new file, so a fault or a full disk leaves the site as it was. It then lists the files in
the manifest, renames each into place, and deletes the old ones last. Killed at any moment, it leaves whole files that
the next build knows as its own.
"""

import itertools
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

from reportgen.model.diagnostics import Log
from reportgen.publish.files import Content, is_link, is_within, same_file, write_new
from reportgen.publish.fingerprints import file_digest
from reportgen.publish.manifest import Manifest, Part, is_site_path

STATE = ".reportgen"
MANIFEST = f"{STATE}/manifest.json"
LOCK = f"{STATE}/lock"
STAGING = f"{STATE}/staging"
_ALWAYS_WRITTEN = ("index.html", "results.json")


class Output:
    """An output folder that this process has locked."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        path = folder / MANIFEST
        self._recorded = path.read_bytes() if path.is_file() else b""
        self.manifest = Manifest.from_bytes(self._recorded)
        self._staged: dict[str, Path] = {}
        self._numbers = itertools.count()

    def digest(self, path: str) -> str | None:
        """Of a file of the site as it stands."""
        return None if _link_in(self.folder, path) else file_digest(self.folder / path)

    def holds(self, part: Part) -> bool:
        return all(self.digest(path) == digest for path, digest in part.files.items())

    def spare_path(self) -> Path:
        """A new name in the staging folder."""
        (self.folder / STAGING).mkdir(exist_ok=True)
        return self.folder / STAGING / str(next(self._numbers))

    def stage(self, path: str, content: Content) -> str:
        """Put a file by for `commit`, unless the site has it already. Returns its digest."""
        if not is_site_path(path):
            raise ValueError(f"{path!r} is not a path within the site")
        staged = self.spare_path()
        write_new(staged, content)
        digest = file_digest(staged) or ""
        if digest == self.digest(path):
            staged.unlink()
        else:
            self._staged[path] = staged
        return digest

    def commit(self, parts: Mapping[str, Part]) -> None:
        """Make the site hold these parts' files, and no other file of ours."""
        old = self.manifest
        new = Manifest(frozenset(path for part in parts.values() for path in part.files), parts)
        stale = old.files - new.files
        respelled = self._respelled(stale)
        _refuse_obstacles(self.folder, self._staged, ours=old.files | set(respelled))
        final = self._stage_manifest(new)  # now, while a full disk can still do no harm
        if self._staged:
            self._put_in_place(self._stage_manifest(Manifest(old.files | new.files, old.parts)), MANIFEST)
        self._delete(respelled.values())
        for path in sorted(self._staged, key=_linked_to_first):
            self._put_in_place(self._staged[path], path)
        self._delete(stale - set(respelled.values()))
        self._put_in_place(final, MANIFEST)

    def _stage_manifest(self, manifest: Manifest) -> Path | None:
        content = manifest.to_bytes()
        if content == self._recorded and not self._staged:
            return None
        write_new(staged := self.spare_path(), content)
        return staged

    def _put_in_place(self, staged: Path | None, path: str) -> None:
        if staged:
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            staged.replace(self.folder / path)

    def _respelled(self, stale: frozenset[str]) -> dict[str, str]:
        """Old paths by their new ones, where the two name one file: a system that ignores letter case."""
        by_folded = {path.casefold(): path for path in stale}
        pairs = {path: by_folded.get(path.casefold()) for path in self._staged}
        return {new: old for new, old in pairs.items() if old and same_file(self.folder / new, self.folder / old)}

    def _delete(self, paths: Iterable[str]) -> None:
        for path in paths:
            if _link_in(self.folder, path) or os.path.isdir(self.folder / path):  # noqa: PTH112 (never raises)
                continue  # not what we wrote
            if os.path.lexists(self.folder / path):
                (self.folder / path).unlink()
            with suppress(OSError):  # a folder that holds anything else stays
                for parent in PurePosixPath(path).parents[:-1]:
                    with suppress(FileNotFoundError):
                        (self.folder / parent).rmdir()


@contextmanager
def open_output(folder: Path, cases: Sequence[Path]) -> Iterator[Output]:
    """Lock a folder for one build of these case folders."""
    from filelock import FileLock, Timeout

    refuse_folder(folder, cases)
    (folder / STATE).mkdir(parents=True, exist_ok=True)
    (folder / LOCK).open("a").close()  # so that a read-only site is reported by the path that the user gave
    lock = FileLock(folder / LOCK)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        log = Log()
        log.error("build-running", f"Another build is writing to {folder}.", hint="Wait for it, or use another --out.")
        log.raise_errors()
    try:
        shutil.rmtree(folder / STAGING, ignore_errors=True)  # a killed build's
        yield Output(folder)
    finally:
        shutil.rmtree(folder / STAGING, ignore_errors=True)
        lock.release()


def refuse_folder(folder: Path, cases: Sequence[Path]) -> None:
    """What can be refused before any work, and without leaving a lock behind."""
    refuse_overlap(folder, [cases[0].parent, *filter(is_link, cases)])
    state = frozenset({MANIFEST, LOCK, f"{STAGING}/0"})
    _refuse_obstacles(folder, state, ours=state)
    present = [path for path in _ALWAYS_WRITTEN if os.path.lexists(folder / path)]
    if not (folder / MANIFEST).exists():  # looked for second, as another build writes it first
        _refuse_obstacles(folder, present, ours=frozenset())


def _linked_to_first(path: str) -> tuple[bool, int, bool, str]:
    """Assets, cases, studies, then the pages above them, and each page after its downloads."""
    return "/" not in path, not path.startswith("assets/"), path.endswith("index.html"), path


def _link_in(folder: Path, path: str) -> str | None:
    """The first step of a path that is a link."""
    steps = path.split("/")
    starts = ("/".join(steps[:count]) for count in range(1, len(steps) + 1))
    return next((start for start in starts if is_link(folder / start)), None)


def refuse_overlap(folder: Path, inputs: Iterable[Path]) -> None:
    log = Log()
    for other in inputs:
        if is_within(folder, other) or is_within(other, folder):
            message = f"The output folder {folder} overlaps the cases in {other}."
            log.error("out-overlaps-cases", message, hint="Give --out a folder beside the cases, such as 'site'.")
            log.raise_errors()


def _refuse_obstacles(folder: Path, paths: Iterable[str], ours: frozenset[str]) -> None:
    log = Log()
    for path in sorted(paths):
        if link := _link_in(folder, path):
            message = f"{folder / link} is a link, and a build writes through none."
            log.error("link-in-site", message, hint="Remove the link, or use another --out.")
        elif obstacle := _obstacle(folder, path, ours):
            message = f"{obstacle} is in the way, and no build of this site wrote it."
            log.error("foreign-file", message, hint="Move or delete it, or use another --out. Nothing was changed.")
    log.raise_errors()


def _obstacle(folder: Path, path: str, ours: frozenset[str]) -> Path | None:
    target = folder / path
    if target.is_dir() or (target.exists() and path not in ours):
        return target
    parents = (folder / parent for parent in PurePosixPath(path).parents)
    return next((parent for parent in parents if parent.exists() and not parent.is_dir()), None)
