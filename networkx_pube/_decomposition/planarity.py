"""Tests planarity: by NetworkX on small graphs, and by the same method on arrays on large ones."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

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
# Contracting takes quadratic time, so it is tried only on graphs with up to so many edges.
_MOST_CONTRACTED = 300
# With so few nodes left, all triples of them are looked at.
_MOST_FOR_TRIPLES = 8
# Each of Kuratowski's two graphs has more edges than this.
_MOST_ALWAYS_PLANAR = 8


def is_too_dense_for_a_plane(node_count: int, edge_count: int) -> bool:
    """Whether a simple graph has more edges than Euler's formula allows a planar one."""
    return node_count > 2 and edge_count > 3 * node_count - 6


def is_planar(instance: Instance, deadline: Deadline) -> bool:
    """Whether the instance is planar, whatever its pages and directions."""
    if _has_nonplanar_minor(instance):
        return False
    n, origin = instance.node_count, simple_graph(instance.node_count, instance.origin).origin
    if is_too_dense_for_a_plane(n, len(origin) // 2):
        return False
    if n > MOST_NODES_FOR_NETWORKX:
        return LeftRight(n, origin, deadline).is_planar
    spend(deadline, len(origin) // 2)
    return bool(nx.check_planarity(_graph_of(origin))[0])


def _has_nonplanar_minor(instance: Instance) -> bool:
    """Whether contracting edges one by one comes to a graph that is plainly not planar.

    Minors of planar graphs are planar. Most small graphs that are not planar are found out in this
    way, in a fraction of the time of the test. Each step loses as few edges as it can.
    """
    if instance.edge_count > _MOST_CONTRACTED:
        return False
    around = instance.neighbours()
    left = {v: neighbours for v, neighbours in enumerate(around) if neighbours}
    edge_count = sum(map(len, around)) // 2
    while edge_count > _MOST_ALWAYS_PLANAR:
        if is_too_dense_for_a_plane(len(left), edge_count):
            return True
        triples = combinations(left.values(), 3) if len(left) <= _MOST_FOR_TRIPLES else ()
        if any(len(a & b & c) >= 3 for a, b, c in triples):  # These are K3,3.
            return True
        degrees = list(map(len, left.values()))
        gone = left.pop(v := list(left)[degrees.index(min(degrees))])
        if gone:
            shared, kept = min((len(gone & around[u]), u) for u in gone)
            edge_count -= 1 + shared
            for u in gone:
                around[u].remove(v)
                if u != kept:
                    around[u].add(kept)
                    around[kept].add(u)
    return False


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


def _graph_of(origin: Sequence[int]) -> nx.Graph:
    """Return the graph that has these nodes at its darts, for NetworkX."""
    graph = nx.Graph()
    graph.add_edges_from(zip(origin[::2], origin[1::2]))
    return graph


def _embedded_by_networkx(origin: tuple[int, ...]) -> PlaneGraph | None:
    """Return NetworkX's embedding of a graph, or None if there is none."""
    if (embedding := nx.check_planarity(_graph_of(origin))[1]) is None:
        return None
    dart = {(node, origin[d ^ 1]): d for d, node in enumerate(origin)}
    nodes = range(len(embedding))
    return PlaneGraph(
        origin, ([dart[v, w] for w in embedding.neighbors_cw_order(v)] for v in nodes)
    )


_remembered = lru_cache(maxsize=4096)(_embedded_by_networkx)
