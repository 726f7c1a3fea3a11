"""Proved lower bounds on crossings. Those of edge-disjoint subgraphs add up."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice

from .._base.deadline import Deadline, allowing
from .._decomposition.reductions import Core, dense_subgraphs, is_planar
from .._numbered.conflicts import capacity_of
from .._numbered.instance import Instance, Solution, restricted
from .._plane.spine import crossing_count, crossings, positions
from .._sat.crossing_model import CrossingModel
from .pieces import ball

_PIECE_NODES, _PIECE_EDGES, _PIECE_WORK, _MOST_TRIES = 16, 36, 2500, 20_000


def by_density(instance: Instance) -> int:
    """Each edge more than the pages can hold makes a crossing."""
    return max([0, *(m - capacity_of(instance, n) for n, m in dense_subgraphs(instance))])


def by_pieces(
    instance: Instance, drawing: Solution, taken: set[int], deadline: Deadline
) -> Iterator[int]:
    """What each of some edge-disjoint pieces is proved to need, where `drawing` has crossings."""
    tails, heads, pages = instance.tails, instance.heads, drawing.pages or ()
    at, instance = positions(drawing.order), replace(instance, constraints=())
    tried: set[int] = set()
    for pair in deadline.pace(islice(crossings(at, tails, heads, pages), _MOST_TRIES)):
        if not (tried.isdisjoint(pair) and taken.isdisjoint(pair)):
            continue
        tried.update(pair)
        ends = [end[e] for e in pair for end in (tails, heads)]
        edges = ball(instance, ends, taken, _PIECE_NODES, _PIECE_EDGES)
        upper = crossing_count(at, *([x[e] for e in edges] for x in (tails, heads, pages)))
        model = None
        with allowing(deadline, _PIECE_WORK) as allowance:
            model = CrossingModel(restricted(instance, edges)[0], allowance)
            model.minimise(upper)
        if model is not None and model.lower:
            taken.update(edges)
            yield model.lower


def by_planarity(instance: Instance, taken: set[int], deadline: Deadline) -> Iterator[int]:
    """For two pages: a 1 for each further nonplanar piece. These suit sparse graphs."""
    spent: set[int] = set()
    for hub in sorted(range(instance.node_count), key=lambda v: -len(instance.incident[v])):
        for step in count() if hub not in spent else ():
            size = int(_PIECE_NODES * 1.4**step)
            edges = ball(instance, [hub], taken, size, instance.edge_count)
            part, nodes = instance.subgraph(edges)
            edges = [edges[e] for found in Core(part, deadline).components for e in found]
            if not is_planar(instance.subgraph(edges)[0], deadline):
                taken.update(edges)
                yield 1
                break
            if len(nodes) < size:
                spent.update(nodes)
                break
