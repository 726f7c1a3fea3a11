"""Reads the keywords of ``nx.draw``, and ``groups=``, into a value for each node and edge."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from ..._base.errors import InvalidInput, is_number
from ..._input.groups import read_groups
from .keywords import Measures
from .owners import EdgeOwners, Owners
from .scales import ColourMap, Scale, as_numbers, size_scale, spelled

_LINE_STYLES = {"-": "solid", "--": "dashed", ":": "dotted", "-.": "dashdot"}
# For a size or a width from an attribute, in pitches: the least and the most.
_DIAMETERS, _WIDTHS = (0.3, 1.25), (0.05, 0.36)
# However close the nodes are, sizes must differ so much that it can be seen.
_LEAST_PITCH = 6.5


class Styling:
    """What the keywords say of each node and edge. One that they leave out keeps its own style.

    Colours are hexadecimal, and sizes are in points. Each `Scale` has its part of the legend.
    """

    def __init__(
        self, keywords: Mapping[str, Any], nodes: Owners, edges: EdgeOwners, measures: Measures
    ) -> None:
        self._keywords = keywords
        self.has_math = bool(keywords["math"])
        node_map, edge_map = self._colour_map(prefix=""), self._colour_map(prefix="edge_")
        groups = keywords["groups"]
        self.group_of = read_groups(groups, dict.fromkeys(nodes.keys), nodes.columns)
        group_map = node_map if keywords["node_color"] is None else node_map._replace(cmap=None)
        self.group_colours = group_map.categories(
            groups if isinstance(groups, str) else "group", self.group_of
        )
        self.fills = self._colours("node_color", nodes, node_map)
        self.inks = self._colours("edge_color", edges, edge_map)
        self.font_colours = self._colours("font_color", nodes, node_map).values
        pitch = max(measures.pitch, _LEAST_PITCH)
        least, most = ((share * pitch) ** 2 for share in _DIAMETERS)
        self.areas = self._sizes("node_size", nodes, least=least, most=most, limit=1e6)
        least, most = (share * pitch for share in _WIDTHS)
        self.widths = self._sizes("width", edges, least=least, most=most, limit=1000)
        self.font_sizes = self._sizes("font_size", nodes, least=5, most=12, limit=1000).values
        self.line_styles = self._line_styles(edges)
        self.node_opacities, self.edge_opacities = self._opacities(nodes, edges)
        self.labels = self._labels()

    @property
    def one_font_size(self) -> float | None:
        """The ``font_size``, if it is one for all."""
        size = self._keywords["font_size"]
        return float(size) if isinstance(size, Real) else None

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
            return Scale({}, keys=[])
        if isinstance(value, str):
            column = owners.columns.named(value, keyword=keyword)
            sizes, keys = size_scale(value, column, keyword=keyword, least=least, most=most)
            return Scale(owners.for_lookup(sizes), keys)
        return Scale(_numbers(keyword, value, owners, limit=limit), keys=[])

    def _colours(self, keyword: str, owners: Owners, colour_map: ColourMap) -> Scale[str]:
        """Read colours, numbers for the colour map, or the name of an attribute."""
        if (value := self._keywords[keyword]) is None:
            return Scale({}, keys=[])
        from matplotlib.colors import is_color_like

        is_one = not isinstance(value, Mapping) and is_color_like(value)
        if isinstance(value, str) and not is_one:
            if owners.keys and not owners.columns.has(value):
                lack = owners.columns.lack_of(value)
                raise InvalidInput(f"{keyword}: {value!r} is no colour, and {lack}")
            column = owners.columns.named(value, keyword=keyword)
            colours, keys = _attribute_colours(value, column, keyword, colour_map)
            return Scale(owners.for_lookup(colours), keys)
        # Three or four numbers are one colour, unless there are as many owners.
        is_one = is_one and (isinstance(value, str) or len(value) != len(owners.keys))
        values = owners.spread(keyword, [value] if is_one else value)
        if all(isinstance(x, Real | np.bool_) for x in values.values()):
            colours = colour_map.scale(keyword, values).values
        else:
            colours = {key: spelled(x, keyword) for key, x in values.items()}
        return Scale(owners.for_lookup(colours), keys=[])

    def _line_styles(self, edges: EdgeOwners) -> dict[Any, str]:
        """Read ``style=``, in Matplotlib's signs or words."""
        value = self._keywords["style"]
        styles = {} if value is None else edges.spread("style", value)
        for x in styles.values():
            if not isinstance(x, str) or _LINE_STYLES.get(x, x) not in _LINE_STYLES.values():
                known = ", ".join(map(repr, [*_LINE_STYLES.values(), *_LINE_STYLES]))
                raise InvalidInput(f"style has {x!r}, which is none of {known}")
        return edges.for_lookup({edge: _LINE_STYLES.get(x, x) for edge, x in styles.items()})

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
            is_for_edges = len(value) == len(edges.keys) != len(nodes.keys)
        else:
            return _numbers("alpha", value, nodes, limit=1), _numbers(
                "alpha", value, edges, limit=1
            )
        opacities = _numbers("alpha", value, edges if is_for_edges else nodes, limit=1)
        return ({}, opacities) if is_for_edges else (opacities, {})

    def _labels(self) -> Mapping[Any, Any] | None:
        """Return the text of each node that is to have one, or None to leave them their own."""
        labels, with_labels = self._keywords["labels"], self._keywords["with_labels"]
        if labels is not None and not isinstance(labels, Mapping):
            raise InvalidInput(f"labels must be a dict from node to text, not {labels!r}")
        return labels if with_labels is None or with_labels else {}


def _numbers(keyword: str, value: Any, owners: Owners, *, limit: float) -> dict[Any, float]:
    """Return a number from 0 to `limit` for each owner."""
    numbers = owners.spread(keyword, value)
    for number in numbers.values():
        if not is_number(number, 0, limit):
            raise InvalidInput(f"{keyword} must be numbers from 0 to {limit:,.0f}, not {number!r}")
    return owners.for_lookup({key: float(number) for key, number in numbers.items()})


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
        return Scale({key: spelled(value, keyword) for key, value in column.items()}, keys=[])
    for value in values:
        if not isinstance(value, Hashable):
            raise InvalidInput(
                f"{keyword}: the attribute {name!r} has {value!r}, which is no colour"
            )
    return colour_map.categories(name, column)


def diameter_of(area: float) -> float:
    """Return the diameter of a dot for its ``node_size``, which Matplotlib gives as its square."""
    return max(math.sqrt(area), 0.02)
