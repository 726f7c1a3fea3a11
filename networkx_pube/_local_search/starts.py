"""Orders to start from. Annealing mends details, but not where the large parts lie."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from .._base.arrays import Array, ints
from .._base.deadline import Deadline, look_at_clock
from .._decomposition.orders import topological_order
from .._numbered.group_tree import GroupTree
from .._plane.spine import positions
from .smoothing import averaging
from .weighted import WeightedGraph

# Rounds of averaging: at most, and as entries visited. More reach farther, and cost more.
_MOST_SMOOTHING = 1200
_SMOOTHING_WORK = 20_000_000
# A start whose edges are so many times as long as another's is folded, or stretched thin.
_FOLDED = 2.5
# Past so many nodes averaging does not reach from end to end of a long graph.
_LONG = 200


def start_orders(
    graph: WeightedGraph, count: int, random: np.random.Generator, deadline: Deadline
) -> list[Array]:
    """Return `count` orders to start from, none of them folded."""
    arcs, orders = graph.arcs(), []
    along = list(_heights_along(graph, random)) if graph.node_count > _LONG else []
    for i, heights in enumerate([*_smooth_heights(graph, count, random, deadline), *along]):
        deadline.check()
        orders.append(ints(order_near(arcs, heights, from_top=i % 3 == 2)))
    for heights in along:
        look_at_clock(deadline)
        orders.append(ints(sort_by_height(arcs, heights)))
    if graph.groups:
        gatherer = Gatherer(GroupTree(graph.node_count, graph.groups), arcs)
        for i, order in enumerate(orders):
            look_at_clock(deadline)
            orders[i] = ints(gatherer.gather(order))
    lengths = []
    for order in orders:
        at = np.argsort(order)
        spans = abs(at[graph.tails] - at[graph.heads])
        if graph.is_round:
            spans = np.minimum(spans, graph.node_count - spans)
        lengths.append(int(graph.weights @ spans))
    kept = [order for order, length in zip(orders, lengths) if length <= _FOLDED * min(lengths)]
    return [kept[i % len(kept)] for i in range(count)]


def _smooth_heights(
    graph: WeightedGraph, count: int, random: np.random.Generator, deadline: Deadline
) -> list[Array]:
    """Return random heights, averaged over neighbours until nodes that belong together are level.

    Half of them heed hubs less, since a hub ties together parts that have little in common. For a
    round spine, two such heights give each node an angle too.
    """
    n, ends = graph.node_count, np.concatenate([graph.tails, graph.heads])
    others, degree = np.roll(ends, graph.edge_count), np.bincount(ends, minlength=n)
    loads = np.tile(graph.weights, 2)
    rounds = min(_MOST_SMOOTHING, 2 * n, _SMOOTHING_WORK // len(ends) + 1)
    candidates: list[Array] = []
    for weights in loads / degree[ends] / degree[others], loads:
        average, totals = averaging(graph, weights)
        heights = random.normal(size=(n, max(2, -(-count // 8))))
        for done in range(1, rounds + 1):
            deadline.check()
            heights = (heights + average @ heights) / 2
            if done % 16 == 0 or done in (rounds // 3, rounds):
                heights -= totals @ heights / totals.sum()
                if graph.is_round:
                    heights[:, 1] -= heights[:, 0] * _share(heights[:, 0], heights[:, 1], totals)
                heights /= np.linalg.norm(heights, axis=0) + 1e-300
            if done in (rounds // 3, rounds):
                candidates += (sign * column for column in heights.T for sign in (1, -1))
                if graph.is_round:
                    candidates += [np.arctan2(heights[:, 0], heights[:, 1])] * heights.shape[1]
    return [candidates[i] for i in random.permutation(len(candidates))][: max(count, 8)]


def _share(one: Array, other: Array, weights: Array) -> float:
    """Return how much of `one` there is in `other`."""
    return float(weights @ (one * other) / (weights @ one**2 + 1e-300))


def _heights_along(graph: WeightedGraph, random: np.random.Generator) -> Iterator[Array]:
    """Yield heights that follow a long graph from end to end.

    They come from the longest paths from below and from above, and from the distances to two far
    ends.
    """
    n, arcs = graph.node_count, graph.arcs()
    if len(arcs):
        at = np.array(positions(topological_order(n, *arcs.T.tolist())))
        depths = []
        for sign, forward in (1, arcs), (-1, arcs[:, ::-1]):
            depth = [0] * n
            for u, v in forward[np.argsort(sign * at[forward[:, 0]])].tolist():
                depth[v] = max(depth[v], depth[u] + 1)
            depths.append(sign * ints(depth))
        yield from (*depths, depths[0] + depths[1])
    matrix = csr_array((np.ones(graph.edge_count), (graph.tails, graph.heads)), shape=(n, n))
    end, distances = int(random.integers(n)), []
    for _ in range(3):
        distance = dijkstra(matrix, directed=False, indices=end, unweighted=True)
        distances.append(np.where(np.isfinite(distance), distance, 0))
        end = int(distances[-1].argmax())
    heights = distances[1] - distances[2]
    yield heights if (heights[arcs[:, 1]] - heights[arcs[:, 0]]).sum() >= 0 else -heights


def sort_by_height(arcs: Array, heights: Array) -> list[int]:
    """Return the nodes by height, each raised to the level of all that must be below it."""
    order = topological_order(len(heights), arcs[:, 0].tolist(), arcs[:, 1].tolist())
    at, raised = np.array(positions(order)), heights.tolist()
    for u, v in arcs[np.argsort(at[arcs[:, 0]])].tolist():
        raised[v] = max(raised[v], raised[u])
    return sorted(order, key=raised.__getitem__)


class Gatherer:
    """Changes orders so that each group is one stretch, and the `arcs` still point up."""

    def __init__(self, tree: GroupTree, arcs: Array) -> None:
        self._tree = tree
        self._arcs = np.array(tree.lift(arcs.tolist()), dtype=int).reshape(-1, 2)

    def gather(self, order: Sequence[int] | Array) -> list[int]:
        """Return an order in which each group stands about where its nodes were on average."""
        at = np.argsort(order)
        heights = np.append(at, [at[list(nodes)].mean() for nodes in self._tree.members])
        return self._tree.flatten(sort_by_height(self._arcs, heights))


def order_near(arcs: Array, heights: Sequence[float] | Array, from_top: bool = False) -> list[int]:
    """Return a topological order: the sinks by height, each right after what it still waits for.

    With `from_top` it is the same upside down.
    """
    if from_top:
        return order_near(arcs[:, ::-1], -np.asarray(heights))[::-1]
    by_height = np.argsort(np.asarray(heights), kind="stable")
    rank = np.argsort(by_height)
    needs: list[list[int]] = [[] for _ in rank]
    for u, v in arcs[np.argsort(-rank[arcs[:, 0]], kind="stable")].tolist():
        needs[v].append(u)
    needed = {u for nodes in needs for u in nodes}
    stack = [v for v in by_height[::-1].tolist() if v not in needed]
    order: dict[int, None] = {}
    while stack:
        if not needs[stack[-1]]:
            order[stack.pop()] = None
        elif (u := needs[stack[-1]].pop()) not in order:
            stack.append(u)
    return list(order)
