"""The clock behind ``timeout=``, and budgets of work, which do not depend on the machine.

Every long loop calls its deadline now and then. Such a call raises ``Undecided`` if time is up, and
also counts as work. A deadline can be wrapped in another that ends after so much work, which is how
searches are limited and take turns with the same result on every machine.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import TypeVar

from .errors import InvalidInput, Undecided, is_number

T = TypeVar("T")

# A check is one unit of work, which is some 10 to 30 microseconds. So are so many short steps.
ITEMS_A_UNIT = 16


class Deadline:
    """A point in time after which ``check`` raises ``Undecided``."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not is_number(seconds, least=0, most=math.inf):
            raise InvalidInput(f"timeout must be a number of seconds, 0 or more, not {seconds!r}")
        self._seconds = seconds
        self._end = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def _can_end(self) -> bool:
        return self._seconds is not None

    @property
    def remaining(self) -> float:
        """Seconds left; infinite without a timeout."""
        return self._end - time.monotonic()

    def check(self) -> None:
        """Raise ``Undecided`` if time is up."""
        self._spend(1)

    def _spend(self, work: int) -> None:
        """Count so many units of work, and raise if this deadline is then over."""
        if self._seconds is not None and time.monotonic() >= self._end:
            raise Undecided(f"no answer within the timeout of {self._seconds:g} s")

    def pace(self, items: Iterable[T]) -> Iterable[T]:
        """Return `items`, with a check every hundred or so. This is for loops with short steps."""
        return chain.from_iterable(self._batches(iter(items))) if self._can_end else items

    def _batches(self, items: Iterator[T]) -> Iterator[list[T]]:
        # Small enough to die young: survivors bring on full garbage collections.
        while batch := list(islice(items, 128)):
            self._spend(len(batch) // ITEMS_A_UNIT)
            yield batch

    @contextmanager
    def watching(self, edges: int) -> Iterator[None]:
        """Check before and after a block of other people's code, which works on so many edges."""
        self._spend(edges // ITEMS_A_UNIT)
        yield
        self._spend(0)


class _OutOfWork(Exception):
    """Ends an `Allowance`. It is no ``Undecided``, so that nothing takes it for a timeout."""


class Derived(Deadline):
    """A deadline within another. It counts the work, and passes that on."""

    def __init__(self, outer: Deadline) -> None:
        self._outer, self._seconds, self._end = outer, None, outer._end

    @property
    def _can_end(self) -> bool:
        return True


class Meter(Derived):
    """A deadline that adds up the `work` done under it, and passes on one unit in `discount`.

    With a discount above 1, a search gets so many times as much done in each of its turns.
    """

    def __init__(self, outer: Deadline) -> None:
        super().__init__(outer)
        self.work, self.discount, self._unpaid = 0, 1, 0

    def _spend(self, work: int) -> None:
        self.work += work
        paid, self._unpaid = divmod(self._unpaid + work, self.discount)
        self._outer._spend(paid)


class Allowance(Derived):
    """A deadline that also ends after so much `work`, which may be raised while it is in use."""

    def __init__(self, outer: Deadline, work: float, seconds: float) -> None:
        super().__init__(outer)
        self.work, self._used = work, 0
        self._end = min(outer._end, time.monotonic() + seconds)

    def _spend(self, work: int) -> None:
        self._outer._spend(work)
        self._used += work
        if self._used > self.work or time.monotonic() >= self._end:
            self._outer._spend(0)
            raise _OutOfWork(self)


@contextmanager
def allowing(deadline: Deadline, work: float, seconds: float = math.inf) -> Iterator[Allowance]:
    """Yield a deadline that quietly ends the block after so much work, or so many seconds."""
    allowance = Allowance(deadline, work, seconds)
    try:
        yield allowance
    except _OutOfWork as error:
        if error.args[0] is not allowance:
            raise


def spend(deadline: Deadline, work: int) -> None:
    """Do as ``deadline.check()``, after a longer step that counts as so many units of `work`."""
    deadline._spend(work)


def look_at_clock(deadline: Deadline) -> None:
    """Raise ``Undecided`` if time is up, without counting any work."""
    deadline._spend(0)


def has_passed(deadline: Deadline) -> bool:
    """Whether time is up. This is for work that has a result to return even then."""
    try:
        look_at_clock(deadline)
    except Undecided:
        return True
    return False


def watch_clock(deadline: Deadline, items: Iterable[T]) -> Iterable[T]:
    """Return `items`, with a look at the clock every hundred or so.

    Unlike ``deadline.pace`` it counts no work, so it has no bearing on whose turn it is.
    """
    return chain.from_iterable(_watched_batches(deadline, iter(items)))


def _watched_batches(deadline: Deadline, items: Iterator[T]) -> Iterator[list[T]]:
    while batch := list(islice(items, 128)):
        look_at_clock(deadline)
        yield batch
