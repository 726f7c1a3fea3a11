"""The annealer's moves, as kernels.

A move takes a stretch of the spine, mostly one node, and slides it past other nodes. Only the edges
that leave the stretch can start or cease to conflict with anything. "Crossings" count nestings too.

Indices are cast to unsigned, which spares Numba's test for negative ones. So are differences of
positions: they then compare as on a circle, and crossings depend on the circular order alone.
"""

from __future__ import annotations

import math
from typing import Any

from .._base.arrays import Array
from .._base.casts import Unsigned, Wide
from .._base.kernels import inner, kernel
from .._base.randomness import draw, uniform
from .group_moves import count_inside, end_of_group, groups_around, may_pass, would_split
from .state import (
    CROSSINGS,
    FEWEST,
    HEAD,
    LEAN,
    TAIL,
    WEIGHT,
    WORK,
    Graph,
    State,
)
from .weighted import RISING

U = Unsigned

# The share of moves that take more than one node. They cost more, and move what one node cannot.
_STRETCH_SHARE = 0.3
# The share of moves that take whole groups. Only those change the order of the groups.
_GROUP_SHARE = 0.1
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
# It goes on by so much more for each crossing that an edge has. In a crowded drawing the good
# places of a node lie behind high ridges, and a scan that ends before them leaves the node stuck.
_PATIENCE_FOR_A_NODE, _PATIENCE_FOR_A_STRETCH = 20, 5
# With no more edges than this, the runs agree on a count soon enough without that.
_FEW_EDGES = 100
# How many edges are tried in looking for one that is crossed.
_FOCUS_TRIES = 40
# Where all moves stay near a crossing: how many are made at one, how often a move starts one more
# edge away from it, and the power that makes far moves rare.
_MOVES_A_SPOT, _ONE_MORE_STEP, _SHORTENING = 16, 0.6, 4


@inner
def _ending_beyond(tree: Array, position: int) -> int:
    """Return the weight of the edges in a Fenwick tree that end beyond a position."""
    total, i = 0, position + 1
    while i < len(tree):
        total += tree[i]
        i += i & -i
    return total


@kernel
def count(graph: Graph, state: State, tree: Array) -> None:
    """Fill in the counts: for each page a sweep each way, with a Fenwick tree of upper ends.

    An edge from a to b crosses those that begin below a and end between a and b, and the same seen
    from above. It lies inside those that begin below a and end above b, and around as many as
    begin above a and end below b.
    """
    n = len(state.order)
    for sweep in range(2 * len(graph.is_queue)):
        p, is_down = sweep >> 1, sweep & 1
        for i in range(n):
            tree[i] = 0
        for i in range(n):
            v = state.order[n - 1 - i if is_down else i]
            for t in range(graph.start[v], graph.start[v + 1]):
                far = Wide(
                    n - 1 - state.at[graph.other[t]] if is_down else state.at[graph.other[t]]
                )
                e, covering = graph.edge[t], _ending_beyond(tree, far)
                if not graph.is_queue[p]:
                    if far > i:
                        state.crossed[e, p] += _ending_beyond(tree, Wide(i)) - _ending_beyond(
                            tree, far - 1
                        )
                elif not is_down:
                    if far > i:
                        state.crossed[e, p] += covering
                elif far < i:
                    # This tree has the edges that have ended, by where they began.
                    state.crossed[e, p] += covering
            is_inside = graph.is_queue[p] and is_down
            for t in range(graph.start[v], graph.start[v + 1]):
                far = Wide(
                    n - 1 - state.at[graph.other[t]] if is_down else state.at[graph.other[t]]
                )
                if state.page[graph.edge[t]] == p and (far < i) == is_inside:
                    while far > 0:
                        tree[far] += graph.edges[WEIGHT, graph.edge[t]]
                        far -= far & -far
    twice = 0
    for e in range(len(state.page)):
        twice += graph.edges[WEIGHT, e] * state.crossed[e, state.page[e]]
    state.tally[CROSSINGS] = state.tally[FEWEST] = twice // 2


@inner
def _least(crossed: Array, e: int) -> int:
    """Return the crossings that an edge would have on its best page."""
    least: int = crossed[U(e), 0]
    for p in range(1, crossed.shape[1]):
        least = min(least, crossed[U(e), U(p)])
    return least


