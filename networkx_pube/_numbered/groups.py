"""``Together`` as edges, for the methods that know only pairs of nodes in order.

A group gets a new node below it and one above it, joined by an edge on a new stack. On that stack
every node outside the group has an edge to a new last node, which crosses just if it intrudes.
"""

from __future__ import annotations

from dataclasses import replace

from .instance import FREE, Instance, Layout
from .rules import Gate, Rule, forced_pairs, groups_in


def without_groups(instance: Instance) -> Instance:
    """Return an instance in which helper nodes and edges stand for each ``Together``.

    All its rules must be basic. Old nodes, edges and pages keep their numbers.
    """
    groups = groups_in(instance.constraints)
    if not groups:
        return instance
    n, k = instance.node_count, instance.page_count
    top = n + 2 * len(groups)
    edges = list(zip(instance.tails, instance.heads, instance.pages))
    # First and Last speak of the old nodes only.
    pairs = forced_pairs(instance.constraints, n)
    for i, group in enumerate(groups):
        low, high = n + 2 * i, n + 2 * i + 1
        edges += (low, high, k + i), *((v, top, k + i) for v in range(n) if v not in group)
        pairs += (pair for v in group for pair in ((low, v), (v, high)))
    rules: list[Rule] = [(Gate("Before", nodes=pair),) for pair in pairs]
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
        page_count=k + len(groups),
        constraints=rules,
    )


def without_helpers(instance: Instance, layout: Layout) -> Layout:
    """Turn a layout of ``without_groups(instance)`` into one of the instance."""
    order = [v for v in layout.order if v < instance.node_count]
    return Layout(order, layout.pages[: instance.edge_count])
