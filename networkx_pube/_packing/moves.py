"""Finds cheap Kuratowski subgraphs, as kernels.

A *scout* starts as a copy of a subgraph of the pool. Each move takes away one of its branch nodes
with the paths there, and finds the cheapest place and paths for a new one, by Dijkstra's algorithm.
Whenever the scout costs less than it is worth, it joins the pool.
"""

from __future__ import annotations

import math

from .._base.arrays import Array
from .._base.casts import Wide
from .._base.kernels import inner, kernel
from .._base.randomness import draw, uniform
from .state import (
    ARE_APART,
    BRANCH_COUNT,
    BRANCHES,
    DRAFT,
    ENDS,
    LINKS,
    NEXT,
    PATH_COUNT,
    POOL,
    ROW_LENGTH,
    ROWS,
    SCOUT,
    SHAPE,
    STARTS,
    WORK,
    Packing,
    Router,
)
from .weights import copy_row, fill_up, weigh, weigh_next

# How often the scout starts anew, from the heaviest of so many subgraphs. Those have found room.
_RESTART, _CANDIDATES = 0.03, 12
# How often the branch node must go to another place, and how much more its paths may cost there.
_FORCED_ON, _SLACK = 0.3, 0.1
# The price of a link as such. It keeps paths short where all pairs are still empty.
_LEAST_PRICE = 0.001
# So many places for the new branch node are tried, the cheapest first.
_MOST_TRIES = 6
# The steps of work for a link that Dijkstra's algorithm looks at.
_STEPS_A_LINK = 8
# The values of `Router.is_blocked`: a node of a path that stays, and of a new one.
_FREE, _KEPT, _NEW = range(3)


@inner
def _push(costs: Array, nodes: Array, size: int, cost: float, node: int) -> None:
    """Add an entry to a binary heap of `size` entries."""
    while size and costs[(size - 1) >> 1] > cost:
        parent = (size - 1) >> 1
        costs[size], nodes[size], size = costs[parent], nodes[parent], parent
    costs[size], nodes[size] = cost, node


@inner
def _pop(costs: Array, nodes: Array, size: int) -> None:
    """Take the first entry out of a binary heap, which then has `size` entries."""
    place, child = 0, 1
    while child < size:
        child += child + 1 < size and costs[child + 1] < costs[child]
        if costs[child] >= costs[size]:
            break
        costs[place], nodes[place] = costs[child], nodes[child]
        place, child = child, 2 * child + 1
    costs[place], nodes[place] = costs[size], nodes[size]


@inner
def _find_distances(router: Router, path: int, source: int, most: float) -> int:
    """Find the cheapest ways from a node, up to a cost, for the new `path`. Return the work."""
    costs, nodes, price = router.heap_cost, router.heap_node, router.beside[path]
    distance, size, work = router.distance[path], Wide(1), len(router.is_blocked) // 8
    for v in range(len(distance)):
        distance[v] = math.inf
    costs[0], nodes[0], distance[source] = 0, source, 0
    while size:
        cost, v, size = costs[0], nodes[0], size - 1
        _pop(costs, nodes, size)
        if cost > distance[v]:
            continue
        for i in range(router.start[v], router.start[v + 1]):
            w, further = router.other[i], cost + price[router.link[i]]
            if further < distance[w] and further < most and not router.is_blocked[w]:
                distance[w], router.via[path, w] = further, router.link[i]
                _push(costs, nodes, size, further, Wide(w))
                size += 1
        work += _STEPS_A_LINK * (1 + router.start[v + 1] - router.start[v])
    return work


@inner
def _is_at(shape: int, path: int, branch: int) -> bool:
    """Whether a path of a shape ends at a branch node."""
    return bool(ENDS[shape, path, 0] == branch or ENDS[shape, path, 1] == branch)


@inner
def _prepare(packing: Packing, router: Router, branch: int) -> float:
    """Block the scout's paths that stay, and price the links for each that goes.

    Return what those cost now.
    """
    scout, beside, old_cost = packing.rows[SCOUT], router.beside, 0.0
    shape = Wide(scout[SHAPE])
    for v in range(len(router.is_blocked)):
        router.is_blocked[v] = _FREE
    for p in range(PATH_COUNT[shape]):
        if _is_at(shape, p, branch):
            for e in range(beside.shape[1]):
                beside[p, e] = _LEAST_PRICE
            for q in range(PATH_COUNT[shape]):
                for i in range(scout[STARTS + q], scout[STARTS + q + 1] * ARE_APART[shape, p, q]):
                    prices, total = packing.price[scout[i]], beside[p]
                    for e in range(len(prices)):
                        total[e] += prices[e]
                    packing.tally[WORK] += len(prices) // 8
            for i in range(scout[STARTS + p], scout[STARTS + p + 1]):
                old_cost += beside[p, scout[i]]
            continue
        v = Wide(scout[BRANCHES + ENDS[shape, p, 0]])
        router.is_blocked[v] = _KEPT
        for i in range(scout[STARTS + p], scout[STARTS + p + 1]):
            v = router.both_ends[scout[i]] - v
            router.is_blocked[v] = _KEPT
    return old_cost


