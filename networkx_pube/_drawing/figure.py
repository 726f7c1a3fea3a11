"""What all renderers draw: glyphs and strokes, in points, with y upward."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]

# In points: the length of an arrowhead, the radius of a rounded corner, and that of a ring, where
# a picture has all the room it wants.
ARROW_LENGTH, _ROUNDING, RING_RADIUS = 8.0, 6.0, 9.0
# Half the width of an arrowhead, and the width of a ring's line, as shares of those.
ARROW_SPREAD, RING_LINE = 0.35, 2 / 9


class Text(NamedTuple):
    """Lines of text, turned counterclockwise by `angle` degrees about the point `at`.

    That point is halfway up the text, at its "start", its "middle" or its "end".
    """

    lines: list[str]
    at: Point
    style: dict[str, str]
    anchor: str = "middle"
    angle: float = 0


class Sample(NamedTuple):
    """A short line in the legend."""

    start: Point
    end: Point
    style: dict[str, str]


@dataclass(slots=True)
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
    # The text beside it: an xlabel, or the label of a dot. The other three are as in `Text`.
    outside: Sequence[str] = ()
    outside_at: Point = (0, 0)
    outside_anchor: str = "middle"
    outside_angle: float = 0
    # Whether the label inside it reads upward.
    is_turned: bool = False
    # It repeats a node in a further panel.
    is_copy: bool = False

    @classmethod
    def blank(cls, rx: float, ry: float, *, is_box: bool = False, at: Point = (0, 0)) -> Glyph:
        """Return an outline that is no node, to measure with."""
        return cls(
            node=None, lines=[], rx=rx, ry=ry, is_box=is_box, own={}, style={}, x=at[0], y=at[1]
        )

    @property
    def rounding(self) -> float:
        """The radius of its corners, if they are rounded."""
        return min(_ROUNDING, 0.6 * self.rx, 0.6 * self.ry)

    def texts(self) -> tuple[Text, Text]:
        """Return the text inside it and the text beside it. Either may have no lines."""
        inside = Text(self.lines, (self.x, self.y), self.style, angle=90 * self.is_turned)
        return inside, Text(
            lines=list(self.outside),
            at=self.outside_at,
            style=self.style,
            anchor=self.outside_anchor,
            angle=self.outside_angle,
        )

    def move(self, dx: float, dy: float) -> None:
        self.x, self.y = self.x + dx, self.y + dy
        self.outside_at = self.outside_at[0] + dx, self.outside_at[1] + dy

    def polygon(self) -> list[Point]:
        return [(self.x + x * self.rx, self.y + y * self.ry) for x, y in self.corners]

    def contains(self, point: Point) -> bool:
        """Whether a point is inside the outline."""
        if ring := self.polygon():
            return all(
                (b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])
                for a, b in pairwise([*ring, ring[0]])
            )
        dx, dy = abs(point[0] - self.x) / self.rx, abs(point[1] - self.y) / self.ry
        return (max(dx, dy) if self.is_box else math.hypot(dx, dy)) < 1

    def leaves_at(self, curve: Callable[[float], Point], inside: float, outside: float) -> float:
        """Return the parameter at which a curve meets the outline, between these two."""
        for _ in range(20):
            middle = (inside + outside) / 2
            inside, outside = (
                (middle, outside) if self.contains(curve(middle)) else (inside, middle)
            )
        return outside

    def exit_of(self, inside: Point, toward: Point) -> Point:
        """Return where a straight line from a point inside the outline leaves it."""
        line = partial(between, inside, toward)
        return line(self.leaves_at(line, 0, 1))


def short_of(curve: Callable[[float], Point], tip: float, other: float, *, head: float) -> float:
    """Return the parameter, from `tip` toward `other`, that leaves room for an arrowhead."""
    return Glyph.blank(head, head, at=curve(tip)).leaves_at(curve, tip, other)


class Curve:
    """A chain of cubic Béziers from tail to head. Beyond each end may lie the tip of an arrow.

    `table` has the points, the tips at the tail and at the head or NaN, and the middle. Curves of
    one length can be rows of one array, and so be made and moved all at once.
    """

    __slots__ = ("table",)

    def __init__(self, table: NDArray[np.float64]) -> None:
        self.table = table

    @property
    def points(self) -> list[Point]:
        return [(x, y) for x, y in self.table[:-3].tolist()]

    def _point(self, row: int) -> Point:
        x, y = self.table[row].tolist()
        return x, y

    @property
    def tail_tip(self) -> Point | None:
        return None if math.isnan(self.table[-3, 0]) else self._point(-3)

    @property
    def tip(self) -> Point | None:
        return None if math.isnan(self.table[-2, 0]) else self._point(-2)

    @property
    def middle(self) -> Point:
        return self._point(-1)

    def arrowheads(self) -> Iterator[list[Point]]:
        for base, tip in (self._point(0), self.tail_tip), (self._point(-4), self.tip):
            if tip is not None:
                yield arrowhead(base, tip)

    def polyline(self, steps: int = 24) -> NDArray[np.float64]:
        """Return points along the curve, so many for each Bézier."""
        t = np.linspace(0, 1, steps + 1)[1:, None]
        weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
        points = self.table[:-3]
        pieces = (weights @ points[i : i + 4] for i in range(0, len(points) - 1, 3))
        return np.vstack([points[:1], *pieces])


def curve_table(
    points: Sequence[Point], tail_tip: Point | None, tip: Point | None, middle: Point
) -> NDArray[np.float64]:
    """Return the table of a `Curve`."""
    nowhere = math.nan, math.nan
    return np.array([*points, tail_tip or nowhere, tip or nowhere, middle], dtype=float)


def arrowhead(base: Sequence[float], tip: Sequence[float]) -> list[Point]:
    """Return the three corners of an arrowhead."""
    (x, y), (tip_x, tip_y) = base, tip
    dx, dy = ARROW_SPREAD * (tip_y - y), ARROW_SPREAD * (x - tip_x)
    return [(tip_x, tip_y), (x + dx, y + dy), (x - dx, y - dy)]


def between(a: Point, b: Point, t: float) -> Point:
    return a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])


def straight(a: Point, b: Point) -> list[Point]:
    """Return the three points that take a chain of Béziers from a to b."""
    return [between(a, b, t / 3) for t in (1, 2, 3)]


@dataclass(slots=True)
class Stroke:
    """An edge. `slot` is the number of its page, and its label is centred on `curve.middle`."""

    edge: tuple[Any, ...]
    page: Hashable
    slot: int
    curve: Curve
    lines: list[str]
    own: dict[str, str]
    style: dict[str, str]


@dataclass
class Figure:
    """A whole picture. Once it is finished, all of it lies between 0 and its width and height."""

    glyphs: list[Glyph]
    strokes: list[Stroke]
    # The attributes of the graph that it is drawn with, and the user's own.
    attributes: dict[str, str]
    own: dict[str, str]
    # What the legend says: texts, each with the style of its sample or None.
    legend: list[tuple[str, dict[str, str] | None]] = field(default_factory=list)
    # The legend as it is drawn: its texts, its lines and its dots.
    notes: list[Text] = field(default_factory=list)
    samples: list[Sample] = field(default_factory=list)
    swatches: list[Glyph] = field(default_factory=list)
    title: Text = field(default_factory=lambda: Text([], (0, 0), {}))
    headings: list[Text] = field(default_factory=list)
    # The points that get a ring.
    marks: list[Point] = field(default_factory=list)
    ring_radius: float = RING_RADIUS
    page_names: dict[int, str] = field(default_factory=dict)
    is_directed: bool = True
    # For a renderer that cannot turn text: it is to turn the whole picture, counterclockwise.
    is_turned: bool = False
    # Whether it was made for its width and height, so that a renderer must add no margin.
    is_fitted: bool = False
    width: float = 0
    height: float = 0

    def captions(self) -> list[Text]:
        """Return the texts that belong to no node and no edge."""
        return [text for text in (self.title, *self.headings, *self.notes) if text.lines]

    def move(self, dx: float, dy: float) -> None:
        """Move the nodes, the edges and the headings."""
        for glyph in self.glyphs:
            glyph.move(dx, dy)
        shift = np.array([dx, dy])
        for stroke in self.strokes:
            stroke.curve.table += shift
        self.headings = [x._replace(at=(x.at[0] + dx, x.at[1] + dy)) for x in self.headings]


def box(centre: Sequence[float], size: Sequence[float]) -> list[Point]:
    """Return the four corners of a box."""
    (x, y), (width, height) = centre, size
    return [(x + s * width / 2, y + t * height / 2) for s in (-1, 1) for t in (-1, 1)]
