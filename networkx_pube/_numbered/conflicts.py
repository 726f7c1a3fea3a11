"""When two edges of a page conflict: on a stack if they cross, on a queue if they nest."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from .._plane.spine import (
    crossing_count,
    crossings,
    has_crossing,
    nesting_count,
    nestings,
    positions,
)
from .instance import Instance, Layout


def spans_of(instance: Instance, at: Sequence[int]) -> list[tuple[int, int]]:
    """Return the places of the lower and the upper end of each edge."""
    return [(min(at[u], at[v]), max(at[u], at[v])) for u, v in zip(instance.tails, instance.heads)]


def conflicts(
    at: Sequence[int],
    tails: Sequence[int],
    heads: Sequence[int],
    pages: Sequence[int],
    queues: Collection[int],
) -> Iterator[tuple[int, int]]:
    """Yield the pairs of edges that conflict. Finding none takes O(m log m)."""
    if not queues:
        if has_crossing(at, tails, heads, pages):
            yield from crossings(at, tails, heads, pages)
        return
    for find, edges in zip((crossings, nestings), _on_stacks_and_on_queues(pages, queues)):
        for i, j in find(at, *([values[e] for e in edges] for values in (tails, heads, pages))):
            yield edges[i], edges[j]


def conflict_count(instance: Instance, layout: Layout) -> int:
    """Return how many pairs of edges conflict, without listing them."""
    columns = instance.tails, instance.heads, layout.pages
    at = positions(layout.order)
    if not instance.queues:
        return crossing_count(at, *columns)
    on_stacks, on_queues = (
        [[values[e] for e in edges] for values in columns]
        for edges in _on_stacks_and_on_queues(columns[2], instance.queues)
    )
    return crossing_count(at, *on_stacks) + nesting_count(at, *on_queues)


def _on_stacks_and_on_queues(
    pages: Sequence[int], queues: Collection[int]
) -> tuple[list[int], list[int]]:
    """Return the edges that are on stacks, and those that are on queues."""
    queues = set(queues)
    on_stacks = [e for e, page in enumerate(pages) if page not in queues]
    return on_stacks, [e for e, page in enumerate(pages) if page in queues]


def capacity(node_count: int, stacks: int, queues: int) -> int:
    """Return how many pairs of four or more nodes the pages can join at most.

    Stacks hold the sides of a polygon, and n - 3 chords each. On a queue no two edges have the same
    middle, and there are 2n - 3 middles; each further queue finds four fewer with an edge left.
    """
    n, k = node_count, min(queues, node_count // 2)
    on_stacks = n + stacks * (n - 3) if stacks else 0
    return on_stacks + 2 * k * n - k * (2 * k + 1)


def capacity_of(instance: Instance, node_count: int) -> int:
    """Return the `capacity` of the pages that the instance can use, on so many nodes."""
    if instance.has_free_pages:
        queues = len(instance.queues)
    else:
        queues = len(set(instance.used_pages).intersection(instance.queues))
    return capacity(node_count, instance.most_pages - queues, queues)
