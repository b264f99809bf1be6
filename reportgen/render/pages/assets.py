"""The style sheet, script, fonts and logo: as files of the site, or inlined in one page."""

import base64
import colorsys
import re

from markupsafe import Markup

from reportgen.model.project import Branding
from reportgen.render.colours import readable
from reportgen.render.environment import static_file

_STYLES = ("fonts.css", "site.css", "site-tables.css", "site-pages.css", "site-report.css", "report.css")
_SCRIPTS = ("site.js", "site-compare.js", "site-report.js")
_PROJECT_STYLES = "static/site-extra.css"  # only a project has one
# Each of our fonts is also kept as WOFF2. They are whole, because their licence keeps the name from any subset.
_FONT = re.compile(r"(?<=url\(\")(fonts/SourceSans3-\w+)\.(?:ttf|woff2)")
_LOGO_FILES = {"image/png": "assets/logo.png", "image/jpeg": "assets/logo.jpg"}
# A little stronger than --wash in site.css, so that the accent is readable on every tint of the page.
_LIGHT_GROUND, _DARK_GROUND = "#e9ecf0", "#343b44"


def asset_files(branding: Branding) -> dict[str, bytes]:
    styles = _styles(branding)
    fonts = [font[0] for font in _FONT.finditer(styles)]
    files = {
        "assets/site.css": styles.encode(),
        "assets/site.js": b"\n".join(static_file(name, branding) for name in _SCRIPTS),
        **{f"assets/{name}": static_file(name, branding) for name in (*fonts, "fonts/OFL.txt")},
    }
    if branding.logo and (name := logo_file(branding)):
        files[name] = branding.logo.content
    return files


def logo_file(branding: Branding) -> str | None:
    """An SVG gets no file: opened by itself it could run a script as the site, which inside an <img> it cannot."""
    return _LOGO_FILES.get(branding.logo.media_type) if branding.logo else None


def inline_styles(branding: Branding) -> Markup:
    styles = _FONT.sub(lambda font: data_uri("font/woff2", static_file(font[0], branding)), _styles(branding))
    return Markup(styles.replace("</", r"<\/"))


def inline_script(branding: Branding) -> Markup:
    return Markup(static_file("site-report.js", branding).decode().replace("</", r"<\/"))


def data_uri(media_type: str, content: bytes) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _brightened(colour: str) -> str:
    """For a dark page. It keeps its hue and saturation, where mixing in white would turn navy grey."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(colour[1:])))
    return "#" + bytes(round(part * 255) for part in colorsys.hls_to_rgb(hue, max(lightness, 0.68), saturation)).hex()


def _styles(branding: Branding) -> str:
    light, dark = readable(branding.accent, on=_LIGHT_GROUND), readable(_brightened(branding.accent), on=_DARK_GROUND)
    accent = f":root {{ --accent-light: {light}; --accent-dark: {dark}; }}\n"
    sheets = [static_file(name, branding).decode() for name in _STYLES]
    return _FONT.sub(r"\1.woff2", "\n".join([*sheets, accent, branding.templates.get(_PROJECT_STYLES, "")]))
