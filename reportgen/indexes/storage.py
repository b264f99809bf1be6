"""Puts an index file in place, whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from tempfile import gettempdir

from reportgen.model.diagnostics import Log, Place


@contextmanager
def taking_turns(folder: Path) -> Iterator[None]:
    """So that two commands at once cannot each write over the other's rows."""
    from filelock import FileLock

    name = sha256(os.fsencode(os.path.realpath(folder))).hexdigest()[:20]
    with ExitStack() as stack:
        with suppress(OSError):  # another user's lock file, or no temporary folder: the write is still whole
            stack.enter_context(FileLock(Path(gettempdir()) / f"reportgen-indexes-{name}.lock", timeout=30))
        yield


def replace_file(path: Path, content: bytes, log: Log) -> bool:
    """A link stays a link, and the file keeps its permissions."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".{target.name}.{secrets.token_hex(4)}.part")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(0, "it is read-only")
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        message = f"The file cannot be written, and is as it was: {(error.strerror or 'unknown cause').lower()}."
        hint = "Check the folder, its permissions and the free space, and close any program that has the file open."
        log.error("unwritable-file", message, Place(path.name), hint)
        return False
    finally:
        with suppress(OSError):
            draft.unlink()
    return True


def number_text(value: float) -> str:
    return repr(value).removesuffix(".0")
