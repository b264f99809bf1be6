"""The preview: a server on loopback for the site, and a watch on the cases."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from watchfiles import watch

from reportgen.model.diagnostics import InputError, Log
from reportgen.publish.files import is_within

HOST = "127.0.0.1"


class _Server(ThreadingHTTPServer):
    allow_reuse_address = sys.platform != "win32"  # there it would share a port that is in use

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Browsers drop connections all the time, and no failed request is worth a traceback."""


class _Handler(SimpleHTTPRequestHandler):
    def send_head(self) -> BytesIO | BinaryIO | None:
        # Under any other name, a page elsewhere could read the site by pointing that name at this machine.
        if self.headers.get("Host", HOST).partition(":")[0].lower() not in (HOST, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif not self._in_site(Path(self.translate_path(self.path))):
            self.send_error(HTTPStatus.NOT_FOUND)
        else:
            return super().send_head()
        return None

    def _in_site(self, path: Path) -> bool:
        site = Path(self.directory)
        try:
            page = path / "index.html" if path.is_dir() else path
            hidden = any(step.startswith(".") for step in page.relative_to(site).parts)
            return page.is_file() and not hidden and is_within(page, site)
        except (OSError, ValueError):
            return False

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the build's messages."""


@contextmanager
def serving(site: Path, port: int) -> Iterator[str]:
    """Serve a folder from another thread. Yields its address."""
    try:
        server = _Server((HOST, port), partial(_Handler, directory=str(site.absolute())))
    except OSError as fault:
        log = Log()
        log.error("port-unavailable", f"Port {port} cannot be used: {fault.strerror}.", hint="Give --port another.")
        raise InputError(log.diagnostics) from fault
    with server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://{HOST}:{server.server_port}/"
        finally:
            server.shutdown()


def saves(cases: Path) -> Iterator[None]:
    """Yields as soon as the watch stands, so that no save is missed, and then after each burst of changes."""
    changes = watch(
        cases, watch_filter=_may_matter, rust_timeout=200, yield_on_timeout=True, ignore_permission_denied=True
    )
    for number, changed in enumerate(changes):
        if changed or number == 0:
            yield


def _may_matter(change: object, path: str) -> bool:
    """Not an editor's swap, lock or backup file."""
    name = Path(path).name
    return not name.startswith((".", "~$")) and not name.endswith("~")
