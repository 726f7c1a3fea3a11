"""A straight spine on which ``pos=`` gives each node its place."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..styling.appearance import Appearance
from ..styling.ticks import Ticks, round_dates, round_numbers

# Nodes with the same place stand side by side, within this share of the way to the next place.
_FOR_TIES = 0.35
# Without a size, a spine grows to part close nodes: to so many points, or times its usual length.
_LONGEST, _MOST_STRETCH = 600.0, 2.5


class Ruler(NamedTuple):
    """A spine of this `length`. `shares` says how far along it each node's place is, from 0 to 1.

    It spans the places from `low` to `high`, unless it `is_fixed` to the axis of Matplotlib axes.
    """

    shares: Array
    length: float
    low: float
    high: float
    are_dates: bool
    is_fixed: bool

    @classmethod
    def of(cls, appearance: Appearance, length: float) -> Ruler | None:
        """Return the ruler of a picture, if its nodes have places. Axes set their own length."""
        places, view = appearance.styling.places, appearance.view
        if places is None:
            return None
        values = np.array([places.of_node[node] for node in appearance.book.order])
        low, high = float(values[0]), float(values[-1])
        shares = (values - low) / (high - low) if high > low else np.full(len(values), 0.5)
        if view.surface.shares_of and view.size:
            shares = view.surface.shares_of(values, places.are_dates)
            length = view.size[view.align == "vertical"]
        return cls(shares, length, low, high, places.are_dates, bool(view.surface.shares_of))

    def stretched_for(self, gaps: Array) -> Ruler:
        """Return a ruler that is long enough for these gaps after the nodes, within reason."""
        steps = np.diff(self.shares)
        needed = (gaps[:-1][steps > 0] / steps[steps > 0]).max(initial=0)
        usual = float(gaps.sum())
        longest = max(_LONGEST, _MOST_STRETCH * usual)
        return self._replace(length=float(np.clip(needed, usual, longest)))

    def along(self, pitch: float) -> Array:
        """Return how far along the spine each node is. Ties are up to a `pitch` apart."""
        places, firsts, place, counts = np.unique(
            self.shares * self.length, return_index=True, return_inverse=True, return_counts=True
        )
        gaps = np.diff(places, prepend=-np.inf, append=np.inf)
        room = 2 * _FOR_TIES * np.minimum(np.minimum(gaps[:-1], gaps[1:]), self.length)
        steps = np.minimum(pitch, room / np.maximum(counts - 1, 1))
        from_the_middle = np.arange(len(place)) - (firsts + (counts - 1) / 2)[place]
        return np.asarray(places[place] + steps[place] * from_the_middle)

    def room_for(self, needs: Array) -> tuple[float, float]:
        """Return between which places the labels are to stay, which need so much of the spine."""
        beyond = 0 if self.is_fixed else float(needs.max()) / 2
        return -beyond, self.length + beyond

    def ticks(self, pitch: float) -> Ticks:
        """Return round places about a `pitch` apart: how far along each is, and its text."""
        pick = round_dates if self.are_dates else round_numbers
        ticks = pick(self.low, self.high, most=int(self.length / pitch))
        if self.low == self.high:
            return [(self.length / 2, text) for _, text in ticks]
        return [(self.length * (x - self.low) / (self.high - self.low), text) for x, text in ticks]
