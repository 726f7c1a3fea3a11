"""Proved lower bounds on the number of pages."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

from .._base.deadline import Deadline
from .._decomposition.reductions import dense_subgraphs, topological_order
from .._numbered.instance import Instance
from .._numbered.rules import Gate
from .pieces import ball

_MOST_NODES, _PATHS, _SEEDS = 20_000, 40, 12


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


class Pieces:
    """Dense subgraphs, each with the order that the rest of the graph forces on its nodes."""

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        self._instance, n = instance, instance.node_count
        self._above = [0] * n
        order = topological_order(n, instance.tails, instance.heads)
        for v in deadline.pace(reversed(order) if n <= _MOST_NODES else ()):
            for e in instance.incident[v]:
                if (w := instance.heads[e]) != v:
                    self._above[v] |= self._above[w] | 1 << w
        self._hubs = sorted(range(n), key=lambda v: -len(instance.incident[v]))

    def of_size(self, size: int) -> Iterator[Instance]:
        instance, seen = self._instance, set[frozenset[int]]()
        for hub in self._hubs[:_SEEDS]:
            edges = ball(instance, [hub], (), size, instance.edge_count)
            if frozenset(edges) not in seen:
                seen.add(frozenset(edges))
                part, nodes = instance.subgraph(edges)
                pairs = [
                    (i, j)
                    for i, u in enumerate(nodes)
                    for j, v in enumerate(nodes)
                    if self._above[u] >> v & 1
                ]
                yield replace(part, constraints=[(Gate("Before", pair),) for pair in pairs])
