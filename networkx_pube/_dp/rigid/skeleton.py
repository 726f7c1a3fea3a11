"""R-nodes: the skeleton has one embedding and its mirror image; only descriptors are left open."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import cycle
from typing import TypeAlias, TypeVar

from ..._base.deadline import Deadline
from ..._plane.graph import PlaneGraph
from ..._plane.kinds import SETTLED
from ..._sat.choices import Contradiction
from ..descriptors.feasible import Feasible, LazyPlan, Pair, Plan
from ..descriptors.shapes import Poles, Vertex
from .counted_model import CountedModel
from .routed_model import RoutedModel

T = TypeVar("T")
_Model: TypeAlias = CountedModel | RoutedModel

# Counting costs the square of a range. These are the widest that are counted out.
WIDEST_CHILD, WIDEST_FACE = 16, 200


def _flips(
    plane: PlaneGraph, children: Sequence[Feasible], vertices: Sequence[Vertex], deadline: Deadline
) -> tuple[list[PlaneGraph], list[int]]:
    """Return the flips in which no vertex is plainly not 4-modal.

    With them come the vertices that are so in the better of the two flips.
    """
    shapes = [next(iter(child.turns)) for child in children]
    first = [fan.first for shape in shapes for fan in (shape.u, shape.v)]
    flips, faults = [], []
    for flip in plane, plane.mirrored():
        bad = []
        for node, vertex in enumerate(deadline.pace(vertices)):
            if vertex.kinds.bit_count() > 1 and vertex.kinds <= SETTLED:
                kinds = [first[dart] for dart in flip.around(node) if dart < len(first)]
                if sum((b - a) % 4 for a, b in zip(kinds, kinds[1:] + kinds[:1])) > 4:
                    bad.append(node)
        faults.append(bad)
        if not bad:
            flips.append(flip)
    return flips, min(faults, key=len)


def _models(
    plane: PlaneGraph, children: Sequence[Feasible], vertices: Sequence[Vertex]
) -> list[type[_Model]]:
    """Return the models to try: `CountedModel` too if its counts would be small."""
    width_of = {child: child.top - child.base for child in set(children)}
    has_choice = [vertex.kinds.bit_count() == 1 or vertex.kinds > SETTLED for vertex in vertices]
    face_widths = [0] * len(plane.face_dart)
    for dart, node, face in zip(range(2 * len(children)), plane.origin, plane.face_of):
        face_widths[face] += width_of[children[dart >> 1]] + has_choice[node]
    is_narrow = max(width_of.values()) <= WIDEST_CHILD and max(face_widths) <= WIDEST_FACE
    return [CountedModel, RoutedModel] if is_narrow else [RoutedModel]


def _in_turns(searches: list[Iterator[T | None]]) -> Iterator[T]:
    """Yield what the searches find, going on to the next at each pause, until one ends."""
    for search in cycle(searches):
        for result in search:
            if result is None:
                break
            yield result
        else:
            return


class Skeleton:
    """Solves one R-node.

    Either model can stall where the other is quick, so they take turns until one is through.
    """

    def __init__(
        self,
        plane: PlaneGraph,
        children: Sequence[Feasible],
        vertices: Sequence[Vertex],
        deadline: Deadline,
    ) -> None:
        self._children, self._vertices, self._deadline = children, vertices, deadline
        self._flips, bad = _flips(plane, children, vertices, deadline)
        self._trouble, self._furthest = plane.around(bad[0]) if bad else [], -1

    def root_plan(self, outer_is_free: bool) -> Plan | list[int]:
        """Return a good embedding of the whole block, or some edges near what prevents it."""
        for plan in self._results(lambda model: model.root_plan(outer_is_free)):
            return plan
        return [dart >> 1 for dart in self._trouble]

    def plans(self, poles: Poles) -> dict[Pair, LazyPlan]:
        """Return how to reach each feasible pair. The last edge, from 0 to 1, is the parent."""
        return dict(self._results(lambda model: model.plans(poles)))

    def _results(self, search: Callable[[_Model], Iterator[T | None]]) -> Iterator[T]:
        """Yield what a search finds in each flip."""
        for flip in self._flips:
            kinds = _models(flip, self._children, self._vertices)
            yield from _in_turns([self._run(kind, flip, search) for kind in kinds])

    def _run(
        self, kind: type[_Model], flip: PlaneGraph, search: Callable[[_Model], Iterator[T | None]]
    ) -> Iterator[T | None]:
        """Run a search on one model, and keep where the model that got furthest has failed."""
        model = kind(flip, self._children, self._vertices, self._deadline)
        with suppress(Contradiction):
            yield from search(model)
        if len(model.steps) > self._furthest:
            self._trouble, self._furthest = model.steps[-1][0], len(model.steps)
