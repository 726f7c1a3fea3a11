"""The rows in which the children of a P-node can stand, for one turn of the leftmost.

Each fan goes around at most once, and there is one outer face. So once repeats of a *replicable*
pair are left out, a row has bounded length. We list those short rows, and a matching decides
whether the children can play them. docs/theory/arguments.md has the bound and the prunings.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Set
from typing import NamedTuple

from ..._base.deadline import Deadline, spend
from ..descriptors.feasible import Feasible, Pair
from ..descriptors.shapes import Joint, Poles, Shape, dominates, in_parallel, rivalry
from .assignment import assign

# The pairs within reach of a turn, relative to it, and as bits the children that have each.
Window = dict[Pair, int]


class _Place(NamedTuple):
    """A place in a row: its pair, and as bits the children that can play it."""

    pair: Pair
    players: int
    covers: int  # the same children if the pair is replicable, and else none


class Row(NamedTuple):
    """Places from left to right, with the joints between them and the shape of the whole."""

    shape: int
    places: tuple[_Place, ...]
    joints: tuple[Joint, ...]
    covered: int  # the children that can repeat one of the pairs


class _Future(NamedTuple):
    """The most that can still become of a row of some shape, whoever plays it."""

    shapes: int  # as bits
    places: int
    players: int
    covered: int


class Steps:
    """The shapes by number, and which can follow which, for the P-nodes between like poles.

    Free pages make hundreds of shapes, and this spares comparing each two again at every node.
    """

    def __init__(self, poles: Poles) -> None:
        self._poles = poles
        self.shapes: list[Shape] = []
        self._number: dict[Shape, int] = {}
        self._joints: list[dict[int, list[tuple[Joint, int]]]] = []
        self._compared: list[set[int]] = []
        self._numbered: dict[Feasible, dict[int, int]] = {}
        # The feasible sets of a few children, as far as they have been worked out.
        self.sets: dict[tuple[Feasible, ...], Feasible] = {}

    def numbered(self, feasible: Feasible) -> dict[int, int]:
        """Return the turns of a feasible set by the numbers of its shapes."""
        if feasible not in self._numbered:
            self._numbered[feasible] = {self.number(s): bits for s, bits in feasible.turns.items()}
        return self._numbered[feasible]

    def number(self, shape: Shape) -> int:
        """Return the number of a shape, which it gets when it is first seen."""
        if shape not in self._number:
            self._number[shape] = len(self.shapes)
            self.shapes.append(shape)
            self._joints.append({})
            self._compared.append(set())
        return self._number[shape]

    def after(self, whole: int, candidates: Set[int]) -> dict[int, list[tuple[Joint, int]]]:
        """Return for each shape that can follow `whole` the joints, each with the shape it makes.

        The result has all `candidates` that can follow, and perhaps others from earlier calls.
        """
        left, known = self.shapes[whole], self._joints[whole]
        if candidates <= self._compared[whole]:
            return known
        for other in sorted(candidates - self._compared[whole]):
            right = self.shapes[other]
            if not (left.outer and right.outer) and (
                joints := in_parallel(left, right, self._poles)
            ):
                known[other] = [(joint, self.number(joint.shape)) for joint in joints]
        self._compared[whole].update(candidates)
        return known

    def repeat(self, shape: int) -> Joint | None:
        """Return the joint by which a shape follows itself unchanged, if it is replicable."""
        u, v, _, _, outer = self.shapes[shape]
        if u.span or v.span or outer:
            return None
        return next(
            (j for j, whole in self.after(shape, {shape}).get(shape, ()) if whole == shape), None
        )


class Rows:
    """The search for rows of `count` children, within one window."""

    def __init__(self, window: Window, count: int, steps: Steps, deadline: Deadline) -> None:
        self._count, self._deadline, self._shapes = count, deadline, steps.shapes
        places: dict[int, dict[int, _Place]] = defaultdict(dict)
        for pair, players in window.items():
            shape = steps.number(pair[0])
            places[shape][pair[1]] = _Place(
                pair=pair, players=players, covers=players if steps.repeat(shape) else 0
            )
        self._firsts = [(shape, turns[0]) for shape, turns in places.items() if 0 in turns]
        # What can come next in a row of each shape, and the shape that the row then has.
        self._steps: dict[int, list[tuple[_Place, Joint, int]]] = {}
        waiting, shapes = [shape for shape, _ in self._firsts], set(places)
        while waiting:
            if (whole := waiting.pop()) not in self._steps:
                spend(deadline, 1 + len(shapes) // 8)
                self._steps[whole] = following = [
                    (places[shape][joint.shift], joint, grown)
                    for shape, joints in steps.after(whole, shapes).items()
                    if shape in shapes
                    for joint, grown in joints
                    if joint.shift in places[shape]
                ]
                waiting += [grown for _, _, grown in following]
        self._future = self._futures()

    def _futures(self) -> dict[int, _Future]:
        """Return the most that can become of a row of each shape.

        It goes by passes to a fixed point. Shapes that end a row go first, so few passes are
        needed.
        """
        future = {
            shape: _Future(shapes=1 << shape, places=0, players=0, covered=0)
            for shape in self._steps
        }
        stages = defaultdict(list)
        for shape in future:
            u, v, _, _, outer = self._shapes[shape]
            stages[u.span + v.span + outer].append(shape)
        for stage in sorted(stages, reverse=True):
            is_stable = False
            while not is_stable:
                self._deadline.check()
                is_stable = True
                for whole in stages[stage]:
                    shapes, places, players, covered = future[whole]
                    for (_, own_players, covers), _, grown in self._steps[whole]:
                        later = future[grown]
                        shapes |= later[0]
                        places = max(places, later[1] + (not covers))
                        players |= later[2] | own_players
                        covered |= later[3] | covers
                    updated = _Future(
                        shapes=shapes,
                        places=min(places, self._count),
                        players=players,
                        covered=covered,
                    )
                    is_stable = is_stable and updated == future[whole]
                    future[whole] = updated
        return future

    def playable(self, goal: int | None = None) -> Iterator[tuple[Row, list[int]]]:
        """Yield a row, and a child for each place, for each shape that all children can make.

        With a `goal`, only that shape is looked for.
        """
        everyone, wanted = (1 << self._count) - 1, -1 if goal is None else 1 << goal
        rows = [
            Row(shape=shape, places=(place,), joints=(), covered=place.covers)
            for shape, place in self._firsts
        ]
        seen: dict[tuple[int, ...], list[tuple[int, frozenset[int]]]] = defaultdict(list)
        while rows:
            row = rows.pop()
            future = self._future[row.shape]
            left = everyone & ~row.covered
            need_a_place = (left & ~future.covered).bit_count()
            if not future.shapes & wanted or need_a_place > len(row.places) + future.places:
                continue
            if _is_outdone(row, seen):
                continue
            self._deadline.check()
            choices, last_chance = [place.players for place in row.places], left & ~future.players
            if assign(choices, last_chance) is None:
                continue
            if wanted >> row.shape & 1 and (players := assign(choices, left)):
                wanted &= ~(1 << row.shape | (self._dominated(row.shape) if goal is None else 0))
                yield row, players
            longer = []
            for place, joint, grown in self._steps[row.shape] if len(choices) < self._count else ():
                is_idle = place.covers and grown == row.shape and not place.covers & left
                if not is_idle and self._future[grown].shapes & wanted:
                    covered = row.covered | place.covers
                    longer.append(
                        Row(
                            shape=grown,
                            places=(*row.places, place),
                            joints=(*row.joints, joint),
                            covered=covered,
                        )
                    )
            rows += sorted(longer, key=lambda row: row.covered.bit_count())

    def _dominated(self, shape: int) -> int:
        """Return the shapes that a feasible set would drop in favour of this one, as bits."""
        this = self._shapes[shape]
        alike = (i for i in self._steps if rivalry(self._shapes[i]) == rivalry(this))
        return sum(1 << i for i in alike if dominates(this, self._shapes[i]))


def _is_outdone(row: Row, seen: dict[tuple[int, ...], list[tuple[int, frozenset[int]]]]) -> bool:
    """Whether an earlier row covers as much with the same places, less some replicable ones."""
    spare: set[int] = set()
    others = []
    for place in row.places:
        if place.covers and place.covers not in spare:
            spare.add(place.covers)
        else:
            others.append(place.players)
    earlier = seen[row.shape, *sorted(others)]
    if any(not row.covered & ~covered and its_spare <= spare for covered, its_spare in earlier):
        return True
    earlier.append((row.covered, frozenset(spare)))
    return False
