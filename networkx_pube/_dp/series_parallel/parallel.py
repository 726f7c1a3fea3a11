"""P-nodes: any number of parts between the same two poles, in any order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from ..._base.deadline import Deadline
from ..descriptors.feasible import Feasible, Pair, Plan, Tables, shift_bits
from ..descriptors.shapes import OUTER_TURN, Corner, Joint, Poles, Shape, Vertex
from .assignment import members
from .rows import Rows, Steps, Window

# A child's turn is the leftmost's, plus OUTER_TURN if the outer face lies to its left in the row,
# less one for each of the two poles whose west does.
_REACH = max(OUTER_TURN, 2)
_WINDOW = (1 << (2 * _REACH + 1)) - 1
# Up to so many children are put side by side one at a time, in every order.
MOST_IN_EVERY_ORDER = 3

# The children from left to right with their pairs, and the corners between each two.
_Row: TypeAlias = tuple[dict[int, Pair], list[tuple[Corner, Corner]]]


def what_matters(poles: Poles, child_count: int) -> Poles:
    """Return the poles without the kinds that only the children have, if those are few.

    Such kinds only rule out a row sooner, and without them many more P-nodes share their steps.
    """
    if child_count > MOST_IN_EVERY_ORDER:
        return poles
    u, v, rest_u, rest_v, outer_is_free = poles
    return Poles(Vertex(rest_u, *u[1:]), Vertex(rest_v, *v[1:]), rest_u, rest_v, outer_is_free)


def feasible_set(
    children: Sequence[Feasible], steps: Steps, tables: Tables, deadline: Deadline
) -> Feasible:
    """Return the feasible set of a P-node.

    For each turn of the leftmost child, only the children's pairs near that turn matter. Most turns
    have the same such window, and share their result.
    """
    if len(children) <= MOST_IN_EVERY_ORDER:
        return _in_every_order(children, steps, tables, deadline)
    classes = _classes(children)
    base = max(child.base for child in classes) - _REACH
    turns: dict[Shape, int] = defaultdict(int)
    shapes_of: dict[frozenset[tuple[Pair, int]], list[Shape]] = {}
    for turn in range(base, min(child.top for child in classes) + _REACH + 1):
        deadline.check()
        window = _window(classes, turn)
        key = frozenset(window.items())
        if key not in shapes_of:
            rows = Rows(window, len(children), steps, deadline)
            shapes_of[key] = [steps.shapes[row.shape] for row, _ in rows.playable()]
        for shape in shapes_of[key]:
            turns[shape] |= 1 << (turn - base)
    return tables.feasible(base, turns)


def _neighbours(
    left: Feasible, right: Feasible, steps: Steps, deadline: Deadline
) -> Iterator[tuple[Shape, Shape, Joint, int]]:
    """Yield the ways to put two parts side by side, with all turns at once.

    Each has the shapes of both, their joint, and as bits the turns of the left one.
    """
    rights = steps.numbered(right)
    for one, one_turns in steps.numbered(left).items():
        deadline.check()
        joints = steps.after(one, rights.keys())
        for other in rights.keys() & joints.keys():
            for joint, _ in joints[other]:
                shifted = shift_bits(rights[other], right.base - left.base - joint.shift)
                if agree := one_turns & shifted:
                    yield steps.shapes[one], steps.shapes[other], joint, agree


def _splits(
    children: Sequence[Feasible], steps: Steps, tables: Tables, deadline: Deadline
) -> Iterator[tuple[Feasible, int]]:
    """Yield each child that may be the rightmost, after the feasible set of all the others."""
    for last in map(children.index, dict.fromkeys(children)):
        others = [*children[:last], *children[last + 1 :]]
        yield _in_every_order(others, steps, tables, deadline), last


def _in_every_order(
    children: Sequence[Feasible], steps: Steps, tables: Tables, deadline: Deadline
) -> Feasible:
    """Return the feasible set of a few children. This most common case needs no matching."""
    if len(children) == 1:
        return children[0]
    if (key := tuple(children)) not in steps.sets:
        base = min(child.base for child in children)
        turns: dict[Shape, int] = defaultdict(int)
        for left, last in _splits(children, steps, tables, deadline):
            for _, _, joint, agree in _neighbours(left, children[last], steps, deadline):
                turns[joint.shape] |= agree << (left.base - base)
        steps.sets[key] = tables.feasible(base, turns)
    return steps.sets[key]


def _row_of_few(
    children: Sequence[Feasible], steps: Steps, goal: Pair, tables: Tables, deadline: Deadline
) -> _Row:
    """Return the row by which `_in_every_order` has reached a pair, from its right end on."""
    (shape, turn), waiting = goal, list(range(len(children)))
    pairs, gaps = dict[int, Pair](), []
    while len(sets := [children[i] for i in waiting]) > 1:
        last, shape, right, joint = next(
            (last, one, other, joint)
            for left, last in _splits(sets, steps, tables, deadline)
            for one, other, joint, agree in _neighbours(left, sets[last], steps, deadline)
            if joint.shape == shape and shift_bits(agree, left.base - turn) & 1
        )
        pairs[waiting.pop(last)] = right, turn + joint.shift
        gaps.append(joint.corners)
    pairs[waiting[0]] = shape, turn
    return dict(reversed(pairs.items())), gaps[::-1]


def _row_of_many(
    children: Sequence[Feasible], steps: Steps, goal: Pair, deadline: Deadline
) -> _Row:
    """Return a row that reaches a pair: a short one, with the other children as repeats."""
    rows = Rows(_window(_classes(children), goal[1]), len(children), steps, deadline)
    row, players = next(rows.playable(steps.number(goal[0])))
    idle = (1 << len(children)) - 1 - sum(1 << child for child in players)
    pairs: dict[int, Pair] = {}
    gaps: list[tuple[Corner, Corner]] = []
    for i, (((shape, turn), _, covers), player) in enumerate(zip(row.places, players)):
        pairs[player] = shape, turn + goal[1]
        if i:
            gaps.append(row.joints[i - 1].corners)
        if (repeat := steps.repeat(steps.number(shape))) is not None:
            for child in members(idle & covers):
                pairs[child] = pairs[player]
                gaps.append(repeat.corners)
            idle &= ~covers
    return pairs, gaps


def plan(
    children: Sequence[Feasible], steps: Steps, goal: Pair, tables: Tables, deadline: Deadline
) -> Plan:
    """Return how a P-node reaches the pair `goal`, which is in its feasible set."""
    if len(children) <= MOST_IN_EVERY_ORDER:
        pairs, gaps = _row_of_few(children, steps, goal, tables, deadline)
    else:
        pairs, gaps = _row_of_many(children, steps, goal, deadline)
    order = list(pairs)
    at_u = zip(order, [0] * len(order), [*(gap[0] for gap in gaps), None])
    at_v = zip(order[::-1], [1] * len(order), [*(gap[1] for gap in gaps[::-1]), None])
    return Plan([pairs[child] for child in range(len(children))], [list(at_u), list(at_v)])


def _classes(children: Sequence[Feasible]) -> dict[Feasible, int]:
    """Return for each feasible set, as bits, the children that have it."""
    classes: dict[Feasible, int] = defaultdict(int)
    for i, child in enumerate(children):
        classes[child] |= 1 << i
    return classes


def _window(classes: dict[Feasible, int], turn: int) -> Window:
    """Return the children's pairs within reach of a turn."""
    window: Window = defaultdict(int)
    for child, alike in classes.items():
        for shape, bits in child.turns.items():
            near = shift_bits(bits, child.base - turn + _REACH) & _WINDOW
            for i in range(near.bit_length()):
                if near >> i & 1:
                    window[shape, i - _REACH] |= alike
    return window
