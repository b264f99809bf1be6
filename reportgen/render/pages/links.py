"""Every address in a page. All are relative and name their file, so the site works from disk and under any path."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

from reportgen.model.overview import study_folder
from reportgen.model.project import Branding
from reportgen.render.environment import render
from reportgen.render.pages.assets import data_uri, logo_file

AT_TOP = ""
IN_FOLDER = "../../"  # from cases/NAME/ or studies/NAME/

_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="3" fill="{}"/>'
    '<path d="M3 9h2v4H3zM7 6h2v7H7zM11 3h2v10h-2z" fill="#fff"/></svg>'
)


@dataclass(frozen=True)
class Links:
    root: str | None  # the way up to the top of the site; None for a page that stands alone
    branding: Branding = field(repr=False)

    def file(self, path: str) -> str:
        return f"{self.root or ''}{quote(path, errors='surrogateescape')}"

    def case(self, name: str, file: str = "index.html") -> str:
        return self.file(f"cases/{name}/{file}")

    def study(self, name: str, file: str = "index.html") -> str:
        return self.file(f"studies/{study_folder(name)}/{file}")

    def compare(self, names: Iterable[str]) -> str:
        query = "&".join(f"case={quote(name, safe='', errors='replace')}" for name in names)
        return f"{self.file('compare.html')}?{query}"

    @property
    def logo(self) -> str | None:
        if not (logo := self.branding.logo):
            return None
        file = logo_file(self.branding)
        return self.file(file) if file and self.root is not None else data_uri(logo.media_type, logo.content)

    @property
    def icon(self) -> str:
        """Without one, a browser asks the top of the host for favicon.ico."""
        return data_uri("image/svg+xml", _ICON.format(self.branding.accent).encode())


def page(template: str, branding: Branding, root: str | None, /, **context: Any) -> bytes:
    """One page. A folder's name may hold bytes that are no text, and those are replaced."""
    return render(template, branding, links=Links(root, branding), **context).encode(errors="replace")
