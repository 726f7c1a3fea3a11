"""The annealer's moves, compiled. Importing this imports Numba.

A move takes a stretch of the spine, mostly one node, and slides it past other nodes. Only the edges
that leave the stretch can start or cease to conflict with anything. "Crossings" count nestings too.

Indices are cast to unsigned, which spares Numba's test for negative ones. So are differences of
positions: they then compare as on a circle, and crossings depend on the circular order alone.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.kernels import inner, kernel
from .state import (
    CROSSINGS,
    EDGE,
    FAR,
    FEWEST,
    HEAD,
    LEAN,
    LEAST,
    LOAD,
    NEAR,
    RANDOM,
    TAIL,
    WEIGHT,
    WORK,
    Graph,
    State,
)
from .weighted import RISING

U: Any = np.uint32
# Numba compiles a function once more for each narrower type, and for each literal.
Wide: Any = np.int64

# The share of moves that take more than one node. They cost more, and move what one node cannot.
_STRETCH_SHARE = 0.3
# So many edges may leave a stretch, and more leave a long one.
_MOST_LEAVING = 50
# How far a move looks: at least, and at most in steps of work.
_LEAST_REACH = 24
_MOST_SCANNED = 200_000
# A move can cost its leaving edges times all edges, and cannot be cut short. Past this, a hub
# stays where it is, and the other nodes move around it.
_MOST_MOVED = 200_000_000
# In temperatures: a choice that is so much worse than the best is never made.
_HOPELESS = 9
# A scan ends where it is so much worse for each leaving edge than the best so far.
_GIVE_UP = 3
# How many edges are tried in looking for one that is crossed.
_FOCUS_TRIES = 40


@inner
def _uniform(tally: Array) -> float:
    """Marsaglia's xorshift."""
    x = np.uint64(tally[RANDOM])
    x ^= x << np.uint64(13)
    x ^= x >> np.uint64(7)
    x ^= x << np.uint64(17)
    tally[RANDOM] = Wide(x)
    value: float = (x >> np.uint64(11)) * 2.0**-53
    return value


@inner
def _ending_beyond(tree: Array, position: int) -> int:
    total, i = 0, position + 1
    while i < len(tree):
        total += tree[i]
        i += i & -i
    return total


@kernel
def count(g: Graph, s: State, tree: Array) -> None:
    """Fill in the counts: for each page a sweep each way, with a Fenwick tree of upper ends.

    An edge from a to b crosses those that begin below a and end between a and b, and the same seen
    from above. It lies inside those that begin below a and end above b, and around as many as
    begin above a and end below b.
    """
    n = len(s.order)
    for sweep in range(2 * len(g.is_queue)):
        p, is_down = sweep >> 1, sweep & 1
        for i in range(n):
            tree[i] = 0
        for i in range(n):
            v = s.order[n - 1 - i if is_down else i]
            for t in range(g.start[v], g.start[v + 1]):
                far = Wide(n - 1 - s.at[g.other[t]] if is_down else s.at[g.other[t]])
                e, covering = g.edge[t], _ending_beyond(tree, far)
                if not g.is_queue[p]:
                    if far > i:
                        s.crossed[e, p] += _ending_beyond(tree, Wide(i)) - _ending_beyond(
                            tree, far - 1
                        )
                elif not is_down:
                    if far > i:
                        s.crossed[e, p] += covering
                elif far < i:
                    # This tree has the edges that have ended, by where they began.
                    s.crossed[e, p] += covering
            is_inside = g.is_queue[p] and is_down
            for t in range(g.start[v], g.start[v + 1]):
                far = Wide(n - 1 - s.at[g.other[t]] if is_down else s.at[g.other[t]])
                if s.page[g.edge[t]] == p and (far < i) == is_inside:
                    while far > 0:
                        tree[far] += g.edges[WEIGHT, g.edge[t]]
                        far -= far & -far
    twice = 0
    for e in range(len(s.page)):
        twice += g.edges[WEIGHT, e] * s.crossed[e, s.page[e]]
    s.tally[CROSSINGS] = s.tally[FEWEST] = twice // 2


@inner
def _least(crossed: Array, e: int) -> int:
    least: int = crossed[U(e), 0]
    for p in range(1, crossed.shape[1]):
        least = min(least, crossed[U(e), U(p)])
    return least


