"""Upward planarity as two pages. What cannot matter is taken out before the edges are halved."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .._base.deadline import Deadline
from .._decomposition.reductions import Spine, is_planar
from .._numbered.instance import FREE, Instance, Layout, Prescription, Refutation
from .._plane.graph import PlaneGraph, dart_origins
from .decide import decide, not_upward
from .upward_sweep import swept
from .verify import verify

# Steps an edge for the sweep, before and after the test for planarity; edges for that test.
_GLANCE, _LOOK, _SMALL = 3, 30, 300
_NO = "there is no upward planar drawing"


def _half_pages(edge_count: int) -> list[int]:
    """Return the pages of the halved edges: each lower half is left, each upper half right."""
    return [0, 1] * edge_count


def _subdivided(instance: Instance) -> Instance:
    """Edge e becomes the edges 2e and 2e + 1, through the node n + e."""
    n, m = instance.node_count, instance.edge_count
    tails = dart_origins(instance.tails, range(n, n + m))
    heads = dart_origins(range(n, n + m), instance.heads)
    result = Instance(
        node_count=n + m, tails=tails, heads=heads, pages=_half_pages(m), page_count=2
    )
    if (given := instance.embedding) is None or not given.plane.origin:
        return result

    def dart(old: int) -> int:
        return 2 * old + (old & 1)

    rotations = [[dart(d) for d in given.plane.around(v)] for v in range(n)]
    rotations += ([4 * e + 1, 4 * e + 2] for e in range(m))
    plane = PlaneGraph(dart_origins(tails, heads), rotations)
    guests = [(v, dart(d)) for v, d in given.guests]
    return replace(result, embedding=Prescription(plane, list(map(dart, given.outer)), guests))


def upward_planar_order(instance: Instance, deadline: Deadline) -> Layout | Refutation:
    """An order of the subdivided instance, or a "no" in the edges of the instance itself."""
    whole = _subdivided(instance)
    if (cycle := not_upward(instance)) is not None:
        return Refutation("cycle", cycle.edges)
    if instance.embedding is not None:
        found = decide(whole, "auto", deadline).result
        if isinstance(found, Layout):
            return found
        return _no(found, originals=[[e] for e in range(instance.edge_count)])
    kernel = _Kernel(instance, deadline)
    found = _solved(kernel.instance, deadline)
    if isinstance(found, Refutation):
        return _no(found, list(map(kernel.originals, kernel.edges)))
    layout = Layout(kernel.lifted(found.order), whole.pages)
    return verify(whole, layout, "upward planarity", deadline)


def _solved(instance: Instance, deadline: Deadline) -> Layout | Refutation:
    """Most real graphs leave a kernel so small that setting up the dynamic program is the cost."""
    n, m = instance.node_count, instance.edge_count
    order = None if m > 3 * n - 6 > 0 else swept(instance, _GLANCE)
    if order is None and m <= _SMALL and not is_planar(instance, deadline):
        return Refutation("nonplanar", range(2 * m))
    if order is not None or (order := swept(instance, _LOOK)) is not None:
        return Layout(order, _half_pages(m))
    return decide(_subdivided(instance), "auto", deadline).result


def _no(found: Refutation, originals: list[list[int]]) -> Refutation:
    if found.edges is None:
        return Refutation(found.reason, detail=_NO)
    halved = dict.fromkeys(half >> 1 for half in found.edges)
    return Refutation(found.reason, edges=[e for i in halved for e in originals[i]], detail=_NO)


class _Kernel:
    """Without leaves, parallel edges, and nodes with one edge in and one out.

    An edge is known by the node in its middle. In an order, a leaf and its edge can stand next to
    its neighbour, parallel edges next to each other, and a path of two edges in place of one.
    """

    def __init__(self, instance: Instance, deadline: Deadline) -> None:
        n = self._node_count = instance.node_count
        out: list[dict[int, int]] = [{} for _ in range(n)]
        into: list[dict[int, int]] = [{} for _ in range(n)]
        # To undo: a run of nodes, what it is to stand next to, and whether above that.
        self._undo: list[tuple[list[int], int, bool]] = []
        self._longer: dict[int, list[int]] = {}
        for edge, (u, v) in enumerate(zip(instance.tails, instance.heads), n):
            out[u][v] = into[v][u] = edge
        waiting, gone = list(range(n)), set()
        for v in waiting:
            if (ins := len(into[v])) > 1 or (outs := len(out[v])) > 1 or not ins + outs:
                continue
            deadline.check()
            gone.add(v)
            (u, lower), (w, upper) = (
                side[v].popitem() if side[v] else (-1, -1) for side in (into, out)
            )
            waiting += (x for x in (u, w) if x >= 0)
            if ins:
                del out[u][v]
            if outs:
                del into[w][v]
            if not (ins and outs):
                self._undo.append(([lower, v], u, True) if ins else ([v, upper], w, False))
                continue
            self._undo.append(([v, upper], lower, True))
            self._longer.setdefault(lower, []).append(upper)
            if w in out[u]:
                self._undo.append(([lower], out[u][w], True))
            else:
                out[u][w] = into[w][u] = lower
        ends = [(u, w) for u in range(n) for w in out[u]]
        self.edges = [out[u][w] for u, w in ends]
        rest = Instance(n, [u for u, _ in ends], [w for _, w in ends], [FREE] * len(ends), 2)
        self.instance, self._nodes = rest.subgraph(range(len(ends)))
        self._alone = [v for v in range(n) if not (v in gone or out[v] or into[v])]

    def originals(self, edge: int) -> list[int]:
        """The path that an edge stands for."""
        path = [edge]
        for part in path:
            path += self._longer.get(part, ())
        return [part - self._node_count for part in path]

    def lifted(self, order: Sequence[int]) -> list[int]:
        names = self._nodes + self.edges
        spine = Spine([*(names[v] for v in order), *self._alone])
        for run, anchor, above in reversed(self._undo):
            spine.insert(run, anchor, above)
        return spine.order()
