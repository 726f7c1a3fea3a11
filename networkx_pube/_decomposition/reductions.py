"""Cheap exact steps on a graph: orders, cycles, trees, components, blocks and planarity."""

from __future__ import annotations

import heapq
from collections import defaultdict, deque
from collections.abc import Container, Iterable, Iterator, Sequence

import networkx as nx

from .._base.deadline import Deadline, spend
from .._numbered.instance import Instance
from .._plane.graph import PlaneGraph, filled
from .._plane.spine import positions

# Knowing which node reaches which takes a bit for each pair.
MOST_NODES_FOR_REACHABILITY = 20_000


def topological_order(
    node_count: int, tails: Sequence[int], heads: Sequence[int], *, breadth_first: bool = False
) -> list[int]:
    """Return the nodes so that every edge points up. If there is a cycle, some are missing.

    Depth first keeps paths together, which suits stacks. Breadth first suits queues.
    """
    # Each node's edges as a linked list, which spares a Python list for every node.
    first, following = filled(-1, node_count), filled(-1, len(tails))
    waiting = filled(0, node_count)
    for e in reversed(range(len(tails))):
        following[e], first[tails[e]] = first[tails[e]], e
        waiting[heads[e]] += 1
    sources = [v for v in range(node_count) if not waiting[v]]
    ready = deque(sources if breadth_first else reversed(sources))
    take_next = ready.popleft if breadth_first else ready.pop
    order = []
    while ready:
        order.append(take_next())
        e = first[order[-1]]
        while e >= 0:
            v, e = heads[e], following[e]
            waiting[v] -= 1
            if not waiting[v]:
                ready.append(v)
    return order


def nodes_below(node_count: int, arcs: Sequence[tuple[int, int]], deadline: Deadline) -> list[int]:
    """Return for each node of a DAG, as bits, the nodes from which a path leads to it."""
    at = positions(topological_order(node_count, [u for u, _ in arcs], [v for _, v in arcs]))
    below = [0] * node_count
    for u, v in deadline.pace(sorted(arcs, key=lambda arc: at[arc[0]])):
        below[v] |= below[u] | 1 << u
    return below


def directed_cycle(instance: Instance) -> list[int]:
    """Return the edges of a directed cycle in their order; none if the instance is a DAG."""
    tails, heads = instance.tails, instance.heads
    order = topological_order(instance.node_count, tails, heads)
    if len(order) == instance.node_count:
        return []
    done = set(order)
    way_in = {v: e for e, (u, v) in enumerate(zip(tails, heads)) if u not in done}
    node, path = next(iter(way_in)), dict[int, int]()
    while node not in path:
        path[node] = way_in[node]
        node = tails[path[node]]
    return list(path.values())[list(path).index(node) :][::-1]


class Core:
    """The components left when trees are peeled off.

    A leaf fits right next to its neighbour on any stack, so trees never change the answer. Nodes
    that are `pinned` stay. So do all if there is a queue, where that short edge would nest.
    """

    def __init__(self, instance: Instance, deadline: Deadline, pinned: Container[int] = ()) -> None:
        self._instance = instance
        neighbours: list[set[int]] = [set() for _ in deadline.pace(range(instance.node_count))]
        for u, v in deadline.pace(zip(instance.tails, instance.heads)):
            neighbours[u].add(v)
            neighbours[v].add(u)
        self._peeled: list[tuple[int, int]] = []
        leaves = [v for v, around in enumerate(neighbours) if len(around) == 1]
        while leaves and not instance.queues:
            leaf = leaves.pop()
            if neighbours[leaf] and leaf not in pinned:
                anchor = neighbours[leaf].pop()
                neighbours[anchor].remove(leaf)
                self._peeled.append((leaf, anchor))
                if len(neighbours[anchor]) == 1:
                    leaves.append(anchor)
        deadline.check()

        label = [-1] * instance.node_count
        for root, around in enumerate(deadline.pace(neighbours)):
            if around and label[root] < 0:
                label[root] = root
                stack = [root]
                while stack:
                    for v in neighbours[stack.pop()]:
                        if label[v] < 0:
                            label[v] = root
                            stack.append(v)
        edges = defaultdict(list)
        for e, (u, v) in enumerate(deadline.pace(zip(instance.tails, instance.heads))):
            if label[u] >= 0 and label[v] >= 0:
                edges[label[u]].append(e)
        # Small ones first: a "no" among them spares the large ones.
        self.components: list[list[int]] = sorted(edges.values(), key=len)

    def nodes(self) -> list[int]:
        """Return the nodes that were not peeled off, with or without an edge left."""
        leaves = {leaf for leaf, _ in self._peeled}
        return [v for v in range(self._instance.node_count) if v not in leaves]

    def whole_order(self, orders: Iterable[Sequence[int]]) -> list[int]:
        """Return the orders of the components one after another, with the trees put back."""
        instance = self._instance
        order = [v for part in orders for v in part]
        spine = Spine(list(dict.fromkeys([*order, *self.nodes()])))
        for leaf, anchor in reversed(self._peeled):
            edge = next(e for e in instance.incident[leaf] if instance.other_end(e, leaf) == anchor)
            spine.insert([leaf], anchor, above=instance.heads[edge] == leaf)
        return spine.order()