@inner
def _choose_page(g: Graph, s: State, e: int, heat: float) -> None:
    least, total, load = _least(s.crossed, e), 0.0, g.edges[WEIGHT, e]
    old = new = Wide(s.page[e])
    for p in range(s.crossed.shape[1]):
        worse = load * (s.crossed[e, p] - least)
        if worse <= _HOPELESS * heat:
            weight = math.exp(-worse / heat) if worse else 1.0
            total += weight
            if total == weight or _uniform(s.tally) * total < weight:
                new = p
    if new == old:
        return
    one, other = s.at[g.edges[TAIL, e]], s.at[g.edges[HEAD, e]]
    low, high = min(one, other), max(one, other)
    s.tally[CROSSINGS] += load * (s.crossed[e, new] - s.crossed[e, old])
    s.page[e] = new
    if g.has_queues:
        for f in range(len(s.page)):
            one, other = s.at[g.edges[TAIL, f]], s.at[g.edges[HEAD, f]]
            a, b = min(one, other), max(one, other)
            nests = (a < low and high < b) or (low < a and b < high)
            crosses = a < low < b < high or low < a < high < b
            if nests if g.is_queue[old] else crosses:
                s.crossed[f, old] -= load
            if nests if g.is_queue[new] else crosses:
                s.crossed[f, new] += load
        s.tally[WORK] += len(s.page)
        return
    work = 0
    for i in range(low + 1, high):
        w = s.order[U(i)]
        start, end = g.start[U(w)], g.start[U(w + 1)]
        for t in range(start, end):
            if U(s.at[U(g.other[U(t)])] - low) > U(high - low):
                s.crossed[U(g.edge[U(t)]), U(old)] -= load
                s.crossed[U(g.edge[U(t)]), U(new)] += load
        work += 1 + end - start
    s.tally[WORK] += work


@inner
def _change(ours: Any, theirs: Any, is_queue: bool) -> int:
    """In two edges' conflict, as the end of one passes that of the other upward.

    Their far ends are given from that place on. If ours is there, the edges share an end.
    """
    if ours == 0 or ours == theirs:
        return 0
    crossing = 1 if ours > theirs else -1
    if not is_queue:
        return crossing
    is_on_one_side = (ours ^ theirs) < U(1 << 31)
    return -crossing if is_on_one_side else 0


@inner
def _scan(
    g: Graph, s: State, d: int, low: int, high: int, last: int, way: int, slack: float
) -> int:
    """The cost of the stretch just past each place up to `last`, its edges on their best pages.

    Returns the last place that it got to.
    """
    k, lowest, work = s.crossed.shape[1], 0, 0
    far, load, least = s.leaving[FAR], s.leaving[LOAD], s.leaving[LEAST]
    for j in range(d):
        lowest += load[j] * _least(s.crossed, Wide(s.leaving[EDGE, j]))
        for p in range(k):
            s.counts[p, j] = s.crossed[s.leaving[EDGE, j], p]
    turned = counted_twice = 0
    for i in range(high + 1 if way > 0 else low - 1, last + way, way):
        w = s.order[U(i)]
        start, end = g.start[U(w)], g.start[U(w + 1)]
        for t in range(start, end):
            f, there = U(g.edge[U(t)]), s.at[U(g.other[U(t)])]
            page, step = U(s.page[f]), way * g.edges[WEIGHT, f]
            if U(there - low) > U(high - low):
                theirs, is_queue = U(there - i), g.is_queue[page]
                for j in range(d):
                    s.counts[page, U(j)] += step * _change(U(far[U(j)] - i), theirs, is_queue)
                continue
            # It is a leaving edge, which turns round, and so changes against the others.
            turned += way * (g.edges[LEAN, f] if g.edges[HEAD, f] == w else -g.edges[LEAN, f])
            own = 0
            while low < high and s.leaving[EDGE, own] != f:
                own += 1
            for j in range(d):
                if far[j] != i and s.leaving[NEAR, j] != there:
                    sign = 1 if s.leaving[NEAR, j] < there else -1
                    other_page = s.page[s.leaving[EDGE, j]]
                    s.counts[page, j] += sign * step
                    s.counts[other_page, own] += sign * way * load[j]
                    if other_page == page:
                        counted_twice += sign * step * load[j]
        cost = -counted_twice
        if k == 2:
            for j in range(d):
                cost += load[U(j)] * min(s.counts[0, U(j)], s.counts[1, U(j)])
        else:
            for j in range(d):
                least[U(j)] = s.counts[0, U(j)]
            for p in range(1, k):
                for j in range(d):
                    least[U(j)] = min(least[U(j)], s.counts[U(p), U(j)])
            for j in range(d):
                cost += load[U(j)] * least[U(j)]
        s.costs[U(i)] = math.inf if turned else cost
        work += (end - start + k) * (d + 1)
        lowest = min(lowest, cost)
        if cost > lowest + slack:
            last = i
            break
    s.tally[WORK] += work
    return last


