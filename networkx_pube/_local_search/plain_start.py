"""A first drawing, which needs no compiled code."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from .._decomposition.reductions import topological_order
from .._numbered.conflicts import spans_of
from .._numbered.instance import FREE, Instance, Solution
from .._numbered.rules import allowed_pages, forced_pairs
from .._plane.spine import OpenEnds, positions
from .starts import order_near

NO_PAGE_LEFT = "the constraints leave an edge no page that it may use"


def least_crossed(instance: Instance, order: Sequence[int]) -> Solution:
    """Going up the spine, each edge on the first page where it crosses the fewest so far.

    Queues count as stacks here: it is only a start.
    """
    at, allowed = positions(order), allowed_pages(instance.constraints)
    spans = spans_of(instance, at)
    pages, ends = list(instance.pages), [OpenEnds() for _ in range(instance.page_count)]
    for e in sorted(range(len(spans)), key=lambda e: (spans[e][0], -spans[e][1])):
        if pages[e] == FREE:
            fewest = len(spans)
            for page in allowed.get(e, range(len(ends))):
                if (count := ends[page].crossed_by(*spans[e])) < fewest:
                    fewest, pages[e] = count, page
                if not count:
                    break
        ends[pages[e]].add(*spans[e])
    return Solution(order, pages)


def _arcs(instance: Instance) -> list[tuple[int, int]]:
    edges = zip(instance.tails, instance.heads) if instance.directed else ()
    return [*edges, *forced_pairs(instance.constraints, instance.node_count)]


def contradiction(instance: Instance) -> str:
    """Why there is no drawing to start from, under plain constraints; empty if there is one."""
    n, arcs = instance.node_count, [*_arcs(instance), *pairwise(instance.order or ())]
    if len(topological_order(n, [u for u, _ in arcs], [v for _, v in arcs])) < n:
        return "the constraints contradict each other, the edges or the order"
    for e, own in allowed_pages(instance.constraints).items():
        if not own or instance.pages[e] not in (FREE, *own):
            return NO_PAGE_LEFT
    return ""


def plain_start(instance: Instance) -> Solution:
    n = instance.node_count
    if instance.order is not None:
        return least_crossed(instance, instance.order)
    heights = (
        range(n)
        if instance.directed
        else positions(topological_order(n, instance.tails, instance.heads))
    )
    return least_crossed(
        instance, order_near(np.array(_arcs(instance), dtype=int).reshape(-1, 2), heights)
    )
