"""The question whose answer settles the ties in an order by some value of the nodes."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import networkx as nx

from .._base.deadline import Deadline
from .._input.constraints import Before, Constraint, First, Last, Together
from .._input.partition import Node
from .._input.problem import Problem


def problem_of_ties(problem: Problem, ranks: Mapping[Node, Any]) -> Problem:
    """Return a problem whose orders are those with rising `ranks`.

    An order has the same crossings as in `problem`, but the edges are turned so that they point up.
    """
    tied: dict[Any, list[Node]] = {}
    for node in sorted(problem.nodes, key=ranks.__getitem__):
        tied.setdefault(ranks[node], []).append(node)
    rules: list[Constraint] = [Before(a[0], b[0]) for a, b in pairwise(tied.values())]
    rules += (Together(nodes) for nodes in tied.values() if nodes[1:])
    rules += (x for x in problem.constraints if isinstance(x, Before | First | Last | Together))

    ways = [(ranks[u] < ranks[v]) - (ranks[v] < ranks[u]) for u, v, *_ in problem.edges]
    # An edge between tied nodes follows most of the others. Citations all point down, for one.
    usual = -1 if sum(ways) < 0 else 1
    G = nx.empty_graph(
        problem.nodes, nx.MultiDiGraph if problem.instance.directed else nx.MultiGraph
    )
    for edge, way, page in zip(problem.edges, ways, problem.labels):
        G.add_edge(*edge[:2][:: way or usual], page=page)
    pages = problem.page_labels
    return Problem(G, "page", Deadline(), missing_is_free=True, pages=pages, constraints=rules)