@inner
def _slide(g: Graph, s: State, d: int, low: int, high: int, to: int) -> None:
    way, size = 1 if to > high else -1, high - low + 1
    passed, change = range(high + 1 if way > 0 else low - 1, to + way, way), 0
    for i in passed:
        w = s.order[U(i)]
        start, end = g.start[U(w)], g.start[U(w + 1)]
        for t in range(start, end):
            f, there = U(g.edge[U(t)]), s.at[U(g.other[U(t)])]
            theirs, their_page, weight = U(there - i), U(s.page[f]), g.edges[WEIGHT, f]
            is_leaving = low <= there <= high
            for j in range(d):
                e, ours = U(s.leaving[EDGE, U(j)]), U(s.leaving[FAR, U(j)] - i)
                our_page, load = U(s.page[e]), s.leaving[LOAD, U(j)]
                if not is_leaving:
                    for_us = way * _change(ours, theirs, g.is_queue[their_page])
                    for_them = way * _change(ours, theirs, g.is_queue[our_page])
                elif ours and s.leaving[NEAR, j] != there:
                    for_us = for_them = way if s.leaving[NEAR, j] < there else -way
                else:
                    continue
                s.crossed[e, their_page] += for_us * weight
                s.crossed[f, our_page] += for_them * load
                if our_page == their_page:
                    change += for_us * weight * load
        s.tally[WORK] += 2 * (end - start) * (d + 1)
    s.tally[CROSSINGS] += change
    moved = s.leaving[LEAST]
    for j in range(size):
        moved[j] = s.order[low + j]
    for i in passed:
        s.order[i - way * size] = s.order[i]
        s.at[s.order[i]] = i - way * size
    bottom = to - size + 1 if way > 0 else to
    for j in range(size):
        s.order[bottom + j] = moved[j]
        s.at[moved[j]] = bottom + j


