"""Arcs in lanes: each stands one lane beyond the shorter arcs that it overlaps.

An arc runs straight out of the band that the nodes fill, turns by a quarter ellipse, and follows
its lane. A quarter ellipse that is w wide and h high starts with the radius w²/h. An arc is wider
than those under it and starts with no smaller a radius, so it never touches them. An arc of a
queue turns by a straight line instead.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..._base.arrays import Array
from ..figure import ARROW_LENGTH, Point
from .arcs import Arc, Seat, heights

_GAP, _STUB, _LABEL_GAP = 7.0, ARROW_LENGTH + 1, 4.0
# The width of a lane, in points. Wider ones are clearer, and make the picture wider.
_NARROWEST, _WIDEST = 3.0, 11.0
# The height of a turn: at most so many widths, so many points, and so many around labels.
_STEEPEST, _TALLEST, _AROUND_LABELS = 1.0, 80.0, 6.0
_QUARTER = 4 / 3 * math.tan(math.pi / 8)


def lanes(seats: Sequence[Seat], arcs: Sequence[Arc], room: float, panels: int) -> Array:
    """Place the nodes, and return the table of each arc's curve.

    The lanes are as wide as they can be within `room`, which has a copy of the nodes for each
    panel.
    """
    label_heights = _place(seats, arcs)
    band = max(seat.across for seat in seats) + _STUB
    sheets = defaultdict(list)
    for i, arc in enumerate(arcs):
        sheets[arc.sheet].append(i)
    ends = np.array([heights(arc, seats) for arc in arcs]).reshape(-1, 2)
    spans = np.sort(ends).tolist()

    def nested(lane: float, labels: Sequence[float]) -> tuple[dict[int, Point], float]:
        turns, total = dict[int, Point](), 0.0
        for members in sheets.values():
            sizes_of_turns = turn_sizes(
                [spans[i] for i in members], [labels[i] for i in members], lane
            )
            turns.update(zip(members, sizes_of_turns))
            total += max(width + labels[i] for i, (width, _) in zip(members, sizes_of_turns))
        return turns, total

    labels = [arc.label[0] and arc.label[0] + _LABEL_GAP for arc in arcs]
    count = nested(1, [0] * len(arcs))[1]
    for_labels = nested(0.01, labels)[1] if any(labels) else 0
    lane = (room - 2 * band * panels - for_labels) / max(count, 1)
    turns = nested(min(max(lane, _NARROWEST), _WIDEST), labels)[0]
    sizes = np.array([turns[i] for i in range(len(arcs))]).reshape(-1, 2)
    return _tables(seats, arcs, ends=ends, band=band, turns=sizes, label_heights=label_heights)


def _place(seats: Sequence[Seat], arcs: Sequence[Arc]) -> list[float]:
    """Place the nodes, and return the height of each arc's label.

    That is in a gap between two nodes, where no arc runs sideways.
    """
    gaps, gap_of = [_GAP] * len(seats), [sum(arc.ends) // 2 for arc in arcs]
    for arc, gap in zip(arcs, gap_of):
        gaps[gap] = max(gaps[gap], arc.label[1] and arc.label[1] + 2 * _AROUND_LABELS)
    seats[0].put(0)
    for size, (one, other) in zip(gaps, pairwise(seats)):
        other.put(one.glyph.y + one.glyph.ry + size + other.below)
    return [seats[gap].glyph.y + seats[gap].glyph.ry + gaps[gap] / 2 for gap in gap_of]


def turn_sizes(
    spans: Sequence[Sequence[float]], labels: Sequence[float], lane: float, *, period: float = 0
) -> list[Point]:
    """Return the width and the height of each arc's turns, for lanes of this width.

    On a circle, the spine repeats after a `period`.
    """
    # From each of the steps on: how far out things stand, the largest radius, and any label.
    steps, skyline = [-math.inf], [(0.0, 0.0, False)]
    turns, least = [(0.0, 0.0)] * len(spans), min(_WIDEST, 3 * lane)
    for i in sorted(range(len(spans)), key=lambda i: spans[i][1] - spans[i][0]):
        low, high = spans[i]
        first, end = bisect_right(steps, low), bisect_left(steps, high)
        if first == end:
            width, radius, has_label = skyline[first - 1]
        else:
            width, radius, has_label = map(max, *skyline[first - 1 : end])
        width, has_label = max(width + lane, least), has_label or bool(labels[i])
        tallest = _AROUND_LABELS if has_label else min(_STEEPEST * width, _TALLEST)
        radius = max(radius, width**2 / min(tallest, (high - low) / 2))
        for shift in (-period, 0, period) if period else (0,):
            first, end = bisect_right(steps, low + shift), bisect_left(steps, high + shift)
            skyline[first:end] = (width + labels[i], radius, has_label), skyline[end - 1]
            steps[first:end] = low + shift, high + shift
        turns[i] = width, width**2 / radius
    return turns


def _tables(
    seats: Sequence[Seat],
    arcs: Sequence[Arc],
    ends: Array,
    band: float,
    turns: Array,
    label_heights: list[float],
) -> Array:
    """Return the tables of all curves at once.

    Each half runs from its node to its lane, and is made as if on the right side.
    """
    outlines = np.array(
        [
            seats[place].outline(arc.side, y)
            for arc, ys in zip(arcs, ends.tolist())
            for place, y in zip(arc.ends, ys)
        ]
    ).reshape(-1, 2)
    has_arrow = np.array([arc.arrows for arc in arcs], dtype=bool).reshape(-1, 2)
    is_queued = np.array([arc.is_queued for arc in arcs], dtype=bool)[:, None]
    width, rise = turns[:, :1], np.copysign(turns[:, 1:], ends[:, ::-1] - ends)
    start, thirds = np.where(has_arrow, outlines + ARROW_LENGTH, outlines), np.arange(4) / 3
    # How far out and how far along the two control points and the end of a turn are.
    out = np.where(is_queued, thirds[1:], [_QUARTER, 1, 1])[:, None]
    along = np.where(is_queued, thirds[1:], [0, 1 - _QUARTER, 1])[:, None]
    halves = np.empty((len(arcs), 2, 7, 2))
    halves[:, :, :4, 0] = start[..., None] + (band - start[..., None]) * thirds
    halves[:, :, :4, 1] = ends[..., None]
    halves[:, :, 4:, 0] = band + width[..., None] * out
    halves[:, :, 4:, 1] = ends[..., None] + rise[..., None] * along
    one, other = halves[:, 0, -1:], halves[:, 1, -1:]
    lane = one + (other - one) * thirds[1:3, None]
    tips = np.where(has_arrow[..., None], np.dstack([outlines, ends]), np.nan)
    label_widths = np.array([arc.label[0] for arc in arcs])
    middles = np.column_stack([band + width[:, 0] + _LABEL_GAP + label_widths / 2, label_heights])
    tables = np.hstack([halves[:, 0], lane, halves[:, 1, ::-1], tips, middles[:, None]])
    tables[:, :, 0] *= np.array([arc.side for arc in arcs])[:, None]
    return tables
