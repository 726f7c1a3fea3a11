"""The keywords that every picture function takes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from typing import Any, Literal, TypedDict

from ..._base.errors import UnknownKeyword
from ..._input.groups import Groups
from ..._input.options import Seed
from ..._input.page_labels import Pages
from ..._input.partition import Partition

Align = Literal["vertical", "horizontal", "circular"]


class Keywords(TypedDict, total=False):
    """The keywords of a picture. `KEYWORDS_HELP` says what they mean."""

    look: Literal["boxes", "dots"]
    size: Sequence[float] | None
    align: Align
    groups: Groups
    partition: Partition
    pages: Pages
    order: Iterable[Any] | str | None
    pos: Mapping[Any, Any] | str | None
    seed: Seed
    nodelist: Iterable[Any] | None
    edgelist: Iterable[Any] | None
    node_size: Any
    node_color: Any
    node_shape: Any
    edgecolors: Any
    linewidths: Any
    cmap: Any
    vmin: float | None
    vmax: float | None
    edge_color: Any
    edge_cmap: Any
    edge_vmin: float | None
    edge_vmax: float | None
    width: Any
    style: Any
    arrows: bool | None
    arrowsize: Any
    alpha: Any
    labels: Mapping[Any, Any] | None
    with_labels: bool | None
    edge_labels: Mapping[Any, Any] | str | None
    font_size: Any
    font_family: Any
    font_weight: Any
    font_color: Any
    math: bool
    caption: bool
    legend: bool | str | int | None
    group_labels: bool
    start_angle: float
    bundle: float
    arc_height: float | None
    panels: bool
    obstruction_only: bool


DEFAULTS: dict[str, Any] = dict.fromkeys(Keywords.__annotations__) | {
    "look": "boxes",
    "align": "vertical",
    "partition": "page",
    "seed": 0,
    "math": False,
    "caption": True,
    "group_labels": False,
    "start_angle": 0,
    "bundle": 0,
    "panels": False,
    "obstruction_only": False,
}

KEYWORDS_HELP = """\
    look : "boxes" or "dots"
        Whether a node is a box with its label inside, or a dot with its label beside it.
    size : (width, height), optional
        In inches. The picture is made for that size, and its text and lines keep their size in
        points. If not all labels fit at 5 points, the most connected nodes keep theirs. On axes
        that you give, the size is theirs.
    align : "vertical", "horizontal" or "circular"
        Whether the spine runs up, to the right with the left page above it, or counterclockwise
        in a circle with the first page inside. Further pages alternate between the sides.
    groups : str, mapping or collections of nodes, optional
        As for `upward_book_drawing`. Each group gets a colour and a place in the legend. A graph
        is also laid out with each group together, while a result keeps its order.
    partition, pages, order, seed : optional
        For a graph, and as for `upward_book_drawing`. With an order, groups only give colours.
    pos : mapping or str, optional
        The place of each node on a straight spine, as a number or a date, or the name of such an
        attribute. On Matplotlib axes these are data coordinates.
    nodelist, edgelist : list, optional
        Draw only these. The others keep their places, so two calls can lie over each other.
    node_size, node_color, edge_color, width, style, font_size, font_color : optional
        As for ``nx.draw``: one value, or a list in the graph's order. Each may also be a mapping.
        A size, a width or a colour may be the name of an attribute, or ``"degree"``. An
        `edge_color` of ``"source"`` or ``"target"`` is the colour of that end.
    node_shape, edgecolors, linewidths, arrows, arrowsize, font_family, font_weight : optional
        As for ``nx.draw``. An `arrowsize` of 10 is the size that suits the picture.
    cmap, vmin, vmax, edge_cmap, edge_vmin, edge_vmax, alpha, labels, with_labels : optional
        As for ``nx.draw``, but labels are shown unless `with_labels` is False, and `alpha` leaves
        text opaque.
    edge_labels : mapping or str, optional
        The text of each edge that is to have one, or the name of an attribute. It replaces the
        edges' own labels.
    math : bool
        Whether ``$v_1$`` in a label is a formula.
    caption : bool
        Whether to give the number of crossings.
    legend : bool or str, optional
        False for none, or a place in Matplotlib's words, such as "lower right".
    group_labels : bool
        Whether each group's name stands beside it, along a band of its colour.
    start_angle : float
        In degrees, counterclockwise from the east: where a circle begins.
    bundle : float
        From 0 to 1: how tightly the edges between two groups run together inside a circle. They may
        then touch, and cross more often than the count says.
    arc_height : float, optional
        1 gives semicircles as far as the size allows, and less flattens them.
    panels : bool
        Whether each page gets a panel of its own, all on the same spine.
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
