"""Pairs of nodes that may as well be in a fixed order, if any one embedding will do."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import pairwise

from .._base.deadline import Deadline
from .._numbered.instance import FREE, Instance, singled_out_nodes


def _twins(instance: Instance, nodes: list[int], deadline: Deadline) -> list[list[int]]:
    """Return the classes of nodes that have the same edges, and so can trade places.

    In an undirected graph the nodes of a class may also be joined to each other by free edges.
    """
    with_edges = defaultdict(list)
    for v in deadline.pace(nodes):
        edges = Counter(
            (
                instance.other_end(e, v),
                instance.directed and instance.tails[e] == v,
                instance.pages[e],
            )
            for e in instance.incident[v]
        )
        with_edges[frozenset(edges.items())].append(v)
    if instance.directed:
        return list(with_edges.values())
    # The nodes of a clique have the same edges once each has a free edge to itself too.
    with_edges_and_loop = defaultdict(list)
    for key, (v, *others) in deadline.pace(list(with_edges.items())):
        if not others:
            with_edges_and_loop[key | {((v, False, FREE), 1)}].append(v)
    apart = (twins for twins in with_edges.values() if len(twins) > 1)
    return [*apart, *with_edges_and_loop.values()]


def symmetry_pairs(instance: Instance, deadline: Deadline) -> list[tuple[int, int]]:
    """Return pairs of nodes, the lower first, that some embedding has in order if any exists.

    They come from turning the spine, then reflecting it, and then letting twins trade places. No
    step undoes an earlier one.
    """
    rules, n = instance.constraints, instance.node_count
    singled_out = singled_out_nodes(instance)
    twins = _twins(instance, [v for v in range(n) if v not in singled_out], deadline)
    pairs = []
    if not instance.directed and not rules and n >= 3:
        # Best are hubs, and those without twins, which would have to leave their chains.
        sizes = {v: len(nodes) for nodes in twins for v in nodes}
        a, b, first = sorted(range(n), key=lambda v: (sizes[v], -len(instance.incident[v])))[2::-1]
        pairs, singled_out = [(a, b)], {a, b}
        if instance.is_round:
            pairs += ((first, v) for v in range(n) if v != first)
            singled_out.add(first)
    for nodes in twins:
        pairs += pairwise(v for v in nodes if v not in singled_out)
    return pairs
