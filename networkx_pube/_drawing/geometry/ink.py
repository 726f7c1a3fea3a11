"""Where the lines of the edges are, so that heads and labels can keep clear of them."""

from __future__ import annotations

import numpy as np

from ..._base.arrays import Array
from .curves import Curves

# A picture that would have more points than this is only looked at near the ends of its edges.
_MOST_POINTS, _POINTS_AT_AN_END = 400_000, 50
# So many points near a place are looked at. About half of them may be of the edge that asks.
_NEAREST = 24


class Ink:
    """Points along all curves, a `step` apart, each with its edge."""

    def __init__(self, curves: Curves, widths: Array, step: float) -> None:
        from scipy.spatial import KDTree

        lengths = curves.lengths
        counts = np.ceil(lengths / step / 2).astype(int) + 1
        if 2 * counts.sum() > _MOST_POINTS:
            counts = np.minimum(counts, _POINTS_AT_AN_END)
        edges = np.repeat(np.arange(len(counts)), counts)
        gone = step * (np.arange(len(edges)) - np.repeat(counts.cumsum() - counts, counts))
        points = np.append(*(curves.at_distance(edges, x) for x in (gone, lengths[edges] - gone)))
        self._tree = KDTree(np.column_stack([points.real, points.imag]), balanced_tree=False)
        # The tree names one more point where it finds none.
        self._edges = np.append(np.tile(edges, 2), -1)
        self._half_widths = np.append(np.tile(widths[edges] / 2, 2), 0)

    def distances(self, points: Array, *, but: Array | None = None, most: float) -> Array:
        """Return how far each point is from any line, `but` that of one edge, up to a `most`."""
        places = np.stack([points.real, points.imag], axis=-1)
        bound = most + float(self._half_widths.max())
        distances, nearest = self._tree.query(places, k=_NEAREST, distance_upper_bound=bound)
        distances -= self._half_widths[nearest]
        if but is not None:
            distances[self._edges[nearest] == but[..., None]] = most
        return np.asarray(np.minimum(distances.min(axis=-1), most))
