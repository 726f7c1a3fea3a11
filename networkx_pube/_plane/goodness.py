"""Upward embeddings on darts, and the measures that the paper's conditions are stated in.

An embedding is good if each vertex is 4-modal (`totals`), each face winds rightly (`windings`), and
no face is impossible (`impossible_paths`).
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from .._base.arrays import Array
from .._base.deadline import Deadline
from .._base.kernels import kernel
from .._base.packed import NONE, Groups, Ints, filled, packed, view
from .chains import Walk, angle_walk, closes, edge_walk, join
from .graph import PlaneGraph
from .kinds import ANGLES, FULL, WEST, holds, is_convex

# An inner face winds once clockwise around its inside, the outer face once the other way.
INNER_WINDING, OUTER_WINDING = 1, -1

# For each compass point and each of the `ANGLES`, whether it is held.
_HOLDS = np.array([[holds(*angle, point) for angle in ANGLES] for point in range(4)])
_EDGE_WALK = [edge_walk(kind) for kind in range(4)]
_ANGLE_WALK = [[angle_walk(kind, size) for size in range(5)] for kind in range(4)]
# For each walk and each of the `ANGLES`, the walk on through that angle and along its edge.
_WALK_ON = packed(
    NONE if (longer := join(walk, angle_walk(kind, size), edge_walk(kind))) is None else longer
    for walk in Walk
    for kind, size in ANGLES
)
# For each walk, and last for NONE, whether a face with that boundary is possible.
_CLOSES = np.array([*map(closes, Walk), False])


@kernel
def _walk_around(faces: Groups, angle_at: Ints, walk_on: Ints, angles: int, walks: Ints) -> None:
    """Take each face's walk once around that face, by a table for so many `angles`."""
    for face in range(len(walks)):
        for place in range(faces.start[face], faces.start[face + 1]):
            if walks[face] != NONE:
                walks[face] = walk_on[walks[face] * angles + angle_at[faces.members[place]]]


def _small_numbers(values: bytes | bytearray) -> Array:
    return np.frombuffer(values, dtype=np.uint8)


@dataclass
class Angles:
    """A plane graph with the kind of each dart and the size of the angle after it."""

    plane: PlaneGraph
    kind: bytes
    size: bytearray

    @classmethod
    def smallest(cls, plane: PlaneGraph, kind: bytes) -> Angles:
        """Return the angles that the kinds force, with size 0 between two edges of one kind."""
        kinds = _small_numbers(kind)
        return cls(
            plane, kind, bytearray(((kinds[view(plane.clockwise)] - kinds) % FULL).tobytes())
        )

    @classmethod
    def from_west(cls, plane: PlaneGraph, kind: bytes) -> Angles:
        """Return the angles of a 4-modal embedding in which each rotation starts in the west."""
        angles, firsts = cls.smallest(plane, kind), view(plane.first_dart)
        lasts, sizes = (
            view(plane.counterclockwise)[firsts[firsts >= 0]],
            _small_numbers(angles.size),
        )
        sizes[lasts[sizes[lasts] == 0]] = FULL
        return angles

    def numbers(self) -> Ints:
        """Return for each dart the place of its angle in `ANGLES`."""
        return packed(_small_numbers(self.kind) * (FULL + 1) + _small_numbers(self.size))

    def totals(self) -> list[int]:
        """Return the sum of the sizes at each node: 4 where it is 4-modal."""
        plane = self.plane
        totals = np.bincount(view(plane.origin), _small_numbers(self.size), plane.node_count)
        return list(totals.astype(int).tolist())

    def holding(self, point: int) -> list[int]:
        """Return for each node the dart whose angle holds a compass point; -1 if isolated."""
        darts, found = np.full(self.plane.node_count, -1), _HOLDS[point][view(self.numbers())]
        darts[view(self.plane.origin)[found]] = np.flatnonzero(found)
        return list(darts.tolist())

    def windings(self) -> list[int]:
        """Return for each face its edges that are walked downward, less its angles that hold west.

        This is the paper's condition C3 in other units: the labels add up to -2 times this.
        """
        terms = np.arange(len(self.size)) % 2 - _HOLDS[WEST][view(self.numbers())]
        return list(np.bincount(view(self.plane.face_of), terms).astype(int).tolist())

    def impossible_faces(self, deadline: Deadline) -> list[int]:
        """Return the faces in which a chain has two convex edges."""
        faces = self.plane.faces(deadline).darts
        walks = filled(Walk.CONCAVE, len(faces.start) - 1)
        walk_around = _walk_around.for_size(len(self.size), deadline)
        walk_around(faces, self.numbers(), _WALK_ON, len(ANGLES), walks)
        return list(np.flatnonzero(~_CLOSES[view(walks)]).tolist())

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
