"""What the local search works on: a graph whose edges may each stand for several."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._base.arrays import Array, ints
from .._numbered.instance import FREE, Instance
from .._numbered.rules import allowed_pages, forced_pairs, groups_in

# The lean of an edge that must point up.
RISING = 1 << 30


@dataclass(frozen=True)
class WeightedGraph:
    """A graph in arrays, in which a conflict costs the product of the two edges' `weights`.

    An edge's *lean* is how many more of the user's edges point down if its head is below its tail.
    The search keeps their number. ``barred[e, p]`` says that edge e may not use page p, and `ties`
    are pairs of nodes that constraints put in order. The nodes of each of the `groups` stay one
    stretch of the spine.
    """

    node_count: int
    tails: Array
    heads: Array
    weights: Array
    leans: Array
    barred: Array
    ties: Array
    is_queue: Array
    order: Sequence[int] | None
    groups: Sequence[Sequence[int]] = ()

    @property
    def edge_count(self) -> int:
        return len(self.tails)

    @property
    def page_count(self) -> int:
        return len(self.is_queue)

    @property
    def is_round(self) -> bool:
        """Whether the spine may be bent into a circle, and cut open between any two groups."""
        is_bound = self.leans.any() or len(self.ties) or self.order is not None
        return not (is_bound or self.is_queue.any())

    def arcs(self) -> Array:
        """Return the pairs of nodes that a start has in order."""
        return np.vstack([np.column_stack([self.tails, self.heads])[self.leans != 0], self.ties])

    @cached_property
    def memberships(self) -> tuple[Array, Array]:
        """Each node that is in a group, and that group. A node may be in several."""
        sizes = ints([len(group) for group in self.groups])
        nodes = ints([v for group in self.groups for v in group])
        return nodes, np.repeat(ints(range(len(sizes))), sizes)

    @cached_property
    def cells(self) -> Array:
        """A number for each node, which two nodes share if they are in the same groups."""
        cells, count = np.zeros(self.node_count, dtype=np.int32), 1
        for group in self.groups:
            old, new = np.unique(cells[ints(group)], return_inverse=True)
            cells[ints(group)], count = count + new, count + len(old)
        return cells

    def places_to_cut(self, at: Array) -> Array:
        """Return the places at which a round spine may begin, given the place of each node."""
        n, (nodes, group) = self.node_count, self.memberships
        lowest, highest = np.full(len(self.groups), n), np.zeros(len(self.groups), dtype=int)
        np.minimum.at(lowest, group, at[nodes])
        np.maximum.at(highest, group, at[nodes])
        changes = np.bincount(lowest + 1, minlength=n + 1) - np.bincount(
            highest + 1, minlength=n + 1
        )
        return np.flatnonzero(changes.cumsum()[:n] == 0)


def weighted_graph(
    instance: Instance, on_cycles: Collection[int] = (), turned: Collection[int] = ()
) -> WeightedGraph:
    """Return an instance as the local search takes it, with the weight 1 on every edge.

    Edges that were `on_cycles` may point either way, and those `turned` are listed backward.
    """
    n, m, pages = instance.node_count, instance.edge_count, np.arange(instance.page_count)
    leans = np.full(m, RISING if instance.directed else 0, dtype=np.int32)
    leans[list(on_cycles)], leans[list(turned)] = 1, -1
    given = ints(instance.pages)[:, None]
    barred = (given != FREE) & (given != pages)
    for e, allowed in allowed_pages(instance.constraints).items():
        barred[e] |= ~np.isin(pages, allowed)
    return WeightedGraph(
        node_count=n,
        tails=ints(instance.tails),
        heads=ints(instance.heads),
        weights=np.ones(m, dtype=np.int32),
        leans=leans,
        barred=barred,
        ties=np.array(forced_pairs(instance.constraints, n), dtype=np.int32).reshape(-1, 2),
        is_queue=np.isin(pages, list(instance.queues)),
        order=instance.order,
        groups=[group for group in groups_in(instance.constraints) if 1 < len(group) < n],
    )
