"""Turns the curves between the centres of marks into the finished edges of a figure."""

from __future__ import annotations

import numpy as np

from ..._base.arrays import Array
from .. import style
from ..figure import Curve, Glyph, Stroke
from .appearance import Appearance, Style
from .arrowheads import between_marks, with_arrowheads
from .curves import Curves
from .edge_labels import label_places
from .marks import Outlines, corners_of
from .ports import Edges

# In arrowheads: between a line and its label.
_LABEL_GAP = 0.25


def finished_strokes(
    appearance: Appearance,
    styles: list[Style],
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
    book, marks = appearance.book, edges.ends
    seconds = [glyph.marks()[-1] for glyph in glyphs]
    outlines = Outlines.of([*glyphs, *seconds])
    ends = curves.beziers[:, [0, -1], [0, 3]]
    to_first, to_second = (abs(ends - outlines.centres[marks + x]) for x in (0, len(glyphs)))
    marks = marks + len(glyphs) * (to_second < to_first)
    whole = between_marks(curves, outlines, marks)
    lines, heads = with_arrowheads(
        whole, edges.heads, edges.width, nodes=marks, is_crowded=is_crowded
    )
    gap = _LABEL_GAP * edges.arrow
    middles = label_places(whole, edges.width, edges.labels, gap=gap, taken=taken)
    strokes = []
    for (edge, slot), drawn, chain, its_heads, middle in zip(
        book.slots.items(), styles, lines.chains(), heads.reshape(-1, 4), middles[:, None]
    ):
        strokes.append(
            Stroke(
                edge=edge,
                page=book.pages[edge],
                slot=slot,
                curve=Curve(np.concatenate([chain, its_heads, middle]).view(float).reshape(-1, 2)),
                lines=style.edge_lines(drawn),
                own=book.attributes.of_edge(edge),
                style=drawn,
            )
        )
    points = whole.samples
    farthest = [
        pick(part, axis=1) for part in (points.real, points.imag) for pick in (np.argmin, np.argmax)
    ]
    extremes = np.take_along_axis(points, np.column_stack(farthest), axis=1)
    margins = edges.width[:, None] / 2 * np.array([-1, 1, -1j, 1j])
    return strokes, np.hstack(
        [extremes + margins, points[:, ::4], corners_of(middles, edges.labels)]
    )
