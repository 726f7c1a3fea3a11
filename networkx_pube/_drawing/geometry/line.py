"""Shares a straight spine out among the nodes.

Labels come first, since they decide how far apart the nodes must be. Ports get what is left of the
length, and the arcs get what is left across.
"""

from __future__ import annotations

import math

import numpy as np

from ..._base.arrays import Array
from ..figure import Glyph
from ..styling.appearance import Appearance
from .arcs import Room
from .canvas import Canvas
from .labels import FONT_BEFORE_PORTS, LABEL_GAP, LEAST_FONT, Labels, Lettering, Setting
from .marks import Outlines, grow
from .ruler import Ruler
from .spacing import BETWEEN_GROUPS, DOT_SPACING, gaps_between, spread_out, with_least
from .spine import Demands, Nodes, Placement, Spine, place_nodes

# The depth of an arc over that of a semicircle, at most, where a size leaves room to fill.
_TALLEST = 1.25
# The share of the room across the spine that labels may take: as is liked, and at most.
_LABEL_SHARE, _MOST_LABEL_SHARE = 0.42, 0.72
# The share of the width that a legend may take beside a vertical spine.
_COLUMN_SHARE = 0.24
# The share of the way from one node to the next that a box may grow to.
_BOX_SHARE = 0.86
# In ems: how far across a label may reach if it stands on the spine.
_ON_THE_SPINE = 1.9
# In diameters: from one dot to the next that has the same place.
_TIES_APART = 1.2
# In points, the most from one node to the next; and in mean distances, the most for a node's ports.
_MOST_PITCH, _MOST_FOR_PORTS = 110.0, 2.5

# The rest is for a picture without a size, in points. The length of a short spine and its pitch at
# most; the length up to which the labels of dots stay level; and the depth of round arcs on a side.
_SHORT_SPINE, _SHORT_PITCH, _LONGEST_LEVEL, _DEEPEST = 400.0, 48.0, 760.0, 200.0
# The width of a screen: fitted to 1,000 pixels, the labels of boxes are then 10 pixels high.
_SCREEN = 1170.0
# Between two boxes; the width of a short label; and half the width up to which boxes are matched.
_BOX_GAP, _SHORT_LABEL, _WIDEST_MATCHED = 7.0, 40.0, 80.0
# Up to so many boxes have round arcs. More are easier to follow with all long arcs in lanes.
_MOST_WITH_ROUND_ARCS = 20


def on_a_line(appearance: Appearance, labels: Labels, demands: Demands) -> Placement:
    """Return the nodes on a straight spine, and the room for their arcs."""
    spine = Spine(across=-1j if appearance.view.align == "horizontal" else 1)
    place = _without_a_size if appearance.view.size is None else _for_a_size
    return place(appearance, labels, demands, spine)


def _settings(
    appearance: Appearance, labels: Labels, demands: Demands, spine: Spine
) -> list[Setting]:
    """Return the settings that these labels can have, those that read better first."""
    at_full_size = labels.unlimited(Setting.LEVEL)
    is_short = labels.extents(at_full_size, spine.across)[1].max(initial=0) <= (
        _ON_THE_SPINE * at_full_size.font
    )
    may_be_on_it = labels.has_dots and is_short and not appearance.styling.places
    settings = [Setting.ON_THE_SPINE] * bool(may_be_on_it and len(demands.sides) > 1)
    return [*settings, Setting.LEVEL, *[Setting.TURNED] * (spine.across != 1)]


def _without_a_size(
    appearance: Appearance, labels: Labels, demands: Demands, spine: Spine
) -> Placement:
    """Give each node all the room that it wants."""
    view, n = appearance.view, len(labels.diameters)
    ruler = Ruler.of(appearance, length=0)
    for setting in _settings(appearance, labels, demands, spine):
        lettering = labels.unlimited(setting)
        needs = labels.extents(lettering, spine.across)[0]
        longest = needs.max(initial=0)
        if ruler and labels.has_dots and not _stay_near(ruler.stretched_for(needs), needs, labels):
            continue
        if labels.has_dots and n * longest <= _LONGEST_LEVEL:
            break
        if not labels.has_dots and (needs.sum() <= _SCREEN or longest <= _SHORT_LABEL):
            break
    if labels.has_dots:
        pitch = max(longest, demands.least_pitch, min(_SHORT_SPINE / max(n, 1), _SHORT_PITCH))
        slots = np.clip(1.25 * demands.ports, pitch, _MOST_FOR_PORTS * pitch)
        slots = np.maximum(slots, DOT_SPACING * labels.diameters)
        if setting is Setting.ON_THE_SPINE:
            slots = np.maximum(slots, longest + 2 * (demands.bars - labels.largest_dot))
    else:
        gap = _BOX_GAP if n > _MOST_WITH_ROUND_ARCS else 2.5 * _BOX_GAP
        are_stacked = spine.across == 1 or setting is Setting.TURNED
        slots = np.maximum(needs / (lettering.spacing if are_stacked else 1), demands.boxes) + gap
    slots = np.maximum(slots, demands.labels(spine.across))
    between_groups = BETWEEN_GROUPS * slots.min(initial=14) * labels.ends_group
    gaps = (slots + np.roll(slots, -1)) / 2 + between_groups
    ruler = ruler and ruler.stretched_for(gaps)
    nodes = _placed(appearance, labels, lettering, demands, spine, ruler or gaps)
    if view.arc_height is not None:
        return Placement(nodes, Room(math.inf, proportion=view.arc_height, has_lanes=False))
    is_round = labels.has_dots or n <= _MOST_WITH_ROUND_ARCS
    most = _SCREEN - demands.taken_by(nodes)
    return Placement(nodes, Room(liked=is_round * _DEEPEST * demands.sheets, most=max(most, 100)))


