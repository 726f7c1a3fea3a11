"""The NetworkX backend ``pube``, and the defaults in ``nx.config.backends.pube``."""

from __future__ import annotations

import inspect
import sys
from collections.abc import Callable
from contextlib import ExitStack
from functools import wraps
from typing import Any, TypeVar, cast

import networkx as nx

from .._base.collector import collecting_seldom
from .._base.deadline import Deadline
from .._base.progress import showing_progress

F = TypeVar("F", bound=Callable[..., Any])

_implementations: dict[str, Callable[..., Any]] = {}


def _begin_call(G: object) -> tuple[object, Callable[[], None]]:
    """Rest the garbage collector and show progress, for one call. Return G, and what ends both."""
    stack = ExitStack()
    if "IPython" in sys.modules:
        stack.enter_context(showing_progress(is_wanted=_wants_progress()))
    if isinstance(G, nx.Graph):
        stack.enter_context(collecting_seldom(len(G)))
    return G, stack.close


def dispatchable(function: F) -> F:
    """Hand a function to NetworkX's dispatcher, which then takes care of its ``backend=``.

    The function names that parameter only for type checkers, and never gets it. We read NetworkX's
    own graphs, so none is declared for conversion: that would leave a cached copy on the caller's
    graph, which goes stale.
    """
    # NetworkX adds the parameter to the signature itself, and cannot have it twice.
    signature = inspect.signature(function)
    others = [
        parameter for parameter in signature.parameters.values() if parameter.name != "backend"
    ]
    vars(function)["__signature__"] = signature.replace(parameters=others)
    call = nx.utils.argmap(_begin_call, "G", try_finally=True)(function)
    name = function.__name__
    try:
        dispatcher = nx._dispatchable(name=name, graphs=None)(call)
    except KeyError:  # A later NetworkX may have a function of this name too.
        name = f"pube_{name}"
        dispatcher = nx._dispatchable(name=name, graphs=None)(call)
    vars(dispatcher)["__signature__"] = signature
    _implementations[name] = call
    return cast(F, dispatcher)


class _Interface:
    """What NetworkX loads as the backend: our functions by name, and no conversion of graphs."""

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in _implementations:
            raise AttributeError(name)
        return _implementations[name]

    @staticmethod
    def convert_from_nx(G: nx.Graph, **_: object) -> nx.Graph:
        return G

    convert_to_nx = convert_from_nx


interface = _Interface()


def _default(name: str, otherwise: object) -> Any:
    """Return a setting from ``nx.config.backends.pube``."""
    return getattr(getattr(nx.config.backends, "pube", None), name, otherwise)


def _wants_progress() -> bool:
    """Whether a long call is to show its progress, if it runs in a notebook."""
    return bool(_default("progress", otherwise=True))


def with_progress(function: F) -> F:
    """Let a function that is not `dispatchable` show its progress in a notebook too."""

    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Any:
        with showing_progress(is_wanted=_wants_progress()):
            return function(*arguments, **keywords)

    return cast(F, call)


def deadline_for(timeout: float | None) -> Deadline:
    """Start the clock for a call, with the configured timeout if it has none of its own."""
    return Deadline(_default("timeout", None) if timeout is None else timeout)


def method_for(method: str) -> str:
    """Return the method for a call: the configured one, unless the call names another."""
    return str(_default("method", method)) if method == "auto" else method
