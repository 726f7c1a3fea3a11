"""The geometry of an upward planar layout: its grid, stretched so that the labels fit."""

from __future__ import annotations

import math
from itertools import pairwise

from .._answers.layout import UpwardPlanarLayout
from .._base.text import label_lines
from . import style
from .figure import ARROW_LENGTH, Figure, Glyph, Point, Stroke


def planar_figure(layout: UpwardPlanarLayout, horizontal: bool) -> Figure:
    attributes = layout._attributes
    glyphs = {node: style.glyph(node, attributes.of_node(node), {}) for node in layout._grid}
    rx = max((glyph.rx for glyph in glyphs.values()), default=0)
    ry = max((glyph.ry for glyph in glyphs.values()), default=0)
    across, along = (ry, rx) if horizontal else (rx, ry)

    def placed(point: Point) -> Point:
        x, y = point[0] * (2 * across + 12), point[1] * (2 * along + 44)
        return (y, -x) if horizontal else (x, y)

    for node, glyph in glyphs.items():
        glyph.x, glyph.y = placed(layout._grid[node])
    strokes, extra = [], []
    for edge, route in layout._grid_routes.items():
        line = list(map(placed, route))
        extra += line
        middle = _between(line[(len(line) - 1) // 2], line[len(line) // 2], 0.5)
        line[0], tip = _outline(glyphs[edge[0]], line[1]), _outline(glyphs[edge[1]], line[-2])
        line[-1] = _between(tip, line[-2], ARROW_LENGTH / math.dist(tip, line[-2]))
        points = [line[0], *(_between(a, b, t / 3) for a, b in pairwise(line) for t in (1, 2, 3))]
        own = attributes.of_edge(edge)
        drawn = {"color": "#333333", "penwidth": "1.2"} | own
        strokes.append(Stroke(edge, None, points, tip, middle, label_lines(own), own, drawn))
    title = label_lines(attributes.graph)
    return Figure(list(glyphs.values()), strokes, attributes.graph, title).settle(extra)


def _between(a: Point, b: Point, t: float) -> Point:
    return a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])


def _outline(glyph: Glyph, toward: Point) -> Point:
    def line(t: float) -> Point:
        return _between((glyph.x, glyph.y), toward, t)

    return line(glyph.leaves_at(line, 0, 1))
