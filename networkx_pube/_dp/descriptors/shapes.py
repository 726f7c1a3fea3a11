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

# Entries in each cache. Free pages make so many that an unbounded one would grow large.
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
    """Pack a set of kinds and a set of claims into one integer, so that ``|`` unites both."""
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
    """What a part shows the rest: its fan at each pole, its outer paths, and the outer face."""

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
    """Return, as bits, the kinds strictly inside an angle or a fan.

    A free kind is inside if both the kinds that it may become are.
    """
    inside = {(start + step) % 4 for step in range(1, size)}
    return sum(1 << kind for kind, sides in enumerate(POSSIBLE) if inside.issuperset(sides))


@cache
def corners(vertex: Vertex, start: int, end: int) -> tuple[Corner, ...]:
    """Return all ways to fill an angle from an edge of one kind to an edge of another."""
    ways = []
    wanted = reduce(or_, vertex.accepted, 0)
    if vertex.accepted and (1 << start | 1 << end) & ~wanted:  # No record with these is accepted.
        return ()
    optional = wanted >> _CLAIM_SHIFT
    for size in sizes_between(start, end):
        if between(start, size) & vertex.kinds:
            continue
        turn = -holds(start, size, WEST)
        # Only the last edge of a kind is recorded, so that repeats of a child change nothing.
        kind = 1 << start if vertex.accepted and size else 0
        if (opening := vertex.opening) is not None:
            if (start, size) == opening[:2]:
                ways.append(
                    Corner(
                        start=start,
                        size=size,
                        walk=opening.walk,
                        turn=turn + OUTER_TURN,
                        claims=0,
                        outer=True,
                        record=kind,
                    )
                )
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
            ways.append(
                Corner(
                    start=start,
                    size=size,
                    walk=walk,
                    turn=turn,
                    claims=claims,
                    outer=False,
                    record=record(kind, extra),
                )
            )
    return tuple(ways)


def subsets(sides: int) -> list[int]:
    """Return all sets of claims on these sides."""
    return [claims for claims in range(4) if not claims & ~sides]


@cache
def widen(fan: Fan, corner: Corner) -> Fan | None:
    """Return a fan with the corner after it, or None if the two do not fit."""
    if corner.start != fan.last or fan.span + corner.size > FULL:
        return None
    return Fan(fan.first, fan.span + corner.size, fan.record | corner.record)


@cache
def append(fan: Fan | None, after: Fan) -> Fan | None:
    """Return a fan that ends in a corner with the fan after it, or None if they do not fit."""
    if fan is None or after.first != fan.last or fan.span + after.span > FULL:
        return None
    return Fan(fan.first, fan.span + after.span, fan.record | after.record)


def is_complete(fan: Fan | None, vertex: Vertex) -> bool:
    """Whether a fan goes once around, which makes the vertex 4-modal, and is accepted."""
    if fan is None or fan.span != FULL:
        return False
    return not vertex.accepted or fan.record in vertex.accepted


def leaves_room(fan: Fan, rest: int) -> bool:
    """Whether the fan spans none of the kinds that the `rest` of the block has there."""
    return not between(fan.first, fan.span) & rest


@lru_cache(maxsize=_REMEMBERED)
def _fans(one: Fan, other: Fan, vertex: Vertex) -> list[tuple[Corner, Fan]]:
    """Return the corners that can lie between two fans, each with the fan that they make."""
    return [
        (corner, fan)
        for corner in corners(vertex, one.last, other.first)
        if (fan := append(widen(one, corner), other)) is not None
    ]


@lru_cache(maxsize=_REMEMBERED)
def _completions(fan: Fan, vertex: Vertex) -> list[Corner]:
    """Return the corners with which a fan goes once around its vertex."""
    options = corners(vertex, fan.last, fan.first)
    return [corner for corner in options if is_complete(widen(fan, corner), vertex)]


@lru_cache(maxsize=_REMEMBERED)
def side_by_side(one: Fan, other: Fan, vertex: Vertex, rest: int) -> list[tuple[Corner, Fan]]:
    """Return the corners between two fans at a pole, each with the fan that they make."""
    return [(corner, fan) for corner, fan in _fans(one, other, vertex) if leaves_room(fan, rest)]


