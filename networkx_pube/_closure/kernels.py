"""The closure and its search, as kernels.

The one rule: for edges (a, b) and (c, d) of a page with four different ends, the facts a < c,
c < b and b < d cannot all hold; on a queue, a < c, c < d and d < b. A nogood is learned from a
conflict by replacing arcs with their reasons, so it follows from the rule and transitivity alone.
Decisions only steer the search.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.casts import Wide
from .._base.kernels import inner, kernel
from .state import (
    ARCS,
    CHANGES,
    CONFLICT,
    CONFLICTS,
    DEPTH,
    EDGES_LEFT,
    FULL,
    LEARNED,
    LEVEL,
    LOWER,
    NEXT,
    NOGOODS,
    OPEN,
    REASON,
    REASONS,
    REFUTED,
    ROW,
    SEEN,
    UPPER,
    WAITING,
    WORK,
    Order,
)

B: Any = np.uint64
# With so many, all are forgotten. More prune the search better, but each step reads them all.
_MOST_NOGOODS = 6000
# So many words of a row are compared in one step of work.
_WORDS_A_STEP = 8


@inner
def _ones(word: Any) -> int:
    """Return the number of bits that are set."""
    count = 0
    while word:  # The compiler knows this loop as one instruction.
        word &= word - B(1)
        count += 1
    return count


@inner
def _lowest(word: Any) -> int:
    """Return the index of the lowest bit that is set."""
    return _ones(~word & (word - B(1)))


@inner
def _has(beyond: Array, side: int, u: int, v: int) -> bool:
    """Whether v is known to be above u, or on side 1 below it."""
    return bool(beyond[B(side), B(u), B(v >> 6)] >> B(v & 63) & B(1))


@inner
def _note(state: Order, i: int, lower: int, upper: int) -> None:
    """Write a fact into row i of `conflict`."""
    state.conflict[i, 0], state.conflict[i, 1] = lower, upper


@inner
def _add(state: Order, x: int, y: int, count: int) -> int:
    """Put in x < y, for the reason of the first `count` facts in `conflict`."""
    n, width = state.beyond.shape[1], state.beyond.shape[2]
    if _has(state.beyond, 0, x, y):
        return OPEN
    if _has(state.beyond, 0, y, x):
        _note(state, count, y, x)
        state.tally[CONFLICT] = count + 1
        return REFUTED
    arc, level, used = state.tally[ARCS], state.tally[LEVEL], state.tally[REASONS]
    if (
        arc + 3 > len(state.arcs)
        or used + count > len(state.reasons)
        or state.tally[CHANGES] + 2 * n * width > len(state.changed)
    ):
        return FULL
    state.arcs[arc, LOWER], state.arcs[arc, UPPER], state.arcs[arc, DEPTH] = x, y, level
    state.arcs[arc, NEXT], state.first_arc[x] = state.first_arc[x], arc
    for i in range(count if level else 0):
        state.reasons[used, 0], state.reasons[used, 1] = state.conflict[i, 0], state.conflict[i, 1]
        used += 1
    state.arcs[arc + 1, REASON] = state.tally[REASONS] = used
    state.tally[ARCS] += 1

    # What x gains above it, all below x gain too. Only those that y gains can lack any of it.
    up = down = 0
    for side in range(2):
        near, far, size = (y, x, 0) if side else (x, y, 0)
        for w in range(width):
            far_bit = B(1) << B(far & 63) if w == far >> 6 else B(0)
            word = (state.beyond[side, far, w] | far_bit) & ~state.beyond[side, near, w]
            if word:
                state.words[side, size], state.gained[side, size] = w, word
                size += 1
        up, down = (up, size) if side else (size, down)
    changes, work = state.tally[CHANGES], 2 * width
    for side in range(2):
        for i in range(up if side else down):
            rows = state.gained[1 - side, i]
            while rows:
                u = 64 * state.words[1 - side, i] + _lowest(rows)
                rows &= rows - B(1)
                work += 4 + (down if side else up)
                for j in range(down if side else up):
                    w = state.words[side, j]
                    old = state.beyond[B(side), B(u), B(w)]
                    new = state.gained[side, j] & ~old
                    if new:
                        state.beyond[B(side), B(u), B(w)] = old | new
                        state.fresh[B(side), B(u), B(w)] |= new
                        if level:
                            state.changed[changes], state.old_words[changes] = (
                                (side * n + u) * width + w,
                                old,
                            )
                            changes += 1
                if not state.is_waiting[2 * u + side]:
                    state.is_waiting[2 * u + side], state.waiting[state.tally[WAITING]] = (
                        1,
                        2 * u + side,
                    )
                    state.tally[WAITING] += 1
    state.tally[CHANGES] = changes
    state.tally[WORK] += work
    return OPEN


@inner
def _rule(state: Order, side: int, a: int, c: int, b: int, d: int) -> int:
    """Apply the rule that not all of a < c < b < d hold: if two do, add the opposite of the third.

    On side 1 the spine is read from the top.
    """
    count, lower, upper = Wide(0), -1, -1
    for u, v in ((a, c), (c, b), (b, d)):
        if side:
            u, v = v, u
        if _has(state.beyond, 0, v, u):
            return OPEN
        if _has(state.beyond, 0, u, v) and count < 2:
            _note(state, count, u, v)
            count += 1
        else:
            lower, upper = v, u
    return _add(state, lower, upper, count) if count == 2 else OPEN


@inner
def _is_closed(state: Order) -> bool:
    """Whether the rule has seen every fact."""
    return not (state.tally[WAITING] or state.tally[EDGES_LEFT])


@inner
def _take_row(state: Order) -> None:
    """Take the fresh facts of the next waiting row, to be shown to each edge of its node."""
    state.tally[WAITING] -= 1
    row = state.tally[ROW] = state.waiting[state.tally[WAITING]]
    u, side = row >> 1, row & 1
    state.is_waiting[row], state.tally[EDGES_LEFT] = 0, state.start[u + 1] - state.start[u]
    for w in range(state.beyond.shape[2]):
        state.gained[2, w], state.fresh[side, u, w] = state.fresh[side, u, w], 0
    state.tally[WORK] += state.beyond.shape[2]


@inner
def _propagate(state: Order, work: int) -> int:
    """Show the rule each new fact u < v for which v may lie under an edge from u.

    It can stop after any edge, since all edges of a hub are too much for one step.
    """
    width, end = state.beyond.shape[2], state.tally[WORK] + work
    while not _is_closed(state) and state.tally[WORK] < end:
        if not state.tally[EDGES_LEFT]:
            _take_row(state)
            continue
        u, side = state.tally[ROW] >> 1, state.tally[ROW] & 1
        t = state.start[u + 1] - state.tally[EDGES_LEFT]
        b = Wide(state.other[t])
        state.tally[EDGES_LEFT] -= 1
        state.tally[WORK] += 1 + width // _WORDS_A_STEP
        for w in range(width if (b < u) == side else 0):
            word = state.gained[2, w] & ~state.beyond[side, b, w]
            while word:
                v = 64 * w + _lowest(word)
                word &= word - B(1)
                state.tally[WORK] += 4 + state.start[v + 1] - state.start[v]
                for i in range(state.start[v], state.start[v + 1] if v != b else 0):
                    y = Wide(state.other[i])
                    if state.page[i] == state.page[t] and y != u and y != b:
                        a, c, e, d = (u, v, b, y) if (y < v) == side else (y, u, v, b)
                        if state.is_queue[state.page[t]]:
                            if (y < v) != side:
                                continue
                            e, d = d, e
                        status = _rule(state, side, a, c, e, d)
                        if status:
                            return status
    return OPEN


@inner
def _apply_nogoods(state: Order) -> int:
    """Add the opposite of the last open fact of each nogood whose other facts all hold."""
    for k in range(state.tally[NOGOODS] - 1, -1, -1):
        first, end, undecided = state.nogoods[k], state.nogoods[k + 1], 0
        for i in range(first, end):
            u, v = state.learned[i, 0], state.learned[i, 1]
            if not _has(state.beyond, 0, u, v):
                # To the front, where the next scan meets it at once.
                for j in range(2):
                    state.learned[i, j] = state.learned[first + undecided, j]
                    state.learned[first + undecided, j] = v if j else u
                undecided += 2 if _has(state.beyond, 0, v, u) else 1
                if undecided > 1:
                    break
        if undecided <= 1:
            for i in range(first + 1, end):
                _note(state, i - first - 1, Wide(state.learned[i, 0]), Wide(state.learned[i, 1]))
            x, y = Wide(state.learned[first, 1]), Wide(state.learned[first, 0])
            status = _add(state, x, y, end - first - 1)
            if status:
                return status
    state.tally[WORK] += 6 * state.tally[NOGOODS]
    return OPEN


@inner
def _mark(state: Order, lower: int, upper: int, before: int) -> None:
    """Mark the arcs of a path from lower to upper, of those before an arc, with few new marks."""
    way_in, cost, queue, touched = state.path[0], state.path[1], state.path[2], state.path[3]
    size, front, back, count = len(queue), 0, 1, 1
    queue[0], touched[0], cost[lower] = lower, lower, 1
    while queue[front % size] != upper:
        v = queue[front % size]
        front += 1
        arc = state.first_arc[v]
        while arc >= 0:
            w = Wide(state.arcs[arc, UPPER])
            step = state.arcs[arc, DEPTH] > 0 and not state.arcs[arc, SEEN]
            is_better = not cost[w] or cost[v] + step < cost[w]
            if arc < before and is_better and (w == upper or _has(state.beyond, 0, w, upper)):
                if not cost[w]:
                    touched[count] = w
                    count += 1
                cost[w], way_in[w] = cost[v] + step, arc
                front, back = (front, back + 1) if step else (front - 1, back)
                queue[(back - 1 if step else front) % size] = w
            state.tally[WORK] += 3
            arc = state.arcs[arc, NEXT]
    v = upper
    while v != lower:
        state.arcs[way_in[v], SEEN] = state.arcs[way_in[v], DEPTH] > 0
        v = state.arcs[way_in[v], LOWER]
    for i in range(count):
        cost[touched[i]] = 0


@inner
def _go_back(state: Order, level: int) -> None:
    """Undo all that was added since the decision at this level."""
    n, width = state.beyond.shape[1], state.beyond.shape[2]
    for i in range(state.tally[WAITING]):
        row = state.waiting[i]
        state.is_waiting[row] = 0
        for w in range(width):
            state.fresh[row & 1, row >> 1, w] = 0
    for i in range(state.tally[CHANGES] - 1, state.levels[level, CHANGES] - 1, -1):
        row, w = divmod(state.changed[i], width)
        state.beyond[row // n, row % n, w] = state.old_words[i]
    for arc in range(state.tally[ARCS] - 1, state.levels[level, ARCS] - 1, -1):
        state.first_arc[state.arcs[arc, LOWER]] = state.arcs[arc, NEXT]
    for i in range(3):
        state.tally[i] = state.levels[level, i]
    state.tally[LEVEL], state.tally[WAITING], state.tally[EDGES_LEFT] = level, 0, 0


@inner
def _learn(state: Order) -> int:
    """Resolve a conflict until one arc of its last level is left, go back, and turn that arc."""
    state.tally[CONFLICTS] += 1
    if not state.tally[LEVEL]:
        return REFUTED
    for i in range(state.tally[CONFLICT]):
        _mark(state, state.conflict[i, 0], state.conflict[i, 1], state.tally[ARCS])
    last, floor = state.tally[ARCS] - 1, state.levels[0, ARCS]
    while True:
        while last >= floor and not state.arcs[last, SEEN]:
            last -= 1
        if last < floor:
            return REFUTED
        state.arcs[last, SEEN], before = 0, last - 1
        while before >= floor and not state.arcs[before, SEEN]:
            before -= 1
        if before < floor or state.arcs[before, DEPTH] < state.arcs[last, DEPTH]:
            break
        for i in range(state.arcs[last, REASON], state.arcs[last + 1, REASON]):
            _mark(state, state.reasons[i, 0], state.reasons[i, 1], last)
    count = Wide(0)
    for arc in range(floor, last):
        if state.arcs[arc, SEEN]:
            state.arcs[arc, SEEN] = 0
            _note(state, count, Wide(state.arcs[arc, LOWER]), Wide(state.arcs[arc, UPPER]))
            count += 1
    x, y = Wide(state.arcs[last, LOWER]), Wide(state.arcs[last, UPPER])
    _note(state, count, x, y)
    if state.tally[NOGOODS] == _MOST_NOGOODS or state.tally[LEARNED] + count >= len(state.learned):
        state.tally[NOGOODS] = state.tally[LEARNED] = 0
    for i in range(count + 1):
        state.learned[state.tally[LEARNED], 0], state.learned[state.tally[LEARNED], 1] = (
            state.conflict[i, 0],
            state.conflict[i, 1],
        )
        state.tally[LEARNED] += 1
    state.tally[NOGOODS] += 1
    state.nogoods[state.tally[NOGOODS]] = state.tally[LEARNED]
    _go_back(state, Wide(state.arcs[before, DEPTH] if before >= floor else 0))
    return _add(state, y, x, count)


@kernel
def put_edges(state: Order) -> None:
    """Start the order with what the edges say. An edge's head has the higher number."""
    n, width = state.beyond.shape[1], state.beyond.shape[2]
    for row in range(2 * n):
        side = row & 1
        u = row >> 1 if side else n - 1 - (row >> 1)
        for t in range(state.start[u], state.start[u + 1]):
            v = state.other[t]
            if (v < u) == side:
                for w in range(width):
                    state.beyond[side, u, w] |= state.beyond[side, v, w]
                state.beyond[side, u, v >> 6] |= B(1) << B(v & 63)
                if not side:
                    arc = state.tally[ARCS]
                    state.arcs[arc, LOWER], state.arcs[arc, UPPER], state.arcs[arc, NEXT] = (
                        u,
                        v,
                        state.first_arc[u],
                    )
                    state.first_arc[u], state.tally[ARCS] = arc, arc + 1
        for w in range(width):
            state.fresh[side, u, w] = state.beyond[side, u, w]
        state.is_waiting[row], state.waiting[row] = 1, row
    state.tally[WAITING] = 2 * n


