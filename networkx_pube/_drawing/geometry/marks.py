"""The mark of a node: a dot, or an outline that is made to hold its label."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._base.arrays import Array
from ..._base.text import label_lines
from ..figure import Glyph, Point
from ..style import BOXES, FONT_SIZE, POLYGONS, fill, number, text_size

# In points: how far the outermost port of a box keeps from its corner.
PORT_MARGIN = 4.0
_ROUND = {"ellipse", "oval", "circle", "doublecircle", "point"}
# Those that are as wide as they are high.
_REGULAR = {"circle", "doublecircle", "square"}


def can_grow(glyph: Glyph) -> bool:
    """Whether a mark may be made longer for its ports. One that is meant to be round may not."""
    shape = glyph.style.get("shape")
    return shape is not None and shape != "point" and shape not in _REGULAR


def _corners(shape: str, orientation: float) -> list[Point]:
    """Return the corners of a regular polygon, stretched to touch its box as Graphviz does.

    It is turned clockwise by `orientation` degrees.
    """
    if shape not in POLYGONS:
        return []
    sides, points_down = POLYGONS[shape]
    start = (not points_down) * math.pi / sides - math.radians(orientation)
    angles = [start + math.tau * i / sides for i in range(sides)]
    xs, ys = [math.sin(a) for a in angles], [-math.cos(a) for a in angles]
    return [(x / max(map(abs, xs)), y / max(map(abs, ys))) for x, y in zip(xs, ys)]


def _bare_glyph(node: Any, own: dict[str, str], style: dict[str, str]) -> Glyph:
    """Return a node with its texts and its shape, but no size yet."""
    shape, xlabel = style.get("shape", "ellipse"), style.get("xlabel")
    return Glyph(
        node=node,
        lines=[] if shape == "point" else label_lines(style, str(node)),
        rx=0,
        ry=0,
        is_box=shape in BOXES,
        own=own,
        style=style,
        corners=_corners(shape, number(style, "orientation", 0)),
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
    if glyph.style.get("shape") in _REGULAR:
        glyph.rx = glyph.ry = max(glyph.rx, glyph.ry)


def draw_out(dot: Glyph, length: float, direction: complex) -> None:
    """Make a dot into a bar of this length, which runs in this direction."""
    style = f"rounded,filled,{dot.style.get('style', '').replace('filled', '')}".rstrip(",")
    dot.is_box, dot.is_bar, dot.rx = True, True, length / 2
    dot.style = dot.style | {"shape": "box", "style": style, "fillcolor": fill(dot.style)}
    dot.angle = round(math.degrees(cmath.phase(direction)), 3) % 180
    if dot.angle == 90:
        dot.angle, dot.rx, dot.ry = 0, dot.ry, dot.rx


def reach_toward(sizes: Array, directions: Array | complex) -> Array:
    """Return how far boxes reach from their centres. A size is a width plus i times a height."""
    return np.asarray((sizes.real * abs(directions.real) + sizes.imag * abs(directions.imag)) / 2)


def corners_of(centres: Array, sizes: Array) -> Array:
    """Return the four corners of each box."""
    halves = np.stack([sizes, sizes.conj(), -sizes, -sizes.conj()], axis=-1) / 2
    return np.asarray(centres[..., None] + halves)


@dataclass(frozen=True)
class Outlines:
    """The outlines of many marks. `radii` are half their widths plus i times half their heights.

    In units of those, and turned back by its `turns`, a mark is the unit circle if it `is_oval`.
    Any other is a polygon: the points whose product with each of its `normals` is below 1.
    """

    radii: Array
    is_oval: Array
    is_box: Array
    is_bar: Array
    roundings: Array
    turns: Array
    normals: Array

    @classmethod
    def of(cls, glyphs: Sequence[Glyph]) -> Outlines:
        most = max((len(glyph.corners) for glyph in glyphs), default=0)
        normals = np.zeros((len(glyphs), max(most, 4)), dtype=complex)
        normals[:, :4] = 1, 1j, -1, -1j
        for i, glyph in enumerate(glyphs if most else ()):
            if glyph.corners:
                corners = np.array(glyph.corners) @ (1, 1j)
                outward = -1j * (np.roll(corners, -1) - corners)
                normals[i] = np.resize(outward / (outward * corners.conj()).real, len(normals[i]))
        return cls(
            radii=np.array([complex(glyph.rx, glyph.ry) for glyph in glyphs]),
            is_oval=np.array([not (glyph.is_box or glyph.corners) for glyph in glyphs], dtype=bool),
            is_box=np.array([glyph.is_box for glyph in glyphs], dtype=bool),
            is_bar=np.array([glyph.is_bar for glyph in glyphs], dtype=bool),
            roundings=np.array([glyph.rounding for glyph in glyphs]),
            turns=np.exp(1j * np.radians([glyph.angle for glyph in glyphs])),
            normals=normals,
        )

    @property
    def is_round(self) -> Array:
        """Whether each mark is a bar, a circle, or nearly a circle."""
        is_circle = self.is_oval & (abs(np.angle(self.radii) - math.pi / 4) < 0.12)
        return np.asarray(is_circle | self.is_bar)

    @property
    def sizes(self) -> Array:
        """The size of the level box around each mark."""
        return np.asarray(2 * self.reach_toward(1) + 2j * self.reach_toward(1j))

    def _scale_to(self, marks: Array, offsets: Array) -> Array:
        """Return by what factor marks would have to grow to reach points so far from them."""
        offsets = offsets / self.turns[marks]
        offsets = offsets.real / self.radii[marks].real + 1j * offsets.imag / self.radii[marks].imag
        in_polygon = np.max([(side[marks] * offsets.conj()).real for side in self.normals.T], 0)
        return np.asarray(np.where(self.is_oval[marks], abs(offsets), in_polygon))

    def contain(self, marks: Array, offsets: Array) -> Array:
        """Whether the marks with these numbers hold the points so far from their centres."""
        radii, is_inside = self.radii[marks], self._scale_to(marks, offsets) < 1
        if self.roundings.any():
            offsets, radius = offsets / self.turns[marks], self.roundings[marks]
            x, y = abs(offsets.real) - radii.real + radius, abs(offsets.imag) - radii.imag + radius
            is_inside &= np.hypot(x.clip(0), y.clip(0)) <= radius
        return np.asarray(is_inside)

    def reach_toward(self, directions: Array | complex) -> Array:
        """Return how far each mark reaches from its centre in a direction."""
        directions = directions / self.turns
        of_ovals = np.hypot(self.radii.real * directions.real, self.radii.imag * directions.imag)
        return np.where(self.is_oval, of_ovals, reach_toward(2 * self.radii, directions))

    def port_sides(self, directions: Array, *, has_dots: bool) -> Array:
        """Return how far from its centre each mark can have a port, in and against a direction."""
        marks = np.arange(len(directions))
        half = 1 / np.maximum(*(self._scale_to(marks, way * directions) for way in (1, -1)))
        if has_dots:
            return np.asarray(half - 0.55 * np.minimum(half, self.reach_toward(1j * directions)))
        on_a_box = np.maximum(0.7 * half, half - PORT_MARGIN)
        return np.where(self.is_box, on_a_box, np.where(self.is_round, 0.4, 0.65) * half)
