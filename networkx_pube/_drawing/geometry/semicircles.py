"""Arcs as semicircles, or as half ellipses of one proportion. Those of a queue are pointed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ..._base.arrays import Array
from ..figure import ARROW_LENGTH, Glyph, Point, curve_table, straight
from .arcs import Arc, Seat, heights

# In points: between two nodes, between a node and an arc over it, and between an arc and its label.
_GAP, _CLEARANCE, _LABEL_GAP = 20.0, 8.0, 3.0
# The factors by which the spine is tried longer, until the labels of the edges are clear.
_STRETCHES = (1, 1.3, 1.7, 2.2, 3)
_LABEL_ANGLES = [math.radians(degrees) for degrees in (90, 70, 110, 50, 130)]
# With more labels, looking for free places would take long and find few.
_MOST_LABELS_TRIED = 500


def semicircles(
    seats: Sequence[Seat], arcs: Sequence[Arc], proportion: float
) -> tuple[list[Array], bool]:
    """Place the nodes. Return the table of each arc's curve, and whether all labels are clear."""
    for stretch in (*_STRETCHES, 1):
        _place(seats, proportion, stretch, any(arc.is_queued for arc in arcs))
        halves = [_Half(arc, seats, proportion) for arc in arcs]
        middles, is_clear = _labels(seats, halves)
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


class _Half:
    """Half an ellipse from tail to head, by an angle from 0 to pi."""

    def __init__(self, arc: Arc, seats: Sequence[Seat], proportion: float) -> None:
        self.arc = arc
        self.tail, self.head = (seats[place].glyph for place in arc.ends)
        start, end = heights(arc, seats)
        self.centre, self.radius = (start + end) / 2, (end - start) / 2
        self.depth = abs(self.radius) * proportion
        self.is_pointed = arc.is_queued and self.tail is not self.head
        if self.tail is self.head:
            self.radius, self.depth = (
                max(self.radius, min(8.0, self.tail.ry - 1)),
                self.tail.rx + 22,
            )

    def point(self, angle: float) -> Point:
        if self.is_pointed:
            along = angle / math.pi * 2 - 1
            return self.arc.side * self.depth * (1 - abs(along)), self.centre + self.radius * along
        return self.arc.side * self.depth * math.sin(angle), self.centre - self.radius * math.cos(
            angle
        )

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
        if not has_arrow:
            return tip
        head = Glyph.blank(ARROW_LENGTH, ARROW_LENGTH, at=self.point(tip))
        return head.leaves_at(self.point, tip, other)

    def _bezier(self, a: float, b: float) -> list[Point]:
        """Return the three points that take a chain of Béziers from the angle a to b."""
        reach, points = 4 / 3 * math.tan((b - a) / 4), []
        for angle, step in (a, reach), (b, -reach):
            (x, y), (dx, dy) = self.point(angle), self._tangent(angle)
            points.append((x + step * dx, y + step * dy))
        return [*points, self.point(b)]

    def curve(self, middle: Point) -> Array:
        """Return the table of two Béziers between the outlines, short of the arrowheads."""
        start = self.tail.leaves_at(self.point, 0, math.pi / 2)
        end = self.head.leaves_at(self.point, math.pi, math.pi / 2)
        at_tail, at_head = self.arc.arrows
        first, last = self._short_of(start, end, at_tail), self._short_of(end, start, at_head)
        points = [self.point(first)]
        if self.is_pointed:
            for angle in math.pi / 2, last:
                points += straight(points[-1], self.point(angle))
        else:
            for a, b in pairwise((first, (first + last) / 2, last)):
                points += self._bezier(a, b)
        return curve_table(
            points,
            self.point(start) if at_tail else None,
            self.point(end) if at_head else None,
            middle,
        )


def _labels(seats: Sequence[Seat], halves: Sequence[_Half]) -> tuple[list[Point], bool]:
    """Return a place for each arc's label, and whether all of them are clear."""
    middles = [next(half.label_places()) for half in halves]
    labelled = [i for i, half in enumerate(halves) if half.arc.label[0]]
    outside = [(seat.glyph.outside_at, seat.outside) for seat in seats if seat.outside[0]]
    if not halves or not 0 < len(labelled) + len(outside) <= _MOST_LABELS_TRIED:
        return middles, not halves or not labelled
    table = [(h.arc.sheet, h.depth, h.centre, abs(h.radius)) for h in halves]
    sheets, depths, centres, radii = np.array(table).T
    boxes = [(None, (0.0, seat.glyph.y), (2 * seat.glyph.rx, 2 * seat.glyph.ry)) for seat in seats]
    taken: list[tuple[int | None, Point, Point]] = [*boxes, *((None, *x) for x in outside)]

    def is_crossed(at: Point, size: Point, sheet: int | None) -> bool:
        """Whether an ellipse has the box's nearest point inside, and not its farthest."""
        near, far = (
            (max(abs(at[0]) + s * (size[0] / 2 + 1), 0) / depths) ** 2
            + (np.maximum(abs(at[1] - centres) + s * (size[1] / 2 + 1), 0) / radii) ** 2
            for s in (-1, 1)
        )
        return bool(((near <= 1) & (far >= 1) & (sheet is None or sheets == sheet)).any())

    def is_free(at: Point, arc: Arc) -> bool:
        return (
            arc.side * at[0] > arc.label[0] / 2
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
        place = next((at for at in halves[i].label_places() if is_free(at, arc)), None)
        middles[i], is_clear = place or middles[i], is_clear and place is not None
        taken.append((arc.sheet, middles[i], arc.label))
    return middles, is_clear