@kernel
def heights(state: Order, height: Array) -> None:
    """Fill in for each node how many more nodes are known to be below it than above it.

    Sorted by that, the nodes extend the partial order.
    """
    for v in range(len(height)):
        height[v] = 0
        for w in range(state.beyond.shape[2]):
            height[v] += _ones(state.beyond[1, v, w]) - _ones(state.beyond[0, v, w])
    state.tally[WORK] += len(height) * (40 + state.beyond.shape[2])


@kernel
def some_conflicts(
    edges: Array, is_queue: Array, at: Array, tops: Array, under: Array, conflicts: Array
) -> int:
    """Fill in some conflicts of the order `at`, and return how many: 0 only if there are none.

    Each is a row of the four ends, going up. `edges` are in the order of a sweep. `tops` and
    `under` are room for the stack of each page.
    """
    count = 0
    for e in range(len(edges)):
        c, d, page = edges[e, 0], edges[e, 1], edges[e, 2]
        while tops[page] >= 0 and at[edges[tops[page], 1]] <= at[c]:
            tops[page] = under[tops[page]]
        top = tops[page]
        b = edges[top, 1]
        if top < 0 or (at[b] <= at[d] if is_queue[page] else at[b] >= at[d]):
            under[e], tops[page] = top, e
        else:
            conflicts[count, 0], conflicts[count, 1] = edges[top, 0], c
            conflicts[count, 2], conflicts[count, 3] = (d, b) if is_queue[page] else (b, d)
            count += 1
    return count


@kernel
def search(state: Order, crossings: Array, height: Array, work: int) -> int:
    """Close the order; then undo each crossing by turning one of its facts, and close it again."""
    end, status, k = state.tally[WORK] + work, OPEN, 0
    while status != FULL and (status or state.tally[WORK] < end):
        if status:
            status = _learn(state)
            if status == REFUTED:
                break
            continue
        status = _propagate(state, end - state.tally[WORK])
        if not status and _is_closed(state):
            status = _apply_nogoods(state)
        if status or not _is_closed(state):
            continue
        lower = upper = Wide(-1)
        while lower < 0 and k < len(crossings):
            closest = 1 << 30
            for i in range(3):
                u, v = Wide(crossings[k, i]), Wide(crossings[k, i + 1])
                if _has(state.beyond, 0, v, u):
                    lower = -1
                    break
                if not _has(state.beyond, 0, u, v) and height[v] - height[u] < closest:
                    closest, lower, upper = height[v] - height[u], v, u
            k += 1
        if lower < 0:
            break
        for i in range(3):
            state.levels[state.tally[LEVEL], i] = state.tally[i]
        state.tally[LEVEL] += 1
        status = _add(state, lower, upper, Wide(0))
    return status
