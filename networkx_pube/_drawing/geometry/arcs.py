"""What the geometries of a spine share: arcs between ports, and nodes along a line.

They work on an upright spine at x = 0, with all sizes as they are once it is stood upright.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..figure import ARROW_LENGTH, ARROW_SPREAD, Glyph, Point
from .glyphs import grow

# In points: along a node's side, the room for an arrowhead and for a plain end; and how wide a
# round node grows with its height. More room is clearer, and makes the spine longer.
_ARROW_ROOM, _TAIL_ROOM, LARGEST_CIRCLE = 2 * ARROW_SPREAD * ARROW_LENGTH + 1.4, 4.6, 26.0
_OUTSIDE_GAP = 2.0


@dataclass(slots=True)
class Arc:
    """An edge between two places on the spine.

    Arcs of one `sheet` share a half-plane, on one `side`. `label` is the size of its label, and
    `ports` says how far above the centre of its node each end is. `head` is the length of an
    arrowhead.
    """

    ends: tuple[int, int]
    sheet: int
    side: int
    arrows: tuple[bool, bool]
    label: Point
    is_queued: bool = False
    head: float = ARROW_LENGTH
    ports: Sequence[float] = (0.0, 0.0)


@dataclass(slots=True)
class Seat:
    """A node, the size of its xlabel, which stands below it, and its farthest port.

    The label of a dot stands beside it instead, and takes up the box with these `corners`. An arc
    on that side begins where the label ends, which is at x = `label_end`.
    """

    glyph: Glyph
    outside: Point
    reach: float = 0
    corners: Sequence[Point] = ()
    label_end: float = 0

    @property
    def across(self) -> float:
        return max(self.glyph.rx, self.outside[0] / 2)

    @property
    def below(self) -> float:
        return self.glyph.ry + (self.outside[1] and self.outside[1] + _OUTSIDE_GAP)

    def put(self, y: float) -> None:
        """Put the node at this height on the spine."""
        self.glyph.y = y
        self.glyph.outside_at = 0, y - self.below + self.outside[1] / 2

    def outline(self, side: int, y: float) -> float:
        """Return how far from the spine an arc begins, on this side and at the height y."""
        glyph = self.glyph
        if side * self.label_end > 0:
            return abs(self.label_end)
        if glyph.is_box and not glyph.corners:
            return glyph.rx
        return glyph.leaves_at(lambda x: (side * x, y), 0, glyph.rx)


def assign_ports(seats: Sequence[Seat], arcs: Sequence[Arc]) -> None:
    """Give each end of an arc its own port, and note the farthest of each node.

    The arcs of a sheet end side by side at a node, in the order in which they nest.
    """
    if not arcs:
        return
    here = np.array([arc.ends for arc in arcs])
    there, number = here[:, ::-1].ravel(), np.repeat(np.arange(len(arcs)), 2)
    here, sheet = here.ravel(), np.repeat([arc.sheet for arc in arcs], 2)
    ends = np.lexsort((np.where(there < here, number, -number), -there, there > here, sheet, here))
    rooms = np.where([arc.arrows for arc in arcs], _ARROW_ROOM, _TAIL_ROOM).ravel()[ends]
    is_first = np.concatenate([[True], (np.diff(here[ends]) != 0) | (np.diff(sheet[ends]) != 0)])
    centres, group = rooms.cumsum() - rooms / 2, is_first.cumsum() - 1
    middles = (centres[is_first] + centres[np.roll(is_first, -1)]) / 2
    ports, reaches = np.zeros(len(ends)), np.zeros(len(seats))
    ports[ends] = centres - middles[group]
    np.maximum.at(reaches, here, ports)
    for arc, pair in zip(arcs, ports.reshape(-1, 2).tolist()):
        arc.ports = pair
    for seat, reach in zip(seats, reaches.tolist()):
        seat.reach = reach


def grow_for_ports(seats: Sequence[Seat]) -> None:
    """Make the nodes long enough for their ports."""
    for seat in seats:
        glyph = seat.glyph
        is_point = glyph.style.get("shape") == "point"
        needed = (
            seat.reach + (2 if is_point else 4)
            if glyph.is_box or is_point
            else 1.2 * seat.reach + 4
        )
        if seat.reach and needed > glyph.ry:
            grow(glyph, rx=0 if is_point else min(needed, LARGEST_CIRCLE), ry=needed)


def squeeze_ports(seats: Sequence[Seat], arcs: Sequence[Arc], limits: Sequence[float]) -> None:
    """Move the ports of each node together, until none is farther out than its limit."""
    factors = [min(1, limit / (seat.reach or 1)) for seat, limit in zip(seats, limits)]
    for arc in arcs:
        arc.ports = [port * factors[end] for port, end in zip(arc.ports, arc.ends)]


def copy_numbers(arcs: Sequence[Arc]) -> list[int]:
    """Return for each arc how many before it join the same two nodes on the same sheet."""
    seen, numbers = Counter[tuple[int, int, int]](), []
    for arc in arcs:
        key = min(arc.ends), max(arc.ends), arc.sheet
        numbers.append(seen[key])
        seen[key] += 1
    return numbers


def heights(arc: Arc, seats: Sequence[Seat]) -> tuple[float, float]:
    """Return the heights of an arc's ports, at its tail and at its head."""
    (tail, head), ports = arc.ends, arc.ports
    return seats[tail].glyph.y + ports[0], seats[head].glyph.y + ports[1]
