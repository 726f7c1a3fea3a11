"""The figure of a book: picks a geometry, sets panels side by side, and lays the spine down."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.collector import collecting_seldom
from ..._base.text import label_lines
from ..._input.partition import Edge
from .. import style
from ..figure import MARGIN, Curve, Figure, Glyph, Point, Stroke, box
from .arcs import Arc, Seat, assign_ports
from .book import Book
from .circle import circle
from .lanes import lanes
from .semicircles import semicircles

# Across the spine, in points. Fitted to 1,000 pixels, labels are then 10 pixels high.
_ROOM = 1170
# Up to so many nodes with short labels always get semicircles, and past so many none do.
_ALWAYS_SMALL, _NEVER_SMALL = 30, 45
_SLIM = 45.0
_LONG_LABEL, _WIDEST_MATCHED, _PANEL_GAP = 30.0, 80.0, 24.0


class View(NamedTuple):
    """The options of a picture.

    `can_turn` says whether the renderer can turn a label by itself.
    """

    align: str = "vertical"
    arc_height: float | None = None
    panels: bool = False
    can_turn: bool = True


def spine_figure(book: Book, view: View) -> Figure:
    """Return the figure of a book."""
    with collecting_seldom(len(book.order)):
        return _figure(book, view)


def _figure(book: Book, view: View) -> Figure:
    """Choose among a circle, semicircles and lanes, and make the figure with that."""
    count = len(book.order)
    if view.align == "circular":
        spine = _Spine(book, view, is_large=False)
        return spine.figure(circle(spine.seats, spine.arcs))
    if view.arc_height is not None or count <= _NEVER_SMALL:
        spine = _Spine(book, view, is_large=False)
        curves, is_clear = semicircles(spine.seats, spine.arcs, view.arc_height or 1)
        figure = spine.figure(curves)
        is_slim = count <= _ALWAYS_SMALL and all(x.glyph.rx <= _SLIM for x in spine.seats)
        fits = is_slim or (figure.height if spine.is_lying else figure.width) <= _ROOM
        if view.arc_height is not None or (is_clear and fits):
            return figure
    spine = _Spine(book, view, is_large=True)
    panels = len(book.names) if view.panels else 1
    return spine.figure(lanes(spine.seats, spine.arcs, _ROOM - _PANEL_GAP * (panels - 1), panels))


class _Spine:
    """The nodes and arcs of a book, ready for a geometry.

    That is worked out upright. `is_lying` says whether it is laid down afterwards.
    """

    def __init__(self, book: Book, view: View, is_large: bool) -> None:
        self.book, self.view, self.is_large = book, view, is_large
        glyphs = [
            style.glyph(node, book.attributes.of_node(node), book.node_style(node, is_large))
            for node in book.order
        ]
        is_horizontal = view.align == "horizontal"
        is_long = is_horizontal and sum(2 * g.rx + 20 for g in glyphs) > _ROOM
        is_long = is_long and any(
            style.text_size(g.lines, g.style)[0] > _LONG_LABEL for g in glyphs
        )
        # Graphviz turns no label, but it can turn a spine that hangs downward, labels and all.
        self.is_hanging = is_long and not view.can_turn and not any(g.corners for g in glyphs)
        self.is_lying = is_horizontal and not self.is_hanging
        if self.is_lying:
            for glyph in glyphs:
                glyph.is_turned = is_long and view.can_turn and not glyph.corners
                if not glyph.is_turned:
                    self._swap(glyph)
        self.seats = [Seat(g, self._size(list(g.outside), g.style)) for g in glyphs]
        sides, self.arcs = book.sides(is_horizontal), []
        if view.panels:
            sides = dict.fromkeys(sides, 1 if view.align == "vertical" else -1)
        for edge, slot in book.slots.items():
            attributes, ends = book.edge_attributes(edge), (book.at[edge[0]], book.at[edge[1]])
            sheet, label = (
                slot if view.panels else sides[slot],
                self._size(style.edge_lines(attributes), attributes),
            )
            self.arcs.append(
                Arc(
                    ends=ends,
                    sheet=sheet,
                    side=sides[slot],
                    arrows=style.arrows(attributes),
                    label=label,
                    is_queued=slot in book.queues,
                )
            )
        if view.align != "circular":
            self._fit_ports(glyphs)

    def _fit_ports(self, glyphs: list[Glyph]) -> None:
        """Assign the ports, and give the plain boxes of a large picture one width."""
        plain = [
            g for g in glyphs if self.is_large and "shape" not in g.own and g.rx <= _WIDEST_MATCHED
        ]
        assign_ports(self.seats, self.arcs)
        widest = max((glyph.rx for glyph in plain), default=0)
        for glyph in plain:
            glyph.rx = widest

    @staticmethod
    def _swap(glyph: Glyph, back: bool = False) -> None:
        """Turn a glyph from how it is shown to how it is on the upright spine, or `back`."""
        glyph.rx, glyph.ry = glyph.ry, glyph.rx
        glyph.corners = [(y, -x) if back else (-y, x) for x, y in glyph.corners]

    def _size(self, lines: list[str], attributes: dict[str, str]) -> Point:
        """Return the size of a text, as it is on the upright spine."""
        width, height = style.text_size(lines, attributes) if lines else (0.0, 0.0)
        return (height, width) if self.is_lying else (width, height)

    def _to_picture(self, points: Array, shift: float) -> Array:
        """Move points from the upright spine to the picture. The last axis has x and y."""
        x, y = points[..., 0] + shift, points[..., 1]
        if self.is_hanging:
            return np.stack([-x, -y], axis=-1)
        return np.stack([y, -x] if self.is_lying else [x, y], axis=-1)

    def figure(self, tables: Iterable[Array]) -> Figure:
        """Return the figure with these curves, in one panel or in one for each page."""
        book, graph = self.book, self.book.attributes.graph
        shown = graph | {"bgcolor": style.WHITE} if book.marked and "bgcolor" in graph else graph
        figure = Figure(
            glyphs=[],
            strokes=[],
            attributes=shown,
            title=label_lines(graph),
            legend=list(book.legend(with_pages=not self.view.panels)),
        )
        figure.own, figure.is_directed, figure.is_turned = graph, book.is_directed, self.is_hanging
        figure.page_names = book.names
        rows = list(zip(book.slots, self.arcs, tables))
        extra: list[Point] = []
        end = 0.0
        for slot in book.names if self.view.panels and book.names else [None]:
            in_panel = [row for row in rows if slot is None or row[1].sheet == slot]
            corners = self._corners([(arc, table) for _, arc, table in in_panel])
            heading = None
            if slot is not None:
                size, (low, high) = self._size([book.names[slot]], {}), corners
                middle = (low[0] + high[0]) / 2 if self.view.align == "circular" else 0
                y = (
                    low[1] - size[1] / 2 - MARGIN
                    if self.view.align == "horizontal"
                    else high[1] + size[1]
                )
                heading, corners = (middle, y), np.vstack([corners, box((middle, y), size)])
            shift = end - corners[:, 0].min()
            end = shift + corners[:, 0].max() + _PANEL_GAP
            extra += self._to_picture(corners, shift).tolist()
            if slot is not None:
                x, y = self._to_picture(np.array(heading), shift).tolist()
                figure.headings.append((book.names[slot], (x, y)))
            figure.glyphs += self._glyphs(shift, is_copy=bool(figure.glyphs))
            figure.strokes += self._strokes(in_panel, shift)
        if book.marked:
            figure.strokes.sort(key=lambda stroke: stroke.edge in book.marked)
        figure.settle(extra)
        figure.marks = book.marks(figure.strokes)
        return figure

    def _corners(self, curves: list[tuple[Arc, Array]]) -> Array:
        """Return two corners of the box around the nodes and these curves."""
        points = [np.zeros((0 if self.seats else 1, 2))]
        sizes = np.array([(g.x, g.y, g.rx, g.ry) for g in (x.glyph for x in self.seats)]).reshape(
            -1, 4
        )
        points += sizes[:, :2] - sizes[:, 2:], sizes[:, :2] + sizes[:, 2:]
        points += (np.array(box(x.glyph.outside_at, x.outside)) for x in self.seats if x.outside[0])
        points += (table[:-3:3] for _, table in curves)
        points += (np.array(box(table[-1], arc.label)) for arc, table in curves if arc.label[0])
        everything = np.concatenate(points)
        return np.array([everything.min(axis=0), everything.max(axis=0)])

    def _glyphs(self, shift: float, is_copy: bool) -> list[Glyph]:
        """Return the nodes of a panel, at their places in the picture."""
        glyphs = [copy(x.glyph) if self.view.panels else x.glyph for x in self.seats]
        places = np.array([((g.x, g.y), g.outside_at) for g in glyphs]).reshape(-1, 4)
        for glyph, (x, y, *outside) in zip(
            glyphs, self._to_picture(places.reshape(-1, 2), shift).reshape(-1, 4).tolist()
        ):
            glyph.x, glyph.y, glyph.outside_at, glyph.is_copy = (
                x,
                y,
                (outside[0], outside[1]),
                is_copy,
            )
            if self.is_lying:
                self._swap(glyph, back=True)
        return glyphs

    def _strokes(self, rows: list[tuple[Edge, Arc, Array]], shift: float) -> list[Stroke]:
        """Return the edges of a panel, at their places in the picture."""
        book, strokes, start = self.book, [], 0
        # Semicircles on a long spine are mostly seen scaled down, where thin lines would fade.
        weight = 0.85 if self.is_large else min(max(1, len(self.seats) / 100), 1.7)
        laid = self._to_picture(
            np.concatenate([np.zeros((0, 2)), *(table for *_, table in rows)]), shift
        )
        for edge, _, table in rows:
            curve, start = Curve(laid[start : start + len(table)]), start + len(table)
            users, drawn = (
                book.attributes.of_edge(edge),
                book.edge_style(edge, weight, self.is_large),
            )
            strokes.append(
                Stroke(
                    edge=edge,
                    page=book.pages[edge],
                    slot=book.slots[edge],
                    curve=curve,
                    lines=style.edge_lines(users),
                    own=users,
                    style=drawn,
                )
            )
        return strokes
