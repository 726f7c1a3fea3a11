"""Few edges whose turning leaves no directed cycle."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Sequence

import networkx as nx

from .._decomposition.reductions import directed_cycle
from .._numbered.instance import Instance
from .._numbered.rules import forced_pairs
from .._plane.spine import positions

_MOST_SWEEPS = 20
_Weights = dict[int, Counter[int]]


def backward_edges(instance: Instance) -> list[int]:
    """Loops included. With a prescribed order there is no choice."""
    edges = list(zip(instance.tails, instance.heads))
    if instance.order is not None:
        at = positions(instance.order)
        return [e for e, (u, v) in enumerate(edges) if at[u] >= at[v]]
    if not directed_cycle(instance):
        return []
    forced = forced_pairs(instance.constraints, instance.node_count)
    strong = nx.strongly_connected_components(nx.DiGraph([*edges, *forced]))
    part = {v: i for i, nodes in enumerate(strong) for v in nodes}
    out: _Weights = {v: Counter() for v in sorted(part)}
    into: _Weights = {v: Counter() for v in out}
    for arcs, weight in (edges, 1), (forced, 2 * len(edges) + 1):
        for u, v in arcs:
            if u != v and part[u] == part[v]:
                out[u][v] += weight
                into[v][u] += weight
    at_of = _sifted(_greedy(out, into), out, into)
    return [e for e, (u, v) in enumerate(edges) if part[u] == part[v] and at_of[u] >= at_of[v]]


def _greedy(out: _Weights, into: _Weights) -> list[int]:
    """Eades, Lin and Smyth: sinks go last; sources, or else the most outgoing node, first."""
    outs, ins = ({v: around.total() for v, around in side.items()} for side in (out, into))

    def rank(v: int) -> tuple[bool, int, int]:
        return bool(outs[v] and ins[v]), ins[v] - outs[v], v

    queue, placed = sorted(map(rank, out)), set()
    first: list[int] = []
    last: list[int] = []
    while queue:
        entry = heapq.heappop(queue)
        if (v := entry[-1]) not in placed and entry == rank(v):
            placed.add(v)
            (first if outs[v] else last).append(v)
            for around, totals in (out[v], ins), (into[v], outs):
                for w, weight in around.items():
                    totals[w] -= weight
                    heapq.heappush(queue, rank(w))
    return first + last[::-1]


def _sifted(order: Sequence[int], out: _Weights, into: _Weights) -> dict[int, tuple[float, int]]:
    """Each node moves to the place where the fewest of its edges point down."""
    for _ in range(_MOST_SWEEPS):
        at, has_moved = {v: (float(i), v) for i, v in enumerate(order)}, False
        for v in order:
            around = sorted(out[v].keys() | into[v].keys(), key=at.__getitem__)
            costs = [0]
            for w in around:
                costs.append(costs[-1] + out[v][w] - into[v][w])
            if min(costs) < costs[sum(at[w] < at[v] for w in around)]:
                heights = [at[around[0]][0] - 1, *(at[w][0] for w in around), at[around[-1]][0] + 1]
                gap = costs.index(min(costs))
                at[v], has_moved = ((heights[gap] + heights[gap + 1]) / 2, v), True
        if not has_moved:
            break
        order = sorted(order, key=at.__getitem__)
    return at
