"""Runs jobs on plain threads, or without any where none can be started.

``concurrent.futures`` would not do, since it takes no jobs once the main thread has ended.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

T = TypeVar("T")


def start_thread(target: Callable[[], object], name: str) -> threading.Thread | None:
    """Return a thread that runs `target`, or None if no thread can be started.

    That is so under a limit on processes, and in Python 3.12 once the main thread has ended.
    """
    thread = threading.Thread(target=target, name=name)
    try:
        thread.start()
    except RuntimeError:
        return None
    return thread


class Crew(Generic[T]):
    """Starts the jobs in their order. Leaving the block waits for those that have begun.

    If no thread can be started, each job runs in the caller's, when its result is asked for.
    """

    def __init__(self, jobs: Sequence[Callable[[], T]], threads: int) -> None:
        self._jobs = jobs
        self._waiting = list(reversed(range(len(jobs))))
        self._done = [threading.Event() for _ in jobs]
        self._errors: dict[int, BaseException] = {}
        self._wanted, self._threads = min(threads, len(jobs)), list[threading.Thread]()
        self.results: dict[int, T] = {}

    def __enter__(self) -> Crew[T]:
        for _ in range(self._wanted):
            if (thread := start_thread(self._work, "pube-crew")) is not None:
                self._threads.append(thread)
        return self

    def __exit__(self, *_: object) -> None:
        self._waiting.clear()
        for thread in self._threads:
            thread.join()

    def _work(self) -> None:
        """Run waiting jobs until there are none. This is the body of each thread."""
        while True:
            try:
                i = self._waiting.pop()
            except IndexError:
                return
            try:
                self.results[i] = self._jobs[i]()
            except BaseException as error:
                self._errors[i] = error
            self._done[i].set()

    def result(self, i: int, meanwhile: Callable[[], object]) -> T:
        """Wait for job `i` and return its result. `meanwhile` is called often, and may raise."""
        if not self._threads:
            self.results[i] = self._jobs[i]()
            self._done[i].set()
        while not self._done[i].wait(0.05):
            meanwhile()
        if i in self._errors:
            raise self._errors[i]
        return self.results[i]
