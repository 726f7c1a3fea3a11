"""A part of a graph, laid over a picture of it. It has styles of its own, and the same geometry."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._base.arrays import Array
from .. import style
from ..figure import Curve, Figure, Glyph, Stroke
from ..styling.appearance import Appearance
from ..styling.overrides import Style
from ..styling.owners import EdgeOwners, Owners
from ..styling.styling import Styling
from ..styling.view import View
from .curves import unit
from .marks import dot_glyph, reach_toward
from .routing import edges_of


def can_lie_over(
    under: Figure, nodes: Owners, edges: EdgeOwners, styling: Styling, view: View
) -> bool:
    """Whether a figure shows these nodes and edges on a spine that suits the keywords."""
    if under.source is None:
        return False
    book, its_view = under.source
    ours = edges.for_lookup(dict.fromkeys(edges.keys))
    has_same_edges = len(book.pages) == len(edges.keys) and all(x in ours for x in book.pages)
    if not has_same_edges or set(book.order) != set(nodes.keys) or view.align != its_view.align:
        return False
    places = [styling.places.of_node[node] for node in book.order] if styling.places else []
    return places == sorted(places)


def overlay(under: Figure, styling: Styling, view: View) -> Figure:
    """Return the figure to draw over another. It repeats neither its labels nor its legend."""
    book, its_view = under.source
    view = view._replace(has_dots=its_view.has_dots, size=its_view.size)
    appearance = Appearance(book, styling, view)
    heads = dict(zip(book.slots, edges_of(appearance).heads))
    strokes = [
        _restyled_edge(x, appearance.edge_styles[x.edge], heads[x.edge]) for x in under.strokes
    ]
    return Figure(
        glyphs=[_restyled_node(glyph, appearance) for glyph in under.glyphs],
        strokes=appearance.in_painting_order(strokes),
        width=under.width,
        height=under.height,
        is_overlay=True,
    )


def _restyled_edge(old: Stroke, drawn: Style, heads: Array) -> Stroke:
    """Return an edge in another style. Its heads keep their tips, and get these lengths."""
    table, lines = old.curve.table.copy(), style.edge_lines(drawn)
    bases, tips = table[-5:-1:2], table[-4:-1:2]
    lengths = np.hypot(*(bases - tips).T).clip(1e-9)
    bases[:] = tips + (bases - tips) * (heads / lengths)[:, None]
    if not heads.any():  # The line then goes on to where the tips were.
        table[[0, -6]] = np.where(np.isnan(tips[:, :1]), table[[0, -6]], tips)
    bases[heads == 0] = np.nan
    if lines and not old.lines:  # The middle is on the line, and a label is to stand outside it.
        outward = unit(np.array(table[-1] - (table[0] + table[-6]) / 2) @ (1, 1j))
        size = np.array(complex(*style.text_size(lines, drawn)))
        outward *= reach_toward(size, outward) + style.pen_width(drawn) / 2
        table[-1] += outward.real, outward.imag
    is_shown = lines == old.lines and not style.is_hidden(old.style)
    return replace(old, curve=Curve(table), style=drawn, lines=[] if is_shown else lines)


def _restyled_node(old: Glyph, appearance: Appearance) -> Glyph:
    """Return a node in another style. A dot may also get another size and shape."""
    drawn = appearance.node_styles[old.node] | {"fontsize": old.style.get("fontsize", "")}
    new = replace(old, style=drawn)
    if old.is_bar:
        drawn["style"] += ",rounded"
    elif appearance.view.has_dots:
        dot = dot_glyph(old.node, old.own, drawn, appearance.diameter(old.node))
        new.rx, new.ry, new.is_box, new.corners = dot.rx, dot.ry, dot.is_box, dot.corners
    if not style.is_hidden(old.style):
        new.lines, new.outside = [], []
    return new
