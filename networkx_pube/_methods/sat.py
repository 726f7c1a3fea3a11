"""``method="sat"``: exact for every instance, by a model of the order."""

from __future__ import annotations

from dataclasses import replace

from .._base.deadline import Deadline
from .._decomposition.planarity import is_planar
from .._numbered.instance import FREE, Instance, Layout, Refutation, Solution
from .._sat.order_model import OrderModel
from . import one_page, plane_sat
from .first_fit import first_fit


def covers(instance: Instance) -> bool:
    return True


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Try the quick ways to a "yes" and to a "no", and then solve the formula."""
    if instance.embedding is not None:
        return plane_sat.solve(instance, deadline)
    is_open = instance.has_free_pages and not instance.constraints
    if is_open and (easy := _without_search(instance, deadline)) is not None:
        return easy.as_solution()
    is_in_a_plane = instance.most_pages <= 2 and not instance.queues
    if instance.order is None and is_in_a_plane and not is_planar(instance, deadline):
        return Refutation("nonplanar")
    result = OrderModel(instance, deadline).solve()
    if isinstance(result, Layout):
        return result.as_solution()
    return Refutation("no-order" if instance.order is None else "crossing")


def _without_search(instance: Instance, deadline: Deadline) -> Layout | None:
    """Return an embedding on one page, or one by first fit, if either is at hand."""
    is_upward_on_stacks = instance.directed and not instance.queues
    if is_upward_on_stacks and instance.order is None and len(instance.used_pages) <= 1:
        pages = [max(instance.used_pages, default=0)] * instance.edge_count
        flat = one_page.solve(replace(instance, pages=pages), deadline)
        if isinstance(flat, Solution):
            return Layout(flat.order, pages)
    if set(instance.pages) == {FREE}:
        greedy = first_fit(instance, deadline)
        if greedy.page_count <= instance.page_count:
            return greedy
    return None
