"""Arcs as semicircles, or as half ellipses. Those of a queue are pointed."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from ..._base.arrays import Array
from ..figure import Point, curve_table, short_of, straight
from .arcs import Arc, Seat, heights

# In points: between two nodes, between a node and an arc over it, and between an arc and its label.
_GAP, _CLEARANCE, _LABEL_GAP = 20.0, 8.0, 3.0
# The factors by which the spine is tried longer, until the labels of the edges are clear.
_STRETCHES = (1, 1.3, 1.7, 2.2, 3)
_LABEL_ANGLES = [math.radians(degrees) for degrees in (90, 70, 110, 50, 130)]
# With more labels, looking for free places would take long and find few.
_MOST_LABELS_TRIED = 500
# How far a loop stands out from its node, in arrowheads.
LOOP = 2.75


def semicircles(
    seats: Sequence[Seat], arcs: Sequence[Arc], proportion: float
) -> tuple[list[Array], bool]:
    """Place the nodes. Return the table of each arc's curve, and whether all labels are clear."""
    for stretch in (*_STRETCHES, 1):
        _place(seats, proportion, stretch, any(arc.is_queued for arc in arcs))
        halves = [Half(arc, seats, lambda radius: proportion * radius) for arc in arcs]
        middles, is_clear = place_labels(seats, halves)
        if is_clear:
            break
    return [half.curve(middle) for half, middle in zip(halves, middles)], is_clear


def _place(seats: Sequence[Seat], proportion: float, stretch: float, has_points: bool) -> None:
    """Put each node so far above the one before that arcs over either clear it."""

    def clear(seat: Seat) -> float:
        """Return how far from this node both ends of an arc must be for the arc to clear it."""
        glyph = seat.glyph
        if has_points:
            return (glyph.rx + _CLEARANCE) / proportion + glyph.ry
        size = math.hypot(glyph.rx, glyph.ry) if glyph.is_box else glyph.rx
        return (size + _CLEARANCE) / proportion

    for seat in seats[:1]:
        seat.put(0)
    for one, other in pairwise(seats):
        apart = (
            one.glyph.ry + other.below + _GAP,
            clear(one) + other.reach,
            clear(other) + one.reach,
        )
        other.put(one.glyph.y + stretch * max(apart))


class Half:
    """Half an ellipse from tail to head, by an angle from 0 to pi.

    `depth_of` gives its depth for its radius along the spine. It stands on the spine, or else on
    the edge of a `band` around it, which it crosses in two straight lines.
    """

    def __init__(
        self, arc: Arc, seats: Sequence[Seat], depth_of: Callable[[float], float], band: float = 0
    ) -> None:
        self.arc, self.band, self._seats = arc, band, [seats[place] for place in arc.ends]
        self.tail, self.head = (seat.glyph for seat in self._seats)
        start, end = heights(arc, seats)
        self.centre, self.radius = (start + end) / 2, (end - start) / 2
        self.depth = depth_of(abs(self.radius))
        self.is_pointed = arc.is_queued and self.tail is not self.head
        if self.tail is self.head:
            self.radius = max(self.radius, min(arc.head, self.tail.ry - 1), arc.head / 3)
            self.depth = arc.head if band else self.tail.rx + LOOP * arc.head

    def point(self, angle: float) -> Point:
        """Return the point at an angle."""
        if self.is_pointed:
            along = angle / math.pi * 2 - 1
            out = 1 - abs(along)
        else:
            along, out = -math.cos(angle), math.sin(angle)
        return self.arc.side * (self.band + self.depth * out), self.centre + self.radius * along

    def _tangent(self, angle: float) -> Point:
        return self.arc.side * self.depth * math.cos(angle), self.radius * math.sin(angle)

    def label_places(self) -> Iterator[Point]:
        """Yield the places for the label: just outside the arc or inside it, the middle first."""
        width, height = self.arc.label
        for angle in _LABEL_ANGLES:
            x, y = self.point(angle)
            up = 0 if angle == math.pi / 2 else math.copysign(1, y - self.centre)
            yield x + self.arc.side * (width / 2 + _LABEL_GAP), y + up * height / 2
        x, y = self.point(math.pi / 2)
        yield x - self.arc.side * (width / 2 + 2 * _LABEL_GAP), y

    def _short_of(self, tip: float, other: float, has_arrow: bool) -> float:
        """Return the angle at which the line ends, so that an arrowhead reaches its `tip`."""
        return short_of(self.point, tip, other, head=self.arc.head) if has_arrow else tip

    def _bezier(self, a: float, b: float) -> list[Point]:
        """Return the three points that take a chain of Béziers from the angle a to b."""
        reach, points = 4 / 3 * math.tan((b - a) / 4), []
        for angle, step in (a, reach), (b, -reach):
            (x, y), (dx, dy) = self.point(angle), self._tangent(angle)
            points.append((x + step * dx, y + step * dy))
        return [*points, self.point(b)]

    def _points(self, first: float, last: float) -> list[Point]:
        """Return the chain of two Béziers from one angle to another."""
        points = [self.point(first)]
        if self.is_pointed:
            for angle in math.pi / 2, last:
                points += straight(points[-1], self.point(angle))
        else:
            for a, b in pairwise((first, (first + last) / 2, last)):
                points += self._bezier(a, b)
        return points

    def curve(self, middle: Point) -> Array:
        """Return the table of the curve between the outlines, short of the arrowheads."""
        if self.band:
            return self._across_the_band(middle)
        # Nodes that overlap may cover all of a short arc, and then only its ends are cut.
        start = self.tail.leaves_at(self.point, 0, 0.45 * math.pi)
        end = self.head.leaves_at(self.point, math.pi, 0.55 * math.pi)
        at_tail, at_head = self.arc.arrows
        first = self._short_of(start, (start + end) / 2 - 0.01 if at_head else end - 0.01, at_tail)
        last = self._short_of(end, first + 0.01, at_head)
        tail_tip, tip = self.point(start) if at_tail else None, self.point(end) if at_head else None
        return curve_table(self._points(first, last), tail_tip, tip, middle)

    def _across_the_band(self, middle: Point) -> Array:
        """Do as `curve`, for an arc that reaches its nodes by straight lines."""
        points, side = self._points(0, math.pi), self.arc.side
        tips: list[Point | None] = []
        bases = []
        for seat, (_, y), has_arrow in zip(self._seats, (points[0], points[-1]), self.arc.arrows):
            x = seat.outline(side, y)
            tips.append((side * x, y) if has_arrow else None)
            bases.append((side * min(x + has_arrow * self.arc.head, self.band - 0.01), y))
        chain = [
            bases[0],
            *straight(bases[0], points[0]),
            *points[1:],
            *straight(points[-1], bases[1]),
        ]
        return curve_table(chain, tips[0], tips[1], middle)


