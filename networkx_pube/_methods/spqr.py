"""``method="spqr"``: any two-page digraph, by choosing a good embedding."""

from __future__ import annotations

from .._base.deadline import Deadline
from .._decomposition.reductions import blocks, paths, plane_graph
from .._decomposition.triconnected import triconnected_components
from .._dp.cut_vertices.block_tree import good_embedding
from .._numbered.instance import Instance, Prescription, Refutation, Solution
from .._plane.construction import spine_order
from . import flow


def covers(instance: Instance) -> bool:
    return instance.most_pages <= 2 and not instance.is_prescribed


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    if not instance.has_free_pages and _is_rigid(instance, deadline):
        return _by_flow(instance.on_two_sides(), deadline)
    return by_dynamic_program(instance, deadline)


def by_dynamic_program(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    found = good_embedding(instance.on_two_sides(), deadline)
    if isinstance(found, Refutation):
        return found
    return Solution(
        spine_order(found, deadline), found.kind[::2] if instance.has_free_pages else None
    )


def _is_rigid(instance: Instance, deadline: Deadline) -> bool:
    """Whether it is a subdivision of a triconnected graph."""
    ends = [(u, v) for u, v, _ in paths(instance, deadline)]
    if len({frozenset(pair) for pair in deadline.pace(ends) if pair[0] != pair[1]}) < len(ends):
        return False
    tails, heads = zip(*ends)
    suppressed = Instance(instance.node_count, tails, heads, [0] * len(ends), 1)
    suppressed, _ = suppressed.subgraph(range(len(ends)))
    ends = list(zip(suppressed.tails, suppressed.heads))
    return len(blocks(suppressed, deadline)) == 1 and triconnected_components(
        suppressed.node_count, ends, deadline
    ).kinds == ["R"]


def _by_flow(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """There is just one embedding, and its mirror image."""
    plane = plane_graph(list(zip(instance.tails, instance.heads)), deadline)
    if plane is None:
        return Refutation("nonplanar")
    near: list[int] = []
    for flip in plane, plane.mirrored():
        found = flow.embed(Prescription(flip), instance.pages, deadline)
        if isinstance(found, Solution):
            return found
        near += found.edges or found.near
    return Refutation(near=near)
