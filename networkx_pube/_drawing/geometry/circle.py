"""The spine bent into a circle: chords inside it, and arcs around it.

Each node touches the circle from outside, so no chord passes through one. An arc outside is half an
ellipse over the angle, as high as the square root of its width, which keeps nested arcs apart.
"""

from __future__ import annotations

import cmath
import math
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import pairwise

from ..._base.arrays import Array
from ..figure import ARROW_LENGTH, Glyph, Point, curve_table
from .arcs import Arc, Seat

# In points: between two nodes, and the radius of the smallest circle.
_GAP, _LEAST_RADIUS = 5.0, 60.0
# The radius for each node, up to a most: with less, chords crowd together.
_RADIUS_A_NODE, _ROOMY = 9.0, 300.0
# Of the radius: the height of an arc half way round, and how far a parallel chord bends.
_HEIGHT, _BEND = 0.45, 0.07
_LOOP, _LOOP_WIDTH = 16.0, 0.35
_SEGMENTS = 12

# From 0 at the tail to 1 at the head.
_Path = Callable[[float], complex]


def circle(seats: Sequence[Seat], arcs: Sequence[Arc]) -> list[Array]:
    """Place the nodes counterclockwise from the east, and return the table of each arc's curve.

    Arcs on side -1 are inside.
    """
    radius, angles = _radius_and_angles(seats)
    for seat, angle in zip(seats, angles):
        centre = _centre(seat.glyph, radius, angle)
        seat.put(centre.imag)
        seat.glyph.move(centre.real, 0)
    rx, ry = (max((getattr(x.glyph, side) for x in seats), default=0) for side in ("rx", "ry"))
    largest = Glyph.blank(rx, ry, is_box=any(seat.glyph.is_box for seat in seats))
    copies, tables = Counter[tuple[int, int, int]](), []
    for arc in arcs:
        copy = copies[key := (min(arc.ends), max(arc.ends), arc.side)]
        copies[key] += 1
        ends = [(seats[place].glyph, angles[place]) for place in arc.ends]
        if arc.ends[0] == arc.ends[1]:
            path = _loop(*ends[0], copy)
        elif arc.side < 0:
            # Copies bend to either side in turn, whichever way they point.
            bend = _BEND * ((copy + 1) // 2) * (1 if copy % 2 else -1)
            path = _chord(
                ends[0][1], ends[1][1], radius, bend if arc.ends[0] < arc.ends[1] else -bend
            )
        else:
            path = _around(ends, largest, radius, copy)
        is_chord = arc.side < 0 and arc.ends[0] != arc.ends[1]
        tables.append(_table(path, arc, _SEGMENTS // 2 if is_chord else _SEGMENTS))
    return tables


def _support(glyph: Glyph, angle: float) -> complex:
    """Return the way from a node's centre to its outline's farthest point in this direction."""
    x, y = glyph.rx * math.cos(angle), glyph.ry * math.sin(angle)
    if glyph.corners:
        u, v = max(glyph.corners, key=lambda corner: corner[0] * x + corner[1] * y)
    elif glyph.is_box:
        # Not quite the corner, so that it moves smoothly from one side to the next.
        u, v = (z / max(abs(x), abs(y)) for z in (x, y))
    else:
        u, v = (z / math.hypot(x, y) for z in (x, y))
    return complex(u * glyph.rx, v * glyph.ry)


def _centre(glyph: Glyph, radius: float, angle: float) -> complex:
    """Return the centre of a node that touches the circle at this angle."""
    return cmath.rect(radius, angle) - _support(glyph, angle + math.pi)


def _are_apart(one: Seat, other: Seat, offset: complex) -> bool:
    """Whether two nodes, whose centres differ by `offset`, leave a gap between them."""
    across = one.across + other.across + _GAP
    along = one.below + other.below + _GAP
    x, y = abs(offset.real) / across, abs(offset.imag) / along
    is_round = not any(s.glyph.is_box or s.glyph.corners or s.glyph.outside for s in (one, other))
    return (math.hypot(x, y) if is_round else max(x, y)) >= 1


def _pack(seats: Sequence[Seat], radius: float, least: float) -> list[float]:
    """Return angles that put each node as near the ones before as it can be, but `least` on.

    The last angle is that of the first node again.
    """
    angles, centres = [0.0], [_centre(seats[0].glyph, radius, 0)]
    for i, seat in enumerate([*seats[1:], seats[0]], 1):
        angle = angles[-1] + least
        before = range(max(0, i - 3, i + 1 - len(seats)), i)
        while angle < 2 * math.tau:
            centre = _centre(seat.glyph, radius, angle)
            if all(_are_apart(seat, seats[j], centre - centres[j]) for j in before):
                break
            angle += 2 / radius
        angles.append(angle)
        centres.append(_centre(seat.glyph, radius, angle))
    return angles


def _radius_and_angles(seats: Sequence[Seat]) -> tuple[float, list[float]]:
    """Return a radius on which the nodes fit, and angles as even as wide labels allow."""
    n = len(seats)
    radius = max(_LEAST_RADIUS, min(_RADIUS_A_NODE * n, _ROOMY))
    if n < 2:
        return radius, [0.0] * n
    narrowest = min(2 * min(seat.glyph.rx, seat.glyph.ry) for seat in seats)
    radius = max(radius, n * narrowest / math.tau)
    while (angles := _pack(seats, radius, narrowest / 2 / radius))[-1] > math.tau:
        radius *= max(1.02, min(angles[-1] / math.tau, 1.5))
    low, high = narrowest / 2 / radius, math.tau / n
    for _ in range(8):
        wider = _pack(seats, radius, (low + high) / 2)
        if wider[-1] <= math.tau:
            low, angles = (low + high) / 2, wider
        else:
            high = (low + high) / 2
    # What is left over goes to the last gap: stretching would move nodes to where they are wider.
    return radius, angles[:-1]


def _chord(start: float, end: float, radius: float, bend: float) -> _Path:
    """Return a line of Poincaré's disc, which crosses just what the straight chord would."""
    a, b = cmath.rect(1, start), cmath.rect(1, end)
    aside = 1j * (b - a) / abs(b - a) * math.copysign(min(abs(bend), abs(b - a) / 5), bend)

    def path(t: float) -> complex:
        straight = a + (b - a) * (1 - math.cos(math.pi * t)) / 2
        depth = abs(b - a) / 2 * math.sin(math.pi * t)
        return radius * (straight / (1 + depth) + aside * math.sin(math.pi * t))

    return path


def _outer_point(glyph: Glyph, angle: float) -> complex:
    return complex(glyph.x, glyph.y) + _support(glyph, angle)


def _loop(glyph: Glyph, angle: float, copy: int) -> _Path:
    """Return a loop outside a node. Each further `copy` is larger."""
    size = _LOOP * (1 + copy / 2)

    def path(t: float) -> complex:
        out, aside = math.sin(math.pi * t), _LOOP_WIDTH * math.sin(math.tau * t)
        return _outer_point(glyph, angle) + cmath.rect(size, angle) * complex(out, aside)

    return path


def _around(ends: list[tuple[Glyph, float]], largest: Glyph, radius: float, copy: int) -> _Path:
    """Return an arc outside the circle, the shorter way, and clear of the `largest` node."""
    (tail, start), (head, end) = ends
    width = (end - start + math.pi) % math.tau - math.pi
    height = _HEIGHT * radius * math.sqrt(abs(width) / math.pi) + 2 * _GAP * copy

    def rim(angle: float) -> complex:
        return cmath.rect(radius, angle) + 2 * _support(largest, angle)

    inset = _outer_point(tail, start) - rim(start), _outer_point(head, end) - rim(end)

    def path(t: float) -> complex:
        angle = start + width * (1 - math.cos(math.pi * t)) / 2
        point = rim(angle) + cmath.rect(height * math.sin(math.pi * t), angle)
        # A smaller node is reached at the very end.
        return point + inset[t > 0.5] * max(0, 1 - _SEGMENTS * min(t, 1 - t))

    return path


def _table(path: _Path, arc: Arc, segments: int) -> Array:
    """Return a path as Béziers with its own tangents, short of the arrowheads."""
    first = _short_of(path, 0, 0.5) if arc.arrows[0] else 0
    last = _short_of(path, 1, 0.5) if arc.arrows[1] else 1
    step, small = (last - first) / segments, 1e-3
    points = [path(first)]
    for a, b in pairwise(first + i * step for i in range(segments + 1)):
        for t, way in (a, step), (b, -step):
            points.append(path(t) + (path(t + small * way) - path(t)) / small / 3)
        points.append(path(b))
    tips = (_xy(path(t)) if has_arrow else None for t, has_arrow in enumerate(arc.arrows))
    return curve_table(list(map(_xy, points)), next(tips), next(tips), _xy(path(0.5)))


def _short_of(path: _Path, tip: float, other: float) -> float:
    """Return the parameter at which a path is an arrowhead's length from its `tip`."""
    head = Glyph.blank(ARROW_LENGTH, ARROW_LENGTH, at=_xy(path(tip)))
    return head.leaves_at(lambda t: _xy(path(t)), tip, other)


def _xy(z: complex) -> Point:
    return z.real, z.imag
