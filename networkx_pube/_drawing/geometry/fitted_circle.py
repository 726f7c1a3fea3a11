"""Dots or boxes on a circle, made for a size.

The labels of dots point away from the centre, since most of them fit that way. They stay level if
there are few, if they are in boxes, or if the renderer cannot turn them.
"""

from __future__ import annotations

import cmath
import math

import numpy as np

from ..._base.arrays import Array
from ..figure import Figure, Glyph, Point, box
from ..styling.keywords import View
from .arcs import Seat, assign_ports
from .book import Book
from .canvas import Canvas, size_with_captions
from .chords import curves_on, room_wanted
from .circle import Ring, even_angles, largest_of, pack, put_around
from .lettering import LEAST_FONT, Labels, Lettering
from .pens import Pens
from .spacing import gaps_between, largest, with_least
from .spine import Spine

# Shares of the whole radius: what the longest label may take, and what the arcs outside may take.
_MOST_LABEL_SHARE, _OUTER_SHARE = 0.7, 0.36
# What the circle is to keep at a font of 0 and of 10 points: a larger font is worth less room.
_CIRCLE_SHARES = 0.15, 0.65
# Up to so many short labels stay level, where the picture may have the size it likes.
_MOST_LEVEL = 50
# Labels stay level if the nodes are so far apart, as a share of a label's diagonal.
_WORTH_LEVEL = 0.8
# In points: the gap between a dot and its label, the gap between level labels, and the radius of a
# small circle that has the size it likes.
_LABEL_GAP, _LEVEL_GAP, _EASY_RADIUS = 2.0, 1.0, 75.0
_DIRECTIONS = np.array([(math.cos(x), math.sin(x)) for x in np.linspace(0, math.tau, 73)])


def circle_figure(book: Book, view: View, pens: Pens) -> Figure:
    """Return the figure of a book on a circle."""
    labels = Labels(book, pens, has_dots=view.has_dots)
    size = view.size or _size_at_ease(book, view, pens, labels)
    canvases = [Canvas(book, pens, size)]
    if not view.panels:
        canvases.insert(0, Canvas(book, pens, size, is_column=True))

    def worth(canvas: Canvas) -> tuple[bool, float]:
        radius = largest(0, max(size), lambda radius: canvas.holds(radius * _DIRECTIONS))
        return canvas.legend.is_whole, round(radius)

    return _Circle(book, view, pens, labels, max(canvases, key=worth)).figure()


def _size_at_ease(book: Book, view: View, pens: Pens, labels: Labels) -> Point:
    """Return a size in which dots and their labels have the room they like."""
    spine, n = Spine(book, view, pens), len(book.order)
    width, height = labels.sizes(labels.at_ease).max(axis=0, initial=0).tolist()
    pitch = max(height, 1.4 * pens.measures.dot) * (1 if view.can_turn else 1.7)
    if n <= _MOST_LEVEL and width <= 1.5 * height:
        pitch = max(pitch, math.hypot(width, height))
    radius = max(_EASY_RADIUS, 2 * width, max(n * pitch, labels.diameters.sum()) / math.tau)
    radius += width + labels.diameters.max(initial=0) + _LABEL_GAP
    radius += min(room_wanted(spine.arcs, n), radius * _OUTER_SHARE / (1 - _OUTER_SHARE))
    across = spine.panel_count * (2 * radius + spine.panel_gap) - spine.panel_gap
    room = float(across), float(2 * radius + spine.heading_room)
    return size_with_captions(book, pens, room, view.most_size)


