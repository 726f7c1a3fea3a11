"""A rest for the garbage collector."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_A_NODE, _MOST_OBJECTS = 300, 20_000_000


@contextmanager
def resting(nodes: int) -> Iterator[None]:
    """Collect seldom. On a large graph a pass goes over millions of live objects, for nothing."""
    usual, patience = gc.get_threshold(), min(_OBJECTS_A_NODE * nodes, _MOST_OBJECTS)
    if not 0 < usual[0] < patience:
        yield
        return
    gc.set_threshold(patience, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)
