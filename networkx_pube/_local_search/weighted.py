"""What the local search works on: a graph whose edges may each stand for several."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from .._base.arrays import Array, ints
from .._numbered.instance import FREE, Instance
from .._numbered.rules import allowed_pages, forced_pairs

# The lean of an edge that must point up.
RISING = 1 << 30


@dataclass(frozen=True)
class WeightedGraph:
    """A graph in arrays, in which a conflict costs the product of the two edges' `weights`.

    An edge's *lean* is how many more of the user's edges point down if its head is below its tail.
    The search keeps their number. ``barred[e, p]`` says that edge e may not use page p, and `ties`
    are pairs of nodes that constraints put in order.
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

    @property
    def edge_count(self) -> int:
        return len(self.tails)

    @property
    def page_count(self) -> int:
        return len(self.is_queue)

    @property
    def is_round(self) -> bool:
        """Whether the spine may be bent into a circle, and cut open anywhere."""
        is_bound = self.leans.any() or len(self.ties) or self.order is not None
        return not (is_bound or self.is_queue.any())

    def arcs(self) -> Array:
        """Return the pairs of nodes that a start has in order."""
        return np.vstack([np.column_stack([self.tails, self.heads])[self.leans != 0], self.ties])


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
    )
