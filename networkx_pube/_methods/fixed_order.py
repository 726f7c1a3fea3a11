"""``method="fixed-order"``: a prescribed order with given pages, two stacks, or free queues."""

from __future__ import annotations

import heapq
from collections.abc import Sequence

import numpy as np

from .._base.deadline import Deadline
from .._base.packed import view
from .._numbered.conflicts import conflicts, spans_of
from .._numbered.instance import FREE, Instance, Refutation, Solution
from .._plane.spine import positions
from .first_fit import first_fit


def covers(instance: Instance) -> bool:
    """Whether the order is prescribed, and the pages can be found in polynomial time."""
    if instance.order is None:
        return False
    if instance.queues:
        is_all_queues = len(instance.queues) == instance.page_count and not instance.used_pages
        return is_all_queues or not instance.has_free_pages
    return not instance.has_free_pages or instance.page_count == 2


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Find the pages for a prescribed order, or two edges that show that there are none."""
    assert instance.order is not None
    at = positions(instance.order)
    tails, heads, pages = instance.tails, instance.heads, instance.pages
    if instance.has_free_pages and instance.queues:
        return _on_free_queues(instance, at, deadline)
    if instance.has_free_pages:
        pages = two_colouring(instance, at, deadline)
    for e, f in conflicts(at, tails, heads, pages, instance.queues):
        if instance.has_free_pages:
            detail = "two pages cannot keep apart the edges that cross in the prescribed order"
            return Refutation("crossing", near=[e, f], detail=detail)
        verb = "nest" if pages[e] in instance.queues else "cross"
        return Refutation(
            "crossing",
            [e, f],
            detail=f"the edges ({{0}}) and ({{1}}) share a page and {verb} in the prescribed order",
            mentions=[[tails[e], heads[e]], [tails[f], heads[f]]],
        )
    return Solution(instance.order, pages)


def _on_free_queues(
    instance: Instance, at: Sequence[int], deadline: Deadline
) -> Solution | Refutation:
    """Share the edges out among queues, or find more nested edges than there are queues.

    An edge that first fit puts on a later queue lies inside one of the queue before.
    """
    greedy = first_fit(instance, deadline)
    pages, spans = greedy.pages, spans_of(instance, at)
    if instance.page_count not in pages:
        return greedy.as_solution()
    rainbow = [pages.index(instance.page_count)]
    for e in sorted(range(len(pages)), key=lambda e: -pages[e]):
        (low, high), (inner_low, inner_high) = spans[e], spans[rainbow[-1]]
        if pages[e] == pages[rainbow[-1]] - 1 and low < inner_low and inner_high < high:
            rainbow.append(e)
    return Refutation(
        "crossing", rainbow, detail=f"{len(rainbow)} edges nest in the prescribed order"
    )


def two_colouring(instance: Instance, at: Sequence[int], deadline: Deadline) -> list[int]:
    """Return the only pages that can be right, from a spanning forest of the crossings.

    Sweeping upward, a new edge crosses the open edges that end before it does. It is linked to
    just one of them in each component, and those components become one.
    """
    m, places = instance.edge_count, view(at)[view(instance.origin)].reshape(-1, 2).astype(int)
    low, high = places.min(axis=1), places.max(axis=1)
    sweep = np.argsort(low * instance.node_count - high, kind="stable")
    # An open edge is one number, which sorts by its upper end, and whose remainder is the edge.
    steps = zip(((low + 1) * m)[sweep].tolist(), (high * m)[sweep].tolist(), sweep.tolist())
    links: list[list[int]] = [[] for _ in range(m)]
    # Each component's open edges as a heap, and the components by their first.
    components: list[tuple[int, list[int]]] = []
    for still_open, ends_no_sooner, e in deadline.pace(steps):
        merged = [ends_no_sooner + e]
        while components and components[0][0] < ends_no_sooner:
            edges = heapq.heappop(components)[1]
            while edges and edges[0] < still_open:
                heapq.heappop(edges)
            if edges and edges[0] < ends_no_sooner:
                links[e].append(edges[0] % m)
                links[edges[0] % m].append(e)
                if len(edges) >= len(merged):
                    edges, merged = merged, edges
                for entry in edges:
                    heapq.heappush(merged, entry)
            elif edges:
                heapq.heappush(components, (edges[0], edges))
        heapq.heappush(components, (merged[0], merged))

    given, pages = instance.pages, [FREE] * m
    for first in deadline.pace(np.argsort(view(given) == FREE, kind="stable").tolist()):
        stack = [(first, 0)]
        while stack:
            e, page = stack.pop()
            if pages[e] == FREE:
                page = pages[e] = page if given[e] == FREE else given[e]
                for f in links[e]:
                    stack.append((f, 1 - page))
    return pages
