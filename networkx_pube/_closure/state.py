"""A partial order as the flat arrays that the kernels work on.

A *fact* is a pair of nodes, the lower first. An *arc* is a fact that was put in, and not just
implied by transitivity: an edge, a decision, or an inference with the facts that are its reason.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, adjacency, ints
from .._numbered.instance import Instance

# The places in `Order.tally`.
ARCS, REASONS, CHANGES, LEVEL, WAITING, CONFLICT, WORK, LEARNED, NOGOODS, CONFLICTS = range(10)
# And those of the row that the rule is at, and of how many edges of its node are still to do.
ROW, EDGES_LEFT = 10, 11
# The columns of `Order.arcs`. NEXT links the arcs from one node, the latest first.
LOWER, UPPER, NEXT, REASON, DEPTH, SEEN = range(6)
# What a kernel ends with.
OPEN, REFUTED, FULL = range(3)


class Order(NamedTuple):
    """A partial order with all that its search needs.

    ``beyond[0, v]`` has a bit for each node above v, and ``beyond[1, v]`` for each below.
    """

    start: Array
    other: Array
    page: Array
    is_queue: Array
    beyond: Array
    # The bits that the rule has not seen yet, and a stack of the rows that have some.
    fresh: Array
    waiting: Array
    is_waiting: Array
    arcs: Array
    first_arc: Array
    reasons: Array
    # To go back: each changed word's place and old value, and the tallies before each decision.
    changed: Array
    old_words: Array
    levels: Array
    # Sets of facts that cannot all hold, and where each starts. The facts of a conflict.
    learned: Array
    nogoods: Array
    conflict: Array
    tally: Array
    # Room for one step.
    words: Array
    gained: Array
    path: Array


def empty_order(instance: Instance, rank: Array, room: int) -> Order:
    """Return an order without any fact, with `room` for so many arcs.

    Nodes are numbered by `rank`, a topological order, so that an edge's direction is plain.
    """
    n = instance.node_count
    start, edge, other = adjacency(n, rank[ints(instance.tails)], rank[ints(instance.heads)])
    width = -(-n // 64)

    def table(*shape: int) -> Array:
        return np.zeros(shape, dtype=np.int32)  # The system lends its memory as it is touched.

    return Order(
        start=start,
        other=other,
        page=ints(instance.pages)[edge],
        is_queue=np.isin(np.arange(instance.page_count), list(instance.queues)),
        beyond=np.zeros((2, n, width), dtype=np.uint64),
        fresh=np.zeros((2, n, width), dtype=np.uint64),
        waiting=table(2 * n),
        is_waiting=table(2 * n),
        arcs=table(room, 6),
        first_arc=table(n) - 1,
        reasons=table(3 * room, 2),
        changed=table(6 * room + 2 * n * width),
        old_words=np.zeros(6 * room + 2 * n * width, dtype=np.uint64),
        levels=table(room, 3),
        learned=table(room, 2),
        nogoods=table(room),
        conflict=table(room, 2),
        tally=np.zeros(12, dtype=np.int64),
        words=table(2, width),
        gained=np.zeros((3, width), dtype=np.uint64),
        path=table(5, 2 * n + 2),
    )
