"""``method="hamiltonian"``: an undirected block on two free pages.

It fits if it is part of a planar graph with a Hamiltonian cycle, which is then the spine.
"""

from __future__ import annotations

from dataclasses import replace

from .._base.deadline import Deadline
from .._hamiltonian.cycles import spine_along
from .._hamiltonian.faces import faces_of
from .._hamiltonian.model import CurveModel
from .._numbered.instance import Instance, Refutation, Solution
from . import fixed_order, one_page


def covers(instance: Instance) -> bool:
    return instance.is_round and instance.page_count == 2 and not instance.used_pages


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Look for a closed curve through all nodes, and read the order and the pages off it."""
    n, edges = instance.node_count, list(dict.fromkeys(zip(instance.tails, instance.heads)))
    if isinstance(flat := one_page.solve(instance, deadline), Solution):
        return flat
    if len(edges) > 3 * n - 6 or (faces := faces_of(n, edges, deadline)) is None:
        return Refutation("nonplanar")
    if (ends := CurveModel(n, faces, deadline).curve()) is None:
        return Refutation()
    order = spine_along(edges, ends, deadline)
    on_two_pages = fixed_order.solve(replace(instance, order=order), deadline)
    assert isinstance(on_two_pages, Solution), (
        "a fault in building the spine must not pass for a no"
    )
    return on_two_pages
