"""Peels the trees off a graph, and splits what is left into its components."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from .._base.deadline import Deadline
from .._base.kernels import inner, kernel
from .._base.packed import (
    NONE,
    Groups,
    Ints,
    empty_stack,
    filled,
    grouped,
    packed,
    pop,
    push,
    sorted_by,
    view,
)
from .._numbered.instance import Instance

# With fewer edges, their order has no bearing on the speed.
_FITS_THE_CACHE = 20_000


class _Trees(NamedTuple):
    """The stack of the leaves in the order of their peeling, and the dart by which each hung."""

    leaves: Ints
    stalk: Ints


class Core:
    """The components left when trees are peeled off.

    A leaf fits right next to its neighbour on any stack, so trees never change the answer. Nodes
    that are `pinned` stay. So do all if there is a queue, where that short edge would nest.
    """

    def __init__(
        self, instance: Instance, deadline: Deadline, pinned: Collection[int] = ()
    ) -> None:
        self._instance, n, m = instance, instance.node_count, instance.edge_count
        self._trees = _Trees(leaves=empty_stack(n), stalk=filled(NONE, n))
        stays, label = filled(bool(instance.queues), n), filled(NONE, m)
        self._rank = filled(0, m)
        for v in pinned:
            stays[v] = True
        count = _peel_and_label.for_size(n + m, deadline)(
            instance.origin,
            grouped(instance.origin, n, deadline),
            stays,
            self._trees,
            label,
            self._rank,
            filled(0, n),
            filled(NONE, n),
            empty_stack(2 * n),
        )
        # Small ones first: a "no" among them spares the large ones.
        edges_of = grouped(label, count, deadline).of
        self.components: list[Sequence[int]] = sorted(map(edges_of, range(count)), key=len)
        # The deadline may be over when the trees are put back, so the kernel is fetched now.
        self._put_back = _put_back.for_size(n + m, deadline)

    def near_together(self, edges: Sequence[int], deadline: Deadline) -> Sequence[int]:
        """Return the edges of a component so that those near each other in it mostly stand so.

        A large graph that is numbered in this order stays in the processor's cache far better.
        """
        if len(edges) < _FITS_THE_CACHE:
            return edges
        numbers = view(edges)
        return packed(numbers[view(sorted_by(view(self._rank)[numbers], deadline))])

    def nodes(self) -> list[int]:
        """Return the nodes that were not peeled off, with or without an edge left."""
        return list(np.flatnonzero(view(self._trees.stalk) == NONE).tolist())

    def whole_order(self, orders: Iterable[Sequence[int]]) -> list[int]:
        """Return the orders of the components one after another, with the trees put back."""
        n = self._instance.node_count
        given, order = packed(chain.from_iterable(orders)), filled(0, n)
        links = filled(NONE, n + 1), filled(NONE, n + 1)
        self._put_back(self._instance.origin, self._trees, given, *links, order)
        return order.tolist()


@kernel
def _peel_and_label(
    origin: Ints,
    around: Groups,
    stays: Ints,
    trees: _Trees,
    label: Ints,
    rank: Ints,
    degree: Ints,
    seen_from: Ints,
    waiting: Ints,
) -> int:
    """Peel off the trees, `label` each other edge with its component, and return their number.

    `rank` gets the turn in which each edge's first end was reached. `degree` counts the neighbours
    that a node has left, so parallel edges count once.
    """
    start, darts = around
    for v in range(len(degree)):
        for place in range(start[v], start[v + 1]):
            w = origin[darts[place] ^ 1]
            if seen_from[w] != v:
                seen_from[w] = v
                degree[v] += 1
        if degree[v] == 1:
            push(waiting, v)
    while waiting[0]:
        leaf = pop(waiting)
        if stays[leaf] or not degree[leaf]:
            continue
        place = start[leaf]
        while trees.stalk[origin[darts[place] ^ 1]] != NONE:
            place += 1
        anchor = origin[darts[place] ^ 1]
        push(trees.leaves, leaf)
        trees.stalk[leaf], degree[leaf] = darts[place], 0
        degree[anchor] -= 1
        if degree[anchor] == 1:
            push(waiting, anchor)
    # From here on, a node that has been reached has the degree 0.
    count = turn = 0
    for root in range(len(degree)):
        if not degree[root]:
            continue
        degree[root] = 0
        push(waiting, root)
        while waiting[0]:
            v = pop(waiting)
            turn += 1
            for place in range(start[v], start[v + 1]):
                w = origin[darts[place] ^ 1]
                if trees.stalk[w] == NONE and label[darts[place] >> 1] == NONE:
                    label[darts[place] >> 1], rank[darts[place] >> 1] = count, turn
                if degree[w]:
                    degree[w] = 0
                    push(waiting, w)
        count += 1
    return count


@inner
def _insert(above: Ints, below: Ints, lower: int, v: int) -> None:
    """Put v right above the node `lower`."""
    upper = above[lower]
    above[lower], below[v], above[v], below[upper] = v, lower, upper, v


@kernel
def _put_back(
    origin: Ints, trees: _Trees, given: Ints, above: Ints, below: Ints, order: Ints
) -> None:
    """Fill in the order: the `given` nodes, then the other ones that stayed, and the leaves.

    The spine is a ring that `above` and `below` link, and one more entry closes it.
    """
    gap = len(order)
    above[gap] = below[gap] = gap
    for v in given:
        if above[v] == NONE:
            _insert(above, below, below[gap], v)
    for v in range(gap):
        if above[v] == NONE and trees.stalk[v] == NONE:
            _insert(above, below, below[gap], v)
    for height in range(trees.leaves[0], 0, -1):
        leaf = trees.leaves[height]
        anchor, is_head = origin[trees.stalk[leaf] ^ 1], trees.stalk[leaf] & 1
        _insert(above, below, anchor if is_head else below[anchor], leaf)
    v = gap
    for place in range(gap):
        v = order[place] = above[v]
