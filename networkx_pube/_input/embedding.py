"""Reads ``embedding=`` and ``outer_face=``, and checks them against the graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import networkx as nx

from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .._numbered.instance import Instance, Prescription
from .._plane.graph import PlaneGraph, dart_origins
from .partition import Node

HalfEdge: TypeAlias = tuple[Any, Any]


@dataclass(frozen=True)
class Placement:
    """Where one component of a plane graph lies. ``outer_face=`` takes a list of these.

    Parameters
    ----------
    node : node
        Any node of the component.
    outer_face : half-edge, optional
        A half-edge of the component with its outer face to the right. By default any face.
    inside : half-edge, optional
        A half-edge of another component; this one lies in the face to its right. By default it
        lies outside of all others.
    """

    node: Node
    outer_face: HalfEdge | None = None
    inside: HalfEdge | None = None


OuterFace: TypeAlias = HalfEdge | Placement | Iterable[HalfEdge | Placement] | None


class Darts:
    """Translates between a user's half-edges and darts."""

    def __init__(
        self, instance: Instance, nodes: Sequence[Node], number: Mapping[Node, int]
    ) -> None:
        self.nodes, self.number = nodes, number
        self.origin = origin = dart_origins(instance.tails, instance.heads)
        n = len(nodes)
        self._dart = {origin[d] * n + origin[d ^ 1]: d for d in range(len(origin))}
        if len(self._dart) < len(origin):
            dart = next(d for d in range(len(origin)) if self.find(self.half_edge(d)) != d)
            raise InvalidInput(
                f"an nx.PlanarEmbedding cannot tell apart the two edges {self.half_edge(dart)!r} "
                "on different pages; subdivide one of them"
            )

    def half_edge(self, dart: int) -> HalfEdge:
        return self.nodes[self.origin[dart]], self.nodes[self.origin[dart ^ 1]]

    def find(self, half_edge: Any) -> int | None:
        """Return the dart of a half-edge, or None if this is not one of the graph."""
        try:
            u, v = half_edge if isinstance(half_edge, tuple | list) else ()
            return self._dart[self.number[u] * len(self.nodes) + self.number[v]]
        except (KeyError, TypeError, ValueError):
            return None

    def dart(self, half_edge: Any, role: str) -> int:
        """Return the dart of a half-edge. `role` says in the error what it was meant for."""
        if (dart := self.find(half_edge)) is None:
            raise InvalidInput(f"{role} {half_edge!r} is not a half-edge of the embedding")
        return dart

    def plane(self, embedding: nx.PlanarEmbedding, deadline: Deadline) -> PlaneGraph:
        """Return a user's embedding in numbers, if it is a planar one of this very graph."""
        around = dict(embedding.adjacency())
        rotations = (self._rotation(v, around.get(node, {})) for v, node in enumerate(self.nodes))
        plane = PlaneGraph(self.origin, deadline.pace(rotations))
        if sum(map(len, around.values())) < len(self.origin):
            edge = next(
                e
                for e in map(self.half_edge, range(len(self.origin)))
                if not embedding.has_edge(*e)
            )
            raise InvalidInput(
                f"the embedding is not of this graph: it lacks the half-edge {edge!r}"
            )
        if not plane.is_planar():
            raise InvalidInput("the embedding is not planar: its faces break Euler's formula")
        return plane

    def _rotation(self, v: int, neighbours: Mapping[Node, Mapping[str, Node]]) -> list[int]:
        """Return the darts at a node in clockwise order, from its entry in an embedding."""
        darts, offset = [], v * len(self.nodes)
        first = neighbour = next(iter(neighbours), None)
        for _ in neighbours:
            dart = self._dart.get(offset + self.number[neighbour])
            if dart is None:
                raise InvalidInput(
                    f"the embedding is not of this graph: it has the half-edge "
                    f"{(self.nodes[v], neighbour)!r}, and the graph has no such edge"
                )
            darts.append(dart)
            neighbour = neighbours[neighbour].get("cw")
            if neighbour not in neighbours:
                break
        if neighbour != first or len(set(darts)) < len(neighbours):
            raise InvalidInput(f"the embedding has no clockwise order around {self.nodes[v]!r}")
        return darts


def check_embedding(embedding: object, number: Mapping[Node, int]) -> None:
    """Refuse anything but an ``nx.PlanarEmbedding`` on nodes of the graph."""
    if not isinstance(embedding, nx.PlanarEmbedding):
        raise InvalidInput(
            f"embedding must be an nx.PlanarEmbedding, not {type(embedding).__name__}"
        )
    for node in embedding:
        if node not in number:
            raise InvalidInput(f"the embedding is not of this graph: it has the node {node!r}")


def placements(outer_face: OuterFace, darts: Darts) -> list[Placement]:
    """Return any form of ``outer_face=`` as a list of placements."""
    if outer_face is None:
        return []
    items: list[Any] = [outer_face]
    if darts.find(outer_face) is None and isinstance(outer_face, Iterable):
        several = list(outer_face)
        if all(isinstance(item, Placement) or darts.find(item) is not None for item in several):
            items = several
    return [
        item if isinstance(item, Placement)
        else Placement(darts.half_edge(darts.dart(item, "outer_face"))[0], item)
        for item in items
    ]  # fmt: skip


def prescription(plane: PlaneGraph, darts: Darts, outer_face: OuterFace) -> Prescription:
    """Return the embedding with its outer faces, and with where each component lies."""
    outer, guests = [], []
    host: dict[int, int] = {}
    for place in placements(outer_face, darts):
        if place.node not in darts.number:
            raise InvalidInput(f"the placement's node {place.node!r} is not in the graph")
        node = darts.number[place.node]
        component = plane.component_of[node]
        if component in host:
            raise InvalidInput(f"outer_face places the component of {place.node!r} twice")
        host[component] = -1
        if place.outer_face is not None:
            outer.append(darts.dart(place.outer_face, "outer_face"))
            if plane.component_of_dart(outer[-1]) != component:
                raise InvalidInput(
                    f"{place.outer_face!r} is not in the component of {place.node!r}"
                )
        if place.inside is not None:
            guests.append((node, darts.dart(place.inside, "inside")))
            host[component] = plane.component_of_dart(guests[-1][1])

    seen_from: dict[int, int] = {}
    for start in host:
        component = start
        while component in host and component not in seen_from:
            seen_from[component] = start
            component = host[component]
        if seen_from.get(component) == start:
            raise InvalidInput(
                f"the component of {darts.nodes[component]!r} is placed inside itself"
            )
    return Prescription(plane, outer, guests)
