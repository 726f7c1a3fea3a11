"""What all renderers draw: glyphs and strokes, in points, with y upward."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, NamedTuple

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


class Line(NamedTuple):
    """A line through some points that is no edge, such as a sample in the legend."""

    points: list[Point]
    style: dict[str, str]


class Key(NamedTuple):
    """An entry of the legend. Its `sample` is a line, or a dot if that style has a shape."""

    text: str
    sample: dict[str, str] | None


@dataclass(frozen=True)
class KeyGrid:
    """The keys of a legend, which fill so many `columns` below and right of a `corner`.

    `style` is that of their texts. The width of a sample and the height of a row are in points.
    """

    # In ems: the gap after a sample, and after a whole key.
    AFTER_SAMPLE: ClassVar[float] = 0.4
    AFTER_KEY: ClassVar[float] = 0.9

    keys: list[Key]
    columns: int
    corner: Point
    style: dict[str, str]
    sample_width: float
    row_height: float


class Ramp(NamedTuple):
    """A colour map of Matplotlib's from `low` to `high`, also in even `steps`, and its `ticks`."""

    name: str
    cmap: Any
    low: float
    high: float
    steps: list[str]
    ticks: list[tuple[float, str]]


class Explanations(NamedTuple):
    """The parts of a legend: sentences on the whole, keys, and the ramps of colour maps."""

    remarks: list[str]
    keys: list[Key]
    ramps: list[Ramp]


class ColourBar(NamedTuple):
    """A ramp in a `box`: left, bottom, width and height. `style` is that of its texts."""

    ramp: Ramp
    box: tuple[float, float, float, float]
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
    # Whether it is a dot that is drawn out for its ports, and by how many degrees that is turned.
    is_bar: bool = False
    angle: float = 0
    # Where a dot stands once more, for the arcs beyond its label.
    second_at: Point | None = None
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
        """The radius of its corners, or 0 if they are not rounded."""
        if not self.is_box or "rounded" not in self.style.get("style", ""):
            return 0
        shorter = min(self.rx, self.ry)
        return shorter if self.is_bar else min(_ROUNDING, 0.6 * shorter)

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
        if self.second_at is not None:
            self.second_at = self.second_at[0] + dx, self.second_at[1] + dy

    def second(self) -> Glyph:
        """Return the second dot of a node that has one."""
        assert self.second_at is not None
        x, y = self.second_at
        return replace(self, x=x, y=y, outside=(), second_at=None, is_copy=True)

    def marks(self) -> list[Glyph]:
        """Return itself, and its second dot if it has one."""
        return [self] if self.second_at is None else [self, self.second()]

    def polygon(self) -> list[Point]:
        """Return the corners of a polygon, or points around a box."""
        points = np.array(self.corners).reshape(-1, 2) @ (self.rx, 1j * self.ry)
        if not self.corners:
            radius = self.rounding
            x, y = self.rx - radius, self.ry - radius
            centres = np.array([x + 1j * y, -x + 1j * y, -x - 1j * y, x - 1j * y])[:, None]
            angles = math.pi / 2 * (np.arange(4)[:, None] + np.linspace(0, 1, 7))
            points = (centres + radius * np.exp(1j * angles)).ravel()
        points = complex(self.x, self.y) + points * np.exp(1j * math.radians(self.angle))
        return list(zip(points.real.tolist(), points.imag.tolist()))

    @property
    def is_polygon(self) -> bool:
        """Whether it is drawn by its `polygon`, since no renderer has such a shape of its own."""
        return bool(self.corners or self.angle)


class Head(NamedTuple):
    """An arrowhead for one `end` of an edge: 0 for the tail, and 1 for the head."""

    base: Point
    tip: Point
    end: int

    def corners(self) -> list[Point]:
        (x, y), (tip_x, tip_y) = self.base, self.tip
        dx, dy = ARROW_SPREAD * (tip_y - y), ARROW_SPREAD * (x - tip_x)
        return [self.tip, (x + dx, y + dy), (x - dx, y - dy)]


