"""Sets level boxes around a circle. Each touches it from outside, so no chord runs through it."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from ..figure import Glyph
from .arcs import Seat

# In points: between two nodes at their full size, and the radius of the smallest circle.
_GAP, _LEAST_RADIUS = 5.0, 60.0
# The radius for each node, up to a most: with less, chords crowd together.
_RADIUS_A_NODE, _ROOMY = 9.0, 300.0


class Ring(NamedTuple):
    """Nodes that have their places, counterclockwise from the east, and what lies around them.

    Chords run inside the `radius`. Arcs outside begin at the `outlines`, which are the nodes or
    their labels. They keep beyond the `largest` of those, set on a circle of `outer_radius`, and
    may take so much `room`.
    """

    radius: float
    angles: Sequence[float]
    outlines: Sequence[Glyph]
    outer_radius: float
    largest: Glyph
    room: float


def support(glyph: Glyph, angle: float) -> complex:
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
    return cmath.rect(radius, angle) - support(glyph, angle + math.pi)


def put_around(seats: Sequence[Seat], radius: float, angles: Sequence[float]) -> None:
    """Put each node where it touches the circle at its angle."""
    for seat, angle in zip(seats, angles):
        centre = _centre(seat.glyph, radius, angle)
        seat.put(centre.imag)
        seat.glyph.move(centre.real, 0)


def largest_of(glyphs: Sequence[Glyph]) -> Glyph:
    """Return an ellipse that could stand for any of these. Arcs around it bend smoothly."""
    rx, ry = max((g.rx for g in glyphs), default=1), max((g.ry for g in glyphs), default=1)
    for_corners = (math.sqrt(2) - 1) * min(rx, ry) * any(glyph.is_box for glyph in glyphs)
    return Glyph.blank(rx + for_corners, ry + for_corners)


def _are_apart(one: Seat, other: Seat, offset: complex, gap: float) -> bool:
    """Whether two nodes, whose centres differ by `offset`, leave a gap between them."""
    across = one.across + other.across + gap
    along = one.below + other.below + gap
    x, y = abs(offset.real) / across, abs(offset.imag) / along
    is_round = not any(s.glyph.is_box or s.glyph.corners or s.glyph.outside for s in (one, other))
    return (math.hypot(x, y) if is_round else max(x, y)) >= 1


def pack(seats: Sequence[Seat], radius: float, steps: Sequence[float], gap: float) -> list[float]:
    """Return angles that put each node as near the ones before as it can be.

    After each node comes at least its angle in `steps`. The last angle is that of the first node
    again, so the nodes fit if it is at most a full turn.
    """
    angles, centres = [0.0], [_centre(seats[0].glyph, radius, 0)]
    for i, seat in enumerate([*seats[1:], seats[0]], 1):
        angle = angles[-1] + steps[i - 1]
        before = range(max(0, i - 3, i + 1 - len(seats)), i)
        while angle < 2 * math.tau:
            centre = _centre(seat.glyph, radius, angle)
            if all(_are_apart(seat, seats[j], centre - centres[j], gap) for j in before):
                break
            angle += 0.4 * gap / radius
        angles.append(angle)
        centres.append(_centre(seat.glyph, radius, angle))
    return angles


def even_angles(
    seats: Sequence[Seat], radius: float, shares: Sequence[int], *, least: float, gap: float
) -> list[float]:
    """Do as `pack`, but as evenly as wide labels allow.

    Each node is followed by so many `shares` of one step. The nodes fit with the `least` step.
    """
    low, high = least, math.tau / sum(shares)
    angles = pack(seats, radius, [low * share for share in shares], gap)
    for halving in range(9):
        step = (low + high) / 2 if halving else high * (1 - 1e-9)
        wider = pack(seats, radius, [step * share for share in shares], gap)
        if wider[-1] > math.tau:
            high = step
        elif halving:
            low, angles = step, wider
        else:
            return wider
    # What is left over goes to the last gap: stretching would move nodes to where they are wider.
    return angles


def growing_ring(seats: Sequence[Seat]) -> Ring:
    """Place the nodes on a circle that is just large enough for them."""
    n, glyphs = len(seats), [seat.glyph for seat in seats]
    radius, angles = max(_LEAST_RADIUS, min(_RADIUS_A_NODE * n, _ROOMY)), [0.0] * n
    if n > 1:
        narrowest = min(2 * min(glyph.rx, glyph.ry) for glyph in glyphs)
        radius = max(radius, n * narrowest / math.tau)
        while (turn := pack(seats, radius, [narrowest / 2 / radius] * n, _GAP)[-1]) > math.tau:
            radius *= max(1.02, min(turn / math.tau, 1.5))
        angles = even_angles(seats, radius, [1] * n, least=narrowest / 2 / radius, gap=_GAP)[:-1]
    put_around(seats, radius, angles)
    return Ring(
        radius=radius,
        angles=angles,
        outlines=glyphs,
        outer_radius=radius,
        largest=largest_of(glyphs),
        room=radius,
    )
