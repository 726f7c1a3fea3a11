"""The curves of all edges in one array, so that each step handles them at once."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..._base.arrays import Array

# The points of each Bézier by which its length is measured.
_SAMPLES = 8
# In points: a Bézier that is shorter is left out of a figure.
_NEGLIGIBLE = 0.02
_THIRDS = np.arange(4) / 3


def lines(starts: Array, ends: Array) -> Array:
    """Return straight lines as Béziers. The last axis has their four points."""
    return np.asarray(starts[..., None] + (ends - starts)[..., None] * _THIRDS)


def unit(vectors: Array) -> Array:
    """Return the directions of vectors. One without a length has none."""
    return np.asarray(vectors / np.maximum(abs(vectors), 1e-12))


def _point(beziers: Array, t: Array) -> Array:
    a, b, c, d = np.moveaxis(beziers, -1, 0)
    return np.asarray((1 - t) ** 2 * ((1 - t) * a + 3 * t * b) + t**2 * (3 * (1 - t) * c + t * d))


def _part(beziers: Array, start: Array, end: Array) -> Array:
    """Return the Béziers that are these from the parameter `start` to `end`."""
    a, b, c, d = np.moveaxis(beziers, -1, 0)
    first, last = _point(beziers, start), _point(beziers, end)
    ahead, behind = (
        (end - start) * ((1 - t) ** 2 * (b - a) + 2 * t * (1 - t) * (c - b) + t**2 * (d - c))
        for t in (start, end)
    )
    return np.stack([first, first + ahead, last - behind, last], axis=-1)


def along_path(path: Callable[[Array], Array], knots: Array) -> Array:
    """Return Béziers that follow a smooth `path` from each knot to the next, with its tangents."""
    start, end, small = knots[..., :-1], knots[..., 1:], 1e-4
    first, last, step = path(start), path(end), small * (end - start)
    ahead, behind = path(start + step) - first, last - path(end - step)
    return np.stack([first, first + ahead / small / 3, last - behind / small / 3, last], axis=-1)


class Curves:
    """Chains of Béziers: ``beziers[edge, piece]`` has the four points of one.

    A place on a chain is a *parameter* from 0 to the number of pieces, or a *distance* from its
    start. Pieces without a length fill up the chains that need fewer.
    """

    def __init__(self, beziers: Array) -> None:
        self.beziers, self.pieces = beziers, beziers.shape[1]

    def at(self, edges: Array, parameters: Array) -> Array:
        """Return the points of these edges at these parameters."""
        piece = np.clip(parameters.astype(int), 0, self.pieces - 1)
        return _point(self.beziers[edges, piece], parameters - piece)

    def between(self, starts: Array, ends: Array) -> Curves:
        """Return each chain from one parameter to another."""
        start, end = (x[:, None] - np.arange(self.pieces) for x in (starts, ends))
        beziers, is_cut = self.beziers.copy(), ((start > 0) | (end < 1)) & (start < 1) & (end > 0)
        beziers[is_cut] = _part(beziers[is_cut], start[is_cut].clip(0), end[is_cut].clip(max=1))
        for is_cut_off, parameters in (start >= 1, starts), (end <= 0, ends):
            edges = np.nonzero(is_cut_off)[0]
            beziers[is_cut_off] = self.at(edges, parameters[edges])[:, None]
        return Curves(beziers)

    @cached_property
    def samples(self) -> Array:
        """For each edge, points from its start to its end at even steps of the parameter."""
        weights = _point(np.eye(4, dtype=complex)[:, None], np.arange(_SAMPLES) / _SAMPLES)
        points = np.einsum("epk,ks->eps", self.beziers, weights)
        return np.hstack([points.reshape(-1, self.pieces * _SAMPLES), self.beziers[:, -1, 3:]])

    @cached_property
    def _distances(self) -> Array:
        """The distance of each sample, as if all chains were one with a gap of 1 after each."""
        steps = abs(np.diff(self.samples, prepend=self.samples[:, :1] + 1))
        return steps.cumsum().reshape(steps.shape)

    @property
    def lengths(self) -> Array:
        return np.asarray(self._distances[:, -1] - self._distances[:, 0])

    def parameters(self, edges: Array, distances: Array) -> Array:
        """Return the parameters at these distances, which stop at the ends of the chain."""
        if not len(self.beziers):
            return distances
        wanted = self._distances[edges, 0] + np.clip(distances, 0, self.lengths[edges])
        flat, count = self._distances.ravel(), self._distances.shape[1]
        index = np.clip(np.searchsorted(flat, wanted), edges * count + 1, (edges + 1) * count - 1)
        share = (wanted - flat[index - 1]) / np.maximum(flat[index] - flat[index - 1], 1e-9)
        return np.asarray((index - 1 - edges * count + share.clip(0, 1)) / _SAMPLES)

    def at_distance(self, edges: Array, distances: Array) -> Array:
        """Return the points of these edges at these distances."""
        return self.at(edges, self.parameters(edges, distances))

    def tables(self, extras: Array) -> list[Array]:
        """Return for each edge a table of points (x, y): its Béziers, and then its `extras`."""
        is_kept = abs(np.diff(self.beziers)).sum(axis=2) > _NEGLIGIBLE
        is_kept[~is_kept.any(axis=1), 0] = True
        # A Bézier starts where the one before it ends, so only the first needs its first point.
        is_first = is_kept & (is_kept.cumsum(axis=1) == 1)
        shape = len(extras), 4 * self.pieces
        is_needed = np.stack([is_first, is_kept, is_kept, is_kept], axis=-1).reshape(shape)
        is_needed = np.hstack([is_needed, np.ones(extras.shape, dtype=bool)])
        points = np.hstack([self.beziers.reshape(shape), extras])[is_needed]
        rows, ends = points.view(float).reshape(-1, 2), is_needed.sum(axis=1).cumsum().tolist()
        return [rows[start:end] for start, end in zip([0, *ends], ends)]
