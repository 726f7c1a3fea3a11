"""Shares a circle out among the nodes, counterclockwise from its start.

The labels of dots point away from the centre, since most of them fit that way. They stay level if
there is room for that, and always in boxes.
"""

from __future__ import annotations

import cmath
import math

import numpy as np

from ..._base.arrays import Array
from ..styling.appearance import Appearance
from .arcs import Room
from .canvas import Canvas
from .labels import FONT_BEFORE_PORTS, LABEL_GAP, LEAST_FONT, Labels, Lettering, Setting
from .spacing import DOT_SPACING, gaps_between, largest, with_least
from .spine import Demands, Placement, Spine, place_nodes

# Shares of the whole radius: what the longest label may take, and what the arcs outside may take.
_MOST_LABEL_SHARE, _OUTER_SHARE = 0.7, 0.33
# What the circle is to keep at a font of 0 and of 10 points: a larger font is worth less room.
_CIRCLE_SHARES = 0.15, 0.65
# Without a size, in points: the radius of a small circle, the radius for each box, and the most
# that those make. With less, chords crowd together.
_LEAST_RADIUS, _RADIUS_A_BOX, _ROOMY = 75.0, 9.0, 300.0
# The room that a level label of a dot is to have, as a multiple of what it needs.
_FOR_LEVEL = 1.15
# Where a level label lies decides what it needs, and that decides where it lies.
_ROUNDS = 6
# How large a box grows for its ports: in points, and as a share of what the whole area has for one.
_LARGEST_BOX, _BOX_SHARE = 45.0, 0.25
# In points: the most of the rim that the ports of one node ask for.
_MOST_FOR_PORTS = 40.0
_DIRECTIONS = np.exp(1j * np.linspace(0, math.tau, 73))


def on_a_circle(appearance: Appearance, labels: Labels, demands: Demands) -> Placement:
    """Return the nodes on a circle, and the room for the arcs outside it."""
    if (size := appearance.view.size) is None:
        return _Circle(appearance, labels, demands, canvas=None).placement()
    canvases = [Canvas(appearance, size, is_column=x) for x in (demands.panels == 1, False)]

    def worth(canvas: Canvas) -> tuple[bool, float]:
        radius = largest(0, max(size), lambda radius: canvas.holds(radius * _DIRECTIONS))
        return canvas.legend.is_whole, round(radius)

    return _Circle(appearance, labels, demands, max(canvases, key=worth)).placement()


