"""An order in which the edges of a tree or a grid never nest: the first guess for queues."""

from __future__ import annotations

from .._base.deadline import Deadline, look_at_clock
from .._numbered.instance import Instance
from .orders import topological_order


def breadth_first_order(instance: Instance, deadline: Deadline) -> list[int]:
    """Return the nodes level by level. In a digraph the order is topological."""
    if instance.directed:
        return topological_order(
            instance.node_count, instance.tails, instance.heads, breadth_first=True
        )
    order: dict[int, None] = {}
    for v in range(instance.node_count):
        if v not in order:
            far_end = _levels_from(instance, v, deadline)[-1]
            order.update(dict.fromkeys(_levels_from(instance, far_end, deadline)))
    return list(order)


def _levels_from(instance: Instance, root: int, deadline: Deadline) -> list[int]:
    """Return the component of `root`, breadth first.

    Of a node's new neighbours, those that it shares with later nodes come last.
    """
    order, at = [root], {root: 0}

    def last_seen_by(v: int) -> int:
        return max(at.get(instance.other_end(e, v), 0) for e in instance.incident[v])

    for u in order:
        look_at_clock(deadline)
        new = dict.fromkeys(instance.other_end(e, u) for e in instance.incident[u])
        for v in sorted((v for v in new if v not in at), key=last_seen_by):
            at[v] = len(order)
            order.append(v)
    return order
