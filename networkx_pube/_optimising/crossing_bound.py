"""Proved lower bounds on crossings. Those of edge-disjoint subgraphs add up."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import count, islice
from typing import NamedTuple

from .._base.deadline import Deadline, allowing
from .._decomposition.balls import ball
from .._decomposition.core import Core
from .._decomposition.planarity import is_planar
from .._decomposition.reductions import dense_subgraphs
from .._numbered.conflicts import capacity_of
from .._numbered.instance import Instance, Layout, restrict
from .._plane.spine import crossing_count, crossings, positions
from .._sat.crossing_model import MOST_NODES, CrossingModel
from .effort import Effort
from .forced_crossings import by_forced_pairs

# Up to so many edges SAT is sure to finish soon. Up to so many edges and nodes it has a try.
TINY = 24
_SMALL, _SMALL_NODES = 90, 60
# Its work once the gap is so small, and the share of that which any gap gets.
_PROVING_WORK, _NEAR, _LEAST_SHARE = 40_000, 2, 0.08
# The work for a sum over parts. On large sparse graphs it stays far below the count anyway.
_PARTS_WORK = 2500
# Larger pieces have higher bounds, which take SAT longer than this to prove.
_PIECE_NODES, _PIECE_EDGES, _PIECE_WORK = 14, 30, 800
_MOST_TRIES = 20_000
# The edges in the matrix of forced pairs, whose time grows with their cube.
_MOST_FORCED, _MOST_FORCED_IF_THOROUGH = 600, 1400


class BackwardLimit(NamedTuple):
    """The edges in their own directions, and how many of them may point down."""

    arcs: list[tuple[int, int]]
    most: int


def by_density(instance: Instance) -> int:
    """Return a bound from counting: each edge more than the pages hold makes a crossing."""
    return max([0, *(m - capacity_of(instance, n) for n, m in dense_subgraphs(instance))])


def is_small(instance: Instance) -> bool:
    """Whether SAT gets a try at the exact number of crossings."""
    return instance.edge_count <= _SMALL and instance.node_count <= _SMALL_NODES


def by_sat(
    instance: Instance, upper: int, effort: Effort, limit: BackwardLimit | None = None
) -> tuple[int, Layout | None]:
    """Return a bound for a small instance, and a drawing that meets it if that beats `upper`.

    The search gets more work the nearer the bound is to `upper`, since only then can the two meet.
    """
    if instance.order is None and instance.node_count > MOST_NODES:
        return 0, None  # Even with few edges: constraints keep nodes that have none.
    model = better = None
    with effort.allowing(work=_PROVING_WORK, share=0.4) as allowance:
        most = allowance.work

        def on_progress(lower: int) -> None:
            if instance.edge_count > TINY:
                allowance.work = most * max(_LEAST_SHARE, (_NEAR / max(_NEAR, upper - lower)) ** 2)

        on_progress(0)
        model = CrossingModel(instance, allowance, every_order=limit is not None)
        if limit is not None:
            model.limit_backward(limit.arcs, limit.most)
        better = model.minimise(upper, on_progress)
    return model.lower if model else 0, better


def by_forcing(instance: Instance, effort: Effort) -> int:
    """Return the bound from the edges that interleave in every order."""
    most_edges = _MOST_FORCED_IF_THOROUGH if effort.is_thorough else _MOST_FORCED
    with effort.allowing(work=math.inf, share=0.2) as allowance:
        return by_forced_pairs(instance, allowance, most_edges=most_edges)
    return 0


def by_parts(instance: Instance, drawing: Layout, effort: Effort) -> int:
    """Return the sum of bounds on edge-disjoint parts, as many as the work allows.

    It is far below the bound by packing, but needs no compiled code, and holds on any pages.
    """
    total, taken = 0, set[int]()
    searches = [partial(by_pieces, instance, drawing)]
    if instance.most_pages <= 2 and not instance.queues:
        searches.append(partial(by_planarity, instance))
    for search in searches:
        with effort.allowing(
            work=_PARTS_WORK, share=0.1 if is_small(instance) else 0.5
        ) as allowance:
            for bound in search(taken, allowance):
                total += bound
    return total


def by_pieces(
    instance: Instance, drawing: Layout, taken: set[int], deadline: Deadline
) -> Iterator[int]:
    """Yield the crossings that each of some small pieces needs, where `drawing` has any.

    The edges of a piece that counts are added to `taken`, and are in no later one.
    """
    tails, heads, pages = instance.tails, instance.heads, drawing.pages
    at, instance = positions(drawing.order), replace(instance, constraints=())
    tried: set[int] = set()
    for pair in deadline.pace(islice(crossings(at, tails, heads, pages), _MOST_TRIES)):
        if not (tried.isdisjoint(pair) and taken.isdisjoint(pair)):
            continue
        tried.update(pair)
        ends = [end[e] for e in pair for end in (tails, heads)]
        edges = ball(instance, ends, taken=taken, most_nodes=_PIECE_NODES, most_edges=_PIECE_EDGES)
        upper = crossing_count(
            at, *([values[e] for e in edges] for values in (tails, heads, pages))
        )
        model = None
        with allowing(deadline, _PIECE_WORK) as allowance:
            model = CrossingModel(restrict(instance, edges)[0], allowance)
            model.minimise(upper)
        if model is not None and model.lower:
            taken.update(edges)
            yield model.lower


def by_planarity(instance: Instance, taken: set[int], deadline: Deadline) -> Iterator[int]:
    """Yield a 1 for each further nonplanar piece. This is for two pages and sparse graphs."""
    spent: set[int] = set()
    for hub in sorted(range(instance.node_count), key=lambda v: -len(instance.incident[v])):
        if hub in spent:
            continue
        for step in count():
            size = int(_PIECE_NODES * 1.4**step)
            edges = ball(instance, [hub], taken=taken, most_nodes=size)
            part, nodes = instance.subgraph(edges)
            edges = [edges[e] for component in Core(part, deadline).components for e in component]
            if not is_planar(instance.subgraph(edges)[0], deadline):
                taken.update(edges)
                yield 1
                break
            if len(nodes) < size:
                spent.update(nodes)
                break
