"""S-nodes: two parts that meet in one vertex."""

from __future__ import annotations

from collections import defaultdict

from ..._base.deadline import Deadline
from ..descriptors.feasible import Feasible, Pair, Plan, Tables, sums
from ..descriptors.shapes import OUTER_TURN, Shape, Vertex, in_series

_LEAST_SHIFT = -1 - OUTER_TURN


def feasible_set(
    one: Feasible, other: Feasible, middle: Vertex, tables: Tables, deadline: Deadline
) -> Feasible:
    """Return the feasible set of an S-node: every joint of two shapes, with all sums of turns."""
    turns: dict[Shape, int] = defaultdict(int)
    for first, first_turns in one.turns.items():
        deadline.check()
        for second, second_turns in other.turns.items():
            if joints := in_series(first, second, middle):
                total = sums(first_turns, second_turns)
                for shape, shift, _ in joints:
                    turns[shape] |= total << (shift - _LEAST_SHIFT)
    return tables.feasible(one.base + other.base + _LEAST_SHIFT, turns)


def plan(one: Feasible, other: Feasible, middle: Vertex, goal: Pair) -> Plan:
    """Return how an S-node reaches the pair `goal`, which is in its feasible set."""
    for first in one.turns:
        for second in other.turns:
            for shape, shift, (left, right) in in_series(first, second, middle):
                if shape != goal[0]:
                    continue
                total = goal[1] - shift
                for turn in range(max(one.base, total - other.top), total - other.base + 1):
                    if one.has(first, turn) and other.has(second, total - turn):
                        around = [(0, 0, None)], [(1, 1, None)], [(0, 1, left), (1, 0, right)]
                        return Plan([(first, turn), (second, total - turn)], around)
    raise AssertionError("the goal is in the feasible set")
