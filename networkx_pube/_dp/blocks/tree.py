"""The rooted SPQR trees of all blocks, as one table with a row for each tree node."""

from __future__ import annotations

from typing import NamedTuple

from ..._base.deadline import Deadline
from ..._base.kernels import inner, kernel
from ..._base.packed import NONE, Ints, filled
from ..._decomposition.blocks import Blocks
from ..._decomposition.path_search import P, Q, R, S
from ..._decomposition.triconnected import Skeletons, triconnected_components

# Two more kinds of row. A root is rigid, or has one child, whose two poles it closes.
RIGID_ROOT, ROOT = R + 1, R + 2


class Rows(NamedTuple):
    """The tree nodes: edges (Q), series (S), parallel parts (P), rigid parts (R), and roots.

    The rows of block b run from ``root[b]`` up to ``root[b + 1]``, each before its children, which
    follow each other. S-nodes are binary. Row i has the *ports* ``2 * i`` and ``2 * i + 1``, at its
    poles u and v.
    """

    root: Ints
    kind: Ints
    first_child: Ints
    child_count: Ints
    # For each port: its vertex, one of the part's darts there, and as bits the kinds of edge that
    # the rest of the block has there.
    pole: Ints
    dart: Ints
    rest: Ints


class Rigid(NamedTuple):
    """All rigid skeletons as one graph, in which each has nodes of its own, its poles first.

    A row has the nodes from ``first_node[row]`` up to the first of the next row, and likewise the
    edges: one for each child, and unless it is a root one more for its parent.
    """

    first_node: Ints
    first_edge: Ints
    # The vertex that each node is a copy of, and the node of each dart.
    vertex: Ints
    origin: Ints


class _Making(NamedTuple):
    """What the rows are made from, while the table grows."""

    # For each row, the slot of the skeleton's edge that it stands for. A part of a series has NONE,
    # and stands for the steps from `begin` up to `end`.
    slot: Ints
    begin: Ints
    end: Ints
    # The cycles, each laid out in the place of its slots: the slot of each step, and its first
    # vertex. `both_slots` has for each vertex of the cycle at hand the XOR of its two slots.
    step: Ints
    step_vertex: Ints
    both_slots: Ints


def rooted_trees(blocks: Blocks, dart_kind: Ints, deadline: Deadline) -> tuple[Rows, Rigid, Ints]:
    """Return the table, its rigid skeletons, and as bits the kinds of edge at each vertex."""
    n, m = len(blocks.vertices.members), len(blocks.block_of_edge)
    skeletons = triconnected_components(n, blocks.origin, deadline)
    # A block has at most twice as many rows as edges.
    slot_count, most = len(skeletons.slots.members), 2 * m
    rows = Rows(
        root=filled(0, blocks.block_count + 1),
        kind=filled(S, most),
        first_child=filled(0, most),
        child_count=filled(0, most),
        pole=filled(0, 2 * most),
        dart=filled(NONE, 2 * most),
        rest=filled(0, 2 * most),
    )
    making = _Making(
        slot=filled(NONE, most),
        begin=filled(0, most),
        end=filled(0, most),
        step=filled(0, slot_count),
        step_vertex=filled(0, slot_count),
        both_slots=filled(0, n),
    )
    best, kinds = filled(NONE, blocks.block_count), filled(0, n)
    _choose_roots.for_size(n + m, deadline)(skeletons, blocks.vertices.start, best, filled(0, n))
    _grow.for_size(n + m, deadline)(skeletons, best, rows, making)
    del making
    count = rows.root[-1]
    del rows.kind[count:], rows.first_child[count:], rows.child_count[count:]
    del rows.pole[2 * count :], rows.dart[2 * count :], rows.rest[2 * count :]
    find_kinds = _find_kinds.for_size(n + m, deadline)
    find_kinds(rows, dart_kind, kinds, filled(0, 2 * count), filled(0, n), filled(0, n))
    rigid = Rigid(
        first_node=filled(0, count + 1),
        first_edge=filled(0, count + 1),
        vertex=filled(0, slot_count),
        origin=filled(0, 2 * slot_count),
    )
    if R in skeletons.kind:
        _copy_rigid.for_size(n + m, deadline)(rows, rigid, filled(NONE, n))
    del rigid.vertex[rigid.first_node[-1] :], rigid.origin[2 * rigid.first_edge[-1] :]
    return rows, rigid, kinds


