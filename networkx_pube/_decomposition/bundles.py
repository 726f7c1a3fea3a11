"""Makes one edge of each bundle of edges between the same two nodes."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.packed import Ints, counting, packed, view


class SimpleGraph(NamedTuple):
    """A graph by the node of each dart, and for each edge of the old graph its new edge."""

    origin: Ints
    bundle_of: Ints


def simple_graph(node_count: int, origin: Ints) -> SimpleGraph:
    """Return the graph without its parallel edges, whichever way those point."""
    ends = view(origin).reshape(-1, 2)
    tails, heads = ends[:, 0], ends[:, 1]
    pairs = np.minimum(tails, heads).astype(np.int64) * node_count + np.maximum(tails, heads)
    in_order = np.sort(pairs)
    if not np.count_nonzero(in_order[1:] == in_order[:-1]):
        return SimpleGraph(origin, counting(len(pairs)))
    _, firsts, bundle_of = np.unique(pairs, return_index=True, return_inverse=True)
    return SimpleGraph(packed(ends[firsts]), packed(bundle_of))
