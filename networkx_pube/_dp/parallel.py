"""P-nodes: any number of parts between the same two poles, in any order.

Across a P-node the turn number moves by at most two, each fan goes around at most once, and there
is one outer face. So once repeats of a *replicable* pair are left out, a row of children has
bounded length. For each turn of the leftmost child we list those short rows, and a matching
decides whether the children can play them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from operator import or_
from typing import NamedTuple

from .._deadline import Deadline
from .descriptors import Corner, Fan, Joint, Poles, Shape, leaves_room
from .feasible import Feasible, Pair, Plan, Tables, runs, shifted

_REACH = 2

# The pairs within reach of a turn, relative to it, and as bits the children that have each.
_Window = dict[Pair, int]


class _Row(NamedTuple):
    shape: Shape
    pairs: tuple[Pair, ...]
    joints: tuple[Joint, ...]
    covered: int  # the children that can repeat one of the pairs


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
            shapes_of[key] = [
                row.shape for row, _ in _rows(window, len(children), poles, tables, deadline)
            ]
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
    rows = _rows(window, len(children), poles, tables, deadline)
    row, players = next(found for found in rows if found[0].shape == goal[0])
    idle = (1 << len(children)) - 1 - sum(1 << child for child in players)
    pairs: dict[int, Pair] = {}
    gaps: list[tuple[Corner, Corner]] = []
    for i, (pair, player) in enumerate(zip(row.pairs, players)):
        pairs[player] = pair[0], pair[1] + goal[1]
        if i:
            gaps.append(row.joints[i - 1].corners)
        if (repeat := _repeat(pair[0], poles, tables)) is not None:
            for child in _members(idle & window[pair]):
                pairs[child] = pairs[player]
                gaps.append(repeat.corners)
            idle &= ~window[pair]
    order = list(pairs)
    at_u = zip(order, [0] * len(order), [*(gap[0] for gap in gaps), None])
    at_v = zip(order[::-1], [1] * len(order), [*(gap[1] for gap in gaps[::-1]), None])
    return Plan([pairs[child] for child in range(len(children))], [list(at_u), list(at_v)])


def _members(bits: int) -> list[int]:
    return [i for start, length in runs(bits) for i in range(start, start + length)]


def _classes(children: Sequence[Feasible]) -> dict[Feasible, int]:
    classes: dict[Feasible, int] = defaultdict(int)
    for i, child in enumerate(children):
        classes[child] |= 1 << i
    return classes


def _window(classes: dict[Feasible, int], turn: int) -> _Window:
    window: _Window = defaultdict(int)
    for child, members in classes.items():
        for shape, bits in child.turns.items():
            near = shifted(bits, child.base - turn + _REACH) & ((2 << 2 * _REACH) - 1)
            for i in range(near.bit_length()):
                if near >> i & 1:
                    window[shape, i - _REACH] |= members
    return window


def _repeat(shape: Shape, poles: Poles, tables: Tables) -> Joint | None:
    """The joint by which a replicable shape follows itself and changes nothing."""
    if shape.u.span or shape.v.span or shape.outer:
        return None
    joints = tables.in_parallel(shape, shape, poles)
    return next((joint for joint in joints if joint.shape == shape), None)


@cache
def _could_follow(one: Fan, other: Fan, rest: int) -> bool:
    span = one.span + (other.first - one.last) % 4 + other.span
    return span <= 4 and leaves_room(Fan(one.first, span), rest)


def _rows(
    window: _Window, count: int, poles: Poles, tables: Tables, deadline: Deadline
) -> Iterator[tuple[_Row, list[int]]]:
    """For each shape that all children can make together, a row and the child for each pair."""
    everyone = (1 << count) - 1
    repeats = {pair: m for pair, m in window.items() if _repeat(pair[0], poles, tables)}
    able: dict[Shape, int] = defaultdict(int)
    for (shape, _), members in window.items():
        able[shape] |= members
    stack = [_Row(pair[0], (pair,), (), repeats.get(pair, 0)) for pair in window if pair[1] == 0]
    found, seen = set(), set()

    @cache
    def followers(whole: Shape) -> tuple[list[tuple[Pair, Joint]], int]:
        """What can come next, and the children that could come at some time."""
        later = [
            shape
            for shape in able
            if _could_follow(whole.u, shape.u, poles.rest_u)
            and _could_follow(shape.v, whole.v, poles.rest_v)
            and not (whole.outer and shape.outer)
        ]
        joints = (((s, j.shift), j) for s in later for j in tables.in_parallel(whole, s, poles))
        return [x for x in joints if x[0] in window], reduce(or_, map(able.__getitem__, later), 0)

    while stack:
        deadline.check()
        row = stack.pop()
        whole = row.shape
        choices = [window[pair] for pair in row.pairs]
        # Rows that ask the same of the children, in whatever order, have the same future.
        if (key := (whole, row.covered, *sorted(choices))) in seen:
            continue
        seen.add(key)
        steps, waiting = followers(whole) if len(choices) < count else ([], 0)
        if _assign(choices, everyone & ~row.covered & ~waiting) is None:
            continue
        if whole not in found and (players := _assign(choices, everyone & ~row.covered)):
            found.add(whole)
            yield row, players
        for pair, joint in steps:
            if not (pair in repeats and pair in row.pairs and joint.shape == whole):
                covered = row.covered | repeats.get(pair, 0)
                stack.append(_Row(joint.shape, (*row.pairs, pair), (*row.joints, joint), covered))


def _assign(choices: list[int], needed: int) -> list[int] | None:
    """A different child for each place, from its choices, so that all needed children play."""
    if needed.bit_count() > len(choices):
        return None
    child_at: dict[int, int] = {}
    for child in _members(needed):
        places = {
            c: sum(1 << i for i, bits in enumerate(choices) if bits >> c & 1)
            for c in (*child_at.values(), child)
        }
        if not _augment(child, places, child_at):
            return None
    # Augmenting never unmatches a child, so the needed ones stay in.
    place_of = {child: place for place, child in child_at.items()}
    options = dict(enumerate(choices))
    if not all(place in child_at or _augment(place, options, place_of) for place in options):
        return None
    return sorted(place_of, key=place_of.__getitem__)


def _augment(start: int, options: dict[int, int], owner: dict[int, int]) -> bool:
    """Give `start` one of its options, moving the owners of others along as needed."""
    taken = sum(1 << option for option in owner)
    paths: list[tuple[int, list[tuple[int, int]]]] = [(start, [])]
    seen = 0
    for node, moves in paths:
        if free := options[node] & ~taken:
            owner.update([*moves, (free.bit_length() - 1, node)])
            return True
        for option in _members(options[node] & ~seen):
            paths.append((owner[option], [*moves, (option, node)]))
        seen |= options[node]
    return False
