"""The text of a settings file, a memo or a template, however an editor saved it."""

import stat
from pathlib import Path

from reportgen.model.diagnostics import Log, Place

MAX_BYTES = 20 * 1024 * 1024


def read_bytes(path: Path, file: str, log: Log) -> bytes | None:
    try:
        status = path.stat()
        if status.st_size > MAX_BYTES:
            message = f"The file is {status.st_size / 2**20:,.1f} MB, and the limit is 20 MB."
            log.error("too-large", message, Place(file), "Check that it is the right file.")
            return None
        if stat.S_ISREG(status.st_mode):
            return path.read_bytes()
        reason = "it is not an ordinary file"
    except OSError as error:
        reason = (error.strerror or "unknown cause").lower()
    hint = "Check that it exists, that you may read it, and that no other program has it locked."
    log.error("unreadable-file", f"The file cannot be read: {reason}.", Place(file), hint)
    return None


def read_text(path: Path, file: str, log: Log) -> str | None:
    """With plain line ends. None, and an error, where there is no text to be had."""
    content = read_bytes(path, file, log)
    if content is None:
        return None
    text = content.decode("utf-8-sig", errors="replace")
    if "\0" in text or "\ufffd" in text:
        return _decode_other(content, file, log)
    return _plain_line_ends(text)


def _decode_other(content: bytes, file: str, log: Log) -> str | None:
    from reportgen.inputs.tables.encodings import decode
    from reportgen.inputs.tables.grid import UnreadableError

    try:
        text, encoding = decode(content)
    except UnreadableError as error:
        log.error("unreadable-file", f"The file {error}.", Place(file), "Save it again as plain text, in UTF-8.")
        return None
    if not encoding.startswith("UTF"):
        message = f"The file is not UTF-8, and is read as {encoding}."
        log.note("guessed-encoding", message, Place(file), "If a letter looks wrong, save the file as UTF-8.")
    return _plain_line_ends(text)


def _plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")
