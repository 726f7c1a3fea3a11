"""A rest for the garbage collector. Its threshold belongs to the process, so calls share one."""

from __future__ import annotations

import gc
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_LARGE = 1000
_OBJECTS_A_NODE = 300
_MOST_OBJECTS = 20_000_000


class _Rest:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.callers: set[object] = set()
        self.usual = self.raised = 0

    def begin(self, caller: object, patience: int) -> None:
        with self.lock:
            self.callers.add(caller)
            now = gc.get_threshold()[0]
            if 0 < now < patience:
                if now != self.raised:
                    self.usual = now
                self.raised = patience
                gc.set_threshold(patience)

    def end(self, caller: object) -> None:
        with self.lock:
            self.callers.discard(caller)
            if not self.callers:
                # A threshold that the program set meanwhile stays.
                if self.raised and gc.get_threshold()[0] == self.raised:
                    gc.set_threshold(self.usual)
                self.raised = 0

    def forget_callers(self) -> None:
        """A forked child has none of their threads."""
        self.lock, self.callers = threading.Lock(), set()
        self.end(None)


_rest = _Rest()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_rest.forget_callers)


@contextmanager
def resting(nodes: int) -> Iterator[None]:
    """Collect seldom. On a large graph a pass goes over millions of live objects, for nothing."""
    if nodes < _LARGE:
        yield
        return
    caller = object()
    try:
        _rest.begin(caller, min(_OBJECTS_A_NODE * nodes, _MOST_OBJECTS))
        yield
    finally:
        _rest.end(caller)
