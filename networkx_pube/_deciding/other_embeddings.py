"""Meets constraints by trying other embeddings than the first. This never gives a "no".

An embedding that misses the constraints is seldom the only one. Its mirror images, the embeddings
of a renumbered graph, and those that annealing finds nearby are all cheap to try.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random

from .._base.deadline import Deadline, allowing, look_at_clock
from .._local_search.fewer_pages import repair
from .._methods import closure
from .._numbered.instance import Instance, Layout, Solution
from .._numbered.rules import is_met, named_nodes
from .._plane.spine import positions
from .answer import Answer

# Repairing costs several times what another embedding does, so only so many get it.
_ATTEMPTS, _REPAIR_EVERY = 24, 6
# The closure mostly needs far less, and is only one try of many here.
_CLOSURE_WORK, _CLOSURE_WORK_AN_EDGE = 2000, 10


def variant_that_meets(instance: Instance, embedding: Layout, deadline: Deadline) -> Layout | None:
    """Return the embedding or a mirror image of it that meets the constraints, or None."""
    for order in _orders(instance, list(embedding.order)):
        look_at_clock(deadline)
        at = positions(order)
        for pages in _pages(instance, embedding):
            if all(is_met(rule, at, pages) for rule in instance.constraints):
                return Layout(order, pages)
    return None


def _orders(instance: Instance, order: list[int]) -> Iterator[list[int]]:
    """Yield the order, and those turned and reflected ones that are sure to be as valid."""
    yield order
    if instance.directed or instance.order is not None:
        return
    yield order[::-1]
    if not instance.queues:
        for v in named_nodes(instance.constraints)[:_ATTEMPTS]:
            for cut in order.index(v), order.index(v) + 1:
                yield (turned := order[cut:] + order[:cut])
                yield turned[::-1]


def _pages(instance: Instance, embedding: Layout) -> Iterator[list[int]]:
    """Yield the pages, and then with the two swapped if they are alike and free."""
    yield (pages := list(embedding.pages))
    if instance.page_count == 2 and not instance.used_pages and len(instance.queues) != 1:
        yield [1 - page for page in pages]


def by_other_embeddings(
    instance: Instance, relaxed: Callable[[Instance, Deadline], Answer], deadline: Deadline
) -> Answer | None:
    """Look for an embedding that meets basic rules, or return None after some tries.

    `relaxed` solves an instance without its constraints.
    """
    for attempt in range(_ATTEMPTS):
        embedding, name = _another_embedding(instance, relaxed, Random(attempt), deadline)
        if embedding is None:
            return None
        if (layout := variant_that_meets(instance, embedding, deadline)) is not None:
            return Answer(layout, name)
        given = replace(instance, pages=embedding.pages)
        if given.directed and closure.covers(given):
            work = _CLOSURE_WORK + _CLOSURE_WORK_AN_EDGE * given.edge_count
            with allowing(deadline, work) as limit:
                if isinstance(ordered := closure.solve(given, limit), Solution):
                    return Answer(Layout(ordered.order, given.pages), "closure")
        is_due = (attempt - 1) % _REPAIR_EVERY == 0
        if is_due and (layout := repair(instance, embedding, attempt, deadline)) is not None:
            return Answer(layout, "annealing")
    return None


def _another_embedding(
    instance: Instance,
    relaxed: Callable[[Instance, Deadline], Answer],
    random: Random,
    deadline: Deadline,
) -> tuple[Layout | None, str]:
    """Solve with the edges in a random order. Return the layout, if any, and the method."""
    edges = random.sample(range(instance.edge_count), instance.edge_count)
    part, nodes = instance.subgraph(edges)
    result, name = relaxed(part, deadline)
    if not isinstance(result, Layout):
        return None, name
    alone = sorted(set(range(instance.node_count)).difference(nodes))
    pages = [page for _, page in sorted(zip(edges, result.pages))]
    return Layout([*(nodes[v] for v in result.order), *alone], pages), name
