"""Feasible sets: the descriptor pairs that a part can have.

A set has for each shape the turn numbers that go with it, as the bits of one integer. So adding the
turns of two parts takes a few shifts.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..._base.packed import NONE, Ints, Numbering, filled, packed
from ..._plane.kinds import POSSIBLE
from .shapes import (
    Corner,
    Shape,
    dominates,
    edge_pair,
    rivalry,
)

Pair = tuple[Shape, int]


@dataclass(frozen=True, eq=False)
class Feasible:
    """A feasible set.

    Bit ``i`` of ``turns[shape]`` is the turn ``base + i``. Equal sets are one object.
    """

    base: int
    turns: dict[Shape, int]

    @property
    def top(self) -> int:
        return self.base + max(self.turns.values()).bit_length() - 1

    def has(self, shape: Shape, turn: int) -> bool:
        return turn >= self.base and bool(self.turns[shape] >> (turn - self.base) & 1)

    def runs(self) -> Iterator[tuple[Pair, int]]:
        """Yield the first pair of each run of turns, and how many more the run has."""
        for shape, bits in self.turns.items():
            for start, length in runs(bits):
                yield (shape, self.base + start), length - 1

    def pairs(self) -> Iterator[Pair]:
        for (shape, first), more in self.runs():
            for turn in range(first, first + more + 1):
                yield shape, turn


class Plan(NamedTuple):
    """How a node reaches a descriptor pair.

    It has a pair for each child, and for each vertex the children there in clockwise order, as
    (child, 0 or 1 for its pole u or v, the corner after it). The last corner at a pole is None.
    """

    pairs: Sequence[Pair]
    around: Sequence[Sequence[tuple[int, int, Corner | None]]]


LazyPlan = Callable[[], Plan]


class NumberedPlan(NamedTuple):
    """A plan as the kernels read it. Child c has the *ports* ``2 * c`` and ``2 * c + 1``.

    Each child has the number of its pair. Each port has the one that follows it clockwise, and the
    number of the corner between the two. At a pole the last port has the first, and no corner.
    """

    pairs: Ints
    following: Ints
    corners: Ints


def trailing_zeros(bits: int) -> int:
    """Return the index of the lowest one. For ``~bits`` that is the number of trailing ones."""
    return (bits & -bits).bit_length() - 1


def runs(bits: int) -> Iterator[tuple[int, int]]:
    """Yield the start and the length of each run of ones."""
    start = 0
    while bits:
        zeros = trailing_zeros(bits)
        bits >>= zeros
        length = trailing_zeros(~bits)
        yield start + zeros, length
        bits >>= length
        start += zeros + length


def sums(one: int, other: int) -> int:
    """Return all sums of a member of each set, as bits.

    Sets are mostly one run, which takes O(log n) shifts.
    """
    total = 0
    for start, length in runs(min(one, other)):
        smear, covered = max(one, other), 1
        while covered < length:
            step = min(covered, length - covered)
            smear |= smear << step
            covered += step
        total |= smear << start
    return total


def shift_bits(bits: int, by: int) -> int:
    """Shift bits to the left, or to the right if `by` is negative."""
    return bits << by if by >= 0 else bits >> -by


class Tables:
    """What one run remembers: its feasible sets, and the numbers of its pairs and corners."""

    def __init__(self) -> None:
        self._sets: dict[tuple[int, frozenset[tuple[Shape, int]]], Feasible] = {}
        self.pairs, self.corners = Numbering[Pair](), Numbering[Corner]()

    def numbered(self, plan: Plan) -> NumberedPlan:
        """Return a plan in numbers."""
        following, corners = filled(NONE, 2 * len(plan.pairs)), filled(NONE, 2 * len(plan.pairs))
        for around in plan.around:
            after = 2 * around[0][0] + around[0][1]
            for child, pole, corner in reversed(around):
                port = 2 * child + pole
                following[port], after = after, port
                if corner is not None:
                    corners[port] = self.corners[corner]
        return NumberedPlan(packed(map(self.pairs.__getitem__, plan.pairs)), following, corners)

    def feasible(self, base: int, turns: dict[Shape, int]) -> Feasible:
        """Return the set with these turns, but without its dominated pairs."""
        rivals = defaultdict(list)
        for shape in turns:
            rivals[rivalry(shape)].append(shape)
        kept, every = {}, 0
        for shapes in rivals.values():
            for shape in shapes:
                bits = turns[shape]
                for rival in shapes:
                    if rival is not shape and dominates(rival, shape):
                        bits &= ~turns[rival]
                if bits:
                    kept[shape] = bits
                    every |= bits
        zeros = trailing_zeros(every) if every else 0
        kept = {shape: bits >> zeros for shape, bits in kept.items()}
        key = base + zeros, frozenset(kept.items())
        return self._sets.setdefault(key, Feasible(base + zeros, kept))

    def of_pairs(self, pairs: Iterable[Pair]) -> Feasible:
        """Return the feasible set of these pairs."""
        pairs = list(pairs)
        base = min((turn for _, turn in pairs), default=0)
        turns: dict[Shape, int] = defaultdict(int)
        for shape, turn in pairs:
            turns[shape] |= 1 << (turn - base)
        return self.feasible(base, turns)


# The set of a Q-node, by the kind of its edge at u.
EDGES = [Tables().of_pairs(map(edge_pair, kinds)) for kinds in POSSIBLE]
