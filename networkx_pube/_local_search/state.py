"""A graph and a drawing of it as the flat arrays that the kernels work on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Array, adjacency, ints, random_state, starts
from .weighted import WeightedGraph

# Added to the count of a page that an edge may not use.
BARRED = 1 << 29
# The places in `State.tally`.
CROSSINGS, WORK, FEWEST = range(3)
# The rows of `Graph.edges`.
TAIL, HEAD, WEIGHT, LEAN = range(4)


class Graph(NamedTuple):
    """The graph, which the kernels only read.

    The edges at node v are ``edge[start[v]:start[v + 1]]``, and `other` has their far ends.
    `tie_start` and `tie` list in the same way the nodes that a constraint keeps v from passing, and
    `group_start` and `group` the groups that v is in.
    """

    start: Array
    edge: Array
    other: Array
    tie_start: Array
    tie: Array
    edges: Array
    is_queue: Array
    has_queues: bool
    group_start: Array
    group: Array
    group_size: Array


class Leaving(NamedTuple):
    """The edges that leave a stretch: the places of their two ends, their weights, least counts."""

    edge: Array
    near: Array
    far: Array
    load: Array
    least: Array


class State(NamedTuple):
    """The drawing, which the kernels change.

    ``crossed[e, p]`` is the weight of the edges of page p that e would conflict with there.
    """

    order: Array
    at: Array
    page: Array
    crossed: Array
    tally: Array
    random: Array
    # The best order so far, and then its pages.
    best: Array
    # Room for one move: the edges that leave the stretch, their counts on each page, the costs.
    leaving: Leaving
    counts: Array
    costs: Array
    # How many nodes of each group are in the stretch. All are 0 between two moves.
    inside: Array


def graph_of(graph: WeightedGraph) -> Graph:
    """Return the arrays of a graph."""
    n = graph.node_count
    tie_start, _, tie = adjacency(n, graph.ties[:, 0], graph.ties[:, 1])
    edges = ints(np.vstack([graph.tails, graph.heads, graph.weights, graph.leans]))
    start, edge, other = adjacency(n, graph.tails, graph.heads)
    members, group = graph.memberships
    return Graph(
        start=start,
        edge=edge,
        other=other,
        tie_start=tie_start,
        tie=tie,
        edges=edges,
        is_queue=graph.is_queue,
        has_queues=bool(graph.is_queue.any()),
        group_start=starts(members, n),
        group=group[np.argsort(members, kind="stable")],
        group_size=ints([len(nodes) for nodes in graph.groups]),
    )


def state_of(
    graph: WeightedGraph, order: Sequence[int] | Array, pages: Sequence[int] | Array, seed: int
) -> State:
    """Return the arrays of a drawing, with its counts still to be filled in."""
    n, m = graph.node_count, graph.edge_count
    return State(
        order=ints(order),
        at=ints(np.argsort(order)),
        page=ints(pages),
        crossed=graph.barred * np.int32(BARRED),
        tally=np.zeros(3, dtype=np.int64),
        random=random_state(seed),
        best=np.concatenate([ints(order), ints(pages)]),
        leaving=Leaving(*np.zeros((len(Leaving._fields), max(n, m)), dtype=np.int32)),
        counts=np.zeros((graph.page_count, m), dtype=np.int32),
        costs=np.zeros(n),
        inside=np.zeros(len(graph.groups), dtype=np.int32),
    )


def for_plain_python(graph: Graph, state: State) -> tuple[Any, Any]:
    """Return views of the same memory, which Python reads far faster than NumPy's arrays."""

    def viewed(fields: Any) -> Any:
        return fields._make(
            field.data if isinstance(field, np.ndarray) else field for field in fields
        )

    return viewed(graph), viewed(state)._replace(random=state.random, leaving=viewed(state.leaving))
