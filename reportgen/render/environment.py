"""The templates: ours, and a project's overrides of them, which run in a sandbox."""

import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from jinja2 import BaseLoader, Environment, FileSystemLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup, escape

from reportgen.bundled import TEMPLATES
from reportgen.model.diagnostics import InputError, Log, Place
from reportgen.model.project import Branding
from reportgen.render.formats import FILTERS

_OVERRIDES = "templates/"  # the project's folder of them, as diagnostics name it
_TAG_OR_LONG_WORD = re.compile(r"<[^>]*>|([^\s<>]{17,})")


class _Sandbox(SandboxedEnvironment):
    """Jinja's sandbox trusts every public method, and those of a DataFrame, an array or a path write files."""

    _PACKAGES = frozenset({"builtins", "collections", "datetime", "jinja2", "markupsafe", "reportgen"})

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        known = type(obj).__module__.partition(".")[0] in self._PACKAGES
        return known and not attr.startswith("to_frame") and super().is_safe_attribute(obj, attr, value)


class _Loader(BaseLoader):
    def __init__(self, overrides: dict[str, str]) -> None:
        self._overrides = overrides
        self._bundled = FileSystemLoader(TEMPLATES)

    def get_source(self, environment: Environment, template: str) -> tuple[str, str | None, None]:
        if template in self._overrides:
            return self._overrides[template], _OVERRIDES + template, None
        source, path, _ = self._bundled.get_source(environment, template)
        return source, path, None

    def list_templates(self) -> list[str]:
        return sorted({*self._bundled.list_templates(), *self._overrides})


@lru_cache(maxsize=4)
def _environment(overrides: tuple[tuple[str, str], ...]) -> Environment:
    kind = _Sandbox if overrides else Environment  # the sandbox's checks slow a long list down
    environment = kind(
        loader=_Loader(dict(overrides)),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # folding constants costs more at start-up than it ever saves
    )
    environment.filters.update(FILTERS, breakable=_breakable)
    return environment


def _breakable(content: str) -> Markup:
    """Lets each very long word break anywhere, so that it cannot push a table off the page."""
    return Markup(
        _TAG_OR_LONG_WORD.sub(
            lambda found: f'<span class="long">{found[1]}</span>' if found[1] else found[0], escape(content)
        )
    )


def _environment_of(branding: Branding) -> Environment:
    return _environment(tuple(sorted(branding.templates.items())))


def render(template_name: str, branding: Branding, /, **context: Any) -> str:
    """The text of one template. `branding` is always in its context."""
    return str(run_template(template_name, branding, **context))


def run_template(template_name: str, branding: Branding, /, **context: Any) -> Any:
    """A template once it has run: its text by `str`, and what it sets at its top level as attributes."""
    with _faults_reported(branding):
        template = _environment_of(branding).get_template(template_name)
        try:
            return template.make_module({"branding": branding, **context})
        except Exception:
            template.environment.handle_exception()  # raises it again with the templates' own lines, as `render` does


def template_names(folder: str, branding: Branding) -> list[str]:
    """Those in one folder, the project's own among them, in order of name."""
    return [name for name in _environment_of(branding).list_templates() if name.rpartition("/")[0] == folder]


def static_names(branding: Branding) -> list[str]:
    """The files of templates/static, by their paths within it."""
    names = _environment_of(branding).list_templates()
    return [name.removeprefix("static/") for name in names if name.startswith("static/")]


def static_file(name: str, branding: Branding) -> bytes:
    """A file of templates/static, or the project's own in its place."""
    override = branding.templates.get(f"static/{name}")
    return (TEMPLATES / "static" / name).read_bytes() if override is None else override.encode()


@contextmanager
def _faults_reported(branding: Branding) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as fault:  # a template can raise anything
        if not branding.templates:
            raise
        log = Log()
        log.error(
            "template-error",
            f"A template of this project cannot be used: {_reason(fault)}.",
            _place_of(fault),
            "Correct the template, or remove it to use the built-in one.",
        )
        raise InputError(log.diagnostics) from fault


def _reason(fault: Exception) -> str:
    if isinstance(fault, RecursionError):
        return "it includes or extends itself"
    if isinstance(fault, TemplateNotFound):
        return f"there is no template '{fault.name}'"
    return (str(getattr(fault, "message", None) or fault) or type(fault).__name__).rstrip(".")


def _place_of(fault: Exception) -> Place:
    """The last line of an override that ran. An overridden macro or layout can also fail inside one of ours."""
    lines = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(fault.__traceback__)]
    if isinstance(fault, TemplateSyntaxError):
        lines.append((fault.filename or "", fault.lineno))
    own = [Place(file, line) for file, line in lines if file.startswith(_OVERRIDES)]
    return own[-1] if own else Place(_OVERRIDES.rstrip("/"))
