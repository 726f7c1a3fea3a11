"""The depth-first search that blocks, planarity and triconnected components all begin with."""

from __future__ import annotations

from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.kernels import inner, kernel
from .._base.packed import NONE, Groups, Ints, counting, filled, grouped


class PalmTree(NamedTuple):
    """A graph as *tree arcs*, which lead away from a root, and *fronds*, which lead back up.

    Nodes go by the numbers that the search gave them, so that the descendants of v are the
    ``size[v]`` numbers from v on.
    """

    # For each number: the node, and the arc that leads to it from its parent. A root has NONE.
    node: Ints
    tree_arc: Ints
    parent: Ints
    size: Ints
    # The lowest and the second lowest number that a frond from its descendants leads to. The
    # number itself stands in for those that are missing.
    low1: Ints
    low2: Ints
    # For each edge: where it leads from and to, and its dart at the source.
    source: Ints
    target: Ints
    dart: Ints


def palm_tree(node_count: int, origin: Ints, deadline: Deadline) -> PalmTree:
    """Search a graph, given the node of each dart. Each component's lowest node is its root."""
    n, m = node_count, len(origin) // 2
    numbers = counting(n)
    tree = PalmTree(
        node=filled(0, n),
        tree_arc=filled(NONE, n),
        parent=filled(NONE, n),
        size=filled(0, n),
        low1=numbers,
        low2=numbers[:],
        source=filled(0, m),
        target=filled(0, m),
        dart=filled(0, m),
    )
    around = grouped(origin, n, deadline)
    _search.for_size(n + m, deadline)(origin, around, tree, filled(NONE, n), around.start[:])
    return tree


@inner
def _lower(low1: Ints, low2: Ints, v: int, first: int, second: int) -> None:
    """Note that v reaches these two numbers, of which the `first` is the lower."""
    if first < low1[v]:
        second = low1[v] if low1[v] < second else second
        low1[v] = first
    elif first > low1[v]:
        second = first
    if second < low2[v]:
        low2[v] = second


@kernel
def _search(origin: Ints, around: Groups, tree: PalmTree, number: Ints, cursor: Ints) -> None:
    """Fill in the tree. `cursor` has the place of the next dart that each node has to try."""
    node, tree_arc, parent, size, low1, low2, source, target, source_dart = tree
    start, darts = around
    count = 0
    for root in range(len(number)):
        if number[root] != NONE:
            continue
        v = number[root] = count
        node[v] = root
        count += 1
        while v != NONE:
            here = node[v]
            place = cursor[here]
            if place == start[here + 1]:
                size[v] = count - v
                if parent[v] != NONE:
                    _lower(low1, low2, parent[v], low1[v], low2[v])
                v = parent[v]
                continue
            cursor[here] = place + 1
            dart = darts[place]
            edge, far = dart >> 1, origin[dart ^ 1]
            w = number[far]
            if w == NONE:
                source[edge], target[edge], source_dart[edge] = v, count, dart
                number[far], node[count], parent[count], tree_arc[count] = count, far, v, edge
                v = count
                count += 1
            elif w <= v and edge != tree_arc[v]:
                source[edge], target[edge], source_dart[edge] = v, w, dart
                _lower(low1, low2, v, w, v)
