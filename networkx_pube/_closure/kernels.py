"""The closure and its search, compiled. Importing this imports Numba.

The one rule: for edges (a, b) and (c, d) of a page with four different ends, the facts a < c,
c < b and b < d cannot all hold; on a queue, a < c, c < d and d < b. A nogood is learned from a
conflict by replacing arcs with their reasons, so it follows from the rule and transitivity alone.
Decisions only steer the search.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.kernels import inner, kernel
from .state import (
    ARCS,
    CHANGES,
    CONFLICT,
    CONFLICTS,
    DEPTH,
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
    SEEN,
    UPPER,
    WAITING,
    WORK,
    Order,
)

B: Any = np.uint64
# Numba compiles a function once more for each narrower type, and for each literal.
Wide: Any = np.int64
_MOST_NOGOODS = 6000
# The words of a row times the edges of its node, in one step. More would delay a timeout.
_MOST_WORDS_AND_EDGES = 50_000


@inner
def _ones(word: Any) -> int:
    count = 0
    while word:  # The compiler knows this loop as one instruction.
        word &= word - B(1)
        count += 1
    return count


@inner
def _lowest(word: Any) -> int:
    return _ones(~word & (word - B(1)))


@inner
def _has(beyond: Array, side: int, u: int, v: int) -> bool:
    return bool(beyond[B(side), B(u), B(v >> 6)] >> B(v & 63) & B(1))


@inner
def _note(s: Order, i: int, lower: int, upper: int) -> None:
    s.conflict[i, 0], s.conflict[i, 1] = lower, upper


@inner
def _add(s: Order, x: int, y: int, count: int) -> int:
    """Put in x < y, for the reason of the first `count` facts in `conflict`."""
    n, width = s.beyond.shape[1], s.beyond.shape[2]
    if _has(s.beyond, 0, x, y):
        return OPEN
    if _has(s.beyond, 0, y, x):
        _note(s, count, y, x)
        s.tally[CONFLICT] = count + 1
        return REFUTED
    arc, level, used = s.tally[ARCS], s.tally[LEVEL], s.tally[REASONS]
    if (
        arc + 3 > len(s.arcs)
        or used + count > len(s.reasons)
        or s.tally[CHANGES] + 2 * n * width > len(s.changed)
    ):
        return FULL
    s.arcs[arc, LOWER], s.arcs[arc, UPPER], s.arcs[arc, DEPTH] = x, y, level
    s.arcs[arc, NEXT], s.first_arc[x] = s.first_arc[x], arc
    for i in range(count if level else 0):
        s.reasons[used, 0], s.reasons[used, 1] = s.conflict[i, 0], s.conflict[i, 1]
        used += 1
    s.arcs[arc + 1, REASON] = s.tally[REASONS] = used
    s.tally[ARCS] += 1

    # What x gains above it, all below x gain too. Only those that y gains can lack any of it.
    up = down = 0
    for side in range(2):
        near, far, size = (y, x, 0) if side else (x, y, 0)
        for w in range(width):
            own = B(1) << B(far & 63) if w == far >> 6 else B(0)
            word = (s.beyond[side, far, w] | own) & ~s.beyond[side, near, w]
            if word:
                s.words[side, size], s.gained[side, size] = w, word
                size += 1
        up, down = (up, size) if side else (size, down)
    changes, work = s.tally[CHANGES], 2 * width
    for side in range(2):
        for i in range(up if side else down):
            rows = s.gained[1 - side, i]
            while rows:
                u = 64 * s.words[1 - side, i] + _lowest(rows)
                rows &= rows - B(1)
                work += 4 + (down if side else up)
                for j in range(down if side else up):
                    w = s.words[side, j]
                    old = s.beyond[B(side), B(u), B(w)]
                    new = s.gained[side, j] & ~old
                    if new:
                        s.beyond[B(side), B(u), B(w)] = old | new
                        s.fresh[B(side), B(u), B(w)] |= new
                        if level:
                            s.changed[changes], s.old_words[changes] = (
                                (side * n + u) * width + w,
                                old,
                            )
                            changes += 1
                if not s.is_waiting[2 * u + side]:
                    s.is_waiting[2 * u + side], s.waiting[s.tally[WAITING]] = 1, 2 * u + side
                    s.tally[WAITING] += 1
    s.tally[CHANGES] = changes
    s.tally[WORK] += work
    return OPEN


@inner
def _rule(s: Order, side: int, a: int, c: int, b: int, d: int) -> int:
    """Not all of a < c < b < d. On side 1 the spine is read from the top."""
    count, lower, upper = Wide(0), -1, -1
    for u, v in ((a, c), (c, b), (b, d)):
        if side:
            u, v = v, u
        if _has(s.beyond, 0, v, u):
            return OPEN
        if _has(s.beyond, 0, u, v) and count < 2:
            _note(s, count, u, v)
            count += 1
        else:
            lower, upper = v, u
    return _add(s, lower, upper, count) if count == 2 else OPEN


@inner
def _words_to_take(s: Order, row: int) -> tuple[int, int]:
    """Return the range of the row's fresh words to take now. If some are left, it waits again.

    Each fresh bit meets each edge of the node, which for a hub is too much for one step.
    """
    u, side, width = row >> 1, row & 1, s.beyond.shape[2]
    first = Wide(0)
    while first < width and not s.fresh[side, u, first]:
        first += 1
    last = min(width, first + max(1, _MOST_WORDS_AND_EDGES // (1 + s.start[u + 1] - s.start[u])))
    if last < width:
        s.is_waiting[row], s.waiting[s.tally[WAITING]] = 1, row
        s.tally[WAITING] += 1
    return first, last


@inner
def _propagate(s: Order, work: int) -> int:
    """Show the rule each new fact u < v for which v may lie under an edge from u."""
    width, end = s.beyond.shape[2], s.tally[WORK] + work
    while s.tally[WAITING] and s.tally[WORK] < end:
        s.tally[WAITING] -= 1
        row = s.waiting[s.tally[WAITING]]
        u, side = row >> 1, row & 1
        s.is_waiting[row] = 0
        s.tally[WORK] += width
        first, last = _words_to_take(s, row)
        for w in range(first, last):
            s.gained[2, w], s.fresh[side, u, w] = s.fresh[side, u, w], 0
        for t in range(s.start[u], s.start[u + 1]):
            b = Wide(s.other[t])
            for w in range(first, last if (b < u) == side else 0):
                word = s.gained[2, w] & ~s.beyond[side, b, w]
                while word:
                    v = 64 * w + _lowest(word)
                    word &= word - B(1)
                    s.tally[WORK] += 4 + s.start[v + 1] - s.start[v]
                    for i in range(s.start[v], s.start[v + 1] if v != b else 0):
                        y = Wide(s.other[i])
                        if s.page[i] == s.page[t] and y != u and y != b:
                            a, c, e, d = (u, v, b, y) if (y < v) == side else (y, u, v, b)
                            if s.is_queue[s.page[t]]:
                                if (y < v) != side:
                                    continue
                                e, d = d, e
                            status = _rule(s, side, a, c, e, d)
                            if status:
                                return status
    return OPEN


@inner
def _apply_nogoods(s: Order) -> int:
    """Where all facts of one hold but one, put in the opposite of that."""
    for k in range(s.tally[NOGOODS] - 1, -1, -1):
        first, end, undecided = s.nogoods[k], s.nogoods[k + 1], 0
        for i in range(first, end):
            u, v = s.learned[i, 0], s.learned[i, 1]
            if not _has(s.beyond, 0, u, v):
                # To the front, where the next scan meets it at once.
                for j in range(2):
                    s.learned[i, j] = s.learned[first + undecided, j]
                    s.learned[first + undecided, j] = v if j else u
                undecided += 2 if _has(s.beyond, 0, v, u) else 1
                if undecided > 1:
                    break
        if undecided <= 1:
            for i in range(first + 1, end):
                _note(s, i - first - 1, Wide(s.learned[i, 0]), Wide(s.learned[i, 1]))
            x, y = Wide(s.learned[first, 1]), Wide(s.learned[first, 0])
            status = _add(s, x, y, end - first - 1)
            if status:
                return status
    s.tally[WORK] += 6 * s.tally[NOGOODS]
    return OPEN


@inner
def _mark(s: Order, lower: int, upper: int, before: int) -> None:
    """Mark the arcs of a path from lower to upper, of those before an arc, with few new marks."""
    way_in, cost, queue, touched = s.path[0], s.path[1], s.path[2], s.path[3]
    size, front, back, count = len(queue), 0, 1, 1
    queue[0], touched[0], cost[lower] = lower, lower, 1
    while queue[front % size] != upper:
        v = queue[front % size]
        front += 1
        arc = s.first_arc[v]
        while arc >= 0:
            w = Wide(s.arcs[arc, UPPER])
            step = s.arcs[arc, DEPTH] > 0 and not s.arcs[arc, SEEN]
            is_better = not cost[w] or cost[v] + step < cost[w]
            if arc < before and is_better and (w == upper or _has(s.beyond, 0, w, upper)):
                if not cost[w]:
                    touched[count] = w
                    count += 1
                cost[w], way_in[w] = cost[v] + step, arc
                front, back = (front, back + 1) if step else (front - 1, back)
                queue[(back - 1 if step else front) % size] = w
            s.tally[WORK] += 3
            arc = s.arcs[arc, NEXT]
    v = upper
    while v != lower:
        s.arcs[way_in[v], SEEN] = s.arcs[way_in[v], DEPTH] > 0
        v = s.arcs[way_in[v], LOWER]
    for i in range(count):
        cost[touched[i]] = 0


@inner
def _go_back(s: Order, level: int) -> None:
    n, width = s.beyond.shape[1], s.beyond.shape[2]
    for i in range(s.tally[WAITING]):
        row = s.waiting[i]
        s.is_waiting[row] = 0
        for w in range(width):
            s.fresh[row & 1, row >> 1, w] = 0
    for i in range(s.tally[CHANGES] - 1, s.levels[level, CHANGES] - 1, -1):
        row, w = divmod(s.changed[i], width)
        s.beyond[row // n, row % n, w] = s.old_words[i]
    for arc in range(s.tally[ARCS] - 1, s.levels[level, ARCS] - 1, -1):
        s.first_arc[s.arcs[arc, LOWER]] = s.arcs[arc, NEXT]
    for i in range(3):
        s.tally[i] = s.levels[level, i]
    s.tally[LEVEL], s.tally[WAITING] = level, 0


@inner
def _learn(s: Order) -> int:
    """Resolve a conflict until one arc of its last level is left, go back, and turn that arc."""
    s.tally[CONFLICTS] += 1
    if not s.tally[LEVEL]:
        return REFUTED
    for i in range(s.tally[CONFLICT]):
        _mark(s, s.conflict[i, 0], s.conflict[i, 1], s.tally[ARCS])
    last, floor = s.tally[ARCS] - 1, s.levels[0, ARCS]
    while True:
        while last >= floor and not s.arcs[last, SEEN]:
            last -= 1
        if last < floor:
            return REFUTED
        s.arcs[last, SEEN], before = 0, last - 1
        while before >= floor and not s.arcs[before, SEEN]:
            before -= 1
        if before < floor or s.arcs[before, DEPTH] < s.arcs[last, DEPTH]:
            break
        for i in range(s.arcs[last, REASON], s.arcs[last + 1, REASON]):
            _mark(s, s.reasons[i, 0], s.reasons[i, 1], last)
    count = Wide(0)
    for arc in range(floor, last):
        if s.arcs[arc, SEEN]:
            s.arcs[arc, SEEN] = 0
            _note(s, count, Wide(s.arcs[arc, LOWER]), Wide(s.arcs[arc, UPPER]))
            count += 1
    x, y = Wide(s.arcs[last, LOWER]), Wide(s.arcs[last, UPPER])
    _note(s, count, x, y)
    if s.tally[NOGOODS] == _MOST_NOGOODS or s.tally[LEARNED] + count >= len(s.learned):
        s.tally[NOGOODS] = s.tally[LEARNED] = 0
    for i in range(count + 1):
        s.learned[s.tally[LEARNED], 0], s.learned[s.tally[LEARNED], 1] = (
            s.conflict[i, 0],
            s.conflict[i, 1],
        )
        s.tally[LEARNED] += 1
    s.tally[NOGOODS] += 1
    s.nogoods[s.tally[NOGOODS]] = s.tally[LEARNED]
    _go_back(s, Wide(s.arcs[before, DEPTH] if before >= floor else 0))
    return _add(s, y, x, count)


@kernel
def put_edges(s: Order) -> None:
    """The order that the edges give. An edge's head has the higher number."""
    n, width = s.beyond.shape[1], s.beyond.shape[2]
    for row in range(2 * n):
        side = row & 1
        u = row >> 1 if side else n - 1 - (row >> 1)
        for t in range(s.start[u], s.start[u + 1]):
            v = s.other[t]
            if (v < u) == side:
                for w in range(width):
                    s.beyond[side, u, w] |= s.beyond[side, v, w]
                s.beyond[side, u, v >> 6] |= B(1) << B(v & 63)
                if not side:
                    arc = s.tally[ARCS]
                    s.arcs[arc, LOWER], s.arcs[arc, UPPER], s.arcs[arc, NEXT] = u, v, s.first_arc[u]
                    s.first_arc[u], s.tally[ARCS] = arc, arc + 1
        for w in range(width):
            s.fresh[side, u, w] = s.beyond[side, u, w]
        s.is_waiting[row], s.waiting[row] = 1, row
    s.tally[WAITING] = 2 * n


