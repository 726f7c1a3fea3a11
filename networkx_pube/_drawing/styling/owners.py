"""The nodes or the edges of a picture, and how a keyword gives a value to each of them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ..._base.errors import InvalidInput
from ..._input.page_labels import is_hashable
from ..._input.partition import Edge, reversed_edge
from ..._input.values import Columns, degrees_in


class Owners:
    """Nodes or edges, in the order in which their graph lists them.

    `data` has the user's attributes of those that have any, and `edges` are those of the graph.
    `listed` are those that are drawn. A list of values has one for each of them.
    """

    kind = "node"

    def __init__(
        self, keys: Collection[Any], data: Mapping[Any, Mapping[Any, Any]], edges: Iterable[Edge]
    ) -> None:
        self.keys, self._data, self._edges = keys, data, edges
        self.listed = keys

    def narrow_to(self, keyword: str, names: Any) -> set[Any]:
        """Let `listed` be these, if there are any, and return those that are left out."""
        if names is None:
            return set()
        if isinstance(names, str) or not isinstance(names, Iterable):
            raise InvalidInput(f"{keyword} must be a list of {self.kind}s, not {names!r}")
        self.listed = [self._name_of(name) for name in names]
        shown = self._meant(keyword, ((name, None) for name in self.listed))
        return set(self.for_lookup(dict.fromkeys(key for key in self.keys if key not in shown)))

    def _name_of(self, name: Any) -> Any:
        return name

    def _meant(self, keyword: str, items: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
        """Return values by our own keys, given pairs of a user's name and a value."""
        values = {}
        for name, value in items:
            if not is_hashable(name) or name not in self._meant_by:
                raise InvalidInput(f"{keyword} has {name!r}, which is not in the graph")
            values.update(dict.fromkeys(self._meant_by[name], value))
        return values

    @property
    def columns(self) -> Columns:
        return Columns(kind=self.kind, rows=self._data.items(), degrees=self._degrees)

    def _degrees(self) -> Mapping[Any, float]:
        ends = degrees_in(self._edges)
        return {node: ends[node] for node in self.keys}

    @cached_property
    def _meant_by(self) -> dict[Any, list[Any]]:
        """For each key that a user's mapping may have, those of ours that it stands for."""
        return {key: [key] for key in self.keys}

    def for_lookup(self, values: dict[Any, Any]) -> dict[Any, Any]:
        """Return values so that they are found under every name that a result may use."""
        return values

    def spread(self, keyword: str, value: Any) -> dict[Any, Any]:
        """Return the value of each owner, from one value for all, a list or a mapping."""
        if isinstance(value, Mapping):
            return self._meant(keyword, value.items())
        values = list(value) if np.iterable(value) and not isinstance(value, str) else [value]
        if len(values) == 1:
            return dict.fromkeys(self.keys, values[0])
        if len(values) != len(self.listed):
            raise InvalidInput(
                f"{keyword} has {len(values)} values, where {len(self.listed)} are needed: "
                f"one for each {self.kind}"
            )
        pairs = zip(self.listed, values)
        return dict(pairs) if self.listed is self.keys else self._meant(keyword, pairs)


class EdgeOwners(Owners):
    """Edges. An undirected one goes by either end, and a pair stands for all its parallel edges."""

    kind = "edge"

    def __init__(
        self, keys: Collection[Edge], data: Mapping[Any, Mapping[Any, Any]], *, is_directed: bool
    ) -> None:
        super().__init__(keys, data, edges=keys)
        self._is_directed = is_directed

    def _name_of(self, name: Any) -> Any:
        """Return an edge as a tuple, and without its data if it comes from ``G.edges.data()``."""
        if not isinstance(name, list | tuple | np.ndarray):
            return name
        return tuple(name[:-1] if len(name) > 2 and isinstance(name[-1], Mapping) else name)

    def _degrees(self) -> Mapping[Any, float]:
        """Return for each edge the mean of the degrees of its two ends."""
        ends = degrees_in(self.keys)
        return {edge: (ends[edge[0]] + ends[edge[1]]) / 2 for edge in self.keys}

    @cached_property
    def _meant_by(self) -> dict[Any, list[Any]]:
        meant_by: dict[Any, list[Any]] = {}
        for edge in self.keys:
            for name in [edge] if self._is_directed else [edge, reversed_edge(edge)]:
                for key in {name, name[:2]}:
                    meant_by.setdefault(key, []).append(edge)
        return meant_by

    def for_lookup(self, values: dict[Any, Any]) -> dict[Any, Any]:
        if self._is_directed:
            return values
        return {reversed_edge(edge): value for edge, value in values.items()} | values
