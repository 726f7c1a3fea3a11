"""The left-right test of planarity, on arrays. It is the method that NetworkX has too.

A graph is planar if each frond of its palm tree can return on the left or on the right of the tree
so that no two cross. The test is by de Fraysseix and Rosenstiehl, as Brandes describes it in *The
Left-Right Planarity Test*.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._base.arrays import Array
from .._base.deadline import Deadline
from .._base.kernels import inner, kernel
from .._base.packed import NONE, Groups, Ints, empty_stack, filled, grouped, packed, pop, push, view
from .._plane.graph import PlaneGraph
from .palm_tree import PalmTree, palm_tree


class _Sides(NamedTuple):
    """The side of each edge: 1 or -1 times that of the edge that it `refers` to, if any."""

    side: Ints
    refers: Ints


class _Conflicts(NamedTuple):
    """The stack of pairs of *intervals*, whose fronds must return on opposite sides.

    Pair p has its left interval at ``2 * p`` and its right one at ``2 * p + 1``. An interval is a
    list of fronds that `refers` links, from the one that returns highest to the one that returns
    lowest. An empty one has NONE for both.
    """

    highest: Ints
    lowest: Ints
    refers: Ints
    # For each edge, the lowest node that it leads back to, and a frond that gets there.
    low: Ints
    low_frond: Ints
    # For each edge, the height of the stack when the search came to it.
    bottom: Ints


class LeftRight:
    """The test of one simple graph, which is given by the node of each dart."""

    def __init__(self, node_count: int, origin: Ints, deadline: Deadline) -> None:
        self._origin, self._deadline, m = origin, deadline, len(origin) // 2
        self._size = node_count + m
        self._tree = tree = palm_tree(node_count, origin, deadline)
        source, target = view(tree.source), view(tree.target)
        is_tree_arc = source < target
        low = np.where(is_tree_arc, np.minimum(view(tree.low1)[target], source), target)
        # Of two edges that return equally low, one that also returns elsewhere lies inside.
        self._depth: Array = 2 * low + 1 + (is_tree_arc & (view(tree.low2)[target] < source))
        self._sides = _Sides(side=filled(1, m), refers=filled(NONE, m))
        conflicts = _Conflicts(
            highest=filled(NONE, 2 * m + 4),
            lowest=filled(NONE, 2 * m + 4),
            refers=self._sides.refers,
            low=packed(low),
            low_frond=filled(NONE, m),
            bottom=filled(0, m),
        )
        arcs = grouped(tree.source, node_count, deadline, by=self._depth)
        test = _test.for_size(self._size, deadline)
        self.is_planar = test(tree, arcs, arcs.start[:], conflicts, self._sides.side)

    def plane(self) -> PlaneGraph:
        """Return a planar embedding. The graph must be planar."""
        tree, sides, deadline, size = self._tree, self._sides, self._deadline, self._size
        n, dart_count = len(tree.node), len(self._origin)
        _settle.for_size(size, deadline)(sides, empty_stack(dart_count // 2))
        arcs = grouped(tree.source, n, deadline, by=self._depth * view(sides.side))
        rings = _Rings(
            clockwise=filled(NONE, dart_count),
            counterclockwise=filled(NONE, dart_count),
            first_dart=filled(NONE, n),
        )
        embed = _embed.for_size(size, deadline)
        embed(tree, arcs, arcs.start[:], sides.side, rings, filled(0, n), filled(0, n))
        plane = PlaneGraph.linked(self._origin, rings.clockwise, rings.first_dart)
        # A wrong embedding could end in a wrong "no", which nothing else would catch.
        components, lone = tree.parent.count(NONE), rings.first_dart.count(NONE)
        # The mirror image has as many faces, and takes them along when it is freed.
        faces = len(plane.mirrored().faces(deadline).darts.start) - 1 + lone
        assert n - dart_count // 2 + faces == 2 * components, "Euler's formula holds"
        return plane


@inner
def _returns_above(conflicts: _Conflicts, interval: int, edge: int) -> bool:
    """Whether a frond of the interval returns higher than the lowest one of an edge."""
    frond = conflicts.highest[interval]
    return frond != NONE and conflicts.low[frond] > conflicts.low[edge]


@inner
def _extend(conflicts: _Conflicts, interval: int, below: int) -> None:
    """Put the fronds of the interval `below` at the lower end of another."""
    highest, lowest = conflicts.highest, conflicts.lowest
    if highest[below] != NONE:
        if highest[interval] == NONE:
            highest[interval] = highest[below]
        else:
            conflicts.refers[lowest[interval]] = highest[below]
        lowest[interval] = lowest[below]


@inner
def _add_conflicts(conflicts: _Conflicts, height: int, edge: int, arc: int) -> int:
    """Make one pair of the fronds of an `edge`, and of the earlier ones that they conflict with.

    `arc` is the tree arc that leads to the edge. Return the new height of the stack, or NONE if
    the graph is not planar.
    """
    highest, lowest, refers, low, low_frond, bottom = conflicts
    # The new pair is put together at the far end of the arrays.
    left, right = len(highest) - 2, len(highest) - 1
    highest[left] = highest[right] = lowest[left] = lowest[right] = NONE
    while height > bottom[edge]:
        height -= 1
        own = 2 * height + (highest[2 * height] == NONE)
        if highest[own ^ 1] != NONE:
            return NONE
        if low[lowest[own]] > low[arc]:
            _extend(conflicts, right, own)
        else:
            refers[lowest[own]] = low_frond[arc]
    while height:
        is_left = _returns_above(conflicts, 2 * height - 2, edge)
        is_right = _returns_above(conflicts, 2 * height - 1, edge)
        if is_left and is_right:
            return NONE
        if not (is_left or is_right):
            break
        height -= 1
        opposed = 2 * height + is_right
        _extend(conflicts, right, opposed ^ 1)
        _extend(conflicts, left, opposed)
    if highest[left] == NONE and highest[right] == NONE:
        return height
    highest[2 * height], lowest[2 * height] = highest[left], lowest[left]
    highest[2 * height + 1], lowest[2 * height + 1] = highest[right], lowest[right]
    return height + 1


@inner
def _drop_fronds(conflicts: _Conflicts, side: Ints, height: int, arc: int, v: int) -> int:
    """Take the fronds into v off the stack, as the search comes back to v along an `arc`.

    Return the new height of the stack.
    """
    highest, lowest, refers, low = conflicts[:4]
    while height:
        left, right = 2 * height - 2, 2 * height - 1
        is_left_open = lowest[left] != NONE and low[lowest[left]] < v
        if is_left_open or (lowest[right] != NONE and low[lowest[right]] < v):
            break
        if lowest[left] != NONE:
            side[lowest[left]] = -1
        height -= 1
    if not height:
        return 0
    for interval in range(2 * height - 2, 2 * height):
        while highest[interval] != NONE and low[highest[interval]] == v:
            highest[interval] = refers[highest[interval]]
        if highest[interval] == NONE and lowest[interval] != NONE:
            refers[lowest[interval]], side[lowest[interval]] = lowest[interval ^ 1], -1
            lowest[interval] = NONE
    if low[arc] < v:  # The arc is on the side of its frond that returns highest.
        one, other = highest[2 * height - 2], highest[2 * height - 1]
        refers[arc] = one if one != NONE and (other == NONE or low[one] > low[other]) else other
    return height


@kernel
def _test(tree: PalmTree, arcs: Groups, cursor: Ints, conflicts: _Conflicts, side: Ints) -> bool:
    """Search again, the outer `arcs` first, and return whether all fronds can be given sides."""
    tree_arc, parent, target = tree.tree_arc, tree.parent, tree.target
    highest, lowest, _, low, low_frond, bottom = conflicts
    start, edges = arcs
    root = 0
    while root < len(parent):
        v, height = root, 0
        while v != root or cursor[v] < start[v + 1]:
            if cursor[v] == start[v + 1]:
                edge, v = tree_arc[v], parent[v]
                height = _drop_fronds(conflicts, side, height, edge, v)
            else:
                edge = edges[cursor[v]]
                cursor[v] += 1
                bottom[edge] = height
                if target[edge] > v:
                    v = target[edge]
                    continue
                highest[2 * height] = lowest[2 * height] = NONE
                highest[2 * height + 1] = lowest[2 * height + 1] = low_frond[edge] = edge
                height += 1
            if low[edge] >= v:
                continue
            if edge == edges[start[v]]:
                low_frond[tree_arc[v]] = low_frond[edge]
                continue
            height = _add_conflicts(conflicts, height, edge, tree_arc[v])
            if height == NONE:
                return False
        root += tree.size[root]
    return True


@kernel
def _settle(sides: _Sides, waiting: Ints) -> None:
    """Follow the references, so that each edge has its own side."""
    side, refers = sides
    for first in range(len(side)):
        edge = first
        while refers[edge] != NONE:
            push(waiting, edge)
            edge = refers[edge]
        while waiting[0]:
            edge = pop(waiting)
            side[edge] *= side[refers[edge]]
            refers[edge] = NONE


class _Rings(NamedTuple):
    """The darts around each node, as far as they have been placed."""

    clockwise: Ints
    counterclockwise: Ints
    first_dart: Ints


@inner
def _put_after(rings: _Rings, before: int, dart: int) -> None:
    """Put a dart clockwise right after another."""
    after = rings.clockwise[before]
    rings.clockwise[before] = rings.counterclockwise[after] = dart
    rings.counterclockwise[dart], rings.clockwise[dart] = before, after


@kernel
def _embed(
    tree: PalmTree, arcs: Groups, cursor: Ints, side: Ints, rings: _Rings, left: Ints, right: Ints
) -> None:
    """Search once more, with the `arcs` from left to right, and put each dart in its place.

    `left` and `right` have for each node the darts next to which the coming fronds are to return.
    """
    start, edges = arcs
    for v, arc in enumerate(tree.tree_arc):
        if arc == NONE and start[v] == start[v + 1]:
            continue
        first = tree.dart[edges[start[v]]] if arc == NONE else tree.dart[arc] ^ 1
        rings.first_dart[tree.node[v]] = first
        rings.clockwise[first] = rings.counterclockwise[first] = first
        for place in range(start[v] + (arc == NONE), start[v + 1]):
            _put_after(rings, rings.counterclockwise[first], tree.dart[edges[place]])
    for root, root_parent in enumerate(tree.parent):
        v = root if root_parent == NONE else NONE
        while v != NONE:
            if cursor[v] == start[v + 1]:
                v = tree.parent[v]
                continue
            edge = edges[cursor[v]]
            cursor[v] += 1
            w, dart = tree.target[edge], tree.dart[edge]
            if w > v:
                left[v] = right[v] = dart
                v = w
            elif side[edge] > 0:
                _put_after(rings, right[w], dart ^ 1)
            else:
                _put_after(rings, rings.counterclockwise[left[w]], dart ^ 1)
                left[w] = dart ^ 1
