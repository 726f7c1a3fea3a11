"""What follows from a spine order: which edges cross or nest, and the faces of the drawing.

Throughout, `at` has the place of each node on the spine.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from .._base.packed import filled, view
from .goodness import Angles
from .graph import PlaneGraph, dart_origins
from .kinds import IN_RIGHT, NORTH, OUT_RIGHT, SOUTH, dart_kinds


def positions(order: Sequence[int]) -> Sequence[int]:
    """Return the place of each node in the order."""
    at = filled(0, len(order))
    for position, node in enumerate(order):
        at[node] = position
    return at


def has_crossing(
    at: Sequence[int], tails: Sequence[int], heads: Sequence[int], pages: Sequence[int]
) -> bool:
    """Whether `crossings` would give a pair. This is many times as fast.

    Going up a page, each edge opens and later closes. None cross just if each closes with as many
    others open as when it opened: the first to close out of turn has more open.
    """
    places, n = view(at).astype(np.int64), len(at)
    one, other = places[view(tails)], places[view(heads)]
    is_arc = one != other
    lows, highs = np.minimum(one, other)[is_arc], np.maximum(one, other)[is_arc]
    # The pages follow each other, and each edge closes before those open that begin at its end.
    offsets = view(pages)[is_arc].astype(np.int64) * n
    opening = np.argsort((offsets + lows) * n - highs, kind="stable")
    lows, highs = (offsets + lows)[opening], (offsets + highs)[opening]
    # Of edges that close together, the one that opened last comes first.
    closing = len(highs) - 1 - np.argsort(highs[::-1], kind="stable")
    ranks, highs = np.arange(len(highs)), highs[closing]
    open_before = ranks - np.searchsorted(highs, lows, side="right")
    open_after = np.searchsorted(lows, highs, side="left") - ranks - 1
    return bool(np.count_nonzero(open_before[closing] != open_after))


def crossings(
    at: Sequence[int], tails: Sequence[int], heads: Sequence[int], pages: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """Yield the pairs of edges that interleave on a page. Finding none takes O(m log m)."""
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


def nestings(
    at: Sequence[int], tails: Sequence[int], heads: Sequence[int], pages: Sequence[int]
) -> Iterator[tuple[int, int]]:
    """Yield the pairs of edges of a page of which the second lies strictly inside the first."""
    spans = ((min(at[u], at[v]), max(at[u], at[v])) for u, v in zip(tails, heads))
    # Edges so far by rising upper end: without nestings each list just grows at its end.
    begun: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for e, (low, high) in sorted(enumerate(spans), key=lambda item: item[1]):
        if low < high:
            edges = begun[pages[e]]
            place = bisect_left(edges, (high + 1, 0))
            for _, outer in edges[place:]:
                yield outer, e
            edges.insert(place, (high, e))


def crossing_count(
    at: Sequence[int], tails: Sequence[int], heads: Sequence[int], pages: Sequence[int]
) -> int:
    """Return how many pairs `crossings` would give, without listing them."""
    spans = sorted(
        (min(at[u], at[v]), -max(at[u], at[v]), p) for u, v, p in zip(tails, heads, pages)
    )
    open_ends: dict[int, OpenEnds] = defaultdict(OpenEnds)
    return sum(open_ends[page].add(low, -end) for low, end, page in spans)


def nesting_count(
    at: Sequence[int], tails: Sequence[int], heads: Sequence[int], pages: Sequence[int]
) -> int:
    """Return how many pairs `nestings` would give, without listing them."""
    spans = sorted(
        (min(at[u], at[v]), max(at[u], at[v]), p) for u, v, p in zip(tails, heads, pages) if u != v
    )
    count, upper_ends = 0, defaultdict[int, list[int]](list)
    for _, high, page in spans:
        ends = upper_ends[page]
        place = bisect_right(ends, high)
        count += len(ends) - place
        ends.insert(place, high)
    return count


class OpenEnds:
    """The edges of one page in a sweep upward, the longer first where two start together."""

    def __init__(self) -> None:
        self._negated: list[int] = []

    def crossed_by(self, low: int, high: int) -> int:
        """Return how many of the edges so far an edge from `low` to `high` would cross."""
        ends = self._negated
        while ends and -ends[-1] <= low:
            ends.pop()
        return len(ends) - bisect_right(ends, -high)

    def add(self, low: int, high: int) -> int:
        """Add an edge, and return how many it crosses."""
        count = self.crossed_by(low, high)
        insort(self._negated, -high)
        return count


def drawn_angles(
    order: Sequence[int], tails: Sequence[int], heads: Sequence[int], sides: Sequence[int]
) -> Angles:
    """Return the upward embedding of a two-page drawing. Each rotation starts in the west."""
    at, n = np.array(positions(order), dtype=np.intp), len(order)
    origin, kind = dart_origins(tails, heads), dart_kinds(sides)
    nodes, kinds = np.array(origin, dtype=np.intp), np.frombuffer(kind, dtype=np.uint8)
    far_end = at[nodes[np.arange(len(nodes)) ^ 1]]
    is_right = (kinds == OUT_RIGHT) | (kinds == IN_RIGHT)
    darts = np.lexsort((np.where(is_right, far_end, -far_end), kinds, nodes)).tolist()
    spans = pairwise([0, *np.bincount(nodes, minlength=n).cumsum().tolist()])
    plane = PlaneGraph(origin, (darts[start:end] for start, end in spans))
    return Angles.from_west(plane, kind)


def drawn_placement(order: Sequence[int], angles: Angles) -> dict[int, tuple[int, int]]:
    """Return where each component of a drawing lies, by the component's lowest node.

    The value is a dart of the component's outer face, or -1 for an isolated node; and a dart of the
    face that it lies in, or -1 outside of all other components.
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
