"""A document on paper, by WeasyPrint."""

import calendar
import contextlib
import io
import os
from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import Any

from reportgen.model.diagnostics import InputError, Log
from reportgen.render.colours import readable
from reportgen.render.document import Document, document_body
from reportgen.render.environment import render

_INSTALL_HINT = (
    "Install Pango (Debian: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0; "
    "macOS: brew install pango; Windows: pacman -S mingw-w64-x86_64-pango in MSYS2); "
    "--no-pdf works meanwhile."
)
_CHARACTERS_SHOWN = 8


@cache
def pdf_problem() -> str | None:
    """Why no PDF can be made here, in one line that says what to install; None if one can."""
    try:
        # Without Pango, the import prints a banner before it raises.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint  # noqa: F401
    except (OSError, ImportError):
        return f"WeasyPrint cannot load its system libraries, so no PDF can be made. {_INSTALL_HINT}"
    return None


def document_pdf(document: Document, log: Log) -> bytes:
    """A tagged PDF. The same document gives the same bytes."""
    if problem := pdf_problem():
        log.error("pdf-unavailable", problem.removesuffix(_INSTALL_HINT).strip(), hint=_INSTALL_HINT)
        raise InputError(log.diagnostics)
    import weasyprint
    from weasyprint.text.fonts import FontConfiguration

    from reportgen.render.pdf_assets import ASSETS, AssetFetcher, warning_of_lost_pictures

    page = weasyprint.HTML(
        string=print_page(document), base_url=ASSETS, url_fetcher=AssetFetcher(document.branding, log)
    )
    with _font_clock(document.today), warning_of_lost_pictures(document.title, log):
        laid_out = page.render(font_config=FontConfiguration(), presentational_hints=True)  # for <ol start>
        pdf: bytes = laid_out.write_pdf(pdf_variant="pdf/ua-1")
    _warn_of_missing_characters(laid_out, document, log)
    return pdf


def print_page(document: Document) -> str:
    """The HTML that the PDF is made from."""
    body, accent = document_body(document, paged=True), readable(document.branding.accent)
    return render("layouts/print.html", document.branding, document=document, body=body, accent=accent)


@contextlib.contextmanager
def _font_clock(today: date) -> Iterator[None]:
    """Without HarfBuzz's subsetter, each embedded font is stamped with the time unless this variable pins it."""
    pinned = "SOURCE_DATE_EPOCH" in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", str(calendar.timegm(today.timetuple())))
    try:
        yield
    finally:
        if not pinned:
            os.environ.pop("SOURCE_DATE_EPOCH", None)


def _warn_of_missing_characters(laid_out: Any, document: Document, log: Log) -> None:
    missing = sorted({chr(point) for font in laid_out.fonts.values() for point in font.missing})
    if missing:
        shown = ", ".join(f"U+{ord(character):04X}" for character in missing[:_CHARACTERS_SHOWN])
        log.warn(
            "missing-glyphs",
            f"No font on this machine has some characters in the PDF of '{document.title}', so they print as boxes "
            f"({shown}{', and more' if len(missing) > _CHARACTERS_SHOWN else ''}).",
            hint="Install a font for that script, such as one of the Noto family, and build again with --force.",
        )