class _Circle:
    """A circle on a canvas, or one for each panel."""

    def __init__(self, book: Book, view: View, pens: Pens, labels: Labels, canvas: Canvas) -> None:
        self._view, self._labels, self._canvas = view, labels, canvas
        self._spine = Spine(book, view, pens, canvas=canvas)
        self._clear = labels.diameters.max(initial=0) / 2 + _LABEL_GAP if view.has_dots else 0
        self._outer = 0.0
        self._whole = self._radius((0, 0))
        self._outer = min(
            room_wanted(self._spine.arcs, len(book.order)), _OUTER_SHARE * self._whole
        )
        loops = [arc.head for arc in self._spine.arcs if arc.ends[0] == arc.ends[1]]
        if loops and not view.has_dots:
            self._outer = max(self._outer, 2 * max(loops))

    def _radius(self, label: Point) -> float:
        """Return the largest radius that leaves room for labels of this width and height."""
        spine, canvas = self._spine, self._canvas
        count, beyond = spine.panel_count, self._clear + self._outer
        if self._view.panels:
            width = (canvas.room[0] - spine.panel_gap * (count - 1)) / count
            height = canvas.room[1] - spine.heading_room
            return max(min(width / 2 - label[0], height / 2 - label[1]) - beyond, 1)
        # Control points of the outer arcs lie a little beyond them.
        slack = 1.005 if self._outer else 1

        def fits(radius: float) -> bool:
            return canvas.holds(slack * (radius + beyond + np.array(label)) * _DIRECTIONS)

        return largest(1, max(canvas.room), fits)

    def _is_large_enough(self, radius: float, lettering: Lettering) -> bool:
        share = float(np.interp(lettering.font, (0, 10), _CIRCLE_SHARES))
        return radius >= share * (self._whole - self._outer) or lettering.font <= LEAST_FONT

    def figure(self) -> Figure:
        """Place the nodes, their labels and the edges."""
        spine, labels = self._spine, self._labels
        if not spine.book.order:
            return spine.figure([])
        lettering, is_radial = self._choose()
        spine.seat(labels.glyphs(lettering))
        assign_ports(spine.seats, spine.arcs)
        ring = self._set_radial(lettering) if is_radial else self._set_level(lettering)
        return spine.figure(curves_on(ring, spine.seats, spine.arcs))

    def _choose(self) -> tuple[Lettering, bool]:
        """Return the lettering, and whether the labels are to point outward."""
        labels, longest = self._labels, _MOST_LABEL_SHARE * (self._whole - self._outer)
        if not (self._view.has_dots and self._view.can_turn):
            return labels.choose(self._level_fits, longest=longest), False
        radial = labels.choose(self._radial_fits, longest=longest)
        width, height = labels.sizes(radial).max(axis=0).tolist()
        pitch = math.tau * self._radius((width, width)) / len(labels.diameters)
        # Level labels read better, but are worth it only if they can stand evenly all round.
        if width and pitch >= max(_WORTH_LEVEL * math.hypot(width, height), 1.5 * self._clear):
            level = labels.choose(self._level_fits, longest=longest)
            if labels.left_out(level) <= labels.left_out(radial):
                return level, False
        return radial, True

    def _radial_fits(self, lettering: Lettering) -> bool:
        widths, heights = self._labels.sizes(lettering).T
        radius = self._radius((widths.max(), widths.max()))
        length = math.tau * (radius + self._clear)
        needed = with_least(heights * lettering.spacing, length).sum()
        return bool(needed <= length) and self._is_large_enough(radius, lettering)

    def _set_radial(self, lettering: Lettering) -> Ring:
        """Put the dots on the circle, with their labels pointing outward."""
        labels, seats = self._labels, self._spine.seats
        widths, heights = labels.sizes(lettering).T
        radius = self._radius((widths.max(), widths.max()))
        length = math.tau * (radius + self._clear)
        gaps = gaps_between(
            with_least(heights * lettering.spacing, length),
            wishes=1.1 * labels.diameters * (1 + self._clear / radius),
            ends_group=labels.ends_group,
            length=length,
            is_round=True,
            most=length,
        )
        angles = math.tau * (gaps.cumsum() - gaps) / gaps.sum()
        turns = np.exp(1j * angles)

        def corners(radius: float) -> Array:
            """Return the two outer corners of each label."""
            ends = (radius + self._clear + widths)[:, None] + 0.4j * heights[:, None] * [1, -1]
            points = ends * turns[:, None]
            return np.stack([points.real, points.imag], axis=-1)

        if not (self._outer or self._view.panels):
            # The longest label needs its room only in its own direction.
            def fits(radius: float) -> bool:
                circle = (radius + self._clear) * _DIRECTIONS
                return self._canvas.holds(np.vstack([circle, corners(radius).reshape(-1, 2)]))

            radius = largest(radius, self._whole + 1, fits)
        outlines = []
        slots = np.minimum(gaps, np.roll(gaps, 1)).tolist()
        for seat, angle, width, slot, ends in zip(
            seats, angles.tolist(), widths.tolist(), slots, corners(radius).tolist()
        ):
            glyph, is_right = seat.glyph, math.cos(angle) >= 0
            glyph.x, glyph.y = _polar(radius, angle)
            glyph.outside_at, seat.corners = _polar(radius + self._clear, angle), ends
            glyph.outside_anchor = "start" if is_right else "end"
            glyph.outside_angle = (math.degrees(angle) + (0 if is_right else 180)) % 360
            # Arcs outside begin at the end of the label.
            size = max(min(0.45 * slot, 8), 0.01)
            end = radius + (self._clear + width + 1 if width else glyph.rx)
            outlines.append(Glyph.blank(size, size, at=_polar(end - size, angle)))
        return Ring(
            radius=radius,
            angles=angles.tolist(),
            outlines=outlines,
            outer_radius=radius + self._clear + widths.max() + 1,
            largest=Glyph.blank(0.01, 0.01),
            room=self._outer,
        )

    def _level_boxes(self, lettering: Lettering) -> tuple[list[Seat], list[int], float]:
        """Return the box of each label that is shown, the place of its node, and the radius."""
        sizes, xlabels = self._labels.sizes(lettering), self._labels.xlabel_sizes(lettering)
        if self._view.has_dots:
            sizes = sizes * (1, 0.8)
        else:
            sizes = np.maximum(sizes, self._labels.diameters[:, None] * (sizes > 0))
        places = np.flatnonzero(sizes.all(axis=1)).tolist()
        boxes = [
            Seat(Glyph.blank(width / 2, height / 2, is_box=True), outside=(x, y))
            for (width, height), (x, y) in zip(sizes[places].tolist(), xlabels[places].tolist())
        ]
        width = max((2 * seat.across for seat in boxes), default=2)
        height = max((seat.glyph.ry + seat.below for seat in boxes), default=2)
        if self._outer:
            rim = largest_of([Glyph.blank(width / 2, height / 2, is_box=True)])
            width, height = 2 * rim.rx, 2 * rim.ry
        return boxes, places, self._radius((width, height))

    def _shares(self, places: list[int], radius: float) -> tuple[list[int], float]:
        """Return the number of nodes from each place to the next, and the least angle for one."""
        n = len(self._labels.diameters)
        least = float(with_least(np.zeros(n), math.tau * radius)[0]) / radius
        return np.diff([*places, places[0] + n]).tolist(), least

    def _level_fits(self, lettering: Lettering) -> bool:
        boxes, places, radius = self._level_boxes(lettering)
        if not boxes:
            return True
        around = radius + self._clear
        if sum(2 * min(x.glyph.rx, x.glyph.ry) for x in boxes) > math.tau * around:
            return False
        shares, least = self._shares(places, around)
        turn = pack(boxes, around, [least * share for share in shares], _LEVEL_GAP)[-1]
        return turn <= math.tau and self._is_large_enough(radius, lettering)

    def _set_level(self, lettering: Lettering) -> Ring:
        """Put boxes around the circle, or dots on it with level labels around them."""
        seats, (boxes, places, radius) = self._spine.seats, self._level_boxes(lettering)
        n, around = len(seats), radius + self._clear
        angles = [math.tau * i / n for i in range(n)]
        if boxes:
            shares, least = self._shares(places, around)
            known = even_angles(boxes, around, shares, least=least, gap=_LEVEL_GAP)[:-1]
            steps = [(i - places[0]) % n for i in range(n)]
            known_steps = [*(place - places[0] for place in places), n]
            angles = np.interp(steps, known_steps, [*known, math.tau]).tolist()
        outlines = [seat.glyph for seat in seats]
        if self._view.has_dots:
            for i, (seat, angle) in enumerate(zip(seats, angles)):
                seat.glyph.x, seat.glyph.y = at = _polar(radius, angle)
                outlines[i] = Glyph.blank(seat.glyph.rx, seat.glyph.ry, at=at)
            put_around(boxes, around, [angles[place] for place in places])
            for place, label in zip(places, boxes):
                _label_in(seats[place], label.glyph)
                outlines[place] = label.glyph
        else:
            put_around(seats, radius, angles)
        return Ring(
            radius=radius,
            angles=angles,
            outlines=outlines,
            outer_radius=around,
            largest=largest_of(outlines),
            room=self._outer,
        )


def _label_in(seat: Seat, frame: Glyph) -> None:
    """Put the label of a dot in a frame, at the end that is nearer to the dot."""
    glyph = seat.glyph
    seat.corners = box((frame.x, frame.y), (2 * frame.rx, 2 * frame.ry))
    side = (frame.x - frame.rx >= glyph.x) - (frame.x + frame.rx <= glyph.x)
    glyph.outside_at = frame.x - side * frame.rx, frame.y
    glyph.outside_anchor = {1: "start", 0: "middle", -1: "end"}[side]


def _polar(radius: float, angle: float) -> Point:
    point = cmath.rect(radius, angle)
    return point.real, point.imag
