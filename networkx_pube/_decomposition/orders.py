"""Orders of the nodes: topological ones, the cycles that prevent them, and orders that grow."""

from __future__ import annotations

from collections.abc import Sequence

from .._base.deadline import Deadline
from .._base.kernels import kernel
from .._base.packed import NONE, Ints, filled, packed
from .._numbered.instance import Instance
from .._plane.spine import positions

# Knowing which node reaches which takes a bit for each pair.
MOST_NODES_FOR_REACHABILITY = 20_000


def topological_order(
    node_count: int,
    tails: Sequence[int],
    heads: Sequence[int],
    deadline: Deadline | None = None,
    *,
    breadth_first: bool = False,
) -> list[int]:
    """Return the nodes so that every edge points up. If there is a cycle, some are missing.

    Depth first keeps paths together, which suits stacks. Breadth first suits queues.
    """
    n, m = node_count, len(tails)
    order, lists = filled(0, n), (filled(NONE, n), filled(NONE, m))
    sort = _sort.for_size(n + m, deadline)
    count = sort(packed(tails), packed(heads), *lists, filled(0, n), order[:], order, breadth_first)
    return order[:count].tolist()


@kernel
def _sort(
    tails: Ints,
    heads: Ints,
    first: Ints,
    following: Ints,
    waiting: Ints,
    ready: Ints,
    order: Ints,
    breadth_first: bool,
) -> int:
    """Fill in the order, and return how many nodes it has.

    `first` and `following` list the edges out of each node, and `waiting` counts those into it
    whose tails are not yet placed. The nodes that wait for none are ``ready[oldest:end]``.
    """
    for edge in range(len(tails) - 1, -1, -1):
        following[edge], first[tails[edge]] = first[tails[edge]], edge
        waiting[heads[edge]] += 1
    oldest = end = count = 0
    for i in range(len(order)):
        v = i if breadth_first else len(order) - 1 - i
        if not waiting[v]:
            ready[end] = v
            end += 1
    while oldest < end:
        if breadth_first:
            order[count] = ready[oldest]
            oldest += 1
        else:
            end -= 1
            order[count] = ready[end]
        edge = first[order[count]]
        count += 1
        while edge != NONE:
            v, edge = heads[edge], following[edge]
            waiting[v] -= 1
            if not waiting[v]:
                ready[end] = v
                end += 1
    return count


def nodes_below(node_count: int, arcs: Sequence[tuple[int, int]], deadline: Deadline) -> list[int]:
    """Return for each node of a DAG, as bits, the nodes from which a path leads to it."""
    at = positions(topological_order(node_count, [u for u, _ in arcs], [v for _, v in arcs]))
    below = [0] * node_count
    for u, v in deadline.pace(sorted(arcs, key=lambda arc: at[arc[0]])):
        below[v] |= below[u] | 1 << u
    return below


def directed_cycle(instance: Instance, deadline: Deadline | None = None) -> list[int]:
    """Return the edges of a directed cycle in their order; none if the instance is a DAG."""
    tails, heads = instance.tails, instance.heads
    order = topological_order(instance.node_count, tails, heads, deadline)
    if len(order) == instance.node_count:
        return []
    done = set(order)
    way_in = {v: e for e, (u, v) in enumerate(zip(tails, heads)) if u not in done}
    node, path = next(iter(way_in)), dict[int, int]()
    while node not in path:
        path[node] = way_in[node]
        node = tails[path[node]]
    return list(path.values())[list(path).index(node) :][::-1]


class Spine:
    """An order that grows by runs of nodes put right next to a node."""

    def __init__(self, order: Sequence[int]) -> None:
        self._above, self._below = {-1: -1}, {-1: -1}
        self.insert(order, -1, above=True)

    def insert(self, run: Sequence[int], anchor: int, above: bool) -> None:
        """Put a run of nodes right above or right below the `anchor`.

        The anchor -1 is the gap between the top and the bottom: above it is the start of the order.
        """
        lower = anchor if above else self._below[anchor]
        for node in (*run, self._above[lower]):
            self._above[lower], self._below[node] = node, lower
            lower = node

    def order(self) -> list[int]:
        order, node = [], self._above[-1]
        while node >= 0:
            order.append(node)
            node = self._above[node]
        return order
