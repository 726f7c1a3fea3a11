"""``method="spqr"``: any two-page digraph, by choosing a good embedding."""

from __future__ import annotations

from .._base.deadline import Deadline
from .._dp.blocks.block import solvable_blocks
from .._dp.cut_vertices.block_tree import good_embedding
from .._numbered.instance import Instance, Prescription, Refutation, Solution
from .._plane.construction import spine_order
from .._plane.graph import PlaneGraph
from . import flow


def covers(instance: Instance) -> bool:
    return instance.most_pages <= 2 and not instance.is_prescribed


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Find a good embedding by the dynamic program, and return its spine order."""
    instance = instance.on_two_sides()
    blocks = solvable_blocks(instance, deadline)
    if isinstance(blocks, Refutation):
        return blocks
    if not instance.has_free_pages and (plane := blocks.only_plane(deadline)):
        return _by_flow(plane, instance, deadline)
    angles = good_embedding(blocks, deadline)
    if isinstance(angles, Refutation):
        return angles
    return Solution(
        spine_order(angles, deadline), angles.kind[::2] if instance.has_free_pages else None
    )


def _by_flow(plane: PlaneGraph, instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Decide a graph with just one planar embedding, by testing it and its mirror image."""
    near: list[int] = []
    for is_mirrored in False, True:
        flip = plane.mirrored() if is_mirrored else plane
        result = flow.embed(Prescription(flip), instance.pages, deadline)
        if isinstance(result, Solution):
            return result
        near += result.edges or result.near
    return Refutation(near=near)
