"""The geometry of a spine drawing: nodes on a line, edges as semicircles."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from .._base.text import label_lines, text_lines
from .._input.attributes import Attributes
from .._input.partition import Edge, side_of
from . import style
from .figure import ARROW_HALF_WIDTH, ARROW_LENGTH, Figure, Glyph, Point, Stroke

_GAP, _CLEARANCE, _LARGEST_CIRCLE = 20.0, 8.0, 26.0
_ARROW_ROOM, _TAIL_ROOM = 2 * ARROW_HALF_WIDTH + 2, 3.0


class Book(NamedTuple):
    """Any order with any pages, valid or not. If some edges are `marked`, the others fade."""

    order: Sequence[Any]
    pages: Mapping[Edge, Hashable]
    page_labels: Sequence[Hashable]
    attributes: Attributes
    marked: Collection[Edge] = ()


def spine_figure(book: Book, horizontal: bool, arc_height: float) -> Figure:
    index = {label: i for i, label in enumerate(book.page_labels)}
    page = {e: index[x] if (side := side_of(x)) is None else side for e, x in book.pages.items()}
    marked_nodes = {node for edge in book.marked for node in edge[:2]}
    glyphs = {
        node: style.glyph(
            node, book.attributes.of_node(node), _node_style(book, node in marked_nodes)
        )
        for node in book.order
    }
    ports, reach = _ports(book.order, page)
    _place(list(glyphs.values()), [reach[node] for node in glyphs], horizontal, arc_height)

    # A long spine is mostly seen scaled down, where thin lines would fade.
    weight = min(max(1, len(glyphs) / 100), 1.7)
    strokes, extra = [], list[Point]()
    for edge, label in book.pages.items():
        own = book.attributes.of_edge(edge)
        drawn = style.page_style(page[edge], weight) | own
        if book.marked:
            is_marked = edge in book.marked
            drawn |= {"penwidth": "2.4"} if is_marked else {"color": "#b8b8b8", "penwidth": "0.9"}
        arc = _Arc(
            glyphs[edge[0]], glyphs[edge[1]], ports[edge], page[edge], horizontal, arc_height
        )
        lines = label_lines(own)
        width, height = style.text_size(lines, own)
        middle = arc.beside((height if horizontal else width) / 2 + 3)
        extra += ((middle[0] + s * width / 2, middle[1] + s * height / 2) for s in (-1, 1))
        strokes.append(Stroke(edge, label, *arc.curve(), middle, lines, own, drawn))
    strokes.sort(key=lambda stroke: stroke.edge in book.marked)

    used = {page[edge]: label for edge, label in book.pages.items()}
    legend = [
        (text_lines(f"page {used[i]}")[0], style.page_style(i))
        for i in (sorted(used) if max(used, default=0) > 1 else ())
    ]
    graph = book.attributes.graph
    return Figure(list(glyphs.values()), strokes, graph, label_lines(graph), legend).settle(extra)


def _node_style(book: Book, is_marked: bool) -> dict[str, str]:
    if is_marked:
        return {"style": "filled", "fillcolor": "#ffe9a8", "penwidth": "1.6"}
    return {"color": "#a0a0a0", "fontcolor": "#707070"} if book.marked else {}


def _ports(
    order: Sequence[Any], page: dict[Edge, int]
) -> tuple[dict[Edge, list[float]], dict[Any, float]]:
    """How far along the spine from its nodes each edge ends, and the farthest at each node.

    The arcs on one side of a node end side by side in their nesting order, so that they neither
    cross nor pile their arrowheads up.
    """
    at = {node: i for i, node in enumerate(order)}
    ends = defaultdict(list)
    for i, edge in enumerate(page):
        for end in 0, 1:
            here, there = at[edge[end]], at[edge[1 - end]]
            rank = there > here, -there, i if there < here else -i, end
            ends[edge[end], page[edge] % 2].append((rank, edge, end))
    ports = {edge: [0.0, 0.0] for edge in page}
    reach: dict[Any, float] = defaultdict(float)
    for (node, _), group in ends.items():
        group.sort(key=lambda item: item[0])
        rooms = [_ARROW_ROOM if end else _TAIL_ROOM for _, _, end in group]
        offsets = [0.0]
        for one, other in pairwise(rooms):
            offsets.append(offsets[-1] + (one + other) / 2)
        for (_, edge, end), offset in zip(group, offsets):
            ports[edge][end] = offset - offsets[-1] / 2
        reach[node] = max(reach[node], offsets[-1] / 2)
    return ports, reach


def _place(glyphs: list[Glyph], reach: list[float], horizontal: bool, arc_height: float) -> None:
    sizes = []
    for glyph, farthest in zip(glyphs, reach):
        along, across = (glyph.rx, glyph.ry) if horizontal else (glyph.ry, glyph.rx)
        if 1.2 * farthest + 4 > along:
            along = 1.2 * farthest + 4
            across = max(across, min(along, _LARGEST_CIRCLE))
        glyph.rx, glyph.ry = (along, across) if horizontal else (across, along)
        # An arc over this node clears it if both its ends are at least this far away.
        clear = (math.hypot(along, across) if glyph.is_box else across) + _CLEARANCE
        sizes.append((along, clear / arc_height, farthest))
    position = 0.0
    for glyph, (one, other) in zip(glyphs[1:], pairwise(sizes)):
        position += max(one[0] + other[0] + _GAP, one[1] + other[2], other[1] + one[2])
        glyph.x, glyph.y = (position, 0) if horizontal else (0, position)


class _Arc:
    """Half an ellipse from tail to head, by an angle from 0 to pi."""

    def __init__(
        self,
        tail: Glyph,
        head: Glyph,
        ports: list[float],
        page: int,
        horizontal: bool,
        height: float,
    ) -> None:
        self.tail, self.head, self.horizontal = tail, head, horizontal
        start, end = (g.x + g.y + port for g, port in zip((tail, head), ports))
        self.centre, self.radius = (start + end) / 2, (end - start) / 2
        self.side = 1 if page % 2 else -1
        self.depth = abs(self.radius) * height
        if tail is head:
            self.radius, self.depth = 8.0, (tail.ry if horizontal else tail.rx) + 22

    def _turned(self, across: float, along: float) -> Point:
        return (along, -self.side * across) if self.horizontal else (self.side * across, along)

    def point(self, angle: float) -> Point:
        return self._turned(
            self.depth * math.sin(angle), self.centre - self.radius * math.cos(angle)
        )

    def _tangent(self, angle: float) -> Point:
        return self._turned(self.depth * math.cos(angle), self.radius * math.sin(angle))

    def beside(self, distance: float) -> Point:
        return self._turned(self.depth + distance, self.centre)

    def curve(self) -> tuple[list[Point], Point]:
        """Two Béziers between the outlines, short of the arrowhead, and the arrow's tip."""
        first = self.tail.leaves_at(self.point, 0, math.pi / 2)
        tip = self.head.leaves_at(self.point, math.pi, math.pi / 2)
        head = Glyph(None, [], ARROW_LENGTH, ARROW_LENGTH, False, {}, {}, *self.point(tip))
        last = head.leaves_at(self.point, tip, first)
        points = [self.point(first)]
        for a, b in pairwise((first, (first + last) / 2, last)):
            reach = 4 / 3 * math.tan((b - a) / 4)
            for angle, step in (a, reach), (b, -reach):
                (x, y), (dx, dy) = self.point(angle), self._tangent(angle)
                points.append((x + step * dx, y + step * dy))
            points.append(self.point(b))
        return points, self.point(tip)
