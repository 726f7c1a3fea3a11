"""What all renderers draw: glyphs and strokes, in points, with y upward."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

Point = tuple[float, float]

ARROW_LENGTH = 8.0
ARROW_HALF_WIDTH = 2.8
MARGIN = 8.0


@dataclass
class Glyph:
    """A node. `own` has the user's Graphviz attributes, `style` those that it is drawn with."""

    node: Any
    lines: list[str]
    rx: float
    ry: float
    is_box: bool
    own: dict[str, str]
    style: dict[str, str]
    x: float = 0
    y: float = 0
    # Of a polygon, counterclockwise, in units of rx and ry.
    corners: Sequence[Point] = ()

    def polygon(self) -> list[Point]:
        return [(self.x + x * self.rx, self.y + y * self.ry) for x, y in self.corners]

    def contains(self, point: Point) -> bool:
        if ring := self.polygon():
            return all(
                (b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])
                for a, b in pairwise([*ring, ring[0]])
            )
        dx, dy = abs(point[0] - self.x) / self.rx, abs(point[1] - self.y) / self.ry
        return (max(dx, dy) if self.is_box else math.hypot(dx, dy)) < 1

    def leaves_at(self, curve: Callable[[float], Point], inside: float, outside: float) -> float:
        """Where a curve meets the outline, between two of its parameters."""
        for _ in range(20):
            middle = (inside + outside) / 2
            inside, outside = (
                (middle, outside) if self.contains(curve(middle)) else (inside, middle)
            )
        return outside


@dataclass
class Stroke:
    """An edge: a chain of cubic Béziers, and from its end an arrowhead to `tip`."""

    edge: tuple[Any, ...]
    page: Hashable
    points: list[Point]
    tip: Point
    middle: Point
    lines: list[str]
    own: dict[str, str]
    style: dict[str, str]

    def arrowhead(self) -> list[Point]:
        (x, y), (tip_x, tip_y) = self.points[-1], self.tip
        length = math.hypot(tip_x - x, tip_y - y) or 1
        dx, dy = (ARROW_HALF_WIDTH * d / length for d in (tip_y - y, x - tip_x))
        return [self.tip, (x + dx, y + dy), (x - dx, y - dy)]


@dataclass
class Figure:
    """`legend` has a line of text and a style for each page that needs explaining."""

    glyphs: list[Glyph]
    strokes: list[Stroke]
    attributes: dict[str, str]
    title: list[str]
    legend: list[tuple[str, dict[str, str]]] = field(default_factory=list)
    width: float = 0
    height: float = 0

    def settle(self, extra: list[Point]) -> Figure:
        """Move everything into the first quadrant. The `extra` points are to be in view too."""
        corners = [(g.x + s * g.rx, g.y + s * g.ry) for g in self.glyphs for s in (-1, 1)]
        xs, ys = zip(*corners, *extra) if corners else ((0.0,), (0.0,))
        dx, dy = MARGIN - min(xs), MARGIN - min(ys)
        self.width, self.height = max(xs) + dx + MARGIN, max(ys) + dy + MARGIN
        for glyph in self.glyphs:
            glyph.x, glyph.y = glyph.x + dx, glyph.y + dy
        for stroke in self.strokes:
            moved = [(x + dx, y + dy) for x, y in (stroke.tip, stroke.middle, *stroke.points)]
            stroke.tip, stroke.middle, *stroke.points = moved
        return self