def _for_a_size(
    appearance: Appearance, labels: Labels, demands: Demands, spine: Spine
) -> Placement:
    """Fit the nodes into the view's size."""
    view, is_upright = appearance.view, spine.across == 1
    assert view.size is not None
    canvas = Canvas(appearance, view.size, is_column=True)
    is_narrow = canvas.corner[0] <= _COLUMN_SHARE * view.size[0] and canvas.legend.is_whole
    if not (is_upright and (is_narrow or view.surface.shares_of)):
        canvas = Canvas(appearance, view.size)
    width, height = canvas.room[0] - canvas.corner[0], canvas.room[1]
    length, across = (height, width) if is_upright else (width, height)
    length = max(length - demands.heading, 1)
    per_panel = max(across - demands.panel_gaps, 1) / demands.panels
    for_ports = np.where(labels.can_grow, demands.boxes + 3, demands.ports)
    wishes = np.minimum(for_ports, _MOST_FOR_PORTS * length / len(for_ports))

    ruler = Ruler.of(appearance, length)

    def ruler_for(needs: Array) -> Ruler | None:
        """Return the ruler, short enough for what stands at its ends."""
        if ruler is None or ruler.is_fixed:
            return ruler
        return ruler._replace(length=max(length - max(needs.max(), 5 * appearance.font), 1))

    def fits(lettering: Lettering) -> bool:
        needs, widths = labels.extents(lettering, spine.across)
        is_level = lettering.setting is Setting.LEVEL and not is_upright and labels.has_dots
        if is_level and (scale := ruler_for(needs)) and not _stay_near(scale, needs, labels):
            return False
        is_slim = widths.max(initial=0) <= _LABEL_SHARE * per_panel or lettering.font <= LEAST_FONT
        if lettering.font > FONT_BEFORE_PORTS:
            needs = np.maximum(needs, 0.8 * wishes)
        return is_slim and bool(with_least(needs, length).sum() <= length)

    settings, widest = _settings(appearance, labels, demands, spine), _MOST_LABEL_SHARE * per_panel
    limits = {x: widest if is_upright or x is Setting.TURNED else length for x in settings}
    lettering = labels.choose(limits, fits)
    needs = with_least(labels.extents(lettering, spine.across)[0], length)
    gaps = gaps_between(
        needs,
        wishes=np.max([wishes, DOT_SPACING * labels.diameters, demands.labels(spine.across)], 0),
        ends_group=labels.ends_group,
        length=length - (labels.largest_dot if labels.has_dots else LABEL_GAP),
        is_round=False,
        most=_MOST_PITCH,
    )
    nodes = _placed(appearance, labels, lettering, demands, spine, ruler_for(needs) or gaps)
    depth = max(across - demands.taken_by(nodes), 1)
    room = Room(
        liked=depth,
        most=depth,
        is_firm=True,
        proportion=view.arc_height or _TALLEST,
        has_lanes=view.arc_height is None,
    )
    return Placement(nodes, room, canvas)


def _placed(
    appearance: Appearance,
    labels: Labels,
    lettering: Lettering,
    demands: Demands,
    spine: Spine,
    spacing: Ruler | Array,
) -> Nodes:
    """Return the nodes at their places on a ruler, or else with these gaps after them."""
    glyphs, needs = labels.apply(lettering), labels.extents(lettering, spine.across)[0]
    if isinstance(spacing, Ruler):
        pitch = _TIES_APART * labels.largest_dot if labels.has_dots else needs.max() + _BOX_GAP
        ruler, along = spacing, spacing.along(pitch)
        gaps = np.diff(along, append=math.inf)
    else:
        ruler, along, gaps = None, spacing.cumsum() - spacing, spacing
    if not labels.has_dots:
        lengths = demands.boxes
        if appearance.view.size is not None or ruler:
            lengths = np.minimum(lengths, _BOX_SHARE * np.minimum(gaps, np.roll(gaps, 1)))
        _shape_boxes(glyphs, np.where(labels.can_grow, lengths, 0), lettering, spine)
    nodes = place_nodes(glyphs, labels, lettering, spine, along, demands, ruler)
    if ruler:
        halves = Outlines.of(glyphs).reach_toward(1j * spine.across)
        nodes.do_overlap = bool((halves + np.roll(halves, -1) > gaps).any())
    return nodes


def _stay_near(ruler: Ruler, needs: Array, labels: Labels) -> bool:
    """Whether labels that need so much of the spine all remain beside their own dots."""
    along = ruler.along(_TIES_APART * labels.largest_dot)
    return bool((abs(spread_out(along, needs, *ruler.room_for(needs)) - along) <= needs / 2).all())


def _shape_boxes(glyphs: list[Glyph], lengths: Array, lettering: Lettering, spine: Spine) -> None:
    """Make the boxes so long, and those of our own choice equally wide. Turn them if need be."""
    is_upright = spine.across == 1
    for glyph in glyphs if lettering.setting is Setting.TURNED else ():
        if not glyph.corners:
            glyph.is_turned, glyph.rx, glyph.ry = True, glyph.ry, glyph.rx
    is_plain = np.array(
        [x.style.get("shape") == "box" and "shape" not in x.own and any(x.lines) for x in glyphs]
    )
    widths = np.array([x.rx if is_upright else x.ry for x in glyphs])
    across = is_plain * widths.max(initial=0, where=is_plain & (widths <= _WIDEST_MATCHED))
    # The ends of an oval are too narrow for ports.
    along = lengths / 2 * [1 if glyph.is_box else 1.3 for glyph in glyphs]
    radii = np.column_stack([across, along] if is_upright else [along, across])
    for glyph, (rx, ry) in zip(glyphs, radii.tolist()):
        grow(glyph, rx=rx, ry=ry)
