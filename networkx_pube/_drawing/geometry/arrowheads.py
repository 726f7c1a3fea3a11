"""Ends each curve at the outlines of its marks, and gives it its arrowheads.

A head touches its mark if there is room. Among crowded ends it stands back along its own line, at
the first place that no other line or head covers.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..._base.arrays import Array
from ..figure import ARROW_SPREAD, Glyph
from .curves import Curves, unit
from .ink import Ink
from .marks import Outlines
from .ports import Edges

# The places that are tried, in lengths of the head from the mark.
_STEPS_BACK = np.array([0, 0.5, 0.8, 1.1, 1.5, 2, 2.5, 3, 3.6, 4.3, 5, 6, 7, 8.5, 10, 12])
# Discs that fill a head, in its lengths: how far from the tip each is, and its radius.
_DISCS, _DISC_RADII = np.array([0.45, 0.85]), np.array([0.17, 0.92 * ARROW_SPREAD])
# The free room around a head that is enough, in its lengths, and what a step back must gain.
_ENOUGH, _WORTH_A_STEP = 0.04, 0.012
# The share of a short curve that its heads may take.
_MOST_SHARE = 0.75
# The steps of the search for the point where a curve leaves its mark.
_HALVINGS = 13


def between_marks(curves: Curves, glyphs: list[Glyph], ends: Array) -> Curves:
    """Return the curves without what lies inside the marks of their `ends`."""
    edges, outlines = np.arange(len(ends))[:, None], Outlines.of(glyphs)
    places = [((g.x, g.y), g.second_at or (g.x, g.y)) for g in glyphs]
    first, second = (np.reshape(places, (-1, 2, 2)) @ (1, 1j)).T[:, ends]
    tips = curves.beziers[:, [0, -1], [0, 3]]
    centres = np.where(abs(tips - second) < abs(tips - first), second, first)
    # Marks that overlap may cover all of a short curve, and then only its ends are cut off.
    inside, outside = (np.tile([x, 1 - x], (len(ends), 1)) * curves.pieces for x in (0, 0.45))
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        is_inside = outlines.contain(ends, curves.at(edges, middle) - centres)
        inside, outside = np.where(is_inside, middle, inside), np.where(is_inside, outside, middle)
    return curves.between(*outside.T)


def with_arrowheads(curves: Curves, edges: Edges, *, is_crowded: Array) -> tuple[Curves, Array]:
    """Return the curves short of their heads, and the base and the tip at each end, or NaN."""
    if not edges.heads.any():
        return curves, np.full((len(edges), 2, 2), np.nan, dtype=complex)
    lengths, rows, heads = curves.lengths[:, None], np.arange(len(edges))[:, None], edges.heads
    count = np.maximum((heads > 0).sum(axis=1, keepdims=True), 1)
    heads = np.minimum(heads, _MOST_SHARE * lengths / count)
    backs = np.zeros(heads.shape)
    if (is_tried := is_crowded & (heads > 0)).any():
        # It stays on the half of the curve that is nearer to its node, or about there.
        farthest = np.where(count > 1, lengths / 2 - heads, 0.6 * lengths - heads / 2)
        backs[is_tried] = _stand_back(curves, replace(edges, heads=heads), is_tried, farthest)
    tips, bases = _head_at(curves, rows, np.array([0, 1]), backs, heads)
    # The line reaches a little into its head, so that no gap shows between them.
    cut = np.where(backs == 0, 0.95 * heads, 0)
    parameters = curves.parameters(rows, np.where([False, True], lengths - cut, cut))
    corners = np.where((heads > 0)[..., None], np.stack([bases, tips], axis=-1), np.nan)
    return curves.between(*parameters.T), corners


def _head_at(
    curves: Curves, edges: Array, ends: Array, backs: Array, heads: Array
) -> tuple[Array, Array]:
    """Return the tips and the bases of heads that stand so far back from an end, 0 or 1."""
    tips, bases = (
        curves.at_distance(edges, np.where(ends, curves.lengths[edges] - gone, gone))
        for gone in (backs, backs + heads)
    )
    return tips, tips + heads * unit(bases - tips)


def _stand_back(curves: Curves, edges: Edges, is_tried: Array, farthest: Array) -> Array:
    """Return how far from its mark each head that `is_tried` is to stand."""
    rows, ends = (x[:, None] for x in np.nonzero(is_tried))
    size = edges.heads[is_tried][:, None]
    backs = np.minimum(size * _STEPS_BACK, farthest[is_tried][:, None].clip(0))
    tips, bases = _head_at(curves, rows, ends, backs, size)
    discs = tips[..., None] + (bases - tips)[..., None] * _DISCS
    radii = size[..., None] * _DISC_RADII
    ink = Ink(curves, edges.width, step=float(np.median(size)) / 6 + 0.01)
    free = ink.distances(discs, but=rows[..., None], most=float(size.max())) - radii
    free = np.minimum(free.min(axis=-1) / size, _ENOUGH)

    chosen, placed = np.zeros(len(size), dtype=int), defaultdict[int, list[int]](list)
    node_of = edges.ends[is_tried].tolist()
    # Large heads choose first, and then those that have the most room at their marks.
    for i in np.lexsort((-free[:, 0], -size[:, 0])).tolist():
        room = free[i]
        if others := placed[node_of[i]][-40:]:
            apart = abs(discs[i, :, :, None] - discs[others, chosen[others]].ravel())
            apart -= radii[i, ..., None] + radii[others].ravel()
            room = np.minimum(room, apart.min(axis=(1, 2)) / size[i])
        worth = room + (room >= 0) - _WORTH_A_STEP * _STEPS_BACK
        chosen[i] = worth.argmax()
        placed[node_of[i]].append(i)
    return np.asarray(backs[np.arange(len(size)), chosen])
