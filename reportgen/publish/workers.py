"""Runs jobs side by side. A worker that crashes fails its own job only, and none outlives this process."""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress
from functools import lru_cache, partial
from multiprocessing.connection import Connection
from typing import Any, Generic, TypeVar

from reportgen.model.diagnostics import InputError, Log
from reportgen.publish.process import tune_process

Result = TypeVar("Result")

# Each PDF leaves about a megabyte behind in the C libraries that lay out text, so a worker does only so many jobs.
JOBS_PER_WORKER = 15


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers(Generic[Result]):
    """Starts processes only for two jobs at a time, or for more than one worker should do."""

    def __init__(self, count: int) -> None:
        self._count = min(count, 61)  # Windows allows no more
        self._pool: ProcessPoolExecutor | None = None
        self._lifeline: tuple[Connection, ...] = ()

    def run(
        self, jobs: Mapping[str, Callable[[Any], Result]], shared: object
    ) -> Iterator[tuple[str, Result | Exception]]:
        """Call each job with `shared`. Yields its name with its result or its fault, as they finish."""
        if self._pool is None and min(self._count, len(jobs)) <= 1 and len(jobs) <= JOBS_PER_WORKER:
            yield from ((name, _attempt(partial(_after_clearing, job, shared))) for name, job in jobs.items())
            return
        packed = pickle.dumps(shared)
        calls = {name: partial(_call, job, packed) for name, job in jobs.items()}
        names, shift = list(jobs), self._count * JOBS_PER_WORKER
        for start in range(0, len(names), shift):
            if start:
                self.close()
            yield from self._run_shift(deque(names[start : start + shift]), calls)

    def _run_shift(
        self, waiting: deque[str], calls: Mapping[str, Callable[[], Result]]
    ) -> Iterator[tuple[str, Result | Exception]]:
        while waiting:
            suspects = []
            for name, result in self._run_until_broken(waiting, calls):
                if isinstance(result, BrokenExecutor):
                    suspects.append(name)
                else:
                    yield name, result
            yield from ((name, self._run_alone(calls[name])) for name in suspects)

    def close(self) -> None:
        """End the workers at once, whatever they are doing."""
        for end in self._lifeline:
            end.close()
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
        self._pool, self._lifeline = None, ()

    def _run_until_broken(
        self, waiting: deque[str], jobs: Mapping[str, Callable[[], Result]]
    ) -> Iterator[tuple[str, Result | Exception]]:
        running: dict[Future[Result], str] = {}
        broken = False
        while running or (waiting and not broken):
            # One more than the workers keeps them busy; any more would pile results up in memory.
            while waiting and not broken and len(running) <= self._count:
                name = waiting.popleft()
                running[self._submit(jobs[name])] = name
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                result = _attempt(future.result)
                broken |= isinstance(result, BrokenExecutor)
                yield running.pop(future), result
        if broken:
            self.close()

    def _run_alone(self, job: Callable[[], Result]) -> Result | Exception:
        """A crash breaks every job in the pool, so each is tried again by itself to find the cause."""
        result = _attempt(self._submit(job).result)
        if not isinstance(result, BrokenExecutor):
            return result
        self.close()
        log = Log()
        hint = "The memory may have run out. Use fewer samples, or build with --jobs 1."
        log.error("worker-crashed", "The process that was building this ended without a result.", hint=hint)
        return InputError(log.diagnostics)

    def _submit(self, job: Callable[[], Result]) -> Future[Result]:
        if self._pool is None:
            # Spawned, not forked: a fork would share the lock on the site.
            context = multiprocessing.get_context("spawn")
            self._lifeline = context.Pipe(duplex=False)
            self._pool = ProcessPoolExecutor(self._count, context, _follow_parent, self._lifeline[:1])
        try:
            with _interrupt_held():
                return self._pool.submit(job)
        except BrokenExecutor as fault:
            future: Future[Result] = Future()
            future.set_exception(fault)
            return future


def _call(job: Callable[[Any], Result], packed: bytes) -> Result:
    tune_process()
    return _after_clearing(job, _unpack(packed))


def _after_clearing(job: Callable[[Any], Result], shared: object) -> Result:
    """The pages of the job before are cyclic garbage, and memory must not grow with the number of cases."""
    gc.collect()
    return job(shared)


@lru_cache(maxsize=1)
def _unpack(packed: bytes) -> object:
    """Once in each worker, so that what is cached for the shared object serves all its jobs."""
    return pickle.loads(packed)


def _attempt(job: Callable[[], Result]) -> Result | Exception:
    try:
        return job()
    except Exception as fault:
        return fault


@contextmanager
def _interrupt_held() -> Iterator[None]:
    """A worker inherits the mask, so that Ctrl-C cannot make it print a traceback while it starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _follow_parent(lifeline: Connection) -> None:
    """In a worker: leave Ctrl-C to the parent, and exit when its end of the pipe closes."""

    def exit_with_parent() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=exit_with_parent, daemon=True).start()
