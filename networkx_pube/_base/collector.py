"""A rest for the garbage collector."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_PATIENCE = 2_000_000


@contextmanager
def resting() -> Iterator[None]:
    """Collect seldom. On a large graph a pass goes over millions of live objects, for nothing."""
    usual = gc.get_threshold()
    if not 0 < usual[0] < _PATIENCE:
        yield
        return
    gc.set_threshold(_PATIENCE, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)
