"""The geometry of an upward planar layout: its grid, stretched so that the labels fit."""

from __future__ import annotations

import math
from itertools import pairwise

from ..._answers.layout import UpwardPlanarLayout
from ..._base.text import label_lines
from .. import style
from ..figure import (
    ARROW_LENGTH,
    Curve,
    Figure,
    Glyph,
    Point,
    Stroke,
    between,
    box,
    curve_table,
    straight,
)


def planar_figure(layout: UpwardPlanarLayout, horizontal: bool) -> Figure:
    """Return the figure of a layout, with straight lines that end at the nodes' outlines."""
    attributes = layout._attributes
    glyphs = {
        node: style.glyph(node, attributes.of_node(node), attributes.of_node(node))
        for node in layout._grid
    }
    rx = max((glyph.rx for glyph in glyphs.values()), default=0)
    ry = max((glyph.ry for glyph in glyphs.values()), default=0)
    across, along = (ry, rx) if horizontal else (rx, ry)

    def placed(point: Point) -> Point:
        x, y = point[0] * (2 * across + 12), point[1] * (2 * along + 44)
        return (y, -x) if horizontal else (x, y)

    for node, glyph in glyphs.items():
        glyph.x, glyph.y = placed(layout._grid[node])
    strokes, extra = [], []
    for glyph in glyphs.values():
        if glyph.outside:
            size = style.text_size(list(glyph.outside), glyph.style)
            glyph.outside_at = glyph.x - glyph.rx - size[0] / 2, glyph.y + glyph.ry + size[1] / 2
            extra += box(glyph.outside_at, size)
    for edge, route in layout._grid_routes.items():
        users, line = attributes.of_edge(edge), list(map(placed, route))
        lines, (at_tail, at_head) = style.edge_lines(users), style.arrows(users)
        middle = between(line[(len(line) - 1) // 2], line[len(line) // 2], 0.5)
        extra += *line, *box(middle, style.text_size(lines, users))
        tips = _outline(glyphs[edge[0]], line[1]), _outline(glyphs[edge[1]], line[-2])
        line[0], line[-1] = (
            between(tip, bend, has_arrow * ARROW_LENGTH / math.dist(tip, bend))
            for tip, bend, has_arrow in zip(tips, (line[1], line[-2]), (at_tail, at_head))
        )
        points = [line[0], *(point for a, b in pairwise(line) for point in straight(a, b))]
        tail_tip, tip = tips[0] if at_tail else None, tips[1] if at_head else None
        curve = Curve(curve_table(points, tail_tip, tip, middle))
        drawn = {"color": "#333333", "penwidth": "1.2"} | users
        strokes.append(
            Stroke(edge=edge, page=None, slot=0, curve=curve, lines=lines, own=users, style=drawn)
        )
    title = label_lines(attributes.graph)
    return Figure(
        glyphs=list(glyphs.values()), strokes=strokes, attributes=attributes.graph, title=title
    ).settle(extra)


def _outline(glyph: Glyph, toward: Point) -> Point:
    """Return where a line from a node's centre to a point leaves the node."""

    def line(t: float) -> Point:
        return between((glyph.x, glyph.y), toward, t)

    return line(glyph.leaves_at(line, 0, 1))
