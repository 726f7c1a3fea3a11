"""The annealer's moves, compiled. Importing this imports Numba.

A move takes a stretch of the spine, mostly one node, and slides it past nodes that it has no edge
to. Only the edges that leave the stretch can start or cease to cross anything.

Indices are cast to unsigned, which spares Numba's test for negative ones. So are differences of
positions: they then compare as on a circle, and crossings depend on the circular order alone.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.kernels import inner, kernel
from .state import CROSSINGS, FEWEST, WORK, Graph, State

U: Any = np.uint32

_STRETCH_SHARE, _LONGEST_STRETCH, _MOST_LEAVING = 0.3, 120, 50
_LEAST_REACH, _MOST_SCANNED = 24, 200_000
# In temperatures: a choice that is so much worse than the best is never made.
_HOPELESS = 9
# A scan ends where it is so much worse for each leaving edge than the best so far.
_GIVE_UP = 3


@inner
def _uniform(s: State) -> float:
    """Marsaglia's xorshift."""
    x = s.random[0]
    x ^= x << np.uint64(13)
    x ^= x >> np.uint64(7)
    x ^= x << np.uint64(17)
    s.random[0] = x
    value: float = (x >> np.uint64(11)) * 2.0**-53
    return value


@inner
def _ending_beyond(tree: Array, page: int, position: int) -> int:
    total, i = 0, position + 1
    while i < tree.shape[1]:
        total += tree[page, i]
        i += i & -i
    return total


@kernel
def count(g: Graph, s: State, trees: Array) -> None:
    """Fill in the counts by a sweep each way, with a Fenwick tree of upper ends for each page."""
    n, k = len(s.order), s.crossed.shape[1]
    for way in range(2):
        for i in range(n):
            v = s.order[n - 1 - i if way else i]
            # Edges that end here, then the tree, then edges that start here.
            for step in range(3):
                for t in range(g.start[v], g.start[v + 1]):
                    e, far = g.edge[t], s.at[g.other[t]]
                    far = n - 1 - far if way else far
                    if step == 1 and far > i:
                        while far > 0:
                            trees[way, s.page[e], far] += 1
                            far -= far & -far
                    elif step != 1 and (far > i) == (step == 2):
                        for p in range(k):
                            s.crossed[e, p] += (1 - step) * _ending_beyond(
                                trees[way], p, max(i, far)
                            )
    twice = 0
    for e in range(len(s.page)):
        twice += s.crossed[e, s.page[e]]
    s.tally[CROSSINGS] = s.tally[FEWEST] = twice // 2


@inner
def _least(counts: Array, row: int) -> int:
    least: int = counts[U(row), 0]
    for p in range(1, counts.shape[1]):
        least = min(least, counts[U(row), U(p)])
    return least


@inner
def _choose_page(g: Graph, s: State, e: int, heat: float) -> None:
    least, total = _least(s.crossed, e), 0.0
    old = new = s.page[e]
    for p in range(s.crossed.shape[1]):
        worse = s.crossed[e, p] - least
        if worse <= _HOPELESS * heat:
            weight = math.exp(-worse / heat) if worse else 1.0
            total += weight
            if total == weight or _uniform(s) * total < weight:
                new = p
    if new == old:
        return
    low, high = s.at[g.tails[e]], s.at[g.heads[e]]
    for i in range(low + 1, high):
        w = s.order[U(i)]
        for t in range(g.start[U(w)], g.start[U(w + 1)]):
            if U(s.at[U(g.other[U(t)])] - low) > U(high - low):
                s.crossed[U(g.edge[U(t)]), U(old)] -= 1
                s.crossed[U(g.edge[U(t)]), U(new)] += 1
    s.tally[CROSSINGS] += s.crossed[e, new] - s.crossed[e, old]
    s.tally[WORK] += 3 * (high - low)
    s.page[e] = new


@inner
def _scan(g: Graph, s: State, d: int, first: int, last: int, way: int, slack: float) -> int:
    """The cost of the stretch just past each of these places, with its edges on their best pages.

    Returns the last place that it got to.
    """
    k, lowest, work = s.crossed.shape[1], 0, 0
    for j in range(d):
        lowest += _least(s.crossed, s.leaving[j])
        for p in range(k):
            s.counts[j, p] = s.crossed[s.leaving[j], p]
    for i in range(first, last + way, way):
        w = s.order[U(i)]
        start, end = g.start[U(w)], g.start[U(w + 1)]
        for t in range(start, end):
            theirs, page = U(s.at[U(g.other[U(t)])] - i), U(s.page[U(g.edge[U(t)])])
            for j in range(d):
                ours = U(s.far[U(j)] - i)
                s.counts[U(j), page] += way * (int(ours > theirs) - int(ours < theirs))
        cost = 0
        for j in range(d):
            cost += _least(s.counts, j)
        s.costs[U(i)] = cost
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
            theirs, f = U(s.at[U(g.other[U(t)])] - i), U(g.edge[U(t)])
            for j in range(d):
                ours, e = U(s.far[U(j)] - i), U(s.leaving[U(j)])
                step = way * (int(ours > theirs) - int(ours < theirs))
                s.crossed[e, U(s.page[f])] += step
                s.crossed[f, U(s.page[e])] += step
                change += step * (s.page[e] == s.page[f])
        s.tally[WORK] += 2 * (end - start) * (d + 1)
    s.tally[CROSSINGS] += change
    for j in range(size):
        s.far[j] = s.order[low + j]
    for i in passed:
        s.order[i - way * size] = s.order[i]
        s.at[s.order[i]] = i - way * size
    bottom = to - size + 1 if way > 0 else to
    for j in range(size):
        s.order[bottom + j] = s.far[j]
        s.at[s.far[j]] = bottom + j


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
    drawn = _uniform(s) * total
    while bottom < top and s.costs[U(bottom)] <= drawn:
        bottom += 1
    return bottom


