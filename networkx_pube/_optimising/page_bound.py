"""Proved lower bounds on the number of pages."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from .._base.deadline import Deadline
from .._decomposition.orders import topological_order
from .._decomposition.reductions import dense_subgraphs
from .._numbered.conflicts import capacity
from .._numbered.instance import Instance

# So many heavy paths are tried for a twist. More seldom raise the bound.
_PATHS = 40


def by_density(instance: Instance, deadline: Deadline) -> int:
    """Return a bound from counting edges. The pages must be all stacks, or all queues."""
    count = 1
    for n, m in deadline.pace(dense_subgraphs(instance)):
        while m > (
            capacity(n, stacks=0, queues=count)
            if instance.queues
            else capacity(n, stacks=count, queues=0)
        ):
            count += 1
    return count


def by_twists(instance: Instance, deadline: Deadline) -> int:
    """Return the size of a set of edges that all cross each other in every order.

    Such edges have their tails, and then their heads, along one directed path. For queues the heads
    follow the path backward, and the edges nest.
    """
    if instance.order is not None:
        return _largest_twist(instance, instance.order, step=1, deadline=deadline)
    if not instance.directed:
        return 1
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
        best = max(
            best, _largest_twist(instance, path[::-1], step=1 + len(path) // 100, deadline=deadline)
        )
        for v in path:
            gain[v] //= 2
    return best


def _largest_twist(instance: Instance, line: Sequence[int], step: int, deadline: Deadline) -> int:
    """Return the most edges that all conflict, among nodes that are known to be in this `line`.

    It looks at the edges over every `step`th gap between two of the nodes.
    """
    at, best = {v: i for i, v in enumerate(line)}, 0
    ends = ((at[u], at[v]) for u, v in zip(instance.tails, instance.heads) if u in at and v in at)
    way = -1 if instance.queues else 1
    # Of edges that start together, only one can then be in a rising sequence.
    spans = sorted(
        ((min(span), max(span)) for span in ends), key=lambda span: (span[0], -way * span[1])
    )
    lows, highs = np.array(spans, dtype=np.int64).reshape(-1, 2).T
    for gap in deadline.pace(range(0, len(line), step)):
        rising: list[int] = []
        for high in deadline.pace((way * highs[(lows <= gap) & (gap < highs)]).tolist()):
            i = bisect_left(rising, high)
            rising[i : i + 1] = [high]
        best = max(best, len(rising))
    return best