def place_labels(seats: Sequence[Seat], halves: Sequence[Half]) -> tuple[list[Point], bool]:
    """Return a place for each arc's label, and whether all of them are clear."""
    middles = [next(half.label_places()) for half in halves]
    labelled = [i for i, half in enumerate(halves) if half.arc.label[0]]
    outside = [(seat.glyph.outside_at, seat.outside) for seat in seats if seat.outside[0]]
    if not halves or not 0 < len(labelled) + len(outside) <= _MOST_LABELS_TRIED:
        return middles, not halves or not labelled
    table = [(h.arc.sheet, h.band, h.depth, h.centre, abs(h.radius)) for h in halves]
    sheets, bands, depths, centres, radii = np.array(table).T
    boxes = [(None, (0.0, seat.glyph.y), (2 * seat.glyph.rx, 2 * seat.glyph.ry)) for seat in seats]
    taken: list[tuple[int | None, Point, Point]] = [*boxes, *((None, *x) for x in outside)]

    def is_crossed(at: Point, size: Point, sheet: int | None) -> bool:
        """Whether an ellipse has the box's nearest point inside, and not its farthest."""
        near, far = (
            (np.maximum(abs(at[0]) - bands + s * (size[0] / 2 + 1), 0) / depths) ** 2
            + (np.maximum(abs(at[1] - centres) + s * (size[1] / 2 + 1), 0) / radii) ** 2
            for s in (-1, 1)
        )
        return bool(((near <= 1) & (far >= 1) & (sheet is None or sheets == sheet)).any())

    def is_free(at: Point, arc: Arc, band: float) -> bool:
        return (
            arc.side * at[0] > band + arc.label[0] / 2
            and not is_crossed(at, arc.label, arc.sheet)
            and not any(
                sheet in (None, arc.sheet)
                and all(abs(at[i] - other[i]) < (arc.label[i] + size[i]) / 2 for i in (0, 1))
                for sheet, other, size in taken
            )
        )

    is_clear = not any(is_crossed(at, size, None) for at, size in outside)
    for i in labelled:
        arc = halves[i].arc
        place = next(
            (at for at in halves[i].label_places() if is_free(at, arc, halves[i].band)), None
        )
        middles[i], is_clear = place or middles[i], is_clear and place is not None
        taken.append((arc.sheet, middles[i], arc.label))
    return middles, is_clear
