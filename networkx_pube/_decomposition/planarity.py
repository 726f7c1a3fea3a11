"""Tests planarity: by NetworkX on small graphs, and by the same method on arrays on large ones."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

import networkx as nx

from .._base.deadline import Deadline, look_at_clock, spend
from .._base.packed import Ints
from .._numbered.instance import Instance
from .._plane.graph import PlaneGraph
from .bundles import simple_graph
from .left_right import LeftRight

# NetworkX's test gets graphs of up to so many nodes. Nothing can interrupt it, and at this size it
# takes about a tenth of a second.
MOST_NODES_FOR_NETWORKX = 2000
# The embeddings of graphs with up to so many edges are remembered. Larger ones seldom recur.
_MOST_REMEMBERED = 15


def is_too_dense_for_a_plane(node_count: int, edge_count: int) -> bool:
    """Whether a simple graph has more edges than Euler's formula allows a planar one."""
    return node_count > 2 and edge_count > 3 * node_count - 6


def is_planar(instance: Instance, deadline: Deadline) -> bool:
    """Whether the instance is planar, whatever its pages and directions."""
    if instance.node_count > MOST_NODES_FOR_NETWORKX:
        n, origin = instance.node_count, simple_graph(instance.node_count, instance.origin).origin
        is_too_dense = is_too_dense_for_a_plane(n, len(origin) // 2)
        return not is_too_dense and LeftRight(n, origin, deadline).is_planar
    spend(deadline, instance.edge_count)
    around = _without_paths(instance.neighbours())
    edges = [(u, v) for u, neighbours in around.items() for v in sorted(neighbours) if u < v]
    # Without a triangle, each face has four edges or more.
    has_triangle = any(not around[u].isdisjoint(around[v]) for u, v in edges)
    if edges and len(edges) > (3 if has_triangle else 2) * (len(around) - 2):
        return False
    # Both of Kuratowski's graphs have more edges than this.
    return len(edges) < 9 or bool(nx.check_planarity(_graph_of(edges))[0])


def _without_paths(neighbours: list[set[int]]) -> dict[int, set[int]]:
    """Take away the nodes with two neighbours or fewer, and join those, which keeps planarity.

    This is far quicker than NetworkX's test, and mostly leaves little for it to do.
    """
    waiting = list(range(len(neighbours)))
    while waiting:
        if 0 < len(around := neighbours[v := waiting.pop()]) <= 2:
            neighbours[v] = set()
            for u in around:
                neighbours[u] |= around
                neighbours[u] -= {u, v}
            waiting += sorted(around)
    return {v: around for v, around in enumerate(neighbours) if around}


def plane_graph(node_count: int, origin: Ints, deadline: Deadline) -> PlaneGraph | None:
    """Return some planar embedding of a simple graph, or None if it is not planar.

    The graph is given by the node of each dart, and each node must have one.
    """
    if is_too_dense_for_a_plane(node_count, len(origin) // 2):
        return None
    if node_count > MOST_NODES_FOR_NETWORKX:
        test = LeftRight(node_count, origin, deadline)
        return test.plane() if test.is_planar else None
    spend(deadline, len(origin) // 2)
    embed = _remembered if len(origin) <= 2 * _MOST_REMEMBERED else _embedded_by_networkx
    plane = embed(tuple(origin))
    look_at_clock(deadline)
    return plane


def _graph_of(edges: Iterable[tuple[int, int]]) -> nx.Graph:
    """Return these edges as a graph for NetworkX."""
    graph = nx.Graph()
    graph.add_edges_from(edges)
    return graph


def _embedded_by_networkx(origin: tuple[int, ...]) -> PlaneGraph | None:
    """Return NetworkX's embedding of a graph, or None if there is none."""
    if (embedding := nx.check_planarity(_graph_of(zip(origin[::2], origin[1::2])))[1]) is None:
        return None
    dart = {(node, origin[d ^ 1]): d for d, node in enumerate(origin)}
    nodes = range(len(embedding))
    return PlaneGraph(
        origin, ([dart[v, w] for w in embedding.neighbors_cw_order(v)] for v in nodes)
    )


_remembered = lru_cache(maxsize=4096)(_embedded_by_networkx)
