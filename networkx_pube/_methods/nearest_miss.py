"""A drawing of a planar block from the few closed curves that the search for one has left."""

from __future__ import annotations

from collections import defaultdict

from .._base.deadline import Deadline
from .._decomposition.orders import Spine
from .._hamiltonian.faces import faces_of
from .._hamiltonian.search import CurveSearch
from .._hamiltonian.spine import curves_along
from .._numbered.instance import FREE, Instance, Layout
from .fixed_order import two_colouring

# The steps of the search, and those at its end in which it only gets better.
_STEPS_A_NODE, _COLD_STEPS_A_NODE = 3000, 300


def nearest_miss(instance: Instance, deadline: Deadline, *, seed: int = 0) -> Layout | None:
    """Return a drawing of an undirected block on free stacks, or None if it is not planar.

    Each curve but the largest is cut open, and put next to a neighbour on another. So edges cross
    only near those places, and it uses two pages.
    """
    n, edges = instance.node_count, instance.adjacent_pairs
    if (faces := faces_of(n, edges, deadline)) is None:
        return None
    search = CurveSearch(n, edges, faces, deadline, seed=seed)
    search.run(_STEPS_A_NODE * n, deadline)
    search.run(_COLD_STEPS_A_NODE * n, deadline, is_cold=True)
    tree = _CurveTree(instance, curves_along(faces, search.strands(), deadline), deadline)
    return Layout(tree.spine.order(), tree.sides(deadline))


class _CurveTree:
    """The curves, each hung on an *anchor*: a neighbour on a curve that is nearer the largest."""

    def __init__(self, instance: Instance, curves: list[list[int]], deadline: Deadline) -> None:
        self._instance, self._curves = instance, curves
        self._curve_of = {v: i for i, nodes in enumerate(curves) for v in nodes}
        largest = max(range(len(curves)), key=lambda i: len(curves[i]))
        self.spine, self._depth = Spine(curves[largest]), {largest: 0}
        self._anchor: dict[int, int] = {}
        reached = list(curves[largest])
        for u in reached:
            deadline.check()
            for e in instance.incident[u]:
                if (i := self._curve_of[v := instance.other_end(e, u)]) not in self._depth:
                    self._anchor[i], self._depth[i] = u, self._depth[self._curve_of[u]] + 1
                    place = curves[i].index(v)
                    curves[i] = curves[i][place:] + curves[i][:place]
                    self.spine.insert(curves[i], u, above=True)
                    reached += curves[i]

    def _shrunk_edges(self, deadline: Deadline) -> dict[int, list[tuple[int, int, int]]]:
        """Return the edges that each curve has if all else is shrunk into its nodes, with new ends.

        What hangs on a node goes into that node, and all the rest into the curve's first node.
        """
        edges, instance = defaultdict(list), self._instance
        for e, (u, v) in enumerate(deadline.pace(zip(instance.tails, instance.heads))):
            while (curve := self._curve_of[u]) != self._curve_of[v]:
                if self._depth[curve] < self._depth[self._curve_of[v]]:
                    u, v, curve = v, u, self._curve_of[v]
                edges[curve].append((e, self._curves[curve][0], u))
                u = self._anchor[curve]
            edges[curve].append((e, u, v))
        return edges

    def sides(self, deadline: Deadline) -> list[int]:
        """Return one of two pages for each edge: the side of the curve that it lies on.

        Shrinking keeps the graph planar, so two pages do for each curve. The largest goes first,
        and each of the others fits its pages to those of the edges that leave it.
        """
        pages, shrunk = [FREE] * self._instance.edge_count, self._shrunk_edges(deadline)
        for curve in self._depth:
            place = {v: i for i, v in enumerate(self._curves[curve])}
            edges = [(e, u, v) for e, u, v in shrunk[curve] if u != v]
            part = Instance(
                node_count=len(place),
                tails=[place[u] for _, u, _ in edges],
                heads=[place[v] for _, _, v in edges],
                pages=[pages[e] for e, _, _ in edges],
                page_count=2,
            )
            for (e, _, _), page in zip(edges, two_colouring(part, range(len(place)), deadline)):
                pages[e] = page
        return [0 if page == FREE else page for page in pages]
