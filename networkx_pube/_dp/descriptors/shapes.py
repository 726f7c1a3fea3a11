"""Descriptor pairs, and the three ways to put them together: in series, in parallel, closed.

A part of a block hangs between two poles u and v. The rest of the graph sees only the fan of its
edges at each pole, and its two outer paths: *there* from u to v and *back* from v to u, each with
the outside on its right. A descriptor pair is a `Shape` and a turn number, which is 1 less the
winding of the path back. Faces are judged by `chains.closes` and by their winding, nothing else.

Any face may be the outer one, and a shape says whether that face is inside the part. So one pass
over the tree serves every choice of outer face.
"""

from __future__ import annotations

from functools import cache, lru_cache, reduce
from operator import or_
from typing import NamedTuple

from ..._plane.chains import DOMINATES, Walk, closes, cut, edge_walk, join
from ..._plane.goodness import INNER_WINDING, OUTER_WINDING
from ..._plane.kinds import (
    EAST,
    FULL,
    POSSIBLE,
    SETTLED,
    WEST,
    holds,
    holds_spine,
    is_incoming,
    sizes_between,
)

# What the outer face adds to its winding to pass as an inner one.
OUTER_TURN = INNER_WINDING - OUTER_WINDING

_REMEMBERED = 1 << 16

# A part that hangs on a cut vertex may *claim* the chain that passes east or west of it: it then
# counts as that chain's convex edge.
CLAIM = {EAST: 1, WEST: 2}
_CLAIM_SHIFT = SETTLED.bit_length()


class Opening(NamedTuple):
    """The angle by which a block hangs on a cut vertex. It lies in the block's outer face."""

    start: int
    size: int
    walk: Walk


class Vertex(NamedTuple):
    """A vertex as a block sees it: a bit for each kind of edge it has there, and what else is.

    The `claims` must be granted. Where there is a choice of kinds or of claims to grant, and it
    matters to other blocks, `accepted` has the `record` of each choice that will do.
    """

    kinds: int
    claims: int = 0
    opening: Opening | None = None
    accepted: frozenset[int] = frozenset()


def record(kinds: int, claims: int) -> int:
    """A set of kinds and a set of claims in one integer, so that ``|`` unites both."""
    return kinds | claims << _CLAIM_SHIFT


class Corner(NamedTuple):
    """One way to fill the angle between two parts."""

    start: int
    size: int
    walk: Walk
    turn: int
    claims: int
    outer: bool
    record: int


class Fan(NamedTuple):
    """Edges that follow each other clockwise at a vertex, and the record of their corners."""

    first: int
    span: int = 0
    record: int = 0

    @property
    def last(self) -> int:
        return (self.first + self.span) % 4


class Shape(NamedTuple):
    u: Fan
    v: Fan
    there: Walk
    back: Walk
    outer: bool = False


class Poles(NamedTuple):
    """The poles of a part, and the kinds of edge that the rest of the block has there."""

    u: Vertex
    v: Vertex
    rest_u: int
    rest_v: int
    outer_is_free: bool


class Joint(NamedTuple):
    """Two shapes put together with two corners; `shift` relates their turn numbers."""

    shape: Shape
    shift: int
    corners: tuple[Corner, Corner]


@cache
def between(start: int, size: int) -> int:
    """The kinds strictly inside an angle or a fan, as bits; a free kind if both its sides are."""
    inside = {(start + step) % 4 for step in range(1, size)}
    return sum(1 << kind for kind, sides in enumerate(POSSIBLE) if inside.issuperset(sides))


@cache
def corners(vertex: Vertex, start: int, end: int) -> tuple[Corner, ...]:
    """All ways to fill an angle from an edge of one kind to an edge of another."""
    found = []
    optional = reduce(or_, vertex.accepted, 0) >> _CLAIM_SHIFT
    for size in sizes_between(start, end):
        if between(start, size) & vertex.kinds:
            continue
        turn = -holds(start, size, WEST)
        # Only the last edge of a kind is recorded, so that repeats of a child change nothing.
        kind = 1 << start if vertex.accepted and size else 0
        if (opening := vertex.opening) is not None:
            if (start, size) == opening[:2]:
                found.append(Corner(start, size, opening.walk, turn + OUTER_TURN, 0, True, kind))
            if any(holds(start, size, p) and holds(*opening[:2], p) for p in range(4)):
                continue
        here = sum(bit for point, bit in CLAIM.items() if holds(start, size, point))
        for extra in subsets(optional & here):
            claims = vertex.claims & here | extra
            claimed = [point for point, bit in CLAIM.items() if claims & bit]
            if holds_spine(start, size):
                walk = cut(head=(end - 1) % 4 in claimed, tail=start in claimed)
            else:
                walk = Walk.CONVEX if claimed else Walk.CONCAVE
            found.append(Corner(start, size, walk, turn, claims, False, record(kind, extra)))
    return tuple(found)


def subsets(sides: int) -> list[int]:
    return [claims for claims in range(4) if not claims & ~sides]


@cache
def widen(fan: Fan, corner: Corner) -> Fan | None:
    """A fan and the corner after it."""
    if corner.start != fan.last or fan.span + corner.size > FULL:
        return None
    return Fan(fan.first, fan.span + corner.size, fan.record | corner.record)


