"""What stands beyond the nodes and the arcs: the bands and names of groups, and an axis."""

from __future__ import annotations

import math
from itertools import groupby

import numpy as np

from ..._base.arrays import Array
from ..figure import Figure, Line, Text
from ..style import text_size
from ..styling.appearance import Appearance
from .labels import LEAST_FONT
from .marks import corners_of
from .ruler import Ruler
from .spacing import spread_out
from .spine import Nodes

# In ems: the gap before a band or an axis, the thickness of a band, and the height of a name.
_GAP, _BAND, _NAME = 0.4, 0.55, 1.5
# In ems: the length of a tick, and the least distance between two.
_TICK, _TICK_PITCH = 0.4, 7.0
# How far a band reaches beyond its last node, as a share of the way to the next.
_BEYOND = 0.4
_GRID = {"color": "#e3e6ea", "penwidth": "0.5"}


def margin_depth(appearance: Appearance) -> float:
    """Return how much room across the spine the margins take."""
    view, font = appearance.view, appearance.font
    depth = font * (_GAP + _BAND + _NAME) * view.has_group_labels
    if not view.surface.shares_of and (ruler := Ruler.of(appearance, length=400)):
        sizes = (text_size([text], appearance.caption_style) for _, text in ruler.ticks(50))
        depth += font * (_GAP + 2 * _TICK) + max(size[view.align != "vertical"] for size in sizes)
    return depth


def add_margins(panel: Figure, appearance: Appearance, nodes: Nodes, outline: Array) -> Array:
    """Add the margins around the `outline` of a panel, and return its new outline."""
    if appearance.view.has_group_labels:
        outline = np.append(outline, _add_bands(panel, appearance, nodes, outline))
    if nodes.ruler and not nodes.ruler.is_fixed:
        outline = np.append(outline, _add_axis(panel, appearance, nodes, nodes.ruler, outline))
    return outline


def _across(nodes: Nodes, points: Array) -> Array:
    spine = nodes.spine
    return np.asarray(
        abs(points) - spine.radius if spine.is_round else (points / spine.across).real
    )


def _line(points: Array, pen: dict[str, str]) -> Line:
    return Line(list(zip(points.real.tolist(), points.imag.tolist())), pen)


def _add_bands(panel: Figure, appearance: Appearance, nodes: Nodes, outline: Array) -> Array:
    """Add a band at each stretch of a group, and its name at the longest. Return their points."""
    spine, side, font = nodes.spine, nodes.label_side, appearance.font
    groups = appearance.styling.group_colours
    start = (side * _across(nodes, outline)).max() + font * _GAP
    gaps = spine.gaps(nodes.along)
    beyond = _BEYOND * np.minimum(gaps, np.median(gaps.min(axis=1)).clip(max=6 * font))
    longest: dict[str, tuple[float, float]] = {}
    points = [outline[:1]]
    colours = [groups.values.get(glyph.node) for glyph in nodes.glyphs]
    for colour, run in groupby(range(len(colours)), key=colours.__getitem__):
        if colour is None:
            continue
        first, *others = run
        last = max([first, *others])
        low, high = nodes.along[first] - beyond[first, 0], nodes.along[last] + beyond[last, 1]
        along = np.linspace(low, high, 2 + int(40 * (high - low) / spine.radius))
        pen = {"color": colour, "penwidth": f"{font * _BAND:.3g}"}
        panel.guides.append(_line(spine.points(along, side * (start + font * _BAND / 2)), pen))
        points.append(spine.points(along, side * (start + font * _BAND)))
        longest[colour] = max(longest.get(colour, (0, 0)), (high - low, (low + high) / 2))
    names = sorted((longest[x][1], text) for text, x in groups.keys if x in longest)
    across = start + font * (_BAND + _NAME / 2)
    return np.concatenate([*points, _add_names(panel, appearance, nodes, names, side * across)])


def _add_names(
    panel: Figure,
    appearance: Appearance,
    nodes: Nodes,
    names: list[tuple[float, str]],
    across: float,
) -> Array:
    """Write names along the spine, each as near to its place as the others allow."""
    spine, style = nodes.spine, appearance.caption_style
    sizes = np.array([complex(*text_size([text], style)) for _, text in names])
    # Outside a circle there is more room along the spine than on it.
    needs = (sizes.real + appearance.font / 2) / (1 + across / spine.radius)
    low, high = nodes.along[0] - appearance.font, nodes.along[-1] + appearance.font
    if spine.is_round:
        low = -spine.gaps(nodes.along)[0, 0] / 2
        high = low + math.tau * spine.radius
    scale = max(min((high - low) / max(needs.sum(), 1), 1), min(LEAST_FONT / appearance.font, 1))
    style = style | {"fontsize": f"{appearance.font * scale:.3g}"}
    along = spread_out(np.array([place for place, _ in names]), scale * needs, low, high)
    centres, reading = spine.points(along, across), 1j * spine.normals(along)
    # No name stands on its head.
    reading = np.where(reading.real + 1e-6 * reading.imag < 0, -reading, reading)
    for (_, text), centre, angle in zip(
        names, centres.tolist(), np.angle(reading, deg=True).tolist()
    ):
        panel.headings.append(
            Text([text], (centre.real, centre.imag), style, angle=round(angle % 360, 3))
        )
    return np.ravel(centres[:, None] + corners_of(0 * centres, scale * sizes) * reading[:, None])


def _add_axis(
    panel: Figure, appearance: Appearance, nodes: Nodes, ruler: Ruler, outline: Array
) -> Array:
    """Add an axis below a horizontal spine or left of an upright one, and return its points."""
    spine, font, style = nodes.spine, appearance.font, appearance.caption_style
    side = -1 if spine.across == 1 else 1
    across = side * _across(nodes, outline)
    far, start = across.min(), across.max() + font * _GAP
    pen = {"color": appearance.surface.ink, "penwidth": "0.6"}
    points = [spine.points(np.array([0, ruler.length]), side * start)]
    panel.guides.append(_line(points[0], pen))
    widest = max(text_size([text], style)[0] for _, text in ruler.ticks(font * _TICK_PITCH))
    for along, text in ruler.ticks(max(font * _TICK_PITCH, 2 * widest * (side > 0))):
        size = complex(*text_size([text], style))
        middle = start + 1.5 * font * _TICK + (size.imag if side > 0 else size.real) / 2
        ends = spine.points(
            np.full(4, along), side * np.array([far, start, start + font * _TICK, middle])
        )
        panel.guides[:0] = _line(ends[:2], _GRID), _line(ends[1:3], pen)
        panel.headings.append(Text([text], (float(ends[3].real), float(ends[3].imag)), style))
        points.append(corners_of(ends[3], np.array(size)))
    return np.concatenate(points)
