"""How the parts that hang on one cut vertex fit around it.

A hanging part lies in one angle of what is there already, and never changes the winding of that
face. So all that matters is its fan, and whether the chains that leave the vertex along its
outermost edges have a convex edge. A part may also take later parts inside itself.
docs/theory/arguments.md shows why the search below misses nothing.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, reduce
from itertools import product
from operator import or_
from typing import NamedTuple

from ..._plane.chains import cut
from ..._plane.kinds import (
    EAST,
    FULL,
    IN_LEFT,
    IN_RIGHT,
    OUT_LEFT,
    OUT_RIGHT,
    WEST,
    holds,
    holds_spine,
    is_convex,
    settlements,
)
from ..descriptors.shapes import CLAIM, Opening, Vertex, between, record, subsets

# The kinds of edge on the page that each compass point lies in.
_PAGE_KINDS = {EAST: 1 << OUT_RIGHT | 1 << IN_RIGHT, WEST: 1 << OUT_LEFT | 1 << IN_LEFT}

# A host changes at most five times, so of this many like parts one is harmless, and then all are.
MANY = 6


class Fit(NamedTuple):
    """One way for a part to hang: its fan, and the chains that it keeps free of convex edges.

    Those are the one before the fan, the one after it, and the ones inside it that it `offers` to
    the claims of later parts.
    """

    kinds: int
    first: int
    span: int
    free_before: bool
    free_after: bool
    offers: int

    def vertex(self, kinds: int) -> Vertex:
        """Return what this asks of a block with these kinds of edge there, free ones included."""
        walk = cut(self.free_before, self.free_after)
        opening = Opening((self.first + self.span) % 4, FULL - self.span, walk)
        accepted = () if kinds == self.kinds else (self.kinds,)
        return Vertex(
            kinds=kinds | self.kinds,
            claims=self.offers,
            opening=opening,
            accepted=frozenset(accepted),
        )

    def promises_all_of(self, other: Fit) -> bool:
        """Whether this has the same fan as the other, and keeps at least its chains free."""
        return (
            self[:3] == other[:3]
            and self.free_before >= other.free_before
            and self.free_after >= other.free_after
            and not other.offers & ~self.offers
        )


class Host(NamedTuple):
    """What is at the vertex so far: its kinds of edge, and the sides that cannot be claimed."""

    kinds: int
    taken: int


class Step(NamedTuple):
    """The hanging of one part, in the angle that holds a compass point."""

    part: int
    fit: Fit
    point: int


def _sides(kinds: int) -> int:
    """Return, as claims, the sides on which there is an edge of these kinds."""
    return sum(CLAIM[point] for point, page in _PAGE_KINDS.items() if kinds & page)


def _with_side(sides: int, bit: int, is_in: bool) -> int:
    return sides | bit if is_in else sides & ~bit


@cache
def fits(possible: int) -> list[Fit]:
    """Return all ways to hang that a part with these kinds might have, the easiest first."""
    candidates = []
    for kinds, first, span in product(settlements(possible), range(4), range(FULL + 1)):
        last = (first + span) % 4
        ends = 1 << first | 1 << last
        if ends & ~kinds or kinds & ~ends & ~between(first, span):
            continue
        inside = sum(bit for point, bit in CLAIM.items() if holds(first, span, point))
        for before, after, offers in product(
            range(1 + is_convex(first)),
            range(2 - is_convex(last)),
            subsets(inside & _sides(kinds)),
        ):
            candidates.append(
                Fit(
                    kinds=kinds,
                    first=first,
                    span=span,
                    free_before=bool(before),
                    free_after=bool(after),
                    offers=offers,
                )
            )
    return sorted(
        candidates, key=lambda f: (f.free_before + f.free_after + f.offers.bit_count(), f.span)
    )


def _first_kind(kinds: int, way: range) -> int:
    """Return the first of these kinds that one meets going around the vertex this `way`."""
    return next(k % 4 for k in way if kinds & 1 << k % 4)


@cache
def _hang(host: Host, fit: Fit, point: int) -> Host | None:
    """Return the host after a part is hung in its angle at `point`; None if it does not fit."""
    # The host's edges that bound the angle, and the two gaps that the part leaves of it.
    before = _first_kind(host.kinds, range(point, point - 4, -1))
    after = _first_kind(host.kinds, range(point + 1, point + 5))
    last = (fit.first + fit.span) % 4
    size_before = (point - before) % 4 + (point != fit.first)
    size_after = ((after - before) % 4 or FULL) - size_before - fit.span
    if size_after < 0:
        return None

    def is_taken(kind: int) -> bool:
        return bool(host.taken & _sides(1 << kind))

    gaps = (
        (before, size_before, is_convex(before) or is_taken(before), not fit.free_before),
        (last, size_after, not fit.free_after, not is_convex(after) or is_taken(after)),
    )
    taken = host.taken
    for side, bit in CLAIM.items():
        if holds(fit.first, fit.span, side):
            taken = _with_side(taken, bit, bool(bit & _sides(fit.kinds) & ~fit.offers))
    for start, size, convex_at_start, convex_at_end in gaps:
        if convex_at_start and convex_at_end and not holds_spine(start, size):
            return None
        for side, bit in CLAIM.items():
            if holds(start, size, side):
                ends_there = (start + size - 1) % 4 == side
                claimed = (start == side and convex_at_start) or (ends_there and convex_at_end)
                taken = _with_side(taken, bit, claimed)
    return Host(host.kinds | fit.kinds, taken)


def _moves(host: Host, options: Sequence[Fit]) -> Iterator[tuple[Fit, int, Host]]:
    """Yield each way to hang a part with these options: the fit, the point and the new host."""
    for fit in options:
        for point in (fit.first,) if fit.span else (fit.first, (fit.first - 1) % 4):
            if (result := _hang(host, fit, point)) is not None:
                yield fit, point, result


@cache
def tight_fits(kinds: int, others: int) -> list[Fit]:
    """Return the least demanding fits that ask nothing of whatever else is at the vertex."""
    tight: list[Fit] = []
    for fit, _, _ in _moves(Host(others, _sides(others)), fits(kinds)):
        if not any(map(fit.promises_all_of, tight)):
            tight.append(fit)
    return tight


class Hanging(NamedTuple):
    """A part's ways to hang. A tight one can be added last, whatever else is there."""

    options: tuple[Fit, ...]
    is_tight: bool