class _Circle:
    """A circle on a canvas, or one for each panel. Without a canvas it grows as it likes."""

    def __init__(
        self, appearance: Appearance, labels: Labels, demands: Demands, canvas: Canvas | None
    ) -> None:
        self._appearance, self._labels = appearance, labels
        self._demands, self._canvas = demands, canvas
        self._count = len(labels.diameters)
        self._has_outer_arcs = 1 in demands.sides
        # From the circle to the labels, and as much again from those to second dots.
        clear = labels.largest_dot / 2 + LABEL_GAP * labels.has_dots
        self._clear, self._around_labels = clear, clear * (2.5 if self._has_outer_arcs else 1)
        self._start = cmath.exp(1j * math.radians(appearance.view.start_angle))
        self._outer = 0.0
        self._whole = self._radius(_DIRECTIONS, np.zeros(1))
        self._outer = min(demands.outer_depth(), _OUTER_SHARE * self._whole)
        # A box may lie any way to the circle, so it grows both ways for its ports.
        most = min(_LARGEST_BOX, _BOX_SHARE * math.tau * self._whole / self._count)
        for_ports = np.minimum(demands.boxes, most) * labels.can_grow
        labels.diameters = np.maximum(labels.diameters, for_ports)

    def _radius(self, normals: Array, widths: Array) -> float:
        """Return the largest radius that leaves room for labels so wide, in these directions."""
        canvas, demands = self._canvas, self._demands
        if canvas is None:
            return math.inf
        beyond = self._around_labels + self._outer + demands.stub * self._has_outer_arcs
        beyond += demands.margin
        if self._appearance.view.panels:
            width = (canvas.room[0] - demands.panel_gaps) / demands.panels
            height = canvas.room[1] - demands.heading
            return max(min(width, height) / 2 - widths.max(initial=0) - beyond, 1)
        # Without a ring around them, a long label needs its room only in its own direction.
        rim = beyond + widths.max(initial=0) * (self._has_outer_arcs or demands.margin > 0)
        long = np.argsort(-widths)[:300]
        tips = normals[long] * np.exp(1j * np.array([[-0.04], [0.04]]))

        def fits(radius: float) -> bool:
            labels = (radius + beyond + widths[long]) * tips
            return canvas.holds(np.append((radius + rim) * _DIRECTIONS, labels))

        return largest(1, max(canvas.room), fits)

    def _spread(self, lettering: Lettering, *, wishes: Array | None) -> tuple[Array, float, bool]:
        """Return the angle of each node, the radius, and whether all nodes have what they need."""
        labels, n = self._labels, self._count
        angles = math.tau * np.arange(n) / n
        is_level = lettering.setting is Setting.LEVEL
        for _ in range(_ROUNDS if is_level else 1):
            normals = self._start * np.exp(1j * angles)
            needs, widths = labels.extents(lettering, normals)
            needs *= _FOR_LEVEL if is_level and labels.has_dots else 1
            radius = self._radius(normals, widths)
            if self._canvas is None:
                least = 2 * widths.max() if labels.has_dots else min(_RADIUS_A_BOX * n, _ROOMY)
                slots = np.maximum(needs, self._demands.least_pitch)
                slots = np.maximum(slots, 0 if wishes is None else wishes)
                radius = max(slots.sum() / math.tau, least, _LEAST_RADIUS)
            length = math.tau * (radius + self._clear)
            needs = with_least(needs, length)
            gaps = gaps_between(
                needs,
                wishes=needs if wishes is None else wishes,
                ends_group=labels.ends_group,
                length=length,
                is_round=True,
                most=length,
            )
            spread = math.tau * (gaps.cumsum() - gaps) / gaps.sum()
            angles = (angles + 2 * spread) / 3 if is_level else spread
        if self._canvas:
            normals = self._start * np.exp(1j * angles)
            radius = self._radius(normals, labels.extents(lettering, normals)[1])
        return angles, radius, bool(needs.sum() <= length)

    def _fits(self, lettering: Lettering) -> bool:
        _, radius, has_room = self._spread(lettering, wishes=None)
        share = float(np.interp(lettering.font, (0, 10), _CIRCLE_SHARES))
        is_large = radius >= share * (self._whole - self._outer) or lettering.font <= LEAST_FONT
        if lettering.font > FONT_BEFORE_PORTS:
            is_large = is_large and math.tau * radius >= self._demands.ports.sum()
        return has_room and is_large

    def _lettering(self) -> Lettering:
        """Return the lettering. Level labels read better, while they stay near their dots."""
        labels = self._labels
        level, turned = labels.unlimited(Setting.LEVEL), labels.unlimited(Setting.TURNED)
        sizes, settings = labels.sizes(level), [Setting.LEVEL]
        if labels.has_dots:
            radius = self._spread(turned, wishes=None)[1]
            is_short = sizes.real.max() <= 1.5 * sizes.imag.max()
            is_roomy = math.tau * radius / self._count >= 0.8 * abs(sizes).max()
            is_near = (is_short and self._count <= 50) or (is_roomy and not self._has_outer_arcs)
            settings = [Setting.LEVEL, Setting.TURNED] if is_near else [Setting.TURNED]
        if self._canvas is None:
            return labels.unlimited(settings[0])
        longest = _MOST_LABEL_SHARE * (self._whole - self._outer)
        return labels.choose(dict.fromkeys(settings, longest), self._fits)

    def placement(self) -> Placement:
        """Choose the lettering, and place the nodes."""
        labels, lettering = self._labels, self._lettering()
        for_ports = np.minimum(0.7 * self._demands.ports, _MOST_FOR_PORTS)
        for_edges = np.maximum(for_ports, self._demands.inner_loops())
        wishes = np.maximum(DOT_SPACING * labels.diameters, for_edges)
        angles, radius, _ = self._spread(lettering, wishes=wishes)
        glyphs, spine = labels.apply(lettering), Spine(across=self._start, radius=radius)
        nodes = place_nodes(glyphs, labels, lettering, spine, radius * angles, self._demands)
        most = self._outer if self._canvas else max(radius, self._outer / 2)
        return Placement(nodes, Room(liked=0, most=most, is_firm=bool(self._canvas)), self._canvas)
