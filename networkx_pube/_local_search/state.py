"""An instance and a drawing of it as the flat arrays that the kernels work on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, adjacency, ints
from .._numbered.instance import FREE, Instance
from .._numbered.rules import allowed_pages, forced_pairs

# Added to the count of a page that an edge may not use.
BARRED = 1 << 29
# The places in `State.tally`.
CROSSINGS, WORK, FEWEST = range(3)


class Graph(NamedTuple):
    """The edges at node v are ``edge[start[v]:start[v + 1]]``, and `other` has their far ends.

    `tie_start` and `tie` list in the same way the nodes that a constraint keeps v from passing.
    """

    start: Array
    edge: Array
    other: Array
    tie_start: Array
    tie: Array
    tails: Array
    heads: Array


class State(NamedTuple):
    """``crossed[e, p]`` counts the edges of page p that e would cross there."""

    order: Array
    at: Array
    page: Array
    crossed: Array
    tally: Array
    best_order: Array
    best_page: Array
    random: Array
    # Room for one move: the edges that leave the stretch, their far ends, their counts, the costs.
    leaving: Array
    far: Array
    counts: Array
    costs: Array


def graph_of(instance: Instance) -> Graph:
    n, tails, heads = instance.node_count, ints(instance.tails), ints(instance.heads)
    ties = np.array(forced_pairs(instance.constraints, n), dtype=np.int32).reshape(-1, 2)
    tie_start, _, tie = adjacency(n, ties[:, 0], ties[:, 1])
    return Graph(*adjacency(n, tails, heads), tie_start, tie, tails, heads)


def barred_pages(instance: Instance) -> Array:
    given = ints(instance.pages)[:, None]
    barred = (given != FREE) & (given != np.arange(instance.page_count))
    for e, pages in allowed_pages(instance.constraints).items():
        barred[e] |= ~np.isin(np.arange(instance.page_count), pages)
    return np.asarray(barred)


def state_of(barred: Array, order: Sequence[int], pages: Sequence[int] | Array, seed: int) -> State:
    """With its counts still to be filled in."""
    n, m = len(order), len(pages)
    return State(
        ints(order),
        ints(np.argsort(order)),
        ints(pages),
        barred * np.int32(BARRED),
        np.zeros(3, dtype=np.int64),
        ints(order),
        ints(pages),
        np.array([seed | 1], dtype=np.uint64),
        np.zeros(m, dtype=np.int32),
        np.zeros(max(n, m), dtype=np.int32),
        np.zeros(barred.shape, dtype=np.int32),
        np.zeros(n),
    )
