"""Among orders with as few crossings on the same pages, finds one whose arcs are short.

Short stretches of the spine slide to their best places, sweep after sweep, until none moves. A
stretch passes only nodes that are in the same groups as all of its own.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from .._base.arrays import ints
from .._base.compiling import load_once
from .._base.deadline import Deadline
from .._base.errors import Undecided
from .._base.kernels import kernel
from .._numbered.instance import Instance, Layout
from .state import graph_of
from .weighted import WeightedGraph, weighted_graph

# The numbers of nodes in a stretch. Longer ones move what single nodes cannot, but cost more.
_SIZES = (1, 2, 3, 4, 6, 9)
# Up to so many nodes and edges, Python is quicker than importing Numba.
_MOST_INTERPRETED = 400
# How many sweeps there are at most; up to how many nodes a stretch looks along the whole spine, and
# how far it looks on a longer one; and the stretches between two looks at the clock.
_MOST_SWEEPS, _FULL_REACH, _LONG_SPINE_REACH, _CHUNK = 40, 2000, 60, 1000
# One hub does not pass another if they have more pairs of edges: that would delay a timeout.
_MOST_PAIRS = 10_000_000


def _sweep(
    graph: Any, pages: Any, order: Any, at: Any, room: Any, lows: Any, size: int, reach: int
) -> int:
    """Slide each stretch of this size to its best place; how many moved. Takes lists or arrays."""
    start, edge, other, tie_start, tie, cell = graph
    n, moved = len(order), 0
    for low in range(lows[0], min(lows[1], n - size + 1)):
        high, d, pull = low + size - 1, 0, 0
        bottom, top = max(0, low - reach), min(n - 1, high + reach)
        own_cell = cell[order[low]]
        for i in range(low, high + 1):
            if cell[order[i]] != own_cell:
                own_cell = -1
            for t in range(start[order[i]], start[order[i] + 1]):
                far = at[other[t]]
                if not low <= far <= high:
                    room[2 * d], room[2 * d + 1] = far, pages[edge[t]]
                    d, pull = d + 1, pull + (1 if far < low else -1)
                    bottom, top = (
                        (max(bottom, far + 1), top) if far < low else (bottom, min(top, far - 1))
                    )
            for t in range(tie_start[order[i]], tie_start[order[i] + 1]):
                bottom = max(bottom, at[tie[t]] + 1) if at[tie[t]] < low else bottom
                top = min(top, at[tie[t]] - 1) if at[tie[t]] > high else top
        best, to = (0, 0), low
        for way in range(1, -2 if size == 1 or d <= 4 * size else 1, -2):
            crossings = length = 0
            for i in range(
                high + 1 if way > 0 else low - 1, (top if way > 0 else bottom) + way, way
            ):
                pairs = d * (start[order[i] + 1] - start[order[i]])
                if pairs > _MOST_PAIRS or cell[order[i]] != own_cell:
                    break
                length += way * pull
                for t in range(start[order[i]], start[order[i] + 1]):
                    theirs = (at[other[t]] - i) % n
                    length += way * size * (1 if at[other[t]] > i else -1)
                    for j in range(d):
                        if room[2 * j + 1] == pages[edge[t]] and room[2 * j] != at[other[t]]:
                            crossings += way if (room[2 * j] - i) % n > theirs else -way
                if (crossings, length) < best:
                    best, to = (crossings, length), i
        if to != low:
            moved += 1
            first, last, turn = (low, to, size) if to > low else (to, high, low - to)
            for i in range(first, last + 1):
                room[i - first] = order[i]
            for i in range(first, last + 1):
                order[i] = room[(i - first + turn) % (last + 1 - first)]
                at[order[i]] = i
    return moved


def _load() -> Callable[..., int]:
    """Compile the sweep, by a call on no nodes."""
    compiled, none = kernel(_sweep), ints([])
    compiled((none,) * 6, none, none, none, none, lows=(0, 0), size=1, reach=1)
    return compiled


def _cut_open(graph: WeightedGraph, layout: Layout) -> Layout:
    """Return a round layout turned so that its arcs are shortest on a straight spine.

    An arc over the place where the circle is cut goes from the length x to n - x.
    """
    n, at = graph.node_count, np.argsort(layout.order)
    lows, highs = np.sort([at[graph.tails], at[graph.heads]], axis=0)
    growth = n - 2 * (highs - lows)
    changes = np.bincount(lows + 1, growth, n + 1) - np.bincount(highs + 1, growth, n + 1)
    cuts = graph.places_to_cut(at)
    first, order = int(cuts[changes.cumsum()[cuts].argmin()]), list(layout.order)
    return Layout(order[first:] + order[:first], layout.pages)


def shorten_arcs(instance: Instance, layout: Layout, deadline: Deadline) -> Layout:
    """Return the layout with shorter arcs and no more crossings, as far as time allows."""
    n, m = instance.node_count, instance.edge_count
    if instance.order is not None or not n:
        return layout
    weighted = weighted_graph(instance)
    graph: Any = (*graph_of(weighted)[:5], weighted.cells)
    if weighted.is_round:
        layout = _cut_open(weighted, layout)
    order, room = ints(layout.order), np.zeros(max(n, 2 * m), dtype=np.int32)
    state: list[Any] = [ints(layout.pages), order, ints(np.argsort(order)), room]
    with suppress(Undecided):
        sweep: Callable[..., int] = _sweep
        if n + m <= _MOST_INTERPRETED:
            graph, state = [array.tolist() for array in graph], [array.tolist() for array in state]
        else:
            sweep = load_once(_load, deadline)
        reach = n if n <= _FULL_REACH else _LONG_SPINE_REACH

        def moves(size: int) -> int:
            count = 0
            for low in range(0, n, _CHUNK):
                deadline.check()
                count += sweep(graph, *state, lows=(low, low + _CHUNK), size=size, reach=reach)
            return count

        for _ in range(_MOST_SWEEPS):
            if not sum(map(moves, _SIZES)):
                break
        while n <= _FULL_REACH and moves(1):
            pass
    return Layout(list(map(int, state[1])), layout.pages)
