"""The steps that a move of the curves is made of, as kernels.

Closed curves have an even number of strands in every face, and a step changes that parity in two
faces. So the first step of a move leaves two faces odd. Each further step carries such a *defect*
on to another face, and the move is closed when the two defects meet again.
"""

from __future__ import annotations

from .._base.arrays import Array
from .._base.casts import Wide
from .._base.kernels import inner
from .._base.randomness import draw, uniform
from .state import NONE, Move

# So many ends of a face are looked at for closing a move. All of a huge face would take too long.
_MOST_LOOKED_AT = 32
# A row is followed for at least so many parts, and for k times as many in one case of k.
_LEAST_FOLLOWED = 32
# How often a bridge of one strand gets a second, where it could also lose that one.
_SECOND_STRAND = 0.3


@inner
def _change(tried: Array, changes: Array, tally: Array, side: int, mate: int, strands: int) -> None:
    """Give an end a new mate and strands, and note what they were."""
    change, end = changes[tally[0].changes], tried[side]
    change.end, change.mate, change.strands = side, end.mate, end.strands
    end.mate, end.strands = mate, strands
    tally[0].changes += 1


@inner
def undo(kept: Array, tried: Array, changes: Array, tally: Array, count: int) -> None:
    """Take back all but the first `count` changes."""
    while tally[0].changes > count:
        tally[0].changes -= 1
        change = changes[tally[0].changes]
        end = tried[change.end]
        end.face, end.mate, end.strands = kept[change.end].face, change.mate, change.strands


@inner
def _move_end(move: Move, end: int, face: int, goal: int) -> int:
    """Move an end of a node into `face`, or out of it if it is there.

    Return the other one of the two faces, which must be `goal` unless that is NONE. Return NONE if
    the step cannot be made.
    """
    other = target = Wide(move.tried[end].face)
    if other != move.kept[end].face:  # To move it twice in one move would gain nothing.
        return NONE
    if other != face:
        target = face
    else:
        low, high = Wide(move.face_start[end >> 1]), Wide(move.face_start[(end >> 1) + 1])
        if goal == NONE:
            low = draw(move.random, low, high - 1)
            low = high - 1 if move.faces[low] == face else low
        while goal != NONE and high - low > 1:
            middle = (low + high) >> 1
            low, high = (middle, high) if move.faces[middle] <= goal else (low, middle)
        other = target = Wide(move.faces[low])
    if goal != NONE and other != goal:
        return NONE
    _change(move.tried, move.changes, move.tally, end, end ^ 1, Wide(1))
    move.tried[end].face = target
    return int(other)


@inner
def _may_close_short_ring(move: Move, side: int, other: int) -> bool:
    """Whether a bridge between two sides may close a ring that leaves parts of the joint out.

    It follows the rows of parts from both sides at once, so it costs only the shorter row. A bridge
    that `other` has now counts as gone. Long rows are seldom followed to their end.
    """
    tried, one, two, parts = move.tried, side ^ 1, other ^ 1, 1
    most_parts = _LEAST_FOLLOWED / uniform(move.random)
    while one != other and parts < most_parts:
        if tried[one].mate == NONE or tried[one].mate == other or tried[two].mate == NONE:
            return False
        one, two = tried[one].mate ^ 1, tried[two].mate ^ 1
        parts += 1
        move.tally[0].work += parts % 8 == 0
    return bool(one != other or parts != move.joints[side - move.first_side].ring_size)


@inner
def _side_toward(move: Move, side: int, goal: int) -> int:
    """Return a side of another part that a new bridge from `side` may lead to, or NONE.

    Unless `goal` is NONE, that bridge must carry the defect to this face.
    """
    joint = move.joints[side - move.first_side]
    if goal == NONE:
        other = draw(move.random, Wide(joint.start), joint.stop - 2)
        return other + 2 * (other >> 1 >= side >> 1)
    # A face has at most one side at a joint, and its sides come last among its ends.
    is_small = joint.stop - joint.start <= _MOST_LOOKED_AT
    stop = joint.stop if is_small else move.end_start[goal + 1]
    for i in range(max(joint.start if is_small else 0, stop - _MOST_LOOKED_AT), stop):
        other = Wide(i if is_small else move.ends[i])
        if joint.start <= other < joint.stop and move.tried[other].face == goal:
            if move.tried[other].mate != NONE:
                other = Wide(move.tried[other].mate)
            return NONE if other >> 1 == side >> 1 else int(other)
    return NONE


@inner
def _change_bridge(move: Move, side: int, goal: int) -> int:
    """Add a strand to the bridge at a side, or take one away. Return as `_move_end` does.

    A side without a bridge gets one. If that leads to a side with a bridge of one strand, it takes
    the old one's place, and the defect goes to where that led. This turns a row of parts round.
    """
    tried, kept = move.tried, move.kept[side]
    mate, loser, strands = Wide(tried[side].mate), Wide(NONE), Wide(1)
    if mate == NONE:
        mate = _side_toward(move, side, goal)
        if mate == NONE or tried[mate].strands > 1:
            return NONE
        if _may_close_short_ring(move, side, mate):
            return NONE
        loser = Wide(tried[mate].mate)
    elif tried[side].strands == 1:
        is_as_kept = kept.mate == mate and kept.strands == 1
        is_doubled = uniform(move.random) < _SECOND_STRAND if is_as_kept else kept.mate != mate
        strands = Wide(2 * is_doubled)
    reached = tried[mate if loser == NONE else loser].face
    is_undoing = kept.mate == mate and kept.strands == strands
    if is_undoing or (goal != NONE and reached != goal):
        return NONE
    if loser != NONE:
        _change(tried, move.changes, move.tally, loser, Wide(NONE), Wide(0))
    _change(tried, move.changes, move.tally, side, mate if strands else Wide(NONE), strands)
    _change(tried, move.changes, move.tally, mate, side if strands else Wide(NONE), strands)
    return int(reached)


@inner
def step(move: Move, end: int, face: int, goal: int) -> int:
    """Carry the defect out of `face` by one of its ends. Return as `_move_end` does."""
    move.tally[0].work += 1
    if end < move.first_side:
        return _move_end(move, end, face, goal)
    return _change_bridge(move, end, goal)


@inner
def close(move: Move, one: int, other: int) -> bool:
    """Try to close a move whose defects lie in two faces, by a single step between them."""
    start = move.end_start
    if start[one + 1] - start[one] > start[other + 1] - start[other]:
        one, other = other, one
    i = draw(move.random, Wide(start[one]), Wide(start[one + 1]))
    for _ in range(min(start[one + 1] - start[one], _MOST_LOOKED_AT)):
        i = i + 1 if i + 1 < start[one + 1] else Wide(start[one])
        if step(move, Wide(move.ends[i]), one, other) != NONE:
            return True
    return False
