"""The edges of a circle: chords inside it, and arcs in lanes around it.

The lanes are those of `lanes`, bent round the circle, so nested arcs keep a lane apart.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from ..._base.arrays import Array
from ..figure import Glyph, Point, between, curve_table, short_of, straight
from .arcs import Arc, Seat, copy_numbers, squeeze_ports
from .circle import Ring, support
from .lanes import turn_sizes

# How far a parallel chord bends, as a share of the radius.
_BEND = 0.07
# The length of a loop in arrowheads, and its width as a share of that.
_LOOP, _LOOP_WIDTH = 2.0, 0.35
# The width of a lane where there is room, in arrowheads, and the gap before an arrowhead in points.
_LANE, _CLEARANCE = 0.9, 2.0
# The Béziers of a chord and of a loop, and the angle that one of an outer arc covers.
_CHORD_SEGMENTS, _LOOP_SEGMENTS, _SEGMENT_ANGLE = 6, 12, math.radians(10)

# From 0 at the tail to 1 at the head.
_Path = Callable[[float], complex]


def _is_outside(arc: Arc) -> bool:
    return arc.side > 0 and arc.ends[0] != arc.ends[1]


def _stub(arcs: Sequence[Arc]) -> float:
    """Return how far the outer arcs run straight out, which is where their arrowheads are."""
    return _CLEARANCE + max((arc.head for arc in arcs if any(arc.arrows)), default=0)


def _shorter_way(start: float, end: float, period: float) -> Point:
    """Return two places on a circle so that the way from one to the other is the shorter one."""
    return start, start + (end - start + period / 2) % period - period / 2


def _lane_count(spans: Sequence[Sequence[float]], period: float) -> float:
    """Return how many lanes the arcs with these ends need."""
    return max(width for width, _ in turn_sizes(spans, [0] * len(spans), 1, period=period))


def room_wanted(arcs: Sequence[Arc], node_count: int) -> float:
    """Return how wide a ring the arcs outside the circle would like."""
    if not (outer := list(filter(_is_outside, arcs))):
        return 0
    ways = (sorted(_shorter_way(*arc.ends, period=node_count)) for arc in outer)
    count = _lane_count([(low + 0.1, high - 0.1) for low, high in ways], period=node_count)
    return _stub(outer) + count * _LANE * min(arc.head for arc in outer)


def curves_on(ring: Ring, seats: Sequence[Seat], arcs: Sequence[Arc]) -> list[Array]:
    """Return the table of each arc's curve. Arcs on side -1 are inside."""
    squeeze_ports(seats, arcs, [0.75 * min(glyph.rx, glyph.ry) for glyph in ring.outlines])
    outer = iter(_in_lanes(ring, list(filter(_is_outside, arcs))))
    tables = []
    for arc, copy in zip(arcs, copy_numbers(arcs)):
        glyphs, angles = [seats[i].glyph for i in arc.ends], [ring.angles[i] for i in arc.ends]
        is_dot = glyphs[0] is not ring.outlines[arc.ends[0]]
        if _is_outside(arc):
            tables.append(next(outer))
        elif arc.ends[0] == arc.ends[1]:
            # Outside a dot stands its label.
            size = _LOOP * arc.head * (1 + copy / 2)
            path = _loop(glyphs[0], angles[0] + math.pi * is_dot, size)
            tables.append(_table(path, arc, _LOOP_SEGMENTS, start=0, end=1))
        else:
            if any(arc.arrows) and not is_dot:
                angles, copy = [a + port / ring.radius for a, port in zip(angles, arc.ports)], 0
            # Copies bend to either side in turn, whichever way they point.
            bend = (
                _BEND * ((copy + 1) // 2) * (1 if copy % 2 == (arc.ends[0] < arc.ends[1]) else -1)
            )
            path = _chord(angles[0], angles[1], ring.radius, bend)
            start, end = (_on_outline(path, t, glyph) for t, glyph in enumerate(glyphs))
            tables.append(_table(path, arc, _CHORD_SEGMENTS, start=start, end=end))
    return tables


def _chord(start: float, end: float, radius: float, bend: float) -> _Path:
    """Return a line of Poincaré's disc, which crosses just what the straight chord would."""
    a, b = cmath.rect(1, start), cmath.rect(1, end)
    aside = 1j * (b - a) / (abs(b - a) or 1) * math.copysign(min(abs(bend), abs(b - a) / 5), bend)

    def path(t: float) -> complex:
        straight = a + (b - a) * (1 - math.cos(math.pi * t)) / 2
        depth = abs(b - a) / 2 * math.sin(math.pi * t)
        return radius * (straight / (1 + depth) + aside * math.sin(math.pi * t))

    return path


def _on_outline(path: _Path, end: int, glyph: Glyph) -> float:
    """Return where a chord meets the node at one end, 0 or 1. That may be beyond the circle."""
    inward = -1 if end else 1
    speed = abs(path(end + 1e-3 * inward) - path(end)) / 1e-3
    beyond = end - inward * min(0.8 * min(glyph.rx, glyph.ry) / (speed or 1), 0.25)
    for inside in end, beyond:
        if glyph.contains(_xy(path(inside))):
            return glyph.leaves_at(lambda t: _xy(path(t)), inside, end + 0.45 * inward)
    return end


def _loop(glyph: Glyph, angle: float, size: float) -> _Path:
    """Return a loop that stands out from a node in this direction."""
    foot = complex(glyph.x, glyph.y) + support(glyph, angle)

    def path(t: float) -> complex:
        out, aside = math.sin(math.pi * t), _LOOP_WIDTH * math.sin(math.tau * t)
        return foot + cmath.rect(size, angle) * complex(out, aside)

    return path


def _in_lanes(ring: Ring, arcs: Sequence[Arc]) -> list[Array]:
    """Return the tables of the arcs outside the circle. Each goes the shorter way round."""
    if not arcs:
        return []
    period, stub = math.tau * ring.outer_radius, _stub(arcs)
    ways = []
    for arc in arcs:
        start, end = (ring.angles[i] * ring.outer_radius + x for i, x in zip(arc.ends, arc.ports))
        ways.append(_shorter_way(start, end, period))
    spans = [(min(way), max(max(way), min(way) + 1e-6)) for way in ways]
    most = _LANE * min(arc.head for arc in arcs)
    lane = min(most, max(ring.room - stub, 1) / _lane_count(spans, period))
    turns = turn_sizes(spans, [0] * len(arcs), lane, period=period)
    return [_around(ring, arc, way, turn, stub) for arc, way, turn in zip(arcs, ways, turns)]


def _around(ring: Ring, arc: Arc, way: Point, turn: Point, stub: float) -> Array:
    """Return the table of one outer arc, from its `way` along the circle and its `turn`."""
    (start, end), (width, rise) = way, turn
    rise = math.copysign(rise, end - start)

    def bent(along: float, out: float) -> complex:
        angle = along / ring.outer_radius
        return cmath.rect(ring.outer_radius + stub + out, angle) + 2 * support(ring.largest, angle)

    def outward(t: float) -> complex:
        return bent(start + rise * (1 - math.cos(t)), width * math.sin(t))

    def inward(t: float) -> complex:
        return bent(end - rise * (1 - math.sin(t)), width * math.cos(t))

    def in_lane(along: float) -> complex:
        return bent(along, width)

    def segments(length: float) -> int:
        return math.ceil(abs(length) / ring.outer_radius / _SEGMENT_ANGLE)

    points = [_xy(outward(0)), *_beziers(outward, 0, math.pi / 2, 1 + segments(rise))]
    if abs(length := end - start - 2 * rise) > 0.01:
        points += _beziers(in_lane, start + rise, end - rise, segments(length))
    points += _beziers(inward, 0, math.pi / 2, 1 + segments(rise))
    tips, bases = [], []
    for i, port, foot, has_arrow in zip(arc.ends, arc.ports, (points[0], points[-1]), arc.arrows):
        tip = _leaving(ring.outlines[i], ring.angles[i], port, toward=foot)
        tips.append(tip if has_arrow else None)
        bases.append(
            between(tip, foot, has_arrow * min(arc.head / (math.dist(tip, foot) or 1), 0.99))
        )
    chain = [bases[0], *straight(bases[0], points[0]), *points[1:], *straight(points[-1], bases[1])]
    return curve_table(chain, tips[0], tips[1], _xy(in_lane((start + end) / 2)))


def _leaving(glyph: Glyph, angle: float, port: float, *, toward: Point) -> Point:
    """Return where a line from a port leaves the outer side of an outline."""
    inside = complex(glyph.x, glyph.y) + 0.6 * support(glyph, angle) + cmath.rect(port, angle) * 1j
    return glyph.exit_of(_xy(inside), toward)


def _beziers(path: _Path, first: float, last: float, segments: int) -> list[Point]:
    """Return the points that take a chain of Béziers along a path, with the path's own tangents."""
    step, small, points = (last - first) / segments, 1e-3, []
    for a, b in pairwise(first + i * step for i in range(segments + 1)):
        for t, way in (a, step), (b, -step):
            points.append(path(t) + (path(t + small * way) - path(t)) / small / 3)
        points.append(path(b))
    return list(map(_xy, points))


def _table(path: _Path, arc: Arc, segments: int, *, start: float, end: float) -> Array:
    """Return the table of a path from `start` to `end`, short of the arrowheads."""

    def curve(t: float) -> Point:
        return _xy(path(t))

    first = short_of(curve, start, 0.49, head=arc.head) if arc.arrows[0] else start
    last = short_of(curve, end, 0.51, head=arc.head) if arc.arrows[1] else end
    tips = [_xy(path(t)) if has_arrow else None for t, has_arrow in zip((start, end), arc.arrows)]
    points = [_xy(path(first)), *_beziers(path, first, last, segments)]
    return curve_table(points, tips[0], tips[1], _xy(path(0.5)))


def _xy(z: complex) -> Point:
    return z.real, z.imag
