"""The keywords that shape a picture as a whole, checked and in points."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..._base.errors import InvalidInput, is_number
from ..._base.text import listing
from ..._input.options import require_align, require_arc_height, require_size
from ..figure import ARROW_LENGTH, Point
from .surface import Surface

_POINTS_AN_INCH = 72
# In points, from one node to the next, where a picture has all the room it wants.
_ROOMY_PITCH = 14.0
# Matplotlib's places for a legend, in the order of its numbers for them: how far right, and up.
_LEGEND_PLACES: dict[str, Point] = {
    "best": (0, 1),
    "upper right": (1, 1),
    "upper left": (0, 1),
    "lower left": (0, 0),
    "lower right": (1, 0),
    "right": (1, 0.5),
    "center left": (0, 0.5),
    "center right": (1, 0.5),
    "lower center": (0.5, 0),
    "upper center": (0.5, 1),
    "center": (0.5, 0.5),
}


class Measures(NamedTuple):
    """The sizes in points that suit a picture, unless the user gives others."""

    # From one node to the next.
    pitch: float
    dot: float
    line: float
    arrow: float


class View(NamedTuple):
    """The options that shape a picture. Sizes are in points.

    Without a `size` a picture takes the room it wants. `legend_at` says how far right and up the
    legend stands, from 0 to 1, or is None for no legend.
    """

    has_dots: bool
    size: Point | None
    align: str
    arc_height: float | None
    panels: bool
    has_caption: bool
    legend_at: Point | None
    is_legend_asked_for: bool
    has_group_labels: bool
    start_angle: float
    bundle: float
    surface: Surface

    @property
    def is_full_size(self) -> bool:
        """Whether nodes are boxes with the text and the lines that Graphviz would give them."""
        return not self.has_dots and self.size is None

    def measures(self, node_count: int) -> Measures:
        """Return the sizes that suit so many nodes."""
        if self.is_full_size:
            return Measures(pitch=_ROOMY_PITCH, dot=6, line=1.3, arrow=ARROW_LENGTH)
        width, height = self.size or self.surface.most_size
        lengths = {"horizontal": width, "vertical": height, "circular": 2.3 * min(width, height)}
        pitch = min(lengths[self.align] / max(node_count, 1), _ROOMY_PITCH)
        return Measures(
            pitch=pitch,
            dot=max(0.8 * pitch**0.77, 1.2),
            line=max(pitch / _ROOMY_PITCH, 0.3),
            arrow=max(0.42 * pitch, 3),
        )


def view_of(keywords: Mapping[str, Any], surface: Surface) -> View:
    """Check the keywords that shape a picture, and return them as a view."""
    if keywords["look"] not in ("boxes", "dots"):
        raise InvalidInput(f"look must be 'boxes' or 'dots', not {keywords['look']!r}")
    require_arc_height(keywords["arc_height"])
    size, align = keywords["size"], require_align(keywords["align"])
    _require_circle_options(keywords)
    if keywords["group_labels"] not in (True, False, None):
        raise InvalidInput(f"group_labels must be True or False, not {keywords['group_labels']!r}")
    for name in "group_labels", "bundle":
        if keywords[name] and keywords["groups"] is None:
            raise InvalidInput(f"{name} needs groups")
    return View(
        has_dots=keywords["look"] == "dots",
        size=None if size is None else in_points(require_size(size)),
        align=align,
        arc_height=keywords["arc_height"],
        panels=bool(keywords["panels"]),
        has_caption=bool(keywords["caption"]),
        legend_at=_legend_at(keywords["legend"]),
        is_legend_asked_for=keywords["legend"] is not None,
        has_group_labels=bool(keywords["group_labels"]),
        start_angle=float(keywords["start_angle"]),
        bundle=float(keywords["bundle"]),
        surface=surface,
    )


def _require_circle_options(keywords: Mapping[str, Any]) -> None:
    """Check the keywords that need a circle, and the one that cannot have one."""
    is_round = keywords["align"] == "circular"
    if not is_number(angle := keywords["start_angle"], -1e6, 1e6):
        raise InvalidInput(f"start_angle must be a number of degrees, not {angle!r}")
    if not is_number(bundle := keywords["bundle"], 0, 1):
        raise InvalidInput(f"bundle must be a number from 0 to 1, not {bundle!r}")
    for name in "start_angle", "bundle":
        if keywords[name] and not is_round:
            raise InvalidInput(f"{name} needs a circle, which align='circular' gives")
    if is_round and keywords["pos"] is not None:
        raise InvalidInput("pos needs a straight spine; on a circle, give order")


def _legend_at(legend: Any) -> Point | None:
    """Read ``legend=``."""
    if legend is None or isinstance(legend, bool):
        return None if legend is False else _LEGEND_PLACES["best"]
    for code, (name, place) in enumerate(_LEGEND_PLACES.items()):
        if isinstance(legend, str | int) and legend in (name, code):
            return place
    raise InvalidInput(f"legend must be False or one of {listing(_LEGEND_PLACES)}, not {legend!r}")


def in_points(inches: Point) -> Point:
    return inches[0] * _POINTS_AN_INCH, inches[1] * _POINTS_AN_INCH
