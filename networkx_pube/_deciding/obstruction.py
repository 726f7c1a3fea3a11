"""From a "no" to an edge-minimal one.

First the search narrows to the surroundings of the place where the method failed. Then it drops
ever smaller chunks of edges that lie together. Every "no" on the way narrows it further, and a
path through nodes of degree two is dropped or kept as a whole.
"""

from __future__ import annotations

import heapq
import logging
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from .._base.deadline import Deadline
from .._base.progress import report
from .._decomposition.core import Core
from .._decomposition.reductions import paths
from .._numbered.instance import Instance, Prescription, Refutation, merge_parallel_edges, restrict
from .._numbered.rules import named_edges
from .._plane.graph import PlaneGraph, dart_origins
from .decide import decide, decide_with_parallel_edges

logger = logging.getLogger(__name__)

# The edges around the hint that are tried first. Fewer are quicker, but seldom fail on their own.
_FIRST_BALL = 32


def minimal_refutation(
    instance: Instance, refutation: Refutation, deadline: Deadline
) -> Refutation:
    """Return a "no" from which no edge and no constraint can be dropped."""
    if refutation.reason in ("cycle", "order"):
        return refutation
    if not instance.constraints:
        return _Search(instance, refutation, deadline).run()
    kept = _needed_rules(instance, list(refutation.rules), deadline)
    instance = replace(instance, constraints=[instance.constraints[i] for i in kept])
    if kept:
        return replace(
            _Search(instance, refutation, deadline).run(),
            reason="constraints",
            detail="",
            rules=kept,
        )
    simple, _, stands_for = merge_parallel_edges(instance)
    result = decide(simple, "auto", deadline).result
    assert isinstance(result, Refutation)
    return minimal_refutation(simple, result, deadline).renumbered(
        range(simple.node_count), stands_for
    )


def _needed_rules(instance: Instance, kept: list[int], deadline: Deadline) -> list[int]:
    """Return those of the `kept` rules that the "no" needs, by dropping ever smaller chunks."""
    size = len(kept)
    while size:
        for chunk in [set(kept[i : i + size]) for i in range(0, len(kept), size)]:
            rest = [i for i in kept if i not in chunk]
            part = replace(instance, constraints=[instance.constraints[i] for i in rest])
            if isinstance(decide_with_parallel_edges(part, deadline), Refutation):
                kept = rest
        size //= 2
    return kept


class _Search:
    """Shrinks `edges`, which at all times have no embedding."""

    def __init__(self, instance: Instance, refutation: Refutation, deadline: Deadline) -> None:
        self.instance, self.deadline, self.refutation = instance, deadline, refutation
        self.edges = list(refutation.edges or range(instance.edge_count))
        self.named = named_edges(instance.constraints)
        self.depth = _face_depths(instance.embedding) if instance.embedding else {}

    def run(self) -> Refutation:
        """Drop edges until each that is left is needed, and return the "no" for those."""
        if (
            self.instance.embedding
            and self.instance.embedding.guests
            and not self._fails(self.edges)
        ):
            # Only the placement is to blame: the face that has no room for its guest.
            return replace(self.refutation, edges=self.refutation.near or None)
        self._close_in()
        needed = set(self.named)
        chunks = 2
        while units := [unit for unit in self._units() if needed.isdisjoint(unit)]:
            report(logger, "obstruction: %d edges left", len(self.edges))
            size = -(-len(units) // chunks)
            before = len(self.edges)
            for start in range(0, len(units), size):
                chunk = {e for unit in units[start : start + size] for e in unit}
                rest = [e for e in self.edges if e not in chunk]
                if len(rest) < len(self.edges) and not self._fails(rest) and size == 1:
                    needed |= chunk
            if 2 * len(self.edges) > before:
                chunks *= 2
        return replace(self.refutation, edges=sorted(self.edges))

    def _close_in(self) -> None:
        """Try ever larger balls around the hint, again and again while that helps."""
        while self.refutation.near and len(self.edges) > 2 * _FIRST_BALL:
            ball = self._by_distance(self.refutation.near)
            size = max(_FIRST_BALL, len(self.refutation.near))
            while 2 * size <= len(ball) and not self._fails(ball[:size]):
                size *= 2
            if 2 * size > len(ball):
                return

    def _by_distance(self, seeds: Sequence[int]) -> list[int]:
        """Return the edges that are left, those nearest to the `seeds` first.

        A node costs its degree to pass, or else a hub would bring everything near.
        """
        instance, left = self.instance, set(self.edges)
        reached = dict.fromkeys(e for e in seeds if e in left)
        queue = sorted((0, v) for e in reached for v in (instance.tails[e], instance.heads[e]))
        seen = set()
        while queue:
            self.deadline.check()
            distance, node = heapq.heappop(queue)
            if node not in seen:
                seen.add(node)
                around = [e for e in instance.incident[node] if e in left]
                for e in around:
                    if (other := instance.other_end(e, node)) in seen:
                        reached[e] = None
                    else:
                        heapq.heappush(queue, (distance + len(around), other))
        return [*reached, *(e for e in self.edges if e not in reached)]

    def _units(self) -> list[list[int]]:
        """Return the groups of edges to drop at a time, the farthest from the hint first."""
        edges = self._by_distance(self.refutation.near or self.edges[:1])[::-1]
        # A path without one of its edges is two trees, which matter on a queue.
        if self.instance.is_prescribed or self.instance.queues:
            return [[e] for e in edges]
        core = Core(self.instance.subgraph(edges)[0], self.deadline)
        self.edges = kept = [edges[e] for part in core.components for e in part]
        return [
            [kept[e] for e in path]
            for _, _, path in paths(self.instance.subgraph(kept)[0], self.deadline)
        ]

    def _fails(self, edges: list[int]) -> bool:
        """Whether these edges have no embedding; if so, they are all that is left."""
        edges = list(dict.fromkeys([*edges, *self.named]))
        part, nodes = self._restrict(edges)
        result = decide(part, "auto", self.deadline).result
        if not isinstance(result, Refutation):
            return False
        self.refutation = result.renumbered(nodes, edges)
        self.edges = edges if part.constraints else list(self.refutation.edges or edges)
        return True

    def _restrict(self, edges: list[int]) -> tuple[Instance, list[int]]:
        """Return these edges with all that is prescribed for them, and their nodes."""
        part, nodes = restrict(self.instance, edges)
        if (given := self.instance.embedding) is not None:
            dart = {2 * e + end: 2 * i + end for i, e in enumerate(edges) for end in (0, 1)}
            rotations = ([dart[d] for d in given.plane.around(v) if d in dart] for v in nodes)
            plane = PlaneGraph(dart_origins(part.tails, part.heads), rotations)
            # The face nearest to the old outer one is part of a component's new outer face.
            outermost = defaultdict(list)
            for old, new in dart.items():
                if (depth := self.depth.get(given.plane.face_of[old])) is not None:
                    outermost[plane.component_of_dart(new)].append((depth, new))
            outer = [min(darts)[1] for darts in outermost.values()]
            part = replace(part, embedding=Prescription(plane, outer))
        return part, nodes


def _face_depths(given: Prescription) -> dict[int, int]:
    """Return how many edges lie between each face and the given outer face of its component."""
    plane = given.plane
    queue = [plane.face_of[dart] for dart in given.outer]
    depth = dict.fromkeys(queue, 0)
    for face in queue:
        for dart in plane.boundary(plane.face_dart[face]):
            if (beyond := plane.face_of[dart ^ 1]) not in depth:
                depth[beyond] = depth[face] + 1
                queue.append(beyond)
    return depth
