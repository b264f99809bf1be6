"""A real browser, and a loopback server that holds a site under a sub-path."""

import contextlib
import threading
from functools import cache
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright

from support import need_program

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]
SUB_PATH = "/team/cost%20studies/"
DESKTOP, PHONE = 1280, 375
PATIENCE = 30_000  # ms; a busy machine is no fault of the page


@pytest.fixture(scope="module")
def browser():
    """The system's Chromium. It lasts for one module, because a thread can run only one Playwright at a time."""
    program = need_program("chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=program, args=[*QUIET, "--disable-gpu"])
        yield launched
        _tab.cache_clear()
        launched.close()


@cache
def _tab(browser, scripts):
    """Visits share a tab, since a new window costs more than most of them do."""
    page = browser.new_page(java_script_enabled=scripts)
    page.set_default_timeout(PATIENCE)
    return page


@contextlib.contextmanager
def visiting(browser, root, *, width=DESKTOP, color_scheme="light", scripts=True):
    """A tab that may load only what is under the address `root`. Leaving it asserts that nothing went wrong."""
    page, faults = _tab(browser, scripts), []
    note = faults.append
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(media="screen", color_scheme=color_scheme)

    def refuse(route):
        note(f"request outside the site: {route.request.url}")
        route.abort()

    listeners = {
        "console": lambda message: message.type == "error" and note(f"console: {message.text}"),
        "pageerror": lambda error: note(f"script: {error}"),
        "dialog": lambda dialog: (note(f"dialog: {dialog.message}"), dialog.dismiss()),
    }
    page.context.route(lambda url: not url.startswith(root), refuse)
    for event, listener in listeners.items():
        page.on(event, listener)
    try:
        yield page
    finally:
        page.goto("about:blank")
        page.context.unroute_all(behavior="ignoreErrors")
        for event, listener in listeners.items():
            page.remove_listener(event, listener)
    assert not faults, faults


@contextlib.contextmanager
def serving(folder):
    """The address of a folder under SUB_PATH. Nothing else on the host exists, and no folder has a default page."""

    class Handler(SimpleHTTPRequestHandler):
        def __init__(self, *args):
            super().__init__(*args, directory=folder)

        def send_head(self):
            if not self.path.startswith(SUB_PATH) or self.path.endswith("/"):
                return self.send_error(404)
            self.path = "/" + self.path.removeprefix(SUB_PATH)
            return super().send_head()

        def log_message(self, *args):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.05}, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        finally:
            server.shutdown()
