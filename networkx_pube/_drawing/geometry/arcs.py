"""What the geometries of a spine share: arcs between ports, and nodes along a line.

They work on an upright spine at x = 0, with all sizes as they are once it is stood upright.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..figure import ARROW_HALF_WIDTH, Glyph, Point

# In points: along a node's side, the room for an arrowhead and for a plain end; and how wide a
# round node grows with its height. More room is clearer, and makes the spine longer.
_ARROW_ROOM, _TAIL_ROOM, _LARGEST_CIRCLE = 2 * ARROW_HALF_WIDTH + 1.4, 4.6, 26.0
_OUTSIDE_GAP = 2.0


@dataclass(slots=True)
class Arc:
    """An edge between two places on the spine.

    Arcs of one `sheet` share a half-plane, on one `side`. `label` is the size of its label, and
    `ports` says how far above the centre of its node each end is.
    """

    ends: tuple[int, int]
    sheet: int
    side: int
    arrows: tuple[bool, bool]
    label: Point
    is_queued: bool = False
    ports: Sequence[float] = (0.0, 0.0)


@dataclass(slots=True)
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
        """Put the node at this height on the spine."""
        self.glyph.y = y
        self.glyph.outside_at = 0, y - self.below + self.outside[1] / 2


def assign_ports(seats: Sequence[Seat], arcs: Sequence[Arc]) -> None:
    """Give each end of an arc its own port, and let the nodes grow to hold their ports.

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
        glyph, seat.reach = seat.glyph, reach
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
    """Return the heights of an arc's ports, at its tail and at its head."""
    (tail, head), ports = arc.ends, arc.ports
    return seats[tail].glyph.y + ports[0], seats[head].glyph.y + ports[1]
