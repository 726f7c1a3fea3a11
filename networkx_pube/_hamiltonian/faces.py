"""The faces that a curve may run through, in all embeddings of a block at once."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from .._base.deadline import Deadline, watch_clock
from .._base.packed import NONE, packed, view
from .._decomposition.path_search import P, R, S
from .._decomposition.planarity import is_too_dense_for_a_plane, plane_graph
from .._decomposition.triconnected import Skeletons, triconnected_components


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
    origin = packed(chain.from_iterable(ends))
    skeletons, faces = triconnected_components(node_count, origin, deadline), Faces()
    # For the slot of each virtual edge in a cycle or a rigid skeleton, the faces on its two sides.
    if (sides := _add_rigid(node_count, skeletons, faces, deadline)) is None:
        return None
    bonds = []
    for i, kind in watch_clock(deadline, enumerate(skeletons.kind)):
        if kind == P:
            bonds.append(skeletons.slots.of(i))
        elif kind == S:
            slots, first = skeletons.slots.of(i), len(faces.nodes)
            virtual = [slot for slot in slots if skeletons.beyond(slot) != NONE]
            sides.update(dict.fromkeys(virtual, (first, first + 1)))
            faces.nodes += [along_cycle(list(map(skeletons.ends, slots)))] * 2
            if len(virtual) == 1:
                faces.paths.add(first)
    faces.joints += (
        Joint(poles=skeletons.ends(slot), sides=[sides[slot], sides[slot ^ 1]], has_edge=False)
        for slot in watch_clock(deadline, sides)
        if slot % 2 and slot ^ 1 in sides
    )
    for slots in watch_clock(deadline, bonds):
        of_joint = [sides[slot ^ 1] for slot in slots if slot ^ 1 in sides]
        has_edge = len(of_joint) < len(slots)
        faces.joints.append(
            Joint(poles=skeletons.ends(slots[0]), sides=of_joint, has_edge=has_edge)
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
    node_count: int, skeletons: Skeletons, faces: Faces, deadline: Deadline
) -> dict[int, tuple[int, int]] | None:
    """Add the faces of the rigid skeletons, and return the two beside each virtual edge's slot.

    Return None if one is not planar. Through a triangle of edges the curve can only follow one, so
    an edge between two such triangles stands in for them, as a face of two nodes. That leaves SAT
    one way in place of two.
    """
    if R not in skeletons.kind:
        return {}
    holder, slots = view(skeletons.holder), view(skeletons.slots.members)
    slots = slots[view(skeletons.kind)[holder[slots]] == R]
    # They are embedded as one graph, in which each has its own copies of its nodes.
    ends = view(skeletons.origin).reshape(-1, 2)[slots // 2]
    copies = holder[slots, None].astype(np.int64) * node_count + ends
    distinct, origin = np.unique(copies.ravel(), return_inverse=True)
    if (plane := plane_graph(len(distinct), packed(origin), deadline)) is None:
        return None
    boundaries, is_virtual = plane.faces(deadline).darts, holder[slots ^ 1] != NONE
    beside, start = view(plane.face_of).reshape(-1, 2), view(boundaries.start)
    is_kept = np.diff(start) > 3
    is_kept[beside[is_virtual]] = True
    number = len(faces.nodes) + is_kept.cumsum() - 1
    around = ends.ravel()[view(boundaries.members)].tolist()
    spans = zip(start[:-1][is_kept].tolist(), start[1:][is_kept].tolist())
    faces.nodes += (around[first:end] for first, end in spans)
    faces.nodes += ends[~is_kept[beside].any(axis=1)].tolist()
    return dict(zip(slots[is_virtual].tolist(), zip(*number[beside[is_virtual]].T.tolist())))
