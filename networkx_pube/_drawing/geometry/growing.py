"""Boxes at their full size, in a picture that grows around them: semicircles, lanes or a circle."""

from __future__ import annotations

from .. import style
from ..figure import Figure, Glyph
from ..styling.keywords import View
from ..styling.styling import Styling
from .arcs import LARGEST_CIRCLE, assign_ports, grow_for_ports
from .book import Book
from .chords import curves_on
from .circle import growing_ring
from .glyphs import box_glyph, grow
from .lanes import lanes
from .pens import Pens
from .semicircles import semicircles
from .spine import Spine

# Across the spine, in points. Fitted to 1,000 pixels, labels are then 10 pixels high.
_ROOM = 1170
# Up to so many nodes with short labels always get semicircles, and past so many none do.
_ALWAYS_SMALL, _NEVER_SMALL = 30, 45
# In points: half the width of a short label's node, the width of a long label, and half the width
# up to which boxes are made equally wide.
_SLIM, _LONG_LABEL, _WIDEST_MATCHED = 45.0, 30.0, 80.0


def growing_figure(book: Book, view: View, styling: Styling) -> Figure:
    """Choose among a circle, semicircles and lanes, and make the figure with that."""
    count = len(book.order)
    if view.align == "circular":
        return _on_a_circle(_spine(book, view, styling, is_large=False))
    if view.arc_height is not None or count <= _NEVER_SMALL:
        spine = _spine(book, view, styling, is_large=False)
        grow_for_ports(spine.seats)
        curves, is_clear = semicircles(spine.seats, spine.arcs, view.arc_height or 1)
        figure = spine.figure(curves)
        is_slim = count <= _ALWAYS_SMALL and all(x.glyph.rx <= _SLIM for x in spine.seats)
        fits = is_slim or (figure.height if spine.is_lying else figure.width) <= _ROOM
        if view.arc_height is not None or (is_clear and fits):
            return figure
    return _in_lanes(_spine(book, view, styling, is_large=True))


def full_size_glyphs(book: Book, pens: Pens) -> list[Glyph]:
    """Return the nodes in their order, each as large as its label and its ``node_size`` ask."""
    glyphs = [box_glyph(v, book.attributes.of_node(v), pens.node(v)) for v in book.order]
    for glyph in glyphs if pens.styling.areas.values else ():
        radius = pens.diameter(glyph.node) / 2
        grow(glyph, rx=radius, ry=radius)
    return glyphs


def _spine(book: Book, view: View, styling: Styling, *, is_large: bool) -> Spine:
    """Return the spine with its nodes seated and its ports assigned."""
    # Semicircles on a long spine are mostly seen scaled down, where thin lines would fade.
    weight = 0.85 if is_large else min(max(1, len(book.order) / 100), 1.7)
    pens = Pens(book, styling, view, weight=weight, are_boxes_rounded=is_large)
    glyphs = full_size_glyphs(book, pens)
    is_long = view.align == "horizontal" and sum(2 * g.rx + 20 for g in glyphs) > _ROOM
    is_long = is_long and any(style.text_size(g.lines, g.style)[0] > _LONG_LABEL for g in glyphs)
    # Graphviz turns no label, but it can turn a spine that hangs downward, labels and all.
    is_hanging = is_long and not view.can_turn and not any(g.corners for g in glyphs)
    spine = Spine(book, view, pens, is_hanging=is_hanging)
    spine.seat(glyphs, turn_labels=is_long and view.can_turn)
    assign_ports(spine.seats, spine.arcs)
    return spine


def _in_lanes(spine: Spine) -> Figure:
    """Return the figure with its arcs in lanes, and its plain boxes of one width."""
    glyphs = (seat.glyph for seat in spine.seats)
    plain = [glyph for glyph in glyphs if "shape" not in glyph.own and glyph.rx <= _WIDEST_MATCHED]
    grow_for_ports(spine.seats)
    widest = max((glyph.rx for glyph in plain), default=0)
    for glyph in plain:
        glyph.rx = widest
    room = _ROOM - spine.panel_gap * (spine.panel_count - 1)
    return spine.figure(lanes(spine.seats, spine.arcs, room, spine.panel_count))


def _on_a_circle(spine: Spine) -> Figure:
    """Return the figure on a circle. Nodes grow so that their arrowheads have room."""
    for seat in spine.seats if spine.book.is_directed else ():
        radius = min(seat.reach / 0.75, LARGEST_CIRCLE)
        grow(seat.glyph, rx=radius, ry=radius)
    return spine.figure(curves_on(growing_ring(spine.seats), spine.seats, spine.arcs))