class Curve:
    """A chain of cubic Béziers from tail to head, with up to two arrowheads on it or at its ends.

    `table` has the points; the base and the tip of the head at the tail, or NaN; the same at the
    head; and the middle. With all in one array, a curve is moved in one step.
    """

    __slots__ = ("table",)

    def __init__(self, table: NDArray[np.float64]) -> None:
        self.table = table

    @property
    def points(self) -> list[Point]:
        return [(x, y) for x, y in self.table[:-5].tolist()]

    @property
    def middle(self) -> Point:
        x, y = self.table[-1].tolist()
        return x, y

    def heads(self) -> list[Head]:
        """Return the arrowheads."""
        rows = enumerate(self.table[-5:-1].reshape(2, 4).tolist())
        return [Head((x, y), (a, b), end) for end, (x, y, a, b) in rows if not math.isnan(x)]

    def polyline(self, steps: int = 24) -> NDArray[np.float64]:
        """Return points along the curve, so many for each Bézier."""
        t = np.linspace(0, 1, steps + 1)[1:, None]
        weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
        points = self.table[:-5]
        pieces = (weights @ points[i : i + 4] for i in range(0, len(points) - 1, 3))
        return np.vstack([points[:1], *pieces])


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
    attributes: dict[str, str] = field(default_factory=dict)
    own: dict[str, str] = field(default_factory=dict)
    # What the legend says, and where its keys and its colour bars are.
    legend: list[Key] = field(default_factory=list)
    key_grid: KeyGrid | None = None
    colour_bars: list[ColourBar] = field(default_factory=list)
    # The legend as it is drawn: its texts, lines and dots. Axes draw keys and bars themselves.
    notes: list[Text] = field(default_factory=list)
    samples: list[Line] = field(default_factory=list)
    swatches: list[Glyph] = field(default_factory=list)
    title: Text = field(default_factory=lambda: Text([], (0, 0), {}))
    # The names of panels and of groups, and the numbers of an axis.
    headings: list[Text] = field(default_factory=list)
    # Lines that lead the eye, and lie under all else.
    guides: list[Line] = field(default_factory=list)
    # The points that get a ring.
    marks: list[Point] = field(default_factory=list)
    ring_radius: float = RING_RADIUS
    page_names: dict[int, str] = field(default_factory=dict)
    is_directed: bool = True
    # Whether it was made for its width and height, so that a renderer must add no margin.
    has_size: bool = False
    width: float = 0
    height: float = 0
    # The book and the view that it was made from, so that another figure can be laid over it.
    source: Any = None
    is_overlay: bool = False

    def labels(self) -> Iterator[Text]:
        """Yield the texts of the nodes and the edges that show."""
        for glyph in self.glyphs:
            if (glyph.lines or glyph.outside) and "invis" not in glyph.style.get("style", ""):
                yield from (text for text in glyph.texts() if text.lines)
        for stroke in self.strokes:
            if stroke.lines and "invis" not in stroke.style.get("style", ""):
                yield Text(stroke.lines, stroke.curve.middle, stroke.style)

    def captions(self) -> list[Text]:
        """Return the texts that belong to no node and no edge."""
        return [text for text in (self.title, *self.headings, *self.notes) if text.lines]

    def move(self, dx: float, dy: float) -> None:
        """Move the nodes, the edges, the guides and the headings."""
        for glyph in self.glyphs:
            glyph.move(dx, dy)
        shift = np.array([dx, dy])
        for stroke in self.strokes:
            stroke.curve.table += shift
        self.headings = [x._replace(at=(x.at[0] + dx, x.at[1] + dy)) for x in self.headings]
        self.guides = [Line([(x + dx, y + dy) for x, y in line], pen) for line, pen in self.guides]

    def add(self, panel: Figure) -> None:
        """Take over all that `move` moves from another figure."""
        self.glyphs += panel.glyphs
        self.strokes += panel.strokes
        self.guides += panel.guides
        self.headings += panel.headings
