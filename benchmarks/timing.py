"""Time whole processes side by side."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

Command = Sequence[str | Path]
_RSS_BYTES = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float  # the peak of the largest process

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def run_once(command: Command) -> Timing:
    with tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=messages)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            messages.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{messages.read().decode()}")
    return Timing(seconds, usage.ru_maxrss * _RSS_BYTES / 1e6)


def side_by_side(*commands: Command, runs: int) -> list[Timing]:
    """The median time and the highest peak of each. They take turns, so that a busy moment slows all alike."""
    rounds = [[run_once(command) for command in commands] for _ in range(runs)]
    return [
        Timing(median(timing.seconds for timing in timings), max(timing.megabytes for timing in timings))
        for timings in zip(*rounds, strict=True)
    ]
