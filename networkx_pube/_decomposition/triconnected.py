"""The triconnected components of blocks, which are the nodes of their SPQR trees."""

from __future__ import annotations

from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.kernels import kernel
from .._base.packed import NONE, Groups, Ints, filled, grouped
from .bundles import simple_graph
from .path_search import P, Parts, Q, R, split_into_parts


class Skeletons(NamedTuple):
    """Cycles (S), bonds (P) and triconnected graphs (R). `kind` says which each is.

    The real edges are followed by virtual ones, and `origin` has the node of each dart. Edge e has
    the *slots* ``2 * e`` and ``2 * e + 1``, and each is held by a skeleton that the edge is in.
    A real edge is in only one, so the `holder` of its second slot is NONE.
    """

    kind: Ints
    origin: Ints
    holder: Ints
    slots: Groups

    def ends(self, slot: int) -> tuple[int, int]:
        """Return the ends of the edge with this slot."""
        return self.origin[slot & ~1], self.origin[slot | 1]

    def beyond(self, slot: int) -> int:
        """Return the other skeleton of the edge with this slot, or NONE if the edge is real."""
        return self.holder[slot ^ 1]


def triconnected_components(node_count: int, origin: Ints, deadline: Deadline) -> Skeletons:
    """Split a multigraph without loops whose components are blocks. Two nodes make one bond."""
    simple, m = simple_graph(node_count, origin), len(origin) // 2
    parts = split_into_parts(node_count, simple.origin, deadline)
    count = parts.edge_count[0]
    kind, holder = filled(0, count), filled(NONE, 2 * (m + count))
    joined = Skeletons(kind, origin + filled(0, 2 * count), holder, Groups(kind, kind))
    join = _join_like_parts.for_size(node_count + m, deadline)
    skeleton_count, edge_count = join(parts, simple.bundle_of, joined, filled(NONE, count))
    holder = holder[: 2 * edge_count]
    return Skeletons(
        kind=kind[:skeleton_count],
        origin=joined.origin[: 2 * edge_count],
        holder=holder,
        slots=grouped(holder, skeleton_count, deadline),
    )


@kernel
def _join_like_parts(
    parts: Parts, bundle_of: Ints, joined: Skeletons, skeleton_of: Ints
) -> tuple[int, int]:
    """Join neighbouring cycles, and neighbouring bonds. Return how many skeletons and edges result.

    `skeleton_of` gets the skeleton in which the contents of each edge of the parts end up.
    """
    for bundle in bundle_of:  # An edge of the simple graph that stands for several is a bond.
        if skeleton_of[bundle] != NONE:
            parts.kind[bundle] = P
        skeleton_of[bundle] = 0
    skeleton_count, edge_count = 0, len(bundle_of)
    for part in range(parts.edge_count[0] - 1, -1, -1):
        kind, owner = parts.kind[part], parts.owner[part]
        if kind == Q or (kind != R and owner != NONE and kind == parts.kind[owner]):
            skeleton_of[part] = skeleton_of[owner]
            continue
        skeleton_of[part], joined.kind[skeleton_count] = skeleton_count, kind
        if owner != NONE:
            slot = 2 * edge_count
            joined.origin[slot], joined.origin[slot + 1] = parts.source[part], parts.target[part]
            joined.holder[slot], joined.holder[slot + 1] = skeleton_of[owner], skeleton_count
            edge_count += 1
        skeleton_count += 1
    for edge, bundle in enumerate(bundle_of):
        joined.holder[2 * edge] = skeleton_of[bundle]
    return skeleton_count, edge_count
