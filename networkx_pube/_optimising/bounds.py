"""What lower bounds are made of: dense subgraphs, and small pieces that are hard on their own."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace

from .._numbered.instance import Instance
from .._plane.spine import positions


def dense_subgraphs(instance: Instance) -> Iterator[tuple[int, int]]:
    """The numbers of nodes and of adjacent pairs, as nodes of least degree go. Down to 4 nodes.

    On n nodes, k pages hold the n sides of a polygon, and n - 3 chords each.
    """
    around = [
        {instance.other_end(e, v) for e in edges} for v, edges in enumerate(instance.incident)
    ]
    queue = sorted((len(nodes), v) for v, nodes in enumerate(around))
    n, m, gone = len(around), sum(map(len, around)) // 2, set()
    while n > 3:
        if (v := heapq.heappop(queue)[1]) not in gone:
            yield n, m
            gone.add(v)
            n, m = n - 1, m - len(around[v])
            for w in around[v]:
                around[w].remove(v)
                heapq.heappush(queue, (len(around[w]), w))


def ball(
    instance: Instance, seeds: Iterable[int], taken: Container[int], nodes: int, edges: int
) -> list[int]:
    """The edges among nodes around some seeds. The node with the most edges to them comes next."""
    inside: set[int] = set()
    found: list[int] = []
    waiting, ties = list(seeds), Counter[int]()
    while (waiting or ties) and len(inside) < nodes:
        v = (
            waiting.pop()
            if waiting
            else max(ties, key=lambda w: (ties[w], len(instance.incident[w])))
        )
        if len(found) + ties.pop(v, 0) > edges:
            break
        for e in instance.incident[v] if v not in inside else ():
            if e in taken:
                continue
            if (w := instance.other_end(e, v)) in inside:
                found.append(e)
            else:
                ties[w] += 1
        inside.add(v)
    return found


def piece(instance: Instance, edges: list[int]) -> Instance:
    """These edges alone, in the prescribed order if there is one, and without constraints."""
    part, nodes = instance.subgraph(edges)
    if instance.order is None:
        return part
    at = positions(instance.order)
    return replace(part, order=sorted(range(len(nodes)), key=lambda v: at[nodes[v]]))
