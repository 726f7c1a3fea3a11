"""A planar embedding in numbers: the order of the edges around each node, and the faces.

A *dart* is an edge as seen from one of its ends.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, MutableSequence, Sequence
from functools import cached_property


def filled(value: int, length: int) -> MutableSequence[int]:
    """Return a packed array of `length` copies of a value.

    Walks hop all over these, and lists of ints would not stay in the processor's cache.
    """
    return array("i", [value]) * length


def dart_origins(tails: Iterable[int], heads: Iterable[int]) -> Sequence[int]:
    """Return the node at which each dart begins."""
    return array("i", [end for edge in zip(tails, heads) for end in edge])


class PlaneGraph:
    """Edge ``e`` has the dart ``2 * e`` at its tail and ``2 * e + 1`` at its head.

    A dart also names the angle clockwise after it at its origin, and the face to its right, in
    which that angle lies. Each component has an outer face of its own.
    """

    def __init__(self, origin: Sequence[int], rotations: Iterable[Sequence[int]]) -> None:
        """Take each dart's node, and for each node in turn its darts in clockwise order."""
        self.origin = origin
        self.clockwise = clockwise = filled(0, len(origin))
        self.counterclockwise = counterclockwise = filled(0, len(origin))
        self.first_dart = filled(0, 0)
        for darts in rotations:
            previous = darts[-1] if darts else -1
            self.first_dart.append(darts[0] if darts else -1)
            for dart in darts:
                clockwise[previous] = dart
                counterclockwise[dart] = previous
                previous = dart

    @property
    def node_count(self) -> int:
        return len(self.first_dart)

    def around(self, node: int) -> list[int]:
        """Return the darts at a node, clockwise."""
        first = dart = self.first_dart[node]
        darts = []
        while dart >= 0:
            darts.append(dart)
            dart = self.clockwise[dart]
            if dart == first:
                break
        return darts

    def boundary(self, first: int) -> list[int]:
        """Return the darts of a face, from `first` on, with the face to their right."""
        counterclockwise = self.counterclockwise
        darts = [first]
        dart = counterclockwise[first ^ 1]
        while dart != first:
            darts.append(dart)
            dart = counterclockwise[dart ^ 1]
        return darts

    def boundaries(self) -> Iterator[list[int]]:
        """Yield the darts of each face in turn."""
        return map(self.boundary, self.face_dart)

    def face_nodes(self, face: int) -> list[int]:
        return [self.origin[dart] for dart in self.boundary(self.face_dart[face])]

    def directed_nodes(self, darts: Sequence[int]) -> list[int]:
        """Return the origins of darts that follow a directed path, in its direction."""
        nodes = [self.origin[dart] for dart in darts]
        return nodes[::-1] if darts[0] & 1 else nodes

    def mirrored(self) -> PlaneGraph:
        return PlaneGraph(self.origin, (self.around(v)[::-1] for v in range(self.node_count)))

    @cached_property
    def _faces(self) -> tuple[Sequence[int], list[int]]:
        face_of = filled(-1, len(self.origin))
        face_dart: list[int] = []
        counterclockwise = self.counterclockwise
        for dart in range(len(face_of)):
            if face_of[dart] < 0:
                face = len(face_dart)
                face_dart.append(dart)
                while face_of[dart] < 0:
                    face_of[dart] = face
                    dart = counterclockwise[dart ^ 1]
        return face_of, face_dart

    @property
    def face_of(self) -> Sequence[int]:
        """The face of each dart."""
        return self._faces[0]

    @property
    def face_dart(self) -> list[int]:
        """One dart of each face."""
        return self._faces[1]

    @cached_property
    def component_of(self) -> Sequence[int]:
        """For each node, the lowest node of its component."""
        component = filled(-1, self.node_count)
        origin = self.origin
        for root in range(self.node_count):
            if component[root] < 0:
                component[root] = root
                stack = [root]
                while stack:
                    for dart in self.around(stack.pop()):
                        node = origin[dart ^ 1]
                        if component[node] < 0:
                            component[node] = root
                            stack.append(node)
        return component

    def component_of_dart(self, dart: int) -> int:
        return self.component_of[self.origin[dart]]

    def is_planar(self) -> bool:
        """Whether Euler's formula holds, for all components at once."""
        touched = [v for v, dart in enumerate(self.first_dart) if dart >= 0]
        components = sum(self.component_of[v] == v for v in touched)
        return len(touched) - len(self.origin) // 2 + len(self.face_dart) == 2 * components
