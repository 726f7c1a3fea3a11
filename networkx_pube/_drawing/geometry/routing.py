"""From the nodes at their places to a curve for each edge, from within one mark to the other."""

from __future__ import annotations

import math

import numpy as np

from ..._base.arrays import Array
from .. import style
from ..figure import ARROW_SPREAD
from ..styling.appearance import Appearance
from .arcs import Room, Spans, arc_curves, arc_sizes, lowered_loops
from .chords import Bundles, chord_curves, room_under_chords
from .curves import Curves, along_path
from .marks import reach_toward
from .ports import Edges, assign_ports
from .spine import Nodes

# An arrowhead is at least so many times as long as its line is wide.
_HEAD_A_WIDTH = 2.6
# Chords come closer to each other in the middle of a circle, so their ports are wider.
_INSIDE_A_CIRCLE = 1.7
# Around a circle, each Bézier of an arc becomes so many.
_BENT_PIECES = 2, 1, 3, 6, 3, 1, 2


def edges_of(appearance: Appearance) -> Edges:
    """Return what the geometry needs to know of the edges."""
    styles, scales = appearance.edge_styles.values(), appearance.styling.head_scales
    book, view, arrow = appearance.book, appearance.view, appearance.measures.arrow
    sides = book.sides(horizontal=view.align == "horizontal")
    if view.panels:
        sides = dict.fromkeys(sides, 1 if view.align == "vertical" else -1)
    slots = np.array(list(book.slots.values()), dtype=int)
    side = np.array([sides[slot] for slot in book.slots.values()], dtype=int)
    width = np.array(style.of_each(style.pen_width, styles))
    has_head = np.array(style.of_each(style.arrows, styles), dtype=bool).reshape(-1, 2)
    labels = style.of_each(lambda x: complex(*style.text_size(style.edge_lines(x), x)), styles)
    heads = arrow * np.array([scales.get(edge, 1) for edge in book.slots] if scales else 1)
    return Edges(
        ends=np.array(
            [[book.at[edge[end]] for edge in book.slots] for end in (0, 1)], int
        ).T.copy(),
        sheet=slots if view.panels else side,
        side=side,
        width=width,
        heads=has_head * np.maximum(heads, _HEAD_A_WIDTH * width * (heads > 0))[:, None],
        labels=np.array(labels, dtype=complex),
        is_queued=np.isin(slots, list(book.queues)),
        arrow=arrow,
    )


def route(
    edges: Edges, nodes: Nodes, room: Room, *, has_dots: bool, bundles: Bundles
) -> tuple[Curves, Array]:
    """Return the curve of each edge, and which of its ends are crowded."""
    spine, places = nodes.spine, nodes.along[edges.ends]
    period, travel = math.tau * spine.radius, places[:, 1] - places[:, 0]
    taken = nodes.sides[:, None] + np.column_stack([np.roll(nodes.sides, x) for x in (1, -1)])
    gaps = (spine.gaps(nodes.along) - taken).clip(0) * (1, nodes.fan_share)
    is_inside = spine.is_round & (edges.side < 0)
    is_chord = is_inside & ~edges.is_loop
    if spine.is_round:  # Each goes the shorter way round.
        travel -= period * np.round(travel / period * (1 - 1e-9))
    widths = edges.port_widths(has_dots=has_dots) * np.where(is_chord, _INSIDE_A_CIRCLE, 1)[:, None]
    starts = np.where(edges.side[:, None] > 0, *(x * nodes.starts[x][edges.ends] for x in (1, -1)))
    sides = nodes.sides[edges.ends]
    if spine.is_round:  # The ports of a mark lie on a tangent through its centre.
        sides = spine.radius * np.arctan(sides / (spine.radius + starts))
    offsets = assign_ports(edges, widths, travel, sides, gaps)
    if spine.is_round:
        starts = (spine.radius + starts) / np.cos(offsets.ports / spine.radius) - spine.radius
    places[:, 1] = places[:, 0] + travel
    ports, feet = places + offsets.ports, places + offsets.feet

    parts = []
    if (rows := np.flatnonzero(is_chord)).size:
        first = np.angle(spine.across)
        beziers = chord_curves(
            first + ports[rows] / spine.radius,
            first + feet[rows] / spine.radius,
            spine.radius + starts[rows],
            radius=spine.radius,
            arrow=edges.arrow,
            bundling=bundles.hubs(edges.ends[rows], first + ports[rows] / spine.radius),
        )
        parts.append((rows, beziers))
    if (rows := np.flatnonzero(~is_inside)).size:
        ends = ports[rows], feet[rows], starts[rows]
        parts.append((rows, _arcs(edges.take(rows), nodes, ends, room)))
    # Loops inside a circle take nothing of the room around it, but must stay under the chords.
    if (rows := np.flatnonzero(is_inside & ~is_chord)).size:
        ends, angles = (ports[rows], feet[rows], starts[rows]), feet / spine.radius
        ceilings = room_under_chords(
            angles[rows], angles[is_chord], edges.width[is_chord], radius=spine.radius
        ).min(axis=1)
        parts.append((rows, _arcs(edges.take(rows), nodes, ends, Room(liked=0), ceilings=ceilings)))
    # Where nodes are closer than a head is wide, there is no free place for it to stand back to.
    has_room = np.median(spine.gaps(nodes.along)) > 2 * ARROW_SPREAD * edges.arrow
    return _joined(parts, len(edges)), offsets.is_crowded & has_room


