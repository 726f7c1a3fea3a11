"""Shares a length out among nodes, as evenly as their labels and their dots allow."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..._base.arrays import Array

_HALVINGS = 16
# In pitches: how much wider the gap between two groups is, if there is room.
BETWEEN_GROUPS = 0.8
# How much of the spine a mark would like, in its diameters.
DOT_SPACING = 1.1
# The nodes that have no label keep so much of the length, or else so many points each.
_SHARE_FOR_BARE, _BARE_PITCH = 0.4, 2.0


def largest(low: float, high: float, fits: Callable[[float], bool]) -> float:
    """Return the largest number from `low` to `high` that `fits`, nearly, or else `low`."""
    if fits(high):
        return high
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low


def with_least(needs: Array, length: float) -> Array:
    """Return what each node needs of a length, with a little for those that need nothing."""
    return np.maximum(needs, min(_BARE_PITCH, _SHARE_FOR_BARE * length / max(len(needs), 1)))


def gaps_between(
    needs: Array, wishes: Array, ends_group: Array, length: float, *, is_round: bool, most: float
) -> Array:
    """Return the distance from each node to the next. On a line the last one's has no meaning.

    Each node gets the length that it `needs`, and as much as there is of what it `wishes` for. The
    rest is spread evenly, up to the `most` for one gap. A node that `ends_group` gets more.
    """

    def gaps(share: float, pitch: float) -> Array:
        slots = np.maximum(needs, share * wishes)
        even = pitch * (1 + BETWEEN_GROUPS * ends_group)
        if not is_round:
            even[-1:] = 0
        return np.asarray(np.maximum((slots + np.roll(slots, -1)) / 2, even))

    share = largest(0, 1, lambda share: gaps(share, 0).sum() <= length)
    return gaps(share, largest(0, most, lambda pitch: gaps(share, pitch).sum() <= length))


def spread_out(places: Array, needs: Array, low: float, high: float) -> Array:
    """Return rising places, moved as little as can be so that each has what it `needs`.

    They stay between `low` and `high`, if that is enough for all. Those that need nothing stay.
    """
    moved, rows = places.astype(float), np.flatnonzero(needs > 0)
    packed = needs[rows].cumsum() - needs[rows] / 2
    # Neighbours that would overlap become a block, which moves by the mean of what they would like.
    blocks: list[tuple[float, int]] = []
    for total in (places[rows] - packed).tolist():
        count = 1
        while blocks and blocks[-1][0] * count > total * blocks[-1][1]:
            before, its_count = blocks.pop()
            total, count = total + before, count + its_count
        blocks.append((total, count))
    shifts = np.repeat(
        [total / count for total, count in blocks], [count for _, count in blocks] or 0
    )
    last = high - needs.sum()
    moved[rows] = packed + shifts.clip(min(low, (low + last) / 2), max(last, (low + last) / 2))
    return moved
