"""Closed curves that together pass each node once, and how they become one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from networkx.utils import UnionFind

from .._base.deadline import Deadline, look_at_clock, watch_clock
from .._decomposition.reductions import plane_graph


def _pair_ends(around: Iterable[list[int]], deadline: Deadline) -> tuple[dict[int, int], UnionFind]:
    """Return a mate for each end among those around its face, and the cycles that this makes.

    Neighbours are paired. Where two pairs in a row are on different cycles, the four are paired the
    other way, so that all in a face come to be on one cycle, and no two pairs there cross.
    """
    faces, mate, cycle = list(around), {}, UnionFind()
    for a, b in watch_clock(
        deadline, (pair for ends in faces for pair in zip(ends[::2], ends[1::2]))
    ):
        mate[a], mate[b] = b, a
        cycle.union(a // 2, b // 2)
    for b, c in watch_clock(
        deadline, (pair for ends in faces for pair in zip(ends[1::2], ends[2::2]))
    ):
        if cycle[b // 2] != cycle[c // 2]:
            a, d = mate[b], mate[c]
            mate[a], mate[d], mate[b], mate[c] = d, a, c, b
            cycle.union(b // 2, c // 2)
    return mate, cycle


class Cycles:
    """Closed curves that together pass each node once.

    End ``2 * v + i`` of node v lies in a face, and is joined there to its mate.
    """

    def __init__(
        self, ends: Sequence[Sequence[int]], faces_at: Sequence[set[int]], deadline: Deadline
    ) -> None:
        self._deadline = deadline
        self._face, self._faces_at = [face for faces in ends for face in faces], faces_at
        in_face = defaultdict(list)
        for end, face in enumerate(self._face):
            in_face[face].append(end)
        self._mate, self._cycle = _pair_ends(in_face.values(), deadline)

    def _join(self, one: int, other: int, face: int) -> None:
        """Make two ends mates, through this face."""
        self._mate[one], self._mate[other] = other, one
        self._face[one] = self._face[other] = face
        self._cycle.union(one // 2, other // 2)

    def merge(self) -> None:
        """Join cycles that run side by side: two strands between them replace one of each."""
        on_face = defaultdict(list)
        for v, faces in enumerate(self._faces_at):
            for face in faces:
                on_face[face].append(v)
        waiting = list(on_face)
        while waiting:
            nodes = on_face[face := waiting.pop()]
            while (ends := self._side_by_side(nodes)) is not None:
                a, c, other_face = ends
                b, d = self._mate[a], self._mate[c]
                self._join(a, c, face)
                self._join(b, d, other_face)
                waiting += (beside for end in (a, b, c, d) for beside in self._faces_at[end // 2])

    def _side_by_side(self, nodes: list[int]) -> tuple[int, int, int] | None:
        """Return ends of these nodes on two cycles, and a face that their mates share."""
        look_at_clock(self._deadline)
        if len({self._cycle[v] for v in nodes}) > 1:
            reached: dict[int, int] = {}
            for end in (end for v in nodes for end in (2 * v, 2 * v + 1)):
                for face in self._faces_at[self._mate[end] // 2]:
                    other = reached.setdefault(face, end)
                    if self._cycle[other // 2] != self._cycle[end // 2]:
                        return end, other, face
        return None

    def groups(self) -> list[list[int]]:
        """Return the nodes of each cycle, the largest last."""
        return sorted((sorted(nodes) for nodes in self._cycle.to_sets()), key=len)

    def ends(self) -> list[tuple[int, int]]:
        """Return for each node the faces of its two ends."""
        return list(zip(self._face[::2], self._face[1::2]))


def spine_along(
    edges: list[tuple[int, int]], ends: list[tuple[int, int]], deadline: Deadline
) -> list[int]:
    """Return the nodes along one curve that does not cross itself, given the faces of its ends.

    A new node in each face shows in which order the ends lie around it.
    """
    n, hubs = len(ends), dict[int, int]()
    spokes = defaultdict(list)
    for end, face in enumerate(face for faces in ends for face in faces):
        spokes[hubs.setdefault(face, n + len(hubs)), end // 2].append(end)
    plane = plane_graph([*edges, *spokes], deadline)
    assert plane is not None
    around = [
        [end for dart in plane.around(hub) for end in spokes[hub, plane.origin[dart ^ 1]]]
        for hub in watch_clock(deadline, hubs.values())
    ]
    mate, _ = _pair_ends(around, deadline)
    order, end = [], 0
    for _ in range(n):
        order.append(end // 2)
        end = mate[end ^ 1]
    return order
