"""All that a PDF may load. WeasyPrint's own fetcher would read any local file and any address."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import Any

from weasyprint.urls import URLFetcher, URLFetcherResponse

from reportgen.model.diagnostics import Log
from reportgen.model.project import Branding
from reportgen.render.environment import static_file, static_names

ASSETS = "https://assets.invalid/"  # only a name for relative addresses to resolve against
_MEDIA_TYPES = {".css": "text/css; charset=utf-8", ".svg": "image/svg+xml"}
_REFUSED = "not an asset of the report"
_PICTURE_FAILED = ("Failed to load image", "Failed to load inline SVG", "Failed to render SVG")


class AssetFetcher(URLFetcher):  # type: ignore[misc]
    """Serves templates/static, the project's logo, and data that a page holds itself."""

    def __init__(self, branding: Branding, log: Log) -> None:
        super().__init__(allowed_protocols={"data"})
        self._branding = branding
        self._log = log

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        name = url.removeprefix(ASSETS)
        if name == "logo" and (logo := self._branding.logo):
            return URLFetcherResponse(url, logo.content, {"Content-Type": logo.media_type})
        if name in static_names(self._branding):
            media_type = _MEDIA_TYPES.get(PurePosixPath(name).suffix, "application/octet-stream")
            return URLFetcherResponse(url, static_file(name, self._branding), {"Content-Type": media_type})
        self._log.warn(
            "pdf-resource-refused",
            f"A template or the logo asks for '{name.rpartition('/')[2] or name}', which the PDF leaves out.",
            hint="A PDF loads only templates/static and the logo. Embed anything else as a data: address.",
        )
        raise ValueError(_REFUSED)


@contextmanager
def warning_of_lost_pictures(title: str, log: Log) -> Iterator[None]:
    """WeasyPrint leaves out a picture that it cannot draw, and tells only its own log."""
    lost: list[str] = []

    def watch(record: logging.LogRecord) -> bool:
        message = record.getMessage()
        if message.startswith(_PICTURE_FAILED) and _REFUSED not in message:
            lost.append("the logo" if f"{ASSETS}logo" in message else "a chart or picture")
        return True

    logger = logging.getLogger("weasyprint")
    logger.addFilter(watch)
    try:
        yield
    finally:
        logger.removeFilter(watch)
    for picture in dict.fromkeys(lost):
        hint = "If it is a file of yours, save it again as PNG. Otherwise upgrade WeasyPrint, and build with --force."
        log.warn("missing-picture", f"The PDF of '{title}' lacks {picture}, which could not be drawn.", hint=hint)