@kernel
def _choose_roots(skeletons: Skeletons, first_vertex: Ints, best: Ints, block_of: Ints) -> None:
    """Find the costliest skeleton of each block. At the root one embedding of it is enough."""
    for block in range(len(best)):
        for vertex in range(first_vertex[block], first_vertex[block + 1]):
            block_of[vertex] = block
    kind, (start, slots) = skeletons.kind, skeletons.slots
    for skeleton in range(len(kind)):
        block = block_of[skeletons.origin[slots[start[skeleton]]]]
        rival = best[block]
        is_larger = start[skeleton + 1] - start[skeleton] > start[rival + 1] - start[rival]
        if rival == NONE or kind[skeleton] + is_larger > kind[rival]:
            best[block] = skeleton


@inner
def _add_row(pole: Ints, slots: Ints, row: int, slot: int, u: int, v: int) -> int:
    """Begin a row that stands for the edge with a slot, from u to v. Return the next row."""
    pole[2 * row], pole[2 * row + 1], slots[row] = u, v, slot
    return row + 1


@inner
def _lay_out_path(skeletons: Skeletons, making: _Making, row: int, slot: int, u: int) -> None:
    """Make a row stand for the path from u that a cycle is without the edge with this slot."""
    origin, both, cycle = skeletons.origin, making.both_slots, skeletons.holder[slot]
    begin, end = skeletons.slots.start[cycle], skeletons.slots.start[cycle + 1]
    for place in range(begin, end):
        member = skeletons.slots.members[place]
        both[origin[member]] ^= member
        both[origin[member ^ 1]] ^= member
    for place in range(begin, end):
        slot ^= both[u]
        making.step[place], making.step_vertex[place], both[u] = slot, u, 0
        u = origin[slot] + origin[slot ^ 1] - u
    making.begin[row], making.end[row] = begin, end - 1


@kernel
def _grow(skeletons: Skeletons, best: Ints, rows: Rows, making: _Making) -> None:
    """Fill in the rows of each block, from the skeleton that is `best` as its root."""
    origin, holder, (start, members) = skeletons.origin, skeletons.holder, skeletons.slots
    kind, pole, slots = rows.kind, rows.pole, making.slot
    count = 0
    for block in range(len(best)):
        row = root = count
        first = members[start[best[block]]]
        is_lone_edge = start[best[block] + 1] == start[best[block]] + 1
        count = _add_row(pole, slots, root, NONE, origin[first & ~1], origin[first | 1])
        kind[root] = RIGID_ROOT if skeletons.kind[best[block]] == R else ROOT
        while row < count:
            u, v, slot = pole[2 * row], pole[2 * row + 1], slots[row]
            # Below, `skeleton` is the row's own, in which `parent` stands for all above it.
            skeleton, parent, rows.first_child[row] = best[block], NONE, count
            if slot != NONE:
                skeleton, parent = holder[slot ^ 1], slot ^ 1
                kind[row] = Q if skeleton == NONE else skeletons.kind[skeleton]
                if kind[row] == S:
                    _lay_out_path(skeletons, making, row, parent, u)
            if kind[row] == Q:
                dart = slot + (origin[slot] != u)
                rows.dart[2 * row], rows.dart[2 * row + 1] = dart, dart ^ 1
            elif kind[row] == ROOT:
                kind[count] = P
                count = _add_row(pole, slots, count, first if is_lone_edge else NONE, u, v)
            elif kind[row] == S:
                # Halving keeps the sets of turns on a long path small for as long as possible.
                begin, end = making.begin[row], making.end[row]
                middle = (begin + end) // 2
                for is_second in range(2):
                    low = middle if is_second else begin
                    high = end if is_second else middle
                    making.begin[count], making.end[count] = low, high
                    slot = making.step[low] if high - low == 1 else NONE
                    u, v = making.step_vertex[low], making.step_vertex[high]
                    count = _add_row(pole, slots, count, slot, u, v)
            elif skeletons.kind[skeleton] == S:  # A cycle at the root is an edge beside a path.
                count = _add_row(pole, slots, count, first, u, v)
                _lay_out_path(skeletons, making, count, first, u)
                count = _add_row(pole, slots, count, NONE, u, v)
            else:
                for place in range(start[skeleton], start[skeleton + 1]):
                    slot = members[place]
                    if kind[row] != P:
                        u, v = origin[slot & ~1], origin[slot | 1]
                    if slot != parent:
                        count = _add_row(pole, slots, count, slot, u, v)
            rows.child_count[row] = count - rows.first_child[row]
            row += 1
        rows.root[block + 1] = count


