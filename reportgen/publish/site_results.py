"""The site's results.json, written as a stream so that memory stays flat.

Each case has a line to itself. A case that is skipped takes its line from the file that the last build wrote.
"""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path

from reportgen.model.records import FORMAT, as_plain
from reportgen.publish.files import is_link, write_new
from reportgen.publish.fingerprints import digest
from reportgen.publish.manifest import Part
from reportgen.publish.output import Output

RESULTS = "results.json"


def json_line(plain: object) -> bytes:
    return json.dumps(plain, separators=(",", ":"), allow_nan=False).encode()


class SiteResults:
    def __init__(self, output: Output) -> None:
        self._output = output
        self._lines: dict[str, tuple[Path, int, int]] = {}  # file, offset and length, by digest
        path = output.folder / RESULTS
        if RESULTS in output.manifest.files and path.is_file() and not is_link(path):
            self._find_lines(path)

    def __contains__(self, line_digest: str) -> bool:
        return line_digest in self._lines

    def add(self, line: bytes) -> str:
        """Keep one case's results on the disk. Returns their digest."""
        line_digest = digest(line)
        if line_digest not in self:
            write_new(path := self._output.spare_path(), line)
            self._lines[line_digest] = (path, 0, len(line))
        return line_digest

    def chunks(self, cases: Mapping[str, Part], studies: Mapping[str, Part]) -> Iterator[bytes]:
        """The whole file."""
        built = [part.results for part in cases.values() if part.summary]
        yield b'{"format":%d,"cases":[\n' % FORMAT
        for number, line_digest in enumerate(built, 1):
            path, offset, length = self._lines[line_digest]
            with path.open("rb") as file:
                file.seek(offset)
                yield file.read(length)
            yield b",\n" if number < len(built) else b"\n"
        yield b"],\n" + json_line(_other_members(cases, studies)).removeprefix(b"{") + b"\n"

    def _find_lines(self, path: Path) -> None:
        offset = 0
        with path.open("rb") as file:
            for line in file:
                content = line.rstrip(b",\n")
                self._lines[digest(content)] = (path, offset, len(content))
                offset += len(line)


def _other_members(cases: Mapping[str, Part], studies: Mapping[str, Part]) -> dict[str, object]:
    summaries = [part.summary for part in studies.values() if part.summary]
    failed = {name: part for name, part in cases.items() if not part.summary}
    return {
        "studies": [{key: summary[key] for key in ("name", "ranking", "recommended")} for summary in summaries],
        "failed": [{"case": name, "diagnostics": as_plain(part.diagnostics)} for name, part in failed.items()],
    }
