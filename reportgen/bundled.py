"""Where the files that ship with the program are, in a wheel and in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
DATA = PACKAGE / "data"


def _folder(in_wheel: str, in_checkout: str) -> Path:
    packaged = PACKAGE / in_wheel
    return packaged if packaged.is_dir() else PACKAGE.parent / in_checkout


TEMPLATES = _folder("templates", "templates")
EXAMPLES = _folder("examples", "cases")
