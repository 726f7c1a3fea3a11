"""Runs jobs in other processes, even a single one, since CaDiCaL aborts when memory runs out."""

from __future__ import annotations

import logging
import logging.handlers
import multiprocessing
import os
import queue
import signal
import sys
import threading
from argparse import Namespace
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from types import SimpleNamespace
from typing import Any, TypeVar

from .report import Job, Report

logger = logging.getLogger("networkx_pube")

T = TypeVar("T")

# Windows cannot wait on more processes at once.
_MOST_ON_WINDOWS = 61
# Jobs that are read ahead for each worker. More keep workers busy past a slow job, and take memory.
_BACKLOG = 64
# What a process ends with when it aborts, or the system kills it. Windows gives the last three.
_ABORTED = 3
_OUT_OF_MEMORY = (-6, -9, _ABORTED, 0xC0000409, 0xE06D7363)
# On Windows, Ctrl-C does not end a wait. It takes effect between two waits of so many seconds.
_WAIT_SECONDS = 0.1


def worker_count(wanted: int) -> int:
    return min(wanted, _MOST_ON_WINDOWS) if sys.platform == "win32" else wanted


def _end_with_parent() -> None:
    """Wait for the main process to end, and then end this one too."""
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)


def _serve(pipe: Any) -> None:
    """Take the options from a pipe, and then answer jobs until it is closed. This is a worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    handler = logging.handlers.QueueHandler(SimpleNamespace(put_nowait=pipe.send))
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        options = pipe.recv()
        while True:
            report = _run(pipe.recv(), options)
            with handler.lock:  # type: ignore[union-attr]
                pipe.send(report)
    except (EOFError, ConnectionError):
        pass
    except MemoryError:
        os._exit(_ABORTED)


def _run(job: Job, options: Namespace) -> Report:
    """Do a job, and turn whatever goes wrong into its report."""
    try:
        from .tasks import run  # Only workers pay for importing the solvers.

        return run(job, options)
    except MemoryError:
        return Report(job.name).give_up("out of memory")
    except Exception as error:  # Left uncaught, it would exit with 1, and so read as a "no".
        return Report(job.name).fail(f"internal error, please report it: {error!r}")


@contextmanager
def _safe_path() -> Iterator[None]:
    """Keep a process that starts within the block from importing from the current folder."""
    before = os.environ.get("PYTHONSAFEPATH")
    os.environ["PYTHONSAFEPATH"] = "1"
    try:
        yield
    finally:
        if before is None:
            del os.environ["PYTHONSAFEPATH"]
        else:
            os.environ["PYTHONSAFEPATH"] = before


class _Worker:
    """One process, as the main one sees it."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs,))
        with _safe_path():
            self.process.start()
        theirs.close()
        self._has_options = False

    def run(self, job: Job, options: Namespace) -> Report:
        """Send a job, pass on what the worker logs, and return the report."""
        try:
            # They hold whole files, so they go by the pipe: there a lack of memory can be caught.
            if not self._has_options:
                self.pipe.send(options)
                self._has_options = True
            self.pipe.send(job)
            while not isinstance(message := self.pipe.recv(), Report):
                message.file = job.name
                logger.handle(message)
            return message
        except (EOFError, OSError):
            self.process.join()
        if (code := self.process.exitcode) in _OUT_OF_MEMORY:
            return Report(job.name).give_up("the solver was stopped, most likely out of memory")
        return Report(job.name).fail(f"internal error, please report it: exit code {code}")


class _Pool:
    """The workers. Each thread of the executor waits on a process of its own."""

    def __init__(self, options: Namespace) -> None:
        self.options, self.own, self.lock = options, threading.local(), threading.Lock()
        self.workers: list[_Worker] = []
        self.is_closed = False

    def run(self, job: Job | Report) -> Report:
        """Do a job in this thread's worker, which is started anew if it has ended."""
        if isinstance(job, Report):
            return job
        with self.lock:
            if self.is_closed:
                return Report(job.file)
            if not hasattr(self.own, "worker") or self.own.worker.process.exitcode is not None:
                self.own.worker = _Worker()
                self.workers.append(self.own.worker)
        report: Report = self.own.worker.run(job, self.options)
        return report

    def close(self, at_once: bool) -> None:
        """Let the workers end, or `at_once` kill them."""
        with self.lock:
            self.is_closed = True
        for worker in self.workers:
            (worker.process.kill if at_once else worker.pipe.close)()


def _waiting_for(get: Callable[..., T]) -> T:
    """Return the result of a call that takes a ``timeout``, however long that takes."""
    while True:
        with suppress(queue.Empty, TimeoutError):
            return get(timeout=_WAIT_SECONDS)


def reports(jobs: Iterator[Job | Report], options: Namespace) -> Generator[Report, None, None]:
    """Yield the reports in the order of the jobs, each as soon as it is there."""
    count, pool = worker_count(options.jobs), _Pool(options)
    futures: queue.Queue[Future[Report] | Exception | None] = queue.Queue(_BACKLOG * count)

    def feed() -> None:
        try:
            for job in jobs:
                futures.put(threads.submit(pool.run, job))
            futures.put(None)
        except Exception as error:
            futures.put(error)

    with ThreadPoolExecutor(count) as threads:
        threading.Thread(target=feed, daemon=True).start()
        is_done = False
        try:
            while (future := _waiting_for(futures.get)) is not None:
                if isinstance(future, Exception):
                    raise future
                yield _waiting_for(future.result)
            is_done = True
        finally:
            pool.close(at_once=not is_done)
    for worker in pool.workers:
        worker.process.join()
