"""The figure of a book: picks a geometry, sets panels side by side, and lays the spine down."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from .._base.text import label_lines
from . import style
from .arcs import Arc, Seat, assign_ports
from .book import Book, meeting
from .figure import MARGIN, Curve, Figure, Glyph, Point, Stroke, box
from .lanes import lanes
from .semicircles import semicircles

# Across the spine, in points. Fitted to 1,000 pixels, labels are then 10 pixels high.
_ROOM = 1170
_ALWAYS_SMALL, _NEVER_SMALL = 30, 45
_LONG_LABEL, _WIDEST_MATCHED, _PANEL_GAP = 30.0, 80.0, 24.0


class View(NamedTuple):
    """`can_turn` says whether the renderer can turn text."""

    horizontal: bool = False
    arc_height: float | None = None
    panels: bool = False
    can_turn: bool = True


def spine_figure(book: Book, view: View) -> Figure:
    count = len(book.order)
    if view.arc_height is not None or count <= _NEVER_SMALL:
        spine = _Spine(book, view, is_large=False)
        curves, is_clear = semicircles(spine.seats, spine.arcs, view.arc_height or 1)
        figure = spine.figure(curves)
        fits = (
            count <= _ALWAYS_SMALL or (figure.height if view.horizontal else figure.width) <= _ROOM
        )
        if view.arc_height is not None or (is_clear and fits):
            return figure
    spine = _Spine(book, view, is_large=True)
    panels = len(book.names) if view.panels else 1
    return spine.figure(lanes(spine.seats, spine.arcs, _ROOM - _PANEL_GAP * (panels - 1), panels))


class _Spine:
    def __init__(self, book: Book, view: View, is_large: bool) -> None:
        self.book, self.view, self.is_large = book, view, is_large
        glyphs = [
            style.glyph(node, book.attributes.of_node(node), book.node_style(node, is_large))
            for node in book.order
        ]
        if view.horizontal and view.can_turn and sum(2 * g.rx + 20 for g in glyphs) > _ROOM:
            is_long = any(style.text_size(g.lines, g.style)[0] > _LONG_LABEL for g in glyphs)
            for glyph in glyphs:
                glyph.is_turned = is_long and not glyph.corners
        for glyph in glyphs:
            self._swap(glyph, view.horizontal and not glyph.is_turned)
        plain = [g for g in glyphs if is_large and "shape" not in g.own and g.rx <= _WIDEST_MATCHED]
        self.seats = [Seat(g, self._size(list(g.outside), g.style)) for g in glyphs]
        sides = book.sides(view.horizontal)
        self.arcs = []
        for edge, slot in book.slots.items():
            own = book.attributes.of_edge(edge)
            side = (-1 if view.horizontal else 1) if view.panels else sides[slot]
            ends, label = (
                (book.at[edge[0]], book.at[edge[1]]),
                self._size(style.edge_lines(own), own),
            )
            self.arcs.append(
                Arc(ends, slot if view.panels else side, side, style.arrows(own), label)
            )
        assign_ports(self.seats, self.arcs)
        widest = max((glyph.rx for glyph in plain), default=0)
        for glyph in plain:
            glyph.rx = widest

    @staticmethod
    def _swap(glyph: Glyph, should: bool, back: bool = False) -> None:
        """Between a glyph as it is shown, and as it is with the spine stood upright."""
        if should:
            glyph.rx, glyph.ry = glyph.ry, glyph.rx
            glyph.corners = [(y, -x) if back else (-y, x) for x, y in glyph.corners]

    def _size(self, lines: list[str], attributes: dict[str, str]) -> Point:
        width, height = style.text_size(lines, attributes) if lines else (0.0, 0.0)
        return (height, width) if self.view.horizontal else (width, height)

    def _laid(self, point: Point) -> Point:
        return (point[1], -point[0]) if self.view.horizontal else point

    def figure(self, curves: list[Curve]) -> Figure:
        book, graph = self.book, self.book.attributes.graph
        shown = graph | {"bgcolor": style.WHITE} if book.marked and "bgcolor" in graph else graph
        figure = Figure(
            [], [], shown, label_lines(graph), list(book.legend(not self.view.panels)), own=graph
        )
        # Semicircles on a long spine are mostly seen scaled down, where thin lines would fade.
        weight = 0.85 if self.is_large else min(max(1, len(self.seats) / 100), 1.7)
        extra: list[Point] = []
        end = 0.0
        for slot in book.names if self.view.panels and book.names else [None]:
            own = [x for x in zip(book.slots, self.arcs, curves) if slot in (None, x[1].sheet)]
            corners = [p for _, arc, c in own for p in (*box(c.middle, arc.label), *c.points[::3])]
            for seat in self.seats:
                corners += box(seat.glyph.outside_at, seat.outside)
                corners += box((0, seat.glyph.y), (2 * seat.glyph.rx, 2 * seat.glyph.ry))
            if slot is not None:
                size, ys = self._size([book.names[slot]], {}), [y for _, y in corners]
                y = min(ys) - size[1] / 2 - MARGIN if self.view.horizontal else max(ys) + size[1]
                corners += box((0, y), size)
            shift = end - min((x for x, _ in corners), default=0)
            end = shift + max((x for x, _ in corners), default=0) + _PANEL_GAP

            def placed(point: Point, shift: float = shift) -> Point:
                return self._laid((point[0] + shift, point[1]))

            extra += map(placed, corners)
            if slot is not None:
                figure.headings.append((book.names[slot], placed((0, y))))
            is_copy = bool(figure.glyphs)
            for seat in self.seats:
                glyph = replace(
                    seat.glyph, outside_at=placed(seat.glyph.outside_at), is_copy=is_copy
                )
                glyph.x, glyph.y = placed((0, glyph.y))
                self._swap(glyph, self.view.horizontal, back=True)
                figure.glyphs.append(glyph)
            for edge, _, curve in own:
                given, drawn = (
                    book.attributes.of_edge(edge),
                    book.edge_style(edge, weight, self.is_large),
                )
                page = book.pages[edge], book.slots[edge]
                figure.strokes.append(
                    Stroke(edge, *page, curve.mapped(placed), style.edge_lines(given), given, drawn)
                )
        figure.strokes.sort(key=lambda stroke: stroke.edge in book.marked)
        stroke_of = {stroke.edge: stroke for stroke in figure.settle(extra).strokes}
        figure.marks = [
            p for e, f in book.marked_crossings for p in meeting(stroke_of[e], stroke_of[f])
        ]
        return figure
