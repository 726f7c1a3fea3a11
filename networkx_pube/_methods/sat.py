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
    if instance.order is None and instance.most_pages <= 2 and not is_planar(instance, deadline):
        return Refutation("nonplanar")
    found = OrderModel(instance, deadline).solve()
    if isinstance(found, Solution):
        return found
    return Refutation("no-order" if instance.order is None else "crossing")


def _without_search(instance: Instance, deadline: Deadline) -> Solution | None:
    if instance.order is None and len(instance.used_pages) <= 1:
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
    """Some embedding, on as many pages as it takes: each edge on the first page where it fits."""
    tails, heads = instance.tails, instance.heads
    order = instance.order or topological_order(instance.node_count, tails, heads)
    at = positions(order)
    pages = [0] * instance.edge_count
    open_ends: list[list[int]] = []
    for e in sorted(range(instance.edge_count), key=lambda e: (at[tails[e]], -at[heads[e]])):
        deadline.check()
        for ends in open_ends:
            while ends and ends[-1] <= at[tails[e]]:
                ends.pop()
            if not ends or ends[-1] >= at[heads[e]]:
                break
            pages[e] += 1
        else:
            open_ends.append([])
        open_ends[pages[e]].append(at[heads[e]])
    return Solution(order, pages)
