"""The rows in which the children of a P-node can stand, for one turn of the leftmost.

Each fan goes around at most once, and there is one outer face. So once repeats of a *replicable*
pair are left out, a row has bounded length. We list those short rows, and a matching decides
whether the children can play them. docs/arguments.md has the bound and the prunings.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ..._base.deadline import Deadline
from ..descriptors.feasible import Pair, Tables
from ..descriptors.shapes import Fan, Joint, Poles, Shape, leaves_room
from .assignment import assign

# The pairs within reach of a turn, relative to it, and as bits the children that have each.
Window = dict[Pair, int]


class Row(NamedTuple):
    shape: Shape
    pairs: tuple[Pair, ...]
    joints: tuple[Joint, ...]
    covered: int  # the children that can repeat one of the pairs


class _Future(NamedTuple):
    """The most that can still become of a row of some shape, whoever plays it."""

    shapes: int  # as bits
    places: int
    players: int
    covered: int


def repeat(shape: Shape, poles: Poles, tables: Tables) -> Joint | None:
    """The joint by which a replicable shape follows itself and changes nothing."""
    if shape.u.span or shape.v.span or shape.outer:
        return None
    joints = tables.in_parallel(shape, shape, poles)
    return next((joint for joint in joints if joint.shape == shape), None)


@cache
def _could_follow(one: Fan, other: Fan, rest: int) -> bool:
    span = one.span + (other.first - one.last) % 4 + other.span
    return span <= 4 and leaves_room(Fan(one.first, span), rest)


class Rows:
    def __init__(
        self, window: Window, count: int, poles: Poles, tables: Tables, deadline: Deadline
    ) -> None:
        self._window, self._count, self._deadline = window, count, deadline
        self._repeats = {pair: m for pair, m in window.items() if repeat(pair[0], poles, tables)}
        # What can come next in a row of each shape.
        self._steps: dict[Shape, list[tuple[Pair, Joint]]] = {}
        shapes = list(dict.fromkeys(shape for shape, _ in window))
        waiting = [shape for shape, turn in window if turn == 0]
        while waiting:
            deadline.check()
            if (whole := waiting.pop()) not in self._steps:
                self._steps[whole] = [
                    ((shape, joint.shift), joint)
                    for shape in shapes
                    if _could_follow(whole.u, shape.u, poles.rest_u)
                    and _could_follow(shape.v, whole.v, poles.rest_v)
                    and not (whole.outer and shape.outer)
                    for joint in tables.in_parallel(whole, shape, poles)
                    if (shape, joint.shift) in window
                ]
                waiting += (joint.shape for _, joint in self._steps[whole])
        self._bit = {shape: 1 << i for i, shape in enumerate(self._steps)}
        self._future = self._futures()

    def _futures(self) -> dict[Shape, _Future]:
        """By passes to a fixed point. Shapes that end a row go first, so few are needed."""
        future = {shape: _Future(bit, 0, 0, 0) for shape, bit in self._bit.items()}
        order = sorted(future, key=lambda shape: (-shape.u.span - shape.v.span, not shape.outer))
        is_stable = False
        while not is_stable:
            is_stable = True
            for whole in order:
                self._deadline.check()
                shapes, places, players, covered = future[whole]
                for pair, joint in self._steps[whole]:
                    later = future[joint.shape]
                    shapes |= later.shapes
                    places = max(places, later.places + (pair not in self._repeats))
                    players |= later.players | self._window[pair]
                    covered |= later.covered | self._repeats.get(pair, 0)
                found = _Future(shapes, min(places, self._count), players, covered)
                is_stable = is_stable and found == future[whole]
                future[whole] = found
        return future

    def playable(self, goal: Shape | None = None) -> Iterator[tuple[Row, list[int]]]:
        """For each shape that all children can make together, a row and a child for each pair."""
        window, repeats, everyone = self._window, self._repeats, (1 << self._count) - 1
        wanted = -1 if goal is None else self._bit[goal]
        rows = [Row(pair[0], (pair,), (), repeats.get(pair, 0)) for pair in window if pair[1] == 0]
        seen = set()
        while rows:
            self._deadline.check()
            row = rows.pop()
            future = self._future[row.shape]
            left = everyone & ~row.covered
            need_a_place = (left & ~future.covered).bit_count()
            if not future.shapes & wanted or need_a_place > len(row.pairs) + future.places:
                continue
            choices = [window[pair] for pair in row.pairs]
            # Rows that ask the same of the children, in whatever order, have the same future.
            if (key := (row.shape, row.covered, *sorted(choices))) in seen:
                continue
            seen.add(key)
            last_chance = left & ~future.players
            if assign(choices, last_chance) is None:
                continue
            if self._bit[row.shape] & wanted and (players := assign(choices, left)):
                wanted &= ~self._bit[row.shape]
                yield row, players
            for pair, joint in self._steps[row.shape] if len(choices) < self._count else ():
                if not (pair in repeats and pair in row.pairs and joint.shape == row.shape):
                    covered = row.covered | repeats.get(pair, 0)
                    rows.append(Row(joint.shape, (*row.pairs, pair), (*row.joints, joint), covered))
