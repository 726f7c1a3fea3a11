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
from ..._base.kernels import kernel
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

# On a root of less weight, SAT is done before the kernel could be compiled. A child weighs 1, or
# so much if it has pairs to choose from.
LEAST_WEIGHT, _WEIGHT_OF_A_CHOICE = 40_000, 4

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


class _Written(NamedTuple):
    """The first fields of `propagation.Rules`."""

    start: Ints
    first_state: Ints
    variable: Ints
    role: Ints


@kernel
def _write_rules(darts: Groups, ends: Ints, kind: int, rules: _Written, rule: int) -> int:
    """Write a rule of this kind for each group of darts that has an end. Return the next rule.

    Each dart gives two members. Around a face its corner comes first, and else its child.
    """
    edge_count, is_face = len(darts.members) // 2, kind == _WALKS
    for group in range(len(ends)):
        if ends[group] == NONE:
            continue
        member = rules.start[rule]
        for place in range(darts.start[group], darts.start[group + 1]):
            dart, child, corner = darts.members[place], member + is_face, member + 1 - is_face
            rules.variable[child], rules.role[child] = dart >> 1, 2 * kind + (dart & 1)
            rules.variable[corner], rules.role[corner] = edge_count + dart, 2 * kind
            member += 2
        rules.variable[member], rules.role[member] = 3 * edge_count + rule, 2 * kind
        rules.first_state[rule], rules.start[rule + 1] = kind, member + 1
        rule += 1
    return rule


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
        self._of_edges = packed(set_of_child) + packed((len(sets) + vertex_at)[view(plane.origin)])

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

    def _tables(self, list_of: Ints) -> propagation.Options:
        """Return the options in numbers, given the list of each variable."""
        count, letters = len(self._options), Numbering[_Letter]()
        letter, turn = filled(0, 2 * len(_KINDS) * count), filled(0, 2 * len(_KINDS) * count)
        for i, option in enumerate(self._options):
            for role, (its_letter, its_turn) in option.readings.items():
                letter[role * count + i], turn[role * count + i] = letters[its_letter], its_turn
        step, state_count = _steps(letters.by_number)
        return propagation.Options(
            lists=Groups(packed(self._list_start), packed(range(count))),
            list_of=list_of,
            # With an opening, the outer face is known and needs no looking for.
            is_rare=packed(option.is_outer and self._outer_is_free for option in self._options),
            letter=letter,
            turn=turn,
            step=step,
            state_count=state_count,
        )

    def _rules(self, plane: PlaneGraph, deadline: Deadline) -> tuple[propagation.Rules, Array]:
        """Return the rules in one flip, and the list of options of each rule's last variable."""
        around, faces = cycles(plane.clockwise, deadline).darts, plane.faces(deadline).darts
        nodes = view(plane.origin)[view(around.members)[view(around.start)[:-1]]]
        # For each kind of rule, the list that ends it at each vertex or face. NONE leaves one out.
        ends = {
            _FANS: filled(self._vertex_end, len(nodes)),
            _WALKS: filled(self._face_end, len(faces.start) - 1),
            _RECORDS: packed(self._record_end[nodes]),
        }
        all_ends = np.concatenate([view(lists)[view(lists) != NONE] for lists in ends.values()])
        count, dart_count = len(all_ends), len(plane.origin)
        picky_darts = np.diff(view(around.start))[view(ends[_RECORDS]) != NONE].sum()
        size = 4 * dart_count + 2 * int(picky_darts) + count
        written = _Written(filled(0, count + 1), filled(0, count), filled(0, size), filled(0, size))
        write, rule = _write_rules.compiled(deadline), 0
        for kind, lists in ends.items():
            rule = write(faces if kind == _WALKS else around, lists, kind, written, rule)
        of_variable = grouped(written.variable, 3 * dart_count // 2 + count, deadline)
        rule_of = np.repeat(np.arange(count, dtype=np.intc), np.diff(view(written.start)))
        for chunk in np.array_split(view(of_variable.members), 16):  # At once takes much memory.
            chunk[:] = rule_of[chunk]
        return propagation.Rules(*written, of_variable), all_ends

    def plan(self, plane: PlaneGraph, deadline: Deadline) -> NumberedPlan | None:
        """Search in one flip of the skeleton."""
        rules, ends = self._rules(plane, deadline)
        options = self._tables(self._of_edges + packed(ends))
        if (chosen := propagation.solve(rules, options, deadline)) is None:
            return None
        numbers, m = view(option.number for option in self._options), len(plane.origin) // 2
        return NumberedPlan(
            pairs=packed(numbers[view(chosen)[:m]]),
            following=plane.clockwise,
            corners=packed(numbers[view(chosen)[m : 3 * m]]),
        )


def is_heavy(sets: Sequence[Feasible], numbers: Array) -> bool:
    """Whether propagation pays at a root whose children have the sets with these `numbers`."""
    if _WEIGHT_OF_A_CHOICE * len(numbers) < LEAST_WEIGHT:
        return False
    has_choice = np.array([len(child.turns) > 1 or child.top > child.base for child in sets])
    return bool(np.where(has_choice[numbers], _WEIGHT_OF_A_CHOICE, 1).sum() >= LEAST_WEIGHT)


def root_plan(
    plane: PlaneGraph, choices: Choices, tables: Tables, deadline: Deadline
) -> NumberedPlan | None:
    """Return a good embedding of the whole block, or None if the search gives up."""
    model = _Model(plane, choices, tables)
    return model.plan(plane, deadline) or model.plan(plane.mirrored(), deadline)
