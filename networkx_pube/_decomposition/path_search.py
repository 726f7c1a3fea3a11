"""Splits each block at its separation pairs, into triangles, triple bonds and rigid parts.

This is Hopcroft and Tarjan's path search, as Gutwenger and Mutzel corrected it. Each part that it
splits off leaves a *virtual* edge in its place, and is known by the number of that edge.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.deadline import Deadline
from .._base.kernels import inner, kernel
from .._base.packed import (
    NONE,
    Groups,
    Ints,
    empty_stack,
    filled,
    grouped,
    packed,
    peek,
    pop,
    push,
    view,
)
from .palm_tree import PalmTree, palm_tree

# What an edge stands for: only itself, a series, a parallel part or a rigid one.
Q, S, P, R = range(4)


class Parts(NamedTuple):
    """The edges of a graph, followed by the virtual ones.

    An edge lies in the part that its `owner` stands for, which is a later edge. The last part of a
    block gets an edge too, which has no owner and no ends.
    """

    source: Ints
    target: Ints
    kind: Ints
    owner: Ints
    # Its one entry is the number of edges so far.
    edge_count: Ints


class _Tree(NamedTuple):
    """The palm tree, numbered anew so that the first child of a node has the highest numbers."""

    node: Ints
    tree_arc: Ints
    parent: Ints
    size: Ints
    low1: Ints
    low2: Ints
    # The fronds into each node, as a list in the order of the search.
    first_frond: Ints
    next_frond: Ints


class _Rest(NamedTuple):
    """What is not yet in a part: the stack of the edges that were visited, and each degree."""

    visited: Ints
    degree: Ints


class _Candidates(NamedTuple):
    """The stack of the pairs (a, b) that may turn out to separate, each by the arc that made it.

    `high` is the highest node of the part that a pair would split off. NONE on the stack marks the
    end of a path. As an index it finds the last entries, which belong to no arc.
    """

    stack: Ints
    a: Ints
    b: Ints
    high: Ints


def split_into_parts(node_count: int, origin: Ints, deadline: Deadline) -> Parts:
    """Split a simple graph whose components are blocks. A lone edge makes a bond."""
    n, m = node_count, len(origin) // 2
    palm = palm_tree(n, origin, deadline)
    source, target = view(palm.source), view(palm.target)
    comes_late = view(palm.low2)[target] >= source
    weights = np.where(
        source < target, 3 * view(palm.low1)[target] + 2 * comes_late, 3 * target + 1
    )
    arcs = grouped(palm.source, n, deadline, by=weights)
    # A block has fewer virtual edges than real ones, or one for its only edge.
    zeros, nones = filled(0, 2 * m), filled(NONE, 2 * m)
    parts = Parts(zeros, zeros[:], kind=filled(Q, 2 * m), owner=nones, edge_count=filled(m, 1))
    tree = _Tree(*(filled(NONE, n) for _ in _Tree._fields))._replace(next_frond=nones[:])
    rest = _Rest(visited=empty_stack(m), degree=filled(0, n))
    candidates = _Candidates(empty_stack(2 * m), *(filled(NONE, m + 1) for _ in range(3)))
    renumber = _renumber.for_size(n + m, deadline)
    renumber(palm, arcs, arcs.start[:], tree, parts, rest.degree, filled(0, n), filled(NONE, n))
    _search.for_size(n + m, deadline)(arcs, arcs.start[:], tree, parts, rest, candidates)
    node = view(palm.node)[view(tree.node)]
    return parts._replace(
        source=packed(node[view(parts.source)]), target=packed(node[view(parts.target)])
    )


@kernel
def _renumber(
    palm: PalmTree,
    arcs: Groups,
    cursor: Ints,
    tree: _Tree,
    parts: Parts,
    degree: Ints,
    new: Ints,
    last_frond: Ints,
) -> None:
    """Search in the order of the `arcs`: give each node its `new` number, and list the fronds."""
    root = 0
    while root < len(new):
        old = new[root] = tree.node[root] = root
        highest = root + palm.size[root] - 1
        while old != NONE:
            if cursor[old] == arcs.start[old + 1]:
                old = palm.parent[old]
                highest -= 1
                continue
            edge = arcs.members[cursor[old]]
            cursor[old] += 1
            v, far = new[old], palm.target[edge]
            if far > old:
                w = new[far] = highest - palm.size[far] + 1
                tree.node[w], tree.size[w] = far, palm.size[far]
                tree.tree_arc[w], tree.parent[w] = edge, v
                tree.low1[w], tree.low2[w] = new[palm.low1[far]], new[palm.low2[far]]
                old = far
            else:
                w = new[far]
                if last_frond[w] == NONE:
                    tree.first_frond[w] = edge
                else:
                    tree.next_frond[last_frond[w]] = edge
                last_frond[w] = edge
            parts.source[edge], parts.target[edge] = v, w
            degree[v] += 1
            degree[w] += 1
        root += palm.size[root]


@inner
def _add_virtual(parts: Parts, kind: int, u: int, v: int) -> int:
    """Add a virtual edge from u to v for a new part, and return its number."""
    edge = parts.edge_count[0]
    parts.edge_count[0] = edge + 1
    parts.source[edge], parts.target[edge], parts.kind[edge] = u, v, kind
    return edge


@inner
def _bond(parts: Parts, one: int, other: int, u: int, v: int) -> int:
    """Make a part of two parallel edges, and return the virtual edge that stands for it."""
    parts.owner[one] = parts.owner[other] = _add_virtual(parts, P, u, v)
    return parts.owner[one]


@inner
def _take(parts: Parts, rest: _Rest, owner: int) -> int:
    """Move the last visited edge from the rest into a part, and return it."""
    edge = pop(rest.visited)
    rest.degree[parts.source[edge]] -= 1
    rest.degree[parts.target[edge]] -= 1
    parts.owner[edge] = owner
    return edge


@inner
def _put(rest: _Rest, edge: int, u: int, v: int) -> None:
    """Put an edge between u and v into the rest, as the last visited one."""
    push(rest.visited, edge)
    rest.degree[u] += 1
    rest.degree[v] += 1


@inner
def _joins(parts: Parts, edge: int, u: int, v: int) -> bool:
    """Whether there is such an edge, and it runs between these two nodes."""
    source, target = parts.source[edge], parts.target[edge]
    return edge != NONE and source + target == u + v and (source - u) * (source - v) == 0


@inner
def _high(first_frond: Ints, next_frond: Ints, parts: Parts, v: int) -> int:
    """Return the source of the first frond into v that is in no part yet, or NONE."""
    while first_frond[v] != NONE:
        if parts.owner[first_frond[v]] == NONE:
            return parts.source[first_frond[v]]
        first_frond[v] = next_frond[first_frond[v]]
    return NONE


@inner
def _start_path(candidates: _Candidates, arc: int, high: int, low: int, v: int) -> None:
    """Push the candidate of a new path from v that ends at `low`, in place of those it spans."""
    if candidates.a[peek(candidates.stack)] > low:
        high = 0
        while candidates.a[peek(candidates.stack)] > low:
            spanned = pop(candidates.stack)
            v = candidates.b[spanned]
            if candidates.high[spanned] > high:
                high = candidates.high[spanned]
    candidates.a[arc], candidates.b[arc], candidates.high[arc] = low, v, high
    push(candidates.stack, arc)


@inner
def _drop_bypassed(candidates: _Candidates, v: int, high: int) -> None:
    """Pop the candidates that a frond from `high` into v leads past."""
    top = peek(candidates.stack)
    while (
        top != NONE and candidates.a[top] != v != candidates.b[top] and high > candidates.high[top]
    ):
        pop(candidates.stack)
        top = peek(candidates.stack)


@inner
def _split_type_two(
    tree_arc: Ints, parent: Ints, parts: Parts, rest: _Rest, candidates: _Candidates, w: int
) -> int:
    """Split off the parts between the parent of w and its descendants. Return its new child."""
    source, target, visited, v = parts.source, parts.target, rest.visited, parent[w]
    while True:
        top = peek(candidates.stack)
        b, is_at_v = candidates.b[top], candidates.a[top] == v
        if is_at_v and parent[b] == v:
            pop(candidates.stack)
            continue
        onward = visited[visited[0] - 1]
        is_in_a_path = rest.degree[w] == 2 and source[onward] == w < target[onward]
        if not (is_in_a_path or is_at_v):
            return w
        b = target[onward] if is_in_a_path else b
        virtual, direct = _add_virtual(parts, S, v, b), NONE
        if is_in_a_path:
            _take(parts, rest, virtual)
            _take(parts, rest, virtual)
            if _joins(parts, peek(visited), v, b):
                direct = _take(parts, rest, virtual)
        else:
            high, count = candidates.high[pop(candidates.stack)], 0
            edge = peek(visited)
            while edge != NONE and v <= source[edge] <= high and v <= target[edge] <= high:
                if _joins(parts, _take(parts, rest, virtual), v, b):
                    direct = edge
                else:
                    count += 1
                edge = peek(visited)
            parts.kind[virtual] = R if count > 2 else S
        if direct != NONE:
            virtual = _bond(parts, direct, virtual, v, b)
        _put(rest, virtual, v, b)
        parent[b], tree_arc[b], w = v, virtual, b


@inner
def _split_type_one(tree: _Tree, parts: Parts, rest: _Rest, v: int, w: int) -> None:
    """Split off the subtree of w, which reaches only v and one of its ancestors."""
    low, end = tree.low1[w], w + tree.size[w]
    virtual, edge, count = _add_virtual(parts, S, v, low), peek(rest.visited), 0
    while edge != NONE and (w <= parts.source[edge] < end or w <= parts.target[edge] < end):
        _take(parts, rest, virtual)
        edge, count = peek(rest.visited), count + 1
    parts.kind[virtual] = R if count > 2 else S
    if _joins(parts, edge, v, low):
        virtual = _bond(parts, _take(parts, rest, virtual), virtual, v, low)
    if low == tree.parent[v]:
        tree.tree_arc[v] = _bond(parts, virtual, tree.tree_arc[v], low, v)
        return
    _put(rest, virtual, v, low)
    if _high(tree.first_frond, tree.next_frond, parts, low) < v:
        tree.next_frond[virtual], tree.first_frond[low] = tree.first_frond[low], virtual


@kernel
def _search(
    arcs: Groups, cursor: Ints, tree: _Tree, parts: Parts, rest: _Rest, candidates: _Candidates
) -> None:
    """Walk each palm tree depth first, and split at each separation pair.

    The `arcs` go by the old numbers. Every arc starts a new path, but the first out of a node.
    """
    start, edges = arcs
    parent, low1, stack = tree.parent, tree.low1, candidates.stack
    for root, root_parent in enumerate(parent):
        v = root
        while root_parent == NONE:
            old = tree.node[v]
            if cursor[old] < start[old + 1]:
                arc, starts_path = edges[cursor[old]], cursor[old] > start[old] or v == root
                cursor[old] += 1
                w = parts.target[arc]
                if w < v:
                    if starts_path:
                        _start_path(candidates, arc, v, w, v)
                    push(rest.visited, arc)
                    continue
                if starts_path:
                    _start_path(candidates, arc, w + tree.size[w] - 1, low1[w], v)
                    push(stack, NONE)
                v = w
                continue
            if v == root:
                break
            # Back from the child w: split off what that has completed.
            v, w = parent[v], v
            old = tree.node[v]
            push(rest.visited, tree.tree_arc[w])
            if v != root:
                w = _split_type_two(tree.tree_arc, parent, parts, rest, candidates, w)
            has_more = cursor[old] < start[old + 1]
            if tree.low2[w] >= v > low1[w] and (parent[v] != root or has_more):
                _split_type_one(tree, parts, rest, v, w)
            if cursor[old] - 1 > start[old] or v == root:
                while pop(stack) != NONE:
                    pass
            _drop_bypassed(candidates, v, _high(tree.first_frond, tree.next_frond, parts, v))
        if root_parent == NONE:
            count, stack[0] = rest.visited[0], 0
            last = _add_virtual(parts, R if count > 3 else S if count == 3 else P, root, root)
            for _ in range(count):
                _take(parts, rest, last)
