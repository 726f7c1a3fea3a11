"""The geometry of an upward planar layout: its grid, stretched to suit the labels or a size."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from ..._answers.layout import UpwardPlanarLayout
from ..._base.arrays import Array
from .. import style
from ..figure import Curve, Figure, Glyph, Point, Stroke, between, box, curve_table, straight
from ..styling.keywords import View
from ..styling.styling import Styling
from .book import Book
from .canvas import Canvas, size_with_captions
from .growing import full_size_glyphs
from .lettering import Labels, Lettering
from .pens import Pens

# In points: the gaps between two columns and between two rows of the grid, where the picture may
# grow; the largest cell where it is made for a size; and the gap between a dot and its label.
_COLUMN_GAP, _ROW_GAP, _LARGEST_CELL, _LABEL_GAP = 12.0, 44.0, 110.0, 2.0


def planar_figure(layout: UpwardPlanarLayout, view: View, styling: Styling) -> Figure:
    """Return the figure of a layout, with straight lines that end at the nodes' outlines."""
    book = Book(
        order=list(layout._grid),
        pages=dict.fromkeys(layout._grid_routes, "L"),
        page_labels=["L"],
        attributes=layout._attributes,
    )
    weight = None if view.is_fitted else 1
    pens = Pens(book, styling, view, weight=weight, are_boxes_rounded=view.is_fitted, is_plain=True)
    is_horizontal = view.align == "horizontal"

    def laid(points: list[Point]) -> Array:
        array = np.array(points, dtype=float).reshape(-1, 2)
        return array[:, ::-1] * (1, -1) if is_horizontal else array

    grid, routes = laid(list(layout._grid.values())), list(map(laid, layout._grid_routes.values()))
    canvas = None
    if view.is_fitted and book.order:
        extent = np.ptp(np.vstack([grid, *routes]), axis=0)
        glyphs, cell, canvas = _fit(book, view, pens, grid, extent)
    else:
        glyphs = full_size_glyphs(book, pens)
        sizes = np.array([(2 * glyph.rx, 2 * glyph.ry) for glyph in glyphs]).reshape(-1, 2)
        cell = sizes.max(axis=0, initial=0) + _gaps(view)
    outline: list[Point] = []
    leaving: dict[object, list[float]] = {node: [] for node in book.order}
    for edge, route in zip(layout._grid_routes, routes):
        for node, (dx, dy) in zip(edge, (route[[1, -2]] - route[[0, -1]]) * cell):
            leaving[node].append(math.atan2(dy, dx))
    for glyph, (x, y) in zip(glyphs, (grid * cell).tolist()):
        glyph.x, glyph.y = x, y
        outline += box((x, y), (2 * glyph.rx, 2 * glyph.ry))
        outline += _set_beside(glyph, view, leaving[glyph.node])
    strokes = []
    for edge, route in zip(layout._grid_routes, routes):
        drawn = pens.edge(edge) | ({"fontsize": f"{canvas.font:g}"} if canvas else {})
        line = [(x, y) for x, y in (route * cell).tolist()]
        ends = glyphs[book.at[edge[0]]], glyphs[book.at[edge[1]]]
        curve = _curve(line, ends, style.arrows(drawn), head=pens.measures.arrow)
        lines, own = style.edge_lines(drawn), book.attributes.of_edge(edge)
        outline += *line, *box(curve.middle, style.text_size(lines, drawn))
        strokes.append(
            Stroke(edge=edge, page=None, slot=0, curve=curve, lines=lines, own=own, style=drawn)
        )
    points = np.array(outline).reshape(-1, 2)
    figure = Figure(glyphs=glyphs, strokes=strokes, attributes={}, own={})
    return (canvas or Canvas.around(book, pens, points)).finish(figure, points)


def _gaps(view: View) -> Array:
    """Return the gaps between the nodes of a picture that may grow, to the right and upward."""
    return np.array([_COLUMN_GAP, _ROW_GAP])[:: -1 if view.align == "horizontal" else 1]


def _fit(
    book: Book, view: View, pens: Pens, grid: Array, extent: Array
) -> tuple[list[Glyph], Array, Canvas]:
    """Return the nodes, the size of a cell and the canvas, for a grid that spans this `extent`."""
    from scipy.spatial import KDTree

    labels = Labels(book, pens, has_dots=view.has_dots)
    dot = labels.diameters.max() + _LABEL_GAP

    def node_size(lettering: Lettering) -> Array:
        sizes = labels.sizes(lettering) + labels.xlabel_sizes(lettering)
        return np.asarray(sizes.max(axis=0) + dot)

    at_ease = node_size(labels.at_ease)
    width, height = (extent * (at_ease + _gaps(view) / 2) + at_ease).tolist()
    size = view.size or size_with_captions(book, pens, (width, height), view.most_size)
    canvas = Canvas(book, pens, size)

    def cell_for(lettering: Lettering) -> Array:
        cell = (np.array(canvas.room) - node_size(lettering)) / np.maximum(extent, 0.5)
        return np.asarray(np.clip(cell, 0.01, np.maximum(_LARGEST_CELL, 2 * at_ease)))

    def fits(lettering: Lettering) -> bool:
        shown = grid[labels.sizes(lettering).any(axis=1)]
        points = shown * cell_for(lettering) / node_size(lettering)
        nearest = KDTree(points).query(points, k=2, p=math.inf)[0][:, 1] if len(shown) else []
        return bool(min(nearest, default=1) >= 1 and (node_size(lettering) <= canvas.room).all())

    lettering = labels.choose(fits, longest=canvas.room[0] - dot)
    return labels.glyphs(lettering), cell_for(lettering), canvas


def _set_beside(glyph: Glyph, view: View, leaving: list[float]) -> list[Point]:
    """Place the text beside a node, and return its corners.

    The label of a dot gives way to the edges, which are `leaving` the dot at these angles.
    """
    if not glyph.outside:
        return []
    size = width, height = style.text_size(list(glyph.outside), glyph.style)
    if not view.has_dots:
        centre = glyph.outside_at = glyph.x - glyph.rx - width / 2, glyph.y + glyph.ry + height / 2
    elif view.align == "horizontal":
        centre = glyph.outside_at = glyph.x, glyph.y + glyph.ry + height / 2 + 1
    else:
        tilt = max((0, 0.6, -0.6), key=lambda x: min([0.6, *(abs(x - way) for way in leaving)]))
        x, y = glyph.x + glyph.rx + _LABEL_GAP, glyph.y + tilt * min(height, glyph.ry + 6)
        glyph.outside_at, glyph.outside_anchor, centre = (x, y), "start", (x + width / 2, y)
    return box(centre, size)


def _curve(
    line: list[Point], ends: tuple[Glyph, Glyph], arrows: tuple[bool, bool], *, head: float
) -> Curve:
    """Return a line between the centres of two nodes, cut short for their outlines and arrows."""
    middle = between(line[(len(line) - 1) // 2], line[len(line) // 2], 0.5)
    bends = line[1], line[-2]
    tips = [glyph.exit_of((glyph.x, glyph.y), bend) for glyph, bend in zip(ends, bends)]
    first, last = (
        between(tip, bend, has_arrow * min(head / (math.dist(tip, bend) or 1), 0.9))
        for tip, bend, has_arrow in zip(tips, bends, arrows)
    )
    line = [first, *line[1:-1], last]
    points = [first, *(point for a, b in pairwise(line) for point in straight(a, b))]
    tail_tip, tip = (x if has_arrow else None for x, has_arrow in zip(tips, arrows))
    return Curve(curve_table(points, tail_tip, tip, middle))