@inner
def _choose_page(graph: Graph, state: State, e: int, heat: float) -> None:
    """Put an edge on a random page, the better ones likelier, and update the counts."""
    least, total, load = _least(state.crossed, e), 0.0, graph.edges[WEIGHT, e]
    old = new = Wide(state.page[e])
    for p in range(state.crossed.shape[1]):
        worse = load * (state.crossed[e, p] - least)
        if worse <= _HOPELESS * heat:
            weight = math.exp(-worse / heat) if worse else 1.0
            total += weight
            if total == weight or uniform(state.random) * total < weight:
                new = p
    if new == old:
        return
    one, other = state.at[graph.edges[TAIL, e]], state.at[graph.edges[HEAD, e]]
    low, high = min(one, other), max(one, other)
    state.tally[CROSSINGS] += load * (state.crossed[e, new] - state.crossed[e, old])
    state.page[e] = new
    if graph.has_queues:
        for f in range(len(state.page)):
            one, other = state.at[graph.edges[TAIL, f]], state.at[graph.edges[HEAD, f]]
            a, b = min(one, other), max(one, other)
            nests = (a < low and high < b) or (low < a and b < high)
            crosses = a < low < b < high or low < a < high < b
            if nests if graph.is_queue[old] else crosses:
                state.crossed[f, old] -= load
            if nests if graph.is_queue[new] else crosses:
                state.crossed[f, new] += load
        state.tally[WORK] += len(state.page)
        return
    work = 0
    for i in range(low + 1, high):
        w = state.order[U(i)]
        start, end = graph.start[U(w)], graph.start[U(w + 1)]
        for t in range(start, end):
            if U(state.at[U(graph.other[U(t)])] - low) > U(high - low):
                state.crossed[U(graph.edge[U(t)]), U(old)] -= load
                state.crossed[U(graph.edge[U(t)]), U(new)] += load
        work += 1 + end - start
    state.tally[WORK] += work


