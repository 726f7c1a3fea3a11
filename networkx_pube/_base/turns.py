"""Searches that take turns on budgets of work, so that the same one always wins.

The first runs in the caller's thread. Each of the others gets a thread when its first turn comes,
which keeps its place between turns. Only one thread runs at a time.

Where no thread can be started, a search cannot keep its place. It then saves up its turns, and
begins anew each time it has twice the work of its last try.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

from .deadline import Deadline, Derived, allowing
from .errors import Undecided
from .threads import start_thread

T = TypeVar("T")


class Search(NamedTuple, Generic[T]):
    """One search, and how much `work` it may do in a turn.

    `run` may give up, by returning None or by raising ``Undecided``.
    """

    run: Callable[[Deadline], T | None]
    work: int


class _Over(BaseException):
    """Unwinds a search that is no longer needed."""


class _Turns(Derived):
    """A deadline that calls `pause` each time that the work of a turn is used up."""

    def __init__(self, outer: Deadline, first: int, work: int, pause: Callable[[], None]) -> None:
        super().__init__(outer)
        self.is_over = False
        self._left, self._work, self._pause = first, work, pause

    def _spend(self, work: int) -> None:
        if self.is_over:
            raise _Over(self)
        self._outer._spend(work)
        self._left -= work
        while self._left < 0:
            self._pause()
            if self.is_over:
                raise _Over(self)
            self._left += self._work


class _Rival(Generic[T]):
    """A search other than the first, with the thread that it runs on."""

    def __init__(self, search: Search[T], deadline: Deadline) -> None:
        self._search, self._outer = search, deadline
        self._deadline = _Turns(deadline, first=search.work, work=search.work, pause=self._pause)
        self._go, self._paused = threading.Semaphore(0), threading.Semaphore(0)
        self._thread: threading.Thread | None = None
        self._saved_work = self._last_try = 0
        self._error: BaseException | None = None
        self.is_done = False
        self.result: T | None = None

    def _run(self) -> None:
        """Run the search to its end. This is the body of the thread."""
        try:
            self.result = self._search.run(self._deadline)
        except BaseException as error:
            self._error = error
        self.is_done = True
        self._paused.release()

    def _pause(self) -> None:
        """Hand control back to the caller of `take_turn`, and wait for the next turn."""
        self._paused.release()
        self._go.acquire()

    def take_turn(self) -> None:
        """Let the search run until it has used up one turn, or is done."""
        if self._thread is not None:
            self._go.release()
        elif not self._last_try:
            self._thread = start_thread(self._run, "pube-rival")
        if self._thread is None:
            self._take_turn_without_a_thread()
            return
        while not self._paused.acquire(timeout=0.1):  # Without a timeout Windows ignores Ctrl-C.
            pass
        if self._error is not None and not isinstance(self._error, Undecided):
            raise self._error

    def _take_turn_without_a_thread(self) -> None:
        """Save up this turn, and start the search anew once it has twice its last work."""
        self._saved_work += self._search.work
        if self._saved_work < 2 * self._last_try:
            return
        self._last_try, self._saved_work = self._saved_work, 0
        try:
            with allowing(self._outer, self._last_try) as allowance:
                self.result = self._search.run(allowance)
                self.is_done = True
        except Undecided:
            self.is_done = True

    def end(self) -> None:
        """Make the search unwind, wherever it is waiting."""
        self._deadline.is_over = True
        self._go.release()


def in_turns(deadline: Deadline, searches: Sequence[Search[T]], head_start: int) -> T:
    """Run the searches in turns, and return the first result.

    The first search does `head_start` work before any other begins. It may give up only by raising
    ``Undecided``.
    """
    rivals = [_Rival(search, deadline) for search in searches[1:]]

    def others() -> None:
        for rival in rivals:
            if not rival.is_done:
                rival.take_turn()
                if rival.result is not None:
                    raise _Over(rival)

    try:
        try:
            result = searches[0].run(
                _Turns(deadline, first=head_start, work=searches[0].work, pause=others)
            )
        except Undecided:
            while not all(rival.is_done for rival in rivals):
                deadline.check()
                others()
            raise
    except _Over as over:
        if over.args[0] not in rivals:
            raise
        result = over.args[0].result
    finally:
        for rival in rivals:
            rival.end()
    assert result is not None
    return result
