"""Upward planarity, as a question on two pages.

A DAG is upward planar just if it has an upward book embedding once each edge is halved, with the
lower half on the left page and the upper on the right. What cannot matter is taken out first.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .._base.deadline import Deadline
from .._base.packed import NONE, Numbering
from .._decomposition.orders import Spine
from .._decomposition.planarity import is_planar, is_too_dense_for_a_plane
from .._numbered.instance import FREE, Instance, Layout, Prescription, Refutation
from .._plane.graph import PlaneGraph, dart_origins
from .decide import decide, downward_edge_or_cycle
from .upward_sweep import sweep
from .verify import verify

# The sweep's steps for each edge, before and after the test for planarity; and the most edges for
# that test. More settle more small graphs at once, and waste time on the others.
_GLANCE, _LOOK, _SMALL = 3, 60, 300
_NO = "there is no upward planar drawing"


def _half_pages(edge_count: int) -> list[int]:
    """Return the pages of the halved edges: each lower half is left, each upper half right."""
    return [0, 1] * edge_count


def _subdivided(instance: Instance) -> Instance:
    """Return the two-page instance: edge e becomes 2e and 2e + 1, through the node n + e."""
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
    """Return a layout of the subdivided instance, or a "no" in the instance's own edges."""
    whole = _subdivided(instance)
    if (cycle := downward_edge_or_cycle(instance, deadline)) is not None:
        return Refutation("cycle", cycle.edges)
    if instance.embedding is not None:
        result = decide(whole, "auto", deadline).result
        if isinstance(result, Layout):
            return result
        return _no_in_whole_edges(result, originals=[[e] for e in range(instance.edge_count)])
    kernel = _Kernel(instance, deadline)
    result = _solve_kernel(kernel.instance, deadline)
    if isinstance(result, Refutation):
        return _no_in_whole_edges(result, list(map(kernel.originals, kernel.edges)))
    layout = Layout(kernel.lift(result.order), whole.pages)
    return verify(whole, layout, "upward planarity", deadline)


def _solve_kernel(instance: Instance, deadline: Deadline) -> Layout | Refutation:
    """Decide a kernel: by a short sweep if that does it, and else by the methods.

    Most real graphs leave a kernel so small that setting up the dynamic program is the cost.
    """
    n, m = instance.node_count, instance.edge_count
    if not m:
        return Layout([], [])
    tries = sweep(instance, _GLANCE, _LOOK)
    order = None if is_too_dense_for_a_plane(n, m) else next(tries)
    if order is None and m <= _SMALL and not is_planar(instance, deadline):
        return Refutation("nonplanar", range(2 * m))
    if order is not None or (order := next(tries)) is not None:
        return Layout(order, _half_pages(m))
    return decide(_subdivided(instance), "auto", deadline).result


def _no_in_whole_edges(refutation: Refutation, originals: list[list[int]]) -> Refutation:
    """Turn a "no" about halves of edges into one about the `originals` of those edges."""
    if refutation.edges is None:
        return Refutation(refutation.reason, detail=_NO)
    halved = dict.fromkeys(half >> 1 for half in refutation.edges)
    return Refutation(
        refutation.reason, edges=[e for i in halved for e in originals[i]], detail=_NO
    )


class _Kernel:
    """A DAG without its leaves, parallel edges, and nodes with one edge in and one out.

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
        for count, v in enumerate(waiting):  # This list grows meanwhile.
            if not count % 128:
                deadline.check()
            ins, outs = into[v], out[v]
            if len(ins) > 1 or len(outs) > 1 or not (ins or outs):
                continue
            gone.add(v)
            u = w = NONE
            if ins:
                u, lower = ins.popitem()
                del out[u][v]
                waiting.append(u)
            if outs:
                w, upper = outs.popitem()
                del into[w][v]
                waiting.append(w)
            if u == NONE or w == NONE:
                self._undo.append(([lower, v], u, True) if w == NONE else ([v, upper], w, False))
                continue
            self._undo.append(([v, upper], lower, True))
            self._longer.setdefault(lower, []).append(upper)
            if w in out[u]:
                self._undo.append(([lower], out[u][w], True))
            else:
                out[u][w] = into[w][u] = lower
        ends = [(u, w) for u in range(n) for w in out[u]]
        self.edges = [out[u][w] for u, w in ends]
        number = Numbering[int]()
        tails, heads = [number[u] for u, _ in ends], [number[w] for _, w in ends]
        self._nodes = number.by_number
        self.instance = Instance(
            node_count=len(number),
            tails=tails,
            heads=heads,
            pages=[FREE] * len(ends),
            page_count=2,
        )
        self._alone = [v for v in range(n) if not (v in gone or out[v] or into[v])]

    def originals(self, edge: int) -> list[int]:
        """Return the path that an edge stands for."""
        path = [edge]
        for part in path:
            path += self._longer.get(part, ())
        return [part - self._node_count for part in path]

    def lift(self, order: Sequence[int]) -> list[int]:
        """Turn an order of the subdivided kernel into one of the whole subdivided DAG."""
        names = self._nodes + self.edges
        spine = Spine([*(names[v] for v in order), *self._alone])
        for run, anchor, above in reversed(self._undo):
            spine.insert(run, anchor, above=above)
        return spine.order()