def _arcs(
    edges: Edges,
    nodes: Nodes,
    ends: tuple[Array, Array, Array],
    room: Room,
    *,
    ceilings: Array | None = None,
) -> Array:
    """Return the Béziers of arcs beside the spine.

    `ends` has their ports and their feet along the spine, and where they start across it. Loops
    inside a circle have `ceilings`, which say how far from the spine the chords begin.
    """
    (ports, feet, starts), spine, is_right = ends, nodes.spine, edges.side > 0
    band = np.where(is_right, nodes.bands[1], nodes.bands[-1]) + nodes.stub
    # Outside a circle there is more room along the spine than on it.
    stretch = 1 + is_right[:, None] * (nodes.bands[1] + nodes.stub) / spine.radius
    # An arc clears its own marks, and the largest mark with its heads if it passes over any.
    for_heads = 0 if nodes.stub else 0.8 * edges.arrow * edges.heads.any()
    # A mark that lies outside a circle takes no room inside it.
    behind = np.minimum(edges.side[:, None] * starts, 0)
    floor = (nodes.radii[edges.ends] + behind).clip(0).max(axis=1) + for_heads / 2
    floor[abs(edges.ends[:, 0] - edges.ends[:, 1]) > 1] = nodes.radii.max() + for_heads
    normals = spine.normals(feet.mean(axis=1))
    spans = Spans(
        ports=ports * stretch,
        feet=feet * stretch,
        floor=floor,
        label_across=2 * reach_toward(edges.labels, normals),
        label_along=2 * reach_toward(edges.labels, 1j * normals),
        period=math.tau * spine.radius * float(stretch[0, 0]),
    )
    side, rows = edges.side[:, None], np.arange(len(edges))[:, None]
    depths, lengths = arc_sizes(edges, spans, room)
    if ceilings is not None:
        depths = lowered_loops(edges, spans, depths, ceilings - band)
    flat = arc_curves(edges, spans, (depths, lengths), starts=side * starts, band=band)
    if not spine.is_round:
        return spine.points(flat.real, side[..., None] * flat.imag)

    def bent(parameters: Array) -> Array:
        points = Curves(flat).at(rows, parameters)
        along, across = points.real / stretch, points.imag
        if nodes.oval and is_right.all():
            out = spine.normals(along)
            reach = np.hypot(nodes.oval.real * out.real, nodes.oval.imag * out.imag)
            outside = np.minimum(parameters, len(_BENT_PIECES) - parameters).clip(0, 1)
            across = across - outside * (nodes.bands[1] - reach)
        return spine.points(along, side * across)

    knots = [i + step / count for i, count in enumerate(_BENT_PIECES) for step in range(count)]
    return along_path(bent, np.tile([*knots, len(_BENT_PIECES)], (len(edges), 1)))


def _joined(parts: list[tuple[Array, Array]], count: int) -> Curves:
    """Return the curves of all edges, given some rows with their Béziers at a time."""
    pieces = max((beziers.shape[1] for _, beziers in parts), default=1)
    joined = np.zeros((count, pieces, 4), dtype=complex)
    for rows, beziers in parts:
        before = (pieces - beziers.shape[1]) // 2
        joined[rows, :before], joined[rows, before:] = beziers[:, :1, :1], beziers[:, -1:, 3:]
        joined[rows, before : before + beziers.shape[1]] = beziers
    return Curves(joined)
