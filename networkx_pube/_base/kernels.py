"""Marks the functions that Numba can compile, and decides when that pays.

A *kernel* is a loop over arrays that allocates nothing. It is plain Python, and gives the same
result whether it is compiled or not. Importing a module with kernels does not import Numba.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any, ClassVar, Generic, ParamSpec, TypeVar, cast

from .compiling import is_loading, load_once
from .deadline import ITEMS_A_UNIT, Deadline, spend

F = TypeVar("F", bound=Callable[..., Any])
P = ParamSpec("P")
T = TypeVar("T")

# Sizes of a graph, as its nodes and edges together. Below the first, Numba is never loaded. From
# the second on, the kernels save more time than it takes to load them from the cache, and from the
# third on, more than it takes to compile them.
SMALL, WORTH_LOADING, WORTH_COMPILING = 2_000, 25_000, 240_000
# Smaller graphs are worth as much once their sizes add up to so many times that. One question alone
# runs some kernels a dozen times.
_REPEATS = 20


class Kernel(Generic[P, T]):
    """A function that Python calls, and that Numba can compile. `plain` is the uncompiled one.

    A search calls its kernel directly, and so always compiles it. A pass over a graph goes through
    `for_size`. Its arguments must be annotated as numbers, `Ints`, or named tuples of those.
    """

    # Once one pass has been compiled, the user has large graphs, and the others will be needed too.
    _has_compiled_a_pass: ClassVar[bool] = False

    def __init__(self, function: Callable[P, T]) -> None:
        self.plain = function
        self._loaded: Callable[P, T] | None = None
        self._total_size = 0

    @cached_property
    def _compiled(self) -> Callable[P, T]:
        from .compiler import compiled_when_called

        return cast(Callable[P, T], compiled_when_called(self.plain))

    def __call__(self, *arguments: P.args, **options: P.kwargs) -> T:
        return self._compiled(*arguments, **options)

    def for_size(self, size: int, deadline: Deadline | None) -> Callable[P, T]:
        """Return the function that is quickest for a graph with so many nodes and edges together.

        It checks the deadline and counts the work. Without a deadline it waits for nothing, and
        gives compiled code only if that is at hand.
        """
        if deadline is not None:
            spend(deadline, 1 + size // ITEMS_A_UNIT)
            if self._loaded is None and size >= SMALL:
                self._total_size += size
                self._load_if_worth(max(size, self._total_size // _REPEATS), deadline)
        return self._loaded or self.plain

    def compiled(self, deadline: Deadline) -> Callable[P, T]:
        """Return the compiled function, for a pass that is too slow without."""
        self._loaded = load_once(self._compile, deadline)
        return self._loaded

    def _load_if_worth(self, size: int, deadline: Deadline) -> None:
        """Take the compiled code from the cache, or compile it, if that pays for this size."""
        if is_loading():  # To wait for another kernel's turn could take longer than the pass.
            return
        if size >= (WORTH_LOADING if Kernel._has_compiled_a_pass else WORTH_COMPILING):
            Kernel._has_compiled_a_pass = True
            self.compiled(deadline)
        elif size >= WORTH_LOADING:
            self._loaded = load_once(self._read_cache, deadline)

    def _compile(self) -> Callable[P, T]:
        from .compiler import compiled_now

        return cast(Callable[P, T], compiled_now(self.plain))

    def _read_cache(self) -> Callable[P, T] | None:
        from .compiler import from_cache

        return cast(Callable[P, T] | None, from_cache(self.plain))


def kernel(function: Callable[P, T]) -> Kernel[P, T]:
    """Mark a function as a kernel."""
    return Kernel(function)


def inner(function: F) -> F:
    """Mark a function that kernels call. It is compiled along with them."""
    vars(function)["is_inner"] = True
    return function
