"""Leads the edges beside the spine, each around those that it spans.

An arc rises from its foot by a quarter ellipse, runs along the spine, and comes down by another.
Where there is room the two quarters meet, and the arc is a semicircle or half an ellipse. Where
there is not, its middle is straight and has a *lane* of its own. An arc of a queue has straight
lines for the quarters.

A quarter ellipse that is d deep and r long starts with the radius d²/r. An arc is deeper than those
that it spans, and starts with no smaller a radius, so it never touches them. From its port it runs
along a tangent to its ellipse. That makes it the convex hull of the two, so arcs still nest.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from .curves import lines
from .ports import Edges
from .spacing import largest

# In arrowheads: the gap between two round arcs, between two lanes, and before a label; the least
# depth of an arc; and the depth up to which an arc stays round however little room there is.
_GAP, _LANE_GAP, _LABEL_GAP, _LEAST_DEPTH, _ALWAYS_ROUND = 0.4, 1.15, 0.55, 1.0, 1.5
# An arc that must flatten is as deep as this power of its length, or a lower one.
_FLATTENING = 0.72
# An arc has a straight middle if its quarters would be so many times as long as deep.
_FLATTEST = 2.6
# The gaps may shrink to this share for lack of room. With less, lanes cannot be told apart.
_LEAST_SHARE = 0.12
# So many lanes are passed in looking for a free one. After that the arc goes beyond them all.
_MOST_LANES_TRIED = 200


class Room(NamedTuple):
    """How deep the arcs may be, added up over the sheets.

    They are round as far as the depth `liked` allows, and at most `proportion` times as deep as
    semicircles. They keep within `most` if that `is_firm`, and else as long as lanes stay clear.
    With `has_lanes` long arcs may run straight.
    """

    liked: float
    most: float = math.inf
    is_firm: bool = False
    proportion: float = 1
    has_lanes: bool = True


class Spans(NamedTuple):
    """Where the arcs stand: the `ports` and the `feet` of both ends, along the spine.

    Each must get beyond a `floor`, which is what the marks take. Its label reaches `label_across`
    and `label_along`. On a circle, the spine repeats after a `period`.
    """

    ports: Array
    feet: Array
    floor: Array
    label_across: Array
    label_along: Array
    period: float = math.inf


class _Highest:
    """The highest of the values that were added at or after a place."""

    def __init__(self) -> None:
        # Only values that nothing later outdoes, so they fall as the places rise.
        self._places, self._negated = [math.inf], [0.0]

    def after(self, place: float) -> float:
        return -self._negated[bisect_left(self._places, place)]

    def add(self, place: float, value: float) -> None:
        end = bisect_left(self._places, place)
        if -value < self._negated[end]:
            start = bisect_left(self._negated, -value, 0, end)
            end += self._places[end] == place
            self._places[start:end], self._negated[start:end] = [place], [-value]


class _Lanes:
    """The lanes that have been used: where each begins and ends across, and ends along."""

    def __init__(self, gap: float) -> None:
        self._gap = gap
        self._inner, self._outer, self._until = list[float](), list[float](), list[float]()

    def take(self, inner: float, thickness: float, low: float, high: float) -> float:
        """Take the first lane from `inner` on that is free from `low` to `high`, and return it."""
        gap = self._gap - 1e-6
        first = i = bisect_right(self._outer, inner - gap)
        while i < len(self._inner) and self._inner[i] < inner + thickness + gap:
            if self._until[i] > low:
                i = i if i < first + _MOST_LANES_TRIED else len(self._inner) - 1
                inner = self._outer[i] + self._gap
            i += 1
        used = slice(bisect_left(self._outer, inner), bisect_right(self._inner, inner + thickness))
        self._inner[used], self._outer[used] = [inner], [inner + thickness]
        self._until[used] = [high]
        return inner


def _beside(edges: Edges, spans: Spans) -> Array:
    """Return how far each edge reaches beyond the middle of its line, with its label."""
    gaps = _LABEL_GAP * edges.arrow * (edges.labels != 0)
    return np.asarray(edges.width / 2 + spans.label_across + gaps)


def _stack(
    edges: Edges, spans: Spans, wishes: Array, *, share: float, has_lanes: bool
) -> tuple[Array, Array]:
    """Return how deep each arc is, and how long its quarters are.

    It is as deep as it `wishes`, or as it must be to clear the arcs that it spans by this `share`
    of the usual gaps. Arcs are taken by their upper ends, so those under one come before it.
    """
    lows, highs = np.sort(spans.feet).T
    turn = np.floor(lows / spans.period) * min(spans.period, 1e300)
    lows, highs, gap = lows - turn, highs - turn, share * _GAP * edges.arrow
    halves, lane_gap = np.maximum((highs - lows) / 2, 0.01), share * _LANE_GAP * edges.arrow
    least = np.maximum(wishes, spans.floor + gap + edges.width / 2)
    longest = _FLATTEST * wishes if has_lanes else halves
    beside = _beside(edges, spans)
    columns = lows, highs, halves, edges.width, beside, spans.label_along, least, longest
    depths, lengths, reaches, radii = (np.zeros(len(edges)) for _ in range(4))
    for sheet in np.unique(edges.sheet):
        members = np.flatnonzero(edges.sheet == sheet)
        members = members[np.lexsort((-lows[members], highs[members]))]
        reach_of, radius_of, lanes = _Highest(), _Highest(), _Lanes(lane_gap)
        rows = zip(members.tolist(), *(column[members].tolist() for column in columns))
        for i, low, high, half, width, outside, label, depth, length in rows:
            under, radius = reach_of.after(low), radius_of.after(low)
            if high > spans.period:  # It goes on past the start, and around all that it meets.
                met = members[(lows[members] < high - spans.period) & (highs[members] < high)]
                under, radius = reaches[met].max(initial=under), radii[met].max(initial=radius)
            depth = max(depth, under + gap + width / 2)
            is_flat = half > 1.15 * min(max(depth, length), depth**2 / (radius or 1e-9))
            if has_lanes and (is_flat or label):
                inner = max(depth - width / 2, under and under + (lane_gap if is_flat else gap))
                depth = lanes.take(inner, width / 2 + outside, low, high) + width / 2
            radius = max(radius, depth**2 / min(half, max(depth, length)))
            depths[i], lengths[i], reach = depth, depth**2 / radius, depth + outside
            if label:  # Arcs around this one must clear the corners of its label too.
                radius = max(radius, reach**2 / max(1.5 * half - 0.75 * label, 0.45 * half))
            reach_of.add(low, reach)
            radius_of.add(low, radius)
            reaches[i], radii[i] = reach, radius
    return depths, lengths


def _total(edges: Edges, depths: Array) -> float:
    """Return the sum over the sheets of their deepest arcs."""
    return float(sum(depths[edges.sheet == sheet].max() for sheet in np.unique(edges.sheet)))


def _wishes(edges: Edges, radii: Array, room: Room) -> Array:
    """Return the depth that each arc would like. Long ones flatten first, and short ones never."""
    round_ones, knee = room.proportion * radii, _ALWAYS_ROUND * edges.arrow
    longest = max(float(round_ones.max()), 1e-9)

    def flattened(deepest: float) -> Array:
        power = 0.0
        if knee < deepest < longest:
            power = min(_FLATTENING, math.log(deepest / knee) / math.log(longest / knee))
        return np.asarray(np.minimum(round_ones, deepest * (round_ones / longest) ** power))

    least = min(knee, room.most / 4)
    return flattened(largest(least, longest, lambda x: _total(edges, flattened(x)) <= room.liked))


def arc_sizes(edges: Edges, spans: Spans, room: Room) -> tuple[Array, Array]:
    """Return the depth of each arc, and the length of its quarters."""
    beside = _beside(edges, spans)
    feet, ports = (abs(x[:, 1] - x[:, 0]) / 2 for x in (spans.feet, spans.ports))
    wishes = _wishes(edges, 0.6 * feet + 0.4 * np.maximum(feet, ports), room)
    least = _LEAST_DEPTH * edges.arrow * np.where(edges.is_loop, 2.8, edges.heads.any(axis=1))
    share, has_lanes = 1.0, room.has_lanes
    while True:
        wished = np.maximum(np.maximum(share * wishes, np.minimum(wishes, edges.arrow)), least)
        depths, lengths = _stack(edges, spans, wished, share=share, has_lanes=has_lanes)
        if (total := _total(edges, depths + beside)) <= room.most:
            return depths, lengths
        if share > _LEAST_SHARE and has_lanes:
            share = max(share * min(room.most / total, 0.96) ** 1.3, _LEAST_SHARE)
        elif not room.is_firm:
            return depths, lengths
        elif has_lanes and total > 1.5 * room.most:
            # Lanes would run into each other. Ellipses at least cross at an angle.
            share, has_lanes = 1, False
        else:
            break
    # Squeezed alike, all arcs still nest. Their labels keep their size.
    fits = largest(0.01, 1, lambda x: _total(edges, x * depths + beside) <= room.most)
    return fits * depths, lengths


def lowered_loops(edges: Edges, spans: Spans, depths: Array, ceilings: Array) -> Array:
    """Return the depths of loops that stay under their `ceilings`, as far as their heads allow.

    All loops of a node come down alike, so they still nest.
    """
    node = edges.ends[:, 0]
    excess, spare = np.zeros(node.max() + 1), np.full(node.max() + 1, math.inf)
    np.maximum.at(excess, node, depths + _beside(edges, spans) + _GAP * edges.arrow - ceilings)
    np.minimum.at(spare, node, depths - spans.floor - edges.heads.max(axis=1, initial=edges.arrow))
    return np.asarray(depths - np.minimum(excess, spare).clip(0)[node])


def arc_curves(
    edges: Edges, spans: Spans, sizes: tuple[Array, Array], *, starts: Array, band: Array
) -> Array:
    """Return the Béziers of each arc, as along + i·across on its own side.

    Each end `starts` so far across within its mark, and runs straight out to the edge of the `band`
    that the marks fill.
    """
    (depth, length), is_loop = (x[:, None] for x in sizes), edges.is_loop[:, None]
    way = np.where(spans.feet[:, :1] <= spans.feet[:, 1:], 1, -1) * np.array([1, -1])
    # A loop is a drop: it runs straight out, and then round a small arch.
    arch = np.where(is_loop, np.minimum(0.6 * depth, 1.2 * length), depth)
    centre = spans.feet + way * length + 1j * (band[:, None] + depth - arch)
    fan = np.where(is_loop, 0, abs(spans.feet - spans.ports))
    first = np.arccos(length / (length + fan))
    first = np.where(edges.is_queued[:, None] & ~is_loop, math.pi / 2, first)

    def on_ellipse(angle: Array | float) -> Array:
        return np.asarray(centre - way * length * np.cos(angle) + 1j * arch * np.sin(angle))

    handle = 4 / 3 * np.tan((math.pi / 2 - first) / 4)
    touch, top, port = on_ellipse(first), on_ellipse(math.pi / 2), spans.ports + 1j * band[:, None]
    ahead = touch + handle * (way * length * np.sin(first) + 1j * arch * np.cos(first))
    quarter = np.stack([touch, ahead, top - handle * way * length, top], axis=-1)
    halves = np.stack([lines(spans.ports + 1j * starts, port), lines(port, touch), quarter], axis=2)
    middle = lines(top[:, :1], top[:, 1:])
    return np.concatenate([halves[:, 0], middle, halves[:, 1, ::-1, ::-1]], axis=1)
