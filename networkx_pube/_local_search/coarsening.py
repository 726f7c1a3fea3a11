"""A smaller graph with the same shape, and the way back from a drawing of it.

Parallel edges become one, and a node with two neighbours becomes an edge between them. Repeated,
that takes chains, twins and all series-parallel parts between two poles to single weighted edges.
Beyond that, a node can join a neighbour that it may stand right next to. All this may lose the best
drawing, so it only guides the search, and never feeds a bound.

A node goes only where it can come back next to a node of the same groups, so those stay whole.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, ints
from .._base.deadline import Deadline, look_at_clock, watch_clock
from .._decomposition.orders import Spine
from .smoothing import scattered
from .weighted import RISING, WeightedGraph

# With fewer nodes nothing can cross, so the drawing would say nothing.
_FEWEST_NODES = 4
# A node rather waits for the next level than join one that is so many times as far as its nearest.
_MOST_STRETCH = 1.5


@dataclass
class _Edge:
    """An edge at some step of the coarsening.

    `page` and `lower`, the end that is below, are filled in on the way back.
    """

    tail: int
    head: int
    weight: int
    lean: int
    page: int = 0
    lower: int = -1

    def far_from(self, node: int) -> int:
        return self.tail + self.head - node

    def lets_be_lower(self, node: int) -> bool:
        return not self.lean or node == self.tail


class _Parallel(NamedTuple):
    """A step in which two parallel edges became one."""

    whole: _Edge
    parts: tuple[_Edge, _Edge]


class _Series(NamedTuple):
    """A step in which a node with two neighbours became an edge between them."""

    node: int
    whole: _Edge
    parts: tuple[_Edge, ...]


class _Joined(NamedTuple):
    """A step in which a node joined the far end of `link`, which took over its other edges."""

    node: int
    link: _Edge
    moved: list[tuple[_Edge, _Edge]]


class Coarsening:
    """One level: the graph `coarse`, made from `fine` by steps that `lift` can undo.

    `how` far it goes: "chains" leaves one node of each, then come "poles" and "neighbours".
    """

    def __init__(self, fine: WeightedGraph, how: str, deadline: Deadline) -> None:
        self._deadline = deadline
        self.fine, self.how, self._steps = fine, how, list[_Parallel | _Series | _Joined]()
        self._cells = fine.cells.tolist()
        self._is_left, self._count = np.ones(fine.node_count, dtype=bool), fine.node_count
        columns = (values.tolist() for values in (fine.tails, fine.heads, fine.weights, fine.leans))
        self._edges = [
            _Edge(tail=tail, head=head, weight=weight, lean=lean)
            for tail, head, weight, lean in zip(*columns)
        ]
        self._around: list[dict[int, _Edge]] = [{} for _ in range(fine.node_count)]
        # Edges that may not use every page stay as they are.
        self._given = np.flatnonzero(fine.barred.any(axis=1))
        self._pinned = {*fine.ties.ravel(), *fine.tails[self._given], *fine.heads[self._given]}
        for e in watch_clock(deadline, np.flatnonzero(~fine.barred.any(axis=1)).tolist()):
            self._add(self._edges[e])
        if how == "neighbours":
            self._join_neighbours()
        self._suppress(keeps_chains=how == "chains")
        self._nodes = np.flatnonzero(self._is_left)
        free = [
            edge
            for v, edges in enumerate(self._around)
            for edge in edges.values()
            if edge.tail == v
        ]
        self._left = [*(self._edges[e] for e in self._given), *free]
        number = ints(np.cumsum(self._is_left) - 1)
        self.coarse = replace(
            fine,
            node_count=len(self._nodes),
            tails=number[[edge.tail for edge in self._left]],
            heads=number[[edge.head for edge in self._left]],
            weights=ints([edge.weight for edge in self._left]),
            leans=ints([edge.lean for edge in self._left]),
            barred=np.vstack(
                [fine.barred[self._given], np.zeros((len(free), fine.page_count), bool)]
            ),
            ties=number[fine.ties],
            groups=[
                number[[v for v in group if self._is_left[v]]].tolist() for group in fine.groups
            ],
        )

    def _add(self, edge: _Edge) -> None:
        """Add an edge. If it is parallel to another, the two become one."""
        if (twin := self._around[edge.tail].get(edge.head)) is not None:
            first = edge if edge.lean else twin
            lean = RISING if RISING in (edge.lean, twin.lean) else edge.lean + twin.lean
            whole = _Edge(
                tail=first.tail, head=first.head, weight=edge.weight + twin.weight, lean=lean
            )
            self._steps.append(_Parallel(whole, (edge, twin)))
            edge = whole
        self._around[edge.tail][edge.head] = self._around[edge.head][edge.tail] = edge

    def _may_go(self, v: int) -> bool:
        """Whether a node may be taken out: nothing is prescribed for it or for its edges."""
        edges = self._around[v].values()
        is_plain = all(edge.lean in (0, RISING) for edge in edges)
        return bool(edges) and is_plain and v not in self._pinned and self._count > _FEWEST_NODES

    def _remove(self, v: int) -> None:
        for w in self._around[v]:
            del self._around[w][v]
        self._around[v], self._is_left[v] = {}, False
        self._count -= 1

    def _suppress(self, keeps_chains: bool) -> None:
        """Take out the nodes with one or two neighbours, again and again.

        With `keeps_chains`, the last node of each chain stays.
        """
        around, waiting = self._around, list(range(self.fine.node_count))
        while waiting:
            look_at_clock(self._deadline)
            v = waiting.pop()
            if len(around[v]) > 2 or not self._may_go(v):
                continue
            neighbours, parts = list(around[v]), tuple(around[v].values())
            if any(self._cells[w] != self._cells[v] for w in neighbours):
                continue
            if len(parts) == 1:
                self._join(v, parts[0])
            else:
                whole = _in_series(v, *parts)
                is_straight = whole.lean or not any(edge.lean for edge in parts)
                is_in_chain = is_straight and any(len(around[w]) == 2 for w in neighbours)
                if keeps_chains and not is_in_chain:
                    continue
                self._remove(v)
                self._steps.append(_Series(v, whole, parts))
                self._add(whole)
            waiting += neighbours

    def _join_neighbours(self) -> None:
        """Join nodes in pairs: those of least degree first, and by a heavy link."""
        around, taken = self._around, set[int]()
        # With directions a node has at most two links to choose from, and distances gain nothing.
        points = None if self.fine.leans.any() else scattered(self.fine, self._deadline)
        for v in watch_clock(
            self._deadline, sorted(range(len(around)), key=lambda v: len(around[v]))
        ):
            if v in taken or not self._may_go(v):
                continue
            edges = list(around[v].values())
            into = [edge for edge in edges if edge.lean and edge.head == v]
            out = [edge for edge in edges if edge.lean and edge.tail == v]
            links = [side[0] for side in (into, out) if len(side) == 1] if into or out else edges
            links = [
                edge
                for edge in links
                if (w := edge.far_from(v)) not in taken and self._cells[w] == self._cells[v]
            ]
            if points is None:
                link = max(
                    links, key=lambda x: (x.weight, -len(around[x.far_from(v)])), default=None
                )
            else:
                link = _near_link(links, edges, points)
            if link is not None:
                taken.add(link.far_from(v))
                self._join(v, link)

    def _join(self, v: int, link: _Edge) -> None:
        """Take out a node, and give its other edges to the far end of `link`."""
        anchor, moved = link.far_from(v), []
        others = [edge for edge in self._around[v].values() if edge is not link]
        self._remove(v)
        for edge in others:
            tail, head = (anchor if end == v else end for end in (edge.tail, edge.head))
            moved.append((edge, _Edge(tail=tail, head=head, weight=edge.weight, lean=edge.lean)))
        self._steps.append(_Joined(v, link, moved))
        for _, edge in moved:
            self._add(edge)

    def lift(self, order: Array, pages: Array) -> tuple[Array, Array]:
        """Turn a drawing of `coarse` into one of `fine`.

        Each node that went comes back right next to a neighbour.
        """
        spine = Spine(nodes := self._nodes[order].tolist())
        at = {v: i for i, v in enumerate(nodes)}
        for edge, page in zip(self._left, pages.tolist()):
            edge.page, edge.lower = page, min(edge.tail, edge.head, key=at.__getitem__)
        for step in reversed(self._steps):
            if isinstance(step, _Parallel):
                for edge in step.parts:
                    edge.page, edge.lower = step.whole.page, step.whole.lower
            elif isinstance(step, _Series):
                self._put_back(spine, *step)
            else:
                _part_again(spine, *step)
        return ints(spine.order()), ints([edge.page for edge in self._edges])

    def _put_back(self, spine: Spine, node: int, whole: _Edge, parts: tuple[_Edge, ...]) -> None:
        """Undo a `_Series`: put the node right next to one of its two neighbours.

        One edge stays long, the lighter if it may. The short one goes on another page.
        """
        light, heavy = sorted(parts, key=lambda edge: edge.weight)
        for is_between in True, False:
            for long, short in (light, heavy), (heavy, light):
                anchor, far = short.far_from(node), long.far_from(node)
                is_above = (anchor == whole.lower) == is_between
                short.lower = anchor if is_above else node
                long.lower = node if anchor == whole.lower else far
                if short.lets_be_lower(short.lower) and long.lets_be_lower(long.lower):
                    long.page, short.page = whole.page, (whole.page + 1) % self.fine.page_count
                    spine.insert([node], anchor, above=is_above)
                    return


def _near_link(links: list[_Edge], edges: list[_Edge], points: list[list[float]]) -> _Edge | None:
    """Return the link that is shortest for its weight, unless other `edges` there are far shorter.

    Once a node has been joined across the border of its community, no finer level mends that.
    """

    def length(edge: _Edge) -> float:
        return math.dist(points[edge.tail], points[edge.head])

    link = min(links, key=lambda edge: length(edge) / edge.weight, default=None)
    return link if link and length(link) <= _MOST_STRETCH * min(map(length, edges)) else None


def _part_again(spine: Spine, node: int, link: _Edge, moved: list[tuple[_Edge, _Edge]]) -> None:
    """Undo a `_Joined`: put the node next to the one it joined, on the side its edges pull to."""
    anchor, pull = link.far_from(node), 0
    for edge, new in moved:
        edge.page, edge.lower = new.page, node if new.lower == anchor else new.lower
        pull += edge.weight if edge.lower == node else -edge.weight
    is_above = link.head == node if link.lean else pull >= 0
    link.page, link.lower = 0, anchor if is_above else node
    spine.insert([node], anchor, above=is_above)


def _in_series(node: int, one: _Edge, other: _Edge) -> _Edge:
    """Return the edge that stands for two at a node. It must rise if they make a directed path."""
    if one.head != node:
        one, other = other, one
    is_path = one.lean and other.lean and one.head == other.tail == node
    weight = min(one.weight, other.weight)
    return _Edge(
        tail=one.far_from(node),
        head=other.far_from(node),
        weight=weight,
        lean=RISING if is_path else 0,
    )
