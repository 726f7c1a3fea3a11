"""``Together`` as edges, for the methods that know only pairs of nodes in order.

A group gets a new node below it and one above it, joined by an edge on a new stack. Groups with no
common node share that stack. On it, every node that is in none of them has an edge to a new last
node, and so has the node below each group. Such an edge crosses just if its node intrudes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from .._base.deadline import Deadline
from .instance import FREE, Instance, Layout
from .rules import Gate, Rule, forced_pairs, groups_in


def _layers(groups: Sequence[Sequence[int]], deadline: Deadline) -> list[list[Sequence[int]]]:
    """Return the groups in few layers, in each of which no two share a node."""
    layers: dict[int, list[Sequence[int]]] = defaultdict(list)
    taken_at: dict[int, int] = defaultdict(int)  # For each node, a bit for each of its layers.
    for group in groups:
        taken = 0
        for v in deadline.pace(group):
            taken |= taken_at[v]
        first_free = (~taken & (taken + 1)).bit_length() - 1
        layers[first_free].append(group)
        for v in group:
            taken_at[v] |= 1 << first_free
    return list(layers.values())


def without_groups(instance: Instance, deadline: Deadline) -> Instance:
    """Return an instance in which helper nodes and edges stand for each ``Together``.

    All its rules must be basic. Old nodes, edges and pages keep their numbers.
    """
    groups = groups_in(instance.constraints)
    if not groups:
        return instance
    n, k, layers = instance.node_count, instance.page_count, _layers(groups, deadline)
    top, helpers = n + 2 * len(groups), count(n)
    edges = list(zip(instance.tails, instance.heads, instance.pages))
    # First and Last speak of the old nodes only.
    pairs = forced_pairs(instance.constraints, n)
    for page, layer in enumerate(layers, k):
        inside = {v for group in layer for v in group}
        edges += ((v, top, page) for v in deadline.pace(range(n)) if v not in inside)
        for group in layer:
            low, high = next(helpers), next(helpers)
            edges += (low, high, page), (low, top, page)
            pairs += (pair for v in group for pair in ((low, v), (v, high)))
    rules: list[Rule] = [(Gate("Before", nodes=pair),) for pair in deadline.pace(pairs)]
    rules += (rule for rule in instance.constraints if rule[-1].kind == "OnPages")
    free = tuple(e for e, page in enumerate(instance.pages) if page == FREE)
    rules += (
        (Gate("Last", nodes=(top,)),),
        (Gate("OnPages", nodes=(), edges=free, pages=tuple(range(k))),),
    )
    tails, heads, pages = zip(*edges)
    return replace(
        instance,
        node_count=top + 1,
        tails=tails,
        heads=heads,
        pages=pages,
        page_count=k + len(layers),
        constraints=rules,
    )


def without_helpers(instance: Instance, layout: Layout) -> Layout:
    """Turn a layout of ``without_groups(instance)`` into one of the instance."""
    order = [v for v in layout.order if v < instance.node_count]
    return Layout(order, layout.pages[: instance.edge_count])
