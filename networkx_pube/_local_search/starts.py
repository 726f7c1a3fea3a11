"""Orders and pages to start from. Annealing mends details, but not where the large parts lie."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array

from .._base.arrays import Array, ints
from .._base.deadline import Deadline
from .._decomposition.reductions import topological_order
from .._numbered.instance import FREE, Instance, Solution
from .._numbered.rules import allowed_pages, forced_pairs
from .._plane.spine import OpenEnds, positions

NO_PAGE_LEFT = "the constraints leave an edge no page that it may use"

_MOST_SMOOTHING, _SMOOTHING_WORK = 2500, 40_000_000


def smooth_heights(
    instance: Instance, count: int, random: np.random.Generator, deadline: Deadline
) -> list[Array]:
    """Random heights, averaged over neighbours until nodes that belong together are level.

    Half of them heed hubs less, since a hub ties together parts that have little in common.
    """
    n, ends = instance.node_count, np.concatenate([ints(instance.tails), ints(instance.heads)])
    others, degree = np.roll(ends, instance.edge_count), np.bincount(ends, minlength=n)
    rounds = min(_MOST_SMOOTHING, 3 * n, _SMOOTHING_WORK // len(ends) + 1)
    found: list[Array] = []
    for weights in 1.0 / degree[ends] / degree[others], np.ones(len(ends)):
        shares = weights / np.bincount(ends, weights, n)[ends]
        average = csr_array((shares, (ends, others)), shape=(n, n))
        heights = random.normal(size=(n, -(-count // 8)))
        for done in range(1, rounds + 1):
            deadline.check()
            heights = (heights + average @ heights) / 2
            if done in (rounds // 3, rounds):
                found += (sign * column for column in heights.T for sign in (1, -1))
    found = [found[i] for i in random.permutation(len(found))]
    # Averaging does not reach from end to end of a large graph, but a long path does.
    return [*(_depths(instance) if n > _MOST_SMOOTHING else ()), *found][:count]


def _depths(instance: Instance) -> list[Array]:
    """Heights by the longest path that ends at a node, and by the longest that starts there."""
    order = topological_order(instance.node_count, instance.tails, instance.heads)
    at, found = positions(order), []
    for sign, ends in (1, (instance.tails, instance.heads)), (-1, (instance.heads, instance.tails)):
        depth = [0] * instance.node_count
        for u, v in sorted(zip(*ends), key=lambda arc: sign * at[arc[0]]):
            depth[v] = max(depth[v], depth[u] + 1)
        found.append(sign * ints(depth))
    return found


def order_near(instance: Instance, heights: Sequence[float] | Array, from_top: bool) -> list[int]:
    """A topological order: the sinks by height, each right after what it still waits for.

    With `from_top` it is the same upside down.
    """
    n = instance.node_count
    arcs = [*zip(instance.tails, instance.heads), *forced_pairs(instance.constraints, n)]
    rank = np.argsort(np.argsort(heights, kind="stable")).tolist()
    needs: list[list[int]] = [[] for _ in range(n)]
    for u, v in sorted(
        (arc[::-1] for arc in arcs) if from_top else arcs, key=lambda a: -rank[a[0]]
    ):
        needs[v].append(u)
    needed = {u for nodes in needs for u in nodes}
    stack = sorted((v for v in range(n) if v not in needed), key=rank.__getitem__, reverse=True)
    order: dict[int, None] = {}
    while stack:
        if not needs[stack[-1]]:
            order[stack.pop()] = None
        elif (u := needs[stack[-1]].pop()) not in order:
            stack.append(u)
    return list(order)[:: -1 if from_top else 1]


def least_crossed(instance: Instance, order: Sequence[int]) -> Solution:
    """Going up the spine, each edge on the first page where it crosses the fewest so far."""
    at, allowed = positions(order), allowed_pages(instance.constraints)
    spans = [(at[u], at[v]) for u, v in zip(instance.tails, instance.heads)]
    pages, ends = list(instance.pages), [OpenEnds() for _ in range(instance.page_count)]
    for e in sorted(range(len(spans)), key=lambda e: (spans[e][0], -spans[e][1])):
        fewest = len(spans)
        for page in allowed.get(e, range(len(ends))) if pages[e] == FREE else ():
            if (count := ends[page].crossed_by(*spans[e])) < fewest:
                fewest, pages[e] = count, page
            if not count:
                break
        ends[pages[e]].add(*spans[e])
    return Solution(order, pages)


def contradiction(instance: Instance) -> str:
    """Why there is no drawing to start from, under plain constraints; empty if there is one."""
    n = instance.node_count
    arcs = [*zip(instance.tails, instance.heads), *forced_pairs(instance.constraints, n)]
    arcs += pairwise(instance.order or ())
    if len(topological_order(n, [u for u, _ in arcs], [v for _, v in arcs])) < n:
        return "the constraints contradict each other, the edges or the order"
    allowed = allowed_pages(instance.constraints).items()
    return NO_PAGE_LEFT * any(
        not own or instance.pages[e] not in (FREE, *own) for e, own in allowed
    )


def plain_start(instance: Instance) -> Solution:
    order = instance.order or order_near(instance, range(instance.node_count), False)
    return least_crossed(instance, order)
