"""Finds a free place for each edge's label: beside its curve, and as near the middle as may be."""

from __future__ import annotations

import numpy as np

from ..._base.arrays import Array
from .curves import Curves, unit
from .ink import Ink
from .marks import reach_toward
from .ports import Edges

# In arrowheads: between a line and its label.
_GAP = 0.25
# The shares of its way at which a label is tried, first on the outer side and then on the inner.
_SHARES = 0.5 + np.array([0, *(way * step for step in np.arange(1, 13) / 30 for way in (1, -1))])
# With more labels, looking for free places would take long and find few.
_MOST_TRIED = 500
# The discs that fill a label, from one end to the other.
_DISCS = np.linspace(-1, 1, 7)


def label_places(curves: Curves, all_edges: Edges, *, taken: tuple[Array, Array]) -> Array:
    """Return the centre of each edge's label, or the middle of its curve if it has none.

    `taken` has the centres and the sizes of the nodes and their labels.
    """
    widths, sizes, gap = all_edges.width, all_edges.labels, _GAP * all_edges.arrow
    every = np.arange(len(sizes))
    places = curves.at_distance(every, curves.lengths / 2)
    if not len(edges := every[sizes != 0, None]):
        return places
    size, is_tried = sizes[edges], len(edges) <= _MOST_TRIED
    gone = curves.lengths[edges] * (_SHARES if is_tried else _SHARES[:1])
    points, behind, ahead = (curves.at_distance(edges, gone + step) for step in (0, -1, 1))
    normals = 1j * unit(ahead - behind)
    between_ends = (curves.samples[edges, 0] + curves.samples[edges, -1]) / 2
    is_outward = ((places[edges] - between_ends) * normals[:, :1].conj()).real >= 0
    away = np.where(is_outward, normals, -normals)
    away *= reach_toward(size, away) + widths[edges] / 2 + gap
    centres = np.hstack([points + away, points - away])
    if not is_tried:
        places[edges] = centres[:, :1]
        return places

    radius = np.minimum(size.real, size.imag) / 2
    spine = np.where(size.real >= size.imag, size.real / 2 - radius, 1j * (size.imag / 2 - radius))
    ink = Ink(curves, widths, step=gap / 2)
    discs = centres[..., None] + spine[..., None] * _DISCS
    is_on_ink = ink.distances(discs, most=2 * radius.max()).min(axis=-1) < radius + 0.9 * gap
    others, other_sizes = taken
    for edge, tried, is_covered in zip(edges.ravel().tolist(), centres, is_on_ink):
        offsets, needed = tried[:, None] - others, (sizes[edge] + other_sizes) / 2
        overlaps = (abs(offsets.real) < needed.real) & (abs(offsets.imag) < needed.imag)
        places[edge] = tried[(2 * overlaps.any(axis=1) + is_covered).argmin()]
        others, other_sizes = np.append(others, places[edge]), np.append(other_sizes, sizes[edge])
    return places
