"""The three rules for a large rigid root as tables, for a search by `propagation`.

The variables are the pair of each child, the corner after each dart, and one that ends each rule.
For a face that one says whether it is the outer face. There is no rule that just one face is: by
Euler's formula that follows from the others.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from itertools import product
from operator import or_
from typing import Any, NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.deadline import Deadline
from ..._base.packed import NONE, Groups, Ints, Numbering, filled, grouped, packed, view
from ..._plane.chains import Walk, closes, join
from ..._plane.goodness import INNER_WINDING
from ..._plane.graph import PlaneGraph, cycles
from ..._plane.kinds import FULL, settlements
from ..descriptors.feasible import Feasible, NumberedPlan, Pair, Tables
from ..descriptors.shapes import (
    OUTER_TURN,
    Corner,
    Fan,
    Vertex,
    append,
    corners,
    is_complete,
    widen,
    winding,
)
from . import propagation

# On a smaller root SAT is done before the kernel could be compiled, or even loaded.
LEAST_EDGES = 4000

# The kinds of rule. What a vertex accepts has a rule of its own, which keeps the states few. A rule
# of kind k reads a variable in the role 2 * k at the pole u, and in the next role at the pole v.
_FANS, _WALKS, _RECORDS = _KINDS = range(3)
_NO_FAN = Fan(first=NONE)
_FIRST_STATES = {_FANS: _NO_FAN, _WALKS: Walk.CONCAVE, _RECORDS: 0}
_END = "end"


class Choices(NamedTuple):
    """The feasible set of each child and the vertex at each node, as numbers into two lists."""

    sets: Sequence[Feasible]
    set_of_child: Array
    vertices: Sequence[Vertex]
    vertex_at_node: Array
    outer_is_free: bool


class _Letter(NamedTuple):
    """One step of a rule: the next state is ``step(state, argument)``, or None if that fails."""

    kind: int
    step: Callable[[Any, Any], Hashable]
    argument: Hashable


class _Option(NamedTuple):
    """A value of a variable: its number in a plan, and its letter and turn in each role."""

    number: int
    is_outer: bool
    readings: dict[int, tuple[_Letter, int]]


def _with_fan(fan: Fan, after: Fan) -> Fan | None:
    return after if fan == _NO_FAN else append(fan, after)


def _with_corner(fan: Fan, corner: Corner) -> Fan | None:
    return None if fan == _NO_FAN else widen(fan, corner)


def _end_of_fans(fan: Fan, _: None) -> str | None:
    return _END if is_complete(fan, Vertex(0)) else None


def _end_of_walks(walk: Walk, _: None) -> str | None:
    return _END if closes(walk) else None


def _end_of_records(record: int, vertex: Vertex) -> str | None:
    return _END if is_complete(Fan(first=0, span=FULL, record=record), vertex) else None


def _pair_option(pair: Pair, tables: Tables) -> _Option:
    """Return what the rules read in the pair of a child."""
    shape, readings = pair[0], {}
    for pole, (fan, walk) in enumerate([(shape.u, shape.there), (shape.v, shape.back)]):
        readings[2 * _FANS + pole] = _Letter(_FANS, _with_fan, fan._replace(record=0)), 0
        readings[2 * _WALKS + pole] = _Letter(_WALKS, join, walk), winding(pair, pole)
        readings[2 * _RECORDS + pole] = _Letter(_RECORDS, or_, fan.record), 0
    return _Option(number=tables.pairs[pair], is_outer=shape.outer, readings=readings)


def _corner_options(vertex: Vertex, tables: Tables) -> list[_Option]:
    """Return the corners that a vertex can have, with what the rules read in them."""
    kinds = [kind for kind in range(4) if settlements(vertex.kinds)[-1] >> kind & 1]
    found = [corner for ends in product(kinds, kinds) for corner in corners(vertex, *ends)]
    return [
        _Option(
            number=tables.corners[corner],
            is_outer=False,
            readings={
                2 * _FANS: (_Letter(_FANS, _with_corner, corner._replace(record=0)), 0),
                2 * _WALKS: (_Letter(_WALKS, join, corner.walk), corner.turn),
                2 * _RECORDS: (_Letter(_RECORDS, or_, corner.record), 0),
            },
        )
        for corner in found
    ]


def _ending(letter: _Letter, *, turn: int = 0, is_outer: bool = False) -> _Option:
    """Return an option of the variable that ends a rule."""
    return _Option(number=NONE, is_outer=is_outer, readings={2 * letter.kind: (letter, turn)})


def _steps(letters: Sequence[_Letter]) -> tuple[Ints, int]:
    """Return the table of steps, and the number of states. State k starts a rule of kind k."""
    states, found = Numbering[tuple[int, Hashable]](_FIRST_STATES.items()), {}
    for number, (kind, state) in enumerate(states.by_number):  # This list grows meanwhile.
        for x, letter in enumerate(letters if state != _END else ()):
            if letter.kind == kind and (after := letter.step(state, letter.argument)) is not None:
                found[x, number] = states[kind, after]
    table = filled(NONE, len(letters) * len(states))
    for (x, number), following in found.items():
        table[x * len(states) + number] = following
    return table, len(states)


class _Model:
    """The variables of one skeleton, which are the same in both its flips."""

    def __init__(self, plane: PlaneGraph, choices: Choices, tables: Tables) -> None:
        self._options: list[_Option] = []
        self._list_start = [0]
        sets, set_of_child = np.unique(choices.set_of_child, return_inverse=True)
        for number in sets.tolist():
            self._add_list([_pair_option(pair, tables) for pair in choices.sets[number].pairs()])
        used, vertex_at = np.unique(choices.vertex_at_node, return_inverse=True)
        vertices = [choices.vertices[number] for number in used.tolist()]
        for vertex in vertices:
            self._add_list(_corner_options(vertex, tables))
        self._of_edges = np.concatenate([set_of_child, len(sets) + vertex_at[view(plane.origin)]])

        self._vertex_end = self._add_list([_ending(_Letter(_FANS, _end_of_fans, None))])
        self._face_end = self._add_list(
            [
                _ending(
                    _Letter(_WALKS, _end_of_walks, None),
                    turn=OUTER_TURN * is_outer - INNER_WINDING,
                    is_outer=is_outer,
                )
                for is_outer in (False, True)[: 1 + choices.outer_is_free]
            ]
        )
        record_ends = [
            self._add_list([_ending(_Letter(_RECORDS, _end_of_records, vertex))])
            if vertex.accepted
            else NONE
            for vertex in vertices
        ]
        self._record_end = np.array(record_ends)[vertex_at]
        self._outer_is_free = choices.outer_is_free

    def _add_list(self, options: list[_Option]) -> int:
        """Add a list of options that variables can have, and return its number."""
        self._options += options
        self._list_start.append(len(self._options))
        return len(self._list_start) - 2

    def _tables(self, list_of: Array) -> propagation.Options:
        """Return the options in numbers, given the list of each variable."""
        count, letters = len(self._options), Numbering[_Letter]()
        letter, turn = filled(0, 2 * len(_KINDS) * count), filled(0, 2 * len(_KINDS) * count)
        for i, option in enumerate(self._options):
            for role, (its_letter, its_turn) in option.readings.items():
                letter[role * count + i], turn[role * count + i] = letters[its_letter], its_turn
        step, state_count = _steps(letters.by_number)
        return propagation.Options(
            lists=Groups(packed(self._list_start), packed(range(count))),
            list_of=packed(list_of),
            # With an opening, the outer face is known and needs no looking for.
            is_rare=packed(option.is_outer and self._outer_is_free for option in self._options),
            letter=letter,
            turn=turn,
            step=step,
            state_count=state_count,
        )

    def _rules(self, plane: PlaneGraph, deadline: Deadline) -> tuple[propagation.Rules, Array]:
        """Return the rules in one flip, and the list of options of each rule's last variable."""
        edge_count = len(plane.origin) // 2
        around, faces = cycles(plane.clockwise, deadline).darts, plane.faces(deadline).darts
        degrees, sides = np.diff(view(around.start)), np.diff(view(faces.start))
        nodes = view(plane.origin)[view(around.members)[view(around.start)[:-1]]]
        is_picky = self._record_end[nodes] != NONE
        ends = np.full(len(degrees), self._vertex_end), np.full(len(sides), self._face_end)
        lengths = degrees, sides, degrees[is_picky]
        kind = np.repeat(np.array(_KINDS, dtype=np.intc), list(map(len, lengths)))
        length = np.concatenate(lengths)
        picky_darts = view(around.members)[np.repeat(is_picky, degrees)]
        darts = np.concatenate([view(around.members), view(faces.members), picky_darts])

        # Each dart gives two members. Around a face its corner comes first, and else its child.
        rule_count = len(kind)
        start = np.append(0, (2 * length + 1).cumsum()).astype(np.intc)
        rule_at = np.repeat(np.arange(rule_count, dtype=np.intc), length)
        kind_at, pair_at = kind[rule_at], 2 * np.arange(len(darts), dtype=np.intc) + rule_at
        child_at, corner_at = pair_at + (kind_at == _WALKS), pair_at + (kind_at != _WALKS)
        variable, role = filled(0, start[-1]), packed(np.repeat(2 * kind, 2 * length + 1))
        view(variable)[child_at], view(variable)[corner_at] = darts >> 1, edge_count + darts
        view(variable)[start[1:] - 1] = 3 * edge_count + np.arange(rule_count)
        view(role)[child_at] += darts & 1

        members = grouped(variable, 3 * edge_count + rule_count, deadline)
        rule_of = np.repeat(np.arange(rule_count, dtype=np.intc), 2 * length + 1)
        rules = propagation.Rules(
            start=packed(start),
            first_state=packed(kind),
            variable=variable,
            role=role,
            of_variable=Groups(members.start, packed(rule_of[view(members.members)])),
        )
        return rules, np.concatenate([*ends, self._record_end[nodes][is_picky]])

    def plan(self, plane: PlaneGraph, deadline: Deadline) -> NumberedPlan | None:
        """Search in one flip of the skeleton."""
        rules, ends = self._rules(plane, deadline)
        options = self._tables(np.concatenate([self._of_edges, ends]))
        if (chosen := propagation.solve(rules, options, deadline)) is None:
            return None
        numbers, m = view(option.number for option in self._options), len(plane.origin) // 2
        return NumberedPlan(
            pairs=packed(numbers[view(chosen)[:m]]),
            following=plane.clockwise,
            corners=packed(numbers[view(chosen)[m : 3 * m]]),
        )


def root_plan(
    plane: PlaneGraph, choices: Choices, tables: Tables, deadline: Deadline
) -> NumberedPlan | None:
    """Return a good embedding of the whole block, or None if the search gives up."""
    model = _Model(plane, choices, tables)
    return model.plan(plane, deadline) or model.plan(plane.mirrored(), deadline)
