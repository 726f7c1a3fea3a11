"""Turns the curves between the centres of marks into the finished edges of a figure."""

from __future__ import annotations

import numpy as np

from ..._base.arrays import Array
from .. import style
from ..figure import Curve, Glyph, Stroke
from ..styling.appearance import Appearance
from .arrowheads import between_marks, with_arrowheads
from .curves import Curves
from .edge_labels import label_places
from .marks import corners_of
from .ports import Edges


def finished_strokes(
    appearance: Appearance,
    edges: Edges,
    curves: Curves,
    *,
    glyphs: list[Glyph],
    taken: tuple[Array, Array],
    is_crowded: Array,
) -> tuple[list[Stroke], Array]:
    """Return the strokes, and for each of them points that span all of it.

    `taken` has the centres and the sizes of the marks and their labels. The heads of the ends for
    which `is_crowded` holds may stand back.
    """
    book, styles = appearance.book, appearance.edge_styles.values()
    whole = between_marks(curves, glyphs, edges.ends)
    lines, heads = with_arrowheads(whole, edges, is_crowded=is_crowded)
    middles = label_places(whole, edges, taken=taken)
    tables = lines.tables(extras=np.column_stack([heads.reshape(-1, 4), middles]))
    strokes = [
        Stroke(
            edge=edge,
            page=page,
            slot=slot,
            curve=Curve(table),
            lines=its_lines,
            own=book.attributes.of_edge(edge),
            style=drawn,
        )
        for (edge, page), slot, drawn, its_lines, table in zip(
            book.pages.items(),
            book.slots.values(),
            styles,
            style.of_each(style.edge_lines, styles),
            tables,
        )
    ]
    points, ways = whole.samples, np.array([-1, 1, -1j, 1j])
    farthest = np.column_stack([(points * way.conjugate()).real.argmax(axis=1) for way in ways])
    extremes = np.take_along_axis(points, farthest, axis=1) + edges.width[:, None] / 2 * ways
    return strokes, np.hstack([extremes, points[:, ::4], corners_of(middles, edges.labels)])
