"""Random values, averaged over neighbours until nodes that belong together have nearly the same."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array

from .._base.arrays import Array
from .._base.deadline import Deadline, look_at_clock
from .weighted import WeightedGraph

# More rounds tell large communities apart, and blur the small ones. More dimensions leave less to
# chance.
_ROUNDS, _DIMENSIONS = 20, 12


def averaging(graph: WeightedGraph, weights: Array) -> tuple[csr_array, Array]:
    """Return the matrix that averages over each node's neighbours, and the weight at each node.

    `weights` has those of the edges at their tails, and then those at their heads.
    """
    n, ends = graph.node_count, np.concatenate([graph.tails, graph.heads])
    totals = np.bincount(ends, weights, n)
    others = np.roll(ends, graph.edge_count)
    return csr_array((weights / totals[ends], (ends, others)), shape=(n, n)), totals


def scattered(graph: WeightedGraph, deadline: Deadline) -> list[list[float]]:
    """Return a point for each node, so that edges within a community are shorter than others.

    Their distances are the *algebraic distances* of Chen and Safro.
    """
    average, _ = averaging(graph, np.tile(graph.weights, 2))
    points = np.random.default_rng(0).normal(size=(graph.node_count, _DIMENSIONS))
    for _ in range(_ROUNDS):
        look_at_clock(deadline)
        points = (points + average @ points) / 2
    return list(points.tolist())
