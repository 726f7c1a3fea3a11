"""Arcs in lanes: each stands one lane beyond the shorter arcs that it overlaps.

An arc runs straight out of the band that the nodes fill, turns by a quarter ellipse, and follows
its lane. A quarter ellipse that is w wide and h high starts with the radius w²/h. An arc is wider
than those under it and starts with no smaller a radius, so it never touches them.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from .arcs import Arc, Seat, heights
from .figure import ARROW_LENGTH, Curve, Point, straight

_GAP, _STUB, _LABEL_GAP = 7.0, ARROW_LENGTH + 1, 4.0
_NARROWEST, _WIDEST = 3.0, 11.0
# The height of a turn: at most so many widths, so many points, and so many around labels.
_STEEPEST, _TALLEST, _AROUND_LABELS = 1.0, 80.0, 6.0
_QUARTER = 4 / 3 * math.tan(math.pi / 8)


def lanes(seats: Sequence[Seat], arcs: Sequence[Arc], room: float, panels: int) -> list[Curve]:
    """As wide as it can be within `room`, which has so many copies of the nodes."""
    label_heights = _place(seats, arcs)
    band = max(seat.across for seat in seats) + _STUB
    sheets = defaultdict(list)
    for i, arc in enumerate(arcs):
        sheets[arc.sheet].append(i)
    spans = [(min(ends), max(ends)) for ends in (heights(arc, seats) for arc in arcs)]

    def nested(lane: float, labels: Sequence[float]) -> tuple[dict[int, Point], float]:
        turns, total = dict[int, Point](), 0.0
        for members in sheets.values():
            found = _nested([spans[i] for i in members], [labels[i] for i in members], lane)
            turns.update(zip(members, found))
            total += max(width + labels[i] for i, (width, _) in zip(members, found))
        return turns, total

    labels = [arc.label[0] and arc.label[0] + _LABEL_GAP for arc in arcs]
    count = nested(1, [0] * len(arcs))[1]
    for_labels = nested(0.01, labels)[1] if any(labels) else 0
    lane = (room - 2 * band * panels - for_labels) / max(count, 1)
    turns = nested(min(max(lane, _NARROWEST), _WIDEST), labels)[0]
    return [_curve(arc, seats, band, turns[i], label_heights[i]) for i, arc in enumerate(arcs)]


def _place(seats: Sequence[Seat], arcs: Sequence[Arc]) -> list[float]:
    """The height of each label: in a gap between two nodes, where no arc runs sideways."""
    gaps, gap_of = [_GAP] * len(seats), [sum(arc.ends) // 2 for arc in arcs]
    for arc, gap in zip(arcs, gap_of):
        gaps[gap] = max(gaps[gap], arc.label[1] and arc.label[1] + 2 * _AROUND_LABELS)
    seats[0].put(0)
    for size, (one, other) in zip(gaps, pairwise(seats)):
        other.put(one.glyph.y + one.glyph.ry + size + other.below)
    return [seats[gap].glyph.y + seats[gap].glyph.ry + gaps[gap] / 2 for gap in gap_of]


def _nested(spans: list[tuple[float, float]], labels: list[float], lane: float) -> list[Point]:
    """The width and the height of each arc's turns."""
    ranks = np.unique(spans, return_inverse=True)[1].reshape(-1, 2).tolist()
    # Over each port: how far out things stand, the largest radius, and whether there is a label.
    skyline = np.zeros((3, 2 * len(spans)))
    turns = [(0.0, 0.0)] * len(spans)
    for i in sorted(range(len(spans)), key=lambda i: spans[i][1] - spans[i][0]):
        under = skyline[:, ranks[i][0] : ranks[i][1] + 1]
        width, radius, has_label = under.max(axis=1).tolist()
        width, has_label = max(width + lane, min(_WIDEST, 3 * lane)), has_label or bool(labels[i])
        tallest = _AROUND_LABELS if has_label else min(_STEEPEST * width, _TALLEST)
        radius = max(radius, width**2 / min(tallest, (spans[i][1] - spans[i][0]) / 2))
        under[:] = [[width + labels[i]], [radius], [has_label]]
        turns[i] = width, width**2 / radius
    return turns


def _curve(arc: Arc, seats: Sequence[Seat], band: float, turn: Point, label_height: float) -> Curve:
    ends, (width, height), side = heights(arc, seats), turn, arc.side
    halves, tips = [], []
    for place, y, other, has_arrow in zip(arc.ends, ends, ends[::-1], arc.arrows):
        edge = seats[place].glyph.leaves_at(lambda x, y=y: (side * x, y), 0, band)  # type: ignore[misc]
        rise, start = math.copysign(height, other - y), (edge + ARROW_LENGTH * has_arrow, y)
        quarter = (band + _QUARTER * width, y), (band + width, y + (1 - _QUARTER) * rise)
        halves.append([start, *straight(start, (band, y)), *quarter, (band + width, y + rise)])
        tips.append((edge, y) if has_arrow else None)
    out, back = halves
    points = [*out, *straight(out[-1], back[-1]), *back[-2::-1]]
    middle = band + width + _LABEL_GAP + arc.label[0] / 2, label_height
    return Curve(points, tips[0], tips[1], middle).mapped(lambda point: (side * point[0], point[1]))
