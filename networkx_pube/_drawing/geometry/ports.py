"""Gives each end of an edge a place of its own at its node, in the order in which the arcs nest.

An end has a *port*, where it meets the mark, and a *foot*, where its arc stands. On a long box the
two are the same. A dot is too small for that, so there the ends fan out from ports that lie close
together to feet that are as far apart as their lines and heads are wide.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..figure import ARROW_SPREAD

# In arrowheads: the gap beside the head of an end, and beside a bare line.
_BESIDE_A_HEAD, _BESIDE_A_LINE = 0.17, 0.42
# The share of the way to the next node that a fan may take. With more, short arcs get pointed.
_FAN_SHARE = 0.27
# A loop opens only so much of its fan, since long arcs beside it open theirs far more slowly.
_LOOP_FAN = 0.45


@dataclass(frozen=True)
class Edges:
    """What the geometry knows of the edges, with a row for each.

    Where there are two columns, they are for the tail and the head. `ends` are places in the order.
    The edges of one `sheet` share a half-plane, on the `side` -1 or 1. `heads` are the lengths of
    the arrowheads, or 0, and `labels` is the width plus i times the height of the label. `arrow` is
    the usual length of a head, by which gaps are measured.
    """

    ends: Array
    sheet: Array
    side: Array
    width: Array
    heads: Array
    labels: Array
    is_queued: Array
    arrow: float

    def __len__(self) -> int:
        return len(self.ends)

    @property
    def is_loop(self) -> Array:
        return np.asarray(self.ends[:, 0] == self.ends[:, 1])

    def take(self, rows: Array) -> Edges:
        """Return some of the edges."""
        columns = {name: value[rows] for name, value in vars(self).items() if name != "arrow"}
        return Edges(**columns, arrow=self.arrow)

    def port_widths(self, *, has_dots: bool) -> Array:
        """Return how much of the spine each end wants for itself.

        Plain lines may all meet in the centre of a dot, unless they would lie on each other.
        """
        line = self.width[:, None] + _BESIDE_A_LINE * self.arrow
        widths = np.maximum(line, 2 * ARROW_SPREAD * self.heads + _BESIDE_A_HEAD * self.arrow)
        widths[self.is_loop] = np.maximum(widths[self.is_loop], 1.4 * self.arrow)
        if has_dots and not self.heads.any():
            pairs = np.sort(self.ends) @ (self.ends.max(initial=0) + 1, 1)
            _, pair, count = np.unique(pairs, return_inverse=True, return_counts=True)
            widths[(count[pair] == 1) & ~self.is_loop & ~self.is_queued] = 0
        return np.asarray(widths)

    def room_for_ports(self, widths: Array, node_count: int) -> Array:
        """Return how much of the spine the ends at each node want, on the sheet with the most."""
        room = np.zeros(node_count)
        for sheet in np.unique(self.sheet):
            rows = self.sheet == sheet
            totals = np.bincount(self.ends[rows].ravel(), widths[rows].ravel(), node_count)
            room = np.maximum(room, totals)
        return room


class Ports(NamedTuple):
    """How far along the spine each end has its port and its foot, from the centre of its node."""

    ports: Array
    feet: Array
    # Whether the end shares its node with others that have too little room there.
    is_crowded: Array


def assign_ports(edges: Edges, widths: Array, travel: Array, sides: Array, gaps: Array) -> Ports:
    """Set the ends at each node side by side, with these `widths` as far as there is room.

    `travel` is the way along the spine from each tail to its head. `sides` says how far from the
    centre of its mark each end can have its port. `gaps` has the room before and after each node.
    """
    if not len(edges):
        return Ports(widths, widths, widths > 0)
    node, sheet = edges.ends.ravel(), np.repeat(edges.sheet, 2)
    travel = np.column_stack([travel, -travel]).ravel()
    # Arcs that go back come first, the innermost first. Loops lie between those and the others.
    way = np.where(travel == 0, np.tile([-0.5, 0.5], len(edges)), np.sign(travel))
    number = np.arange(len(node)) // 2 * np.where(abs(way) == 1, -way, way)
    order = np.lexsort((number, -travel, way, sheet, node))
    node, way, widths = node[order], way[order], widths.ravel()[order]
    is_first = np.diff(node, prepend=-1) | np.diff(sheet[order], prepend=sheet[order[0]]) != 0
    group, firsts = is_first.cumsum() - 1, np.flatnonzero(is_first)
    lasts = np.append(firsts[1:], len(node)) - 1

    centres = widths.cumsum() - widths / 2
    middle, reach = (centres[lasts] + centres[firsts]) / 2, (centres[lasts] - centres[firsts]) / 2
    kept = np.minimum(1, sides.ravel()[order][firsts] / np.maximum(reach, 1e-9))[group]
    ports = (centres - middle[group]) * kept

    # What the mark cannot hold is made up by the fan, which opens to both sides from one line.
    divide = centres[firsts] - widths[firsts] / 2 + np.bincount(group, widths * (way < 0))
    fans = (centres - divide[group]) * (1 - kept)
    widest = abs(np.where(way < 0, fans[firsts][group], fans[lasts][group]))
    room = _FAN_SHARE * gaps[node, (way > 0).astype(int)]
    fans *= np.minimum(1, room / np.maximum(widest, 1e-9))
    fans[abs(way) < 1] *= _LOOP_FAN

    back = np.argsort(order).reshape(-1, 2)
    return Ports(ports=ports[back], feet=(ports + fans)[back], is_crowded=(kept < 0.99)[back])
