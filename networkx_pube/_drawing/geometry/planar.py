"""The geometry of an upward planar layout: its grid, stretched to suit the labels or a size."""

from __future__ import annotations

import math

import numpy as np

from ..._answers.layout import UpwardPlanarLayout
from ..._base.arrays import Array
from .. import style
from ..book import Book
from ..figure import Figure, Glyph
from ..styling.appearance import Appearance
from ..styling.styling import Styling
from ..styling.view import View
from .canvas import Canvas
from .curves import Curves, lines
from .labels import LABEL_GAP, Labels, Lettering, Setting
from .marks import corners_of
from .routing import edges_of
from .strokes import finished_strokes

# In points: the gaps between two columns and between two rows of the grid, where the picture has no
# size; and the largest cell where it has one.
_COLUMN_GAP, _ROW_GAP, _LARGEST_CELL = 12.0, 44.0, 110.0


def planar_figure(layout: UpwardPlanarLayout, styling: Styling, view: View) -> Figure:
    """Return the figure of a layout, with straight lines that end at the nodes' outlines."""
    book = Book(
        order=list(layout._grid),
        pages=dict.fromkeys(layout._grid_routes, "L"),
        page_labels=["L"],
        attributes=layout._attributes,
    )
    appearance = Appearance(book, styling, view, is_plain=True)
    labels, turn = Labels(appearance), -1j if view.align == "horizontal" else 1
    grid = turn * np.array([complex(*point) for point in layout._grid.values()])
    # Each route has two bends, which may be one point or lie on its ends.
    routes = [
        (x[0], x[min(1, len(x) - 2)], x[max(-2, 1 - len(x))], x[-1])
        for x in layout._grid_routes.values()
    ]
    bends = turn * np.array(routes, dtype=float).reshape(-1, 4, 2) @ (1, 1j)
    lettering, cell = _cell(appearance, labels, grid, np.append(grid, bends))
    labels.warn_of(labels.left_out(lettering))
    grid, bends = (x.real * cell.real + 1j * x.imag * cell.imag for x in (grid, bends))
    edges, glyphs = edges_of(appearance), labels.apply(lettering)
    leaving: list[list[float]] = [[] for _ in glyphs]
    for ends, route in zip(edges.ends.tolist(), bends):
        for end, way in zip(ends, (route - route[0], route[::-1] - route[-1])):
            leaving[end].append(float(np.angle(way[way != 0][0])))
    boxes: list[tuple[complex, complex]] = []
    for glyph, point, angles in zip(glyphs, grid.tolist(), leaving):
        glyph.x, glyph.y = point.real, point.imag
        boxes += (point, 2 * complex(glyph.rx, glyph.ry)), _set_beside(glyph, view, angles)
    centres, sizes = np.reshape(boxes, (-1, 2)).astype(complex).T
    # Halves, so that the middle of a chain is that of its edge, whichever bends it has.
    halves = np.insert(bends, 2, bends[:, 1:3].mean(axis=1), axis=1)
    strokes, points = finished_strokes(
        appearance,
        edges,
        Curves(lines(halves[:, :-1], halves[:, 1:])),
        glyphs=glyphs,
        taken=(centres, sizes),
        is_crowded=edges.heads > 0,
    )
    for stroke in strokes:
        stroke.page = None
    outline = np.append(corners_of(centres, sizes), points)
    figure = Figure(glyphs=glyphs, strokes=appearance.in_painting_order(strokes))
    return Canvas.for_points(appearance, outline).finish(figure, outline)


def _cell(
    appearance: Appearance, labels: Labels, grid: Array, points: Array
) -> tuple[Lettering, complex]:
    """Return the lettering and the size of a cell, for nodes on a `grid` that spans `points`."""
    view, unlimited = appearance.view, labels.unlimited(Setting.LEVEL)

    def node_size(lettering: Lettering) -> Array:
        sizes = labels.sizes(lettering) + labels.outside_sizes(lettering) * (not view.has_dots)
        dot = (labels.largest_dot + LABEL_GAP) * (not view.is_full_size)
        return np.array([x.max(initial=0) + dot for x in (sizes.real, sizes.imag)])

    if view.size is None or not len(grid):
        gaps = np.array([_COLUMN_GAP, _ROW_GAP])[:: -1 if view.align == "horizontal" else 1]
        return unlimited, complex(*node_size(unlimited) + gaps * (0.6 if view.has_dots else 1))
    from scipy.spatial import KDTree

    canvas = Canvas(appearance, view.size)
    room = np.array(canvas.room) - (canvas.corner[0], 0)
    extent = np.maximum([np.ptp(points.real), np.ptp(points.imag)], 0.5)

    def cell_for(lettering: Lettering) -> Array:
        cell = (room - node_size(lettering)) / extent
        return np.asarray(np.clip(cell, 0.01, np.maximum(_LARGEST_CELL, 2 * node_size(unlimited))))

    def fits(lettering: Lettering) -> bool:
        shown = grid[labels.is_shown(lettering)]
        size = node_size(lettering)
        scaled = np.column_stack([shown.real, shown.imag]) * cell_for(lettering) / size
        nearest = KDTree(scaled).query(scaled, k=2, p=math.inf)[0][:, 1] if len(shown) else []
        return bool(min(nearest, default=1) >= 1 and (size <= room).all())

    lettering = labels.choose({Setting.LEVEL: room[0] - labels.largest_dot - LABEL_GAP}, fits)
    return lettering, complex(*cell_for(lettering))


def _set_beside(glyph: Glyph, view: View, leaving: list[float]) -> tuple[complex, complex]:
    """Place the text beside a node, and return its centre and its size.

    The label of a dot gives way to the edges, which are `leaving` the dot at these angles.
    """
    width, height = style.text_size(glyph.outside, glyph.style)
    if not view.has_dots:
        centre = glyph.outside_at = glyph.x - glyph.rx - width / 2, glyph.y + glyph.ry + height / 2
    elif view.align == "horizontal":
        centre = glyph.outside_at = glyph.x, glyph.y + glyph.ry + height / 2 + 1
    else:
        tilt = max((0, 0.6, -0.6), key=lambda x: min([0.6, *(abs(x - way) for way in leaving)]))
        x, y = glyph.x + glyph.rx + LABEL_GAP, glyph.y + tilt * min(height, glyph.ry + 6)
        glyph.outside_at, glyph.outside_anchor, centre = (x, y), "start", (x + width / 2, y)
    return complex(*centre if glyph.outside else (glyph.x, glyph.y)), complex(width, height)