def arrange(kinds: int, granted: int, parts: Sequence[Hanging]) -> list[Step] | None:
    """Return steps that hang all parts on a block, or None if there are none.

    The block has these `kinds` of edge at the vertex, and grants the claims in `granted`.
    """
    classes = defaultdict(list)
    for i, part in enumerate(parts):
        if not part.is_tight:
            classes[part.options].append(i)
    arranged = _search(Host(kinds, _sides(kinds) & ~granted), classes)
    if arranged is None:
        return None
    steps, host = arranged
    for i, part in enumerate(parts):
        if part.is_tight:
            fit, point, host = next(_moves(Host(host.kinds, _sides(host.kinds)), part.options))
            steps.append(Step(i, fit, point))
    return steps


def _search(
    start: Host, classes: dict[tuple[Fit, ...], list[int]]
) -> tuple[list[Step], Host] | None:
    """Try the orders in which the parts can be hung. Return the steps and the last host.

    A host only gains kinds and loses sides, so it changes at most five times.
    """
    stack: list[tuple[Host, dict[tuple[Fit, ...], list[int]], list[Step]]] = [(start, classes, [])]
    while stack:
        host, classes, steps = stack.pop()
        left = {}
        for options, parts in classes.items():
            harmless = next((move for move in _moves(host, options) if move[2] == host), None)
            if harmless is not None:
                steps += (Step(part, *harmless[:2]) for part in parts)
            elif parts:
                left[options] = parts
        if not left:
            return steps, host
        for options, parts in left.items():
            for fit, point, result in {move[2]: move for move in _moves(host, options)}.values():
                step = Step(parts[0], fit, point)
                stack.append((result, {**left, options: parts[1:]}, [*steps, step]))
    return None


def demands(kinds: int, parts: Sequence[Hanging]) -> Vertex | None:
    """Return what a block must do for all parts to hang on it; None if nothing is enough."""
    parts = [part for part in parts if not part.is_tight]
    # For each set of kinds that the block may have, the least sets of claims that it must grant.
    least: list[tuple[int, int]] = []
    for settled in settlements(kinds):
        for claims in subsets(_sides(settled)):
            is_implied = any((settled, fewer) in least for fewer in subsets(claims))
            if not is_implied and arrange(settled, claims, parts) is not None:
                least.append((settled, claims))
    if not least:
        return None
    if least == [(settled, least[0][1]) for settled in settlements(kinds)]:
        return Vertex(kinds=kinds, claims=least[0][1])
    sides = reduce(or_, (claims for _, claims in least))
    accepted = (record(k, claims | more) for k, claims in least for more in subsets(sides))
    return Vertex(kinds=kinds, accepted=frozenset(accepted))