@kernel
def heights(s: Order, found: Array) -> None:
    """The nodes below each node less those above it. Sorted by that, they extend the order."""
    for v in range(len(found)):
        found[v] = 0
        for w in range(s.beyond.shape[2]):
            found[v] += _ones(s.beyond[1, v, w]) - _ones(s.beyond[0, v, w])
    s.tally[WORK] += len(found) * (40 + s.beyond.shape[2])


@kernel
def some_conflicts(
    edges: Array, is_queue: Array, at: Array, tops: Array, under: Array, found: Array
) -> int:
    """As rows of four ends going up; none only if there are none. `edges` are in sweep order."""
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
            found[count, 0], found[count, 1] = edges[top, 0], c
            found[count, 2], found[count, 3] = (d, b) if is_queue[page] else (b, d)
            count += 1
    return count


@kernel
def search(s: Order, crossings: Array, height: Array, work: int) -> int:
    """Close the order; then undo each crossing by turning one of its facts, and close it again."""
    end, status, k = s.tally[WORK] + work, OPEN, 0
    while status != FULL and (status or s.tally[WORK] < end):
        if status:
            status = _learn(s)
            if status == REFUTED:
                break
            continue
        status = _propagate(s, end - s.tally[WORK])
        if not status and not s.tally[WAITING]:
            status = _apply_nogoods(s)
        if status or s.tally[WAITING]:
            continue
        lower = upper = Wide(-1)
        while lower < 0 and k < len(crossings):
            closest = 1 << 30
            for i in range(3):
                u, v = Wide(crossings[k, i]), Wide(crossings[k, i + 1])
                if _has(s.beyond, 0, v, u):
                    lower = -1
                    break
                if not _has(s.beyond, 0, u, v) and height[v] - height[u] < closest:
                    closest, lower, upper = height[v] - height[u], v, u
            k += 1
        if lower < 0:
            break
        for i in range(3):
            s.levels[s.tally[LEVEL], i] = s.tally[i]
        s.tally[LEVEL] += 1
        status = _add(s, lower, upper, Wide(0))
    return status
