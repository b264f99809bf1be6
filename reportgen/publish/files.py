"""Small, careful steps on the file system."""

import os
import stat
import uuid
from collections.abc import Iterable
from pathlib import Path

Content = bytes | Iterable[bytes]  # whole, or in chunks
_JUNCTION = 0xA0000003  # the reparse tag of Windows' other kind of link


def write_new(path: Path, content: Content) -> None:
    """Write a file that does not exist yet, and wait until the disk has it: some say only then that they are full."""
    with path.open("xb") as file:
        file.writelines([content] if isinstance(content, bytes) else content)
        file.flush()
        os.fsync(file.fileno())


def write_whole(path: Path, content: bytes) -> None:
    """The file appears whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        write_new(partial, content)
        partial.replace(path)
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror or str(fault), str(path)) from fault
    finally:
        partial.unlink(missing_ok=True)


def project_of(case: Path) -> Path:
    """The folder that holds a case, spelled as the user spelled the case."""
    return Path(os.path.normpath(case / os.pardir))


def same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False


def is_within(path: Path, folder: Path) -> bool:
    """Whether a path is a folder or lies under it, through any link and however the system treats letter case."""
    real = Path(os.path.realpath(path))
    return real.is_relative_to(os.path.realpath(folder)) or any(
        same_file(step, folder) for step in (real, *real.parents)
    )


def is_link(path: Path) -> bool:
    try:
        status = path.lstat()
    except (OSError, ValueError):
        return False
    return stat.S_ISLNK(status.st_mode) or getattr(status, "st_reparse_tag", 0) == _JUNCTION
