"""Small dense pieces of an instance, which lower bounds are proved on."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import replace

from .._numbered.instance import Instance
from .._plane.spine import positions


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
