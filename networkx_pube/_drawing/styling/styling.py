"""Reads the keywords of ``nx.draw``, and ``groups=``, into a value for each node and edge."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from contextlib import AbstractContextManager, nullcontext
from functools import cache, partial
from numbers import Real
from typing import Any

import numpy as np

from ..._base.errors import InvalidInput, is_number
from ..._input.groups import read_groups
from ..._input.ranks import read_places
from .overrides import edge_overrides, font_named, node_overrides
from .owners import EdgeOwners, Owners
from .scales import ColourMap, Scale, as_numbers, size_scale, spelled
from .view import View

# The ``arrowsize`` of ``nx.draw`` for which a head has the size that suits the picture.
_USUAL_ARROWSIZE = 10
# For a size or a width from an attribute, in pitches: the least and the most.
_DIAMETERS, _WIDTHS = (0.3, 1.25), (0.05, 0.36)
# However close the nodes are, sizes must differ so much that it can be seen.
_LEAST_PITCH = 6.5


class Styling:
    """What the keywords say of each node and edge. One that they leave out keeps its own style.

    Colours are hexadecimal, and sizes are in points. Each `Scale` has its part of the legend.
    """

    def __init__(
        self, keywords: Mapping[str, Any], nodes: Owners, edges: EdgeOwners, view: View
    ) -> None:
        self._keywords, self._view, measures = keywords, view, view.measures(len(nodes.keys))
        self.has_math = bool(keywords["math"])
        self.hidden_nodes = nodes.narrow_to("nodelist", keywords["nodelist"])
        self.hidden_edges = edges.narrow_to("edgelist", keywords["edgelist"])
        self.places = read_places(keywords["pos"], nodes.keys, nodes.columns)
        self.group_of = read_groups(keywords["groups"], dict.fromkeys(nodes.keys), nodes.columns)
        self.inking_ends = self._inking_ends(edges)
        with self._meaning_of_colours():
            node_map, edge_map = self._colour_map(prefix=""), self._colour_map(prefix="edge_")
            self.fills = self._colours("node_color", nodes, node_map)
            self.rims = self._colours("edgecolors", nodes, node_map._replace(low=None, high=None))
            self.inks = Scale[str]({})
            if not self.inking_ends:
                self.inks = self._colours("edge_color", edges, edge_map)
            self.font_colours = self._colours("font_color", nodes, node_map).values
            self.group_colours, self.fills_tell_groups = self._group_colours(node_map)
        pitch = max(measures.pitch, _LEAST_PITCH)
        least, most = ((share * pitch) ** 2 for share in _DIAMETERS)
        self.areas = self._sizes("node_size", nodes, least=least, most=most, limit=1e6)
        least, most = (share * pitch for share in _WIDTHS)
        self.widths = self._sizes("width", edges, least=least, most=most, limit=1000)
        self.font_sizes = self._sizes("font_size", nodes, least=5, most=12, limit=1000).values
        self.rim_widths = self._plain_numbers("linewidths", nodes, limit=1000)
        sizes = self._plain_numbers("arrowsize", edges, limit=1000)
        self.head_scales = {edge: size / _USUAL_ARROWSIZE for edge, size in sizes.items()}
        self.node_overrides = node_overrides(keywords, nodes, view.surface)
        self.edge_overrides = edge_overrides(keywords, edges)
        self.node_opacities, self.edge_opacities = self._opacities(nodes, edges)
        self.labels = self._labels()

    @property
    def one_font_size(self) -> float | None:
        """The ``font_size``, if it is one for all."""
        size = self._keywords["font_size"]
        return float(size) if isinstance(size, Real) else None

    @property
    def one_font(self) -> str | None:
        """The font for the ``font_family``, if that is one for all."""
        family = self._keywords["font_family"]
        return font_named(family, self._view.surface) if isinstance(family, str) else None

    def _meaning_of_colours(self) -> AbstractContextManager[Any]:
        """Return a context in which, for a file, "C0" and the colour map are the default ones."""
        names = "node_color", "edgecolors", "edge_color", "font_color"
        if self._view.surface.is_axes or all(self._keywords[name] is None for name in names):
            return nullcontext()
        import matplotlib

        settings: Any = "image.cmap", "axes.prop_cycle"
        return matplotlib.rc_context({x: matplotlib.rcParamsDefault[x] for x in settings})

    def _inking_ends(self, edges: EdgeOwners) -> dict[Any, Any]:
        """Return the node whose colour each edge takes, for ``edge_color="source"`` or "target"."""
        name, ends = self._keywords["edge_color"], ("source", "target")
        if not isinstance(name, str) or name not in ends or edges.columns.has(name):
            return {}
        return edges.for_lookup({edge: edge[ends.index(name)] for edge in edges.keys})

    def _group_colours(self, node_map: ColourMap) -> tuple[Scale[str], bool]:
        """Return the colours of the groups, and whether ``node_color`` gives each one its own."""
        groups, fills = self._keywords["groups"], self.fills.values
        colour_map = node_map._replace(cmap=None) if fills else node_map
        scale = colour_map.categories(groups if isinstance(groups, str) else "group", self.group_of)
        pairs = {(colour, fills.get(node)) for node, colour in scale.values.items()}
        fill_for = {colour: fill for colour, fill in pairs if fill}
        if not pairs or not len(pairs) == len(set(fill_for.values())) == len(scale.keys):
            return scale, False
        values = {node: fills[node] for node in scale.values}
        return scale._replace(values=values, keys=[(a, fill_for[b]) for a, b in scale.keys]), True

    def _plain_numbers(self, keyword: str, owners: Owners, *, limit: float) -> dict[Any, float]:
        value = self._keywords[keyword]
        return {} if value is None else _numbers(keyword, value, owners, limit=limit)

    def _colour_map(self, prefix: str) -> ColourMap:
        """Return the keywords cmap, vmin and vmax that have this prefix."""
        cmap, low, high = (self._keywords[prefix + name] for name in ("cmap", "vmin", "vmax"))
        for name, limit in ("vmin", low), ("vmax", high):
            if limit is not None and not is_number(limit, -1e300, 1e300):
                raise InvalidInput(f"{prefix}{name} must be a number, not {limit!r}")
        return ColourMap(keyword=f"{prefix}cmap", cmap=cmap, low=low, high=high)

    def _sizes(
        self, keyword: str, owners: Owners, *, least: float, most: float, limit: float
    ) -> Scale[float]:
        """Read numbers up to a `limit`, or an attribute, which is scaled from `least` to `most`."""
        if (value := self._keywords[keyword]) is None:
            return Scale({})
        if isinstance(value, str):
            column = owners.columns.named(value, keyword=keyword)
            scale = size_scale(value, column, keyword=keyword, least=least, most=most)
            return scale._replace(values=owners.for_lookup(scale.values))
        return Scale(_numbers(keyword, value, owners, limit=limit))

    def _colours(self, keyword: str, owners: Owners, colour_map: ColourMap) -> Scale[str]:
        """Read colours, numbers for the colour map, or the name of an attribute."""
        if (value := self._keywords[keyword]) is None:
            return Scale({})
        from matplotlib.colors import is_color_like

        is_one = not isinstance(value, Mapping) and is_color_like(value)
        if isinstance(value, str) and not is_one:
            if owners.keys and not owners.columns.has(value):
                lack = owners.columns.lack_of(value)
                raise InvalidInput(f"{keyword}: {value!r} is no colour, and {lack}")
            column = owners.columns.named(value, keyword=keyword)
            scale = _attribute_colours(value, column, keyword, colour_map)
            return scale._replace(values=owners.for_lookup(scale.values))
        # Three or four numbers are one colour, unless there are as many owners.
        is_one = is_one and (isinstance(value, str) or len(value) != len(owners.listed))
        values = owners.spread(keyword, [value] if is_one else value)
        if all(isinstance(x, Real | np.bool_) for x in values.values()):
            scale = colour_map.scale("", values)
            # Bare numbers have no name, and ``nx.draw`` gives them no legend.
            scale = scale if self._view.is_legend_asked_for else Scale(scale.values)
        else:
            spelling = cache(partial(spelled, keyword=keyword))
            scale = Scale(
                {
                    k: spelling(x) if type(x) is str else spelled(x, keyword)
                    for k, x in values.items()
                }
            )
        return scale._replace(values=owners.for_lookup(scale.values))

    def _opacities(
        self, nodes: Owners, edges: EdgeOwners
    ) -> tuple[dict[Any, float], dict[Any, float]]:
        """Read ``alpha=``. One number is for all; several are for the nodes, or else the edges."""
        if (value := self._keywords["alpha"]) is None:
            return {}, {}
        if isinstance(value, Mapping):
            is_for_edges = not set(value).issubset(nodes.keys)
        elif np.iterable(value) and not isinstance(value, str):
            value = list(value)
            is_for_edges = len(value) == len(edges.listed) != len(nodes.listed)
        else:
            of_nodes, of_edges = (_numbers("alpha", value, x, limit=1) for x in (nodes, edges))
            return of_nodes, of_edges
        opacities = _numbers("alpha", value, edges if is_for_edges else nodes, limit=1)
        return ({}, opacities) if is_for_edges else (opacities, {})

    def _labels(self) -> Mapping[Any, Any] | None:
        """Return the text of each node that is to have one, or None to leave them their own."""
        labels, with_labels = self._keywords["labels"], self._keywords["with_labels"]
        if labels is not None and not isinstance(labels, Mapping):
            raise InvalidInput(f"labels must be a dict from node to text, not {labels!r}")
        if with_labels is not None and not with_labels:
            return {}
        # A copy, since equal styles are found by the identity of their labels.
        return None if labels is None else dict(labels)


def _numbers(keyword: str, value: Any, owners: Owners, *, limit: float) -> dict[Any, float]:
    """Return a number from 0 to `limit` for each owner. A width goes by its magnitude."""
    numbers, is_signed = owners.spread(keyword, value), keyword == "width" and np.iterable(value)
    for number in numbers.values():
        if not is_number(number, -limit * is_signed, limit):
            raise InvalidInput(f"{keyword} must be numbers from 0 to {limit:,.0f}, not {number!r}")
    return owners.for_lookup({key: abs(float(number)) for key, number in numbers.items()})


def _attribute_colours(
    name: str, column: dict[Any, Any], keyword: str, colour_map: ColourMap
) -> Scale[str]:
    """Return the colours for an attribute, whose values are numbers, colours or categories."""
    from matplotlib.colors import is_color_like

    values = column.values()
    is_yes_or_no = any(isinstance(value, bool | np.bool_) for value in values)
    if not is_yes_or_no and (numbers := as_numbers(column)) is not None:
        return colour_map.scale(name, numbers)
    # Matplotlib takes "b" and "C1" for colours, but in an attribute they are likelier categories.
    if all(is_color_like(value) and len(value) > 2 for value in values):
        return Scale({key: spelled(value, keyword) for key, value in column.items()})
    for value in values:
        if not isinstance(value, Hashable):
            raise InvalidInput(
                f"{keyword}: the attribute {name!r} has {value!r}, which is no colour"
            )
    return colour_map.categories(name, column)


def diameter_of(area: float) -> float:
    """Return the diameter of a dot for its ``node_size``, which Matplotlib gives as its square."""
    return max(math.sqrt(area), 0.02)
