import os
import signal
import socket
import subprocess
import threading
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from reportgen.publish.preview import serving

from support import write_files
from support.commands import FLOWS, PROGRAM, copy_built_project, run


def fetch(address, path, **headers):
    with closing(HTTPConnection(urlsplit(address).netloc, timeout=30)) as connection:
        connection.request("GET", path, headers=headers)
        reply = connection.getresponse()
        return reply.status, reply.read()


def test_only_the_site_is_served(tmp_path):
    files = {
        "secret.txt": "secret",
        "site/index.html": "home",
        "site/.reportgen/manifest.json": "{}",
        "site/a b/c.css": "c",
    }
    write_files(tmp_path, files)
    (tmp_path / "site/link.txt").symlink_to(tmp_path / "secret.txt")
    with serving(tmp_path / "site", 0) as address:
        assert urlsplit(address).hostname == "127.0.0.1"
        assert [fetch(address, path) for path in ("/", "/a%20b/c.css")] == [(200, b"home"), (200, b"c")]
        refused = ("/../secret.txt", "/%2e%2e/secret.txt", "/link.txt", "/.reportgen/manifest.json", "/a%20b/", "/%00")
        assert {fetch(address, path)[0] for path in refused} == {404}
        assert fetch(address, "/", Host="elsewhere.example")[0] == 403


def test_a_port_in_use_is_a_plain_error(tmp_path):
    write_files(tmp_path, {"cases/one/case.toml": FLOWS})
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run(
            "serve", tmp_path / "cases", "--out", tmp_path / "site", "--no-pdf", "--port", taken.getsockname()[1]
        )
    assert (done.exit_code, "port-unavailable" in done.stderr) == (1, True)


@pytest.mark.skipif(os.name == "nt", reason="sends SIGINT")
def test_a_save_rebuilds_and_a_fault_does_not_stop_it(tmp_path):
    copy_built_project(tmp_path)
    command = [*PROGRAM, "serve", "--no-pdf", "--jobs", "1", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as server:
        deadline = threading.Timer(180, server.kill)
        deadline.start()

        def wait_for(words):
            return next(line for line in server.stderr if words in line)

        try:
            address = wait_for("Serving").split()[1]
            write_files(tmp_path / "cases", {"project.toml": "[site"})
            wait_for("The build stopped")
            assert fetch(address, "/cases/parent/")[0] == 200
            (tmp_path / "cases/project.toml").unlink()
            write_files(tmp_path / "cases", {"extra/case.toml": 'title = "Just saved"\n' + FLOWS})
            wait_for("1 built")
            assert b"Just saved" in fetch(address, "/cases/extra/")[1]
        finally:
            server.send_signal(signal.SIGINT)
            messages = server.stderr.read()
            deadline.cancel()
    assert (server.returncode, "Traceback" in messages) == (0, False)
