import operator
import os
import signal
import subprocess
import sys
from collections import Counter
from contextlib import closing

import pytest

from reportgen.publish.workers import JOBS_PER_WORKER, Workers

from support import codes


def test_a_crash_or_an_exception_fails_its_own_job_only():
    jobs = {"first": abs, "crash": os._exit, "second": operator.neg, "raises": len, "third": str, "fourth": float}
    with closing(Workers(2)) as workers:
        results = dict(workers.run(jobs, 3))
    assert codes(results.pop("crash").diagnostics) == ["worker-crashed"]
    assert isinstance(results.pop("raises"), TypeError)
    assert results == {"first": 3, "second": -3, "third": "3", "fourth": 3.0}


def test_one_job_runs_in_this_process():
    assert dict(Workers(4).run({"only": lambda shared: os.getpid()}, None)) == {"only": os.getpid()}


def test_a_worker_is_replaced_before_its_memory_can_grow():
    jobs = dict.fromkeys(map(str, range(2 * JOBS_PER_WORKER + 1)), eval)
    with closing(Workers(1)) as workers:
        processes = Counter(process for _, process in workers.run(jobs, "__import__('os').getpid()"))
    assert list(processes.values()) == [JOBS_PER_WORKER, JOBS_PER_WORKER, 1]
    assert os.getpid() not in processes


_SLEEPERS = """
import signal
from contextlib import closing
from reportgen.publish.workers import Workers

signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job inherits "ignore"
job = "import os, time; os.write(1, b'working\\\\n'); time.sleep(600)"
try:
    with closing(Workers(2)) as workers:
        list(workers.run({"one": exec, "two": exec}, job))
except KeyboardInterrupt:
    pass
"""


@pytest.mark.skipif(os.name == "nt", reason="needs process groups")
@pytest.mark.parametrize("ending", ["kill", "ctrl-c"])
def test_workers_end_with_their_parent(ending):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", _SLEEPERS], **pipes, start_new_session=True) as parent:
        assert [parent.stdout.readline(), parent.stdout.readline()] == [b"working\n"] * 2
        if ending == "kill":
            parent.kill()
        else:
            os.killpg(parent.pid, signal.SIGINT)
        _, messages = parent.communicate(timeout=60)  # the pipes close only when every worker has gone
    assert b"Traceback" not in messages
