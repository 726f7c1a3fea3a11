"""The keywords that every picture function takes, and the `View` that some of them make."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any, Literal, NamedTuple, TypedDict

from ..._base.errors import InvalidInput, UnknownKeyword
from ..._input.groups import Groups
from ..._input.options import require_align, require_arc_height, require_size
from ..._input.page_labels import Pages
from ..._input.partition import Partition
from ..figure import ARROW_LENGTH, Point

Align = Literal["vertical", "horizontal", "circular"]

POINTS_AN_INCH = 72
# In points, from one node to the next, where a picture has all the room it wants.
_ROOMY_PITCH = 14.0


class Keywords(TypedDict, total=False):
    """The keywords of a picture. `KEYWORDS_HELP` says what they mean."""

    look: Literal["boxes", "dots"]
    size: Sequence[float] | None
    align: Align
    groups: Groups
    partition: Partition
    pages: Pages
    node_size: Any
    node_color: Any
    cmap: Any
    vmin: float | None
    vmax: float | None
    edge_color: Any
    edge_cmap: Any
    edge_vmin: float | None
    edge_vmax: float | None
    width: Any
    style: Any
    alpha: Any
    labels: Mapping[Any, Any] | None
    with_labels: bool | None
    font_size: Any
    font_color: Any
    math: bool
    caption: bool
    arc_height: float | None
    panels: bool
    obstruction_only: bool


DEFAULTS: dict[str, Any] = dict.fromkeys(Keywords.__annotations__) | {
    "look": "boxes",
    "align": "vertical",
    "partition": "page",
    "math": False,
    "caption": True,
    "panels": False,
    "obstruction_only": False,
}

KEYWORDS_HELP = """\
    look : "boxes" or "dots"
        Whether a node is a box with its label inside, or a dot with its label beside it.
    size : (width, height), optional
        In inches. The picture is made for that size, and its text and lines keep their size in
        points. If not all labels fit at 5 points, the most connected nodes keep theirs.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right, or in a circle with the first page inside.
    groups : str, mapping or collections of nodes, optional
        As for `upward_book_drawing`. Each group gets a colour and a place in the legend.
    partition, pages : optional
        Only for a graph, and as for `upward_book_drawing`.
    node_size, node_color, edge_color, width, style, font_size, font_color : optional
        As for ``nx.draw``: one value, or a list in the graph's order. Each may also be a mapping.
        A size, a width or a colour may be the name of an attribute, or ``"degree"``.
    cmap, vmin, vmax, edge_cmap, edge_vmin, edge_vmax, alpha, labels, with_labels : optional
        As for ``nx.draw``, but labels are shown unless `with_labels` is False.
    math : bool
        Whether ``$v_1$`` in a label is a formula.
    caption : bool
        Whether the legend gives the number of crossings.
    arc_height : float, optional
        1 gives semicircles, and less flattens them.
    panels : bool
        Whether each page gets a panel of its own.
    obstruction_only : bool
        For an obstruction: whether to leave out the rest of its graph.
"""


def with_defaults(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """Return a value for every keyword, or refuse one that there is not."""
    for name in keywords:
        if name not in DEFAULTS:
            near = get_close_matches(name, list(DEFAULTS), n=1)
            advice = f"did you mean {near[0]!r}?" if near else f"it has {', '.join(DEFAULTS)}"
            raise UnknownKeyword(f"a picture has no keyword {name!r}; {advice}")
    return DEFAULTS | dict(keywords)


class Measures(NamedTuple):
    """The sizes in points that suit a picture, unless the user gives others."""

    # From one node to the next.
    pitch: float
    dot: float
    line: float
    arrow: float


class View(NamedTuple):
    """The options that shape a picture. Sizes are in points.

    Without a `size` a picture takes the room it wants, and dots do so up to `most_size`. Text
    without a font of its own is set in the first of the `families` that is installed.
    """

    has_dots: bool
    size: Point | None
    most_size: Point
    align: str
    arc_height: float | None
    panels: bool
    has_caption: bool
    families: str

    @property
    def is_full_size(self) -> bool:
        """Whether nodes are boxes with the text and the lines that Graphviz would give them."""
        return not self.has_dots and self.size is None

    def measures(self, node_count: int) -> Measures:
        """Return the sizes that suit so many nodes."""
        if self.is_full_size:
            return Measures(pitch=_ROOMY_PITCH, dot=6, line=1.3, arrow=ARROW_LENGTH)
        width, height = self.size or self.most_size
        lengths = {"horizontal": width, "vertical": height, "circular": 2.3 * min(width, height)}
        pitch = min(lengths[self.align] / max(node_count, 1), _ROOMY_PITCH)
        return Measures(
            pitch=pitch,
            dot=max(0.8 * pitch**0.77, 1.2),
            line=max(pitch / _ROOMY_PITCH, 0.3),
            arrow=max(0.42 * pitch, 3),
        )


def view_of(keywords: Mapping[str, Any], *, families: str, most_inches: Point | None) -> View:
    """Check the keywords that shape a picture, and return them as a view."""
    if keywords["look"] not in ("boxes", "dots"):
        raise InvalidInput(f"look must be 'boxes' or 'dots', not {keywords['look']!r}")
    require_arc_height(keywords["arc_height"])
    size = keywords["size"]
    return View(
        has_dots=keywords["look"] == "dots",
        size=None if size is None else _in_points(require_size(size)),
        most_size=_in_points(most_inches or (math.inf, math.inf)),
        align=require_align(keywords["align"]),
        arc_height=keywords["arc_height"],
        panels=bool(keywords["panels"]),
        has_caption=bool(keywords["caption"]),
        families=families,
    )


def _in_points(inches: Point) -> Point:
    return inches[0] * POINTS_AN_INCH, inches[1] * POINTS_AN_INCH
