"""The figure of a book: runs the steps of the geometry, and sets the panels side by side."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..._base.arrays import Array
from ..._base.collector import collecting_seldom
from .. import style
from ..book import Book
from ..figure import RING_RADIUS, Figure, Stroke, Text
from ..styling.appearance import Appearance
from ..styling.styling import Styling
from ..styling.surface import FILE
from ..styling.view import View
from .canvas import Canvas
from .chords import Bundles
from .circle import on_a_circle
from .labels import Labels
from .line import on_a_line
from .margins import add_margins, margin_depth
from .marks import corners_of
from .routing import edges_of, route
from .spine import HEADING_GAP, PANEL_GAP, Demands, Nodes
from .strokes import finished_strokes

# Boxes give way to dots if more than this share of them would lose their labels.
_MOST_LOST = 0.25
# With more nodes, a picture is sure to be larger than a screen.
_MANY_NODES = 400


def within_the_most_size(make: Callable[[View], Figure], view: View, node_count: int) -> Figure:
    """Return what `make` makes. A figure with dots that would be too large is made for a size."""
    with collecting_seldom(node_count):
        if view.size is not None or not view.has_dots or view.surface.most_size[0] == math.inf:
            return make(view)
        size = view.surface.most_size
        if node_count <= _MANY_NODES:
            figure = make(view)
            if figure.width <= size[0] and figure.height <= size[1]:
                return figure
            size = min(figure.width, size[0]), min(figure.height, size[1])
        return make(view._replace(size=size))


def book_figure(book: Book, styling: Styling, view: View) -> Figure:
    """Return the figure of a book: with dots after all, if boxes do not fit."""
    appearance = Appearance(book, styling, view)
    figure = Figure(glyphs=[], strokes=[], page_names=book.names, is_directed=book.is_directed)
    if not book.order:
        return Canvas.for_points(appearance, np.zeros(0)).finish(figure, np.zeros(0))
    labels, edges = Labels(appearance), edges_of(appearance)
    place = on_a_circle if view.align == "circular" else on_a_line
    nodes, room, canvas = place(
        appearance, labels, Demands(appearance, edges, margin=margin_depth(appearance))
    )
    lost = labels.count - sum(any(glyph.lines) or any(glyph.outside) for glyph in nodes.glyphs)
    if not view.has_dots and (lost > _MOST_LOST * labels.count or nodes.do_overlap):
        return book_figure(book, styling, view._replace(has_dots=True))
    labels.warn_of(lost)
    curves, is_crowded = route(
        edges, nodes, room, has_dots=view.has_dots, bundles=_bundles(appearance)
    )
    strokes, points = finished_strokes(
        appearance,
        edges,
        curves,
        glyphs=nodes.glyphs,
        taken=nodes.texts,
        is_crowded=is_crowded,
    )

    outlines, end = [], -math.inf
    step = -1j if view.align == "horizontal" else 1
    for slot in book.names if view.panels and book.names else [None]:
        rows = np.flatnonzero((edges.sheet == slot) | (slot is None))
        outline = np.append(nodes.corners, points[rows])
        panel = _panel(figure, nodes, [strokes[row] for row in rows.tolist()])
        outline = add_margins(panel, appearance, nodes, outline)
        if slot is not None:
            heading, corners = _heading(book.names[slot], appearance, nodes, outline)
            panel.headings.append(heading)
            outline = np.append(outline, corners)
            shift = step * max(0, end - (outline / step).real.min())
            panel.move(shift.real, shift.imag)
            outline += shift
            end = (outline / step).real.max() + PANEL_GAP * appearance.font
        figure.add(panel)
        outlines.append(outline)
    figure.strokes = appearance.in_painting_order(figure.strokes)
    outline = np.concatenate(outlines)
    fixed_along = 1j * nodes.spine.across if nodes.ruler and nodes.ruler.is_fixed else 0
    canvas = canvas or Canvas.for_points(appearance, outline)
    canvas.finish(figure, outline, fixed_along=fixed_along)
    # Without its surface, which would keep the axes alive for as long as the figure is.
    figure.source = book, view._replace(surface=FILE)
    figure.marks = book.marks(figure.strokes)
    figure.ring_radius = min(RING_RADIUS, 1.125 * appearance.measures.arrow)
    return figure


def _bundles(appearance: Appearance) -> Bundles:
    """Return what ``bundle=`` and the groups ask of the chords."""
    group_of, number = appearance.styling.group_of, dict[Any, int]()
    groups = [
        number.setdefault(group_of[node], len(number)) if node in group_of else -1
        for node in appearance.book.order
    ]
    return Bundles(groups=np.array(groups), tightness=appearance.view.bundle)


def _panel(figure: Figure, nodes: Nodes, strokes: list[Stroke]) -> Figure:
    """Return a figure with these strokes and all nodes. Those are copies if `figure` has them."""
    glyphs = [replace(x, is_copy=True) if figure.glyphs else x for x in nodes.glyphs]
    return Figure(glyphs=glyphs, strokes=strokes, guides=list(nodes.leaders))


def _heading(name: str, appearance: Appearance, nodes: Nodes, outline: Array) -> tuple[Text, Array]:
    """Return the heading of a panel and its corners: above it, or else at its left end."""
    size = complex(*style.text_size([name], appearance.caption_style))
    gap = HEADING_GAP * appearance.font
    if appearance.view.align == "horizontal":
        centre = complex(outline.real.min() - size.real / 2 - gap, 0)
    else:
        centre = complex(0, outline.imag.max() + size.imag / 2 + gap)
    text = Text([name], (centre.real, centre.imag), appearance.caption_style)
    return text, corners_of(np.array(centre), np.array(size))
