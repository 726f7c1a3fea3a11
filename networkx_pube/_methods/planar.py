"""Embeddings and first drawings of an undirected planar block on free stacks."""

from __future__ import annotations

from itertools import chain

from .._base.deadline import Deadline
from .._base.packed import packed
from .._constructions.levels import by_levels
from .._constructions.stacked import three_tree_layout, two_tree_layout
from .._decomposition.planarity import is_too_dense_for_a_plane, plane_graph
from .._local_search.fewer_pages import onto_fewer_pages, without_crossings
from .._local_search.multilevel import Drawing
from .._numbered.instance import Instance, Layout
from .nearest_miss import nearest_miss

# The name of a result that a theorem has given, without a search.
CONSTRUCTION = "construction"


def constructed(instance: Instance, deadline: Deadline) -> Layout | None:
    """Return an embedding of a block on at most five stacks, or None if it is not planar.

    It takes linear time, and may use more pages than the instance has.
    """
    if is_too_dense_for_a_plane(instance.node_count, len(instance.adjacent_pairs)):
        return None
    if stacked := two_tree_layout(instance, deadline) or three_tree_layout(instance, deadline):
        return stacked
    plane = plane_graph(
        instance.node_count, packed(chain.from_iterable(instance.adjacent_pairs)), deadline
    )
    return None if plane is None else by_levels(instance, plane, deadline)


def planar_start(
    instance: Instance, built: Layout | None, deadline: Deadline, *, seed: int = 0
) -> Drawing | None:
    """Return a drawing with few crossings on two or more pages, or None if it is not planar.

    `built` is what `constructed` gave, or None on two pages. It is taken if it fits, and on four
    pages even with a page too many. Otherwise the nearest miss of the search for two is better.
    """
    layout = built
    if layout is None or layout.page_count > instance.page_count == 3:
        layout = nearest_miss(instance, deadline, seed=seed)
    if layout is None:
        return None
    return Drawing.of(instance, onto_fewer_pages(instance, layout, deadline))


def found_from_a_planar_start(
    instance: Instance, deadline: Deadline, *, built: Layout
) -> Layout | None:
    """Look for an embedding by working the crossings out of `planar_start`."""
    start = planar_start(instance, built, deadline)
    return None if start is None else without_crossings(instance, start, deadline)
