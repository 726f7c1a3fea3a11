"""A first drawing, which needs no compiled code."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from .._base.arrays import Array
from .._base.deadline import Deadline, watch_clock
from .._decomposition.breadth_first import breadth_first_order
from .._decomposition.orders import topological_order
from .._numbered.conflicts import spans_of
from .._numbered.group_tree import GroupTree
from .._numbered.instance import FREE, Instance, Layout
from .._numbered.rules import allowed_pages, forced_pairs, groups_in
from .._plane.spine import OpenEnds, positions
from .starts import Gatherer, order_near, sort_by_height

NO_PAGE_LEFT = "the constraints leave an edge no page that it may use"
NOT_ALL_TOGETHER = "the constraints contradict each other: no order has all these nodes together"
NO_ROOM_TOGETHER = (
    "Together contradicts the edges, the order or another constraint; it never turns an edge, "
    "as groups= does"
)


def greedy_pages(instance: Instance, order: Sequence[int], deadline: Deadline) -> Layout:
    """Choose pages for an order: going up, each free edge takes the one where it crosses least.

    Queues count as stacks here: it is only a start.
    """
    at, allowed = positions(order), allowed_pages(instance.constraints)
    spans = spans_of(instance, at)
    pages, ends = list(instance.pages), [OpenEnds() for _ in range(instance.page_count)]
    going_up = sorted(range(len(spans)), key=lambda e: (spans[e][0], -spans[e][1]))
    for e in watch_clock(deadline, going_up):
        if pages[e] == FREE:
            fewest = len(spans)
            for page in allowed.get(e, range(len(ends))):
                if (count := ends[page].crossed_by(*spans[e])) < fewest:
                    fewest, pages[e] = count, page
                if not count:
                    break
        ends[pages[e]].add(*spans[e])
    return Layout(order, pages)


def _arcs(instance: Instance) -> list[tuple[int, int]]:
    """Return the pairs of nodes that every drawing has in order."""
    edges = zip(instance.tails, instance.heads) if instance.directed else ()
    return [*edges, *forced_pairs(instance.constraints, instance.node_count)]


def contradiction(instance: Instance) -> str:
    """Return why the basic constraints leave no drawing at all, or "" if there is one."""
    n, arcs = instance.node_count, [*_arcs(instance), *pairwise(instance.order or ())]
    if len(topological_order(n, [u for u, _ in arcs], [v for _, v in arcs])) < n:
        return "the constraints contradict each other, the edges or the order"
    if groups := groups_in(instance.constraints):
        tree = GroupTree(n, groups)
        if not tree.is_possible:
            return NOT_ALL_TOGETHER
        lifted = tree.lift(arcs)
        items = topological_order(tree.item_count, [u for u, _ in lifted], [v for _, v in lifted])
        if len(items) < tree.item_count:
            return NO_ROOM_TOGETHER
    for e, allowed in allowed_pages(instance.constraints).items():
        if not allowed or instance.pages[e] not in (FREE, *allowed):
            return NO_PAGE_LEFT
    return ""


def plain_start(instance: Instance, deadline: Deadline, near: Layout | None = None) -> Layout:
    """Return a first drawing that meets the basic constraints.

    `near` is a layout of some of the nodes and of the first edges. Its order and its pages stay
    where they may.
    """
    if instance.order is not None:
        return greedy_pages(instance, instance.order, deadline)
    n, arcs = instance.node_count, np.array(_arcs(instance), dtype=int).reshape(-1, 2)
    if near is None and instance.queues:
        near = Layout(breadth_first_order(instance, deadline), pages=())
    if near is not None:
        instance, order = _near_to(instance, arcs, near)
    elif instance.directed:
        order = order_near(arcs, range(n))
    else:
        order = order_near(arcs, positions(topological_order(n, instance.tails, instance.heads)))
    if n and (groups := groups_in(instance.constraints)):
        order = Gatherer(GroupTree(n, groups), arcs).gather(order)
    return greedy_pages(instance, order, deadline)


def _near_to(instance: Instance, arcs: Array, near: Layout) -> tuple[Instance, list[int]]:
    """Return the instance with the pages of `near` given, and an order that is close to it."""
    allowed, pages = allowed_pages(instance.constraints), list(instance.pages)
    for e, page in enumerate(near.pages):
        if pages[e] == FREE and page in allowed.get(e, [page]):
            pages[e] = page
    known = np.zeros(instance.node_count)
    known[list(near.order)] = np.arange(len(near.order))
    # A further node goes to one that it must be below, and draws the others there up to it.
    for u, v in arcs.tolist():
        if v < len(near.order) <= u:
            known[u] = max(known[u], known[v])
    return replace(instance, pages=pages), sort_by_height(arcs, known)
