"""Checks a user's graph, and reads it in an order that does not depend on hashing."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

import networkx as nx

from .._base.deadline import Deadline
from .._base.errors import InvalidInput
from .partition import Edge, Node


def advice_for(value: object) -> str:
    """Return the type of something that is neither a graph nor a file, and what to do with it."""
    kind = type(value).__name__
    if kind == "DataFrame":
        rest = "edge_attr=True, " if len(getattr(value, "columns", ())) > 2 else ""
        return (
            f"a {kind}; call nx.from_pandas_edgelist(frame, 'source', 'target', {rest}"
            "create_using=nx.DiGraph), with the names of its columns"
        )
    if isinstance(value, str | os.PathLike):
        return f"{kind}; read a file with read_graph"
    if isinstance(value, list | dict):
        return f"{kind}; make a graph of it with nx.DiGraph"
    return kind


def require_graph(G: object) -> None:
    if not isinstance(G, nx.Graph):
        raise InvalidInput(f"G must be a NetworkX graph, not {advice_for(G)}")


def require_kind(G: nx.Graph, *, directed: bool, twin: str | None = None) -> None:
    """Refuse a graph of the other kind. `twin` is the function that takes that kind."""
    require_graph(G)
    if G.is_directed() != directed:
        kind = "undirected" if directed else "directed"
        raise nx.NetworkXNotImplemented(
            f"not implemented for {kind} type" + (f"; call {twin} instead" if twin else "")
        )


def is_view(G: nx.Graph) -> bool:
    """Whether G only shows another graph, as ``subgraph`` and ``reverse_view`` do."""
    return hasattr(G, "_graph")


def numbered_nodes(G: nx.Graph) -> dict[Node, int]:
    """Return the number of each node.

    A subgraph view may list its nodes in hash order; that of the graph under it is stable.
    """
    base = G
    while is_view(base):
        base = base._graph
    nodes = G if base is G else (node for node in base if node in G)
    return {node: v for v, node in enumerate(nodes)}


def edges_in_order(
    G: nx.Graph, number: Mapping[Node, int], deadline: Deadline | None = None
) -> tuple[list[Edge], list[dict[Any, Any]]]:
    """Return each edge once, and the data of each. In a multigraph an edge has its key."""
    must_sort, is_multigraph, is_directed = is_view(G), G.is_multigraph(), G.is_directed()
    adjacency = dict(G.adjacency())
    edges: list[Edge] = []
    data: list[dict[Any, Any]] = []
    for u, own in (deadline or Deadline()).pace(number.items()):
        items = adjacency[u].items()
        for v, attributes in (
            sorted(items, key=lambda item: number[item[0]]) if must_sort else items
        ):
            if not is_directed and number[v] < own:
                continue
            if is_multigraph:
                edges += ((u, v, key) for key in attributes)
                data += attributes.values()
            else:
                edges.append((u, v))
                data.append(attributes)
    return edges, data
