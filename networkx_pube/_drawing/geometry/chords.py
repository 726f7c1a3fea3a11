"""The edges inside a circle.

A chord is a line of Poincaré's disc: it leaves the circle at a right angle, and crosses just what
the straight line would. It runs between the feet of its ends, and turns to its ports near the rim.

The chords between two groups can be bundled. Each is then blended with a curve that passes two
*hubs*, one before each group, which all of them share.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from .curves import along_path, lines, unit

# How far from the rim a chord has come from its port to its foot: in arrowheads, and at most as a
# share of its length.
_FAN_DEPTH, _MOST_FAN_SHARE = 9.0, 0.5
# As shares of the radius: how far out the hubs of a short bundle are, and those of the longest.
_HUB_RADII = 0.68, 0.5
# With a pull that grew evenly, a tightness of 0.85 would still look loose.
_EAGERNESS = 1.6
# A chord is shallow only near its ends, so only so many ends to each side of a place are looked at.
_NEAR_ENDS = 100


class Bundles(NamedTuple):
    """The number of each node's group, or -1, and how tightly the chords between two groups run."""

    groups: Array
    tightness: float

    def hubs(self, ends: Array, angles: Array) -> tuple[Array, Array]:
        """Return the two hubs of each chord in the unit disc, and how much they pull it."""
        groups = self.groups[ends]
        is_bundled = (groups >= 0).all(axis=1) & (groups[:, 0] != groups[:, 1])
        names = groups * (self.groups.max() + 2) + groups[:, ::-1]
        bundle = np.unique(names.ravel(), return_inverse=True)[1].reshape(names.shape)
        # Bundles leave a group as one trunk, but each leans toward its own ends.
        points = np.exp(1j * angles) * is_bundled[:, None]
        ways = unit(2 * _middles(groups + 1, points) + _middles(bundle, points))
        radii = np.interp(abs(np.diff(ways)), (0, 2), _HUB_RADII)
        return ways * radii, (1 - (1 - self.tightness) ** _EAGERNESS) * is_bundled[:, None]


def _middles(sets: Array, points: Array) -> Array:
    """Return for each point the mean direction of all that have the same number in `sets`."""
    sums = np.zeros(sets.max() + 1, dtype=complex)
    np.add.at(sums, sets, points)
    return unit(sums[sets])


def _past_hubs(ends: Array, hubs: Array, t: Array) -> Array:
    """Return points of the Bézier curves that leave the rim at a right angle and pass the hubs."""
    (a, b), (near, far) = ends.T[..., None], hubs.T[..., None]
    inward = (1 + 2 * abs(near)) / 3
    controls = a, a * inward, *[near] * 4, 0.35 * (near + far), *[far] * 4, b * inward, b
    last = len(controls) - 1
    weights = (math.comb(last, i) * t**i * (1 - t) ** (last - i) for i in range(last + 1))
    return np.asarray(sum(weight * point for weight, point in zip(weights, controls)))


def room_under_chords(angles: Array, feet: Array, widths: Array, *, radius: float) -> Array:
    """Return how far it is from the rim to the first chord, inward at each of these `angles`.

    `feet` are the angles of both ends of each chord, and `widths` those of their lines.
    """
    a, b = np.exp(1j * feet).T
    # A chord is part of a circle, whose centre is where the tangents at its ends meet.
    centres = (a + b) / np.maximum(1 + (a * b.conj()).real, 1e-9)
    ends = feet.ravel() % math.tau
    order = np.argsort(ends)
    places, rooms = np.searchsorted(ends[order], angles % math.tau), np.full(angles.shape, radius)
    turns, each_way = np.exp(-1j * angles), min(_NEAR_ENDS, len(ends) // 2)
    for step in range(-each_way, each_way):
        chords = order[(places + step) % len(ends)] // 2
        ahead = (centres[chords] * turns).real
        depths = radius * (1 - ahead + np.sqrt((ahead**2 - 1).clip(0))) - widths[chords] / 2
        rooms = np.where(ahead > 1, np.minimum(rooms, depths), rooms)
    return rooms


def chord_curves(
    ports: Array,
    feet: Array,
    starts: Array,
    *,
    radius: float,
    arrow: float,
    bundling: tuple[Array, Array],
) -> Array:
    """Return the Béziers of chords around the centre 0.

    `ports` and `feet` are the angles of both ends, and each `starts` at this radius in its mark.
    `bundling` comes from `Bundles.hubs`.
    """
    hubs, pull = bundling
    half = abs(np.sin((feet[:, 1:] - feet[:, :1]) / 2))
    fan = np.minimum(_FAN_DEPTH * arrow / (radius * np.pi * half + 1e-9), _MOST_FAN_SHARE)

    def on_the_rim(end: int, gone: Array) -> Array:
        """Return the point that a chord aims at, once it has `gone` this share from an end."""
        opened = np.sin(np.pi / 2 * (gone / fan).clip(0, 1))
        return np.asarray(np.exp(1j * (ports[:, [end]] + (feet - ports)[:, [end]] * opened)))

    def path(t: Array) -> Array:
        a, b = on_the_rim(0, t), on_the_rim(1, 1 - t)
        straight = a + (b - a) * (1 - np.cos(np.pi * t)) / 2
        points = straight / (1 + abs(b - a) / 2 * np.sin(np.pi * t))
        if pull.any():
            points += pull * (_past_hubs(np.exp(1j * ports), hubs, t) - points)
        return np.asarray(radius * points)

    # Three Béziers make each half, and one of them ends about where the fan does.
    near = np.minimum(fan, 0.17)
    knots = np.hstack([0 * fan, near, np.clip(fan, 0.2 + 0.6 * near, 0.34)])
    middle = along_path(path, np.hstack([knots, 0.5 + 0 * fan, 1 - knots[:, ::-1]]))
    stubs = lines(starts * np.exp(1j * ports), radius * np.exp(1j * ports))
    return np.concatenate([stubs[:, :1], middle, stubs[:, 1:, ::-1]], axis=1)
