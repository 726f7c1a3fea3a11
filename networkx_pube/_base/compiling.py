"""Loads the kernels on first use, in a thread, so that a deadline and Ctrl-C need not wait."""

from __future__ import annotations

import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

from .deadline import Deadline, look_at_clock
from .progress import report

logger = logging.getLogger(__name__)

T = TypeVar("T")

# A wait that takes less of a timeout than this is not worth a warning.
_HARMLESS_SHARE = 0.2
# The seconds between two looks at what another thread does.
_GLANCE = 0.01


class _Loader(threading.Thread):
    """The thread that runs one function which loads kernels, with what became of it."""

    def __init__(self, load: Callable[[], Any]) -> None:
        # Python waits for it at exit, so that the next process finds the cache filled.
        super().__init__(name="pube-compiler", daemon=False)
        self._load = load
        self.done = threading.Event()
        self.is_compiling = self.has_warned = False
        # Those who search uncompiled meanwhile. The compiler would take half their time.
        self.holders: set[object] = set()
        self.result: Any = None
        self.error: BaseException | None = None

    def run(self) -> None:
        """Load the kernels. After a failure the next call tries again."""
        with _at_work:
            try:
                self.result = self._load()
            except BaseException as error:
                self.error = error
                del _loaders[self._load]
            self.done.set()


_loaders: dict[Callable[[], Any], _Loader] = {}
_at_work = threading.RLock()


def _after_fork_in_child() -> None:
    """Forget the loaders that had not finished, since they have no thread in the child."""
    for load, loader in list(_loaders.items()):
        if not loader.done.is_set():
            del _loaders[load]
    _at_work.release()


if hasattr(os, "register_at_fork"):
    # A child would inherit the locks of Numba and of the import system, with nobody to free them.
    os.register_at_fork(
        before=_at_work.acquire,
        after_in_parent=_at_work.release,
        after_in_child=_after_fork_in_child,
    )


def note_compilation() -> None:
    """Record that the running loader has to compile a kernel, which is not in the cache."""
    loader = threading.current_thread()
    if isinstance(loader, _Loader):
        loader.is_compiling = True
        while loader.holders:
            time.sleep(_GLANCE)


def is_loading() -> bool:
    """Whether some kernels are being loaded or compiled now."""
    return not all(loader.done.is_set() for loader in list(_loaders.values()))


def load_once(load: Callable[[], T], deadline: Deadline) -> T:
    """Return the result of `load`, which runs only once and compiles kernels by calling them.

    If the deadline passes first, it goes on in its thread, so that the next call finds it done.
    """
    loader = _started(load)
    if not loader.done.is_set():
        _wait_for(loader, deadline)
    if loader.error is not None:
        raise loader.error
    return cast(T, loader.result)


@contextmanager
def holding_back(load: Callable[[], Any], deadline: Deadline) -> Iterator[bool]:
    """Begin to load as `load_once` does, and yield whether that has to compile.

    If so, it compiles no further kernel until the block has ended.
    """
    loader, holder = _started(load), object()
    loader.holders.add(holder)
    try:
        while not (loader.is_compiling or loader.done.wait(_GLANCE)):
            look_at_clock(deadline)
        yield not loader.done.is_set()
    finally:
        loader.holders.discard(holder)


def _started(load: Callable[[], Any]) -> _Loader:
    """Return the one loader for `load`, which has been started."""
    if (loader := _loaders.get(load)) is None:
        fresh = _Loader(load)
        loader = _loaders.setdefault(load, fresh)
        if loader is fresh:
            try:
                loader.start()
            except RuntimeError:  # There is no thread to be had.
                loader.run()
    return loader


def _wait_for(loader: _Loader, deadline: Deadline) -> None:
    """Wait until the loader is done or time is up. Warn if compiling took much of the time."""
    start, left = time.monotonic(), deadline.remaining
    try:
        while not loader.done.wait(0.05):
            if loader.is_compiling:
                report(logger, "compiling the search, which takes some seconds once")
            look_at_clock(deadline)
    finally:
        waited = time.monotonic() - start
        if loader.is_compiling and waited > _HARMLESS_SHARE * left and not loader.has_warned:
            loader.has_warned = True
            logger.warning(
                "compiling the search took %.1f s of the timeout, so this result may be far "
                "worse than the next: it is compiled only once",
                waited,
            )
