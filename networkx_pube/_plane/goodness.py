"""Upward embeddings on darts, and the measures that the paper's conditions are stated in.

An embedding is good if each vertex is 4-modal (`totals`), each face winds rightly (`windings`), and
no face is impossible (`impossible_paths`).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from .chains import Walk, angle_walk, closes, edge_walk, join
from .graph import PlaneGraph
from .kinds import FULL, WEST, holds, is_convex

# An inner face winds once clockwise around its inside, the outer face once the other way.
INNER_WINDING, OUTER_WINDING = 1, -1

_HOLDS = [[[holds(k, size, point) for size in range(5)] for k in range(4)] for point in range(4)]
_EDGE_WALK = [edge_walk(kind) for kind in range(4)]
_ANGLE_WALK = [[angle_walk(kind, size) for size in range(5)] for kind in range(4)]


@dataclass
class Angles:
    """A plane graph with the kind of each dart and the size of the angle after it."""

    plane: PlaneGraph
    kind: Sequence[int]
    size: bytearray

    @classmethod
    def smallest(cls, plane: PlaneGraph, kind: Sequence[int]) -> Angles:
        """Return the angles that the kinds force, with size 0 between two edges of one kind."""
        return cls(plane, kind, bytearray((kind[b] - a) & 3 for a, b in zip(kind, plane.clockwise)))

    @classmethod
    def from_west(cls, plane: PlaneGraph, kind: Sequence[int]) -> Angles:
        """Return the angles of a 4-modal embedding in which each rotation starts in the west."""
        angles = cls.smallest(plane, kind)
        lasts = (plane.counterclockwise[first] for first in plane.first_dart if first >= 0)
        angles.enlarge(last for last in lasts if not angles.size[last])
        return angles

    def totals(self) -> list[int]:
        """Return the sum of the sizes at each node: 4 where it is 4-modal."""
        totals = [0] * self.plane.node_count
        for node, size in zip(self.plane.origin, self.size):
            totals[node] += size
        return totals

    def holding(self, point: int) -> list[int]:
        """Return for each node the dart whose angle holds a compass point; -1 if isolated."""
        darts, table = [-1] * self.plane.node_count, _HOLDS[point]
        for dart, (node, kind, size) in enumerate(zip(self.plane.origin, self.kind, self.size)):
            if table[kind][size]:
                darts[node] = dart
        return darts

    def windings(self) -> list[int]:
        """Return for each face its edges that are walked downward, less its angles that hold west.

        This is the paper's condition C3 in other units: the labels add up to -2 times this.
        """
        windings = [0] * len(self.plane.face_dart)
        for dart, (face, kind, size) in enumerate(zip(self.plane.face_of, self.kind, self.size)):
            windings[face] += (dart & 1) - _HOLDS[WEST][kind][size]
        return windings

    def walk(self, darts: Iterable[int]) -> Walk | None:
        """Return the walk along some darts, each after the angle that it is reached through."""
        walk: Walk | None = Walk.CONCAVE
        for dart in darts:
            kind = self.kind[dart]
            walk = join(walk, _ANGLE_WALK[kind][self.size[dart]], _EDGE_WALK[kind])
        return walk

    def is_spineless(self, dart: int) -> bool:
        """Whether the spine stays out of the face of `dart`, so that nothing fits inside."""
        return self.walk(self.plane.boundary(dart)) is Walk.CONVEX

    def impossible_paths(self, boundary: Sequence[int]) -> Iterator[list[int]]:
        """Yield each run of concave darts between two convex ones of a chain, with the second.

        The angles of the first and of the last dart in the list are the paper's small angles.
        """
        if closes(self.walk(boundary)):
            return
        kinds, sizes = self.kind, self.size
        start = next(i for i, dart in enumerate(boundary) if is_convex(kinds[dart])) + 1
        run: list[int] | None = []
        for dart in (*boundary[start:], *boundary[:start]):
            if run is None or _ANGLE_WALK[kinds[dart]][sizes[dart]] is Walk.CLEAR:
                run = None
            else:
                run.append(dart)
            if is_convex(kinds[dart]):
                if run is not None:
                    yield run
                run = []

    def enlarge(self, darts: Iterable[int]) -> None:
        """Make these angles large, each at a switch whose edges are all of one kind."""
        for dart in darts:
            self.size[dart] = FULL