@inner
def _reflect(s: State, d: int, low: int, high: int, heat: float) -> bool:
    """Perhaps turn the stretch upside down: each two leaving edges then cross if they did not."""
    edge, near, far, load = s.leaving[EDGE], s.leaving[NEAR], s.leaving[FAR], s.leaving[LOAD]
    change = 0
    s.tally[WORK] += d * d
    for is_done in range(2):
        for j in range(d):
            for i in range(j):
                if near[i] != near[j] and far[i] != far[j]:
                    step = -1 if U(far[i] - high) < U(far[j] - high) else 1
                    if is_done:
                        s.crossed[edge[i], s.page[edge[j]]] += step * load[j]
                        s.crossed[edge[j], s.page[edge[i]]] += step * load[i]
                    elif s.page[edge[i]] == s.page[edge[j]]:
                        change += step * load[i] * load[j]
        if not is_done and change > -heat * math.log(_uniform(s.tally)):
            return False
    s.tally[CROSSINGS] += change
    for i in range((high - low + 1) // 2):
        s.order[low + i], s.order[high - i] = s.order[high - i], s.order[low + i]
    for i in range(low, high + 1):
        s.at[s.order[i]] = i
    for j in range(d):
        near[j] = low + high - near[j]
    return True


@inner
def _draw_place(s: State, bottom: int, top: int, heat: float) -> int:
    """One of these places, each as likely as its cost makes it at this temperature."""
    least, total = math.inf, 0.0
    for i in range(bottom, top + 1):
        least = min(least, s.costs[U(i)])
    for i in range(bottom, top + 1):
        worse = s.costs[U(i)] - least
        if worse <= _HOPELESS * heat:
            total += math.exp(-worse / heat) if worse else 1.0
        s.costs[U(i)] = total
    drawn = _uniform(s.tally) * total
    while bottom < top and s.costs[U(bottom)] <= drawn:
        bottom += 1
    return bottom


@inner
def _move(g: Graph, s: State, low: int, high: int, reach: int, heat: float) -> None:
    """Slide the stretch from `low` to `high` to a random place, and choose its edges' pages."""
    bottom, top, d, loads = Wide(0), len(s.order) - 1, Wide(0), 0
    may_reflect = low < high
    for i in range(low, high + 1):
        v = s.order[i]
        for t in range(g.start[v], g.start[v + 1]):
            e, far = g.edge[t], s.at[g.other[t]]
            if low <= far <= high:
                may_reflect = may_reflect and not g.edges[LEAN, e]
                continue
            if g.edges[LEAN, e] == RISING:
                if far < low:
                    bottom = max(bottom, far + 1)
                else:
                    top = min(top, far - 1)
            s.leaving[EDGE, d], s.leaving[NEAR, d], s.leaving[FAR, d] = e, i, far
            s.leaving[LOAD, d] = g.edges[WEIGHT, e]
            loads += g.edges[WEIGHT, e]
            d += 1
        for t in range(g.tie_start[v], g.tie_start[v + 1]):
            far = s.at[g.tie[t]]
            if far < low:
                bottom = max(bottom, far + 1)
            elif far > high:
                top = min(top, far - 1)
            else:
                may_reflect = False
        s.costs[i] = math.inf
        s.tally[WORK] += 3 + g.tie_start[v + 1] - g.tie_start[v]
    if d * len(s.page) > _MOST_MOVED:
        s.tally[WORK] += d
        return
    has_changed = low == high or (may_reflect and _reflect(s, d, low, high, heat))
    s.costs[low] = 0
    for j in range(d):
        s.costs[low] += s.leaving[LOAD, j] * _least(s.crossed, Wide(s.leaving[EDGE, j]))
    s.tally[WORK] += 20 + d
    reach, slack = min(reach, _MOST_SCANNED // (d + 1)), _GIVE_UP * loads * (1 + heat)
    top = _scan(g, s, d, low, high, min(top, high + reach), Wide(1), slack)
    bottom = _scan(g, s, d, low, high, max(bottom, low - reach), Wide(-1), slack)
    to = _draw_place(s, bottom, top, heat)
    if not low <= to <= high:
        _slide(g, s, d, low, high, to)
        has_changed = True
    if has_changed:
        for j in range(d):
            _choose_page(g, s, Wide(s.leaving[EDGE, j]), heat)


@inner
def _stretch_end(g: Graph, s: State, first: int, longest: int) -> int:
    """The other end of a stretch of a random length that few edges leave; -1 if many do."""
    length = int(2 * (longest / 2) ** _uniform(s.tally))
    way = 1 if _uniform(s.tally) < 0.5 else -1
    leaving, fewest, end = 0, max(_MOST_LEAVING, longest // 4), -1
    for step in range(min(length, len(s.order) - first if way > 0 else first + 1)):
        v = s.order[first + way * step]
        for t in range(g.start[v], g.start[v + 1]):
            leaving += -1 if 0 <= way * (s.at[g.other[t]] - first) < step else 1
        if 2 * step >= length - 1 and leaving <= fewest:
            fewest, end = leaving, first + way * step
    s.tally[WORK] += 3 * length
    return end


@kernel
def anneal(g: Graph, s: State, work: int, heat: float, focus: float, longest: int) -> None:
    """Moves at one temperature. A share `focus` of them starts at an edge that is crossed.

    A stretch has up to `longest` nodes. With 0 the order stays, and only pages change.
    """
    n, m = len(s.order), len(s.page)
    end, may_save = s.tally[WORK] + work, 0
    while s.tally[WORK] < end and s.tally[CROSSINGS] > 0:
        first = last = Wide(_uniform(s.tally) * n)
        if _uniform(s.tally) < focus:
            for _ in range(_FOCUS_TRIES):
                e = int(_uniform(s.tally) * m)
                s.tally[WORK] += 2
                if s.crossed[e, s.page[e]]:
                    first = last = Wide(s.at[g.edges[TAIL if _uniform(s.tally) < 0.5 else HEAD, e]])
                    break
        reach = Wide(0)
        if longest:
            reach = int(_LEAST_REACH * max(1, n / _LEAST_REACH) ** _uniform(s.tally))
            # On a queue, the edges inside a stretch would enter and leave others too.
            if not g.has_queues and _uniform(s.tally) < _STRETCH_SHARE:
                last = _stretch_end(g, s, first, longest)
        if last >= 0:
            _move(g, s, min(first, last), max(first, last), reach, heat)
        now = s.tally[CROSSINGS]
        # A copy costs as much as many moves on a large graph, so not every record gets one.
        if now < s.tally[FEWEST] and (now == 0 or s.tally[WORK] >= min(may_save, end)):
            s.tally[FEWEST], may_save = now, s.tally[WORK] + 2 * m
            for i in range(n):
                s.best[i] = s.order[i]
            for e in range(m):
                s.best[n + e] = s.page[e]
