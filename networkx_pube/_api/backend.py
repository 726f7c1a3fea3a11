"""The NetworkX backend ``pube``, and the defaults in ``nx.config.backends.pube``."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any, TypeVar, cast

import networkx as nx

from .._base.collector import resting
from .._base.deadline import Deadline

F = TypeVar("F", bound=Callable[..., Any])

_implementations: dict[str, Callable[..., Any]] = {}


def _with_rest(G: object) -> tuple[object, Callable[[], None]]:
    stack = ExitStack()
    if isinstance(G, nx.Graph):
        stack.enter_context(resting(len(G)))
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
    call = nx.utils.argmap(_with_rest, "G", try_finally=True)(function)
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
    return getattr(getattr(nx.config.backends, "pube", None), name, otherwise)


def deadline_for(timeout: float | None) -> Deadline:
    return Deadline(_default("timeout", None) if timeout is None else timeout)


def method_for(method: str) -> str:
    return str(_default("method", method)) if method == "auto" else method
