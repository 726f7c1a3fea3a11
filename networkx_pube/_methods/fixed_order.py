"""``method="fixed-order"``: a prescribed order with all pages given, or with two to choose from."""

from __future__ import annotations

import heapq
from collections.abc import Sequence

from .._base.deadline import Deadline
from .._numbered.instance import FREE, Instance, Refutation, Solution
from .._plane.spine import crossings, positions


def covers(instance: Instance) -> bool:
    return instance.order is not None and (not instance.has_free_pages or instance.page_count == 2)


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    assert instance.order is not None
    at, tails, heads = positions(instance.order), instance.tails, instance.heads
    pages = _two_colouring(instance, at, deadline) if instance.has_free_pages else instance.pages
    for e, f in crossings(at, tails, heads, pages):
        if instance.has_free_pages:
            detail = "two pages cannot keep apart the edges that cross in the prescribed order"
            return Refutation("crossing", near=[e, f], detail=detail)
        return Refutation(
            "crossing",
            [e, f],
            detail="the edges ({0}) and ({1}) share a page and cross in the prescribed order",
            mentions=[[tails[e], heads[e]], [tails[f], heads[f]]],
        )
    return Solution(instance.order, pages)


def _two_colouring(instance: Instance, at: Sequence[int], deadline: Deadline) -> list[int]:
    """The only colouring of the crossings that can be right, from a spanning forest of them.

    Sweeping upward, a new edge crosses the open edges that end before it does. It is linked to
    just one of them in each component, and those components become one.
    """
    lows, highs = [at[u] for u in instance.tails], [at[v] for v in instance.heads]
    links: list[list[int]] = [[] for _ in lows]
    # Each component's open edges by their upper ends, and the components by their first.
    components: list[tuple[tuple[int, int], list[tuple[int, int]]]] = []
    for e in deadline.pace(sorted(range(len(lows)), key=lambda e: (lows[e], -highs[e]))):
        merged = [(highs[e], e)]
        while components and components[0][0][0] < highs[e]:
            edges = heapq.heappop(components)[1]
            while edges and edges[0][0] <= lows[e]:
                heapq.heappop(edges)
            if edges and edges[0][0] < highs[e]:
                links[e].append(edges[0][1])
                links[edges[0][1]].append(e)
                smaller, merged = sorted((merged, edges), key=len)
                for entry in smaller:
                    heapq.heappush(merged, entry)
            elif edges:
                heapq.heappush(components, (edges[0], edges))
        heapq.heappush(components, (merged[0], merged))

    pages = [FREE] * len(lows)
    for first in sorted(range(len(lows)), key=lambda e: instance.pages[e] == FREE):
        stack = [(first, 0)]
        while stack:
            e, page = stack.pop()
            if pages[e] == FREE:
                pages[e] = page if instance.pages[e] == FREE else instance.pages[e]
                stack += ((f, 1 - pages[e]) for f in links[e])
    return pages