@cache
def drift(shape: Shape) -> int:
    """Return the winding of the path there, less the turn number."""
    wests = holds(shape.u.first, shape.u.span, WEST) + holds(shape.v.first, shape.v.span, WEST)
    return OUTER_TURN * shape.outer - wests


def winding(pair: tuple[Shape, int], back: int) -> int:
    """Return the winding of the path there, or of the path back."""
    return 1 - pair[1] if back else pair[1] + drift(pair[0])


_joined = cache(join)


@cache
def _is_possible_face(*walks: Walk) -> bool:
    return closes(join(*walks))


def edge_pair(kind: int) -> tuple[Shape, int]:
    """Return the descriptor pair of a Q-node whose edge is of this kind at u."""
    shape = Shape(u=Fan(kind), v=Fan(3 - kind), there=edge_walk(kind), back=edge_walk(3 - kind))
    return shape, int(is_incoming(kind))


@lru_cache(maxsize=_REMEMBERED)
def in_series(one: Shape, other: Shape, middle: Vertex) -> list[Joint]:
    """Return the ways to join `one`, from u to the middle, and `other`, from there to v.

    Their turns add up, with the joint's shift. The corners are the one after `one` and the one
    after `other`.
    """
    joints = []
    for left, fan in _fans(one.v, other.u, middle):
        for right in _completions(fan, middle):
            there = _joined(one.there, right.walk, other.there)
            back = _joined(other.back, left.walk, one.back)
            outers = one.outer + other.outer + left.outer + right.outer
            if there is not None and back is not None and outers <= 1:
                shape = Shape(u=one.u, v=other.v, there=there, back=back, outer=outers == 1)
                joints.append(Joint(shape=shape, shift=-1 - left.turn, corners=(left, right)))
    return joints


@lru_cache(maxsize=_REMEMBERED)
def in_parallel(left: Shape, right: Shape, poles: Poles) -> list[Joint]:
    """Return the ways to put two parts side by side, with a face between them.

    The whole has the turn of `left`, and `right` has that plus the joint's shift. The corners are
    those at u and at v.
    """
    joints = []
    for at_u, fan_u in side_by_side(left.u, right.u, poles.u, poles.rest_u):
        for at_v, fan_v in side_by_side(right.v, left.v, poles.v, poles.rest_v):
            if _is_possible_face(left.there, at_v.walk, right.back, at_u.walk):
                outers = left.outer + right.outer + at_u.outer + at_v.outer
                for is_outer in range(min(2 - outers, 1 + poles.outer_is_free)):
                    shape = Shape(
                        u=fan_u,
                        v=fan_v,
                        there=right.there,
                        back=left.back,
                        outer=outers + is_outer == 1,
                    )
                    shift = drift(left) + at_u.turn + at_v.turn + OUTER_TURN * is_outer
                    joints.append(Joint(shape=shape, shift=shift, corners=(at_u, at_v)))
    return joints


def closing_corners(shape: Shape, poles: Poles) -> tuple[Corner, Corner] | None:
    """Return the corners at u and v that make a whole block of this shape a good embedding.

    By Euler's formula the last face winds rightly if there is exactly one outer face.
    """
    for at_u in _completions(shape.u, poles.u):
        for at_v in _completions(shape.v, poles.v):
            outers = shape.outer + at_u.outer + at_v.outer
            if (outers == 1 or (outers == 0 and poles.outer_is_free)) and _is_possible_face(
                shape.there, at_v.walk, shape.back, at_u.walk
            ):
                return at_u, at_v
    return None


@cache
def rivalry(shape: Shape) -> tuple[int, ...]:
    """Return what shapes must share to stand in for each other: their spans, and `outer`."""
    return *shape.u[:2], *shape.v[:2], shape.outer


def dominates(one: Shape, other: Shape) -> bool:
    """Whether `one` fits wherever `other` does. The two must have one `rivalry`."""
    return (
        DOMINATES[one.there][other.there]
        and DOMINATES[one.back][other.back]
        and _grants_all_of(one.u, other.u)
        and _grants_all_of(one.v, other.v)
    )


def _grants_all_of(one: Fan, other: Fan) -> bool:
    """Whether two fans record the same kinds, and `one` grants every claim that `other` does."""
    same_kinds = one.record & SETTLED == other.record & SETTLED
    return same_kinds and not other.record & ~one.record
