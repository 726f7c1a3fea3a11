"""Proved lower bounds on the number of pages."""

from __future__ import annotations

from bisect import bisect_left

from .._base.deadline import Deadline
from .._decomposition.reductions import dense_subgraphs, topological_order
from .._numbered.instance import Instance

_PATHS = 40


def by_density(instance: Instance, deadline: Deadline) -> int:
    return max([1, *(-((n - m) // (n - 3)) for n, m in deadline.pace(dense_subgraphs(instance)))])


def by_twists(instance: Instance, deadline: Deadline) -> int:
    """Edges that cross each other in every order: their tails, then their heads, follow a path."""
    tails, heads, best = instance.tails, instance.heads, 1
    order = topological_order(instance.node_count, tails, heads)
    gain = [len(edges) for edges in instance.incident]
    for _ in range(_PATHS):
        weight, before = list(gain), [-1] * len(gain)
        for v in deadline.pace(order):
            for e in instance.incident[v]:
                if heads[e] == v and weight[tails[e]] + gain[v] > weight[v]:
                    weight[v], before[v] = weight[tails[e]] + gain[v], tails[e]
        path = [max(order, key=weight.__getitem__)]
        while before[path[-1]] >= 0:
            path.append(before[path[-1]])
        at = {v: i for i, v in enumerate(reversed(path))}
        chords = sorted((at[u], -at[v]) for u, v in zip(tails, heads) if u in at and v in at)
        for gap in range(0, len(path), 1 + len(path) // 100):
            rising: list[int] = []
            for low, high in deadline.pace(chords):
                if low <= gap < -high:
                    i = bisect_left(rising, -high)
                    rising[i : i + 1] = [-high]
            best = max(best, len(rising))
        for v in path:
            gain[v] //= 2
    return best