@kernel
def _find_kinds(
    rows: Rows, dart_kind: Ints, kinds: Ints, inside: Ints, once: Ints, twice: Ints
) -> None:
    """Find the kinds of edge at each vertex, and for each port a dart and the kinds of the rest.

    `inside` gets the kinds that a part has at each port. `once` and `twice` have for each vertex
    those that one, and more than one, of the parts at hand have there.
    """
    pole, dart, rest = rows.pole, rows.dart, rows.rest
    for own in range(len(inside) - 1, -1, -1):
        first, count = rows.first_child[own >> 1], rows.child_count[own >> 1]
        if not count:
            inside[own] = 1 << dart_kind[dart[own]]
            kinds[pole[own]] |= inside[own]
        for port in range(2 * first, 2 * (first + count)):
            if pole[port] == pole[own]:
                inside[own] |= inside[port]
                dart[own] = dart[port]
    for row in range(len(inside) // 2):
        if not rows.child_count[row]:
            continue
        first = 2 * rows.first_child[row]
        end = first + 2 * rows.child_count[row]
        for port in range(first, end):
            once[pole[port]] = twice[pole[port]] = 0
        twice[pole[2 * row]], twice[pole[2 * row + 1]] = rest[2 * row], rest[2 * row + 1]
        for port in range(first, end):
            twice[pole[port]] |= once[pole[port]] & inside[port]
            once[pole[port]] |= inside[port]
        for port in range(first, end):
            rest[port] = twice[pole[port]] | once[pole[port]] & ~inside[port]


@kernel
def _copy_rigid(rows: Rows, rigid: Rigid, node_of: Ints) -> None:
    """Fill in the rigid skeletons. `node_of` has the latest copy of each vertex."""
    node_count = dart_count = 0
    for row in range(len(rigid.first_node) - 1):
        if R <= rows.kind[row] <= RIGID_ROOT:
            first, first_node = 2 * rows.first_child[row], node_count
            # The two steps before the children's ports are for the row's own.
            for step in range(-2, 2 * rows.child_count[row]):
                vertex = rows.pole[first + step if step >= 0 else 2 * row + step + 2]
                if node_of[vertex] < first_node:
                    node_of[vertex], rigid.vertex[node_count] = node_count, vertex
                    node_count += 1
                if step >= 0:
                    rigid.origin[dart_count] = node_of[vertex]
                    dart_count += 1
            if rows.kind[row] == R:
                rigid.origin[dart_count], rigid.origin[dart_count + 1] = first_node, first_node + 1
                dart_count += 2
        rigid.first_node[row + 1], rigid.first_edge[row + 1] = node_count, dart_count // 2
