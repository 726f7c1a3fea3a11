"""Any planar block on at most five stacks, in linear time, by Yannakakis' levels.

The graph is made a triangulation, and is peeled like an onion. A *ring* is a cycle whose nodes are
on the spine in their order, while those inside it are not yet. Its chords cut it into *cells*. The
nodes that a cell sees inside it form a tree of smaller rings, and each of those goes on the spine
right after the first node of the cell that sees one of its edges: its *dominator*.

Every step takes the lowest page that it may, so the fifth is seldom used.
docs/theory/methods.md says why five are enough.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from .._base.deadline import Deadline
from .._decomposition.orders import Spine
from .._numbered.instance import Instance, Layout
from .._plane.graph import PlaneGraph
from .pages import PagesByEnds

MOST_PAGES = 5
_NO_PAGE = -1


@dataclass
class _Ring:
    """A cycle, or a single edge. All its `nodes` but the first, the leader, are one stretch.

    The leader's edges into it are on the page `own`. Its other nodes have edges to the cell around
    it: up to the place `turn` they go forward on the page `forward`, and from there on they go
    back to the dominator on the page `back`.
    """

    nodes: list[int]
    dominator: int
    is_mirrored: bool
    own: int = _NO_PAGE
    forward: int = _NO_PAGE
    back: int = _NO_PAGE
    turn: int = 0

    def lowest_page(self, low: int, high: int, *, but: tuple[int, ...] = ()) -> int:
        """Return the lowest page that has no edge from outside between two places of the ring."""
        taken = set(but)
        if low + 1 < high and low < self.turn:
            taken.add(self.forward)
        if low + 1 < high and self.turn < high:
            taken.add(self.back)
        return next(page for page in range(MOST_PAGES) if page not in taken)


class _Cell(NamedTuple):
    """The cell under the edge between two places of a ring, which is on this `page`.

    All edges from the lower place into the cell must be on that page too.
    """

    ring: _Ring
    low: int
    high: int
    page: int


class _View(NamedTuple):
    """What the nodes of a cell but its first see inside it.

    `corners` are those nodes, and `binding` their edges to the rings. `rings` are in the order in
    which they go on the spine. The cell's first node counts as inside, and leads the first ring.
    """

    corners: list[int]
    binding: list[tuple[int, int]]
    rings: list[_Ring]


def _triangles(plane: PlaneGraph, deadline: Deadline) -> list[dict[int, int]]:
    """Return ``apex[u][v]``, the third node of the triangle to the right of the edge from u to v.

    A face that is no triangle gets a new node in it.
    """
    apex: list[dict[int, int]] = [{} for _ in range(plane.node_count)]
    for darts in deadline.pace(plane.boundaries()):
        nodes = [plane.origin[dart] for dart in darts]
        if len(nodes) == 3:
            triangles = [(nodes[0], nodes[1], nodes[2])]
        else:
            triangles = [(nodes[i - 1], v, len(apex)) for i, v in enumerate(nodes)]
            apex.append({})
        for u, v, w in triangles:
            apex[u][v], apex[v][w], apex[w][u] = w, u, v
    return apex


class _Peeling:
    """Puts a triangulation on the `spine`, and its edges on `pages`, cell by cell."""

    def __init__(self, apex: list[dict[int, int]]) -> None:
        self._apex = apex
        second, third = next(iter(apex[0].items()))
        # The inside of the first ring is everything but one face.
        outermost = _Ring(nodes=[0, second, third], dominator=0, is_mirrored=True)
        self._ring_of = dict.fromkeys(outermost.nodes, outermost)
        self._place = {v: i for i, v in enumerate(outermost.nodes)}
        self.spine, self.pages = Spine(outermost.nodes), PagesByEnds()
        self.cells: list[_Cell] = []
        self._add_edge(outermost, low=0, high=2, page=0)

    def _add_edge(self, ring: _Ring, *, low: int, high: int, page: int) -> None:
        """Give its page to the edge between two places of a ring, and note the cell under it."""
        self.pages.put(ring.nodes[low], ring.nodes[high], page)
        if low + 1 < high:
            self.cells.append(_Cell(ring=ring, low=low, high=high, page=page))

    def _look_inside(self, cell: _Cell) -> _View:
        """Go back along a cell, and turn through the inner edges of each of its nodes.

        Their far ends make a closed walk. Each time that comes back to a node, it closes a ring.
        """
        apex, is_mirrored = self._apex, cell.ring.is_mirrored
        first, corner = cell.ring.nodes[cell.low], cell.ring.nodes[cell.high]
        view = _View(corners=[corner], binding=[], rings=[])
        walk, step_of, seen = [first], {first: 0}, first
        while True:
            seen = apex[seen][corner] if is_mirrored else apex[corner][seen]
            if seen != first and seen in self._ring_of:
                corner, seen = seen, corner
                view.corners.append(corner)
                continue
            if seen != first:
                view.binding.append((corner, seen))
            if seen not in step_of:
                step_of[seen] = len(walk)
                walk.append(seen)
            elif seen != walk[-1]:
                nodes = walk[step_of[seen] :]
                del walk[step_of[seen] + 1 :]
                view.rings.append(_Ring(nodes=nodes, dominator=corner, is_mirrored=not is_mirrored))
            if seen == first:
                view.corners.reverse()
                view.rings.reverse()
                return view

    def _add_ring(self, ring: _Ring, cell: _Cell, *, after: int, own: int, forward: int) -> None:
        """Put a ring on the spine, as the last thing so far `after` a place of the cell's ring."""
        ring.own, ring.forward, ring.turn = own, forward, len(ring.nodes)
        self.spine.insert(ring.nodes[1:], cell.ring.nodes[after + 1], above=False)
        for place, v in enumerate(ring.nodes[1:], 1):
            self._ring_of[v], self._place[v] = ring, place
        self._add_edge(ring, low=0, high=len(ring.nodes) - 1, page=own)

    def fill(self, cell: _Cell) -> None:
        """Lay out the rings that a cell sees, and give pages to all edges of both."""
        outer, view, place = cell.ring, self._look_inside(cell), self._place
        # For each dominator, the two pages that its rings take in turn.
        crossing: dict[int, tuple[int, ...]] = {}
        for ring in view.rings:
            if ring is view.rings[0]:
                forward = outer.lowest_page(cell.low, cell.high, but=(cell.page,))
                self._add_ring(ring, cell, after=cell.low, own=cell.page, forward=forward)
                continue
            own, after = self._ring_of[ring.nodes[0]].forward, place[ring.dominator]
            if ring.dominator not in crossing:
                crossing[ring.dominator] = own, outer.lowest_page(after, cell.high, but=(own,))
            pair = crossing[ring.dominator]
            ring.back = outer.lowest_page(after, after + 1, but=pair)
            self._add_ring(ring, cell, after=after, own=own, forward=sum(pair) - own)
        for corner, v in view.binding:
            ring = self._ring_of[v]
            is_back = corner == ring.dominator and ring.back != _NO_PAGE
            self.pages.put(corner, v, ring.back if is_back else ring.forward)
            if is_back:
                ring.turn = min(ring.turn, place[v])
        self._add_edge(outer, low=cell.low, high=place[view.corners[0]], page=cell.page)
        for u, v in pairwise(view.corners):
            page = outer.lowest_page(place[u], place[v], but=crossing.get(u, ()))
            self._add_edge(outer, low=place[u], high=place[v], page=page)


def by_levels(instance: Instance, plane: PlaneGraph, deadline: Deadline) -> Layout:
    """Return an embedding of a block on at most five stacks, given a planar embedding of it."""
    peeling = _Peeling(_triangles(plane, deadline))
    while peeling.cells:
        deadline.check()
        peeling.fill(peeling.cells.pop())
    order = [v for v in peeling.spine.order() if v < instance.node_count]
    return Layout(order, peeling.pages.of(instance))
