"""P-nodes: any number of parts between the same two poles, in any order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ..._base.deadline import Deadline
from ..descriptors.feasible import Feasible, Pair, Plan, Tables, shifted
from ..descriptors.shapes import OUTER_TURN, Corner, Poles, Shape
from .assignment import members
from .rows import Rows, Window, repeat

# A child's turn is the leftmost's, plus OUTER_TURN if the outer face lies to its left in the row,
# less one for each of the two poles whose west does.
_REACH = max(OUTER_TURN, 2)
_WINDOW = (1 << (2 * _REACH + 1)) - 1


def feasible_set(
    children: Sequence[Feasible], poles: Poles, tables: Tables, deadline: Deadline
) -> Feasible:
    if len(children) == 2:
        return _of_two(children, poles, tables, deadline)
    classes = _classes(children)
    base = max(child.base for child in classes) - _REACH
    turns: dict[Shape, int] = defaultdict(int)
    shapes_of: dict[frozenset[tuple[Pair, int]], list[Shape]] = {}
    for turn in range(base, min(child.top for child in classes) + _REACH + 1):
        deadline.check()
        window = _window(classes, turn)
        key = frozenset(window.items())
        if key not in shapes_of:
            rows = Rows(window, len(children), poles, tables, deadline)
            shapes_of[key] = [row.shape for row, _ in rows.playable()]
        for shape in shapes_of[key]:
            turns[shape] |= 1 << (turn - base)
    return tables.feasible(base, turns)


def _of_two(
    children: Sequence[Feasible], poles: Poles, tables: Tables, deadline: Deadline
) -> Feasible:
    """The most common case needs no matching, and takes all turns at once."""
    base = min(child.base for child in children)
    turns: dict[Shape, int] = defaultdict(int)
    for left, right in (children, children[::-1]):
        for one, one_turns in left.turns.items():
            deadline.check()
            for other, other_turns in right.turns.items():
                for shape, shift, _ in tables.in_parallel(one, other, poles):
                    agree = one_turns & shifted(other_turns, right.base - left.base - shift)
                    turns[shape] |= agree << (left.base - base)
    return tables.feasible(base, turns)


def plan(
    children: Sequence[Feasible], poles: Poles, goal: Pair, tables: Tables, deadline: Deadline
) -> Plan:
    window = _window(_classes(children), goal[1])
    row, players = next(Rows(window, len(children), poles, tables, deadline).playable(goal[0]))
    idle = (1 << len(children)) - 1 - sum(1 << child for child in players)
    pairs: dict[int, Pair] = {}
    gaps: list[tuple[Corner, Corner]] = []
    for i, (pair, player) in enumerate(zip(row.pairs, players)):
        pairs[player] = pair[0], pair[1] + goal[1]
        if i:
            gaps.append(row.joints[i - 1].corners)
        if (joint := repeat(pair[0], poles, tables)) is not None:
            for child in members(idle & window[pair]):
                pairs[child] = pairs[player]
                gaps.append(joint.corners)
            idle &= ~window[pair]
    order = list(pairs)
    at_u = zip(order, [0] * len(order), [*(gap[0] for gap in gaps), None])
    at_v = zip(order[::-1], [1] * len(order), [*(gap[1] for gap in gaps[::-1]), None])
    return Plan([pairs[child] for child in range(len(children))], [list(at_u), list(at_v)])


def _classes(children: Sequence[Feasible]) -> dict[Feasible, int]:
    classes: dict[Feasible, int] = defaultdict(int)
    for i, child in enumerate(children):
        classes[child] |= 1 << i
    return classes


def _window(classes: dict[Feasible, int], turn: int) -> Window:
    window: Window = defaultdict(int)
    for child, alike in classes.items():
        for shape, bits in child.turns.items():
            near = shifted(bits, child.base - turn + _REACH) & _WINDOW
            for i in range(near.bit_length()):
                if near >> i & 1:
                    window[shape, i - _REACH] |= alike
    return window
