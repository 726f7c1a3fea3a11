"""The outline of a node, made to hold its label."""

from __future__ import annotations

import math
from typing import Any

from ..._base.text import label_lines
from ..figure import Glyph, Point
from ..style import FONT_SIZE, number, text_size

_FRAMED = {"box", "rect", "rectangle", "square", "record", "Mrecord"}
_BOXES = _FRAMED | {"plaintext", "plain", "none"}
_ROUND = {"ellipse", "oval", "circle", "doublecircle", "point"}
# Those that are as wide as they are high.
_REGULAR = {"circle", "doublecircle", "square"}
# The number of sides, and whether a corner points down.
_POLYGONS = {
    "triangle": (3, False),
    "invtriangle": (3, True),
    "diamond": (4, True),
    "pentagon": (5, False),
    "hexagon": (6, False),
    "septagon": (7, False),
    "octagon": (8, False),
}


def is_angular(style: dict[str, str]) -> bool:
    """Whether a node's outline is drawn, and has corners."""
    return style.get("shape") in _FRAMED or style.get("shape") in _POLYGONS


def is_regular(glyph: Glyph) -> bool:
    """Whether a node must stay as wide as it is high."""
    return glyph.style.get("shape") in _REGULAR


def _corners(shape: str) -> list[Point]:
    """Return the corners of a regular polygon, stretched to touch its box as Graphviz does."""
    if shape not in _POLYGONS:
        return []
    sides, points_down = _POLYGONS[shape]
    angles = [(2 * i + (not points_down)) * math.pi / sides for i in range(sides)]
    xs, ys = [math.sin(a) for a in angles], [-math.cos(a) for a in angles]
    return [(x / max(xs), y / max(map(abs, ys))) for x, y in zip(xs, ys)]


def _bare_glyph(node: Any, own: dict[str, str], style: dict[str, str]) -> Glyph:
    """Return a node with its texts and its shape, but no size yet."""
    shape, xlabel = style.get("shape", "ellipse"), style.get("xlabel")
    return Glyph(
        node=node,
        lines=[] if shape == "point" else label_lines(style, str(node)),
        rx=0,
        ry=0,
        is_box=shape in _BOXES,
        own=own,
        style=style,
        corners=_corners(shape),
        outside=label_lines({"label": xlabel}, str(node)) if xlabel else [],
    )


def dot_glyph(node: Any, own: dict[str, str], style: dict[str, str], diameter: float) -> Glyph:
    """Return a node as a small mark, with all its texts beside it.

    `own` are the user's own attributes, and `style` is all that it is drawn with.
    """
    glyph = _bare_glyph(node, own, style)
    glyph.rx = glyph.ry = diameter / 2
    glyph.lines, glyph.outside = [], [line for line in (*glyph.lines, *glyph.outside) if line]
    return glyph


def box_glyph(
    node: Any, own: dict[str, str], style: dict[str, str], *, is_snug: bool = False
) -> Glyph:
    """Return a node with an outline that holds its label. If it `is_snug`, it just does."""
    glyph, shape = _bare_glyph(node, own, style), style.get("shape", "ellipse")
    if shape == "point":
        glyph.rx = glyph.ry = max(3.0, 36 * number(style, "width", 0))
        return glyph
    width, height = text_size(glyph.lines, style)
    if is_snug:
        em = number(style, "fontsize", FONT_SIZE)
        ry = max(height, em) / 2 * (1 if glyph.is_box else 1.15)
        rx = max(ry, width / 2 + 0.25 * em)
    else:
        ry = max(12.0, height / 2 + 5 + 2 * (len(glyph.lines) - 1))
        rx = max(12.0, width / 2 + 5)
        if glyph.is_box and "shape" not in own:
            ry -= 2
    if not glyph.is_box:
        rx = max(ry, (width / 2 + 1) / math.sqrt(1 - (0.4 * height / ry) ** 2))
        if shape not in _ROUND:
            room = 1 / math.cos(math.pi / (len(glyph.corners) or 4))
            rx, ry = room * rx, room * ry
    glyph.rx, glyph.ry = rx, ry
    grow(glyph, rx=36 * number(style, "width", 0), ry=36 * number(style, "height", 0))
    return glyph


def grow(glyph: Glyph, *, rx: float, ry: float) -> None:
    """Make a node at least so large. A circle stays a circle, and a square a square."""
    glyph.rx, glyph.ry = max(glyph.rx, rx), max(glyph.ry, ry)
    if is_regular(glyph):
        glyph.rx = glyph.ry = max(glyph.rx, glyph.ry)
