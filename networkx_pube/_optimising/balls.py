"""Small dense pieces of an instance, which lower bounds are proved on."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Container, Iterable

from .._numbered.instance import Instance


def ball(
    instance: Instance,
    seeds: Iterable[int],
    *,
    taken: Container[int] = (),
    most_nodes: int,
    most_edges: float = math.inf,
) -> list[int]:
    """The edges among nodes around some seeds. The node with the most edges to them comes next."""
    inside: set[int] = set()
    found: list[int] = []
    waiting, ties = list(seeds), Counter[int]()
    while (waiting or ties) and len(inside) < most_nodes:
        v = (
            waiting.pop()
            if waiting
            else max(ties, key=lambda w: (ties[w], len(instance.incident[w])))
        )
        if len(found) + ties.pop(v, 0) > most_edges:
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
