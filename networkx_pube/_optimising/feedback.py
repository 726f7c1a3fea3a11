"""Finds few edges whose turning leaves no directed cycle. It is a heuristic.

A greedy order comes first, and then each node moves to its best place, sweep after sweep. Where
there are groups, the items of their tree stand in for the nodes.
"""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import networkx as nx

from .._base.deadline import Deadline, has_passed
from .._base.errors import InvalidInput
from .._decomposition.orders import directed_cycle
from .._local_search.plain_start import NO_ROOM_TOGETHER, NOT_ALL_TOGETHER
from .._numbered.group_tree import GroupTree
from .._numbered.instance import Instance
from .._numbered.rules import forced_pairs, groups_in
from .._plane.spine import positions

# Later sweeps seldom save another edge.
_MOST_SWEEPS = 20


class Feedback(NamedTuple):
    """The edges that are to point down, loops included, and those that could in their place."""

    backward: list[int]
    # Loops aside. Pairs that constraints put in order close cycles too, and so do groups.
    on_cycles: list[int]
    # Those that no search may turn for the sake of ``Together``.
    rising: Sequence[int] = ()


def _strong_parts(arcs: list[tuple[int, int]]) -> dict[int, int]:
    """Return the number of the strong component of each end of an arc."""
    strong = nx.strongly_connected_components(nx.DiGraph(arcs))
    return {v: i for i, nodes in enumerate(strong) for v in nodes}


def feedback_edges(
    instance: Instance, deadline: Deadline, *, groups_turn: bool = False
) -> Feedback:
    """Choose few edges to point down. With a prescribed order there is no choice.

    With `groups_turn`, an edge on no cycle may point down so that a group can be together.
    """
    if not instance.directed:
        return Feedback(backward=[], on_cycles=[])
    edges = list(zip(instance.tails, instance.heads))
    if instance.order is not None:
        at = positions(instance.order)
        return Feedback(
            backward=[e for e, (u, v) in enumerate(edges) if at[u] >= at[v]], on_cycles=[]
        )
    without_loops, _ = instance.subgraph([e for e, (u, v) in enumerate(edges) if u != v])
    if not groups_turn and not directed_cycle(without_loops):
        return Feedback(backward=[e for e, (u, v) in enumerate(edges) if u == v], on_cycles=[])
    forced, rising = forced_pairs(instance.constraints, instance.node_count), []
    why_not = "the constraints contradict each other"
    if groups := groups_in(instance.constraints):
        if not groups_turn:
            part = _strong_parts([*edges, *forced])
            rising = [e for e, (u, v) in enumerate(edges) if part[u] != part[v]]
        tree = GroupTree(instance.node_count, groups)
        if not tree.is_possible:
            raise InvalidInput(NOT_ALL_TOGETHER)
        edges = tree.lift(edges)
        forced = [*tree.lift(forced), *(edges[e] for e in rising)]
        why_not = "the constraints contradict the groups" if groups_turn else NO_ROOM_TOGETHER
    part = _strong_parts([*edges, *forced])
    wishes, musts = _Arcs(edges, part), _Arcs(forced, part)
    order = _greedy(wishes, musts)
    if len(order) < len(part):
        raise InvalidInput(why_not)
    at_of = _sift(order, wishes, musts, deadline)
    inside = [(e, u, v) for e, (u, v) in enumerate(edges) if part[u] == part[v]]
    return Feedback(
        backward=[e for e, u, v in inside if at_of[u] >= at_of[v]],
        on_cycles=sorted({e for e, u, v in inside if u != v}.difference(rising)),
        rising=rising,
    )


class _Arcs:
    """The arcs within the strong components, counted at both their ends."""

    def __init__(self, arcs: list[tuple[int, int]], part: dict[int, int]) -> None:
        self.out: dict[int, Counter[int]] = {v: Counter() for v in sorted(part)}
        self.into: dict[int, Counter[int]] = {v: Counter() for v in self.out}
        for u, v in arcs:
            if u != v and part[u] == part[v]:
                self.out[u][v] += 1
                self.into[v][u] += 1


def _greedy(wishes: _Arcs, musts: _Arcs) -> list[int]:
    """Return an order in which few `wishes` and no `musts` point down, by Eades, Lin and Smyth.

    Sinks go last. Sources, or else the most outgoing node, go first. A node waits for those that
    must be below it, so some nodes are missing if `musts` has a cycle.
    """
    sides = wishes.out, wishes.into, musts.out, musts.into
    outs, ins, above, below = ({v: around.total() for v, around in side.items()} for side in sides)

    def is_sink(v: int) -> bool:
        return not outs[v] and not above[v]

    def rank(v: int) -> tuple[bool, int, int]:
        return not is_sink(v) and ins[v] > 0, ins[v] - outs[v], v

    queue, placed = sorted(map(rank, outs)), set()
    first: list[int] = []
    last: list[int] = []
    while queue:
        entry = heapq.heappop(queue)
        v = entry[-1]
        if v in placed or entry != rank(v) or (below[v] and not is_sink(v)):
            continue
        placed.add(v)
        (last if is_sink(v) else first).append(v)
        for side, totals in zip(sides, (ins, outs, below, above)):
            for w, weight in side[v].items():
                totals[w] -= weight
                heapq.heappush(queue, rank(w))
    return first + last[::-1]


def _sift(
    order: list[int], wishes: _Arcs, musts: _Arcs, deadline: Deadline
) -> dict[int, tuple[float, int]]:
    """Move each node to where the fewest of its edges point down, as far as time allows.

    Return a place for each node, by which they can be compared.
    """
    for _ in range(_MOST_SWEEPS):
        at, has_moved = {v: (float(i), v) for i, v in enumerate(order)}, False
        for v in order:
            if has_passed(deadline):
                return at
            # The nodes that it cannot pass, or else a step beyond the ends.
            floor = max((at[w] for w in musts.into[v]), default=(min(at[v][0], 0) - 1, -1))
            roof = min((at[w] for w in musts.out[v]), default=(max(at[v][0], len(at)) + 1, -1))
            around = [w for w in {*wishes.out[v], *wishes.into[v]} if floor < at[w] < roof]
            around.sort(key=at.__getitem__)
            costs = [0, *accumulate(wishes.out[v][w] - wishes.into[v][w] for w in around)]
            if min(costs) < costs[sum(at[w] < at[v] for w in around)]:
                marks, gap = [floor, *(at[w] for w in around), roof], costs.index(min(costs))
                place = (marks[gap][0] + marks[gap + 1][0]) / 2, v
                if marks[gap] < place < marks[gap + 1]:
                    at[v], has_moved = place, True
        if not has_moved:
            break
        order = sorted(order, key=at.__getitem__)
    return at
