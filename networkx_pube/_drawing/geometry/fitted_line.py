"""Dots or boxes on a straight spine, made for a size.

The labels are chosen first, since they decide how far apart the nodes must be. The arcs get the
rest of the room across the spine. Where it is too little for semicircles, the long arcs flatten.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from enum import Enum, auto

import numpy as np

from ..._base.arrays import Array
from ..figure import Figure, Point, box
from ..styling.keywords import View
from .arcs import assign_ports, copy_numbers, heights, squeeze_ports
from .book import Book
from .canvas import MARGIN, Canvas, size_with_captions
from .glyphs import grow, is_regular
from .lettering import LEAST_FONT, Labels, Lettering
from .pens import Pens
from .semicircles import LOOP, Half, place_labels
from .spacing import gaps_between, largest, with_least
from .spine import Spine

# An arc's depth grows as this power of its length once it must flatten. From a power of 1/2 on, an
# arc never touches one that it lies around.
_FLATTENING = 0.72
# The depth of an arc over its radius, at most, where a given size leaves room to fill.
_TALLEST = 1.3
# The share of the room across the spine that labels may take: as is liked, and at most.
_LABEL_SHARE, _MOST_LABEL_SHARE = 0.42, 0.72
# A posture that reads better is taken even if its font is only so much of another's.
_WORTH_READING = 0.75
# In points: the most from one node to the next, the gap beside a label, and how much deeper each
# further one of some parallel arcs is.
_MOST_PITCH, _LABEL_GAP, _PARALLEL = 110.0, 1.8, 2.5
# Where the picture may have the size it likes, in points: the length of a short spine, its pitch at
# most, the length up to which labels stay level, and the depth of an arc at most.
_SHORT_SPINE, _EASY_PITCH, _LONGEST_LEVEL, _DEEPEST = 400.0, 48.0, 760.0, 200.0
# The share of the width that a legend may take beside a vertical spine.
_COLUMN_SHARE = 0.24


class _Posture(Enum):
    """How the labels stand."""

    # Each follows its dot on the spine itself, where no arc runs. This suits short labels.
    ON_THE_SPINE = auto()
    # Level, in their boxes or beside their dots.
    LEVEL = auto()
    # Reading upward, on a horizontal spine.
    TURNED = auto()


def line_figure(book: Book, view: View, pens: Pens) -> Figure:
    """Return the figure of a book on a straight spine."""
    labels = Labels(book, pens, has_dots=view.has_dots)
    size = view.size or _size_at_ease(book, view, pens, labels)
    line = _Line(book, view, pens, labels, size, is_hanging=False)
    if line.posture is _Posture.TURNED and not view.can_turn:
        line = _Line(book, view, pens, labels, (size[1], size[0]), is_hanging=True)
    return line.figure()


def _size_at_ease(book: Book, view: View, pens: Pens, labels: Labels) -> Point:
    """Return a size in which dots and their labels have the room they like."""
    spine, n, is_horizontal = Spine(book, view, pens), len(book.order), view.align == "horizontal"
    width, height = labels.sizes(labels.at_ease).max(axis=0, initial=0).tolist()
    dot = float(labels.diameters.max(initial=0))
    is_level = is_horizontal and n * (width + 4) <= _LONGEST_LEVEL
    across, along = (height, width + 4) if is_level else (width, height)
    pitch = max(along, 1.4 * pens.measures.dot, min(_SHORT_SPINE / max(n, 1), _EASY_PITCH))
    if len({arc.side for arc in spine.arcs}) > 1:
        on_spine = _on_the_spine(across=across, along=along, dot=dot)
        if (is_level or not is_horizontal) and on_spine <= 1.5 * _EASY_PITCH:
            pitch = max(pitch, on_spine)
    most_length = view.most_size[0 if is_horizontal else 1] - 2 * MARGIN
    length = min(max(n * pitch, labels.diameters.sum()) + spine.heading_room, most_length)
    depths: dict[int, float] = {}
    for arc in spine.arcs:
        radius = abs(arc.ends[0] - arc.ends[1]) * length / n / 2
        depth = max(min((view.arc_height or 1) * radius, _DEEPEST), LOOP * arc.head) + arc.label[0]
        depths[arc.sheet] = max(depths.get(arc.sheet, 0), depth)
    panels = spine.panel_count
    room = max(sum(depths.values()) + panels * (across + dot + 4), panels * across / _LABEL_SHARE)
    room += (panels - 1) * spine.panel_gap
    return size_with_captions(
        book, pens, (length, room) if is_horizontal else (room, length), view.most_size
    )


def _on_the_spine(*, across: float, along: float, dot: float) -> float:
    """Return the pitch at which a label on the spine is clear of all arcs, and near its own dot."""
    return max(2 * (along + dot / 2 + _LABEL_GAP), 1.8 * across)


class _Line:
    """One try at a straight spine of a given size. It has chosen a `posture` for its labels."""

    def __init__(
        self, book: Book, view: View, pens: Pens, labels: Labels, size: Point, *, is_hanging: bool
    ) -> None:
        self._view, self._labels = view, labels
        canvas = Canvas(book, pens, size, is_column=True)
        is_upright = view.align == "vertical" or is_hanging
        is_narrow = canvas.corner[0] <= _COLUMN_SHARE * size[0] and canvas.legend.is_whole
        if not (is_upright and is_narrow and (view.size or is_hanging)):
            canvas = Canvas(book, pens, size)
        spine = self._spine = Spine(book, view, pens, canvas=canvas, is_hanging=is_hanging)
        width, height = canvas.room[0] - canvas.corner[0], canvas.room[1]
        self._length, self._across = (height, width) if is_upright else (width, height)
        self._length = max(self._length - spine.heading_room, 1)
        self._across = max(self._across - spine.panel_gap * (spine.panel_count - 1), 1)
        self._sides = {arc.side for arc in spine.arcs}
        self._dot = float(labels.diameters.max(initial=0)) if view.has_dots else 0
        self.posture, self._lettering = self._choose()

    def _choose(self) -> tuple[_Posture, Lettering]:
        """Return the posture that reads best among those with enough labels, large enough."""
        postures = [_Posture.ON_THE_SPINE] * (self._view.has_dots and len(self._sides) > 1)
        postures += [_Posture.LEVEL, *[_Posture.TURNED] * self._spine.is_lying]
        choices = [(posture, self._lettering_for(posture)) for posture in postures]
        lost = [self._labels.left_out(lettering) for _, lettering in choices]
        choices = [choice for choice, count in zip(choices, lost) if count == min(lost)]
        best = max(lettering.font for _, lettering in choices)
        return next(x for x in choices if x[1].font >= max(_WORTH_READING * best, min(best, 7)))

    def _reads_along(self, posture: _Posture) -> bool:
        """Whether the labels run along the spine in this posture, and not across it."""
        return self._spine.is_lying and posture is not _Posture.TURNED

    def _lettering_for(self, posture: _Posture) -> Lettering:
        room = self._across / self._spine.panel_count

        def fits(lettering: Lettering) -> bool:
            across, needs = self._extents(posture, lettering)
            is_slim = across.max(initial=0) <= _LABEL_SHARE * room or lettering.font <= LEAST_FONT
            return is_slim and bool(with_least(needs, self._length).sum() <= self._length)

        is_along = self._reads_along(posture)
        return self._labels.choose(fits, longest=math.inf if is_along else _MOST_LABEL_SHARE * room)

    def _upright_sizes(self, posture: _Posture, lettering: Lettering) -> Array:
        """Return how far each label or box reaches across the spine, and how far along it."""
        sizes = self._labels.sizes(lettering)
        if not self._spine.is_lying:
            return sizes
        is_turned = (posture is _Posture.TURNED) & ~self._labels.has_corners
        return np.where(is_turned[:, None], sizes, sizes[:, ::-1])

    def _extents(self, posture: _Posture, lettering: Lettering) -> tuple[Array, Array]:
        """Return the room that each node takes across the spine, and the length that it needs."""
        across, along = self._upright_sizes(posture, lettering).T
        if posture is _Posture.ON_THE_SPINE and along.any():
            pitch = _on_the_spine(across=across.max(), along=along.max(), dot=self._dot)
            return across, np.full(len(along), pitch)
        along = along + 0.4 * across if self._reads_along(posture) else along * lettering.spacing
        xlabels = self._labels.xlabel_sizes(lettering)[:, :: -1 if self._spine.is_lying else 1]
        return np.maximum(across, xlabels[:, 0]), along + 2.3 * xlabels[:, 1]

    def figure(self) -> Figure:
        """Place the nodes, their labels and the arcs."""
        spine, labels = self._spine, self._labels
        turn_labels = self.posture is _Posture.TURNED and not self._view.has_dots
        spine.seat(labels.glyphs(self._lettering), turn_labels=turn_labels)
        if not spine.seats:
            return spine.figure([])
        gaps = gaps_between(
            with_least(self._extents(self.posture, self._lettering)[1], self._length),
            wishes=1.1 * labels.diameters,
            ends_group=labels.ends_group,
            length=self._length - (0 if self._view.has_dots else self._lettering.font),
            is_round=False,
            most=_MOST_PITCH,
        )
        for seat, y in zip(spine.seats, [0, *gaps.cumsum().tolist()]):
            seat.put(y)
        extents = self._set_labels() if self._view.has_dots else self._widen_boxes(gaps)
        halves = self._halves(extents)
        middles, _ = place_labels(spine.seats, halves)
        return spine.figure(half.curve(middle) for half, middle in zip(halves, middles))

    def _set_labels(self) -> dict[int, float]:
        """Put each label by its dot. Return how far out the nodes reach on each side."""
        side = -1 if self._sides == {1} else 1
        start = self._dot / 2 + _LABEL_GAP
        is_level = self._reads_along(self.posture)
        sizes = self._upright_sizes(self.posture, self._lettering)
        for seat, (across, along) in zip(self._spine.seats, sizes.tolist()):
            glyph = seat.glyph
            if not glyph.outside:
                continue
            if self.posture is _Posture.ON_THE_SPINE:
                centre = glyph.outside_at = 0, glyph.y + glyph.ry + along / 2 + 0.6 * _LABEL_GAP
            else:
                centre = glyph.outside_at = side * (start + across / 2), glyph.y
                seat.label_end = side * (start + across + _LABEL_GAP / 2)
                if not is_level:
                    glyph.outside_at = side * start, glyph.y
                    glyph.outside_anchor = "start" if side > 0 else "end"
            seat.corners = box(centre, (across, 0.8 * along))
        reach = max(abs(seat.label_end) for seat in self._spine.seats)
        return {side: reach, -side: 0}

    def _widen_boxes(self, gaps: Array) -> dict[int, float]:
        """Let the boxes use spare room, and assign their ports. Return how far out they reach."""
        seats, arcs, font = self._spine.seats, self._spine.arcs, self._lettering.font
        assign_ports(seats, arcs)
        inner = [math.inf, *gaps[:-1].tolist(), math.inf]
        plain = [x.glyph for x in seats if "shape" not in x.glyph.own and any(x.glyph.lines)]
        is_level = self._reads_along(self.posture)
        widest = max((glyph.rx for glyph in plain), default=0) + 0.2 * font * is_level
        for seat, below, above in zip(seats, inner, inner[1:]):
            glyph = seat.glyph
            if not (is_regular(glyph) or seat.outside[0] or glyph.style.get("shape") == "point"):
                liked = min(max(glyph.ry + 0.2 * font, 0.6 * seat.reach), glyph.ry + 0.5 * font)
                grow(glyph, rx=0, ry=min(liked, 0.41 * below, 0.41 * above))
        for glyph in plain:
            glyph.rx = widest
        squeeze_ports(seats, arcs, [0.7 * seat.glyph.ry for seat in seats])
        return dict.fromkeys((-1, 1), max(seat.across for seat in seats))

    def _halves(self, extents: dict[int, float]) -> list[Half]:
        """Return the arcs, as deep as the room beyond the nodes' `extents` allows."""
        seats, arcs = self._spine.seats, self._spine.arcs
        bands = {side: extent and extent + 0.5 for side, extent in extents.items()}
        for arc in arcs:
            if extents[arc.side] and any(arc.arrows):
                bands[arc.side] = max(bands[arc.side], extents[arc.side] + 0.5 + arc.head)
        # Between boxes, parallel arcs have ports of their own.
        lifts = [_PARALLEL * copy * self._view.has_dots for copy in copy_numbers(arcs)]
        radii = np.array([abs(a - b) / 2 for a, b in (heights(arc, seats) for arc in arcs)])
        further = np.array([x + (arc.label[0] and arc.label[0] + 3) for arc, x in zip(arcs, lifts)])
        loops = [(LOOP * arc.head + self._dot / 2) * (arc.ends[0] == arc.ends[1]) for arc in arcs]
        in_sheets = [np.array([arc.sheet == x for arc in arcs]) for x in {a.sheet for a in arcs}]
        proportion = self._view.arc_height or (_TALLEST if self._view.size else 1)
        taken = sum(max(band, self._dot / 2) for band in bands.values()) * self._spine.panel_count

        def fits(factor: float) -> bool:
            depths = np.maximum(np.minimum(proportion * radii, factor * radii**_FLATTENING), loops)
            reaches = depths + further
            return bool(taken + sum(reaches[x].max() for x in in_sheets) <= self._across)

        factor = largest(0.01, 2 * proportion * (self._length + 1) ** (1 - _FLATTENING), fits)

        def depth_of(lift: float) -> Callable[[float], float]:
            return lambda radius: min(proportion * radius, factor * radius**_FLATTENING) + lift

        return [Half(arc, seats, depth_of(x), band=bands[arc.side]) for arc, x in zip(arcs, lifts)]
