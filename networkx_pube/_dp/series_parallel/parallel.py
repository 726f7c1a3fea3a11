"""P-nodes: any number of parts between the same two poles, in any order."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..._base.deadline import Deadline
from ..descriptors.feasible import Feasible, Pair, Plan, Tables, shift_bits
from ..descriptors.shapes import OUTER_TURN, Corner, Joint, Shape
from .assignment import members
from .rows import Rows, Steps, Window

# A child's turn is the leftmost's, plus OUTER_TURN if the outer face lies to its left in the row,
# less one for each of the two poles whose west does.
_REACH = max(OUTER_TURN, 2)
_WINDOW = (1 << (2 * _REACH + 1)) - 1


def feasible_set(
    children: Sequence[Feasible], steps: Steps, tables: Tables, deadline: Deadline
) -> Feasible:
    """Return the feasible set of a P-node.

    For each turn of the leftmost child, only the children's pairs near that turn matter. Most turns
    have the same such window, and share their result.
    """
    if len(children) == 2:
        return _of_two(children, steps, tables, deadline)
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
    children: Sequence[Feasible], steps: Steps, deadline: Deadline
) -> Iterator[tuple[int, Shape, Shape, Joint, int]]:
    """Yield the ways to put two children side by side.

    Each has the left child, the shapes of both, their joint, and the turns as bits. This most
    common case needs no matching, and takes all turns at once.
    """
    for first, (left, right) in enumerate((children, children[::-1])):
        rights = {steps.number(shape): (shape, bits) for shape, bits in right.turns.items()}
        candidates = set(rights)
        for one, one_turns in left.turns.items():
            deadline.check()
            joints = steps.after(steps.number(one), candidates)
            for number, (other, other_turns) in rights.items():
                for joint, _ in joints.get(number, ()):
                    agree = one_turns & shift_bits(
                        other_turns, right.base - left.base - joint.shift
                    )
                    yield first, one, other, joint, agree


def _of_two(
    children: Sequence[Feasible], steps: Steps, tables: Tables, deadline: Deadline
) -> Feasible:
    """Return the feasible set of a P-node with just two children."""
    base = min(child.base for child in children)
    turns: dict[Shape, int] = defaultdict(int)
    for first, _, _, joint, agree in _neighbours(children, steps, deadline):
        turns[joint.shape] |= agree << (children[first].base - base)
    return tables.feasible(base, turns)


def _row(
    children: Sequence[Feasible], steps: Steps, goal: Pair, deadline: Deadline
) -> tuple[dict[int, Pair], list[tuple[Corner, Corner]]]:
    """Return the children from left to right with their pairs, and the corners between them."""
    for first, one, other, joint, agree in (
        _neighbours(children, steps, deadline) if len(children) == 2 else ()
    ):
        if joint.shape == goal[0] and shift_bits(agree, children[first].base - goal[1]) & 1:
            return {first: (one, goal[1]), 1 - first: (other, goal[1] + joint.shift)}, [
                joint.corners
            ]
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


def plan(children: Sequence[Feasible], steps: Steps, goal: Pair, deadline: Deadline) -> Plan:
    """Return how a P-node reaches the pair `goal`, which is in its feasible set."""
    pairs, gaps = _row(children, steps, goal, deadline)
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
