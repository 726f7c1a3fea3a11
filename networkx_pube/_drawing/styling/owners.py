"""The nodes or the edges of a picture, and how a keyword gives a value to each of them."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ..._base.errors import InvalidInput
from ..._input.partition import Edge, reversed_edge
from ..._input.values import Columns, degrees_in


class Owners:
    """Nodes or edges, in the order in which their graph lists them.

    `data` has the user's attributes of those that have any, and `edges` are those of the graph.
    """

    kind = "node"

    def __init__(
        self, keys: Collection[Any], data: Mapping[Any, Mapping[Any, Any]], edges: Iterable[Edge]
    ) -> None:
        self.keys, self._data, self._edges = keys, data, edges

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
            for key in value:
                if not isinstance(key, Hashable) or key not in self._meant_by:
                    raise InvalidInput(f"{keyword} has {key!r}, which is not in the graph")
            return {ours: x for key, x in value.items() for ours in self._meant_by[key]}
        values = list(value) if np.iterable(value) and not isinstance(value, str) else [value]
        if len(values) == 1:
            values *= len(self.keys)
        if len(values) != len(self.keys):
            raise InvalidInput(
                f"{keyword} has {len(values)} values, where {len(self.keys)} are needed: "
                f"one for each {self.kind}"
            )
        return dict(zip(self.keys, values))


class EdgeOwners(Owners):
    """Edges. An undirected one goes by either end, and a pair stands for all its parallel edges."""

    kind = "edge"

    def __init__(
        self, keys: Collection[Edge], data: Mapping[Any, Mapping[Any, Any]], *, is_directed: bool
    ) -> None:
        super().__init__(keys, data, edges=keys)
        self._is_directed = is_directed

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
