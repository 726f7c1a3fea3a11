"""A short try at an upward planar drawing of a tiny DAG. It never gives a "no".

Going up the spine of the subdivided graph, a node closes the innermost right edges and opens left
ones, and the middle of an edge turns the innermost left edge into a right one.
"""

from __future__ import annotations

from .._decomposition.orders import topological_order
from .._numbered.instance import Instance

# On more edges the sweep seldom ends before the dynamic program would.
_MOST_EDGES = 48


def order_by_sweep(instance: Instance, steps_an_edge: int) -> list[int] | None:
    """Return an order of the subdivided instance, or None if a short search finds none.

    In it, edge e is the node ``node_count + e``.
    """
    if instance.edge_count > _MOST_EDGES:
        return None
    n, tails, heads = instance.node_count, instance.tails, instance.heads
    out = [tuple(e for e in edges if tails[e] == v) for v, edges in enumerate(instance.incident)]
    needed = [len(edges) - len(outgoing) for edges, outgoing in zip(instance.incident, out)]
    above = [0] * n
    for v in reversed(topological_order(n, tails, heads)):
        for e in out[v]:
            above[v] |= above[heads[e]] | 1 << heads[e]
    # The open left edges of each node, the heads of the right ones, the sources left, the order.
    stack: list[
        tuple[tuple[tuple[int, ...], ...], tuple[int, ...], tuple[int, ...], tuple[int, ...]]
    ]
    stack, seen = [((), (), tuple(v for v in range(n) if not needed[v]), ())], set[object]()
    while stack and len(seen) < steps_an_edge * len(tails):
        left, right, sources, order = state = stack.pop()
        if len(order) == n + len(tails):
            return list(order)
        if state[:3] in seen:
            continue
        seen.add(state[:3])
        for i, v in enumerate(sources):
            stack.append(((*left, out[v]), right, sources[:i] + sources[i + 1 :], (*order, v)))
        for e in left[-1] if left else ():
            v, rest = heads[e], tuple(f for f in left[-1] if f != e)
            # What is open outside of this edge must wait for its head.
            if right and right[-1] != v and (v in right or any(above[w] >> v & 1 for w in right)):
                continue
            opened = left[:-1] + (rest,) * bool(rest)
            if (count := right.count(v)) + 1 < needed[v]:
                stack.append((opened, (*right, v), sources, (*order, n + e)))
            else:
                opened += (out[v],) * bool(out[v])
                stack.append((opened, right[: len(right) - count], sources, (*order, n + e, v)))
    return None
