"""The keywords of ``nx.draw``, as Graphviz attributes."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from .._base.errors import InvalidInput, is_number
from .._input.attributes import Attributes
from .._input.partition import Edge, reversed_edge


@dataclass(frozen=True)
class Looks:
    """The keywords that were given. What is None is left to the graph's own attributes."""

    node_color: Any = None
    cmap: Any = None
    edge_color: Any = None
    width: Any = None
    labels: Mapping[Any, Any] | None = None
    with_labels: bool | None = None
    font_size: Any = None

    def apply(
        self,
        attributes: Attributes,
        nodes: Collection[Any],
        edges: Collection[Edge],
        directed: bool,
    ) -> Attributes:
        """Return the attributes with these keywords put in.

        A list goes by the order in which the graph has its nodes or its edges.
        """
        if all(value is None for value in vars(self).values()):
            return attributes
        of_node = {v: dict(attributes.nodes.get(v, {})) for v in attributes.node_list or nodes}
        of_edge = {edge: dict(attributes.edges.get(edge, {})) for edge in edges}
        either_way = (
            of_edge if directed else {reversed_edge(e): x for e, x in of_edge.items()} | of_edge
        )
        # A view may list an undirected edge from its other end.
        listed = {edge: either_way[edge] for edge in attributes.edge_list} or of_edge
        for target, value in _colours("node_color", self.node_color, of_node, of_node, self.cmap):
            target |= {"fillcolor": value, "fontcolor": _ink_on(value)}
            target["style"] = f"filled,{target.get('style', '')}".rstrip(",")
        for target, value in _colours("edge_color", self.edge_color, listed, either_way, None):
            target["color"] = value
        for target, value in _sizes("width", self.width, listed, either_way):
            target["penwidth"] = value
        for target, value in _sizes("font_size", self.font_size, of_node, of_node):
            target["fontsize"] = value
        if self.labels is not None and not isinstance(self.labels, Mapping):
            raise InvalidInput(f"labels must be a dict from node to text, not {self.labels!r}")
        is_bare = self.with_labels is not None and not self.with_labels
        if is_bare or self.labels is not None:
            texts = {} if is_bare else self.labels or {}
            for v, target in of_node.items():
                target["label"] = str(texts.get(v, "")).replace("\\", "\\\\").replace("&", "&amp;")
        return replace(attributes, nodes=of_node, edges=of_edge)


_Owners = Mapping[Any, dict[str, str]]


def _spread(
    name: str, value: Any, owners: _Owners, by_key: _Owners
) -> list[tuple[dict[str, str], Any]]:
    """Pair the attributes of each node or edge with its value, from a dict or from a list."""
    if isinstance(value, Mapping):
        if strays := [key for key in value if key not in by_key]:
            raise InvalidInput(f"{name} has {strays[0]!r}, which is not in the graph")
        return [(by_key[key], x) for key, x in value.items()]
    values = list(value) if np.iterable(value) else [value]
    if len(values) == 1:
        values *= len(owners)
    if len(values) != len(owners):
        raise InvalidInput(f"{name} has {len(values)} values, where {len(owners)} are needed")
    return list(zip(owners.values(), values))


def _sizes(
    name: str, value: Any, owners: _Owners, by_key: _Owners
) -> list[tuple[dict[str, str], str]]:
    """Do as `_spread`, for numbers."""
    pairs = [] if value is None else _spread(name, value, owners, by_key)
    if not all(is_number(size, 0, 1000) for _, size in pairs):
        raise InvalidInput(f"{name} must be numbers from 0 to 1000")
    return [(target, f"{float(size):g}") for target, size in pairs]


def _colours(
    name: str, value: Any, owners: _Owners, by_key: _Owners, cmap: Any
) -> list[tuple[dict[str, str], str]]:
    """Do as `_spread`, for Matplotlib's colours. Numbers go through a colour map."""
    if value is None:
        return []
    from matplotlib import cm, colors

    is_one = isinstance(value, str) or (colors.is_color_like(value) and len(value) != len(owners))
    pairs = _spread(name, [value] if is_one else value, owners, by_key)
    values = [x for _, x in pairs]
    try:
        if all(isinstance(x, Real | np.bool_) for x in values):
            # Unless it is masked, a NaN spoils the range of the map, and so every colour.
            numbers = np.ma.masked_invalid(np.array(values, dtype=float))
            values = list(cm.ScalarMappable(cmap=cmap).to_rgba(numbers))
        spelled = [colors.to_hex(x, keep_alpha=True) for x in values]
    except ValueError as error:
        raise InvalidInput(f"{name}: {error}") from None
    return [(target, x[:7] if x.endswith("ff") else x) for (target, _), x in zip(pairs, spelled)]


def _ink_on(colour: str) -> str:
    """Return black or white, whichever is legible on this colour."""
    red, green, blue, *alpha = bytes.fromhex(colour[1:])
    is_dark = 0.299 * red + 0.587 * green + 0.114 * blue < 110 and min(alpha, default=255) > 160
    return "#ffffff" if is_dark else "#000000"
