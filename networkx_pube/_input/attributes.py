"""What a picture of a result needs to know of the user's graph: mostly its Graphviz attributes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from numbers import Real
from typing import Any

import numpy as np

from .._base.text import label_lines
from .graph import is_view

_TEXT = {"fontname", "fontsize", "fontcolor", "label", "tooltip", "class", "id", "comment"}
_LINK = {"URL", "href", "target"}
_PEN = {"color", "colorscheme", "fillcolor", "penwidth", "style", "xlabel"}

# Those that only a layout engine would read are left out: the layout is ours.
_GRAPH = _TEXT | _LINK | {"bgcolor", "labelloc", "labeljust", "colorscheme", "dpi", "size", "pad"}
_NODE = _TEXT | _LINK | _PEN | {"shape", "peripheries", "sides", "width", "height", "gradientangle"}
# Gephi's tables have the first.
_SPELLINGS = {"Label": "label", "LABEL": "label"}
_EDGE = _TEXT | _LINK | _PEN | {"arrowhead", "arrowtail", "dir", *_SPELLINGS}
_PLAIN = str, Real, np.bool_
# Values of other types may be large, or impossible to pickle.
_KEPT = {str, int, float, bool}


def _known(data: object, names: set[str]) -> dict[str, str]:
    """Return those of the attributes that have one of these names and a plain value, as text."""
    if not isinstance(data, Mapping):
        return {}
    spelled = {_SPELLINGS[k]: v for k, v in data.items() if k in names and k in _SPELLINGS}
    plain = ((k, v) for k, v in (spelled | dict(data)).items() if k not in _SPELLINGS)
    return {k: str(v) for k, v in plain if k in names and isinstance(v, _PLAIN)}


def _plain_values(data: Mapping[Any, Any]) -> dict[str, Any]:
    """Return the attributes that are texts, numbers or dates. The page is kept elsewhere."""
    return {
        name: value
        for name, value in data.items()
        if (type(value) in _KEPT or isinstance(value, np.generic | date))
        and type(name) is str
        and name != "page"
    }


@dataclass(frozen=True)
class Attributes:
    """The attributes of a graph: a copy, so that later changes do not change a result."""

    graph: dict[str, str] = field(default_factory=dict)
    node_defaults: dict[str, str] = field(default_factory=dict)
    edge_defaults: dict[str, str] = field(default_factory=dict)
    nodes: dict[Any, dict[str, str]] = field(default_factory=dict)
    edges: dict[Any, dict[str, str]] = field(default_factory=dict)
    # All nodes as the graph lists them, which is how ``nx.draw`` takes their colours.
    node_list: tuple[Any, ...] = ()
    # The same for the edges of a view. Those of any other graph are in that order in a result.
    edge_list: tuple[Any, ...] = ()
    # The user's own attributes, which a keyword such as ``width="weight"`` may name.
    node_values: dict[Any, dict[str, Any]] = field(default_factory=dict)
    edge_values: dict[Any, dict[str, Any]] = field(default_factory=dict)
    # Whether no edge was given a page, so that the pages mean nothing to the user.
    has_free_pages: bool = False
    # Whether the user gave the order, so that an edge that points down it is nothing special.
    has_given_order: bool = False

    @classmethod
    def of(
        cls,
        G: Any,
        edges: Iterable[tuple[Any, Mapping[Any, Any]]],
        *,
        has_free_pages: bool = False,
        has_given_order: bool = False,
    ) -> Attributes:
        """Copy the attributes of G. `edges` has each edge with its data.

        ``G.graph`` may hold the dicts "graph", "node" and "edge", as in NetworkX's writers.
        """
        nodes = [(v, data) for v, data in G.nodes(data=True) if data]
        edges = [(edge, data) for edge, data in edges if len(data) > ("page" in data)]
        return cls(
            graph=_known(G.graph, _GRAPH) | _known(G.graph.get("graph"), _GRAPH),
            node_defaults=_known(G.graph.get("node"), _NODE),
            edge_defaults=_known(G.graph.get("edge"), _EDGE),
            nodes={v: _known(d, _NODE) for v, d in nodes if not _NODE.isdisjoint(d)},
            edges={e: _known(d, _EDGE) for e, d in edges if not _EDGE.isdisjoint(d)},
            node_list=tuple(G),
            edge_list=tuple(G.edges) if is_view(G) else (),
            node_values={v: _plain_values(data) for v, data in nodes},
            edge_values={edge: _plain_values(data) for edge, data in edges},
            has_free_pages=has_free_pages,
            has_given_order=has_given_order,
        )

    @classmethod
    def restore(cls, saved: Attributes | dict[str, Any]) -> Attributes:
        """Return attributes from a pickle.

        Pickles hold the plain ``vars``, so that they name no private class.
        """
        return cls(**saved) if isinstance(saved, dict) else saved

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Load one from a pickle of release 0.1.0, which has fewer fields."""
        vars(self).update(vars(Attributes()) | state)

    def apply_to(self, G: Any) -> None:
        """Put the attributes on a graph. This is the inverse of `of`."""
        G.graph.update(graph=self.graph, node=self.node_defaults, edge=self.edge_defaults)
        of_nodes = (G.nodes, self.node_values), (G.nodes, self.nodes)
        for view, saved in *of_nodes, (G.edges, self.edge_values), (G.edges, self.edges):
            for key, attributes in saved.items():
                view[key].update(attributes)

    def display_names(self, nodes: Iterable[Any]) -> list[Any]:
        """Return each node for a message: its label if it is a mere id, such as 3 or "n3"."""
        nodes, labels = list(nodes), {}
        for node in self.nodes:
            if "label" in self.nodes[node] and re.search(r"\d", str(node)):
                lines = label_lines(self.of_node(node), str(node))
                labels[node] = " ".join(" ".join(lines).split()) or str(node)
        uses = Counter(labels.get(node, str(node)) for node in nodes) if labels else Counter()
        names = {v: label if uses[label] == 1 else f"{label} ({v})" for v, label in labels.items()}
        return [names.get(node, node) for node in nodes]

    def of_node(self, node: Any) -> dict[str, str]:
        return self.node_defaults | self.nodes.get(node, {})

    def of_edge(self, edge: Any) -> dict[str, str]:
        return self.edge_defaults | self.edges.get(edge, {})
