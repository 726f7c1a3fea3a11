"""Pairs of nodes that may as well be in a fixed order, if any one embedding will do."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import pairwise

from .._base.deadline import Deadline
from .._numbered.instance import Instance
from .._numbered.rules import named


def symmetry_pairs(instance: Instance, deadline: Deadline) -> list[tuple[int, int]]:
    """Turn the spine, then reflect it, then let twins trade places: no step undoes another."""
    rules, n = instance.constraints, instance.node_count
    ends_named = (end[e] for e in named(rules, "edges") for end in (instance.tails, instance.heads))
    singled_out = {*named(rules, "nodes"), *ends_named}
    twins = defaultdict(list)
    for v, edges in enumerate(deadline.pace(instance.incident)):
        if v not in singled_out:
            ends = (
                (
                    instance.other_end(e, v),
                    instance.directed and instance.tails[e] == v,
                    instance.pages[e],
                )
                for e in edges
            )
            twins[frozenset(Counter(ends).items())].append(v)
    pairs = []
    if not instance.directed and not rules and n >= 3:
        # Best are hubs, and those without twins, which would have to leave their chains.
        sizes = {v: len(nodes) for nodes in twins.values() for v in nodes}
        a, b, first = sorted(range(n), key=lambda v: (sizes[v], -len(instance.incident[v])))[2::-1]
        pairs, singled_out = [(a, b)], {a, b}
        if instance.is_round:
            pairs += ((first, v) for v in range(n) if v != first)
            singled_out.add(first)
    for nodes in twins.values():
        pairs += pairwise(v for v in nodes if v not in singled_out)
    return pairs
