"""Runs the closure's kernels until the instance is decided.

Each round extends the partial order to a whole one and looks for edges that cross in it. If none
do, that is the answer. Otherwise the kernels decide a fact against each crossing, and learn from
the conflicts that follow.
"""

from __future__ import annotations

import logging
from types import ModuleType

import numpy as np

from .._base.arrays import ints
from .._base.compiling import load_once
from .._base.deadline import Deadline, spend
from .._base.errors import Undecided
from .._base.progress import report
from .._decomposition.orders import topological_order
from .._numbered.instance import Instance, Refutation, Solution
from .._plane.spine import positions
from .state import CONFLICTS, EDGES_LEFT, FULL, REFUTED, WAITING, WORK, empty_order

logger = logging.getLogger(__name__)

# Four tables of n² bits, and the room to search in, stay under 2 GB.
MOST_NODES = 40_000
# The room for added facts; the kernels' steps between two looks at the clock; and their steps in a
# unit of work.
_MOST_ARCS, _SLICE, _STEPS_A_UNIT = 6_000_000, 20_000_000, 8000


def _load() -> ModuleType:
    """Import the kernels, and compile them by a search on one edge."""
    from . import kernels

    _search(
        kernels, Instance(node_count=2, tails=[0], heads=[1], pages=[0], page_count=1), Deadline()
    )
    return kernels


def solve(instance: Instance, deadline: Deadline) -> Solution | Refutation:
    return _search(load_once(_load, deadline), instance, deadline)


def _search(kernels: ModuleType, instance: Instance, deadline: Deadline) -> Solution | Refutation:
    """Decide a DAG whose pages are all given."""
    n, m = instance.node_count, instance.edge_count
    nodes = ints(topological_order(n, instance.tails, instance.heads))
    rank = ints(positions(nodes.tolist()))
    state = empty_order(instance, rank, min(n * n // 2, _MOST_ARCS) + m + 10)
    kernels.put_edges(state)
    edges = np.column_stack(
        [rank[ints(instance.tails)], rank[ints(instance.heads)], ints(instance.pages)]
    )
    height, at, under, crossings = (np.zeros(shape, dtype=np.int32) for shape in (n, n, m, (m, 4)))
    # Edges that start together never conflict, if they come in this order.
    ways = np.where(state.is_queue[edges[:, 2]], 1, -1)
    count = done = 0
    while (status := kernels.search(state, crossings[:count], height, _SLICE)) != REFUTED:
        if status == FULL:
            raise Undecided("the search by closure has run out of room")
        spend(deadline, 5 + (int(state.tally[WORK]) - done) // _STEPS_A_UNIT)
        if (done := int(state.tally[WORK])) > _SLICE:
            report(logger, "closure: %d conflicts so far", state.tally[CONFLICTS])
        count = 0
        if state.tally[WAITING] or state.tally[EDGES_LEFT]:
            continue
        kernels.heights(state, height)
        order = np.argsort(height, kind="stable")
        at[order] = np.arange(n)
        swept = edges[np.argsort(at[edges[:, 0]] * np.int64(n) + ways * at[edges[:, 1]])]
        tops = np.full(instance.page_count, -1, np.int32)
        count = kernels.some_conflicts(
            swept, is_queue=state.is_queue, at=at, tops=tops, under=under, conflicts=crossings
        )
        if not count:
            return Solution(nodes[order].tolist())
    return Refutation()