@inner
def _change(ours: Any, theirs: Any, is_queue: bool) -> int:
    """Return by how much two edges' conflict changes as an end of one passes the other's upward.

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
    graph: Graph,
    state: State,
    leaving_count: int,
    low: int,
    high: int,
    last: int,
    way: int,
    slack: float,
    around: int,
) -> int:
    """Fill in the cost of putting the stretch just past each place up to `last`.

    Its leaving edges count on their best pages. The scan goes up if `way` is 1 and down if it is
    -1, and ends early where the cost is `slack` above the best, or where one of the groups `around`
    the stretch ends. Return the last place that it got to.
    """
    k, lowest, work = state.crossed.shape[1], 0, 0
    far, load, least = state.leaving.far, state.leaving.load, state.leaving.least
    for j in range(leaving_count):
        lowest += load[j] * _least(state.crossed, Wide(state.leaving.edge[j]))
        for p in range(k):
            state.counts[p, j] = state.crossed[state.leaving.edge[j], p]
    turned = counted_twice = 0
    for i in range(high + 1 if way > 0 else low - 1, last + way, way):
        if around and not may_pass(graph, state, i, around):
            last = i - way
            break
        w = state.order[U(i)]
        start, end = graph.start[U(w)], graph.start[U(w + 1)]
        for t in range(start, end):
            f, there = U(graph.edge[U(t)]), state.at[U(graph.other[U(t)])]
            page, step = U(state.page[f]), way * graph.edges[WEIGHT, f]
            if U(there - low) > U(high - low):
                theirs, is_queue = U(there - i), graph.is_queue[page]
                for j in range(leaving_count):
                    state.counts[page, U(j)] += step * _change(U(far[U(j)] - i), theirs, is_queue)
                continue
            # It is a leaving edge, which turns round, and so changes against the others.
            turned += way * (
                graph.edges[LEAN, f] if graph.edges[HEAD, f] == w else -graph.edges[LEAN, f]
            )
            own_row = 0
            while low < high and state.leaving.edge[own_row] != f:
                own_row += 1
            for j in range(leaving_count):
                if far[j] != i and state.leaving.near[j] != there:
                    sign = 1 if state.leaving.near[j] < there else -1
                    other_page = state.page[state.leaving.edge[j]]
                    state.counts[page, j] += sign * step
                    state.counts[other_page, own_row] += sign * way * load[j]
                    if other_page == page:
                        counted_twice += sign * step * load[j]
        work += (end - start + k) * (leaving_count + 1)
        if len(graph.group) and would_split(graph, state, i, way):
            state.costs[U(i)] = math.inf
            continue
        cost = -counted_twice
        if k == 2:
            for j in range(leaving_count):
                cost += load[U(j)] * min(state.counts[0, U(j)], state.counts[1, U(j)])
        else:
            for j in range(leaving_count):
                least[U(j)] = state.counts[0, U(j)]
            for p in range(1, k):
                for j in range(leaving_count):
                    least[U(j)] = min(least[U(j)], state.counts[U(p), U(j)])
            for j in range(leaving_count):
                cost += load[U(j)] * least[U(j)]
        state.costs[U(i)] = math.inf if turned else cost
        lowest = min(lowest, cost)
        if cost > lowest + slack:
            last = i
            break
    state.tally[WORK] += work
    return last


@inner
def _slide(graph: Graph, state: State, leaving_count: int, low: int, high: int, to: int) -> None:
    """Move the stretch from `low` to `high` just past the place `to`, and update the counts."""
    way, size = 1 if to > high else -1, high - low + 1
    passed, change = range(high + 1 if way > 0 else low - 1, to + way, way), 0
    for i in passed:
        w = state.order[U(i)]
        start, end = graph.start[U(w)], graph.start[U(w + 1)]
        for t in range(start, end):
            f, there = U(graph.edge[U(t)]), state.at[U(graph.other[U(t)])]
            theirs, their_page, weight = U(there - i), U(state.page[f]), graph.edges[WEIGHT, f]
            is_leaving = low <= there <= high
            for j in range(leaving_count):
                e, ours = U(state.leaving.edge[U(j)]), U(state.leaving.far[U(j)] - i)
                our_page, load = U(state.page[e]), state.leaving.load[U(j)]
                if not is_leaving:
                    for_us = way * _change(ours, theirs, graph.is_queue[their_page])
                    for_them = way * _change(ours, theirs, graph.is_queue[our_page])
                elif ours and state.leaving.near[j] != there:
                    for_us = for_them = way if state.leaving.near[j] < there else -way
                else:
                    continue
                state.crossed[e, their_page] += for_us * weight
                state.crossed[f, our_page] += for_them * load
                if our_page == their_page:
                    change += for_us * weight * load
        state.tally[WORK] += 2 * (end - start) * (leaving_count + 1)
    state.tally[CROSSINGS] += change
    moved = state.leaving.least
    for j in range(size):
        moved[j] = state.order[low + j]
    for i in passed:
        state.order[i - way * size] = state.order[i]
        state.at[state.order[i]] = i - way * size
    bottom = to - size + 1 if way > 0 else to
    for j in range(size):
        state.order[bottom + j] = moved[j]
        state.at[moved[j]] = bottom + j


@inner
def _reflect(state: State, leaving_count: int, low: int, high: int, heat: float) -> bool:
    """Perhaps turn the stretch upside down, and return whether that was done.

    Any two of its leaving edges then cross just if they did not.
    """
    edge, near, far, load = (
        state.leaving.edge,
        state.leaving.near,
        state.leaving.far,
        state.leaving.load,
    )
    change = 0
    state.tally[WORK] += leaving_count * leaving_count
    for is_done in range(2):
        for j in range(leaving_count):
            for i in range(j):
                if near[i] != near[j] and far[i] != far[j]:
                    step = -1 if U(far[i] - high) < U(far[j] - high) else 1
                    if is_done:
                        state.crossed[edge[i], state.page[edge[j]]] += step * load[j]
                        state.crossed[edge[j], state.page[edge[i]]] += step * load[i]
                    elif state.page[edge[i]] == state.page[edge[j]]:
                        change += step * load[i] * load[j]
        if not is_done and change > -heat * math.log(uniform(state.random)):
            return False
    state.tally[CROSSINGS] += change
    for i in range((high - low + 1) // 2):
        state.order[low + i], state.order[high - i] = state.order[high - i], state.order[low + i]
    for i in range(low, high + 1):
        state.at[state.order[i]] = i
    for j in range(leaving_count):
        near[j] = low + high - near[j]
    return True


@inner
def _draw_place(state: State, bottom: int, top: int, heat: float) -> int:
    """Return a random place from `bottom` to `top`, the cheaper ones likelier."""
    least, total = math.inf, 0.0
    for i in range(bottom, top + 1):
        least = min(least, state.costs[U(i)])
    for i in range(bottom, top + 1):
        worse = state.costs[U(i)] - least
        if worse <= _HOPELESS * heat:
            total += math.exp(-worse / heat) if worse else 1.0
        state.costs[U(i)] = total
    drawn = uniform(state.random) * total
    while bottom < top and state.costs[U(bottom)] <= drawn:
        bottom += 1
    return bottom


@inner
def _move(
    graph: Graph, state: State, low: int, high: int, reach: int, heat: float, around: int
) -> None:
    """Slide the stretch from `low` to `high` to a random place, and choose its edges' pages.

    It lies within so many groups, which are `around` it.
    """
    bottom, top, leaving_count, loads = Wide(0), len(state.order) - 1, Wide(0), 0
    may_reflect = low < high
    for i in range(low, high + 1):
        v = state.order[i]
        for t in range(graph.start[v], graph.start[v + 1]):
            e, far = graph.edge[t], state.at[graph.other[t]]
            if low <= far <= high:
                may_reflect = may_reflect and not graph.edges[LEAN, e]
                continue
            if graph.edges[LEAN, e] == RISING:
                if far < low:
                    bottom = max(bottom, far + 1)
                else:
                    top = min(top, far - 1)
            (
                state.leaving.edge[leaving_count],
                state.leaving.near[leaving_count],
                state.leaving.far[leaving_count],
            ) = e, i, far
            state.leaving.load[leaving_count] = graph.edges[WEIGHT, e]
            loads += graph.edges[WEIGHT, e]
            leaving_count += 1
        for t in range(graph.tie_start[v], graph.tie_start[v + 1]):
            far = state.at[graph.tie[t]]
            if far < low:
                bottom = max(bottom, far + 1)
            elif far > high:
                top = min(top, far - 1)
            else:
                may_reflect = False
        state.costs[i] = math.inf
        state.tally[WORK] += 3 + graph.tie_start[v + 1] - graph.tie_start[v]
    if leaving_count * len(state.page) > _MOST_MOVED:
        state.tally[WORK] += leaving_count
        return
    has_changed = low == high or (may_reflect and _reflect(state, leaving_count, low, high, heat))
    state.costs[low] = 0
    for j in range(leaving_count):
        state.costs[low] += state.leaving.load[j] * _least(
            state.crossed, Wide(state.leaving.edge[j])
        )
    state.tally[WORK] += 20 + leaving_count
    crowding = state.tally[CROSSINGS] / len(state.page) if len(state.page) > _FEW_EDGES else 0.0
    patience = _PATIENCE_FOR_A_NODE if low == high else _PATIENCE_FOR_A_STRETCH
    reach, slack = (
        min(reach, _MOST_SCANNED // (leaving_count + 1)),
        (_GIVE_UP + patience * crowding) * loads * (1 + heat),
    )
    top = _scan(
        graph,
        state,
        leaving_count,
        low,
        high,
        last=min(top, high + reach),
        way=Wide(1),
        slack=slack,
        around=around,
    )
    bottom = _scan(
        graph,
        state,
        leaving_count,
        low,
        high,
        last=max(bottom, low - reach),
        way=Wide(-1),
        slack=slack,
        around=around,
    )
    to = _draw_place(state, bottom, top, heat)
    if not low <= to <= high:
        _slide(graph, state, leaving_count, low, high, to)
        has_changed = True
    if has_changed:
        for j in range(leaving_count):
            _choose_page(graph, state, Wide(state.leaving.edge[j]), heat)


@inner
def _stretch_end(graph: Graph, state: State, first: int, longest: int) -> int:
    """Return the other end of a stretch of a random length that few edges leave, or else -1."""
    length = int(2 * (longest / 2) ** uniform(state.random))
    way = 1 if uniform(state.random) < 0.5 else -1
    leaving, fewest, end = 0, max(_MOST_LEAVING, longest // 4), -1
    for step in range(min(length, len(state.order) - first if way > 0 else first + 1)):
        v = state.order[first + way * step]
        for t in range(graph.start[v], graph.start[v + 1]):
            leaving += -1 if 0 <= way * (state.at[graph.other[t]] - first) < step else 1
        if 2 * step >= length - 1 and leaving <= fewest:
            fewest, end = leaving, first + way * step
    state.tally[WORK] += 3 * length
    return end


@inner
def _crossed_edge(state: State) -> int:
    """Return the first edge that is crossed, going on from a random one. There must be one."""
    e = Wide(uniform(state.random) * len(state.page))
    while not state.crossed[e, state.page[e]]:
        e = e + 1 if e + 1 < len(state.page) else 0
        state.tally[WORK] += 1
    return int(e)


@inner
def _place_near(graph: Graph, state: State, e: int) -> int:
    """Return the place of a node that is a few random steps from an edge, or at its end."""
    v = graph.edges[TAIL if uniform(state.random) < 0.5 else HEAD, e]
    while uniform(state.random) < _ONE_MORE_STEP and graph.start[v] < graph.start[v + 1]:
        v = graph.other[draw(state.random, Wide(graph.start[v]), Wide(graph.start[v + 1]))]
    return int(state.at[v])


@kernel
def anneal(graph: Graph, state: State, work: int, heat: float, focus: float, longest: int) -> None:
    """Make moves at one temperature, for so many steps of `work`.

    A share `focus` of the moves tries to start at an edge that is crossed. If that is 1, all moves
    stay near such an edge, and are mostly short. A stretch has up to `longest` nodes. With 0 the
    order stays, and only pages change.
    """
    n, m = len(state.order), len(state.page)
    has_groups = len(graph.group) > 0 and longest > 0
    end, may_save, spot, stay = state.tally[WORK] + work, 0, 0, 0
    while state.tally[WORK] < end and state.tally[CROSSINGS] > 0:
        first = last = Wide(uniform(state.random) * n)
        if focus == 1:
            if not stay:
                spot, stay = _crossed_edge(state), _MOVES_A_SPOT
            first = last = _place_near(graph, state, spot)
            stay -= 1
        elif uniform(state.random) < focus:
            for _ in range(_FOCUS_TRIES):
                e = int(uniform(state.random) * m)
                state.tally[WORK] += 2
                if state.crossed[e, state.page[e]]:
                    first = last = Wide(
                        state.at[graph.edges[TAIL if uniform(state.random) < 0.5 else HEAD, e]]
                    )
                    break
        reach = Wide(0)
        if longest:
            share = uniform(state.random) ** (_SHORTENING if focus == 1 else 1)
            reach = int(_LEAST_REACH * max(1, n / _LEAST_REACH) ** share)
            # On a queue, the edges inside a stretch would enter and leave others too.
            if not graph.has_queues and uniform(state.random) < _STRETCH_SHARE:
                last = _stretch_end(graph, state, first, longest)
        if last >= 0:
            low, high, around = min(first, last), max(first, last), Wide(0)
            if has_groups:
                if not graph.has_queues and uniform(state.random) < _GROUP_SHARE:
                    choice, reach = uniform(state.random), n
                    low = end_of_group(graph, state, low, way=Wide(-1), choice=choice)
                    high = end_of_group(graph, state, high, way=Wide(1), choice=choice)
                count_inside(graph, state, low, high, step=Wide(1))
                around = groups_around(graph, state, low, high)
            one_end, other_end, size = state.order[low], state.order[high], high - low + 1
            if around >= 0:
                _move(graph, state, low=low, high=high, reach=reach, heat=heat, around=around)
            if has_groups:
                low = Wide(min(state.at[one_end], state.at[other_end]))
                count_inside(graph, state, low, low + size - 1, step=Wide(-1))
        now = state.tally[CROSSINGS]
        # A copy costs as much as many moves on a large graph, so not every record gets one.
        if now < state.tally[FEWEST] and (now == 0 or state.tally[WORK] >= min(may_save, end)):
            state.tally[FEWEST], may_save = now, state.tally[WORK] + 2 * m
            for i in range(n):
                state.best[i] = state.order[i]
            for e in range(m):
                state.best[n + e] = state.page[e]
