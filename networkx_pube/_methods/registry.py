"""The methods by name: ours, and those that other packages add."""

from __future__ import annotations

import logging
import os
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from types import ModuleType
from typing import Any

import entrypoints

from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .._base.text import listing
from .._numbered.instance import Instance, Refutation, Solution
from . import (
    closure,
    fixed_order,
    flow,
    hamiltonian,
    matchings,
    one_page,
    sat,
    series_parallel,
    spqr,
)

logger = logging.getLogger(__name__)

ENTRY_POINT_GROUP = "networkx_pube.methods"


@dataclass(frozen=True)
class Method:
    """An exact way to solve some instances.

    Another package can add one under the entry point ``networkx_pube.methods``.

    Attributes
    ----------
    name : str
        What ``method=`` takes.
    scope : str
        The instances it covers, in a few words that follow "covers".
    covers : callable
        ``covers(instance)``: whether `solve` can decide it.
    solve : callable
        ``solve(instance, deadline)``: a ``Solution`` or a ``Refutation``. The instance is a DAG.
    cost : float or None
        ``"auto"`` takes the cheapest method that covers; None leaves this one out of that.
    piecewise : bool
        Whether `solve` is to get one component at a time, with its trees peeled off, when neither
        order nor embedding is prescribed. What `covers` accepts must then hold for subgraphs too.
    constraints : bool
        Whether it heeds ``instance.constraints``. Without this it never gets any.
    undirected, queues : bool
        Whether it heeds ``instance.directed`` and ``instance.queues``. Without these it gets only
        digraphs, and only stack pages.

    See Also
    --------
    methods : All that are installed.
    Instance, Solution, Refutation, Deadline : What `solve` gets and returns.
    """

    name: str
    scope: str
    covers: Callable[[Instance], bool]
    solve: Callable[[Instance, Deadline], Solution | Refutation]
    cost: float | None = None
    piecewise: bool = False
    constraints: bool = False
    undirected: bool = False
    queues: bool = False

    def lacks(self, instance: Instance) -> list[str]:
        """Return what the instance has, and the method has not asked for."""
        return [
            name
            for name, is_there, is_heeded in (
                ("constraints", instance.constraints, self.constraints),
                ("undirected edges", not instance.directed, self.undirected),
                ("queues", instance.queues, self.queues),
            )
            if is_there and not is_heeded
        ]

    def accepts(self, instance: Instance) -> bool:
        """Whether it covers the instance, and has asked for all that is in it."""
        return not self.lacks(instance) and self.covers(instance)


def _ours(name: str, module: ModuleType, *, cost: float, scope: str, **heeds: bool) -> Method:
    """Return the `Method` of one of the modules beside this one."""
    return Method(
        name=name,
        scope=scope,
        covers=module.covers,
        solve=module.solve,
        cost=cost,
        piecewise=True,
        **heeds,
    )


_OURS = [
    _ours(
        "fixed-order",
        fixed_order,
        cost=10,
        scope="a prescribed order, with given pages, two free stacks, or free queues",
        undirected=True,
        queues=True,
    ),
    _ours("flow", flow, cost=20, scope="a prescribed embedding, with given pages"),
    _ours("one-page", one_page, cost=30, scope="one page", undirected=True),
    _ours("matchings", matchings, cost=40, scope="two given pages that are both matchings"),
    _ours("series-parallel", series_parallel, cost=50, scope="partial 2-trees on two given pages"),
    _ours("spqr", spqr, cost=60, scope="any digraph on two pages, given or free"),
    _ours(
        "hamiltonian",
        hamiltonian,
        cost=70,
        scope="undirected graphs on two free pages",
        undirected=True,
    ),
    _ours(
        "closure",
        closure,
        cost=80,
        scope="given pages, up to 40,000 nodes",
        constraints=True,
        queues=True,
    ),
    _ours(
        "sat", sat, cost=100, scope="every instance", constraints=True, undirected=True, queues=True
    ),
]
OWN_NAMES = frozenset(method.name for method in _OURS)


def _entry_points() -> list[Any]:
    """Return the entry points that other packages have in our group.

    They are looked for folder by folder, since one broken file ends the search of its folder.
    """
    entries: dict[tuple[str, str], Any] = {}
    for folder in sys.path:
        try:
            for entry in entrypoints.get_group_all(ENTRY_POINT_GROUP, [os.fsdecode(folder)]):
                entries.setdefault((getattr(entry.distro, "name", ""), entry.name), entry)
        except Exception as error:  # Another package's fault must not stop our own methods.
            logger.warning("cannot look for methods in %r: %s", folder, error)
    return list(entries.values())


@cache
def _registry() -> dict[str, Method]:
    """Return all methods by name. One that cannot be loaded is left out, with a warning."""
    by_name = {method.name: method for method in _OURS}
    for entry in sorted(_entry_points(), key=lambda e: e.name):
        try:
            method = entry.load()
            if not isinstance(method, Method):
                raise TypeError("it is not a networkx_pube.Method")
            if method.name == "auto" or by_name.setdefault(method.name, method) is not method:
                raise ValueError(f"the name {method.name!r} is taken")
        except Exception as error:
            warnings.warn(f"ignoring the method {entry.name!r}: {error}", RuntimeWarning, 2)
    return by_name


def methods() -> dict[str, Method]:
    """Return all methods by name, those from other packages included.

    Returns
    -------
    dict
        From the name to its `Method`.

    See Also
    --------
    Method : What each value says, and how to add one.
    upward_book_embedding : Its ``method=`` takes these names.

    Examples
    --------
    >>> pube.methods()["flow"].scope
    'a prescribed embedding, with given pages'
    """
    return dict(_registry())


def method_named(name: str) -> Method:
    """Return the method that ``method=`` asks for."""
    if not isinstance(name, str) or name not in _registry():
        known = listing(["auto", *_registry()], most=100)
        raise InvalidInput(f"unknown method {name!r}; the methods are {known}")
    return _registry()[name]


def generality(name: str) -> float:
    """Return a rank for a method. A result is named for the highest that had a part in it.

    Ours that take turns rank alike, so that the largest component names the result.
    """
    if name in _registry() and name not in OWN_NAMES:
        return _registry()[name].cost or 0
    return min(_registry()[method].cost or 0 for method in (name, "spqr") if method in _registry())


def cheapest(instance: Instance, deadline: Deadline) -> Method:
    """Return the method of the least cost that accepts the instance."""
    for _, name in sorted((m.cost, m.name) for m in _registry().values() if m.cost is not None):
        deadline.check()
        if _registry()[name].accepts(instance):
            break
    return _registry()[name]
