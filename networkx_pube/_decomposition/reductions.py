"""What is left of a graph when nodes of small degree are taken away."""

from __future__ import annotations

import heapq
from collections.abc import Iterator
from typing import NamedTuple

from .._base.deadline import Deadline
from .._base.kernels import inner, kernel
from .._base.packed import NONE, Ints, empty_stack, filled, items_of, pop, push
from .._numbered.instance import Instance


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


class _Neighbours(NamedTuple):
    """The neighbours of each node, as a list of entries. It may have gone nodes, and repeats."""

    first: Ints
    following: Ints
    node: Ints


class _Steps(NamedTuple):
    """The stack of the nodes that are gone, and for each node a row of the neighbours it had."""

    gone: Ints
    is_gone: Ints
    base: Ints


def eliminations(
    instance: Instance, deadline: Deadline, *, width: int
) -> Iterator[tuple[int, set[int]]]:
    """Take away nodes that have at most `width` neighbours, and join those, until none is left.

    Yield each such node with the neighbours that it had; or none at all, if some nodes stay.
    """
    gone, _, base = _eliminated(instance, deadline, width=width)
    for v in deadline.pace(items_of(gone)) if gone[0] == instance.node_count else ():
        yield v, set(base[v * (width + 1) : (v + 1) * (width + 1)]) - {NONE}


def is_partial_two_tree(instance: Instance) -> bool:
    """Whether removing nodes of degree two or less, and joining their neighbours, leaves none."""
    return _eliminated(instance, Deadline(), width=2).gone[0] == instance.node_count


def _eliminated(instance: Instance, deadline: Deadline, *, width: int) -> _Steps:
    """Return the steps of `eliminations`, as far as they go."""
    n, origin = instance.node_count, instance.origin
    entries = len(origin) + n * width * (width - 1)
    neighbours = _Neighbours(filled(NONE, n), filled(NONE, entries), filled(0, entries))
    steps = _Steps(empty_stack(n), is_gone=filled(0, n), base=filled(NONE, n * (width + 1)))
    eliminate = _eliminate.for_size(n + instance.edge_count, deadline)
    eliminate(origin, width, neighbours, steps, empty_stack(n * (width + 1)))
    return steps


@inner
def _find_base(neighbours: _Neighbours, steps: _Steps, v: int, most: int) -> int:
    """Write up to `most` neighbours of v into its row, and return how many there are.

    Entries that are of no more use leave the list on the way, so that each is passed only once.
    """
    first, following, node = neighbours
    row, count, before, entry = v * most, 0, NONE, first[v]
    while entry != NONE and count < most:
        w = node[entry]
        is_new = w != v and not steps.is_gone[w]
        for place in range(row, row + count):
            is_new = is_new and steps.base[place] != w
        if is_new:
            steps.base[row + count], before = w, entry
            count += 1
        elif before == NONE:
            first[v] = following[entry]
        else:
            following[before] = following[entry]
        entry = following[entry]
    for place in range(row + count, row + most):
        steps.base[place] = NONE
    return count


@kernel
def _eliminate(
    origin: Ints, width: int, neighbours: _Neighbours, steps: _Steps, waiting: Ints
) -> None:
    """Fill in the steps. `waiting` is the stack of the nodes that may have few neighbours."""
    first, following, node = neighbours
    for dart, v in enumerate(origin):
        node[dart], following[dart], first[v] = origin[dart ^ 1], first[v], dart
    for v in range(len(first)):
        push(waiting, v)
    entry = len(origin)
    while waiting[0]:
        v = pop(waiting)
        if steps.is_gone[v]:
            continue
        count = _find_base(neighbours, steps, v, width + 1)
        if count > width:
            continue
        steps.is_gone[v] = 1
        push(steps.gone, v)
        row = v * (width + 1)
        for one in range(row, row + count):
            u = steps.base[one]
            push(waiting, u)
            for other in range(row, row + count):
                if other != one:
                    node[entry], following[entry], first[u] = steps.base[other], first[u], entry
                    entry += 1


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
