"""A compact upward planar drawing from the spine order of a subdivided graph.

Each edge gets a column and each node a row, as in a visibility representation. An edge bends half
a row after its tail and half a row before its head.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np

from ..._base.deadline import Deadline
from ..._decomposition.orders import topological_order
from ..._plane.spine import positions

Point = tuple[float, float]


def polylines(
    order: Sequence[int],
    tails: Sequence[int],
    heads: Sequence[int],
    copies: Sequence[int],
    deadline: Deadline,
) -> tuple[list[Point], list[list[Point]]]:
    """Return the point of each node, and the line of each copy of each edge.

    In `order`, edge e has become the node ``n + e``, with a left edge in and a right edge out.
    """
    n = len(order) - len(tails)
    start = [0, *accumulate(copies)]
    ends = [(u, v) for u, v, count in zip(tails, heads, copies) for _ in range(count)]
    out: list[list[int]] = [[] for _ in range(n)]
    into = [0] * n
    for item in reversed(order):
        if item >= n:
            out[tails[item - n]] += range(start[item - n], start[item - n + 1])
            into[heads[item - n]] += copies[item - n]

    # Sweep upward with the open edges of each page, the innermost last.
    left: list[int] = []
    right: list[int] = []
    left_of: list[tuple[int, int]] = []
    columns_at: dict[int, list[int]] = {}
    count = len(ends)
    for item in deadline.pace(order):
        if item >= n:
            right += (left.pop() for _ in range(copies[item - n]))
            continue
        closing = [right.pop() for _ in range(into[item])]
        # An isolated node takes a column of its own.
        columns_at[item] = closing + out[item] or [count]
        count += columns_at[item] == [count]
        for group in closing, out[item] or ([] if closing else columns_at[item]):
            left_of += pairwise([*left[-1:], *group, *right[-1:]])
        left += out[item]

    x = _columns(count, left_of)
    skyline = np.zeros(max(x, default=0) + 1)
    points: list[Point] = [(0, 0)] * n
    for node in deadline.pace(columns_at):
        xs = sorted(x[column] for column in columns_at[node])
        span = skyline[xs[0] : xs[-1] + 1]
        span[:] = y = float(span.max()) + 1
        points[node] = (xs[(len(xs) - 1) // 2] + xs[len(xs) // 2]) / 4, y
    return points, [_line(points[u], x[e] / 2, points[v]) for e, (u, v) in enumerate(ends)]


def _columns(count: int, left_of: list[tuple[int, int]]) -> list[int]:
    """Return twice the mean of the leftmost and the rightmost column that each edge could have."""
    rank = positions(topological_order(count, [a for a, _ in left_of], [b for _, b in left_of]))
    left_of.sort(key=lambda pair: rank[pair[0]])
    from_left, from_right = [0] * count, [0] * count
    for a, b in left_of:
        from_left[b] = max(from_left[b], from_left[a] + 1)
    for a, b in reversed(left_of):
        from_right[a] = max(from_right[a], from_right[b] + 1)
    width = max(from_left, default=0)
    return [a + width - b for a, b in zip(from_left, from_right)]


def _line(tail: Point, x: float, head: Point) -> list[Point]:
    """Return the points of an edge that runs in the column x."""
    bends = [(x, y + step) for (at, y), step in ((tail, 0.5), (head, -0.5)) if at != x]
    return list(dict.fromkeys([tail, *bends, head]))