@cache
def append(fan: Fan | None, after: Fan) -> Fan | None:
    """A fan that ends in a corner, and the fan after it."""
    if fan is None or after.first != fan.last or fan.span + after.span > FULL:
        return None
    return Fan(fan.first, fan.span + after.span, fan.record | after.record)


def is_complete(fan: Fan | None, vertex: Vertex) -> bool:
    """Whether a fan goes once around, which makes the vertex 4-modal, and is accepted."""
    if fan is None or fan.span != FULL:
        return False
    return not vertex.accepted or fan.record in vertex.accepted


def leaves_room(fan: Fan, rest: int) -> bool:
    return not between(fan.first, fan.span) & rest


@lru_cache(maxsize=_REMEMBERED)
def _fans(one: Fan, other: Fan, vertex: Vertex) -> list[tuple[Corner, Fan]]:
    return [
        (corner, fan)
        for corner in corners(vertex, one.last, other.first)
        if (fan := append(widen(one, corner), other)) is not None
    ]


@lru_cache(maxsize=_REMEMBERED)
def _completions(fan: Fan, vertex: Vertex) -> list[Corner]:
    options = corners(vertex, fan.last, fan.first)
    return [corner for corner in options if is_complete(widen(fan, corner), vertex)]


@lru_cache(maxsize=_REMEMBERED)
def side_by_side(one: Fan, other: Fan, vertex: Vertex, rest: int) -> list[tuple[Corner, Fan]]:
    """The corners between two fans at a pole, each with the fan that they make."""
    return [(corner, fan) for corner, fan in _fans(one, other, vertex) if leaves_room(fan, rest)]


@cache
def drift(shape: Shape) -> int:
    """The winding of the path there, less the turn number."""
    wests = holds(shape.u.first, shape.u.span, WEST) + holds(shape.v.first, shape.v.span, WEST)
    return OUTER_TURN * shape.outer - wests


def winding(pair: tuple[Shape, int], back: int) -> int:
    """The winding of the path there, or of the path back."""
    return 1 - pair[1] if back else pair[1] + drift(pair[0])


def edge_pair(kind: int) -> tuple[Shape, int]:
    """The descriptor pair of a Q-node whose edge is of this kind at u."""
    shape = Shape(Fan(kind), Fan(3 - kind), edge_walk(kind), edge_walk(3 - kind))
    return shape, int(is_incoming(kind))


def in_series(one: Shape, other: Shape, middle: Vertex) -> list[Joint]:
    """`one` from u to the middle, `other` from there to v. Turns add up, with the shift.

    The corners are the one after `one` and the one after `other`.
    """
    joints = []
    for left, fan in _fans(one.v, other.u, middle):
        for right in _completions(fan, middle):
            there = join(one.there, right.walk, other.there)
            back = join(other.back, left.walk, one.back)
            outers = one.outer + other.outer + left.outer + right.outer
            if there is not None and back is not None and outers <= 1:
                shape = Shape(one.u, other.v, there, back, outers == 1)
                joints.append(Joint(shape, -1 - left.turn, (left, right)))
    return joints


def in_parallel(left: Shape, right: Shape, poles: Poles) -> list[Joint]:
    """Two parts with a face between them. The whole has the turn of `left`; `right` has that plus
    the shift. The corners are those at u and at v.
    """
    joints = []
    for at_u, fan_u in side_by_side(left.u, right.u, poles.u, poles.rest_u):
        for at_v, fan_v in side_by_side(right.v, left.v, poles.v, poles.rest_v):
            if closes(join(left.there, at_v.walk, right.back, at_u.walk)):
                outers = left.outer + right.outer + at_u.outer + at_v.outer
                for is_outer in range(min(2 - outers, 1 + poles.outer_is_free)):
                    shape = Shape(fan_u, fan_v, right.there, left.back, outers + is_outer == 1)
                    shift = drift(left) + at_u.turn + at_v.turn + OUTER_TURN * is_outer
                    joints.append(Joint(shape, shift, (at_u, at_v)))
    return joints


def closed(shape: Shape, poles: Poles) -> tuple[Corner, Corner] | None:
    """The corners at u and v that make a whole block of this shape a good embedding.

    By Euler's formula the last face winds rightly if there is exactly one outer face.
    """
    for at_u in _completions(shape.u, poles.u):
        for at_v in _completions(shape.v, poles.v):
            outers = shape.outer + at_u.outer + at_v.outer
            if (outers == 1 or (outers == 0 and poles.outer_is_free)) and closes(
                join(shape.there, at_v.walk, shape.back, at_u.walk)
            ):
                return at_u, at_v
    return None


def rivalry(shape: Shape) -> tuple[int, ...]:
    """Only shapes with the same spans and outer flag can stand in for each other."""
    return *shape.u[:2], *shape.v[:2], shape.outer


def dominates(one: Shape, other: Shape) -> bool:
    """For shapes of one `rivalry`: whether `one` fits wherever `other` does."""
    return (
        DOMINATES[one.there][other.there]
        and DOMINATES[one.back][other.back]
        and _grants_all_of(one.u, other.u)
        and _grants_all_of(one.v, other.v)
    )


def _grants_all_of(one: Fan, other: Fan) -> bool:
    same_kinds = one.record & SETTLED == other.record & SETTLED
    return same_kinds and not other.record & ~one.record