class Spine:
    """An order that grows by runs of nodes put right next to a node."""

    def __init__(self, order: Sequence[int]) -> None:
        self._above, self._below = {-1: -1}, {-1: -1}
        self.insert(order, -1, above=True)

    def insert(self, run: Sequence[int], anchor: int, above: bool) -> None:
        """Put a run of nodes right above or right below the `anchor`.

        The anchor -1 is the gap between the top and the bottom: above it is the start of the order.
        """
        lower = anchor if above else self._below[anchor]
        for node in (*run, self._above[lower]):
            self._above[lower], self._below[node] = node, lower
            lower = node

    def order(self) -> list[int]:
        order, node = [], self._above[-1]
        while node >= 0:
            order.append(node)
            node = self._above[node]
        return order


def blocks(instance: Instance, deadline: Deadline) -> list[list[int]]:
    """Return the edges of each biconnected component."""
    graph = undirected_graph(zip(instance.tails, instance.heads), deadline)
    with deadline.watching(instance.edge_count):
        parts = list(nx.biconnected_components(graph))
    blocks_at: dict[int, set[int]] = defaultdict(set)
    for block, nodes in enumerate(deadline.pace(parts)):
        for v in nodes:
            blocks_at[v].add(block)
    edges: list[list[int]] = [[] for _ in parts]
    for e, (u, v) in enumerate(deadline.pace(zip(instance.tails, instance.heads))):
        (block,) = blocks_at[u] & blocks_at[v]
        edges[block].append(e)
    return edges


def undirected_graph(ends: Iterable[tuple[int, int]], deadline: Deadline) -> nx.Graph:
    """Return these edges as a graph for NetworkX's algorithms."""
    graph = nx.Graph()
    graph.add_edges_from(deadline.pace(ends))
    return graph


def _planar_embedding(ends: Sequence[tuple[int, int]], deadline: Deadline) -> nx.PlanarEmbedding:
    """Return NetworkX's planar embedding of these edges, or None if there is none."""
    spend(deadline, len(ends))
    graph = undirected_graph(ends, deadline)
    with deadline.watching(len(ends)):
        return nx.check_planarity(graph)[1]


def plane_graph(ends: Sequence[tuple[int, int]], deadline: Deadline) -> PlaneGraph | None:
    """Return some planar embedding of a simple graph, or None if it is not planar.

    Its nodes must be numbered without gaps.
    """
    embedding = _planar_embedding(ends, deadline)
    if embedding is None:
        return None
    dart = {}
    for e, (u, v) in enumerate(ends):
        dart[u, v], dart[v, u] = 2 * e, 2 * e + 1
    nodes = deadline.pace(range(len(embedding)))
    rotations = ([dart[v, w] for w in embedding.neighbors_cw_order(v)] for v in nodes)
    return PlaneGraph([v for pair in ends for v in pair], rotations)


def is_too_dense_for_a_plane(node_count: int, edge_count: int) -> bool:
    """Whether a simple graph has more edges than Euler's formula allows a planar one."""
    return node_count > 2 and edge_count > 3 * node_count - 6


def is_planar(instance: Instance, deadline: Deadline) -> bool:
    """Whether the instance is planar, whatever its pages and directions."""
    ends = list(zip(instance.tails, instance.heads))
    if is_too_dense_for_a_plane(instance.node_count, len(set(map(frozenset, ends)))):
        return False
    return _planar_embedding(ends, deadline) is not None


def paths(instance: Instance, deadline: Deadline) -> list[tuple[int, int, list[int]]]:
    """Return the maximal paths through nodes of degree two: the ends and edges of each."""
    result, seen = [], [False] * instance.edge_count
    for first in deadline.pace(range(instance.edge_count)):
        if seen[first]:
            continue
        seen[first] = True
        edges, ends = [first], [instance.tails[first], instance.heads[first]]
        for side, node in enumerate(ends):
            edge = first
            while len(around := instance.incident[node]) == 2 and not seen[sum(around) - edge]:
                edge = sum(around) - edge
                seen[edge] = True
                edges.append(edge)
                ends[side] = node = instance.other_end(edge, node)
        result.append((ends[0], ends[1], edges))
    return result


def eliminations(instance: Instance, *, width: int) -> Iterator[tuple[int, set[int]]]:
    """Take away nodes that have at most `width` neighbours, and join those, until none is left.

    Yield each such node with the neighbours that it had.
    """
    around, is_gone = instance.neighbours(), [False] * instance.node_count
    waiting = list(range(instance.node_count))
    while waiting:
        v = waiting.pop()
        if len(base := around[v]) <= width and not is_gone[v]:
            is_gone[v] = True
            for u in base:
                around[u].remove(v)
                around[u].update(base - {u})
            waiting += sorted(base)
            yield v, base


def is_partial_two_tree(instance: Instance) -> bool:
    """Whether removing nodes of degree two or less, and joining their neighbours, leaves none."""
    return sum(1 for _ in eliminations(instance, width=2)) == instance.node_count


def dense_subgraphs(instance: Instance) -> Iterator[tuple[int, int]]:
    """Take away a node of least degree again and again, down to four nodes.

    Before each step, yield the number of nodes and the number of adjacent pairs.
    """
    around = instance.neighbours()
    queue = sorted((len(nodes), v) for v, nodes in enumerate(around))
    n, m, gone = len(around), sum(map(len, around)) // 2, set()
    while n > 3:
        if (v := heapq.heappop(queue)[1]) not in gone:
            yield n, m
            gone.add(v)
            n, m = n - 1, m - len(around[v])
            for w in around[v]:
                around[w].remove(v)
                heapq.heappush(queue, (len(around[w]), w))
