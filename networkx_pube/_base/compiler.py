"""Compiles kernels with Numba, and keeps the compiled code in a cache.

Importing this imports Numba, which is slow, so that happens only once a kernel is to be compiled.
"""

from __future__ import annotations

import logging
from array import array
from collections.abc import Callable
from contextlib import suppress
from functools import cache, update_wrapper
from types import FunctionType
from typing import Any, get_type_hints

import numpy as np
from numba import config, njit, typeof, types
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock

from .casts import Unsigned, Wide
from .compiling import note_compilation

logger = logging.getLogger(__name__)

# Without reference counts a kernel cannot allocate, but passing arrays costs nothing.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_TYPES = {int: types.int64, bool: types.boolean, array: typeof(array("i"))}


class _Cache(FunctionCache):  # type: ignore[misc]
    """A cache that cannot be read or written costs a compilation, and no more."""

    compiles_on_a_miss = True

    def load_overload(self, *arguments: Any) -> Any:
        """Return the compiled code from the cache, or None if it has to be compiled."""
        try:
            compiled = super().load_overload(*arguments)
        except Exception as error:  # Unpickling a damaged file may raise anything.
            logger.info("the cache of compiled code is damaged: %r", error)
            compiled = None
            with suppress(OSError):
                self.flush()
        if compiled is None and self.compiles_on_a_miss:
            note_compilation()
        return compiled

    def save_overload(self, *arguments: Any) -> None:
        """Save compiled code, if the cache can be written."""
        try:
            super().save_overload(*arguments)
        except Exception as error:
            logger.info("cannot cache the compiled code: %r", error)
            # The index is written first, and would now point to an older release's code.
            with suppress(OSError):
                self.flush()


def _type_of(annotation: Any) -> Any:
    """Return Numba's type for a number, a packed array, or a named tuple of those."""
    if annotation in _TYPES:
        return _TYPES[annotation]
    fields = [_type_of(field) for field in get_type_hints(annotation).values()]
    return types.BaseTuple.from_types(fields, annotation)


def _signature(function: Callable[..., Any]) -> tuple[Any, ...]:
    """Return the types of a function's arguments, from its annotations."""
    hints = get_type_hints(function)
    return tuple(_type_of(hint) for name, hint in hints.items() if name != "return")


def _with_compiled_helpers(function: Callable[..., Any], *, is_typed: bool) -> Callable[..., Any]:
    """Return a copy of a function that calls the compiled form of each inner function.

    The function itself stays as it is, and so can still run without Numba.
    """
    names = dict(function.__globals__)
    for name in function.__code__.co_names:
        if hasattr(names.get(name), "is_inner"):
            names[name] = _compiled_inner(names[name], is_typed=is_typed)
        elif names.get(name) is Wide or names.get(name) is Unsigned:
            names[name] = np.int64 if names[name] is Wide else np.uint32
    copy = FunctionType(function.__code__, names, argdefs=function.__defaults__)
    return update_wrapper(copy, function)


@cache
def _compiled_inner(function: Callable[..., Any], *, is_typed: bool) -> Any:
    """Return an inner function as Numba is to see it.

    It gets no entry from Python, which would double the time to compile it. If it `is_typed`, it
    is compiled just once, and not again for each narrower type of number and each constant.
    """
    copy = _with_compiled_helpers(function, is_typed=is_typed)
    signatures = [_signature(function)] if is_typed else None
    return njit(signatures, no_cpython_wrapper=True, **_OPTIONS)(copy)


def compiled_when_called(function: Callable[..., Any], *, is_typed: bool = False) -> Any:
    """Return a kernel that is compiled for the arguments of its first call. It releases the GIL."""
    compiled = njit(nogil=True, **_OPTIONS)(_with_compiled_helpers(function, is_typed=is_typed))
    try:
        compiled._cache = _Cache(function)
    except (RuntimeError, OSError):  # There is nowhere to write a cache.
        note_compilation()
    return compiled


def from_cache(function: Callable[..., Any]) -> Any:
    """Return a kernel compiled for its annotations if the cache has that, and else None."""
    if config.DISABLE_JIT:
        return function
    dispatcher = njit(**_OPTIONS)(function)
    with suppress(RuntimeError, OSError):
        saved = _Cache(function)
        saved.compiles_on_a_miss = False
        with global_compiler_lock:
            found = saved.load_overload(_signature(function), dispatcher.targetctx)
        if found is not None:
            return found.entry_point
    return None


def compiled_now(function: Callable[..., Any]) -> Any:
    """Return a kernel compiled for its annotations.

    It does not look at the types of its arguments, which would take longer than many calls do.
    """
    if (compiled := from_cache(function)) is None:
        compiled = compiled_when_called(function, is_typed=True).compile(_signature(function))
    return compiled
