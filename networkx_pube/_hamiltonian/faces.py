"""The faces that a curve may run through, in all embeddings of a block at once."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from .._base.deadline import Deadline, watch_clock
from .._decomposition.reductions import is_too_dense_for_a_plane, plane_graph
from .._decomposition.triconnected import triconnected_components
from .._plane.graph import PlaneGraph


class Joint(NamedTuple):
    """A separation pair. Its parts may lie in any order around it, and each may be flipped.

    `sides` has, for each part, the two faces of its skeleton that border on the rest. An edge
    between the poles is a part too, which the curve cannot pass.
    """

    poles: tuple[int, int]
    sides: list[tuple[int, int]]
    has_edge: bool


@dataclass
class Faces:
    """The faces of all skeletons of a block's SPQR tree, P-nodes aside, and where they meet.

    `nodes` has the nodes of each face, in their order around it.
    """

    nodes: list[list[int]] = field(default_factory=list)
    joints: list[Joint] = field(default_factory=list)
    # The first side of each part that is a path, and so the same when flipped.
    paths: set[int] = field(default_factory=set)


def faces_of(node_count: int, ends: list[tuple[int, int]], deadline: Deadline) -> Faces | None:
    """Return the faces of a simple biconnected graph, or None if it is not planar."""
    if is_too_dense_for_a_plane(node_count, len(ends)):
        return None
    skeletons, faces = triconnected_components(node_count, ends, deadline), Faces()
    sides: dict[int, list[tuple[int, int]]] = {}
    for kind, edges in watch_clock(deadline, zip(skeletons.kinds, skeletons.edges)):
        if kind == "P":
            continue
        number: dict[int, int] = {}
        local = [
            (number.setdefault(u, len(number)), number.setdefault(v, len(number)))
            for u, v in map(skeletons.ends.__getitem__, edges)
        ]
        names, is_virtual = list(number), [e >= len(ends) for e in edges]
        if kind == "S":
            beside = [len(faces.nodes), len(faces.nodes) + 1] * len(edges)
            cycle = [names[v] for v in along_cycle(local)]
            faces.nodes += cycle, cycle
            if sum(is_virtual) == 1:
                faces.paths.add(beside[0])
        elif (plane := plane_graph(local, deadline)) is None:
            return None
        else:
            beside = _add_rigid(plane, names, is_virtual, faces)
        for i, e in enumerate(edges):
            if is_virtual[i]:
                sides.setdefault(e, []).append((beside[2 * i], beside[2 * i + 1]))
    faces.joints += (
        Joint(poles=skeletons.ends[e], sides=of_joint, has_edge=False)
        for e, of_joint in sides.items()
        if len(of_joint) == 2
    )
    for kind, edges in zip(skeletons.kinds, skeletons.edges):
        if kind == "P":
            of_joint = [sides[e][0] for e in edges if e in sides]
            faces.joints.append(
                Joint(
                    poles=skeletons.ends[edges[0]],
                    sides=of_joint,
                    has_edge=len(of_joint) < len(edges),
                )
            )
    return faces


def along_cycle(edges: list[tuple[int, int]]) -> list[int]:
    """Return the nodes of a cycle in their order, given its edges in any."""
    sum_of_neighbours: dict[int, int] = defaultdict(int)
    for u, v in edges:
        sum_of_neighbours[u] += v
        sum_of_neighbours[v] += u
    order = list(edges[0])
    while len(order) < len(edges):
        order.append(sum_of_neighbours[order[-1]] - order[-2])
    return order


def _add_rigid(
    plane: PlaneGraph, names: list[int], is_virtual: list[bool], faces: Faces
) -> list[int]:
    """Add the faces of a rigid skeleton, and return the number of the face beside each dart.

    Through a triangle of edges the curve can only follow one, so an edge between two such triangles
    stands in for them, as a face of two nodes. That leaves SAT one way in place of two.
    """
    beside = [-1] * len(plane.origin)
    for darts in plane.boundaries():
        if len(darts) > 3 or any(is_virtual[dart // 2] for dart in darts):
            for dart in darts:
                beside[dart] = len(faces.nodes)
            faces.nodes.append([names[plane.origin[dart]] for dart in darts])
    for dart in range(0, len(beside), 2):
        if beside[dart] == beside[dart + 1] == -1:
            faces.nodes.append([names[plane.origin[dart]], names[plane.origin[dart + 1]]])
    return beside
