"""A planar embedding in numbers: the order of the edges around each node, and the faces.

A *dart* is an edge as seen from one of its ends.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._base.deadline import Deadline
from .._base.kernels import kernel
from .._base.packed import (
    NONE,
    Groups,
    Ints,
    empty_stack,
    filled,
    interleaved,
    packed,
    pop,
    push,
    view,
)


def dart_origins(tails: Iterable[int], heads: Iterable[int]) -> Ints:
    """Return the node at which each dart begins."""
    return interleaved(tails, heads)


class Cycles(NamedTuple):
    """The darts of each cycle in their order, from its lowest on, and the cycle of each dart."""

    darts: Groups
    cycle_of: Ints


def cycles(following: Ints, deadline: Deadline | None) -> Cycles:
    """Return the cycles that darts make, given the one that follows each."""
    size = len(following)
    start, darts, cycle_of = filled(0, size + 1), filled(0, size), filled(NONE, size)
    count = _trace.for_size(size, deadline)(following, start, darts, cycle_of)
    return Cycles(Groups(start[: count + 1], darts), cycle_of)


@kernel
def _trace(following: Ints, start: Ints, darts: Ints, cycle_of: Ints) -> int:
    """Fill in the cycles, and return how many there are."""
    count = place = 0
    for first in range(len(following)):
        if cycle_of[first] == NONE:
            dart = first
            while cycle_of[dart] == NONE:
                cycle_of[dart], darts[place], dart = count, dart, following[dart]
                place += 1
            count += 1
            start[count] = place
    return count


@kernel
def _label(origin: Ints, clockwise: Ints, first_dart: Ints, component: Ints, waiting: Ints) -> None:
    """Give each node the lowest node of its component."""
    for root in range(len(component)):
        if component[root] == NONE:
            component[root] = root
            push(waiting, root)
        while waiting[0]:
            first = dart = first_dart[pop(waiting)]
            while dart != NONE:
                if component[origin[dart ^ 1]] == NONE:
                    component[origin[dart ^ 1]] = root
                    push(waiting, origin[dart ^ 1])
                dart = NONE if clockwise[dart] == first else clockwise[dart]


class PlaneGraph:
    """Edge ``e`` has the dart ``2 * e`` at its tail and ``2 * e + 1`` at its head.

    A dart also names the angle clockwise after it at its origin, and the face to its right, in
    which that angle lies. Each component has an outer face of its own.
    """

    _traced: Cycles | None = None

    def __init__(self, origin: Sequence[int], rotations: Iterable[Sequence[int]]) -> None:
        """Take each dart's node, and for each node in turn its darts in clockwise order."""
        self.origin = packed(origin)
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

    @classmethod
    def linked(cls, origin: Ints, clockwise: Ints, first_dart: Ints) -> PlaneGraph:
        """Return the graph with the dart that is clockwise after each, and a dart at each node."""
        plane = cls(origin, ())
        plane.clockwise, plane.first_dart = clockwise, first_dart
        view(plane.counterclockwise)[view(clockwise)] = np.arange(len(origin))
        return plane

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
        return iter(self.faces().darts.listed())

    def face_nodes(self, face: int) -> list[int]:
        return [self.origin[dart] for dart in self.boundary(self.face_dart[face])]

    def directed_nodes(self, darts: Sequence[int]) -> list[int]:
        """Return the origins of darts that follow a directed path, in its direction."""
        nodes = [self.origin[dart] for dart in darts]
        return nodes[::-1] if darts[0] & 1 else nodes

    def mirrored(self) -> PlaneGraph:
        mirror = PlaneGraph((), ())
        mirror.origin, mirror.first_dart = self.origin, self.first_dart
        mirror.clockwise, mirror.counterclockwise = self.counterclockwise, self.clockwise
        return mirror

    def faces(self, deadline: Deadline | None = None) -> Cycles:
        """Return the boundaries of the faces. With a deadline they are traced by compiled code."""
        if self._traced is None:
            back = self.counterclockwise
            self._traced = cycles(interleaved(back[1::2], back[::2]), deadline)
        return self._traced

    @cached_property
    def face_of(self) -> Ints:
        """The face of each dart."""
        return self.faces().cycle_of

    @cached_property
    def face_dart(self) -> Ints:
        """One dart of each face."""
        start, darts = self.faces().darts
        return packed(view(darts)[view(start)[:-1]])

    def trace(self, deadline: Deadline) -> None:
        """Work out the faces and the components now, under a deadline, and so by compiled code."""
        self.faces(deadline)
        if "component_of" not in vars(self):
            self.component_of = self._components(deadline)

    def _components(self, deadline: Deadline | None) -> Ints:
        """Return for each node the lowest node of its component."""
        n, origin = self.node_count, self.origin
        label, component = _label.for_size(n + len(origin) // 2, deadline), filled(NONE, n)
        label(packed(origin), self.clockwise, self.first_dart, component, empty_stack(n))
        return component

    @cached_property
    def component_of(self) -> Ints:
        """For each node, the lowest node of its component."""
        return self._components(None)

    def component_of_dart(self, dart: int) -> int:
        return self.component_of[self.origin[dart]]

    def is_planar(self) -> bool:
        """Whether Euler's formula holds, for all components at once."""
        touched = [v for v, dart in enumerate(self.first_dart) if dart >= 0]
        components = sum(self.component_of[v] == v for v in touched)
        return len(touched) - len(self.origin) // 2 + len(self.face_dart) == 2 * components
