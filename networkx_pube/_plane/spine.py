"""From a spine order to the plane structure of its drawing, and to its crossings."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator, Sequence

from .goodness import Angles
from .graph import PlaneGraph, dart_origins, filled
from .kinds import FULL, IN_RIGHT, NORTH, OUT_RIGHT, SOUTH, dart_kinds


def positions(order: Sequence[int]) -> Sequence[int]:
    at = filled(0, len(order))
    for position, node in enumerate(order):
        at[node] = position
    return at


def crossings(
    at: Sequence[int], tails: Sequence[int], heads: Sequence[int], pages: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """The pairs of edges that interleave on a page. Finding none takes O(m log m)."""
    lows = [min(at[u], at[v]) for u, v in zip(tails, heads)]
    highs = [max(at[u], at[v]) for u, v in zip(tails, heads)]
    n = len(at)
    # Open edges by falling upper end: without crossings each list is just a stack.
    open_edges: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for e in sorted(range(len(lows)), key=lambda e: lows[e] * n - highs[e]):
        stack = open_edges[pages[e]]
        while stack and -stack[-1][0] <= lows[e]:
            stack.pop()
        entry = -highs[e], e
        if not stack or stack[-1][0] <= entry[0]:
            stack.append(entry)
            continue
        for _, other in stack[bisect_left(stack, (entry[0] + 1, 0)) :]:
            yield other, e
        insort(stack, entry)


def drawn_angles(
    order: Sequence[int], tails: Sequence[int], heads: Sequence[int], sides: Sequence[int]
) -> Angles:
    """The upward embedding of a two-page drawing. Each rotation starts in the west."""
    at, n = positions(order), len(order)
    origin, kind = dart_origins(tails, heads), dart_kinds(sides)
    rank = [
        k * n
        + (at[origin[dart ^ 1]] if k in (OUT_RIGHT, IN_RIGHT) else n - 1 - at[origin[dart ^ 1]])
        for dart, k in enumerate(kind)
    ]
    rotations: list[list[int]] = [[] for _ in order]
    for dart in sorted(range(len(origin)), key=rank.__getitem__):
        rotations[origin[dart]].append(dart)
    angles = Angles.smallest(PlaneGraph(origin, rotations), kind)
    for darts in rotations:
        if darts and kind[darts[0]] == kind[darts[-1]]:
            angles.size[darts[-1]] = FULL
    return angles


def drawn_placement(order: Sequence[int], angles: Angles) -> dict[int, tuple[int, int]]:
    """For the lowest node of each component: a dart of its outer face, and of the face it lies in.

    The first is -1 for an isolated node, the second is -1 outside of all other components.
    """
    plane = angles.plane
    placement: dict[int, tuple[int, int]] = {}
    bottom_of: dict[int, int] = {}
    here = -1
    port = {point: angles.holding(point) for point in (NORTH, SOUTH)}
    for node in order:
        bottom = bottom_of.setdefault(plane.component_of[node], node)
        if bottom == node:
            placement[node] = port[SOUTH][node], here
        if (north := port[NORTH][node]) >= 0:
            outer, host = placement[bottom]
            here = host if plane.face_of[north] == plane.face_of[outer] else north
    return placement
