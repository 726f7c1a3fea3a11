"""Numba, imported on first use, and compiled where a deadline and Ctrl-C need not wait for it."""

from __future__ import annotations

import logging
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, TypeVar, cast

from .deadline import Deadline, spend

logger = logging.getLogger(__name__)

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

_loading: dict[Callable[[], Any], Future[Any]] = {}


def kernel(function: F) -> F:
    """A compiled function that releases the GIL. It counts no references, so cannot allocate."""
    from numba import njit

    options: dict[str, Any] = {"nogil": True, "error_model": "numpy", "_nrt": False}
    try:
        return cast(F, njit(cache=True, **options)(function))
    except RuntimeError:  # There is nowhere to write a cache.
        return cast(F, njit(**options)(function))


def loaded(load: Callable[[], T], deadline: Deadline) -> T:
    """The result of `load`, which runs once and compiles kernels by calling them.

    If the deadline passes first, it goes on in its thread, so that the next call finds it done.
    """
    if load not in _loading:
        thread = ThreadPoolExecutor(1, "pube-compiler")
        _loading[load] = thread.submit(load)
        thread.shutdown(wait=False)
    while not wait([_loading[load]], 0.05).done:
        logger.info("loading compiled code; the first time, this takes some seconds")
        spend(deadline, 0)
    return cast(T, _loading[load].result())
