"""The nodes at their places on a line or a circle, with their labels.

Arcs never run through labels. Short labels stand on the spine between the dots. Long ones stand
beside it, and if arcs need that side too, each node gets a second dot at the far end of its label.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..figure import Glyph, Line
from ..style import is_hidden, text_size
from ..styling.appearance import Appearance
from .arcs import Room, Spans, arc_sizes
from .canvas import Canvas
from .labels import LABEL_GAP, Labels, Lettering, Setting
from .marks import PORT_MARGIN, Outlines, corners_of, draw_out, reach_toward
from .ports import Edges
from .ruler import Ruler
from .spacing import spread_out

# The ports that a dot can hold by a fan, in arrowheads, and the share of a gap that a bar may take.
_HELD_BY_A_FAN, _BAR_SHARE = 1.5, 0.66
# In arrowheads: the depth that loops need besides their own, for their mark, heads and a gap.
_BESIDES_LOOPS = 2.5
# In points: the room before the first node and after the last.
_OPEN_END = 1e4
# In ems: between two panels, and between a panel and its heading.
PANEL_GAP, HEADING_GAP = 2.0, 0.6
# The line from a short label to its second dot, and the least length for which there is one.
_LEADER, _LEAST_LEADER = {"color": "#aab1bc", "penwidth": "0.7", "style": "dotted"}, 3.0
# In points: how far out the lines reach that lead to labels which had to move. At least, at most.
_DEPTHS_OF_LEADERS = 5.0, 16.0


class Spine(NamedTuple):
    """A line whose `across` is this direction, or a circle that begins in that direction."""

    across: complex
    radius: float = math.inf

    @property
    def is_round(self) -> bool:
        return self.radius < math.inf

    def normals(self, along: Array) -> Array:
        """Return the direction across the spine at these places."""
        return np.asarray(self.across * np.exp(1j * along / self.radius))

    def gaps(self, along: Array) -> Array:
        """Return the way from each of these places back to the one before, and on to the next."""
        period = math.tau * self.radius
        gaps = np.diff(along, prepend=along[-1] - period, append=along[0] + period)
        return np.column_stack([gaps[:-1], gaps[1:]]).clip(max=_OPEN_END)

    def points(self, along: Array, across: Array | float) -> Array:
        """Return the points of the picture that are so far along the spine, and so far across."""
        if self.is_round:
            return np.asarray((self.radius + across) * self.normals(along))
        return np.asarray((across + 1j * along) * self.across)


@dataclass
class Nodes:
    """The nodes at their places.

    For each side, -1 and 1, `starts` says how far out the marks stand that its arcs end at, and
    `bands` how far out those arcs may begin to bend. `radii` is how far a round mark reaches beyond
    that, and `sides` how far along the spine a mark can have a port. `texts` has the centre and the
    size of each level label, and `corners` those of all marks and labels.
    """

    spine: Spine
    along: Array
    glyphs: list[Glyph]
    starts: dict[int, Array]
    bands: dict[int, float]
    radii: Array
    sides: Array
    texts: tuple[Array, Array]
    corners: Array
    leaders: list[Line] = field(default_factory=list)
    # How far arcs run straight out of boxes, for their heads.
    stub: float = 0
    # Level boxes reach less far out at the top of a circle than at its sides: so far each way.
    oval: complex = 0
    # How much of the gap after a node is open to its arcs. Its label may stand there.
    fan_share: float = 1
    label_side: int = 1
    # If the places were given: their scale, and whether they are too close for the marks.
    ruler: Ruler | None = None
    do_overlap: bool = False


class Demands:
    """What the edges and the panels ask of the spine, in points, before any node has its place.

    `margin` is the room across that is taken beyond the arcs.
    """

    def __init__(self, appearance: Appearance, edges: Edges, *, margin: float) -> None:
        book, view, self._edges, self.margin = appearance.book, appearance.view, edges, margin
        self._count, self._has_crossings = len(book.order), book.crossings > 0
        self.sides: set[int] = set(edges.side.tolist())
        self.sheets = len(set(edges.sheet.tolist()))
        # How much of the spine the ends at each node want.
        self.ports = edges.room_for_ports(edges.port_widths(has_dots=view.has_dots), self._count)
        # How long a bar each dot would like to be. One that has a size of its own stays a dot.
        is_sized = np.array([v in appearance.styling.areas.values for v in book.order], dtype=bool)
        held = np.full(self._count, _HELD_BY_A_FAN * edges.arrow * view.has_dots)
        held[edges.ends[edges.is_loop]] /= 2
        self.bars = (0.9 * self.ports - held).clip(0) * ~is_sized
        # The same for each box, whose corners have no ports.
        self.boxes = self.ports - 0.7 * edges.arrow + 2 * PORT_MARGIN
        self.ends_on = {x: set(edges.ends[edges.side == x].ravel().tolist()) for x in (-1, 1)}
        has_stubs = not (view.has_dots or appearance.has_circles)
        self.stub = has_stubs * min(float(edges.heads.max(initial=0)), 1.5 * edges.arrow)
        # From one dot to the next, where there is room. A short arc is to be more than its head.
        self.least_pitch = max(1.4 * appearance.measures.dot, 3.3 * edges.arrow * edges.heads.any())
        self.panels = max(len(book.names), 1) if view.panels else 1
        self.panel_gaps = PANEL_GAP * appearance.font * (self.panels - 1)
        names = book.names.values() if view.panels else ()
        sizes = (text_size([name], appearance.caption_style) for name in names)
        length = max((size[view.align != "horizontal"] for size in sizes), default=0)
        self.heading = length and length + HEADING_GAP * appearance.font

    def labels(self, across: complex) -> Array:
        """Return how much of a line each node wants, for the labels of the arcs over it."""
        edges, wanted = self._edges, np.zeros(self._count)
        edges = edges.take((edges.labels != 0) & ~edges.is_loop)
        (low, high), lengths = np.sort(edges.ends).T, 2 * reach_toward(edges.labels, 1j * across)
        # Where arcs cross, a label may have to stand between the legs of two neighbours.
        gaps = 1 if self._has_crossings else high - low
        for node in (low + high) // 2, (low + high) // 2 + 1:
            np.maximum.at(wanted, node, (lengths + edges.arrow + self.ports[node]) / gaps)
        return wanted

    def inner_loops(self) -> Array:
        """Return how much of a circle each node wants, so that chords pass over its loops.

        A chord between its two neighbours is about half as deep as they are apart.
        """
        edges = self._edges.take(self._edges.is_loop & (self._edges.side < 0))
        stacked = np.bincount(edges.ends[:, 0], edges.arrow + edges.width, self._count)
        return np.asarray(2 * (stacked + _BESIDES_LOOPS * edges.arrow * (stacked > 0)))

    def outer_depth(self) -> float:
        """Return how deep the arcs around a circle would like to be."""
        edges = self._edges.take(self._edges.side > 0)
        if not len(edges):
            return 0
        n, pitch, none = self._count, 4 * edges.arrow, np.zeros(len(edges))
        travel = (np.diff(edges.ends) + n / 2) % n - n / 2
        feet = pitch * (edges.ends[:, :1] + travel * (0, 1))
        spans = Spans(feet, feet, none + edges.arrow, abs(edges.labels), none, period=n * pitch)
        return float((arc_sizes(edges, spans, Room(liked=0))[0] + abs(edges.labels)).max()) + 2

    def taken_by(self, nodes: Nodes) -> float:
        """Return how much of the room across a straight spine is not for the arcs."""
        across, taken = (nodes.corners / nodes.spine.across).real, self.margin
        for side in -1, 1:
            band = nodes.bands[side] + self.stub
            taken += band if side in self.sides else (side * across).max()
        return taken * self.panels + self.panel_gaps


class Placement(NamedTuple):
    """The nodes, the room for the arcs, and the canvas if the picture has a size."""

    nodes: Nodes
    room: Room
    canvas: Canvas | None = None


def place_nodes(
    glyphs: list[Glyph],
    labels: Labels,
    lettering: Lettering,
    spine: Spine,
    along: Array,
    demands: Demands,
    ruler: Ruler | None = None,
) -> Nodes:
    """Put the marks and their labels so far `along` the spine."""
    normals, gaps = spine.normals(along), spine.gaps(along).min(axis=1)
    room = _BAR_SHARE * gaps
    if lettering.setting is Setting.ON_THE_SPINE:
        room = gaps - labels.extents(lettering, normals)[0] + labels.largest_dot
    _draw_out_dots(glyphs, np.minimum(demands.bars, room), normals, has_dots=labels.has_dots)
    marks = Outlines.of(glyphs)
    reach = marks.reach_toward(normals)
    is_on_circle = labels.has_dots or marks.is_round.all() or not spine.is_round
    # Boxes touch a circle from outside, so that no chord runs through them.
    centres = np.zeros(len(along)) if is_on_circle else reach
    radii = np.where(marks.is_round, reach, 0)
    band = float((centres + reach - radii).max(initial=0))
    points = spine.points(along, centres)
    for glyph, point in zip(glyphs, points.tolist()):
        glyph.x, glyph.y = point.real, point.imag
    nodes = Nodes(
        spine=spine,
        along=along,
        glyphs=glyphs,
        starts={-1: -centres, 1: centres},
        bands={-1: band * is_on_circle, 1: band},
        radii=radii,
        sides=marks.port_sides(1j * normals, has_dots=labels.has_dots),
        texts=(points, marks.sizes),
        corners=corners_of(points, marks.sizes),
        stub=demands.stub,
        # A side without arcs, if there is such a one.
        label_side=-1 if demands.sides == {1} and not spine.is_round else 1,
        ruler=ruler,
    )
    if not is_on_circle:
        # An edge that aims at the very corner of a slanting box would graze its side.
        nodes.sides *= 0.85
        size = complex(marks.sizes.real.max(), marks.sizes.imag.max())
        nodes.oval = size + 0.42 * min(size.real, size.imag) * (1 + 1j)
    if labels.has_dots and lettering.setting is not Setting.ON_THE_SPINE:
        _label_beside(nodes, labels, lettering, with_arcs=demands.ends_on[nodes.label_side])
    else:
        _label_on_the_spine(nodes, labels, lettering, marks.reach_toward(1j * normals))
    return nodes


def _draw_out_dots(glyphs: list[Glyph], lengths: Array, normals: Array, *, has_dots: bool) -> None:
    """Make each dot into a bar of its length, if that is clearly longer than the dot."""
    for glyph, length, normal in zip(glyphs, lengths.tolist(), normals.tolist()):
        shape = glyph.style.get("shape")
        is_a_dot = shape == "point" or (has_dots and shape == "circle")
        if is_a_dot and length > 2.8 * glyph.rx:
            draw_out(glyph, length, 1j * normal)


def _label_on_the_spine(nodes: Nodes, labels: Labels, lettering: Lettering, halves: Array) -> None:
    """Put the label of each dot right after it, or the ``xlabel`` of each box right before it."""
    sizes, normals = labels.outside_sizes(lettering), nodes.spine.normals(nodes.along)
    away = halves + 0.6 * LABEL_GAP + reach_toward(sizes, 1j * normals) * labels.fill_along(normals)
    centres = nodes.texts[0] + 1j * normals * away * (1 if labels.has_dots else -1)
    for glyph, centre in zip(nodes.glyphs, centres.tolist()):
        glyph.outside_at = centre.real, centre.imag
    across = reach_toward(sizes, normals) * labels.fill_along(1j * normals)
    if labels.has_dots:
        nodes.radii, nodes.fan_share = np.maximum(nodes.radii, across), 0.45
    elif not nodes.spine.is_round:
        nodes.bands = {side: float(across.max(initial=band)) for side, band in nodes.bands.items()}
    _note_texts(nodes, centres, sizes, np.ones(len(sizes)))


def _label_beside(
    nodes: Nodes, labels: Labels, lettering: Lettering, *, with_arcs: set[int]
) -> None:
    """Put the labels of dots on one side. The nodes `with_arcs` there get second dots."""
    spine, side, sizes = nodes.spine, nodes.label_side, labels.outside_sizes(lettering)
    outward, start = side * spine.normals(nodes.along), labels.largest_dot / 2 + LABEL_GAP
    along, clear = nodes.along, start
    if nodes.ruler:
        along, start = _make_way(nodes, labels.extents(lettering, spine.across)[0], start)
    is_turned = lettering.setting is Setting.TURNED
    # Text that would be upside down is turned round, and so ends at its dot.
    is_back = (outward.real < -1e-6) | ((abs(outward.real) <= 1e-6) & (outward.imag < 0))
    reading = np.where(is_back, -outward, outward) if is_turned else np.ones(len(sizes))
    extents = 2 * reach_toward(sizes, outward / reading)
    anchors = spine.points(along, side * start)
    centres = anchors + outward * extents / 2
    if spine.is_round and not (is_turned or with_arcs):
        # The label's nearest corner or side is at the dot.
        toward = outward / np.maximum(abs(outward.real), abs(outward.imag))
        centres = anchors + (sizes.real * toward.real + 1j * sizes.imag * toward.imag) / 2
    # By its near end, a label stays at its dot in any font.
    is_by_end = is_turned | (abs(((centres - anchors) / reading).real) >= sizes.real / 2 - 1e-6)
    ways = np.where(is_by_end, np.where(is_back, -1, 1), 0)
    points = centres - ways * reading * sizes.real / 2
    for glyph, point, way, angle in zip(
        nodes.glyphs, points.tolist(), ways.tolist(), np.angle(reading, deg=True).tolist()
    ):
        glyph.outside_at, glyph.outside_angle = (point.real, point.imag), round(angle % 360, 3)
        glyph.outside_anchor = ("middle", "start", "end")[way]
    _note_texts(nodes, centres, sizes, reading)
    if with_arcs and extents.any():
        far = 2 * start + float(extents.max())
        nodes.starts[side], nodes.bands[side] = np.full(len(sizes), far), nodes.bands[side] + far
        label_ends = spine.points(along, side * (start + extents + LABEL_GAP))
        _add_second_dots(nodes, with_arcs, label_ends=label_ends, gap=clear)


def _make_way(nodes: Nodes, needs: Array, start: float) -> tuple[Array, float]:
    """Move labels along the spine where their dots are too close, each with a line to its dot.

    Return their places along, and how far out they now begin.
    """
    assert nodes.ruler is not None
    spine, side = nodes.spine, nodes.label_side
    along = spread_out(nodes.along, needs, *nodes.ruler.room_for(needs))
    away = abs(along - nodes.along)
    if not (away > 0.3 * needs).any():
        return along, start
    end = start + float(np.clip(away.max() / 2, *_DEPTHS_OF_LEADERS))
    dots, labels = spine.points(nodes.along, side * (start - 1)), spine.points(along, side * end)
    for i in np.flatnonzero(needs > 0).tolist():
        if not is_hidden(nodes.glyphs[i].style):
            nodes.leaders.append(_leader(dots[i], labels[i], _LEADER | {"style": "solid"}))
    return along, end + 1


def _leader(start: complex, end: complex, pen: dict[str, str]) -> Line:
    return Line([(float(x.real), float(x.imag)) for x in (start, end)], pen)


def _add_second_dots(nodes: Nodes, members: set[int], *, label_ends: Array, gap: float) -> None:
    """Repeat these dots where the arcs of a side begin, each with a faint line from its label."""
    far = nodes.starts[nodes.label_side]
    dots, stops = (nodes.spine.points(nodes.along, nodes.label_side * x) for x in (far, far - gap))
    for i in sorted(members):
        nodes.glyphs[i].second_at = float(dots[i].real), float(dots[i].imag)
        is_shown = not is_hidden(nodes.glyphs[i].style)
        if abs(stops[i] - label_ends[i]) > _LEAST_LEADER and is_shown:
            nodes.leaders.append(_leader(label_ends[i], stops[i], _LEADER))
    nodes.corners = np.append(nodes.corners, corners_of(dots, nodes.texts[1][: len(dots)]))


def _note_texts(nodes: Nodes, centres: Array, sizes: Array, reading: Array) -> None:
    """Add labels, which read in these directions, to what the nodes take up."""
    centres, sizes, reading = (x[sizes != 0] for x in (centres, sizes, reading))
    corners = corners_of(0 * centres, sizes.real + 0.8j * sizes.imag) * reading[:, None]
    nodes.corners = np.append(nodes.corners, centres[:, None] + corners)
    boxes = 2 * (reach_toward(sizes, reading.conj()) + 1j * reach_toward(sizes, 1j / reading))
    nodes.texts = np.append(nodes.texts[0], centres), np.append(nodes.texts[1], boxes)
