"""``method="sat"``: exact for every instance, by a model of the order."""

from __future__ import annotations

from dataclasses import replace

from .._base.deadline import Deadline
from .._decomposition.reductions import is_planar, topological_order
from .._numbered.instance import FREE, Instance, Refutation, Solution
from .._plane.spine import positions
from .._sat.order_model import OrderModel
from . import one_page, plane_sat


def covers(instance: Instance) -> bool:
    return True


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    if instance.embedding is not None:
        return plane_sat.solve(instance, deadline)
    is_open = instance.has_free_pages and not instance.constraints
    if is_open and (easy := _without_search(instance, deadline)) is not None:
        return easy
    is_in_a_plane = instance.most_pages <= 2 and not instance.queues
    if instance.order is None and is_in_a_plane and not is_planar(instance, deadline):
        return Refutation("nonplanar")
    found = OrderModel(instance, deadline).solve()
    if isinstance(found, Solution):
        return found
    return Refutation("no-order" if instance.order is None else "crossing")


def _without_search(instance: Instance, deadline: Deadline) -> Solution | None:
    is_upward_on_stacks = instance.directed and not instance.queues
    if is_upward_on_stacks and instance.order is None and len(instance.used_pages) <= 1:
        pages = [max(instance.used_pages, default=0)] * instance.edge_count
        flat = one_page.solve(replace(instance, pages=pages), deadline)
        if isinstance(flat, Solution):
            return Solution(flat.order, pages)
    if set(instance.pages) == {FREE}:
        greedy = first_fit(instance, deadline)
        if max(greedy.pages or [0]) < instance.page_count:
            return greedy
    return None


def first_fit(instance: Instance, deadline: Deadline) -> Solution:
    """Some embedding, on as many pages as it takes: each edge on the first page where it fits.

    Further pages are of the last one's kind. On queues alone, no fewer will do in that order.
    """
    tails, heads, queues = instance.tails, instance.heads, set(instance.queues)
    order = instance.order or topological_order(instance.node_count, tails, heads)
    at = positions(order)
    spans = [(min(at[u], at[v]), max(at[u], at[v])) for u, v in zip(tails, heads)]
    pages = [0] * instance.edge_count
    # The upper ends of each page's edges: falling on a stack, rising on a queue.
    open_ends: list[list[int]] = []
    # Edges that start together never conflict, if they come in this order.
    way = 1 if queues else -1
    for e in sorted(range(len(spans)), key=lambda e: (spans[e][0], way * spans[e][1])):
        deadline.check()
        low, high = spans[e]
        for page, ends in enumerate(open_ends):
            while ends and ends[-1] <= low:
                ends.pop()
            is_queue = min(page, instance.page_count - 1) in queues
            if not ends or (ends[-1] <= high if is_queue else ends[-1] >= high):
                break
            pages[e] += 1
        else:
            open_ends.append([])
        open_ends[pages[e]].append(high)
    return Solution(order, pages)