@inner
def _write_draft(rows: Array, router: Router, branch: int, node: int) -> bool:
    """Write the scout with a new node for a branch. Return False if its new paths meet."""
    scout, draft, end = rows[SCOUT], rows[DRAFT], LINKS
    shape = Wide(scout[SHAPE])
    for v in range(len(router.is_blocked)):
        router.is_blocked[v] &= _KEPT
    for i in range(STARTS):
        draft[i] = scout[i]
    draft[BRANCHES + branch] = node
    for p in range(PATH_COUNT[shape]):
        start = draft[STARTS + p] = end
        if _is_at(shape, p, branch):
            v, source = node, scout[BRANCHES + ENDS[shape, p, 0] + ENDS[shape, p, 1] - branch]
            while v != source:
                if end == ROW_LENGTH or (v != node and router.is_blocked[v]):
                    return False
                router.is_blocked[v], draft[end] = _NEW, router.via[p, v]
                v, end = Wide(router.both_ends[draft[end]] - v), end + 1
            # A path is listed from its first end.
            for i in range((end - start) // 2 * (ENDS[shape, p, 1] == branch)):
                draft[start + i], draft[end - 1 - i] = draft[end - 1 - i], draft[start + i]
        else:
            for i in range(scout[STARTS + p], scout[STARTS + p + 1]):
                if end == ROW_LENGTH:
                    return False
                draft[end], end = scout[i], end + 1
    draft[STARTS + PATH_COUNT[shape]] = end
    return True


@inner
def _move_branch(packing: Packing, router: Router) -> bool:
    """Move a random branch node of the scout, and return whether that could be done."""
    scout = packing.rows[SCOUT]
    shape = Wide(scout[SHAPE])
    branch = draw(packing.random, Wide(0), Wide(BRANCH_COUNT[shape]))
    most = _prepare(packing, router, branch) + _SLACK
    total = router.heap_cost  # The heap is no longer needed when this is filled.
    for p in range(PATH_COUNT[shape]):
        if _is_at(shape, p, branch):
            source = scout[BRANCHES + ENDS[shape, p, 0] + ENDS[shape, p, 1] - branch]
            packing.tally[WORK] += _find_distances(router, p, Wide(source), most)
    for v in range(len(router.is_blocked)):
        total[v] = 0
    for p in range(PATH_COUNT[shape]):
        for v in range(len(router.is_blocked) * _is_at(shape, p, branch)):
            total[v] += router.distance[p, v]
    if uniform(packing.random) < _FORCED_ON:
        total[scout[BRANCHES + branch]] = math.inf
    for _ in range(_MOST_TRIES):
        best = 0
        for v in range(len(router.is_blocked)):
            best = v if total[v] < total[best] else best
        packing.tally[WORK] += len(router.is_blocked)
        if total[best] == math.inf:
            break
        if _write_draft(packing.rows, router, branch, Wide(best)):
            copy_row(packing.rows, Wide(DRAFT), Wide(SCOUT))
            return True
        total[best] = math.inf
    return False


@inner
def _heavy_row(packing: Packing) -> int:
    """Return the heaviest of some random subgraphs of the pool."""
    best = draw(packing.random, Wide(POOL), packing.tally[ROWS])
    for _ in range(_CANDIDATES):
        row = draw(packing.random, Wide(POOL), packing.tally[ROWS])
        best = row if packing.weight[row] > packing.weight[best] else best
    return best


@kernel
def pack(packing: Packing, router: Router, work: int, steepness: float, scouting: float) -> None:
    """Improve the packing for so many steps of `work`.

    The share `scouting` of them looks for new subgraphs, and the rest mends the weights. With a
    `steepness` of 0 it only scales them, so that the fullest pair of each subgraph is just full.
    """
    tally, rows = packing.tally, packing.rows
    start, scouted = tally[WORK], 0
    while tally[WORK] < start + work:
        before = tally[WORK] = tally[WORK] + 1
        if not steepness:
            tally[NEXT] = tally[NEXT] + 1 if tally[NEXT] + 1 < tally[ROWS] else POOL
            fill_up(packing, tally[NEXT])
        elif scouted >= scouting * (before - start) or tally[ROWS] == len(rows):
            weigh_next(packing, steepness)
        else:
            if uniform(packing.random) < _RESTART:
                copy_row(rows, _heavy_row(packing), Wide(SCOUT))
            if _move_branch(packing, router):
                copy_row(rows, Wide(SCOUT), tally[ROWS])
                weigh(packing, tally[ROWS], steepness)
                tally[ROWS] += packing.weight[tally[ROWS]] > 0
            scouted += tally[WORK] - before
