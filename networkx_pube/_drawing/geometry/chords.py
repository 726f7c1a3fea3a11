"""The edges inside a circle.

A chord is a line of Poincaré's disc: it leaves the circle at a right angle, and crosses just what
the straight line would. It runs between the feet of its ends, and turns to its ports near the rim.

The chords between two groups can be bundled. They then aim at the same two points of the rim, and
turn to their own ends on the way.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from .curves import along_path, lines

# How far from the rim a chord has come from its port to its foot: in arrowheads, and at most as a
# share of its length.
_FAN_DEPTH, _MOST_FAN_SHARE = 9.0, 0.5
# The share of its way after which a chord has joined its bundle.
_TO_THE_BUNDLE = 0.4


class Bundles(NamedTuple):
    """The number of each node's group, or -1, and how tightly the chords between two groups run."""

    groups: Array
    tightness: float

    def pulls(self, ends: Array, angles: Array) -> Array:
        """Return by what angle each end of these chords is drawn to the middle of its bundle."""
        groups = self.groups[ends]
        is_bundled = (groups >= 0).all(axis=1) & (groups[:, 0] != groups[:, 1])
        names = groups * (self.groups.max() + 2) + groups[:, ::-1]
        bundle = np.unique(names.ravel(), return_inverse=True)[1].reshape(names.shape)
        points, middles = np.exp(1j * angles), np.zeros(names.size, dtype=complex)
        np.add.at(middles, bundle[is_bundled], points[is_bundled])
        return np.asarray(self.tightness * is_bundled[:, None] * np.angle(middles[bundle] / points))


def chord_curves(
    ports: Array, feet: Array, starts: Array, *, radius: float, arrow: float, pulls: Array
) -> Array:
    """Return the Béziers of chords around the centre 0.

    `ports` and `feet` are the angles of both ends, and each `starts` at this radius in its mark.
    `pulls` come from `Bundles`.
    """
    half = abs(np.sin((feet[:, 1:] - feet[:, :1]) / 2))
    fan = np.minimum(_FAN_DEPTH * arrow / (radius * np.pi * half + 1e-9), _MOST_FAN_SHARE)

    def on_the_rim(end: int, gone: Array) -> Array:
        """Return the point that a chord aims at, once it has `gone` this share from an end."""
        opened = np.sin(np.pi / 2 * (gone / fan).clip(0, 1))
        drawn_in = (1 - np.cos(np.pi * (gone / _TO_THE_BUNDLE).clip(0, 1))) / 2
        turn = (feet - ports)[:, [end]] * opened + pulls[:, [end]] * drawn_in
        return np.asarray(np.exp(1j * (ports[:, [end]] + turn)))

    def path(t: Array) -> Array:
        a, b = on_the_rim(0, t), on_the_rim(1, 1 - t)
        straight = a + (b - a) * (1 - np.cos(np.pi * t)) / 2
        return np.asarray(radius * straight / (1 + abs(b - a) / 2 * np.sin(np.pi * t)))

    # Three Béziers make each half, and one of them ends about where the fan does.
    near = np.minimum(fan, 0.17)
    knots = np.hstack([0 * fan, near, np.clip(fan, 0.2 + 0.6 * near, 0.34)])
    middle = along_path(path, np.hstack([knots, 0.5 + 0 * fan, 1 - knots[:, ::-1]]))
    stubs = lines(starts * np.exp(1j * ports), radius * np.exp(1j * ports))
    return np.concatenate([stubs[:, :1], middle, stubs[:, 1:, ::-1]], axis=1)
