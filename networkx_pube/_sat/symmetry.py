"""Pairs of nodes that may as well be in a fixed order, if any one embedding will do."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import pairwise

from .._base.deadline import Deadline
from .._numbered.instance import FREE, Instance
from .._numbered.rules import named


def _twins(instance: Instance, nodes: list[int], deadline: Deadline) -> list[list[int]]:
    """Classes of nodes with the same edges. If undirected, free edges may join them all."""

    def ends(v: int) -> Counter[tuple[int, bool, int]]:
        return Counter(
            (
                instance.other_end(e, v),
                instance.directed and instance.tails[e] == v,
                instance.pages[e],
            )
            for e in instance.incident[v]
        )

    apart, joined = defaultdict(list), defaultdict(list)
    for v in deadline.pace(nodes):
        apart[frozenset(ends(v).items())].append(v)
    if instance.directed:
        return list(apart.values())
    for v, *others in deadline.pace(list(apart.values())):
        if not others:
            joined[frozenset([*ends(v).items(), ((v, False, FREE), 1)])].append(v)
    return [*(twins for twins in apart.values() if len(twins) > 1), *joined.values()]


def symmetry_pairs(instance: Instance, deadline: Deadline) -> list[tuple[int, int]]:
    """Turn the spine, then reflect it, then let twins trade places: no step undoes another."""
    rules, n = instance.constraints, instance.node_count
    ends_named = (end[e] for e in named(rules, "edges") for end in (instance.tails, instance.heads))
    singled_out = {*named(rules, "nodes"), *ends_named}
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
