"""The walks up and down the table. They only keep the books, and know none of the paper's rules.

Each walk looks its rows up in a `Register`, and stops at a row whose key is new. The caller gives
that key its value, and lets the walk go on from there.
"""

from __future__ import annotations

from typing import NamedTuple

from ..._base.kernels import inner, kernel
from ..._base.packed import NONE, Ints, filled
from ..._decomposition.path_search import Q, R, S
from ..descriptors.feasible import NumberedPlan
from .tree import RIGID_ROOT, Rigid, Rows

# The value of a case that has no embedding.
FAILED = -2


class Register(NamedTuple):
    """A hash table from keys, which are rows of numbers, to values.

    Entry i has the key ``keys[key_start[i]:key_start[i + 1]]``. The last entry is a spare one, for
    the key that is being looked up.
    """

    keys: Ints
    key_start: Ints
    value: Ints
    # The latest entry with each hash, and for each entry the one before it with the same.
    latest: Ints
    earlier: Ints

    @classmethod
    def holding(cls, values: Ints, *, size: int, longest_key: int) -> Register:
        """Return a register for about `size` entries, whose first ones have values and no keys."""
        count = len(values) + 1
        return cls(
            keys=filled(0, longest_key),
            key_start=filled(0, count + 1),
            value=values + filled(NONE, 1),
            latest=filled(NONE, 1 << size.bit_length()),
            earlier=filled(NONE, count),
        )

    def fill_spare(self, value: int) -> None:
        """Give the spare entry its value, and make a new one with as much room for its key."""
        self.value[-1] = value
        self.keys.extend(filled(0, self.key_start[-1] - self.key_start[-2]))
        self.key_start.append(0)
        self.value.append(NONE)
        self.earlier.append(NONE)


class Rotations(NamedTuple):
    """For each dart, the one that follows it clockwise in its block, and the corner between."""

    clockwise: Ints
    corner: Ints


class Descent(NamedTuple):
    """What the way down finds for each row: the number of its pair, and where its plan begins.

    The way back up adds the first and the last dart of the fan at each port.
    """

    goal: Ints
    plan: Ints
    first: Ints
    last: Ints


@inner
def _look_up(register: Register, end: int) -> int:
    """Return the entry for the key of the spare one, which has been written up to `end`.

    If there is none, that is the spare one itself.
    """
    keys, key_start, _, latest, earlier = register
    spare = len(earlier) - 1
    begin, mixed = key_start[spare], 0
    for place in range(begin, end):
        mixed = (mixed * 1_000_003 + keys[place]) & (len(latest) - 1)
    entry = latest[mixed]
    while entry != NONE:
        if key_start[entry + 1] - key_start[entry] == end - begin:
            place, shift = begin, key_start[entry] - begin
            while place < end and keys[place + shift] == keys[place]:
                place += 1
            if place == end:
                return entry
        entry = earlier[entry]
    key_start[spare + 1], earlier[spare], latest[mixed] = end, latest[mixed], spare
    return spare


def longest_key(most_children: int) -> int:
    """Return the room that `climb` needs for the key of a row with so many children."""
    return 4 * most_children + 10


@kernel
def climb(
    rows: Rows,
    rigid: Rigid,
    vertex_number: Ints,
    outer_is_free: bool,
    cases: Register,
    case_of: Ints,
    root: int,
    row: int,
) -> int:
    """Find the case of each row from `row` up to the `root`. Its value is its feasible set.

    Return the first row whose case is new or has FAILED, or NONE if there is none. A key has all
    that a feasible set depends on.
    """
    keys, pole = cases.keys, rows.pole
    begin = cases.key_start[len(cases.value) - 1]
    for i in range(row, root - 1, -1):
        kind, first, count = rows.kind[i], rows.first_child[i], rows.child_count[i]
        if kind == Q:
            continue
        keys[begin], end = kind + 8 * count, begin + 1
        for child in range(first, first + count):
            keys[end] = cases.value[case_of[child]]
            end += 1
        if kind == S:
            keys[end] = vertex_number[pole[2 * first + 1]]
        else:
            for port in range(2 * i, 2 * i + 2):
                keys[end], keys[end + 1] = vertex_number[pole[port]], rows.rest[port]
                end += 2
            keys[end] = outer_is_free
        end += 1
        if R <= kind <= RIGID_ROOT:
            for node in range(rigid.first_node[i] + 2, rigid.first_node[i + 1]):
                keys[end] = vertex_number[rigid.vertex[node]]
                end += 1
            for dart in range(2 * rigid.first_edge[i], 2 * (rigid.first_edge[i] + count)):
                keys[end] = rigid.origin[dart] - rigid.first_node[i]
                end += 1
        case_of[i] = _look_up(cases, end)
        if cases.value[case_of[i]] < 0:
            return i
    return NONE


@kernel
def descend(
    rows: Rows, case_of: Ints, plans: Register, pairs: Ints, descent: Descent, row: int, end: int
) -> int:
    """Find the plan of each row from `row` up to `end`, and so the goals of its children.

    The plans lie one after another, and `pairs` are theirs. Return the first row whose plan is
    new, or NONE if there is none.
    """
    begin = plans.key_start[len(plans.value) - 1]
    for i in range(row, end):
        if rows.kind[i] != Q:
            plans.keys[begin], plans.keys[begin + 1] = case_of[i], descent.goal[i]
            plan = descent.plan[i] = plans.value[_look_up(plans, begin + 2)]
            if plan == NONE:
                return i
            for child in range(rows.child_count[i]):
                descent.goal[rows.first_child[i] + child] = pairs[plan + child]
    return NONE


@kernel
def link(
    rows: Rows, plans: NumberedPlan, descent: Descent, rotations: Rotations, root: int, end: int
) -> None:
    """Join the fans of the children of each row by its plan, from the leaves up to the `root`."""
    first, last, pole = descent.first, descent.last, rows.pole
    for row in range(end - 1, root - 1, -1):
        if rows.kind[row] == Q:
            for own in range(2 * row, 2 * row + 2):
                first[own] = last[own] = rows.dart[own]
        ports, plan = 2 * rows.first_child[row], 2 * descent.plan[row]
        for i in range(2 * rows.child_count[row]):
            port, following = ports + i, ports + plans.following[plan + i]
            if plans.corners[plan + i] == NONE:
                own = 2 * row + (pole[port] != pole[2 * row])
                first[own], last[own] = first[following], last[port]
            else:
                rotations.clockwise[last[port]] = first[following]
                rotations.corner[last[port]] = plans.corners[plan + i]