@inner
def _move(g: Graph, s: State, low: int, high: int, reach: int, heat: float) -> None:
    """Slide the stretch from `low` to `high` to a random place, and choose its edges' pages."""
    bottom, top, d, here = 0, len(s.order) - 1, 0, 0
    for i in range(low, high + 1):
        v = s.order[i]
        for t in range(g.start[v], g.start[v + 1]):
            far = s.at[g.other[t]]
            if not low <= far <= high:
                bottom, top = (
                    (max(bottom, far + 1), top) if far < low else (bottom, min(top, far - 1))
                )
                s.leaving[d], s.far[d] = g.edge[t], far
                here += _least(s.crossed, g.edge[t])
                d += 1
        for t in range(g.tie_start[v], g.tie_start[v + 1]):
            far = s.at[g.tie[t]]
            bottom = max(bottom, far + 1) if far < low else bottom
            top = min(top, far - 1) if far > high else top
        s.costs[i] = math.inf
        s.tally[WORK] += 3 + g.tie_start[v + 1] - g.tie_start[v]
    s.costs[low] = here
    s.tally[WORK] += 20 + d
    reach, slack = min(reach, _MOST_SCANNED // (d + 1)), _GIVE_UP * d * (1 + heat)
    down: Any = -np.int64(1)  # For a literal, Numba would compile the scan once more.
    top = _scan(g, s, d, high + 1, min(top, high + reach), -down, slack)
    bottom = _scan(g, s, d, low - 1, max(bottom, low - reach), down, slack)
    to = _draw_place(s, bottom, top, heat)
    has_moved = not low <= to <= high
    if has_moved:
        _slide(g, s, d, low, high, to)
    for j in range(d if has_moved or low == high else 0):
        _choose_page(g, s, s.leaving[j], heat)


@inner
def _stretch_end(g: Graph, s: State, first: int) -> int:
    """The other end of a stretch of a random length that few edges leave; -1 if many do."""
    length = int(2 * (_LONGEST_STRETCH / 2) ** _uniform(s))
    way = 1 if _uniform(s) < 0.5 else -1
    leaving, fewest, end = 0, _MOST_LEAVING, -1
    for step in range(min(length, len(s.order) - first if way > 0 else first + 1)):
        v = s.order[first + way * step]
        for t in range(g.start[v], g.start[v + 1]):
            leaving += -1 if 0 <= way * (s.at[g.other[t]] - first) < step else 1
        if 2 * step >= length - 1 and leaving <= fewest:
            fewest, end = leaving, first + way * step
    s.tally[WORK] += 3 * length
    return end


@kernel
def anneal(g: Graph, s: State, work: int, heat: float, focus: float, is_fixed: bool) -> None:
    """Moves at one temperature. A share `focus` of them starts at an edge that is crossed."""
    n, m = len(s.order), len(s.page)
    end, may_save = s.tally[WORK] + work, 0
    while s.tally[WORK] < end and s.tally[CROSSINGS] > 0:
        first = int(_uniform(s) * n)
        for _ in range(40 if _uniform(s) < focus else 0):
            e = int(_uniform(s) * m)
            s.tally[WORK] += 2
            if s.crossed[e, s.page[e]]:
                first = s.at[g.tails[e] if _uniform(s) < 0.5 else g.heads[e]]
                break
        reach = 0 if is_fixed else int(_LEAST_REACH * max(1, n / _LEAST_REACH) ** _uniform(s))
        last = _stretch_end(g, s, first) if reach and _uniform(s) < _STRETCH_SHARE else first
        if last >= 0:
            _move(g, s, min(first, last), max(first, last), reach, heat)
        now = s.tally[CROSSINGS]
        # A copy costs as much as many moves on a large graph, so not every record gets one.
        if now < s.tally[FEWEST] and (now == 0 or s.tally[WORK] >= min(may_save, end)):
            s.tally[FEWEST], may_save = now, s.tally[WORK] + 2 * m
            for i in range(n):
                s.best_order[i] = s.order[i]
            for e in range(m):
                s.best_page[e] = s.page[e]
