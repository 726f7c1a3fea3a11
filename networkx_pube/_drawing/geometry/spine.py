"""What every geometry of a book begins and ends with: its arcs, and the figure they make.

A geometry works on an upright spine. `Spine` then lays that down if it is to be horizontal, and
sets panels side by side.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy

import numpy as np

from ..._base.arrays import Array
from ..._input.partition import Edge
from .. import style
from ..figure import RING_RADIUS, Curve, Figure, Glyph, Point, Stroke, Text, box
from ..styling.keywords import View
from .arcs import Arc, Seat
from .book import Book
from .canvas import Canvas
from .pens import Pens

# In ems: between two panels, and between a panel and its heading.
_PANEL_GAP, _HEADING_GAP = 2.0, 0.6
_OTHER_END = {"start": "end", "end": "start", "middle": "middle"}

_Row = tuple[Edge, Arc, Array]


class Spine:
    """The arcs of a book, and its nodes once they are seated.

    A horizontal spine `is_lying`, unless it `is_hanging` downward for a renderer that turns the
    whole picture. Without a `canvas`, the picture grows around what is drawn.
    """

    def __init__(
        self,
        book: Book,
        view: View,
        pens: Pens,
        *,
        canvas: Canvas | None = None,
        is_hanging: bool = False,
    ) -> None:
        self.book, self.view, self._pens, self._canvas = book, view, pens, canvas
        self.is_hanging, self.is_lying = is_hanging, view.align == "horizontal" and not is_hanging
        self._text_style = canvas.text_style if canvas else pens.text_style
        self._font = canvas.font if canvas else style.FONT_SIZE
        self.panel_count = max(len(book.names), 1) if view.panels else 1
        self.panel_gap = _PANEL_GAP * self._font
        self.seats: list[Seat] = []
        self.arcs: list[Arc] = []
        self._styles: dict[Edge, dict[str, str]] = {}
        sides = book.sides(horizontal=view.align == "horizontal")
        if view.panels:
            sides = dict.fromkeys(sides, 1 if view.align == "vertical" else -1)
        for edge, slot in book.slots.items():
            drawn = self._styles[edge] = pens.edge(edge)
            head = pens.measures.arrow
            if canvas:
                head = max(head, 2.5 * style.pen_width(drawn))
                if style.edge_lines(drawn):
                    drawn["fontsize"] = f"{self._font:g}"
            self.arcs.append(
                Arc(
                    ends=(book.at[edge[0]], book.at[edge[1]]),
                    sheet=slot if view.panels else sides[slot],
                    side=sides[slot],
                    arrows=style.arrows(drawn),
                    label=self._size(style.edge_lines(drawn), drawn),
                    is_queued=slot in book.queues,
                    head=head,
                )
            )

    @property
    def heading_room(self) -> float:
        """How much of the spine's length the headings of the panels take."""
        if not self.view.panels:
            return 0
        sizes = (self._size([name], self._text_style)[1] for name in self.book.names.values())
        return max(sizes, default=0) + _HEADING_GAP * self._font

    def seat(self, glyphs: list[Glyph], *, turn_labels: bool = False) -> None:
        """Take the nodes, and stand them as they are on the upright spine.

        With `turn_labels`, those inside the boxes of a lying spine read upward.
        """
        if self.is_lying:
            for glyph in glyphs:
                glyph.is_turned = turn_labels and not glyph.corners
                if not glyph.is_turned:
                    self._swap(glyph)
        has_xlabels = not self.view.has_dots
        self.seats = [
            Seat(g, self._size(list(g.outside) if has_xlabels else [], g.style)) for g in glyphs
        ]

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
        book = self.book
        figure = Figure(glyphs=[], strokes=[], attributes={}, own={}, page_names=book.names)
        figure.is_directed, figure.is_turned = book.is_directed, self.is_hanging
        rows = list(zip(book.slots, self.arcs, tables))
        outlines, end = [], 0.0
        for slot in book.names if self.view.panels and book.names else [None]:
            in_panel = [row for row in rows if slot is None or row[1].sheet == slot]
            points = self._outline(in_panel)
            if slot is not None:
                heading = self._heading_box(book.names[slot], points)
                points = np.vstack([points, heading])
            shift = end - points[:, 0].min()
            end = shift + points[:, 0].max() + self.panel_gap
            outlines.append(self._to_picture(points, shift))
            if slot is not None:
                x, y = self._to_picture(heading.mean(axis=0), shift).tolist()
                figure.headings.append(Text([book.names[slot]], (x, y), self._text_style))
            figure.glyphs += self._glyphs(shift, is_copy=bool(figure.glyphs))
            figure.strokes += self._strokes(in_panel, shift)
        if book.marked:
            figure.strokes.sort(key=lambda stroke: stroke.edge in book.marked)
        elif self._pens.styling.group_of:
            figure.strokes.sort(key=lambda stroke: bool(self._pens.group_colour(stroke.edge)))
        outline = np.concatenate(outlines)
        (self._canvas or Canvas.around(book, self._pens, outline)).finish(figure, outline)
        figure.marks = book.marks(figure.strokes)
        figure.ring_radius = min(RING_RADIUS, 1.125 * self._pens.measures.arrow)
        return figure

    def _heading_box(self, name: str, points: Array) -> Array:
        """Return the corners of a panel's heading: above it, or else at its left end."""
        size, low, high = self._size([name], self._text_style), points.min(0), points.max(0)
        x = (low[0] + high[0]) / 2 if self.view.align == "circular" else 0
        away = size[1] / 2 + _HEADING_GAP * self._font
        y = low[1] - away if self.view.align == "horizontal" else high[1] + away
        return np.array(box((x, y), size))

    def _outline(self, rows: list[_Row]) -> Array:
        """Return points that span the nodes, these curves, and the labels of both."""
        points = [np.zeros((0 if self.seats else 1, 2))]
        sizes = np.array([(g.x, g.y, g.rx, g.ry) for g in (x.glyph for x in self.seats)])
        centres, radii = np.hsplit(sizes.reshape(-1, 4), 2)
        points += (centres + radii * way for way in box((0, 0), (2, 2)))
        points += (np.array(box(x.glyph.outside_at, x.outside)) for x in self.seats if x.outside[0])
        points.append(np.array([point for x in self.seats for point in x.corners]).reshape(-1, 2))
        # Along a line, a curve is farthest out where two of its Béziers meet.
        step = 1 if self.view.align == "circular" else 3
        points += (table[:-3:step] for *_, table in rows)
        points += (np.array(box(table[-1], arc.label)) for _, arc, table in rows if arc.label[0])
        return np.concatenate(points)

    def _glyphs(self, shift: float, is_copy: bool) -> list[Glyph]:
        """Return the nodes of a panel, at their places in the picture."""
        glyphs = [copy(x.glyph) if self.view.panels else x.glyph for x in self.seats]
        places = np.array([((g.x, g.y), g.outside_at) for g in glyphs]).reshape(-1, 2)
        laid = self._to_picture(places, shift).reshape(-1, 4).tolist()
        for glyph, (x, y, outside_x, outside_y) in zip(glyphs, laid):
            glyph.x, glyph.y, glyph.outside_at = x, y, (outside_x, outside_y)
            glyph.is_copy = is_copy
            if self.is_lying:
                self._swap(glyph, back=True)
            if self.view.align == "horizontal" and glyph.outside_anchor != "middle":
                # A label that runs across the spine is to read upward.
                glyph.outside_anchor = _OTHER_END[glyph.outside_anchor]
                glyph.outside_angle = 90 * self.is_lying
        return glyphs

    def _strokes(self, rows: list[_Row], shift: float) -> list[Stroke]:
        """Return the edges of a panel, at their places in the picture."""
        book, strokes, start = self.book, [], 0
        tables = np.concatenate([np.zeros((0, 2)), *(table for *_, table in rows)])
        laid = self._to_picture(tables, shift)
        for edge, _, table in rows:
            curve, start = Curve(laid[start : start + len(table)]), start + len(table)
            strokes.append(
                Stroke(
                    edge=edge,
                    page=book.pages[edge],
                    slot=book.slots[edge],
                    curve=curve,
                    lines=style.edge_lines(self._styles[edge]),
                    own=book.attributes.of_edge(edge),
                    style=self._styles[edge],
                )
            )
        return strokes
