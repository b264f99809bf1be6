"""HTTP with time-outs, bounded retries and a limit on the reply's size."""

import os
import re
import time
from importlib.metadata import distributions
from typing import Any

import httpx

from reportgen.indexes.replies import FeedError
from reportgen.inputs.text import MAX_BYTES

TIMEOUT = 12.0  # s of silence
DEADLINE = 30.0  # s for a whole reply, however steadily it trickles
PAUSES = (0.5, 1.5)  # s before each retry
CONTACT_VARIABLE = "REPORTGEN_CONTACT"

_CHECK_URL = "Check the feed's url."


class _PassingError(FeedError):
    """A fault that another try may not meet."""


def open_client() -> httpx.Client:
    contact = re.sub(r"[^ -~]|[()]", "", os.environ.get(CONTACT_VARIABLE, "")).strip()
    version = next((found.version for found in distributions(name="reportgen")), "0")
    agent = f"reportgen/{version}" + (f" ({contact})" if contact else "")
    try:
        return httpx.Client(
            headers={"User-Agent": agent},
            timeout=TIMEOUT,
            max_redirects=5,
            mounts=dict.fromkeys(("all://127.0.0.1", "all://localhost")),  # a company's proxy cannot reach these
        )
    except (ValueError, ImportError, OSError, httpx.InvalidURL):
        hint = "Check HTTPS_PROXY, ALL_PROXY and SSL_CERT_FILE."
        raise FeedError("The network settings in the environment cannot be used.", hint) from None


def web_address(url: str) -> httpx.URL:
    try:
        address = httpx.URL(url)
        if address.scheme in ("http", "https") and address.host and (address.port or 0) < 2**16:
            return address
    except (httpx.InvalidURL, ValueError):
        pass
    raise FeedError("Its url is not a web address.", "Write it in full, from http:// or https:// on.")


def download(client: httpx.Client, address: httpx.URL, query: dict[str, Any] | None = None) -> bytes:
    """GET; or POST `query` as JSON, which follows no redirect because it may hold a key."""
    start = time.monotonic()
    for pause in PAUSES:
        try:
            return _attempt(client, address, query)
        except _PassingError:
            if time.monotonic() - start > 1.5 * TIMEOUT:
                raise
            time.sleep(pause)
    return _attempt(client, address, query)


def _attempt(client: httpx.Client, address: httpx.URL, query: dict[str, Any] | None) -> bytes:
    host = address.host  # the rest of an address may hold a secret
    try:
        with client.stream("POST" if query else "GET", address, json=query, follow_redirects=not query) as response:
            _check_status(response, host)
            return _body(response, host)
    except httpx.TimeoutException:
        raise _PassingError(f"{host} did not answer in time.") from None
    except httpx.ConnectError as error:
        if "CERTIFICATE" in str(error):
            hint = "Behind a company's proxy, set SSL_CERT_FILE to its certificates."
            raise FeedError(f"The certificate of {host} cannot be verified.", hint) from None
        raise _PassingError(f"{host} cannot be reached.", "Check the network and the feed's url.") from None
    except (httpx.TooManyRedirects, httpx.UnsupportedProtocol, httpx.InvalidURL, UnicodeError):
        raise FeedError(f"The address at {host} leads nowhere.", _CHECK_URL) from None
    except httpx.HTTPError:
        raise _PassingError(f"The reply from {host} broke off.") from None


def _check_status(response: httpx.Response, host: str) -> None:
    status = response.status_code
    if status == httpx.codes.TOO_MANY_REQUESTS:
        raise FeedError(f"{host} takes no more requests today (HTTP 429).", "Try again tomorrow.")
    if response.is_server_error:
        raise _PassingError(f"{host} is out of order (HTTP {status}).")
    if status == httpx.codes.FORBIDDEN:
        hint = f"Some services want a contact address; set {CONTACT_VARIABLE} to yours."
        raise FeedError(f"{host} refuses the request (HTTP 403).", hint)
    if status != httpx.codes.OK:
        raise FeedError(f"{host} answered with HTTP {status}.", "Check the series' name and the feed's url.")


def _body(response: httpx.Response, host: str) -> bytes:
    deadline = time.monotonic() + DEADLINE
    body = bytearray()
    for chunk in response.iter_bytes():
        body += chunk
        if len(body) > MAX_BYTES:
            raise FeedError(f"The reply from {host} is over 20 MB.", _CHECK_URL)
        if time.monotonic() > deadline:
            raise FeedError(f"{host} did not finish its reply in time.")
    return bytes(body)
