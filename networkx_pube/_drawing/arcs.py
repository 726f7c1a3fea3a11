"""What the two geometries of a spine share: arcs between ports, and nodes along a line.

They work on an upright spine at x = 0, with all sizes as they are once it is stood upright.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from .figure import ARROW_HALF_WIDTH, Glyph, Point

_ARROW_ROOM, _TAIL_ROOM, _LARGEST_CIRCLE = 2 * ARROW_HALF_WIDTH + 1.4, 4.6, 26.0
_OUTSIDE_GAP = 2.0


@dataclass
class Arc:
    """`ends` are places on the spine. Arcs of one `sheet` share a half-plane, on one `side`."""

    ends: tuple[int, int]
    sheet: int
    side: int
    arrows: tuple[bool, bool]
    label: Point
    ports: list[float] = field(default_factory=lambda: [0.0, 0.0])


@dataclass
class Seat:
    """A node, the size of its xlabel, which stands below it, and its farthest port."""

    glyph: Glyph
    outside: Point
    reach: float = 0

    @property
    def across(self) -> float:
        return max(self.glyph.rx, self.outside[0] / 2)

    @property
    def below(self) -> float:
        return self.glyph.ry + (self.outside[1] and self.outside[1] + _OUTSIDE_GAP)

    def put(self, y: float) -> None:
        self.glyph.y = y
        self.glyph.outside_at = 0, y - self.below + self.outside[1] / 2


def assign_ports(seats: Sequence[Seat], arcs: Sequence[Arc]) -> None:
    """The arcs of a sheet end side by side at a node, in their nesting order. It grows to fit."""
    groups = defaultdict(list)
    for i, arc in enumerate(arcs):
        for end in 0, 1:
            here, there = arc.ends[end], arc.ends[1 - end]
            groups[here, arc.sheet].append((there > here, -there, i if there < here else -i, end))
    for (place, _), group in groups.items():
        ends = [(arcs[abs(i)], end) for *_, i, end in sorted(group)]
        rooms = [_ARROW_ROOM if arc.arrows[end] else _TAIL_ROOM for arc, end in ends]
        offsets = [0.0, *accumulate((one + other) / 2 for one, other in pairwise(rooms))]
        for (arc, end), offset in zip(ends, offsets):
            arc.ports[end] = offset - offsets[-1] / 2
        seats[place].reach = max(seats[place].reach, offsets[-1] / 2)
    for seat in seats:
        glyph = seat.glyph
        is_point = glyph.style.get("shape") == "point"
        needed = (
            seat.reach + (2 if is_point else 4)
            if glyph.is_box or is_point
            else 1.2 * seat.reach + 4
        )
        if needed > glyph.ry:
            glyph.ry = needed
            glyph.rx = glyph.rx if is_point else max(glyph.rx, min(needed, _LARGEST_CIRCLE))


def heights(arc: Arc, seats: Sequence[Seat]) -> tuple[float, float]:
    """Of the ports at its tail and at its head."""
    tail, head = (seats[place].glyph.y + port for place, port in zip(arc.ends, arc.ports))
    return tail, head
