"""Results as JSON, for scripts."""

import json
import re
from collections.abc import Iterable
from typing import Any

from reportgen.model.diagnostics import Diagnostic
from reportgen.model.records import FORMAT, as_plain
from reportgen.model.results import Results

# JSON allows these raw, but a terminal obeys them, and a lone surrogate (from a file name) is not UTF-8.
_UNPRINTABLE = re.compile("[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def results_json(results: Results) -> bytes:
    return json_bytes(results)


def failure_json(diagnostics: Iterable[Diagnostic]) -> bytes:
    return json_bytes({"format": FORMAT, "diagnostics": diagnostics})


def json_bytes(value: Any) -> bytes:
    """Records or plain data as indented UTF-8, in the order of their fields, with null for a figure that is lacking."""
    text = json.dumps(as_plain(value), indent=2, ensure_ascii=False, allow_nan=False)
    return (_UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", text) + "\n").encode()
